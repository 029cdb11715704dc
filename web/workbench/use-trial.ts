// Running or tracing code without handing it in.
import { useMutation, type UseMutationResult } from '@tanstack/react-query';
import { useState } from 'react';
import type { FileSet } from '../../common/files.ts';
import { ask, present } from '../api/client.ts';
import { finished, type OnWaiting } from '../api/jobs.ts';
import {
  RunAwaitedDocument,
  RunProgramDocument,
  WithheldFromRunsDocument,
  type ReportDiagnosisFragment as Diagnosis,
  type ReportPartsFragment as Report,
  type StartTraceInput,
} from '../api/operations.generated.ts';
import { shouldRetry, useAnswer } from '../api/queries.ts';
import { traceProgram, type Trace } from '../memory/traces.ts';

const ASK_AGAIN_MS = 60_000;

/** With an exercise, and no input of its own, it runs on the visible cases. */
export type Program = Omit<StartTraceInput, 'source' | 'files'> & { files: FileSet };

interface Request {
  way: 'run' | 'trace';
  program: Program;
}

export interface Found {
  files: FileSet;
  diagnoses: Diagnosis[];
  /** None if it was traced. */
  report?: Report;
  /** None if it was run, or could not be built. */
  trace?: Trace;
  mayDraw?: boolean;
}

export type Trial = UseMutationResult<Found, Error, Request> & { queuePosition: number | null };

async function carryOut({ way, program }: Request, onWaiting: OnWaiting): Promise<Found> {
  const { files } = program;
  if (way === 'trace') {
    const trace = await traceProgram(program, onWaiting);
    return trace.outcome === 'COMPILE_ERROR'
      ? { files, diagnoses: trace.diagnoses }
      : { files, diagnoses: [], trace };
  }
  const run = await finished(
    (await ask(RunProgramDocument, { input: program })).startRun,
    async (id) => (await ask(RunAwaitedDocument, { id })).run,
    onWaiting,
  );
  const report = present(run.report);
  return {
    files,
    diagnoses: report.diagnoses,
    report,
    mayDraw: !run.withheld.includes('DIAGNOSES'),
  };
}

export function useTrial(): Trial {
  const [queuePosition, setQueuePosition] = useState<number | null>(null);
  const trial = useMutation({
    onMutate: () => setQueuePosition(null),
    mutationFn: (request: Request) => carryOut(request, setQueuePosition),
    retry: shouldRetry,
  });
  return { ...trial, queuePosition };
}

/** Why a program with its own input cannot be drawn, if it cannot. */
export function useDrawingOff(exercise?: string): string | undefined {
  const { data } = useAnswer(
    WithheldFromRunsDocument,
    { exercise },
    { refetchInterval: ASK_AGAIN_MS, ignoresResults: true },
  );
  return data?.withheldFromRuns?.withheld.includes('DIAGNOSES')
    ? 'Memory pictures are off until your exam is over.'
    : undefined;
}
