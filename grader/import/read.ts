// Tells which grader's format a source is in, and reads it.
import { existsSync } from 'node:fs';
import { readQuestionBank } from './coderunner/bank.ts';
import { ImportError, type Imported } from './imported.ts';
import { readSourceFile } from './source-file.ts';

function readAny(source: string): Imported[] {
  const text = readSourceFile(source);
  if (text.trimStart().startsWith('<')) {
    return readQuestionBank(text);
  }
  throw new ImportError('this is not Moodle XML.');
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
