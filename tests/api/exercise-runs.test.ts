// Runs and traces of an answer to an exercise, which cost nothing and show nothing hidden.
import { beforeAll, describe, expect, test } from 'vitest';
import { publish } from '../../api/classroom/exercises/versions.ts';
import { parseExercise } from '../../grader/catalog/exercise.ts';
import { startApp, useApp } from '../support/app.ts';
import { DAY, fromNow, newClass, ok, SOURCE, type Person } from '../support/course.ts';
import { TWICE } from '../support/sandbox.ts';

const MAIN = '#include <stdio.h>\nint main(void) { printf("%d", twice(21)); return 0; }\n';

/** Print the first line of the file that is named. */
const FIRST_LINE = {
  'exercise.yaml': `title: First line
kind: program
standard: c99
warnings: fail
bannedCalls: [getc]
limits: { outputKiB: 1 }
cases:
  a: { args: [a.txt] }
  b: { args: [b.txt] }
  c: { args: [secret.txt] }
`,
  'files/shared.txt': 'shared\n',
  'cases/a.in': '7\n',
  'cases/a.files/a.txt': 'first\n',
  'cases/a.out': 'first\n',
  'cases/b.files/b.txt': 'second\n',
  'cases/b.out': 'second\n',
  'cases/hidden/c.files/secret.txt': 'hidden-marker\n',
  'cases/hidden/c.out': 'hidden-marker\n',
};
const PRINTS_LINE = `#include <stdio.h>
int main(int argc, char **argv) {
  char line[40] = "none\\n";
  FILE *file = fopen(argv[argc - 1], "r");
  if (file) { fgets(line, sizeof line, file); fclose(file); }
  fputs(line, stdout);
}
`;

const run = (who: Person, body: object) => ok(who.post('/v1/runs?wait=120', body));
const trace = (who: Person, body: object) => ok(who.post('/v1/traces?wait=120', body));

