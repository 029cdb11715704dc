// The browser's storage. In an LMS's frame it may be forbidden, and anywhere it may be full.
import type { z } from 'zod/mini';

type Area = 'localStorage' | 'sessionStorage';

export function storageKey(name: string): string {
  return `pointerlab:${name}`;
}

export function recall<Value>(
  name: string,
  schema: z.ZodMiniType<Value>,
  area: Area = 'localStorage',
): Value | undefined {
  try {
    return schema.safeParse(JSON.parse(window[area].getItem(storageKey(name)) ?? 'null')).data;
  } catch {
    return undefined;
  }
}

/** Undefined removes it. Returns whether the browser took it. */
export function remember(name: string, value: unknown, area: Area = 'localStorage'): boolean {
  try {
    if (value === undefined) {
      window[area].removeItem(storageKey(name));
    } else {
      window[area].setItem(storageKey(name), JSON.stringify(value));
    }
    return true;
  } catch {
    return false;
  }
}
