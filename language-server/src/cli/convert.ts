import { basename, extname } from 'node:path';
import { checkOptions, convert as convertText, sniff } from '../exchange/convert.js';
import { encodingNotes, rejoinFoldedCharacters } from '../exchange/detect-encoding.js';
import { ConversionError, type ReadOptions } from '../exchange/format.js';
import { type FormatName, formatNamed, scheduleName } from '../exchange/protocol.js';
import { checkOutput } from './check-output.js';
import { EXIT, type ExitCode, UsageError } from './exit.js';
import { readSource, STANDARD_STREAM, writeOutput } from './files.js';
import { tell } from './output.js';

interface Options extends ReadOptions {
  readonly output?: string;
  readonly to?: FormatName;
  readonly origin?: string;
}

const FLAGS: Record<NonNullable<ConversionError['option']>, string> = {
  dateOrder: '--date-order dmy or --date-order mdy',
  decimal: '--decimal point or --decimal comma',
  unit: '--unit',
  zone: '--zone',
  from: '--from',
  until: '--until',
  origin: '--origin',
  columns: '--column FIELD=HEADING',
  endDates: '--end-dates inclusive or --end-dates exclusive',
  sheet: '--sheet',
  encoding: '--encoding',
  name: 'a column of tasks',
};

export async function convert(path: string, { output = STANDARD_STREAM, to, ...given }: Options): Promise<ExitCode> {
  try {
    checkOptions(given);
  } catch (error) {
    throw error instanceof ConversionError ? new UsageError(`--${error.option}: ${error.message}`) : error;
  }
  await checkOutput(path, output);
  const { text, encoding } = await readSource(path, rejoinFoldedCharacters);
  const from = formatOfFile(path) ?? sniff(text);
  const target = to ?? formatOfFile(output) ?? (from !== 'poly' && output === STANDARD_STREAM ? 'poly' : undefined);
  if (target === undefined) throw new UsageError('name the format to write, with --to poly, csv, json or ics.');
  const name = path === STANDARD_STREAM ? 'schedule' : scheduleName(basename(path));
  const delimiter = /\.tsv$/i.test(output) ? '\t' : undefined;
  try {
    const result = convertText({ text, from, to: target, options: { ...given, name, delimiter } });
    await writeOutput(output, result.text);
    for (const note of [...encodingNotes(encoding), ...result.notes]) tell(`${path}: note: ${note}`);
    return EXIT.done;
  } catch (error) {
    if (!(error instanceof ConversionError)) throw error;
    const { line, message, option } = error;
    const advice = option === undefined || message.includes('--') ? '' : ` Settle it with ${FLAGS[option]}.`;
    tell(`${path}${line === undefined ? '' : `:${line}`}: error: ${message}${advice}`);
    return EXIT.failed;
  }
}

function formatOfFile(path: string): FormatName | undefined {
  return formatNamed(extname(path));
}
