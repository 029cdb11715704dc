// Pieces for the queries that Prisma's client cannot express. Values always travel as parameters.
import { Prisma } from './generated/client.ts';

export type Sql = Prisma.Sql;
export const { sql, join, empty: NOTHING } = Prisma;

/** The condition, unless the value that it tests was left out. */
export function given(value: unknown, condition: Sql): Sql {
  return value === undefined ? NOTHING : sql`AND ${condition}`;
}

/** A condition on an id. Postgres plans one for a list each time, so a lone id is not sent as one. */
export function isAmong(column: Sql, ids: string[]): Sql {
  return ids.length === 1 ? sql`${column} = ${ids[0]}::uuid` : sql`${column} = ANY(${ids}::uuid[])`;
}

/** Runs many queries of one value each as one statement, so that nested lists cost no query per row. */
export async function selectEach<Value>(
  prisma: Prisma.TransactionClient,
  queries: Sql[],
): Promise<Value[]> {
  const numbered = queries.map(
    (query, index) => sql`SELECT ${index}::int AS n, (${query}) AS value`,
  );
  const rows = await prisma.$queryRaw<{ value: Value }[]>`
    ${join(numbered, ' UNION ALL ')} ORDER BY n`;
  return rows.map(({ value }) => value);
}

/** Rows of a table, as one parameter. Thousands are stored much faster this way than by `createMany`. */
export function rowsOf(table: Prisma.ModelName, rows: object[]): Sql {
  const type = Prisma.raw(`"${table}"`);
  return sql`jsonb_populate_recordset(NULL::${type}, ${JSON.stringify(rows)}::jsonb)`;
}
