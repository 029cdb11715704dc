// What each reader is shown of a report. A pinpoint's edit is stored apart from the diagnoses, and
// only `reportFor` joins the two, so whatever reads a report in another way cannot give it away.
import type { CaseReport, Report } from '../../../grader/grading/report.ts';
import { diagnosisSchema, type Diagnosis } from '../../../grader/tutor/diagnosis.ts';
import { WORDING } from '../../../grader/tutor/wording.ts';
import type { Withheld } from '../assignments/withholding.ts';
import { storedDiagnoses, storedReport } from './stored-reports.ts';

export interface Reader {
  /** Only staff are shown a pinpoint's edit. */
  isStaff: boolean;
  withheld: Withheld[];
}

/**
 * What building said, with no word from the tutor. Their order and their wording take nothing from
 * how the cases went.
 */
function compilerMessages(diagnoses: Diagnosis[], isBuilt: boolean): Diagnosis[] {
  const messages = diagnoses.flatMap((diagnosis) => {
    const kind = isBuilt ? 'compile-warning' : (diagnosis.kind ?? 'compile-error');
    return diagnosis.evidence
      .filter(({ tool }) => !isBuilt || tool === 'gcc' || tool === 'linker')
      .map((evidence): Diagnosis => ({
        misconception: null,
        kind,
        severity: kind === 'compile-warning' ? 'warning' : 'error',
        line: evidence.line,
        ...(evidence.file !== undefined && { file: evidence.file }),
        title: WORDING[kind].title,
        explanation: evidence.message,
        evidence: [evidence],
        cases: [],
      }));
  });
  const distinct = new Map(messages.map((one) => [JSON.stringify(one.evidence), one]));
  return [...distinct.values()].toSorted(
    (left, right) =>
      left.severity.localeCompare(right.severity) ||
      (left.file ?? '').localeCompare(right.file ?? '') ||
      (left.line ?? 0) - (right.line ?? 0) ||
      left.explanation.localeCompare(right.explanation),
  );
}

function weightOf(cases: CaseReport[]): number {
  return cases.reduce((sum, { weight = 1 }) => sum + weight, 0);
}

/** As if the exercise had only its visible cases. */
function withoutHiddenCases(report: Report): Report {
  const cases = report.cases.filter(({ hidden }) => !hidden);
  if (report.verdict === 'compile-error') {
    return { ...report, cases };
  }
  const passed = cases.filter(({ outcome }) => outcome === 'passed');
  const failed = new Set(cases.filter((one) => !passed.includes(one)).map(({ name }) => name));
  // The tutor looks harder at the source, and words it differently, once any case has failed. So a
  // diagnosis stays only where a visible case accounts for it.
  const hasWrongAnswer = cases.some(({ outcome }) => outcome === 'wrong-answer');
  const kept = report.diagnoses.filter((diagnosis) =>
    diagnosis.cases.length > 0 ? diagnosis.cases.some((name) => failed.has(name)) : hasWrongAnswer,
  );
  const others = report.diagnoses.filter((diagnosis) => !kept.includes(diagnosis));
  return {
    verdict: failed.size > 0 ? 'failed' : 'passed',
    score: weightOf(passed) / (weightOf(cases) || 1),
    cases,
    diagnoses: [
      ...kept.map((one) => ({ ...one, cases: one.cases.filter((name) => failed.has(name)) })),
      ...compilerMessages(others, true),
    ],
    toolchain: report.toolchain,
  };
}

export function reportWithout(withheld: Withheld[], whole: Report): Report {
  const report = withheld.includes('hidden-results') ? withoutHiddenCases(whole) : whole;
  const { verdict, cases, diagnoses } = report;
  return {
    ...report,
    cases: withheld.includes('hints') ? cases.map((one) => ({ ...one, note: undefined })) : cases,
    diagnoses: withheld.includes('diagnoses')
      ? compilerMessages(diagnoses, verdict !== 'compile-error')
      : diagnoses,
  };
}

export function reportFor(
  { isStaff, withheld }: Reader,
  stored: { report: unknown; pinpoint: { diagnoses: unknown; mend: unknown } | null },
): Report {
  const report = reportWithout(withheld, storedReport(stored.report));
  const { pinpoint } = stored;
  if (!pinpoint?.diagnoses || withheld.includes('pinpoint')) {
    return report;
  }
  const diagnoses = storedDiagnoses(pinpoint.diagnoses).map((diagnosis, index) =>
    index === 0 && isStaff
      ? { ...diagnosis, mend: diagnosisSchema.shape.mend.parse(pinpoint.mend) }
      : diagnosis,
  );
  return { ...report, diagnoses };
}

interface Gist {
  verdict: string | null;
  score: number | null;
  misconception: string | null;
}

/** What a summary repeats of its report. `unsearched` is the misconception before any pinpoint. */
export function gistWithout(
  withheld: Withheld[],
  { verdict, score, misconception, unsearched }: Gist & { unsearched: string | null },
): Gist {
  if (withheld.includes('hidden-results') && verdict !== 'compile-error') {
    return { verdict: null, score: null, misconception: null };
  }
  const named = withheld.includes('pinpoint') ? unsearched : misconception;
  return { verdict, score, misconception: withheld.includes('diagnoses') ? null : named };
}
