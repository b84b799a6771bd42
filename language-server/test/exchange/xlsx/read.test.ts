import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { readWorkbook } from '../../../src/exchange/xlsx/read.js';
import { BOOKINGS, workbook, workbookParts, zip } from '../../support/workbooks.js';

const HEADER = ['task', 'start', 'duration'];
const sheetOf = (name) => [HEADER, [name, 0, 2]];
const read = async (description, options = {}) => readWorkbook(await workbook(description), options);

test("reads LibreOffice's booking sheet", async () => {
  const options = { sheet: 'Week 11', columns: { task: 'Wofür' }, zone: 'Europe/Berlin' };
  const { text } = await readWorkbook(readFileSync(BOOKINGS), options);
  expect(text.split('\n').filter((line) => line.startsWith('task'))).toEqual([
    'task "ELISA 7" at 2027-03-15 09:00 { run 20min on washer idle 40min run 10min on reader }',
    'task Zellzählung at 2027-03-15 09:20 { run 30min on reader }',
    'task "Kinetics & decay" at 2027-03-16 13:10 { run 1h50min on reader }',
  ]);
});

test('empty and hidden sheets are not candidates, though a hidden one can be named', async () => {
  const book = { sheets: { Old: sheetOf('old'), Blank: [], New: sheetOf('new') }, hidden: ['Old'] };
  expect(await read(book)).toMatchObject({
    text: 'task new at 0 { run 2 }\n',
    notes: [expect.stringMatching(/Hidden.*'Old'/)],
  });
  expect((await read(book, { sheet: 'Old' })).text).toContain('task old');
  await expect(read(book, { sheet: 'Blank' })).rejects.toThrow("'Blank' is empty");
});

test('among several sheets, one is chosen by name or else by number', async () => {
  const book = { sheets: { 2: sheetOf('a'), 'R&D': sheetOf('b'), Last: sheetOf('c') } };
  await expect(read(book)).rejects.toMatchObject({
    option: 'sheet',
    sheets: [{ name: '2', rows: 2, samples: [...HEADER, 'a', '0', '2'] }, { name: 'R&D' }, { name: 'Last' }],
  });
  for (const [sheet, name] of [
    ['2', 'a'],
    ['r&d', 'b'],
    ['3', 'c'],
  ])
    expect((await read(book, { sheet })).text).toContain(`task ${name} `);
  await expect(read(book, { sheet: '4' })).rejects.toThrow("no sheet '4'. It has '2', 'R&D' and 'Last'.");
});

test('a sheet that cannot be parsed is not taken for an empty one', async () => {
  const parts = workbookParts({ sheets: { Lost: [[{ value: 9, type: 's' }]], Other: sheetOf('a') } });
  await expect(readWorkbook(await zip(parts), {})).rejects.toThrow('the sheet Lost cannot be read');
});

test('an error cell is refused with its row, unless its column is left out', async () => {
  const error = { value: '#N/A', type: 'e' };
  await expect(read({ sheets: { S: [HEADER, [], [error, 0, 2]] } })).rejects.toMatchObject({
    line: 3,
    message: expect.stringContaining('the error #N/A'),
  });
  expect(
    (
      await read({
        sheets: {
          S: [
            [...HEADER, 'check'],
            ['a', 0, 2, error],
          ],
        },
      })
    ).text,
  ).toBe('task a at 0 { run 2 }\n');
});

test('a number is not read by the decimal mark of the texts beside it', async () => {
  const { text } = await read({ sheets: { S: [HEADER, ['a', 0, '2,5'], ['b', 3, 1.125]] } });
  expect(text).toBe('task a at 0 { run 2.5 }\ntask b at 3 { run 1.125 }\n');
});
