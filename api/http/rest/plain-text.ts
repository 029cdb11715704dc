// Replies for a person at a terminal, on the routes that have them.
import type { FastifyReply, FastifyRequest } from 'fastify';
import { printable } from '../../../sandbox/output-text.ts';

declare module 'fastify' {
  interface FastifyContextConfig {
    hasPlainText?: boolean;
  }
}

/** Only if it takes nothing else. Many libraries list text/plain among others, and expect JSON. */
export function wantsPlainText({ routeOptions, headers }: FastifyRequest): boolean {
  const isAsked = /^text\/plain\s*(;[^,]*)?$/i.test(headers.accept ?? '');
  return isAsked && routeOptions.config?.hasPlainText === true;
}

/** All of it is escaped here, so that nothing which it quotes can give the terminal an order. */
export function sendPlainText(reply: FastifyReply, text: string): FastifyReply {
  return reply.type('text/plain; charset=utf-8').send(`${printable(text)}\n`);
}
