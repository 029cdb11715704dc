// What the pages and the server agree on about drafts.
import { sameFiles, type FileSet } from './files.ts';

/** Stands for the playground where a slug is wanted. No exercise can have this one. */
export const PLAYGROUND = '_playground';

export const MOST_SET_ASIDE = 20;
const MOST_SET_ASIDE_CHARACTERS = 2 * 1024 * 1024;

/** Code that something took the place of. */
export interface SetAside {
  files: FileSet;
  reason: string;
  /** An ISO time. */
  at: string;
}

/** Which of a person's drafts it is. Browsers have drafts under these names, so they must stay. */
export function draftName(slug: string, assignmentId: string | undefined): string {
  return slug === PLAYGROUND ? 'playground' : `${assignmentId ?? 'practice'}:${slug}`;
}

/** Takes and gives the newest first. Each text is there once, and the oldest make room. */
export function newestThatFit(all: SetAside[]): SetAside[] {
  const kept: SetAside[] = [];
  let room = MOST_SET_ASIDE_CHARACTERS;
  for (const one of all) {
    const size = JSON.stringify(one).length;
    if (size <= room && !kept.some(({ files }) => sameFiles(files, one.files))) {
      kept.push(one);
      room -= size;
    }
  }
  return kept.slice(0, MOST_SET_ASIDE);
}
