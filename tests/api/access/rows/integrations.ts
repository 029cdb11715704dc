import { change, inCourse, row } from '../row.ts';

const PLATFORM = {
  name: 'Sample',
  issuer: 'new',
  clientId: 'new',
  authorizationUrl: '$receiver',
  tokenUrl: '$receiver',
  jwksUrl: '$receiver',
};

export const INTEGRATIONS = [
  row(
    'instructorsInPerson',
    'POST /v1/courses/$course/api-keys',
    change('createApiKey(courseId: "$course", input: {}) { token }'),
  ),
  row('instructors', 'GET /v1/courses/$course/api-keys', inCourse('apiKeys { nodes { id } }')),
  row('instructorsWrite', 'DELETE /v1/api-keys/$apiKey', change('revokeApiKey(id: "$apiKey")')),
  row(
    'instructorsInPerson',
    'POST /v1/courses/$course/webhooks {"url":"$receiver"}',
    change('createWebhook(courseId: "$course", input: {url: "$receiver"}) { id }'),
  ),
  row('instructors', 'GET /v1/courses/$course/webhooks', inCourse('webhooks { id }')),
  row(
    'instructorsWrite',
    'PATCH /v1/webhooks/$webhook {"enabled":false}',
    change('updateWebhook(id: "$webhook", input: {enabled: false}) { id }'),
  ),
  row(
    'instructorsInPerson',
    'PATCH /v1/webhooks/$webhook {"url":"$receiver"}',
    change('updateWebhook(id: "$webhook", input: {url: "$receiver"}) { id }'),
  ),
  row('instructors', 'GET /v1/webhooks/$webhook', '{ webhook(id: "$webhook") { id } }'),
  row('instructorsWrite', 'DELETE /v1/webhooks/$webhook', change('deleteWebhook(id: "$webhook")')),
  row(
    'instructors',
    'GET /v1/webhooks/$webhook/deliveries',
    inCourse('webhooks { deliveries { nodes { id } } }'),
  ),
  row(
    'instructorsWrite',
    'POST /v1/deliveries/$delivery/resend',
    change('resendDelivery(id: "$delivery") { id }'),
  ),

  row('anyone', 'GET /lti/jwks'),
  row('anyone', 'GET /lti/canvas.json'),
  row('anyone', 'GET /lti/icon.svg'),
  row('anyone', 'GET /lti/launch'),
  // No token opens these. A ticket or a signature does, as tests/api/lti shows.
  row('noToken', 'GET /lti/register'),
  row('noToken', 'GET /lti/login'),
  row('noToken', 'POST /lti/login {}'),
  row('noToken', 'POST /lti/launch {}'),
  row('noToken', 'POST /lti/pick {}'),
  row('admin', 'POST /v1/lti/invitations', change('createLtiInvitation { url }')),
  row('admin', 'GET /v1/lti/platforms', '{ ltiPlatforms { id } }'),
  row(
    'admin',
    `POST /v1/lti/platforms ${JSON.stringify(PLATFORM)}`,
    change(
      `createLtiPlatform(input: ${JSON.stringify(PLATFORM).replaceAll(/"(\w+)":/g, '$1:')}) { id }`,
    ),
  ),
  row(
    'admin',
    'PATCH /v1/lti/platforms/$platform {"enabled":false}',
    change('updateLtiPlatform(id: "$platform", input: {enabled: false}) { id }'),
  ),
  row('admin', 'DELETE /v1/lti/platforms/$platform', change('deleteLtiPlatform(id: "$platform")')),
  row('admin', 'GET /v1/lti/keys', '{ signingKeys { kid } }'),
  row('admin', 'POST /v1/lti/keys', change('rotateSigningKey { kid }')),
  row('staff', 'GET /v1/courses/$course/lms', inCourse('lms { failed }')),
  row(
    'staff',
    'GET /v1/courses/$course/lms/passbacks',
    inCourse('lms { passbacks { nodes { student { name } assignment { id } } } }'),
  ),
  row(
    'instructorsWrite',
    'POST /v1/courses/$course/lms/resend',
    change('resendGrades(courseId: "$course") { pending }'),
  ),
  row(
    'instructorsWrite',
    'POST /v1/courses/$course/lms/roster-sync',
    change('syncRoster(courseId: "$course") { pending }'),
  ),
  row(
    'staffWrite',
    'POST /v1/courses/$course/lms/check',
    change('checkLmsGrades(courseId: "$course") { changed }'),
  ),
  row(
    'instructorsWrite',
    'POST /v1/courses/$course/lms/dismiss',
    change('dismissLmsWarnings(courseId: "$course") { skipped }'),
  ),
  row(
    'instructorsWrite',
    'PUT /v1/assignments/$assignment/launch-rule {"needsLaunch":false}',
    change('setLaunchRule(assignmentId: "$assignment", needsLaunch: false) { id }'),
  ),
];
