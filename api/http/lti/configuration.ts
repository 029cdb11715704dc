// How Pointerlab describes itself to an LMS.
import { SCOPES } from '../../lms-client/names.ts';
import { addressesOf } from './door.ts';

const NAME = 'Pointerlab';
const DESCRIPTION =
  'Exercises on C pointers and arrays, graded at once, with each mistake explained.';

export const TOOL_CONFIGURATION = 'https://purl.imsglobal.org/spec/lti-tool-configuration';

/** As an assignment's tool, as a module's item, and in the modules' menu, which takes several at once. */
const CANVAS_PLACEMENTS = ['assignment_selection', 'link_selection', 'module_index_menu_modal'];
/** Their roles in the course and in the accounts that hold it, which LTI's own roles do not tell. */
const CANVAS_CUSTOM = { canvas_roles: '$Canvas.membership.roles' };
const PICKER_SIZE = { width: 900, height: 700 };

/** The body of a dynamic registration. */
export function registrationRequest(
  base: string,
  platform: { isCanvas: boolean; scopes: string[] | undefined },
): object {
  const { login, launch, jwks } = addressesOf(base);
  const picker = { type: 'LtiDeepLinkingRequest', target_link_uri: launch, label: NAME };
  return {
    application_type: 'web',
    response_types: ['id_token'],
    grant_types: ['implicit', 'client_credentials'],
    token_endpoint_auth_method: 'private_key_jwt',
    initiate_login_uri: login,
    redirect_uris: [launch],
    jwks_uri: jwks,
    client_name: NAME,
    scope: Object.values(SCOPES)
      .filter((scope) => platform.scopes?.includes(scope) ?? true)
      .join(' '),
    [TOOL_CONFIGURATION]: {
      domain: new URL(base).host,
      description: DESCRIPTION,
      target_link_uri: launch,
      // An LMS sends no name or email unless it is asked, each in its own way.
      claims: ['iss', 'sub', 'name', 'given_name', 'family_name', 'email'],
      ...(platform.isCanvas && {
        'https://canvas.instructure.com/lti/privacy_level': 'public',
        custom_parameters: CANVAS_CUSTOM,
      }),
      messages: platform.isCanvas
        ? [{ ...picker, placements: CANVAS_PLACEMENTS }]
        : [{ type: 'LtiResourceLinkRequest' }, picker],
    },
  };
}

/** What Canvas reads into a developer key. */
export function canvasConfiguration(base: string): object {
  const { login, launch, jwks } = addressesOf(base);
  const placements = CANVAS_PLACEMENTS.map((placement) => ({
    placement,
    message_type: 'LtiDeepLinkingRequest',
    target_link_uri: launch,
    text: NAME,
    selection_width: PICKER_SIZE.width,
    selection_height: PICKER_SIZE.height,
  }));
  const domain = new URL(base).host;
  return {
    title: NAME,
    description: DESCRIPTION,
    oidc_initiation_url: login,
    target_link_uri: launch,
    public_jwk_url: jwks,
    scopes: Object.values(SCOPES),
    custom_fields: CANVAS_CUSTOM,
    extensions: [
      {
        domain,
        tool_id: 'pointerlab',
        platform: 'canvas.instructure.com',
        privacy_level: 'public',
        settings: { text: NAME, placements },
      },
    ],
  };
}
