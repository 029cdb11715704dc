import { change, row } from '../row.ts';

const PLACES = [
  { who: 'people', query: '', scope: '', json: '' },
  {
    who: 'membersInPerson',
    query: 'assignmentId=$assignment',
    scope: ', assignmentId: "$assignment"',
    json: ',"assignmentId":"$assignment"',
  },
] as const;

export const DRAFTS = [
  ...PLACES.flatMap(({ who, query, scope, json }) => [
    row(
      who,
      `PUT /v1/drafts/twice?${query} {"source":""}`,
      change(`saveDraft(slug: "twice"${scope}, input: {source: ""}) { revision }`),
    ),
    row(
      'ownerAlone',
      `GET /v1/drafts/twice?${query}`,
      `{ draft(slug: "twice"${scope}) { source } }`,
    ),
    row(who, `DELETE /v1/drafts/twice?${query}`, change(`deleteDraft(slug: "twice"${scope})`)),
    row(
      who,
      `POST /v1/submit-tokens {"exercise":"twice"${json}}`,
      change(`issueSubmitToken(input: {exercise: "twice"${scope}}) { token }`),
    ),
  ]),
  row(
    'people',
    'DELETE /v1/submit-tokens?exercise=twice',
    change('revokeSubmitToken(exercise: "twice")'),
  ),
  row('anyToken', 'GET /v1/exercises/twice/starter.zip'),
  row('members', 'GET /v1/exercises/twice/starter.zip?assignmentId=$assignment'),
];
