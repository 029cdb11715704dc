import { readFileSync } from 'node:fs';
import { z } from 'zod';
import { packagePath } from '../sandbox/package-files.ts';

const manifest: unknown = JSON.parse(readFileSync(packagePath('package.json'), 'utf8'));

export const VERSION = z.object({ version: z.string() }).parse(manifest).version;
