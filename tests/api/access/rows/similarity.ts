import { change, row } from '../row.ts';

export const SIMILARITY = [
  row(
    'staffWrite',
    'POST /v1/assignments/$assignment/similarity?wait=0 {"exercise":"twice"}',
    change(
      'compareAnswers(assignmentId: "$assignment", input: {exercise: "twice"}, wait: 0) { status }',
    ),
  ),
  row(
    'staff',
    'GET /v1/assignments/$assignment/similarity',
    '{ comparisons(assignmentId: "$assignment") { id } }',
  ),
  row('staff', 'GET /v1/comparisons/$comparison', '{ comparison(id: "$comparison") { status } }'),
  row(
    'staff',
    'GET /v1/similar-pairs/$similarPair',
    '{ similarPair(id: "$similarPair") { similarity } }',
  ),
];
