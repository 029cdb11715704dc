// Which lines of a program its author went on to change.
import { diffArrays } from 'diff';

const TOKEN = /\/\*[^]*?\*\/|\/\/.*|"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|\w+|\S/g;

/** Each line that has code, less its comments and spacing. */
function codeLines(source: string): { line: number; code: string }[] {
  const bare = source.replaceAll(TOKEN, (token) =>
    /^\/[*/]/.test(token) ? token.replaceAll(/[^\n]/g, '') : token,
  );
  return bare
    .split('\n')
    .map((text, index) => ({ line: index + 1, code: text.match(TOKEN)?.join(' ') ?? '' }))
    .filter(({ code }) => code !== '');
}

/** Where lines were only added, the line of code on each side counts as changed. */
export function changedLines(wrong: string, mended: string): Set<number> {
  const lines = codeLines(wrong);
  const parts = diffArrays(
    lines.map(({ code }) => code),
    codeLines(mended).map(({ code }) => code),
  );
  const changed: (typeof lines)[] = [];
  let next = 0;
  for (const [index, { added, removed, count }] of parts.entries()) {
    if (removed) {
      changed.push(lines.slice(next, next + count));
    } else if (added && !parts[index - 1]?.removed) {
      changed.push(lines.slice(Math.max(0, next - 1), next + 1));
    }
    next += added ? 0 : count;
  }
  return new Set(changed.flat().map(({ line }) => line));
}
