import { SOURCE } from '../../../support/course.ts';
import { TWICE_PROGRAM } from '../../../support/sandbox.ts';
import { change, inCourse, ofSubmission, row } from '../row.ts';

const source = JSON.stringify(SOURCE);

export const WORK = [
  row('anyToken', 'GET /v1/exercises', '{ exercises { nodes { slug } } }'),
  row(
    'anyInstructor',
    'GET /v1/exercises?withdrawn',
    '{ exercises(withdrawn: true) { nodes { slug } } }',
  ),
  row('anyToken', 'GET /v1/exercises/twice', '{ exercise(slug: "twice") { slug } }'),
  row('anyToken', 'GET /v1/misconceptions', '{ misconceptions { nodes { id } } }'),
  row('anyToken', 'GET /v1/misconceptions/leak', '{ misconception(id: "leak") { id } }'),
  row('people', 'GET /v1/exercises/twice/hints', '{ hints(slug: "twice") { total } }'),
  row(
    'people',
    'PUT /v1/exercises/twice/hints/1',
    change('revealHint(slug: "twice", number: 1) { total }'),
  ),
  row(
    'membersInPerson',
    'GET /v1/exercises/twice/hints?assignmentId=$assignment',
    '{ hints(slug: "twice", assignmentId: "$assignment") { total } }',
  ),
  row('instructorsInPerson', 'DELETE /v1/exercises/own', change('withdrawExercise(slug: "own")')),
  row(
    'instructorsInPerson',
    'POST /v1/exercises/own/restore',
    change('restoreExercise(slug: "own")'),
  ),
  row(
    'anyInstructor',
    `POST /v1/exercises?wait=0 ${JSON.stringify({ slug: 'fresh', files: TWICE_PROGRAM })}`,
    change('publishExercise(input: {slug: "fresh", files: $files}, wait: 0) { id }').replace(
      'mutation',
      'mutation($files: JSON!)',
    ),
  ),
  row(
    'publisher',
    'GET /v1/publications/$publication',
    '{ publication(id: "$publication") { id } }',
  ),
  row(
    'people',
    `POST /v1/runs?wait=0 {"source":${source}}`,
    change(`startRun(input: {source: ${source}}, wait: 0) { id }`),
  ),
  row('people', 'GET /v1/me/withheld-from-runs', '{ withheldFromRuns { withheld } }'),
  row('owner', 'GET /v1/runs/$run', '{ run(id: "$run") { id } }'),
  row(
    'people',
    `POST /v1/traces?wait=0 {"source":${source}}`,
    change(`startTrace(input: {source: ${source}}, wait: 0) { id }`),
  ),
  row(
    'authorInPerson',
    'POST /v1/submissions/$submission/traces?wait=0',
    change('traceSubmission(id: "$submission", wait: 0) { id }'),
  ),
  row('owner', 'GET /v1/traces/$trace', '{ trace(id: "$trace") { trace { stepCount steps } } }'),
  row('owner', 'GET /v1/traces/$trace/picture.svg', '{ trace(id: "$trace") { picture { svg } } }'),

  row(
    'people',
    `POST /v1/submissions {"exercise":"twice-program","source":${source}}`,
    change(`submit(input: {exercise: "twice-program", source: ${source}}) { id }`),
  ),
  row(
    'membersInPerson',
    `POST /v1/submissions {"exercise":"twice","source":${source},"assignment":"$assignment"}`,
    change(
      `submit(input: {exercise: "twice", source: ${source}, assignment: "$assignment"}) { id }`,
    ),
  ),
  row(
    'selfAndItsStaff',
    'GET /v1/submissions?userId=$student',
    '{ submissions(userId: "$student") { nodes { id } } }',
  ),
  row('selfAndItsStaff', undefined, '{ user(id: "$student") { submissions { totalCount } } }'),
  row(
    'selfAndStaff',
    'GET /v1/submissions?courseId=$course&userId=$student',
    inCourse('submissions(userId: "$student") { nodes { id } }'),
  ),
  row(
    'selfAndStaff',
    undefined,
    '{ assignment(id: "$assignment") { submissions(userId: "$student") { nodes { id } } } }',
  ),
  row('practiser', 'GET /v1/submissions/$practice', '{ submission(id: "$practice") { id } }'),
  row(
    'author',
    'GET /v1/submissions/$submission',
    ofSubmission(
      'report { diagnoses { lesson { id } } } user { id } student { name } course { id } assignment { id } grade { points }',
    ),
  ),
  row('author', 'GET /v1/submissions/$submission/source', ofSubmission('source')),
  row('author', 'GET /v1/submissions/$submission/files', ofSubmission('files { name text }')),
  row(
    'people',
    `POST /v1/unpack {"source":${source}}`,
    change(`unpack(input: {source: ${source}}) { files }`),
  ),
  row(
    'authorWrite',
    'POST /v1/submissions/$submission/pinpoint?wait=0',
    change('pinpointSubmission(id: "$submission", wait: 0) { status }'),
  ),
  row('author', 'GET /v1/submissions/$submission/pinpoint', ofSubmission('pinpoint { status }')),
  row(
    'author',
    'GET /v1/submissions/$submission/pinpoint/events',
    'subscription { pinpointProgress(id: "$submission") { status } }',
  ),
  row(
    'staff',
    'GET /v1/courses/$course/pinpoint/events',
    'subscription { coursePinpoints(courseId: "$course") { id } }',
  ),
  row('author', 'GET /v1/submissions/$submission/results', ofSubmission('results { id }')),
  row(
    'author',
    'GET /v1/submissions/$submission/events',
    'subscription { submissionProgress(id: "$submission") { id } }',
  ),
  row(
    'staff',
    'GET /v1/courses/$course/events',
    'subscription { courseResults(courseId: "$course") { id } }',
  ),
  row(
    'staff',
    'GET /v1/courses/$course/changes/events',
    'subscription { courseChanges(courseId: "$course") { at } }',
  ),
];
