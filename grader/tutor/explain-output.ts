// Makes one explanation of a wrong output, however many cases show it.
import { ownFinding } from '../../sandbox/finding.ts';
import type { Explanation } from './explanation.ts';
import { tryRule } from './failures.ts';
import { explainDifference } from './output/explain.ts';
import type { WrongOutput } from './output/wrong-output.ts';
import type { Program } from './syntax/program.ts';

function positionIn({ actual, file, difference, cases: [name] }: WrongOutput): string {
  const line = actual.slice(0, difference.wrongAt).split('\n').length;
  return `In the case "${name}", the first difference is on line ${line} of ${file ?? 'the output'}.`;
}

function explanationOf(output: WrongOutput, program: Program): Explanation {
  const verdict = explainDifference(output, program);
  const at = verdict.at && { file: verdict.at.file, line: verdict.at.line };
  const words = verdict.words.replaceAll(/ *\n\s*|(?<=[.?]) {2,}(?=[A-Z`])/g, ' ').trim();
  const finding = ownFinding('wrong-output', positionIn(output), at);
  const { cases, isHidden } = output;
  const seen = {
    secret: isHidden,
    isBehindResults: verdict.isCause === true && !output.isHidden,
    symptoms: cases.map((name) => ({ finding, case: { name, hidden: isHidden } })),
  };
  return 'id' in verdict
    ? { ...seen, cause: { id: verdict.id, at: at ?? { file: '', line: 0 }, explanation: words } }
    : { ...seen, cause: undefined, title: verdict.title, words };
}

/** A list of one, or of none. */
export function explainOutput(output: WrongOutput | undefined, program: Program): Explanation[] {
  const explanation = output && tryRule('output', () => explanationOf(output, program));
  return explanation ? [explanation] : [];
}
