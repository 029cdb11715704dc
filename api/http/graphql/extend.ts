import { z } from 'zod';
import { buildFields, type Field } from './fields.ts';
import { readsOn } from './operations.ts';
import type { Extension } from './zod-types.ts';

/** Describes the type of a schema, and adds its operations and the fields that lead from it to others. */
export function extend<Parent>(
  schema: z.ZodObject,
  description: string,
  fields: Record<string, Field<Parent>> = {},
  name?: string,
): Extension {
  return {
    schema,
    name,
    description,
    fields: (types, typeName) => ({
      ...buildFields(fields, types, typeName),
      ...buildFields(readsOn(schema), types, typeName),
    }),
  };
}
