import { defineConfig } from 'vite';

export default defineConfig({
  root: `${import.meta.dirname}/graphiql`,
  // Relative, so that the page also works under a proxy's path.
  base: './',
  logLevel: 'error',
  build: { outDir: '../../dist/web/graphiql', emptyOutDir: true, reportCompressedSize: false },
});
