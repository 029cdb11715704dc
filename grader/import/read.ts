// Tells which grader's format a source is in, and reads it.
import { existsSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { readQuestionBank } from './coderunner/bank.ts';
import { ImportError, type Imported } from './imported.ts';
import { readSourceFile } from './source-file.ts';
import { readUnityFolder } from './unity-folder.ts';
import { isCasesFile, readCasesFile } from './vpl/activity.ts';

export const VPL_CASES = 'vpl_evaluate.cases';

export function readText(source: string, text: string): Imported[] {
  if (text.trimStart().startsWith('<')) {
    return readQuestionBank(text);
  }
  if (isCasesFile(text)) {
    return readCasesFile(source, text);
  }
  throw new ImportError(
    text.trim() === '' ? 'this file is empty.' : 'this is neither Moodle XML nor a VPL cases file.',
  );
}

function readAny(source: string): Imported[] {
  if (!statSync(source).isDirectory()) {
    return readText(source, readSourceFile(source));
  }
  const cases = join(source, VPL_CASES);
  return existsSync(cases) ? readCasesFile(cases, readSourceFile(cases)) : readUnityFolder(source);
}

export async function readSource(source: string): Promise<Imported[]> {
  if (!existsSync(source)) {
    throw new Error(`${source} does not exist.`);
  }
  try {
    return readAny(source);
  } catch (error) {
    throw error instanceof ImportError ? new Error(`${source}: ${error.message}`) : error;
  }
}
