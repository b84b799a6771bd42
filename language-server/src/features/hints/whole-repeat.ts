import type { Analysis } from '../../language/analysis.js';
import { writeName } from '../../language/syntax/names.js';
import type { RepeatSyntax, StatementSyntax } from '../../language/syntax/syntax.js';
import type { Hint } from './hint.js';

/** A `repeat` that is all of a body, unless a run of it is on record as ended. */
export function wholeRepeat({ syntax }: Analysis, statement: StatementSyntax): RepeatSyntax | undefined {
  if (!('body' in statement) || statement.body?.steps.length !== 1) return undefined;
  const [step] = statement.body.steps;
  if (step.kind !== 'repeat' || !/^\d+$/.test(step.count.text) || Number(step.count.text) < 2) return undefined;
  const users =
    statement.kind === 'task'
      ? [statement]
      : syntax.statements.filter((each) => each.kind === 'task' && each.template?.text === statement.name.text);
  return users.some((user) => user.kind === 'task' && user.ended.length > 0) ? undefined : step;
}

export function repeatHints(analysis: Analysis, statement: StatementSyntax): Hint[] {
  const repeat = wholeRepeat(analysis, statement);
  if (repeat === undefined || !('name' in statement)) return [];
  const { count, start } = repeat;
  const name = statement.name.text;
  const example = `task ${writeName(`${name}-1`)} uses ${writeName(name)}`;
  const message = `This is one chain: its ${count.text} rounds follow one after the other. For ${count.text} samples that each move on their own, put the steps in a template and give each sample a task, as in: ${example}`;
  return [{ start, end: count.end, code: 'one-chain', message, fixes: [] }];
}
