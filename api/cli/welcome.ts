import { packagePath } from '../../sandbox/package-files.ts';
import type { SampleAccess } from '../classroom/sample-course.ts';
import { paint } from './terminal.ts';

export interface Welcome {
  url: string;
  sandbox: string;
  database: string;
  newAdminToken: string | undefined;
  sample: SampleAccess | undefined;
}

function shellQuote(word: string): string {
  return `'${word.replaceAll("'", `'\\''`)}'`;
}

/** A curl line that works from any folder. */
function curlLine(url: string, token: string | undefined): string {
  const path = packagePath('exercises/alloc-2d/mistakes/frees-table-first.c');
  // curl has a quoting of its own, for a path with a comma or a semicolon.
  const file = /[,;"]/.test(path) ? JSON.stringify(path) : path;
  const header =
    token === undefined
      ? '"Authorization: Bearer $POINTERLAB_ADMIN_TOKEN"'
      : `'Authorization: Bearer ${token}'`;
  return `curl -H ${header} -F exercise=alloc-2d -F ${shellQuote(`source=@${file}`)} ${shellQuote(`${url}/v1/submissions?wait=60`)}`;
}

export function welcome({ url, sandbox, database, newAdminToken, sample }: Welcome): string {
  const sampleToken = sample?.student?.token;
  const sampleCourse = [
    '',
    'A sample course is being graded in the background. Each of these links signs in once:',
    `  Student's workbench     ${paint('cyan', sample?.student?.link ?? 'none')}`,
    `  Instructor's dashboard  ${paint('cyan', sample?.instructor?.link ?? 'none')}`,
    '',
    'Ask GraphiQL about it, with this header:',
    `  { "Authorization": "Bearer ${sample?.instructor?.token}" }`,
  ];
  const signingIn = ['', 'To sign in to the dashboard, run: pointerlab sign-in-link'];
  const adminToken = ['', 'The admin token. It is shown only this once:', `  ${newAdminToken}`];
  return [
    '',
    paint('bold', `Pointerlab is serving at ${url}`),
    `  API docs ${url}/docs`,
    `  GraphiQL ${url}/graphiql`,
    `  Database ${database}`,
    `  Sandbox  ${sandbox}`,
    ...(newAdminToken === undefined ? [] : adminToken),
    ...(sample?.instructor === undefined ? signingIn : sampleCourse),
    '',
    `Submit an answer that has a memory error, as ${sampleToken === undefined ? 'the admin' : 'the sample student'}:`,
    paint('cyan', curlLine(url, sampleToken ?? newAdminToken)),
    '',
  ].join('\n');
}
