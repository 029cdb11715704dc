// What verifying found, as its sender may see it. Someone who teaches can also be sitting an exam,
// and could send their answer as an exercise's solution.
import type { z } from 'zod';
import { ANY_PROGRAM, withheldFromActor } from '../assignments/withholding.ts';
import type { Context } from '../core/access.ts';
import { getPublication } from '../exercises/publications.ts';
import type { problemsSchema } from '../exercises/sent-files.ts';

type Problems = z.infer<typeof problemsSchema>;

const WITHHELD = 'the reason is withheld, because an exam of yours has diagnoses turned off.';

/** A problem with a file can name a diagnosis and its line. */
export async function problemsForActor(context: Context, problems: Problems): Promise<Problems> {
  const isWithheld =
    problems.length > 0 && (await withheldFromActor(context, ANY_PROGRAM)).includes('diagnoses');
  return problems.map((one) => (isWithheld && one.file ? { ...one, message: WITHHELD } : one));
}

export async function getShownPublication(
  context: Context,
  id: string,
  waitSeconds: number,
): ReturnType<typeof getPublication> {
  const publication = await getPublication(context, id, waitSeconds);
  return { ...publication, problems: await problemsForActor(context, publication.problems) };
}
