// For one variable or block that starts with no value: how a read of it could find none.
import { placeInWords, type Place } from '../../../common/files.ts';
import { capitalised } from '../places.ts';
import { isWithin, writesBefore, type Access, type Storage } from '../syntax/accesses.ts';
import type { Branch, Program, Variable } from '../syntax/program.ts';
import { partsOf, same } from '../syntax/queries.ts';
import { indexesOf } from '../syntax/ranges.ts';
import { asRead, holderOf, readsIn } from '../syntax/reads.ts';
import { statementsOf } from '../syntax/statements.ts';
import { code, type Cause } from './rule.ts';
import { linesInWords, partlyFilled, whyUnfilled } from './unfilled.ts';

/** Lower is likelier. */
export const DOUBT = {
  nothingSetsIt: 0,
  rangesDiffer: 1,
  setInBranch: 2,
  partlyFilled: 3,
  setInLoopOrCallee: 4,
  seemsSet: 5,
} as const;

export interface Suspect {
  storage: Storage;
  cause: Cause;
  doubt: number;
}

export function isScalar({ type }: Variable): boolean {
  return type.kind !== 'array' && type.kind !== 'struct';
}

function scalarIn(storage: Storage): Variable | undefined {
  return 'uses' in storage && isScalar(storage) ? storage : undefined;
}

export function nameOf(storage: Storage): string {
  const named = 'uses' in storage ? storage.name : holderOf(storage);
  return named ? code(named) : 'the block';
}

/** Blames the declaration or the allocation. `rest` says what follows from it. */
export function startsUnset(storage: Storage, rest: string): Cause {
  const start =
    'uses' in storage
      ? `${code(storage.name)} is declared here with no value. A local variable starts with whatever
        was in that memory, not with 0.`
      : `${code(storage.name)} hands out memory without clearing it.`;
  return { id: 'uninitialised-value', at: storage, explanation: `${start} ${rest}` };
}

export function pointsNowhere(pointer: Variable, usedAt: Place): Cause {
  const explanation = `${code(pointer.name)} is declared here, but that makes only the pointer and
    nothing for it to point to. ${capitalised(placeInWords(usedAt))} uses it before it has an
    address. What should it point to?`;
  return { id: 'uninitialised-pointer', at: pointer, explanation };
}

/** Nothing has been stored in it by the time of this use. */
export function usedTooSoon(
  storage: Storage,
  use: Access,
  accesses: Access[],
  program: Program,
): Cause {
  const scalar = scalarIn(storage);
  if (scalar?.type.kind === 'pointer') {
    return pointsNowhere(scalar, use.by);
  }
  const name = nameOf(storage);
  const line = capitalised(placeInWords(use.by));
  const changes = accesses.filter(({ kind }) => kind !== 'read');
  const [first] = changes;
  const input = first && (asRead(first.by) ?? asRead(first.by.right));
  if (input) {
    const explanation = `This line uses ${name} before ${code(input.call.name)} on
      ${placeInWords(input.call)} has read anything into it, so it holds whatever was in that
      memory. Which has to come first?`;
    return { id: 'missing-read', at: use.when, explanation };
  }
  if (!first && readsIn(program.expressions).length > 0 && use.part.type.kind !== 'pointer') {
    const explanation = `This line uses ${name}, but no line of the program ever stores anything in
      it, so it holds whatever was in that memory. Should it be read from the input, or worked out,
      before this?`;
    return { id: 'missing-read', at: use.when, explanation };
  }
  const buildsOnItself =
    use.kind === 'step' ||
    changes.some(({ by, part }) => same(part, use.part) && partsOf(by.right).includes(use.part));
  return startsUnset(
    storage,
    buildsOnItself
      ? `${line} works out ${code(use.part)} from its own old value, but nothing gave it a first one.
        What should it start as?`
      : `${line} uses ${scalar ? 'it' : code(use.part)} before anything has set it. What
        should it start as?`,
  );
}

function chainOf(branch: Branch | undefined): Branch[] {
  return branch ? [branch, ...chainOf(branch.outer)] : [];
}

/** Does every way through this arm, or through the whole function, meet one of the writes? */
function isCovered(arm: Branch | undefined, writes: Access[]): boolean {
  const inner = writes
    .flatMap(({ when }) => chainOf(when.branch))
    .filter(({ outer }) => outer === arm);
  const arms = [...new Set(inner)].filter((one) => isCovered(one, writes));
  return (
    writes.some(({ when }) => when.branch === arm) ||
    arms.some((one) => arms.some((other) => other !== one && other.condition === one.condition))
  );
}

type Judged = [doubt: number, cause: Cause];

/** Only some arms of a test set it. */
function setInBranch(variable: Variable, use: Access, writes: Access[]): Cause {
  const line = placeInWords(use.by);
  const [only, other] = writes;
  const arm = writes.at(-1)?.when.branch;
  const why =
    only && arm && !other
      ? `${capitalised(placeInWords(only.when))} sets ${code(variable.name)} only when
        ${code(arm.condition)} is ${arm.taken}, and ${line} uses it even if that has not happened.`
      : `Every line that sets ${code(variable.name)} depends on a test, and ${line} uses it even if
        none of them has run.`;
  // A flag, or what a search may find, needs a first value. Anything else lacks a case.
  const needsStart =
    writes.some(({ when }) => !isWithin(use.when.loop, when.loop)) ||
    (!other && only?.by.right?.value !== undefined);
  if (!arm || needsStart) {
    return startsUnset(variable, `${why} What should it hold then?`);
  }
  const explanation = `${why} It is declared with no value, so it then holds rubbish. Which cases do
    the tests leave out, and what should it be in those?`;
  return { id: 'unset-on-one-path', at: arm.condition, explanation };
}

