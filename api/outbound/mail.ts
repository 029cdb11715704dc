// Sending mail through the operator's SMTP server.
import { createTransport } from 'nodemailer';
import { z } from 'zod';
import { isLoopback } from './guard.ts';

export interface MailSettings {
  smtpUrl: string;
  from: string;
}

export interface Letter {
  to: string;
  subject: string;
  /** There is no HTML part, so nothing that a user wrote can become markup. */
  text: string;
}

/** The server will never take mail for this recipient. */
export class Undeliverable extends Error {}

const PATIENCE_MS = 15_000;

const failureSchema = z
  .object({ code: z.string(), command: z.string(), responseCode: z.number() })
  .partial();

/** One plain address, with nothing that a mail program could read as a second one, or as a name. */
export function isMailable(address: string): boolean {
  return /^[^@]+@[^@]+$/.test(address) && !/[\s\p{C}<>()[\],;:"\\]/u.test(address);
}

/** A link is as good as a password, so it leaves this machine only over TLS. The URL can override that. */
function transportFor({ smtpUrl: url }: MailSettings): ReturnType<typeof createTransport> {
  const security = isLoopback(new URL(url))
    ? { tls: { rejectUnauthorized: false } }
    : { requireTLS: true };
  return createTransport({
    url,
    ...security,
    connectionTimeout: PATIENCE_MS,
    greetingTimeout: PATIENCE_MS,
    socketTimeout: 4 * PATIENCE_MS,
  });
}

/** Connects and signs in, and sends nothing. */
export async function checkMailServer(settings: MailSettings): Promise<void> {
  await transportFor(settings).verify();
}

/** A server's own words often repeat the recipient, who must stay out of the log. */
function withoutRecipient(error: unknown): Error {
  const { code, command, responseCode = 0 } = failureSchema.safeParse(error).data ?? {};
  const message = `The mail was not taken: ${[code, command, responseCode].filter(Boolean).join(' ')}`;
  const isFinal = command === 'RCPT TO' && responseCode >= 500;
  return isFinal ? new Undeliverable(message) : new Error(message);
}

export async function sendMail(settings: MailSettings, { to, ...letter }: Letter): Promise<void> {
  await transportFor(settings)
    .sendMail({
      ...letter,
      from: settings.from,
      to: { name: '', address: to },
      // An automatic reply would quote the link to whoever reads the sender's mailbox.
      headers: { 'Auto-Submitted': 'auto-generated', 'X-Auto-Response-Suppress': 'All' },
    })
    .catch((error: unknown) => {
      throw withoutRecipient(error);
    });
}
