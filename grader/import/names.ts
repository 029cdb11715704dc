// Names in another grader's files can be anything. Ours become files and folders.

const LONGEST_NAME = 60;

/** Lower-case words joined by hyphens, and not one that `isTaken`. */
export function freeName(
  given: string,
  fallback: string,
  isTaken: (name: string) => boolean,
): string {
  const words = given
    .normalize('NFKD')
    .replaceAll(/\p{M}/gu, '')
    .toLowerCase()
    .match(/[a-z0-9]+/g);
  const stem = words?.join('-').slice(0, LONGEST_NAME).replace(/-$/, '') ?? fallback;
  let name = stem;
  for (let number = 2; isTaken(name); number += 1) {
    name = `${stem}-${number}`;
  }
  return name;
}

/** Whether it stays inside its folder, and is not passed over as a hidden file. */
export function isPlainPath(path: string): boolean {
  return path
    .split('/')
    .every((part) => /^[^.\\\p{Cc}][^\\\p{Cc}]*$/u.test(part) && Buffer.byteLength(part) <= 200);
}
