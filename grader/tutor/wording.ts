// What a student is told of each kind of finding.
import { placeInWords } from '../../common/files.ts';
import { isLeak, type Block, type Finding, type FindingKind } from '../../sandbox/finding.ts';
import { accessOn, capitalised } from './places.ts';

interface Wording {
  title: string;
  /** True of every finding of the kind, so it is safe to show for a hidden case. */
  advice: string;
}

export const WORDING: Record<FindingKind, Wording> = {
  'unreadable-source': {
    title: 'This is not C source',
    advice: 'Send the .c file that you edit.',
  },
  'unusable-answer': {
    title: 'These files cannot be taken',
    advice: 'Send all of the files together, in one folder or zip.',
  },
  'pasted-character': {
    title: 'A pasted character that C does not know',
    advice: 'Word processors, slides and web pages put these in. Delete it and type it again.',
  },
  'compile-error': {
    title: 'The code does not compile',
    advice: 'Mend the first error first, since later ones often follow from it.',
  },
  'compile-warning': {
    title: 'The compiler has a warning',
    advice: 'A warning often points at a mistake.',
  },
  'compile-limit': {
    title: 'The compiler had to be stopped',
    advice: 'Look for a macro or an #include that never ends, or a huge initialised array.',
  },
  'link-error': {
    title: 'The program does not link',
    advice: 'Every function that is called must be defined exactly once. Check the spelling.',
  },
  'tests-do-not-compile': {
    title: 'The tests do not compile with your header',
    advice:
      'The tests use the types, fields, constants and functions that the task names. ' +
      'Does your header declare each one, under the same name?',
  },
  'missing-function': {
    title: 'A function is missing',
    advice: 'Check its spelling, and that it is not static.',
  },
  'checker-disabled': {
    title: 'The code would switch off a checker',
    advice: 'Remove it: code is only graded with every check on.',
  },
  'banned-call': {
    title: 'This exercise does not allow that function',
    advice: 'Read the statement again for what to use instead.',
  },
  'required-call-missing': {
    title: 'This exercise asks for a function that you do not call',
    advice: 'Read the statement again for how to use it.',
  },
  'warnings-refused': {
    title: 'This exercise does not accept warnings',
    advice:
      'Here a warning counts as an error, so no case was run. Mend every warning and try again.',
  },
  'out-of-bounds': {
    title: 'An access outside an array or block',
    advice: 'Is the index outside the range, or is the space smaller than you meant?',
  },
  'null-pointer': {
    title: 'A null pointer is followed',
    advice: 'NULL, the address 0, points at nothing. Where did this pointer get its value?',
  },
  'invalid-address': {
    title: 'A pointer leads to no usable memory',
    advice: 'Was it ever set, does it have the right type, and may that memory be changed?',
  },
  'misaligned-address': {
    title: 'A pointer is not aligned for its type',
    advice: 'Does it really point at a value of that type?',
  },
  'use-after-free': {
    title: 'Memory is used after it was freed',
    advice:
      'After free, or a realloc that moves the block, every pointer into the old block is dead.',
  },
  'use-after-scope': {
    title: 'A local variable is used after its life ended',
    advice: 'A local lasts only until the end of its block or function. What should outlive it?',
  },
  'double-free': {
    title: 'A block is freed twice',
    advice: 'Each block is freed exactly once. Do two pointers lead to the same one?',
  },
  'invalid-free': {
    title: 'free is given something that malloc did not return',
    advice: 'free and realloc need the very address that malloc, calloc or realloc gave.',
  },
  'uninitialised-value': {
    title: 'A value is used before it is set',
    advice: 'Local variables and malloc blocks do not start at zero. Where should it be set?',
  },
  'overlapping-copy': {
    title: 'A copy overlaps its own source',
    advice: 'memcpy and strcpy need two separate places. Which function allows an overlap?',
  },
  'invalid-size': {
    title: 'A size is negative or impossibly large',
    advice: 'A negative number turns into a huge one when it is used as a size.',
  },
  'use-after-close': {
    title: 'A stream is used after it was closed',
    advice:
      'After fclose, a stream can no longer be read, written or closed. Is it closed too soon?',
  },
  'stack-overflow': {
    title: 'The stack is full',
    advice: 'Look for a recursion that never ends, or a local array too large for 8 MiB.',
  },
  'division-by-zero': {
    title: 'Division by zero',
    advice: 'What should happen when the divisor is 0?',
  },
  'signed-overflow': {
    title: 'A result is too large for its type',
    advice:
      'C does not say what a signed overflow gives. Would a wider type or another way avoid it?',
  },
  'undefined-behaviour': {
    title: 'An operation that C does not define',
    advice: 'Such code may seem to work on one machine, and fail on the next.',
  },
  aborted: {
    title: 'The program aborted',
    advice: 'An assert failed, or abort was called.',
  },
  crashed: {
    title: 'The program crashed',
    advice: 'It was stopped before it could finish.',
  },
  'early-exit': {
    title: 'The program ended before the test did',
    advice: 'A function must return to its caller. Calling exit ends the test with it.',
  },
  'exit-status': {
    title: 'The program reported failure',
    advice: 'main should return 0 when all went well.',
  },
  'wrong-exit-status': {
    title: 'The program exits with the wrong status',
    advice:
      'The status is the number that main returns, or that is given to exit. ' +
      'It tells whoever ran the program how things went. Which number does the statement ask for here?',
  },
  'wrong-output': {
    title: 'The output is wrong',
    advice:
      'Which inputs do the visible cases not try? Think of the smallest, the largest and an empty one. ' +
      'The mistake is often earlier than the line that prints.',
  },
  leak: {
    title: 'Memory is never freed',
    advice: 'Follow every path, error paths too. Where is the last pointer to this block lost?',
  },
  'segment-leak': {
    title: 'A shared memory segment is never removed',
    advice: 'A segment outlives the program, even when detached, until shmctl removes it.',
  },
  'still-allocated': {
    title: 'Memory is still allocated when the program ends',
    advice:
      'In this exercise every block must be freed before main returns or exit is called. Where is this one needed for the last time?',
  },
  'file-left-open': {
    title: 'A file is never closed',
    advice:
      'In this exercise every fopen needs its fclose. Is there one on every way out, an early return or exit too?',
  },
  'inconsistent-comparator': {
    title: 'The comparator contradicts itself',
    advice:
      'No order can satisfy such answers. Which values are special, and where do they belong?',
  },
  'check-unfinished': {
    title: 'A memory check could not finish',
    advice:
      'The program stays within its limits, so this costs no marks. A memory error could have gone unseen.',
  },
  'time-limit': {
    title: 'The program ran out of time',
    advice: 'Look for a loop whose condition never turns false, or a wait that nothing ends.',
  },
  'memory-limit': {
    title: 'The program used too much memory',
    advice: 'Look for an allocation in a loop that never ends, or a size that is far too large.',
  },
  'output-limit': {
    title: 'The program wrote too much',
    advice: 'Look for output in a loop that never ends.',
  },
};

