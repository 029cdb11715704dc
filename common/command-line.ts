/** A program's arguments as they would be typed to a shell. */
export function commandLine(args: readonly string[]): string {
  const quoted = args.map((argument) =>
    /^[\w@%+=:,./-]+$/.test(argument) ? argument : `'${argument.replaceAll("'", "'\\''")}'`,
  );
  return ['./program', ...quoted].join(' ');
}
