// Who may do what, for every operation and through both doors. `$name` is an id from the world.
import { SOURCE } from '../support/course.ts';
import { TWICE_PROGRAM } from '../support/sandbox.ts';

export const ACTORS = [
  'anonymous',
  'student',
  'otherStudent',
  'assistant',
  'instructor',
  'otherInstructor',
  'admin',
  'readOnlyKey',
  'key',
] as const;

/** A status for each actor, in the order above. "ok" is any success. What is asked about is the student's. */
// prettier-ignore
const WHO = {
  anyone:              'ok  ok  ok  ok  ok  ok  ok  ok  ok',
  noToken:             '400 400 400 400 400 400 400 400 400',
  sessionsOnly:        '401 409 409 409 409 409 409 403 409',
  anyToken:            '401 ok  ok  ok  ok  ok  ok  ok  ok',
  people:              '401 ok  ok  ok  ok  ok  ok  403 403',
  members:             '401 ok  ok  ok  ok  404 ok  ok  ok',
  membersInPerson:     '401 ok  ok  ok  ok  404 ok  403 403',
  selfAndStaff:        '401 ok  403 ok  ok  404 ok  ok  ok',
  selfAndTeachers:     '401 ok  403 403 ok  404 ok  ok  ok',
  author:              '401 ok  404 ok  ok  404 ok  ok  ok',
  authorInPerson:      '401 ok  404 ok  ok  404 ok  403 403',
  selfAndItsStaff:     '401 ok  403 ok  ok  403 ok  ok  ok',
  staff:               '401 403 403 ok  ok  404 ok  ok  ok',
  staffWrite:          '401 403 403 ok  ok  404 ok  403 ok',
  instructors:         '401 403 403 403 ok  404 ok  ok  ok',
  instructorsWrite:    '401 403 403 403 ok  404 ok  403 ok',
  instructorsInPerson: '401 403 403 403 ok  404 ok  403 403',
  instructorsOfUnused: '401 403 403 403 ok  404 ok  403 404',
  anyInstructor:       '401 403 403 403 ok  ok  ok  403 403',
  self:                '401 ok  403 403 403 403 ok  403 403',
  owner:               '401 ok  404 404 404 404 ok  403 403',
  practiser:           '401 ok  404 404 404 404 ok  404 404',
  publisher:           '401 404 404 404 ok  404 ok  403 403',
  admin:               '401 403 403 403 403 403 ok  403 403',
};

export interface Row {
  answers: string[];
  /** A method, a path and perhaps a JSON body. */
  rest: string | undefined;
  graphql: string | undefined;
}

function row(who: keyof typeof WHO, rest: string | undefined, graphql?: string): Row {
  return { answers: WHO[who].trim().split(/ +/), rest, graphql };
}

const inCourse = (fields: string) => `{ course(id: "$course") { ${fields} } }`;
const insight = (fields: string) => inCourse(`insights { ${fields} }`);
const ofStudent = (fields: string) => inCourse(`member(userId: "$student") { ${fields} }`);
const ofSubmission = (fields: string) => `{ submission(id: "$submission") { ${fields} } }`;
const change = (call: string) => `mutation { ${call} }`;

const MEMBER = 'courseId: "$course", userId: "$student"';
const ASSIGNEE = 'assignmentId: "$assignment", userId: "$student"';
const PLATFORM = {
  name: 'Sample',
  issuer: 'new',
  clientId: 'new',
  authorizationUrl: '$receiver',
  tokenUrl: '$receiver',
  jwksUrl: '$receiver',
};
const source = JSON.stringify(SOURCE);

