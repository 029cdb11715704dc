// A folder that cannot be read is refused before it is verified. To its author, that is one more
// problem with a file.
import { complaint } from '../../ui/plain-words.ts';
import { MANIFEST } from './folder.ts';

export type Problems = { file: string; message: string }[];

/** The API puts the slug before the path. */
const ABOUT_A_FILE = /^[a-z0-9-]+\/([^:\n]+): (.+)$/s;
const ABOUT_A_SETTING = /^([\w.-]+): (.+)$/;
const CHOICES = /^Invalid option: expected one of (.+)$/;

function aboutTheManifest(fault: string): string {
  const [, setting, message] = ABOUT_A_SETTING.exec(fault) ?? [];
  // A form shows its choices, and a file does not.
  const named = message?.replace(
    CHOICES,
    (_, list: string) => `must be one of ${list.replaceAll('|', ', ')}`,
  );
  const said = setting && named ? complaint(setting, named) : fault;
  return said.replace(/Unrecognized keys?:/, 'There is no setting called');
}

/** None if the error is about anything else. */
export function problemsIn(error: unknown): Problems {
  const [, file, message] = (error instanceof Error && ABOUT_A_FILE.exec(error.message)) || [];
  if (!file || !message) {
    return [];
  }
  const messages = file === MANIFEST ? message.split('; ').map(aboutTheManifest) : [message];
  return messages.map((one) => ({ file, message: one }));
}
