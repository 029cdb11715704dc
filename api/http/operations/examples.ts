// The bodies that /docs fills in, by operation. Left to itself it would send every optional field,
// each as "string". A test sends them all.

const EXERCISE = 'swap-values';

const ANSWER = `void swap(int *a, int *b)
{
    int saved = *a;
    *a = *b;
    *b = saved;
}
`;

const PROGRAM = `#include <stdio.h>

int main(void)
{
    int value = 0;
    scanf("%d", &value);
    printf("%d\\n", 2 * value);
    return 0;
}
`;

const DOUBLING = {
  slug: 'sample-doubling',
  files: {
    'exercise.yaml': 'title: Sample doubling\nkind: program\n',
    'statement.md': 'Read an integer, and print twice its value.\n',
    'solution.c': PROGRAM,
    'cases/small.in': '21\n',
    'cases/small.out': '42\n',
  },
};

/** What stands where only the reader can know the value. */
export const PLACEHOLDERS = {
  site: 'https://example.edu',
  secret: 'THE_END_OF_YOUR_LINK',
  submissionId: 'THE_ID_OF_THE_ATTEMPT',
};

const { site, secret, submissionId } = PLACEHOLDERS;

export const EXAMPLES: Record<string, object | string> = {
  publishExercise: DOUBLING,
  previewExercise: DOUBLING,
  verifyExercise: DOUBLING,
  importExercises: { source: 'case = small\ninput = 21\noutput = 42\n' },
  submit: { exercise: EXERCISE, source: ANSWER },
  saveDraft: { source: ANSWER },
  issueSubmitToken: { exercise: EXERCISE },
  unpack: { source: ANSWER },
  startRun: { source: PROGRAM, stdin: '21\n' },
  startTrace: { source: PROGRAM, stdin: '21\n' },
  traceSubmission: {},

  createCourse: { title: 'Sample course', timeZone: 'Europe/Paris' },
  updateCourse: { title: 'Sample course, renamed' },
  copyCourse: { title: 'Sample course, next year', shiftDays: 364 },
  createSection: { name: 'Monday' },
  renameSection: { name: 'Tuesday' },
  addMember: { name: 'Sample assistant', email: 'assistant@example.edu', role: 'assistant' },
  setMember: { role: 'student' },
  importRoster: 'Name,Student ID,Email,Section\nSample student,S1001,student@example.edu,Monday\n',

  createAssignment: {
    title: 'Sample lab',
    exercises: [{ slug: EXERCISE, points: 10 }],
    attemptLimit: 5,
  },
  updateAssignment: { title: 'Sample lab, renamed' },
  copyAssignment: { title: 'Sample lab, a week later', shiftDays: 7 },
  setExtension: { extraAttempts: 1, reason: 'Sample reason' },
  setOverride: { exercise: EXERCISE, points: 5, reason: 'Sample reason' },
  setExcusal: { exercise: EXERCISE, reason: 'Sample reason' },
  setRubric: { start: 'full', items: [{ text: 'Sample deduction', points: -1 }] },
  setMarkers: { markerIds: [] },
  saveMark: { submissionId, adjustment: -0.5, note: 'Sample note' },
  startRegrade: { exercise: EXERCISE },
  compareAnswers: { exercise: EXERCISE },

  addComment: { line: 1, text: 'Sample comment' },
  rewordComment: { text: 'Sample comment, reworded' },
  shareComment: { exercise: EXERCISE, misconception: 'leak', text: 'Sample comment' },
  rewordSharedComment: { text: 'Sample comment, reworded' },
  saveComment: { text: 'Sample comment' },
  rewordSavedComment: { text: 'Sample comment, reworded' },

  createApiKey: { label: 'Sample dashboard', readOnly: true },
  createWebhook: { url: `${site}/grades`, events: ['grade.changed'] },
  updateWebhook: { enabled: false },

  createLtiPlatform: {
    name: 'Sample LMS',
    issuer: site,
    clientId: 'sample-client',
    authorizationUrl: `${site}/mod/lti/auth.php`,
    tokenUrl: `${site}/mod/lti/token.php`,
    jwksUrl: `${site}/mod/lti/certs.php`,
    deploymentIds: ['1'],
  },
  updateLtiPlatform: { name: 'Sample LMS, renamed' },
  rotateSigningKey: { immediately: false },
  setLaunchRule: { needsLaunch: true },
  resendGrades: { all: false },
  dismissLmsWarnings: {},

  createUser: { name: 'Sample student', email: 'student@example.edu' },
  addInstructor: { name: 'Sample instructor', email: 'instructor@example.edu' },
  setInstructor: { isInstructor: true },
  issueToken: { label: 'Sample script' },
  issueOwnToken: { label: 'Sample script' },
  issueCourseSignInLinks: {},
  mailCourseSignInLinks: {},
  requestSignInMail: { email: 'student@example.edu' },
  signIn: { secret },
};
