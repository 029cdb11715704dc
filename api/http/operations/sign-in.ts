import { z } from 'zod';
import { mailCourseLinks, mailingSchema } from '../../classroom/sign-in/mail-requests.ts';
import {
  courseSessionsSchema,
  endCourseSessions,
  endSessions,
} from '../../classroom/sign-in/revocation.ts';
import { signOut } from '../../classroom/sign-in/sessions.ts';
import {
  courseLinksSchema,
  issueCourseSignInLinks,
  issueSignInLink,
  signInLinkSchema,
} from '../../classroom/sign-in/sign-in-links.ts';
import { resetSingleSignOn } from '../../classroom/sign-in/single-sign-on.ts';
import { COURSE, operation, USER } from './operation.ts';

export const signInOperations = {
  issueSignInLink: operation({
    summary: 'Issue a sign-in link for yourself, or for anyone (admin)',
    details: '`POST /v1/sessions` spends it.',
    route: 'POST /users/:id/sign-in-links',
    status: 201,
    path: USER,
    output: signInLinkSchema,
    run: (context, { userId }) => issueSignInLink(context, userId),
  }),
  issueCourseSignInLinks: operation({
    summary: 'Issue sign-in links for members of a lower role, or for fellow instructors (staff)',
    details: 'They reach this course only.',
    route: 'POST /courses/:id/sign-in-links',
    status: 201,
    path: COURSE,
    body: courseLinksSchema,
    output: z.array(signInLinkSchema),
    run: (context, { courseId, ...who }) => issueCourseSignInLinks(context, courseId, who),
  }),
  mailCourseSignInLinks: operation({
    summary: 'Have sign-in links mailed to members (staff)',
    details: 'They reach this course only. The status is 409 if the server sends no mail.',
    route: 'POST /courses/:id/sign-in-mails',
    status: 202,
    path: COURSE,
    body: courseLinksSchema,
    output: mailingSchema,
    run: (context, { courseId, ...who }) => mailCourseLinks(context, courseId, who),
  }),
  resetSingleSignOn: operation({
    summary: 'Forget who came as this user through single sign-on (admin)',
    details: 'The next to come with their address takes that place.',
    route: 'DELETE /users/:id/sso-identities',
    path: USER,
    run: (context, { userId }) => resetSingleSignOn(context, userId),
  }),
  signOut: operation({
    summary: 'End the session whose token this is',
    route: 'DELETE /sessions/current',
    run: signOut,
  }),
  endSessions: operation({
    summary: "End a user's sessions and unused links (the user, or the admin)",
    route: 'DELETE /users/:id/sessions',
    path: USER,
    run: (context, { userId }) => endSessions(context, userId),
  }),
  endCourseSessions: operation({
    summary: "End members' sessions and unused links (instructors)",
    details: 'Only those that are limited to this course.',
    route: 'DELETE /courses/:id/sessions',
    path: COURSE,
    query: courseSessionsSchema,
    run: (context, { courseId, ...whose }) => endCourseSessions(context, courseId, whose),
  }),
};
