import { z } from 'zod';
import { idSchema } from '../classroom/values.ts';

const LONGEST_WAIT_SECONDS = 120;

export const idParameter = z.object({ id: idSchema });

export function waitQuery(defaultSeconds: number): z.ZodType<{ wait: number }> {
  return z.object({
    wait: z.coerce
      .number()
      .min(0)
      .overwrite((seconds) => Math.min(seconds, LONGEST_WAIT_SECONDS))
      .default(defaultSeconds)
      .describe(
        `Hold the reply until the result is in, for this many seconds and at most ${LONGEST_WAIT_SECONDS}.`,
      ),
  });
}

export const JSON_OR_FORM = ['application/json', 'multipart/form-data'];
