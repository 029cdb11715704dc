// The page's way to the public REST API. Its token stays in memory, since a frame may have no storage.
import { useCallback, useEffect, useState } from 'react';

export interface Session {
  token: string;
  courseId: string;
  assignmentId: string;
}

/** With a body it is a POST. It throws an error in words for the user. */
export async function send(
  { token }: Session,
  path: string,
  body?: object,
  headers: Record<string, string> = {},
): Promise<Response> {
  const reply = await fetch(`../v1${path}`, {
    ...(body && { method: 'POST', body: JSON.stringify(body) }),
    headers: { authorization: `Bearer ${token}`, 'content-type': 'application/json', ...headers },
  }).catch(() => {
    throw new Error('Pointerlab cannot be reached. Check your connection, and try again.');
  });
  if (reply.status === 401) {
    throw new Error(
      'Your session has ended. Copy your code, then open the activity again from your LMS.',
    );
  }
  if (!reply.ok) {
    const problem = await jsonOf<{ detail?: string }>(reply).catch(() => undefined);
    throw new Error(problem?.detail ?? `Pointerlab answered ${reply.status}. Try again shortly.`);
  }
  return reply;
}

export async function jsonOf<Value>(reply: Response | Promise<Response>): Promise<Value> {
  // oxlint-disable-next-line typescript/no-unsafe-type-assertion -- the server checks each reply against its schema
  return (await (await reply).json()) as Value;
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

export interface Loaded<Value> {
  value: Value | undefined;
  problem: string | undefined;
  reload: () => void;
}

/** It loads again when `load` changes, so keep that the same between renders. */
export function useLoaded<Value>(load: () => Promise<Value>): Loaded<Value> {
  const [state, setState] = useState<Omit<Loaded<Value>, 'reload'>>({
    value: undefined,
    problem: undefined,
  });
  const reload = useCallback(() => {
    load().then(
      (value) => setState({ value, problem: undefined }),
      (error: unknown) => setState(({ value }) => ({ value, problem: messageOf(error) })),
    );
  }, [load]);
  useEffect(reload, [reload]);
  return { ...state, reload };
}
