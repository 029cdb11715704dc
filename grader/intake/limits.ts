// How much a folder, a zip or a request may hold.
import { AnswerTooLarge } from '../../common/answer-paths.ts';

const MIB = 1024 * 1024;

export const LARGEST_ZIP_BYTES = 16 * MIB;
/** Of the files that are taken, together. */
export const LARGEST_ANSWER_BYTES = MIB;

const MOST_ENTRIES = 10_000;
const MOST_SOURCES = 500;
const MOST_SOURCE_BYTES = 8 * MIB;

export function requireFewEntries(count: number): void {
  if (count > MOST_ENTRIES) {
    throw new AnswerTooLarge(
      `It holds more than ${MOST_ENTRIES} files and folders. Send only your source files.`,
    );
  }
}

/** Takes the size of every .c and .h file, before any is read. */
export function requireFewSources(sizes: number[]): void {
  if (sizes.length > MOST_SOURCES) {
    throw new AnswerTooLarge(`It holds more than ${MOST_SOURCES} .c and .h files.`);
  }
  if (sizes.reduce((sum, size) => sum + size, 0) > MOST_SOURCE_BYTES) {
    throw new AnswerTooLarge(
      `Its .c and .h files come to more than ${MOST_SOURCE_BYTES / MIB} MiB.`,
    );
  }
}
