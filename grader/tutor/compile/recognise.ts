// Finds the kind that accepts one message.
import type { Place } from '../../../common/files.ts';
import type { Finding } from '../../../sandbox/finding.ts';
import { tryRule } from '../failures.ts';
import { KINDS } from './kinds.ts';
import { SYNTAX_ERROR } from './noise.ts';
import { findRepair } from './repair.ts';
import type { Advice, Clue, Kind, Repair } from './rule.ts';
import { indexSource } from './source.ts';
import type { Token } from './token.ts';
import { openTrial } from './trial.ts';

export interface Cause {
  kind: Kind;
  advice: Advice;
  place: Place | undefined;
  findings: Finding[];
}

export type Recognise = (finding: Finding) => Cause | undefined;

export const MESSAGES_PER_LINE = 30;

export function isError({ severity }: Finding): boolean {
  return severity === 'error';
}

export function lineOf({ place }: { place: Place | undefined }): number {
  return place?.line ?? 0;
}

export function lineKey({ place }: { place: Place | undefined }): string {
  return `${place?.line}:${place?.file}`;
}

function advise(
  clue: Clue,
  repair: Repair | undefined,
): Pick<Cause, 'kind' | 'advice'> | undefined {
  for (const kind of KINDS) {
    if (kind.id === repair?.kind) {
      return { kind, advice: repair };
    }
    for (const [pattern, answer] of kind.rules) {
      const match = pattern.exec(clue.message);
      if (!match) {
        continue;
      }
      const [, first = '', second = '', third = ''] = match;
      const advice =
        typeof answer === 'string'
          ? answer.replaceAll(/\$(\d)/g, (_, group: string) => match[Number(group)] ?? '')
          : tryRule(kind.id, () => answer(clue, first, second, third));
      if (advice !== undefined) {
        return { kind, advice: typeof advice === 'string' ? { text: advice } : advice };
      }
    }
  }
  return undefined;
}

export function recogniser(findings: Finding[], tokens: Record<string, Token[]>): Recognise {
  const sources = new Map(Object.entries(tokens).map(([file, list]) => [file, indexSource(list)]));
  const noSource = indexSource([]);
  const byLine = Map.groupBy(findings, lineKey);
  const syntaxErrors = findings.filter((one) => isError(one) && SYNTAX_ERROR.test(one.message));
  const syntaxErrorsByFile = Map.groupBy(syntaxErrors, ({ place }) => place?.file);
  return (finding) => {
    const { message, place } = finding;
    const line = lineOf(finding);
    const source = sources.get(place?.file ?? '') ?? noSource;
    const neighbours = byLine.get(lineKey(finding))?.slice(0, MESSAGES_PER_LINE) ?? [];
    const search = (): Repair | undefined => {
      const trial = openTrial(source, [...sources.values()], line);
      return trial && findRepair(trial, message);
    };
    const isFirst = syntaxErrorsByFile.get(place?.file)?.[0] === finding;
    const advised = advise(
      {
        message,
        line,
        source,
        isInHeader: place?.file.endsWith('.h') ?? false,
        messages: neighbours.map((neighbour) => neighbour.message),
      },
      isFirst ? tryRule('syntax-repair', search) : undefined,
    );
    const repair = place && { file: place.file, line: advised?.advice.line || place.line };
    return advised && { ...advised, place: repair, findings: [finding] };
  };
}
