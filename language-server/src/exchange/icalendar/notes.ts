import { count, excerpt, list } from '../../language/messages/phrases.js';
import type { ConversionError } from '../format.js';

const MOST_FAULTS_SHOWN = 10;

/** Gathers remarks, so that a thousand events of one kind make one line. */
export class Notes {
  private readonly names = new Map<string, Set<string>>();
  private readonly faults = new Map<string, { line: number; message: string }[]>();

  add(remark: string, name: string): void {
    this.names.set(remark, (this.names.get(remark) ?? new Set<string>()).add(name));
  }

  /** A fault that does not stop the import, and what was done about it. */
  addFault(outcome: string, { line = 1, message }: Pick<ConversionError, 'line' | 'message'>): void {
    const faults = this.faults.get(outcome) ?? [];
    this.faults.set(outcome, faults);
    faults.push({ line, message });
  }

  lines(): string[] {
    return [
      ...[...this.names].map(([remark, names]) => `${remark}: ${list([...names].map(excerpt))}.`),
      ...[...this.faults].flatMap(([outcome, faults]) => {
        const shown = faults.slice(0, MOST_FAULTS_SHOWN).map(({ line, message }) => `line ${line}: ${message}`);
        const others = faults.slice(MOST_FAULTS_SHOWN).map(({ line }) => `${line}`);
        if (others.length > 0) shown.push(`${count(others.length, 'more fault')}, by line: ${list(others)}.`);
        return shown.map((text) => `${outcome}, ${text}`);
      }),
    ];
  }
}
