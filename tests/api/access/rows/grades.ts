import { ASSIGNEE, change, inCourse, insight, ofStudent, row } from '../row.ts';

export const GRADES = [
  row(
    'instructorsWrite',
    'POST /v1/courses/$course/assignments {"title":"New","exercises":[{"slug":"twice","points":1}]}',
    change(
      'createAssignment(courseId: "$course", input: {title: "New", exercises: [{slug: "twice", points: 1}]}) { id }',
    ),
  ),
  row('members', 'GET /v1/courses/$course/assignments', inCourse('assignments { nodes { id } }')),
  row(
    'members',
    'GET /v1/assignments/$assignment',
    '{ assignment(id: "$assignment") { course { id } } }',
  ),
  row(
    'members',
    'GET /v1/assignments/$assignment/exercises/twice',
    '{ assignment(id: "$assignment") { exercises { exercise { slug } } } }',
  ),
  row(
    'instructorsWrite',
    'PATCH /v1/assignments/$assignment {"title":"New"}',
    change('updateAssignment(id: "$assignment", input: {title: "New"}) { id }'),
  ),
  row(
    'instructorsWrite',
    'DELETE /v1/assignments/$unusedAssignment',
    change('deleteAssignment(id: "$unusedAssignment")'),
  ),
  row(
    'students',
    'POST /v1/assignments/$exam/sittings',
    change('beginAssignment(id: "$exam") { mySitting { endsAt } }'),
  ),
  row(
    'members',
    'GET /v1/assignments/$exam/sittings',
    '{ assignment(id: "$exam") { sittings { nodes { student { name } } } } }',
  ),
  row(
    'members',
    'GET /v1/assignments/$assignment/extensions',
    '{ assignment(id: "$assignment") { extensions { nodes { student { name } assignment { id } } } } }',
  ),
  row(
    'staffWrite',
    'PUT /v1/assignments/$assignment/extensions/$student {"extraAttempts":2}',
    change(`setExtension(${ASSIGNEE}, input: {extraAttempts: 2}) { userId }`),
  ),
  row(
    'staffWrite',
    'DELETE /v1/assignments/$assignment/extensions/$student',
    change(`removeExtension(${ASSIGNEE})`),
  ),

  row(
    'staff',
    'GET /v1/courses/$course/gradebook',
    inCourse('gradebook { nodes { student { name } grades { status } } }'),
  ),
  row('staff', 'GET /v1/courses/$course/gradebook.csv'),
  row('staff', 'GET /v1/courses/$course/gradebook.zip'),
  row('staff', 'GET /v1/assignments/$assignment/submissions.zip'),
  row(
    'selfAndStaff',
    'GET /v1/courses/$course/members/$student/grades?assignmentId=$assignment',
    ofStudent(
      'grades(assignmentId: "$assignment") { grades { assignment { id } submission { id } } }',
    ),
  ),
  row(
    'staff',
    'GET /v1/assignments/$assignment/grade-breakdowns/$student?exercise=twice',
    '{ assignment(id: "$assignment") { gradeBreakdown(userId: "$student", exercise: "twice") { attempts { counts } } } }',
  ),
  row(
    'members',
    'GET /v1/courses/$course/my-outlooks',
    inCourse('myOutlooks { attempts { points counts } }'),
  ),
  row(
    'members',
    'GET /v1/courses/$course/my-coursework/events',
    'subscription { myCourseworkChanges(courseId: "$course") { at } }',
  ),
  row('people', 'GET /v1/reserved-exercises', '{ reservedExercises { exercise } }'),
  row(
    'staffWrite',
    'PUT /v1/assignments/$assignment/overrides/$student {"exercise":"twice","points":10,"reason":"Why"}',
    change(
      `setOverride(${ASSIGNEE}, input: {exercise: "twice", points: 10, reason: "Why"}) { points }`,
    ),
  ),
  row(
    'staffWrite',
    'DELETE /v1/assignments/$assignment/overrides/$student?exercise=twice',
    change(`removeOverride(${ASSIGNEE}, exercise: "twice") { points }`),
  ),
  row(
    'staffWrite',
    'PUT /v1/assignments/$assignment/excusals/$student {"reason":"Why"}',
    change(`setExcusal(${ASSIGNEE}, input: {reason: "Why"}) { points }`),
  ),
  row(
    'staffWrite',
    'DELETE /v1/assignments/$assignment/excusals/$student',
    change(`removeExcusal(${ASSIGNEE}) { points }`),
  ),

  row(
    'instructorsWrite',
    'POST /v1/assignments/$unusedAssignment/regrades {"exercise":"twice"}',
    change('startRegrade(assignmentId: "$unusedAssignment", input: {exercise: "twice"}) { id }'),
  ),
  row('staff', 'GET /v1/courses/$course/regrades', inCourse('regrades { nodes { id } }')),
  row('staff', 'GET /v1/regrades/$regrade', '{ regrade(id: "$regrade") { assignment { id } } }'),
  row(
    'staff',
    'GET /v1/regrades/$regrade/preview',
    '{ regrade(id: "$regrade") { preview { changes { student { name } } } } }',
  ),
  row(
    'instructorsWrite',
    'POST /v1/regrades/$regrade/apply',
    change('applyRegrade(id: "$regrade") { id }'),
  ),
  row('instructorsWrite', 'DELETE /v1/regrades/$regrade', change('discardRegrade(id: "$regrade")')),

  row(
    'staff',
    'GET /v1/courses/$course/insights/exercises',
    insight('exercises { assignment { id } }'),
  ),
  row(
    'staff',
    'GET /v1/courses/$course/insights/misconceptions',
    insight('misconceptions { nodes { lesson { id } submissions { nodes { id } } } }'),
  ),
  row(
    'staff',
    'GET /v1/courses/$course/insights/misconceptions/students',
    insight('misconceptions { nodes { students { nodes { name } } } }'),
  ),
  row(
    'staff',
    'GET /v1/courses/$course/insights/stuck',
    insight(
      'stuck(minAttempts: 1) { nodes { student { name } assignment { id } submission { id } } }',
    ),
  ),
  row('staff', 'GET /v1/courses/$course/insights/mastery', insight('mastery { concept }')),
  row(
    'selfAndStaff',
    'GET /v1/courses/$course/members/$student/mastery',
    ofStudent('mastery { concept }'),
  ),
  row('members', undefined, inCourse('mayBeNull: me { name }')),
];
