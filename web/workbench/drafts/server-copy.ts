// The requests for a draft. They use REST, whose body is small enough to outlive a closing tab.
import { z } from 'zod/mini';
import { ApiError, send } from '../../api/client.ts';
import { endSession, sessionStore } from '../../api/session.ts';
import { withQuery } from '../../ui/location.ts';
import { setAsideSchema } from './browser-copy.ts';

const PATIENCE_MS = 15_000;

/** Browsers finish 64 KiB of requests for a page that has gone, and refuse to start more. */
const LARGEST_PARTING_BYTES = 60_000;

const savedSchema = z.object({
  files: z.record(z.string(), z.string()),
  revision: z.string(),
  savedAt: z.string(),
});
const serverCopySchema = z.extend(savedSchema, { setAside: setAsideSchema });

export type ServerCopy = z.infer<typeof serverCopySchema>;

export interface DraftPlace {
  slug: string;
  assignmentId?: string | undefined;
}

/** The token is its owner's, since a save can come after the page has switched to someone else. */
export type Address = DraftPlace & { token: string | undefined };

async function request(
  { slug, assignmentId, token }: Address,
  body?: object,
  keepalive = false,
): Promise<unknown> {
  const path = withQuery(`v1/drafts/${slug}`, { assignmentId });
  const signal = AbortSignal.timeout(PATIENCE_MS);
  try {
    return await (await send(path, body, { method: 'PUT', token, signal, keepalive })).json();
  } catch (error) {
    if (!(error instanceof ApiError)) {
      throw new ApiError(0, 'The answer was cut short.');
    }
    if (error.endedSession && token === sessionStore.get()?.token) {
      endSession();
    }
    throw error;
  }
}

export async function fetchCopy(address: Address): Promise<ServerCopy | undefined> {
  try {
    return serverCopySchema.parse(await request(address));
  } catch (error) {
    if (error instanceof ApiError && error.status === 404) {
      return undefined;
    }
    throw error;
  }
}

export function outlivesPage(body: object): boolean {
  return new Blob([JSON.stringify(body)]).size <= LARGEST_PARTING_BYTES;
}

/** Returns the new revision. */
export async function sendCopy(
  address: Address,
  body: object,
  isParting: boolean,
): Promise<string> {
  return savedSchema.parse(await request(address, body, isParting && outlivesPage(body))).revision;
}
