// The places in a file at which one program can choose between its own code and an edit of it.
import type { Edit, Replacement } from './edits/edit.ts';
import {
  child,
  declaredName,
  isBlock,
  isLoop,
  isStatement,
  namesIn,
  nearest,
  statementsIn,
  within,
  type Node,
} from './edits/tree.ts';
import type { Paced } from './edits/pace.ts';

export interface Site {
  number: number;
  start: number;
  end: number;
  /** A gap between two statements has no length. */
  kind: 'gap' | 'statement' | 'block' | 'value';
  /** For a value, what gives all of its options one type. */
  cast?: string;
  /** Every endless loop and recursion passes one of these, and so uses up its steps. */
  countsSteps?: boolean;
  /** For a gap, where the next statement starts. */
  until?: number;
}

type Unnumbered = Omit<Site, 'number'>;

function castFor(node: Node, source: string): string | undefined {
  const { role, parent } = node;
  if (role === 'condition' && parent && isStatement(parent)) {
    return parent.type === 'switch_statement' ? '(long)' : '!!';
  }
  if (parent?.type === 'for_statement' && ['initializer', 'update'].includes(role ?? '')) {
    return node.type === 'declaration' ? undefined : '(void)';
  }
  const declaration = nearest(node, 'declaration', 'field_declaration', 'type_definition');
  if (declaration?.type !== 'declaration' || /^(static|extern)\b/.test(declaration.text)) {
    return undefined;
  }
  if (role === 'value' && parent?.type === 'init_declarator' && node.type !== 'initializer_list') {
    const isArray = child(parent, 'declarator')?.text.includes('[');
    return isArray ? undefined : `(__typeof__(${declaredName(parent)?.text}))`;
  }
  // A length that is a constant has to stay one.
  const isVariable = (name: string): boolean =>
    /[a-z]/.test(name) && !new RegExp(`#\\s*define\\s+${name}\\b`).test(source);
  const isLength = role === 'size' && !nearest(node, 'init_declarator', 'parameter_list');
  return isLength && [...namesIn(node)].some(isVariable) ? '(long)' : undefined;
}

function gapsIn(block: Node): Unnumbered[] {
  const opening = block.children.find(({ type }) => type === '{' || type === ':');
  const statements = statementsIn(block);
  return [opening, ...statements].flatMap((previous, index) =>
    !previous || !(previous === opening || isStatement(previous) || previous.type === 'declaration')
      ? []
      : {
          kind: 'gap',
          start: previous.end,
          end: previous.end,
          until: statements[index]?.start ?? previous.end,
        },
  );
}

function sitesAt(node: Node, source: string): Unnumbered[] {
  const { start, end, parent } = node;
  const cast = castFor(node, source);
  if (cast !== undefined) {
    return [{ kind: 'value', start, end, cast }];
  }
  // A label cannot be written twice, so a switch is the least that can hold an edit of its cases.
  if (!isStatement(node) || parent?.type === 'switch_statement') {
    return [];
  }
  const gaps = isBlock(node) ? gapsIn(node) : [];
  if (node.type === 'case_statement' || node.type === 'labeled_statement') {
    return gaps;
  }
  const countsSteps = isLoop(parent) || parent?.type === 'function_definition';
  return [{ kind: isBlock(node) ? 'block' : 'statement', start, end, countsSteps }, ...gaps];
}

/** Outer ones come before those that they hold. */
export async function sitesIn(
  functions: Node[],
  source: string,
  firstNumber: number,
  paced: Paced,
): Promise<Site[]> {
  const nodes = await paced(functions, (owner) => within(child(owner, 'body')));
  const sites = await paced(nodes, (node) => (node.isNamed ? sitesAt(node, source) : []));
  return sites.map((site, index) => ({ ...site, number: firstNumber + index }));
}

export function holds(
  outer: Pick<Site, 'start' | 'end'>,
  inner: Pick<Site, 'start' | 'end'>,
): boolean {
  return outer.start <= inner.start && inner.end <= outer.end;
}

function isBalanced({ text }: Replacement): boolean {
  const code = text.replaceAll(/"(\\.|[^"\\])*"|'(\\.|[^'\\])*'/g, '');
  return code.split('{').length === code.split('}').length;
}

function gapFor(one: Replacement, sites: Site[]): Site | undefined {
  const isWhole = one.start === one.end && /[;}]\s*$/.test(one.text) && !one.text.startsWith(' =');
  return isWhole
    ? sites.find(({ kind, end, until }) => kind === 'gap' && [end, until].includes(one.start))
    : undefined;
}

/** What an edit does at each site. Undefined if a part of it lies outside them all. */
export function placed(edit: Edit, sites: Site[]): Map<Site, Replacement[]> | undefined {
  const replacements = edit.standIn ?? edit.replacements;
  // These change what governs the statements around them.
  const isReshaping = edit.slip === 'wrong-body';
  const braces = replacements.filter((one) => !isBalanced(one));
  const found = replacements.map((one) => {
    const together = braces.includes(one) ? braces : [one];
    const smallest = (): Site | undefined =>
      sites.findLast(
        (site) =>
          (isReshaping ? site.kind === 'block' : site.kind !== 'gap') &&
          together.every((part) => holds(site, part)) &&
          !(isReshaping && site.start === one.start),
      );
    return (isBalanced(one) && gapFor(one, sites)) || smallest();
  });
  const changes = new Map<Site, Replacement[]>();
  for (const [index, one] of replacements.entries()) {
    // An option has plain text inside it, so it must carry whatever else the edit does there.
    const own = found[index];
    const site = found
      .filter((other) => other && own && other.kind !== 'gap' && encloses(other, own))
      .reduce(
        (outer, other) => (other && outer && other.number < outer.number ? other : outer),
        own,
      );
    if (!site) {
      return undefined;
    }
    changes.set(site, [...(changes.get(site) ?? []), one]);
  }
  return changes;
}

/** A gap at a statement's very end lies outside it. */
export function encloses(outer: Site, inner: Site): boolean {
  return inner.kind === 'gap'
    ? outer.start < inner.start && inner.end < outer.end
    : holds(outer, inner);
}
