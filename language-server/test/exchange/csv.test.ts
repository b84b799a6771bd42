import { describe, expect, test } from 'vitest';
import { converted, meaning, refusal } from '../support/exchange.js';

const read = (text, options) => meaning(converted(text, 'csv', 'poly', options).text);

test('a plain schedule is a plain table', () => {
  const schedule = 'task a at -1.5 due 9 { run 2 idle 1 run 0.1 "=x" } task "b, c" { run 1 idle 4 run 2 }';
  expect(converted(schedule, 'poly', 'csv').text).toBe(
    `task,start,duration,offset,label,due\na,-1.5,2,,,9\na,1.5,0.1,,'=x,9\n"b, c",,1,0,,\n"b, c",,2,5,,\n`,
  );
});

test('a plain table is a tidy schedule', () => {
  expect(converted('task,start,end,resource\na,0,2,oven\na,5,6,oven\n', 'csv', 'poly')).toEqual({
    text: 'resource oven\n\ntask a at 0 { run 2 on oven idle 3 run 1 on oven }\n',
    notes: [],
  });
});

describe('files as people save them', () => {
  test.each([
    [
      'a mark, CRLF and empty rows',
      '\uFEFFtask,start,duration,blocked\r\n\r\n"a b",0,2.5,yes\r\n,,,\r\na b,1250,1,\r\n',
    ],
    ['CR alone', 'task,start,duration,blocked\ra b,0,2.5,1\ra b,１２５０,1,1'],
    ['a title, synonyms and any order', 'Week 12, draft\n\nLocked,JOB,Start Time,Finish\n,a b,1250,1251\nx,a b,0,2.5'],
    ['semicolons and decimal commas', 'task;start;duration;blocked\na b;0;2,5;WAHR\na b;1.250;1;'],
    ['a sep= line', 'sep=|\ntask|start|duration|blocked\na b|0|2.5|TRUE\na b|1.25E+03|1|true'],
    [
      'tabs and non-breaking spaces',
      'task\tstart\tduration\tblocked\na\u00A0b\u00A0\t0\t2,5\tx\na b\t1\u202F250\t1\tx',
    ],
    ['curly quotes and padding', 'task, start, duration, blocked\n“a b”, 0, 2.5, y\n “a b” , "1,250", 1, y'],
  ])('%s', (_, text) => {
    expect(read(text)).toEqual(meaning('task "a b" at 0 blocked { run 2.5 idle 1247.5 run 1 }'));
  });

  test.each([
    'task,start,duration\na,2027-03-04T13:00,90 min\nb,27 March 2027 9:00,1:30',
    'task,start,duration\na,04/03/2027 13:00,"1,5 h"\nb,27/03/2027 09:00,PT1H30M',
    'task,start,end\na,3/4/27 1:00 PM,2:30 PM\nb,3/27/27 9:00,10:30',
    'task,start,end\na,4-Mar-27 13:00,14:30\nb,"Sat, March 27th, 2027 9 a.m.",10:30',
    'task;date;start;end\na;04.03.2027;13:00;14:30\nb;27.03.2027;9:00;10:30',
    'task,start date,start time,end date,end time\na,2027-03-04,13:00,2027-03-04,14:30\nb,2027-03-27,9:00,2027-03-27,10:30',
    'task,start,duration (mm:ss)\na,2027-03-04 12:00Z,90:00\nb,2027-03-27 09:00+01:00,90:00',
  ])('dates and durations: %j', (text) => {
    const tasks = 'task a at 13:00 { run 90min } task b at 2027-03-27 09:00 { run 90min }';
    expect(read(text, { zone: 'Europe/Paris' })).toEqual(meaning(`origin 2027-03-04 "Europe/Paris" ${tasks}`));
  });

  test.each([
    ['Plate,0,1\nplate,2,1', "'plate' on line 3 is spelt unlike 'Plate'"],
    ['a,0,1\nb,2,1\nTotal,,2', 'adds up the others'],
    ['a,46450.375,0.5', 'stands for a date'],
    ['a,9.00,1\nb,10.30,1', 'stands for a time of day'],
  ])('tells of a likely slip in %j', (rows, note) => {
    expect(converted(`task,start,duration\n${rows}`, 'csv', 'poly').notes).toEqual([expect.stringContaining(note)]);
  });

  test('units in headings', () => {
    expect(read('task,start,Duration (min)\na,5,90')).toEqual(meaning('unit min task a at 5 { run 90 }'));
    expect(read('task,start_h,duration in seconds\na,2,90')).toEqual(meaning('task a at 2h { run 90s }'));
  });

  test('a vague heading counts only where a needed column is missing', () => {
    expect(read('Subject,Minutes\na,90')).toEqual(meaning('unit min task a { run 90 }'));
    expect(read('Name,Subject,Start,End,Hours\na,maths,0,2,7')).toEqual(meaning('task a at 0 { run 2 }'));
  });

  test("a night's run ends on the next day, in elapsed time", () => {
    expect(converted('task,start,end\na,2027-03-27 23:00,04:00', 'csv', 'poly', { zone: 'Europe/Paris' })).toEqual({
      text: expect.stringContaining('{ run 4h }'),
      notes: [expect.stringContaining('next day')],
    });
  });

  test('what is assumed or left out is told', () => {
    expect(converted('task,start,duration,owner\na,9:00,0:30,Kim', 'csv', 'poly').notes.join()).toMatch(
      /left out: 'owner'.*hours and minutes.*UTC.*no date/,
    );
  });
});

