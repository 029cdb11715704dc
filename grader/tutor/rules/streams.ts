// Files that did not open, that are used once closed, or that are never closed.
import { placeInWords } from '../../../common/files.ts';
import { accessOn, capitalised } from '../places.ts';
import { sourcesOf } from '../syntax/flow.ts';
import type { Expression, Program } from '../syntax/program.ts';
import {
  calls,
  consumerOf,
  isCall,
  isOperator,
  onLine,
  same,
  type Maybe,
} from '../syntax/queries.ts';
import { holderOf } from '../syntax/reads.ts';
import { atFault, BAD_ADDRESS, code, type FaultRule, type SourceRule } from './rule.ts';

function canBe(stream: Maybe, opening: Expression, program: Program): boolean {
  return sourcesOf(program, stream).includes(opening);
}

function isTested(value: Expression): boolean {
  const consumer = consumerOf(value);
  return isOperator(consumer, 'unary', '!') || isOperator(consumer, 'binary', '==', '!=');
}

export const uncheckedOpen: FaultRule = (fault, scene) => {
  const { program } = scene;
  const isBadAddress = [...BAD_ADDRESS, 'crashed'].includes(fault.kind);
  const failures = fault.reading?.misreads.filter(({ problem }) => problem === 'unopened') ?? [];
  for (const { place, text } of isBadAddress ? failures : []) {
    const [opening] = calls(onLine(program, place), 'fopen');
    const user = atFault(fault, scene).find(
      ({ kind, items }) =>
        kind === 'call' && opening && items.some((item) => canBe(item, opening, program)),
    );
    if (!opening || !user) {
      continue;
    }
    const holder = holderOf(opening);
    const test = [holder?.parent, ...(holder?.variable?.uses ?? [])].find(
      (use) => use && isTested(use) && use.order > opening.order && use.order < user.order,
    );
    const file = text === '' ? 'the file' : code(JSON.stringify(text));
    const isMissing = text !== '' && opening.items[1]?.text.startsWith('"r');
    const why = isMissing ? `found no file named ${file}` : `could not open ${file}`;
    const rest = test
      ? `${capitalised(placeInWords(test))} tests for that, but ${placeInWords(user)} still hands the
        NULL to ${code(user.name)}. Which lines must not run when there is no file?`
      : `${accessOn(fault)} hands that NULL to ${code(user.name)}, which needs an open stream. Is the
        name right, and what should happen when the file cannot be opened?`;
    const explanation = `\`fopen\` ${why}, so it returned NULL. ${rest}`;
    return { id: 'unchecked-fopen', at: test ? user : opening, explanation };
  }
  return undefined;
};

/** To the checkers, an open stream is a block that `fclose` frees. */
export const usedAfterClose: FaultRule = (fault, scene) => {
  const { kind, place, block } = fault;
  const [closing] = calls(onLine(scene.program, block?.freedAt), 'fclose');
  if (
    !closing ||
    !place ||
    !['use-after-close', 'use-after-free', 'double-free', 'invalid-free'].includes(kind)
  ) {
    return undefined;
  }
  // A line may both close a stream and free a block.
  if (kind !== 'use-after-close' && calls(onLine(scene.program, closing), 'free').length > 0) {
    return undefined;
  }
  const here = atFault(fault, scene).filter((one) => one.kind === 'call');
  const user =
    here.findLast(({ items }) => items.some((item) => same(item, closing.items[0]))) ?? here[0];
  if (user === closing && closing.loop) {
    const explanation = `${code(closing)} is inside a loop. It closed the stream on one turn, and the next
      turn found it closed. Where is the program really finished with the file?`;
    return { id: 'use-after-fclose', at: closing, explanation };
  }
  const rest = isCall(user, 'fclose')
    ? 'A stream is closed only once. Which one call should do it?'
    : `Closing does not change the pointer, but ${user ? code(user.name) : 'this line'} can no longer
      use it. Which of the two comes too early or too late?`;
  const explanation = `${capitalised(placeInWords(closing))} had already closed
    ${code(closing.items[0] ?? 'the stream')}. ${rest}`;
  return { id: 'use-after-fclose', at: place, explanation };
};

/** Code that the student did not write may close what it is given, or what a function returns. */
export const neverClosed: SourceRule = ({ program }) => {
  const { expressions, functions, providedExpressions } = program;
  const all = [...expressions, ...providedExpressions];
  const closed = calls(all, 'fclose').flatMap(({ items }) => sourcesOf(program, items[0]));
  const isTraceable =
    closed.every(
      (source) =>
        isCall(source, 'fopen', 'tmpfile') || source.value === 0 || source.name.startsWith('std'),
    ) &&
    !all.some(
      ({ kind, name, parent }) =>
        kind === 'name' && /^fclose(all)?$/.test(name) && parent?.left?.name !== 'fclose',
    );
  if (!isTraceable || !functions.some(({ name }) => name === 'main')) {
    return [];
  }
  return calls(expressions, 'fopen')
    .filter((opening) => holderOf(opening) && !closed.includes(opening) && !opening.definition)
    .map((opening) => {
      const isForWriting = /[wa+]/.test(
        opening.items[1]?.kind === 'string' ? opening.items[1].name : '',
      );
      const risk = isForWriting
        ? 'Until it is closed, what was written may not have reached the file.'
        : 'A program can have only so many files open at once.';
      const explanation = `No \`fclose\` is ever given ${code(holderOf(opening))}, the stream that is
        opened here. ${risk} Where is the program finished with it?`;
      return {
        id: 'file-not-closed',
        at: opening,
        explanation,
        spoils: { what: [opening], seenAs: ['file-left-open' as const] },
      };
    });
};

/** Only an exercise that is strict about leaks sees this, on whichever path the case took. */
export const leftOpen: FaultRule = ({ kind, place }) =>
  kind === 'file-left-open' && place
    ? { id: 'file-not-closed', at: place, explanation: '' }
    : undefined;
