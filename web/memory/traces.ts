import type { Step } from '../../common/trace.ts';
import { ask, present } from '../api/client.ts';
import { finished, type OnWaiting } from '../api/jobs.ts';
import {
  TraceAwaitedDocument,
  TraceCaseDocument,
  TraceProgramDocument,
  type StartTraceInput,
  type TracePartsFragment,
} from '../api/operations.generated.ts';

export type Trace = Omit<NonNullable<TracePartsFragment['trace']>, 'steps'> & { steps: Step[] };

async function traceOf(started: TracePartsFragment | null, onWaiting: OnWaiting): Promise<Trace> {
  const { trace } = await finished(
    started,
    async (id) => (await ask(TraceAwaitedDocument, { id })).trace,
    onWaiting,
  );
  // oxlint-disable-next-line typescript/no-unsafe-type-assertion -- GraphQL sends steps as JSON, which the server has checked against this type's schema
  return present(trace) as Trace;
}

export async function traceCase(id: string, name: string, onWaiting: OnWaiting): Promise<Trace> {
  return traceOf((await ask(TraceCaseDocument, { id, case: name })).traceSubmission, onWaiting);
}

export async function traceProgram(input: StartTraceInput, onWaiting: OnWaiting): Promise<Trace> {
  return traceOf((await ask(TraceProgramDocument, { input })).startTrace, onWaiting);
}
