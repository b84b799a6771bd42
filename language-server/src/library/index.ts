// What `import … from 'polytask'` gives. It must never load the parser.
export type { Algorithm } from '../scheduling/insert/insert.js';
export type { Objective } from '../scheduling/plan/cost.js';
export type { Concession } from './concession-types.js';
export type {
  ClosedInput,
  Demand,
  EndedInput,
  IdleStep,
  LinkInput,
  PlacedTask,
  ResourceInput,
  RunStep,
  SchedulerOptions,
  Step,
  TaskInput,
} from './input.js';
export { InputError } from './input-error.js';
export type { GroupInsertion, Insertion, InsertOptions, Offer, Repair, RepairOptions } from './insertion-types.js';
export { type PlanInput, plan } from './plan.js';
export type { Planning, PlanOptions } from './plan-types.js';
export type { AgendaStep, Move, Placement, Placements, Violation } from './result-types.js';
export { Scheduler } from './scheduler.js';
