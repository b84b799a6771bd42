import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Selection } from '../support/selection.js';
import { instancesOf } from './families.js';

/** Saves instances as `FAMILY/NAME.poly`, and lists them with their published bounds in `index.json`. */
export function writeInstances(folder: string, families: readonly string[], selection: Selection): void {
  const index = [];
  for (const family of families) {
    mkdirSync(join(folder, family), { recursive: true });
    for (const instance of instancesOf(family, selection)) {
      const { name, objective, text, lower, reference, scheduled } = instance;
      const file = `${family}/${name}.poly`;
      writeFileSync(join(folder, file), text);
      if (scheduled !== undefined) writeFileSync(join(folder, family, `${name}.published.poly`), scheduled);
      const bounds = reference === Infinity ? { infeasible: true } : { lower, upper: reference };
      index.push({ family, name, file, objective, ...bounds });
    }
  }
  writeFileSync(join(folder, 'index.json'), `${JSON.stringify(index, undefined, 2)}\n`);
  console.error(`Wrote ${index.length} instances to ${folder}.`);
}
