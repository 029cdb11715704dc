// Writes schema.graphql from the code. A test fails when the two differ.
// Usage: npm run schema
import { writeFile } from 'node:fs/promises';
import { printSchema } from 'graphql';
import { buildSchema } from '../api/http/graphql/schema.ts';
import { packagePath } from '../sandbox/package-files.ts';

await writeFile(packagePath('schema.graphql'), `${printSchema(buildSchema())}\n`);
