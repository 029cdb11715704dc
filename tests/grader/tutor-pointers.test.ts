// Lists, NULL tests, strings, swaps and names, written in other ways than the catalogue's.
import { expect, test } from 'vitest';
import { parseExercise } from '../../grader/catalog/exercise.ts';
import { markOf } from '../../grader/catalog/mistakes.ts';
import { verify } from '../../grader/grading/verify.ts';
import { diagnose } from '../../grader/tutor/diagnose.ts';
import { c, useSandbox } from '../support/sandbox.ts';

const sandbox = useSandbox();

const LIST =
  'typedef struct node { int key; struct node *next; } Node;' +
  'Node *cons(int key, Node *next) { Node *node = malloc(sizeof *node); *node = (Node){key, next}; return node; }';

const FAULTY: Record<string, string> = {
  'a pop that is chosen from a menu': `${LIST} Node *top;
    int main(void) { int choice; while (scanf("%d", &choice) == 1) switch (choice) {
    case 71: top = cons(0, top); break;
    case 72: if (top) top = top->next; break; } } // MISTAKE: unlinked-not-freed`,
  'a list that is relinked rightly, and never freed': `${LIST} // MISTAKE: leak
    Node *odd(Node *from) { Node start, *end = &start;
    while (from) { Node *next = from->next; if (from->key % 2) end = end->next = from; else free(from); from = next; }
    end->next = NULL; return start.next; }
    int main(void) { Node *list = odd(cons(1, cons(2, cons(3, NULL)))); printf("%d", list->key); }`,
  'lists that are only lent, or handed back, and never freed': `${LIST} // MISTAKE: leak
    void show(Node *list) { for (; list; list = list->next) printf("%d", list->key); }
    Node *take(Node **list) { Node *first = *list; *list = first->next; return first; }
    int main(void) { for (int round = 0; round < 2; round++) { Node *list = cons(1, cons(2, NULL));
    printf("%d", take(&list)->key); show(cons(3, cons(4, NULL))); } }`,
  'a pointer that moves on after its test': `${LIST}
    int main(void) { Node only = {1, NULL}, *at = &only; while (at) { at = at->next;
    printf("%d", at->key); } } // MISTAKE: null-tested-too-late`,
  'a pointer that is tested in time, and a link that is not': `${LIST}
    int second(Node *list) { if (!list) return 0;
    int key = list->next->key; // MISTAKE: null-dereference
    return list ? key : 0; }
    int main(void) { Node only = {1, NULL}; return second(&only); }`,
  'a terminator one beyond a moving pointer': `int main(void) { char copy[9], *to = copy;
    for (const char *from = "abc"; *from; from++) *to++ = *from;
    *(to + 1) = 0; // MISTAKE: misplaced-terminator
    puts(copy); }`,
  'a block with room for a word, and none for its end': `int main(void) {
    char *word = malloc(2); // MISTAKE: missing-terminator
    scanf("%s", word); free(word); }`,
  'a word that a recursion builds below the line that prints it': `void spell(char *word, int at) {
    if (at == 2) { puts(word); return; }
    word[at] = 'a'; // MISTAKE: missing-terminator
    spell(word, at + 1); }
    int main(void) { char word[9]; spell(word, 0); }`,
  'a test for the end of what is not yet a string': `int main(void) {
    char text[9]; // MISTAKE: uninitialised-value
    int at = 0; while (text[at] != 0 && at < 8) at++;
    text[at] = 'a'; }`,
  'a global with a name from the library': `int index; // MISTAKE: library-name-taken
    int main(void) { return 0; }`,
};

test.each(Object.entries(FAULTY))('%s is named on its line', async (_, code) => {
  const [first] = (await sandbox.run(c(code), '71 71 72')).diagnoses;
  expect({ misconception: first?.misconception, line: first?.line }).toEqual(markOf(code));
});

