import { expect, test } from 'vitest';
import { endlessSearch } from '../../../language-server/test/support/endless.js';
import { pendingText } from './driver/main-job.mjs';
import { inNeovim } from './driver/neovim.mjs';

test('shows diagnostics, and follows the text as it is typed', () => {
  const script = `
    local opened = user.diagnostics(1)
    user.press('Gotask c at 0 { run 1 }<Esc>')
    return { opened, user.diagnostics(3) }`;
  const [opened, typed] = inNeovim(pendingText, script);
  expect(opened).toEqual(['2 pending']);
  expect(typed.toSorted()).toEqual(['1 overlap', '2 pending', '3 overlap']);
});

test('shows the maximum postponement on hover', () => {
  const hover = inNeovim(pendingText, `user.diagnostics(1) return user.hover('a at')`);
  expect(hover).toMatch(/maximum postponement\W+2\b/i);
});

test('inserts a task with the quick-fix, and undoes it in one step', () => {
  // Neovim counts bytes, and the protocol UTF-16 units.
  const before = 'task "é🧪" at 0 { run 1 }\r\ntask urgent deadline 2 { run 2 }\r\n';
  const script = `
    user.diagnostics(1)
    user.quick_fix('urgent', 'Insert with best')
    user.diagnostics(0)
    local inserted = user.save()
    user.press('u')
    return { inserted, user.save() }`;
  expect(inNeovim(before, script)).toEqual([before.replace('at 0', 'at 2').replace('urgent', 'urgent at 0'), before]);
});

test('offers only what can work for an infeasible task', () => {
  const text = 'task a at 0 blocked { run 5 }\ntask urgent deadline 2 { run 2 }\n';
  const script = `user.diagnostics(2) return { user.quick_fix('urgent', 'Extend'), user.save() }`;
  const [titles, saved] = inNeovim(text, script);
  expect(titles).toContainEqual(expect.stringMatching(/^Extend/));
  expect(titles).not.toContainEqual(expect.stringMatching(/^Insert/));
  expect(saved).toContain('deadline 7');
});

test('reports the progress of a long search, and applies the best that it found', () => {
  const script = `
    user.diagnostics(1)
    local titles = user.quick_fix('urgent', 'Insert with best')
    return { titles[1], vim.lsp.util.get_progress_messages()[1].title, user.save() }`;
  const [title, progress, saved] = inNeovim(endlessSearch(), script);
  expect(title).toContain('the best found in the time allowed');
  expect(progress).toBe('Searching for the least delay');
  expect(saved).toMatch(/^task urgent at 0 /);
});

test('inserts a task from its code lens', () => {
  const script = `
    user.diagnostics(1)
    user.code_lens('b release')
    user.diagnostics(0)
    return user.save()`;
  expect(inNeovim(pendingText, script)).toBe(pendingText.replace('task b', 'task b at 1'));
});

test('refuses a quick-fix that is chosen after the text has changed', () => {
  const script = `
    user.diagnostics(1)
    local message = user.late_quick_fix('b release', 'ggO// A new line.<Esc>')
    return { message, user.save() }`;
  expect(inNeovim(pendingText, script)).toEqual([
    'The file has changed, so it was not edited.',
    `// A new line.\n${pendingText}`,
  ]);
});
