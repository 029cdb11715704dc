/** What a wrong answer is marked as getting: a misconception on a line, or a failed case. */
export type Mark = { misconception: string; line: number } | { fails: string };

export function markOf(source: string): Mark | undefined {
  for (const [index, line] of source.split('\n').entries()) {
    const [, word, value = ''] = /\/\/ (MISTAKE|FAILS): (.*)/.exec(line) ?? [];
    if (word !== undefined) {
      return word === 'FAILS'
        ? { fails: value.trim() }
        : { misconception: value.trim(), line: index + 1 };
    }
  }
  return undefined;
}
