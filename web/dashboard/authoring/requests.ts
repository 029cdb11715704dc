// What the authoring page asks of the server, where that takes more than one request.
import { z } from 'zod/mini';
import { ask, present, send } from '../../api/client.ts';
import { finished } from '../../api/jobs.ts';
import {
  AuthoringPublicationAwaitedDocument,
  AuthoringPublishDocument,
  AuthoringVerificationAwaitedDocument,
  AuthoringVerifyDocument,
  type AuthoringVerificationFragment,
  type PublishExerciseInput,
  type VerifyExerciseInput,
} from '../../api/operations.generated.ts';
import { folderSchema } from './drafts.ts';
import { problemsIn, type Problems } from './problems.ts';

const LARGEST_UPLOAD_MIB = 16;

const importSchema = z.object({
  exercises: z.array(
    z.object({
      name: z.string(),
      slug: z.string(),
      files: z.nullable(folderSchema),
      notes: z.array(z.string()),
    }),
  ),
});

export type Imported = z.infer<typeof importSchema>['exercises'][number];
export type Verification = Pick<AuthoringVerificationFragment, 'problems' | 'answers'>;

function problemsOrThrow(error: unknown): Problems {
  const problems = problemsIn(error);
  if (problems.length === 0) {
    throw error;
  }
  return problems;
}

export async function importFrom(file: File): Promise<Imported[]> {
  if (file.size > LARGEST_UPLOAD_MIB * 1024 * 1024) {
    throw new Error(`${file.name} is larger than ${LARGEST_UPLOAD_MIB} MiB. Export it in parts.`);
  }
  const form = new FormData();
  form.append('source', file);
  return importSchema.parse(await (await send('v1/exercise-imports', form)).json()).exercises;
}

export async function verify(input: VerifyExerciseInput): Promise<Verification> {
  try {
    return await finished(
      (await ask(AuthoringVerifyDocument, { input })).verifyExercise,
      async (id) => (await ask(AuthoringVerificationAwaitedDocument, { id })).verification,
    );
  } catch (error) {
    return { problems: problemsOrThrow(error), answers: [] };
  }
}

async function awaitPublication(input: PublishExerciseInput): Promise<Problems> {
  let publication = present((await ask(AuthoringPublishDocument, { input })).publishExercise);
  while (publication.status === 'QUEUED' || publication.status === 'RUNNING') {
    const { id } = publication;
    publication = present((await ask(AuthoringPublicationAwaitedDocument, { id })).publication);
  }
  if (publication.status === 'ERRORED') {
    throw new Error('It could not be verified, through no fault of yours. Try again.');
  }
  return publication.problems;
}

/** Returns what kept it from being published, which is nothing if it was. */
export function publish(input: PublishExerciseInput): Promise<Problems> {
  return awaitPublication(input).catch(problemsOrThrow);
}
