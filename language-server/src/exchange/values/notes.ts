import { list } from '../../language/messages/phrases.js';
import type { Assumption, Converted } from '../format.js';

/** What an import tells of, each thing once, with the lines that it concerns. */
export class Notes {
  private readonly lines = new Map<string, number[]>();
  private readonly assumptions: Assumption[] = [];

  add(note: string, line?: number): void {
    const lines = this.lines.get(note) ?? [];
    if (line !== undefined) lines.push(line);
    this.lines.set(note, lines);
  }

  /** A note on something that `option` would settle. */
  assume(option: Assumption['option'], note: string): void {
    this.add(note);
    this.assumptions.push({ option, note });
  }

  report(): Pick<Converted, 'notes' | 'assumptions'> {
    const notes = [...this.lines].map(([note, lines]) => {
      const numbers = lines.sort((a, b) => a - b).map(String);
      return lines.length === 0 ? note : `${note} See line${lines.length > 1 ? 's' : ''} ${list(numbers)}.`;
    });
    return this.assumptions.length > 0 ? { notes, assumptions: this.assumptions } : { notes };
  }
}
