import { type Demand, type Resource, type ResourceId, resourceAt } from './resource.js';
import type { Step } from './step.js';
import { summed, type Use, usesOf } from './uses.js';

/** The choices of one task that share a member, and so must be made together. Most stand alone. */
export class ChoiceGroup {
  /** Every resource that one of them can take. */
  readonly reach: ReadonlySet<ResourceId>;
  private readonly known = new Map<ResourceId | string, readonly Use[]>();

  /** `places` says where each of `choices` stands among all the task's choices. */
  constructor(
    readonly choices: readonly ResourceId[],
    readonly places: readonly number[],
    private readonly steps: readonly Step[],
    private readonly resources: readonly Resource[],
  ) {
    this.reach = new Set(choices.flatMap((choice) => membersOf(resources, choice)));
  }

  get modeCount(): number {
    return this.choices.reduce((count, choice) => count * membersOf(this.resources, choice).length, 1);
  }

  /** Every way to pick one member of each choice. */
  modes(): ResourceId[][] {
    return this.choices.reduce<ResourceId[][]>(
      (modes, choice) => modes.flatMap((mode) => membersOf(this.resources, choice).map((member) => [...mode, member])),
      [[]],
    );
  }

  /** The group's share of the members that a task has chosen. */
  modeOf(members: readonly ResourceId[]): ResourceId[] {
    return this.places.map((place) => members[place]);
  }

  /** All that the task takes within the group's reach, with what it names outright. */
  usesIn(mode: readonly ResourceId[]): readonly Use[] {
    const key = mode.length === 1 ? mode[0] : mode.join();
    let uses = this.known.get(key);
    if (uses === undefined) {
      uses = usesOf(this.steps, this.resources, (step) => this.demandsIn(mode, step));
      this.known.set(key, uses);
    }
    return uses;
  }

  private demandsIn(mode: readonly ResourceId[], { demands }: Step): readonly Demand[] {
    const chosen = demands.map(({ resource, amount }) => ({
      resource: mode[this.choices.indexOf(resource)] ?? resource,
      amount,
    }));
    return summed(chosen.filter(({ resource }) => this.reach.has(resource)));
  }
}

function membersOf(resources: readonly Resource[], choice: ResourceId): readonly ResourceId[] {
  return resourceAt(resources, choice).members ?? [];
}

export function groupChoices(
  choices: readonly ResourceId[],
  steps: readonly Step[],
  resources: readonly Resource[],
): ChoiceGroup[] {
  let groups: ChoiceGroup[] = [];
  for (const [place, choice] of choices.entries()) {
    const joined = groups.filter(({ reach }) => membersOf(resources, choice).some((member) => reach.has(member)));
    const places = [...joined.flatMap((group) => group.places), place];
    const together = places.map((each) => choices[each]);
    groups = [
      ...groups.filter((group) => !joined.includes(group)),
      new ChoiceGroup(together, places, steps, resources),
    ];
  }
  return groups;
}
