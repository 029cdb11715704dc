import type { JSX } from 'react';
import type {
  EvidenceTool,
  ReportDiagnosisFragment as Diagnosis,
} from '../api/operations.generated.ts';
import type { LineMark } from '../code/line-marks.ts';
import { Highlighted } from '../ui/highlighted.tsx';
import { Markdown, WithCode } from '../ui/text.tsx';

const TOOL_NAMES: Record<EvidenceTool, string> = {
  GCC: 'gcc',
  ANALYSER: "gcc's analyser",
  LINKER: 'The linker',
  ASAN: 'AddressSanitizer',
  UBSAN: 'UndefinedBehaviorSanitizer',
  VALGRIND: 'valgrind',
  POINTERLAB: 'Pointerlab',
};

function toneOf({ severity }: Diagnosis): LineMark['tone'] {
  return severity === 'ERROR' ? 'bad' : 'warn';
}

export function marksOf(diagnoses: Diagnosis[]): LineMark[] {
  return diagnoses.flatMap((diagnosis) =>
    diagnosis.line === null
      ? []
      : {
          line: diagnosis.line,
          tone: toneOf(diagnosis),
          note: diagnosis.title.replaceAll('`', ''),
        },
  );
}

interface Props {
  /** As it was when the diagnoses were made. */
  source: string;
  onGoToLine?: ((line: number) => void) | undefined;
}

function DiagnosisCard({
  diagnosis,
  source,
  onGoToLine,
}: Props & { diagnosis: Diagnosis }): JSX.Element {
  const { severity, line, title, explanation, evidence, lesson } = diagnosis;
  const code = line === null ? undefined : source.split('\n')[line - 1]?.trim();
  const said = evidence.map(
    (one) =>
      `${TOOL_NAMES[one.tool]}${one.line === null ? '' : `, line ${one.line}`}: ${one.message}`,
  );
  return (
    <li className={`notice ${toneOf(diagnosis)} stack tight`}>
      <p>
        <strong>
          {severity === 'WARNING' && 'Warning. '}
          {line !== null && `Line ${line}: `}
          <WithCode text={title} />
        </strong>
      </p>
      {code && (
        <pre>
          <Highlighted code={code} />
        </pre>
      )}
      <p>
        <WithCode text={explanation} />{' '}
        {line !== null && onGoToLine && (
          <button type="button" className="link" onClick={() => onGoToLine(line)}>
            Go to line {line}
          </button>
        )}
      </p>
      {lesson && (
        <details>
          <summary>The idea behind it</summary>
          <Markdown text={lesson.lesson} topLevel={4} />
        </details>
      )}
      {said.length > 0 && (
        <details>
          <summary>What the tools said</summary>
          <pre>{said.join('\n')}</pre>
        </details>
      )}
    </li>
  );
}

export function Diagnoses({
  diagnoses,
  ...rest
}: Props & { diagnoses: Diagnosis[] }): JSX.Element | null {
  return diagnoses.length === 0 ? null : (
    <ul className="bare stack" aria-label="Diagnoses">
      {diagnoses.map((diagnosis, index) => (
        <DiagnosisCard key={index} diagnosis={diagnosis} {...rest} />
      ))}
    </ul>
  );
}
