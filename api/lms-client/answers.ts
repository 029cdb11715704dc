// One call to an LMS, and what its answer means.
import { z } from 'zod';
import { callOut, reasonFor, retryAfter, type Answer, type Call } from '../outbound/call.ts';
import { Forbidden, type OutboundPolicy } from '../outbound/guard.ts';

const LIMITS = { seconds: 20, largestBytes: 16 * 1024 * 1024 };

export type LmsCall = Omit<Call, keyof typeof LIMITS>;

/** `refused` is an answer that will be the same next time. */
export class LmsFailure extends Error {
  readonly kind: 'refused' | 'unavailable' | 'throttled';
  readonly answer: Answer | undefined;

  constructor(kind: LmsFailure['kind'], message: string, answer?: Answer) {
    super(message);
    this.kind = kind;
    this.answer = answer;
  }

  get waitSeconds(): number {
    return this.answer ? retryAfter(this.answer) : 0;
  }
}

function kindOf({ status, body }: Answer): LmsFailure['kind'] {
  // Canvas throttles with 403 as well.
  if (status === 429 || (status === 403 && /rate limit/i.test(body))) {
    return 'throttled';
  }
  return status >= 500 || status === 408 ? 'unavailable' : 'refused';
}

/** Moodle's, Canvas's and OAuth's ways of saying why. */
const reasonSchema = z.union([
  z.object({ reason: z.string() }).transform(({ reason }) => reason),
  z.object({ errors: z.object({ message: z.string() }) }).transform(({ errors }) => errors.message),
  z.object({ error_description: z.string() }).transform((body) => body.error_description),
]);

/** An error page is left out, and so is most of anything else. */
function gistOf({ body }: Answer): string {
  const reason = reasonSchema.safeParse(parseJson(body)).data ?? (/^\s*</.test(body) ? '' : body);
  const gist = reason
    .replaceAll(/[\p{Cc}\s]+/gu, ' ')
    .trim()
    .slice(0, 300)
    .toWellFormed();
  return gist === '' ? '' : `, "${gist}"`;
}

/** Returns only a whole answer with a 2xx status. */
export async function askLms(call: LmsCall, policy: OutboundPolicy): Promise<Answer> {
  const answer = await callOut({ ...call, ...LIMITS }, policy).catch((error: unknown) => {
    const kind = error instanceof Forbidden ? 'refused' : 'unavailable';
    throw new LmsFailure(kind, `The LMS could not be reached: ${reasonFor(error)}`);
  });
  if (answer.isCutShort) {
    throw new LmsFailure('refused', "The LMS's answer is larger than 16 MiB.");
  }
  if (answer.status >= 300) {
    throw new LmsFailure(
      kindOf(answer),
      `The LMS answered ${answer.status}${gistOf(answer)}.`,
      answer,
    );
  }
  return answer;
}

export function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

/** A site in maintenance can answer anything with a 200, so nonsense is worth another try. */
export function jsonOf<Value>(answer: Answer, schema: z.ZodType<Value>): Value {
  const parsed = schema.safeParse(parseJson(answer.body));
  if (!parsed.success) {
    const field = parsed.error.issues[0]?.path.join('.');
    throw new LmsFailure(
      'unavailable',
      `The LMS's answer is not what LTI specifies${field ? `: see its ${field}` : ''}.`,
    );
  }
  return parsed.data;
}

/** How far the LMS's clock is ahead of ours, in milliseconds, to within a second. */
export function clockLead({ headers }: Answer): number {
  return Date.parse(headers.date ?? '') - Date.now() || 0;
}
