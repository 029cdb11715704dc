import { useMutation } from '@tanstack/react-query';
import type { JSX } from 'react';
import { download } from '../../ui/save-file.ts';
import { Problem } from '../../ui/states.tsx';

export function DownloadButton({
  path,
  name,
  label,
}: Record<'path' | 'name' | 'label', string>): JSX.Element {
  const saving = useMutation({ mutationFn: () => download(path, name) });
  return (
    <>
      <button aria-disabled={saving.isPending} onClick={() => !saving.isPending && saving.mutate()}>
        {saving.isPending ? 'Downloading…' : label}
      </button>
      <Problem error={saving.error} />
    </>
  );
}
