import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { loneSource } from '../../common/files.ts';
import { layOut } from '../../common/pictures/layout.ts';
import { describeStep } from '../../common/pictures/picture.ts';
import { stepSchema } from '../../common/trace.ts';
import { traceProgram } from '../../grader/grading/trace.ts';
import { c, useSandbox } from '../support/sandbox.ts';

const sandbox = useSandbox();

async function keyStepOf(source: string) {
  const { steps, keyStep } = await traceProgram(sandbox.pool(), loneSource(Buffer.from(source)));
  return stepSchema.parse(steps[keyStep ?? -1]);
}

test("the README's program is drawn writing past the end of its first row", async () => {
  const source = readFileSync(
    new URL('../../docs/images/memory-picture.c', import.meta.url),
    'utf8',
  );
  const step = await keyStepOf(source);

  expect(layOut(step).boxes.filter(({ faulty }) => faulty)).toMatchObject([
    { mark: 'outside', label: '[2]' },
  ]);
  expect(describeStep(step)).toContain('marks holds {{60, 72, 55}, {81, 90, 47}}.');
});

test('a read after free is drawn as an arrow from the pointer into the freed block', async () => {
  const step = await keyStepOf(
    c('int main(void) {\n int *score = calloc(1, 4);\n free(score);\n return *score;\n}'),
  );

  expect(layOut(step).arrows).toMatchObject([
    { kind: 'fault', from: { text: 'bad read' }, to: { mark: 'freed' } },
    { kind: 'fault', from: { mark: 'to-freed' }, to: { mark: 'freed' } },
  ]);
});
