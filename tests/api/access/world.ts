import { revisionOf } from '../../../api/classroom/core/revision.ts';
import { finishPublication } from '../../../api/classroom/exercises/publications.ts';
import { finishRound } from '../../../api/classroom/similarity/rounds.ts';
import { pinpointTopic } from '../../../api/classroom/submissions/pinpoint-queue.ts';
import { finish, finishUngraded } from '../../../api/classroom/submissions/results.ts';
import { announce } from '../../../api/database/notifications.ts';
import { ADMIN_TOKEN, type TestApp } from '../../support/app.ts';
import { newClass, ok, reportOf, SOURCE } from '../../support/course.ts';
import { query } from '../../support/database.ts';
import { TWICE_PROGRAM } from '../../support/sandbox.ts';

/** Copies every table, and returns a function that puts them back. */
async function snapshot({ url, store }: TestApp) {
  const tables = await query(url, `SELECT tablename FROM pg_tables WHERE schemaname = 'public'`);
  const forEach = (statement: (name: string) => string) =>
    tables.map(({ tablename }) => statement(`"${tablename}"`)).join(';');
  await query(
    url,
    `CREATE SCHEMA saved; ${forEach((name) => `CREATE TABLE saved.${name} AS TABLE ${name}`)}`,
  );
  const refill = forEach((name) => `DELETE FROM ${name}; INSERT INTO ${name} TABLE saved.${name}`);
  return () =>
    store.prisma.$executeRawUnsafe(
      `DO $$ BEGIN SET LOCAL session_replication_role = replica; ${refill}; END $$`,
    );
}