function judgeScalar(variable: Variable, use: Access, writes: Access[]): Judged | undefined {
  const isPointer = variable.type.kind === 'pointer';
  const isSet = (some: Access[]): boolean =>
    [...chainOf(use.when.branch), undefined].some((arm) => isCovered(arm, some));
  if (!isSet(writes)) {
    return [
      DOUBT.setInBranch,
      isPointer ? pointsNowhere(variable, use.by) : setInBranch(variable, use, writes),
    ];
  }
  const sure = writes.filter(
    ({ when, by }) => when === by && (isWithin(use.when.loop, when.loop) || !when.loop?.testsFirst),
  );
  // The cases of a `switch` are not branches, and it may skip them all.
  const mayJump = statementsOf(variable.owner).some(
    ({ kind }) => kind === 'switch' || kind === 'goto',
  );
  if (isSet(sure) && !mayJump) {
    return undefined;
  }
  const rest = `It gets one on ${linesInWords(writes)}, but ${placeInWords(use.by)} uses it even if the
    program has not come that way. What should it hold then?`;
  const cause = isPointer ? pointsNowhere(variable, use.by) : startsUnset(variable, rest);
  return [isSet(sure) ? DOUBT.seemsSet : DOUBT.setInLoopOrCallee, cause];
}

function isMember({ part }: Access): boolean {
  return part.kind === 'member';
}

/** `corner.x` in `boxes[at].corner.x`. */
function memberPath({ kind, name, left }: Access['part']): string {
  return kind === 'member' && left ? `${memberPath(left)}.${name}` : '';
}

/** Other members of the struct are set, one by one, but never this one. */
function memberLeftOut(storage: Storage, use: Access, writes: Access[]): Cause | undefined {
  const path = memberPath(use.part);
  const members = writes.filter(isMember);
  const input = members.findLast(({ by }) => asRead(by));
  const isSet = members.some(({ part }) => `${path}.`.startsWith(`${memberPath(part)}.`));
  if (
    !isMember(use) ||
    use.part.type.kind === 'struct' ||
    isSet ||
    (!input && members.length < writes.length)
  ) {
    return undefined;
  }
  const member = `the member ${code(path.slice(1))}`;
  if (input && use.kind === 'read' && use.part.type.kind !== 'pointer') {
    const explanation = `This reads ${code(input.part)}, but nothing reads or sets ${member}, which
      ${placeInWords(use.by)} then uses. Which values does the input hold, and in what order?`;
    return { id: 'missing-read', at: input.by, explanation };
  }
  return startsUnset(
    storage,
    `${capitalised(placeInWords(use.by))} uses ${member}, which nothing has set. Where should it get
    its value?`,
  );
}

function judgeParts(
  storage: Storage,
  use: Access,
  writes: Access[],
  program: Program,
): Judged | undefined {
  const member = memberLeftOut(storage, use, writes);
  if (member) {
    return [DOUBT.nothingSetsIt, member];
  }
  const unfilled = whyUnfilled(use, writes, program);
  return unfilled && [DOUBT.rangesDiffer, unfilled];
}

function judgeWhole(storage: Storage, uses: Access[], accesses: Access[], usedAt: Place): Judged {
  const last = uses.at(-1);
  const writes = last ? writesBefore(last, accesses) : [];
  const elements = uses.filter(
    ({ kind, part }) => kind === 'read' && part.kind !== 'member' && indexesOf(part).length > 0,
  );
  const isSum = uses.some(({ kind }) => kind === 'step');
  if (elements.length > 0 && !isSum && writes.every(({ by }) => by.name !== 'memset')) {
    return [DOUBT.partlyFilled, partlyFilled(nameOf(storage), elements, writes, usedAt)];
  }
  const isOneString = writes.every(({ by }) => by.kind === 'call') && !isSum;
  const rest = `${capitalised(placeInWords(usedAt))} uses part of it that was never set. Which part,
    and where should it get its value?`;
  return [isOneString ? DOUBT.seemsSet : DOUBT.partlyFilled, startsUnset(storage, rest)];
}

/** `uses` are those of its accesses that the fault at `usedAt` depends on. */
export function suspicionOf(
  storage: Storage,
  { uses, accesses }: { uses: Access[]; accesses: Access[] },
  usedAt: Place,
  program: Program,
): Suspect | undefined {
  const scalar = scalarIn(storage);
  const judged = uses.flatMap((use): Judged[] => {
    const writes = writesBefore(use, accesses);
    if (writes.length === 0) {
      return [[DOUBT.nothingSetsIt, usedTooSoon(storage, use, accesses, program)]];
    }
    const one = scalar
      ? judgeScalar(scalar, use, writes)
      : judgeParts(storage, use, writes, program);
    return one ? [one] : [];
  });
  if (!scalar && uses.length > 0) {
    judged.push(judgeWhole(storage, uses, accesses, usedAt));
  }
  const [best] = judged.toSorted(([left], [right]) => left - right);
  return best && { storage, doubt: best[0], cause: best[1] };
}
