import { chromium } from 'playwright-core';
import { inject } from 'vitest';

export const hasChromium = inject('chromium') !== undefined;

export function launchBrowser(...args: string[]) {
  return chromium.launch({ executablePath: inject('chromium'), args });
}
