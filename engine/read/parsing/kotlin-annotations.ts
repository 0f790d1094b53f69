import type { Syntax } from './syntax-tree.js';

// Kotlin's grammar can read `@A annotation class B` as an annotated infix expression. Without the annotations it reads
// the declaration right, so the two are parsed apart and put together again.

export interface Misread {
  readonly annotations: readonly Syntax[];
  /** Where the declaration goes on after them. */
  readonly rest: number;
}

export function misreadDeclarations(root: Syntax): Misread[] {
  return root.children.flatMap((node) => {
    const annotations: Syntax[] = [];
    let inner: Syntax | undefined = node;
    for (; inner?.type === 'annotated_expression'; inner = inner.children.at(-1))
      annotations.push(...inner.children.slice(0, -1));
    return inner && annotations.length > 0 ? { annotations, rest: inner.start } : [];
  });
}

export function withAnnotations(root: Syntax, misread: readonly Misread[]): Syntax {
  const children = root.children.map((node) => {
    const annotations = misread.find(({ rest }) => rest === node.start)?.annotations;
    const [first] = annotations ?? [];
    if (!annotations || !first) return node;
    const written = node.children.find(({ type }) => type === 'modifiers');
    const end = written?.end ?? annotations.at(-1)?.end ?? node.start;
    const modifiers: Syntax = {
      type: 'modifiers',
      field: undefined,
      start: first.start,
      end,
      children: [...annotations, ...(written?.children ?? [])],
    };
    return {
      ...node,
      start: first.start,
      children: [modifiers, ...node.children.filter((child) => child !== written)],
    };
  });
  return { ...root, children };
}
