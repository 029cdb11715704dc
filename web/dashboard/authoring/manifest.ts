// Reads and changes exercise.yaml, and keeps its author's comments and layout.
import { isMap, isScalar, parseDocument, YAMLMap, type Document } from 'yaml';
import { z } from 'zod/mini';
import type { FileSet } from '../../../common/files.ts';
import { MANIFEST } from './folder.ts';

const settingsSchema = z.partial(
  z.looseObject({ weight: z.number(), note: z.string(), args: z.array(z.coerce.string()) }),
);

/** Only what the page needs. The server checks the rest. */
const manifestSchema = z.partial(
  z.object({
    title: z.coerce.string(),
    kind: z.string(),
    cases: z.nullable(z.record(z.string(), z.nullable(settingsSchema))),
  }),
);

export type CaseSettings = z.infer<typeof settingsSchema>;

/** Undefined while it cannot be read, as in the middle of typing. */
export function manifestOf(files: FileSet): z.infer<typeof manifestSchema> | undefined {
  try {
    const document = parseDocument(files[MANIFEST] ?? '');
    return document.errors.length > 0 ? undefined : manifestSchema.safeParse(document.toJS()).data;
  } catch {
    return undefined;
  }
}

export function titleOf(files: FileSet): string {
  return manifestOf(files)?.title || 'Untitled exercise';
}

function edited(files: FileSet, edit: (document: Document) => void): FileSet {
  if (!manifestOf(files)) {
    return files;
  }
  const document = parseDocument(files[MANIFEST] ?? '');
  edit(document);
  return {
    ...files,
    [MANIFEST]: document.toString({ lineWidth: 0, flowCollectionPadding: false }),
  };
}

export function withTitle(files: FileSet, title: string): FileSet {
  return edited(files, (document) => document.set('title', title));
}

/** With no settings, the case is left out of the list. */
export function withCaseSettings(files: FileSet, name: string, settings: CaseSettings): FileSet {
  const given = Object.entries(settings).filter(([, value]) => value !== undefined);
  if (given.length === 0 && !Object.hasOwn(manifestOf(files)?.cases ?? {}, name)) {
    return files;
  }
  return edited(files, (document) => {
    const listed = document.get('cases');
    const cases = isMap(listed) ? listed : new YAMLMap();
    // A case called 1 has a number for its key.
    const key =
      cases.items.find((item) => isScalar(item.key) && String(item.key.value) === name)?.key ??
      name;
    if (given.length > 0) {
      cases.set(key, document.createNode(Object.fromEntries(given), { flow: true }));
    } else {
      cases.delete(key);
    }
    if (cases.items.length > 0) {
      document.set('cases', cases);
    } else {
      document.delete('cases');
    }
  });
}