/** One of everything, a token for each actor, and a way to undo whatever they do. */
export async function buildWorld(service: TestApp, receiver: string) {
  const lab = await newClass(service, { attemptLimit: 50 });
  const { instructor, student, other, course, assignment } = lab;
  const [assistant, outsider] = [await service.newStudent(), await service.newStudent()];
  await service.newCourse({ [outsider.id]: 'instructor' });
  await ok(instructor.put(`${course}/members/${assistant.id}`, { role: 'assistant' }));
  const idFrom = async (who: typeof student, path: string, body?: object): Promise<string> =>
    (await ok(who.post(path, body))).id;

  const webhook = await idFrom(instructor, `${course}/webhooks`, { url: receiver });
  const urls = { authorizationUrl: receiver, tokenUrl: receiver, jwksUrl: receiver };
  const register = async (clientId: string): Promise<string> =>
    (
      await ok(
        service.admin.post('/v1/lti/platforms', {
          name: 'Sample',
          issuer: 'sample',
          clientId,
          ...urls,
        }),
      )
    ).id;
  const [platform, platformId] = [await register('unused'), await register('used')];
  const { courseId, assignmentId } = lab;
  const links = { create: { assignmentId, resourceLinkId: '1', content: 'twice' } };
  await service.store.prisma.lmsCourse.create({
    data: {
      courseId,
      platformId,
      deploymentId: '1',
      contextId: '1',
      gradeScopes: ['sample'],
      membershipsUrl: receiver,
      launchedAt: new Date(),
      links,
    },
  });
  await service.store.prisma.assignment.update({
    where: { id: assignmentId },
    data: { needsLaunch: false },
  });
  await service.store.prisma.lmsIdentity.create({
    data: { platformId, subject: '1', userId: student.id },
  });
  const submission = await lab.attempt(student, { score: 0.5, misconception: 'leak' });
  await ok(instructor.put(`${assignment}/extensions/${student.id}`, { extraAttempts: 1 }));
  const regrade = await idFrom(instructor, `${assignment}/regrades`, { exercise: 'twice' });
  const rerun = await service.store.prisma.rerun.findFirstOrThrow();
  await finish(service.store, { kind: 'rerun', id: rerun.id }, reportOf({ score: 1 }));
  const readOnlyKey = await ok(instructor.post(`${course}/api-keys`, { readOnly: true }));
  const key = await ok(instructor.post(`${course}/api-keys`, { readOnly: false }));

  for (const place of ['', `?assignmentId=${assignmentId}`]) {
    await ok(student.put(`/v1/drafts/twice${place}`, { source: SOURCE }));
  }

  const trace = await idFrom(student, '/v1/traces?wait=0', { source: SOURCE });
  const steps = [{ line: 1, event: 'line', frames: [], blocks: [], outputLength: 0 }];
  await finishUngraded(
    service.store,
    { kind: 'run', id: trace },
    { outcome: 'finished', steps, keyStep: 0, output: '', capsReached: [], diagnoses: [] },
  );

  const comparison = await idFrom(instructor, `${assignment}/similarity?wait=0`, {
    exercise: 'twice',
  });
  const pair = { leftId: submission, rightId: await lab.attempt(assistant, { score: 1 }) };
  await finishRound(
    service.store,
    { id: comparison, round: 1 },
    {
      pairs: [{ ...pair, similarity: 1, isShort: true, parts: [] }],
      isShort: true,
      partlyReadIds: [],
    },
  );

  const own = { slug: 'own', files: TWICE_PROGRAM };
  const publication = await idFrom(instructor, '/v1/exercises?wait=0', own);
  await finishPublication(service.store, publication, []);

  const exam = await idFrom(instructor, `${course}/assignments`, {
    title: 'Exam',
    exercises: [{ slug: 'twice', points: 1 }],
    timeLimitMinutes: 60,
  });
  await ok(student.post(`/v1/assignments/${exam}/sittings`));

  const signInLink = await ok(service.admin.post(`/v1/users/${other.id}/sign-in-links`));

  const ids: Record<string, string> = {
    receiver,
    signInSecret: signInLink.url.split('/').at(-1),
    platform,
    trace,
    webhook,
    submission,
    regrade,
    exam,
    comparison,
    similarPair: (await service.store.prisma.similarPair.findFirstOrThrow()).id,
    course: lab.courseId,
    assignment: lab.assignmentId,
    student: student.id,
    assistant: assistant.id,
    token: (await ok(service.admin.post(`/v1/users/${student.id}/tokens`))).id,
    apiKey: await idFrom(instructor, `${course}/api-keys`),
    section: await idFrom(instructor, `${course}/sections`, { name: 'Sample section' }),
    delivery: (await service.store.prisma.delivery.findFirstOrThrow()).id,
    practice: await idFrom(student, '/v1/submissions', {
      exercise: 'twice-program',
      source: SOURCE,
    }),
    run: await idFrom(student, '/v1/runs?wait=0', { source: SOURCE }),
    comment: await idFrom(instructor, `/v1/submissions/${submission}/comments`, {
      line: 1,
      text: 'Sample',
    }),
    sharedComment: await idFrom(instructor, `${assignment}/shared-comments`, {
      exercise: 'twice',
      misconception: 'leak',
      text: 'Sample',
    }),
    savedComment: await idFrom(instructor, `${course}/saved-comments`, { text: 'Sample' }),
    wording: revisionOf({ text: 'Sample' }),
    publication,
    verification: await idFrom(instructor, '/v1/verifications?wait=0', own),
    unusedAssignment: await idFrom(instructor, `${course}/assignments`, {
      title: 'Unused',
      exercises: [{ slug: 'twice', points: 1 }],
    }),
    unusedCourse: await service.newCourse({
      [student.id]: 'student',
      [other.id]: 'student',
      [assistant.id]: 'assistant',
      [instructor.id]: 'instructor',
    }),
  };

  return {
    fill: (text: string) => text.replaceAll(/\$(\w+)/g, (whole, name) => ids[name] ?? whole),
    tokens: {
      anonymous: undefined,
      student: student.token,
      otherStudent: other.token,
      assistant: assistant.token,
      instructor: instructor.token,
      otherInstructor: outsider.token,
      admin: ADMIN_TOKEN,
      readOnlyKey: readOnlyKey.token,
      key: key.token,
    },
    async makeEvent() {
      await announce(service.store.prisma, courseId, submission);
      await announce(service.store.prisma, pinpointTopic(courseId), submission);
    },
    restore: await snapshot(service),
  };
}
