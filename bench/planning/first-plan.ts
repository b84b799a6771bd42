import { sideBySide } from '../support/measure.js';
import { against, figure, printTable } from '../support/table.js';
import { polytask, printedValue, withFile } from './command.js';
import type { Instance } from './instance.js';
import { coupledTasks, radarTasks } from './seeded.js';

const TASKS = 10_000;
const MOST_OF_CHECK = 3;

function row(instance: Instance): string[] {
  return withFile(instance.text, (file) => {
    const args = ['plan', file, '--objective', instance.objective, '--time-limit', '0'];
    printedValue(instance, polytask([...args, '--json']));
    const { check, plan } = sideBySide({
      check: () => () => polytask(['check', file]),
      plan: () => () => polytask(args),
    });
    return [instance.name, `${figure(check)} ms`, `${figure(plan)} ms`, against(plan / check, MOST_OF_CHECK)];
  });
}

/** Times whole commands, from starting Node to the last line of output. */
export function printFirstPlans(): void {
  const rows = [coupledTasks, radarTasks].map((create) => row(create(TASKS, 1)));
  printTable('A first plan of 10,000 pending tasks', ['', 'check', 'plan --time-limit 0', 'ratio'], rows);
}
