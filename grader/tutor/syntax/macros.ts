import type { Node } from 'web-tree-sitter';
import type { Expression } from './program.ts';
import { childrenOf, lineOf, textOf, type Reader } from './reader.ts';

/** Reads a macro's body in place of its use, if the body is an expression. */
export function expand(
  reader: Reader,
  node: Node,
  name: string,
  given: Node[] | undefined,
): Expression | undefined {
  const macro = reader.macros.get(name);
  if (
    !macro ||
    macro.parameters?.length !== given?.length ||
    reader.expansion?.names.includes(name)
  ) {
    return undefined;
  }
  const wrapper = childrenOf(reader.parse(`void f(void) { return ${macro.body}\n; }`)?.rootNode)[0];
  const [statement, ...others] = childrenOf(wrapper?.childForFieldName('body'));
  const [body] = childrenOf(statement);
  if (!body || wrapper?.hasError || others.length > 0) {
    return undefined;
  }
  const argumentReaders = (given ?? []).map(
    (argument, index) =>
      [macro.parameters?.[index] ?? '', () => reader.readExpression(reader, argument)] as const,
  );
  const names = [...(reader.expansion?.names ?? []), name];
  const expansion = { line: lineOf(reader, node), names, arguments: new Map(argumentReaders) };
  return Object.assign(reader.readExpression({ ...reader, expansion }, body), {
    text: textOf(node),
  });
}
