import { createDiagnostic } from '../features/diagnostic.js';
import { format as formatEdits } from '../features/format.js';
import { Analysis } from '../language/analysis.js';
import { applyEdits } from '../language/edits/edits.js';
import { checkEdits } from '../language/edits/read-back.js';
import { EXIT, type ExitCode } from './exit.js';
import { checkWritable, eachSource, rewriteSource, STANDARD_STREAM, writeOutput } from './files.js';
import { print, tell } from './output.js';
import { diagnosticText } from './report.js';

export async function format(
  paths: readonly string[],
  options: { check?: boolean; write?: boolean },
): Promise<ExitCode> {
  for (const path of paths) checkWritable(path, options.write);
  let code: ExitCode = EXIT.done;
  const allRead = await eachSource(paths, async (source) => {
    const analysis = new Analysis(source.text);
    const edits = formatEdits(analysis);
    if (edits === undefined) {
      code = EXIT.failed;
      for (const flaw of analysis.syntax.flaws) {
        tell(diagnosticText(source.path, analysis, createDiagnostic(analysis, flaw, flaw.code, flaw.message)));
      }
    } else if (!options.check) {
      const text = applyEdits(source.text, checkEdits(analysis, edits));
      await (options.write ? rewriteSource(source, text) : writeOutput(STANDARD_STREAM, text, source.encoding));
    } else if (edits.length > 0) {
      code = EXIT.failed;
      print(`${source.path} is not formatted.`);
    }
  });
  return allRead ? code : EXIT.usage;
}
