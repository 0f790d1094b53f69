import type { Argument, Branch, Build } from '../../engine/dagger2/plan.js';
import { className, copyOf, tab, widthOf } from '../../engine/edit/placeholders.js';
import { outerRange } from '../../engine/facts/code.js';
import type { FileFacts, Range } from '../../engine/facts/declarations.js';
import { block, copy, textAt } from './text.js';
import { classLiteral, simpleName, typeText } from './types.js';

export const lineWidth = 100;

function argumentText({ module, source }: Argument, list: string): string {
  switch (source.kind) {
    case 'written':
      return (
        (source.needsCast ? `(${typeText(module)}) ` : '') +
        (source.needsCast && source.expression.kind === 'conditional'
          ? `(${copy(source.expression)})`
          : copy(source.expression))
      );
    case 'new':
      return `new ${typeText(module)}(${source.args.map((arg) => textAt(arg.method.file, arg)).join(', ')})`;
    case 'parameter':
      return source.name;
    case 'this':
      return 'this';
    case 'listed': {
      const listed = `${list}.get(${classLiteral(module)})`;
      return source.mayBeClass ? `${listed} != null ? ${listed} : new ${typeText(module)}()` : listed;
    }
  }
}

export interface BuildContext {
  /** The parent component; undefined for `this`. */
  readonly parent?: string;
  /** The columns before and after the expression on its line. */
  readonly taken: number;
  /** Comments between the old arguments, which stay with the argument they describe. */
  readonly comments?: { readonly file: FileFacts; readonly ranges: readonly Range[] };
}

/** The lines of the expression. Those after the first are indented as continuations. */
export function buildLines(build: Build, { parent, taken, comments }: BuildContext): string[] {
  const args = build.arguments.map((argument) => argumentText(argument, 'given'));
  const fits = (line: string): boolean => taken + widthOf(line) <= lineWidth;
  if (build.plus) {
    const head = `${parent ? `${parent}.` : ''}${build.plus}(`;
    const line = `${head}${args.join(', ')})`;
    return fits(line) || args.length < 2
      ? [line]
      : [head, ...args.map((arg, i) => `${tab}${tab}${arg}${i < args.length - 1 ? ',' : ')'}`)];
  }
  const { component } = build;
  const generated = className({
    ...component,
    name: component.name.replace(/[^.]*$/, `Dagger${simpleName(component)}`),
  });
  const given = build.parent?.cast ? `(${typeText(build.parent.cast)}) ${parent}` : (parent ?? 'this');
  const setters = [
    ...(build.parent ? [`.${build.parent.setter}(${given})`] : []),
    ...build.arguments.map(({ setter }, i) => `.${setter}(${args[i]})`),
  ];
  if (setters.length === 0) return [`${generated}.create()`];
  const line = `${generated}.builder()${setters.join('')}.build()`;
  if (fits(line) && !comments?.ranges.length) return [line];
  const steps = comments ? withComments(build, setters, comments) : setters;
  return [`${generated}.builder()`, ...[...steps, '.build()'].map((step) => tab + tab + step)];
}

function withComments(
  build: Build,
  setters: readonly string[],
  { file, ranges }: NonNullable<BuildContext['comments']>,
): string[] {
  const written = [
    ...(build.parent ? [undefined] : []),
    ...build.arguments.map(({ source }) => (source.kind === 'written' ? outerRange(source.expression) : undefined)),
  ];
  const left = [...ranges];
  const take = (test: (comment: Range) => boolean): string[] =>
    left.splice(0, left.filter(test).length).map((comment) => copyOf(file, comment));
  const lines = setters.flatMap((setter, i) => {
    const range = written[i];
    if (!range) return setter;
    const above = take(({ end }) => end <= range.start);
    const behind = take(
      ({ start }) =>
        /^[\s,]*$/.test(textAt(file, { start: range.end, end: start })) &&
        !/[\r\n]/.test(textAt(file, { start: range.end, end: start })),
    );
    return [...above, [setter, ...behind].join(' ')];
  });
  return [...lines, ...take(() => true)];
}

export function returnLines(build: Build, parent: string | undefined, depth: number): string[] {
  const lines = buildLines(build, { parent, taken: depth * 3 + 'return ;'.length });
  return lines.map((line, i) => `${i === 0 ? 'return ' : ''}${line}${i === lines.length - 1 ? ';' : ''}`);
}

/** Tests a `ModuleList` named `given`, and returns the component for it. */
export function branchLines({ modules, parent, build }: Branch): string[] {
  const parentTest =
    parent === undefined ? '' : parent === null ? 'parent == null && ' : `parent instanceof ${typeText(parent)} && `;
  const literals = modules.map(classLiteral);
  const head = `if (${parentTest}given.is(${literals.join(', ')}))`;
  const body = returnLines(build, parent ? 'parent' : undefined, 3);
  if (widthOf(head) + 8 <= lineWidth) return block(head, body);
  const [last = '', ...rest] = block(`${tab}${tab}${literals.at(-1)}))`, body);
  return [
    `if (${parentTest}given.is(`,
    ...literals.slice(0, -1).map((literal) => `${tab}${tab}${literal},`),
    last,
    ...rest,
  ];
}
