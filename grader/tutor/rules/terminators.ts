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

/** Only for when unset chars were read: one loop fills the string from its start, so they come after that. */
function isUnrelated({ terminator, fill }: Ending, stores: CharStore[]): string | undefined {
  const { store, by, ends } = fill;
  const isOnlyFill = stores.every(
    (one) => isTerminator(one) || one.store === by || !same(one.buffer, terminator.buffer),
  );
  const startsAtZero = (boundOf(store?.base)?.first?.value ?? 0) === 0;
  const canTell = ends.some((end) => end.base && distance(end, terminator) !== undefined);
  if (ends.length === 0 || canTell || !isOnlyFill || !startsAtZero) {
    return undefined;
  }
  return terminator.base
    ? `The '\\0' is placed by ${code(terminator.index)}, which is not what counts the characters
      that ${placeInWords(by)} stores.`
    : `${code(terminator.store.left)} is always the same place, however many characters
      ${placeInWords(by)} stores.`;
}

export const terminatorMisplaced: FaultRule = (fault, scene) => {
  const buffer = bufferOf(fault, scene);
  const readsUnset = fault.kind === 'uninitialised-value' && readsAsString(fault, scene);
  if (!buffer || !(readsUnset || fault.kind === 'out-of-bounds')) {
    return undefined;
  }
  const stores = scene.program.functions.flatMap(charStoresIn);
  const seen = readsUnset ? ` ${accessOn(fault)} then reads chars that were never set.` : '';
  return endingsIn(scene.program)
    .filter(({ terminator }) => isKeptIn(buffer, terminator.buffer, scene))
    .filter(({ terminator }) => readsUnset || samePlace(terminator.store, fault.place))
    .flatMap((ending) => {
      const words =
        leavesGap(ending) ??
        usesOtherCounter(ending) ??
        (readsUnset && isUnrelated(ending, stores));
      return words ? misplaced(ending, words + seen) : [];
    })
    .at(0);
};
