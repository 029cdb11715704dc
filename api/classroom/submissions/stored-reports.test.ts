import { expect, test } from 'vitest';
import { storedReport, storedTrace } from './stored-reports.ts';

const file = 'submission.c';
const words = { misconception: null, kind: null, severity: 'error', title: '', explanation: '' };
const seen = { tool: 'gcc', message: '' };

test('a report that names no file gets one beside each line, and nowhere else', () => {
  const diagnoses = [
    {
      ...words,
      cases: [],
      line: 3,
      evidence: [
        { ...seen, line: 4 },
        { ...seen, line: null },
      ],
    },
    { ...words, cases: [], line: null, evidence: [] },
    { ...words, cases: [], line: 5, file: 'list.c', evidence: [] },
  ];
  const report = { verdict: 'failed', score: 0, cases: [], diagnoses, toolchain: null };
  expect(storedReport(report).diagnoses).toEqual([
    {
      ...diagnoses[0],
      file,
      evidence: [
        { ...seen, line: 4, file },
        { ...seen, line: null },
      ],
    },
    diagnoses[1],
    diagnoses[2],
  ]);
});

test('so does a trace', () => {
  const frames = [
    { function: 'the test', line: null, variables: [] },
    { function: 'twice', line: 7, variables: [] },
  ];
  const blocks = [
    { id: 'a', region: 'heap', size: 4, state: 'freed', allocatedLine: 2, freedLine: 6 },
    { id: 'b', region: 'stack', size: 4, state: 'live' },
  ];
  const step = { line: 7, event: 'line', frames, blocks, outputLength: 0 };
  const trace = { outcome: 'finished', keyStep: 0, output: '', capsReached: [], diagnoses: [] };
  expect(storedTrace({ ...trace, steps: [step] }).steps).toEqual([
    {
      ...step,
      file,
      frames: [frames[0], { ...frames[1], file }],
      blocks: [{ ...blocks[0], allocatedFile: file, freedFile: file }, blocks[1]],
    },
  ]);
});
