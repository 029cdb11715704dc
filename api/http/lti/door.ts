import type { FastifyRequest } from 'fastify';
import type { z } from 'zod';
import type { AccessSettings } from '../../classroom/accounts/authentication.ts';
import { Refusal } from '../../classroom/core/refusal.ts';
import type { Store } from '../../database/store.ts';

/** What every LTI route works with. None has a token: a signature or a ticket is what admits. */
export interface Door {
  store: Store;
  settings: AccessSettings;
}

export function addressesOf(base: string): Record<'login' | 'launch' | 'jwks' | 'icon', string> {
  const at = `${base}/lti`;
  return {
    login: `${at}/login`,
    launch: `${at}/launch`,
    jwks: `${at}/jwks`,
    icon: `${at}/icon.svg`,
  };
}

/** The fields of a GET or of a form. */
export function fieldsOf<Fields>(
  request: FastifyRequest,
  schema: z.ZodType<Fields>,
  advice: string,
): Fields {
  const { data, error } = schema.safeParse(Object.assign({}, request.query, request.body));
  if (error) {
    throw new Refusal(
      'invalid',
      `This request has no valid ${error.issues[0]?.path.join('.')}. ${advice}`,
    );
  }
  return data;
}
