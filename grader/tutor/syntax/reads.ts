// Calls of the C library that read input: what each fills, and whether anything looks at its result.
import type { Misread } from '../../../sandbox/reading.ts';
import type { Expression, Program } from './program.ts';
import { consumerOf, isOperator, onLine, uncast, type Maybe } from './queries.ts';

/** Where among its arguments each has its first target, its format and its stream. */
const READERS = new Map<string, { target?: number; format?: number; stream?: number }>([
  ['scanf', { format: 0, target: 1 }],
  ['fscanf', { stream: 0, format: 1, target: 2 }],
  ['sscanf', { stream: 0, format: 1, target: 2 }],
  ['fgets', { target: 0, stream: 2 }],
  ['gets', { target: 0 }],
  ['getline', { target: 0, stream: 2 }],
  ['fread', { target: 0, stream: 3 }],
  ['getchar', {}],
  ['getc', { stream: 0 }],
  ['fgetc', { stream: 0 }],
]);

export interface Read {
  call: Expression;
  /** What it fills, without any `&`. For a function that returns a character, what keeps that. */
  targets: Expression[];
  format: Maybe;
  /** A stream or a string. None means standard input. */
  source: Maybe;
  returnsCharacter: boolean;
}

function withoutAddress(argument: Expression): Expression {
  const value = uncast(argument) ?? argument;
  return (isOperator(value, 'unary', '&') && value.left) || value;
}

/** What a call's result is assigned to. */
export function holderOf(call: Expression): Maybe {
  const consumer = consumerOf(call);
  return isOperator(consumer, 'assign', '=') ? consumer?.left : undefined;
}

export function asRead(call: Maybe): Read | undefined {
  const reader = call?.kind === 'call' && !call.definition ? READERS.get(call.name) : undefined;
  if (!call || !reader) {
    return undefined;
  }
  const { target, format, stream } = reader;
  const given =
    target === undefined
      ? [holderOf(call)]
      : call.items.slice(target, format === undefined ? target + 1 : undefined);
  const source = stream === undefined ? undefined : call.items[stream];
  return {
    call,
    targets: given.filter((one) => one !== undefined).map(withoutAddress),
    format: format === undefined ? undefined : call.items[format],
    source: source?.name === 'stdin' ? undefined : source,
    returnsCharacter: target === undefined,
  };
}

export function readsIn(expressions: Expression[]): Read[] {
  return expressions.flatMap((one) => asRead(one) ?? []);
}

/**
 * A run counts the successes of a whole line. That tells its reads apart only if they take turns.
 * The count that is returned is the read's own.
 */
export function readOn(
  program: Program,
  { place, isScan, successes }: Misread,
): (Read & { successes: number }) | undefined {
  const reads = readsIn(onLine(program, place)).filter(({ format }) => Boolean(format) === isScan);
  const read = reads[successes % reads.length];
  const takeTurns = reads.every(
    ({ call }) => call.loop === read?.call.loop && call.branch === read?.call.branch,
  );
  return read && (takeTurns || successes === 0)
    ? { ...read, successes: Math.floor(successes / reads.length) }
    : undefined;
}

/** Where it reads from, as a sentence would name that. */
export function sourceInWords({ call, source }: Read): string {
  return source ? `${call.name === 'sscanf' ? '' : 'the stream '}\`${source.text}\`` : 'the input';
}

export function targetInWords(target: Maybe): string {
  return target?.type.kind === 'pointer'
    ? `what \`${target.text}\` points to`
    : `\`${target?.text}\``;
}
