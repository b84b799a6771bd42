import { existsSync, readFileSync } from 'node:fs';

type Starts = Record<string, number>;

/** The cases of each file. Times are in the file's unit; `null` is no limit, or a failure. */
interface Cases {
  insertions: {
    id: string;
    poly: string;
    maxPostponement: Record<string, number | null>;
    ia1: { at: number; starts: Starts | null };
    ia2: { starts: Starts | null };
    best: { delay: number | null };
  };
  hard: { id: string; poly: string; best: { delay: number | null } };
  flexible: { id: string; poly: string; delay: number | null; postponement: number | null };
  repairs: Cases['flexible'];
  ordinary: { about: string; poly: string; starts?: Starts; errorOnLine?: number };
  imports: { about: string; name: string; text: string; flags: string[]; runs?: (string | number)[][]; says?: string };
}

const ROOT = new URL('../../../', import.meta.url);

/** Cases with known answers: the full set where it stands beside the repository, else the sample in test/cases. */
export function loadCases<Name extends keyof Cases>(name: Name): Cases[Name][] {
  const full = new URL(`../shared/cases/${name}.jsonl`, ROOT);
  const file = existsSync(full) ? full : new URL(`../cases/${name}.jsonl`, import.meta.url);
  const lines = readFileSync(file, 'utf8').trimEnd().split('\n');
  return lines.map((line) => JSON.parse(line));
}

/** The text of `examples/<name>.poly`. */
export function loadExample(name: string): string {
  return readFileSync(new URL(`examples/${name}.poly`, ROOT), 'utf8');
}
