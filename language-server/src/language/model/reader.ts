import { type Demand, MACHINE, type Resource, type ResourceId } from '../../scheduling/model/resource.js';
import { count } from '../messages/phrases.js';
import { closest } from '../messages/spelling.js';
import { writeName } from '../syntax/names.js';
import { changeTo, type DemandSyntax, type Flaw, type Word } from '../syntax/syntax.js';
import { readCount } from '../time/decimal.js';
import { asTimeOfDay } from '../time/everyday.js';
import type { TimeScale } from '../time/time-scale.js';
import { orUndefined } from '../value-error.js';
import type { Flaws } from './flaws.js';
import { LIMITS } from './limits.js';

const DECLARATION_ENDS = { resource: '', template: ' { run 1 }', task: ' { run 1 }' };

/** Reads the values and references in a file's statements. Each method gives undefined once it has recorded a flaw. */
export class Reader {
  /** By id. Each is a plain machine until `define` says otherwise. */
  readonly resources: Resource[];
  hasChoices = false;
  longestCleanup = 0;
  private readonly resourceIds: Map<string, ResourceId>;
  private readonly guesses = new Map<string, string | undefined>();

  /** `resourceNames` are by id. The first is that of the default resource, and is empty. */
  constructor(
    readonly scale: TimeScale,
    readonly flaws: Flaws,
    readonly resourceNames: readonly string[],
  ) {
    this.resourceIds = new Map(resourceNames.map((name, id) => [name, id] as const).slice(1));
    this.resources = resourceNames.map(() => MACHINE);
  }

  define(id: ResourceId, resource: Resource): void {
    this.resources[id] = resource;
    this.longestCleanup = Math.max(this.longestCleanup, resource.cleanup);
    this.hasChoices ||= resource.members !== undefined;
  }

  time(word: Word): number | undefined {
    const { scale, flaws } = this;
    const ticks = flaws.read(word, (text) => scale.ticks(text));
    const meant = ticks === undefined && scale.clock ? asTimeOfDay(word.text) : undefined;
    if (meant !== undefined && orUndefined(() => scale.clock?.read(meant))) {
      const flaw = flaws.all.pop() as Flaw;
      const message = `${flaw.message.replace(/\.?$/, '.')} For the time of day, write ${meant}.`;
      flaws.all.push({ ...flaw, message, fixes: [changeTo(word, meant)] });
    }
    return ticks;
  }

  duration(word: Word): number | undefined {
    return this.flaws.read(word, (text) => this.scale.elapsed(text));
  }

  resource(word: Word): number | undefined {
    return this.resolve('resource', word, this.resourceIds);
  }

  /** What follows an `on`, in its order. */
  demands(written: readonly DemandSyntax[]): Demand[] | undefined {
    const extra = written.at(LIMITS.demands);
    if (extra !== undefined) {
      this.flaws.add(extra, 'limit', `One 'on' may name at most ${count(LIMITS.demands, 'resource')}.`);
      return undefined;
    }
    const demands = written.map((each) => {
      const resource = this.resource(each.resource);
      const amount = each.count === undefined ? 1 : this.flaws.read(each.count, (text) => readCount('of', text));
      return resource === undefined || amount === undefined ? undefined : { resource, amount };
    });
    return demands.every((demand) => demand !== undefined) ? demands : undefined;
  }

  resolve<T>(kind: keyof typeof DECLARATION_ENDS, word: Word, declared: ReadonlyMap<string, T>): T | undefined {
    if (declared.has(word.text)) return declared.get(word.text);
    const name = writeName(word.text);
    const key = `${kind} ${name}`;
    // Each guess reads every declared name, so a file that is wrong throughout gets only so many.
    if (!this.guesses.has(key) && this.guesses.size < 100) this.guesses.set(key, closest(word.text, declared.keys()));
    const guess = this.guesses.get(key);
    const advice =
      guess === undefined ? `Declare it, as in: ${key}${DECLARATION_ENDS[kind]}` : `Did you mean ${writeName(guess)}?`;
    this.flaws.add(word, `unknown-${kind}`, `No ${kind} is named ${name}. ${advice}`);
    return undefined;
  }
}
