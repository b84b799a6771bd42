// What `import … from 'polytask'` gives. It must never load the parser.
export type { Algorithm } from '../scheduling/insert/insert.js';
export type { Objective } from '../scheduling/plan/cost.js';
export {
  type ClosedInput,
  InputError,
  type PlacedTask,
  type SchedulerOptions,
  type Step,
  type TaskInput,
} from './input.js';
export { type PlanInput, plan } from './plan.js';
export type { Planning, PlanOptions } from './plan-types.js';
export { type Insertion, type InsertOptions, type Move, Scheduler } from './scheduler.js';
