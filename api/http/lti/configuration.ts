// How Pointerlab describes itself to an LMS.
import { GROUPS_SCOPE, SCOPES } from '../../lms-client/names.ts';
import { addressesOf } from './door.ts';

const NAME = 'Pointerlab';
const DESCRIPTION =
  'Exercises on C pointers and arrays, graded at once, with each mistake explained.';

export const TOOL_CONFIGURATION = 'https://purl.imsglobal.org/spec/lti-tool-configuration';

/** As an assignment's tool, as a module's item, and in the modules' menu, which takes several at once. */
const CANVAS_PLACEMENTS = ['assignment_selection', 'link_selection', 'module_index_menu_modal'];
/** What LTI's own claims do not tell. */
const CANVAS_CUSTOM = {
  // In the course, and in the accounts that hold it.
  canvas_roles: '$Canvas.membership.roles',
  canvas_sections: '$com.instructure.User.sectionNames',
  // The activity that a picker is opened on.
  canvas_link_id: '$ResourceLink.id',
  canvas_link_title: '$ResourceLink.title',
};
const PICKER_SIZE = { width: 900, height: 700 };

/** The body of a dynamic registration. */
export function registrationRequest(
  base: string,
  platform: { isCanvas: boolean; scopes: string[] | undefined },
): object {
  const { login, launch, jwks, icon } = addressesOf(base);
  const picker = {
    type: 'LtiDeepLinkingRequest',
    target_link_uri: launch,
    label: NAME,
    icon_uri: icon,
  };
  return {
    application_type: 'web',
    response_types: ['id_token'],
    grant_types: ['implicit', 'client_credentials'],
    token_endpoint_auth_method: 'private_key_jwt',
    initiate_login_uri: login,
    redirect_uris: [launch],
    jwks_uri: jwks,
    client_name: NAME,
    logo_uri: icon,
    scope: [...Object.values(SCOPES), GROUPS_SCOPE]
      .filter((scope) => platform.scopes?.includes(scope) ?? scope !== GROUPS_SCOPE)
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
  const { login, launch, jwks, icon } = addressesOf(base);
  const placements = CANVAS_PLACEMENTS.map((placement) => ({
    placement,
    message_type: 'LtiDeepLinkingRequest',
    target_link_uri: launch,
    text: NAME,
    icon_url: icon,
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
        settings: { text: NAME, icon_url: icon, placements },
      },
    ],
  };
}
