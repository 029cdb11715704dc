// Pages that are written on the server. Every value is escaped unless it is itself markup.
import type { FastifyReply } from 'fastify';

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
  return part === false || part === undefined
    ? ''
    : String(part).replaceAll(/[&<>"']/g, (sign) => `&#${sign.charCodeAt(0)};`);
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
  /** What web/lti/main.ts is to do on it. */
  task?: { name: string; [setting: string]: unknown };
  /** The sites that may frame it. A page that holds no secret and takes no action needs no list. */
  framedBy?: string[];
}

/** The site's usual headers forbid framing, cut a window off from its opener, and keep forms at home. */
export function sendPage(reply: FastifyReply, { title, body, task, framedBy }: Page): FastifyReply {
  const policy = [
    "default-src 'self'",
    "img-src 'self' data:",
    "base-uri 'none'",
    "object-src 'none'",
    `frame-ancestors ${framedBy?.join(' ') ?? '*'}`,
  ];
  for (const header of [
    'x-frame-options',
    'cross-origin-opener-policy',
    'cross-origin-resource-policy',
  ]) {
    reply.raw.removeHeader(header);
  }
  // With no-referrer, a browser would also withhold the Origin of our own forms.
  reply.headers({
    'content-security-policy': policy.join('; '),
    'referrer-policy': 'same-origin',
    'cache-control': 'no-store',
  });
  return reply.type('text/html; charset=utf-8').send(
    markup`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${title} · Pointerlab</title>
<link rel="icon" href="data:,">
<link rel="stylesheet" href="../assets/lti.css">
<script type="module" src="../assets/lti.js"></script>
</head>
<body><main data-task="${JSON.stringify(task ?? null)}">${body}</main></body>
</html>`.text,
  );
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
