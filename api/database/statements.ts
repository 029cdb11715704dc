// Which statements Postgres keeps prepared. Parsing and planning a lookup or a write of a few rows
// takes longer than running it, and a grade is made of those.

/** Each connection holds a plan for every one that it has run. */
const MOST_STATEMENTS = 300;

/** The best plan for a list or a report depends on its values, such as the size of the class. */
function isPlannedAfresh(text: string): boolean {
  return /\b(ORDER|GROUP) BY\b/.test(text) && !text.includes('INSERT INTO');
}

/** Such a statement has another text for each length of its list, and would use up the names. */
function hasListOfValues(text: string): boolean {
  return /\bIN \(\$\d+,|\),\s*\(\$|\$40\b/.test(text);
}

/** Its function gives a statement's name, or an empty one if it is not to be kept. */
export function statementNamer(): (query: { sql: string }) => string {
  const names = new Map<string, string>();
  return ({ sql: text }) => {
    const isNew = !names.has(text) && names.size < MOST_STATEMENTS;
    if (isNew && !isPlannedAfresh(text) && !hasListOfValues(text)) {
      names.set(text, `pointerlab_${names.size}`);
    }
    return names.get(text) ?? '';
  };
}
