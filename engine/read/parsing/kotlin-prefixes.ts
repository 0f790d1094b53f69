import type { Syntax } from './syntax-tree.js';

const postfixForms = /^(call|navigation|index|unary)_expression$/;

/** Kotlin's grammar reads `!a.f()` as `(!a).f()`. This moves each prefix operator to the top of its chain, in place. */
export function hoistPrefixOperators(root: Syntax): void {
  const nodes = [root];
  for (const node of nodes) for (const child of node.children) nodes.push(child);
  // Children come first, so an operator climbs a whole chain.
  for (const { children } of nodes.reverse()) {
    for (const [i, child] of children.entries()) children[i] = hoisted(child);
  }
}

function hoisted(node: Syntax): Syntax {
  const [head, ...rest] = node.children;
  if (head?.type !== 'unary_expression' || !postfixForms.test(node.type)) return node;
  const [operator, operand] = head.children;
  if (!operator || operand?.field !== 'argument') return node;
  const chain = {
    ...node,
    field: 'argument',
    start: operand.start,
    children: [{ ...operand, field: head.field }, ...rest],
  };
  return { ...head, field: node.field, end: node.end, children: [operator, chain] };
}
