import { availableParallelism } from 'node:os';
import { parseArgs } from 'node:util';
import { PEER_CHOICES, type PeerChoice } from './peer/peer.js';
import type { Selection } from './selection.js';

export function refuse(message: string): never {
  console.error(message);
  process.exit(2);
}

const TEXT = { type: 'string' } as const;
const OPTIONS = {
  cores: TEXT,
  // It is read by data.ts.
  data: TEXT,
  on: TEXT,
  only: TEXT,
  peer: TEXT,
  runs: TEXT,
  sample: TEXT,
  seconds: TEXT,
  seed: TEXT,
  shuffle: { type: 'boolean' },
  write: TEXT,
} as const;

type Option = keyof typeof OPTIONS;

const COMMON: readonly Option[] = ['data', 'only', 'sample', 'seconds', 'seed'];

/** The names that were asked for among those `known`, and the options: the common ones, and those `also` taken. */
export function readArguments(known: readonly string[], also: readonly Option[] = []) {
  try {
    const { values, positionals: names } = parseArgs({ options: OPTIONS, allowPositionals: known.length > 0 });
    const whole = (name: 'cores' | 'runs' | 'sample' | 'seed', least: number) => {
      const text = values[name];
      if (text === undefined) return undefined;
      if (text === 'all' && name === 'sample') return Infinity;
      if (/^\d+$/.test(text) && Number(text) >= least) return Number(text);
      return refuse(`--${name} takes a whole number from ${least} on, not ${text}.`);
    };
    const stray = (Object.keys(values) as Option[]).find((name) => !COMMON.includes(name) && !also.includes(name));
    if (stray !== undefined) refuse(`This benchmark has no --${stray}.`);
    const unknown = names.find((name) => !known.includes(name));
    if (unknown !== undefined) refuse(`There is nothing named ${unknown}. Choose from: ${known.join(', ')}.`);
    const seconds = values.seconds === undefined ? undefined : Number(values.seconds);
    if (seconds !== undefined && !(seconds > 0 && Number.isFinite(seconds)))
      refuse(`--seconds takes a positive number, not ${values.seconds}.`);
    const peer = (values.peer ?? 'both') as PeerChoice;
    if (!PEER_CHOICES.includes(peer)) refuse(`--peer takes one of ${PEER_CHOICES.join(', ')}, not ${peer}.`);
    const selection: Selection = {
      only: new RegExp(values.only ?? ''),
      sample: whole('sample', 1),
      seed: whole('seed', 0) ?? 1,
      shuffle: values.shuffle,
    };
    const cores = whole('cores', 1) ?? availableParallelism();
    return { names, selection, seconds, peer, cores, runs: whole('runs', 1), on: values.on, write: values.write };
  } catch (error) {
    return refuse((error as Error).message);
  }
}
