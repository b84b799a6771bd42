import { Analysis } from '../../src/language/analysis.js';
import { applyEdits } from '../../src/language/edits/edits.js';
import { endingEdits } from '../../src/language/edits/ended-edits.js';
import { quote } from '../../src/language/syntax/names.js';
import { Random } from '../support/random.js';

const PIECES = [
  ...'=+-@\t\r\n\'",;| \u00A0\uFEFF“”„\\{}é日😀a1',
  ...['\r\n', '//', 'task', 'start', 'sep=', '1,250', 'n/a', 'Wait', 'Total', '30-45', 'polytask 2'],
  ...['and', ' and ', '2 of ', 'of', ' or ', ' is ', ' by ', 'more', ' capacity 2', ' Cleanup ', 'after', 'with'],
];

/** A schedule with no flaw, but with awkward names, and times that need not fit. If `flexible`, it mixes every construct. */
export function randomSchedule(seed, flexible) {
  const random = new Random(seed);
  const pick = (items) => items[random.int(0, items.length - 1)];
  const some = (most, make) => Array.from({ length: random.int(0, most) }, make);
  const maybe = (make) => (random.chance(0.4) ? make() : '');
  const perhaps = (make) => (flexible ? maybe(make) : '');
  const unique = (items) => [...new Set(items)];
  const text = () => quote(pick(PIECES) + some(3, () => pick(PIECES)).join(''));

  const kind = pick(['plain', 'unit', 'seconds', 'clock']);
  const number = () => `${random.int(1, 1500)}${maybe(() => `.${random.int(1, 999)}`)}`;
  const suffix = () =>
    kind === 'seconds' || (kind !== 'plain' && random.chance(0.4)) ? pick(['s', ' min', 'ms', 'h']) : '';
  const duration = () => number() + suffix();
  const clock = () => `${maybe(() => `2027-10-${random.int(29, 31)} `)}${random.int(3, 23)}:${random.int(10, 59)}`;
  const time = () => (kind === 'clock' && random.chance(0.6) ? clock() : `${maybe(() => '-')}${duration()}`);
  const range = (sign = '') => {
    const [least, unit] = [random.int(0, 90), suffix()];
    const mixed = ['unit', 'clock'].includes(kind) ? [`${sign}${least}ms to 2`, `${sign}${least}ms to 100s`] : [];
    const bounded = `${sign}${least}${maybe(() => unit)} to ${least + random.int(1, 90)}${unit}`;
    return pick([bounded, bounded, `${sign}${duration()} or more`, ...mixed]);
  };

  const machines = unique(some(flexible ? 5 : 3, text));
  const pools = machines.filter(() => flexible && random.chance(0.5));
  const choices = new Map(
    unique(some(flexible && machines.length > 1 ? 2 : 0, text))
      .filter((name) => !machines.includes(name))
      .map((name) => [name, unique([pick(machines.slice(1)), machines[0], pick(machines)])]),
  );
  const resources = [...machines, ...choices.keys()];
  const on = (named = []) => {
    if (resources.length === 0 || random.chance(0.4)) return '';
    const taken = unique([pick(resources), ...some(flexible ? 2 : 0, () => pick(resources))]);
    // A choice beside its own member could ask more of a machine than it has.
    const apart = taken.some((name) => choices.has(name)) ? taken.slice(0, 1) : taken;
    named.push(...apart.filter((name) => choices.has(name)));
    return ` on ${apart.map((name) => (pools.includes(name) ? maybe(() => `${random.int(1, 3)} of `) : '') + name).join(' and ')}`;
  };

  const body = () => {
    const named = [];
    let stretches = 0;
    const run = () => `run ${duration()}${on(named)} ${maybe(text)}`;
    const idle = (length) => `idle ${length}${perhaps(() => on(named))} ${perhaps(text)} `;
    const exact = () => idle(flexible && random.chance(0.2) ? '0' : duration());
    const stretch = (times) => {
      stretches += times;
      return idle(range());
    };
    const step = (times) => `${run()} ${maybe(exact)}${perhaps(() => stretch(times))}${perhaps(exact)}`;
    const steps = `{ ${some(2, () => step(1)).join(' ')} ${maybe(() => `repeat 2 { ${step(2)} }`)} ${run()} }`;
    return { steps, stretches, named: unique(named) };
  };
  const template = body();
  const names = unique([text(), ...some(4, text)]);
  // Links that form a tree cannot contradict each other.
  const unfollowed = [];
  const task = (name) => {
    const { steps, stretches, named } = random.chance(0.5) ? body() : { ...template, steps: 'uses t' };
    const isPlaced = random.chance(0.7);
    const place = isPlaced
      ? `at ${time()} ${some(stretches, () => `then ${time()}`).join(' ')} ${maybe(() => 'blocked')}`
      : '';
    const members = named
      .slice(0, isPlaced ? undefined : random.int(0, named.length))
      .map((choice) => pick(choices.get(choice)));
    const links = unfollowed
      .splice(0, flexible ? random.int(0, 3) : 0)
      .map(
        (other) =>
          `after ${other} ${pick(['', `by ${range()}`, `by ${range('-')}`, `by ${maybe(() => '-')}${duration()}`])}`,
      );
    unfollowed.push(name);
    const terms = ['release', 'due', 'deadline'].map((key) => maybe(() => `${key} ${time()}`));
    const chosen = members.length > 0 ? `with ${members.join(' and ')}` : '';
    return ['task', name, place, chosen, ...links, ...terms, maybe(() => `weight ${number()}`), steps].join(' ');
  };
  const lines = [
    ['unit', 'clock'].includes(kind) ? `unit ${pick(['s', 'min', 'h'])}` : '',
    kind === 'clock' ? `origin 2027-10-30 08:00 "Europe/Paris" closed 22:00 to 6am every mon-fri sun${on()}` : '',
    maybe(() => `now ${time()}`),
    // With units to spare, no step has to wait for its own cleanup.
    ...machines.map(
      (name) =>
        `resource ${name} ${pools.includes(name) ? `capacity ${random.int(100, 109)} ${maybe(() => `cleanup ${duration()}`)}` : ''}`,
    ),
    ...[...choices].map(([name, members]) => `resource ${name} is ${members.join(' or ')}`),
    ...some(3, (_, index) => `closed -${duration()} to ${index + 1}${kind === 'plain' ? '' : 'h'}${on()}`),
    `template t ${template.steps}`,
    ...names.map(task),
  ];
  return inTurn(lines.join('\n'));
}

