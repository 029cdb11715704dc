// A function exercise has no main, so the student tries it with one of their own.

export const SAMPLE_MAIN = `#include <stdio.h>
#include <stdlib.h>

int main(void)
{
    /* Call your functions here, and print what they give. */

    return 0;
}
`;

export function hasMain(source: string): boolean {
  const code = source.replaceAll(/\/\*[^]*?\*\/|\/\/.*/g, '');
  return /\b(int|void)\s+main\s*\(/.test(code);
}

/** The main goes last, so that the student's lines keep their numbers. */
export function withMain(source: string, main: string): string {
  return `${source}${source.endsWith('\n') ? '' : '\n'}${main}`;
}
