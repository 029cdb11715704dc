import { createHash } from 'node:crypto';
import { resolve } from 'node:path';
import { loneSource } from '../common/files.ts';
import { decodeText } from '../common/text-file.ts';
import type { Workload } from './answers.ts';
import { readPairs } from './pairs.ts';

/** Of both the wrong and the mended versions. The same seed draws the same ones, in the same order. */
export async function realSample(folder: string, size: number, seed: number): Promise<Workload> {
  const versions = (await readPairs(folder)).flatMap((pair) =>
    (['wrong', 'mended'] as const).map((version) => {
      const name = `${pair.name}.${version}.c`;
      const lot = createHash('sha256').update(`${seed} ${name}`).digest().readUInt32BE();
      return { name, lot, exercise: pair.exercise, content: pair[version] };
    }),
  );
  const answers = versions
    .toSorted((left, right) => left.lot - right.lot)
    .slice(0, size)
    .map(({ name, exercise, content }) => ({
      name,
      exercise,
      files: loneSource(decodeText(content)),
    }));
  return { answers, folder: resolve(folder) };
}
