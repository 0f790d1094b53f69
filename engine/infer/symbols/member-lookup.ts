import { defined, memoized, uniqueBy } from '../../common/collections.js';
import {
  constructorsOf,
  dottedName,
  getterName,
  isKotlin,
  lastSegment,
  nesting,
  propertyName,
  scopeOf,
  type Expression,
  type Field,
  type FileFacts,
  type Invocation,
  type Method,
  type TypeDeclaration,
} from '../../read/index.js';
import { bindArguments } from './arguments.js';
import { typeOf } from './expression-types.js';
import {
  isAssignable,
  lineage,
  matchesSignature,
  parameterTypes,
  superclassOf,
  upperBound,
  type Verdict,
} from './hierarchy.js';
import { desugar } from './kotlin-sugar.js';
import { objectGraphName } from './library-types.js';
import { sourcesMentioning, unitOf, type Program } from './program.js';
import { findQualified, findType, resolveType } from './type-names.js';
import { declaredType, is, namedType, type Type } from './type.js';

/** The class that an expression names, as `Foo` does in `Foo.bar()`. */
export const typeNamedBy = memoized((program: Program, expression: Expression): Type | undefined => {
  const name = dottedName(expression);
  if (name === undefined || !/^\p{Lu}/u.test(lastSegment(name))) return undefined;
  let first = expression;
  while (first.kind === 'member') first = first.target;
  if (fieldNamedBy(program, first) || (first !== expression && fieldNamedBy(program, expression))) return undefined;
  const type = findType(program, name, scopeOf(expression.method));
  // `Build.VERSION` may be a library's class or its constant.
  return type?.declaration || /\p{Ll}/u.test(lastSegment(name)) ? type : undefined;
});

/** The type whose members a receiver offers, be it a value or the name of a class. */
export function receiverType(program: Program, target: Expression): Type | undefined {
  const type = typeNamedBy(program, target) ?? typeOf(program, target);
  return type && upperBound(program, type);
}

export const fieldNamedBy = memoized(
  (program: Program, expression: Expression): Field | undefined => {
    desugar(program, expression);
    return lookUpField(program, expression);
  },
  () => undefined,
);

/** The classes in which a name or call is looked up, in order. */
function ownersFor(program: Program, use: Expression<'name' | 'member' | 'call'>, name = use.name): TypeDeclaration[] {
  const target = use.kind === 'name' ? undefined : use.target;
  if (target)
    return defined(
      [receiverType(program, target)].map((type) => (type?.dimensions === 0 ? type.declaration : undefined)),
    );
  return [
    ...nesting(use.method.owner),
    ...defined(staticImportOwners(program, use.method.file, name).map(({ declaration }) => declaration)),
  ];
}

/** The field of that name, even if Kotlin code would reach it through an accessor. */
export function lookUpField(program: Program, expression: Expression): Field | undefined {
  if (expression.kind !== 'member' && (expression.kind !== 'name' || expression.variable)) return undefined;
  if (expression.backing) return expression.backing;
  for (const owner of ownersFor(program, expression)) {
    for (const type of lineage(program, owner)) {
      const field = type.fields.find(({ name }) => name === expression.name);
      if (field) return field;
    }
  }
  return undefined;
}

/** The getters or setters that Kotlin code can mean by a property. */
export function propertyAccessors(program: Program, use: Expression<'name' | 'member'>, accessor: string): Method[] {
  const own = ownersFor(program, use).flatMap((owner) => methodsNamed(program, owner, accessor));
  const count = Number(accessor.startsWith('set'));
  return [
    ...own.filter(({ parameters }) => parameters.length === count),
    ...(use.kind === 'member' ? extensionsNamed(program, use, accessor) : []),
  ];
}

/** Whether Kotlin code can use the name on a receiver of this type. */
export function hasMember(program: Program, type: Type, use: Expression<'name' | 'call'>): boolean {
  const name = use.kind === 'call' ? use.name : getterName(use.name);
  const classes = type.declaration ? lineage(program, type.declaration) : [];
  const isExtended = extensionsNamed(program, use, name).some(
    (method) => isAssignable(program, type, parameterTypes(program, method)[0] as Type) === 'yes',
  );
  return (
    isExtended ||
    classes.some(
      ({ fields, methods }) =>
        methods.some((method) => method.name === name) ||
        (use.kind === 'name' && fields.some((field) => field.name === use.name)),
    )
  );
}

