// Every use of the memory of one variable or block, by its own name or through a pointer to it.
import { isAddress } from './c-type.ts';
import type { Branch, Expression, Loop, Variable } from './program.ts';
import {
  callsOf,
  followed,
  isAssignedTo,
  isMeasuredOnly,
  isOperator,
  isStepped,
} from './queries.ts';
import { asRead } from './reads.ts';

/** A variable, or the call that allocates a block. */
export type Storage = Variable | Expression;

export interface Access {
  /** `+=` and `++` change a value, but need one to start from. */
  kind: 'read' | 'write' | 'step';
  /** The variable, element or member. */
  part: Expression;
  /** What reads or writes it: itself, an assignment, or a call of the library. */
  by: Expression;
  /** What stands for it in the function that has the storage: `by`, or the call that leads there. */
  when: Expression;
}

const MOST_STEPS = 2000;
const FILLS_FIRST = /^(str(n?cpy)|mem(cpy|move|set)|sn?printf)$/;
const ONLY_READS = /printf$|^f?puts$|^str|^mem|^ato|^fwrite$|^qsort$/;

/** An expression that is part of the storage, or that has an address in it as its value. */
interface Step {
  at: Expression;
  isPointer: boolean;
  call: Expression | undefined;
}

function usesOf(pointer: Variable | undefined, call: Step['call']): Step[] {
  const uses = pointer?.uses.filter((use) => !isAssignedTo(use)) ?? [];
  return uses.map((at) => ({ at, isPointer: true, call }));
}

function access(kind: Access['kind'], { at, call }: Step, by: Expression): Access {
  const part = (isOperator(at, 'unary', '&') && at.left) || at;
  return { kind, part, by, when: call ?? by };
}

function afterObject(step: Step): Step[] | Access {
  const { at } = step;
  const { parent } = at;
  if (parent?.kind === 'member' && !parent.arrow) {
    return [{ ...step, at: parent }];
  }
  if (parent && isOperator(parent, 'unary', '&')) {
    return [{ ...step, at: parent, isPointer: true }];
  }
  if (parent && isAssignedTo(at) && !isStepped(at)) {
    return access('write', step, parent);
  }
  return at.type.kind === 'array'
    ? [{ ...step, isPointer: true }]
    : access(isStepped(at) ? 'step' : 'read', step, at);
}

function insideCall(step: Step, call: Expression): Step[] | Access {
  const position = call.items.indexOf(step.at);
  if (call.definition) {
    return usesOf(call.definition.parameters[position], step.call ?? call);
  }
  if (call.name === 'free') {
    return [];
  }
  const isRead =
    asRead(call)?.source === step.at ||
    (ONLY_READS.test(call.name) && !(position === 0 && FILLS_FIRST.test(call.name)));
  return access(isRead ? 'read' : 'write', step, call);
}

function afterPointer(step: Step): Step[] | Access {
  const { at, call } = step;
  const { parent } = at;
  if (!parent) {
    return [];
  }
  if (followed(parent) === at) {
    return [{ at: parent, isPointer: false, call }];
  }
  switch (parent.kind) {
    case 'call':
      return insideCall(step, parent);
    case 'return':
      return callsOf(parent.owner).map((one) => ({ ...step, at: one }));
    case 'assign':
      // Once the address is kept inside something else, anything may fill it.
      return parent.left?.variable
        ? [...usesOf(parent.left.variable, call), { ...step, at: parent }]
        : access('write', step, parent);
    default:
      return isAddress(parent.type) || parent.name === 'initializer_list'
        ? [{ ...step, at: parent }]
        : [];
  }
}

/** In the order of the source. */
export function accessesTo(storage: Storage): Access[] {
  const steps: Step[] =
    'uses' in storage
      ? storage.uses.map((at) => ({ at, isPointer: false, call: undefined }))
      : [{ at: storage, isPointer: true, call: undefined }];
  const seen = new Set<string>();
  const accesses: Access[] = [];
  for (const step of steps) {
    const key = `${step.at.order} ${step.isPointer} ${step.call?.order}`;
    if (seen.has(key) || seen.size > MOST_STEPS || isMeasuredOnly(step.at)) {
      continue;
    }
    seen.add(key);
    const next = step.isPointer ? afterPointer(step) : afterObject(step);
    if (Array.isArray(next)) {
      steps.push(...next);
    } else {
      accesses.push(next);
    }
  }
  return accesses.toSorted(
    (left, right) => left.when.order - right.when.order || left.by.order - right.by.order,
  );
}

/** Is `inner` the same loop or branch as `outer`, or one inside it? Everything is inside none. */
export function isWithin(
  inner: Loop | Branch | undefined,
  outer: Loop | Branch | undefined,
): boolean {
  return inner === outer || (inner !== undefined && isWithin(inner.outer, outer));
}

export function isInCondition(expression: Expression): boolean {
  const { parent, loop } = expression;
  return parent ? isInCondition(parent) : loop?.condition === expression;
}

function runsBefore(first: Expression, second: Expression): boolean {
  // The condition of a `do` is read before its body, but runs after it.
  const isInBody =
    second.loop?.testsFirst === false && isInCondition(second) && isWithin(first.loop, second.loop);
  return first.owner !== second.owner || first.order < second.order || isInBody;
}

/** The writes that come before an access, on the first turn of any loop. */
export function writesBefore(use: Access, accesses: Access[]): Access[] {
  return accesses.filter(
    ({ kind, when, by }) =>
      kind === 'write' && (when === use.when ? runsBefore(by, use.by) : runsBefore(when, use.when)),
  );
}
