// In CodeRunner a question's files all lie in the one folder where the answer is built and run.
import type { FileSet } from '../../../common/files.ts';
import { isPlainPath } from '../names.ts';
import type { Question } from './question.ts';

/** Every provided C file is compiled here. One that is only ever included must then be empty. */
function onlyWhenIncluded(source: Buffer): Buffer {
  const [before, after] = [Buffer.from('#if __INCLUDE_LEVEL__ > 0\n'), Buffer.from('\n#endif\n')];
  return Buffer.concat([before, source, after]);
}

/** `linked` names the C files that the question hands to gcc. */
export function supportFilesOf(
  question: Question,
  linked: string[],
  notes: string[],
): FileSet<Buffer> {
  const files: FileSet<Buffer> = {};
  for (const { name, bytes } of question.supportFiles) {
    if (!isPlainPath(name) || name.includes('/')) {
      notes.push(`The support file ${JSON.stringify(name)} is left out: that is not a plain name.`);
    } else if (/\.[ch]$/.test(name)) {
      const isAsItIs = name.endsWith('.h') || linked.includes(name);
      files[`provided/${name}`] = isAsItIs ? bytes : onlyWhenIncluded(bytes);
      notes.push(`Students can now read ${name}.`);
    } else {
      files[`files/${name}`] = bytes;
    }
  }
  return files;
}
