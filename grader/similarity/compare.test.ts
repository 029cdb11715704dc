import { expect, test } from 'vitest';
import { sampleCopy, sampleFunctions, sampleProgram } from '../../bench/generated-programs.ts';
import type { FileSet } from '../../common/files.ts';
import { compareApart } from './apart.ts';
import { compareAnswers, type Task } from './compare.ts';
import { groupsOf } from './groups.ts';

function taskOf(sources: (string | FileSet)[], given: FileSet[] = []): Task {
  const answers = sources.map((source, place) => ({
    id: `${place}`,
    authorId: `${place}`,
    isFromElsewhere: false,
    files: typeof source === 'string' ? { 'main.c': source } : source,
  }));
  return { answers, given };
}

async function listed(task: Task): Promise<string[]> {
  const { pairs } = await compareAnswers(task);
  return pairs.map(({ leftId, rightId, similarity }) => `${leftId}-${rightId} ${similarity}`);
}

const others = (count: number, functions = 2) =>
  Array.from({ length: count }, (_, seed) => sampleProgram(100 + seed, functions));

test('in a class of three, names, comments, layout and order hide nothing', async () => {
  const task = taskOf([sampleProgram(1, 3), sampleProgram(2, 3), sampleCopy(1, 3)]);
  expect(await listed(task)).toEqual(['0-2 1']);
});

test('nor do no-break spaces', async () => {
  const source = sampleProgram(1, 3);
  expect(await listed(taskOf([source, source.replaceAll(' ', '\u00a0')]))).toEqual(['0-1 1']);
});

test('nor do loops of another kind, braces, or moved declarations', async () => {
  const source = `int peak(int *days, int count) {
    int best = 0, total = 0, day;
    scanf("%d", &count);
    for (day = 0; day < count; day++)
      if (days[day] > days[best]) best = day; else total += days[day] * 2;
    printf("Best: %d", best);
    return total / count;
  }`;
  const copy = `int top(int *a, int n) {
    int i;
    scanf("%d", &n);
    int t = 0; int b = 0;
    i = 0;
    while (i < n) {
      if (a[i] > a[b]) { b = i; } else { t = t + a[i] * 2; }
      i = i + 1;
    }
    printf("The top is %d", b);
    return (t / n);
  }`;
  expect(await listed(taskOf([source, copy]))).toEqual(['0-1 1']);
});

test('a copy that is spread over files is matched function by function', async () => {
  const [first = '', second = ''] = sampleFunctions(1, 2);
  const { pairs } = await compareAnswers(
    taskOf([first + second, { 'a.c': `\n\n${second}`, 'b.c': first }]),
  );
  const [one = 0, two = 0] = [first, second].map((text) => text.split('\n').length - 1);
  expect(pairs).toMatchObject([{ similarity: 1 }]);
  expect(pairs[0]?.parts).toEqual([
    {
      left: { file: 'main.c', firstLine: 1, lastLine: one - 1 },
      right: { file: 'b.c', firstLine: 1, lastLine: one - 1 },
    },
    {
      left: { file: 'main.c', firstLine: one + 1, lastLine: one + two - 1 },
      right: { file: 'a.c', firstLine: 3, lastLine: two + 1 },
    },
  ]);
});

test.each([
  ['a semicolon', (text: string) => text.replace('= 1;', '= 1')],
  ['a closing brace', (text: string) => text.replace('}', '')],
  ['a bracket', (text: string) => text.replace(')', '')],
])('a copy that lacks %s is found', async (_, damage) => {
  const { pairs } = await compareAnswers(
    taskOf([sampleProgram(1, 3), damage(sampleCopy(1, 3)), ...others(3)]),
  );
  expect(pairs).toMatchObject([{ leftId: '0', rightId: '1' }]);
  expect(pairs[0]?.similarity).toBeGreaterThan(0.8);
});

test('the starter is left out, even in a class of two', async () => {
  const starter = sampleProgram(1, 4);
  const sources = others(2, 1).map((own) => starter + own);
  expect(await listed(taskOf(sources))).toHaveLength(1);
  expect(await listed(taskOf(sources, [{ 'main.c': starter }]))).toEqual([]);
});

test.each([3, 8])('what a class of %i shares is left out, and a copy still shows', async (size) => {
  const own = [sampleProgram(1, 2), sampleCopy(1, 2), ...others(size - 2)];
  expect(await listed(taskOf(own.map((text) => sampleProgram(2, 4) + text)))).toEqual(['0-1 1']);
});

test('a ring of most of the class is one group, and crowds out no other pair', async () => {
  const ring = Array.from({ length: 40 }, () => sampleCopy(1, 2));
  const partly = [sampleProgram(2, 3), sampleCopy(2, 2)];
  const { pairs } = await compareAnswers(taskOf([...ring, ...partly, ...others(8)]));
  expect(pairs).toHaveLength(501);
  expect(pairs.at(-1)).toMatchObject({ leftId: '40', rightId: '41' });
  const groups = groupsOf(
    pairs.map(({ leftId, rightId, similarity }) => ({ left: leftId, right: rightId, similarity })),
  );
  expect(groups.map(({ members, similarity }) => [members.length, similarity])).toEqual([[40, 1]]);
});

test('the one way to write a short answer is no evidence', async () => {
  const swap = 'void swap(int *a, int *b) { int kept = *a; *a = *b; *b = kept; }';
  const found = await compareAnswers(taskOf(Array.from({ length: 6 }, () => swap)));
  expect(found).toEqual({ pairs: [], isShort: true, partlyReadIds: [] });
});

test('huge and odd sources spoil nothing for the others', async () => {
  const odd = [
    `int f(int a) { ${'a = a * 3 + 1;'.repeat(6000)} }`,
    `int f(void) ${'{'.repeat(20_000)}${'}'.repeat(20_000)}`,
    '\0 "never closed /* \u{1F600} #if',
    '',
  ];
  const task = taskOf([sampleProgram(1, 2), sampleCopy(1, 2), ...odd]);
  expect(await compareApart(task, new AbortController().signal)).toMatchObject({
    pairs: [{ leftId: '0', rightId: '1', similarity: 1 }],
    partlyReadIds: ['2'],
  });
});

test('a comparison can be stopped', async () => {
  const stopping = new AbortController();
  const comparing = compareApart(taskOf(others(2)), stopping.signal);
  stopping.abort();
  await expect(comparing).rejects.toThrow('aborted');
});
