import { CFB } from '@e965/xlsx';
import { expect, test } from 'vitest';
import { unpack } from '../../../src/exchange/xlsx/unpack.js';
import { LIMITS } from '../../../src/language/model/limits.js';
import { workbookParts, zip } from '../../support/workbooks.js';

const PARTS = workbookParts({ sheets: { Sheet: [['x'.repeat(100_000)]] } });

function compound(stream) {
  const file = CFB.utils.cfb_new();
  CFB.utils.cfb_add(file, stream, Buffer.alloc(8));
  return CFB.write(file, { type: 'buffer' });
}

/** With another unpacked size for its first part, in the part's own header and in the directory. */
async function declaring(size) {
  const bytes = await zip(PARTS, { dataDescriptor: false, zip64: false });
  bytes.writeUInt32LE(size, 22);
  bytes.writeUInt32LE(size, bytes.indexOf('PK\x01\x02') + 24);
  return bytes;
}

test.each([
  ['.xls', () => compound('Workbook'), /Excel 97.*save it as \.xlsx or CSV/],
  ['encrypted', () => compound('EncryptedPackage'), /password\. Save a copy/],
  ['zipped with a password', () => zip(PARTS, { password: 'secret' }), /password/],
  ['.ods', () => zip({ 'META-INF/manifest.xml': '' }), /\.ods.*save it as/],
  ['.xlsb', () => zip({ 'xl/workbook.bin': '' }), /\.xlsb.*save it as/],
  ['.docx', () => zip({ '[Content_Types].xml': '', 'word/document.xml': '' }), /not a workbook/],
  ['empty', () => Buffer.alloc(0), /not an \.xlsx workbook/],
  ['cut short', async () => (await zip(PARTS)).subarray(0, 900), /damaged or incomplete/],
  ['too large', () => declaring(LIMITS.size), /more than 100,000,000 bytes/],
  ['larger than it declares', () => declaring(1000), /damaged/],
  ['smaller than it declares', () => declaring(1_000_000), /damaged/],
])('a file that is %s is refused, with the way out', async (_, make, message) => {
  await expect(unpack(await make())).rejects.toThrow(message);
});

test('a changed byte is noticed', async () => {
  const bytes = await zip(PARTS, { level: 0 });
  bytes.write('y', bytes.indexOf('xxx'));
  await expect(unpack(bytes)).rejects.toThrow('damaged');
});

test('pictures stay packed', async () => {
  const parts = await unpack(await zip({ ...PARTS, 'xl/media/image1.png': 'picture' }, { zip64: true }));
  expect([...parts.keys()]).toEqual(Object.keys(PARTS));
});
