import { parseArgs } from 'node:util';
import type { Selection } from './families.js';

export function refuse(message: string): never {
  console.error(message);
  process.exit(2);
}

const TEXT = { type: 'string' } as const;
const OPTIONS = { cores: TEXT, instances: TEXT, only: TEXT, sample: TEXT, seconds: TEXT, seed: TEXT, write: TEXT };

/** The names that were asked for, or all that are `known`, and the options. Only those that are `allowed` are taken. */
export function readArguments(known: readonly string[], allowed = Object.keys(OPTIONS)) {
  try {
    const { values, positionals } = parseArgs({ options: OPTIONS, allowPositionals: true });
    const whole = (name: keyof typeof OPTIONS, least: number) => {
      const text = values[name];
      if (text === undefined) return undefined;
      if (text === 'all' && (name === 'sample' || name === 'instances')) return Infinity;
      if (/^\d+$/.test(text) && Number(text) >= least) return Number(text);
      return refuse(`--${name} takes a whole number from ${least} on, not ${text}.`);
    };
    const stray = Object.keys(values).find((name) => !allowed.includes(name));
    if (stray !== undefined) refuse(`This benchmark has no --${stray}.`);
    const unknown = positionals.find((name) => !known.includes(name));
    if (unknown !== undefined) refuse(`There is no family named ${unknown}. Choose from: ${known.join(', ')}.`);
    const seconds = values.seconds === undefined ? undefined : Number(values.seconds);
    if (seconds !== undefined && !(seconds > 0)) refuse(`--seconds takes a positive number, not ${values.seconds}.`);
    const selection: Selection = {
      only: new RegExp(values.only ?? ''),
      instances: whole('instances', 1),
      seed: whole('seed', 0) ?? 1,
    };
    return {
      names: positionals.length > 0 ? positionals : known,
      selection,
      seconds,
      cores: whole('cores', 1) ?? 1,
      sample: whole('sample', 0) ?? 10,
      write: values.write,
    };
  } catch (error) {
    return refuse((error as Error).message);
  }
}
