// What the words of a heading say. Which column wins a field is for columns.ts.
import { findUnit, type Unit } from '../../language/time/units.js';
import { FIELDS, type Field } from './fields.js';

/** How sure it is that a heading means its field. The lower wins, and from `guess` on the values must bear it out. */
export const RANK = { chosen: 0, own: 1, synonym: 2, guess: 3 } as const;

export interface Meaning {
  /** `time` is a start or a duration, as its values show. */
  readonly field: Field | 'time';
  readonly rank: number;
  readonly unit?: Unit;
  /** What stands in brackets, if it is no unit. */
  readonly remark?: string;
}

const SYNONYMS: Partial<Record<Field, string>> = {
  task: 'taskname name job jobname activity',
  date: 'day startdate',
  start: 'starttime starts begin begintime at from',
  duration: 'length dur runtime processingtime',
  end: 'endtime ends finish finishtime stop until to',
  resource: 'resourcename machine instrument equipment device room',
  label: 'step stepname subtask operation description',
  release: 'releasetime releasedate earliest earlieststart notbefore',
  due: 'duetime duedate',
  deadline: 'harddeadline latestend latestfinish',
  blocked: 'locked fixed pinned',
  enddate: 'finishdate',
  unit: 'units timeunit',
  zone: 'timezone tz',
};

/** These are no part of an export in version 1, so even their own names may mean something else. */
const UNSURE_FIELDS: readonly Field[] = [
  'wait',
  'waitbefore',
  'order',
  'milestone',
  'allday',
  'with',
  'after',
  'ended',
  'format',
];

const OF_WHAT =
  '(?:planned|plan|scheduled|expected|estimated|est|target|booking|booked|appointment|appt|event|session|slot|reservation|task|job|step|run|shift|local)?';
const NAMED = '(?:name|title|id|no|number|code|ref)?';
const [BEGINS, ENDS] = [
  '(?:start(?:s|ed|ing)?|begin(?:s|ning)?|from)',
  '(?:end(?:s|ed|ing)?|finish(?:es|ed)?|stop(?:ped)?|until|till|to)',
];
const dayOf = (word: string): string => `${OF_WHAT}(?:${word}(?:date|day|on)|date(?:of|planned)?${word})`;
const timeOf = (word: string): string =>
  `${OF_WHAT}(?:${word}(?:at|time|date(?:and)?time)?|(?:date)?time(?:of)?${word})`;

/** Headings that may well mean something else, the likelier first. They count where no surer column has the field. */
const GUESSES = (
  [
    ['task', 'subject|title|summary|event'],
    [
      'task',
      `(?:task|job|activity|event|issue|item|card|work(?:item|order)|protocol|experiment|assay|recipe)(?:name|title)`,
    ],
    [
      'task',
      `(?:patient|sample|specimen|plate|batch|lot|participant|animal|case|booking|appointment|reservation)${NAMED}`,
    ],
    [
      'task',
      `(?:task|job|subject|protocol|experiment|assay|order|workorder|product|item|study|session|meeting)${NAMED}|primary(?:column)?|what`,
    ],
    ['task', `(?:project|client|customer|user|person|bookedby|bookedfor|purpose|who)${NAMED}`],
    [
      'label',
      'action|procedure|instructions?|stage|phase|steps|step(?:description|title)|operationname|process|treatment',
    ],
    [
      'date',
      `${dayOf(BEGINS)}|${OF_WHAT}date|dateof\\p{L}*(?:visit|booking|appointment|service)|weekday|dayofweek|day(?:no|number)`,
    ],
    ['start', `${timeOf(BEGINS)}|dtstart|date(?:and)?time|when|timein|clockin|checkin`],
    ['enddate', dayOf(ENDS)],
    ['end', `${timeOf(ENDS)}|dtend|timeout|clockout|checkout`],
    ['date', 'actualstartdate'],
    ['start', 'actualstart(?:time)?'],
    ['enddate', 'actual(?:end|finish)date'],
    ['end', 'actual(?:end|finish)(?:time)?'],
    ['duration', 'sec(?:ond)?s|min(?:ute)?s|h(?:ou)?rs|days'],
    [
      'duration',
      `${OF_WHAT}(?:duration|length)|(?:hands?on|active|work(?:ing)?|process|proc|cycle|treatment|chair)time|handson|time(?:needed|required|taken)|howlong`,
    ],
    ['time', `${OF_WHAT}times?|timeofday|timeslot|slot`],
    [
      'duration',
      '(?:original|time)?estimate|(?:planned|allocated|estimated)(?:hours|minutes)|allocatedtime|timespent|actualduration|min',
    ],
    ['resource', 'resourcenames|meetingresources'],
    [
      'resource',
      `(?:resource|machine|instrument|equipment|device|room|chair|bed|bay|station|workstation|workcent(?:er|re)|bench|hood|theat(?:re|er)|operatingroom|scanner|microscope|analy[sz]er|robot|suite|desk|court|vehicle)(?:used|booked|${NAMED})`,
    ],
    ['due', 'datedue|due(?:on|by|at)'],
    ['deadline', 'datedeadline|deadline(?:date|time)'],
    ['waitbefore', '(?:wait|waiting|idle|pause|delay|gap)(?:time)?before(?:step)?'],
    [
      'wait',
      '(?:then)?(?:wait|waiting|idle|pause|delay|gap|rest|hold|incubat(?:e|ion)|handsoff|walkaway)(?:time|period|duration|for)?(?:after(?:step|wards)?)?',
    ],
    ['order', 'seq|sequence|(?:step|operation|op)(?:no|number|order)|order'],
    ['allday', '(?:is)?(?:all|whole|full)day(?:event)?'],
    ['milestone', '(?:is)?milestone'],
  ] as const
).map(([field, pattern]) => [field, new RegExp(`^(?:${pattern})$`, 'u')] as const);

