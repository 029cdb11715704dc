import { expect } from 'vitest';
import { finish } from '../../api/classroom/submissions/results.ts';
import type { TestApp } from './app.ts';
import { ok, reportOf, SOURCE } from './course.ts';
import {
  newBrowser,
  startLms,
  type Course,
  type Kind,
  type Link,
  type Page,
  type Person,
} from './lms/lms.ts';

export const KINDS = ['moodle', 'canvas'] as const;

/** By another name than the LMS's 127.0.0.1, so that to a browser the two are different sites. */
export async function toolUrl(service: TestApp): Promise<string> {
  return (await service.address()).replace('127.0.0.1', 'localhost');
}

export async function invitation(service: TestApp): Promise<string> {
  const { host } = new URL(await toolUrl(service));
  return (await ok(service.admin.post('/v1/lti/invitations', {}, { host }))).url;
}

function unescaped(html: string): string {
  return html.replaceAll(/&#(\d+);/g, (_, code) => String.fromCodePoint(Number(code)));
}

export function wordsOf({ html }: Page): string {
  return unescaped(html.replaceAll(/<[^>]*>/g, ' '));
}

export function taskOf({ html }: Pick<Page, 'html'>) {
  return JSON.parse(unescaped(/data-task="([^"]*)"/.exec(html)?.[1] ?? 'null'));
}

/** What the page of a launch can do with its session. */
export async function sessionOf(service: TestApp, page: Page) {
  expect(page.status, wordsOf(page)).toBe(200);
  const { token, courseId, assignmentId } = taskOf(page);
  const client = service.client(token);
  return {
    ...client,
    courseId,
    assignmentId,
    id: (await ok(client.get('/v1/me'))).id,
    course: `/v1/courses/${courseId}`,
    assignment: `/v1/assignments/${assignmentId}`,
    /** Submits, and stores this score as a worker would. */
    earn: async (score: number, exercise = 'twice') => {
      const { id, receivedAt } = await ok(
        client.post('/v1/submissions', { exercise, source: SOURCE, assignment: assignmentId }),
      );
      await finish(service.store, { kind: 'submission', id }, reportOf({ score }));
      return receivedAt;
    },
  };
}

/** An LMS that has registered itself, with a course, a teacher and a student. */
export async function openSchool(service: TestApp, kind: Kind, { servesGroups = false } = {}) {
  const lms = await startLms(kind, { servesGroups });
  const registered = await newBrowser().open(lms.registrationUrl(await invitation(service)));
  expect(registered.status, wordsOf(registered)).toBe(200);
  lms.tool.activate();
  const course = lms.addCourse({ title: 'Sample course', tool: lms.tool });
  const teacher = course.enrol({ role: 'teacher' });
  const student = course.enrol({ role: 'student' });

  return {
    lms,
    course,
    teacher,
    student,
    enter: async (person: Person, link: Link) =>
      sessionOf(service, await lms.launch(newBrowser(), person, link)),
    /** The teacher picks exercises, and publishes the activity. */
    pick: async (
      fields: Record<string, string | string[]> = {},
      where: Course = course,
    ): Promise<Link> => {
      const browser = newBrowser();
      const added = await browser.submit(await lms.deepLink(browser, teacher, where), {
        exercise: 'twice',
        ...fields,
      });
      const link = where.links.at(-1);
      if (!link || !added.html.includes('id="added"')) {
        throw new Error(wordsOf(added));
      }
      link.publish();
      return link;
    },
    [Symbol.asyncDispose]: () => lms[Symbol.asyncDispose](),
  };
}
