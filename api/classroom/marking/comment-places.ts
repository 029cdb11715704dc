// Where in their counted attempt each student made each mistake.
import { LONE_SOURCE, type Place } from '../../../common/files.ts';
import type { Prisma } from '../../database/generated/client.ts';
import { storedDiagnoses } from '../submissions/stored-reports.ts';

export interface MistakePlace extends Place {
  misconception: string;
  userId: string;
  submissionId: string;
}

interface CountedAttempt {
  userId: string;
  submissionId: string;
  diagnoses: unknown;
  files: string[];
}

/**
 * One for each student and misconception: that of the first diagnosis with a line in their own files.
 * A mistake with no such line goes at the top of their first file.
 */
function placesIn({ diagnoses, files, ...whose }: CountedAttempt): MistakePlace[] {
  const groups = Map.groupBy(storedDiagnoses(diagnoses), ({ misconception }) => misconception);
  return [...groups].flatMap(([misconception, group]) => {
    const [place = { file: files[0] ?? LONE_SOURCE, line: 1 }] = group.flatMap(
      ({ file = LONE_SOURCE, line }) => (line && files.includes(file) ? { file, line } : []),
    );
    return misconception === null ? [] : { ...whose, misconception, ...place };
  });
}

/** It goes by the diagnoses that staff see, which are a pinpoint's if one found the line. */
export async function mistakePlaces(
  prisma: Prisma.TransactionClient,
  itemId: string,
): Promise<MistakePlace[]> {
  const attempts = await prisma.$queryRaw<CountedAttempt[]>`
    SELECT grade."userId", grade."submissionId",
      COALESCE(NULLIF(pinpoint.diagnoses, 'null'), result.report -> 'diagnoses') AS diagnoses,
      ARRAY(
        SELECT name FROM "SubmissionFile" WHERE "submissionId" = submission.id ORDER BY name
      ) AS files
    FROM "Grade" grade
    JOIN "Submission" submission ON submission.id = grade."submissionId"
    JOIN "Membership" member
      ON member."courseId" = submission."courseId" AND member."userId" = grade."userId"
    JOIN "Result" result ON result.id = submission."resultId"
    LEFT JOIN "Pinpoint" pinpoint ON pinpoint."resultId" = result.id
    WHERE grade."itemId" = ${itemId}::uuid AND member.role = 'student' AND member."droppedAt" IS NULL`;
  return attempts.flatMap(placesIn);
}
