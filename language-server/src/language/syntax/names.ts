import { PolyTerminals } from '../generated/ast.js';

const BARE_NAME = new RegExp(`^(?:${PolyTerminals.NAME.source})$`, 'u');
const ESCAPES: Record<string, string> = { n: '\n', r: '\r', t: '\t' };

/** The text that a NAME or STRING token stands for. A backslash before an ordinary character stays, as in a path. */
export function unquote(token: string): string {
  if (BARE_NAME.test(token)) return token;
  return token.slice(1, -1).replace(/\\([nrt\\"'“”‘’])/g, (_, character: string) => ESCAPES[character] ?? character);
}

export function quote(text: string): string {
  const escaped = text.replace(/[\\"]/g, '\\$&').replace(/\n/g, '\\n').replace(/\r/g, '\\r').replace(/\t/g, '\\t');
  return `"${escaped}"`;
}

/** A name as it is written in a file: quoted only if it must be. */
export function writeName(name: string): string {
  return BARE_NAME.test(name) ? name : quote(name);
}
