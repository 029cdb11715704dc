// Unity's assertions, family by family, each as a call of harness/unity-checks.h.

export interface Assertion {
  /** What follows `TEST_ASSERT`. */
  suffix: string;
  /** The one called `actual` is what a student is told was checked. */
  parameters: string;
  check: string;
  /** What the check takes after its site and message. */
  rest: string;
}

function assertion(name: string, parameters: string, check: string, rest: string): Assertion {
  return { suffix: name && `_${name}`, parameters, check, rest };
}

const PAIR = 'expected, actual';
const ORDERS = ['GREATER_THAN', 'LESS_THAN', 'GREATER_OR_EQUAL', 'LESS_OR_EQUAL'];
const RELATIONS = ['EQUAL', 'NOT_EQUAL', ...ORDERS];

interface IntegerType {
  name: string;
  style: string;
  /** Of an array's elements. */
  element: string;
  /** Unity compares a lone INT or UINT in 64 bits, whatever an int has. */
  lone?: string;
}

const INT = { name: 'INT', style: 'PL_SIGNED', element: 'int', lone: 'long' };
const INTEGER_TYPES: IntegerType[] = [
  INT,
  { name: 'UINT', style: 'PL_UNSIGNED', element: 'unsigned', lone: 'size_t' },
  { name: 'size_t', style: 'PL_UNSIGNED', element: 'size_t' },
  { name: 'HEX', style: 'PL_HEX', element: 'uint32_t' },
  { name: 'CHAR', style: 'PL_CHAR', element: 'int8_t' },
  { name: 'PTR', style: 'PL_POINTER', element: 'uintptr_t' },
  ...[8, 16, 32, 64].flatMap((width) => [
    { name: `INT${width}`, style: 'PL_SIGNED', element: `int${width}_t` },
    { name: `UINT${width}`, style: 'PL_UNSIGNED', element: `uint${width}_t` },
    { name: `HEX${width}`, style: 'PL_HEX', element: `uint${width}_t` },
  ]),
];

function integers(
  { style, element, lone = element }: IntegerType,
  relation: string,
  margin = '0',
): string {
  return `${style}, PL_${relation}, ${margin}, (${lone})(expected), (${lone})(actual)`;
}

function arraysOf(name: string, style: string, element: string, precision = '0'): Assertion[] {
  const type = `${style}, sizeof(${element})`;
  const both = '(const void *)(expected), (const void *)(actual), (count), 1';
  const each = `(${element}[]){(${element})(expected)}, (const void *)(actual), (count), 0`;
  return [
    assertion(
      `EQUAL_${name}_ARRAY`,
      `${PAIR}, count`,
      'array',
      `${type}, 0, ${precision}, ${both}`,
    ),
    assertion(`EACH_EQUAL_${name}`, `${PAIR}, count`, 'array', `${type}, 0, ${precision}, ${each}`),
    assertion(
      `${name}_ARRAY_WITHIN`,
      `delta, ${PAIR}, count`,
      'array',
      `${type}, (delta), 0, ${both}`,
    ),
  ];
}

function integerFamily(type: IntegerType): Assertion[] {
  const { name, style, element } = type;
  return [
    ...RELATIONS.map((relation) =>
      assertion(`${relation}_${name}`, PAIR, 'integer', integers(type, relation)),
    ),
    assertion(`${name}_WITHIN`, `delta, ${PAIR}`, 'integer', integers(type, 'EQUAL', '(delta)')),
    ...arraysOf(name, style, element),
  ];
}

function realFamily(name: string): Assertion[] {
  const type = name.toLowerCase();
  const precision = `UNITY_${name}_PRECISION`;
  const reals = (relation: string, nearness: string): string =>
    `sizeof(${type}), PL_${relation}, ${nearness}, (${type})(expected), (${type})(actual)`;
  return [
    ...RELATIONS.map((relation) =>
      assertion(`${relation}_${name}`, PAIR, 'real', reals(relation, `0, ${precision}`)),
    ),
    assertion(`${name}_WITHIN`, `delta, ${PAIR}`, 'real', reals('EQUAL', '(delta), 0')),
    assertion(`${name}_NOT_WITHIN`, `delta, ${PAIR}`, 'real', reals('NOT_EQUAL', '(delta), 0')),
    ...['INF', 'NEG_INF', 'NAN', 'DETERMINATE'].flatMap((trait) => [
      assertion(`${name}_IS_${trait}`, 'actual', 'trait', `PL_${trait}, 1, (${type})(actual)`),
      assertion(`${name}_IS_NOT_${trait}`, 'actual', 'trait', `PL_${trait}, 0, (${type})(actual)`),
    ]),
    ...arraysOf(name, 'PL_REAL', type, precision),
  ];
}

function truth(name: string, holds: string, expected: string, otherwise: string): Assertion {
  return assertion(name, 'actual', 'truth', `${holds}, "${expected}", "${otherwise}"`);
}

function bits(name: string, parameters: string, mask: string, expected: string): Assertion {
  const masked = (value: string): string => `(size_t)(${mask}) & (size_t)(${value})`;
  return assertion(
    name,
    parameters,
    'integer',
    `PL_HEX, PL_EQUAL, 0, ${masked(expected)}, ${masked('actual')}`,
  );
}

const STRINGS = '(const char *)(expected), (const char *)(actual)';
const BLOCKS = '(const void *)(expected), (const void *)(actual)';

export const ASSERTIONS: Assertion[] = [
  ...['', 'TRUE'].map((name) => truth(name, '!!(actual)', 'true', 'false')),
  ...['UNLESS', 'FALSE'].map((name) => truth(name, '!(actual)', 'false', 'true')),
  truth('NULL', '(actual) == NULL', 'NULL', 'not NULL'),
  truth('NOT_NULL', '(actual) != NULL', 'anything but NULL', 'NULL'),
  truth('EMPTY', '(actual)[0] == 0', 'empty', 'not empty'),
  truth('NOT_EMPTY', '(actual)[0] != 0', 'not empty', 'empty'),
  // Unlike EQUAL, this one compares its values in their own types.
  assertion(
    'NOT_EQUAL',
    PAIR,
    'truth',
    '(expected) != (actual), "anything but " #expected, #expected',
  ),
  ...['EQUAL', ...ORDERS].map((relation) =>
    assertion(relation, PAIR, 'integer', integers(INT, relation)),
  ),
  ...INTEGER_TYPES.flatMap(integerFamily),
  ...['FLOAT', 'DOUBLE'].flatMap(realFamily),
  bits('BITS', `mask, ${PAIR}`, 'mask', 'expected'),
  bits('BITS_HIGH', 'mask, actual', 'mask', '-1'),
  bits('BITS_LOW', 'mask, actual', 'mask', '0'),
  bits('BIT_HIGH', 'bit, actual', '1UL << (bit)', '-1'),
  bits('BIT_LOW', 'bit, actual', '1UL << (bit)', '0'),
  assertion('EQUAL_STRING', PAIR, 'string', `${STRINGS}, SIZE_MAX`),
  assertion('EQUAL_STRING_LEN', `${PAIR}, length`, 'string', `${STRINGS}, (length)`),
  ...arraysOf('STRING', 'PL_STRING', 'const char *'),
  assertion('EQUAL_MEMORY', `${PAIR}, length`, 'bytes', `${BLOCKS}, (length)`),
  ...['EACH_EQUAL_MEMORY', 'EQUAL_MEMORY_ARRAY'].map((name, step) =>
    assertion(
      name,
      `${PAIR}, length, count`,
      'array',
      `PL_BYTES, (length), 0, 0, ${BLOCKS}, (count), ${step}`,
    ),
  ),
];
