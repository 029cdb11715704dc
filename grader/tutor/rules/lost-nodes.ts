// The line that loses the last pointer to a node of a list or tree. valgrind knows only the malloc.
import { placeInWords } from '../../../common/files.ts';
import { samePlace, type Finding } from '../../../sandbox/finding.ts';
import { lostNodes, type LostNode } from '../dry-run/dry-run.ts';
import { isNodePointer } from '../dry-run/memory.ts';
import { allocationOn } from '../syntax/allocations.ts';
import type { CFunction, Program } from '../syntax/program.ts';
import { callsOf, functionAt } from '../syntax/queries.ts';
import { code, type Cause, type FaultRule, type Scene, type SourceRule } from './rule.ts';

const dryRuns = new WeakMap<Program, Map<boolean, LostNode[]>>();

/** The functions that a test could call: none but `main`, or itself, does. */
function isForTests(one: CFunction): boolean {
  return (
    one.name !== 'main' &&
    !one.isStatic &&
    callsOf(one).every(({ owner }) => owner === one || owner?.name === 'main')
  );
}

function lossesOf(program: Program, fromMain: boolean): LostNode[] {
  const known = dryRuns.get(program) ?? new Map<boolean, LostNode[]>();
  const entries = program.functions.filter(fromMain ? ({ name }) => name === 'main' : isForTests);
  const hasNodes = program.expressions.some(({ type }) => isNodePointer(type));
  const losses = known.get(fromMain) ?? (hasNodes ? lostNodes(program, entries) : []);
  dryRuns.set(program, known.set(fromMain, losses));
  return losses;
}

/** Could the block that really leaked be this one? A recursion may go to another depth. */
function isLeakedBlock({ madeBy }: LostNode, fault: Finding, { program }: Scene): boolean {
  if (madeBy.length === 0) {
    const allocation = allocationOn(program, fault.place);
    return !allocation || isNodePointer(allocation.type);
  }
  const outermost = fault.stack?.at(-1);
  return (
    madeBy.some((call) => samePlace(call, fault.place)) &&
    (functionAt(program, outermost)?.name !== 'main' || samePlace(madeBy.at(-1), outermost))
  );
}

function unlinked({ by, chosenBy, link, wasVariable }: LostNode): string {
  const neverFreed = 'That node is never freed, and then nothing points to it.';
  if (chosenBy) {
    return `${code(chosenBy)} leaves a node out: ${placeInWords(by)} stores the result in
      ${code(link)}, in that node's place. ${neverFreed} When is it last needed, and what still
      points to it then?`;
  }
  return wasVariable
    ? `${code(by)} moves ${code(link)} on from a node. ${neverFreed} Is that node finished with, or
      should something keep pointing to it?`
    : `${code(by)} takes a node out, but only changes a pointer. ${neverFreed} How can you keep hold
      of it for long enough to free it?`;
}

function overwritten({ by, chosenBy, link }: LostNode): string {
  const change = chosenBy
    ? `What ${code(chosenBy)} gives back replaces ${code(link)} on ${placeInWords(by)}`
    : `${code(by)} replaces ${code(link)}`;
  return `${change}, which can still be pointing to a node. Nothing then links to that node or frees
    it, so it is lost, with any that only it leads to. Draw the nodes just before this line: what
    should point to that one afterwards?`;
}

function causeOf(lost: LostNode): Cause | undefined {
  const { how, by, chosenBy, link, madeBy } = lost;
  const at = chosenBy ?? by;
  if (how === 'unlinked') {
    return { id: 'unlinked-not-freed', at, explanation: unlinked(lost) };
  }
  if (how === 'overwritten') {
    return { id: 'link-overwritten', at, explanation: overwritten(lost) };
  }
  if (how === 'holder-freed') {
    const explanation = `${code(by)} frees one block. ${link ? `Its ${code(link)}` : 'A pointer in it'}
      can still lead to a node, which is a separate block, and nothing frees or links to that node
      afterwards. What has to happen to it first?`;
    return { id: 'linked-nodes-not-freed', at, explanation };
  }
  const [allocation] = madeBy;
  const explanation = `Nothing is ever stored in this block: ${placeInWords(by)} points ${code(link)}
    somewhere else, and the block is lost. Does a pointer need a block of its own, just to point at
    a node that already exists?`;
  // When a function makes the block for its caller, the mistake could be in either.
  return allocation?.owner === by.owner && allocation && !samePlace(allocation, by)
    ? { id: 'leak', at: allocation, explanation }
    : undefined;
}

function likeliest(possible: LostNode[]): Cause | undefined {
  const certain = possible.filter(({ isGuess }) => !isGuess);
  const byLine = Map.groupBy(
    certain.length > 0 ? certain : possible,
    ({ by, chosenBy }) => chosenBy ?? by,
  );
  const [commonest] = [...byLine.values()].toSorted((left, right) => right.length - left.length);
  // A line that skips some nodes and drops others has the worse fault.
  const lost = commonest?.find(({ how }) => how === 'overwritten') ?? commonest?.[0];
  return lost && causeOf(lost);
}

/** Losing part of a list spoils the answer. A function that is only for freeing one has no answer to spoil. */
function isLikelyGuess({ how, by }: LostNode, { wrongAnswer }: Scene): boolean {
  return how === 'holder-freed'
    ? by.owner?.parameters.length === 1 && isForTests(by.owner)
    : wrongAnswer;
}

function hasMain({ functions }: Program): boolean {
  return functions.some(({ name }) => name === 'main');
}

export const nodeLost: FaultRule = (fault, scene) => {
  const { program } = scene;
  // No allocation fails in a dry run, so it knows nothing of that path.
  if (fault.kind !== 'leak' || fault.afterFailedAllocation) {
    return undefined;
  }
  return likeliest(
    lossesOf(program, fault.place !== undefined && hasMain(program)).filter(
      (lost) => isLeakedBlock(lost, fault, scene) && (!lost.isGuess || isLikelyGuess(lost, scene)),
    ),
  );
};

/** Nodes that a test owns do not leak when they are lost. They only go missing from the answer. */
export const nodeMissing: SourceRule = (scene) => {
  const { program, wrongAnswer, faults } = scene;
  const losses =
    wrongAnswer && faults.length === 0 && !hasMain(program) ? lossesOf(program, false) : [];
  const cause = likeliest(losses.filter(({ how, isGuess }) => how === 'overwritten' && !isGuess));
  return cause ? [cause] : [];
};
