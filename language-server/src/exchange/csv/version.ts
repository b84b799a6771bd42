// In version 1, a resource cell is one name, and columns headed `after` or `with` are the user's own. That must stay so,
// and hence a sheet has to say that it is of version 2. Likewise, before version 3 a column headed `ended` holds
// the planned ends, or is left out.
import { excerpt } from '../../language/messages/phrases.js';
import { ConversionError, type ReadOptions } from '../format.js';
import type { Field } from './fields.js';
import { fold } from './headings.js';
import { columnNamed, type SheetColumn } from './sheet-column.js';

const VERSIONS = [1, 2, 3] as const;

export type Version = (typeof VERSIONS)[number];

/** What the column `format` holds. */
export function markOf(version: Version): string | undefined {
  return version === 1 ? undefined : `polytask ${version}`;
}

/** By version, the further headings that mean their fields. */
const OWN_FIELDS: Record<Version, readonly Field[]> = {
  1: [],
  2: ['after', 'with', 'order'],
  3: ['after', 'with', 'order', 'ended'],
};

type Chosen = NonNullable<ReadOptions['columns']>;

/** The sheet's version, and the columns that this and the user settle. `line` is that of the header. */
export function readVersion(
  found: readonly SheetColumn[],
  byUser: Chosen,
  line: number,
): { version: Version; chosen: Chosen } {
  const versionIn = (text: string): string | undefined => /^polytask ?(\d+)$/i.exec(text)?.[1];
  const column = byUser.format === '' ? undefined : columnNamed(found, byUser.format ?? 'format');
  const marks = column?.samples.filter(versionIn) ?? [];
  const unknown = marks.find((mark) => !VERSIONS.some((each) => `${each}` === versionIn(mark)));
  if (unknown !== undefined) {
    const advice = 'If a newer Polytask saved this sheet, open it with that.';
    throw new ConversionError(
      `Only the formats polytask 1 to 3 can be read, and not ${excerpt(unknown)}. ${advice}`,
      line,
    );
  }
  const version = VERSIONS.findLast((each) => marks.some((mark) => versionIn(mark) === `${each}`)) ?? 1;
  if (column === undefined || version === 1) return { version: 1, chosen: byUser };
  const taken = new Set(Object.values(byUser).map((heading) => heading && columnNamed(found, heading)));
  const chosen: Partial<Record<Field, string>> = { format: `#${column.index + 1}` };
  for (const { index, name } of found.filter((each) => !taken.has(each))) {
    const field = OWN_FIELDS[version].find(
      (own) => own === fold(name) || (own === 'after' && /^after ?\(/i.test(name)),
    );
    if (field === undefined) continue;
    if (chosen[field] && byUser[field] === undefined)
      throw new ConversionError(`Two columns are headed ${excerpt(name)}. Rename one.`, line);
    chosen[field] = `#${index + 1}`;
  }
  return { version, chosen: { ...chosen, ...byUser } };
}
