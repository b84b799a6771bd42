// Follows the tutorial and the recipes, block by block, as a reader would.
import { spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { POLYTASK, ROOT, scratchFolder, USER_ENV } from './support/command-line.js';

/** Takes out each line that starts with `-`, and puts those with `+` in its place, or else at the end. */
function patched(text, diff) {
  let [result, at] = [text, text.length];
  for (const line of diff.trimEnd().split('\n')) {
    const content = `${line.slice(1)}\n`;
    if (line.startsWith('-')) {
      expect(result).toContain(content);
      at = result.indexOf(content);
      result = result.replace(content, '');
    } else {
      result = result.slice(0, at) + content + result.slice(at);
      at += content.length;
    }
  }
  return result;
}

/** What a terminal shows for the commands of a block. */
function transcript(block, cwd) {
  const commands = block.split('\n').filter((line) => line.startsWith('$ polytask '));
  const outputs = commands.map((line) => {
    const args = line.split(' ').slice(2);
    const { stdout, stderr } = spawnSync('node', [POLYTASK, ...args], { cwd, env: USER_ENV, encoding: 'utf8' });
    return `${line}\n${stdout}${stderr}`;
  });
  return outputs.join('');
}

test.each(['tutorial', 'recipes'])('the examples of docs/%s.md do what it says', { timeout: 120_000 }, (page) => {
  const folder = scratchFolder();
  const blocks = [...readFileSync(join(ROOT, 'docs', `${page}.md`), 'utf8').matchAll(/^```(.*)\n([\s\S]*?)^```$/gm)];
  expect(blocks.length).toBeGreaterThan(5);
  for (const [, info, block] of blocks) {
    const [kind, name = '', mode] = info.split(' ');
    const path = join(folder, name);
    if (kind === 'console') expect.soft(transcript(block, folder)).toBe(block);
    else if (kind === 'diff') writeFileSync(path, patched(readFileSync(path, 'utf8'), block));
    else if (mode === 'excerpt') expect.soft(readFileSync(path, 'utf8')).toContain(block);
    else writeFileSync(path, block);
  }
});
