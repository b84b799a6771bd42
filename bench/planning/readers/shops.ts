import { type Instance, lines, upTo } from '../instance.js';
import { csvRows, makespanInstances, numbers, read, rows } from './files.js';

interface Operation {
  readonly machine: string;
  readonly duration: number;
}

type Job = readonly Operation[];

/** An operation of length 0 takes no machine, so it is left out. */
function readJobs(path: string): Job[] {
  return rows(path)
    .slice(1)
    .map(numbers)
    .map((cells) =>
      upTo(cells.length / 2)
        .map((index) => ({ machine: `m${cells[2 * index]}`, duration: cells[2 * index + 1] }))
        .filter(({ duration }) => duration > 0),
    );
}

/** `waitAfter` gives the step between an operation and the next, and `also` what each takes beside its machine. */
function shopText(jobs: readonly Job[], waitAfter = (_machine: string) => '', also = ''): string {
  const machines = new Set(jobs.flat().map(({ machine }) => `resource ${machine}`));
  const tasks = jobs.map((job, id) => {
    const steps = job.map(({ machine, duration }, index) => {
      return `run ${duration} on ${machine}${also}${index < job.length - 1 ? waitAfter(machine) : ''}`;
    });
    return `task t${id + 1} { ${steps.join(' ')} }`;
  });
  return lines([...machines, ...tasks]);
}

const freeWait = () => ' idle 0 or more';

export function noWaitShops(): Instance[] {
  return csvRows('no-wait/makespans.csv').map(([name, makespan]): Instance => {
    return { name, objective: 'makespan', text: shopText(readJobs(`no-wait/${name}`)), reference: Number(makespan) };
  });
}

export function jobShops(): Instance[] {
  const textOf = (name: string) => shopText(readJobs(`job-shop/${name}.txt`), freeWait);
  return makespanInstances('job-shop/values.csv', textOf);
}

export function blockingShops(): Instance[] {
  const textOf = (name: string) =>
    shopText(readJobs(`job-shop/${name}.txt`), (machine) => `${freeWait()} on ${machine}`);
  return makespanInstances('job-shop/values-blocking.csv', textOf);
}

export function operatorShops(): Instance[] {
  const textOf = (name: string) => {
    const [shop, operators] = name.split('_');
    const tasks = shopText(readJobs(`job-shop/${shop}.txt`), freeWait, ' and operator');
    return `resource operator capacity ${Number.parseInt(operators, 10)}\n${tasks}`;
  };
  return makespanInstances('job-shop/values-operators.csv', textOf);
}

export function flowShops(): Instance[] {
  const textOf = (name: string) => {
    const [jobs, machines, ...durations] = numbers(read(`no-wait-flow-shop/${name}.txt`));
    const jobAt = (job: number) =>
      upTo(machines).map((machine) => ({ machine: `m${machine}`, duration: durations[job * machines + machine] }));
    return shopText(upTo(jobs).map(jobAt));
  };
  return makespanInstances('no-wait-flow-shop/values.csv', textOf);
}

export function flexibleShops(): Instance[] {
  return makespanInstances('flexible-job-shop/values.csv', flexibleText);
}

function flexibleText(name: string): string {
  const [[, machines], ...jobs] = rows(`flexible-job-shop/${name}.txt`).map(numbers);
  const resources = new Set(upTo(machines).map((index) => `resource m${index + 1}`));
  const tasks = jobs.flatMap(([operations, ...cells], job) =>
    upTo(operations).map((index) => {
      const [, ...pairs] = cells.splice(0, 1 + 2 * cells[0]);
      const members = [...new Set(pairs.filter((_, place) => place % 2 === 0))].sort((a, b) => a - b);
      const resource = `m${members.join('-')}`;
      if (members.length > 1) resources.add(`resource ${resource} is m${members.join(' or m')}`);
      const link = index > 0 ? ` after j${job + 1}-${index}` : '';
      return `task j${job + 1}-${index + 1}${link} { run ${pairs[1]} on ${resource} }`;
    }),
  );
  return lines([...resources, ...tasks]);
}
