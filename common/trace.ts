// A trace: the memory of a student's program, line by line. docs/integrators/traces.md describes it.
import { z } from 'zod';

/** Beside every line that is not null. */
export const fileSchema = z.string().optional().describe('The file that the line is in.');

const addressSchema = z
  .object({
    block: z.string().describe('The id of a block in the same step.'),
    offset: z.int().describe('In bytes from its start. It can be negative, or past its end.'),
  })
  .meta({ id: 'TracePlace' });

export const pointerSchema = z
  .object({
    state: z
      .enum([
        'null',
        'valid',
        'one-past-end',
        'out-of-bounds',
        'freed',
        'dangling',
        'foreign',
        'wild',
      ])
      .describe(
        '`dangling` points at a local whose time is over, `foreign` at a function or into the C library, and `wild` at nothing known.',
      ),
    target: addressSchema.optional(),
    width: z.int().optional().describe('The size of what its type points to, such as a whole row.'),
  })
  .meta({ id: 'TracePointer' });

export const cellSchema = z
  .object({
    kind: z
      .enum(['value', 'pointer', 'array', 'struct', 'unset', 'omitted'])
      .describe(
        '`unset` has never been given a value. `omitted` stands for elements past the cap.',
      ),
    label: z
      .string()
      .optional()
      .describe('Within its parent: a member name, or an index like "3".'),
    type: z.string().describe('As C writes it, like `int (*)[4]`.'),
    offset: z.int().describe('In bytes from the start of its block.'),
    size: z.int(),
    text: z
      .string()
      .optional()
      .describe("A value as C writes it, like `7` or `'\\0'`; or what a foreign pointer names."),
    pointer: pointerSchema.optional(),
    length: z
      .int()
      .optional()
      .describe("An array's whole length, or how many elements are omitted."),
    get parts() {
      return z.array(cellSchema).optional().describe("An array's elements, or a struct's members.");
    },
  })
  .meta({ id: 'TraceCell' });

export const blockSchema = z
  .object({
    id: z.string().describe('The same in every step, and never reused.'),
    region: z.enum(['stack', 'global', 'heap', 'shared', 'constant']),
    name: z.string().optional().describe("A variable's name."),
    file: z
      .string()
      .optional()
      .describe('The file that defines a global or static, in a program of several files.'),
    title: z
      .string()
      .optional()
      .describe("What to call a block that has no name, like `the test's values` or `argument 0`."),
    size: z.int(),
    state: z
      .enum(['live', 'freed', 'ended', 'leaked'])
      .describe(
        '`ended` is a local whose time is over. It and `freed` are kept while something points at them.',
      ),
    allocatedLine: z.int().optional(),
    allocatedFile: fileSchema,
    freedLine: z.int().optional(),
    freedFile: fileSchema,
    content: cellSchema
      .optional()
      .describe('None once it is freed or ended, or while its type is unknown.'),
  })
  .meta({ id: 'TraceBlock' });

export const frameSchema = z
  .object({
    function: z.string(),
    line: z
      .int()
      .nullable()
      .describe(
        'Null for the frame of the test or of provided code, which holds what it passed in.',
      ),
    file: fileSchema,
    variables: z.array(z.string()).describe('The ids of its blocks, in order of declaration.'),
  })
  .meta({ id: 'TraceFrame' });

const faultSchema = z
  .object({
    message: z.string().describe('One plain sentence, with the names and numbers.'),
    access: z.enum(['read', 'write', 'free']).optional(),
    target: addressSchema
      .optional()
      .describe('Where the access lands. None for a null or wild one.'),
    size: z.int().optional(),
    through: addressSchema
      .optional()
      .describe('The pointer that it went through, if that is known.'),
  })
  .meta({ id: 'TraceFault' });

export const stepSchema = z
  .object({
    line: z.int().nullable().describe('The line that is about to run, or that faults.'),
    file: fileSchema,
    event: z.enum(['line', 'return', 'fault', 'exit']),
    afterGap: z.boolean().optional().describe('Steps before it were left out, because of the cap.'),
    frames: z.array(frameSchema).describe('Outermost first.'),
    blocks: z.array(blockSchema),
    outputLength: z.int().describe("How much of the trace's `output` has been printed."),
    fault: faultSchema.optional(),
  })
  .meta({ id: 'TraceStep' });

export const traceSchema = z.object({
  outcome: z.enum(['finished', 'fault', 'limit', 'compile-error']),
  steps: z.array(stepSchema),
  keyStep: z
    .int()
    .nullable()
    .describe('The index of the moment of failure, or else of the last step of `main`.'),
  output: z.string(),
  capsReached: z.array(z.enum(['steps', 'elements', 'blocks', 'frames', 'output'])),
});

export type Address = z.infer<typeof addressSchema>;
export type Cell = z.infer<typeof cellSchema>;
export type Block = z.infer<typeof blockSchema>;
export type Step = z.infer<typeof stepSchema>;
export type Trace = z.infer<typeof traceSchema>;
