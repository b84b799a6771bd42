// Automated laboratories: a task for each operation, and a pool for each type of machine.
import { type Instance, lines, upTo } from '../instance.js';
import { exists, list, readValues, tsvRows } from './files.js';

/** The rows of one of a laboratory's tables, each led by its job. */
type Table = (name: string) => string[][];

/** What the data's README reports of CP-SAT, where that is better than the authors' own value. */
const REPORTED: Record<string, Pick<Instance, 'lower' | 'reference'>> = {
  Gu2016_N5: { lower: 303, reference: 303 },
  qPCR_N5: { lower: 150, reference: 150 },
  RNAseq_N5: { reference: 981 },
  qPCR_RNAseq_N5_N5: { reference: 989 },
  RNAseq_N10_min: { reference: 3288 },
};

export function slab(): Instance[] {
  return instancesIn('slab', (folder) => {
    const [[jobs]] = tsvRows(`${folder}/config.tsv`);
    const table: Table = (name) =>
      upTo(Number(jobs)).flatMap((job) => tsvRows(`${folder}/${name}.tsv`).map((row) => [`${job + 1}`, ...row]));
    const machines = tsvRows(`${folder}/machines.tsv`).map(([type]) => type);
    return { text: laboratoryText(machines, table) };
  });
}

export function sagas(): Instance[] {
  const instances = instancesIn('sagas', (folder) => {
    const table: Table = (name) => tsvRows(`${folder}/${name}.tsv`);
    const machines = table('machines').map(([, type]) => type);
    const text = laboratoryText(machines, table);
    if (!exists(`${folder}/best_schedule.tsv`)) return { text };
    const starts = new Map(table('best_schedule').map(([job, operation, start]) => [nameOf(job, operation), start]));
    return { text, scheduled: laboratoryText(machines, table, starts) };
  });
  return instances.map((instance) => ({ ...instance, ...REPORTED[instance.name] }));
}

function instancesIn(family: string, read: (folder: string) => Pick<Instance, 'text' | 'scheduled'>): Instance[] {
  const values = readValues(`${family}/values.csv`);
  return list(family)
    .filter((name) => exists(`${family}/${name}/operations.tsv`))
    .map((name) => ({ name, objective: 'makespan', ...read(`${family}/${name}`), ...values.get(name) }));
}

const nameOf = (job: string, operation: string) => `j${job}-${operation}`;

/** `machines` holds the type of each. */
function laboratoryText(machines: readonly string[], table: Table, starts?: ReadonlyMap<string, string>): string {
  const pools = [...new Set(machines)].map(
    (type) => `resource type-${type} capacity ${machines.filter((each) => each === type).length} cleanup 1`,
  );
  const operations = table('operations').map(([job, id, type, minutes]) => ({
    name: nameOf(job, id),
    type,
    minutes: Number(minutes),
  }));
  const links = linksOf(table, new Map(operations.map(({ name, minutes }) => [name, minutes])));
  const tasks = operations.map(({ name, type, minutes }) => {
    const terms = links
      .filter(({ to }) => to === name)
      .map(({ from, min, max }) => ` after ${from} by ${min} ${max === Infinity ? 'or more' : `to ${max}`}`);
    return `task ${name}${starts ? ` at ${starts.get(name)}` : ''}${terms.join('')} { run ${minutes} on type-${type} }`;
  });
  return lines(['unit min', ...pools, ...tasks]);
}

/** One link for each pair of operations that an order or a time constraint ties. */
function linksOf(table: Table, minutes: ReadonlyMap<string, number>) {
  const links = new Map<string, { from: string; to: string; min: number; max: number }>();
  const narrow = (from: string, to: string, min: number, max: number) => {
    const known = links.get(`${from} ${to}`) ?? { min, max };
    links.set(`${from} ${to}`, { from, to, min: Math.max(min, known.min), max: Math.min(max, known.max) });
  };
  for (const [job, first, second] of table('dependency')) narrow(nameOf(job, first), nameOf(job, second), 0, Infinity);
  for (const [job, first, firstPoint, second, secondPoint, within] of table('tcmb')) {
    const [from, to] = [nameOf(job, first), nameOf(job, second)];
    // A link runs from an end to a start, and the other points lie further apart than those.
    const further =
      (firstPoint === 'start' ? Number(minutes.get(from)) : 0) + (secondPoint === 'end' ? Number(minutes.get(to)) : 0);
    narrow(from, to, -Number(within) - further, Number(within) - further);
  }
  return [...links.values()];
}
