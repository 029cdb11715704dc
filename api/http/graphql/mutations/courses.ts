import { z } from 'zod';
import { idSchema } from '../../../classroom/core/values.ts';
import {
  courseChangesSchema,
  courseSchema,
  createCourse,
  deleteCourse,
  newCourseSchema,
  updateCourse,
} from '../../../classroom/courses/courses.ts';
import { dropMember, enrolmentSchema, setMember } from '../../../classroom/courses/enrolment.ts';
import { memberSchema } from '../../../classroom/courses/members.ts';
import {
  createSection,
  deleteSection,
  newSectionSchema,
  renameSection,
  sectionSchema,
} from '../../../classroom/courses/sections.ts';
import { eraseMember, erasureSchema } from '../../../classroom/privacy/erasure.ts';
import {
  importRoster,
  rosterImportSchema,
  rosterOptionsSchema,
} from '../../../classroom/roster/import.ts';
import { command, mutation } from '../fields.ts';

const MEMBER = { courseId: idSchema, userId: idSchema };

export const courseMutations = {
  createCourse: mutation({
    description:
      'For the admin, or an instructor of another course, who becomes its first instructor.',
    args: { input: newCourseSchema },
    type: courseSchema,
    resolve: (context, { input }) => createCourse(context, input),
  }),
  updateCourse: mutation({
    args: { id: idSchema, input: courseChangesSchema },
    type: courseSchema,
    resolve: (context, { id, input }) => updateCourse(context, id, input),
  }),
  deleteCourse: command(
    "Refused if it holds a student's work.",
    { id: idSchema },
    (context, { id }) => deleteCourse(context, id),
  ),
  createSection: mutation({
    args: { courseId: idSchema, input: newSectionSchema },
    type: sectionSchema,
    resolve: (context, { courseId, input }) => createSection(context, courseId, input),
  }),
  renameSection: mutation({
    args: { id: idSchema, input: newSectionSchema },
    type: sectionSchema,
    resolve: (context, { id, input }) => renameSection(context, id, input),
  }),
  deleteSection: command('Its members stay in the course.', { id: idSchema }, (context, { id }) =>
    deleteSection(context, id),
  ),
  setMember: mutation({
    description: 'Add a member, bring one back, or change their role or section.',
    args: { ...MEMBER, input: enrolmentSchema },
    type: memberSchema,
    resolve: (context, { input, ...key }) => setMember(context, key, input),
  }),
  dropMember: mutation({
    description: 'Their work is kept.',
    args: MEMBER,
    type: memberSchema,
    resolve: dropMember,
  }),
  eraseMember: mutation({
    description: 'Erase all that the course holds about a student, for good.',
    args: MEMBER,
    type: erasureSchema,
    resolve: eraseMember,
  }),
  importRoster: mutation({
    description:
      'All or nothing. A file with problems is an error, whose `extensions.errors` lists them by row.',
    args: { courseId: idSchema, csv: z.string(), ...rosterOptionsSchema.shape },
    type: rosterImportSchema,
    resolve: (context, { courseId, csv, ...options }) =>
      importRoster(context, courseId, csv, options),
  }),
};
