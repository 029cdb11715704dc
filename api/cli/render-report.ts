// A report as a student reads it in a terminal.
import { commandLine } from '../../common/command-line.ts';
import { placeFrom, textAt, type FileSet } from '../../common/files.ts';
import type { CaseReport, Mismatch, Report } from '../../grader/grading/report.ts';
import type { Diagnosis } from '../../grader/tutor/diagnosis.ts';
import { printable } from '../../sandbox/output-text.ts';
import { paint, wrap } from './terminal.ts';

const MOST_LINES = 12;
const MOST_DETAILED_CASES = 3;
const LABEL_WIDTH = 10;

function labelled(label: string, text: string | undefined, mostLines = MOST_LINES): string[] {
  if (!text) {
    return [];
  }
  const lines = text.replace(/\n$/, '').split('\n');
  const shown = lines
    .slice(0, mostLines)
    .map((line) => (line.length > 300 ? `${line.slice(0, 300)}…` : line));
  if (lines.length > mostLines) {
    shown.push(paint('dim', `… ${lines.length - mostLines} more lines`));
  }
  return shown.map(
    (line, index) => `      ${paint('dim', (index === 0 ? label : '').padEnd(LABEL_WIDTH))}${line}`,
  );
}

/** Of many lines, as against a value that a driver observed. */
function isText(label: string): boolean {
  return label === 'output' || label.startsWith('file ');
}

function renderDifference({ label, firstDifference }: Mismatch): string[] {
  const { line, column, context, expected, actual } = firstDifference;
  const where = isText(label) ? `, at line ${line}, column ${column}` : '';
  return [
    `      The first difference${where}:`,
    ...labelled('expected', context + paint('green', expected || '(nothing more)')),
    ...labelled('got', context + paint('red', actual || '(nothing more)')),
    ...labelled('', `${' '.repeat(Array.from(context).length)}^`),
  ];
}

function renderMismatch(mismatch: Mismatch): string[] {
  const { label, expected, actual, reason } = mismatch;
  const plainToSee =
    actual === '' || [expected, actual].every((text) => /^[!-~]{1,12}$/.test(text));
  return [
    ...labelled('checking', label === 'output' ? undefined : label),
    ...labelled('expected', expected || '(nothing)'),
    ...labelled('got', actual || '(nothing)'),
    ...(reason === undefined ? [] : [wrap(reason, '      ')]),
    ...(reason !== undefined ||
    plainToSee ||
    (!isText(label) && mismatch.firstDifference.column === 1)
      ? []
      : renderDifference(mismatch)),
  ];
}

/** Input is underlined, a line at a time so that the style ends with each. */
function renderTerminal(pieces: NonNullable<CaseReport['terminal']>): string {
  return pieces
    .map(({ isInput, text }) =>
      isInput ? text.replaceAll(/.+/g, (line) => paint('underline', line)) : text,
    )
    .join('');
}

function renderDetails(report: CaseReport): string[] {
  const { args, files, terminal, message } = report;
  const isShownBelow = terminal !== undefined || report.mismatch?.label === 'output';
  return [
    ...labelled('command', args && commandLine(args)),
    ...(files ?? []).flatMap(({ name, start }) => labelled('file', `${name}\n${start}`)),
    ...labelled('input', report.input),
    ...labelled('terminal', terminal && renderTerminal(terminal)),
    ...labelled('printed', isShownBelow ? undefined : report.stdout),
    ...labelled('stderr', report.stderr),
    ...(report.mismatch ? renderMismatch(report.mismatch) : []),
    ...(message ? [wrap(message, '      ')] : []),
    ...(report.note ? [paint('cyan', wrap(report.note, '      '))] : []),
  ];
}

function renderCases(cases: CaseReport[]): string[] {
  const detailed = cases
    .filter(({ hidden, outcome }) => !hidden && outcome !== 'passed')
    .slice(0, MOST_DETAILED_CASES);
  return cases.flatMap((report) => {
    const { name, hidden, outcome } = report;
    const mark =
      outcome === 'passed'
        ? paint('green', '✓')
        : outcome === 'skipped'
          ? paint('dim', '-')
          : paint('red', '✗');
    const why =
      outcome === 'passed'
        ? ''
        : `: ${paint(outcome === 'skipped' ? 'dim' : 'red', outcome.replace('-', ' '))}`;
    const line = `  ${mark} ${printable(name)}${hidden ? paint('dim', ' (hidden)') : ''}${why}`;
    return [line, ...(detailed.includes(report) ? renderDetails(report) : [])];
  });
}

function renderDiagnosis(diagnosis: Diagnosis, sources: FileSet): string[] {
  const { severity, file, line, title, explanation, evidence, mend = [] } = diagnosis;
  const isAlone = Object.keys(sources).length === 1;
  const where = line === null ? '' : `${isAlone ? 'Line' : `${file}, line`} ${line}: `;
  const quoted = textAt(sources, placeFrom(diagnosis));
  // The explanation already quotes what the other tools say.
  const checkers = evidence.filter(({ message }) => !explanation.includes(message));
  return [
    '',
    `  ${paint(['bold', severity === 'error' ? 'red' : 'yellow'], severity)} ${paint('bold', where + title)}`,
    ...(quoted === undefined
      ? []
      : [`    ${paint('dim', `${line} |`)} ${printable(quoted.trim(), 200)}`]),
    wrap(explanation, '    '),
    ...mend.map((one) =>
      paint(
        'green',
        `    mend ${isAlone ? '' : `${one.file}:`}${one.line} | ${printable(one.text.trim(), 200) || '(nothing)'}`,
      ),
    ),
    ...checkers.map(({ tool, line: seenOn, message }) =>
      paint('dim', wrap(`${tool}${seenOn === null ? '' : `, line ${seenOn}`}: ${message}`, '    ')),
    ),
  ];
}

function heading(name: string, { verdict }: Report, summary: string): string {
  const words = verdict === 'compile-error' ? 'not run' : verdict;
  return `${paint('bold', printable(name))}: ${paint(['bold', verdict === 'passed' ? 'green' : 'red'], words)}${summary}`;
}

export function renderGrade(name: string, report: Report, sources: FileSet): string {
  const built = report.verdict !== 'compile-error';
  const passed = report.cases.filter(({ outcome }) => outcome === 'passed').length;
  // Rounded down, so that 100% always means every case.
  const summary = `, ${passed} of ${report.cases.length} cases, score ${Math.floor(report.score * 100 + 1e-9)}%`;
  return [
    heading(name, report, built ? summary : ''),
    ...(built ? renderCases(report.cases) : []),
    ...report.diagnoses.flatMap((diagnosis) => renderDiagnosis(diagnosis, sources)),
  ].join('\n');
}

export function renderRun(name: string, report: Report, sources: FileSet): string {
  const [run] = report.cases;
  const outcome = run && report.verdict === 'failed' ? `, ${run.outcome.replace('-', ' ')}` : '';
  const status = run?.exitCode ? `, exit status ${run.exitCode}` : '';
  return [
    heading(name, report, outcome + status),
    ...labelled('printed', run?.stdout, Infinity),
    ...labelled('stderr', run?.stderr, Infinity),
    ...report.diagnoses.flatMap((diagnosis) => renderDiagnosis(diagnosis, sources)),
  ].join('\n');
}
