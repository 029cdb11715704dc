// Names that unpack on any system, and need no quotes in a shell.
import type { User } from '../../database/generated/client.ts';

const LONGEST_PART = 40;
/** Windows opens a device for these, whatever their ending. */
const DEVICE = /^(con|prn|aux|nul|com\d|lpt\d)(\.|$)/i;

function inPlainLetters(text: string): string {
  const words =
    text
      .normalize('NFKD')
      .replaceAll(/\p{M}/gu, '')
      .match(/[a-z\d]+/gi) ?? [];
  return words.join('_').slice(0, LONGEST_PART);
}

/** It ends with the random part of their id, since two students can have one name and no number. */
export function folderNameOf(user: Pick<User, 'id' | 'name' | 'sortName' | 'externalId'>): string {
  const name = inPlainLetters(user.sortName ?? user.name) || 'student';
  return [name, inPlainLetters(user.externalId ?? ''), user.id.slice(-8)].filter(Boolean).join('-');
}

/** For names that are already plain, in one folder. Two that differ only in case are kept apart. */
export function portableNames(names: string[]): string[] {
  const taken = new Set<string>();
  return names.map((name) => {
    let portable = name;
    while (DEVICE.test(portable) || taken.has(portable.toLowerCase())) {
      portable = `_${portable}`;
    }
    taken.add(portable.toLowerCase());
    return portable;
  });
}
