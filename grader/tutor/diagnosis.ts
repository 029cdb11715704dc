import { z } from 'zod';
import { fileSchema } from '../../common/trace.ts';
import { FINDING_KINDS, TOOLS } from '../../sandbox/finding.ts';

export const diagnosisSchema = z
  .object({
    misconception: z
      .string()
      .nullable()
      .describe("Null when only a tool's message, or a wrong output, is known."),
    kind: z
      .enum(FINDING_KINDS)
      .nullable()
      .describe(
        'What was seen, whichever tool saw it. Null when only the source shows the mistake.',
      ),
    severity: z.enum(['error', 'warning']),
    line: z.int().nullable().describe('Null when no line of the source was involved.'),
    file: fileSchema,
    title: z.string(),
    explanation: z.string(),
    evidence: z
      .array(
        z
          .object({
            tool: z.enum(TOOLS),
            line: z.int().nullable(),
            file: fileSchema,
            message: z.string(),
          })
          .meta({ id: 'Evidence' }),
      )
      .describe('Empty when only hidden cases showed the fault.'),
    cases: z.array(z.string()).describe('The names of the cases that showed it.'),
    proven: z
      .boolean()
      .optional()
      .describe('True when pinpointing found a change to this line that makes every case pass.'),
    mend: z
      .array(z.object({ file: z.string(), line: z.int(), text: z.string() }).meta({ id: 'Mend' }))
      .optional()
      .describe('That change, for staff only. Each `text` replaces its whole line.'),
  })
  .meta({ id: 'Diagnosis' });

export type Diagnosis = z.infer<typeof diagnosisSchema>;
