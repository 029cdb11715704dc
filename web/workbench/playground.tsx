// Any program, run under the checkers or drawn.
import { useRef, type JSX } from 'react';
import { splitArguments } from '../../common/command-line.ts';
import { PLAYGROUND } from '../../common/drafts.ts';
import { loneSource } from '../../common/files.ts';
import { WorkbenchExamplesDocument } from '../api/operations.generated.ts';
import { useAnswer } from '../api/queries.ts';
import { Field } from '../ui/field.tsx';
import { asWords } from '../ui/format.ts';
import { useTitle } from '../ui/location.ts';
import { Empty } from '../ui/states.tsx';
import { CodePane, type CodePaneHandle } from './code-pane.tsx';
import { useFilesDraft } from './drafts/use-files-draft.ts';
import { ArgumentsField, InputField, TrialResult, TrialStatus } from './trial.tsx';
import { useDraft } from './use-draft.ts';
import { useDrawingOff, useTrial } from './use-trial.ts';

const STARTER = `#include <stdio.h>
#include <stdlib.h>

int main(void)
{
    int *squares = malloc(4 * sizeof *squares);
    if (squares == NULL) {
        return 1;
    }
    for (int i = 0; i < 4; i++) {
        squares[i] = i * i;
    }
    int *last = squares + 3;
    printf("The last is %d.\\n", *last);
    free(squares);
    return 0;
}
`;

function Examples({ onChoose }: { onChoose: (source: string) => void }): JSX.Element {
  const all = useAnswer(WorkbenchExamplesDocument, {}).data?.misconceptions.nodes ?? [];
  const examples = all.filter(({ faulty }) => faulty.length > 0);
  return (
    <Field label="Look at a classic mistake">
      <select
        defaultValue=""
        onChange={({ target }) =>
          onChoose(examples.find(({ id }) => id === target.value)?.faulty[0] ?? STARTER)
        }
      >
        <option value="" disabled>
          Choose one
        </option>
        {[...Map.groupBy(examples, ({ group }) => group)].map(([group, members]) => (
          <optgroup key={group} label={asWords(group)}>
            {members.map(({ id, title }) => (
              <option key={id} value={id}>
                {title.replaceAll('`', '')}
              </option>
            ))}
          </optgroup>
        ))}
      </select>
    </Field>
  );
}

export function Playground(): JSX.Element {
  useTitle('Playground');
  const draft = useFilesDraft({ slug: PLAYGROUND }, loneSource(STARTER));
  const stdin = useDraft('playground-stdin', '');
  const args = useDraft('playground-args', '');
  const pane = useRef<CodePaneHandle>(null);
  const panel = useRef<HTMLElement>(null);
  const trial = useTrial();
  const offBecause = useDrawingOff();
  const program = { files: draft.files, args: splitArguments(args.text), stdin: stdin.text };
  function tryIt(way: 'run' | 'trace'): void {
    trial.mutate({ way, program });
    panel.current?.scrollIntoView({ block: 'nearest' });
  }
  return (
    <div className="page wide workspace">
      <h1>Playground</h1>
      <div className="desk">
        <section className="card desk-panel stack" ref={panel} aria-label="Input and results">
          <div className="fields">
            <InputField stdin={stdin} />
            <ArgumentsField args={args} />
            <Examples onChoose={(source) => draft.replace(loneSource(source), 'an example')} />
          </div>
          {trial.isIdle && (
            <Empty title="Try any C program">
              Run checks its memory and explains what goes wrong. Draw shows its boxes and arrows,
              line by line. Nothing here is graded.
            </Empty>
          )}
          <TrialResult
            {...{ trial, program }}
            onGoToLine={(place) => pane.current?.goToLine(place)}
          />
        </section>
        <CodePane
          ref={pane}
          draft={draft}
          starter={loneSource(STARTER)}
          fileName="program.c"
          diagnosed={trial.data}
          actions={[
            { label: 'Run', isBusy: trial.isPending, act: () => tryIt('run') },
            { label: 'Draw', isBusy: trial.isPending, offBecause, act: () => tryIt('trace') },
          ]}
        />
        <TrialStatus trial={trial} />
      </div>
    </div>
  );
}
