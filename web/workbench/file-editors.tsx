// An editor for each file, behind tabs. All stay alive, so that each keeps its cursor and history.
import { useEffect, useId, useImperativeHandle, useRef, useState, type JSX, type Ref } from 'react';
import { LONE_SOURCE, type FileSet, type Place } from '../../common/files.ts';
import type { ReportDiagnosisFragment as Diagnosis } from '../api/operations.generated.ts';
import { Editor, type EditorHandle } from '../code/editor.tsx';
import { FileLabel } from '../code/file-label.tsx';
import { lineMap } from '../code/line-map.ts';
import type { LineMark } from '../code/line-marks.ts';
import { marksOf } from '../report/diagnoses.tsx';
import { TabList, tabPanel } from '../ui/tabs.tsx';

export interface Diagnosed {
  files: FileSet;
  diagnoses: Diagnosis[];
}

export interface FileEditorsHandle {
  /** The line is counted in the code that was diagnosed. */
  goToLine(place: Place): void;
  open(name: string): void;
}

/** Where a line that was diagnosed is now. It is nowhere once the line itself is changed. */
function follower(before: FileSet, now: FileSet): (place: Place) => number | undefined {
  const maps = new Map<string, Map<number, number>>();
  return ({ file, line }) => {
    const map = maps.get(file) ?? lineMap(before[file] ?? '', now[file] ?? '');
    maps.set(file, map);
    return map.get(line);
  };
}

/** Only the exercise's header comes with one file of any name, and the task shows that. */
function needsTabs(files: FileSet): boolean {
  return Object.keys(files).some((name) => ![LONE_SOURCE, 'exercise.h'].includes(name));
}

export function FileEditors({
  files,
  provided,
  diagnosed,
  onChange,
  ref,
}: {
  files: FileSet;
  provided: FileSet;
  diagnosed: Diagnosed | undefined;
  onChange: (files: FileSet) => void;
  ref: Ref<FileEditorsHandle>;
}): JSX.Element {
  const id = useId();
  const hasTabs = needsTabs({ ...files, ...provided });
  const shown = hasTabs ? { ...files, ...provided } : files;
  const names = Object.keys(shown);
  const editors = useRef(new Map<string, EditorHandle | null>());
  const [chosen, setChosen] = useState('');
  const [wanted, setWanted] = useState<Place & { way: keyof EditorHandle }>();
  const open = chosen in shown ? chosen : (names[0] ?? '');

  const follow = follower({ ...provided, ...diagnosed?.files }, shown);
  const diagnoses = diagnosed?.diagnoses;
  const marks = marksOf(diagnoses ?? []).flatMap((mark): LineMark[] => {
    const line = follow(mark);
    return line === undefined ? [] : [{ ...mark, line }];
  });
  const marksIn = (name: string): LineMark[] => marks.filter(({ file }) => file === name);

  function reveal(place: Place, way: keyof EditorHandle): void {
    setChosen(place.file);
    setWanted({ ...place, way });
  }
  // In an effect, since an editor can scroll and take the focus only once its tab is shown.
  useEffect(() => wanted && editors.current.get(wanted.file)?.[wanted.way](wanted.line), [wanted]);

  // When a result arrives, unless the student has gone on typing.
  const [seen, setSeen] = useState<Diagnosis[]>();
  if (seen !== diagnoses) {
    setSeen(diagnoses);
    const isAsDiagnosed = Object.entries(files).every(([name, text]) =>
      diagnosed?.files[name]?.startsWith(text),
    );
    if (marks[0] && isAsDiagnosed) {
      reveal(marks[0], 'showLine');
    }
  }

  useImperativeHandle(ref, () => ({
    goToLine: (place) => reveal({ ...place, line: follow(place) ?? place.line }, 'goToLine'),
    open: setChosen,
  }));

  return (
    <>
      {hasTabs && (
        <TabList
          id={id}
          label="Files"
          chosen={open}
          onChoose={setChosen}
          tabs={names.map((name) => ({
            name,
            label: <FileLabel name={name} marks={marksIn(name)} isProvided={name in provided} />,
          }))}
        />
      )}
      <div className="file-editors" {...(hasTabs && tabPanel(id, open))}>
        {names.map((name) => (
          <div key={name} hidden={name !== open}>
            <Editor
              ref={(editor) => void editors.current.set(name, editor)}
              label={name === LONE_SOURCE ? 'Your code' : `The code of ${name}`}
              value={shown[name] ?? ''}
              isReadOnly={name in provided}
              marks={marksIn(name)}
              onChange={(typed) => onChange({ ...files, [name]: typed })}
            />
          </div>
        ))}
      </div>
    </>
  );
}
