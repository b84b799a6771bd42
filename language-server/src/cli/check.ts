import type { Json } from '../exchange/exact-json.js';
import { inTextOrder, isError } from '../features/diagnostic.js';
import { diagnostics, searchedDiagnostics } from '../features/diagnostics.js';
import { Analysis } from '../language/analysis.js';
import { count } from '../language/messages/phrases.js';
import { solveInline } from '../solving/solve.js';
import { Stopwatch, shareOf } from '../solving/time-limit.js';
import { EXIT, type ExitCode } from './exit.js';
import { eachSource } from './files.js';
import { print, printJson } from './output.js';
import { diagnosticJson, diagnosticText } from './report.js';

export async function check(
  paths: readonly string[],
  options: { json?: boolean; timeLimit: number },
): Promise<ExitCode> {
  const records: Json[] = [];
  let errors = 0;
  let [filesLeft, secondsLeft] = [paths.length, options.timeLimit];
  const allRead = await eachSource(paths, async ({ path, text }) => {
    const analysis = new Analysis(text);
    const watch = new Stopwatch();
    const searched = await searchedDiagnostics(analysis, solveInline(analysis, shareOf(secondsLeft, filesLeft--)));
    secondsLeft -= watch.seconds();
    for (const diagnostic of [...diagnostics(analysis), ...searched].sort(inTextOrder)) {
      if (isError(diagnostic)) errors++;
      if (options.json) records.push(diagnosticJson(path, diagnostic));
      else print(diagnosticText(path, analysis, diagnostic));
    }
  });
  if (options.json) printJson({ diagnostics: records });
  else if (allRead || errors > 0) print(errors === 0 ? 'No errors.' : `${count(errors, 'error')}.`);
  if (!allRead) return EXIT.usage;
  return errors === 0 ? EXIT.done : EXIT.failed;
}
