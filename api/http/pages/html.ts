// Pages that are written on the server. Every value is escaped unless it is itself markup.
import { randomBytes } from 'node:crypto';
import type { FastifyReply } from 'fastify';
import { escapeText } from '../../../common/pictures/pen.ts';

class Markup {
  readonly text: string;

  constructor(text: string) {
    this.text = text;
  }
}

export type { Markup };
type Part = Markup | string | number | false | undefined | Part[];

function render(part: Part): string {
  if (part instanceof Markup) {
    return part.text;
  }
  if (Array.isArray(part)) {
    return part.map(render).join('');
  }
  if (part === false || part === undefined) {
    return '';
  }
  // Only the visible ASCII: it would replace line breaks and joiners, which a form must carry intact.
  return String(part).replaceAll(/[!-~]+/g, escapeText);
}

export function markup(strings: TemplateStringsArray, ...parts: Part[]): Markup {
  return new Markup(strings.map((text, index) => text + render(parts[index])).join(''));
}

export function hiddenFields(fields: Record<string, string | undefined>): Markup[] {
  return Object.entries(fields).flatMap(([name, value]) =>
    value === undefined ? [] : markup`<input type="hidden" name="${name}" value="${value}">`,
  );
}

export interface Page {
  title: string;
  body: Markup;
  /** Which entry of web/ it loads. */
  bundle?: 'lti' | 'app';
  /** What that script is to do on it. */
  task?: { name: string; [setting: string]: unknown };
  /** The way from the page's address up to the site's root. */
  root?: string;
  /** The sites that may frame it. A page that holds no secret and takes no action needs no list. */
  framedBy?: string[];
}

/** Only our own files run or load, and no script can write markup from a string. */
function policyFor({ bundle, framedBy }: Page, styleNonce: string): string {
  return [
    "default-src 'none'",
    "script-src 'self'",
    `style-src 'self' 'nonce-${styleNonce}'`,
    "img-src 'self' data:",
    "connect-src 'self'",
    "base-uri 'none'",
    "require-trusted-types-for 'script'",
    // The forms of the LTI pages go to the LMS, which may redirect them anywhere.
    ...(bundle === 'app' ? ["form-action 'none'"] : []),
    `frame-ancestors ${framedBy?.join(' ') ?? '*'}`,
  ].join('; ');
}

/** The site's usual headers forbid framing, cut a window off from its opener, and keep forms at home. */
export function sendPage(reply: FastifyReply, page: Page): FastifyReply {
  const { title, body, task, bundle = 'lti', root = '..' } = page;
  // The editor writes a style sheet of its own.
  const styleNonce = randomBytes(16).toString('base64');
  for (const header of [
    'x-frame-options',
    'cross-origin-opener-policy',
    'cross-origin-resource-policy',
  ]) {
    reply.raw.removeHeader(header);
  }
  // With no-referrer, a browser would also withhold the Origin of our own forms.
  reply.headers({
    'content-security-policy': policyFor(page, styleNonce),
    'referrer-policy': 'same-origin',
    'cache-control': 'no-store',
  });
  return reply.type('text/html; charset=utf-8').send(
    markup`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="color-scheme" content="light dark">
<title>${title} · Pointerlab</title>
<link rel="icon" href="${root}/assets/icon.svg">
<link rel="stylesheet" href="${root}/assets/${bundle}.css" nonce="${styleNonce}">
<script type="module" src="${root}/assets/${bundle}.js"></script>
</head>
<body data-task="${JSON.stringify(task ?? null)}">${bundle === 'app' ? body : markup`<main>${body}</main>`}</body>
</html>`.text,
  );
}

/** The workbench and the dashboard. */
export function appPage(title = 'Welcome'): Page {
  return {
    title,
    bundle: 'app',
    body: markup`<div id="app"></div><noscript>Pointerlab needs JavaScript.</noscript>`,
  };
}

export function noticePage(title: string, ...paragraphs: string[]): Page {
  return {
    title,
    body: markup`<h1>${title}</h1>${paragraphs.map((text) => markup`<p>${text}</p>`)}`,
  };
}

/** A form that sends itself, with a button for a browser that runs no scripts. */
export function forwardingForm(action: string, fields: Record<string, string | undefined>): Markup {
  return markup`<form id="onward" method="post" action="${action}">${hiddenFields(fields)}
<p>One moment…</p><noscript><button>Continue</button></noscript></form>`;
}
