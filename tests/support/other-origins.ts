import { pino } from 'pino';
import { buildApp } from '../../api/http/app.ts';
import { readSettings } from '../../api/settings.ts';
import { ADMIN_TOKEN, type TestApp } from './app.ts';

/** A second API on the same database, with this as its POINTERLAB_CORS_ORIGINS. */
export function appAllowing({ store }: TestApp, origins: string) {
  const settings = readSettings({
    POINTERLAB_ADMIN_TOKEN: ADMIN_TOKEN,
    POINTERLAB_CORS_ORIGINS: origins,
  });
  return buildApp(store, settings, pino({ level: 'silent' }));
}
