// gcc reads on from the end of a header into whichever file included it, and complains there.
import type { Finding } from '../../../sandbox/finding.ts';
import { KINDS } from './kinds.ts';
import { isError, type Cause } from './recognise.ts';
import { indexSource, ownerOf } from './source.ts';
import { HEADING_RUNS_ON, semicolonAfter } from './statement-kinds.ts';
import type { Token } from './token.ts';

/** A header whose last prototype has no semicolon accounts for all that gcc says. */
export function unfinishedHeader(
  findings: Finding[],
  tokens: Record<string, Token[]>,
): Cause | undefined {
  const kind = KINDS.find(({ id }) => id === 'missing-semicolon');
  if (!kind || !HEADING_RUNS_ON.test(findings.find(isError)?.message ?? '')) {
    return undefined;
  }
  const words = new Set(Object.values(tokens).flatMap((list) => list.map(({ text }) => text)));
  for (const [file, list] of Object.entries(tokens)) {
    const source = indexSource(words.has(`"${file}"`) && file.endsWith('.h') ? list : []);
    const last = source.length - 1;
    // A name in capitals is likely a macro, which may bring its own semicolon.
    if (/[a-z]/.test(ownerOf(source, last))) {
      const place = { file, line: source.line(last) };
      return { kind, advice: semicolonAfter(source, last), place, findings };
    }
  }
  return undefined;
}
