// Starts the workbench and the dashboard, from a launch, an LMS's frame or a session that was kept.
import { QueryClientProvider } from '@tanstack/react-query';
import type { JSX } from 'react';
import { createRoot } from 'react-dom/client';
import { Router } from 'wouter';
import { z } from 'zod/mini';
import { SITE } from './api/client.ts';
import { queryClient } from './api/queries.ts';
import './app.css';
import { App } from './app.tsx';
import { beginSession, resumeSession } from './api/session.ts';
import { NotHandedOver } from './session/full-window.tsx';
import { awaitsSession, isFramed, takeSession } from './session/hand-over.ts';
import { HASH_ROUTING } from './ui/location.ts';
import { Loading } from './ui/states.tsx';

const launchSchema = z.nullable(
  z.object({ token: z.string(), courseId: z.string(), assignmentId: z.string() }),
);

const launched = launchSchema.parse(JSON.parse(document.body.dataset['task'] ?? 'null'));
delete document.body.dataset['task'];

const root = createRoot(document.getElementById('app') ?? document.body);

function show(view: JSX.Element): void {
  root.render(
    <QueryClientProvider client={queryClient}>
      <Router {...HASH_ROUTING}>{view}</Router>
    </QueryClientProvider>,
  );
}

if (launched) {
  const { token, ...launch } = launched;
  beginSession({ token, launch, isForOneCourse: true }, isFramed ? 'in-memory' : 'in-tab');
  if (!isFramed) {
    // A launch cannot be repeated, so a reload must go to the plain page.
    history.replaceState(null, '', SITE);
  }
  show(<App />);
} else if (awaitsSession()) {
  show(<Loading />);
  // No session that the browser keeps may stand in for it, since that could be someone else's.
  void takeSession().then((isTaken) => show(isTaken ? <App /> : <NotHandedOver />));
} else {
  resumeSession();
  show(<App />);
}
