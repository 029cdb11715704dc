export function shellWord(word: string): string {
  return /^[\w@%+=:,./-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
}

/** A program's arguments as they would be typed to a shell. */
export function commandLine(args: readonly string[]): string {
  return ['./program', ...args.map(shellWord)].join(' ');
}

/** Splits at spaces, as a shell does. Quotes and backslashes hold an argument together. */
export function splitArguments(typed: string): string[] {
  const words = typed.match(/(?:'[^']*'|"(?:\\.|[^"\\])*"|\\.|\S)+/g) ?? [];
  return words.map((word) =>
    word.replaceAll(/'[^']*'|"(?:\\.|[^"\\])*"|\\./g, (piece) => {
      if (piece.startsWith('\\')) {
        return piece.slice(1);
      }
      const quoted = piece.slice(1, -1);
      return piece.startsWith('"') ? quoted.replaceAll(/\\(["\\])/g, '$1') : quoted;
    }),
  );
}
