import type { IncomingHttpHeaders } from 'node:http';

export interface Incoming {
  method: string;
  url: URL;
  params: Record<string, string | undefined>;
  headers: IncomingHttpHeaders;
  body: string;
}

export interface Answer {
  status: number;
  headers: Record<string, string>;
  body: string;
}

export class Refusal extends Error {
  answer: Answer;

  constructor(answer: Answer) {
    super(answer.body);
    this.answer = answer;
  }
}

export function text(status: number, body = ''): Answer {
  return { status, headers: { 'content-type': 'text/plain; charset=utf-8' }, body };
}

export function json(status: number, value: unknown, type = 'application/json'): Answer {
  const headers = { 'content-type': `${type}; charset=utf-8` };
  return { status, headers, body: JSON.stringify(value) };
}

export function html(status: number, body: string): Answer {
  const headers = { 'content-type': 'text/html; charset=utf-8', 'cache-control': 'no-store' };
  return { status, headers, body: `<!doctype html><title>Sample LMS</title>${body}` };
}

export function escapeHtml(value: string) {
  return value.replaceAll(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

export function autoPost(url: string, fields: Record<string, string>, target = '_self') {
  const inputs = Object.entries(fields).map(
    ([name, value]) => `<input type="hidden" name="${name}" value="${escapeHtml(value)}">`,
  );
  return `<form method="post" action="${escapeHtml(url)}" target="${target}">
    ${inputs.join('')}</form>
    <script>addEventListener('load', () => document.forms[0].submit());</script>`;
}

export function contentType(request: Incoming) {
  return request.headers['content-type']?.split(';')[0]?.trim();
}

export function formOf(request: Incoming) {
  const isForm = contentType(request) === 'application/x-www-form-urlencoded';
  return Object.fromEntries(new URLSearchParams(isForm ? request.body : ''));
}

export function jsonOf(request: Incoming): unknown {
  try {
    return JSON.parse(request.body);
  } catch {
    return undefined;
  }
}

export function bearerOf(request: Incoming) {
  return /^Bearer (\S+)$/.exec(request.headers.authorization ?? '')?.[1] ?? '';
}

export function present(fields: Record<string, string | undefined>) {
  return Object.fromEntries(
    Object.entries(fields).filter((entry): entry is [string, string] => entry[1] !== undefined),
  );
}

/** A wrong URL from the tool must fail the test, not reach another machine. */
export async function fetchLoopback(url: string | URL, init: RequestInit = {}) {
  if (!['localhost', '127.0.0.1', '[::1]'].includes(new URL(url).hostname)) {
    throw new Error(`${String(url)} is not a loopback address`);
  }
  return await fetch(url, { ...init, redirect: 'manual' });
}
