import { useMutation } from '@tanstack/react-query';
import { useState, type JSX } from 'react';
import { Link } from 'wouter';
import { z } from 'zod/mini';
import { ApiError, send } from '../api/client.ts';
import { queryClient } from '../api/queries.ts';
import { beginSession } from '../api/session.ts';
import { navigate, useTitle } from '../ui/location.ts';
import { Problem } from '../ui/states.tsx';
import { hasOwnWay, useSignInMethods } from './methods.ts';

const replySchema = z.object({ token: z.string(), courseId: z.nullable(z.string()) });

type Opened = z.infer<typeof replySchema>;

/**
 * A link to several courses has a secret for each, and some may have lapsed since. `opened` outlives
 * a failure, so that pressing again loses no session.
 */
async function spend(link: string, opened: Map<string, Opened>): Promise<Opened[]> {
  const secrets = link.split('.').filter((secret) => !opened.has(secret));
  for (const secret of secrets) {
    try {
      const reply = await send('v1/sessions', { secret }, { asNobody: true });
      opened.set(secret, replySchema.parse(await reply.json()));
    } catch (error) {
      const hasLapsed = error instanceof ApiError && error.status === 401;
      if (!hasLapsed || (opened.size === 0 && secret === secrets.at(-1))) {
        throw error;
      }
    }
  }
  return [...opened.values()];
}

/** It waits for a press, so that a mail scanner which opens the link does not spend it. */
export function SignIn({ secret }: { secret: string }): JSX.Element {
  const [stays, setStays] = useState(true);
  const [opened] = useState(() => new Map<string, Opened>());
  const methods = useSignInMethods().data;
  const signIn = useMutation({
    mutationFn: () => spend(secret, opened),
    onSuccess(sessions) {
      queryClient.clear();
      for (const { token, courseId } of sessions) {
        beginSession(
          { token, isForOneCourse: courseId !== null, link: secret },
          stays ? 'in-browser' : 'in-tab',
        );
      }
      navigate('/', { replace: true });
    },
  });
  useTitle('Sign in');
  return (
    <div className="page narrow">
      <div className="card stack">
        <h1>Sign in to Pointerlab</h1>
        <p>This link is yours alone, and works once.</p>
        <label className="choice">
          <input
            type="checkbox"
            checked={stays}
            onChange={({ target }) => setStays(target.checked)}
          />
          <span>
            Stay signed in on this computer
            <small>On a shared computer, turn this off. Closing the tab then signs you out.</small>
          </span>
        </label>
        <Problem error={signIn.error} />
        {signIn.isError && hasOwnWay(methods) && (
          <Link href="/sign-in">Get a new link yourself</Link>
        )}
        <button
          className="primary"
          autoFocus
          aria-disabled={signIn.isPending}
          onClick={() => signIn.isPending || signIn.mutate()}
        >
          Sign in
        </button>
      </div>
    </div>
  );
}