function extensionsNamed(program: Program, use: Expression<'name' | 'member' | 'call'>, name: string): Method[] {
  if (!isKotlin(use.method)) return [];
  const word = use.spelling === 'property' ? (propertyName(name) ?? name) : use.name;
  const owners = ownersFor(program, { ...use, kind: 'name', variable: undefined }, word);
  return owners.flatMap((owner) => methodsNamed(program, owner, name)).filter(({ isExtension }) => isExtension);
}

/**
 * The classes from which a file may have a static member of this name: by import, or in Kotlin by sharing a package.
 */
export function staticImportOwners(program: Program, file: FileFacts, name: string): Type[] {
  const imports = file.imports.filter((imported) => imported.isStatic || isKotlin({ file }));
  const exact = imports.filter((imported) => !imported.isWildcard && lastSegment(imported.name) === name);
  const prefixes = [
    ...exact.map((imported) => imported.name.slice(0, -name.length - 1)),
    ...imports.filter(({ isWildcard }) => isWildcard).map((imported) => imported.name),
  ];
  const isClass = (prefix: string): boolean => !isKotlin({ file }) || /\.\p{Lu}/u.test(prefix) || exact.length > 0;
  const classes = prefixes
    .filter(isClass)
    .map((prefix) => prefix.replace(/\.Companion$/, ''))
    .map((owner) => findQualified(program, owner, unitOf({ file })) ?? namedType(owner));
  if (!isKotlin({ file })) return classes;
  const packages = [file.packageName, ...prefixes];
  const facades = facadesDeclaring(program, name).filter(
    (facade) => packages.includes(facade.file.packageName) && unitOf({ file }).sees.has(unitOf(facade)),
  );
  return [
    ...facades.map(declaredType),
    ...(facades.length > 0 ? classes.filter(({ declaration }) => declaration) : classes),
  ];
}

const facadesDeclaring = memoized((program: Program, name: string): TypeDeclaration[] => {
  const sources = sourcesMentioning(program, name).filter(
    (source) => source.language === 'kotlin' && mayDeclareAtTop(source.text, name),
  );
  const facades = sources
    .flatMap((source) => program.index.facts(source).types)
    .filter(({ role }) => role === 'facade');
  return facades.filter(({ fields, methods }) => [...fields, ...methods].some((member) => member.name === name));
});

/** A top-level declaration starts its line, or if it is indented, stands outside all braces. */
function mayDeclareAtTop(source: string, name: string): boolean {
  const text = source.replace(/^import .*/gm, '');
  const lines = new RegExp(`^([ \\t]*)(?=[@\\w])[^\\n=]*\\b${name.replace(/\W/g, '.')}\\b`, 'gm');
  let [depth, counted] = [0, 0];
  for (const { 1: indent, index } of text.matchAll(lines)) {
    for (; counted < index; counted++) depth += Number(text[counted] === '{') - Number(text[counted] === '}');
    if (!indent || depth <= 0) return true;
  }
  return false;
}

export function methodsNamed(program: Program, owner: TypeDeclaration, name: string): Method[] {
  const all = lineage(program, owner).flatMap((type) =>
    type.methods.filter((m) => m.kind === 'method' && m.name === name),
  );
  return uniqueBy(all, (method) => all.find((other) => other === method || matchesSignature(program, other, method)));
}

/** The methods in the tree that an invocation may name. More than one only where argument types are unknown. */
export const calleesOf = memoized(
  (program: Program, invocation: Invocation): Method[] => {
    desugar(program, invocation);
    const candidates = candidatesFor(program, invocation);
    if (isKotlin(invocation.method)) return kotlinCallees(program, invocation, candidates);
    if (candidates.length === 0) return [];
    const args = invocation.args.map((arg) => typeOf(program, arg));
    const asWritten = applicable(program, candidates, (method) => fit(program, args, parameterTypes(program, method)));
    const spread = applicable(program, candidates, (method) => fitSpread(program, args, method));
    return asWritten.certain ? asWritten.methods : [...new Set([...asWritten.methods, ...spread.methods])];
  },
  () => [],
);

