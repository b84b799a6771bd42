// The page that `polytask agenda` writes, opened from disk on a phone whose clock the test controls.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Browser, Page } from 'playwright-core';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { polytask, scratchFolder } from '../../../language-server/test/support/command-line.js';
import { launchChromium } from './driver/chromium.mjs';

const DAY = `origin 2027-03-02 08:00 "Europe/Paris"
resource me
resource washer
template plate { run 10min on me "add" idle 30 to 45min run 5min on me and washer "wash" }
task A at 08:00 then 08:40 uses plate
task B at 08:15 then 09:00 uses plate`;

const paris = (time: string) => new Date(`2027-03-02T${time}+01:00`);

let browser: Browser;
beforeAll(async () => {
  browser = await launchChromium();
});
afterAll(() => browser.close());

function exported(text: string, ...options: string[]): string {
  const [file, page] = ['day.poly', 'day.html'].map((name) => join(scratchFolder(), name));
  writeFileSync(file, text);
  expect(polytask(['agenda', file, '-o', page, ...options]).code).toBe(0);
  return pathToFileURL(page).href;
}

/** Each test also holds the page to making no request, and to raising no error. */
async function open(text: string, time: string, { prepare = () => {}, ...options } = {}): Promise<Page> {
  const context = await browser.newContext({
    viewport: { width: 390, height: 760 },
    timezoneId: 'Asia/Tokyo',
    ...options,
  });
  const page = await context.newPage();
  const faults: string[] = [];
  page.on('request', (request) => request.url().endsWith('/day.html') || faults.push(request.url()));
  page.on('pageerror', ({ message }) => faults.push(message));
  page.on('console', (message) => message.type() === 'error' && faults.push(message.text()));
  onTestFinished(async () => {
    await context.close();
    expect(faults).toEqual([]);
  });
  await page.clock.install({ time: paris('00:00') });
  await page.clock.pauseAt(paris(time));
  await page.addInitScript(prepare);
  await page.goto(exported(text));
  return page;
}

const words = (page: Page, selector: string) =>
  page.$$eval(selector, (all) => all.map((each) => each.textContent.replace(/\s+/g, ' ').trim()));
const cards = (page: Page) => words(page, '.card');
const ticks = (page: Page) => page.$$eval('input', (boxes) => boxes.map((box) => box.checked));
const tick = (page: Page, row: number) => page.locator('input').nth(row).click();
const press = (page: Page, name: string) => page.getByRole('button', { name }).click();

test("shows the current step, and counts down to the next, in the file's zone", async () => {
  const page = await open(DAY, '08:20');
  expect(await cards(page)).toEqual([
    'Now · 08:15 B · add me ends in 5m 00s latest start 08:45',
    'Next · 08:40 A · wash me, washer in 20m 00s latest start 08:55',
  ]);
  expect(await words(page, '[aria-current] .start')).toEqual(['08:15']);
  await page.clock.runFor(1000);
  expect(await words(page, '[role=timer]')).toEqual(['4m 59s', '19m 59s']);
  await page.clock.fastForward('19:59');
  expect(await words(page, '.when')).toEqual(['Now · 08:40', 'Next · 09:00']);
  expect(await words(page, '[aria-current] .start')).toEqual(['08:40']);
  await page.clock.fastForward('25:00');
  expect(await cards(page)).toEqual(['No steps are left, and 4 steps went unticked.']);
  for (const row of [0, 1, 2, 3]) await tick(page, row);
  expect(await cards(page)).toEqual(['All done.']);
});

test('counts over days, and shows steps that start together', async () => {
  const page = await open(
    `origin 2027-03-02 08:00 "Europe/Paris" resource bed capacity 3
    ${['a', 'b', 'c'].map((name) => `task ${name} at 2027-03-04 09:00 { run 1h on bed }`).join('\n')}`,
    '07:30',
  );
  expect(await words(page, '[role=timer]')).toEqual(['2d 1h 30m', '2d 1h 30m']);
  expect(await words(page, '#panel .quiet, h2')).toEqual(['and 1 more at that time', 'Thursday 4 March 2027']);
});

test('sounds only if asked: a minute before a step, at its start, and once after a sleep', async () => {
  const page = await open(DAY, '07:59:58', {
    prepare: () => {
      const { start } = OscillatorNode.prototype;
      window.tones = [];
      OscillatorNode.prototype.start = function (when) {
        window.tones.push(this);
        start.call(this, when);
      };
    },
  });
  const beepsIn = async (time: string) => {
    await page.clock.fastForward(time);
    return page.evaluate(() => window.tones.splice(0).length);
  };
  expect(await beepsIn('00:02')).toBe(0);
  await press(page, 'Sound alerts');
  await expect.poll(() => page.evaluate(() => window.tones[0].context.state)).toBe('running');
  expect(await beepsIn('13:59')).toBe(1);
  expect([await beepsIn('00:01'), await beepsIn('00:59'), await beepsIn('00:01')]).toEqual([2, 0, 5]);
  await tick(page, 2);
  expect(await beepsIn('26:00')).toBe(0);
  expect([await beepsIn('30:00'), await beepsIn('00:01')]).toEqual([5, 0]);
});

