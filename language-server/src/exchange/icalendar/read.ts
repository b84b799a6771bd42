import { quote } from '../../language/syntax/names.js';
import type { Converted, ReadOptions } from '../format.js';
import { writeInstant, writeTasks } from './blocked-tasks.js';
import { Budget } from './budget.js';
import { readComponents } from './components.js';
import { horizonOf, readWanted } from './horizon.js';
import { Notes } from './notes.js';
import { NO_ZONE, occurrencesOf } from './occurrences.js';
import { readSeries } from './series.js';
import { Zones } from './zones.js';

export function readCalendar(text: string, options: ReadOptions): Converted {
  const [budget, notes] = [new Budget(), new Notes()];
  const calendars = readComponents(text, notes);
  const zones = new Zones(calendars, options.zone, budget, notes);
  const wanted = readWanted(options, zones.home);
  const series = readSeries(calendars, { zones, wanted, budget, notes });
  const horizon = horizonOf(series.flat(), wanted, zones);
  const context = { zones, horizon, budget, notes };
  const occurrences = series.flatMap((events) => occurrencesOf(events, context));
  const tasks = writeTasks(occurrences, context);

  const [from, until] = [horizon.start, horizon.end].map((instant) => writeInstant(instant, zones.home));
  const remarks = [`Events from ${from} up to ${until}. --from and --until choose other dates.`, ...notes.lines()];
  const lines = [
    ...remarks.map((remark) => `// ${remark}`),
    'unit min',
    `origin ${from} ${quote(zones.home.id)}`,
    ...tasks,
  ];
  const assumed = zones.isHomeAssumed ? remarks.filter((remark) => remark.startsWith(NO_ZONE)) : [];
  const assumptions = assumed.map((note) => ({ option: 'zone' as const, note }));
  return { text: `${lines.join('\n').trimEnd()}\n`, notes: remarks, assumptions };
}
