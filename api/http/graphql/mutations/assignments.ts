import { assignmentSchema } from '../../../classroom/assignments/assignments.ts';
import {
  assignmentChangesSchema,
  createAssignment,
  deleteAssignment,
  newAssignmentSchema,
  updateAssignment,
} from '../../../classroom/assignments/editing.ts';
import {
  extensionSchema,
  newExtensionSchema,
  removeExtension,
  setExtension,
} from '../../../classroom/assignments/extensions.ts';
import { idSchema } from '../../../classroom/core/values.ts';
import { command, mutation } from '../fields.ts';

export const STUDENT = { assignmentId: idSchema, userId: idSchema };

export const assignmentMutations = {
  createAssignment: mutation({
    args: { courseId: idSchema, input: newAssignmentSchema },
    type: assignmentSchema,
    resolve: (context, { courseId, input }) => createAssignment(context, courseId, input),
  }),
  updateAssignment: mutation({
    description:
      'Grades follow at once. Null clears a time or the limit, and `exercises` replaces the whole list.',
    args: { id: idSchema, input: assignmentChangesSchema },
    type: assignmentSchema,
    resolve: (context, { id, input }) => updateAssignment(context, id, input),
  }),
  deleteAssignment: command(
    "Refused if it holds a student's work.",
    { id: idSchema },
    (context, { id }) => deleteAssignment(context, id),
  ),
  setExtension: mutation({
    description: 'Give a student more time or attempts, in place of any extension that they have.',
    args: { ...STUDENT, input: newExtensionSchema },
    type: extensionSchema,
    resolve: (context, { input, ...key }) => setExtension(context, key, input),
  }),
  removeExtension: command('Take an extension back.', STUDENT, removeExtension),
};
