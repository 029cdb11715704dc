import { z } from 'zod';

export const COMPARISONS = ['lines', 'exact', 'tokens', 'numbers'] as const;
export type Comparison = (typeof COMPARISONS)[number];

export const slugSchema = z
  .string()
  .max(80)
  .regex(/^[a-z0-9]+(-[a-z0-9]+)*$/, 'must be lower-case words joined by hyphens');

const functionName = z.string().regex(/^[A-Za-z_]\w*$/, 'must be the name of a C function');
const text = z
  .string()
  .trim()
  .min(1)
  .refine((value) => !value.includes('\0') && value.isWellFormed(), 'must be plain text');

export const limitsSchema = z.strictObject({
  cpuSeconds: z.number().min(0.1).max(10).default(2),
  memoryMiB: z.int().min(16).max(384).default(256),
  outputKiB: z.int().min(1).max(8192).default(1024),
});

/** exercise.yaml. Stored versions are read with this schema, so it may only ever accept more. */
export const manifestSchema = z
  .strictObject({
    title: text.max(200),
    kind: z.enum(['function', 'program']),
    concepts: z.array(slugSchema).default([]),
    prerequisites: z.array(slugSchema).default([]),
    difficulty: z.int().min(1).max(5).optional(),
    hints: z.array(text).default([]),
    compare: z.enum(COMPARISONS).default('lines'),
    tolerance: z.number().min(0).default(1e-6),
    leaks: z.enum(['fail', 'warn']).optional(),
    exitStatus: z.enum(['zero', 'any']).default('zero'),
    variants: z.int().min(1).max(10).default(3),
    limits: limitsSchema.prefault({}),
    bannedCalls: z.array(functionName).default([]),
    requiredCalls: z.array(functionName).default([]),
    cases: z
      .record(
        z.string(),
        z.strictObject({
          weight: z.number().positive().max(1e6).optional(),
          note: text.optional(),
        }),
      )
      .default({}),
  })
  .transform((manifest) => ({
    ...manifest,
    leaks: manifest.leaks ?? (manifest.kind === 'function' ? 'fail' : 'warn'),
    // Case files are the same for everyone.
    variants: manifest.kind === 'function' ? manifest.variants : 1,
  }));

export type Manifest = z.infer<typeof manifestSchema>;
