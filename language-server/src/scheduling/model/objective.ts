import { exactDelay, PENDING, type Task } from './task.js';

/** The delay C of the tasks that have a start. */
export function totalDelay(tasks: readonly Task[], starts: readonly number[]): bigint {
  let sum = 0n;
  tasks.forEach((task, id) => {
    if (starts[id] !== PENDING && starts[id] + task.length > task.due) sum += exactDelay(task, starts[id]);
  });
  return sum;
}
