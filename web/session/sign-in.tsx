import { useMutation } from '@tanstack/react-query';
import { useState, type JSX } from 'react';
import { z } from 'zod/mini';
import { send, SITE } from '../api/client.ts';
import { queryClient } from '../api/queries.ts';
import { beginSession } from '../api/session.ts';
import { navigate, useTitle } from '../ui/location.ts';
import { Problem } from '../ui/states.tsx';

const replySchema = z.object({ token: z.string(), courseId: z.nullable(z.string()) });

/** It waits for a press, so that a mail scanner which opens the link does not spend it. */
export function SignIn({ secret }: { secret: string }): JSX.Element {
  const [stays, setStays] = useState(true);
  const signIn = useMutation({
    mutationFn: async () =>
      replySchema.parse(await (await send('v1/sessions', { secret }, { asNobody: true })).json()),
    onSuccess({ token, courseId }) {
      queryClient.clear();
      beginSession(
        { token, isForOneCourse: courseId !== null, link: secret },
        stays ? 'in-browser' : 'in-tab',
      );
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
        <button
          className="primary"
          autoFocus
          disabled={signIn.isPending}
          onClick={() => signIn.mutate()}
        >
          Sign in
        </button>
      </div>
    </div>
  );
}

export function SignedOut(): JSX.Element {
  useTitle('Welcome');
  return (
    <div className="page narrow">
      <div className="card stack">
        <h1>Learn C pointers by seeing them</h1>
        <p>Pointerlab grades your code, names the cause of a mistake, and draws the memory.</p>
        <p className="notice">
          You are not signed in. Open Pointerlab from your course in the LMS, or use the sign-in
          link from your course's staff. Any drafts stay in this browser.
        </p>
        <small>
          The operator gets a link with <code>pointerlab sign-in-link</code>. Programs use the{' '}
          <a href={new URL('docs', SITE).href}>REST API</a> or{' '}
          <a href={new URL('graphiql/', SITE).href}>GraphQL</a>.
        </small>
      </div>
    </div>
  );
}
