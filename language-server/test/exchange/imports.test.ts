import { expect, test } from 'vitest';
import { loadCases } from '../support/cases.js';
import { converted, runsOf } from '../support/exchange.js';

/** `--end-dates inclusive` as `{ endDates: 'inclusive' }`. */
function optionsOf(flags) {
  const pairs = flags.flatMap((flag, index) => (index % 2 === 0 ? [[flag, flags[index + 1]]] : []));
  return Object.fromEntries(
    pairs.map(([flag, value]) => [flag.slice(2).replace(/-(.)/g, (_, letter) => letter.toUpperCase()), value]),
  );
}

test.each(loadCases('imports'))('$name: $about', ({ name, text, flags, runs, says }) => {
  const result = converted(text, name.split('.').at(-1), 'poly', optionsOf(flags));
  if (says) expect(result.notes.join('\n')).toMatch(new RegExp(says, 'i'));
  if (runs === undefined) return;
  // A calendar's occurrences may be tasks of their own, whose names start with the event's.
  const found = runsOf(result.text).map(([task, ...rest], index) => {
    const [wanted] = runs[index] ?? [];
    return [name.endsWith('.ics') && task.startsWith(wanted) ? wanted : task, ...rest];
  });
  expect(found).toEqual(runs);
});
