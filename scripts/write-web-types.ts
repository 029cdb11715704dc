// Checks the web pages' GraphQL operations against the public schema, and writes their types.
import { globSync, readFileSync, writeFileSync } from 'node:fs';
import { codegen } from '@graphql-codegen/core';
import * as documents from '@graphql-codegen/typed-document-node';
import * as operations from '@graphql-codegen/typescript-operations';
import { parse, Source } from 'graphql';

const OUTPUT = 'web/api/operations.generated.ts';
const read = (path: string): ReturnType<typeof parse> =>
  parse(new Source(readFileSync(path, 'utf8'), path));

const code = await codegen({
  filename: OUTPUT,
  schema: read('schema.graphql'),
  documents: globSync('web/**/*.graphql')
    .toSorted()
    .map((location) => ({ location, document: read(location) })),
  plugins: [{ operations: {} }, { documents: {} }],
  pluginMap: { operations, documents },
  config: {
    useTypeImports: true,
    strictScalars: true,
    scalars: { DateTime: 'string', Date: 'string', JSON: 'unknown', ID: 'string' },
  },
});
writeFileSync(OUTPUT, code);
