import type { JSX } from 'react';

export function Workbench(): JSX.Element {
  return <h1>Workbench</h1>;
}
