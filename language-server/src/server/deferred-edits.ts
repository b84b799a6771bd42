import type { Command } from 'vscode-languageserver';
import type { Deferred } from '../features/code-actions.js';
import type { Analysis } from '../language/analysis.js';

/** Its arguments are the document and a ticket. */
export const APPLY_ACTION_COMMAND = 'polytask.applyAction';

/** For one text: several of the longest menus. */
const MOST_KEPT = 500;

/** The edits of actions that are worked out and checked only once they are chosen. They go when their text does. */
export class DeferredEdits {
  private readonly kept = new WeakMap<Analysis, Map<number, Deferred>>();
  private tickets = 0;

  keep(analysis: Analysis, action: Deferred): Command {
    const kept = this.kept.get(analysis) ?? new Map<number, Deferred>();
    this.kept.set(analysis, kept.set(++this.tickets, action));
    const [oldest] = kept.keys();
    if (kept.size > MOST_KEPT) kept.delete(oldest);
    return { title: action.title, command: APPLY_ACTION_COMMAND, arguments: [analysis.document.uri, this.tickets] };
  }

  find(analysis: Analysis, ticket: number): Deferred | undefined {
    return this.kept.get(analysis)?.get(ticket);
  }
}
