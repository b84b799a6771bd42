// No Node API here: the editor's import runs on the web too.

export interface Encoding {
  readonly name: 'utf-8' | 'utf-16le' | 'utf-16be' | 'windows-1252';
  /** Whether the file starts with a byte-order mark. */
  readonly marked: boolean;
}

const UTF8: Encoding = { name: 'utf-8', marked: false };

export function detectEncoding(bytes: Uint8Array): Encoding {
  const [first, second, third] = bytes;
  if (first === 0xef && second === 0xbb && third === 0xbf) return { name: 'utf-8', marked: true };
  if (first === 0xff && second === 0xfe) return { name: 'utf-16le', marked: true };
  if (first === 0xfe && second === 0xff) return { name: 'utf-16be', marked: true };
  // Only UTF-16 puts zero bytes in text, and its first is almost always the high half of an ASCII character.
  const zero = bytes.subarray(0, 256).indexOf(0);
  if (zero >= 0 && bytes.length % 2 === 0) return { name: zero % 2 === 1 ? 'utf-16le' : 'utf-16be', marked: false };
  try {
    new TextDecoder('utf-8', { fatal: true }).decode(bytes);
    return UTF8;
  } catch {
    return { name: 'windows-1252', marked: false };
  }
}

/** No byte tells one legacy code page from another, so that guess is never silent. */
export function encodingNotes({ name }: Encoding): string[] {
  if (name !== 'windows-1252') return [];
  return [
    'The file is not UTF-8, so it is read as Windows-1252. If names look wrong, name its code page with --encoding.',
  ];
}

/** Some calendar programs fold a line inside a UTF-8 character. Left so, the file would pass for Windows-1252. */
export function rejoinFoldedCharacters(bytes: Uint8Array): Uint8Array {
  if (!/BEGIN:VCALENDAR/i.test(String.fromCharCode(...bytes.subarray(0, 200)))) return bytes;
  const kept = new Uint8Array(bytes.length);
  let size = 0;
  for (let index = 0; index < bytes.length; index++) {
    const newline = bytes[index] === 0x0d ? index + 1 : index;
    const folds = bytes[newline] === 0x0a && (bytes[newline + 1] === 0x20 || bytes[newline + 1] === 0x09);
    if (folds && bytes[index - 1] >= 0x80 && (bytes[newline + 2] & 0xc0) === 0x80) index = newline + 2;
    kept[size++] = bytes[index];
  }
  return kept.subarray(0, size);
}
