import { describe, expect, test } from 'vitest';
import { readSheet } from '../../src/exchange/csv/read.js';
import { converted, meaning, refusal, runsOf } from '../support/exchange.js';

const read = (text, options) => converted(text, 'csv', 'poly', options);
/** The runs as `a 03-15 09:00 30 oven`, in minutes and without the year. */
const runs = (text, options) =>
  runsOf(read(text, options).text)
    .map((run) => run.join(' ').replace(/ 20\d\d-/, ' '))
    .join('; ');
const notes = (text, options) => read(text, options).notes.join('\n');

function errorOf(work) {
  try {
    work();
  } catch (error) {
    return error;
  }
}

describe('what other tools export', () => {
  test.each([
    [
      'Outlook',
      'Subject,Start Date,Start Time,End Date,End Time,All day event,Reminder Date,Reminder Time,Meeting Resources,Show time as\na,3/15/2027,9:00:00 AM,3/15/2027,9:30:00 AM,False,3/15/2027,8:45:00 AM,,2\nb,3/16/2027,12:00:00 AM,3/18/2027,12:00:00 AM,True,3/15/2027,6:00:00 PM,,3',
      'a 03-15 09:00 30; b 03-16 00:00 2880',
    ],
    [
      'Google Calendar',
      'Subject,Start Date,Start Time,End Date,End Time,All Day Event\na,03/15/2027,,,,True\nb,03/16/2027,,03/16/2027,,\nc,03/17/2027,,03/18/2027,,True\nd,03/19/2027,12:00 AM,03/19/2027,11:59 PM,True',
      'a 03-15 00:00 1440; b 03-16 00:00 1440; c 03-17 00:00 2880; d 03-19 00:00 1440',
    ],
    ['a calendar of whole days', 'Subject,Start Date,All Day Event\na,03/15/2027,True', 'a 03-15 00:00 1440'],
    [
      'Toggl',
      'Project,Task,Description,Billable,Start date,Start time,End date,End time,Duration\nLab,Gel,pour,No,2027-03-15,09:00:00,2027-03-15,09:20:00,00:20:00\nLab,,Buffer,No,2027-03-15,23:30:00,2027-03-16,00:15:00,00:45:00',
      'Gel 03-15 09:00 20; Buffer 03-15 23:30 45',
    ],
    [
      'Clockify',
      'Project,Client,Description,Task,User,Billable,Start Date,Start Time,End Date,End Time,Duration (h),Duration (decimal)\nLab,,Buffer,,Kim,Yes,03/15/2027,01:00:00 PM,03/15/2027,01:20:00 PM,00:20:00,0.33\nLab,,,,Kim,Yes,03/15/2027,02:00:00 PM,03/15/2027,03:00:00 PM,01:00:00,1.00',
      'Buffer 03-15 13:00 20; Lab 03-15 14:00 60',
    ],
    [
      'Harvest',
      'Date,Client,Project,Task,Notes,Hours,Hours Rounded,Billable?\n2027-03-15,c,p,Gel,x,1.5,1.5,Yes\n2027-03-15,c,p,Gel,y,0.25,0.5,Yes',
      'Gel 03-15 00:00 90; Gel 03-15 01:30 15',
    ],
    [
      'Microsoft Project',
      'ID,Task Name,Duration,Start,Finish,Predecessors,Resource Names\n1,Go,0 days,Mon 3/1/27 8:00 AM,Mon 3/1/27 8:00 AM,,\n2,a,2 days?,Mon 3/1/27 8:00 AM,Tue 3/2/27 5:00 PM,1,Crew[50%]\n3,b,8 hrs,Wed 3/3/27 8:00 AM,Wed 3/3/27 5:00 PM,2,Crew',
      'a 03-01 08:00 1980 Crew; b 03-03 08:00 540 Crew',
    ],
    [
      'Microsoft Project, with dates alone',
      'Name,Duration,Start_Date,Finish_Date\na,1 wk,Wed 3/17/27,Tue 3/23/27\nb,4 hrs,Wed 3/24/27,Wed 3/24/27',
      'a 03-17 00:00 10080; b 03-24 00:00 240',
    ],
    [
      'GanttProject',
      'ID,Name,Begin date,End date,Duration,Completion,Resources\n1,a,19/03/27,22/03/27,2,0,Crew\n2,m,23/03/27,23/03/27,0,0,\n\n\nID,Name,e-mail,Phone,Default role\n0,Crew,,,Default:0',
      'a 03-19 00:00 5760 Crew',
    ],
    [
      'Jira',
      'Summary,Issue key,Labels,Labels,Created,Custom field (Start date),Original Estimate\na,L-1,x,y,01/Mar/27 8:00 AM,15/Mar/27 9:05 AM,5400\nb,L-2,,,01/Mar/27 8:00 AM,,',
      'a 03-15 09:05 90',
    ],
    [
      'Asana',
      'Task ID,Created At,Name,Assignee,Start Date,Due Date\n1,2027-03-01,a,Kim,2027-03-15,2027-03-16\n2,2027-03-01,b,Kim,,2027-03-20',
      'a 03-15 00:00 2880',
    ],
    [
      'Smartsheet',
      'Primary,Duration,Start,Finish\nPhase 1,,,\na,3d,03/15/27,03/17/27\nm,~0,03/17/27,03/17/27\nb,e2d,03/20/27,03/21/27',
      'a 03-15 00:00 4320; b 03-20 00:00 2880',
    ],
    [
      'Odoo',
      'name,date_planned_start,date_planned_finished,workcenter_id\na,2027-03-15 09:00:00,2027-03-15 10:00:00,Mill',
      'a 03-15 09:00 60 Mill',
    ],
  ])('%s', (_, text, expected) => expect(runs(text)).toBe(expected));
});

