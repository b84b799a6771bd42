import { expect, test } from 'vitest';
import { example } from '../support/command-line.js';
import { converted, FLEXIBLE_SCHEDULE, FULL_SCHEDULE, meaning, refusal } from '../support/exchange.js';
import { Random } from '../support/random.js';

const PIECES = [
  ...'",;\t\n\r{}[]:-.\'“”\\09eT ',
  '1e99',
  '9'.repeat(50),
  '24:00',
  '02:30',
  '31/12/9999',
  'null',
  '__proto__',
  ' task x ',
  ' and ',
  ' to ',
  '2 of ',
  '+99:99',
];

function mutate(text, random) {
  const [start, from] = [random.int(0, text.length), random.int(0, text.length)];
  const piece = [PIECES[random.int(0, PIECES.length - 1)], text.slice(from, from + random.int(1, 30)), ''][
    random.int(0, 2)
  ];
  return text.slice(0, start) + piece + text.slice(start + random.int(0, 3));
}

const BY_HAND = {
  csv: 'Plan\nJob;Date;Begin;End;Length (h);Due\na;27/03/2027;9:00;10:30;1,5;5 pm\nb;28.03.27;23:00;01:00;2:00;\n',
  json: '[{"name":"a","at":"28 March 2027 9:30","steps":[{"run":"1,5 h"},{"idle":"1:30"},{"run":"PT5M"}]}]',
};

test.each(['csv', 'json'])(
  'damaged %s gives a sound schedule, or an error with its line',
  (format) => {
    const exports = [FULL_SCHEDULE, FLEXIBLE_SCHEDULE, example('paper-1.poly')].map(
      (schedule) => converted(schedule, 'poly', format).text,
    );
    const samples = [...exports, BY_HAND[format]];
    let accepted = 0;
    for (let seed = 0; seed < 1500; seed++) {
      const random = new Random(seed);
      let text = samples[seed % samples.length];
      for (let left = random.int(1, 3); left > 0; left--) text = mutate(text, random);
      const outcome = refusal(text, format);
      if (outcome.accepted === undefined) expect(outcome.line, `${outcome.message}\n${text}`).toBeGreaterThan(0);
      else accepted += Math.sign(meaning(outcome.accepted).tasks.length);
    }
    expect(accepted).toBeGreaterThan(50);
  },
  60_000,
);

test.each([
  ['json', '['.repeat(100_000), 'nested at most 16 deep'],
  ['json', '[{"name":"a","steps":[{"repeat":1000000000,"steps":[{"run":1}]}]}]', 'repeats too much'],
  ['json', '[{"name":"a","steps":[{"run":1e999999999}]}]', 'not a'],
  ['csv', `task,start,duration\na,0,${'1'.repeat(1_000_000)}`, 'too long'],
  ['csv', `task,start,duration\na,${' '.repeat(1_000_000)}x,${'"'.repeat(1_000_001)}`, 'quote is not closed'],
  ['csv', ',“'.repeat(500_000), 'No row names the columns'],
  ['csv', `task,start,duration${'\r'.repeat(1_000_000)}a,0,`, 'needs a duration'],
  ['csv', `task,duration,resource,format\na,1,${'“\\ '.repeat(300_000)}and,polytask 2`, 'something is missing'],
  ['csv', `Step,Duration,Wait\na,1,${'1 - '.repeat(300_000)}\nb,1,`, 'too long'],
  ['csv', `task,duration,closed\na,1,${'{'.repeat(1_000_000)}`, 'not a closed period'],
])('refuses outsized %s (%#)', (format, text, message) => {
  expect(refusal(text, format).message).toContain(message);
});
