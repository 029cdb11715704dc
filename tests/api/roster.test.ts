// Importing a roster and exporting the gradebook. Reading the file itself is tested beside the reader.
import { parse } from 'csv-parse/sync';
import { expect, test } from 'vitest';
import { form, useApp } from '../support/app.ts';
import { newClass, ok, type Class } from '../support/course.ts';
import { query } from '../support/database.ts';

const service = useApp({ worker: false });

function upload(lab: Class, csv: string | Buffer, options = '', type = 'text/csv') {
  return lab.instructor.post(`${lab.course}/roster${options}`, csv, { 'content-type': type });
}

async function members(lab: Class, filter = '') {
  return (await ok(lab.instructor.get(`${lab.course}/members?${filter}`))).items;
}

async function exported(lab: Class, options = ''): Promise<string[][]> {
  return parse((await lab.instructor.get(`${lab.course}/gradebook.csv${options}`)).rawPayload, {
    bom: true,
  });
}

const CANVAS = `Student,ID,SIS User ID,SIS Login ID,Section,Quiz (7)
    Points Possible,,,,,10
"Sample, Zoë",501,0071,zsample,Lab 1,9
"Ébauche, Sample",502,0072,sebauche,Lab 2,`;

test('a dry run says what an import then does, and a repeat changes nothing', async () => {
  const lab = await newClass(service());
  const file = Buffer.from(`\ufeff${CANVAS}`, 'utf16le');
  const counts = { added: 2, updated: 0, missing: 2, dropped: 0 };
  expect(await ok(upload(lab, file, '?dryRun'))).toMatchObject({ dryRun: true, ...counts });
  expect([
    await members(lab, 'search=007'),
    (await ok(lab.instructor.get(`${lab.course}/sections`))).items,
  ]).toEqual([[], []]);

  expect(await ok(upload(lab, file))).toMatchObject({ dryRun: false, ...counts });
  expect(await members(lab, 'search=zoe')).toMatchObject([
    {
      name: 'Zoë Sample',
      externalId: '0071',
      canvasId: '501',
      sectionName: 'Lab 1',
      role: 'student',
    },
  ]);
  const log = await lab.auditLog();
  expect(await ok(upload(lab, file))).toMatchObject({ added: 0, updated: 0, unchanged: 2 });
  expect(await lab.auditLog()).toEqual(log);

  await ok(lab.instructor.put(`${lab.assignment}/excusals/${lab.other.id}`, { reason: 'Ill' }));
  await lab.attempt(lab.student, { score: 2 / 3 });
  expect(await exported(lab, '?format=canvas')).toEqual([
    ['Student', 'ID', 'SIS User ID', 'SIS Login ID', 'Section', 'Lab: twice'],
    ['    Points Possible', '', '', '', '', '10'],
    ['Ébauche, Sample', '502', '0072', 'sebauche', 'Lab 2', ''],
    ['Sample A', '', '', '', '', '6.67'],
    ['Sample B', '', '', '', '', 'EX'],
    ['Sample, Zoë', '501', '0071', 'zsample', 'Lab 1', ''],
  ]);
});

test('the file may come under any type, in a form, or as JSON, and a misspelt option imports nothing', async () => {
  const lab = await newClass(service());
  const csv = 'Name,Email\nSample C,c@example.org\n';
  const path = `${lab.course}/roster?dryRun=true`;
  const replies = [
    ...[
      'application/vnd.ms-excel',
      'application/x-www-form-urlencoded',
      'text/plain; charset=utf-8',
    ].map((type) => upload(lab, csv, '?dryRun=1', type)),
    lab.instructor.post(path, form({ file: Buffer.from(csv) })),
    lab.instructor.post(path, { csv }),
  ];
  expect(await Promise.all(replies.map(async (reply) => (await ok(reply)).added))).toEqual([
    1, 1, 1, 1, 1,
  ]);
  expect((await upload(lab, csv, '?dry_run=true')).statusCode).toBe(400);
  expect(
    (await lab.instructor.post(`${lab.course}/roster`, { csv, dryRun: true })).statusCode,
  ).toBe(400);
  expect(await members(lab, 'search=example.org')).toEqual([]);
});

test('one bad row stops the whole import, and every problem names its row', async () => {
  const lab = await newClass(service());
  await ok(upload(lab, 'Name,ID\nSample C,0081'));
  const reply = await upload(
    lab,
    'Name,ID,Email,Section\nSample D,82,d@example.org,New\n\nSample E,83,not an address,\nSample C,81,,',
  );
  expect(reply.json()).toMatchObject({
    status: 422,
    errors: [
      { row: 4, message: expect.stringContaining('not an address') },
      { row: 5, message: expect.stringContaining('leading zeros') },
    ],
  });
  expect(
    await query(
      service().url,
      `SELECT 1 FROM "User" WHERE name = 'Sample D' UNION SELECT 1 FROM "Section" WHERE name = 'New'`,
    ),
  ).toEqual([]);
});

