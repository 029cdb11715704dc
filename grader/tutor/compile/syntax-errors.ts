import type { Finding } from '../../../sandbox/finding.ts';
import { BRACE_KINDS } from './bracket-kinds.ts';
import { isMisjudged, MENDED, SYNTAX_ERROR, UNKNOWN_CAST } from './noise.ts';
import { isError, lineOf, type Cause, type Recognise } from './recognise.ts';

/**
 * Explains a file's first syntax error, and gives it the noise that follows. Also returns the
 * findings that gcc made before it lost its way, which alone can be trusted.
 */
export function explainSyntax(
  findings: Finding[],
  recognise: Recognise,
): { causes: Cause[]; trusted: Finding[] } {
  const index = findings.findIndex(
    (one) => isError(one) && (SYNTAX_ERROR.test(one.message) || UNKNOWN_CAST.test(one.message)),
  );
  const first = findings[index];
  if (!first) {
    return { causes: [], trusted: findings };
  }
  const earlier = findings.slice(0, index);
  const cause = recognise(first);
  if (!cause) {
    return { causes: [], trusted: earlier.filter((one) => lineOf(one) < lineOf(first)) };
  }

  const from = Math.min(lineOf(cause), lineOf(first));
  const isNoise = (finding: Finding): boolean => {
    if (!BRACE_KINDS.includes(cause.kind)) {
      return lineOf(finding) >= from;
    }
    // A line that only lacks a brace after it can have a real mistake of its own.
    return (
      lineOf(finding) > from ||
      lineOf(finding) === lineOf(first) ||
      (!isError(finding) && (lineOf(finding) === from || isMisjudged(finding)))
    );
  };
  cause.findings = [first, ...earlier.filter(isNoise)];

  const causes = [cause];
  let latest = cause;
  let onTrack = cause.kind.id === 'missing-semicolon' && MENDED.test(first.message);
  for (const finding of findings.slice(index + 1)) {
    const next = onTrack && MENDED.test(finding.message) ? recognise(finding) : undefined;
    onTrack = next?.kind === cause.kind && lineOf(next) > lineOf(latest);
    if (next && onTrack) {
      latest = next;
      causes.push(next);
    } else {
      latest.findings.push(finding);
    }
  }
  return { causes, trusted: earlier.filter((finding) => !isNoise(finding)) };
}
