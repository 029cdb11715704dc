import { change, inCourse, ofSubmission, row } from '../row.ts';

const TEXT = '{"text":"New"}';
const INPUT = 'input: {text: "New"}';

export const COMMENTS = [
  row(
    'staffOverAuthor',
    'POST /v1/submissions/$submission/comments {"line":1,"text":"New"}',
    change('addComment(submissionId: "$submission", input: {line: 1, text: "New"}) { id }'),
  ),
  row('author', 'GET /v1/submissions/$submission/comments', ofSubmission('comments { text }')),
  row('members', 'GET /v1/courses/$course/my-comments', inCourse('myComments { text }')),
  row(
    'staffWrite',
    `PATCH /v1/comments/$comment?ifRevision=$wording ${TEXT}`,
    change(`rewordComment(id: "$comment", ifRevision: "$wording", ${INPUT}) { id }`),
  ),
  row(
    'staffWrite',
    'DELETE /v1/comments/$comment?ifRevision=$wording',
    change('deleteComment(id: "$comment", ifRevision: "$wording")'),
  ),

  row(
    'staff',
    'GET /v1/assignments/$assignment/shared-mistakes?exercise=twice',
    '{ assignment(id: "$assignment") { sharedMistakes(exercise: "twice") { comments { text } } } }',
  ),
  row(
    'staffWrite',
    'POST /v1/assignments/$assignment/shared-comments {"exercise":"twice","misconception":"leak","text":"New"}',
    change(
      'shareComment(assignmentId: "$assignment", input: {exercise: "twice", misconception: "leak", text: "New"}) { id }',
    ),
  ),
  row(
    'staffWrite',
    `PATCH /v1/shared-comments/$sharedComment?ifRevision=$wording ${TEXT}`,
    change(`rewordSharedComment(id: "$sharedComment", ifRevision: "$wording", ${INPUT}) { id }`),
  ),
  row(
    'staffWrite',
    'DELETE /v1/shared-comments/$sharedComment?ifRevision=$wording',
    change('takeBackSharedComment(id: "$sharedComment", ifRevision: "$wording")'),
  ),

  row('staff', 'GET /v1/courses/$course/saved-comments', inCourse('savedComments { text }')),
  row(
    'staffWrite',
    `POST /v1/courses/$course/saved-comments ${TEXT}`,
    change(`saveComment(courseId: "$course", ${INPUT}) { id }`),
  ),
  row(
    'staffWrite',
    `PATCH /v1/saved-comments/$savedComment?ifRevision=$wording ${TEXT}`,
    change(`rewordSavedComment(id: "$savedComment", ifRevision: "$wording", ${INPUT}) { id }`),
  ),
  row(
    'staffWrite',
    'DELETE /v1/saved-comments/$savedComment?ifRevision=$wording',
    change('deleteSavedComment(id: "$savedComment", ifRevision: "$wording")'),
  ),
];
