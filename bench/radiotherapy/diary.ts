import type { Hospital, Session } from './hospital.js';

/** Which slots of which linacs are taken, starting from the hospital's bookings. It shares no code with Polytask. */
export class Diary {
  private readonly days: Uint8Array[][] = [];

  constructor(private readonly hospital: Hospital) {
    for (const booking of hospital.bookings) this.book(booking);
  }

  isFree({ day, linac, slot, duration }: Session): boolean {
    if (slot < 0 || slot + duration > this.hospital.slotsPerDay) return false;
    return !this.slotsOf(day, linac)
      .subarray(slot, slot + duration)
      .includes(1);
  }

  book({ day, linac, slot, duration }: Session): void {
    this.slotsOf(day, linac).fill(1, slot, slot + duration);
  }

  cancel({ day, linac, slot, duration }: Session): void {
    this.slotsOf(day, linac).fill(0, slot, slot + duration);
  }

  private slotsOf(day: number, linac: number): Uint8Array {
    const { linacs, slotsPerDay } = this.hospital;
    this.days[day] ??= Array.from({ length: linacs }, () => new Uint8Array(slotsPerDay));
    return this.days[day][linac];
  }
}
