// A '\0' that is stored, but not just after the last character.
import { placeInWords } from '../../../common/files.ts';
import { samePlace } from '../../../sandbox/finding.ts';
import { accessOn } from '../places.ts';
import { resolved, sourcesOf } from '../syntax/flow.ts';
import type { Expression, Program } from '../syntax/program.ts';
import {
  boundOf,
  followed,
  isCall,
  isOperator,
  isStepped,
  partsOf,
  rootOf,
  same,
  sidesOf,
} from '../syntax/queries.ts';
import {
  charStoresIn,
  distance,
  fillBefore,
  hasJump,
  isTerminator,
  type CharStore,
  type Fill,
} from '../syntax/string-ends.ts';
import { code, type Cause, type FaultRule, type SourceRule } from './rule.ts';
import { bufferOf, isKeptIn, readsAsString } from './string-buffers.ts';

interface Ending {
  terminator: CharStore;
  fill: Fill;
}

const QUESTION = 'Which place comes just after the last character?';

/** Those for which no other terminator is in the right place, as a spare one at the very end has. */
function endingsIn({ functions }: Program): Ending[] {
  return functions.flatMap((owner) => {
    const stores = charStoresIn(owner);
    const endings = stores.filter(isTerminator).flatMap((terminator) => {
      const fill = fillBefore(terminator, stores);
      return fill ? { terminator, fill } : [];
    });
    const sound = endings.filter(({ terminator, fill }) =>
      fill.ends.slice(0, 1).some((end) => (distance(end, terminator) ?? 1) <= 0),
    );
    return endings.filter(({ fill }) => !sound.some((one) => one.fill.by === fill.by));
  });
}

function leavesGap({ terminator, fill }: Ending): string | undefined {
  const gap = fill.ends
    .map((end) => end.base && distance(end, terminator))
    .find((one) => one !== undefined);
  return gap !== undefined && gap > 0
    ? `${code(terminator.store.left)} is not the place just after the last character that
      ${placeInWords(fill.by)} stores: it leaves a gap.`
    : undefined;
}

/** The loop keeps only some characters, and the terminator goes by the count of all of them. */
function usesOtherCounter({ terminator, fill }: Ending): string | undefined {
  const { store, steps, by } = fill;
  const { base } = terminator;
  const isInStep = (use: Expression): boolean => use.loop === by.loop && isStepped(use);
  const readers = partsOf(by.loop?.condition).filter(
    ({ variable }) => variable !== store?.base?.variable && variable?.uses.some(isInStep),
  );
  const skipsSome = (reader: Expression): boolean =>
    steps.every(
      ({ branch }) =>
        !reader.variable?.uses.some((use) => isInStep(use) && use.branch === branch) &&
        !steps.some(
          (other) =>
            branch && other.branch?.condition === branch.condition && other.branch !== branch,
        ),
    ) ||
    (steps.length === 1 && hasJump('continue', by));
  const counts = (reader: Expression): boolean =>
    same(reader, base) ||
    same(resolved(boundOf(reader)?.limit), resolved(base)) ||
    isCall(resolved(base), 'strlen');
  if (
    !store ||
    !base ||
    steps.length === 0 ||
    !readers.some((one) => counts(one) && skipsSome(one))
  ) {
    return undefined;
  }
  return `The characters are stored by ${code(store.base)}, on ${placeInWords(by)}, which does not
    move on for every one that is read. But the '\\0' is placed by ${code(base)}.`;
}

/** As in `joined[start + at]`, ended by `joined[at]`. */
function dropsStart({ terminator, fill }: Ending): string | undefined {
  const sum = fill.store?.base;
  const isCounter = terminator.base?.variable?.uses.some(
    (use) => isStepped(use) && use.loop === fill.by.loop,
  );
  return sum &&
    isCounter &&
    isOperator(sum, 'binary', '+') &&
    sidesOf(sum).some((side) => same(side, terminator.base))
    ? `The characters are stored at ${code(sum)}, on ${placeInWords(fill.by)}, but the '\\0' is placed
      by ${code(terminator.base)} alone.`
    : undefined;
}

function misplaced({ terminator: { store } }: Ending, words: string): Cause {
  return {
    id: 'misplaced-terminator',
    at: store,
    explanation: `${words} A string is all that comes before its first '\\0'. ${QUESTION}`,
    spoils: { what: [store, store.left], seenAs: ['uninitialised-value', 'out-of-bounds'] },
  };
}

/** Old characters fill the gap, so that no checker objects: the loop's own source, or a test's buffer. */
function hasOldText({ terminator: { buffer }, fill }: Ending, program: Program): boolean {
  const sources = sourcesOf(program, buffer);
  const isSource = (pointer: Expression): boolean =>
    sourcesOf(program, pointer).some((one) => sources.some((source) => same(one, source)));
  const readFrom = (fill.by.owner?.expressions ?? [])
    .filter((one) => one.loop === fill.by.loop && one !== fill.by.left && one.parent?.left !== one)
    .flatMap((one) => followed(one) ?? []);
  return readFrom.some(isSource) || sources.some((one) => rootOf(one)?.storage === 'parameter');
}

export const terminatorSpoilsAnswer: SourceRule = ({ program, failed }) =>
  (failed ? endingsIn(program) : []).flatMap((ending) => {
    const tooLate = hasOldText(ending, program) && (leavesGap(ending) ?? usesOtherCounter(ending));
    const words = tooLate || dropsStart(ending);
    return words ? misplaced(ending, words) : [];
  });

export const terminatorMisplaced: FaultRule = (fault, scene) => {
  const buffer = bufferOf(fault, scene);
  if (!buffer || (fault.kind !== 'uninitialised-value' && fault.kind !== 'out-of-bounds')) {
    return undefined;
  }
  const readsUnset = fault.kind === 'uninitialised-value' && readsAsString(fault, scene);
  for (const ending of endingsIn(scene.program)) {
    const { store, base } = ending.terminator;
    if (
      !isKeptIn(buffer, ending.terminator.buffer, scene) ||
      !(readsUnset || samePlace(store, fault.place))
    ) {
      continue;
    }
    const isFixed =
      readsUnset &&
      !base &&
      ending.fill.ends.length > 0 &&
      (boundOf(ending.fill.store?.base)?.first?.value ?? 0) === 0;
    const fixed = `${code(store.left)} is always the same place, however many characters
      ${placeInWords(ending.fill.by)} stores. ${accessOn(fault)} reads some that were never set.`;
    const words = leavesGap(ending) ?? usesOtherCounter(ending) ?? (isFixed ? fixed : undefined);
    if (words) {
      return misplaced(ending, words);
    }
  }
  return undefined;
};
