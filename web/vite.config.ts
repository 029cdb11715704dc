import { defineConfig } from 'vite';

const root = import.meta.dirname;

export default defineConfig({
  root,
  // Relative, so that the pages also work under a proxy's path.
  base: './',
  logLevel: 'error',
  build: {
    outDir: '../dist/web',
    emptyOutDir: true,
    reportCompressedSize: false,
    rolldownOptions: {
      input: { graphiql: `${root}/graphiql/index.html`, lti: `${root}/lti/main.ts` },
      // The server writes the LTI pages, and needs names that stay the same.
      output: { entryFileNames: 'assets/[name].js', assetFileNames: 'assets/[name][extname]' },
    },
  },
});
