// The claims of a launch, under short names. Unknown ones are ignored.
import type { JWTPayload } from 'jose';
import { z } from 'zod';
import { Refusal } from '../../classroom/core/refusal.ts';
import { webUrlSchema } from '../../classroom/lms/platforms.ts';
import { canvasSectionsSchema } from '../../lms-client/groups.ts';
import { DEEP_LINKING, GRADES, GROUPS, LTI, ROSTERS } from '../../lms-client/names.ts';
import { detailsShape, opaqueIdSchema, optionalText } from '../../lms-client/people.ts';

const optionalUrl = webUrlSchema.optional().catch(undefined);

function optional<Shape extends z.ZodRawShape>(
  shape: Shape,
): z.ZodType<z.infer<z.ZodObject<Shape>> | undefined> {
  return z.object(shape).optional().catch(undefined);
}

const STORABLE = /^[^\0\p{Cs}]*$/u;
/** A name that Postgres could not store is none that Pointerlab knows. */
const namesSchema = z
  .array(z.string())
  .overwrite((names) => names.filter((name) => STORABLE.test(name)));

export const pickerSettingsSchema = z.object({
  deep_link_return_url: webUrlSchema,
  accept_types: namesSchema,
  // Some platforms send these as text.
  accept_multiple: z.union([z.boolean(), z.stringbool()]).optional().catch(undefined),
  accept_lineitem: z.union([z.boolean(), z.stringbool()]).optional().catch(undefined),
  title: optionalText(200),
  data: z.string().max(10_000).regex(STORABLE).optional().catch(undefined),
});

const claimsSchema = z.object({
  version: z.literal('1.3.0', 'must be 1.3.0'),
  message_type: z.enum(
    ['LtiResourceLinkRequest', 'LtiDeepLinkingRequest'],
    'is not one that Pointerlab handles',
  ),
  deployment_id: opaqueIdSchema,
  target_link_uri: webUrlSchema,
  roles: namesSchema,
  sub: opaqueIdSchema.nullish().or(z.literal('')),
  iat: z.number(),
  ...detailsShape,
  context: optional({ id: opaqueIdSchema, title: optionalText(200), label: optionalText(200) }),
  resource_link: optional({ id: opaqueIdSchema, title: optionalText(200) }),
  custom: optional({
    pointerlab_selection: optionalText(100),
    exercises: optionalText(8000),
    exercise: optionalText(8000),
    // Only its being empty tells anything.
    canvas_roles: z.literal('').optional().catch(undefined),
    canvas_sections: canvasSectionsSchema,
    canvas_link_id: optionalText(255),
    canvas_link_title: optionalText(200).transform((title) =>
      title === '$ResourceLink.title' ? undefined : title,
    ),
  }),
  lis: optional({ person_sourcedid: optionalText(255) }),
  tool_platform: optional({ product_family_code: optionalText(100) }),
  launch_presentation: optional({ return_url: optionalUrl }),
  grades: optional({
    scope: z.array(z.string().regex(/^[!-~]+$/)).catch([]),
    lineitems: optionalUrl,
    lineitem: optionalUrl,
  }),
  roster: optional({ context_memberships_url: optionalUrl }),
  groups: optional({ scope: namesSchema, context_groups_url: optionalUrl }),
  picker: pickerSettingsSchema.optional().catch(undefined),
});

export type Claims = z.infer<typeof claimsSchema>;

const UNPREFIXED = ['sub', 'iat', ...Object.keys(detailsShape)];
const FULL_NAMES: Record<string, string> = {
  grades: `${GRADES}claim/endpoint`,
  roster: `${ROSTERS}claim/namesroleservice`,
  groups: `${GROUPS}claim/groupsservice`,
  picker: `${DEEP_LINKING}deep_linking_settings`,
};

export function readClaims(payload: JWTPayload): Claims {
  const named = Object.keys(claimsSchema.shape).map((name) => [
    name,
    payload[FULL_NAMES[name] ?? (UNPREFIXED.includes(name) ? name : LTI + name)],
  ]);
  const { data, error } = claimsSchema.safeParse(Object.fromEntries(named));
  if (!data) {
    const faults = error.issues.map(
      ({ path, message }) =>
        `${path.join('.')} ${/^(must|is) /.test(message) ? message : 'is missing or malformed'}`,
    );
    throw new Refusal(
      'invalid',
      `The LMS sent a launch that does not follow LTI 1.3: its ${faults.join(', and its ')}.`,
    );
  }
  return data;
}
