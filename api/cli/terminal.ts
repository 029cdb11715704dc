import { styleText } from 'node:util';
import { printable } from '../../sandbox/output-text.ts';
import { wrapWithin, type Pen } from '../render-report.ts';

type Style = Parameters<typeof styleText>[0];

/** Coloured only on a terminal, and as NO_COLOR and FORCE_COLOR say. */
export function paint(style: Style, text: string): string {
  return styleText(style, text, { stream: process.stdout });
}

export function print(text = ''): void {
  process.stdout.write(`${text}\n`);
}

/** Progress goes to stderr, so that stdout holds only results. */
export function progress(message: string): void {
  process.stderr.write(`${styleText('dim', printable(message), { stream: process.stderr })}\n`);
}

export function warn(message: string): void {
  process.stderr.write(`${styleText('yellow', printable(message), { stream: process.stderr })}\n`);
}

/** An error's message, followed by those of its causes. */
export function explain(error: unknown): string {
  if (error instanceof AggregateError && error.message === '') {
    return explain(error.errors[0]);
  }
  if (!(error instanceof Error)) {
    return printable(String(error));
  }
  const message = printable(error.message.trim());
  return error.cause === undefined ? message : `${message}\n  ${explain(error.cause)}`;
}

export function wrap(text: string, indent: string): string {
  return wrapWithin(Math.min(process.stdout.columns || 100, 100), text, indent);
}

export const TERMINAL: Pen = { paint, wrap };
