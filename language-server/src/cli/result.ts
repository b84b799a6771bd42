import type { Json } from '../exchange/exact-json.js';
import type { Analysis } from '../language/analysis.js';
import { applyEdits } from '../language/edits/edits.js';
import { placementEdits } from '../language/edits/placement-edits.js';
import { delayAmount, describeDelay } from '../language/model/model.js';
import { type Outcome, succeeded } from '../scheduling/insert/outcome.js';
import { totalDelay } from '../scheduling/model/objective.js';
import { type Solution, withChanges } from '../scheduling/model/solution.js';
import { EXIT, type ExitCode } from './exit.js';
import { rewriteSource, type Source, STANDARD_STREAM, writeOutput } from './files.js';
import { printJson, table, tell } from './output.js';
import { changeRows, movedJson, placementsJson } from './placements.js';

export interface ResultOptions {
  readonly write?: boolean;
  readonly json?: boolean;
}

/** What a command that places tasks has found. */
export interface Result {
  readonly status: Outcome['status'];
  /** Empty after a failure, which changes nothing. */
  readonly solution: Solution;
  readonly seconds: number;
  /** Told once the result is written, and so true. */
  readonly report?: readonly string[];
  /** In place of the line that gives the delay. */
  readonly summary?: string;
  /** More fields for the JSON. */
  readonly details?: Record<string, Json>;
}

/** For a schedule whose errors stop a command before it begins. */
export function refusal(errors: readonly Json[]): Result {
  return { status: 'not-found', solution: new Map(), seconds: 0, details: { diagnostics: errors } };
}

/** Writes the file, prints it, or prints JSON, as the options ask. */
export async function deliver(
  source: Source,
  analysis: Analysis,
  result: Result,
  options: ResultOptions,
): Promise<ExitCode> {
  const { model } = analysis;
  const { status, solution, seconds, details } = result;
  const success = succeeded(result);
  const after = withChanges(model.placements, solution);
  const delay = totalDelay(model.tasks, after);
  const text = applyEdits(source.text, placementEdits(analysis, solution));
  if (success && options.write) await rewriteSource(source, text);
  if (options.json) {
    const moved = movedJson(model, solution);
    printJson({
      status,
      ...placementsJson(model, after),
      moved,
      delay: delayAmount(model, delay),
      seconds,
      ...details,
    });
  } else if (success) {
    if (!options.write) await writeOutput(STANDARD_STREAM, text, source.encoding);
    for (const line of result.report ?? []) tell(line);
    const rows = changeRows(model, solution);
    if (rows.length > 0) tell(table(rows));
    tell(result.summary ?? `The delay is ${describeDelay(model, delay)}.`);
  }
  return success ? EXIT.done : EXIT.failed;
}
