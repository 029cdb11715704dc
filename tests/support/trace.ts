import type { Address, Block, Cell, Step } from '../../common/trace.ts';
import type { Traced } from '../../grader/grading/trace.ts';

const HEADERS = 'errno fcntl stdbool stdio stdlib string unistd sys/ptrace sys/shm sys/wait';

/** The usual headers take ten lines, so line 11 is the first line of the code. */
export function withHeaders(code: string): Buffer {
  const includes = HEADERS.split(' ').map((name) => `#include <${name}.h>\n`);
  return Buffer.from(`${includes.join('')}${code}\n`);
}

export function keyStep({ steps, keyStep: index }: Traced): Step {
  const step = steps[index ?? -1];
  if (!step) {
    throw new Error('The trace has no key step.');
  }
  return step;
}

function labelOf({ name, region, allocatedLine }: Block): string {
  return name ?? (allocatedLine === undefined ? region : `${region}@${allocatedLine}`);
}

/** Like `grid+12`, or `heap@14+0` for a block that line 14 allocated. */
export function placeText(step: Step, place: Address | undefined): string | undefined {
  const block = step.blocks.find(({ id }) => id === place?.block);
  return block && `${labelOf(block)}+${place?.offset}`;
}

function cellText(step: Step, { kind, text, length, pointer, parts }: Cell): string {
  if (pointer) {
    return `${pointer.state} ${placeText(step, pointer.target) ?? text ?? ''}`.trim();
  }
  if (parts) {
    return `{${parts.map((part) => cellText(step, part)).join(', ')}}`;
  }
  return kind === 'omitted' ? `${length} more` : (text ?? '?');
}

/** A step's blocks by label, each as its type and content, or as its state if it is not live. */
export function contents(step: Step): Record<string, string> {
  const described = step.blocks.map((block): [string, string] => {
    const { state, content } = block;
    const value = content ? `${content.type} = ${cellText(step, content)}` : '';
    return [labelOf(block), `${state === 'live' ? '' : state} ${value}`.trim()];
  });
  return Object.fromEntries(described);
}
