import { once } from 'node:events';
import { createServer } from 'node:http';
import type { Browser } from './browser.ts';
import { addToolFromJson } from './canvas-registration.ts';
import { addCourse, type NewCourse } from './courses.ts';
import { pickerLaunch } from './deep-linking.ts';
import { newFaults } from './faults.ts';
import { importGrades } from './gradebook-import.ts';
import { linkLaunch, startLogin } from './launch.ts';
import type {
  Course,
  DeepLinkOptions,
  Kind,
  Launch,
  LaunchOptions,
  Link,
  Person,
  Tool,
} from './model.ts';
import { launchPageUrl, registrationPageUrl } from './pages.ts';
import { registrationUrl } from './registration.ts';
import { serve, type Logged } from './server.ts';
import { newKey, newSite } from './site.ts';
import { addTool, chooseTool, detailsOf, type NewTool } from './tools.ts';

export { newBrowser, type Browser, type Page } from './browser.ts';
export { formsIn } from './forms.ts';
export type { Column, Course, Grade, Kind, Link, Person, Role, Tamper, Tool } from './model.ts';

export type Lms = Awaited<ReturnType<typeof startLms>>;

interface Delivery {
  /** False stops at the platform's page with the id_token, before the tool has seen it. */
  deliver?: boolean;
}

/** A Moodle or a Canvas on a loopback port, as far as an LTI 1.3 tool can see one. */
export async function startLms(
  kind: Kind,
  { issuer, servesGroups }: { issuer?: string; servesGroups?: boolean } = {},
) {
  const server = createServer();
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const address = server.address();
  const url = `http://127.0.0.1:${typeof address === 'object' ? address?.port : address}`;
  const site = { ...newSite(kind, url, issuer ?? url), servesGroups };
  const faults = newFaults();
  const requests: Logged[] = [];
  server.on('request', serve(site, faults, requests));

  function start(browser: Browser, launch: Launch, { deliver = true }: Delivery) {
    const login = startLogin(site, launch);
    return browser.post(login.url, login.fields, {
      from: url,
      stopAt: ({ fields }) => !deliver && fields.some(([name]) => name === 'id_token'),
    });
  }

  function lastLaunch() {
    if (!site.lastLaunch) {
      throw new Error('No id_token has been issued');
    }
    return site.lastLaunch;
  }

  return {
    kind,
    url,
    issuer: site.issuer,
    requests,
    tools: site.tools,
    /** The body of every score that reached a column, accepted or not. */
    scores: site.scores,
    /** The claims of every accepted reply. */
    deepLinkReplies: site.deepLinkReplies,
    get tool() {
      return chooseTool(site, undefined);
    },
    get closeMessages() {
      return site.closeMessages;
    },
    get lastLaunch() {
      return lastLaunch();
    },
    get clockSkewSeconds() {
      return site.clockSkewSeconds;
    },
    set clockSkewSeconds(seconds: number) {
      site.clockSkewSeconds = seconds;
    },
    /** Caps the pages of rosters and, on Canvas, of line items and results. */
    get pageSize() {
      return site.pageSize;
    },
    set pageSize(size: number | undefined) {
      site.pageSize = size;
    },

    registrationUrl: (toolRegisterUrl: string) => registrationUrl(site, toolRegisterUrl),
    registrationPageUrl: (toolRegisterUrl: string) => registrationPageUrl(site, toolRegisterUrl),
    /** Of the latest tool or, while there is none, of the one that will be added first. */
    manualDetails: (tool?: Tool) => detailsOf(site, tool ?? site.tools.at(-1)),
    addTool: (tool: NewTool) => addTool(site, tool),
    addToolFromJson: (config: unknown, options: { redirectUris?: string[] } = {}) =>
      addToolFromJson(site, config, options.redirectUris),
    addCourse: (course?: NewCourse) => addCourse(site, course),
    importGrades: (course: Course, file: Buffer) => importGrades(kind, course, file),

    launch: async (
      browser: Browser,
      person: Person,
      link: Link,
      options: LaunchOptions & Delivery = {},
    ) => await start(browser, linkLaunch(person, link, options), options),
    deepLink: async (
      browser: Browser,
      person: Person,
      course: Course,
      options: DeepLinkOptions & Delivery = {},
    ) => await start(browser, pickerLaunch(site, person, course, options), options),
    replay: (browser: Browser) =>
      browser.post(lastLaunch().url, lastLaunch().fields, { from: url }),
    pageUrl: (person: Person, target: Link | { deepLink: Course }, options: DeepLinkOptions = {}) =>
      launchPageUrl(
        site,
        'deepLink' in target
          ? pickerLaunch(site, person, target.deepLink, options)
          : linkLaunch(person, target, options),
      ),

    rotateKey({ keepOld = true } = {}) {
      site.oldKeys = keepOld ? [...site.oldKeys, site.key] : [];
      site.key = newKey();
    },
    expireTokens: () => site.accessTokens.clear(),
    fail: faults.fail,
    hold: faults.hold,
    clearFaults: faults.clear,

    async [Symbol.asyncDispose]() {
      faults.clear();
      const closed = once(server, 'close');
      server.close().closeAllConnections();
      await closed;
    },
  };
}
