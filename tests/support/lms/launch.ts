import { launchClaims } from './claims.ts';
import { autoPost, formOf, html, present, type Answer, type Incoming } from './http.ts';
import { signIdToken } from './keys.ts';
import type { Course, Launch, LaunchOptions, Link, Person, Site } from './model.ts';
import { now, opaqueId } from './site.ts';
import { STORAGE_FRAME } from './vocabulary.ts';

type Fields = Record<string, string | undefined>;

export function enrolmentOf(course: Course, person: Person) {
  const enrolled = course.people.find(({ sub }) => sub === person.sub);
  if (!enrolled) {
    throw new Error(`${person.name} is not enrolled in ${course.title}`);
  }
  return enrolled;
}

export function linkLaunch(person: Person, link: Link, options: LaunchOptions): Launch {
  const { tool, course } = link;
  const targetUrl = link.url ?? tool.settings.targetUrl;
  const enrolled = enrolmentOf(course, person);
  if (!course.links.includes(link) || (!link.published && enrolled.role === 'student')) {
    throw new Error(`${person.name} cannot open ${link.title}`);
  }
  return { tool, course, person: enrolled, link, targetUrl, options };
}

function storageTarget(site: Site, { options }: Launch) {
  return site.kind === 'canvas' && options.storage !== false ? STORAGE_FRAME : undefined;
}

/** The form that the platform posts to the tool's login URL. */
export function startLogin(site: Site, launch: Launch) {
  const { tool, person, link, options } = launch;
  if (!tool.active) {
    throw new Error('The tool is pending until an administrator activates it');
  }
  const moodle = site.kind === 'moodle';
  const hint = moodle
    ? JSON.stringify({ cmid: link && Number(link.id), launchid: `ltilaunch_${opaqueId(6)}` })
    : opaqueId(60);
  const loginHint = moodle ? person.sub : opaqueId();
  const expiresAt = moodle ? Infinity : now(site) + 5 * 60_000;
  site.hints.set(hint, { launch, loginHint, expiresAt, used: false });
  const fields = present({
    iss: site.issuer,
    target_link_uri: launch.targetUrl,
    login_hint: loginHint,
    lti_message_hint: hint,
    client_id: tool.clientId,
    lti_deployment_id: tool.deploymentId,
    lti_storage_target: storageTarget(site, launch),
    ...(moodle ? {} : { deployment_id: tool.deploymentId, canvas_environment: 'prod' }),
    ...options.login,
  });
  return { url: tool.settings.loginUrl, fields };
}

function fieldsOf(request: Incoming) {
  return { ...Object.fromEntries(request.url.searchParams), ...formOf(request) };
}

export function redirectToSchool(site: Site, request: Incoming): Answer {
  const query = new URLSearchParams(fieldsOf(request)).toString();
  return { status: 302, headers: { location: `${site.url}/api/lti/authorize?${query}` }, body: '' };
}

function problemWith(site: Site, fields: Fields, clientId: string, loginHint: string) {
  const moodle = site.kind === 'moodle';
  const invalid = moodle ? 'invalid_request' : 'invalid_request_object';
  const checks = [
    ['nonce', Boolean(fields.nonce), invalid],
    ['scope', fields.scope === 'openid', moodle ? 'invalid_scope' : invalid],
    [
      'response_type',
      fields.response_type === 'id_token',
      moodle ? 'unsupported_response_type' : invalid,
    ],
    ['client_id', fields.client_id === clientId, 'unauthorized_client'],
    ['login_hint', fields.login_hint === loginHint, moodle ? 'access_denied' : 'login_required'],
    ['response_mode', fields.response_mode === 'form_post', invalid],
    ['prompt', fields.prompt === 'none' || (moodle && !fields.prompt), invalid],
  ] as const;
  const failed = checks.find(([, passed]) => !passed);
  return failed && { error: failed[2], error_description: `Invalid ${failed[0]}` };
}

export function authorize(site: Site, request: Incoming) {
  const fields: Fields = fieldsOf(request);
  const moodle = site.kind === 'moodle';
  const hint = site.hints.get(fields.lti_message_hint ?? '');
  // Moodle forgets a used hint, and with it the tool that it might have sent an error to.
  if (!hint || (moodle && hint.used)) {
    return html(400, '<p>Invalid lti_message_hint</p>');
  }
  const { launch } = hint;
  const { redirect_uri: url = '', nonce = '', state } = fields;
  const allowed = launch.tool.settings.redirectUris;
  if (!allowed.some((one) => one === url || (!moodle && one === url.split('?')[0]))) {
    return html(400, '<p>Invalid redirect_uri</p>');
  }
  const problem = problemWith(site, fields, launch.tool.clientId, hint.loginHint);
  if (problem) {
    hint.used ||= moodle;
    return html(200, autoPost(url, present({ ...problem, state })));
  }
  if (hint.used || hint.expiresAt < now(site)) {
    const stale = { error: 'launch_no_longer_valid', error_description: 'Expired or used', state };
    return html(200, autoPost(url, present(stale)));
  }
  hint.used = true;
  const idToken = signIdToken(site, launchClaims(site, launch, nonce), launch.options.tamper);
  site.lastLaunch = {
    url,
    fields: present({ id_token: idToken, state, lti_storage_target: storageTarget(site, launch) }),
  };
  return html(200, autoPost(url, site.lastLaunch.fields));
}
