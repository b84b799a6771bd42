import { basename, extname } from 'node:path';
import { checkOptions, convert as convertText, sniff } from '../exchange/convert.js';
import { rejoinFoldedCharacters } from '../exchange/detect-encoding.js';
import { decodeImport } from '../exchange/encoding.js';
import { ConversionError, type ReadOptions, type WriteOptions } from '../exchange/format.js';
import {
  type ConvertParams,
  type FormatName,
  formatNamed,
  type Outcome,
  type Refusal,
  scheduleName,
} from '../exchange/protocol.js';
import { refuse } from '../exchange/refusal.js';
import { convertOnWorker } from '../exchange/worker/converter.js';
import { startNodeConverter } from '../exchange/worker/node-converter.js';
import { isWorkbook } from '../exchange/xlsx/recognise.js';
import { calendarStamp, outlast } from './calendar-stamp.js';
import { checkOutput } from './check-output.js';
import { EXIT, type ExitCode, reasonOf, UsageError } from './exit.js';
import { readBytes, STANDARD_STREAM, writeOutput } from './files.js';
import { tell } from './output.js';

interface Options extends ReadOptions, Omit<WriteOptions, 'name' | 'delimiter' | 'exportedAt'> {
  readonly output?: string;
  readonly to?: FormatName;
}

const FLAGS: Record<NonNullable<Refusal['option']>, string> = {
  dateOrder: '--date-order dmy or --date-order mdy',
  decimal: '--decimal point or --decimal comma',
  unit: '--unit',
  zone: '--zone',
  from: '--from',
  until: '--until',
  origin: '--origin',
  columns: '--column FIELD=HEADING',
  endDates: '--end-dates inclusive or --end-dates exclusive',
  sheet: '--sheet NAME',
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
  const source = await readInput(path, given);
  const imports = !('from' in source && source.from === 'poly');
  const target = to ?? formatOfFile(output) ?? (imports && output === STANDARD_STREAM ? 'poly' : undefined);
  if (target === undefined) throw new UsageError('name the format to write, with --to poly, csv, json or ics.');
  if (target !== 'csv' && given.bom) throw new UsageError('--bom is for writing CSV.');

  const name = path === STANDARD_STREAM ? 'schedule' : scheduleName(basename(path));
  const delimiter = /\.tsv$/i.test(output) ? '\t' : undefined;
  const exportedAt = target === 'ics' ? calendarStamp() : undefined;
  const options = { ...given, name, delimiter, exportedAt };
  const outcome = await run({ ...source, to: target, options });
  if ('refusal' in outcome) return report(path, outcome.refusal);
  await writeOutput(output, outcome.text);
  for (const each of outcome.notes) note(path, each);
  if (exportedAt !== undefined) await outlast(exportedAt);
  return EXIT.done;
}

async function readInput(path: string, { encoding, sheet }: ReadOptions) {
  const bytes = await readBytes(path);
  if (isWorkbook(path, bytes)) return { workbook: bytes.toString('base64') };
  const { text, notes } = readText(path, bytes, encoding);
  // Told at once, since the wrong code page may be why the headings are then refused.
  for (const each of notes) note(path, each);
  if (sheet !== undefined) note(path, 'The file is not a workbook, so --sheet is not used.');
  return { text, from: formatOfFile(path) ?? sniff(text) };
}

async function run(conversion: ConvertParams): Promise<Outcome> {
  // Only the worker's bundle holds the libraries for workbooks, so that nothing else waits for them to load.
  if ('workbook' in conversion) return convertOnWorker(startNodeConverter, conversion);
  try {
    return convertText(conversion);
  } catch (error) {
    return refuse(error);
  }
}

function note(path: string, text: string): void {
  tell(`${path}: note: ${text}`);
}

function readText(path: string, bytes: Buffer, encoding: string | undefined): ReturnType<typeof decodeImport> {
  try {
    return decodeImport(Buffer.from(rejoinFoldedCharacters(bytes)), encoding);
  } catch (error) {
    throw new UsageError(`cannot read ${path}: ${reasonOf(error)}.`);
  }
}

function report(path: string, { line, message, option, unreadable }: Refusal): ExitCode {
  if (unreadable) throw new UsageError(`cannot read ${path}. ${message}`);
  const advice = option === undefined || message.includes('--') ? '' : ` Settle it with ${FLAGS[option]}.`;
  tell(`${path}${line === undefined ? '' : `:${line}`}: error: ${message}${advice}`);
  return EXIT.failed;
}

function formatOfFile(path: string): FormatName | undefined {
  return formatNamed(extname(path));
}
