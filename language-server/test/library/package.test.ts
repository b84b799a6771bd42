import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import { buildSync } from 'esbuild';
import { expect, test } from 'vitest';
import { ROOT, scratchFolder, USER_ENV } from '../support/command-line.js';

const INPUT = `{ pending: ['a', 'b'].map((name) => ({ name, steps: [{ run: 2 }] })) }`;

const node = (args, cwd = ROOT) => execFileSync('node', args, { cwd, env: USER_ENV, encoding: 'utf8' });
const evaluate = (script) => node(['--input-type=module', '--eval', `import { plan } from 'polytask'; ${script}`]);

test.each(['esm', 'cjs'])('plan works inside an application that is bundled as %s', (format) => {
  const folder = scratchFolder();
  const outfile = join(folder, format === 'esm' ? 'app.mjs' : 'app.cjs');
  const contents = `import { plan } from 'polytask'; plan(${INPUT}).then(({ makespan }) => console.log(makespan));`;
  buildSync({ stdin: { contents, resolveDir: ROOT }, bundle: true, minify: true, platform: 'node', format, outfile });
  writeFileSync(join(folder, 'worker.js'), `console.log("the application's own");`);
  expect(node([outfile], folder)).toBe('4\n');
});

test('plan leaves no listener on its signal', () => {
  const script = `
    import { getEventListeners } from 'node:events';
    const { signal } = new AbortController();
    await plan(${INPUT}, { signal });
    console.log(getEventListeners(signal, 'abort').length);`;
  expect(evaluate(script)).toBe('0\n');
});

test('an onProgress that throws rejects the plan', () => {
  const script = `await plan(${INPUT}, { onProgress() { throw 'mine'; } }).catch((error) => console.log(error));`;
  expect(evaluate(script)).toBe('mine\n');
});

test('require works in a Node that cannot require a module', () => {
  const script = `
    const file = require('polytask/text').readSchedule('task a { run 2 }');
    require('polytask').plan(file).then(({ makespan }) => console.log(makespan, require('polytask/schema').type));`;
  const flags = node(['--help']).includes('require-module') ? ['--no-experimental-require-module'] : [];
  expect(node([...flags, '--eval', script])).toBe('2 object\n');
});

test('every declaration that a user can reach is in the package', () => {
  const read = (file) => readFileSync(join(ROOT, file), 'utf8');
  const packed = Array.from(read('.npmignore').matchAll(/^!\/(dist\/types\/.+)$/gm), ([, folder]) => `${folder}/`);
  const entries = Object.values(JSON.parse(read('package.json')).exports).flatMap(({ types }) => types ?? []);
  const reached = new Set(entries.map((file) => posix.normalize(file)));
  const strays = [];
  for (const file of reached) {
    for (const [, name] of read(file).matchAll(/(?:from |import\(?\s?)['"](.+?)['"]/g)) {
      const target = posix.join(posix.dirname(file), name.replace(/\.js$/, '.d.ts'));
      if (name.startsWith('.') && packed.some((folder) => target.startsWith(folder))) reached.add(target);
      else strays.push(`${file} imports ${name}`);
    }
  }
  expect(strays).toEqual([]);
  expect(reached).toContain('dist/types/library/scheduler.d.ts');
});
