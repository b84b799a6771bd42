import { asFirstRead } from '../syntax/shift.js';
import { property, type TaskSyntax } from '../syntax/syntax.js';
import { type Measure, readDecimal } from '../time/decimal.js';
import { Fraction } from '../time/fraction.js';
import { ValueError } from '../value-error.js';
import type { Earlier } from './earlier.js';
import type { Flaws } from './flaws.js';

/** Weights become whole numbers of their finest decimal, as times do. */
export function readWeights(
  tasks: readonly TaskSyntax[],
  flaws: Flaws,
  earlier: Earlier,
): { grain: Fraction; at(index: number): number | undefined } {
  const values = new Map<string, Fraction>();
  let grain = Fraction.ONE;
  for (let index = 0; index < tasks.length; index++) {
    const task = tasks[index];
    const text = earlier.wholeWeightAt(index) === undefined ? writtenWeight(task) : undefined;
    const word = text === undefined || values.has(text) ? undefined : property(task, 'weight')?.value;
    if (word === undefined) continue;
    const measure = flaws.read(word, readWeight);
    if (measure === undefined) continue;
    values.set(word.text, measure.value);
    grain = grain.commonMeasure(measure.grain);
  }
  const whole = new Map(Array.from(values, ([text, value]) => [text, Number(value.over(grain).numerator)]));
  const one = Number(grain.denominator);
  const at = (index: number): number | undefined => {
    const known = earlier.wholeWeightAt(index);
    if (known !== undefined) return known * one;
    const text = writtenWeight(tasks[index]);
    return text === undefined ? one : whole.get(text);
  };
  return { grain, at };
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
