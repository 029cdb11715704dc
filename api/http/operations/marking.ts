import { slugSchema } from '../../../grader/catalog/manifest.ts';
import { assignmentSchema } from '../../classroom/assignments/assignments.ts';
import { preconditionSchema } from '../../classroom/core/revision.ts';
import {
  getMarking,
  markersSchema,
  markingSchema,
  setMarkers,
  setReleased,
} from '../../classroom/marking/marking.ts';
import {
  clearMark,
  entrySchema,
  getMarkingEntry,
  markPreconditionSchema,
  newMarkSchema,
  savedMarkSchema,
  saveMark,
  wholeEntrySchema,
} from '../../classroom/marking/marks.ts';
import {
  getMarkingQueue,
  namesQuerySchema,
  queueQuerySchema,
  queueSchema,
} from '../../classroom/marking/queue.ts';
import { newRubricSchema, rubricChangeSchema, setRubric } from '../../classroom/marking/rubric.ts';
import { COSTS } from './costs.ts';
import { ASSIGNMENT, operation, USER } from './operation.ts';

const MARKED = { ...ASSIGNMENT, exercise: slugSchema };
const ENTRY = { ...MARKED, ...USER };

export const markingOperations = {
  getMarking: operation({
    summary: "Get an exercise's rubric and markers, and whether its marks are released (staff)",
    route: 'GET /assignments/:id/marking/:exercise',
    path: MARKED,
    output: markingSchema,
    run: getMarking,
    graphql: { on: assignmentSchema, name: 'marking', cost: COSTS.insight },
  }),
  setRubric: operation({
    summary: 'Add, change, reorder or delete the items of a rubric (instructors)',
    details: 'Every mark that holds an item follows it. `ifRevision` takes the `rubricRevision`.',
    route: 'PUT /assignments/:id/marking/:exercise/rubric',
    path: MARKED,
    query: preconditionSchema,
    input: newRubricSchema,
    output: rubricChangeSchema,
    run: (context, { input, ...target }) => setRubric(context, target, input),
  }),
  setMarkers: operation({
    summary: 'Share the marking evenly among some of the staff (instructors)',
    details: 'A share is a filter of the queue. Any of the staff can still mark any student.',
    route: 'PUT /assignments/:id/marking/:exercise/markers',
    path: MARKED,
    input: markersSchema,
    output: markingSchema,
    run: (context, { input, ...key }) => setMarkers(context, key, input),
  }),
  getMarkingQueue: operation({
    summary: 'List every student who has work to mark, and how far the marking is (staff)',
    route: 'GET /assignments/:id/marking/:exercise/queue',
    path: MARKED,
    query: queueQuerySchema,
    output: queueSchema,
    run: getMarkingQueue,
    graphql: { on: assignmentSchema, name: 'markingQueue', cost: COSTS.insight },
  }),
  getMarkingEntry: operation({
    summary: "Get one student's counted attempt, with its files, its result and the mark (staff)",
    route: 'GET /assignments/:id/marking/:exercise/queue/:userId',
    path: ENTRY,
    query: namesQuerySchema,
    output: wholeEntrySchema,
    run: getMarkingEntry,
    graphql: {
      on: assignmentSchema,
      name: 'markingEntry',
      cost: COSTS.insight,
      output: entrySchema,
    },
  }),
  saveMark: operation({
    summary: "Save a student's mark (staff)",
    details:
      'It replaces the whole mark, and is refused if someone has changed it since you read it.',
    route: 'PUT /assignments/:id/marking/:exercise/marks/:userId',
    path: ENTRY,
    query: markPreconditionSchema,
    input: newMarkSchema,
    output: savedMarkSchema,
    run: (context, { input, ...target }) => saveMark(context, target, input),
  }),
  clearMark: operation({
    summary: "Remove a student's mark (staff)",
    route: 'DELETE /assignments/:id/marking/:exercise/marks/:userId',
    path: ENTRY,
    query: markPreconditionSchema,
    output: savedMarkSchema,
    run: clearMark,
  }),
  releaseMarks: operation({
    summary: "Show an exercise's marks and comments to students, and count the marks (instructors)",
    details: 'From then on a change shows at once.',
    route: 'PUT /assignments/:id/marking/:exercise/release',
    path: MARKED,
    output: markingSchema,
    run: (context, key) => setReleased(context, key, true),
  }),
  takeBackMarks: operation({
    summary: 'Hide the marks and comments again, and take the marks out of grades (instructors)',
    route: 'DELETE /assignments/:id/marking/:exercise/release',
    path: MARKED,
    output: markingSchema,
    run: (context, key) => setReleased(context, key, false),
  }),
};
