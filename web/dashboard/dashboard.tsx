import type { JSX } from 'react';

export function Dashboard(): JSX.Element {
  return <h1>Dashboard</h1>;
}
