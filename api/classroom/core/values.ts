// Shapes that the classroom's inputs and outputs share.
import { z } from 'zod';

export const idSchema = z.uuid('must be a UUID').toLowerCase();
export const timeSchema = z.iso.datetime({ offset: true });
export const statusSchema = z
  .enum(['queued', 'running', 'graded', 'errored'])
  .meta({ id: 'Status' });
export const roleSchema = z.enum(['student', 'assistant', 'instructor']).meta({ id: 'Role' });
export const visibilitySchema = z.enum(['practice', 'assigned']).meta({ id: 'Visibility' });

function isPlausible(time: string): boolean {
  const year = new Date(time).getUTCFullYear();
  return !(year < 1970 || year > 9999);
}

const IMPLAUSIBLE = 'must be in the years 1970 to 9999';

/** A time that a client sends. Without a zone it could mean any of two dozen moments. */
export const momentSchema = z.iso
  .datetime({ offset: true, error: 'must be a time with a zone, like 2027-02-01T23:59:00+01:00' })
  .refine(isPlausible, IMPLAUSIBLE);

export const daySchema = z.iso
  .date('must be a date, like 2027-02-01')
  .refine(isPlausible, IMPLAUSIBLE);

export function toTime(date: Date | null): string | null {
  return date?.toISOString() ?? null;
}

/** Null clears a time, and undefined leaves it as it is. */
export function toDate(time: string | null | undefined): Date | null | undefined {
  return typeof time === 'string' ? new Date(time) : time;
}

export function isFinished({ status }: { status: z.infer<typeof statusSchema> }): boolean {
  return status === 'graded' || status === 'errored';
}

/** One line of text that Postgres can store. */
export function lineOfText(longest: number): z.ZodString {
  return z
    .string()
    .trim()
    .min(1)
    .max(longest)
    .refine((text) => !/[\p{Cc}\p{Cs}]/u.test(text), 'must not hold control characters');
}

/** Any number of lines of text that Postgres can store. */
export function linesOfText(longest: number): z.ZodString {
  return z
    .string()
    .trim()
    .max(longest)
    .refine((text) => !/[^\P{Cc}\n\r\t]|\p{Cs}/u.test(text), 'must not hold control characters');
}

/** Why a person changed something. */
export const reasonSchema = linesOfText(1000).min(1, 'must not be empty');

/** Text from JSON, or the bytes of an upload. */
export const contentSchema = z
  .custom<string | Buffer>((value) => typeof value === 'string' || Buffer.isBuffer(value), {
    error: ({ input }) =>
      input === undefined ? 'is required' : 'must be a string or one uploaded file',
  })
  .meta({ type: 'string' });

const LONGEST_WAIT_SECONDS = 120;

export function waitSchema(defaultSeconds: number): z.ZodDefault<z.ZodCoercedNumber> {
  return z.coerce
    .number()
    .min(0)
    .overwrite((seconds) => Math.min(seconds, LONGEST_WAIT_SECONDS))
    .default(defaultSeconds)
    .describe(
      `Hold the reply until the result is in, for this many seconds and at most ${LONGEST_WAIT_SECONDS}.`,
    );
}