function candidatesFor(program: Program, invocation: Invocation): Method[] {
  const { owner } = invocation.method;
  if (invocation.kind !== 'call') {
    const type =
      invocation.kind === 'new'
        ? resolveType(program, invocation.type).declaration
        : invocation.toSuper
          ? superclassOf(program, owner)
          : owner;
    return type ? constructorsOf(type) : [];
  }
  const { target, name } = invocation;
  if (target?.kind === 'super') {
    return (
      lineage(program, owner)
        .slice(1)
        .map((type) => methodsNamed(program, type, name))
        .find((found) => found.length > 0) ?? []
    );
  }
  const word = invocation.spelling === 'property' ? (propertyName(name) ?? name) : name;
  return (
    ownersFor(program, invocation, word)
      .map((type) => methodsNamed(program, type, name))
      .find((found) => found.length > 0) ?? []
  );
}

/** Kotlin has named and default arguments, and tries extensions where no member fits. */
function kotlinCallees(program: Program, invocation: Invocation, members: readonly Method[]): Method[] {
  const judge = (method: Method): Verdict => {
    const types = parameterTypes(program, method);
    const verdicts = bindArguments(invocation, method)?.flatMap((given, i) =>
      given.map((argument) => {
        const type = types[i] as Type;
        const isElement = method.parameters[i]?.isVarargs && !argument.isSpread;
        const actual = receiverType(program, argument);
        return isAssignable(program, actual, isElement ? { ...type, dimensions: type.dimensions - 1 } : type);
      }),
    );
    return !verdicts || verdicts.includes('no') ? 'no' : verdicts.includes('maybe') ? 'maybe' : 'yes';
  };
  const target = invocation.kind === 'call' ? invocation.target : undefined;
  const { methods } = applicable(
    program,
    members.filter(({ isExtension }) => !(isExtension && target)),
    judge,
  );
  if (methods.length > 0 || invocation.kind !== 'call' || !target) return methods;
  const { name, args } = invocation;
  const isGraphsOwn =
    is(receiverType(program, target), objectGraphName) &&
    ((name === 'plus' && !invocation.spelling?.includes('+')) || (/^(inject|get)$/.test(name) && args.length === 1));
  return isGraphsOwn ? [] : applicable(program, extensionsNamed(program, invocation, name), judge).methods;
}

function fit(program: Program, args: readonly (Type | undefined)[], parameters: readonly Type[]): Verdict {
  if (args.length !== parameters.length) return 'no';
  const verdicts = parameters.map((parameter, i) => isAssignable(program, args[i], parameter));
  return verdicts.includes('no') ? 'no' : verdicts.includes('maybe') ? 'maybe' : 'yes';
}

function fitSpread(program: Program, args: readonly (Type | undefined)[], method: Method): Verdict {
  const parameters = parameterTypes(program, method);
  const rest = parameters.pop();
  if (!rest || !method.parameters.at(-1)?.isVarargs || args.length < parameters.length) return 'no';
  const element = { ...rest, dimensions: rest.dimensions - 1 };
  return fit(program, args, [...parameters, ...args.slice(parameters.length).map(() => element)]);
}

function applicable(
  program: Program,
  candidates: readonly Method[],
  judge: (method: Method) => Verdict,
): { methods: Method[]; certain: boolean } {
  const possible = candidates.filter((method) => judge(method) !== 'no');
  const certain = possible.filter((method) => judge(method) === 'yes');
  const isMoreSpecific = (a: Method, b: Method): boolean => {
    const [own, other] = [parameterTypes(program, a), parameterTypes(program, b)];
    const spreadsMore = own.length > other.length && fitSpread(program, own.slice(0, -1), b) === 'yes';
    return spreadsMore || (fit(program, own, other) === 'yes' && fit(program, other, own) !== 'yes');
  };
  const methods = possible.filter(
    (method) => !certain.some((other) => other !== method && isMoreSpecific(other, method)),
  );
  return { methods, certain: certain.length > 0 };
}

/** Whether arguments for varargs are gathered into an array, rather than being that array. */
export function spreadsArguments(program: Program, args: readonly Expression[]): boolean {
  const [only, another] = args;
  if (!only || another) return true;
  if (isKotlin(only.method)) return !only.isSpread;
  const type = typeOf(program, only);
  return type === undefined || (type.dimensions === 0 && type.name !== 'null');
}
