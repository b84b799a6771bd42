import { expect, test } from 'vitest';
import { rowsOf } from '../../../src/exchange/xlsx/rows.js';
import { unpack } from '../../../src/exchange/xlsx/unpack.js';
import { Workbook } from '../../../src/exchange/xlsx/workbook.js';
import { workbook } from '../../support/workbooks.js';

async function rows(cells, rest = {}) {
  const parts = await unpack(await workbook({ sheets: { Sheet: cells }, ...rest }));
  return rowsOf(new Workbook(parts).sheets([0])[0]);
}

const textOf = async (cell, rest) => (await rows([[cell]], rest))[0].cells[0];

/** 15 March 2027. */
const DAY = 46461;

test.each([
  [DAY, 14, '2027-03-15'],
  [DAY, 'dddd', '2027-03-15'],
  [DAY, '[$-F800]dddd\\,\\ mmmm\\ dd\\,\\ yyyy', '2027-03-15'],
  [DAY, 'd "Std"', '2027-03-15'],
  [DAY, 22, '2027-03-15 00:00:00'],
  [DAY + 0.375, 14, '2027-03-15 09:00:00'],
  [DAY + 0.375, 'h:mm', '2027-03-15 09:00:00'],
  [DAY + 0.37499994, 'dd/mm/yy hh:mm', '2027-03-15 09:00:00'],
  [DAY + 0.9999999999, 22, '2027-03-16 00:00:00'],
  [DAY, 31, '2027-03-15'],
  [DAY, 57, '2027-03-15'],
  [0.375, 32, '09:00:00'],
  [0.375, 22, '09:00:00'],
  [0.548611111111111, 'h:mm AM/PM', '13:10:00'],
  [0, 20, '00:00:00'],
  [1, 20, '24:00:00'],
  [26.5 / 24, '[h]:mm', '26:30:00'],
  [26.5 / 24, 46, '26:30:00'],
  [26.5 / 24, 'd "d" h:mm', '26:30:00'],
  [90 / 1440, '[mm]', '01:30:00'],
  [-1.5 / 24, '[h]:mm;[Red]-[h]:mm', '-01:30:00'],
  [90.25 / 86400, 'mm:ss.00', '00:01:30.250'],
  [59, 14, '1900-02-28'],
  [61, 14, '1900-03-01'],
  [0.1 + 0.2, 0, '0.3'],
  [(DAY + 10.5 / 24 - (DAY + 9 / 24 + 1 / 144)) * 1440, 0, '80'],
  [1.0000001, 0, '1.0000001'],
  [1234.5678, '#,##0', '1234.5678'],
  [1 / 3, '0.00', '0.333333333333333'],
  [2.5, '[Red]0.0', '2.5'],
  [2.5, '0 "min"', '2.5 min'],
  [2, '0\\ \\h', '2 h'],
  [7, '"Plate "0', 'Plate 7'],
  [7, '000', '007'],
  [930, '00\\:00', '09:30'],
])('%d in the format %s is %s', async (value, format, text) => {
  expect(await textOf({ value, format })).toBe(text);
});

test('the 1904 system moves dates, and not times or durations', async () => {
  const cells = [
    { value: DAY - 1462, format: 14 },
    { value: 0.375, format: 20 },
    { value: 1.5, format: 46 },
    { value: '2027-03-15T09:00:00', type: 'd', format: 22 },
  ];
  const [row] = await rows([cells], { properties: 'date1904="true"' });
  expect(row.cells).toEqual(['2027-03-15', '09:00:00', '36:00:00', '2027-03-15 09:00:00']);
  expect(await textOf({ value: DAY, format: 14 }, { properties: 'date1904="false"' })).toBe('2027-03-15');
});

test('a formula gives its saved value, though that be zero or a text', async () => {
  const cells = [
    { formula: '1-1', value: 0 },
    { formula: 'A1', value: 'café', type: 'str' },
    { formula: 'A1=0', value: 1, type: 'b' },
  ];
  expect(await rows([cells])).toEqual([{ line: 1, cells: ['0', 'café', 'TRUE'], exact: [0], faults: {} }]);
});

test.each([
  [{ formula: '1+1' }, '', 'without a value'],
  [{ formula: '1+1', type: 'n' }, '', 'without a value'],
  [{ formula: '1+1', value: 0 }, 'fullCalcOnLoad="1"', 'without a value'],
  [{ value: '#REF!', type: 'e' }, '', 'the error #REF!'],
  [{ value: '#SPILL!', type: 'e' }, '', 'the error'],
  [{ value: 60, format: 14 }, '', 'not a date'],
  [{ value: 0, format: 14 }, '', 'not a date'],
  [{ value: 1e300, format: 14 }, '', 'not a date'],
  [{ value: 1e308, format: 46 }, '', 'not a date'],
])('%j has no value', async (cell, calculation, cause) => {
  expect((await rows([['a', cell]], { calculation }))[0].faults).toEqual({ 1: expect.stringContaining(cause) });
});

test('a merged cell counts on each of its rows, in its first column', async () => {
  const cells = [['Title'], ['a', 1], ['covered', 2], [], ['b', 3]];
  const found = await rows(cells, { merges: ['A1:C1', 'A2:A4', 'A5:A1048576'] });
  expect(found.map(({ line, cells }) => [line, ...cells])).toEqual([
    [1, 'Title', ''],
    [2, 'a', '1'],
    [3, 'a', '2'],
    [5, 'b', '3'],
  ]);
});
