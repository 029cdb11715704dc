// For tests of signing in by an address.
import type { TestApp } from './app.ts';
import { ok, type Class } from './course.ts';

/** Has the course's instructor import rows of "name,email,id,role", and returns their user ids. */
export async function listed({ instructor, course }: Class, ...rows: string[]): Promise<string[]> {
  const csv = ['Name,Email,Student ID,Role', ...rows].join('\n');
  const { people } = await ok(
    instructor.post(`${course}/roster`, csv, { 'content-type': 'text/csv' }),
  );
  return people.flatMap(({ row, userId }) => (row === null ? [] : userId));
}

/** Spends a link as the page does. */
export async function sessionsFrom(service: TestApp, link: string) {
  const secrets = link.slice(link.lastIndexOf('/') + 1).split('.');
  return Promise.all(
    secrets.map((secret) => ok(service.client(undefined).post('/v1/sessions', { secret }))),
  );
}
