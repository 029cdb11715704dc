// Which view each address shows.
import { lazy, Suspense, type JSX } from 'react';
import { Link, Redirect, Route, Switch, useRoute } from 'wouter';
import { ViewerDocument } from './api/operations.generated.ts';
import { useAnswer } from './api/queries.ts';
import { keptSessions, sessionStore, type Session } from './api/session.ts';
import { SignIn } from './session/sign-in.tsx';
import { SignedOut } from './session/signed-out.tsx';
import { Resume } from './session/switcher.tsx';
import { isStaff, ViewerContext, type Viewer } from './session/viewer.ts';
import { Shell } from './shell.tsx';
import { useStore } from './storage/store.ts';
import { Empty, Loaded, Loading } from './ui/states.tsx';

const Workbench = lazy(async () => ({
  default: (await import('./workbench/workbench.tsx')).Workbench,
}));
const Dashboard = lazy(async () => ({
  default: (await import('./dashboard/dashboard.tsx')).Dashboard,
}));
const Accounts = lazy(async () => ({
  default: (await import('./dashboard/accounts.tsx')).Accounts,
}));

function homeOf(viewer: Viewer): string {
  const { launch } = viewer;
  if (isStaff(viewer)) {
    return '/dashboard';
  }
  return launch ? `/workbench/assignments/${launch.assignmentId}` : '/workbench';
}

function Views({ viewer }: { viewer: Viewer }): JSX.Element {
  return (
    <Switch>
      <Route path="/">
        <Redirect to={homeOf(viewer)} replace />
      </Route>
      <Route path={/^\/(?:workbench|playground)(?:\/|$)/}>
        <Workbench />
      </Route>
      <Route path="/accounts/*?">
        <Accounts />
      </Route>
      {isStaff(viewer) && (
        <Route path="/dashboard/*?">
          <Dashboard />
        </Route>
      )}
      <Route>
        <Empty title="There is no such page for you">
          <Link href="/">Go to your start page</Link>
        </Empty>
      </Route>
    </Switch>
  );
}

function SignedIn({ session }: { session: Session }): JSX.Element {
  const { launch, isForOneCourse, hasEnded } = session;
  const query = useAnswer(ViewerDocument, {}, { ignoresResults: true });
  const { data } = query;
  if (!data) {
    return (
      <Shell>
        <div className="page narrow stack">
          <Loaded query={query}>{() => null}</Loaded>
          {query.isError && !hasEnded && (
            <p>Your saved drafts, and what you handed in, are safe.</p>
          )}
        </div>
      </Shell>
    );
  }
  const viewer = { ...data.me, courses: data.courses.nodes, launch, isForOneCourse };
  return (
    <ViewerContext value={viewer}>
      <Shell viewer={viewer}>
        <Suspense fallback={<Loading />}>
          <Views viewer={viewer} />
        </Suspense>
      </Shell>
    </ViewerContext>
  );
}

export function App(): JSX.Element {
  const session = useStore(sessionStore);
  const [, link] = useRoute('/sign-in/:secret');
  const [isAskingToSignIn] = useRoute('/sign-in');
  const reopened = useStore(keptSessions).find((one) => link && one.link === link.secret);
  if (reopened) {
    return <Resume session={reopened} />;
  }
  if (link || isAskingToSignIn || !session) {
    return (
      <Shell>
        {link ? (
          <SignIn key={link.secret} secret={link.secret} />
        ) : (
          <SignedOut hasSession={Boolean(session && !session.hasEnded)} />
        )}
      </Shell>
    );
  }
  return <SignedIn key={session.token} session={session} />;
}
