import { customClaim } from './custom.ts';
import type { Claims, Launch, Picker, Site } from './model.ts';
import { disclose, launchRoles } from './people.ts';
import { now, seconds, urlOf } from './site.ts';
import { AGS, CANVAS, DL, GROUPS, groupsScope, LIS, LTI, NRPS, scopes } from './vocabulary.ts';

function gradeClaim(site: Site, { tool, course, link }: Launch) {
  const scope = tool.settings.scopes.filter((one) => one.startsWith(AGS));
  if (scope.length === 0) {
    return undefined;
  }
  const columns = course.columns.filter((column) => link && column.link === link);
  const onlyColumn = columns.length === 1 ? columns[0] : undefined;
  const column = site.kind === 'canvas' ? link?.column : onlyColumn;
  return {
    scope,
    lineitems: urlOf(site, 'lineItems', { course, tool }),
    lineitem: column && urlOf(site, 'lineItem', { course, tool, column }),
  };
}

function rosterClaim(site: Site, { tool, course, picker }: Launch) {
  if (!tool.settings.scopes.includes(scopes.roster) || (site.kind === 'moodle' && picker)) {
    return undefined;
  }
  return {
    context_memberships_url: urlOf(site, 'roster', { course, tool }),
    service_versions: site.kind === 'moodle' ? ['1.0', '2.0'] : ['2.0'],
  };
}

function pickerClaim(site: Site, { tool, course }: Launch, picker: Picker) {
  const moodle = site.kind === 'moodle';
  const query = moodle
    ? `course=${course.id}&id=${tool.deploymentId}&sesskey=${picker.key}`
    : `data=${picker.key}`;
  return {
    deep_link_return_url: `${urlOf(site, 'deepLinkReturn', { course })}?${query}`,
    accept_types: ['ltiResourceLink'],
    accept_presentation_document_targets: [...(moodle ? ['frame'] : []), 'iframe', 'window'],
    accept_multiple: picker.acceptMultiple,
    auto_create: false,
    title: moodle ? (picker.editing?.title ?? 'Sample tool') : undefined,
    data: picker.data,
  };
}

export function launchClaims(site: Site, launch: Launch, nonce: string): Claims {
  const { tool, course, person, link, picker, options } = launch;
  const moodle = site.kind === 'moodle';
  const issuedAt = seconds(now(site)) + (options.tamper?.skewSeconds ?? 0);
  const { identity, studentNumber } = disclose(site.kind, tool, person);
  return {
    iss: site.issuer,
    aud: tool.clientId,
    azp: moodle ? undefined : tool.clientId,
    iat: issuedAt,
    exp: issuedAt + (moodle ? 60 : 3600),
    nonce,
    sub: person.sub,
    ...identity,
    [`${LTI}version`]: '1.3.0',
    [`${LTI}message_type`]: picker ? 'LtiDeepLinkingRequest' : 'LtiResourceLinkRequest',
    [`${LTI}deployment_id`]: tool.deploymentId,
    [`${LTI}target_link_uri`]: launch.targetUrl,
    [`${LTI}resource_link`]: link && {
      id: link.id,
      title: link.title,
      description: moodle ? '' : null,
    },
    [`${LTI}roles`]: launchRoles(site.kind, person),
    [`${LTI}context`]: {
      id: course.contextId,
      label: `SAMPLE${course.id}`,
      title: course.title,
      type: [moodle ? 'CourseSection' : `${LIS}course#CourseOffering`],
    },
    [`${LTI}lis`]: { person_sourcedid: studentNumber ?? null },
    [`${LTI}custom`]: customClaim(site, launch),
    [`${LTI}launch_presentation`]: {
      locale: 'en',
      document_target: options.window ? 'window' : 'iframe',
      return_url: `${site.url}/courses/${course.id}`,
    },
    [`${LTI}tool_platform`]: {
      guid: `sample-${new URL(site.url).port}`,
      name: 'Sample school',
      product_family_code: site.kind,
      version: moodle ? '2024100700' : 'cloud',
    },
    [`${AGS}claim/endpoint`]: gradeClaim(site, launch),
    [`${NRPS}claim/namesroleservice`]: rosterClaim(site, launch),
    [`${GROUPS}claim/groupsservice`]: tool.settings.scopes.includes(groupsScope)
      ? { scope: [groupsScope], context_groups_url: urlOf(site, 'groups', { course, tool }) }
      : undefined,
    [`${DL}deep_linking_settings`]: picker && pickerClaim(site, launch, picker),
    [`${CANVAS}placement`]: moodle ? undefined : picker?.placement.name,
  };
}
