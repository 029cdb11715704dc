// What is being marked: the code with its comments, how the tests went, and what has changed.
import { useRef, useState, type JSX } from 'react';
import { flushSync } from 'react-dom';
import { fileSetOf } from '../../api/files.ts';
import type { AttemptPartsFragment as Attempt } from '../../api/operations.generated.ts';
import { AttemptResult, statusOf } from '../../attempts/attempt-result.tsx';
import { useAttempt } from '../../attempts/use-attempt.ts';
import { Changes } from '../../code/changes.tsx';
import { focusLine } from '../../code/listing.tsx';
import { Loaded } from '../../ui/states.tsx';
import { Tabs, type Tab } from '../../ui/tabs.tsx';
import { CommentedCode } from '../comments/commented-code.tsx';
import { useKeys } from './keys.tsx';

type View = 'code' | 'result' | 'changes';

const FILE_TABS = '[role=tabpanel] [role=tab]';

function ChangesSince({ markedId, attempt }: { markedId: string; attempt: Attempt }): JSX.Element {
  return (
    <Loaded query={useAttempt(markedId)}>
      {(marked) => (
        <Changes
          label="Changes since it was marked"
          before={fileSetOf(marked.files)}
          after={fileSetOf(attempt.files)}
        />
      )}
    </Loaded>
  );
}

export function WorkPane({
  attempt,
  markedId,
}: {
  attempt: Attempt;
  /** The attempt that the stored mark is of. */
  markedId: string | undefined;
}): JSX.Element {
  const [view, setView] = useState<View>('code');
  const tabs: Tab<View>[] = [
    { name: 'code', label: 'Code', content: <CommentedCode submissionId={attempt.id} /> },
    {
      name: 'result',
      label: `Tests: ${statusOf(attempt)}`,
      content: <AttemptResult attempt={attempt} />,
    },
  ];
  if (markedId !== undefined && markedId !== attempt.id) {
    const content = <ChangesSince markedId={markedId} attempt={attempt} />;
    tabs.push({ name: 'changes', label: 'Changes since it was marked', content });
  }
  const whole = useRef<HTMLDivElement>(null);
  useKeys({
    c() {
      flushSync(() => setView('code'));
      const lines = [...(whole.current?.querySelectorAll<HTMLElement>('.line') ?? [])];
      // Someone who has scrolled down means a line that they can see.
      const first = lines.findIndex((line) => line.getBoundingClientRect().top >= 0);
      focusLine(whole.current, first > 0 ? first + 1 : undefined);
    },
    f() {
      flushSync(() => setView('code'));
      const files = [...(whole.current?.querySelectorAll<HTMLElement>(FILE_TABS) ?? [])];
      const open = files.findIndex(({ ariaSelected }) => ariaSelected === 'true');
      files[(open + 1) % files.length]?.click();
    },
    v: () => setView(tabs[tabs.findIndex(({ name }) => name === view) + 1]?.name ?? 'code'),
  });
  return (
    <div ref={whole}>
      <Tabs label="The work" tabs={tabs} chosen={view} onChoose={setView} />
    </div>
  );
}
