// SheetJS can unzip, but checks neither sizes nor checksums. So it is given only what zip.js has unpacked.
import { type Entry, type FileEntry, Uint8ArrayReader, ZipReader } from '@zip.js/zip.js/lib/zip-core-native.js';
import { count } from '../../language/messages/phrases.js';
import { LIMITS } from '../../language/model/limits.js';
import { damaged, SAVE_AS_XLSX, UnreadableWorkbook } from './errors.js';
import { hasSignature } from './recognise.js';

const MOST_PARTS = 10_000;
const ENCRYPTED = 'It is protected by a password. Save a copy with no password, as .xlsx or CSV.';

/** A file by which each other kind of archive is known. */
const OTHER_KINDS = {
  'meta-inf/manifest.xml': 'an OpenDocument file (.ods)',
  'xl/workbook.bin': 'a binary workbook (.xlsb)',
  'index/document.iwa': 'a Numbers file',
};

/** A workbook's XML files, by path. Pictures and macros stay packed. */
export async function unpack(bytes: Uint8Array): Promise<Map<string, Uint8Array>> {
  if (hasSignature(bytes, 'compound')) {
    const encrypted = new TextDecoder('utf-16le').decode(bytes).includes('EncryptedPackage');
    throw new UnreadableWorkbook(encrypted ? ENCRYPTED : `It is in the format of Excel 97 (.xls). ${SAVE_AS_XLSX}`);
  }
  if (!hasSignature(bytes, 'zip')) throw new UnreadableWorkbook(`It is not an .xlsx workbook. ${SAVE_AS_XLSX}`);
  try {
    const files = await listFiles(bytes);
    checkKind(files);
    return await inflate(files.filter(({ filename }) => /\.(?:xml|rels)$/i.test(filename)));
  } catch (error) {
    throw error instanceof UnreadableWorkbook ? error : damaged(error);
  }
}

async function listFiles(bytes: Uint8Array): Promise<FileEntry[]> {
  const reader = new ZipReader(new Uint8ArrayReader(bytes), { useWebWorkers: false, checkCrc32: true });
  const entries: Entry[] = [];
  for await (const entry of reader.getEntriesGenerator()) {
    if (entries.push(entry) > MOST_PARTS) throw tooLarge(`It has more than ${count(MOST_PARTS, 'part')}.`);
  }
  return entries.filter((entry) => !entry.directory);
}

function checkKind(files: readonly FileEntry[]): void {
  if (files.some(({ encrypted }) => encrypted)) throw new UnreadableWorkbook(ENCRYPTED);
  const paths = files.map((file) => pathOf(file).toLowerCase());
  for (const [path, kind] of Object.entries(OTHER_KINDS)) {
    if (paths.includes(path)) throw new UnreadableWorkbook(`It is ${kind}. ${SAVE_AS_XLSX}`);
  }
  if (paths.includes('[content_types].xml') && paths.some((path) => /workbook[^/]*\.xml$/.test(path))) return;
  throw new UnreadableWorkbook('It is a zip archive, but not a workbook. If it holds the file to import, unpack that.');
}

/** Each part gets the room that it declares and no more, so a false size cannot get past the limit. */
async function inflate(files: readonly FileEntry[]): Promise<Map<string, Uint8Array>> {
  if (files.reduce((sum, file) => sum + file.uncompressedSize, 0) > LIMITS.size)
    throw tooLarge(`It unpacks to more than ${count(LIMITS.size, 'byte')}.`);
  const parts = new Map<string, Uint8Array>();
  for (const file of files) {
    const part = new Uint8Array(file.uncompressedSize);
    let size = 0;
    const write = (chunk: Uint8Array): void => {
      if (size + chunk.length > part.length) throw new Error('a part is larger than it says');
      part.set(chunk, size);
      size += chunk.length;
    };
    await file.getData(new WritableStream({ write }));
    parts.set(pathOf(file), part);
  }
  return parts;
}

/** Some Windows programs write their own separator. */
function pathOf({ filename }: FileEntry): string {
  return filename.replaceAll('\\', '/');
}

function tooLarge(fact: string): UnreadableWorkbook {
  return new UnreadableWorkbook(`${fact} Copy the rows that you need to a new workbook, or save the sheet as CSV.`);
}
