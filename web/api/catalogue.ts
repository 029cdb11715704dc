import type { UseInfiniteQueryResult } from '@tanstack/react-query';
import { useEveryPage } from './every-page.ts';
import { CatalogueDocument, type CatalogueQuery } from './operations.generated.ts';
import { usePages } from './queries.ts';

export type Listed = CatalogueQuery['exercises']['nodes'][number];

/** Every exercise that the viewer may see. */
export function useCatalogue(): UseInfiniteQueryResult<Listed[]> {
  return useEveryPage(
    usePages(CatalogueDocument, {}, ({ exercises }) => exercises, { ignoresResults: true }),
  );
}
