// The parts of the API's replies that the page reads.

export interface Assignment {
  title: string;
  opensAt: string | null;
  latePercentPerDay: number;
  counting: 'best' | 'latest';
  myTerms: { dueAt: string | null; closesAt: string | null; attemptLimit: number | null };
  exercises: { slug: string; title: string }[];
}

export interface Grades {
  points: number;
  maxPoints: number;
  grades: {
    exercise: string;
    status: string;
    points: number | null;
    maxPoints: number;
    attempts: number;
    reason: string | null;
  }[];
}

export interface Exercise {
  statement: string;
  starter: string;
  header: string | null;
}

export interface Report {
  verdict: 'passed' | 'failed' | 'compile-error';
  cases: {
    name: string;
    hidden: boolean;
    outcome: string;
    input?: string;
    note?: string;
    mismatch?: { label: string; expected: string; actual: string };
  }[];
  diagnoses: { line: number | null; title: string; explanation: string }[];
}

export interface Submission {
  id: string;
  status: 'queued' | 'running' | 'graded' | 'errored';
  report: Report | null;
}

export interface LmsSync {
  sendsGrades: boolean;
  syncsRoster: boolean;
  rosterSyncedAt: string | null;
  rosterError: string | null;
  pending: number;
  sent: number;
  failed: number;
}

export interface Passback {
  assignmentId: string;
  userId: string;
  name: string;
  status: string;
  points: number | null;
  maxPoints: number;
  error: string | null;
}
