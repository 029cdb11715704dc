import { TWICE_PROGRAM } from '../../../support/sandbox.ts';
import { change, ofSubmission, row } from '../row.ts';

const files = JSON.stringify({ files: TWICE_PROGRAM });
const cases = JSON.stringify('case = one\ninput = 2\noutput = 4\n');
const withFiles = (call: string) => `mutation($files: JSON!) { ${call} }`;

export const AUTHORING = [
  row('anyInstructor', 'GET /v1/editable-exercises', '{ editableExercises { slug } }'),
  row(
    'anyInstructor',
    'GET /v1/exercises/twice/files',
    '{ exerciseFiles(slug: "twice") { files } }',
  ),
  row(
    'instructorsInPerson',
    'GET /v1/exercises/own/files',
    '{ exerciseFiles(slug: "own") { files } }',
  ),
  row(
    'instructorsInPerson',
    'GET /v1/exercises/twice/files?courseId=$course',
    '{ exerciseFiles(slug: "twice", courseId: "$course") { files } }',
  ),
  row(
    'anyToken',
    'GET /v1/sample-exercises/program',
    '{ sampleExercise(kind: PROGRAM) { files } }',
  ),
  row(
    'anyInstructor',
    `POST /v1/exercise-imports {"source":${cases}}`,
    change(`importExercises(input: {source: ${cases}}) { exercises { slug } }`),
  ),
  row(
    'anyInstructor',
    `POST /v1/exercise-previews ${files}`,
    withFiles('previewExercise(input: {files: $files}) { hints }'),
  ),
  row(
    'anyInstructor',
    `POST /v1/verifications?wait=0 ${files}`,
    withFiles('verifyExercise(input: {files: $files}, wait: 0) { id }'),
  ),
  row(
    'publisher',
    'GET /v1/verifications/$verification',
    '{ verification(id: "$verification") { id } }',
  ),
  row(
    'exerciseEditors',
    'POST /v1/submissions/$submission/runs?wait=0',
    change('revealHiddenCases(id: "$submission", wait: 0) { id }'),
  ),
  row('author', undefined, ofSubmission('showsHiddenCases')),
];
