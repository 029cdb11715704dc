import type { JSX } from 'react';
import { useTitle } from '../../ui/location.ts';
import { ApiKeys } from './api-keys.tsx';
import { Webhooks } from './webhooks.tsx';

export function Integrations(): JSX.Element {
  useTitle('Integrations');
  return (
    <div className="stack">
      <ApiKeys />
      <Webhooks />
    </div>
  );
}
