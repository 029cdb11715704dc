/** Without it Excel reads UTF-8 as its local code page. */
const BYTE_ORDER_MARK = '\ufeff';
/** In much of Europe Excel splits at semicolons, so a cell can also begin after one. */
const FORMULA_START = /(^|;)(?=[\s"]*[=+\-@＝＋－＠])/gu;

/** A cell that a spreadsheet could take for a formula gets an apostrophe, as in the API's exports. */
export function toCsv(rows: string[][]): string {
  const cell = (text: string): string =>
    `"${text.replaceAll(FORMULA_START, "$1'").replaceAll('"', '""')}"`;
  return BYTE_ORDER_MARK + rows.map((row) => `${row.map(cell).join(',')}\r\n`).join('');
}
