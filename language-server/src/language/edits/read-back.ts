import type { ClosedPeriod } from '../../scheduling/model/closures.js';
import type { Resource } from '../../scheduling/model/resource.js';
import type { Changes, Placement } from '../../scheduling/model/solution.js';
import type { Step } from '../../scheduling/model/step.js';
import type { Task, TaskId } from '../../scheduling/model/task.js';
import type { Range } from '../../scheduling/model/time.js';
import type { Analysis } from '../analysis.js';
import type { Entry, Model } from '../model/model.js';
import { readModel } from '../model/read-model.js';
import { writeName } from '../syntax/names.js';
import { applyEdits, type Edit } from './edits.js';

/** What some edits are meant to change, in the ticks of the text before them. All else must mean what it did. */
export interface Intent {
  readonly placements?: Changes;
  readonly terms?: ReadonlyMap<TaskId, Partial<Task>>;
  readonly resources?: readonly Resource[];
  readonly now?: number;
  /** Added after the others that happen once. */
  readonly closed?: readonly ClosedPeriod[];
  readonly renames?: { readonly kind: 'task' | 'resource' | 'template'; readonly from: string; readonly to: string };
}

/** Edits that would not do what they are meant to. The message is for the user. */
export class UnsoundEdit extends Error {
  constructor(override readonly cause: string) {
    super(`Nothing was changed, since the new text would be wrong: ${cause}`);
  }
}

/**
 * Reads the edited text back, and returns the edits if it means what is intended.
 * No text replaces the user's, in the editor or on the disk, without passing here.
 * @throws UnsoundEdit
 */
export function checkEdits<Edits extends readonly Edit[]>(
  analysis: Analysis,
  edits: Edits,
  intent: Intent = {},
): Edits {
  if (edits.length === 0 && intent.placements === undefined) return edits;
  const after = readModel(analysis.parser.fork().parse(applyEdits(analysis.text, edits)), [], analysis.model);
  const cause = new Comparison(analysis.model, after, intent).difference();
  if (cause !== undefined) throw new UnsoundEdit(cause);
  return edits;
}

class Comparison {
  private readonly sameTick: boolean;

  constructor(
    private readonly before: Model,
    private readonly after: Model,
    private readonly intent: Intent,
  ) {
    this.sameTick = before.scale.tick.equals(after.scale.tick);
  }

  difference(): string | undefined {
    const { before, after } = this;
    if (after.flaws.length > before.flaws.length) {
      const known = new Set(before.flaws.map(({ message }) => message));
      return (after.flaws.find(({ message }) => !known.has(message)) ?? after.flaws[0]).message;
    }
    if (!this.sameSettings()) return 'the settings, resources or closed periods would change.';
    // An edit may mend a flaw, and so bring back a task that was left out.
    const entries = new Map(after.entries.map((entry) => [entry.name, entry]));
    if (before.flaws.length === 0 && after.entries.length > before.entries.length) return 'a task would be added.';
    const changed = before.entries.find((entry) => {
      const same = after.entries[entry.id];
      const name = this.renamed('task', entry.name);
      return !this.sameTask(entry, same?.name === name ? same : entries.get(name));
    });
    return changed && `${writeName(changed.name)} would not be as intended.`;
  }

  private sameSettings(): boolean {
    const { before, after } = this;
    return (
      before.scale.unit === after.scale.unit &&
      before.scale.clock?.origin === after.scale.clock?.origin &&
      before.scale.clock?.zone.id === after.scale.clock?.zone.id &&
      this.sameTime(this.intent.now ?? before.now, after.now) &&
      pairwise(before.resourceNames, after.resourceNames, (a, b) => this.renamed('resource', a) === b) &&
      (before.flaws.length > 0 || (this.sameResources() && this.sameCalendar()))
    );
  }

  private sameResources(): boolean {
    return pairwise(
      this.intent.resources ?? this.before.resources,
      this.after.resources,
      (a, b) =>
        a.capacity === b.capacity && this.sameTime(a.cleanup, b.cleanup) && pairwise(a.members ?? [], b.members ?? []),
    );
  }

  private sameCalendar(): boolean {
    const [a, b] = [this.before.calendar, this.after.calendar];
    return (
      JSON.stringify(a.weekly) === JSON.stringify(b.weekly) &&
      pairwise(
        [...a.once, ...(this.intent.closed ?? [])],
        b.once,
        (x, y) =>
          x.resource === y.resource &&
          x.units === y.units &&
          this.sameTime(x.start, y.start) &&
          this.sameTime(x.end, y.end),
      )
    );
  }

  private sameTask({ id, task, body }: Entry, found: Entry | undefined): boolean {
    if (found === undefined) return false;
    const { before, after, intent } = this;
    const terms = intent.terms?.get(id);
    const wanted = terms === undefined ? task : { ...task, ...terms };
    const got = found.task;
    const placement = intent.placements?.has(id) ? intent.placements.get(id) : before.placements[id];
    return (
      this.samePlacement(placement, after.placements[found.id]) &&
      (placement !== undefined || pairwise(wanted.requiredMembers, got.requiredMembers)) &&
      this.sameTime(wanted.release, got.release) &&
      this.sameTime(wanted.due, got.due) &&
      this.sameTime(wanted.deadline, got.deadline) &&
      wanted.blocked === got.blocked &&
      pairwise(wanted.ended, got.ended, (a, b) => a.step === b.step && this.sameTime(a.planned, b.planned)) &&
      before.weightGrain.times(BigInt(wanted.weight)).equals(after.weightGrain.times(BigInt(got.weight))) &&
      pairwise(
        wanted.links,
        got.links,
        (a, b) =>
          this.renamed('task', before.entries[a.after].name) === after.entries[b.after].name && this.sameRange(a, b),
      ) &&
      pairwise(body.stepSyntax, found.body.stepSyntax, (a, b) => a.label === b.label) &&
      pairwise(wanted.steps, got.steps, (a, b) => this.sameStep(a, b))
    );
  }

  private samePlacement(before: Placement | undefined, after: Placement | undefined): boolean {
    if (before === undefined || after === undefined) return before === after;
    return (
      pairwise(before.starts, after.starts, (a, b) => this.sameTime(a, b)) && pairwise(before.members, after.members)
    );
  }

  private sameStep(before: Step, after: Step): boolean {
    return (
      before.kind === after.kind &&
      this.sameRange(before, after) &&
      pairwise(before.demands, after.demands, (a, b) => a.resource === b.resource && a.amount === b.amount)
    );
  }

  private sameRange(before: Range, after: Range): boolean {
    return this.sameTime(before.min, after.min) && this.sameTime(before.max, after.max);
  }

  /** An edit may change the file's finest step, and so every count of ticks. */
  private sameTime(before: number, after: number): boolean {
    if (this.sameTick || !Number.isFinite(before) || !Number.isFinite(after)) return before === after;
    return this.before.scale.amount(before).equals(this.after.scale.amount(after));
  }

  private renamed(kind: 'task' | 'resource', name: string): string {
    const { renames } = this.intent;
    return renames?.kind === kind && renames.from === name ? renames.to : name;
  }
}

function pairwise<T>(a: readonly T[], b: readonly T[], same: (a: T, b: T) => boolean = Object.is): boolean {
  return a.length === b.length && a.every((item, index) => same(item, b[index]));
}
