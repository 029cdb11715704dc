// Tiny programs for each kind. `//!` marks the line to repair, and one without a mark is correct.

function afterHeaders(code: string): string {
  return `#include <stdio.h>\n#include <stdlib.h>\n${code}\n`;
}

/** The code may use an int `n` and a pointer `p`. */
function inMain(code: string): string {
  const lines = ['int n = rand(), *p = &n;', ...code.split('\n'), 'return n + *p;'];
  return afterHeaders(`int main(void) {\n${lines.map((line) => `  ${line}\n`).join('')}}`);
}

/** The examples of the linker's kinds are linked with this. */
export const SECOND_FILE = 'int other = 1;\nvoid helper(void) {}\n';

export const EXAMPLES: Record<string, string[]> = {
  'missing-semicolon': [
    inMain('int a = 1 //!\n\nprintf("%d", a);'),
    afterHeaders('struct point {\n  int x;\n} //!\nint main(void) { return 0; }'),
    afterHeaders('int twice(int a) //!\n\nint main(void) {\n  return twice(0);\n}'),
    inMain('do {\n  n++;\n} while (n < 3) //!\nputs("done");'),
    inMain('int a //!\nint b = 1;\na = b;\nn = a;'),
    inMain('n = 2 //!\n*p = 3;'),
    inMain('if (n) {\n  return 1 //!\n}'),
    afterHeaders('struct point {\n  int x;\n} //!\nvoid show(void) {}'),
    afterHeaders('typedef struct {\n  int x;\n} Point //!\nint main(void) { return 0; }'),
    inMain('puts("a") //!\nputs("b");'),
    inMain('while (n) {\n  break //!\n}'),
    inMain('int a[2] = {1, 2} //!\nn = a[0];'),
    inMain('int a, b //!\nscanf("%d %d", &a, &b);'),
    inMain('puts("a"): //!\nputs("b");'),
    inMain('n++ //!\nn++;'),
    inMain('if (n) {\n  n++, //!\n}'),
    inMain('int a, //!\nfloat b;'),
    inMain('if (n) {\n  do {\n    n++;\n  } while (n < 3) //!\n}'),
    inMain('do\n  n++;\nwhile (n < 3) //!\nint a = n;'),
    inMain('int a, //!\nscanf("%d", &a);'),
    inMain('int a = 1\n  + 2;\nprintf("%d", a);'),
  ],
  'missing-closing-brace': [
    afterHeaders(
      'int main(void) {\n  for (int i = 0; i < 3; i++) {\n    puts("a"); //!\n  return 0;\n}',
    ),
    afterHeaders('int one(void) {\n  return 1; //!\n\nint main(void) {\n  return one();\n}'),
    inMain('if (n) {\n  n++; //!\nelse {\n  n--;\n}'),
    afterHeaders('int main(void)\n{\n  if (1)\n  {\n    puts("a"); //!\n  return 0;\n}'),
    afterHeaders('int main(void) {\n  puts("a");\n  return 0; //!'),
    // The indentation mixes tabs and spaces.
    afterHeaders(
      'int main(void) {\n    for (int i = 0; i < 3; i++) {\n\t\tputs("a"); //!\n\tputs("b");\n    puts("c");\n}',
    ),
    // With no indentation to go by, the block must reach as far as its variable is used.
    afterHeaders(
      'int main(void) {\nfor (int i = 0; i < 3; i++) {\nputs("a");\nputchar(i); //!\nreturn 0;\n}',
    ),
    inMain('int a[2] = {1, 2; //!\nn = a[0];'),
    inMain('for (int i = 0; i < 3; i++) {\n  puts("a");\n}'),
  ],
  'extra-closing-brace': [
    afterHeaders('int main(void) {\n  return 0;\n}\n} //!'),
    inMain('if (n) {\n  n++;\n}\n} //!\nputs("a");'),
    inMain('if (n) {\n  n++;\n}} else { //!\n  n--;\n}'),
    inMain('if (n) {\n  {\n    n++;\n  }\n}'),
  ],
  'extra-opening-brace': [
    inMain('for (int i = 0; i < 3; i++) {{ //!\n  n += i;\n}\nputs("a");'),
    afterHeaders('int main(void) {\n{ //!\n  puts("a");\n  puts("b");\n  return 0;\n}'),
    inMain('for (int i = 0; i < 3; i++) {{\n  n += i;\n}}'),
  ],
  'quote-inside-string': [
    inMain('puts("she said "stop" twice"); //!'),
    inMain('printf("press /"q/" to quit"); //!'),
    inMain('puts("she said \\"stop\\" twice");'),
  ],
  'text-without-quotes': [
    inMain('scanf(%d, p); //!'),
    inMain('puts(good morning); //!'),
    inMain('char word[] = "a";\nputs(word);'),
  ],
  'call-without-parentheses': [
    inMain('puts "a"; //!'),
    inMain('printf{"%d", n}; //!'),
    inMain('int (*show)(const char *) = puts;\nshow("a");'),
  ],
  'missing-keyword': [
    inMain('(n = 0; n < 3; n++) { //!\n  puts("a");\n}'),
    inMain('(n == 2) //!\n  puts("a");'),
    inMain('(n)++;\nputs("a");'),
  ],
  'missing-statement': [
    inMain('while (n--) {\n  if (n > 1) //!\n\n  // puts("a");\n}'),
    inMain('if (n > 1) //!\nelse\n  n++;'),
    inMain('if (n > 1)\n  int a = 0; //!'),
    inMain('while (n--) {\n}'),
  ],
  'member-initialised': [
    afterHeaders('struct tally {\n  int count = 0; //!\n};'),
    afterHeaders('typedef struct link {\n  struct link *rest = NULL; //!\n} Link;'),
    afterHeaders('struct tally {\n  int count;\n} tally = {0};'),
  ],
  'wrong-symbol': [
    inMain('printf("%d"; n); //!'),
    inMain('scanf("%d", %n); //!'),
    inMain('n = abs(n]; //!'),
    inMain('switch (n) {\ndefault; //!\n  n++;\n}'),
    inMain('int a == 1; //!\nn = a;'),
    inMain('int a < 100; //!\nn = a;'),
    inMain('n = n > 0 ? 1 ; 2; //!'),
    inMain('printf("%d", n % 2);'),
  ],
  'extra-symbol': [
    inMain('n = abs(p[0]]); //!'),
    inMain('if (n!) //!\n  n++;'),
    inMain('if (!n)\n  n++;'),
  ],
  'missing-opening-brace': [
    inMain('for (int i = 0; i < 3; i++) //!\n  n += i;\n}\nputs("a");'),
    afterHeaders('int main(void) //!\n  puts("a");\n  return 0;\n}'),
    inMain('if (n) //!\n  n++;\n} else {\n  n--;\n}'),
    inMain('switch (n) //!\ncase 1:\n  n++;\ndefault:\n  n--;\n}'),
    inMain('for (int i = 0; i < 3; i++)\n  n += i;'),
  ],
  'missing-closing-parenthesis': [
    inMain('printf("%d", (n + 1); //!'),
    inMain('if (n > 1 //!\n{\n  n++;\n}'),
    inMain('if ((n > 1) && (n < 5) //!\n  n++;'),
    afterHeaders('int main(void { //!\n  return 0;\n}'),
    inMain('n = abs(n * (n + 1); //!\nputs("a");'),
    inMain('printf("%d",\n  (n + 1));'),
  ],
  'extra-closing-parenthesis': [
    inMain('printf("%d", n)); //!'),
    inMain('if (n > 1)) { //!\n  n++;\n}'),
    inMain('for (int i = 0; i < n / 2); i++) //!\n  n--;'),
    inMain('if ((n > 1)) {\n  n++;\n}'),
  ],
  'missing-closing-bracket': [
    inMain('p[0 = 1; //!'),
    inMain('int a[3; //!\na[0] = n;'),
    inMain('p[0] = 1;'),
  ],
  'condition-without-parentheses': [
    inMain('if n > 1 { //!\n  n++;\n}'),
    inMain('while (n > 1) || (n < -1) { //!\n  n /= 2;\n}'),
    inMain('if (n > 1) && (n < 5) { //!\n  n++;\n}'),
    inMain('if (n > 1) && (n < 5)) { //!\n  n++;\n}'),
    inMain('if ((n > 1) && (n < 5)) {\n  n++;\n}'),
  ],
  'missing-quote': [
    inMain('printf("%d\\n, n); //!\nputs("b");'),
    inMain("char c = 'a; //!\nn = c;"),
    inMain('printf(total %d\\n", n); //!'),
    inMain('printf("\\"%c\\n", \'\\\'\');'),
  ],
  'unclosed-comment': [
    inMain('/* count up //!\nn++;'),
    afterHeaders('/* the end * / //!\nint main(void) { return 0; }'),
    inMain('/* count\nup */ n++;'),
  ],
  'stray-character': [
    inMain('printf("a"\\n); //!'),
    inMain('n = n @ 2; //!'),
    inMain('/* a */\nn++;\n*/ //!'),
    inMain('n++; / count it //!'),
    inMain('printf("a@\\n");'),
  ],
  'missing-comma': [
    inMain('printf("%d" n); //!'),
    inMain('int a b; //!\na = b = n;'),
    inMain('scanf("%d" &n); //!'),
    inMain('scanf("%d %d", &n &n); //!'),
    inMain('printf("%d" EXIT_FAILURE); //!'),
    '#define FORMAT "%d"\n' + inMain('printf(FORMAT n); //!'),
    inMain('int a[] = {1 2}; //!\nn = a[0];'),
    afterHeaders('int add(int a int b) { //!\n  return a + b;\n}'),
    inMain('printf("%d" "\\n", n);'),
  ],
  'missing-operator': [
    inMain('n = 2n; //!'),
    inMain('n = 2(n + 1); //!'),
    inMain('n = (n + 1)(n - 1); //!'),
    inMain('n = n n; //!'),
    inMain('n = 2 * (n + 1);'),
  ],
  'semicolon-after-condition': [
    inMain('if (n > 1); //!\n{\n  n++;\n}\nelse\n  n--;'),
    inMain('for (n = 0; n < 3; n++); //!\n  puts("a");'),
    inMain('if (n > 1); //!\n  puts("a");'),
    inMain('for (int i = 0; i < 3; i++); //!\n{\n  n += i;\n}'),
    inMain('if (n > 1) {\n  n++;\n} else {\n  n--;\n}'),
  ],
  'else-without-if': [
    inMain('if (n > 1) //!\n  n++;\n  puts("a");\nelse\n  n--;'),
    inMain('if (n > 1) {\n  n++;\n}; //!\nelse {\n  n--;\n}'),
    inMain('if (n > 1)\n  n++;\nelse\n  n--;'),
  ],
  'else-with-condition': [
    inMain('if (n > 1) {\n  n++;\n} else (n < 1) { //!\n  n--;\n}'),
    inMain('if (n)\n  n++;\nelse (n == 0) //!\n  puts("a");'),
    inMain('if (n > 1) {\n  n++;\n} else if (n < 1) {\n  n--;\n}'),
  ],
  'for-header': [
    inMain('for (n = 0, n < 3, n++) { //!\n  puts("a");\n}'),
    inMain('for (int i = 0; i < 3) { //!\n  n += i++;\n}'),
    inMain('for (int i = 0, i < 3, i++) //!\n  n++;'),
    inMain('for (n = 0; n < 3; n++;) //!\n  puts("a");'),
    inMain('for (int i = 0, j = 3; i < j; i++, j--) {\n  n++;\n}'),
  ],
  'semicolon-after-function-header': [
    afterHeaders('int main(void); //!\n{\n  return 0;\n}'),
    afterHeaders('int twice(int a); { //!\n  return 2 * a;\n}'),
    afterHeaders('int twice(int a);\nint twice(int a) { return 2 * a; }'),
  ],
  'code-outside-function': [
    afterHeaders('int n;\nfor (n = 0; n < 3; n++) {} //!'),
    afterHeaders('printf("hello"); //!'),
    afterHeaders('int n = 3;\nvoid show(void) { printf("%d", n); }'),
  ],
  'malformed-directive': [
    'include <stdio.h> //!\nint main(void) { return puts("a"); }',
    '#inlcude <stdio.h> //!\nint main(void) { return puts("a"); }',
    '#include stdio.h //!\nint main(void) { return puts("a"); }',
    '#include <stdio.h //!\nint main(void) { return puts("a"); }',
    'define SIZE 3 //!\nint main(void) { return SIZE; }',
    '# include <stdio.h>\nint main(void) { return puts("a"); }',
  ],
  'missing-header': [
    '#include <studio.h> //!\nint main(void) { return 0; }',
    '#include <conio.h> //!\nint main(void) { return 0; }',
    '#include "stdio.h"\nint main(void) { return 0; }',
  ],
  'define-punctuation': [
    '#define SIZE 3; //!\nint main(void) {\n  int a[SIZE] = {0};\n  return a[0];\n}',
    '#define SIZE = 3 //!\nint main(void) {\n  return SIZE;\n}',
    '#define SIZE 3\nint main(void) {\n  return SIZE;\n}',
  ],
  'expected-expression': [
    inMain('n = n + ; //!'),
    inMain('printf("%d", n, ); //!'),
    inMain('n = p[]; //!'),
    inMain('for (n = 0; < 3; n++) //!\n  puts("a");'),
    inMain('n = n > 1 ? 2; //!'),
    inMain('n = n + +1;'),
  ],
  'misspelt-operator': [
    inMain('if (n =< 3) //!\n  n++;'),
    inMain('if (n > = 3) //!\n  n++;'),
    inMain('if (n > 1 and n < 3) //!\n  n++;'),
    inMain('if (n <= 3)\n  n++;'),
  ],
  'type-in-call': [
    inMain('n = abs(int n); //!'),
    inMain('putchar(char c); //!'),
    inMain('n = abs(size_t n); //!'),
    inMain('n = abs((int) n);'),
  ],
  'expected-name': [
    inMain('int a, ; //!'),
    inMain('int 2nd = 1; //!'),
    inMain('int a, float b; //!'),
    inMain('int case = 1; //!'),
    afterHeaders('struct point { int x; } a;\nint f(void) { return a.(x); } //!'),
    inMain('int second = 1;\nn = second;'),
  ],
  'misspelt-keyword': [
    inMain('If (n > 1) { //!\n  n++;\n}'),
    inMain('retrun 0; //!'),
    inMain('n = abs(size of(int)); //!'),
    inMain('if (n) {\n  n++;\n} elseif (n < 0) { //!\n  n--;\n}'),
    inMain('Int a = 0; //!\nn = a;'),
    inMain('int retrun = 0;\nn = retrun;'),
  ],
  'undeclared-name': [
    inMain('total = 1; //!\ntotal++;\nn = total;'),
    afterHeaders('int f(void) {\n  return width; //!\n}\nint g(void) { return width; }'),
    inMain('int total = 1;\nn = total;'),
  ],
  'misspelt-name': [
    inMain('int total = 1;\nn = totl; //!'),
    inMain('prinft("%d", n); //!'),
    inMain('int total = 1, totl = 2;\nn = total + totl;'),
  ],
  'name-out-of-scope': [
    inMain('for (int i = 0; i < 3; i++) {\n  n++;\n}\nn = i; //!'),
    afterHeaders(
      'void f(void) {\n  int width = 1;\n  printf("%d", width);\n}\nint g(void) {\n  return width; //!\n}',
    ),
    inMain('if (n) {\n  int a = 1;\n}\nn = a; //!'),
    inMain('int i;\nfor (i = 0; i < 3; i++) {\n  n++;\n}\nn = i;'),
  ],
  'missing-include': [
    'int main(void) {\n  printf("a"); //!\n  return 0;\n}',
    inMain('bool done = false; //!\nn = done;'),
    inMain('n = sqrt(n); //!'),
    '#include <stdbool.h>\nbool done = false;',
  ],
  'undeclared-function': [
    afterHeaders('int main(void) {\n  show(); //!\n  return 0;\n}\nvoid show(void) {}'),
    inMain('n = triple(n); //!'),
    afterHeaders('void show(void);\nint main(void) {\n  show();\n}\nvoid show(void) {}'),
  ],
  'unknown-type': [
    inMain('string name = "a"; //!\nputs(name);'),
    afterHeaders('int area(Shape s) { //!\n  return 0;\n}'),
    afterHeaders('typedef int Shape;\nint area(Shape s) { return s; }'),
  ],
  'missing-struct-keyword': [
    afterHeaders('struct point { int x; };\npoint origin; //!'),
    afterHeaders('struct node {\n  node *next; //!\n};'),
    afterHeaders('struct node {\n  struct node *next;\n};'),
  ],
  'missing-type': [
    'main() { //!\n  return 0;\n}',
    afterHeaders('int add(int a, b) { //!\n  return a + b;\n}'),
    afterHeaders('int add(int a, int b) { return a + b; }'),
  ],
  'redeclared-name': [
    inMain('int a = 1;\nint a = 2; //!\nn = a;'),
    afterHeaders('int f(int a) {\n  int a; //!\n  return a;\n}'),
    inMain('int a = 1;\n{\n  int a = 2;\n  n = a;\n}\nn = a;'),
  ],
  'conflicting-types': [
    afterHeaders('int half(int a);\ndouble half(double a) { return a / 2; } //!'),
    inMain('int a = 1;\nfloat a; //!'),
    afterHeaders('int half(int a);\nint half() //!\n{\n  return 1;\n}'),
    afterHeaders('int half(int a);\nint half(int b) { return b / 2; }'),
  ],
  'argument-count': [
    inMain('n = abs(); //!'),
    afterHeaders('int one(void) { return 1; }\nint two(void) { return one(1); } //!'),
    inMain('n = abs(n);'),
  ],
  'incompatible-types': [
    afterHeaders('struct point { int x; } a;\nint f(void) { return a; } //!'),
    inMain('double d = 1;\nputs(d); //!'),
    afterHeaders('struct point { int x; } a;\nint f(void) { return a.x; }'),
  ],
  'invalid-operands': [
    inMain('n = 2.5 % n; //!'),
    inMain('double d = 2;\nn = d ^ 2; //!'),
    inMain('n = (int) 2.5 % n;'),
  ],
  'not-assignable': [
    inMain('n + 1 = n; //!'),
    inMain('if (n % 2 = 0) //!\n  n++;'),
    inMain('*(p + 1) = n;'),
  ],
  'assignment-to-const': [
    inMain('const int a = 1;\na = n; //!'),
    afterHeaders("void f(const char *s) {\n  s[0] = 'a'; //!\n}"),
    afterHeaders('char f(const char *s) {\n  s++;\n  return *s;\n}'),
  ],
  'not-an-array': [inMain('n[0] = 1; //!'), inMain('p[0][1] = 1; //!'), inMain('p[0] = 1;')],
  'not-a-function': [
    inMain('n = p(0); //!'),
    inMain('int size = 1;\nn = size(); //!'),
    inMain('int (*size)(int) = abs;\nn = size(1);'),
  ],
  'non-integer-index': [
    inMain('p[1.5] = 1; //!'),
    inMain('float size = 3;\nint a[size]; //!'),
    inMain("p['a' - 97] = 1;"),
  ],
  'array-size-missing': [
    inMain('int a[]; //!'),
    inMain('char name[]; //!\nscanf("%s", name);'),
    inMain('int a[] = {1};\nn = a[0];'),
  ],
  'variable-array-initialised': [
    inMain('int a[n] = {0}; //!\nn = a[0];'),
    inMain('const int size = 2;\nint a[size] = {1, 2}; //!\nn = a[0];'),
    inMain('int a[n];\na[0] = 0;\nn = a[0];'),
  ],
  'invalid-initialiser': [
    inMain('int a[3] = 0; //!\nn = a[0];'),
    inMain("char s[5] = 'a'; //!\nputs(s);"),
    inMain('int a[3] = {0};\nn = a[0];'),
  ],
  'too-many-initialisers': [
    inMain('int a[2] = {1, 2, 3, 4}; //!\nn = a[0];'),
    inMain('char s[2] = "hello"; //!\nn = s[0];'),
    inMain('int a[4] = {1, 2};\nn = a[0];'),
  ],
  'not-a-constant': [
    afterHeaders('int size = 3;\nint a[size]; //!'),
    inMain('switch (n) {\ncase n > 1: //!\n  break;\n}'),
    afterHeaders('enum { SIZE = 3 };\nint a[SIZE];'),
  ],
  'unknown-member': [
    afterHeaders('struct point { int x; } a;\nint f(void) { return a.z; } //!'),
    afterHeaders('struct box { int width; };\nint f(struct box *b) { return b->widht; } //!'),
    afterHeaders('struct point { int x; } a;\nint f(void) { return a.x; }'),
  ],
  'incomplete-type': [
    inMain('struct point a; //!'),
    afterHeaders('struct box;\nint f(struct box *b) { return b->width; } //!'),
    afterHeaders('struct box;\nint f(struct box *b) { return b != NULL; }'),
  ],
  'misplaced-jump': [
    inMain('if (n)\n  break; //!'),
    inMain('case 1: //!\n  n++;'),
    inMain('while (n)\n  break;'),
  ],
  'duplicate-case': [
    inMain('switch (n) {\ncase 1: break;\ncase 1: break; //!\n}'),
    inMain('switch (n) {\ndefault: break;\ndefault: break; //!\n}'),
    inMain('switch (n) {\ncase 1: break;\ncase 2: break;\n}'),
  ],
  'void-value-used': [
    inMain('n = srand(1); //!'),
    inMain('printf("%d", srand(1)); //!'),
    inMain('srand(1);'),
  ],
  'wrong-quotes': [
    inMain("printf('hello'); //!"),
    inMain('char c = "a"; //!\nn = c;'),
    inMain('char c = \'a\';\nif (c == "a") //!\n  n++;'),
    inMain("char c = ''; //!\nn = c;"),
    inMain("char c = 'a';\nn = c;"),
  ],
  'invalid-member-access': [
    inMain('n = n.size; //!'),
    afterHeaders('struct point { int x; } a;\nint f(void) { return a->x; } //!'),
    afterHeaders('struct point { int x; } a;\nint f(void) { return (&a)->x; }'),
  ],
  'not-a-pointer': [inMain('*n = 1; //!'), inMain('n = **p; //!'), inMain('n = *p;')],
  'incompatible-pointer-types': [
    inMain('double *d = p; //!\n*d = 1;'),
    inMain('puts(p); //!'),
    inMain('void *d = p;\np = d;'),
  ],
  'pointer-integer-conversion': [
    inMain('p = n; //!'),
    inMain('if (p == 3) //!\n  n++;'),
    inMain('p = 0;'),
  ],
  'format-string': [
    inMain('printf("%f", n); //!'),
    inMain('printf("%d %d", n); //!'),
    inMain('printf("%d %%", n);'),
  ],
  'unused-variable': [
    inMain('int a; //!'),
    inMain('double rate = 0.5; //!'),
    inMain('int a = 1;\nn = a;'),
  ],
  'variable-never-read': [
    inMain('int a; //!\na = n;'),
    inMain('int a[2]; //!\na[0] = n;'),
    inMain('int a;\na = n;\nn = a;'),
  ],
  'unused-function': [
    afterHeaders('static void f(void) {} //!'),
    afterHeaders('static int one(void) { //!\n  return 1;\n}'),
    afterHeaders('void f(void) {}'),
  ],
  'no-effect': [inMain('n == 1; //!'), inMain('n + 1; //!'), inMain('n += 1;')],
  'comma-as-operator': [
    inMain('if (n > 1, n < 5) //!\n  n++;'),
    inMain('n = p[0, 1]; //!'),
    inMain('n++, p++;'),
  ],
  'misleading-indentation': [
    inMain('if (n) //!\n  n++;\n  puts("a");'),
    inMain('while (n < 3) //!\n  puts("a");\n  n++;'),
    inMain('if (n)\n  n++;\nputs("a");'),
  ],
  'assignment-in-condition': [
    inMain('if (n = 1) //!\n  n++;'),
    inMain('while (n = 0) { //!\n  n++;\n}'),
    inMain('if ((n = rand()))\n  n++;'),
  ],
  'chained-comparison': [
    inMain('if (1 < n < 5) //!\n  n++;'),
    inMain('if (n == *p == 3) //!\n  n++;'),
    inMain('if (1 < n && n < 5)\n  n++;'),
  ],
  'unclear-precedence': [
    inMain('if (n > 1 && n < 5 || n == 9) //!\n  n++;'),
    inMain('if (n & 1 == 0) //!\n  n++;'),
    inMain('if ((n & 1) == 0)\n  n++;'),
  ],
  'dangling-else': [
    inMain('if (n) //!\n  if (*p)\n    n++;\nelse\n  n--;'),
    inMain('if (n) if (*p) n++; else n--; //!'),
    inMain('if (n) {\n  if (*p) n++; else n--;\n}'),
  ],
  'missing-return': [
    afterHeaders('int sign(int a) {\n  if (a) return 1;\n} //!'),
    afterHeaders('int f(void) {\n  return; //!\n}'),
    afterHeaders('int sign(int a) {\n  if (a) return 1;\n  return 0;\n}'),
  ],
  'return-value-in-void': [
    afterHeaders('void f(void) {\n  return 1; //!\n}'),
    afterHeaders('void twice(int a) { return 2 * a; } //!'),
    afterHeaders('void f(void) {\n  return;\n}'),
  ],
  'main-signature': [
    afterHeaders('void main(void) {} //!'),
    afterHeaders('int main(int n) { return n; } //!'),
    afterHeaders('int main(int n, char **words) { return n; }'),
  ],
  'missing-break': [
    inMain('switch (n) {\ncase 1:\n  n++; //!\ncase 2:\n  n--;\n}'),
    inMain('switch (n) {\ncase 1: puts("a"); //!\ndefault: puts("b");\n}'),
    inMain('switch (n) {\ncase 1:\ncase 2:\n  n--;\n}'),
  ],
  'unknown-escape': [
    inMain('puts("C:\\data"); //!'),
    inMain('puts("a\\ b"); //!'),
    inMain('puts("C:\\\\data");'),
  ],
  'constant-too-large': [
    inMain('n = 5000000000; //!'),
    inMain('char c = 1000; //!\nn = c;'),
    inMain('long a = 5000000000;\nn = a > 1;'),
  ],
  'undefined-reference': [
    'int twice(int a);\nint main(void) {\n  return twice(0); //!\n}',
    'int main(void) {\n  return triple(0); //!\n}',
    'int twice(int a) { return 2 * a; }\nint main(void) { return twice(0); }',
  ],
  'multiple-definition': [
    'int other = 2; //!',
    'void helper(void) {} //!',
    'extern int other;\nint f(void) { return other; }',
  ],
  'do-without-while': [
    inMain('do {\n  n++;\n} //!\nputs("a");'),
    inMain('do { n--; } until (n < 0); //!'),
    inMain('do {\n  n--;\n} while (n > 0);'),
  ],
  'malformed-case': [
    inMain('switch (n) {\ncase 1; //!\n  break;\n}'),
    inMain('switch (n) {\ncase 1, 2: //!\n  break;\n}'),
    inMain('switch (n) {\ncase 1:\ncase 2:\n  break;\n}'),
  ],
  'missing-parameter-list': [
    afterHeaders('int main { //!\n  return 0;\n}'),
    afterHeaders('void show //!\n{\n  puts("a");\n}'),
    afterHeaders('void show(void)\n{\n  puts("a");\n}'),
  ],
  'not-c': [
    inMain('cout << n; //!'),
    inMain('if (n) then //!\n  n++;'),
    inMain('print the result //!\nputs("a");'),
    inMain('int cout = 1;\nn = cout << n;'),
  ],
  'misplaced-full-stop': [
    inMain('puts("a"). //!\nreturn 0;'),
    inMain('int a.b; //!'),
    afterHeaders('struct point { int x; } a;\nint f(void) {\n  return a.\n    x;\n}'),
  ],
};
