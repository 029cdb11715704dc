// The exercise as a student would have it, with an editor to try an answer in.
import { useMutation, useQuery } from '@tanstack/react-query';
import { useRef, useState, type JSX } from 'react';
import type { FileSet } from '../../../common/files.ts';
import { ask, present } from '../../api/client.ts';
import { fileSetOf } from '../../api/files.ts';
import {
  AuthoringPreviewDocument,
  type AuthoringPreviewMutation,
} from '../../api/operations.generated.ts';
import { headlineOf, ReportView } from '../../report/report.tsx';
import { Loaded, Loading, Problem } from '../../ui/states.tsx';
import { Markdown } from '../../ui/text.tsx';
import { FileEditors, type FileEditorsHandle } from '../../workbench/file-editors.tsx';
import { Task } from '../../workbench/task.tsx';
import '../../workbench/workbench.css';
import { problemsIn } from './problems.ts';
import { verify } from './requests.ts';
import { ProblemList } from './verification.tsx';

interface Props {
  files: FileSet;
  onOpen: (path: string) => void;
}

function StudentDesk({
  files,
  onOpen,
  preview: { exercise, hints },
}: Props & { preview: NonNullable<AuthoringPreviewMutation['previewExercise']> }): JSX.Element {
  const [answer, setAnswer] = useState(() => fileSetOf(exercise.starterFiles));
  const editors = useRef<FileEditorsHandle>(null);
  const grading = useMutation({ mutationFn: () => verify({ files, answer }) });
  const [tried] = grading.data?.answers ?? [];
  const problems = grading.data?.problems ?? [];
  return (
    <div className="columns">
      <section className="stack" aria-label="The task">
        <Task exercise={exercise}>
          {hints.map((text, index) => (
            <details key={index}>
              <summary>Hint {index + 1}</summary>
              <Markdown text={text} topLevel={3} />
            </details>
          ))}
        </Task>
      </section>
      <section className="stack" aria-label="An answer">
        <div className="stack tight preview-code">
          <FileEditors
            ref={editors}
            files={answer}
            provided={fileSetOf(exercise.providedFiles)}
            diagnosed={
              tried && { files: fileSetOf(tried.files), diagnoses: tried.report.diagnoses }
            }
            onChange={setAnswer}
          />
        </div>
        <p className="row">
          <button
            type="button"
            aria-disabled={grading.isPending}
            onClick={() => grading.isPending || grading.mutate()}
          >
            Submit as a student
          </button>
          <small>This counts as nobody’s attempt.</small>
        </p>
        {grading.isPending && <Loading>Grading…</Loading>}
        <Problem error={grading.error} />
        {problems.length > 0 && <ProblemList problems={problems} onOpen={onOpen} />}
        {tried && (
          <>
            <h3>{headlineOf(tried.report, 'case')}</h3>
            <ReportView
              report={tried.report}
              files={fileSetOf(tried.files)}
              onGoToLine={(place) => editors.current?.goToLine(place)}
            />
          </>
        )}
      </section>
    </div>
  );
}

export function Preview(props: Props): JSX.Element {
  const { files, onOpen } = props;
  const query = useQuery({
    queryKey: ['preview', files],
    queryFn: async () =>
      present((await ask(AuthoringPreviewDocument, { input: { files } })).previewExercise),
    staleTime: 'static',
    gcTime: 0,
  });
  const problems = problemsIn(query.error);
  if (problems.length > 0) {
    return <ProblemList problems={problems} onOpen={onOpen} />;
  }
  return <Loaded query={query}>{(preview) => <StudentDesk {...props} preview={preview} />}</Loaded>;
}
