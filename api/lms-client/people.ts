// Reads a person and their role, from a launch or from a roster.
import { z } from 'zod';
import type { LmsPerson } from '../classroom/lms/people.ts';
import type { Role } from '../database/generated/client.ts';

export const COURSE_ROLE = 'http://purl.imsglobal.org/vocab/lis/v2/membership';

/** An LMS may send anything for what is optional, so a value of no use counts as left out. */
export function optionalText(longest: number): z.ZodType<string | undefined> {
  return z
    .string()
    .transform(
      (text) =>
        text
          .replaceAll(/[\p{Cc}\s]+/gu, ' ')
          .trim()
          .slice(0, longest)
          .toWellFormed() || undefined,
    )
    .optional()
    .catch(undefined);
}

/** Opaque and compared exactly, even when it looks like a number. */
export const opaqueIdSchema = z
  .union([z.string(), z.int().transform(String)])
  .pipe(z.string().regex(/^[ -~]{1,255}$/));

export const detailsShape = {
  name: optionalText(200),
  given_name: optionalText(99),
  family_name: optionalText(99),
  email: optionalText(320),
};

export function personOf(
  subject: string,
  { name, given_name: first, family_name: last, email }: z.infer<z.ZodObject<typeof detailsShape>>,
  studentNumber: string | undefined,
): LmsPerson {
  return {
    subject,
    name: name ?? ([first, last].filter(Boolean).join(' ') || undefined),
    sortName: first && last ? `${last}, ${first}` : undefined,
    email,
    studentNumber,
  };
}

export function hasCourseRole(roles: string[], name: string): boolean {
  // A bare name is an old spelling of a course role, which Moodle's roster still uses.
  return roles.includes(`${COURSE_ROLE}#${name}`) || roles.includes(name);
}

/** From course roles only: a student here who teaches elsewhere carries a school-wide Instructor. */
export function roleOf(roles: string[]): Role | undefined {
  // An assistant normally carries Instructor too.
  if (roles.includes(`${COURSE_ROLE}/Instructor#TeachingAssistant`)) {
    return 'assistant';
  }
  if (hasCourseRole(roles, 'Instructor') || roles.includes(`${COURSE_ROLE}#Administrator`)) {
    return 'instructor';
  }
  return hasCourseRole(roles, 'Learner') ? 'student' : undefined;
}
