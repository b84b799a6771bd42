import { cpSync, mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { availableParallelism, tmpdir } from 'node:os';
import { join } from 'node:path';
import { Validator } from 'jsonschema';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { ROOT } from '../support/command-line.js';
import { connect } from './support/client.js';
import { done, PROMISES, SAVED } from './support/command.js';
import { check, meaningOf, open } from './support/meaning.js';

const readJson = (...path) => JSON.parse(readFileSync(join(...path), 'utf8'));
const recorded = (name) => readJson(PROMISES, 'meanings', `${name}.json`);

const names = readdirSync(join(PROMISES, 'meanings')).map((name) => name.replace(/\.json$/, ''));
const folder = mkdtempSync(join(tmpdir(), 'polytask-'));
const client = await connect();

afterAll(() => {
  client.stop();
  rmSync(folder, { recursive: true });
});

test('every saved file has its meaning on record', () => {
  expect(readdirSync(SAVED).sort()).toEqual(names.toSorted());
});

describe('a saved file means what it meant', () => {
  /** By name, the promise of a path, so that a file which does not open fails its own test alone. */
  const opened = new Map();
  let diagnostics = [];

  beforeAll(async () => {
    const waiting = names.values();
    const paths = [];
    const openInTurn = async () => {
      for (const name of waiting) {
        opened.set(name, open(name, folder));
        paths.push(...(await opened.get(name).then(Array.of, () => [])));
      }
    };
    await Promise.all(Array.from({ length: availableParallelism() }, openInTurn));
    diagnostics = await check(paths);
  }, 300_000);

  test.each(names)('%s', async (name) => {
    expect(await meaningOf(name, await opened.get(name), diagnostics, client)).toEqual(recorded(name));
  });
});

test('formatting keeps the meaning of names that look like keywords', async () => {
  const chosen = names.filter((name) => /^(words-|names).*\.poly$/.test(name));
  const copies = chosen.map((name) => join(folder, name));
  for (const name of chosen) cpSync(join(SAVED, name), join(folder, name));
  await done(['format', '--write', ...copies]);
  for (const [index, name] of chosen.entries())
    expect(await meaningOf(name, copies[index], [], client)).toEqual({ ...recorded(name), diagnostics: [] });
});

test.each(names.filter((name) => /^exported-.*\.[ct]sv$/.test(name)))('%s is still what is exported', async (name) => {
  const text = readFileSync(join(SAVED, name.replace(/^exported-(.*)\..*/, '$1.poly')), 'utf8');
  const options = { name, delimiter: name.endsWith('.tsv') ? '\t' : undefined };
  const exported = await client.request('polytask/convert', { text, to: 'csv', options });
  expect(exported.text).toBe(readFileSync(join(SAVED, name), 'utf8'));
});

test.each(names.filter((name) => name.endsWith('.json') && name !== 'lenient.json'))('%s fits the schema', (name) => {
  const { errors } = new Validator().validate(readJson(SAVED, name), readJson(ROOT, 'schema', 'schedule.schema.json'));
  expect(errors.map(String)).toEqual([]);
});
