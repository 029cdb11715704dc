import { chromium } from 'playwright-core';
import { inject } from 'vitest';

export const hasChromium = inject('chromium') !== undefined;

/** Each new window builds these for an address bar that nobody sees, at half of a visitor's cost. */
const UNSEEN = ['WebUIOmniboxPopup', 'WebUIOmniboxAimPopup'];

/** Chromium reads only the last list, so Playwright's is repeated. Some keep it off the network. */
const OFF_IN_PLAYWRIGHT = [
  'AimEnabled',
  'AvoidCorsURLLoaderRestartOnRedirect',
  'AvoidUnnecessaryBeforeUnloadCheckSync',
  'DestroyProfileOnBrowserClose',
  'HttpsFirstBalancedModeAutoEnable',
  'HttpsUpgrades',
  'LensOverlay',
  'MediaRouter',
  'NetworkTimeServiceQuerying',
  'OptimizationHints',
  'PaintHolding',
  'PreconnectToSearch',
  'SuppressFullscreenFromUnfocusedView',
  'ThirdPartyStoragePartitioning',
];

export function launchBrowser(...flags: string[]) {
  const args = [`--disable-features=${[...UNSEEN, ...OFF_IN_PLAYWRIGHT].join()}`, ...flags];
  return chromium.launch({ executablePath: inject('chromium'), args });
}
