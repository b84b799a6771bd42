// What a frame of panning costs in real Chromium, for a small schedule and a large one. See docs/performance.md.
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import type { Browser, Page } from 'playwright-core';
import { launchChromium } from '../extension/test/e2e/driver/chromium.mjs';
import { SIZE } from '../language-server/src/chart/frame.js';
import type { Picture } from '../language-server/src/chart/picture.js';
import { Snapshots } from '../language-server/src/features/timeline/snapshot.js';
import { Analysis } from '../language-server/src/language/analysis.js';
import { median } from './support/measure.js';
import { interleaved } from './support/schedules.js';
import { against, figure, printMachine, printTable } from './support/table.js';

const [SMALL, LARGE] = [100, 10_000];
const MOST = 2;
const [ROUNDS, FRAMES] = [5, 30];
const VIEWPORT = { width: 1000, height: 800 };
const THEME = '--vscode-font-family: sans-serif; --vscode-editor-background: white; --vscode-editor-foreground: black';

/** How many tasks' worth of time the window shows. */
const ZOOMS = {
  'About 20 tasks wide': 20,
  'About 100 tasks wide': 100,
  'About 300 tasks wide': 300,
  'The whole schedule': Infinity,
};

const { outputFiles } = await build({
  entryPoints: [fileURLToPath(new URL('../extension/webview/main.ts', import.meta.url))],
  bundle: true,
  minify: true,
  write: false,
  outdir: 'dist',
});
const bundled = (extension: string) => outputFiles.find(({ path }) => path.endsWith(extension))?.text;

/** The timeline's own page, with the middle of a schedule in view. */
async function open(browser: Browser, tasks: number, tasksWide: number): Promise<Page> {
  const text = interleaved(tasks);
  const shown = new Snapshots().take(new Analysis(text));
  const [middle] = (shown.picture as Picture).tasks[tasks / 2].starts;
  const half = (middle * tasksWide) / tasks;
  const range = tasksWide === Infinity ? undefined : [middle - half, middle + half];
  const page = await browser.newPage({ viewport: VIEWPORT });
  await page.addStyleTag({ content: `${bundled('.css')} html { ${THEME} }` });
  await page.evaluate(
    (saved) => {
      Object.assign(window, { acquireVsCodeApi: () => ({ postMessage() {}, setState() {}, getState: () => saved }) });
    },
    { uri: 'bench', range, scroll: (tasks / 2 - 10) * SIZE.row },
  );
  await page.addScriptTag({ content: bundled('.js') });
  await page.evaluate(
    (json) => postMessage({ type: 'snapshot', uri: 'bench', snapshot: JSON.parse(json) }),
    JSON.stringify(shown),
  );
  await page.getByRole('option').first().waitFor();
  return page;
}

/** Milliseconds of the page's main thread for each frame: script, style, layout and paint. */
async function frameCost(page: Page): Promise<number> {
  const session = await page.context().newCDPSession(page);
  await session.send('Performance.enable', { timeDomain: 'threadTicks' });
  const busy = async () => {
    const { metrics } = await session.send('Performance.getMetrics');
    return 1000 * (metrics.find(({ name }) => name === 'TaskDuration')?.value ?? Number.NaN);
  };
  const before = await busy();
  await page.evaluate(async (frames) => {
    const [timeline, canvas] = ['#timeline', '#canvas'].map((id) => document.querySelector(id));
    for (let frame = 0; frame < frames; frame++) {
      const drawing = canvas?.firstChild;
      timeline?.dispatchEvent(new WheelEvent('wheel', { deltaX: frame < frames / 2 ? 5 : -5 }));
      await new Promise(requestAnimationFrame);
      if (canvas?.firstChild === drawing) throw new Error('A frame of panning drew nothing.');
    }
  }, FRAMES);
  const cost = ((await busy()) - before) / FRAMES;
  await session.detach();
  return cost;
}

const browser = await launchChromium();
try {
  const rows = [];
  for (const [name, tasksWide] of Object.entries(ZOOMS)) {
    const pages = [await open(browser, SMALL, tasksWide), await open(browser, LARGE, tasksWide)];
    const costs: number[][] = [[], []];
    for (let round = 0; round <= ROUNDS; round++) {
      for (const [index, page] of pages.entries()) costs[index].push(await frameCost(page));
    }
    // The first round warms up.
    const [small, large] = costs.map((each) => median(each.slice(1)));
    rows.push([name, `${figure(small)} ms`, `${figure(large)} ms`, against(large / small, MOST)]);
    for (const page of pages) await page.close();
  }
  printMachine();
  printTable(
    `A frame of panning, in Chromium ${browser.version()}`,
    ['window', '100 tasks', '10,000 tasks', 'ratio'],
    rows,
  );
} finally {
  await browser.close();
}
