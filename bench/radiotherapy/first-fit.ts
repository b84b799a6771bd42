import { Diary } from './diary.js';
import type { Courses, Hospital, Patient, Session } from './hospital.js';

/** Each patient takes the first day, the first linac and on each day the first slots that are free. Nobody moves. */
export function firstFit(hospital: Hospital): Courses {
  const diary = new Diary(hospital);

  const firstFree = (day: number, linac: number, duration: number): Session | undefined => {
    for (let slot = 0; slot < hospital.slotsPerDay; slot++)
      if (diary.isFree({ day, linac, slot, duration })) return { day, linac, slot, duration };
    return undefined;
  };
  const firstCourse = ({ releaseDay, admissionDay, sessions, duration }: Patient): Session[] => {
    for (let day = Math.max(releaseDay, admissionDay); ; day++) {
      for (let linac = 0; linac < hospital.linacs; linac++) {
        const course: Session[] = [];
        for (let next = firstFree(day, linac, duration); next; next = firstFree(next.day + 1, linac, duration))
          if (course.push(next) === sessions) return course;
      }
    }
  };

  const courses: Courses = new Map();
  for (const patient of hospital.patients) {
    const course = firstCourse(patient);
    for (const session of course) diary.book(session);
    courses.set(patient.name, course);
  }
  return courses;
}
