import { once } from 'node:events';
import { text } from 'node:stream/consumers';
import { SMTPServer } from 'smtp-server';
import { expect } from 'vitest';

export interface Mail {
  recipients: string[];
  headers: string;
  body: string;
}

/** For suites that queue mail, and have no worker to send it. */
export const UNSENT_MAIL = { smtpUrl: 'smtp://127.0.0.1', from: 'lab@example.org' };

function parse(raw: string): Pick<Mail, 'headers' | 'body'> {
  const [headers = '', ...rest] = raw.split('\r\n\r\n');
  const body = rest.join('\r\n\r\n');
  if (!headers.includes('quoted-printable')) {
    return { headers, body };
  }
  const escaped = body.replaceAll('=\r\n', '').replaceAll('%', '%25').replaceAll('=', '%');
  return { headers, body: decodeURIComponent(escaped) };
}

export function linksIn({ body }: Mail): string[] {
  return body.match(/^http\S+/gm) ?? [];
}

/** A real SMTP server on loopback, with STARTTLS and a password. `refuse` gives a status for a recipient. */
export async function startMailServer(refuse?: (recipient: string) => number | undefined) {
  const mails: Mail[] = [];
  const server = new SMTPServer({
    logger: false,
    closeTimeout: 100,
    disableReverseLookup: true,
    onAuth: ({ username, password }, _, done) =>
      password === 'p@ss' ? done(null, { user: username }) : done(new Error('Wrong password')),
    onRcptTo({ address }, _, done) {
      const responseCode = refuse?.(address);
      done(responseCode ? Object.assign(new Error(`Not ${address}`), { responseCode }) : null);
    },
    onData(stream, { envelope }, done) {
      void text(stream).then((raw) => {
        mails.push({ recipients: envelope.rcptTo.map(({ address }) => address), ...parse(raw) });
        return done();
      });
    },
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const address = server.server.address();
  const port = typeof address === 'object' ? address?.port : undefined;
  return {
    settings: {
      smtpUrl: `smtp://lab:p%40ss@127.0.0.1:${port}`,
      from: 'Pointerlab <lab@example.org>',
    },
    mails,
    /** Waits for a mail to this address, and takes it out of the box. */
    async take(recipient: string): Promise<Mail> {
      const place = () => mails.findIndex(({ recipients }) => recipients.includes(recipient));
      await expect.poll(place).not.toBe(-1);
      return mails.splice(place(), 1)[0];
    },
    [Symbol.asyncDispose]: () => new Promise<void>((resolve) => server.close(resolve)),
  };
}
