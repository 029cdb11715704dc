// What a client can follow, by server-sent events or by the GraphQL subscription of this name.
import { followCourse, followSubmission } from '../../classroom/submissions/live.ts';

export const STREAMS = {
  submissionProgress: {
    operationId: 'followSubmissionProgress',
    summary:
      'Follow a submission: as it is, then at each change of status or place in the queue, until it is finished',
    route: '/submissions/:id/events',
    argument: 'id',
    follow: followSubmission,
  },
  courseResults: {
    operationId: 'followCourseResults',
    summary:
      "Follow a course's results as they come (staff). It ends if one might have been missed: follow it and query again",
    route: '/courses/:id/events',
    argument: 'courseId',
    follow: followCourse,
  },
};
