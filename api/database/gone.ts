import { Prisma } from './generated/client.ts';
import { sqlStateOf } from './sql-state.ts';

const FOREIGN_KEY_VIOLATION = '23503';
const NO_SUCH_ROW = 'P2025';

/** Whether a query failed for want of a row, or a row's parent, that has just been deleted. */
export function isGone(error: unknown): boolean {
  return (
    sqlStateOf(error) === FOREIGN_KEY_VIOLATION ||
    (error instanceof Prisma.PrismaClientKnownRequestError && error.code === NO_SUCH_ROW)
  );
}
