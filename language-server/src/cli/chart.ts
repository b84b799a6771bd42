import { basename } from 'node:path';
import { buildPicture } from '../chart/build-picture.js';
import type { Picture } from '../chart/picture.js';
import { standaloneSvg, type Theme } from '../chart/standalone.js';
import { Analysis } from '../language/analysis.js';
import { checkOutput } from './check-output.js';
import { reportErrors } from './errors.js';
import { EXIT, type ExitCode, UsageError } from './exit.js';
import { readSource, type Source, STANDARD_STREAM, writeInPieces } from './files.js';

const OTHER_PICTURE = /\.(?:png|jpe?g|gif|webp|bmp|tiff?|pdf|eps)$/i;

export async function chart(
  path: string,
  { output = STANDARD_STREAM, theme, width }: { output?: string; theme: Theme; width: number },
): Promise<ExitCode> {
  await checkOutput(path, output);
  if (OTHER_PICTURE.test(output))
    throw new UsageError(`the picture is an SVG, so it cannot be ${output}. End the name with .svg.`);
  const picture = pictureOf(await readSource(path));
  if (picture === undefined) return EXIT.failed;
  const title = path === STANDARD_STREAM ? 'Schedule' : basename(path);
  await writeInPieces(output, () => standaloneSvg(picture, title, theme, width));
  return EXIT.done;
}

/** A flaw would leave a task out, so it is reported instead. Overlaps and missed deadlines are worth seeing. */
function pictureOf({ path, text }: Source): Picture | undefined {
  const analysis = new Analysis(text);
  if (analysis.model.flaws.length === 0) return buildPicture(analysis);
  reportErrors(path, analysis, []);
  return undefined;
}
