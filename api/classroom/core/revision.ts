// How a change is kept from undoing another that its sender has not seen. A revision is worked out
// from what it stands for and never stored, so no writer can forget to move it on.
import { hash } from 'node:crypto';
import { z } from 'zod';
import { Refusal } from './refusal.ts';

export const revisionSchema = z
  .string()
  .describe('Send it as `ifRevision`, to make a change only if this is still as you read it.');

const WHAT_TO_SEND =
  'The `revision` that you read, or `none` if there was nothing. If it has changed since, the request is refused as a conflict.';

export const ifRevisionSchema = z.string().max(100).describe(WHAT_TO_SEND);
export const preconditionSchema = z.object({
  ifRevision: ifRevisionSchema.optional().describe(WHAT_TO_SEND),
});

export type Precondition = z.infer<typeof preconditionSchema>;

export function revisionOf(state: object | null): string {
  return state === null ? 'none' : hash('sha256', JSON.stringify(state)).slice(0, 20);
}

/** The caller holds the lock under which `current` was read. */
export function requireRevision({ ifRevision }: Precondition, current: string, noun: string): void {
  if (ifRevision !== undefined && ifRevision !== current) {
    throw new Refusal(
      'conflict',
      `The ${noun} has changed since you read it, so nothing was done. Look at it again first.`,
      'ifRevision',
    );
  }
}