describe('booking sheets', () => {
  test.each([
    'Date,Time,Patient,Length (min),Bay\n2027-03-15,9:00,a,90,X',
    'Appointment date,Appointment time,Patient name,Minutes,Bed\n15 Mar 2027,9.00 a.m.,a,90,X',
    'Date,Slot,Booked by,Microscope\n2027-03-15,09:00-10:30,a,X',
    'Date,Time,Sample ID,Station\n2027-03-15,9 – 10:30am,a,X',
    'Task,Start,Start time,End,End time,Room\na,2027-03-15,09:00,2027-03-15,10:30,X',
    'Task,Planned start,Planned end,Resources\na,2027-03-15T09:00,2027-03-15T10:30,X',
    'Task,Date,From,To,Room\na,2027-03-15,0900,1030,X',
    'Task,Date,From,To,Room\na,20270315,9.00,10.30,X',
    'Task,Date,From,To,Room\na,2027-03-15 00:00:00,9h,10h30,X',
    'Task,Date,From,To,Room\na,46461,0.375,0.4375,X',
    'Task;Start;End;Room\na;46461,375;46461,4375;X',
    'Task,Start,Duration (min),Room\na,46461.375,90,X',
    'Task,Date,Start,Duration,Room\na,3/15/2027,12/30/1899 9:00 AM,12/30/1899 1:30:00,X',
    'Task,Date,Start,End,Room\na,2027-03-15,1899-12-31T09:00:00.000Z,1899-12-31T10:30:00.000Z,X',
    'Task,Date,Start,End,Room\na,2027-03-15,1900-01-01 09:00,1900-01-01 10:30,X',
    "Task,Start,Duration,Room\na,Mar 15 '27 10:00 GMT+1,1.5 hr,X",
    'Week 11,Ward,Room\nPatient,When,Duration,Chair\na,20270315T090000,1:30,X',
  ])('%j', (text) => expect(runs(text)).toBe('a 03-15 09:00 90 X'));

  test.each([
    [
      'merged dates',
      'Date,Task,Start,End\n2027-03-15,a,9:00,10:00\n,b,10:00,11:00\n2027-03-16,,,\n,c,9:00,10:00',
      'a 03-15 09:00 60; b 03-15 10:00 60; c 03-16 09:00 60',
    ],
    [
      'a name above its steps',
      'Task,Step,Start,Duration\na,,,\n,x,9:00,5min\n,y,9:30,5min',
      'a 01-03 09:00 5; a 01-03 09:30 5',
    ],
    ['weekdays', 'Day,Task,Start,End\nMonday,a,9:00,10:00\nWed,b,9:00,10:00', 'a 01-03 09:00 60; b 01-05 09:00 60'],
    ['counted days', 'Task,Day,Start,Duration\na,Day 0,9:00,1h\na,Day 2,8:00,1h', 'a 01-03 09:00 60; a 01-05 08:00 60'],
    [
      'midnight, after one date',
      'Task,Date,Start,Duration\na,2027-03-15,22:00,1h\n,,01:00,1h',
      'a 03-15 22:00 60; a 03-16 01:00 60',
    ],
    ['a row of units', 'Task,Start,Duration\n,,[min]\na,9:00,~30', 'a 01-03 09:00 30'],
    ['a total', 'Patient,Start,Minutes\na,9:00,30\nTotal,,30', 'a 01-03 09:00 30'],
    ['no rows', 'Patient,Time,Minutes', ''],
    ['hours beside a guessed end', 'Task,Start,Hours,Actual end\na,9:00,1,11:00', 'a 01-03 09:00 60'],
    [
      'hours from a formula',
      'Task,Start,Hours\na,9:00,0.333333333\nb,10:00,0.833333333313931',
      'a 01-03 09:00 20; b 01-03 10:00 50',
    ],
    ['rows out of order', 'Task,Start,Duration\na,14:00,1h\na,9:00,1h', 'a 01-03 09:00 60; a 01-03 14:00 60'],
    ['an end past 24:00', 'Task,Date,Start,End\na,2027-03-15,9:00,33:30:00', 'a 03-15 09:00 1470'],
    [
      'a whole day that its duration shows',
      'Task,Date,Start,End,Duration\na,2027-03-15,9:00,9:00,24h',
      'a 03-15 09:00 1440',
    ],
    ['a day number with few decimals', 'Task,Start,Duration\na,46461.396,1h', 'a 03-15 09:30 60'],
    ['plain seconds of the size of day numbers', 'Task,Start,Duration (s)\na,46440,60', 'a 774 1'],
  ])('%s', (_, text, expected) => expect(runs(text)).toBe(expected));
});

