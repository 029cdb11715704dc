// Finds the definitions at the top level of a C file. It needs none of the file's headers.

const COMMENT_OR_LITERAL =
  /\/\*[^]*?(?:\*\/|$)|\/\/(?:\\\n|[^\n])*|"(?:\\[^]|[^"\\\n])*"?|'(?:\\[^]|[^'\\\n])*'?/g;
const DIRECTIVE = /^[ \t]*#(?:\\\n|[^\n])*/gm;

/** Every later character keeps its line and its offset. */
export function blank(text: string): string {
  return text.replaceAll(/[^\n]/g, ' ');
}

export function withoutComments(text: string): string {
  return text.replaceAll(COMMENT_OR_LITERAL, (found) =>
    found.startsWith('/') ? blank(found) : found,
  );
}

/** With comments, strings and characters blanked out. */
export function codeOf(text: string): string {
  return text.replaceAll(COMMENT_OR_LITERAL, blank);
}

export interface Definition {
  /** Empty if it declares several names, or none. */
  name: string;
  /** What comes before the name, such as `static void`. */
  type: string;
  start: number;
  end: number;
  /** Where a function's opening brace is. */
  body: number | undefined;
}

/** `head` is its text outside all brackets, with the brackets kept. */
function named(head: string): Pick<Definition, 'name' | 'type'> {
  const [declared = ''] = head.replaceAll(/__attribute__\s*\(\)/g, '').split(/[([=;]/, 1);
  const words = declared.match(/\w+|\S/g) ?? [];
  const name = words.pop() ?? '';
  return { name: /^\w/.test(name) && !head.includes(',') ? name : '', type: words.join(' ') };
}

export function outline(text: string): Definition[] {
  const code = codeOf(text).replaceAll(DIRECTIVE, blank);
  const definitions: Definition[] = [];
  let [depth, head, last] = [0, '', ''];
  let start: number | undefined;
  let body: number | undefined;
  for (const { 0: token, index } of code.matchAll(/\w+|\S/g)) {
    start ??= index;
    depth -= Number(depth > 0 && ')]}'.includes(token));
    if (depth === 0) {
      body = token === '{' && last === ')' && !head.includes('=') ? index : body;
      head += /^\w/.test(token) ? ` ${token}` : token;
      last = token;
      if (token === ';' || (token === '}' && body !== undefined)) {
        definitions.push({ ...named(head), start, end: index + 1, body });
        [head, start, body] = ['', undefined, undefined];
      }
    }
    depth += Number('([{'.includes(token));
  }
  return definitions;
}

export function functionsIn(text: string): Map<string, Definition> {
  const functions = outline(text).filter(({ body }) => body !== undefined);
  return new Map(functions.map((one) => [one.name, one]));
}
