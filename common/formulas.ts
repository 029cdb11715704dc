// Keeps a spreadsheet from running a user's text as a formula.

const FORMULA = /^[=+\-@＝＋－＠]/;
/** In much of Europe Excel splits at semicolons, so a cell can also begin after one. */
const FORMULA_START = /(^|;)(?=[\s"]*[=+\-@＝＋－＠])/gu;

export function looksLikeFormula(text: string): boolean {
  return FORMULA.test(text);
}

/** For an export: what a spreadsheet could take for a formula gets an apostrophe. */
export function guard(text: string): string {
  return text.replaceAll(FORMULA_START, "$1'");
}

/** Drops the apostrophe with which an export keeps a spreadsheet from running a cell. */
export function unguard(cell: string): string {
  return cell.startsWith("'") && looksLikeFormula(cell.slice(1)) ? cell.slice(1) : cell;
}
