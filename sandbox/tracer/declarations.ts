// Makes a local unset each time its declaration runs, as it does on every turn of a loop. gcc is
// asked to fill such a local with a pattern. A program can store the same bytes itself, so the fill
// is known by its place: gcc's dump gives the line and column of each, and the assembly has those.
import { basename } from 'node:path';
import { cNumber } from './c-definitions.ts';
import { parseInstruction, parseMemory } from './instruction.ts';

const FILL_IN_DUMP = /\[([^\]:]*):(\d+):([1-9]\d*)\][^\n]* = \.DEFERRED_INIT \((\w+)/g;
const PATTERN_BYTE = cNumber('UNSET_BYTE');
const LOCATION = /^\t\.loc (\d+ \d+) (\d+).*?( discriminator \d+)?$/;

/** The size of each local that has no initialiser, by "file line column". NaN if its length varies. */
function declaredSizes(dump: string): Map<string, number> {
  return new Map(
    [...dump.matchAll(FILL_IN_DUMP)].map(([, path = '', line, column, size]) => [
      `${basename(path)} ${line} ${column}`,
      Number(size),
    ]),
  );
}

function markFill(text: string, size: number): string[] {
  const { name = '', operands: [target = ''] = [] } = parseInstruction(text) ?? {};
  if (name === 'call' && target === 'memset@PLT') {
    return ['\tcall\t__pointerlab_declare_array'];
  }
  if (name === 'rep' && target.startsWith('stos')) {
    return ['\tunset\trax', text];
  }
  // Some stores here are AddressSanitizer's own, so the hook looks at what was stored. A bool is
  // filled with false, since the pattern is not one of its values.
  const isStore = size > 0 && /^(mov|fst)/.test(name) && parseMemory(target) !== undefined;
  return isStore ? [text, `\tunset_if\t${target}, ${size === 1 ? 0 : PATTERN_BYTE}`] : [text];
}

/** Also drops each `.loc` that moves only along a line, since steps go by whole lines. */
export function markDeclarations(
  assembly: string,
  dump: string,
  filesByNumber: Map<string, string>,
): string {
  const sizes = declaredSizes(dump);
  let size: number | undefined;
  let latest = { statement: '', column: '' };
  const lines = assembly.split('\n').flatMap((text) => {
    const [, fileAndLine, column = '', discriminator = ''] = LOCATION.exec(text) ?? [];
    if (text.startsWith('\tcall\t__cyg_profile_func_enter')) {
      latest = { statement: '', column: '' };
    }
    if (fileAndLine === undefined) {
      return size === undefined ? [text] : markFill(text, size);
    }
    const [fileNumber = '', line] = fileAndLine.split(' ');
    size = sizes.get(`${filesByNumber.get(fileNumber)} ${line} ${column}`);
    const statement = fileAndLine + discriminator;
    const onlyMovesAlong = statement === latest.statement && column !== latest.column;
    latest = { statement, column };
    return onlyMovesAlong ? [] : [text];
  });
  return lines.join('\n');
}
