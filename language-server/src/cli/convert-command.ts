import { type Command, InvalidArgumentError, Option } from 'commander';
import { FIELDS, fieldNamed } from '../exchange/csv/fields.js';
import { isEncoding } from '../exchange/encoding.js';
import type { ReadOptions } from '../exchange/format.js';
import { type FormatName, formatNamed } from '../exchange/protocol.js';
import { list } from '../language/messages/phrases.js';
import type { ExitCode } from './exit.js';

export function addConvertCommand(program: Command, finish: (code: ExitCode) => void): void {
  program
    .command('convert')
    .description('convert between .poly, CSV, JSON and iCalendar, or from an .xlsx workbook')
    .argument('<file>', 'the file to read, or - for standard input')
    .option('-o, --output <file>', 'write to this file instead of standard output')
    .option('--to <format>', "poly, csv, json or ics (default: by the output's extension)", readFormat)
    .option('--sheet <name>', "which of a workbook's sheets, by name or number")
    .option('--encoding <name>', "a text file's code page, such as windows-1251 or shift_jis", readEncoding)
    .option('--column <field=heading>', "which column holds a field, such as task='Sample ID'; repeatable", addColumn)
    .addOption(new Option('--date-order <order>', 'for dates such as 03/04/2027').choices(['dmy', 'mdy']))
    .addOption(
      new Option('--end-dates <rule>', 'whether an end date or a deadline counts its own day').choices([
        'inclusive',
        'exclusive',
      ]),
    )
    .addOption(new Option('--decimal <mark>', 'for numbers such as 1,250').choices(['point', 'comma']))
    .option('--unit <unit>', 'what bare numbers count, in a sheet that is read or a CSV that is written')
    .option('--zone <zone>', 'the time zone of clock times that name none')
    .option('--from <date>', "take a calendar's events from this date")
    .option('--until <date>', "take a calendar's events until this date")
    .option('--origin <time>', 'the moment of time 0, for a calendar of a schedule that has none')
    .option('--bom', 'start a CSV with a byte-order mark, by which Excel knows UTF-8')
    .action(async (file, { column: columns, ...options }) => {
      // Loaded on demand, so that the parsers add nothing to the start of other commands.
      const { convert } = await import('./convert.js');
      finish(await convert(file, { ...options, columns }));
    });
}

function readFormat(text: string): FormatName {
  const format = formatNamed(text);
  if (format !== undefined) return format;
  throw new InvalidArgumentError('It must be poly, csv, json or ics.');
}

function readEncoding(name: string): string {
  if (isEncoding(name)) return name;
  throw new InvalidArgumentError('It must be an encoding, such as utf-8, windows-1250, shift_jis, gbk or macintosh.');
}

/** The first `=` parts the two, since a heading may hold one. */
function addColumn(text: string, columns: ReadOptions['columns']): ReadOptions['columns'] {
  const [, word = '', heading] = /^([^=]*)=(.*)$/s.exec(text) ?? [];
  const field = fieldNamed(word);
  if (field === undefined)
    throw new InvalidArgumentError(`It must be FIELD=HEADING, where FIELD is ${list(FIELDS, 'or', FIELDS.length)}.`);
  if ((columns?.[field] ?? heading) !== heading)
    throw new InvalidArgumentError(`The field ${field} has a column already.`);
  return { ...columns, [field]: heading };
}
