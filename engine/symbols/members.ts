import { memoized, uniqueBy } from '../collections.js';
import { dottedName, type Expression, type Invocation } from '../facts/code.js';
import {
  constructorsOf,
  lastSegment,
  nesting,
  scopeOf,
  type Field,
  type FileFacts,
  type Method,
  type TypeDeclaration,
} from '../facts/declarations.js';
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
import { unitOf, type Program } from './program.js';
import { findQualified, findType, resolveType } from './type-names.js';
import { declaredType, namedType, type Type } from './type.js';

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
    if (expression.kind !== 'member' && (expression.kind !== 'name' || expression.variable)) return undefined;
    const owners =
      expression.kind === 'member'
        ? [receiverType(program, expression.target)?.declaration]
        : [
            ...nesting(expression.method.owner),
            ...staticImportOwners(program, expression.method.file, expression.name).map((t) => t.declaration),
          ];
    for (const owner of owners) {
      for (const type of owner ? lineage(program, owner) : []) {
        const field = type.fields.find(({ name }) => name === expression.name);
        if (field) return field;
      }
    }
    return undefined;
  },
  () => undefined,
);

/** The classes from which a file may import a static member of this name. */
export function staticImportOwners(program: Program, file: FileFacts, name: string): Type[] {
  const imports = file.imports.filter((imported) => imported.isStatic);
  const exact = imports.filter((imported) => !imported.isWildcard && lastSegment(imported.name) === name);
  const owners = [
    ...exact.map((imported) => imported.name.slice(0, -name.length - 1)),
    ...imports.filter((imported) => imported.isWildcard).map((imported) => imported.name),
  ];
  return owners.map((owner) => findQualified(program, owner, unitOf({ file })) ?? namedType(owner));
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
    const candidates = candidatesFor(program, invocation);
    if (candidates.length === 0) return [];
    const args = invocation.args.map((arg) => typeOf(program, arg));
    const asWritten = applicable(program, candidates, (method) => fit(program, args, parameterTypes(program, method)));
    const spread = applicable(program, candidates, (method) => fitSpread(program, args, method));
    return asWritten.certain ? asWritten.methods : [...new Set([...asWritten.methods, ...spread.methods])];
  },
  () => [],
);

function candidatesFor(program: Program, invocation: Invocation): Method[] {
  const { owner, file } = invocation.method;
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
  const owners = target
    ? [receiverType(program, target)]
    : [...nesting(owner).map(declaredType), ...staticImportOwners(program, file, name)];
  for (const type of owners) {
    const found = type?.declaration && type.dimensions === 0 ? methodsNamed(program, type.declaration, name) : [];
    if (found.length > 0) return found;
  }
  return [];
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

/** Whether the arguments from the last parameter's place on are gathered into an array. */
export function spreadsArguments(program: Program, args: readonly Expression[], fixedCount: number): boolean {
  const last = args.length === fixedCount + 1 ? args.at(-1) : undefined;
  if (!last) return true;
  const type = typeOf(program, last);
  return type === undefined || (type.dimensions === 0 && type.name !== 'null');
}

/** The parameter that takes the argument at this place. */
export function parameterAt(method: Method, place: number): Method['parameters'][number] | undefined {
  const last = method.parameters.at(-1);
  return method.parameters[place] ?? (last?.isVarargs ? last : undefined);
}
