// A report as a student reads it in a terminal.
import type { styleText } from 'node:util';
import { commandLine } from '../common/command-line.ts';
import { placeFrom, textAt, type FileSet } from '../common/files.ts';
import type { CaseReport, Mismatch, Report } from '../grader/grading/report.ts';
import type { Diagnosis } from '../grader/tutor/diagnosis.ts';
import { printable } from '../sandbox/output-text.ts';

const MOST_LINES = 12;
const MOST_DETAILED_CASES = 3;
const LABEL_WIDTH = 10;

/** How the words are set: for the terminal that this process has, or for one that it cannot see. */
export interface Pen {
  paint(this: void, style: Parameters<typeof styleText>[0], text: string): string;
  wrap(this: void, text: string, indent: string): string;
}

export function wrapWithin(columns: number, text: string, indent: string): string {
  const width = Math.max(40, columns - indent.length);
  const lines = text.match(new RegExp(`\\S.{0,${width - 1}}(?=\\s|$)|\\S+`, 'g')) ?? [];
  return lines.map((line) => indent + line).join('\n');
}

export const PLAIN: Pen = {
  paint: (_, text) => text,
  wrap: (text, indent) => wrapWithin(80, text, indent),
};

function labelled(
  pen: Pen,
  label: string,
  text: string | undefined,
  mostLines = MOST_LINES,
): string[] {
  if (!text) {
    return [];
  }
  const lines = text.replace(/\n$/, '').split('\n');
  const shown = lines
    .slice(0, mostLines)
    .map((line) => (line.length > 300 ? `${line.slice(0, 300)}…` : line));
  if (lines.length > mostLines) {
    shown.push(pen.paint('dim', `… ${lines.length - mostLines} more lines`));
  }
  return shown.map(
    (line, index) =>
      `      ${pen.paint('dim', (index === 0 ? label : '').padEnd(LABEL_WIDTH))}${line}`,
  );
}

/** Of many lines, as against a value that a driver observed. */
function isText(label: string): boolean {
  return label === 'output' || label.startsWith('file ');
}

function renderDifference(pen: Pen, { label, firstDifference }: Mismatch): string[] {
  const { line, column, context, expected, actual } = firstDifference;
  const where = isText(label) ? `, at line ${line}, column ${column}` : '';
  return [
    `      The first difference${where}:`,
    ...labelled(pen, 'expected', context + pen.paint('green', expected || '(nothing more)')),
    ...labelled(pen, 'got', context + pen.paint('red', actual || '(nothing more)')),
    ...labelled(pen, '', `${' '.repeat(Array.from(context).length)}^`),
  ];
}

function renderMismatch(pen: Pen, mismatch: Mismatch): string[] {
  const { label, expected, actual, reason } = mismatch;
  const plainToSee =
    actual === '' || [expected, actual].every((text) => /^[!-~]{1,12}$/.test(text));
  return [
    ...labelled(pen, 'checking', label === 'output' ? undefined : label),
    ...labelled(pen, 'expected', expected || '(nothing)'),
    ...labelled(pen, 'got', actual || '(nothing)'),
    ...(reason === undefined ? [] : [pen.wrap(reason, '      ')]),
    ...(reason !== undefined ||
    plainToSee ||
    (!isText(label) && mismatch.firstDifference.column === 1)
      ? []
      : renderDifference(pen, mismatch)),
  ];
}

/** Input is underlined, a line at a time so that the style ends with each. */
function renderTerminal(pen: Pen, pieces: NonNullable<CaseReport['terminal']>): string {
  return pieces
    .map(({ isInput, text }) =>
      isInput ? text.replaceAll(/.+/g, (line) => pen.paint('underline', line)) : text,
    )
    .join('');
}

function renderDetails(pen: Pen, report: CaseReport): string[] {
  const { args, files, terminal, message } = report;
  const isShownBelow = terminal !== undefined || report.mismatch?.label === 'output';
  return [
    ...labelled(pen, 'command', args && commandLine(args)),
    ...(files ?? []).flatMap(({ name, start }) => labelled(pen, 'file', `${name}\n${start}`)),
    ...labelled(pen, 'input', report.input),
    ...labelled(pen, 'terminal', terminal && renderTerminal(pen, terminal)),
    ...labelled(pen, 'printed', isShownBelow ? undefined : report.stdout),
    ...labelled(pen, 'stderr', report.stderr),
    ...(report.mismatch ? renderMismatch(pen, report.mismatch) : []),
    ...(message ? [pen.wrap(message, '      ')] : []),
    ...(report.note ? [pen.paint('cyan', pen.wrap(report.note, '      '))] : []),
  ];
}

