import type { Syntax } from './syntax-tree.js';

// Kotlin's grammar can read `f<T>(x)` as two comparisons, and `a + f<T>(x)` as a call of `a + f`. Without the type
// arguments it reads both right, so they are taken out for another parse, and put back afterwards.

export function misreadTypeArguments(root: Syntax): Syntax[] {
  const found: Syntax[] = [];
  const pending = [root];
  for (let node = pending.pop(); node; node = pending.pop()) {
    const misread = readAsComparisons(node) ?? boundTooLate(node);
    if (misread) found.push(misread);
    for (const child of node.children) pending.push(child);
  }
  return found;
}

/** Comparisons do not chain in Kotlin, so `a < b > c` can be nothing else. */
function readAsComparisons({ type, children: [left, close] }: Syntax): Syntax | undefined {
  const [, open, name] = left?.type === 'binary_expression' ? left.children : [];
  if (type !== 'binary_expression' || close?.type !== '>' || open?.type !== '<' || !name) return undefined;
  const identifiers = (node: Syntax): Syntax[] =>
    node.type === 'identifier' ? [{ ...node, field: undefined }] : node.children.flatMap(identifiers);
  const written: Syntax = { ...name, type: 'user_type', field: undefined, children: identifiers(name) };
  const children = [{ ...written, type: 'type_projection', children: [written] }];
  return { type: 'type_arguments', field: undefined, start: open.start, end: close.end, children };
}

function boundTooLate({ type, children: [callee, next] }: Syntax): Syntax | undefined {
  const isOperation = /^(binary|unary|infix|range|in|spread)_expression$/.test(callee?.type ?? '');
  return type === 'call_expression' && isOperation && next?.type === 'type_arguments' ? next : undefined;
}

/** Gives each list of type arguments to the call whose name it follows. Changes the tree in place. */
export function restoreTypeArguments(root: Syntax, lists: readonly Syntax[]): void {
  for (const list of lists) {
    let node: Syntax | undefined = root;
    let call: Syntax | undefined;
    for (; node; node = node.children.find(({ start, end }) => start <= list.start && list.end <= end)) call = node;
    if (call?.type === 'call_expression') call.children.splice(1, 0, list);
  }
}
