import { count } from '../../language/messages/phrases.js';
import { LIMITS } from '../../language/model/limits.js';
import { ConversionError } from '../format.js';

const MOST_OCCURRENCES = 200_000;
const MOST_STEPS = 3_000_000;
/** This leaves room for escapes, and for the rest of each line. */
const MOST_CHARACTERS = LIMITS.size / 4;

const ADVICE = 'Take a shorter time, with --from and --until.';

/** The work that one file may ask for. It is shared, since many rules can do the harm of one. */
export class Budget {
  private steps = 0;
  private occurrences = 0;
  private characters = 0;

  /** Pays for the dates and times that a rule tries. */
  step(line: number, amount = 1): void {
    this.steps += amount;
    if (this.steps <= MOST_STEPS) return;
    throw new ConversionError(`The rules try more than ${count(MOST_STEPS, 'date')}. ${ADVICE}`, line, 'until');
  }

  /** Pays for text that is written once for each occurrence. */
  copy(text: string, line: number): void {
    this.characters += text.length;
    if (this.characters <= MOST_CHARACTERS) return;
    const message = `The tasks' names would take more than ${count(MOST_CHARACTERS, 'character')}. ${ADVICE}`;
    throw new ConversionError(message, line, 'until');
  }

  checkRoom(amount: number, line: number): void {
    if (this.occurrences + amount <= MOST_OCCURRENCES) return;
    throw new ConversionError(`There are more than ${count(MOST_OCCURRENCES, 'occurrence')}. ${ADVICE}`, line, 'until');
  }

  take(amount: number, line: number): void {
    this.checkRoom(amount, line);
    this.occurrences += amount;
  }
}
