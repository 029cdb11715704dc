import { z } from 'zod';
import { slugSchema } from '../../../grader/catalog/manifest.ts';
import { idSchema, waitSchema } from '../../classroom/core/values.ts';

export const idParameter = z.object({ id: idSchema });
export const slugParameter = z.object({ slug: slugSchema });
export const personParameter = idParameter.extend({ userId: idSchema });

type Person = z.infer<typeof personParameter>;

export function memberKey({ id, userId }: Person): { courseId: string; userId: string } {
  return { courseId: id, userId };
}

export function assigneeKey({ id, userId }: Person): { assignmentId: string; userId: string } {
  return { assignmentId: id, userId };
}

/** Named with no value, it is on. */
export function flag(description = ''): z.ZodType<boolean> {
  return z
    .stringbool({ truthy: ['true', '1', ''], falsy: ['false', '0'] })
    .default(false)
    .describe(description);
}

export function waitQuery(defaultSeconds: number): z.ZodType<{ wait: number }> {
  return z.object({ wait: waitSchema(defaultSeconds) });
}

export const JSON_OR_FORM = ['application/json', 'multipart/form-data'];
