import { expect, test } from 'vitest';
import { polytask } from '../support/command-line.js';

const exported = (time, env) =>
  polytask(['convert', '-', '--to', 'ics'], `origin 2027-03-01 task a at ${time} { run 1h }`, env);
const property = (name, { stdout }) => new RegExp(`^${name}:(.*)`, 'm').exec(stdout)[1];

test('of two exports in a row, the second updates the first', () => {
  const [first, second] = [exported('10:00'), exported('09:00')];
  expect(property('UID', second)).toBe(property('UID', first));
  expect(Number(property('SEQUENCE', second))).toBeGreaterThan(Number(property('SEQUENCE', first)));
  expect(property('DTSTAMP', second) > property('DTSTAMP', first)).toBe(true);
});

test('SOURCE_DATE_EPOCH fixes the stamp, and must be a number', () => {
  expect(property('DTSTAMP', exported('09:00', { SOURCE_DATE_EPOCH: '1800000000' }))).toBe('20270115T080000Z');
  expect(exported('09:00', { SOURCE_DATE_EPOCH: 'today' })).toMatchObject({ code: 2, stdout: '' });
});
