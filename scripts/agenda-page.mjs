// The agenda's page carries its script and its style within it, so every bundle that writes the page holds them as text.
import { createHash } from 'node:crypto';
import { fileURLToPath } from 'node:url';
import { buildSync } from 'esbuild';

function bundle(name) {
  const entry = fileURLToPath(new URL(`../language-server/src/agenda/browser/${name}`, import.meta.url));
  // A phone's browser may be some years old.
  const target = ['chrome100', 'firefox100', 'safari15'];
  return buildSync({ entryPoints: [entry], bundle: true, minify: true, write: false, target }).outputFiles[0].text;
}

function hash(source) {
  return `'sha256-${createHash('sha256').update(source).digest('base64')}'`;
}

/** For the `define` of a bundler. */
export function defineAgendaPage() {
  const [script, style] = [bundle('main.ts'), bundle('page.css')];
  const policy = `default-src 'none'; script-src ${hash(script)}; style-src ${hash(style)}; base-uri 'none'; form-action 'none'`;
  return { AGENDA_PAGE: JSON.stringify({ script, style, policy }) };
}
