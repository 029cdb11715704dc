// What `doctor` finds out about single sign-on and mail.
import { reasonFor } from '../outbound/call.ts';
import { checkMailServer } from '../outbound/mail.ts';
import { discoverProvider, whyProviderFailed } from '../outbound/openid.ts';
import type { Settings } from '../settings.ts';

/** With no verdict, it is only advice. */
export interface Finding {
  holds?: boolean;
  text: string;
}

async function probeProvider({ oidc, outbound, publicUrl }: Settings): Promise<Finding> {
  if (!oidc) {
    return { text: 'Single sign-on is off. POINTERLAB_OIDC_ISSUER turns it on.' };
  }
  const callback = `${publicUrl ?? 'POINTERLAB_URL'}/sso/callback`;
  return discoverProvider(oidc, outbound).then(
    () => ({ holds: true, text: `${oidc.issuer} answers. Its redirect URI must be ${callback}` }),
    (error: unknown) => ({
      holds: false,
      text: `POINTERLAB_OIDC_ISSUER does not answer as a provider: ${whyProviderFailed(error)}`,
    }),
  );
}

async function probeMail({ mail }: Settings): Promise<Finding> {
  if (!mail) {
    return { text: 'Links are not mailed. POINTERLAB_SMTP_URL turns that on.' };
  }
  return checkMailServer(mail).then(
    () => ({ holds: true, text: `the mail server at ${new URL(mail.smtpUrl).host} lets us in` }),
    (error: unknown) => ({
      holds: false,
      text: `POINTERLAB_SMTP_URL does not work: ${reasonFor(error)}`,
    }),
  );
}

export async function probeSignIn(settings: Settings): Promise<Finding[]> {
  const findings = await Promise.all([probeProvider(settings), probeMail(settings)]);
  const lacksUrl = (settings.mail ?? settings.oidc) && settings.publicUrl === undefined;
  const advice = { text: 'Set POINTERLAB_URL, or links will lead to the listening address.' };
  return lacksUrl ? [...findings, advice] : findings;
}