test("keeps ticks over a reload, a repair and another resource's page, but not for another day", async () => {
  const page = await open(DAY, '08:20');
  await tick(page, 1);
  await tick(page, 2);
  await page.reload();
  expect(await ticks(page)).toEqual([false, true, true, false]);
  expect(await words(page, '.when')).toEqual(['Next · 09:00']);
  await page.goto(exported(DAY.replace('08:00 then 08:40', '08:25 then 09:10')));
  expect(await words(page, 'li .task')).toEqual(['B', 'A', 'B', 'A']);
  expect(await ticks(page)).toEqual([true, false, false, true]);
  await page.goto(exported(DAY, '--on', 'washer'));
  expect(await ticks(page)).toEqual([true, false]);
  await page.goto(exported(DAY.replace('03-02', '03-03')));
  expect(await ticks(page)).toEqual([false, false, false, false]);
});

test('a run that has ended is ticked for good', async () => {
  const page = await open(`now 08:08 ${DAY.replace('08:40', '08:40 ended 1 at 08:07')}`, '08:08');
  expect(await ticks(page)).toEqual([true, false, false, false]);
  expect(await page.locator('input').first().isDisabled()).toBe(true);
  expect(await words(page, '.when')).toEqual(['Next · 08:15']);
});

test('works where the browser refuses to store, and says so', async () => {
  const page = await open('unit min task a at 1 { run 1 } task b at 5 { run 1 }', '08:00', {
    prepare: () => {
      Object.defineProperty(window, 'localStorage', {
        get() {
          throw new DOMException('Denied', 'SecurityError');
        },
      });
    },
  });
  await press(page, 'Start the clock');
  await tick(page, 0);
  expect(await words(page, '[role=timer]')).toEqual(['5m 00s']);
  expect((await words(page, '.warning')).join()).toContain('a reload loses your ticks');
});

test('with no origin, the clock starts at `now` when asked, and runs on over a reload', async () => {
  const page = await open('unit min now 10 task a at 15 { run 5 }', '08:00');
  expect(await words(page, '[role=timer]')).toEqual([]);
  await press(page, 'Start the clock at 10 min');
  await page.clock.fastForward('02:00');
  await page.reload();
  expect(await words(page, '[role=timer]')).toEqual(['3m 00s']);
  await tick(page, 0);
  page.once('dialog', (dialog) => dialog.accept());
  await press(page, 'Clear the ticks and the clock');
  expect([await ticks(page), await words(page, '#controls')]).toEqual([[false], ['Start the clock at 10 min']]);
});

test('with no unit, the next step is the first that is not ticked', async () => {
  const page = await open('task a at 0 { run 1 } task b at 4 { run 1 }', '08:00');
  await tick(page, 0);
  expect(await cards(page)).toEqual(['Next · 4 b · run 1 can wait']);
});

test('names stay text, and a long one does not widen the page', async () => {
  const name = `</script><!--<img src=x onerror=alert(1)>'&amp;$&${'w'.repeat(200)}`;
  const page = await open(
    `origin 2027-03-02 08:00 "UTC" resource "${name}"
    task "${name}" at 08:00 { run 1h on "${name}" "${name}" }
    task __proto__ at 08:30 { run 1h on "${name}" }
    task "${name}2" { run 1h }`,
    '09:10',
  );
  expect((await words(page, 'li .task, li .label, li .resources')).slice(0, 3)).toEqual([name, name, name]);
  expect(await words(page, '.now .what')).toEqual([`${name} · ${name}`]);
  expect([await page.locator('img').count(), await page.locator('script').count()]).toEqual([0, 1]);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(390);
  await tick(page, 0);
  await page.reload();
  expect(await ticks(page)).toEqual([true, false]);
});

test('among thousands of runs, a card leads to its row', async () => {
  const page = await open(
    'origin 2027-03-02 08:00 "Europe/Paris" task a at 08:00 { repeat 5000 { run 10s } }',
    '18:00',
  );
  await page.locator('.card.now').click();
  const isInView = (row: Element) => {
    const { x, y, height } = row.getBoundingClientRect();
    return row.contains(document.elementFromPoint(x + 20, y + height / 2));
  };
  await expect.poll(() => page.$eval('[aria-current]', isInView)).toBe(true);
  expect(await words(page, '[aria-current] .label')).toEqual(['run 3601']);
});

test('prints the list alone, dark on white, whatever the theme', async () => {
  const page = await open(DAY, '08:20', { colorScheme: 'dark' });
  const paper = () => page.evaluate(() => getComputedStyle(document.body).backgroundColor);
  expect(await paper()).not.toBe('rgb(255, 255, 255)');
  await page.emulateMedia({ media: 'print' });
  expect(await paper()).toBe('rgb(255, 255, 255)');
  expect([await page.locator('button:visible').count(), await page.locator('li:visible').count()]).toEqual([0, 4]);
});
