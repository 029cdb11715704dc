// Working on an exercise outside the pages: what its files are called, and how to hand them in.
import { isCalled } from './answer-paths.ts';
import { shellWord } from './command-line.ts';
import { LONE_SOURCE } from './files.ts';

/** A file that may have any name is named after its exercise, unless a provided one is. */
export function localName(name: string, slug: string, provided: string[]): string {
  const named = `${slug}.c`;
  return name === LONE_SOURCE && !provided.some((one) => isCalled(one, named)) ? named : name;
}

/** Double quotes mean the same to sh, cmd and PowerShell, for as long as nothing in them is special. */
function quoted(word: string): string {
  return /^[\w @+=:,./?[\]-]+$/.test(word) ? `"${word}"` : shellWord(word);
}

export interface Handover {
  site: URL;
  token: string;
  slug: string;
  assignmentId: string | undefined;
  /** As they are called on the student's computer. */
  names: string[];
  /** In Windows PowerShell, `curl` without its ending is another command. */
  isWindows: boolean;
}

/** One line, since every shell has its own way to continue one. */
export function submitCommand(handover: Handover): string {
  const { site, token, slug, assignmentId, names, isWindows } = handover;
  const fields = [
    `exercise=${slug}`,
    ...(assignmentId === undefined ? [] : [`assignment=${assignmentId}`]),
    ...names.map((name) => `file=@${name}`),
  ];
  return [
    isWindows ? 'curl.exe -sS' : 'curl -sS',
    `-H ${quoted(`Authorization: Bearer ${token}`)}`,
    `-H ${quoted('Accept: text/plain')}`,
    ...fields.map((field) => `-F ${quoted(field)}`),
    quoted(new URL('v1/submissions?wait=120', site).href),
  ].join(' ');
}
