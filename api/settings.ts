// Every environment variable that Pointerlab reads. Docker's own are read in sandbox/engines.
import { availableParallelism } from 'node:os';
import { z } from 'zod';
import type { SandboxSettings } from '../sandbox/engines/choose.ts';
import { ENGINE_NAMES } from '../sandbox/engines/engine.ts';
import { isAllowEntry, type OutboundPolicy } from './outbound/guard.ts';
import type { MailSettings } from './outbound/mail.ts';
import type { OidcSettings } from './outbound/openid.ts';

const count = z.coerce.number().int().min(1);

const token = z.string().regex(/^[!-~]+$/, 'must be ASCII with no spaces');

const list = z
  .string()
  .default('')
  .transform((text) => text.split(/[\s,]+/).filter(Boolean));

/** A range of every address would let each client choose its own. */
function isProxyEntry(entry: string): boolean {
  const forms = z.union([z.ipv4(), z.ipv6(), z.cidrv4(), z.cidrv6()]);
  return forms.safeParse(entry).success && !entry.endsWith('/0');
}

/** A browser sends an origin in one exact form, so anything more would silently never match. */
function isOriginEntry(entry: string): boolean {
  const url = URL.parse(entry);
  return entry === '*' || (url?.href === `${url?.origin}/` && !url.host.includes('*'));
}

