// Spelled out here and not imported from the tool, so that a typo on one side is noticed.
export const LTI = 'https://purl.imsglobal.org/spec/lti/claim/';
export const DL = 'https://purl.imsglobal.org/spec/lti-dl/claim/';
export const AGS = 'https://purl.imsglobal.org/spec/lti-ags/';
export const NRPS = 'https://purl.imsglobal.org/spec/lti-nrps/';
export const GROUPS = 'https://purl.imsglobal.org/spec/lti-gs/';
export const LIS = 'http://purl.imsglobal.org/vocab/lis/v2/';
export const CANVAS = 'https://canvas.instructure.com/lti/';
export const TOOL_CONFIGURATION = 'https://purl.imsglobal.org/spec/lti-tool-configuration';

export const scopes = {
  lineItem: `${AGS}scope/lineitem`,
  readLineItem: `${AGS}scope/lineitem.readonly`,
  readResult: `${AGS}scope/result.readonly`,
  score: `${AGS}scope/score`,
  roster: `${NRPS}scope/contextmembership.readonly`,
};
export const allScopes = Object.values(scopes);
export const groupsScope = `${GROUPS}scope/contextgroup.readonly`;

export const mediaTypes = {
  groups: 'application/vnd.ims.lti-gs.v1.contextgroupcontainer+json',
  lineItems: 'application/vnd.ims.lis.v2.lineitemcontainer+json',
  lineItem: 'application/vnd.ims.lis.v2.lineitem+json',
  score: 'application/vnd.ims.lis.v1.score+json',
  results: 'application/vnd.ims.lis.v2.resultcontainer+json',
  roster: 'application/vnd.ims.lti-nrps.v2.membershipcontainer+json',
};

export const paths = {
  moodle: {
    configuration: '/mod/lti/openid-configuration.php',
    registration: '/mod/lti/openid-registration.php',
    authorization: '/mod/lti/auth.php',
    token: '/mod/lti/token.php',
    jwks: '/mod/lti/certs.php',
    deepLinkReturn: '/mod/lti/contentitem_return.php',
    lineItems: '/mod/lti/services.php/:course/lineitems',
    lineItem: '/mod/lti/services.php/:course/lineitems/:column/lineitem',
    roster: '/mod/lti/services.php/CourseSection/:course/bindings/:deployment/memberships',
    groups: '/mod/lti/services.php/CourseSection/:course/bindings/:deployment/groups',
  },
  canvas: {
    configuration: '/api/lti/security/openid-configuration',
    registration: '/api/lti/registrations',
    authorization: '/api/lti/authorize_redirect',
    token: '/login/oauth2/token',
    jwks: '/api/lti/security/jwks',
    deepLinkReturn: '/courses/:course/deep_linking_response',
    lineItems: '/api/lti/courses/:course/line_items',
    lineItem: '/api/lti/courses/:course/line_items/:column',
    roster: '/api/lti/courses/:course/names_and_roles',
    // Canvas has no such service, and grants no scope for it.
    groups: '/api/lti/courses/:course/groups',
  },
};

export const STORAGE_FRAME = 'post_message_forwarding';
