import { send } from '../api/client.ts';

const KEPT_FOR_MS = 60_000;

export function saveFile(name: string, content: Blob | string): void {
  const link = document.createElement('a');
  link.href = URL.createObjectURL(typeof content === 'string' ? new Blob([content]) : content);
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), KEPT_FOR_MS);
}

/** A plain link cannot carry the token, so the file is fetched first. */
export async function download(path: string, name: string): Promise<void> {
  saveFile(name, await (await send(path)).blob());
}
