import { type Instance, lines } from '../instance.js';
import { makespanInstances, numbers, rows } from './files.js';

export function projects(): Instance[] {
  return makespanInstances('rcpsp-max/values.csv', projectText).map((instance) => ({
    ...instance,
    name: instance.name.replace('/', '-').replace('.SCH', ''),
  }));
}

/** Lags run from start to start. Those from the first dummy are releases, and the last dummy is the makespan. */
function projectText(name: string): string {
  const [[count], ...table] = rows(`rcpsp-max/${name}`).map((line) => numbers(line.replace(/[[\]]/g, '')));
  const activities = table.slice(count + 2, -1).map(([id, , duration, ...demands]) => ({ id, duration, demands }));
  const lags = table
    .slice(0, count + 2)
    .flatMap(([from, , arcs, ...cells]) =>
      cells.slice(0, arcs).map((to, arc) => ({ from, to, lag: cells[arcs + arc] })),
    );
  const tasks = activities.slice(1, -1).map(({ id, duration, demands }) => {
    const terms = lags
      .filter(({ from, to, lag }) => to === id && (from > 0 || lag > 0))
      .map(({ from, lag }) =>
        from === 0 ? ` release ${lag}` : ` after a${from} by ${lag - activities[from].duration} or more`,
      );
    const taken = demands.flatMap((amount, index) => (amount > 0 ? [`${amount} of r${index + 1}`] : []));
    return `task a${id}${terms.join('')} { run ${duration} on ${taken.join(' and ') || 'nothing'} }`;
  });
  const pools = table[table.length - 1].map((capacity, index) => `resource r${index + 1} capacity ${capacity}`);
  // A run that named no resource would take the default one.
  const spare = tasks.some((task) => task.includes('nothing')) ? [`resource nothing capacity ${count}`] : [];
  return lines([...pools, ...spare, ...tasks]);
}
