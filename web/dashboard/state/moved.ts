// Which queries each kind of change can alter. Only those that are on the page are asked again.
import {
  AttemptListDocument,
  DashboardAuditLogDocument,
  DashboardCaughtDocument,
  DashboardCourseDocument,
  DashboardExtensionsDocument,
  DashboardGradebookDocument,
  DashboardHeatMapDocument,
  DashboardLatestDocument,
  DashboardMembersDocument,
  DashboardMisconceptionsDocument,
  DashboardPassbacksDocument,
  DashboardPeriodsDocument,
  DashboardProgressDocument,
  DashboardRegradePreviewDocument,
  DashboardRegradesDocument,
  DashboardStuckDocument,
  DashboardStudentAttemptsDocument,
  DashboardStudentDocument,
  DashboardSyncDocument,
  DashboardWorkDocument,
  ViewerDocument,
} from '../../api/operations.generated.ts';

/** The gradebook is not among them: it is large, so it takes single rows from its own subscription. */
export const MOVED_BY_A_RESULT = [
  AttemptListDocument,
  DashboardHeatMapDocument,
  DashboardLatestDocument,
  DashboardMisconceptionsDocument,
  DashboardPeriodsDocument,
  DashboardProgressDocument,
  DashboardRegradePreviewDocument,
  DashboardRegradesDocument,
  DashboardStuckDocument,
  DashboardStudentDocument,
  DashboardStudentAttemptsDocument,
  DashboardWorkDocument,
];

export const MOVED_BY_A_SYNC = [DashboardSyncDocument, DashboardPassbacksDocument];

/** Issuing a sign-in link, or ending sessions. */
export const MOVED_BY_ACCESS = [DashboardAuditLogDocument];

/** An override, an excusal or an extension. */
export const MOVED_BY_AN_ADJUSTMENT = [
  DashboardAuditLogDocument,
  DashboardExtensionsDocument,
  DashboardGradebookDocument,
  DashboardProgressDocument,
  DashboardRegradePreviewDocument,
  DashboardStuckDocument,
  DashboardStudentDocument,
  DashboardWorkDocument,
];

/** The course's settings, members, sections or assignments, on which nearly everything rests. */
export const MOVED_BY_THE_COURSE = [
  ...MOVED_BY_A_RESULT,
  ...MOVED_BY_A_SYNC,
  ...MOVED_BY_AN_ADJUSTMENT,
  DashboardCaughtDocument,
  DashboardCourseDocument,
  DashboardMembersDocument,
  ViewerDocument,
];
