import type { KeyObject } from 'node:crypto';
import type { JSONWebKeySet } from 'jose';

export type Kind = 'moodle' | 'canvas';
/** `none` is someone who is not enrolled, and whom the roster leaves out. */
export type Role = 'student' | 'teacher' | 'assistant' | 'observer' | 'test student' | 'none';
export type Claims = Record<string, unknown>;
export type Custom = Record<string, string>;

export interface Placement {
  name: string;
  targetUrl?: string;
  custom?: Custom;
}

export interface ToolSettings {
  loginUrl: string;
  redirectUris: string[];
  jwksUrl: string;
  targetUrl: string;
  scopes: string[];
  custom: Custom;
  sendsName: boolean;
  sendsEmail: boolean;
  /** Where deep linking is offered. Moodle has one such place, `ContentArea`. */
  pickers: Placement[];
}

/** What an administrator copies from the platform into the tool. */
export interface Details {
  issuer: string;
  clientId: string;
  deploymentId: string;
  authorizationUrl: string;
  tokenUrl: string;
  jwksUrl: string;
}

/** One deployment of a registered tool. */
export interface Tool extends Details {
  settings: ToolSettings;
  active: boolean;
  /** The JSON that the tool registered with, if any. */
  registration?: unknown;
  activate(): void;
  /** Canvas only: another deployment of the same client id. */
  deploy(): Tool;
}

export interface Person {
  /** The platform's own number, which on Canvas is not the `sub`. */
  id: number;
  sub: string;
  name: string;
  email?: string;
  studentNumber?: string;
  role: Role;
  section: string;
  teachesElsewhere: boolean;
  /** The site, or on Canvas only an account that does not hold this course. */
  administers?: 'site' | 'elsewhere';
}

export interface LinkSettings {
  title: string;
  url?: string;
  custom: Custom;
  tool: Tool;
  /** On Moodle, whether it is shown to students. */
  published: boolean;
  opensAt?: string;
  dueAt?: string;
  closesAt?: string;
  allowedAttempts?: number;
}

export interface Link extends LinkSettings {
  id: string;
  course: Course;
  /** The column that belongs to the activity itself, if it is graded. */
  column?: Column;
  publish(): void;
  unpublish(): void;
  /** Deletes it, with its columns. */
  remove(): void;
}

export interface Column {
  id: number;
  label: string;
  maximum: number;
  /** Moodle only: it takes scores, and shows none. */
  textOnly?: boolean;
  resourceId?: string;
  tag?: string;
  tool: Tool;
  link?: Link;
  grades: Map<string, Grade>;
}

export interface Grade {
  /** On the column's scale; null once erased. */
  score: number | null;
  maximum: number;
  comment?: string;
  /** Canvas adds each comment to a thread; Moodle keeps only the last. */
  comments: string[];
  /** Canvas only, like `attempts`. */
  submittedAt?: string;
  attempts: number;
  overridden: boolean;
  /** Moodle only: the tool's last score, which an override hides. */
  raw?: number | null;
  /** What the next score's timestamp is compared with, in milliseconds. */
  changedAt: number;
}

export type NewColumn = Omit<Column, 'id' | 'grades' | 'tool'> & { tool?: Tool };
export type NewLink = Partial<LinkSettings> & {
  title: string;
  graded?: boolean | { maximum?: number; textOnly?: boolean; resourceId?: string; tag?: string };
};

export interface Course {
  /** The number in service URLs, which on Canvas is not the context id. */
  id: number;
  contextId: string;
  title: string;
  /** The context ids that this course was copied from, latest first. */
  history: string[];
  tool?: Tool;
  concluded: boolean;
  people: Person[];
  links: Link[];
  columns: Column[];
  /** Given a person who exists already, enrols that same account or changes its role. */
  enrol(person?: Partial<Person>): Person;
  drop(person: Person): void;
  addLink(link: NewLink): Link;
  addColumn(column: NewColumn): Column;
  removeColumn(column: Column): void;
  /** Copies links and columns, but neither people nor grades. */
  copy(options?: { title?: string }): Course;
  conclude(): void;
  gradeOf(person: Person, column: Column | undefined): Grade | undefined;
  /** A teacher types a grade into the gradebook. */
  override(person: Person, column: Column, score: number | null): void;
  /** Moodle only: a teacher unticks "Overridden". */
  dropOverride(person: Person, column: Column): void;
  /** Canvas only: the app is removed and installed again, and the links stay. */
  reinstall(): void;
}

export interface Tamper {
  /** An object is merged in, and `undefined` removes a claim. A function returns the new claims. */
  claims?: Claims | ((claims: Claims) => Claims);
  header?: Claims;
  sign?: 'other-key' | 'none' | 'HS256';
  skewSeconds?: number;
}

export interface LaunchOptions {
  tamper?: Tamper;
  /** Changes the unsigned login fields; `undefined` removes one. */
  login?: Record<string, string | undefined>;
  /** Canvas only: false offers no storage, and 'silent' offers it but never answers. */
  storage?: boolean | 'silent';
  /** Opens the tool in the whole window instead of a frame. */
  window?: boolean;
}

export interface DeepLinkOptions extends LaunchOptions {
  tool?: Tool;
  acceptMultiple?: boolean;
  /** The activity that is being edited. Moodle sends its title, and Canvas fills in variables. */
  editing?: Link;
  /** Neither platform sends `data`. When given, it is sent and must come back. */
  data?: string;
}

export interface Picker {
  key: string;
  placement: Placement;
  acceptMultiple: boolean;
  editing?: Link;
  data?: string;
}

export interface Launch {
  tool: Tool;
  course: Course;
  person: Person;
  targetUrl: string;
  link?: Link;
  picker?: Picker;
  options: LaunchOptions;
}

export interface SigningKey {
  kid: string;
  privateKey: KeyObject;
  publicKey: KeyObject;
}

export interface Site {
  kind: Kind;
  url: string;
  issuer: string;
  clockSkewSeconds: number;
  pageSize?: number;
  /** Moodle only: it has the plugin that serves each person's `section` as a group. */
  servesGroups?: boolean;
  counters: Map<string, number>;
  key: SigningKey;
  oldKeys: SigningKey[];
  tools: Tool[];
  /** Chosen ahead, so that a test can give them to the tool before adding it here. */
  nextIds?: { clientId: string; deploymentId: string };
  toolKeys: Map<string, JSONWebKeySet>;
  courses: Course[];
  registrationTokens: Set<string>;
  hints: Map<string, { launch: Launch; loginHint: string; expiresAt: number; used: boolean }>;
  pickers: Map<string, Launch>;
  usedAssertions: Set<string>;
  accessTokens: Map<string, { clientId: string; scopes: string[]; expiresAt: number }>;
  pages: Map<string, () => string>;
  closeMessages: number;
  lastLaunch?: { url: string; fields: Record<string, string> };
  deepLinkReplies: Claims[];
  scores: unknown[];
}