test('someone who is known is found by id or email, and another course cannot rename them', async () => {
  const [first, second] = [await newClass(service()), await newClass(service())];
  const known = await service().newStudent({ name: 'Sample F', email: 'F@example.org' });
  await ok(upload(first, 'Name,Email,ID\nSample Eff,f@example.org,091'));
  const result = await ok(upload(second, 'Name,ID\nSomeone Else,091'));
  expect(result.people[0]).toMatchObject({ userId: known.id, outcome: 'added' });
  expect(result.warnings).toMatchObject([
    { row: 2, message: expect.stringContaining('keeps the name') },
  ]);
  expect(await ok(known.get('/v1/me'))).toMatchObject({ name: 'Sample Eff', externalId: '091' });
});

test("an id from another course's list enrols nobody else, and tells nothing about them", async () => {
  const [first, second] = [await newClass(service()), await newClass(service())];
  await ok(upload(first, 'Name,ID,Email\nZoë May Sample,c1,zoe@example.org'));
  const statusOf = async (csv: string, options = '') => {
    const { statusCode, body } = await upload(second, csv, `?dryRun${options}`);
    expect(statusCode === 200 || !/zo[eë]/i.test(body), body).toBe(true);
    return statusCode;
  };
  const outcomes = [];
  for (const csv of [
    'Name,ID,Email\nBo Sample,c1,bo@example.org',
    'Name,ID,Login\nBo Sample,c1,bo@example.org',
    'Name,ID\nBo Sample,c1',
    'ID,Email\nc1,bo@example.org',
    'Name,ID,Email\n"SAMPLE, Zoe",c1,new@example.org',
    'Name,ID,Email\nZ. Married,c1,ZOE@example.org',
  ]) {
    outcomes.push(`${await statusOf(csv)} ${await statusOf(csv, '&confirmIds')}`);
  }
  expect(outcomes).toEqual(['422 422', '422 422', '200 422', '200 422', '200 200', '200 200']);

  const renumbered = await ok(
    upload(first, 'Name,ID,Email\nBo Sample,c1,bo@example.org', '?dryRun'),
  );
  expect(renumbered.warnings).toEqual([
    { row: 2, message: expect.stringContaining('has the id of Zoë May Sample') },
  ]);
});

test('a second import shows old and new values, audits a new name, and can leave the dropped out', async () => {
  const lab = await newClass(service());
  const { people } = await ok(upload(lab, 'Name,ID,Section\nSample J,d1,Mon\nSample K,d2,Mon'));
  await ok(lab.instructor.delete(`${lab.course}/members/${people[1].userId}`));
  const file = 'Name,ID,Section\nSample Jay,d1,Tue\nSample K,d2,Wed';
  const result = await ok(upload(lab, file, '?keepDropped'));
  expect(result).toMatchObject({ updated: 1, restored: 0, keptDropped: 1 });
  expect(result.people[0].differences).toEqual([
    { field: 'name', before: 'Sample J', after: 'Sample Jay' },
    { field: 'section', before: 'Mon', after: 'Tue' },
  ]);
  expect((await lab.auditLog(`userId=${people[0].userId}`))[0]).toMatchObject({
    before: { name: 'Sample J', sectionName: 'Mon' },
    after: { name: 'Sample Jay', sectionName: 'Tue' },
  });
  expect(await members(lab, 'status=dropped')).toMatchObject([{ sectionName: 'Mon' }]);
  expect((await ok(lab.instructor.get(`${lab.course}/sections`))).items).toHaveLength(2);

  const { revision } = await ok(upload(lab, file, '?keepDropped&dryRun'));
  const restoring = await ok(upload(lab, file, `?ifRevision=${revision}`));
  expect(restoring).toMatchObject({ updated: 1, restored: 1, keptDropped: 0 });
  expect(await members(lab, 'search=d2')).toMatchObject([{ sectionName: 'Wed' }]);
});

test('a cell that lists several sections gives one of them, and a name with a comma stays whole', async () => {
  const lab = await newClass(service());
  const sectionsAfter = async (header: string, ...cells: string[]) => {
    const rows = cells.map((cell, index) => `Sample ${index},listed${index},"${cell}"`);
    const { warnings } = await ok(upload(lab, [`Name,ID,${header}`, ...rows].join('\n')));
    const listed = await members(lab, 'search=listed');
    return [
      ...listed.map(({ sectionName }: { sectionName: string }) => sectionName),
      warnings.length,
    ];
  };
  expect(await sectionsAfter('Groups', 'Lab A, Lab B', 'Lab B')).toEqual(['Lab A', 'Lab B', 1]);
  expect(await sectionsAfter('Groups', 'Club, Lab B', 'Lab A, Lab B')).toEqual([
    'Lab B',
    'Lab B',
    2,
  ]);
  expect(await sectionsAfter('Section', 'Mon, 10:00', 'Lab A and Lab B')).toEqual([
    'Mon, 10:00',
    'Lab B',
    1,
  ]);
  expect(await sectionsAfter('Groups', 'Lab A', 'Mon, 10:00')).toEqual(['Lab A', 'Mon, 10:00', 0]);
});

