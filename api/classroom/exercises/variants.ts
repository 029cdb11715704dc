import { contentHash } from '../../../sandbox/package-files.ts';

/** A student keeps one variant of an exercise, so that trying again never means easier inputs. */
export function variantFor(userId: string, slug: string, variants: number): number {
  return Number.parseInt(contentHash([[userId, slug]]).slice(0, 8), 16) % variants;
}
