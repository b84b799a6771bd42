import { createReadStream } from 'node:fs';
import { replaceFile } from '../disk/replace-file.js';
import { decode, type Encoding, encode } from '../exchange/encoding.js';
import { count } from '../language/messages/phrases.js';
import { LIMITS } from '../language/model/limits.js';
import { reasonOf, UsageError } from './exit.js';
import { printContent, tell } from './output.js';

export const STANDARD_STREAM = '-';

export interface Source {
  readonly path: string;
  readonly text: string;
  readonly encoding: Encoding;
}

export async function readSource(path: string, mend = (bytes: Uint8Array) => bytes): Promise<Source> {
  const bytes = await readBytes(path);
  try {
    return { path, ...decode(Buffer.from(mend(bytes))) };
  } catch (error) {
    throw cannot('read', path, error);
  }
}

/** Stops at the limit, so that an endless device costs no more than a large file. */
export async function readBytes(path: string): Promise<Buffer> {
  const chunks: Buffer[] = [];
  let size = 0;
  try {
    for await (const chunk of path === STANDARD_STREAM ? process.stdin : createReadStream(path)) {
      size += chunk.length;
      if (size > LIMITS.size) throw new Error(`it has more than ${count(LIMITS.size, 'byte')}`);
      chunks.push(chunk);
    }
  } catch (error) {
    throw cannot('read', path, error);
  }
  return Buffer.concat(chunks);
}

/** Goes on past a file that cannot be read or written, and returns whether there was none. */
export async function eachSource(paths: readonly string[], action: (source: Source) => unknown): Promise<boolean> {
  let whole = true;
  for (const path of paths) {
    try {
      await action(await readSource(path));
    } catch (error) {
      if (!(error instanceof UsageError)) throw error;
      tell(`polytask: ${error.message}`);
      whole = false;
    }
  }
  return whole;
}

/** Every file and document that a command makes leaves through here: whole or not at all, in UTF-8 unless told. */
export async function writeOutput(path: string, text: string, encoding?: Encoding): Promise<void> {
  const bytes = encoding === undefined ? Buffer.from(text) : encode(text, encoding);
  if (path === STANDARD_STREAM) return printContent(text, bytes);
  try {
    if (encoding !== undefined && decode(bytes).text !== text) throw new Error(`${encoding.name} cannot hold the text`);
    await replaceFile(path, bytes);
  } catch (error) {
    throw cannot('write', path, error);
  }
}

/** The same, for a text so long that it is best never joined. No piece may end within a character. */
export async function writeInPieces(path: string, pieces: () => Iterable<string>): Promise<void> {
  if (path === STANDARD_STREAM) {
    for (const piece of pieces()) printContent(piece);
    return;
  }
  function* bytes(): Generator<Uint8Array> {
    for (const piece of pieces()) yield Buffer.from(piece);
  }
  try {
    await replaceFile(path, bytes);
  } catch (error) {
    throw cannot('write', path, error);
  }
}

/** Puts new text in place of the old, in the same encoding. */
export async function rewriteSource(source: Source, text: string): Promise<void> {
  if (text === source.text) return;
  if ((await readSource(source.path)).text !== source.text) {
    throw new UsageError(`${source.path} changed in the meantime, so it was not rewritten.`);
  }
  await writeOutput(source.path, text, source.encoding);
}

export function checkWritable(path: string, write: boolean | undefined): void {
  if (write && path === STANDARD_STREAM) throw new UsageError('--write needs a file, not standard input.');
}

function cannot(verb: 'read' | 'write', path: string, error: unknown): UsageError {
  return new UsageError(`cannot ${verb} ${path}: ${reasonOf(error)}.`);
}
