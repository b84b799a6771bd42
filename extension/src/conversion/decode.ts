import { workspace } from 'vscode';
import { detectEncoding, rejoinFoldedCharacters } from '../../../language-server/src/exchange/detect-encoding.js';
import { type Choice, pick } from './pick.js';

/** By VS Code's names for them, the likeliest first. */
const CODE_PAGES = {
  windows1252: 'Western (Windows-1252)',
  windows1250: 'Central European (Windows-1250)',
  windows1251: 'Cyrillic (Windows-1251)',
  windows1253: 'Greek (Windows-1253)',
  windows1254: 'Turkish (Windows-1254)',
  windows1255: 'Hebrew (Windows-1255)',
  windows1256: 'Arabic (Windows-1256)',
  windows1257: 'Baltic (Windows-1257)',
  windows1258: 'Vietnamese (Windows-1258)',
  windows874: 'Thai (Windows-874)',
  shiftjis: 'Japanese (Shift JIS)',
  gb18030: 'Simplified Chinese (GB 18030, GBK)',
  cp950: 'Traditional Chinese (Big5)',
  euckr: 'Korean (EUC-KR)',
  macroman: 'Western (Mac Roman)',
  cp850: 'Western (DOS 850)',
  cp437: 'United States (DOS 437)',
  cp852: 'Central European (DOS 852)',
  cp866: 'Cyrillic (DOS 866)',
  iso88592: 'Central European (ISO 8859-2)',
  iso885915: 'Western (ISO 8859-15)',
  koi8r: 'Cyrillic (KOI8-R)',
  eucjp: 'Japanese (EUC-JP)',
};

/** Bytes from which a code page's sample is taken. */
const SAMPLED = 1000;

/** A file's text. Only a reader can tell one code page from another, so that is asked. Undefined if the user gives up. */
export async function decodeFile(name: string, file: Uint8Array): Promise<string | undefined> {
  const bytes = rejoinFoldedCharacters(file);
  const found = detectEncoding(bytes).name;
  const encoding = found === 'windows-1252' ? await askCodePage(name, bytes) : found.replace('-', '');
  if (encoding === undefined) return undefined;
  const text = await workspace.decode(bytes, { encoding });
  // This character stands for bytes that mean nothing, unless the file itself holds it.
  const invalid = text.indexOf('\uFFFD');
  if (invalid < 0 || (found !== 'windows-1252' && isValid(bytes, found))) return text;
  const line = text.slice(0, invalid).split(/\r\n?|\n/).length;
  throw new Error(
    `${name}, line ${line}: The text is not valid in that encoding. Choose another, or save it as UTF-8.`,
  );
}

async function askCodePage(name: string, bytes: Uint8Array): Promise<string | undefined> {
  // Every one of these code pages is between characters after a line's end.
  const foreign = bytes.findIndex((byte) => byte >= 0x80);
  const start = Math.max(bytes.lastIndexOf(0x0a, foreign), bytes.lastIndexOf(0x0d, foreign)) + 1;
  const sample = bytes.subarray(Math.max(start, foreign - SAMPLED), foreign + SAMPLED);
  const choices: Choice<string>[] = [];
  for (const [encoding, label] of Object.entries(CODE_PAGES)) {
    const text = await workspace.decode(sample, { encoding });
    // Only the sample's ends may cut a character in two.
    if (text.slice(1, -3).includes('\uFFFD')) continue;
    const telling = new Set(text.split(/[\s,;:"|]+/).filter((word) => /\P{ASCII}/u.test(word)));
    choices.push({ label, description: [...telling].slice(0, 6).join(' '), value: encoding });
  }
  return pick('In which of these do the words look right?', `${name} is not in UTF-8.`, choices);
}

function isValid(bytes: Uint8Array, encoding: string): boolean {
  try {
    new TextDecoder(encoding, { fatal: true }).decode(bytes);
    return true;
  } catch {
    return false;
  }
}