/** A `then` may be too early, but not so that it is a flaw. Those go, with the ones after them. */
function inTurn(text) {
  const { syntax, model } = new Analysis(text);
  const edits = syntax.byKind.task.flatMap(({ thens }) => {
    const first = thens.find(({ start }) => model.flaws.some((flaw) => flaw.start === start));
    return first === undefined ? [] : { start: first.start, end: thens.at(-1).end, text: '' };
  });
  return applyEdits(text, edits);
}

/** The same schedule, far on in time, with some of its runs ended early or late. */
export function withEnds(schedule, seed) {
  const random = new Random(seed);
  const { scale } = new Analysis(schedule).model;
  let text = inTurn(`now 100000${scale.unit ? 'h' : ''}\n${schedule.replace(/^now .*$/m, '')}`);
  for (let round = 0; round < 2; round++) {
    const analysis = new Analysis(text);
    const edits = analysis.model.entries.flatMap(({ id, task }) => {
      const starts = analysis.model.placements[id]?.starts;
      const last = task.runs.findLastIndex(({ step }) => step === task.ended.at(-1)?.step);
      if (starts === undefined || last === task.runs.length - 1) return [];
      const run = random.int(last + 1, task.runs.length - 1);
      const { part, offset, endOffset } = task.runs[run];
      const length = Math.ceil(((endOffset - offset) * random.int(1, 4)) / 2);
      return endingEdits(analysis, id, run, starts[part] + offset + length);
    });
    text = applyEdits(text, edits);
  }
  return text;
}
