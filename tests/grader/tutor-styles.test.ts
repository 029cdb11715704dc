// Other ways of making the catalogue's mistakes, and right code that resembles them.
import { expect, test } from 'vitest';
import { markOf } from '../../grader/catalog/mistakes.ts';
import { c, useSandbox } from '../support/sandbox.ts';

const sandbox = useSandbox();

const FAULTY: Record<string, string> = {
  'a size chosen by the caller of a wrapper': `void *get(size_t size) { return malloc(size); }
    int main(void) { long *terms = get(9); // MISTAKE: count-as-bytes
    for (int at = 0; at <= 8; at++) terms[at] = at; }`,
  'a size with its brackets missing': `int main(int count, char **) {
    int *cells = malloc(sizeof(int) * count + 1); // MISTAKE: count-as-bytes
    cells[count] = 0; }`,
  'the size of a pointer typedef': `typedef struct link { long key; struct link *next; } *Link;
    int main(void) { Link head = malloc(sizeof(Link)); // MISTAKE: sizeof-pointer
    head->next = NULL; }`,
  'a result of realloc that is dropped': `int main(void) { char *text = malloc(1);
    realloc(text, 99); // MISTAKE: stale-after-realloc
    text[0] = 0; }`,
  'a table whose rows were never allocated': `int main(void) {
    char **names = malloc(2 * sizeof *names); // MISTAKE: uninitialised-pointer
    strcpy(names[0], "first"); }`,
  'one buffer stored in every slot': `int main(void) { char *labels[2], label[16];
    for (int at = 0; at < 2; at++) { sprintf(label, "%d", at);
    labels[at] = label; } // MISTAKE: shallow-copy
    puts(labels[0]); }`,
  'a byte count that reaches qsort through a parameter': `int order(const void *a, const void *b) { return *(int *)a - *(int *)b; }
    void sort(int *values, size_t count) { qsort(values, count, sizeof(int), order); }
    int main(void) { int pair[] = {2, 1}; sort(pair, sizeof pair); } // MISTAKE: qsort-arguments`,
  'a literal changed two calls away': `void shout(char *letter) {
    *letter = 'A'; } // MISTAKE: string-literal-write
    void first(char **words) { shout(words[0]); }
    int main(void) { char *words[] = {"abc"}; first(words); }`,
  'an early return before the block is handed out': `int make(int **result, int valid) { int *block = malloc(4);
    if (!valid) return 1; // MISTAKE: leak-on-error-path
    *result = block; return 0; }
    int main(void) { int *made; make(&made, 0); }`,
};

test.each(Object.entries(FAULTY))('%s is named on its line', async (_, code) => {
  const [first] = (await sandbox.run(c(code))).diagnoses;
  expect({ misconception: first?.misconception, line: first?.line }).toEqual(markOf(code));
});

const CORRECT: Record<string, string> = {
  'a view that shares its block': `struct span { int *cells; int count; };
    int main(void) { struct span all = {calloc(2, sizeof(int)), 2}; struct span view = all;
    view.cells[0] = 7; printf("%d", all.cells[0]); free(all.cells); }`,
  'nulling a parameter after free': `static void drop(int *block) { free(block); block = NULL; }
    int main(void) { drop(malloc(4)); }`,
  'a parameter that follows a chain of assignments': `struct link { struct link *next; };
    static void extend(struct link *last) { last = last->next = malloc(sizeof *last); last->next = NULL; }
    int main(void) { struct link head; extend(&head); free(head.next); }`,
  'subtracting small longs': `int order(const void *a, const void *b) { return (int)(*(long *)a - *(long *)b); }
    int main(void) { long months[] = {12, 1}; qsort(months, 2, sizeof *months, order); }`,
  'sorting pointers back into the order of their array': `int order(const void *a, const void *b) {
    int *x = *(int **)a, *y = *(int **)b; return (x > y) - (x < y); }
    int main(void) { int pool[2], *slots[] = {pool + 1, pool}; qsort(slots, 2, sizeof *slots, order); }`,
};

test.each(Object.entries(CORRECT))('%s is no mistake', async (_, code) => {
  expect(await sandbox.run(c(code))).toMatchObject({ verdict: 'passed', diagnoses: [] });
});

test('a function of the wrong type is not said to be a step short of a pointer', async () => {
  const { diagnoses } = await sandbox.run(
    c(`int half(double value) { return value / 2; }
      int main(void) { int (*action)(int) = half; return !action; }`),
  );
  expect(diagnoses).toMatchObject([{ kind: 'compile-warning', line: 2 }]);
  expect(diagnoses[0]?.misconception).not.toBe('wrong-indirection-level');
});

test.each([
  [
    'a countdown from a parameter',
    `int sum(int *cells, int count) { int total = 0; while (count >= 0) total += cells[count--]; return total; }
    int main(void) { return sum(calloc(2, sizeof(int)), 2); }`,
    'The loop starts `count` too high. `cells[count--]` on line 1 reaches element 2',
  ],
  [
    'a recursion in a program too deep to be read',
    `int down(int depth) { return down(depth + 1) + ${'('.repeat(200)}1${')'.repeat(200)}; }
    int main(void) { return down(0); }`,
    'The function keeps calling on from this line',
  ],
  [
    'a call through a pointer to a function',
    `void clear(int *cell) { *cell = 0; }
    int main(void) { void (*action)(int *) = clear; int count = 1; (*action)(count); }`,
    '`count` is `int`, but `*action` wants `int *`.',
  ],
  [
    'a type from a standard header',
    `void save(FILE *out) { (void)out; }
    int main(void) { int count = 1; save(count); }`,
    '`count` is `int`, but `save` wants `FILE *`.',
  ],
  [
    'a size in a type from a standard header',
    `int main(int count, char **) { off_t side = 4000000000L * count;
    char *grid = malloc(side * side); free(grid); }`,
    '`side * side` is worked out as a signed number, and the result does not fit.',
  ],
])('the explanation of %s leaves no blank', async (_, code, words) => {
  const [first] = (await sandbox.run(c(code))).diagnoses;
  expect(first?.explanation).toContain(words);
});
