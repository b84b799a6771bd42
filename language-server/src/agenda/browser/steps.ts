/** One run, as the page lists it. Its times are in milliseconds since time 0, or NaN in a file with no unit. */
export class Step {
  readonly key: string;
  readonly start: number;
  readonly end: number;
  readonly box: HTMLInputElement;

  constructor(readonly row: HTMLElement) {
    this.key = row.dataset.key ?? '';
    this.start = Number(row.dataset.start);
    this.end = Number(row.dataset.end);
    this.box = find(row, 'input');
  }

  get isDone(): boolean {
    return this.box.checked;
  }

  text(cell: 'start' | 'task' | 'label' | 'resources' | 'leeway'): string {
    return find(this.row, `.${cell} bdi`).textContent ?? '';
  }
}

export function find<T extends HTMLElement>(within: ParentNode, selector: string): T {
  const found = within.querySelector<T>(selector);
  if (found === null) throw new Error(`The page has no ${selector}.`);
  return found;
}

/** The steps that are not done, seen from one time. */
export interface Outlook {
  readonly current: readonly Step[];
  /** All those that start soonest. */
  readonly next: readonly Step[];
  /** How many are over, and were never ticked. */
  readonly passed: number;
}

/** With no clock, the next step is the first that is not done. */
export function outlookAt(steps: readonly Step[], time: number | undefined): Outlook {
  const open = steps.filter(({ isDone }) => !isDone);
  if (time === undefined) return { current: [], next: open.slice(0, 1), passed: 0 };
  const soonest = open.find(({ start }) => start > time)?.start;
  return {
    current: open.filter(({ start, end }) => start <= time && time < end),
    next: open.filter(({ start }) => start === soonest),
    passed: open.filter(({ end }) => end <= time).length,
  };
}
