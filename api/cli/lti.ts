// `pointerlab lti`: what the admin can do over the API, for an operator at the server.
import type { z } from 'zod';
import { printable } from '../../sandbox/output-text.ts';
import {
  createInvitation,
  createPlatform,
  listPlatforms,
  newPlatformSchema,
  platformChangesSchema,
  updatePlatform,
  type Platform,
} from '../classroom/lms/platforms.ts';
import { rotateSigningKey } from '../classroom/lms/signing-keys.ts';
import { asAdmin } from './database.ts';
import { print, progress } from './terminal.ts';

interface Options {
  data: string;
}

function parse<Value>(schema: z.ZodType<Value>, value: unknown): Value {
  const { data, error } = schema.safeParse(value);
  if (error) {
    throw new Error(
      error.issues.map(({ path, message }) => `${path.join('.')}: ${message}`).join('\n'),
    );
  }
  return data;
}

function describe({
  id,
  name,
  issuer,
  clientId,
  deploymentIds,
  anyDeployment,
  enabled,
}: Platform): string {
  return printable(
    [
      `${name}${enabled ? '' : ' (disabled)'}`,
      `  Id          ${id}`,
      `  Issuer      ${issuer}`,
      `  Client id   ${clientId}`,
      `  Deployments ${anyDeployment ? 'any' : deploymentIds.join(', ') || 'none yet'}`,
    ].join('\n'),
  );
}

export function invite(options: Options & { url?: string }): Promise<void> {
  return asAdmin(options, async (context) => {
    if (context.publicUrl === undefined) {
      throw new Error(
        'Set POINTERLAB_URL, or give --url: the address at which the LMS and its users reach Pointerlab.',
      );
    }
    const { url, expiresAt } = await createInvitation(context);
    progress(
      `Give this address to the administrator of the LMS. It works once, until ${expiresAt}.`,
    );
    print(url);
  });
}

export function add({
  data,
  deployment,
  frameOrigin,
  ...details
}: Options & { deployment?: string[]; frameOrigin?: string[] }): Promise<void> {
  const input = parse(newPlatformSchema, {
    ...details,
    deploymentIds: deployment,
    frameOrigins: frameOrigin,
  });
  return asAdmin({ data }, async (context) =>
    print(describe(await createPlatform(context, input))),
  );
}

export function list(options: Options & { json?: true }): Promise<void> {
  return asAdmin(options, async (context) => {
    const platforms = await listPlatforms(context);
    print(
      options.json
        ? JSON.stringify(platforms)
        : platforms.map(describe).join('\n\n') || 'No LMS is registered.',
    );
  });
}

export function deploy(id: string, deploymentId: string, options: Options): Promise<void> {
  return asAdmin(options, async (context) => {
    const platform = (await listPlatforms(context)).find((one) => one.id === id);
    if (!platform) {
      throw new Error('No registration has this id. `pointerlab lti list` shows them.');
    }
    const changes = parse(platformChangesSchema, {
      deploymentIds: [...new Set([...platform.deploymentIds, deploymentId])],
    });
    print(describe(await updatePlatform(context, id, changes)));
  });
}

export function rotateKey(options: Options & { immediately?: true }): Promise<void> {
  return asAdmin(options, async (context) => {
    for (const { kid, status, signsFrom } of await rotateSigningKey(context, {
      immediately: options.immediately ?? false,
    })) {
      print(`${kid}  ${status}, from ${signsFrom}`);
    }
  });
}