test.each([
  ['a,03/04/2027 9:00,1h', 'dateOrder', 'mdy', 'at 2027-03-04 09:00'],
  ['a,0,"1,250"', 'decimal', 'comma', 'run 1.25 '],
  ['a,0,"1,250"', 'decimal', 'point', 'run 1250 '],
  ['a,9:00,30', 'unit', 'min', 'unit min'],
])('%s is settled by %s', (row, option, value, result) => {
  const text = `task,start,duration\n${row}`;
  expect(refusal(text, 'csv')).toMatchObject({ line: 2, option });
  expect(converted(text, 'csv', 'poly', { [option]: value }).text).toContain(result);
});

test.each([
  ['task,start\na,0', 1, "no column 'duration' or 'end'"],
  ['job,name,duration\na,b,1', 1, 'could both be the column task'],
  ['task,duration (weeks)\na,1', 1, 'no unit that a schedule can use'],
  ['task;start;duration\na;0;1.250', 2, 'could be 1250 or 1.250'],
  ['task,start,duration\na,0,2,5', 2, "beyond the header's last column"],
  ['task,start,duration\r\n"a\r\nb",0,1\r\n\r\nc,0,soon', 5, "'soon' is not a number or a duration"],
  ['task,start,duration\n"a,0,1\nb,1,1', 2, 'quote is not closed'],
  ['task,start,duration\n,0,1', 2, 'names no task'],
  ['task,start,duration\na,0,0', 2, 'longer than zero'],
  ['task,start,duration\na,0,2\na,1,1', 3, 'before the one on line 2 ends'],
  ['task,start,duration\na,0,2\na,,1', 3, 'needs a start'],
  ['task,offset,duration\na,3,2', 2, 'offset 0'],
  ['task,start,duration,end\na,0,2,3', 2, 'disagree'],
  ['task,start,duration,due\na,0,1,9\na,2,1,9.0\na,4,1,8', 4, "'due' is '8' here, but '9' on line 2"],
  ['task,start,duration,blocked\na,0,1,maybe', 2, 'yes or no'],
  ['task,start,duration (min)\na,0,1:30', 2, '1h30min or 1min30s'],
  ['task,start,end\na,9:00,8:30', 2, 'must end after it starts'],
  ['task,start,duration\na,13/01/2027,1h\nb,01/14/2027,1h', 3, 'different orders'],
  ['task,start,duration\na,2027-01-01,1h\nb,460,1h', 3, 'stands among clock times'],
  ['task,start,duration,zone\na,2027-03-28 02:30,1h,Europe/Paris', 2, 'does not exist'],
  ['task,start,duration,closed\na,0,1,2 to 3 task b {run 1}', 2, 'not a closed period'],
])('refuses %j', (text, line, message) => {
  expect(refusal(text, 'csv')).toMatchObject({ line, message: expect.stringContaining(message) });
});
