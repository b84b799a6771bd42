import { describe, expect, test } from 'vitest';
import { readWorkbook } from '../../src/exchange/xlsx/read.js';
import { converted, FLEXIBLE_SCHEDULE, meaning, refusal } from '../support/exchange.js';
import { workbook } from '../support/workbooks.js';

const read = (text, options) => meaning(converted(text, 'csv', 'poly', options).text);
const notes = (text) => converted(text, 'csv', 'poly').notes.join('\n');

describe('a range in a column of waits', () => {
  const sheet = (wait, heading = 'Wait') => `Step,Duration,${heading}\nStain,5 min,"${wait}"\nRead,1 min,`;
  const schedule = (idle) => meaning(`unit min task schedule { run 5 "Stain" idle ${idle} run 1 "Read" }`);

  test.each(
    Object.entries({
      '30 to 45': [
        ...['30-45 min', '30–45 min', '30 — 45 minutes', '30 - 45min', '30min-45min', '30 to 45 min', '30 TO 45 mins.'],
        ...['30..45 min', '30～45 min', '~30-45 min', 'between 30 and 45 min', 'from 30 min to 45 min', "30-45'"],
        ...['0.5-0.75 h', '0,5 - 0,75 h', '½-¾ h', '0:30-0:45', '30 bis 45 min', 'min 30 min, max 45 min', '30-45'],
      ],
      '30 to 60': ['30 min - 1 h', '30min–1hr', '1/2 - 1 h', '45 ± 15 min', '45 min +/- 15 min'],
      '60 to 90': ['1 h - 1 h 30 min', '1-1½ h', '1-1h30'],
      '30 or more': [
        ...['at least 30 min', 'At least 30 minutes', '>= 30 min', '≥30 min', '>30 min', '30+ min', '30 min+', '30+'],
        ...[
          '30 min or more',
          '30 or more minutes',
          '30 min or longer',
          'min. 30 min',
          'minimum 30 min',
          '30 min minimum',
        ],
      ],
      '0 to 30': ['up to 30 min', '<= 30 min', '≤ 30 min', 'max. 30 min', '30 min max', 'within 30 min', '0-30 min'],
      30: ['30 min', '30-min', '30-30 min', '3e+1', '300e-1', 'about 30 min'],
    }).flatMap(([idle, spellings]) => spellings.map((wait) => [wait, idle])),
  )('%s is %s', (wait, idle) => expect(read(sheet(wait), { unit: 'min' })).toEqual(schedule(idle)));

  test.each([
    ['Wait (min)', '30-45', '30 to 45'],
    ['Wait (h)', '0.5–1', '30 to 60'],
    ['Incubation in hours', '2+', '120 or more'],
    ['Wait (h)', '30-45 min', '30 to 45'],
    ['Wait (h)', '30 min - 1', '30 to 60'],
  ])('under %s, %s is %s', (heading, wait, idle) => {
    expect(read(sheet(wait, heading), { unit: 'min' })).toEqual(schedule(idle));
  });

  test('needs no option where it has a unit', () => {
    expect(converted(sheet('30-45 min'), 'csv', 'poly').text).toContain('idle 30min to 45min');
    expect(refusal(sheet('30-45'), 'csv')).toMatchObject({ line: 2, option: 'unit' });
  });

  test.each([
    ['45-30 min', 'goes down'],
    ['30 - 1 h', 'goes down'],
    ['-5 to 5 min', 'shorter than zero'],
    ['5 ± 10 min', 'shorter than zero'],
    ['10-May', 'type that again as 5 to 10'],
    ['2027-05-10', 'type that again as 5 to 10'],
    ['10/05/2027', 'type that again as 5 to 10'],
    ['30-45-60 min', 'is a range'],
    ['30 min - overnight', 'not a duration'],
  ])('%s is refused', (wait, cause) => {
    expect(refusal(sheet(wait), 'csv')).toMatchObject({ line: 2, message: expect.stringMatching(`${cause}.*'Wait'`) });
  });

  test('is read from a workbook', async () => {
    const rows = [
      ['Step', 'Duration (min)', 'Wait (min)'],
      ['Stain', 5, '30–45'],
      ['Read', 1],
    ];
    const { text } = await readWorkbook(await workbook({ sheets: { Protocol: rows } }), { name: 'schedule' });
    expect(meaning(text)).toEqual(schedule('30 to 45'));
  });
});

describe('a protocol', () => {
  test.each([
    ['Step,Minutes,Wait,Resource\na,5,,\nbake,,30-45,oven\nb,1,,', '30 to 45 on oven "bake"'],
    ['Step,Minutes,Resource\na,5,\nWait,30-45,oven\nb,1,', '30 to 45 on oven'],
    ['Step,Minutes,Wait\na,5,10-20\nWait,20-25,\nb,1,', '30 to 45'],
    ['Step,Minutes,Wait,Wait before\na,5,10+,\nb,1,,20-25', '30 or more'],
  ])('%j has the wait %s', (text, idle) => {
    const resource = idle.includes('oven') ? 'resource oven' : '';
    expect(read(text)).toEqual(meaning(`unit min ${resource} task schedule { run 5 "a" idle ${idle} run 1 "b" }`));
  });
});

