import { WinnowFilter } from '@dodona/dolos-core';
import type { FileSet } from '../../common/files.ts';
import { withParser } from '../tutor/syntax/parser.ts';
import { passagesOf, type Token } from './tokens.ts';

const TOKENS_PER_FINGERPRINT = 6;
/** A window of one keeps every fingerprint. A first course's programs have none to spare. */
const WINDOW = 1;
/** Of one answer: some 3,000 lines. */
const MOST_TOKENS = 20_000;

/** The hash of a few tokens in a row, and where they are. */
export interface Fingerprint {
  hash: number;
  file: string;
  /** Counts the functions and other definitions of the answer. */
  passage: number;
  firstLine: number;
  lastLine: number;
}

export interface Reading {
  /** In the order of the code. */
  fingerprints: Fingerprint[];
  /** False if it was too large, or too slow to parse. */
  isWhole: boolean;
}

function fingerprintsIn(tokens: Token[], file: string, passage: number): Fingerprint[] {
  const filter = new WinnowFilter(TOKENS_PER_FINGERPRINT, WINDOW);
  return filter.fingerprints(tokens.map(({ text }) => text)).map(({ hash, start, stop }) => {
    const lines = tokens.slice(start, stop + 1).map(({ line }) => line);
    return { hash, file, passage, firstLine: Math.min(...lines), lastLine: Math.max(...lines) };
  });
}

export async function readFingerprints(files: FileSet): Promise<Reading> {
  const found: Fingerprint[][] = [];
  let room = MOST_TOKENS;
  let isParsed = true;
  // The shortest first, so that one huge file does not crowd out the others.
  const sources = Object.entries(files).toSorted(
    ([, left], [, right]) => left.length - right.length,
  );
  await withParser((parse) => {
    for (const [file, text] of sources) {
      // Code that was pasted from a page or a chat may have other kinds of space.
      const tree = room > 0 ? parse(text.replaceAll(/\p{Zs}/gu, ' ')) : null;
      isParsed &&= tree !== null;
      for (const tokens of tree ? passagesOf(tree.rootNode, room) : []) {
        found.push(fingerprintsIn(tokens, file, found.length));
        room -= tokens.length;
      }
    }
  });
  return { fingerprints: found.flat(), isWhole: isParsed && room > 0 };
}
