// A loop that was stopped, and whose condition could never have turned false.
import { placeInWords } from '../../../common/files.ts';
import type { Expression, Loop, Statement, Variable } from '../syntax/program.ts';
import {
  boundOf,
  callsOf,
  changedBy,
  functionAt,
  onLine,
  followed,
  isOperator,
  isStepped,
  loopsAround,
  partsOf,
} from '../syntax/queries.ts';
import { code, onStack, RUNS_ON, type FaultRule } from './rule.ts';
import { strideOf } from './walks.ts';

function partsOfStatement(statement: Statement): Statement[] {
  if (statement.kind === 'if') {
    return [...statement.yes, ...statement.no];
  }
  return 'body' in statement ? statement.body : [];
}

function bodyOf(loop: Loop, statements: Statement[]): Statement[] {
  return statements.flatMap((statement) =>
    statement.kind === 'loop' && statement.loop === loop
      ? statement.body
      : bodyOf(loop, partsOfStatement(statement)),
  );
}

function breaksOut(statement: Statement): boolean {
  return (
    statement.kind === 'break' ||
    (statement.kind === 'if' && partsOfStatement(statement).some(breaksOut))
  );
}

/** With a way out of its own, a loop need not rely on its condition. */
function hasAnotherExit(loop: Loop, { owner }: Expression): boolean {
  const leaves = (one: Expression): boolean =>
    loopsAround(one).includes(loop) && (one.kind === 'return' || one.name === 'exit');
  return (
    bodyOf(loop, owner?.body ?? []).some(breaksOut) || (owner?.expressions.some(leaves) ?? false)
  );
}

/** The uses that can change a variable while the loop runs, or undefined if not all can be seen. */
function changesIn(loop: Loop, variable: Variable): Expression[] | undefined {
  const isHandedOut = (use: Expression): boolean =>
    isOperator(use.parent, 'unary', '&') &&
    (loopsAround(use).includes(loop) || use.parent?.parent?.name.endsWith('scanf') !== true);
  const changes = variable.uses.filter((use) => use.parent && changedBy(use.parent) === use);
  const isChangedElsewhere = changes.some(({ owner }) => owner && owner !== loop.condition?.owner);
  return variable.uses.some(isHandedOut) || isChangedElsewhere
    ? undefined
    : changes.filter((use) => loopsAround(use).includes(loop));
}

function whyItNeverEnds(loop: Loop): string | undefined {
  const { condition } = loop;
  const parts = partsOf(condition);
  const variables = [...new Set(parts.flatMap(({ variable }) => variable ?? []))];
  const looksFurther = parts.some(
    (one) => one.kind === 'call' || one.kind === 'member' || followed(one),
  );
  if (!condition || looksFurther || variables.length === 0 || hasAnotherExit(loop, condition)) {
    return undefined;
  }
  const changes = variables.map((variable) => changesIn(loop, variable));
  if (changes.includes(undefined)) {
    return undefined;
  }
  const [change, another] = changes.flatMap((uses) => uses ?? []);
  if (!change) {
    const names = variables.map(({ name }) => code(name)).join(' or ');
    return `Nothing in this loop changes ${names}, so once ${code(condition)} is true it stays true.
      What is meant to change on each turn?`;
  }
  const bound = boundOf(change);
  const stride =
    !another && isStepped(change) && change.parent ? (strideOf(change.parent) ?? 0) : 0;
  const movesAway = bound?.operator.startsWith(stride > 0 ? '>' : '<') && stride !== 0;
  return movesAway && bound?.limit.parent === condition
    ? `${code(change.parent)} moves ${code(change)} away from the point where ${code(condition)}
      turns false. Which way should it go?`
    : undefined;
}

export const endlessLoop: FaultRule = (fault, scene) => {
  const { kind, place } = fault;
  const { program } = scene;
  const [call, another] = callsOf(functionAt(program, place));
  const running = RUNS_ON.some((limit) => limit === kind)
    ? [...onLine(program, place), ...onStack(fault, scene), ...(call && !another ? [call] : [])]
    : [];
  for (const loop of new Set(running.flatMap(loopsAround))) {
    const reason = whyItNeverEnds(loop);
    if (reason !== undefined && place) {
      const explanation = `The program was still on ${placeInWords(place)} when it was stopped. ${reason}`;
      return { id: 'endless-loop', at: loop, explanation };
    }
  }
  return undefined;
};
