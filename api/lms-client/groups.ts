// Reads who is in which group: by the Course Groups service, or from Canvas, which has none.
import { z } from 'zod';
import type { Groups } from '../classroom/lms/groups.ts';
import { LmsFailure, parseJson } from './answers.ts';
import { extendUrl, readAllPages, type Lms } from './client.ts';
import { MEMBERS } from './members.ts';
import { GROUPS_SCOPE, LTI, SCOPES } from './names.ts';
import { opaqueIdSchema, optionalText } from './people.ts';

const GROUPS = 'application/vnd.ims.lti-gs.v1.contextgroupcontainer+json';
const nameSchema = optionalText(200);

/** Canvas writes a list in JSON into a custom field, or leaves the variable's name there. */
export const canvasSectionsSchema = z
  .string()
  .transform(parseJson)
  .pipe(z.array(nameSchema))
  .transform((names) => names.filter((name) => name !== undefined))
  .catch([]);

const groupsSchema = z
  .object({ groups: z.array(z.object({ id: opaqueIdSchema, name: nameSchema })) })
  .transform(({ groups }) => groups);

const memberSchema = z.object({
  user_id: opaqueIdSchema,
  group_enrollments: z.array(z.object({ group_id: opaqueIdSchema })).catch([]),
  message: z
    .array(z.object({ [`${LTI}custom`]: z.object({ canvas_sections: canvasSectionsSchema }) }))
    .catch([]),
});

const pageSchema = z.object({ members: z.array(memberSchema) }).transform(({ members }) => members);

function readRoster(
  lms: Lms,
  address: string,
  filters: Record<string, string>,
): Promise<z.infer<typeof memberSchema>[]> {
  const url = extendUrl(address, '', filters);
  return readAllPages(lms, SCOPES.roster, { url, accept: MEMBERS }, pageSchema);
}

/** By subject. */
export async function readGroups(lms: Lms, rosterUrl: string, url: string): Promise<Groups> {
  const groups = await readAllPages(lms, GROUPS_SCOPE, { url, accept: GROUPS }, groupsSchema);
  const names = new Map(groups.map(({ id, name }) => [id, name]));
  const members = await readRoster(lms, rosterUrl, { groups: 'true' });
  return new Map(
    members.map(({ user_id: subject, group_enrollments: enrolments }) => [
      subject,
      enrolments.flatMap(({ group_id: id }) => names.get(id) ?? []),
    ]),
  );
}

/**
 * By subject. Canvas fills in custom fields only in the roster of one activity, and refuses that
 * once the activity is deleted. Each student's next launch then brings their sections.
 */
export async function readCanvasSections(
  lms: Lms,
  rosterUrl: string,
  resourceLinkId: string,
): Promise<Groups> {
  try {
    const members = await readRoster(lms, rosterUrl, { rlid: resourceLinkId });
    return new Map(
      members.map(({ user_id: subject, message }) => [
        subject,
        message.flatMap((claims) => claims[`${LTI}custom`]?.canvas_sections ?? []),
      ]),
    );
  } catch (error) {
    if (error instanceof LmsFailure && error.kind === 'refused') {
      return new Map();
    }
    throw error;
  }
}
