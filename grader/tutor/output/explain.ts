// Explains a wrong output: the line that printed the first wrong character, and how it is wrong.
import type { Program } from '../syntax/program.ts';
import type { Difference } from './difference.ts';
import { printCalls } from './formats.ts';
import { printerAt, printersIn, sourceOf } from './printer.ts';
import type { Scene, Verdict } from './scene.ts';
import { invisible, letterCase, precision, spacing } from './slips.ts';
import { itemTooFew, missing, nothing } from './too-little.ts';
import { extra, itemTooMany, prompt } from './too-much.ts';
import { different, wrongMessage } from './wrong-content.ts';
import type { WrongOutput } from './wrong-output.ts';

const EXPLAINERS: Record<Difference['kind'], (scene: Scene) => Verdict> = {
  invisible,
  spacing,
  'letter-case': letterCase,
  precision,
  'item-too-many': (scene) => prompt(scene) ?? itemTooMany(scene),
  'item-too-few': itemTooFew,
  extra: (scene) => prompt(scene) ?? wrongMessage(scene) ?? extra(scene),
  missing: (scene) => wrongMessage(scene) ?? missing(scene),
  different: (scene) => prompt(scene) ?? wrongMessage(scene) ?? different(scene),
  nothing,
};

function sceneOf(output: WrongOutput, program: Program): Scene {
  const printers = printersIn(output.prints);
  const calls = printCalls(program);
  const { wrongAt } = output.difference;
  const printer = printerAt(printers, wrongAt);
  return {
    ...output,
    printers,
    calls,
    printer,
    source: printer && sourceOf(calls, printer, wrongAt),
  };
}

export function explainDifference(output: WrongOutput, program: Program): Verdict {
  return EXPLAINERS[output.difference.kind](sceneOf(output, program));
}