test.each([
  ['12:30 min', 12.5],
  ['1:30 hrs', 90],
  ['1h30', 90],
  ['1 hour and 30 minutes', 90],
  ['1½ h', 90],
  ['1 1/2 hours', 90],
  ['~5 min', 5],
  ["5'", 5],
  ['30-min', 30],
  ['2 edays?', 2880],
  ['1w 1d', 11_520],
  ['P1W', 10_080],
  ['1 day, 2:00:00', 1560],
  ['0 days 01:30:00', 90],
  ['1.02:00:00', 1560],
])('the duration %s', (text, minutes) => expect(runs(`task,duration\na,"${text}"`)).toBe(`a 0 ${minutes}`));

describe('a protocol', () => {
  test.each([
    'Step,Duration,Wait\nStain,5 min,30 min\nWash,2 min,\nRead,1 min,overnight',
    'Step,Description,Time (min),Incubation (min)\n2,Wash,2,0\n1,Stain,5,30\n3,Read,1,-',
    'Step,Time\nStain,5 min\nWait,30 min\nWash,2 min\nRead,1 min\nTotal,38 min',
    'Action,Wait before,Hands-on time\nStain,,5 min\nWash,30 min,2 min\nRead,,1 min',
    'Activity,Duration,Wait\nStain,5 min,20 min\n,,10 min\nWash,2 min,\nRead,1 min,',
    'Sample,Step,Minutes,Wait after (h)\nelisa,Stain,5,0.5\n,Wash,2,\n,Read,1,',
  ])('%j', (text) => {
    const { tasks } = meaning(read(text, { name: 'elisa' }).text);
    expect(runs(text, { name: 'elisa' })).toBe('elisa 0 5; elisa 35 2; elisa 37 1');
    expect(tasks.map((task) => [task.starts, task.steps.flatMap(({ label }) => label || [])])).toEqual([
      [undefined, ['Stain', 'Wash', 'Read']],
    ]);
  });

  test('tells of a wait that it leaves out', () => {
    expect(notes('Step,Duration,Wait\na,1,2\nb,1,5')).toMatch(/a wait before or after it is left out. See line 3/);
  });

  test('a list of tasks is none', () => expect(runs('Task,Duration\na,1\nb,2')).toBe('a 0 1; b 0 2'));
});

describe('columns', () => {
  const GERMAN = 'Plan\nProbe;Beginn;Dauer (min)\na;09:00;30\nb;10:00;45';

  test('one that cannot be told is a question, with the headings and their values', () => {
    expect(errorOf(() => read(GERMAN))).toMatchObject({
      line: 2,
      option: 'columns',
      message: expect.stringMatching(/'Probe', 'Beginn' and 'Dauer \(min\)' with --column duration=HEADING/),
      column: { field: 'duration', found: expect.arrayContaining([{ heading: 'Probe', samples: ['a', 'b'] }]) },
    });
    expect(errorOf(() => read(GERMAN, { columns: { duration: 'Dauer (min)' } })).column.field).toBe('task');
  });

  test('are chosen by heading or by place', () => {
    const columns = { task: '#1', duration: 'dauer (MIN)' };
    expect(notes(GERMAN, { columns })).toContain('--column start=Beginn');
    expect(runs(GERMAN, { columns: { ...columns, start: 'Beginn' } })).toBe('a 01-03 09:00 30; b 01-03 10:00 45');
  });

  test('an empty heading leaves a field out', () => {
    expect(runs('task,start,duration,end\na,0,2,3', { columns: { duration: '' } })).toBe('a 0 3');
  });

  test('a guess never outranks what is sure', () => {
    const text = 'Task,Patient,Start,Time,Duration,Actual end,Room,Chair\na,p,9:00,8:00,1h,11:00,X,Y';
    expect(runs(text)).toBe('a 01-03 09:00 60 X');
  });
});

