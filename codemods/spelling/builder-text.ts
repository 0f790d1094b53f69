import type { Type } from '../../engine/infer/index.js';
import type { Branch, Build, BuilderArgument, GraphDeclaration } from '../../engine/plan/index.js';
import { outerRange, type Dialect, type FileFacts, type Range } from '../../engine/read/index.js';
import { className, copyOf, tab, widthOf } from '../../engine/render/index.js';
import { ifLines, type BraceStyle } from './if-statements.js';
import { classLiteral, simpleName, typeText } from './java-type-text.js';
import { javaClass, kotlinType } from './kotlin-type-text.js';
import { block, copy, lineWidth, textAt } from './text-edits.js';

function argumentText({ module, source }: BuilderArgument, dialect: Dialect): string {
  const isKotlin = dialect === 'kotlin';
  const type = isKotlin ? kotlinType(module) : typeText(module);
  const creation = (args = ''): string => `${isKotlin ? '' : 'new '}${type}(${args})`;
  switch (source.kind) {
    case 'written': {
      const { expression, needsCast } = source;
      return needsCast
        ? cast(expression.kind === 'conditional' ? `(${copy(expression)})` : copy(expression), module, dialect)
        : copy(expression);
    }
    case 'new':
      return creation(source.args.map((arg) => textAt(arg.method.file, arg)).join(', '));
    case 'parameter':
      return source.name;
    case 'this':
      return 'this';
    case 'listed': {
      const listed = `given.get(${runtimeClass(module, dialect)})`;
      if (isKotlin) return source.mayBeClass ? `${listed} ?: ${creation()}` : `${listed}!!`;
      return source.mayBeClass ? `${listed} != null ? ${listed} : ${creation()}` : listed;
    }
  }
}

function cast(value: string, type: Type, dialect: Dialect): string {
  return dialect === 'kotlin' ? `${value} as ${kotlinType(type)}` : `(${typeText(type)}) ${value}`;
}

function runtimeClass(type: Type, dialect: Dialect): string {
  return dialect === 'kotlin' ? javaClass(type) : classLiteral(type);
}

function parentText({ parent }: Build, value: string, dialect: Dialect): string {
  if (parent?.wrapper) return `${dialect === 'kotlin' ? '' : 'new '}${typeText(parent.wrapper)}(${value})`;
  return parent?.cast ? cast(value, parent.cast, dialect) : value;
}

export interface BuildContext {
  readonly dialect: Dialect;
  /** The parent component; undefined for `this`. */
  readonly parent?: string;
  /** The columns before and after the expression on its line. */
  readonly taken: number;
  /** Comments between the old arguments, which stay with the argument they describe. */
  readonly comments?: { readonly file: FileFacts; readonly ranges: readonly Range[] };
}

/** The lines of the expression. Those after the first are indented as continuations. */
export function buildLines(build: Build, { dialect, parent, taken, comments }: BuildContext): string[] {
  const args = build.arguments.map((argument) => argumentText(argument, dialect));
  const fits = (line: string): boolean => taken + widthOf(line) <= lineWidth;
  const call = (head: string, list: readonly string[]): string[] => {
    const line = `${head}${list.join(', ')})`;
    return fits(line) || list.length < 2
      ? [line]
      : [head, ...list.map((arg, i) => `${tab}${tab}${arg}${i < list.length - 1 ? ',' : ')'}`)];
  };
  if (build.plus)
    return call(`${parent ? `${parent}.` : ''}${build.plus}(${build.usesFactory ? ').create(' : ''}`, args);
  if (build.initializer) return call(`${className(build.initializer)}.create(`, args);
  const { component } = build;
  const generated = className({
    ...component,
    name: component.name.replace(/[^.]*$/, `Dagger${simpleName(component)}`),
  });
  const given = parentText(build, parent ?? 'this', dialect);
  if (build.usesFactory) return call(`${generated}.factory().create(`, [...(build.parent ? [given] : []), ...args]);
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

export function returnLines(
  build: Build,
  parent: string | undefined,
  depth: number,
  dialect: Dialect = 'java',
): string[] {
  const lines = buildLines(build, { dialect, parent, taken: depth * 3 + 'return ;'.length });
  return lines.map(
    (line, i) => `${i === 0 ? 'return ' : ''}${line}${i === lines.length - 1 && dialect === 'java' ? ';' : ''}`,
  );
}

export function initializerLines({ type: result, isClass, initializer }: GraphDeclaration): string[] {
  if (!initializer) return [];
  const { type, parameters, build } = initializer;
  const list = parameters.map((parameter) => `${typeText(parameter.type)} ${parameter.name}`).join(', ');
  return block(`${isClass ? 'public static ' : ''}final class ${simpleName(type)}`, [
    `private ${simpleName(type)}() {}`,
    '',
    ...block(`public static ${typeText(result)} create(${list})`, returnLines(build, undefined, 3)),
  ]);
}

/** Tests a `ModuleList` named `given`, and returns the component for it. */
export function branchLines(
  { modules, parent, build }: Branch,
  dialect: Dialect = 'java',
  parentName: string | undefined = parent ? 'parent' : undefined,
  style: BraceStyle = {},
): string[] {
  const parentTest =
    parent === undefined
      ? ''
      : parent === null
        ? 'parent == null && '
        : `parent ${dialect === 'kotlin' ? 'is' : 'instanceof'} ${typeText(parent)} && `;
  const literals = modules.map((module) => runtimeClass(module, dialect));
  const condition = `${parentTest}given.matches(${literals.join(', ')})`;
  const body = returnLines(build, parentName, 3, dialect);
  if (widthOf(`if (${condition})`) + 8 <= lineWidth) return ifLines(style, condition, ...body);
  const [last = '', ...rest] = block(`${tab}${tab}${literals.at(-1)}))`, body);
  return [
    `if (${parentTest}given.matches(`,
    ...literals.slice(0, -1).map((literal) => `${tab}${tab}${literal},`),
    last,
    ...rest,
  ];
}
