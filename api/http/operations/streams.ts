// What a client can follow, by server-sent events or by the GraphQL subscription of this name.
import type { z } from 'zod';
import {
  courseChangeSchema,
  followCourse,
  followCourseChanges,
  followCoursePinpoints,
  followMyCoursework,
  followPinpoint,
  followSubmission,
  type Listener,
} from '../../classroom/submissions/live.ts';
import { pinpointSchema } from '../../classroom/submissions/pinpoints.ts';
import { submissionSummarySchema } from '../../classroom/submissions/submissions.ts';

export interface Stream {
  operationId: string;
  summary: string;
  route: string;
  argument: string;
  event: z.ZodObject;
  follow(this: void, listener: Listener, id: string): Promise<AsyncGenerator>;
}

export const STREAMS: Record<string, Stream> = {
  submissionProgress: {
    operationId: 'followSubmissionProgress',
    summary:
      'Follow a submission: as it is, then at each change of status or place in the queue, until it is finished',
    route: '/submissions/:id/events',
    argument: 'id',
    event: submissionSummarySchema,
    follow: followSubmission,
  },
  pinpointProgress: {
    operationId: 'followPinpointProgress',
    summary:
      "Follow the search for a submission's line: as it is, then at each change of status, while it is deferred, queued or running",
    route: '/submissions/:id/pinpoint/events',
    argument: 'id',
    event: pinpointSchema,
    follow: followPinpoint,
  },
  courseResults: {
    operationId: 'followCourseResults',
    summary:
      "Follow a course's results as they come (staff). It ends if one might have been missed: follow it and query again",
    route: '/courses/:id/events',
    argument: 'courseId',
    event: submissionSummarySchema,
    follow: followCourse,
  },
  coursePinpoints: {
    operationId: 'followCoursePinpoints',
    summary:
      "Follow a course's submissions as a search finds their lines (staff). It ends if one might have been missed",
    route: '/courses/:id/pinpoint/events',
    argument: 'courseId',
    event: submissionSummarySchema,
    follow: followCoursePinpoints,
  },
  courseChanges: {
    operationId: 'followCourseChanges',
    summary:
      'Follow a course: one event at once, then one for each change to it other than a result (staff). It ends if one might have been missed',
    route: '/courses/:id/changes/events',
    argument: 'courseId',
    event: courseChangeSchema,
    follow: followCourseChanges,
  },
  myCourseworkChanges: {
    operationId: 'followMyCourseworkChanges',
    summary:
      'Follow your own assignments, terms and grades in a course: one event at once, then one whenever staff or the time of day change them',
    route: '/courses/:id/my-coursework/events',
    argument: 'courseId',
    event: courseChangeSchema,
    follow: followMyCoursework,
  },
};
