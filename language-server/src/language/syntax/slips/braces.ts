import { type Edit, lineEnding } from '../../edits/edits.js';
import { opensStep } from '../grammar-states.js';
import { isInBody, onOneLine, type Read, type Scene, type Slip } from './slip.js';

/** A brace that is missing, or one too many. */
export function unpairedBrace(scene: Scene): Slip | undefined {
  const { before, ahead } = scene;
  const [previous, found] = [before.at(-1), ahead[0]];
  const fix = (title: string, edits: Edit[]) => [{ title, edits, preferred: true }];
  if (previous === undefined) {
    if (found?.kind !== '}') return undefined;
    return { fixes: fix("Remove this '}'", [{ start: found.start, end: found.end, text: '' }]), readAs: [] };
  }
  if (found === undefined) {
    if (!isInBody(scene) || previous.state.needs !== undefined || before.at(-2)?.kind === 'repeat') return undefined;
    return { fixes: fix("Add the missing '}'", closings(scene)) };
  }
  if (isInBody(scene) || !opensStep(found.kind) || !/^(task|template)$/.test(before[0].kind)) return undefined;
  if (previous.state.needs !== undefined || before.some(({ kind }) => kind === 'uses')) return undefined;
  const opening = { start: previous.end, end: previous.end, text: ' {' };
  const depth = ahead.reduce((sum, { kind }) => sum + Number(kind === '{') - Number(kind === '}'), 0);
  if (depth < 0) return { fixes: fix("Add the missing '{'", [opening]) };
  const { end } = ahead[ahead.length - 1];
  const closing = { start: end, end, text: onOneLine(scene, previous, found) ? ' }' : `${lineEnding(scene.source)}}` };
  return { fixes: fix('Put the steps between braces', [opening, closing]) };
}

/** The indentation shows where a `repeat` was meant to end. What it leaves open ends with the statement. */
function closings(scene: Scene): Edit[] {
  const { source, before } = scene;
  const indentOf = ({ start }: Read): string =>
    /^[ \t]*/.exec(source.slice(source.lastIndexOf('\n', start) + 1, start))?.[0] ?? '';
  let missing = before.reduce((sum, { kind }) => sum + Number(kind === '{') - Number(kind === '}'), 0);
  const edits: Edit[] = [];
  const open: { indent: string; isSpread: boolean }[] = [];
  const close = ({ end }: Read): void => {
    const { indent, isSpread } = open.pop() as (typeof open)[number];
    const text = isSpread ? `${lineEnding(source)}${indent}}` : ' }';
    const last = edits.at(-1);
    if (last?.start === end) edits[edits.length - 1] = { ...last, text: last.text + text };
    else edits.push({ start: end, end, text });
    missing--;
  };
  const isIndented = before.some(
    (token, index) => index > 0 && !onOneLine(scene, before[index - 1], token) && indentOf(token),
  );
  for (const [index, token] of before.entries()) {
    const startsLine = index > 0 && !onOneLine(scene, before[index - 1], token);
    if (isIndented && startsLine && (opensStep(token.kind) || token.kind === '}')) {
      const depth = indentOf(token).length + Number(token.kind === '}');
      while (missing > 0 && open.length > 1 && depth <= open[open.length - 1].indent.length) close(before[index - 1]);
    }
    if (token.kind === '}') open.pop();
    if (token.kind !== '{') continue;
    const next = before[index + 1];
    open.push({ indent: indentOf(token), isSpread: next !== undefined && !onOneLine(scene, token, next) });
  }
  while (open.length > 0) close(before[before.length - 1]);
  return edits;
}
