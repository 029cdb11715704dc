// What one tab keeps through a reload. Where storage is forbidden or full, it lasts as long as the page.
import type { z } from 'zod/mini';
import { recall, remember } from './storage.ts';

const unstored = new Map<string, unknown>();

export function keptInTab<Value>(name: string, schema: z.ZodMiniType<Value>): Value | undefined {
  return unstored.has(name)
    ? schema.safeParse(unstored.get(name)).data
    : recall(name, schema, 'sessionStorage');
}

/** Undefined removes it. */
export function keepInTab(name: string, value: unknown): void {
  if (remember(name, value, 'sessionStorage')) {
    unstored.delete(name);
  } else {
    unstored.set(name, value);
  }
}
