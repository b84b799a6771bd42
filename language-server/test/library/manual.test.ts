import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { ROOT, USER_ENV } from '../support/command-line.js';

test("the manual's examples run as one program, and give what they show", () => {
  const manual = readFileSync(join(ROOT, 'docs', 'library.md'), 'utf8');
  const program = Array.from(manual.matchAll(/^```js\n(.*?)^```/gms), ([, code]) => code)
    .join('\n')
    .replace(
      /^(.+);\n\/\/ => (.*(?:\n\/\/.*)*)/gm,
      (_, call, shown) => `shows(${call}, ${shown.replace(/^\/\//gm, '')});`,
    );
  const script = `
    import { deepStrictEqual } from 'node:assert';
    const shows = (value, shown) => console.log(deepStrictEqual(value, shown) ?? 'ok');
    ${program}`;
  const printed = execFileSync('node', ['--input-type=module', '--eval', script], {
    cwd: ROOT,
    env: USER_ENV,
    encoding: 'utf8',
  });
  expect(printed).toBe('ok\n'.repeat(manual.split('// =>').length - 1));
});
