// An oxlint plugin that keeps imports pointing one way.
import { dirname, join, relative } from 'node:path';

/**
 * For each folder, what it holds, from the top down. An entry may import only those after it.
 * `*` stands for the files that are not named. A folder that is not a key has no order inside.
 * @type {Record<string, string>}
 */
const ORDER = {
  '.': 'api grader sandbox common',
  api: 'cli http jobs lms-client classroom database * outbound version.ts',
  'api/http': 'app.ts metrics sso lti pages graphql rest operations plumbing',
  'api/classroom': `sample-course.ts authoring privacy marking similarity drafts submissions regrades tutoring insights lms sign-in roster
    gradebook assignments courses grades webhooks outbox exercises accounts core`,
  'api/classroom/roster': '* reader',
  'api/jobs': '* metrics',
  grader: 'import similarity pinpoint grading intake tutor catalog',
  'grader/pinpoint': '* edits',
  'grader/tutor': '* output rules compile dry-run syntax places.ts budget.ts failures.ts',
  sandbox: 'tracer run protocol toolchain engines *',
  common: 'pictures *',
  web: `main.tsx app.tsx dashboard workbench graphiql lti shell.tsx attempts memory report code
    session ui api storage`,
  'web/dashboard':
    '* courses authoring accounts integrations similarity overview gradebook assignments people privacy progress audit lms work marking comments parts state',
};

const ROOT = join(import.meta.dirname, '..');

/**
 * @param {string} folder
 * @param {string} entry
 * @returns {number} -1 for a subfolder that has not been given a place.
 */
function rankIn(folder, entry) {
  const order = ORDER[folder]?.split(/\s+/) ?? [];
  return order.includes(entry) || !entry.includes('.') ? order.indexOf(entry) : order.indexOf('*');
}

/**
 * Why one file may not import another, if it may not.
 * @param {string} importer
 * @param {string} imported
 * @returns {string | undefined}
 */
export function objection(importer, imported) {
  const [from, to] = [importer.split('/'), imported.split('/')];
  const depth = from.findIndex((name, index) => name !== to[index]);
  const folder = from.slice(0, depth).join('/') || '.';
  const [upper = '', lower = ''] = [from[depth], to[depth]];
  if (folder === '.' && upper === 'web') {
    return lower === 'common' ? undefined : 'Outside itself, web may import only from common.';
  }
  const [upperRank, lowerRank] = [rankIn(folder, upper), rankIn(folder, lower)];
  return !(folder in ORDER) || (upperRank >= 0 && upperRank <= lowerRank)
    ? undefined
    : `${upper} may not import ${lower}. See the order of ${folder}/ in scripts/import-direction.js.`;
}

/** @typedef {{ source?: { value?: unknown } | null }} Import */

const rule = {
  /** @param {{ filename: string, report(problem: { node: Import, message: string }): void }} context */
  create(context) {
    const importer = relative(ROOT, context.filename);
    /** @param {Import} node */
    function check(node) {
      const path = node.source?.value;
      const isOurs = typeof path === 'string' && /^\..*\.tsx?$/.test(path);
      const message = isOurs && objection(importer, join(dirname(importer), path));
      if (message) {
        context.report({ node, message });
      }
    }
    return {
      ImportDeclaration: check,
      ImportExpression: check,
      ExportNamedDeclaration: check,
      ExportAllDeclaration: check,
    };
  },
};

export default { meta: { name: 'pointerlab' }, rules: { 'import-direction': rule } };
