import type { Keyword } from './scanner.js';

interface Help {
  readonly meaning: string;
  /** What must come right after it, and an example. */
  readonly needs?: string;
}

/** What completions and error messages say of each keyword. */
export const HELP: Record<Keyword, Help> = {
  task: { meaning: 'A rigid chain of runs and idle periods.', needs: 'a name, as in: task scan at 0 { run 2 }' },
  unit: { meaning: 'What a bare number counts.', needs: 'a unit, as in: unit min' },
  now: { meaning: 'The present. Tasks that start earlier cannot move.', needs: 'a time, as in: now 0' },
  at: { meaning: 'The start. A task without one is pending.', needs: 'a time, as in: at 5' },
  release: { meaning: 'The task starts no earlier.', needs: 'a time, as in: release 5' },
  due: { meaning: 'Soft: ending later adds to the delay.', needs: 'a time, as in: due 20' },
  deadline: { meaning: 'Hard: the task must end by then.', needs: 'a time, as in: deadline 20' },
  weight: { meaning: 'What each unit of lateness adds to the delay.', needs: 'a number, as in: weight 2' },
  blocked: { meaning: 'The task never moves.' },
  run: { meaning: 'Work that takes a resource.', needs: 'a duration, as in: run 2' },
  origin: {
    meaning: 'The moment that is time 0, and its time zone.',
    needs: 'a date and time, as in: origin 2027-03-27 08:00 "Europe/Paris"',
  },
  resource: { meaning: 'Something that does one run at a time.', needs: 'a name, as in: resource washer' },
  closed: {
    meaning: 'A period in which nothing may run.',
    needs: "a period, such as '12:00 to 13:00 daily' or 'every sat sun'",
  },
  to: { meaning: 'The end of the closed period.', needs: 'a time, as in: closed 12:00 to 13:00' },
  daily: { meaning: 'The period comes back every day.' },
  every: { meaning: 'The period comes back on these weekdays.', needs: 'weekdays, as in: every mon-fri' },
  on: { meaning: 'The resource.', needs: 'a resource, as in: on washer' },
  template: { meaning: 'A body that tasks can share.', needs: 'a name, as in: template elisa { run 2 }' },
  uses: { meaning: 'The template that gives the body.', needs: 'a template, as in: uses elisa' },
  capacity: { meaning: 'How many equal units the resource has.', needs: 'a number, as in: capacity 8' },
  cleanup: {
    meaning: 'How long a unit stays taken after a task gives it back.',
    needs: 'a duration, as in: cleanup 2',
  },
  is: { meaning: 'The resource is a choice among others.', needs: 'resources, as in: is linac-1 or linac-2' },
  or: { meaning: 'Another member, or no upper bound.', needs: "a resource, or 'more'" },
  more: { meaning: 'The range has no upper bound.' },
  and: { meaning: 'A further resource.', needs: 'a resource, as in: on me and washer' },
  of: { meaning: 'So many units of a pool.', needs: 'a resource, as in: on 2 of incubator' },
  // biome-ignore lint/suspicious/noThenProperty: a keyword
  then: { meaning: 'When the next wait that stretches ends.', needs: 'a time, as in: at 10 then 52' },
  with: { meaning: 'The members that the task takes.', needs: 'a resource, as in: with linac-2' },
  after: { meaning: 'A link to the end of another task.', needs: 'a task, as in: after mix' },
  by: { meaning: 'The time from that end to this start.', needs: 'a range, as in: by 0 to 60' },
  repeat: { meaning: 'Steps done several times over.', needs: 'a count, as in: repeat 3 { run 1 idle 2 }' },
  idle: { meaning: 'An exact wait, in which other tasks may run.', needs: 'a duration, as in: idle 2' },
};
