/** What outlasts a reload. Each fact is an item of its own, so that two tabs never undo each other's ticks. */
export class Memory {
  /** False where the browser refuses to store. Facts then last as long as the page. */
  isLasting = true;
  private readonly unsaved = new Map<string, string | undefined>();

  constructor(private readonly agenda: string) {}

  get(fact: string): string | undefined {
    if (this.unsaved.has(fact)) return this.unsaved.get(fact);
    try {
      return localStorage.getItem(this.keyOf(fact)) ?? undefined;
    } catch {
      this.isLasting = false;
      return undefined;
    }
  }

  set(fact: string, value: string | undefined): void {
    try {
      if (value === undefined) localStorage.removeItem(this.keyOf(fact));
      else localStorage.setItem(this.keyOf(fact), value);
      this.unsaved.delete(fact);
    } catch {
      this.isLasting = false;
      this.unsaved.set(fact, value);
    }
  }

  private keyOf(fact: string): string {
    return `polytask agenda ${this.agenda} ${fact}`;
  }
}
