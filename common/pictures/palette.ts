export type Theme = 'auto' | 'light' | 'dark';

const LIGHT = {
  page: '#ffffff',
  panel: '#f1f4f8',
  cell: '#ffffff',
  tab: '#e1e7ef',
  ink: '#1b2330',
  muted: '#4d5869',
  border: '#667285',
  hatch: '#9aa5b5',
  arrow: '#1558b0',
  warning: '#8a4b00',
  danger: '#b3121f',
  dangerTint: '#ffebeb',
};

export type Colour = keyof typeof LIGHT;

const DARK: Record<Colour, string> = {
  page: '#11161d',
  panel: '#1b232e',
  cell: '#0d1117',
  tab: '#2b3646',
  ink: '#e9eef5',
  muted: '#b0bccc',
  border: '#8a97aa',
  hatch: '#566275',
  arrow: '#7db8ff',
  warning: '#f2bb5e',
  danger: '#ff9191',
  dangerTint: '#3d161a',
};

export const PALETTES = { light: LIGHT, dark: DARK };

/** The rules reach only into a picture that asked for them, and are the same in every one. */
export function darkModeRules(): string {
  const rules = Object.entries(DARK).flatMap(([name, value]) =>
    ['fill', 'stroke'].map((part) => `.pointerlab-auto .pl-${part}-${name}{${part}:${value}}`),
  );
  return `@media (prefers-color-scheme:dark){${rules.join('')}}`;
}
