// Starts the workbench and the dashboard, from a launch or from a session that was kept.
import { QueryClientProvider } from '@tanstack/react-query';
import { createRoot } from 'react-dom/client';
import { Router } from 'wouter';
import { z } from 'zod/mini';
import { SITE } from './api/client.ts';
import { queryClient } from './api/queries.ts';
import './app.css';
import { App } from './app.tsx';
import { beginSession, resumeSession } from './api/session.ts';
import { HASH_ROUTING } from './ui/location.ts';

const launchSchema = z.nullable(
  z.object({ token: z.string(), courseId: z.string(), assignmentId: z.string() }),
);

const launched = launchSchema.parse(JSON.parse(document.body.dataset['task'] ?? 'null'));
delete document.body.dataset['task'];

if (!launched) {
  resumeSession();
} else {
  const { token, ...launch } = launched;
  const isFramed = window.top !== window;
  beginSession({ token, launch, isForOneCourse: true }, isFramed ? 'in-memory' : 'in-tab');
  if (!isFramed) {
    // A launch cannot be repeated, so a reload must go to the plain page.
    history.replaceState(null, '', SITE);
  }
}

createRoot(document.getElementById('app') ?? document.body).render(
  <QueryClientProvider client={queryClient}>
    <Router {...HASH_ROUTING}>
      <App />
    </Router>
  </QueryClientProvider>,
);
