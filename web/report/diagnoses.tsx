import type { JSX } from 'react';
import {
  LONE_SOURCE,
  placeFrom,
  placeInWords,
  textAt,
  type FileSet,
  type Place,
} from '../../common/files.ts';
import type {
  EvidenceTool,
  ReportDiagnosisFragment as Diagnosis,
} from '../api/operations.generated.ts';
import type { LineMark } from '../code/line-marks.ts';
import { Highlighted } from '../ui/highlighted.tsx';
import { Badge } from '../ui/marks.tsx';
import { Markdown, WithCode } from '../ui/text.tsx';
import { Mend } from './mend.tsx';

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
  return diagnoses.flatMap((diagnosis) => {
    const place = placeFrom(diagnosis);
    const note = `${diagnosis.proven ? 'Proven line. ' : ''}${diagnosis.title.replaceAll('`', '')}`;
    return place ? { ...place, tone: toneOf(diagnosis), note } : [];
  });
}

interface Props {
  /** As they were when the diagnoses were made. */
  files: FileSet;
  onGoToLine?: ((place: Place) => void) | undefined;
}

function DiagnosisCard({
  diagnosis,
  files,
  onGoToLine,
}: Props & { diagnosis: Diagnosis }): JSX.Element {
  const { severity, title, explanation, evidence, lesson, proven, mend } = diagnosis;
  const place = placeFrom(diagnosis);
  const code = textAt(files, place)?.trim();
  const said = evidence.map((one) => {
    const seen = placeFrom(one);
    return `${TOOL_NAMES[one.tool]}${seen ? `, ${placeInWords(seen)}` : ''}: ${one.message}`;
  });
  return (
    <li className={`notice ${toneOf(diagnosis)} stack tight`}>
      <p>
        <strong>
          {severity === 'WARNING' && 'Warning. '}
          {place &&
            `${place.file === LONE_SOURCE ? 'Line' : `${place.file}, line`} ${place.line}: `}
          <WithCode text={title} />
        </strong>{' '}
        {proven && <Badge tone="good">Proven</Badge>}
      </p>
      {code && (
        <pre>
          <Highlighted code={code} />
        </pre>
      )}
      <p>
        <WithCode text={explanation} />{' '}
        {place && onGoToLine && (
          <button type="button" className="link" onClick={() => onGoToLine(place)}>
            Go to {placeInWords(place)}
          </button>
        )}
      </p>
      <Mend mend={mend} files={files} />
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
