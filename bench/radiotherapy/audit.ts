import { Diary } from './diary.js';
import type { Courses, Hospital, Patient, Session } from './hospital.js';

/** Follows the courses as they are booked and moved, and throws at the first that breaks a rule of the data set. */
export class Audit {
  readonly courses: Courses = new Map();
  private readonly diary: Diary;
  private readonly patients: Map<string, Patient>;

  constructor(hospital: Hospital) {
    this.diary = new Diary(hospital);
    this.patients = new Map(hospital.patients.map((patient) => [patient.name, patient]));
  }

  /** Takes the changes that one arrival brings, on the morning of `today`. */
  record(changes: Courses, today: number): void {
    for (const name of changes.keys()) for (const session of this.courses.get(name) ?? []) this.diary.cancel(session);
    for (const [name, course] of changes) {
      const fault = this.faultOf(name, course, today);
      if (fault !== undefined) throw new Error(`On day ${today}, ${name} ${fault}: ${JSON.stringify(course)}`);
      for (const session of course) this.diary.book(session);
      this.courses.set(name, course);
    }
  }

  private faultOf(name: string, course: readonly Session[], today: number): string | undefined {
    const patient = this.patients.get(name);
    if (patient === undefined) return 'is no patient';
    if (course.length !== patient.sessions || course.some(({ duration }) => duration !== patient.duration))
      return 'has the wrong sessions';
    const [first] = course;
    if (first.day < patient.releaseDay) return 'starts before the release';
    if (course.some(({ day }, index) => day !== first.day + index)) return 'is not treated on consecutive days';
    if (course.some(({ linac }) => linac !== first.linac)) return 'is on more than one linac';
    if (!course.every((session) => this.diary.isFree(session))) return 'has a session in slots that are not free';
    const before = this.courses.get(name);
    const changesThePast = course.some((session, index) => {
      const old = before?.[index];
      const isSame = old?.day === session.day && old.slot === session.slot && old.linac === session.linac;
      return !isSame && Math.min(session.day, old?.day ?? today) < today;
    });
    return changesThePast ? 'has a session changed in the past' : undefined;
  }
}
