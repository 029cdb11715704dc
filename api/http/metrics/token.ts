import { hashToken } from '../../classroom/accounts/tokens.ts';

/** Whether an Authorization header holds this token. Hashes are compared, so timing tells nothing. */
export function bears(authorization: string | undefined, token: string): boolean {
  const sent = /^Bearer +(\S+)$/i.exec(authorization ?? '')?.[1];
  return sent !== undefined && hashToken(sent) === hashToken(token);
}
