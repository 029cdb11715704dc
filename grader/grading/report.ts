import { z } from 'zod';
import { ENGINE_NAMES } from '../../sandbox/engines/engine.ts';
import { diagnosisSchema } from '../tutor/diagnosis.ts';

export const verdictSchema = z.enum(['passed', 'failed', 'compile-error']).meta({ id: 'Verdict' });

const outcomeSchema = z
  .enum([
    'passed',
    'wrong-answer',
    'memory-error',
    'leak',
    'crash',
    'time-limit',
    'memory-limit',
    'output-limit',
    'skipped',
  ])
  .meta({ id: 'Outcome' });

const mismatchSchema = z
  .object({
    label: z
      .string()
      .describe('What was compared: "output", "file NAME", or a label from the driver.'),
    expected: z.string(),
    actual: z.string(),
    firstDifference: z
      .object({
        line: z.int(),
        column: z.int(),
        context: z.string().describe('What comes just before the difference, on its line.'),
        expected: z
          .string()
          .describe('From the difference on. Empty if nothing more was expected.'),
        actual: z.string().describe('From the difference on. Empty if the value ends there.'),
      })
      .describe(
        'Positions are in the actual value. A space shows as ·, other invisible characters as C escapes.',
      ),
    firstDifferingByte: z
      .int()
      .optional()
      .describe('Its offset, in a binary file. The two texts are then hex dumps around it.'),
    reason: z
      .string()
      .optional()
      .describe(
        'Where two texts do not simply differ, what is wrong. Show it in place of `firstDifference`.',
      ),
  })
  .meta({ id: 'Mismatch' });

const caseReportSchema = z
  .object({
    name: z.string(),
    hidden: z.boolean(),
    outcome: outcomeSchema,
    weight: z.number().optional(),
    input: z.string().optional(),
    args: z.array(z.string()).optional().describe("What follows the program's name."),
    files: z
      .array(z.object({ name: z.string(), start: z.string() }).meta({ id: 'GivenFile' }))
      .optional()
      .describe(
        'The files that it was given, and how each starts. A binary one is in hexadecimal.',
      ),
    stdout: z.string().optional(),
    terminal: z
      .array(z.object({ isInput: z.boolean(), text: z.string() }).meta({ id: 'TerminalPiece' }))
      .optional()
      .describe('`stdout`, with the input where it was read. A case that passed may not have it.'),
    stderr: z.string().optional(),
    exitCode: z.int().optional().describe('Of a whole program that ended by itself.'),
    mismatch: mismatchSchema.optional(),
    message: z.string().optional().describe("What the exercise's own checker or test said."),
    note: z.string().optional().describe("The author's advice, when the case did not pass."),
  })
  .meta({
    id: 'CaseReport',
    description:
      "In a submission's report, a hidden case has only a name, `hidden` and an outcome.",
  });

export const reportSchema = z
  .object({
    verdict: verdictSchema,
    score: z.number().describe('The weighted share of cases passed, from 0 to 1.'),
    cases: z.array(caseReportSchema),
    diagnoses: z.array(diagnosisSchema).describe('Most useful first.'),
    toolchain: z
      .object({ engine: z.enum(ENGINE_NAMES), gcc: z.string(), valgrind: z.string() })
      .meta({ id: 'Toolchain' })
      .nullable()
      .describe('Null when the file never reached the compiler.'),
  })
  .meta({ id: 'Report' });

export type Outcome = z.infer<typeof outcomeSchema>;
export type Mismatch = z.infer<typeof mismatchSchema>;
export type CaseReport = z.infer<typeof caseReportSchema>;
export type Report = z.infer<typeof reportSchema>;
