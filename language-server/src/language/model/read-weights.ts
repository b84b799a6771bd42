import { asFirstRead } from '../syntax/shift.js';
import { property, type TaskSyntax } from '../syntax/syntax.js';
import { type Measure, readDecimal } from '../time/decimal.js';
import { Fraction } from '../time/fraction.js';
import { ValueError } from '../value-error.js';
import type { Flaws } from './flaws.js';

/** Weights become whole numbers of their finest decimal, as times do. */
export function readWeights(
  tasks: readonly TaskSyntax[],
  flaws: Flaws,
): { grain: Fraction; of(task: TaskSyntax): number | undefined } {
  const values = new Map<string, Fraction>();
  let grain = Fraction.ONE;
  for (const task of tasks) {
    const text = writtenWeight(task);
    const word = text === undefined || values.has(text) ? undefined : property(task, 'weight')?.value;
    if (word === undefined) continue;
    const measure = flaws.read(word, readWeight);
    if (measure === undefined) continue;
    values.set(word.text, measure.value);
    grain = grain.commonMeasure(measure.grain);
  }
  const whole = new Map(Array.from(values, ([text, value]) => [text, Number(value.over(grain).numerator)]));
  whole.set('1', Number(grain.denominator));
  return { grain, of: (task) => whole.get(writtenWeight(task) ?? '1') };
}

function writtenWeight(task: TaskSyntax): string | undefined {
  return property(asFirstRead(task), 'weight')?.value?.text;
}

const WEIGHT_BOUND = 1_000_000_000n;
const FINEST_WEIGHT = 1_000_000n;

function readWeight(text: string): Measure {
  const measure = readDecimal(text);
  const { numerator, denominator } = measure.value;
  if (numerator < 0n) throw new ValueError('A weight cannot be negative.');
  if (numerator > WEIGHT_BOUND * denominator || measure.grain.denominator > FINEST_WEIGHT) {
    throw new ValueError(`A weight may be at most ${WEIGHT_BOUND}, with at most six decimals.`, 'limit');
  }
  return measure;
}
