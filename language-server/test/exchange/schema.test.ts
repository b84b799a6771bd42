import { readFileSync } from 'node:fs';
import { validate } from 'jsonschema';
import { expect, test } from 'vitest';
import { refusal } from '../support/exchange.js';

const SCHEMA = JSON.parse(readFileSync(new URL('../../../schema/schedule.schema.json', import.meta.url), 'utf8'));

const file = (fields) => `{"unit": "min", "origin": "2027-03-15 08:00", ${fields}}`;
const task = (fields) => file(`"tasks": [{"name": "a", ${fields}}]`);
const terms = (fields) => task(`${fields}, "steps": [{"run": 1}]`);
const steps = (list) => task(`"steps": [${list}]`);
const closed = (fields) => file(`"closed": [{${fields}}], "tasks": []`);
const resource = (fields) => file(`"resources": ["a", "b", {"name": "r", ${fields}}], "tasks": []`);
const wait = (fields) => steps(`{"run": 1}, {"idle": ${fields}}, {"run": 1}`);
const stretching = (fields) => task(`${fields}, "steps": [{"run": 1}, {"idle": {"min": 1}}, {"run": 1}]`);
const ended = (fields) => file(`"now": 9, "tasks": [{"name": "a", ${fields}, "steps": [{"run": 1}]}]`);
const linked = (link) =>
  file(`"tasks": [{"name": "a", "steps": [{"run": 1}]}, {"name": "b", "after": [${link}], "steps": [{"run": 1}]}]`);

const verdicts = (text) => ({
  schema: validate(JSON.parse(text), SCHEMA).valid,
  reader: refusal(text, 'json').accepted !== undefined,
});

test.each([
  ...['2', '2.0', '2e0', '20e-1'].map((count) => steps(`{"repeat": ${count}, "steps": [{"run": 1}]}`)),
  ...['0.5', '1e2', '"1min40s"', '"0.5 h"'].map((length) => steps(`{"run": ${length}}`)),
  ...['0', '-0', '"0min"'].map((length) => steps(`{"run": 1}, {"idle": ${length}}, {"run": 1}`)),
  steps('{"run": 1}, {"repeat": 2, "steps": [{"idle": 1}, {"run": 1}]}'),
  terms('"blocked": false'),
  terms('"blocked": true, "at": 0'),
  terms('"weight": 1e9'),
  closed('"every": ["mon-fri", "sunday"], "from": "12:00", "to": "13:00"'),
  file('"version": 1.0, "tasks": []'),
  ...['"capacity": 2, "cleanup": "90s"', '"capacity": 10000', '"is": ["a", "b"]'].map(resource),
  ...['{"min": 0, "max": "1h"}', '{"min": 2}', '"30-45 min"', '1, "on": ["a", {"resource": "b"}], "label": "x"'].map(
    wait,
  ),
  stretching('"at": 0, "then": ["09:00"]'),
  ...['"a"', '{"task": "a", "by": -1}', '{"task": "a", "by": {"min": "-1h", "max": 5}}'].map(linked),
  ended('"at": 0, "ended": [{"run": 1, "at": "08:03"}]'),
])('both take %s', (text) => expect(verdicts(text)).toEqual({ schema: true, reader: true }));

test.each([
  ...['0', '0.0', '-1', '"0"', '"0min"', '"-1h"', '""', '"soon"', 'true'].map((length) => steps(`{"run": ${length}}`)),
  ...['-1', '"-1min"', '""'].map((length) => steps(`{"run": 1}, {"idle": ${length}}, {"run": 1}`)),
  ...['0', '2.5', '1e9'].map((count) => steps(`{"repeat": ${count}, "steps": [{"run": 1}]}`)),
  steps(''),
  steps('{"repeat": 2, "steps": []}'),
  steps('{"idle": 1}, {"run": 1}'),
  steps('{"repeat": 2, "steps": [{"idle": 1}, {"run": 1}]}'),
  terms('"blocked": true'),
  terms('"weight": -1'),
  terms('"weight": 1e10'),
  terms('"due": "tomorrow"'),
  file('"templates": [{"name": "t", "steps": [{"idle": 1}]}], "tasks": []'),
  file('"resources": ["a", "a"], "tasks": []'),
  closed('"every": ["someday"]'),
  closed('"every": ["mon"], "from": 1, "to": 2'),
  closed('"from": 1'),
  '{"origin": "08:00", "tasks": []}',
  ...[
    '"capacity": 0',
    '"capacity": 1.5',
    '"capacity": 10001',
    '"cleanup": -1',
    '"is": []',
    '"is": ["a", "a"]',
    '"is": ["a", "b"], "capacity": 2',
    '"size": 2',
  ].map(resource),
  ...[
    '{"max": 2}',
    '{"min": -1}',
    '{"min": 1, "most": 2}',
    '{"min": 1, "max": ""}',
    '[1, 2]',
    '1, "on": []',
    '1, "on": [{"count": 1}]',
    '1, "on": [{"resource": "a", "count": 0}]',
  ].map(wait),
  steps('{"run": {"min": 1, "max": 2}}'),
  stretching('"then": [5]'),
  ...['{"by": 1}', '{"task": "a", "by": "soon"}', '{"task": "a", "by": {"max": 1}}'].map(linked),
  ended('"ended": [{"run": 1, "at": 3}]'),
  ...['"run": 1', '"at": 3', '"run": 0, "at": 3', '"run": 1.5, "at": 3', '"run": 1, "at": "soon"'].map((fields) =>
    ended(`"at": 0, "ended": [{${fields}}]`),
  ),
])('both refuse %s', (text) => expect(verdicts(text)).toEqual({ schema: false, reader: false }));
