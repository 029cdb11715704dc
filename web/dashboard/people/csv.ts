import { guard } from '../../../common/formulas.ts';

/** Without it Excel reads UTF-8 as its local code page. */
const BYTE_ORDER_MARK = '\ufeff';

export function toCsv(rows: string[][]): string {
  const cell = (text: string): string => `"${guard(text).replaceAll('"', '""')}"`;
  return BYTE_ORDER_MARK + rows.map((row) => `${row.map(cell).join(',')}\r\n`).join('');
}
