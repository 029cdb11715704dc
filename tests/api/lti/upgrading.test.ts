// What a database from before launches were recorded becomes.
import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { migrate } from '../../../api/database/migrate.ts';
import { packagePath } from '../../../sandbox/package-files.ts';
import { scratchFolder } from '../../support/command.ts';
import { freshDatabase, query } from '../../support/database.ts';

const id = (number: number) => `'00000000-0000-7000-8000-${String(number).padStart(12, '0')}'`;
const [PLATFORM, COURSE, TWIN, LINKED, REPICKED, BY_HAND, TEACHER] = [1, 2, 3, 4, 5, 6, 7].map(id);

const STUDENTS = {
  sent: { status: 'sent', points: 5, sentPoints: 5, droppedAt: null },
  excused: { status: 'failed', points: null, sentPoints: 5, droppedAt: null },
  left: { status: 'failed', points: 8, sentPoints: 5, droppedAt: 'now()' },
  refused: { status: 'failed', points: 8, sentPoints: null, droppedAt: null },
};

const students = Object.entries(STUDENTS).map(
  ([name, { status, points, sentPoints, droppedAt }], index) => {
    const user = id(10 + index);
    return `INSERT INTO "User" (id, name) VALUES (${user}, '${name}');
    INSERT INTO "Membership" ("courseId", "userId", role, "droppedAt") VALUES (${COURSE}, ${user}, 'student', ${droppedAt});
    INSERT INTO "Passback" ("assignmentId", "userId", status, points, "maxPoints", "sentPoints", "stampedAt")
      VALUES (${LINKED}, ${user}, '${status}', ${points}, ${points === null ? 0 : 10}, ${sentPoints}, now());`;
  },
);

const STORED = `
  INSERT INTO "User" (id, name) VALUES (${TEACHER}, 'Sample teacher');
  INSERT INTO "LmsPlatform" (id, name, issuer, "clientId", "authorizationUrl", "tokenUrl", "jwksUrl")
    VALUES (${PLATFORM}, '', '', '', '', '', '');
  INSERT INTO "Course" (id, title) VALUES (${COURSE}, 'Sample'), (${TWIN}, 'Sample');
  INSERT INTO "LmsCourse" ("courseId", "platformId", "deploymentId", "contextId", product, "launchedAt")
    VALUES (${COURSE}, ${PLATFORM}, '1', 'same', 'canvas', now()), (${TWIN}, ${PLATFORM}, '2', 'same', 'canvas', now());
  INSERT INTO "Assignment" (id, "courseId", title)
    VALUES (${LINKED}, ${COURSE}, 'linked'), (${REPICKED}, ${COURSE}, 'repicked'), (${BY_HAND}, ${COURSE}, 'by hand');
  INSERT INTO "AuditEntry" (id, "courseId", action, "assignmentId", "actorId")
    VALUES (${REPICKED}, ${COURSE}, 'assignment-changed', ${REPICKED}, NULL), (${BY_HAND}, ${COURSE}, 'assignment-changed', ${BY_HAND}, ${TEACHER});
  INSERT INTO "LmsLink" ("assignmentId", "courseId", "resourceLinkId", content) VALUES (${LINKED}, ${COURSE}, '1', 'twice');
  INSERT INTO "ExerciseVersion" (id, slug, hash, files) VALUES (${LINKED}, 'twice', 'abc', '{}');
  INSERT INTO "Exercise" (slug, "versionId") VALUES ('twice', ${LINKED});
  INSERT INTO "Item" (id, "assignmentId", slug, "versionId", points, position) VALUES (${LINKED}, ${LINKED}, 'twice', ${LINKED}, 10, 0);
  ${students.join('')}
  INSERT INTO "Token" (id, "userId", hash, kind, "courseId", "expiresAt") VALUES
    (${id(10)}, ${id(10)}, 'open', 'session', ${COURSE}, now() + interval '1 hour'),
    (${id(11)}, ${id(11)}, 'over', 'session', ${COURSE}, now() - interval '1 hour');`;

test('courses, open sessions and what the LMS was sent all come through', async () => {
  const url = await freshDatabase();
  const earlier = readdirSync(packagePath('prisma/migrations'))
    .filter((name) => name < '20261224200000')
    .map((name) => `${name}/migration.sql`)
    .map((path) => [path, readFileSync(packagePath('prisma/migrations', path))]);
  await migrate(url, await scratchFolder(Object.fromEntries(earlier)));
  await query(url, STORED);
  await migrate(url);

  const rows = async (text: string) => (await query(url, text)).map(Object.values);
  expect(await rows('SELECT "deploymentId" FROM "LmsCourse" ORDER BY 1')).toEqual([['1'], ['2']]);
  expect(await rows('SELECT title, "needsLaunch" FROM "Assignment" ORDER BY id')).toEqual([
    ['linked', true],
    ['repicked', true],
    ['by hand', null],
  ]);
  expect(
    await rows(
      `SELECT name, count(*)::int FROM "LmsLaunch" JOIN "User" ON id = "userId" WHERE "expiresAt" > now() GROUP BY 1`,
    ),
  ).toEqual([['sent', 2]]);
  expect(
    await rows(
      `SELECT name, status, ARRAY(SELECT unnest("ownShares") ORDER BY 1) FROM "Passback" JOIN "User" ON id = "userId" ORDER BY id`,
    ),
  ).toEqual([
    ['sent', 'sent', [0.5]],
    ['excused', 'outdated', [0.5]],
    ['left', 'skipped', [0.5, 0.8]],
    ['refused', 'failed', [0.8]],
  ]);
});
