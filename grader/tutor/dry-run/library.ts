// What a call of the C library does in a dry run. Nothing is read or printed: input is made up.
import { CHAR } from '../syntax/c-type.ts';
import type { Expression } from '../syntax/program.ts';
import { nodeAt } from './holders.ts';
import { newBlock, type Value } from './memory.ts';
import { Abandoned, anyNumber, free, read, type Run } from './state.ts';

const EOF = -1;
/** One read in this many finds the end of the input. */
const READS_TO_THE_END = 7;

/** A string is modelled by one number, in its first char. That is enough to copy and compare it. */
export function numberForText(text: string): number {
  return Buffer.from(text).reduce((sum, byte) => (sum * 31 + byte) % 1_000_003, 0);
}

function textAt(run: Run, pointer: Value | undefined): number {
  return typeof pointer === 'object' ? Number(read(run, pointer, CHAR)) : 0;
}

function storeText(pointer: Value, text: number): Value {
  return typeof pointer === 'object' ? Object.assign(pointer, { value: text }) : pointer;
}

function allocate(run: Run, call: Expression): Value {
  const callers = run.frames.flatMap((frame) => frame.call ?? []).toReversed();
  const startsAtZero = call.name === 'calloc';
  return newBlock({ origin: 'allocated', startsAtZero, madeBy: [call, ...callers] });
}

function scan(run: Run, targets: Value[]): number {
  if (run.choose(READS_TO_THE_END) === 0) {
    return EOF;
  }
  for (const target of targets.filter((one) => typeof one === 'object')) {
    target.value = anyNumber(run);
  }
  return targets.length;
}

export function callLibrary(run: Run, call: Expression, values: Value[]): Value {
  const [first = 0, second] = values;
  switch (call.name) {
    case 'malloc':
    case 'calloc':
      return allocate(run, call);
    case 'strdup':
      return storeText(allocate(run, call), textAt(run, first));
    case 'strcpy':
    case 'strncpy':
      return storeText(first, textAt(run, second));
    case 'strcmp':
    case 'strncmp':
    case 'strcasecmp':
      return Math.sign(textAt(run, first) - textAt(run, second));
    case 'realloc':
      return first || allocate(run, call);
    case 'free':
      if (typeof first === 'object') {
        free(run, first, call);
      }
      return 0;
    case 'scanf':
      return scan(run, values.slice(1));
    case 'fscanf':
    case 'sscanf':
      return scan(run, values.slice(2));
    case 'fgets':
      return run.choose(READS_TO_THE_END) === 0 ? 0 : storeText(first, anyNumber(run));
    case 'getchar':
    case 'getc':
    case 'fgetc':
      return run.choose(READS_TO_THE_END) === 0 ? EOF : anyNumber(run);
    case 'memset':
      if (typeof first === 'object') {
        first.block.startsAtZero = true;
      }
      return first;
    case 'assert':
      if (first === 0) {
        throw new Abandoned();
      }
      return 0;
    case 'exit':
    case 'abort':
      throw new Abandoned();
    default:
      for (const node of values.flatMap((value) => nodeAt(run, value) ?? [])) {
        node.escaped ||= !call.name.includes('printf');
      }
      return run.choose(3) - 1;
  }
}
