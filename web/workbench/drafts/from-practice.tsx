// A link from practice to an assignment brings the code along.
import { useMutation } from '@tanstack/react-query';
import { useEffect, type JSX } from 'react';
import { sameFiles, type FileSet } from '../../../common/files.ts';
import { ask } from '../../api/client.ts';
import { fileSetOf } from '../../api/files.ts';
import { DraftLatestAttemptDocument } from '../../api/operations.generated.ts';
import { useViewer } from '../../session/viewer.ts';
import { useQueryValue, withQuery } from '../../ui/location.ts';
import { Problem } from '../../ui/states.tsx';
import { keeperOf } from './keepers.ts';
import { fittedTo, type FilesDraft } from './use-files-draft.ts';

export function bringingPractice(path: string): string {
  return withQuery(path, { from: 'practice' });
}

/** What the practice page shows: its draft, or else the latest attempt. */
async function practiceCode(userId: string, slug: string): Promise<FileSet | undefined> {
  const keeper = keeperOf(userId, { slug });
  await keeper.refresh();
  const { code, failure } = keeper.store.get();
  if (code) {
    return code.text;
  }
  if (failure) {
    throw failure;
  }
  const { submissions } = await ask(DraftLatestAttemptDocument, { userId, exercise: slug });
  const [latest] = submissions?.nodes ?? [];
  return latest?.assignmentId === null ? fileSetOf(latest.files) : undefined;
}

/** Render it once the draft is open, so that what is already there can be set aside. */
export function FromPractice({
  slug,
  starter,
  draft,
}: {
  slug: string;
  starter: FileSet;
  draft: FilesDraft;
}): JSX.Element {
  const { id } = useViewer();
  const [from, setFrom] = useQueryValue('from');
  const { mutate: bring, error } = useMutation({
    mutationFn: () => practiceCode(id, slug),
    onSuccess(code) {
      const files = fittedTo(starter, code ?? {});
      if (!sameFiles(files, starter)) {
        draft.replace(files, 'your practice code', { isOwnWork: true });
      }
    },
  });
  useEffect(() => {
    if (from === 'practice') {
      // At once, or Back and a reload would bring it again, over what they have written since.
      setFrom(undefined);
      bring();
    }
  }, [from, setFrom, bring]);
  return <Problem error={error && 'Your practice code could not be fetched.'} onRetry={bring} />;
}
