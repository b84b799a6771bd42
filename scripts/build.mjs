// Bundles every entry point into dist/. Nothing is left to resolve at run time, so the package has no dependencies.
import { readFileSync, writeFileSync } from 'node:fs';
import { build } from 'esbuild';
import { defineAgendaPage } from './agenda-page.mjs';
import { notices } from './notices.mjs';

const common = { bundle: true, minify: true, logLevel: 'warning', legalComments: 'eof', metafile: true };
const node = { ...common, platform: 'node', target: 'node20', format: 'cjs', mainFields: ['module', 'main'] };
const browser = { ...common, platform: 'browser', target: 'es2023' };
const library = { ...common, platform: 'neutral', target: 'es2023', format: 'esm', mainFields: ['module', 'main'] };

const worker = await build({
  ...node,
  entryPoints: ['language-server/src/solving/node-worker.ts'],
  outfile: 'dist/worker.js',
});
const writesAgenda = { define: defineAgendaPage() };
const define = { WORKER_SOURCE: JSON.stringify(readFileSync('dist/worker.js', 'utf8')) };

const results = await Promise.all([
  worker,
  build({ ...browser, entryPoints: ['extension/webview/main.ts'], outfile: 'dist/timeline.js' }),
  build({ ...node, entryPoints: ['language-server/src/exchange/worker/node-worker.ts'], outfile: 'dist/converter.js' }),
  build({
    ...browser,
    entryPoints: ['language-server/src/exchange/worker/browser-worker.ts'],
    outfile: 'dist/converter-web.js',
  }),
  ...Object.entries({ mjs: 'esm', cjs: 'cjs' }).flatMap(([ending, format]) => [
    build({
      ...library,
      format,
      entryPoints: ['language-server/src/library/index.ts'],
      outfile: `dist/library.${ending}`,
      minify: false,
      define,
    }),
    build({
      ...library,
      format,
      entryPoints: ['language-server/src/library/text.ts'],
      outfile: `dist/text.${ending}`,
      platform: 'browser',
    }),
  ]),
  build({ ...node, ...writesAgenda, entryPoints: ['language-server/src/cli/main.ts'], outfile: 'dist/polytask.js' }),
  build({ ...node, entryPoints: ['extension/src/main.ts'], outfile: 'dist/extension.js', external: ['vscode'] }),
  build({ ...browser, entryPoints: ['language-server/src/solving/browser-worker.ts'], outfile: 'dist/worker-web.js' }),
  build({
    ...browser,
    ...writesAgenda,
    entryPoints: ['language-server/src/server/browser-main.ts'],
    outfile: 'dist/server-web.js',
  }),
  build({
    ...browser,
    entryPoints: ['extension/src/browser.ts'],
    outfile: 'dist/extension-web.js',
    format: 'cjs',
    external: ['vscode'],
  }),
]);

writeFileSync('dist/THIRD-PARTY-NOTICES.txt', notices(results.map(({ metafile }) => metafile)));
