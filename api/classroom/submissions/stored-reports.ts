// Reads reports and traces back. Those that release 0.1 stored name no file, as they had only one.
import { inFile, LONE_SOURCE } from '../../../common/files.ts';
import type { Step } from '../../../common/trace.ts';
import { reportSchema, type Report } from '../../../grader/grading/report.ts';
import { tracedSchema, type Traced } from '../../../grader/grading/trace.ts';
import type { Diagnosis } from '../../../grader/tutor/diagnosis.ts';

function withFile(diagnosis: Diagnosis): Diagnosis {
  const evidence = diagnosis.evidence.map((one) => inFile(LONE_SOURCE, one));
  return inFile(LONE_SOURCE, { ...diagnosis, evidence });
}

function stepWithFile(step: Step): Step {
  const frames = step.frames.map((frame) => inFile(LONE_SOURCE, frame));
  const blocks = step.blocks.map((block) => ({
    ...block,
    ...(block.allocatedLine !== undefined && { allocatedFile: block.allocatedFile ?? LONE_SOURCE }),
    ...(block.freedLine !== undefined && { freedFile: block.freedFile ?? LONE_SOURCE }),
  }));
  return inFile(LONE_SOURCE, { ...step, frames, blocks });
}

export function storedReport(stored: unknown): Report {
  const report = reportSchema.parse(stored);
  return { ...report, diagnoses: report.diagnoses.map(withFile) };
}

export function storedDiagnoses(stored: unknown): Diagnosis[] {
  return reportSchema.shape.diagnoses.parse(stored);
}

export function storedTrace(stored: unknown): Traced {
  const trace = tracedSchema.parse(stored);
  const steps = trace.steps.map(stepWithFile);
  return { ...trace, steps, diagnoses: trace.diagnoses.map(withFile) };
}
