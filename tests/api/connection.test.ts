import { expect, onTestFinished, test, vi } from 'vitest';
import { Connection } from '../../api/database/connection.ts';
import { useApp } from '../support/app.ts';

const service = useApp({ worker: false });

test('queries that overlap on one connection run in order, past a failure, and pg does not warn', async () => {
  const warn = vi.spyOn(process, 'emitWarning');
  const client = new Connection({ connectionString: service().url });
  await client.connect();
  onTestFinished(() => client.end());
  const settled = await Promise.allSettled([
    client.query('CREATE TEMPORARY TABLE sample (value int)'),
    client.query('SELECT 1 / 0'),
    client.query('INSERT INTO sample VALUES ($1)', [7]),
    client.query('TABLE sample'),
  ]);
  expect(settled).toMatchObject([
    { status: 'fulfilled' },
    { status: 'rejected' },
    { status: 'fulfilled' },
    { value: { rows: [{ value: 7 }] } },
  ]);
  expect(warn).not.toHaveBeenCalled();
});
