// Turns gcc's and the linker's messages into one explanation for each cause.
import type { Place } from '../../../common/files.ts';
import type { Finding } from '../../../sandbox/finding.ts';
import { ABOUT_NAME, isMisjudged } from './noise.ts';
import {
  isError,
  lineKey,
  lineOf,
  MESSAGES_PER_LINE,
  recogniser,
  type Cause,
  type Recognise,
} from './recognise.ts';
import type { Kind } from './rule.ts';
import { explainSyntax } from './syntax-errors.ts';
import type { Token } from './token.ts';
import { unfinishedHeader } from './unfinished-header.ts';

export interface CompileExplanation {
  id: string;
  title: string;
  explanation: string;
  place: Place | undefined;
  severity: 'error' | 'warning';
  /** Every finding that this accounts for. */
  findings: Finding[];
}

const EXPLAINED_KINDS = new Set(['compile-error', 'compile-warning', 'link-error']);
/** Explains findings one at a time, joining those that repeat a cause or follow from one. */
function explainEach(findings: Finding[], recognise: Recognise): Cause[] {
  const causes = new Map<string, Cause>();
  const byName = new Map<string, Cause>();
  const withAftermath = new Map<Kind, Cause>();

  // Unused variables come last, as one that is used out of its scope seems unused within it.
  for (const finding of findings.toSorted(
    (a, b) => Number(isMisjudged(a)) - Number(isMisjudged(b)),
  )) {
    const { message, place } = finding;
    const cause = recognise(finding);
    const named = byName.get(ABOUT_NAME.exec(message)?.[1] ?? '');
    if (
      named &&
      cause &&
      finding.kind === 'link-error' &&
      named.kind.id === 'undeclared-function'
    ) {
      // The linker knows more than gcc did: a declaration would not have been enough.
      named.kind = cause.kind;
      named.advice = cause.advice;
    }
    const origin =
      named ??
      [...withAftermath.values()].find(
        (earlier) => earlier.place?.file === place?.file && earlier.kind.aftermath?.test(message),
      );
    if (origin) {
      origin.findings.push(finding);
    } else if (cause) {
      const { kind, advice } = cause;
      const key = `${kind.id} ${place?.file} ${advice.cause ?? `${lineOf(cause)} ${advice.text}`}`;
      causes.get(key)?.findings.push(finding);
      const kept = causes.get(key) ?? cause;
      causes.set(key, kept);
      if (advice.name !== undefined) {
        byName.set(advice.name, kept);
      }
      if (kind.aftermath) {
        withAftermath.set(kind, kept);
      }
    }
  }
  return [...causes.values()];
}

/** Gives each cause the warnings and companions that stand on a line with one of its findings. */
function foldCompanions(causes: Cause[], findings: Finding[]): Cause[] {
  const owners = new Map(causes.flatMap((cause) => cause.findings.map((one) => [one, cause])));
  for (const neighbours of Map.groupBy(findings, lineKey).values()) {
    const leaders = neighbours.slice(0, MESSAGES_PER_LINE).filter(({ place }) => place);
    for (const finding of neighbours) {
      const own = owners.get(finding);
      const leader = leaders.find((other) => {
        const cause = owners.get(other);
        const accompanies = isError(other) && !isError(finding) && other.tool === 'gcc';
        return (
          cause && cause !== own && (accompanies || cause.kind.companions?.test(finding.message))
        );
      });
      // A cause that also shows elsewhere, or that names an unknown word, stands by itself.
      const isIndependent = own && (own.advice.name !== undefined || own.findings.length > 1);
      const owner = leader && owners.get(leader);
      if (owner && !isIndependent) {
        own?.findings.pop();
        owner.findings.push(finding);
        owners.set(finding, owner);
      }
    }
  }
  return causes.filter((cause) => cause.findings.length > 0);
}

function present({ kind, advice, place, findings }: Cause): CompileExplanation {
  const severity = findings.some(isError) ? 'error' : 'warning';
  return { id: kind.id, title: kind.title, explanation: advice.text, place, severity, findings };
}

/** Explains what it recognises: errors in source order, and then warnings. */
export function explainCompileFindings(
  findings: Finding[],
  tokens: Record<string, Token[]>,
): CompileExplanation[] {
  const relevant = findings.filter(({ kind }) => EXPLAINED_KINDS.has(kind));
  if (relevant.length === 0) {
    return [];
  }
  const inHeader = unfinishedHeader(relevant, tokens);
  if (inHeader) {
    return [present(inHeader)];
  }
  const recognise = recogniser(relevant, tokens);
  const byFile = Map.groupBy(relevant, ({ place }) => place?.file);
  const syntax = [...byFile.values()].map((inFile) => explainSyntax(inFile, recognise));
  const trustedSet = new Set(syntax.flatMap(({ trusted }) => trusted));
  const trusted = relevant.filter((finding) => trustedSet.has(finding));
  const fileOrder = new Map([...byFile.keys()].map((file, index) => [file, index]));
  const fileRank = ({ place }: CompileExplanation): number => fileOrder.get(place?.file) ?? 0;

  return [
    ...foldCompanions(explainEach(trusted, recognise), trusted),
    ...syntax.flatMap(({ causes }) => causes),
  ]
    .map(present)
    .toSorted(
      (a, b) =>
        Number(a.severity === 'warning') - Number(b.severity === 'warning') ||
        fileRank(a) - fileRank(b) ||
        lineOf(a) - lineOf(b),
    );
}
