import { z } from 'zod';
import { admitToColumn, refusal } from './access.ts';
import { gradeIn } from './courses.ts';
import { json, jsonOf, text, type Incoming } from './http.ts';
import type { Column, Grade, Site } from './model.ts';
import { gradebookPage, withLink } from './paging.ts';
import { isGradable } from './people.ts';
import { now, seconds, urlOf } from './site.ts';
import { mediaTypes, scopes } from './vocabulary.ts';

const EXTENSION = 'https://canvas.instructure.com/lti/submission';

const instant = z.iso.datetime({ offset: true });
const scoreSchema = z.object({
  userId: z.string(),
  timestamp: instant,
  activityProgress: z.enum(['Initialized', 'Started', 'InProgress', 'Submitted', 'Completed']),
  gradingProgress: z.enum(['NotReady', 'Failed', 'Pending', 'PendingManual', 'FullyGraded']),
  scoreGiven: z.number().nullish(),
  scoreMaximum: z.number().nullish(),
  comment: z.string().nullish(),
  submission: z.object({ submittedAt: instant.optional() }).optional(),
  [EXTENSION]: z
    .object({
      new_submission: z.boolean().optional(),
      preserve_score: z.boolean().optional(),
      prioritize_non_tool_grade: z.boolean().optional(),
      submission_type: z.string().optional(),
      submitted_at: instant.optional(),
    })
    .default({}),
});
type Score = z.infer<typeof scoreSchema>;

function isOnScale({ scoreGiven, scoreMaximum }: Score) {
  return typeof scoreGiven !== 'number' || (scoreGiven >= 0 && (scoreMaximum ?? 0) > 0);
}

function rescale({ scoreGiven, scoreMaximum }: Score, column: Column) {
  if (typeof scoreGiven !== 'number' || !scoreMaximum) {
    return null;
  }
  return Number(((scoreGiven * column.maximum) / scoreMaximum).toFixed(5));
}

function gradeInMoodle(site: Site, column: Column, before: Grade, score: Score): Grade {
  const stamp = Date.parse(score.timestamp);
  if (seconds(stamp) <= seconds(before.changedAt)) {
    throw refusal(site, 409, 'Refusing score with an earlier timestamp');
  }
  const ofActivity = column.link?.column === column;
  const given = score.gradingProgress === 'FullyGraded' ? rescale(score, column) : null;
  const capped = given === null || column.textOnly ? null : Math.min(given, column.maximum);
  const overridden = before.overridden && ofActivity;
  return {
    ...before,
    score: overridden ? before.score : capped,
    raw: capped,
    overridden,
    comment: score.comment || undefined,
    comments: score.comment ? [score.comment] : [],
    changedAt: ofActivity ? now(site) : stamp,
  };
}

function gradeInCanvas(site: Site, column: Column, before: Grade, score: Score): Grade {
  const extension = score[EXTENSION];
  const stamp = Date.parse(score.timestamp);
  const submittedAt = score.submission?.submittedAt ?? extension.submitted_at;
  const isNew = extension.new_submission !== false && extension.submission_type !== 'none';
  if (stamp < before.changedAt) {
    throw refusal(site, 400, 'Provided timestamp before last updated timestamp');
  }
  if (submittedAt && Date.parse(submittedAt) > now(site) + 60_000) {
    throw refusal(site, 400, 'Provided submitted_at timestamp in the future');
  }
  if (column.link?.published === false) {
    throw refusal(site, 422, 'This assignment is still unpublished');
  }
  if (isNew && before.attempts >= (column.link?.allowedAttempts ?? Infinity)) {
    throw refusal(site, 422, 'The maximum number of allowed attempts has been reached');
  }
  const isFinal = ['FullyGraded', 'PendingManual'].includes(score.gradingProgress);
  const given = isFinal ? rescale(score, column) : null;
  // `preserve_score` keeps a new score out too, and the other flag keeps any earlier score.
  const kept =
    extension.preserve_score ||
    (extension.prioritize_non_tool_grade && given !== null && before.score !== null);
  const submits = isNew && score.activityProgress !== 'Initialized';
  return {
    ...before,
    ...(kept ? {} : { score: given, overridden: false }),
    ...(score.comment
      ? { comment: score.comment, comments: [...before.comments, score.comment] }
      : {}),
    ...(submits
      ? {
          attempts: before.attempts + 1,
          submittedAt: submittedAt ?? new Date(now(site)).toISOString(),
        }
      : {}),
    changedAt: stamp,
  };
}

export function receiveScore(site: Site, request: Incoming) {
  const { course, column } = admitToColumn(site, request, [scopes.score], mediaTypes.score);
  const moodle = site.kind === 'moodle';
  const body = jsonOf(request);
  site.scores.push(body);
  const { data: score, error } = scoreSchema.safeParse(body);
  const person = course.people.find(
    (one) => one.sub === score?.userId && isGradable(site.kind, one),
  );
  if (!score || !person || !isOnScale(score)) {
    // Moodle quotes the request in its status line, where a line break loses the status.
    if (moodle && /[\r\n]/.test(request.body)) {
      return json(200, []);
    }
    if (error) {
      throw refusal(site, 400, z.prettifyError(error));
    }
    const reason = person
      ? 'Invalid scoreGiven or scoreMaximum'
      : 'User not found in course or is not a student';
    throw refusal(site, moodle ? 400 : 422, moodle ? 'Incorrect score received' : reason);
  }
  const grade = (moodle ? gradeInMoodle : gradeInCanvas)(
    site,
    column,
    gradeIn(column, person),
    score,
  );
  column.grades.set(person.sub, { ...grade, maximum: column.maximum });
  const resultUrl = `${urlOf(site, 'lineItem', { course, column })}/results/${person.id}`;
  return moodle ? text(200) : json(200, { resultUrl });
}

export function listResults(site: Site, request: Incoming) {
  const found = admitToColumn(site, request, [scopes.readResult], mediaTypes.results);
  const wanted = request.url.searchParams.get('user_id');
  const results = [...found.column.grades]
    .filter(([userId]) => wanted === null || wanted === userId)
    .map(([userId, grade]) => {
      const id = new URL(urlOf(site, 'lineItem', found));
      id.pathname += '/results';
      id.searchParams.set('user_id', userId);
      return {
        id: id.href,
        scoreOf: urlOf(site, 'lineItem', found),
        userId,
        resultScore: grade.score ?? undefined,
        resultMaximum: grade.maximum,
        comment: grade.comment,
      };
    });
  const { items, link } = gradebookPage(site, request, results);
  return withLink(json(200, items, mediaTypes.results), link);
}
