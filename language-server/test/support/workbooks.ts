import { fileURLToPath } from 'node:url';
import { TextReader, Uint8ArrayWriter, ZipWriter } from '@zip.js/zip.js/lib/zip-core-native.js';

/**
 * Saved by LibreOffice 7.4. It has a sheet of instructions, a hidden one, and a week's bookings under a title, with
 * merged cells, formulas and an error in a column of checks.
 */
export const BOOKINGS = fileURLToPath(new URL('../exchange/xlsx/bookings.xlsx', import.meta.url));

const MAIN = 'xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"';
const RELATIONS = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';
const TYPE = 'application/vnd.openxmlformats-officedocument.spreadsheetml';

const escaped = (text) => text.replace(/[&<"]/g, (character) => `&#${character.charCodeAt(0)};`);
const each = (items, write) => items.map(write).join('');

export async function zip(files, options = {}) {
  const writer = new ZipWriter(new Uint8ArrayWriter(), { useWebWorkers: false, ...options });
  for (const [path, text] of Object.entries(files)) await writer.add(path, new TextReader(text));
  return Buffer.from(await writer.close());
}

/**
 * The XML is spelled out, so that the reader is not tested against its own library's writer. A cell is a text, a
 * number, or `{ value, format, type, formula }`, where `format` is a code or the number of a built-in one.
 */
export function workbookParts({ sheets, merges = [], hidden = [], properties = '', calculation = '' }) {
  const formats = [0];
  const cell = (given, column, row) => {
    if (given === undefined) return '';
    const place = `r="${String.fromCharCode(65 + column)}${row + 1}"`;
    if (typeof given === 'string') return `<c ${place} t="inlineStr"><is><t>${escaped(given)}</t></is></c>`;
    const { value, format = 0, type, formula } = typeof given === 'number' ? { value: given } : given;
    const content = (formula ? `<f>${formula}</f>` : '') + (value === undefined ? '' : `<v>${value}</v>`);
    return `<c ${place} s="${formats.push(format) - 1}"${type ? ` t="${type}"` : ''}>${content}</c>`;
  };
  const sheet = (rows) => `<worksheet ${MAIN}><sheetData>
    ${each(rows, (cells, row) => `<row r="${row + 1}">${each(cells, (given, column) => cell(given, column, row))}</row>`)}
    </sheetData><mergeCells>${each(merges, (range) => `<mergeCell ref="${range}"/>`)}</mergeCells></worksheet>`;
  const names = Object.keys(sheets);
  const tab = (name, index) =>
    `<sheet name="${escaped(name)}" sheetId="${index + 1}" r:id="r${index}" state="${hidden.includes(name) ? 'hidden' : 'visible'}"/>`;
  const custom = (format) => typeof format === 'string';
  return {
    ...Object.fromEntries(names.map((name, index) => [`xl/worksheets/s${index}.xml`, sheet(sheets[name])])),
    '[Content_Types].xml': `<Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types">
      <Override PartName="/xl/workbook.xml" ContentType="${TYPE}.sheet.main+xml"/>
      <Override PartName="/xl/styles.xml" ContentType="${TYPE}.styles+xml"/></Types>`,
    'xl/workbook.xml': `<workbook ${MAIN} xmlns:r="${RELATIONS}"><workbookPr ${properties}/>
      <sheets>${each(names, tab)}</sheets><calcPr ${calculation}/></workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships>
      ${each(names, (_, index) => `<Relationship Id="r${index}" Type="${RELATIONS}/worksheet" Target="worksheets/s${index}.xml"/>`)}
      </Relationships>`,
    'xl/styles.xml': `<styleSheet ${MAIN}><numFmts>
      ${each(formats, (format, index) => (custom(format) ? `<numFmt numFmtId="${164 + index}" formatCode="${escaped(format)}"/>` : ''))}
      </numFmts><cellXfs>${each(formats, (format, index) => `<xf numFmtId="${custom(format) ? 164 + index : format}"/>`)}</cellXfs>
      </styleSheet>`,
  };
}

export function workbook(description) {
  return zip(workbookParts(description));
}
