// Looks inside zod schemas, for both doors.
import { z } from 'zod';

type Schema = z.core.$ZodType;

export function unwrap(schema: Schema): { inner: Schema; isOptional: boolean } {
  const isWrapper =
    schema instanceof z.ZodOptional ||
    schema instanceof z.ZodNullable ||
    schema instanceof z.ZodDefault;
  return isWrapper
    ? { inner: unwrap(schema.unwrap()).inner, isOptional: true }
    : { inner: schema, isOptional: false };
}

export function descriptionOf(schema: Schema): string | undefined {
  const { inner } = unwrap(schema);
  const ofInner =
    inner instanceof z.ZodObject ? undefined : z.globalRegistry.get(inner)?.description;
  return z.globalRegistry.get(schema)?.description ?? ofInner;
}

export function mapShape<Value>(
  shape: z.ZodRawShape,
  convert: (field: Schema, key: string) => Value,
): Record<string, Value> {
  return Object.fromEntries(
    Object.entries(shape).map(([key, field]) => [key, convert(field, key)]),
  );
}
