// What the table is written in. `$name` is an id from the world.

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
  students:            '401 ok  ok  403 403 404 403 403 403',
  selfAndStaff:        '401 ok  403 ok  ok  404 ok  ok  ok',
  selfAndTeachers:     '401 ok  403 403 ok  404 ok  ok  ok',
  author:              '401 ok  404 ok  ok  404 ok  ok  ok',
  authorWrite:         '401 ok  404 ok  ok  404 ok  403 ok',
  authorInPerson:      '401 ok  404 ok  ok  404 ok  403 403',
  selfAndItsStaff:     '401 ok  403 ok  ok  403 ok  ok  ok',
  staff:               '401 403 403 ok  ok  404 ok  ok  ok',
  staffWrite:          '401 403 403 ok  ok  404 ok  403 ok',
  staffOverAuthor:     '401 403 404 ok  ok  404 ok  403 ok',
  instructors:         '401 403 403 403 ok  404 ok  ok  ok',
  instructorsWrite:    '401 403 403 403 ok  404 ok  403 ok',
  instructorsInPerson: '401 403 403 403 ok  404 ok  403 403',
  instructorsOfUnused: '401 403 403 403 ok  404 ok  403 404',
  anyInstructor:       '401 403 403 403 ok  ok  ok  403 403',
  self:                '401 ok  403 403 403 403 ok  403 403',
  owner:               '401 ok  404 404 404 404 ok  403 403',
  ownerAlone:          '401 ok  404 404 404 404 404 403 403',
  practiser:           '401 ok  404 404 404 404 ok  404 404',
  publisher:           '401 404 404 404 ok  404 ok  403 403',
  exerciseEditors:     '401 403 404 403 ok  404 ok  403 403',
  admin:               '401 403 403 403 403 403 ok  403 403',
};

interface Row {
  answers: string[];
  /** A method, a path and perhaps a JSON body. */
  rest: string | undefined;
  graphql: string | undefined;
}

export function row(who: keyof typeof WHO, rest: string | undefined, graphql?: string): Row {
  return { answers: WHO[who].trim().split(/ +/), rest, graphql };
}

export const inCourse = (fields: string) => `{ course(id: "$course") { ${fields} } }`;
export const insight = (fields: string) => inCourse(`insights { ${fields} }`);
export const ofStudent = (fields: string) => inCourse(`member(userId: "$student") { ${fields} }`);
export const ofSubmission = (fields: string) => `{ submission(id: "$submission") { ${fields} } }`;
export const change = (call: string) => `mutation { ${call} }`;

export const MEMBER = 'courseId: "$course", userId: "$student"';
export const ASSIGNEE = 'assignmentId: "$assignment", userId: "$student"';
