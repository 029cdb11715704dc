import { useMutation } from '@tanstack/react-query';
import { useState, type JSX } from 'react';
import { Link } from 'wouter';
import { ApiError, send, SITE } from '../api/client.ts';
import { Field } from '../ui/field.tsx';
import { useTitle } from '../ui/location.ts';
import { Loaded, Problem } from '../ui/states.tsx';
import { hasOwnWay, useSignInMethods, type SignInMethods } from './methods.ts';

function MailForm({ isFirstChoice }: { isFirstChoice: boolean }): JSX.Element {
  const [email, setEmail] = useState('');
  const request = useMutation({
    mutationFn: (address: string) =>
      send('v1/sign-in-mails', { email: address }, { asNobody: true }),
  });
  const { error } = request;
  const isMistyped = error instanceof ApiError && error.status === 400;
  return (
    <form
      className="stack"
      onSubmit={(event) => {
        event.preventDefault();
        if (!request.isPending) {
          request.mutate(email.trim());
        }
      }}
    >
      <Field label="Email address" hint="The one that your course has for you.">
        {/* Not type="email", which refuses addresses that are not in ASCII. */}
        <input
          inputMode="email"
          autoComplete="email"
          autoCapitalize="none"
          spellCheck={false}
          required
          value={email}
          onChange={({ target }) => setEmail(target.value)}
        />
      </Field>
      <Problem error={isMistyped ? 'That is not an email address.' : error} />
      {request.isSuccess && (
        <p className="notice good" role="status">
          If a course here lists {request.variables}, a link is on its way. It works for an hour.
          Look in your spam folder too.
        </p>
      )}
      <button className={isFirstChoice ? 'primary' : undefined} aria-disabled={request.isPending}>
        Email me a link
      </button>
    </form>
  );
}

function Ways({ methods }: { methods: SignInMethods }): JSX.Element {
  const { mail, singleSignOnUrl } = methods;
  return (
    <>
      {singleSignOnUrl && (
        <a className="button primary" href={singleSignOnUrl}>
          Use single sign-on
        </a>
      )}
      {mail && <MailForm isFirstChoice={!singleSignOnUrl} />}
      <p>
        If your course is in Moodle or Canvas, open Pointerlab from there.{' '}
        {hasOwnWay(methods) ? 'If you cannot get in, ask' : 'Otherwise ask'} your instructor or a
        teaching assistant for a sign-in link. Instructors ask whoever runs this server.
      </p>
    </>
  );
}

/** What someone whose session has ended can do. */
export function WayBackIn(): JSX.Element {
  return hasOwnWay(useSignInMethods().data) ? (
    <Link href="/sign-in">Sign in again.</Link>
  ) : (
    <>Ask your course's staff for a new sign-in link.</>
  );
}

/** It is also where someone who is signed in goes to add another course or account. */
export function SignedOut({ hasSession }: { hasSession: boolean }): JSX.Element {
  const methods = useSignInMethods();
  useTitle('Welcome');
  return (
    <div className="page narrow">
      <div className="card stack">
        <h1>Learn C pointers by seeing them</h1>
        <p>Pointerlab grades your code, names the cause of a mistake, and draws the memory.</p>
        {!hasSession && <p className="notice">You are not signed in. Any saved drafts are kept.</p>}
        <Loaded query={methods}>{(ways) => <Ways methods={ways} />}</Loaded>
        <small>
          The operator gets a link with <code>pointerlab sign-in-link</code>. Programs use the{' '}
          <a href={new URL('docs', SITE).href}>REST API</a> or{' '}
          <a href={new URL('graphiql/', SITE).href}>GraphQL</a>.
        </small>
      </div>
    </div>
  );
}
