import { idSchema } from '../../../classroom/core/values.ts';
import {
  excusalSchema,
  overrideSchema,
  removeExcusal,
  removeOverride,
  setExcusal,
  setOverride,
} from '../../../classroom/gradebook/adjustments.ts';
import { gradesSchema } from '../../../classroom/gradebook/gradebook.ts';
import {
  applyRegrade,
  discardRegrade,
  newRegradeSchema,
  regradeSchema,
  startRegrade,
} from '../../../classroom/regrades/regrades.ts';
import { command, mutation } from '../fields.ts';
import { STUDENT } from './assignments.ts';

export const gradeMutations = {
  setOverride: mutation({
    description: 'Set the points for one exercise by hand. No attempt or regrade changes them.',
    args: { ...STUDENT, input: overrideSchema },
    type: gradesSchema,
    resolve: (context, { input, ...target }) => setOverride(context, target, input),
  }),
  removeOverride: mutation({
    args: { ...STUDENT, exercise: overrideSchema.shape.exercise },
    type: gradesSchema,
    resolve: removeOverride,
  }),
  setExcusal: mutation({
    description: "Leave the assignment, or one exercise, out of a student's total.",
    args: { ...STUDENT, input: excusalSchema },
    type: gradesSchema,
    resolve: (context, { input, ...target }) => setExcusal(context, target, input),
  }),
  removeExcusal: mutation({
    args: { ...STUDENT, exercise: excusalSchema.shape.exercise },
    type: gradesSchema,
    resolve: removeExcusal,
  }),
  startRegrade: mutation({
    description:
      "Rerun an exercise's submissions, behind live ones. No grade changes until it is applied.",
    args: { assignmentId: idSchema, input: newRegradeSchema },
    type: regradeSchema,
    resolve: (context, { assignmentId, input }) => startRegrade(context, assignmentId, input),
  }),
  applyRegrade: mutation({
    description: 'Let the new results count, and pin the version. The old results remain.',
    args: { id: idSchema },
    type: regradeSchema,
    resolve: (context, { id }) => applyRegrade(context, id),
  }),
  discardRegrade: command(
    'For one that has not been applied.',
    { id: idSchema },
    (context, { id }) => discardRegrade(context, id),
  ),
};