describe('a sheet of version 1', () => {
  test.each(['a and b', '2 of b', 'b capacity 2'])('has the one resource %s', (name) => {
    const text = `task,start,duration,resource,resources\nt,0,1,${name},${name}`;
    expect(read(text)).toEqual(meaning(`resource "${name}" task t at 0 { run 1 on "${name}" }`));
    expect(notes(text)).toMatch(/is read as one name.*polytask 2/);
  });

  const OWN_COLUMNS =
    'task,start,duration,wait,after,with,format,order\na,0,1,2-9,,Dr Roy,A4,2\na,5,1,,,,A4,1\nb,7,1,,a,,,';

  test("leaves the user's own columns out, and says how to take them in", () => {
    expect(read(OWN_COLUMNS)).toEqual(meaning('task a at 0 { run 1 idle 4 run 1 } task b at 7 { run 1 }'));
    expect(notes(OWN_COLUMNS)).toMatch(/--column after=after.*--column wait=wait/s);
  });

  test('takes those that the user names', () => {
    expect(read(OWN_COLUMNS, { columns: { after: 'after', wait: 'wait' } })).toEqual(
      meaning('task a at 0 then 5 { run 1 idle 2 to 9 run 1 } task b at 7 after a { run 1 }'),
    );
  });
});

describe('a sheet of version 2', () => {
  test('has a row for each wait that is more than a gap', () => {
    expect(converted(FLEXIBLE_SCHEDULE, 'poly', 'csv').text.split('\n')).toEqual([
      'task,start,duration,offset,wait,resource,label,order,with,after,unit,resources,closed,format',
      'mix,0,10,,,me,,,,,min,me,200 to 260 on 3 of incubator,polytask 2',
      'plate-1,10,5,,,me,add antibody,1,,mix by 0 to 60,min,washer cleanup 2,,polytask 2',
      'plate-1,15,,,30 to 45,2 of incubator,incubate,2,,,min,incubator capacity 8,,polytask 2',
      'plate-1,52,10,,,me and washer,,3,,,min,linac-1,,polytask 2',
      'plate-1,62,,,15 or more,,,4,,,min,linac-2,,polytask 2',
      'plate-1,80,5,,,me,read,5,,,min,linac is linac-1 or linac-2,,polytask 2',
      'course,,15,0,,linac,,1,linac-2,mix,min,,,polytask 2',
      'course,,,15,1200 to 1680,,,2,linac-2,plate-1 by -5,min,,,polytask 2',
      'course,,15,1215,,linac,,3,linac-2,,min,,,polytask 2',
      '',
    ]);
  });

  test('counts another unit throughout', () => {
    const { text } = converted(FLEXIBLE_SCHEDULE, 'poly', 'csv', { unit: 'h' });
    expect(converted(text, 'csv', 'poly').text).toMatch(/cleanup 2min.*by 0 to 1 .*idle 0.5 to 0.75.*idle 20 to 28/s);
  });

  test('may be typed by hand', () => {
    const text = `Task,Start,Duration,Wait,Resource,After,Resources,Format
mix,09:00,10 min,,me,,hot plate capacity 2 cleanup 5 min,Polytask 2
plate 1,09:10,5 min,30–45 min,me AND 2 of hot plate,mix by up to 1 h,,
plate 1,09:50,5 min,,me and “salt and pepper”,,,
plate 1,,,10 min,hot plate,,,
plate 1,10:05,5 min,,,,,`;
    expect(read(text)).toEqual(
      meaning(`origin 2000-01-03 resource "hot plate" capacity 2 cleanup 5min resource me resource "salt and pepper"
        task mix at 09:00 { run 10min on me }
        task "plate 1" at 09:10 then 09:50 after mix by 0 to 1h {
          run 5min on me and 2 of "hot plate" idle 30 to 45 min
          run 5min on me and "salt and pepper" idle 10min on "hot plate" run 5min
        }`),
    );
  });

  test.each([
    ['a,0,1,3,,,\na,5,1,,,,', 3, /wait is '3', but '4' lies between the runs on lines 3 and 4/],
    ['a,0,1,,me and,,', 3, /something is missing.*'resource'/],
    ['a,0,1,,3 of me,,me capacity 2', 3, /me/],
    ['a,0,1,,,nobody,', 3, /nobody/],
    ['a,0,1,,,z by 1 by 2,', 3, /'by' twice/],
    ['a,0,1,,,,me capacity 2\nb,0,1,,,,me capacity 3', 4, /declared otherwise on line 3/],
    ['a,0,1,,,,me capacity many', 3, /not a whole number/],
    ['a,0,1,,,,,polytask 4', 1, /newer Polytask/],
  ])('refuses %j', (rows, line, message) => {
    const text = `task,start,duration,wait,resource,after,resources,format\nz,9,1,,,,,polytask 2\n${rows}`;
    expect(refusal(text, 'csv')).toMatchObject({ line, message: expect.stringMatching(message) });
  });
});