function renderCases(pen: Pen, cases: CaseReport[]): string[] {
  const detailed = cases
    .filter(({ hidden, outcome }) => !hidden && outcome !== 'passed')
    .slice(0, MOST_DETAILED_CASES);
  return cases.flatMap((report) => {
    const { name, hidden, outcome } = report;
    const mark =
      outcome === 'passed'
        ? pen.paint('green', '✓')
        : outcome === 'skipped'
          ? pen.paint('dim', '-')
          : pen.paint('red', '✗');
    const why =
      outcome === 'passed'
        ? ''
        : `: ${pen.paint(outcome === 'skipped' ? 'dim' : 'red', outcome.replace('-', ' '))}`;
    const line = `  ${mark} ${printable(name)}${hidden ? pen.paint('dim', ' (hidden)') : ''}${why}`;
    return [line, ...(detailed.includes(report) ? renderDetails(pen, report) : [])];
  });
}

function renderDiagnosis(pen: Pen, diagnosis: Diagnosis, sources: FileSet): string[] {
  const { severity, file, line, title, explanation, evidence, mend = [] } = diagnosis;
  const isAlone = Object.keys(sources).length === 1;
  const where = line === null ? '' : `${isAlone ? 'Line' : `${file}, line`} ${line}: `;
  const quoted = textAt(sources, placeFrom(diagnosis));
  // The explanation already quotes what the other tools say.
  const checkers = evidence.filter(({ message }) => !explanation.includes(message));
  return [
    '',
    `  ${pen.paint(['bold', severity === 'error' ? 'red' : 'yellow'], severity)} ${pen.paint('bold', where + title)}`,
    ...(quoted === undefined
      ? []
      : [`    ${pen.paint('dim', `${line} |`)} ${printable(quoted.trim(), 200)}`]),
    pen.wrap(explanation, '    '),
    ...mend.map((one) =>
      pen.paint(
        'green',
        `    mend ${isAlone ? '' : `${one.file}:`}${one.line} | ${printable(one.text.trim(), 200) || '(nothing)'}`,
      ),
    ),
    ...checkers.map(({ tool, line: seenOn, message }) =>
      pen.paint(
        'dim',
        pen.wrap(`${tool}${seenOn === null ? '' : `, line ${seenOn}`}: ${message}`, '    '),
      ),
    ),
  ];
}

function heading(pen: Pen, name: string, { verdict }: Report, summary: string): string {
  const words = verdict === 'compile-error' ? 'not run' : verdict;
  return `${pen.paint('bold', printable(name))}: ${pen.paint(['bold', verdict === 'passed' ? 'green' : 'red'], words)}${summary}`;
}

export function renderGrade(name: string, report: Report, sources: FileSet, pen: Pen): string {
  const built = report.verdict !== 'compile-error';
  const passed = report.cases.filter(({ outcome }) => outcome === 'passed').length;
  // Rounded down, so that 100% always means every case.
  const summary = `, ${passed} of ${report.cases.length} cases, score ${Math.floor(report.score * 100 + 1e-9)}%`;
  return [
    heading(pen, name, report, built ? summary : ''),
    ...(built ? renderCases(pen, report.cases) : []),
    ...report.diagnoses.flatMap((diagnosis) => renderDiagnosis(pen, diagnosis, sources)),
  ].join('\n');
}

export function renderRun(name: string, report: Report, sources: FileSet, pen: Pen): string {
  const [run] = report.cases;
  const outcome = run && report.verdict === 'failed' ? `, ${run.outcome.replace('-', ' ')}` : '';
  const status = run?.exitCode ? `, exit status ${run.exitCode}` : '';
  return [
    heading(pen, name, report, outcome + status),
    ...labelled(pen, 'printed', run?.stdout, Infinity),
    ...labelled(pen, 'stderr', run?.stderr, Infinity),
    ...report.diagnoses.flatMap((diagnosis) => renderDiagnosis(pen, diagnosis, sources)),
  ].join('\n');
}
