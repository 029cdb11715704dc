// The bar at the top of every view, and the frame round the rest.
import { Component, useEffect, useRef, type JSX, type ReactNode } from 'react';
import { useLocation } from 'wouter';
import { SITE } from './api/client.ts';
import { sessionStore } from './api/session.ts';
import { Account } from './session/account.tsx';
import { FullWindowButton, MovedOut, movedOut } from './session/full-window.tsx';
import { isFramed } from './session/hand-over.ts';
import { WayBackIn } from './session/signed-out.tsx';
import { Switcher } from './session/switcher.tsx';
import { isStaff, type Viewer } from './session/viewer.ts';
import { useStore } from './storage/store.ts';
import { Problem } from './ui/states.tsx';
import { LinkTabs } from './ui/tabs.tsx';
import { chooseTheme, themeStore } from './ui/theme.ts';

/** React can catch a fault in rendering only with a class. */
class Boundary extends Component<{ path: string; children: ReactNode }, { failedAt?: string }> {
  override state: { failedAt?: string } = {};

  static getDerivedStateFromError(): { failedAt: string } {
    return { failedAt: location.hash };
  }

  override render(): ReactNode {
    return this.state.failedAt === location.hash ? (
      <div className="page">
        <Problem error="This view could not be shown. Your drafts are kept. Reload the page, or open the activity again from your LMS." />
      </div>
    ) : (
      this.props.children
    );
  }
}

function SessionEnded(): JSX.Element | null {
  const session = useStore(sessionStore);
  return session?.hasEnded ? (
    <p className="notice warn" role="alert">
      <strong>Your session has ended.</strong>{' '}
      {session.launch ? 'Open the activity again from your LMS.' : <WayBackIn />} Saved drafts are
      kept.
    </p>
  ) : null;
}

export function Shell({ viewer, children }: { viewer?: Viewer; children: ReactNode }): JSX.Element {
  const otherTheme = useStore(themeStore) === 'dark' ? 'light' : 'dark';
  const session = useStore(sessionStore);
  const hasMovedOut = useStore(movedOut);
  const [path] = useLocation();
  const main = useRef<HTMLElement>(null);
  // A link that led here is usually gone, and the keyboard would otherwise start from the top.
  useEffect(() => {
    scrollTo(0, 0);
    if (document.hasFocus() && document.activeElement === document.body) {
      main.current?.focus({ preventScroll: true });
    }
  }, [path, hasMovedOut]);

  return (
    <>
      <header className="top-bar">
        <button className="skip small" onClick={() => main.current?.focus()}>
          Skip to the content
        </button>
        <span className="brand">
          <img src={new URL('assets/icon.svg', SITE).href} width={22} height={22} alt="" />
          Pointerlab
        </span>
        {viewer && !hasMovedOut && (
          <LinkTabs
            label="Pointerlab"
            links={[
              ...(isStaff(viewer) ? [{ href: '/dashboard', label: 'Dashboard' }] : []),
              { href: '/workbench', label: 'Exercises' },
              { href: '/playground', label: 'Playground' },
              ...(viewer.isAdmin && !viewer.isForOneCourse
                ? [{ href: '/accounts', label: 'Accounts' }]
                : []),
            ]}
          />
        )}
        <span className="row">
          {viewer && isFramed && !session?.hasEnded && <FullWindowButton />}
          <button
            className="plain small"
            aria-label={`Use the ${otherTheme} theme`}
            onClick={() => chooseTheme(otherTheme)}
          >
            {otherTheme === 'dark' ? 'Dark' : 'Light'}
          </button>
          {viewer && !viewer.launch && <Account viewer={viewer} />}
        </span>
      </header>
      {!session?.launch && <Switcher open={path.startsWith('/sign-in') ? undefined : session} />}
      <main ref={main} tabIndex={-1}>
        <SessionEnded />
        <Boundary path={path}>{hasMovedOut ? <MovedOut /> : children}</Boundary>
      </main>
    </>
  );
}
