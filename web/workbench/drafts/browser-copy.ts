// What the browser holds of a draft. Its tabs share this, and follow each other through it.
import { z } from 'zod/mini';
import type { SetAside } from '../../../common/drafts.ts';
import type { FileSet } from '../../../common/files.ts';
import { recall, remember, storageKey } from '../../storage/storage.ts';
import { storedFilesSchema } from '../../storage/stored-files.ts';

export const setAsideSchema = z.array(
  z.object({ files: storedFilesSchema, reason: z.string(), at: z.string() }),
);

const codeSchema = z.object({ text: storedFilesSchema, savedAt: z.number() });
const syncedSchema = z.object({ revision: z.string(), savedAt: z.number() });

export interface BrowserCopy {
  /** Set aside here, and not yet on the server. */
  unsent: SetAside[] | undefined;
  /** All that release 0.1 kept. */
  code: { text: FileSet; savedAt: number } | undefined;
  /** The server's revision that the code began from, and the `savedAt` of the code that it holds. */
  synced: { revision: string; savedAt: number } | undefined;
}

/**
 * Each part has a key of its own, so that a tab which notes a save cannot undo another's keystroke.
 * They are written in this order, and none after one that fails. Each is safe without the next.
 */
const PARTS = [
  ['unsent', 'draft-set-aside'],
  ['code', 'draft'],
  ['synced', 'draft-synced'],
] as const;

export function readCopy(name: string): BrowserCopy {
  return {
    unsent: recall(`draft-set-aside:${name}`, setAsideSchema),
    code: recall(`draft:${name}`, codeSchema),
    synced: recall(`draft-synced:${name}`, syncedSchema),
  };
}

/** Writes the parts that are given. Returns whether the browser took them all. */
export function writeCopy(name: string, parts: Partial<BrowserCopy>): boolean {
  return PARTS.every(
    ([part, kind]) => !(part in parts) || remember(`${kind}:${name}`, parts[part]),
  );
}

export function isPartOf(name: string, key: string | null): boolean {
  return PARTS.some(([, kind]) => key === storageKey(`${kind}:${name}`));
}