/** No checker objects to these, so only the source and a wrong answer are known. */
const SILENT: Record<string, string> = {
  'a string squeezed in place, and ended at its old length': `void squeeze(char *text) {
    int length = strlen(text), kept = 0;
    for (int at = 0; at < length; at++) { if (text[at] == ' ') continue; text[kept++] = text[at]; }
    text[length] = 0; } // MISTAKE: misplaced-terminator`,
  'a joined string, ended by the second counter alone': `void join(char *to, char *from, int start) {
    int at; for (at = 0; from[at]; at++) to[start + at] = from[at];
    to[at] = 0; } // MISTAKE: misplaced-terminator`,
  'members swapped through a second pointer to one struct': `struct card { int rank; };
    void swap(struct card *cards, int at) {
    struct card *held = cards + at + 1; // MISTAKE: swap-through-pointer
    cards[at + 1].rank = cards[at].rank; cards[at].rank = held->rank; }`,
  'an insertion whose two links are set in the wrong order': `${LIST}
    void insert(Node *before, Node *added) {
    before->next = added; // MISTAKE: link-overwritten
    added->next = before->next; }`,
  'an abs that gcc passes over': `int abs(int number) { return number % 10; } // MISTAKE: library-name-taken
    int main(void) { int number = 42; printf("%d", abs(number)); }`,
  'an abs that does what the library does': `int abs(int number) { return number < 0 ? -number : number; }
    int main(void) { int number = 42; printf("%d", abs(number)); }`,
  'two counters that move together': `void shout(char *to, char *from) { int at, count = 0;
    for (at = 0; from[at]; at++) if (from[at] > 'Z') to[count++] = from[at] - 32; else to[count++] = from[at];
    to[at] = 0; }`,
  'a loop that keeps the character that stops it': `void sentence(char *to, char *from) { int at = 0;
    for (;; at++) { to[at] = from[at]; if (to[at] == '.') break; } to[at + 1] = 0; }`,
  'a queue with a tail pointer': `${LIST} struct queue { Node *head, *tail; };
    void add(struct queue *queue, int key) { Node *node = cons(key, NULL);
    if (queue->head) queue->tail->next = node; else queue->head = node; queue->tail = queue->head->next ? node : queue->head; }`,
  'a walk that never ends': `${LIST} void spin(Node *list) { for (;;) {} }`,
};

test.each(Object.entries(SILENT))('%s gets just what it is marked with', async (_, code) => {
  const attempt = { messages: [], symptoms: [], wrongAnswer: true, failed: true };
  const diagnoses = await diagnose({ ...attempt, sources: { 'a.c': code } });
  expect(diagnoses.map(({ misconception, line }) => ({ misconception, line }))).toEqual(
    [markOf(code) ?? []].flat(),
  );
});

test('a mistake that is marked with a general id verifies, whatever is now said first', async () => {
  const program = (mark: string, middle: string, end = 'free(list);'): string =>
    c(`${LIST}${mark}
      int main(void) { Node *list = cons(1, NULL);
      ${middle} printf("%d\\n", list->key); ${end} }`).replace('#line 1\n', '');
  const exercise = parseExercise('sample', {
    'exercise.yaml': 'title: One node\nkind: program\nleaks: fail\n',
    'statement.md': 'Print 1.',
    'starter.c': 'int main(void) { return 0; }',
    'solution.c': program('', ''),
    'cases/one.in': '',
    'mistakes/refined.c': program(' // MISTAKE: leak', 'list = cons(1, NULL);'),
    'mistakes/outranked.c': program(' // MISTAKE: leak', 'printf("Key: ");', ''),
    'mistakes/unrelated.c': program(' // MISTAKE: double-free', 'list = cons(1, NULL);'),
  });
  expect((await verify(sandbox.pool(), exercise)).map(({ message }) => message)).toEqual([
    'sample/mistakes/unrelated.c: it is marked double-free on line 13, but gets link-overwritten on line 15.',
  ]);
});
