import { expect, test } from 'vitest';
import { objection } from '../../scripts/import-direction.js';

test.each([
  ['api/jobs/worker.ts', 'grader/grading/grade.ts'],
  ['web/memory/picture.tsx', 'common/trace.ts'],
  ['api/classroom/gradebook/csv.ts', 'api/classroom/core/access.ts'],
  ['api/classroom/core/audit.ts', 'api/classroom/core/access.ts'],
  ['sandbox/run/build.ts', 'sandbox/finding.ts'],
])('%s may import %s', (importer, imported) => {
  expect(objection(importer, imported)).toBeUndefined();
});

test.each([
  ['grader/grading/grade.ts', 'api/settings.ts', 'grader may not import api'],
  ['web/memory/picture.tsx', 'sandbox/finding.ts', 'web may import only from common'],
  ['common/trace.ts', 'web/ui/format.ts', 'common may not import web'],
  ['api/classroom/core/audit.ts', 'api/classroom/lms/links.ts', 'core may not import lms'],
  ['sandbox/finding.ts', 'sandbox/run/build.ts', 'finding.ts may not import run'],
  ['api/unlisted/file.ts', 'api/settings.ts', 'unlisted may not import settings.ts'],
  ['api/cli/main.ts', 'tests/support/app.ts', 'api may not import tests'],
])('%s may not import %s', (importer, imported, words) => {
  expect(objection(importer, imported)).toContain(words);
});
