import iconv from 'iconv-lite';
import { detectEncoding, type Encoding, encodingNotes } from './detect-encoding.js';

export type { Encoding };

/** Decodes a file so that `encode` gives the same bytes back, or refuses it. */
export function decode(bytes: Buffer): { text: string; encoding: Encoding } {
  const encoding = detectEncoding(bytes);
  const text = iconv.decode(bytes, encoding.name);
  if (text.includes('\0')) throw new Error('it is not a text file');
  if (!encode(text, encoding).equals(bytes)) {
    throw new Error(`it is not valid ${encoding.name.toUpperCase()}. Save it as UTF-8`);
  }
  return { text, encoding };
}

export function encode(text: string, { name, marked }: Encoding): Buffer {
  return iconv.encode(text, name, { addBOM: marked });
}

/** Whether `--encoding` can take this name. iconv-lite also knows some ways to spell out bytes, which are not text. */
export function isEncoding(name: string): boolean {
  return iconv.encodingExists(name) && !/^(?:base64|hex|internal)$/i.test(name.replace(/[\W_]/g, ''));
}

/** Decodes a file that will not be written back, in the encoding that the user names, if any. */
export function decodeImport(bytes: Buffer, named: string | undefined): { text: string; notes: string[] } {
  const found = detectEncoding(bytes);
  if (found.marked) {
    const { text } = decode(bytes);
    const outranked = named !== undefined && iconv.decode(bytes, named) !== text;
    const note = `The file is marked as ${found.name.toUpperCase()}, so it is not read as ${named}.`;
    return { text, notes: outranked ? [note] : [] };
  }
  const name = named ?? found.name;
  const text = iconv.decode(bytes, name);
  if (text.includes('\0')) throw new Error('it is not a text file');
  // This character stands for bytes that mean nothing, unless the file itself holds it.
  const invalid = text.indexOf('\uFFFD');
  if (invalid >= 0 && !(name.toLowerCase().startsWith('utf') && iconv.encode(text, name).equals(bytes))) {
    const line = text.slice(0, invalid).split(/\r\n?|\n/).length;
    throw new Error(
      `line ${line} is not valid ${name.toUpperCase()}. Name its encoding with --encoding, or save it as UTF-8`,
    );
  }
  return { text, notes: named === undefined ? encodingNotes(found) : [] };
}
