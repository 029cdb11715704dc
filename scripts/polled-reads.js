// An oxlint plugin for the browser tests. A page changes some time after the click or the key, so
// a test that reads it just once is in a race with it.

/** Playwright's ways to read, and the tests' own. */
const READS =
  /^(textContent|inner(Text|HTML)|inputValue|getAttribute|count|all|allTextContents|allInnerTexts|is(Visible|Hidden|Checked|Enabled|Disabled|Editable)|evaluate(All)?|textIn)$/;

/**
 * @typedef {{ name?: string, property?: { name?: string } }} Callee
 * @typedef {{ parent?: Node | null, callee?: Callee, argument?: Node }} Node
 */

/** @param {Node | undefined} node */
function nameCalled(node) {
  return node?.callee?.name ?? node?.callee?.property?.name ?? '';
}

/**
 * @param {Node | null | undefined} node
 * @returns {boolean}
 */
function isPolled(node) {
  return node ? nameCalled(node) === 'poll' || isPolled(node.parent) : false;
}

const rule = {
  /** @param {{ sourceCode: { getText(node: Node): string }, report(problem: { node: Node, message: string }): void }} context */
  create(context) {
    return {
      /** @param {Node} node */
      AwaitExpression(node) {
        const isOfPage = !/^await Promise\.|\.prisma\./.test(context.sourceCode.getText(node));
        if (READS.test(nameCalled(node.argument)) && isOfPage && !isPolled(node)) {
          context.report({ node, message: 'Read the page in expect.poll, or use expectAbsent.' });
        }
      },
    };
  },
};

export default { meta: { name: 'pages' }, rules: { 'polled-reads': rule } };
