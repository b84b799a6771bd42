import { unpairedBrace } from './braces.js';
import { looseLengths } from './lengths.js';
import { sampleCount } from './samples.js';
import type { Scene, Slip } from './slip.js';
import { unknownStep } from './steps.js';
import { fillerWord, wordsForValue } from './values.js';
import { hashComment, misspeltKeyword, misspeltUnit, unquotedName } from './words.js';

/** The surest first. */
const KINDS = [
  sampleCount,
  looseLengths,
  fillerWord,
  wordsForValue,
  unknownStep,
  unpairedBrace,
  misspeltUnit,
  misspeltKeyword,
  unquotedName,
  hashComment,
];

/** What the writer most likely meant, if the mistake is of a known kind. */
export function findSlip(scene: Scene): Slip | undefined {
  for (const kind of KINDS) {
    const slip = kind(scene);
    if (slip !== undefined) return slip;
  }
  return undefined;
}