test('an email that two people share is not guessed at', async () => {
  const lab = await newClass(service());
  await service().newStudent({ email: 'shared@example.org' });
  await service().newStudent({ email: 'shared@example.org' });
  expect((await upload(lab, 'Name,Email\nSample,shared@example.org')).json().detail).toContain(
    'more than one person',
  );
});

test('students who are left out are dropped only when asked, and staff are never demoted', async () => {
  const lab = await newClass(service());
  await ok(upload(lab, 'Name,ID,Role\nSample G,101,TA\nSample H,102,Student'));
  const result = await ok(upload(lab, 'Name,ID,Role\nSample G,101,Student', '?dropMissing=true'));
  expect(result).toMatchObject({
    dropped: 3,
    unchanged: 1,
    warnings: [{ message: expect.stringContaining('stays assistant') }],
  });
  expect((await members(lab)).map(({ role }: { role: string }) => role)).toEqual([
    'assistant',
    'instructor',
  ]);
  expect(await ok(upload(lab, 'Name,ID\nSample H,102'))).toMatchObject({ added: 0, updated: 1 });
});

test('an export opens in Excel with its accents, and no name or title becomes a formula', async () => {
  const lab = await newClass(service(), { title: '=Lab' });
  await ok(
    upload(
      lab,
      'Name,ID,Section\n=1+1,111,@here\n"Sample;+2",112,-\nZoë Sample,0113,',
      '?dropMissing',
    ),
  );
  const reply = await lab.instructor.get(`${lab.course}/gradebook.csv`);
  expect(reply.headers['content-type']).toBe('text/csv; charset=utf-8');
  expect(reply.rawPayload.toString()).toBe(
    `\ufeffName,Email,ID,Section,'=Lab: twice,Total,Out of\r\n'=1+1,,111,'@here,,0,10\r\n"Sample;'+2",,112,,,0,10\r\nZoë Sample,,0113,,,0,10\r\n`,
  );
});

test("Pointerlab's own export imports as the same roster", async () => {
  const lab = await newClass(service());
  await ok(
    upload(
      lab,
      'Name,ID,Email,Section\n=2+2,0121,,@lab\n"Sample, Ida",122,ida@example.org,',
      '?dropMissing',
    ),
  );
  const { rawPayload } = await lab.instructor.get(`${lab.course}/gradebook.csv`);
  expect(await ok(upload(lab, rawPayload))).toMatchObject({ added: 0, updated: 0, unchanged: 2 });
});

test('the forms for an LMS hold only what it can import', async () => {
  const exercises = [
    { slug: 'twice', points: 10 },
    { slug: 'twice-program', points: 30 },
  ];
  const lab = await newClass(service(), { title: 'Final Grade (2)', exercises });
  await ok(
    lab.instructor.post(`${lab.course}/assignments`, { title: 'Final Grade (2)', exercises }),
  );
  await lab.attempt(lab.student, { score: 0.5 });
  await ok(
    lab.instructor.put(`${lab.assignment}/excusals/${lab.student.id}`, {
      exercise: 'twice-program',
      reason: 'Ill',
    }),
  );
  await ok(lab.instructor.put(`${lab.assignment}/excusals/${lab.other.id}`, { reason: 'Ill' }));
  expect((await exported(lab, '?format=canvas&columns=assignments'))[0]?.slice(5)).toEqual([
    'Final-Grade [2]',
    'Final-Grade [2] #2',
  ]);
  expect(
    await exported(lab, `?format=moodle&columns=assignments&assignmentId=${lab.assignmentId}`),
  ).toEqual([
    ['Email address', 'ID number', 'Name', 'Final Grade (2)'],
    ['', '', 'Sample A', '20'],
  ]);
});

test('an export of several pages holds every student once, even when all share a name', async () => {
  const lab = await newClass(service());
  const ids = Array.from({ length: 450 }, (_, index) => `many-${index}`);
  await ok(
    upload(lab, `Name,ID\n${ids.map((id) => `Sample Same,${id}`).join('\n')}`, '?dropMissing'),
  );
  expect(
    (await exported(lab))
      .slice(1)
      .map((row) => row[2] ?? '')
      .toSorted(),
  ).toEqual(ids.toSorted());
});
