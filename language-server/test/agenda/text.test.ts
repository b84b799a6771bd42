import { expect, test } from 'vitest';
import { buildAgenda } from '../../src/agenda/agenda.js';
import { agendaPage } from '../../src/agenda/page.js';
import { agendaText } from '../../src/agenda/text.js';
import { Analysis } from '../../src/language/analysis.js';

function agendaOf(text: string) {
  const analysis = new Analysis(text);
  expect(analysis.model.flaws).toEqual([]);
  return buildAgenda(analysis, 'day.poly');
}

function lines(text: string): string[] {
  return agendaText(agendaOf(text)).replace(/ {2,}/g, ' | ').split('\n').filter(Boolean).slice(1);
}

test('a later part may start no later than its wait allows, though the whole task could be postponed now', () =>
  expect(lines('unit min task a at 10 { run 5 "add" idle 30 to 45 run 5 "wash" idle 2 run 1 }')).toEqual([
    '10 min | to 15 min | a | add | can wait',
    '45 min | to 50 min | a | wash | latest start 60 min',
    '52 min | to 53 min | a | run 3 | tied to its step before',
  ]));

test('a part that has started has no latest start, and a blocked task cannot wait', () =>
  expect(lines('now 1 task a at 0 { run 2 idle 4 run 1 } task b at 3 blocked { run 1 }')).toEqual([
    '0 | to 2 | a | run 1',
    '3 | to 4 | b | run 1 | cannot wait',
    '6 | to 7 | a | run 2 | tied to its step before',
  ]));

test('a run that has ended shows its real end, and the rest of its part follows from there', () =>
  expect(lines('now 9 task a at 0 ended 1 at 8 { run 5 idle 4 run 1 }')).toEqual([
    '0 | to 8 | a | run 1 | ended',
    '12 | to 13 | a | run 2 | tied to its step before',
  ]));

test("days and times are those of the file's zone, also where its clocks go back", () =>
  expect(
    lines(`origin 2027-10-30 22:00 "Europe/Paris"
      task a at 23:30 deadline 2027-10-31 01:30 { run 1h }
      task b at 4h30min blocked { run 1h }`),
  ).toEqual([
    'Saturday 30 October 2027',
    '23:30 | to 31 Oct 00:30 | a | run 1 | latest start 31 Oct 00:30',
    'Sunday 31 October 2027',
    '02:30+02:00 | to 02:30+01:00 | b | run 1 | cannot wait',
  ]));

test('a clash that is over is no reason for a warning', () => {
  const clash = 'task a at 0 { run 2 } task b at 1 { run 2 } task c at 9 { run 1 }';
  expect(agendaOf(clash).warnings).toHaveLength(2);
  expect(agendaOf(`now 5 ${clash}`).warnings).toEqual([]);
  expect(agendaOf(`now 5 ${clash}`).steps[2].latestStart).toBe(Infinity);
});

test('a name cannot drive a terminal, nor add markup to the page', () => {
  const agenda = agendaOf('task "a\u001B[2J\u2028b" at 0 { run 1 "</script><b>" }');
  expect(agendaText(agenda)).toContain('a\uFFFD[2J b');
  expect(agendaPage(agenda).match(/<\/script>|<b>/g)).toEqual(['</script>']);
});