describe('dates alone', () => {
  const OPEN = 'Task,Start,End,Due\na,2027-03-15,2027-03-17,2027-03-20';

  test('are the start of their day unless something shows otherwise, which an editor can ask', () => {
    expect(runs(OPEN)).toBe('a 03-15 00:00 2880');
    expect(read(OPEN).assumptions.map(({ option }) => option)).toEqual(['zone', 'endDates']);
    expect(read(OPEN, { endDates: 'exclusive', zone: 'UTC' }).notes).toEqual([]);
  });

  test('count their day by the option, on the wall clock', () => {
    expect(read(OPEN, { endDates: 'inclusive' }).text).toContain('due 2027-03-21 { run 3d }');
    expect(runs('Task,Start,End\na,2027-03-28,2027-03-28', { zone: 'Europe/Paris' })).toBe('a 03-27 23:00 1380');
    const json = '[{"name":"a","deadline":"2027-03-15","steps":[{"run":"1h"}]}]';
    expect(converted(json, 'json', 'poly', { endDates: 'inclusive' }).text).toContain('deadline 2027-03-16');
  });

  test.each([
    ['2 days', 2880],
    ['3 days', 4320],
  ])('follow a duration of %s', (duration, minutes) => {
    const text = `Task,Start,End,Duration\na,2027-03-15,2027-03-17,${duration}\nb,2027-03-22,2027-03-24,`;
    expect(runs(text)).toBe(`a 03-15 00:00 ${minutes}; b 03-22 00:00 ${minutes}`);
  });
});

test.each([
  ['Step,Duration\na,5 min\nb,30-45 min', 3, /'30-45 min' is a range.*column 'Duration'/],
  ['Step,Duration,Wait\na,5 min,overnight\nb,1 min,', 2, /'overnight' is not.*column 'Wait'/],
  ['Step,Duration\na,5 min\nb,', 3, /needs a duration.*column 'Duration'/],
  ['Task,Duration\na,2 mons', 2, /'mons' is not a unit/],
  ['Task,Start,End\na,0,10:00', 2, /not a plain number.*column 'End'/],
  ['Task,Duration\na,-5', 2, /longer than zero.*column 'Duration'/],
  ['Widget,Operation,Duration\nA,cut,1\nA,fold,1\nB,cut,1', 1, /--column task=HEADING/],
  ['Date,Time,Patient\n2027-03-15,09:00,a', 1, /--column duration=HEADING/],
  ['Task,Start,End\na,12:30,1:30', 2, /give it an end date.*column 'End'/],
  ['Task,Start,End,Duration (h)\na,9:00,9:20,0.5', 2, /'0.5' in 'Duration \(h\)' and '9:20' in 'End' disagree/],
  ['Task,Duration\na,1899-12-30 01:00:00\nb,1899-12-31 02:00:00', 3, /duration shown as a date/],
  ['Task,Step,Duration\na,x,1\n,,1', 3, /names no task/],
])('refuses %j', (text, line, message) => {
  expect(refusal(text, 'csv')).toMatchObject({ line, message: expect.stringMatching(message) });
});

test("a workbook's numbers keep their point, and its faults count only where they are read", () => {
  const header = { cells: ['Task', 'Duration', 'Cost'], line: 4 };
  const rows = [header, { cells: ['a', '1.125', '#REF!'], line: 5, exact: [1], faults: { 2: 'No value.' } }];
  expect(readSheet(rows, { decimal: 'comma' }).text).toContain('run 1.125');
  expect(errorOf(() => readSheet(rows, { columns: { weight: 'Cost' } }))).toMatchObject({
    line: 5,
    message: "No value. See the column 'Cost'.",
  });
});

test('an export takes a byte-order mark and a unit as options', () => {
  const schedule = 'closed 1h to 2h task a at 5min due 2h { run 30min idle 1min run 20s }';
  const exported = (options) => converted(schedule, 'poly', 'csv', options).text;
  expect(exported()).toBe('task,start,duration,due,unit,closed\na,300,1800,7200,s,3600 to 7200\na,2160,20,7200,s,\n');
  const text = exported({ bom: true, unit: 'minutes' });
  expect(text).toBe('\uFEFFtask,start,duration,due,unit,closed\na,5,30,120,min,60 to 120\na,36,20s,120,min,\n');
  expect(meaning(read(text).text)).toEqual(meaning(`unit min ${schedule}`));
});
