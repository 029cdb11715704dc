import type { TestApp } from './app.ts';
import { newClass, ok, type Person } from './course.ts';

const RUBRIC = [
  { text: 'Unclear names', points: -1 },
  { text: 'Repeats <i>itself</i>', points: -0.5 },
];

/** A class with an assistant and a rubric, where 4 of the exercise's 10 points are marked. */
export async function newMarkedClass(service: TestApp, policy: object = {}) {
  const exercises = [{ slug: 'twice', points: 10, markedPoints: 4 }];
  const lab = await newClass(service, { exercises, ...policy });
  const { instructor } = lab;
  const assistant = await service.newStudent({ name: 'Sample assistant' });
  await ok(instructor.put(`${lab.course}/members/${assistant.id}`, { role: 'assistant' }));
  const marking = `${lab.assignment}/marking/twice`;
  const set = await ok(instructor.put(`${marking}/rubric`, { items: RUBRIC }));
  const idAt = (place: number): string => set.marking.rubric[place].id;
  const entry = (who: Person, query = '') =>
    ok(assistant.get(`${marking}/queue/${who.id}${query}`));
  return {
    ...lab,
    assistant,
    marking,
    entry,
    names: idAt(0),
    repeats: idAt(1),
    queue: (query = '') => ok(assistant.get(`${marking}/queue${query}`)),
    release: () => ok(instructor.put(`${marking}/release`, {})),
    /** Marks the attempt that counts, as the assistant. */
    mark: async (who: Person, mark: object) => {
      const { submissionId, revision } = await entry(who);
      const path = `${marking}/marks/${who.id}?ifRevision=${revision}`;
      return ok(assistant.put(path, { submissionId, ...mark }));
    },
  };
}
