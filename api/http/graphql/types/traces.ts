import { z } from 'zod';
import { tracedSchema } from '../../../../grader/grading/trace.ts';
import {
  pictureOf,
  pictureQuerySchema,
  pictureSchema,
  tracingSchema,
  type Tracing,
} from '../../../classroom/submissions/traces.ts';
import { COSTS } from '../../operations/costs.ts';
import { extend } from '../extend.ts';
import { field } from '../fields.ts';

export const traceTypes = [
  extend<Tracing>(tracingSchema, 'A request for a trace, and the trace once it is made.', {
    picture: field({
      args: pictureQuerySchema.shape,
      type: pictureSchema.nullable(),
      cost: COSTS.insight,
      resolve: (_context, query, tracing) =>
        tracing.trace?.steps.length ? pictureOf(tracing, query) : null,
    }),
  }),
  extend<z.infer<typeof tracedSchema>>(tracedSchema, "A program's memory, line by line.", {
    stepCount: field({ type: z.int(), resolve: (_context, _, { steps }) => steps.length }),
    steps: field({
      description:
        'As JSON, in the format of docs/integrators/traces.md, since cells nest to any depth.',
      type: z.array(z.record(z.string(), z.unknown())),
      cost: { own: 20_000 },
      resolve: (_context, _, { steps }) => steps,
    }),
  }),
];
