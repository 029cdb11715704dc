import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { pointerlab, scratchFolder } from '../support/command.ts';
import { bank, question, testCase } from '../support/question-bank.ts';

const run = (cwd: string, source: string) =>
  pointerlab(['exercises', 'import', source, '--out', 'out'], { cwd });

test('each exercise gets a new folder inside the one named, and the rest are listed', async () => {
  const cwd = await scratchFolder({
    'out/sum/mine.txt': 'mine',
    'bank.xml': bank(
      ...['Sum', 'SUM', '../../Été', '和'].map((name) => question({ name })),
      question({ name: 'Snake', coderunnertype: 'python3' }),
      question({ name: 'Heavy' }, [testCase({}, 'mark="1e9"')]),
    ),
  });
  const { status, stdout } = await run(cwd, 'bank.xml');
  expect(status).toBe(0);
  expect(stdout).toMatch(/skipped Snake[^]*skipped Heavy[^]*would not load[^]*Imported 4 of 6/);
  expect(readdirSync(cwd)).toEqual(['bank.xml', 'out']);
  expect(readdirSync(join(cwd, 'out'))).toEqual(['ete', 'exercise', 'sum', 'sum-2', 'sum-3']);
  expect(readdirSync(join(cwd, 'out/sum'))).toEqual(['mine.txt']);
});

test('a cases file may come from Windows, and be named by its folder', async () => {
  const text = '\ufeffcase = a\r\ninput=é\r\noutput=1\r\n';
  const cwd = await scratchFolder({ 'lab/vpl_evaluate.cases': Buffer.from(text, 'utf16le') });
  expect((await run(cwd, 'lab')).status).toBe(0);
  expect(readFileSync(join(cwd, 'out/lab/cases/test-1-a.in'), 'utf8')).toBe('é\n');
});

test.each([
  ['missing', 2, 'missing does not exist'],
  ['notes.txt', 2, 'neither Moodle XML nor a VPL cases file'],
  ['java.xml', 1, 'Imported 0 of 1'],
])('%s gives status %i, and writes nothing', async (source, status, words) => {
  const cwd = await scratchFolder({
    'notes.txt': 'Hello',
    'java.xml': bank(question({ coderunnertype: 'java_class' })),
  });
  const ended = await run(cwd, source);
  expect(ended.status).toBe(status);
  expect(ended.stdout + ended.stderr).toContain(words);
  expect(readdirSync(cwd)).not.toContain('out');
});