function bytes(count: number): string {
  return count === 1 ? '1 byte' : `${count} bytes`;
}

function describeBlock({ variable, allocatedAt, bytes: size }: Block): string {
  if (variable !== undefined) {
    return `\`${variable}\`, which holds ${bytes(size)}`;
  }
  return `a block of ${bytes(size)}${allocatedAt ? ` allocated on ${placeInWords(allocatedAt)}` : ''}`;
}

function describeAccess(finding: Finding): string | undefined {
  const { kind, access, block } = finding;
  if (!access || !block) {
    return undefined;
  }
  const action = `${accessOn(finding)} ${access.direction}s`;
  const freed = block.freedAt
    ? `${placeInWords(block.freedAt)} had already freed`
    : 'was already freed';
  if (kind === 'use-after-free') {
    return `${action} a block that ${freed}.`;
  }
  if (kind === 'use-after-scope') {
    return block.variable && `${action} \`${block.variable}\`, which no longer exists.`;
  }
  const side = block.offset < 0 ? 'before the start' : 'past the end';
  return `${action} ${side} of ${describeBlock(block)}${block.freedAt ? `, which ${freed}` : ''}.`;
}

/** For a fault inside the exercise's own code. Never show it for a hidden case. */
export function insideProvided(finding: Finding): string {
  const { callee, place } = finding;
  return callee && place && !isLeak(finding)
    ? `It went wrong inside \`${callee.name}\`, which the exercise provides. Look at what ${placeInWords(place)} gives it.`
    : '';
}

/** What happened, with the program's own names and numbers. Never show it for a hidden case. */
export function particulars(finding: Finding): string {
  const { tool, kind, message, place, origin, block } = finding;
  const sentence = /[.?!]$/.test(message) ? message : `${message}.`;
  if (tool === 'pointerlab') {
    return place && kind.endsWith('-limit')
      ? `${sentence} It was stopped on ${placeInWords(place)}.`
      : sentence;
  }
  if (tool === 'gcc' || tool === 'linker' || tool === 'ubsan') {
    return `${{ gcc: 'gcc', linker: 'The linker', ubsan: 'The checker' }[tool]} says: ${sentence}`;
  }
  if (kind === 'leak') {
    const what = place
      ? `What ${placeInWords(place)} allocates`
      : 'A block that the test allocated';
    return `${what} is still allocated at the end, and nothing points to it.`;
  }
  if (place && kind === 'still-allocated') {
    return `What ${placeInWords(place)} allocates is never freed, although the program still has a pointer to it when it ends.`;
  }
  if (place && kind === 'file-left-open') {
    return `The file that ${placeInWords(place)} opens is still open when the program ends.`;
  }
  if (kind === 'use-after-close' && block?.freedAt && block.variable) {
    return `${capitalised(placeInWords(block.freedAt))} had already closed \`${block.variable}\`.`;
  }
  if (kind === 'double-free' && block?.freedAt) {
    return `${capitalised(placeInWords(block.freedAt))} had already freed it.`;
  }
  if (origin) {
    return `The value comes from memory that is set aside, but not filled, on ${placeInWords(origin)}.`;
  }
  return describeAccess(finding) ?? '';
}
