import { z } from 'zod';
import { STANDARDS } from '../../sandbox/build.ts';

export const COMPARISONS = [
  'lines',
  'exact',
  'tokens',
  'numbers',
  'contains',
  'regex',
  'checker',
] as const;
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

export const MOST_SOURCE_FILES = 32;

/** No folder, and nothing that gcc or a shell could take for anything but a name. */
export const sourceNameSchema = z
  .string()
  .max(100)
  .regex(/^\w[\w.+-]*\.[ch]$/, 'must be a plain name that ends in .c or .h, such as list.c');

const limitsSchema = z.strictObject({
  cpuSeconds: z.number().min(0.1).max(10).default(2),
  memoryMiB: z.int().min(16).max(384).default(256),
  outputKiB: z.int().min(1).max(8192).default(1024),
});

/** exercise.yaml. Stored versions are read with this schema, so it may only ever accept more. */
export const manifestSchema = z
  .strictObject({
    title: text.max(200),
    kind: z.enum(['function', 'program', 'unity']),
    submit: z
      .array(sourceNameSchema)
      .min(1)
      .max(MOST_SOURCE_FILES)
      .refine(
        (names) => new Set(names.map((name) => name.toLowerCase())).size === names.length,
        'must not name a file twice',
      )
      .optional(),
    standard: z.enum(STANDARDS).default('gnu17'),
    warnings: z.enum(['warn', 'fail']).default('warn'),
    concepts: z.array(slugSchema).default([]),
    prerequisites: z.array(slugSchema).default([]),
    difficulty: z.int().min(1).max(5).optional(),
    hints: z.array(text).default([]),
    compare: z.enum(COMPARISONS).default('lines'),
    tolerance: z.number().min(0).default(1e-6),
    ignoreCase: z.boolean().default(false),
    prompts: z.enum(['compare', 'ignore']).default('compare'),
    printed: z.enum(['ignore', 'compare']).default('ignore'),
    leaks: z.enum(['fail', 'warn', 'strict']).optional(),
    memoryErrors: z.enum(['fail', 'warn']).default('fail'),
    exitStatus: z.enum(['zero', 'any']).default('zero'),
    variants: z.int().min(1).max(10).default(3),
    limits: limitsSchema.prefault({}),
    bannedCalls: z.array(functionName).default([]),
    requiredCalls: z.array(functionName).default([]),
    allowedCalls: z.array(functionName).optional(),
    cases: z
      .record(
        z.string(),
        z
          .strictObject({
            weight: z.number().positive().max(1e6).optional(),
            note: text.optional(),
            hidden: z.boolean().optional(),
            args: z.array(z.string()).optional(),
            exitStatus: z.int().min(0).max(255).optional(),
            compare: z.enum(COMPARISONS).optional(),
          })
          .nullable()
          .transform((given) => given ?? {}),
      )
      .default({}),
  })
  .transform((manifest) => ({
    ...manifest,
    leaks: manifest.leaks ?? (manifest.kind === 'program' ? 'warn' : 'fail'),
    // Case files are the same for everyone.
    variants: manifest.kind === 'function' ? manifest.variants : 1,
  }));

export type Manifest = z.infer<typeof manifestSchema>;

export function usesChecker({ compare, cases }: Manifest): boolean {
  return compare === 'checker' || Object.values(cases).some((one) => one.compare === 'checker');
}
