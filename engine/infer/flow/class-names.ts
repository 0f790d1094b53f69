// What is known of a class name that the code puts together for `Class.forName`.
import { unique } from '../../common/collections.js';
import { isStatic, nesting, type Expression, type TypeDeclaration } from '../../read/index.js';
import { constantOf } from '../constants/evaluate-constants.js';
import { calleesOf } from '../symbols/member-lookup.js';
import type { Program } from '../symbols/program.js';
import { elementReadBy, writtenValuesOf } from '../usage/annotation-values.js';
import { originsOf } from '../usage/origins.js';
import { writtenItems } from './lists.js';

/** In a name, these stand for any text. The second comes from whoever starts the program. */
const anyText = '*';
const launchText = '?';

/** More names than this are taken for any name. */
const mostNames = 512;

/** The classes that an expression of type `Class` can be, if they are known. */
type ClassFinder = (expression: Expression) => readonly TypeDeclaration[] | undefined;

type NameFinder = (expression: Expression) => string[];

function binaryName(type: TypeDeclaration): string {
  const names = nesting(type).map(({ name }) => name);
  return [type.file.packageName, names.reverse().join('$')].filter(Boolean).join('.');
}

export function isWholeName(name: string): boolean {
  return !/[*?]/.test(name);
}

/** Whoever starts the program gives all of it, and so can name a class of their own. */
export function isGivenAtLaunch(name: string): boolean {
  return name.includes(launchText) && /^[*?]+$/.test(name);
}

export function fitsName(name: string, type: TypeDeclaration): boolean {
  const [first = '', ...parts] = name.split(/[*?]+/);
  const [last, text] = [parts.pop(), binaryName(type)];
  if (last === undefined) return text === first;
  let end = text.startsWith(first) ? first.length : Infinity;
  for (const part of parts) end = text.includes(part, end) ? text.indexOf(part, end) + part.length : Infinity;
  return text.endsWith(last) && end <= text.length - last.length;
}

/**
 * Gives the names that an expression can be. What `classesOf` knows of one run of a method does not hold for a name
 * that comes through a field, a parameter or a result, so `elsewhere` is asked about those.
 */
export function nameFinder(program: Program, classesOf: ClassFinder, elsewhere?: NameFinder): NameFinder {
  const known = new Map<Expression, string[]>();
  const names = (expression: Expression | undefined): string[] => {
    if (!expression) return [anyText];
    const earlier = known.get(expression);
    if (earlier) return earlier;
    // A name that is built from itself can be any.
    known.set(expression, [anyText]);
    const found = unique(compute(expression));
    known.set(expression, found.length > mostNames ? [anyText] : found);
    return names(expression);
  };
  const joined = (parts: readonly (readonly string[])[]): string[] =>
    parts.reduce<string[]>(
      (heads, tails) =>
        heads.flatMap((head) =>
          (heads.length * tails.length > mostNames ? [anyText] : tails).map((tail) => head + tail),
        ),
      [''],
    );
  const ofLibraryCall = ({ name, target, args }: Expression<'call'>): string[] => {
    const classes = target && /^get(Canonical|Simple)?Name$/.test(name) ? classesOf(target) : undefined;
    if (classes)
      return classes.map((type) =>
        name === 'getName' ? binaryName(type) : name === 'getSimpleName' ? type.name : type.qualifiedName,
      );
    if (name === 'concat') return joined([names(target), names(args[0])]);
    if (/^(trim|intern)$/.test(name)) return names(target).map((each) => each.trim());
    if (target?.kind === 'name' && target.name === 'System') return [launchText];
    if (name !== 'format' || target?.kind !== 'name' || target.name !== 'String') return [anyText];
    return names(args[0]).flatMap((format) =>
      /%[^s]/.test(format)
        ? anyText
        : joined(format.split('%s').flatMap((text, i) => (i === 0 ? [[text]] : [names(args[i]), [text]]))),
    );
  };
  const compute = (expression: Expression): string[] => {
    const constant = constantOf(program, expression);
    if (constant.kind === 'literal') return typeof constant.value === 'string' ? [constant.value] : [anyText];
    if (expression.kind === 'operator' && expression.operator === '+') return joined(expression.operands.map(names));
    const element = elementReadBy(program, expression);
    if (expression.kind === 'call' && calleesOf(program, expression).length === 0) return ofLibraryCall(expression);
    const variable = expression.kind === 'name' ? expression.variable : undefined;
    if (variable?.kind === 'parameter' && variable.method.name === 'main' && isStatic(variable.method))
      return [launchText];
    const list =
      expression.kind === 'index'
        ? expression.target
        : variable?.source?.role === 'element'
          ? variable.source.expression
          : undefined;
    if (list)
      return (
        writtenItems(program, list)?.flatMap(elsewhere ?? names) ?? [
          names(list).includes(launchText) ? launchText : anyText,
        ]
      );
    const origins = element
      ? writtenValuesOf(program, element).map(({ value }) => value)
      : originsOf(program, expression);
    const isLocal = variable?.kind === 'local' || expression.kind === 'cast' || expression.kind === 'conditional';
    return origins.length > 0 ? origins.flatMap((isLocal ? undefined : elsewhere) ?? names) : [anyText];
  };
  return names;
}
