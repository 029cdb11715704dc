// Keeps a secret in the LMS's own page, for a browser that gives a frame no cookies.
import { z } from 'zod/mini';

export const storageSchema = z.object({ target: z.string(), origin: z.string(), key: z.string() });

type Storage = z.infer<typeof storageSchema>;

const PATIENCE_MS = 1500;
/** Older platforms put this before each subject. */
const OLD_PREFIX = 'org.imsglobal.';

const replySchema = z.object({
  subject: z.string(),
  message_id: z.string(),
  value: z.optional(z.nullable(z.string())),
  error: z.optional(z.unknown()),
});

/** The page that holds us, or that opened us. */
export function lmsWindow(): Window {
  // oxlint-disable-next-line typescript/no-unsafe-type-assertion -- the DOM's types leave `opener` open
  return window.parent === window ? ((window.opener as Window | null) ?? window) : window.parent;
}

/** Another site's window throws when it is asked for a frame that it does not have. */
function frameNamed(target: string): Window {
  if (target === '_parent') {
    return lmsWindow();
  }
  try {
    // oxlint-disable-next-line typescript/no-unsafe-type-assertion -- a window has its frames by name
    const frame = Reflect.get(lmsWindow(), target) as Window | undefined;
    return frame ?? lmsWindow();
  } catch {
    return lmsWindow();
  }
}

function ask(
  { target, origin, key }: Storage,
  subject: string,
  value: string | undefined,
): Promise<string> {
  const id = crypto.getRandomValues(new Uint32Array(4)).join('-');
  return new Promise((resolve, reject) => {
    const signal = AbortSignal.timeout(PATIENCE_MS);
    signal.addEventListener('abort', () => reject(new Error('The LMS did not answer.')));
    function hear(event: MessageEvent): void {
      const { data: reply } = replySchema.safeParse(event.data);
      if (
        event.origin !== origin ||
        reply?.subject !== `${subject}.response` ||
        reply.message_id !== id
      ) {
        return;
      }
      if (reply.error) {
        reject(new Error('The LMS refused.'));
      }
      resolve(reply.value ?? '');
    }
    addEventListener('message', hear, { signal });
    frameNamed(target).postMessage(
      { subject, message_id: id, key: `pointerlab-${key}`, value },
      origin,
    );
  });
}

/** Undefined if the LMS has no storage after all. */
export function askStorage(
  storage: Storage,
  subject: 'lti.put_data' | 'lti.get_data',
  value?: string,
): Promise<string | undefined> {
  return Promise.any([
    ask(storage, subject, value),
    ask(storage, OLD_PREFIX + subject, value),
  ]).catch(() => undefined);
}
