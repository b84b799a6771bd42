import { Command, InvalidArgumentError, Option } from 'commander';
import { version } from '../../../package.json';
import { ALGORITHMS } from '../scheduling/insert/insert.js';
import { OBJECTIVES } from '../scheduling/plan/cost.js';
import { agenda } from './agenda.js';
import { chart } from './chart.js';
import { check } from './check.js';
import { addConvertCommand } from './convert-command.js';
import type { ExitCode } from './exit.js';
import { format } from './format.js';
import { insert } from './insert.js';
import { lsp } from './lsp.js';
import { print, tell } from './output.js';
import { plan } from './plan.js';
import { repair } from './repair.js';
import { slack } from './slack.js';

const FILE = 'a .poly file, or - for standard input';

/** The commands and their options. `finish` is told each command's exit code. */
export function createProgram(finish: (code: ExitCode) => void): Command {
  const program = new Command('polytask')
    .description('Checks schedules of tasks made of runs and waits, and inserts new tasks into them.')
    .version(version)
    .configureOutput({ writeOut: (text) => print(text.trimEnd()), writeErr: (text) => tell(text.trimEnd()) })
    .showSuggestionAfterError()
    .exitOverride();

  program
    .command('check')
    .description("list the editor's diagnostics")
    .argument('<file...>', FILE)
    .addOption(timeLimit('seconds to search for infeasible tasks, in all'))
    .option('--json', 'print JSON')
    .action((files, options) => check(files, options).then(finish));

  program
    .command('slack')
    .description("show every placed task's maximum postponement, and what limits it")
    .argument('<file>', FILE)
    .option('--json', 'print JSON')
    .action((file, options) => slack(file, options).then(finish));

  program
    .command('insert')
    .description('insert the named task, or each pending task in file order')
    .argument('<file>', FILE)
    .option('--task <name>', 'insert this task alone, with the pending tasks that links tie to it')
    .addOption(new Option('--algorithm <name>', 'how to find the place').choices(ALGORITHMS).default('best'))
    .option('--at <time>', 'try only this start for the task')
    .addOption(timeLimit('stop searching after this long'))
    .option('--explain', 'tell each step')
    .option('--write', 'replace the file instead of printing it')
    .option('--json', 'print the result as JSON')
    .action((file, options) => insert(file, options).then(finish));

  program
    .command('repair')
    .description('postpone what must be postponed, so that no rule is broken from now on')
    .argument('<file>', FILE)
    .option('--work-round', 'repair the rest, though something that cannot move still breaks a rule')
    .addOption(timeLimit('stop searching after this long'))
    .option('--write', 'replace the file instead of printing it')
    .option('--json', 'print the result as JSON')
    .action((file, options) => repair(file, options).then(finish));

  program
    .command('plan')
    .description('place all pending tasks together')
    .argument('<file>', FILE)
    .addOption(new Option('--objective <name>', 'what to make least').choices(OBJECTIVES).default('delay'))
    .option('--replan', 'also move the placed tasks that are not blocked, earlier or later')
    .option('--time-limit <seconds>', 'stop searching after this long (default: 10, or none with --work)', readSeconds)
    .option('--work <amount>', 'stop after so many million steps, so that the result repeats', wholeNumber(0, 1e9))
    .option('--seed <number>', 'for the random choices', wholeNumber(0, 2 ** 32 - 1), 1)
    .option('--write', 'replace the file instead of printing it')
    .option('--json', 'print the result as JSON')
    .action((file, options) => plan(file, options).then(finish));

  program
    .command('agenda')
    .description('list the runs by start, or make a page of them for the bench')
    .argument('<file>', FILE)
    .option('--on <resource>', 'only the runs on this resource or pool, or on any member of this choice')
    .option('-o, --output <file>', 'write an HTML page to this file, or with - to standard output')
    .option('--json', 'print JSON')
    .action((file, options) => agenda(file, options).then(finish));

  program
    .command('chart')
    .description('draw the timeline as an SVG picture')
    .argument('<file>', FILE)
    .option('-o, --output <file>', 'write to this file instead of standard output')
    .addOption(
      new Option('--theme <name>', "auto follows the viewer's").choices(['auto', 'light', 'dark']).default('auto'),
    )
    .option('--width <pixels>', 'the width of the picture', wholeNumber(400, 100_000), 1200)
    .action((file, options) => chart(file, options).then(finish));

  addConvertCommand(program, finish);

  program
    .command('format')
    .description('lay files out as the editor does')
    .argument('<file...>', FILE)
    .addOption(new Option('--check', 'name the files that would change, and change none').conflicts('write'))
    .option('--write', 'replace the files instead of printing them')
    .action((files, options) => format(files, options).then(finish));

  program
    .command('lsp')
    .description('run the language server')
    .option('--stdio', 'talk over standard input and output (the default)')
    .addOption(new Option('--clientProcessId <id>').hideHelp())
    .action(lsp);

  return program;
}

function timeLimit(description: string): Option {
  return new Option('--time-limit <seconds>', description).argParser(readSeconds).default(10);
}

function wholeNumber(least: number, most: number): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
    throw new InvalidArgumentError(`It must be a whole number from ${least} to ${most}.`);
  };
}

function readSeconds(text: string): number {
  const seconds = text.trim() === '' ? Number.NaN : Number(text);
  if (seconds >= 0) return seconds;
  throw new InvalidArgumentError('It must be a number of seconds, such as 2.5.');
}