export const TABLE: Row[] = [
  row('anyone', 'GET /healthz'),
  row('anyone', 'GET /readyz'),
  row('admin', 'GET /metrics'),
  row('anyone', 'GET /'),
  row('anyone', 'GET /workbench'),
  row('anyone', 'GET /dashboard'),
  row('anyone', 'GET /openapi.json', '{ __schema { types { name } } }'),
  row('anyone', 'GET /docs'),
  row('anyone', 'GET /graphiql'),
  row('anyone', 'GET /graphiql/'),

  row('anyToken', 'GET /v1/me', '{ me { id } }'),
  row('selfAndItsStaff', 'GET /v1/users/$student', '{ user(id: "$student") { id } }'),
  row('admin', 'GET /v1/users', '{ users { nodes { id } } }'),
  row(
    'admin',
    'POST /v1/users {"name":"Sample"}',
    change('createUser(input: {name: "Sample"}) { id }'),
  ),
  row('admin', 'DELETE /v1/users/$student', change('eraseUser(id: "$student")')),
  row('self', 'GET /v1/users/$student/data'),
  row(
    'self',
    'GET /v1/users/$student/progress',
    '{ user(id: "$student") { progress { next { reason } } } }',
  ),
  row(
    'self',
    'GET /v1/users/$student/tokens',
    '{ user(id: "$student") { tokens { nodes { id } } } }',
  ),
  row(
    'admin',
    'POST /v1/users/$student/tokens',
    change('issueToken(userId: "$student") { token }'),
  ),
  row(
    'self',
    'POST /v1/users/$student/sign-in-links',
    change('issueSignInLink(userId: "$student") { url }'),
  ),
  row(
    'staffWrite',
    'POST /v1/courses/$course/sign-in-links {}',
    change('issueCourseSignInLinks(courseId: "$course") { url }'),
  ),
  row('noToken', 'POST /v1/sessions {}'),
  row('sessionsOnly', 'DELETE /v1/sessions/current', change('signOut')),
  row('owner', 'DELETE /v1/tokens/$token', change('revokeToken(id: "$token")')),

  row('anyToken', 'GET /v1/exercises', '{ exercises { nodes { slug } } }'),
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
    'anyInstructor',
    'POST /v1/courses {"title":"Sample"}',
    change('createCourse(input: {title: "Sample"}) { sections { id } }'),
  ),
  row('anyToken', 'GET /v1/courses', '{ courses { nodes { id } } }'),
  row('members', 'GET /v1/courses/$course', inCourse('id')),
  row(
    'instructorsWrite',
    'PATCH /v1/courses/$course {"title":"New"}',
    change('updateCourse(id: "$course", input: {title: "New"}) { id }'),
  ),
  row(
    'instructorsOfUnused',
    'DELETE /v1/courses/$unusedCourse',
    change('deleteCourse(id: "$unusedCourse")'),
  ),
  row(
    'staff',
    'GET /v1/courses/$course/audit-log',
    inCourse('auditLog(action: GRADE_CHANGED) { nodes { member { name } assignment { id } } }'),
  ),
  row('members', 'GET /v1/courses/$course/sections', inCourse('sections { name }')),
  row(
    'instructorsWrite',
    'POST /v1/courses/$course/sections {"name":"New"}',
    change('createSection(courseId: "$course", input: {name: "New"}) { id }'),
  ),
  row(
    'instructorsWrite',
    'PATCH /v1/sections/$section {"name":"New"}',
    change('renameSection(id: "$section", input: {name: "New"}) { id }'),
  ),
  row('instructorsWrite', 'DELETE /v1/sections/$section', change('deleteSection(id: "$section")')),

  row('staff', 'GET /v1/courses/$course/members', inCourse('members { nodes { name } }')),
  row(
    'staff',
    'GET /v1/courses/$course/members?sectionId=$section',
    inCourse('sections { members { totalCount } }'),
  ),
  row(
    'selfAndStaff',
    'GET /v1/courses/$course/members/$student',
    ofStudent('course { id } submissions { nodes { id } }'),
  ),
  row(
    'instructorsWrite',
    'PUT /v1/courses/$course/members/$student {"role":"instructor"}',
    change(`setMember(${MEMBER}, input: {role: INSTRUCTOR}) { role }`),
  ),
  row(
    'instructorsWrite',
    'DELETE /v1/courses/$course/members/$student',
    change(`dropMember(${MEMBER}) { role }`),
  ),
  row('selfAndTeachers', 'GET /v1/courses/$course/members/$student/data'),
  row(
    'instructorsWrite',
    'DELETE /v1/courses/$course/members/$student/data',
    change(`eraseMember(${MEMBER}) { accountErased }`),
  ),
  row(
    'instructorsWrite',
    'POST /v1/courses/$course/roster {"csv":"Name,ID\\nSample,1"}',
    change('importRoster(courseId: "$course", csv: "Name,ID\\nSample,1") { added }'),
  ),

  row(
    'instructorsWrite',
    'POST /v1/courses/$course/assignments {"title":"New","exercises":[{"slug":"twice","points":1}]}',
    change(
      'createAssignment(courseId: "$course", input: {title: "New", exercises: [{slug: "twice", points: 1}]}) { id }',
    ),
  ),
  row('members', 'GET /v1/courses/$course/assignments', inCourse('assignments { nodes { id } }')),
  row(
    'members',
    'GET /v1/assignments/$assignment',
    '{ assignment(id: "$assignment") { course { id } } }',
  ),
  row(
    'members',
    'GET /v1/assignments/$assignment/exercises/twice',
    '{ assignment(id: "$assignment") { exercises { exercise { slug } } } }',
  ),
  row(
    'instructorsWrite',
    'PATCH /v1/assignments/$assignment {"title":"New"}',
    change('updateAssignment(id: "$assignment", input: {title: "New"}) { id }'),
  ),
  row(
    'instructorsWrite',
    'DELETE /v1/assignments/$unusedAssignment',
    change('deleteAssignment(id: "$unusedAssignment")'),
  ),
  row(
    'members',
    'GET /v1/assignments/$assignment/extensions',
    '{ assignment(id: "$assignment") { extensions { nodes { student { name } assignment { id } } } } }',
  ),
  row(
    'staffWrite',
    'PUT /v1/assignments/$assignment/extensions/$student {"extraAttempts":2}',
    change(`setExtension(${ASSIGNEE}, input: {extraAttempts: 2}) { userId }`),
  ),
  row(
    'staffWrite',
    'DELETE /v1/assignments/$assignment/extensions/$student',
    change(`removeExtension(${ASSIGNEE})`),
  ),

  row(
    'staff',
    'GET /v1/courses/$course/gradebook',
    inCourse('gradebook { nodes { student { name } grades { status } } }'),
  ),
  row('staff', 'GET /v1/courses/$course/gradebook.csv'),
  row(
    'selfAndStaff',
    'GET /v1/courses/$course/members/$student/grades?assignmentId=$assignment',
    ofStudent(
      'grades(assignmentId: "$assignment") { grades { assignment { id } submission { id } } }',
    ),
  ),
  row(
    'staffWrite',
    'PUT /v1/assignments/$assignment/overrides/$student {"exercise":"twice","points":10,"reason":"Why"}',
    change(
      `setOverride(${ASSIGNEE}, input: {exercise: "twice", points: 10, reason: "Why"}) { points }`,
    ),
  ),
  row(
    'staffWrite',
    'DELETE /v1/assignments/$assignment/overrides/$student?exercise=twice',
    change(`removeOverride(${ASSIGNEE}, exercise: "twice") { points }`),
  ),
  row(
    'staffWrite',
    'PUT /v1/assignments/$assignment/excusals/$student {"reason":"Why"}',
    change(`setExcusal(${ASSIGNEE}, input: {reason: "Why"}) { points }`),
  ),
  row(
    'staffWrite',
    'DELETE /v1/assignments/$assignment/excusals/$student',
    change(`removeExcusal(${ASSIGNEE}) { points }`),
  ),

  row(
    'instructorsWrite',
    'POST /v1/assignments/$unusedAssignment/regrades {"exercise":"twice"}',
    change('startRegrade(assignmentId: "$unusedAssignment", input: {exercise: "twice"}) { id }'),
  ),
  row('staff', 'GET /v1/courses/$course/regrades', inCourse('regrades { nodes { id } }')),
  row('staff', 'GET /v1/regrades/$regrade', '{ regrade(id: "$regrade") { assignment { id } } }'),
  row(
    'staff',
    'GET /v1/regrades/$regrade/preview',
    '{ regrade(id: "$regrade") { preview { changes { student { name } } } } }',
  ),
  row(
    'instructorsWrite',
    'POST /v1/regrades/$regrade/apply',
    change('applyRegrade(id: "$regrade") { id }'),
  ),
  row('instructorsWrite', 'DELETE /v1/regrades/$regrade', change('discardRegrade(id: "$regrade")')),

  row(
    'staff',
    'GET /v1/courses/$course/insights/exercises',
    insight('exercises { assignment { id } }'),
  ),
  row(
    'staff',
    'GET /v1/courses/$course/insights/misconceptions',
    insight('misconceptions { nodes { lesson { id } submissions { nodes { id } } } }'),
  ),
  row(
    'staff',
    'GET /v1/courses/$course/insights/misconceptions/students',
    insight('misconceptions { nodes { students { nodes { name } } } }'),
  ),
  row(
    'staff',
    'GET /v1/courses/$course/insights/stuck',
    insight(
      'stuck(minAttempts: 1) { nodes { student { name } assignment { id } submission { id } } }',
    ),
  ),
  row('staff', 'GET /v1/courses/$course/insights/mastery', insight('mastery { concept }')),
  row(
    'selfAndStaff',
    'GET /v1/courses/$course/members/$student/mastery',
    ofStudent('mastery { concept }'),
  ),
  row('members', undefined, inCourse('mayBeNull: me { name }')),

  row(
    'instructorsInPerson',
    'POST /v1/courses/$course/api-keys',
    change('createApiKey(courseId: "$course", input: {}) { token }'),
  ),
  row('instructors', 'GET /v1/courses/$course/api-keys', inCourse('apiKeys { nodes { id } }')),
  row('instructorsWrite', 'DELETE /v1/api-keys/$apiKey', change('revokeApiKey(id: "$apiKey")')),
  row(
    'instructorsInPerson',
    'POST /v1/courses/$course/webhooks {"url":"$receiver"}',
    change('createWebhook(courseId: "$course", input: {url: "$receiver"}) { id }'),
  ),
  row('instructors', 'GET /v1/courses/$course/webhooks', inCourse('webhooks { id }')),
  row(
    'instructorsWrite',
    'PATCH /v1/webhooks/$webhook {"enabled":false}',
    change('updateWebhook(id: "$webhook", input: {enabled: false}) { id }'),
  ),
  row(
    'instructorsInPerson',
    'PATCH /v1/webhooks/$webhook {"url":"$receiver"}',
    change('updateWebhook(id: "$webhook", input: {url: "$receiver"}) { id }'),
  ),
  row('instructorsWrite', 'DELETE /v1/webhooks/$webhook', change('deleteWebhook(id: "$webhook")')),
  row(
    'instructors',
    'GET /v1/webhooks/$webhook/deliveries',
    inCourse('webhooks { deliveries { nodes { id } } }'),
  ),
  row(
    'instructorsWrite',
    'POST /v1/deliveries/$delivery/resend',
    change('resendDelivery(id: "$delivery") { id }'),
  ),

  row('anyone', 'GET /lti/jwks'),
  row('anyone', 'GET /lti/canvas.json'),
  row('anyone', 'GET /lti/launch'),
  // No token opens these. A ticket or a signature does, as tests/lti shows.
  row('noToken', 'GET /lti/register'),
  row('noToken', 'GET /lti/login'),
  row('noToken', 'POST /lti/login {}'),
  row('noToken', 'POST /lti/launch {}'),
  row('noToken', 'POST /lti/pick {}'),
  row('admin', 'POST /v1/lti/invitations', change('createLtiInvitation { url }')),
  row('admin', 'GET /v1/lti/platforms', '{ ltiPlatforms { id } }'),
  row(
    'admin',
    `POST /v1/lti/platforms ${JSON.stringify(PLATFORM)}`,
    change(
      `createLtiPlatform(input: ${JSON.stringify(PLATFORM).replaceAll(/"(\w+)":/g, '$1:')}) { id }`,
    ),
  ),
  row(
    'admin',
    'PATCH /v1/lti/platforms/$platform {"enabled":false}',
    change('updateLtiPlatform(id: "$platform", input: {enabled: false}) { id }'),
  ),
  row('admin', 'DELETE /v1/lti/platforms/$platform', change('deleteLtiPlatform(id: "$platform")')),
  row('admin', 'GET /v1/lti/keys', '{ signingKeys { kid } }'),
  row('admin', 'POST /v1/lti/keys', change('rotateSigningKey { kid }')),
  row('staff', 'GET /v1/courses/$course/lms', inCourse('lms { failed }')),
  row(
    'staff',
    'GET /v1/courses/$course/lms/passbacks',
    inCourse('lms { passbacks { nodes { student { name } assignment { id } } } }'),
  ),
  row(
    'instructorsWrite',
    'POST /v1/courses/$course/lms/resend',
    change('resendGrades(courseId: "$course") { pending }'),
  ),
  row(
    'instructorsWrite',
    'POST /v1/courses/$course/lms/roster-sync',
    change('syncRoster(courseId: "$course") { pending }'),
  ),
];
