import { change, inCourse, MEMBER, ofStudent, row } from '../row.ts';

export const COURSES = [
  row(
    'anyInstructor',
    'POST /v1/courses {"title":"Sample"}',
    change('createCourse(input: {title: "Sample"}) { sections { id } }'),
  ),
  row('anyToken', 'GET /v1/courses', '{ courses { nodes { id } } }'),
  row('members', 'GET /v1/courses/$course', inCourse('id')),
  row(
    'instructorsWrite',
    'PATCH /v1/courses/$course {"title":"New"}',
    change('updateCourse(id: "$course", input: {title: "New"}) { id }'),
  ),
  row(
    'instructorsInPerson',
    'POST /v1/courses/$course/copies {"title":"Next","shiftDays":364}',
    change('copyCourse(id: "$course", input: {title: "Next", shiftDays: 364}) { id }'),
  ),
  row(
    'instructorsWrite',
    'POST /v1/assignments/$assignment/copies {"shiftDays":7}',
    change('copyAssignment(id: "$assignment", input: {shiftDays: 7}) { id }'),
  ),
  row(
    'instructorsOfUnused',
    'DELETE /v1/courses/$unusedCourse',
    change('deleteCourse(id: "$unusedCourse")'),
  ),
  row(
    'staff',
    'GET /v1/courses/$course/audit-log',
    inCourse('auditLog(action: GRADE_CHANGED) { nodes { member { name } assignment { id } } }'),
  ),
  row('members', 'GET /v1/courses/$course/sections', inCourse('sections { name }')),
  row(
    'instructorsWrite',
    'POST /v1/courses/$course/sections {"name":"New"}',
    change('createSection(courseId: "$course", input: {name: "New"}) { id }'),
  ),
  row(
    'instructorsWrite',
    'PATCH /v1/sections/$section {"name":"New"}',
    change('renameSection(id: "$section", input: {name: "New"}) { id }'),
  ),
  row('instructorsWrite', 'DELETE /v1/sections/$section', change('deleteSection(id: "$section")')),

  row('staff', 'GET /v1/courses/$course/members', inCourse('members { nodes { name } }')),
  row(
    'staff',
    'GET /v1/courses/$course/members?sectionId=$section',
    inCourse('sections { members { totalCount } }'),
  ),
  row(
    'selfAndStaff',
    'GET /v1/courses/$course/members/$student',
    ofStudent('course { id } submissions { nodes { id } }'),
  ),
  row(
    'instructorsWrite',
    'POST /v1/courses/$course/members {"name":"New","email":"new@example.org","role":"student"}',
    change(
      'addMember(courseId: "$course", input: {name: "New", email: "new@example.org", role: STUDENT}) { role }',
    ),
  ),
  row(
    'instructorsWrite',
    'PUT /v1/courses/$course/members/$student {"role":"instructor"}',
    change(`setMember(${MEMBER}, input: {role: INSTRUCTOR}) { role }`),
  ),
  row(
    'instructorsWrite',
    'DELETE /v1/courses/$course/members/$student',
    change(`dropMember(${MEMBER}) { role }`),
  ),
  row('selfAndTeachers', 'GET /v1/courses/$course/members/$student/data'),
  row(
    'instructorsWrite',
    'DELETE /v1/courses/$course/members/$student/data',
    change(`eraseMember(${MEMBER}) { accountErased }`),
  ),
  row(
    'instructorsWrite',
    'POST /v1/courses/$course/roster {"csv":"Name,ID\\nSample,1"}',
    change('importRoster(courseId: "$course", csv: "Name,ID\\nSample,1") { added }'),
  ),
];
