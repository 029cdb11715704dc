// Writes our own unity.h, which has the names and meanings of Unity's.
import { readFileSync } from 'node:fs';
import { packagePath } from '../../../sandbox/package-files.ts';
import { ASSERTIONS, type Assertion } from './assertions.ts';

/** Tests lean on what Unity's header includes. */
const INCLUDED = ['limits', 'math', 'stdarg', 'stdint', 'stdio'];

/** TEST_IGNORE does nothing, since every test counts. */
const BESIDES_ASSERTIONS = String.raw`
#define UNITY_FRAMEWORK_H
#ifndef UNITY_FLOAT_PRECISION
#define UNITY_FLOAT_PRECISION 1e-5f
#endif
#ifndef UNITY_DOUBLE_PRECISION
#define UNITY_DOUBLE_PRECISION 1e-12
#endif
typedef long UNITY_INT;
typedef unsigned long UNITY_UINT, UNITY_LINE_TYPE;
void setUp(void);
void tearDown(void);
static __inline__ int pl_unity_nothing(void) { return 0; }
#define PL_QUOTE(text) #text
#define PL_LINE(line) ":" PL_QUOTE(line) ":"
#define UNITY_BEGIN() pl_unity_nothing()
#define UNITY_END() pl_unity_nothing()
#define UnityBegin(file) pl_unity_nothing()
#define UnityEnd() pl_unity_nothing()
#define UnitySetTestFile(file) ((void)0)
#define RUN_TEST(test, ...) pl_unity_run(test, #test)
#define UnityDefaultTestRun(test, name, line) pl_unity_run(test, name)
#define TEST_FAIL_MESSAGE(message) pl_unity_truth("TEST_FAIL" PL_LINE(__LINE__), (message), 0, "", "")
#define TEST_FAIL() TEST_FAIL_MESSAGE(NULL)
#define UNITY_TEST_FAIL(line, message) TEST_FAIL_MESSAGE(message)
#define TEST_PROTECT() (setjmp(pl_unity_way_out) == 0)
#define TEST_ABORT() longjmp(pl_unity_way_out, 1)
#define TEST_PASS() TEST_ABORT()
#define TEST_PASS_MESSAGE(message) TEST_ABORT()
#define TEST_IGNORE() ((void)0)
#define TEST_IGNORE_MESSAGE(message) ((void)0)
#define TEST_ONLY()
#define TEST_FILE(file)
#define TEST_SOURCE_FILE(file)
#define TEST_MESSAGE(message) puts(message)
#define TEST_PRINTF(...) (printf(__VA_ARGS__), putchar('\n'))
#define UnityPrint(text) fputs(text, stdout)
#define UNITY_SET_DETAIL(detail) ((void)0)
#define UNITY_SET_DETAILS(first, second) ((void)0)
#define UNITY_CLR_DETAILS() ((void)0)
`;

function macrosOf({ suffix, parameters, check, rest }: Assertion): string[] {
  const name = `TEST_ASSERT${suffix}`;
  const call = (message: string): string =>
    `pl_unity_${check}("${name}" PL_LINE(__LINE__) #actual, ${message}, ${rest})`;
  return [
    `#define ${name}(${parameters}) ${call('NULL')}`,
    `#define ${name}_MESSAGE(${parameters}, message) ${call('(message)')}`,
    `#define UNITY_${name}(${parameters}, line, message) ${call('(message)')}`,
  ];
}

let header: string | undefined;

export function unityHeader(): string {
  header ??= [
    '#pragma once',
    ...INCLUDED.map((name) => `#include <${name}.h>`),
    readFileSync(packagePath('sandbox/supervisor/harness/unity-checks.h'), 'utf8'),
    BESIDES_ASSERTIONS,
    ...ASSERTIONS.flatMap(macrosOf),
    '',
  ].join('\n');
  return header;
}
