// Sample C programs, made up from a seed. They are for comparing, and are never run.

/** Each statement's text, with A to C for variables, N for a number and OP for an operator. */
const STATEMENTS = [
  'A = B OP C OP N;',
  'A OP= items[B] OP N;',
  'items[A] = items[B OP N] OP C;',
  'printf("%d\\n", A OP B);',
  'A = abs(B OP items[C]);',
  'if (A < B OP N) {\nBODY\n}',
  'if (items[A] == B) {\nBODY\n} else {\nBODY\n}',
  'for (A = 0; A < B; A++) {\nBODY\n}',
  'while (A > N && B != C) {\nBODY\n}',
];
const PLAIN_STATEMENTS = 5;
const OPERATORS = ['+', '-', '*', '/', '%'];

/** The same seed gives the same functions, whatever the variables are called. */
export function sampleFunctions(seed: number, count: number, prefix = 'value'): string[] {
  let state = (seed + 1) * 7919;
  function below(limit: number): number {
    state = (state * 48_271) % 2_147_483_647;
    return state % limit;
  }
  function statement(depth: number): string {
    const form = STATEMENTS[below(depth < 2 ? STATEMENTS.length : PLAIN_STATEMENTS)] ?? '';
    return form.replaceAll(/BODY|OP|[A-CN]/g, (hole) => {
      if (hole === 'BODY') {
        return `${statement(depth + 1)}\n${statement(depth + 1)}`;
      }
      if (hole === 'OP') {
        return OPERATORS[below(OPERATORS.length)] ?? '';
      }
      return hole === 'N' ? String(1 + below(9)) : `${prefix}${below(4)}`;
    });
  }
  return Array.from({ length: count }, (_, number) =>
    [
      `int ${prefix}_step${number}(int *items, int ${prefix}0, int ${prefix}1) {`,
      `int ${prefix}2 = 0, ${prefix}3 = 1;`,
      ...Array.from({ length: 5 }, () => statement(0)),
      `return ${prefix}2;\n}\n`,
    ].join('\n'),
  );
}

export function sampleProgram(seed: number, functions: number): string {
  return sampleFunctions(seed, functions).join('\n');
}

/** That program with other names, comments and layout, and its functions in another order. */
export function sampleCopy(seed: number, functions: number): string {
  return sampleFunctions(seed, functions, 'mine')
    .toReversed()
    .join('\n/* My own work. */\n')
    .replaceAll(' {\n', '\n{\n  ');
}
