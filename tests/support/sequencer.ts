import { basename } from 'node:path';
import { BaseSequencer, type TestSpecification } from 'vitest/node';

const LONGEST_FIRST = ['faults', 'limits', 'exercises-1', 'exercises-2', 'tutor', 'cli', 'serve'];

function rank({ moduleId }: TestSpecification): number {
  const index = LONGEST_FIRST.indexOf(basename(moduleId, '.test.ts'));
  return index < 0 ? LONGEST_FIRST.length : index;
}

/**
 * Starts the long files first, so that short ones keep every worker busy to the end. In a fresh
 * clone vitest goes by file size, and some of the longest to run are the smallest. The rest go
 * suite by suite, since a worker has to load everything again when it changes suite.
 */
export class LongestFirst extends BaseSequencer {
  override async sort(files: TestSpecification[]): Promise<TestSpecification[]> {
    // oxlint-disable-next-line unicorn/no-array-sort -- This sort is not an array method.
    const usual = await super.sort(files);
    const suite = ({ project }: TestSpecification) => this.ctx.projects.indexOf(project);
    return usual.toSorted((left, right) => rank(left) - rank(right) || suite(left) - suite(right));
  }
}