const environmentSchema = z.object({
  DATABASE_URL: z
    .string()
    .regex(/^postgres(ql)?:\/\//, 'must start with postgresql://')
    .optional(),
  POINTERLAB_SANDBOX: z.enum(['auto', ...ENGINE_NAMES]).default('auto'),
  POINTERLAB_BASE_IMAGE: z.string().optional(),
  POINTERLAB_DOCKER_RUNTIME: z.string().optional(),
  POINTERLAB_ADMIN_TOKEN: token.optional(),
  POINTERLAB_METRICS_TOKEN: token.optional(),
  POINTERLAB_EXERCISES: z.string().optional(),
  POINTERLAB_URL: z.url({ protocol: /^https?$/ }).optional(),
  POINTERLAB_TOKEN: z.string().trim().optional(),
  POINTERLAB_TRUSTED_PROXIES: list.refine(
    (entries) => entries.every(isProxyEntry),
    'must be addresses or CIDR ranges other than /0, with commas between',
  ),
  POINTERLAB_CORS_ORIGINS: list
    .refine(
      (entries) => entries.every(isOriginEntry),
      'must be * or origins with no path, like https://dashboard.example.edu, with commas between',
    )
    .transform((entries) => entries.map((entry) => URL.parse(entry)?.origin ?? entry)),
  POINTERLAB_CONCURRENCY: count.max(256).default(Math.min(availableParallelism(), 8)),
  POINTERLAB_AUTO_PINPOINT: z.stringbool().default(true),
  POINTERLAB_REQUESTS_PER_MINUTE: count.default(600),
  POINTERLAB_QUEUED_PER_USER: count.default(20),
  POINTERLAB_OUTBOUND_ALLOW: list.refine(
    (entries) => entries.every(isAllowEntry),
    'must be host names, addresses or CIDR ranges, with commas between, and no scheme or port',
  ),
  POINTERLAB_OUTBOUND_HTTP: z.stringbool().default(false),
  POINTERLAB_SMTP_URL: z
    .url({
      protocol: /^smtps?$/,
      hostname: /./,
      error: 'must be like smtp://USER:PASSWORD@HOST:587',
    })
    .optional(),
  POINTERLAB_MAIL_FROM: z
    .string()
    .regex(/^(.*<[^@\s]+@[^@\s]+>|[^@\s]+@[^@\s]+)$/, 'must be an address, or Name <address>')
    .optional(),
  POINTERLAB_OIDC_ISSUER: z.url({ protocol: /^https?$/ }).optional(),
  POINTERLAB_OIDC_CLIENT_ID: z.string().optional(),
  POINTERLAB_OIDC_CLIENT_SECRET: z.string().optional(),
  POINTERLAB_LOG_LEVEL: z.enum(['debug', 'info', 'warn', 'error', 'silent']).default('info'),
});

type Environment = z.infer<typeof environmentSchema>;

/** For a variable that another one makes necessary. */
function needed(data: Environment, name: keyof Environment, by: keyof Environment): string {
  const value = data[name];
  if (typeof value !== 'string') {
    throw new Error(`${name}: must be set, since ${by} is`);
  }
  return value;
}

function mailOf(data: Environment): MailSettings | undefined {
  const smtpUrl = data.POINTERLAB_SMTP_URL;
  return smtpUrl === undefined
    ? undefined
    : { smtpUrl, from: needed(data, 'POINTERLAB_MAIL_FROM', 'POINTERLAB_SMTP_URL') };
}

function oidcOf(data: Environment): OidcSettings | undefined {
  const { POINTERLAB_OIDC_ISSUER: issuer, POINTERLAB_OIDC_CLIENT_SECRET: clientSecret } = data;
  if (issuer === undefined) {
    return undefined;
  }
  const clientId = needed(data, 'POINTERLAB_OIDC_CLIENT_ID', 'POINTERLAB_OIDC_ISSUER');
  return { issuer, clientId, clientSecret };
}

export interface UserLimits {
  requestsPerMinute: number;
  queued: number;
}

export interface Settings {
  databaseUrl: string | undefined;
  sandbox: SandboxSettings;
  adminToken: string | undefined;
  metricsToken: string | undefined;
  extraExercises: string | undefined;
  publicUrl: string | undefined;
  /** What a command sends to the server at `publicUrl`. */
  token: string | undefined;
  /** Whose X-Forwarded-For is believed. */
  trustedProxies: string[];
  /** The origins whose pages may call the API. */
  corsOrigins: string[];
  /** How many submissions one process grades at once. */
  concurrency: number;
  /** Whether a worker searches for the line behind a failure without being asked. */
  autoPinpoint: boolean;
  userLimits: UserLimits;
  outbound: OutboundPolicy;
  mail?: MailSettings | undefined;
  oidc?: OidcSettings | undefined;
  logLevel: string;
}

export function readSettings(environment: NodeJS.ProcessEnv = process.env): Settings {
  const given = Object.fromEntries(Object.entries(environment).filter(([, value]) => value !== ''));
  const { data, error } = environmentSchema.safeParse(given);
  if (!data) {
    throw new Error(
      error.issues.map(({ path, message }) => `${path.join('.')}: ${message}`).join('\n'),
    );
  }
  return {
    databaseUrl: data.DATABASE_URL,
    sandbox: {
      engine: data.POINTERLAB_SANDBOX,
      baseImage: data.POINTERLAB_BASE_IMAGE,
      runtime: data.POINTERLAB_DOCKER_RUNTIME,
    },
    adminToken: data.POINTERLAB_ADMIN_TOKEN,
    metricsToken: data.POINTERLAB_METRICS_TOKEN,
    extraExercises: data.POINTERLAB_EXERCISES,
    publicUrl: data.POINTERLAB_URL?.replace(/\/$/, ''),
    token: data.POINTERLAB_TOKEN,
    trustedProxies: data.POINTERLAB_TRUSTED_PROXIES,
    corsOrigins: data.POINTERLAB_CORS_ORIGINS,
    concurrency: data.POINTERLAB_CONCURRENCY,
    autoPinpoint: data.POINTERLAB_AUTO_PINPOINT,
    userLimits: {
      requestsPerMinute: data.POINTERLAB_REQUESTS_PER_MINUTE,
      queued: data.POINTERLAB_QUEUED_PER_USER,
    },
    outbound: { allow: data.POINTERLAB_OUTBOUND_ALLOW, plainHttp: data.POINTERLAB_OUTBOUND_HTTP },
    mail: mailOf(data),
    oidc: oidcOf(data),
    logLevel: data.POINTERLAB_LOG_LEVEL,
  };
}
