import fc from 'fast-check';
import { expect, test } from 'vitest';
import { LONE_SOURCE, loneSource } from '../../common/files.ts';
import { planRun } from '../grading/grade.ts';
import { misconceptionById } from '../tutor/misconceptions.ts';
import { SLIPS } from '../tutor/slips.ts';
import { combine } from './combine.ts';
import { draftOf, edited } from './draft.ts';
import { pacedUntil } from './edits/pace.ts';

function program(body: string): string {
  return `struct node { int value; struct node *next; };
int f(int *a, int n, char *s, char *t, struct node *p) {
int i, j, sum; double mean; char c;
${body}
}\n`;
}

function drafted(source: string, expected = '', hidden = false) {
  const plan = planRun({});
  const planned = { ...plan.cases[0], hidden, expected: [{ label: 'output', value: expected }] };
  return draftOf(loneSource(source), { ...plan, cases: [planned] }, true, pacedUntil());
}

async function slipsThatGive(wrong: string, right: string, expected?: string, hidden?: boolean) {
  const { sources, candidates } = await drafted(program(wrong), expected, hidden);
  const bare = (text = '') => text.replaceAll(/("[^"]*")|\s/g, '$1');
  return candidates
    .filter((one) => bare(edited(sources, one)[LONE_SOURCE]) === bare(program(right)))
    .map(({ slip }) => slip);
}

test.for([
  ['wrong-bound', 'for (i = 0; i <= n; i++) j++;', 'for (i = 0; i < n; i++) j++;'],
  ['wrong-bound', 'for (i = 0; i < n - 1; i++) j++;', 'for (i = 0; i < n; i++) j++;'],
  ['wrong-bound', 'while (p->value) j++;', 'while (p != NULL && p->value) j++;'],
  ['wrong-condition', 'if (i = n) j++;', 'if (i == n) j++;'],
  ['wrong-condition', 'if (i > 0 && i < n) j++;', 'if (i >= 0 && i <= n) j++;'],
  ['wrong-condition', 'if (0 < i < n) j++;', 'if (0 < i && i < n) j++;'],
  ['wrong-condition', 'if (s == t) j++;', 'if (strcmp(s, t) == 0) j++;'],
  ['wrong-operator', 'j = i + n / 2;', 'j = (i + n) / 2;'],
  ['wrong-operator', 'sum = a[i];', 'sum += a[i];'],
  ['wrong-operator', 'scanf("%d", i);', 'scanf("%d", &i);'],
  ['wrong-start-value', 'for (i = 1; i < n; i++) j++;', 'for (i = 0; i < n; i++) j++;'],
  ['wrong-start-value', 'int total; total++;', 'int total = 0; total++;'],
  ['wrong-index', 'j = a[n];', 'j = a[n - 1];'],
  ['wrong-index', 'sum += a[i];', 'sum += a[j];'],
  ['wrong-variable', 'return i;', 'return sum;'],
  ['wrong-variable', 'p->next = p->next;', 'p->next = p;'],
  ['wrong-format', 'printf("%d", mean);', 'printf("%f", mean);'],
  ['wrong-format', 'printf("%d", i); printf("%d", j);', 'printf("%d ", i); printf("%d ", j);'],
  ['wrong-format', 'scanf("%c", &c);', 'scanf(" %c", &c);'],
  ['wrong-type', 'mean = sum / n;', 'mean = (double)sum / n;'],
  ['wrong-type', 'int k; printf("%d", k);', 'long long k; printf("%lld", k);'],
  ['wrong-size', 's = malloc(strlen(t));', 's = malloc(strlen(t) + 1);'],
  ['wrong-size', 'a = malloc(n);', 'a = malloc((n) * sizeof(int));'],
  ['wrong-body', 'while (i < n); i++;', 'while (i < n) i++;'],
  ['wrong-body', 'if (n) i++; j++;', 'if (n) { i++; j++; }'],
  ['missing-step', 'while (n) if (j) i++;', 'while (n) if (j) { i++; break; }'],
  ['missing-step', 'while (n--) { sum++; }', 'while (n--) { sum = 0; sum++; }'],
  ['missing-step', 'f(a, n, s, t, p);', 'return f(a, n, s, t, p);'],
  ['extra-step', 'i++; printf("here"); j++;', 'i++; j++;'],
  ['misplaced-step', 'while (n--) { i++; j++; }', 'while (n--) { i++; } j++;'],
  ['misplaced-step', 'int k, b[k]; scanf("%d", &k);', 'int k; scanf("%d", &k); int b[k];'],
  ['missing-terminator', 'while (n--) s[i++] = c;', "while (n--) s[i++] = c; s[i] = '\\0';"],
  ['eof-ignored', "while (c != '\\n') i++;", "while (c != '\\n' && c != EOF) i++;"],
  ['leak', 'return 0;', 'free(a); return 0;'],
] as const)('%s: %s', async ([slip, wrong, right]) => {
  expect(await slipsThatGive(wrong, right)).toEqual([slip]);
});

test('a message is reworded from what a visible case expects, and never from a hidden one', async () => {
  const change = ['printf("mean %f\\n", mean);', 'printf("Mean: %.2f\\n", mean);'] as const;
  expect(await slipsThatGive(...change, 'Mean: 2.50\n')).toEqual(['wrong-text']);
  expect(await slipsThatGive(...change, 'Mean: 2.50\n', true)).toEqual([]);
});

test('no edit writes the answer into a message', async () => {
  const change = ['printf("Sum is");', 'printf("Sum is 42");'] as const;
  expect(await slipsThatGive(...change, 'Sum is 42\n')).toEqual([]);
});

test('every kind of slip has a lesson', () => {
  const groups = Object.keys(SLIPS).map((id) => misconceptionById(id)?.group);
  expect(groups).not.toContain(undefined);
  expect(groups.filter((group) => group === 'compiling' || group === 'output')).toEqual([]);
});

test('whatever is cut out of a program, each edit keeps every line at its number', async () => {
  const whole = program(`for (i = 0; // é
    i < n; i++)
  if (a[i] >
    0) sum = sum /* so far */
      + a[i];
switch (n) { case 1: j = 2; default: printf("%d\\n", j); }
return sum;`);
  const offset = fc.nat(whole.length);
  await fc.assert(
    fc.asyncProperty(offset, fc.nat(4), async (start, length) => {
      const source = whole.slice(0, start) + whole.slice(start + length);
      const draft = await drafted(source);
      const counts = draft.candidates.map(
        (one) => edited(draft.sources, one)[LONE_SOURCE]?.split('\n').length,
      );
      expect(counts.filter((count) => count !== source.split('\n').length)).toEqual([]);
      expect(combine(draft, draft.candidates).choices.size).toBe(draft.candidates.length);
    }),
    { numRuns: 40 },
  );
});
