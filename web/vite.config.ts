import { gzipSync } from 'node:zlib';
import { defineConfig, type Plugin } from 'vite';

const root = import.meta.dirname;

/** The server sends these as they are, to a browser that takes gzip. */
const gzippedCopies: Plugin = {
  name: 'gzipped-copies',
  async writeBundle({ dir }, bundle) {
    for (const name of Object.keys(bundle).filter((one) => /\.(js|css)$/.test(one))) {
      await this.fs.writeFile(
        `${dir}/${name}.gz`,
        gzipSync(await this.fs.readFile(`${dir}/${name}`)),
      );
    }
  },
};

export default defineConfig({
  root,
  // Relative, so that the pages also work under a proxy's path.
  base: './',
  logLevel: 'error',
  plugins: [gzippedCopies],
  css: {
    postcss: {
      // GraphiQL's style sheet embeds two typefaces without their licences. The system's will do.
      plugins: [
        { postcssPlugin: 'no-fonts', AtRule: { 'font-face': (rule) => void rule.remove() } },
      ],
    },
  },
  build: {
    outDir: '../dist/web',
    emptyOutDir: true,
    reportCompressedSize: false,
    // Among the assets, so that the notices go wherever the bundled code does.
    license: { fileName: 'assets/third-party-licenses.md' },
    rolldownOptions: {
      input: {
        app: `${root}/main.tsx`,
        lti: `${root}/lti/main.ts`,
        graphiql: `${root}/graphiql/index.html`,
      },
      // The server writes the pages, and needs names that stay the same.
      output: { entryFileNames: 'assets/[name].js', assetFileNames: 'assets/[name][extname]' },
    },
  },
});
