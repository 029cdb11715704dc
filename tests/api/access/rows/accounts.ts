import { change, MEMBER, row } from '../row.ts';

export const ACCOUNTS = [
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
  row(
    'admin',
    'POST /v1/instructors {"name":"Sample","email":"sample@example.edu"}',
    change('addInstructor(input: {name: "Sample", email: "sample@example.edu"}) { id }'),
  ),
  row(
    'admin',
    'PUT /v1/users/$student/instructor {"isInstructor":true}',
    change('setInstructor(userId: "$student", isInstructor: true) { id }'),
  ),
  row('people', 'POST /v1/tokens', change('issueOwnToken { token }')),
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
  row(
    'staffWrite',
    'POST /v1/courses/$course/sign-in-mails {}',
    change('mailCourseSignInLinks(courseId: "$course") { queued }'),
  ),
  row('anyone', 'GET /v1/sign-in-methods'),
  row('noToken', 'POST /v1/sign-in-mails {}'),
  row(
    'admin',
    'DELETE /v1/users/$student/sso-identities',
    change('resetSingleSignOn(userId: "$student")'),
  ),
  row('noToken', 'POST /v1/sessions {}'),
  row('sessionsOnly', 'DELETE /v1/sessions/current', change('signOut')),
  row('self', 'DELETE /v1/users/$student/sessions', change('endSessions(userId: "$student")')),
  row(
    'instructorsWrite',
    'DELETE /v1/courses/$course/sessions?userId=$student',
    change(`endCourseSessions(${MEMBER})`),
  ),
  row('owner', 'DELETE /v1/tokens/$token', change('revokeToken(id: "$token")')),
];
