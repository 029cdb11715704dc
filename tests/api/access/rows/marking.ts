import { change, row } from '../row.ts';

const PATH = '/v1/assignments/$assignment/marking/twice';
const MARKED = 'assignmentId: "$assignment", exercise: "twice"';
const MARK = `${MARKED}, userId: "$student", ifRevision: "none"`;
const inAssignment = (fields: string) => `{ assignment(id: "$assignment") { ${fields} } }`;

export const MARKING = [
  row('staff', `GET ${PATH}`, inAssignment('marking(exercise: "twice") { rubric { text } }')),
  row(
    'instructorsWrite',
    `PUT ${PATH}/rubric {"items":[{"text":"Why","points":-1}]}`,
    change(`setRubric(${MARKED}, input: {items: [{text: "Why", points: -1}]}) { affectedMarks }`),
  ),
  row(
    'instructorsWrite',
    `PUT ${PATH}/markers {"markerIds":[]}`,
    change(`setMarkers(${MARKED}, input: {markerIds: []}) { markers { name } }`),
  ),
  row(
    'staff',
    `GET ${PATH}/queue`,
    inAssignment('markingQueue(exercise: "twice") { entries { name } }'),
  ),
  row(
    'staff',
    `GET ${PATH}/queue/$student`,
    inAssignment(
      'markingEntry(exercise: "twice", userId: "$student") { submission { files { name } report { score } } }',
    ),
  ),
  row(
    'staffWrite',
    `PUT ${PATH}/marks/$student?ifRevision=none {"submissionId":"$submission"}`,
    change(`saveMark(${MARK}, input: {submissionId: "$submission"}) { revision }`),
  ),
  row(
    'staffWrite',
    `DELETE ${PATH}/marks/$student?ifRevision=none`,
    change(`clearMark(${MARK}) { revision }`),
  ),
  row('instructorsWrite', `PUT ${PATH}/release`, change(`releaseMarks(${MARKED}) { releasedAt }`)),
  row(
    'instructorsWrite',
    `DELETE ${PATH}/release`,
    change(`takeBackMarks(${MARKED}) { exercise }`),
  ),
];
