import { z } from 'zod';

const keyCaseSchema = z.object({
  name: z.string(),
  hidden: z.boolean(),
  weight: z.number(),
  note: z.string().optional(),
  /** What the driver says of its inputs. A program's are in the exercise. */
  input: z.string(),
  /** How to ask the driver for this case. A program exercise has none. */
  driver: z.object({ position: z.int(), seed: z.string() }).optional(),
  expected: z.array(z.object({ label: z.string(), value: z.string() })),
});

/** The cases of an exercise version and their right answers. It is stored, and never enters a jail. */
export const answerKeySchema = z.object({
  entryPoints: z.array(z.string()),
  /** The cases of each variant, visible ones first. */
  variants: z.array(z.array(keyCaseSchema)),
});

export type KeyCase = z.infer<typeof keyCaseSchema>;
export type AnswerKey = z.infer<typeof answerKeySchema>;
