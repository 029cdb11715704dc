// Light or dark. It follows the system until the user chooses.
import { z } from 'zod/mini';
import { recall, remember } from '../storage/storage.ts';
import { createStore } from '../storage/store.ts';

const themeSchema = z.enum(['light', 'dark']);
type Theme = z.infer<typeof themeSchema>;

const systemIsDark = matchMedia('(prefers-color-scheme: dark)');
let chosen = recall('theme', themeSchema);

export const themeStore = createStore<Theme>('light');

function apply(): void {
  const theme = chosen ?? (systemIsDark.matches ? 'dark' : 'light');
  document.documentElement.dataset['theme'] = theme;
  themeStore.set(theme);
}

export function chooseTheme(theme: Theme): void {
  chosen = theme;
  remember('theme', theme);
  apply();
}

systemIsDark.addEventListener('change', apply);
apply();
