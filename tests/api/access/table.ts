// Who may do what, for every operation and through both doors.
import { ACCOUNTS } from './rows/accounts.ts';
import { AUTHORING } from './rows/authoring.ts';
import { COMMENTS } from './rows/comments.ts';
import { COURSES } from './rows/courses.ts';
import { DRAFTS } from './rows/drafts.ts';
import { GRADES } from './rows/grades.ts';
import { INTEGRATIONS } from './rows/integrations.ts';
import { MARKING } from './rows/marking.ts';
import { SIMILARITY } from './rows/similarity.ts';
import { WORK } from './rows/work.ts';

export const TABLE = [
  ...ACCOUNTS,
  ...WORK,
  ...DRAFTS,
  ...AUTHORING,
  ...COURSES,
  ...GRADES,
  ...MARKING,
  ...INTEGRATIONS,
  ...COMMENTS,
  ...SIMILARITY,
];
