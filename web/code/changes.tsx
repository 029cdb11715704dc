import { structuredPatch } from 'diff';
import { Fragment, useMemo, type JSX } from 'react';
import type { FileSet } from '../../common/files.ts';
import { Empty } from '../ui/states.tsx';

const MOST_EDITS = 2000;
const THE_SAME = 'The code is the same';

function Line({ text }: { text: string }): JSX.Element | null {
  const code = text.slice(1);
  switch (text[0]) {
    case '+':
      return (
        <ins className="line marked-good" data-label="+">
          {code}
        </ins>
      );
    case '-':
      return (
        <del className="line marked-bad" data-label="−">
          {code}
        </del>
      );
    case ' ':
      return (
        <div className="line" data-label={'\u00a0'}>
          {code}
        </div>
      );
    default:
      // The note that a file does not end in a newline.
      return null;
  }
}

function FileChanges({
  label,
  before,
  after,
}: {
  label: string;
  before: string;
  after: string;
}): JSX.Element {
  const patch = useMemo(
    () =>
      structuredPatch('', '', `${before.trimEnd()}\n`, `${after.trimEnd()}\n`, '', '', {
        context: 3,
        maxEditLength: MOST_EDITS,
      }),
    [before, after],
  );
  if (!patch?.hunks.length) {
    return <Empty title={patch ? THE_SAME : 'The two have too little in common to compare'} />;
  }
  return (
    <div className="listing" role="group" aria-label={label} tabIndex={0}>
      <div>
        {patch.hunks.map(({ newStart, lines }) => (
          <Fragment key={newStart}>
            <div className="gap">From line {newStart}</div>
            {lines.map((text, index) => (
              <Line key={index} text={text} />
            ))}
          </Fragment>
        ))}
      </div>
    </div>
  );
}

/** Each file that differs. One that only one side has is compared with an empty one. */
export function Changes({
  label,
  before,
  after,
}: {
  label: string;
  before: FileSet;
  after: FileSet;
}): JSX.Element {
  const names = Object.keys({ ...before, ...after });
  const isAlone = names.length === 1;
  const changed = names.filter((name) => before[name]?.trimEnd() !== after[name]?.trimEnd());
  if (changed.length === 0) {
    return <Empty title={THE_SAME} />;
  }
  return (
    <>
      {changed.map((name) => (
        <div key={name} className="stack tight">
          {!isAlone && <span className="file-label">{name}</span>}
          <FileChanges
            label={isAlone ? label : `${label}, in ${name}`}
            before={before[name] ?? ''}
            after={after[name] ?? ''}
          />
        </div>
      ))}
    </>
  );
}
