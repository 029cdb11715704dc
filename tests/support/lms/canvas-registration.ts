import { z } from 'zod';
import { json } from './http.ts';
import type { Site } from './model.ts';
import { addTool } from './tools.ts';
import { allScopes, CANVAS, TOOL_CONFIGURATION } from './vocabulary.ts';

const PRIVACY_LEVEL = 'https://canvas.instructure.com/lti/privacy_level';

/** Only those that a tool for exercises could want. */
const placementNames = [
  'account_navigation',
  'assignment_menu',
  'assignment_selection',
  'assignment_view',
  'course_assignments_menu',
  'course_navigation',
  'editor_button',
  'global_navigation',
  'homework_submission',
  'link_selection',
  'module_index_menu_modal',
  'module_menu_modal',
  'submission_type_selection',
  'user_navigation',
];
const standardNames: Record<string, string> = {
  ContentArea: 'link_selection',
  RichTextEditor: 'editor_button',
};

const url = z.url({ protocol: /^https?$/ });
const custom = z.record(z.string(), z.string());
const privacyLevel = z.enum(['public', 'name_only', 'email_only', 'anonymous']);
const messageType = z.enum(['LtiResourceLinkRequest', 'LtiDeepLinkingRequest']);

function including(...values: string[]) {
  return z
    .array(z.string())
    .refine(
      (list) => values.every((one) => list.includes(one)),
      `Must include ${values.join(', ')}`,
    );
}

function placementName(name: string) {
  return standardNames[name] ?? name.replace(CANVAS, '');
}

function privacy(level: z.infer<typeof privacyLevel> | undefined) {
  return {
    sendsName: level === 'public' || level === 'name_only',
    sendsEmail: level === 'public' || level === 'email_only',
  };
}

const registrationSchema = z.object({
  application_type: z.literal('web'),
  grant_types: including('client_credentials', 'implicit'),
  response_types: including('id_token'),
  token_endpoint_auth_method: z.literal('private_key_jwt'),
  initiate_login_uri: url,
  redirect_uris: z.array(url).min(1),
  client_name: z.string().min(1),
  jwks_uri: url,
  logo_uri: url.optional(),
  scope: z
    .string()
    .refine((scope) => scope.split(' ').every((one) => allScopes.includes(one)), 'Invalid scopes'),
  [TOOL_CONFIGURATION]: z.object({
    domain: z.string().regex(/^[a-z\d]([a-z\d.-]*[a-z\d])?(:\d{1,5})?$/i),
    target_link_uri: url,
    custom_parameters: custom.optional(),
    claims: z.array(z.string()),
    messages: z.array(
      z.object({
        type: messageType,
        target_link_uri: url.optional(),
        custom_parameters: custom.optional(),
        placements: z
          .array(z.string().refine((name) => placementNames.includes(placementName(name))))
          .default([]),
      }),
    ),
    [PRIVACY_LEVEL]: privacyLevel.optional(),
  }),
});

export function registerWithCanvas(site: Site, body: unknown) {
  const { data, error } = registrationSchema.safeParse(body);
  if (!data) {
    const errors = error.issues.map(({ path, message }) => ({ field: path.join('.'), message }));
    return json(422, { errors });
  }
  const configuration = data[TOOL_CONFIGURATION];
  const placements = configuration.messages.flatMap((message) =>
    (message.placements.length > 0 ? message.placements : ['link_selection']).map((name) => ({
      name: placementName(name),
      type: message.type,
      targetUrl: message.target_link_uri,
      custom: message.custom_parameters,
    })),
  );
  const tool = addTool(site, {
    loginUrl: data.initiate_login_uri,
    redirectUris: data.redirect_uris,
    jwksUrl: data.jwks_uri,
    targetUrl: configuration.target_link_uri,
    scopes: data.scope.split(' '),
    custom: configuration.custom_parameters ?? {},
    ...privacy(configuration[PRIVACY_LEVEL]),
    // The first message to name a placement keeps it, whatever its type.
    pickers: placements
      .filter((one) => one === placements.find(({ name }) => name === one.name))
      .filter(({ type }) => type === 'LtiDeepLinkingRequest'),
  });
  tool.registration = body;
  // No deployment id: only recent releases give one before the first launch.
  return json(200, { ...data, client_id: tool.clientId });
}

const developerKeySchema = z.object({
  title: z.string().min(1),
  description: z.string(),
  target_link_uri: url,
  oidc_initiation_url: url,
  public_jwk_url: url,
  scopes: z.array(z.enum(allScopes)).default([]),
  custom_fields: custom.default({}),
  extensions: z
    .array(
      z.object({
        platform: z.string(),
        privacy_level: privacyLevel.optional(),
        settings: z.object({
          placements: z.array(
            z.object({
              placement: z.enum(placementNames),
              message_type: messageType.optional(),
              target_link_uri: url.optional(),
              custom_fields: custom.optional(),
            }),
          ),
        }),
      }),
    )
    .default([]),
});

/** The JSON has no place for redirect URIs: the administrator types them in beside it. */
export function addToolFromJson(site: Site, config: unknown, redirectUris?: string[]) {
  if (site.kind !== 'canvas') {
    throw new Error('Only Canvas has developer keys');
  }
  const key = developerKeySchema.parse(config);
  const extension = key.extensions.find(({ platform }) => platform === 'canvas.instructure.com');
  const tool = addTool(site, {
    loginUrl: key.oidc_initiation_url,
    redirectUris: redirectUris ?? [key.target_link_uri],
    jwksUrl: key.public_jwk_url,
    targetUrl: key.target_link_uri,
    scopes: key.scopes,
    custom: key.custom_fields,
    ...privacy(extension?.privacy_level),
    pickers: (extension?.settings.placements ?? [])
      .filter((one) => one.message_type === 'LtiDeepLinkingRequest')
      .map((one) => ({
        name: one.placement,
        targetUrl: one.target_link_uri,
        custom: one.custom_fields,
      })),
  });
  tool.registration = config;
  return tool;
}
