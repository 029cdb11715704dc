import { useMutation, type UseMutationResult } from '@tanstack/react-query';
import { useEffect, useRef, useState } from 'react';
import { z } from 'zod/mini';
import { sameFiles, type FileSet } from '../../common/files.ts';
import { ApiError, ask, present } from '../api/client.ts';
import { fileSetOf } from '../api/files.ts';
import { newKey } from '../api/idempotency.ts';
import { SubmitDocument, type SubmitInput } from '../api/operations.generated.ts';
import { noteResult, shouldRetry } from '../api/queries.ts';
import { rememberAttempt, useAttempt } from '../attempts/use-attempt.ts';
import { useViewer } from '../session/viewer.ts';
import { recall, remember } from '../storage/storage.ts';
import { storedFilesSchema } from '../storage/stored-files.ts';

/** A connection can die without a word, and the Submit button would then stay busy for minutes. */
const PATIENCE_MS = 30_000;
const LOOK_AGAIN_MS = 10_000;

/**
 * A submission that has had no answer. Its key is used again for the same code, even after a
 * reload, so that it cannot cost two attempts. `latestId` is that of the attempt before it.
 */
const unansweredSchema = z.object({
  source: storedFilesSchema,
  key: z.string(),
  latestId: z.optional(z.string()),
});

type Unanswered = z.infer<typeof unansweredSchema>;

interface Submitter {
  /** Takes files, and gives the id of the submission. */
  submitting: UseMutationResult<string, Error, FileSet>;
  /** Whether code that was sent on an earlier visit never arrived. */
  isOwed: boolean;
  /** Whether what was last sent may have arrived, though nothing shows it yet. */
  isInDoubt: boolean;
}

export function useSubmit(
  target: Omit<SubmitInput, 'source' | 'files'>,
  latestId: string | undefined,
): Submitter {
  const name = `unanswered:${useViewer().id}:${target.assignment ?? 'practice'}:${target.exercise}`;
  const [earlier] = useState(() => recall(name, unansweredSchema));
  const isMissing = earlier !== undefined && earlier.latestId === latestId;
  const unanswered = useRef(isMissing ? earlier : undefined);

  function keep(next: Unanswered | undefined): void {
    unanswered.current = next;
    remember(name, next);
  }
  function keyFor(files: FileSet): string {
    if (unanswered.current && sameFiles(unanswered.current.source, files)) {
      return unanswered.current.key;
    }
    const key = newKey();
    keep({ source: files, key, latestId });
    return key;
  }

  const submitting = useMutation({
    async mutationFn(files: FileSet) {
      const variables = { input: { ...target, files }, key: keyFor(files) };
      const { submit } = await ask(SubmitDocument, variables, AbortSignal.timeout(PATIENCE_MS));
      const attempt = present(submit);
      rememberAttempt(attempt);
      return attempt.id;
    },
    retry: shouldRetry,
    onSettled(_, error) {
      if (error === null || (error instanceof ApiError && error.isFinal)) {
        keep(undefined);
      }
      // Even with no answer it may have arrived, and used an attempt.
      void noteResult();
    },
  });

  const { error, reset } = submitting;
  const isInDoubt = error instanceof ApiError && error.isPassing;
  const newest = useAttempt(isInDoubt ? latestId : undefined).data;
  useEffect(() => {
    const sent = unanswered.current;
    if (
      newest &&
      sent &&
      newest.id !== sent.latestId &&
      sameFiles(fileSetOf(newest.files), sent.source)
    ) {
      unanswered.current = undefined;
      remember(name, undefined);
      reset();
    }
  }, [newest, name, reset]);
  useEffect(() => {
    const timer = isInDoubt ? setInterval(() => void noteResult(), LOOK_AGAIN_MS) : undefined;
    return () => clearInterval(timer);
  }, [isInDoubt]);
  return { submitting, isOwed: isMissing && submitting.isIdle, isInDoubt };
}
