import { LIMITS } from '../language/model/limits.js';
import { DEFAULT_RESOURCE, MACHINE, type Resource, type ResourceId } from '../scheduling/model/resource.js';
import type { ResourceInput, SchedulerOptions } from './input.js';
import { InputError, list, nameIn, whole } from './input-error.js';

/** A schedule's resources by name. */
export class ResourceTable {
  readonly resources: Resource[] = [MACHINE];
  readonly longestCleanup: number;
  private readonly names = ['the default resource'];
  private readonly ids = new Map<string, ResourceId>();
  private readonly takesNewNames: boolean;

  constructor({ resources, calendar }: SchedulerOptions) {
    const fromFile = calendar?.definitions ?? calendar?.resources.slice(1).map((name) => ({ name })) ?? [];
    const declared = [...fromFile, ...list(resources, 'The resources', LIMITS.resources)];
    for (const input of declared) {
      const name = nameIn(input?.name, 'The name of a resource');
      if (this.ids.has(name)) throw new InputError(`Another resource is already named ${name}.`);
      this.enter(name);
    }
    for (const [index, input] of declared.entries()) this.resources[index + 1] = this.read(input, declared);
    this.longestCleanup = this.resources.reduce((longest, { cleanup }) => Math.max(longest, cleanup), 0);
    this.takesNewNames = resources === undefined;
  }

  /** `user` is what names it, for a message. */
  idOf(name: string | undefined, user: string): ResourceId {
    if (name === undefined) return DEFAULT_RESOURCE;
    const id = this.ids.get(name);
    if (id !== undefined) return id;
    nameIn(name, `The resource of ${user}`);
    if (this.takesNewNames) return this.enter(name);
    throw new InputError(`There is no resource named ${name}, which ${user} is on. Add it to the resources.`);
  }

  nameOf(id: ResourceId): string {
    return this.names[id];
  }

  /** The members of a choice, or else the resource alone. */
  membersOf(id: ResourceId): readonly ResourceId[] {
    return this.resources[id].members ?? [id];
  }

  capacityOf(id: ResourceId): number {
    return this.resources[id].capacity;
  }

  private enter(name: string): ResourceId {
    this.ids.set(name, this.names.length);
    this.resources.push(MACHINE);
    return this.names.push(name) - 1;
  }

  private read({ name, capacity, cleanup, members }: ResourceInput, declared: readonly ResourceInput[]): Resource {
    if (members === undefined) {
      return {
        capacity: whole(capacity ?? 1, `The capacity of ${name}`, 1, LIMITS.capacity),
        cleanup: whole(cleanup ?? 0, `The cleanup of ${name}`, 0),
      };
    }
    if (capacity !== undefined || cleanup !== undefined)
      throw new InputError(`${name} is a choice, so it has no capacity or cleanup. Give those to its members.`);
    const ids = list(members, `The members of ${name}`, LIMITS.members).map((member, index) => {
      const id = this.ids.get(nameIn(member, `A member of ${name}`));
      if (id === undefined) throw new InputError(`There is no resource named ${member}, which is a member of ${name}.`);
      if (declared[id - 1].members !== undefined)
        throw new InputError(`${member} is a choice, so it cannot be a member of ${name}. List its members instead.`);
      if (members.indexOf(member) < index) throw new InputError(`${member} is a member of ${name} twice.`);
      return id;
    });
    if (ids.length === 0) throw new InputError(`The choice ${name} needs a member.`);
    return { ...MACHINE, members: ids };
  }
}
