// Turns gcc's and the linker's messages into one explanation for each cause.
import type { Finding, Place } from '../../../sandbox/finding.ts';
import { BRACE_KINDS } from './bracket-kinds.ts';
import { KINDS } from './kinds.ts';
import type { Clue, Kind, Verdict } from './rule.ts';
import { indexSource } from './source.ts';
import type { Token } from './token.ts';

export interface CompileExplanation {
  id: string;
  title: string;
  explanation: string;
  place: Place | undefined;
  severity: 'error' | 'warning';
  /** Every finding that this accounts for. */
  findings: Finding[];
}

interface Cause {
  kind: Kind;
  verdict: Verdict;
  place: Place | undefined;
  findings: Finding[];
}

type Recognise = (finding: Finding) => Cause | undefined;

const EXPLAINED_KINDS = new Set(['compile-error', 'compile-warning', 'link-error']);
const MESSAGES_PER_LINE = 30;

/** After one of these errors, gcc is reading a program that nobody wrote. */
const SYNTAX_ERROR = startingWith([
  /expected |stray |missing terminating|unterminated |'else' without|#include expects/,
  /invalid (?:suffix|preprocessing|storage class for function)|two or more data types/,
  /storage class specified for parameter|declaration for parameter|old-style parameter/,
  /parameter '\w+' (?:is initialized|has just a forward)/,
]);
/** A standard type whose header is missing. A cast to it then reads as bad syntax. */
const UNKNOWN_CAST = /^'\w+_t' undeclared/;
/** After this one, gcc skips to the next semicolon and reads on correctly. */
const MENDED = /^expected ';' before/;
/** What gcc says about a function whose braces are not where they were meant to be. */
const MISJUDGED = /^(?:unused variable|variable .* set but not used|control reaches end)/;
/** A further complaint about a name that gcc did not know. */
const ABOUT_NAME = startingWith(
  [
    /conflicting types for|static declaration of|undefined reference to|unknown type name/,
    /incompatible implicit declaration of built-in function|implicit declaration of function/,
    /unused variable|variable|/,
  ],
  / ?[`']([^']+)'(?! redeclared| has no)/,
);

function startingWith(openings: RegExp[], rest?: RegExp): RegExp {
  return new RegExp(`^(?:${openings.map(({ source }) => source).join('|')})${rest?.source ?? ''}`);
}

function isError({ severity }: Finding): boolean {
  return severity === 'error';
}

function isMisjudged({ message }: Finding): boolean {
  return MISJUDGED.test(message);
}

function lineOf({ place }: { place: Place | undefined }): number {
  return place?.line ?? 0;
}

function lineKey({ place }: { place: Place | undefined }): string {
  return `${place?.line}:${place?.file}`;
}

function judge(clue: Clue): Pick<Cause, 'kind' | 'verdict'> | undefined {
  for (const kind of KINDS) {
    for (const [pattern, answer] of kind.rules) {
      const match = pattern.exec(clue.message);
      if (!match) {
        continue;
      }
      const [, first = '', second = '', third = ''] = match;
      const verdict =
        typeof answer === 'string'
          ? answer.replaceAll(/\$(\d)/g, (_, group: string) => match[Number(group)] ?? '')
          : answer(clue, first, second, third);
      if (verdict !== undefined) {
        return { kind, verdict: typeof verdict === 'string' ? { text: verdict } : verdict };
      }
    }
  }
  return undefined;
}

function recogniser(findings: Finding[], tokens: Record<string, Token[]>): Recognise {
  const sources = new Map(Object.entries(tokens).map(([file, list]) => [file, indexSource(list)]));
  const noSource = indexSource([]);
  const byLine = Map.groupBy(findings, lineKey);
  return (finding) => {
    const { message, place } = finding;
    const neighbours = byLine.get(lineKey(finding))?.slice(0, MESSAGES_PER_LINE) ?? [];
    const judged = judge({
      message,
      line: lineOf(finding),
      source: sources.get(place?.file ?? '') ?? noSource,
      messages: neighbours.map((neighbour) => neighbour.message),
    });
    const repair = place && { file: place.file, line: judged?.verdict.line || place.line };
    return judged && { ...judged, place: repair, findings: [finding] };
  };
}

/**
 * Explains a file's first syntax error, and gives it the noise that follows. Also returns the
 * findings that gcc made before it lost its way, which alone can be trusted.
 */
function explainSyntax(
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
      named.verdict = cause.verdict;
    }
    const origin =
      named ??
      [...withAftermath.values()].find(
        (earlier) => earlier.place?.file === place?.file && earlier.kind.aftermath?.test(message),
      );
    if (origin) {
      origin.findings.push(finding);
    } else if (cause) {
      const { kind, verdict } = cause;
      const key = `${kind.id} ${place?.file} ${verdict.cause ?? `${lineOf(cause)} ${verdict.text}`}`;
      causes.get(key)?.findings.push(finding);
      const kept = causes.get(key) ?? cause;
      causes.set(key, kept);
      if (verdict.name !== undefined) {
        byName.set(verdict.name, kept);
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
      const isIndependent = own && (own.verdict.name !== undefined || own.findings.length > 1);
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

function present({ kind, verdict, place, findings }: Cause): CompileExplanation {
  const severity = findings.some(isError) ? 'error' : 'warning';
  return { id: kind.id, title: kind.title, explanation: verdict.text, place, severity, findings };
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
