import { checkOptions, convert, READING, writeImported } from '../convert.js';
import type { Converted, Progress } from '../format.js';
import type { ConvertParams } from '../protocol.js';
import { refuse } from '../refusal.js';
import type { Report } from './converter.js';

/** What a worker does with its conversion. */
export function work(conversion: ConvertParams, report: (report: Report) => void): Promise<void> {
  let reported = 0;
  const onProgress: Progress = (done) => {
    if (done < reported + 0.01) return;
    reported = done;
    report({ done });
  };
  return convertAny(conversion, onProgress)
    .catch(refuse)
    .then(
      (outcome) => report({ outcome }),
      (error) => report({ failure: String(error) }),
    );
}

async function convertAny(conversion: ConvertParams, onProgress: Progress): Promise<Converted> {
  if (!('workbook' in conversion)) return convert(conversion, onProgress);
  const { workbook, to, options } = conversion;
  checkOptions(options);
  const { readWorkbook } = await import('../xlsx/read.js');
  const imported = await readWorkbook(fromBase64(workbook), options, (done) => onProgress(READING * done));
  onProgress(READING);
  return writeImported(imported, to, options);
}

function fromBase64(text: string): Uint8Array {
  const characters = atob(text);
  return new Uint8Array(characters.length).map((_, index) => characters.charCodeAt(index));
}