describe('with a worker', () => {
  const service = useApp({ worker: true });
  const publishAs = (slug: string, files: Record<string, string>) =>
    publish(service().store, parseExercise(slug, files), undefined);
  beforeAll(async () => {
    await publishAs('first-line', FIRST_LINE);
  });

  test("a run has the pinned version's visible cases, in the student's variant, and uses no attempt", async () => {
    await publishAs('pinned', TWICE);
    const lab = await newClass(service(), {
      attemptLimit: 1,
      exercises: [{ slug: 'pinned', points: 1 }],
    });
    await publishAs('pinned', {
      ...TWICE,
      'driver.c': TWICE['driver.c'].replace('small', 'newer'),
    });
    const body = { exercise: 'pinned', assignment: lab.assignmentId, source: SOURCE };
    const { report } = await run(lab.student, body);
    expect(JSON.stringify(report)).not.toMatch(/marker|large/);
    expect(await lab.grade(lab.student)).toMatchObject({ attempts: 0, points: null });

    const graded = await ok(lab.student.post('/v1/submissions?wait=120', body));
    expect(report).toEqual({ ...graded.report, cases: [graded.report.cases[0]] });

    await ok(lab.instructor.patch(lab.assignment, { closesAt: fromNow(-DAY) }));
    const traced = await trace(lab.student, body);
    expect(traced).toMatchObject({ case: 'small', trace: { outcome: 'finished' } });
    for (const name of ['large', 'absent']) {
      const refused = await lab.student.post('/v1/traces', { ...body, case: name });
      expect(refused.json()).toMatchObject({
        status: 404,
        detail: 'The exercise has no such visible case.',
      });
    }
  });

  test.each([
    ['twice', SOURCE.replace('twice', 'Twice'), 'missing-function'],
    ['first-line', PRINTS_LINE.replace('fclose', 'getc(file); fclose'), 'banned-call'],
    ['first-line', PRINTS_LINE.replace('FILE', 'int idle; FILE'), 'warnings-refused'],
  ])("what %s refuses is told in a submission's words: %#", async (exercise, source, kind) => {
    const student = await service().newStudent();
    const graded = await ok(student.post('/v1/submissions?wait=120', { exercise, source }));
    expect(graded.report.diagnoses[0].kind).toBe(kind);
    for (const input of [{}, { stdin: '' }]) {
      const withMain = exercise === 'twice' && 'stdin' in input;
      const sent = withMain ? `${source}int main(void) { return 0; }` : source;
      const { report } = await run(student, { exercise, source: sent, ...input });
      expect(report.verdict).toBe('compile-error');
      expect(report.diagnoses[0]).toEqual(graded.report.diagnoses[0]);
    }
  });

  test("one's own input gets the exercise's limits and visible files, and no hidden one", async () => {
    const student = await service().newStudent();
    const body = { exercise: 'first-line', source: PRINTS_LINE };
    const printed = async (name: string) =>
      (await run(student, { ...body, args: [name] })).report.cases[0].stdout;
    expect(await Promise.all(['b.txt', 'shared.txt', 'secret.txt'].map(printed))).toEqual([
      'second\n',
      'shared\n',
      'none\n',
    ]);
    expect((await trace(student, { ...body, args: ['a.txt'] })).trace.output).toBe('first\n');
    const source = '#include <stdio.h>\nint main(void) { printf("%3000d", 1); }';
    const { report } = await run(student, { ...body, source, stdin: '' });
    expect(report.cases[0].outcome).toBe('output-limit');
    expect((await ok(student.get('/v1/exercises/first-line'))).exampleInput).toEqual({
      args: ['a.txt'],
      stdin: '7\n',
    });
  });

  test("a function runs with one's own main, which may call what the answer may not", async () => {
    const rules = `${TWICE['exercise.yaml']}bannedCalls: [printf]\n`;
    await publishAs('quiet', { ...TWICE, 'exercise.yaml': rules });
    const student = await service().newStudent();
    const body = { exercise: 'quiet', stdin: '' };
    const { report } = await run(student, { ...body, source: SOURCE + MAIN });
    expect(report.cases).toMatchObject([{ outcome: 'passed', stdout: '42' }]);
    const lacking = await run(student, { ...body, source: SOURCE });
    expect(lacking.report.diagnoses[0].evidence[0].message).toBe(
      'The code does not define `main`.',
    );
  });

  test('with no visible case, it is only built and linked', async () => {
    await publishAs('all-hidden', {
      'exercise.yaml': 'title: All hidden\nkind: program\n',
      'cases/hidden/a.in': 'hidden-marker\n',
      'cases/hidden/a.out': '',
    });
    const student = await service().newStudent();
    const reportOn = async (source: string) =>
      (await run(student, { exercise: 'all-hidden', source })).report;
    expect(await reportOn('int main(void) { return 1; }')).toMatchObject({
      verdict: 'passed',
      score: 0,
      cases: [],
    });
    const unlinked = await reportOn('int absent(void);\nint main(void) { return absent(); }');
    expect(unlinked.verdict).toBe('compile-error');
    expect((await ok(student.get('/v1/exercises/all-hidden'))).exampleInput).toBeNull();
  });

  test('an exam withholds from a run what it does from a submission', async () => {
    const lab = await newClass(service(), {
      diagnoses: false,
      hints: false,
      closesAt: fromNow(DAY),
    });
    const source = 'int twice(int value) { int *p = 0; return *p + value; }';
    const body = { exercise: 'twice', source };
    const { report, withheld } = await run(lab.student, body);
    expect(withheld).toEqual(['hints', 'diagnoses', 'pinpoint']);
    expect(report).toMatchObject({ verdict: 'failed', diagnoses: [] });
    const exported = await ok(lab.student.get(`/v1/users/${lab.student.id}/data`));
    expect(exported.runs).toMatchObject([{ exercise: 'twice', report: { diagnoses: [] } }]);
    expect(JSON.stringify([report, exported])).not.toContain('Double it.');

    // Naming another exercise is no way to have any program drawn.
    const other = { exercise: 'first-line', source: PRINTS_LINE };
    const statusOf = async (sent: object) =>
      (await lab.student.post('/v1/traces?wait=120', sent)).statusCode;
    expect([
      await statusOf(body),
      await statusOf({ ...other, stdin: '' }),
      await statusOf(other),
    ]).toEqual([403, 403, 200]);
    const asked = '/v1/me/withheld-from-runs?exercise=first-line';
    expect(await ok(lab.student.get(asked))).toEqual({ withheld: ['diagnoses', 'pinpoint'] });
    expect(await ok(lab.instructor.get(asked))).toEqual({ withheld: [] });
  });
});

describe.each(['/v1/runs', '/v1/traces'])('%s', (route) => {
  test('takes only an exercise that its sender may read, tells its place, and heeds a key', async () => {
    await using idle = await startApp();
    const lab = await newClass(idle, { timeLimitMinutes: 30 });
    const body = { exercise: 'twice', assignment: lab.assignmentId, source: SOURCE, stdin: '' };
    const send = (changes: object, who = lab.student, headers = {}) =>
      who.post(`${route}?wait=0`, { ...body, ...changes }, headers);
    const statusOf = async (changes: object, who?: Person) => (await send(changes, who)).statusCode;

    expect([await statusOf({}), await statusOf({ exercise: 'absent' })]).toEqual([409, 409]);
    await ok(lab.student.post(`${lab.assignment}/sittings`));
    expect({
      outsider: await statusOf({}, await idle.newStudent()),
      notInIt: await statusOf({ exercise: 'twice-program' }),
      notAnId: await statusOf({ assignment: 'Lab' }),
      noExercise: await statusOf({ exercise: null }),
      header: await statusOf({ header: 'int a;' }),
      caseAndInput: await statusOf({ case: 'small' }),
      empty: await statusOf({ source: '' }),
    }).toEqual({
      outsider: 404,
      notInIt: 404,
      notAnId: 404,
      noExercise: 400,
      header: 400,
      caseAndInput: 400,
      empty: 422,
    });

    await ok(lab.submit(lab.instructor));
    const key = { 'idempotency-key': 'sample' };
    const first = await ok(send({}, lab.student, key));
    expect(first).toMatchObject({ status: 'queued', queuePosition: 2 });
    await idle.store.boss.fetch('grading');
    expect(await ok(send({}, lab.student, key))).toEqual({ ...first, queuePosition: 1 });
    expect(await idle.store.prisma.run.count()).toBe(1);
  });
});
