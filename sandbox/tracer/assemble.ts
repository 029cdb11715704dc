// Makes a trace of what gdb wrote. All of that comes from a program's memory, so none is trusted.
import { z } from 'zod';
import type { FileSet, Place } from '../../common/files.ts';
import { stepSchema, traceSchema, type Step, type Trace } from '../../common/trace.ts';
import { outputText, printable } from '../output-text.ts';
import { placeOfNumber } from './places.ts';

const LARGEST_STEPS_BYTES = 5 * 1024 * 1024;
const LONGEST_OUTPUT_BYTES = 8000;
const LONGEST_TEXT = 400;

const entrySchema = z.object({
  step: stepSchema.optional(),
  /** The step's heap blocks that nothing points at, and at the exit its segments that are left. */
  lost: z.array(z.string()).default([]),
  caps: traceSchema.shape.capsReached.default([]),
  /** Only on the last entry, which is missing if the supervisor ended the job. */
  outcome: z.enum(['finished', 'fault', 'limit']).optional(),
});
type Entry = z.infer<typeof entrySchema>;

function safeText(_key: string, value: unknown): unknown {
  return typeof value === 'string' ? printable(value, LONGEST_TEXT) : value;
}

function readEntries(written: Buffer): Entry[] {
  // What follows the last newline was cut short.
  const lines = written.subarray(0, LARGEST_STEPS_BYTES).toString().split('\n').slice(0, -1);
  const entries: Entry[] = [];
  for (const line of lines.filter((text) => text.startsWith('{'))) {
    try {
      entries.push(entrySchema.parse(JSON.parse(line, safeText)));
    } catch {
      // A wild write can reach the books that gdb reads. The steps before it still stand.
      break;
    }
  }
  return entries;
}

/**
 * A block has leaked from the step at which it was lost for good. Being lost for a while means
 * nothing: its address may be on its way back from a function, or held by the driver.
 */
function markLeaks(entries: Entry[]): void {
  let leaked: Set<string> | undefined;
  for (const { step, lost } of entries.toReversed()) {
    const later = leaked;
    leaked = new Set(lost.filter((id) => later?.has(id) ?? true));
    for (const block of step?.blocks ?? []) {
      block.state = leaked.has(block.id) ? 'leaked' : block.state;
    }
  }
}

function returnsDeadPointer(step: Step | undefined): boolean {
  const state = step?.blocks.find(({ name }) => name === 'returned')?.content?.pointer?.state;
  return state === 'dangling' || state === 'freed';
}

function keyStepOf(steps: Step[], outcome: Trace['outcome']): number | null {
  const last = steps.at(-1);
  if (!last) {
    return null;
  }
  const hasFailed = outcome !== 'finished' || last.blocks.some(({ state }) => state === 'leaked');
  const lastOwn = steps.findLastIndex(({ frames }) => frames.some(({ line }) => line !== null));
  if (hasFailed || lastOwn < 0) {
    return steps.length - 1;
  }
  return returnsDeadPointer(steps[lastOwn + 1]) ? lastOwn + 1 : lastOwn;
}

/** Where a step has a line, gdb writes the number of a place. */
function withPlaces(step: Step, sources: FileSet): Step {
  const placeAt = (number: number | null | undefined): Place | undefined =>
    typeof number === 'number' ? placeOfNumber(sources, number) : undefined;
  const blocks = step.blocks.map((block) => {
    const [allocated, freed] = [block.allocatedLine, block.freedLine].map(placeAt);
    return {
      ...block,
      ...(allocated && { allocatedLine: allocated.line, allocatedFile: allocated.file }),
      ...(freed && { freedLine: freed.line, freedFile: freed.file }),
    };
  });
  const frames = step.frames.map((frame) => ({ ...frame, ...placeAt(frame.line) }));
  return { ...step, frames, blocks, ...placeAt(step.line) };
}

export function assembleTrace(written: Buffer, printed: Buffer, sources: FileSet): Trace {
  const entries = readEntries(written);
  const outcome = entries.at(-1)?.outcome ?? 'limit';
  const steps = entries.flatMap(({ step }) => step ?? []);
  if (steps.at(-1)?.event === 'exit' || outcome === 'fault') {
    markLeaks(entries.filter(({ step }) => step));
  }

  const shown = printed.subarray(0, LONGEST_OUTPUT_BYTES);
  const output = printable(outputText(shown));
  const lengths = new Map<number, number>();
  for (const step of steps) {
    const bytes = Math.max(0, Math.min(step.outputLength, shown.length));
    const length = lengths.get(bytes) ?? printable(outputText(shown.subarray(0, bytes))).length;
    lengths.set(bytes, length);
    step.outputLength = Math.min(length, output.length);
  }

  const caps = new Set(entries.flatMap((entry) => entry.caps));
  if (shown.length < printed.length) {
    caps.add('output');
  }
  return {
    outcome,
    steps: steps.map((step) => withPlaces(step, sources)),
    keyStep: keyStepOf(steps, outcome),
    output,
    capsReached: [...caps],
  };
}