const KNOWN = new Map<string, Meaning>(
  FIELDS.filter((field) => !UNSURE_FIELDS.includes(field)).flatMap((field) => [
    [field, { field, rank: RANK.own }] as [string, Meaning],
    ...(SYNONYMS[field]?.split(' ') ?? []).map((name): [string, Meaning] => [name, { field, rank: RANK.synonym }]),
  ]),
);

/** A heading in lower case, with its letters and digits alone. */
export function fold(text: string): string {
  return text.toLowerCase().replace(/[^\p{L}\d]+/gu, '');
}

/** Reads `Start Time`, `date_start`, `duration (min)`, `Duration in hours` or `duration_s`. */
export function readHeading(text: string): Meaning | undefined {
  if (text.length > 80) return undefined;
  const { stem, shortStem, unit, suffix, remark } = split(text);
  // Jira wraps every heading that is not built in.
  if (stem === 'customfield') return remark ? guess(fold(remark)) : undefined;
  // Clockify gives each duration twice, the second time in decimal hours.
  if (stem === 'duration' && remark === 'decimal') return { field: 'duration', rank: RANK.guess, unit: findUnit('h') };
  for (const read of [(name: string) => KNOWN.get(name), guess]) {
    const whole = read(stem);
    if (whole?.field === 'wait' && remark === 'before') return { ...whole, field: 'waitbefore' };
    if (whole) return { ...whole, unit: unit ?? (whole.field === 'duration' ? suffix : undefined), remark };
    const short = suffix && read(shortStem);
    if (short) return { ...short, unit: suffix, remark };
  }
  return undefined;
}

/** The unit of a heading whose field is given. */
export function readUnitOf(text: string): Pick<Meaning, 'unit' | 'remark'> {
  const { unit, suffix, remark } = split(text.slice(-80));
  return { unit: unit ?? suffix, remark };
}

function guess(name: string): Meaning | undefined {
  const index = GUESSES.findIndex(([, pattern]) => pattern.test(name));
  return index < 0 ? undefined : { field: GUESSES[index][0], rank: RANK.guess + index };
}

/** `unit` stands in brackets. `suffix` is a last word that is a unit, and `shortStem` lacks it. */
function split(text: string) {
  const lower = text.toLowerCase().trim();
  const [, outside = lower, inside] = /^(.*?)[([](.*)[)\]]\W*$/s.exec(lower) ?? [];
  const words: string[] = outside.match(/[\p{L}\d]+/gu) ?? [];
  const unit = findUnit(inside?.replace(/^in |[ .]/g, '') ?? '');
  return {
    stem: words.join(''),
    shortStem: words.slice(0, words.at(-2) === 'in' ? -2 : -1).join(''),
    unit,
    suffix: findUnit(words.at(-1) ?? ''),
    remark: unit ? undefined : inside,
  };
}

/** The kinds of tool whose exports follow rules of their own, each with headings that give it away. */
const TOOLS = {
  project: /^(?:predecessors|resourcenames|outline(?:level|number)|wbs|complete|percentcomplete|completion|taskmode)$/,
  tracker: /^billable$/,
  jira: /^issue(?:key|id)$/,
};

export type Tool = keyof typeof TOOLS;

export function toolOf(headings: readonly string[]): Tool | undefined {
  const names = headings.map(fold);
  return (Object.keys(TOOLS) as Tool[]).find((tool) => names.some((name) => TOOLS[tool].test(name)));
}

export function isGuess(meaning: Meaning | undefined): boolean {
  return meaning !== undefined && meaning.rank >= RANK.guess;
}
