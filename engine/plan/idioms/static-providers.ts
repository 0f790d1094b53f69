import { firstWithObjectModules, isBelow } from '../../common/versions.js';
import {
  calleesOf,
  classOfThis,
  directSupertypes,
  fieldNamedBy,
  resolveType,
  subtypesOf,
  unitOf,
  type Module,
  type Program,
} from '../../infer/index.js';
import {
  contains,
  hasModifier,
  isInner,
  isKotlin,
  isPublic,
  isStatic,
  isSynchronized,
  type Code,
  type Method,
  type TypeDeclaration,
} from '../../read/index.js';
import { canBeObject } from './kotlin-modules.js';
import { codeIn } from './module-code.js';
import {
  argumentsFor,
  buildsAt,
  instanceProviders,
  isCreatedElsewhere,
  stopPassing,
  whyInstanceStays,
} from './module-creations.js';
import { subjectOf, type Draft } from './plan-draft.js';

const objectMethods = /^(getClass|hashCode|equals|toString|clone|notify|notifyAll|wait)$/;

/** Providers that do not use their module's instance become static, with the private helpers that they call. */
export function planStaticProviders(draft: Draft): void {
  for (const module of draft.modules) {
    const { declaration } = module;
    const subject = subjectOf(declaration);
    if (draft.isDeclined('static-providers', subject)) continue;
    const providers = instanceProviders(draft, module);
    const methods = isKotlin(declaration)
      ? methodsOfObject(draft, module, providers)
      : methodsWithoutInstance(draft, module, providers);
    if (methods.length === 0) continue;
    const areAll = providers.every((each) => methods.includes(each));
    if (!releaseInstance(draft, module, areAll)) continue;
    draft.idioms.staticMethods.push({ subject, module, methods });
  }
}

/** Whether providers can stop being instance methods. If all do, the module is no longer passed. */
export function releaseInstance(draft: Draft, module: Module, areAll: boolean): boolean {
  const { declaration } = module;
  const obstacle = !isSelfContained(draft, module)
    ? 'it is an inner class, or may be extended or mocked'
    : areAll && whyInstanceStays(draft, module);
  if (obstacle) draft.note('keptInstance', declaration, `${declaration.name} keeps its instance methods: ${obstacle}`);
  else if (areAll) stopPassing(draft, module);
  return !obstacle;
}

/** Whether nothing can replace the module's methods: no subclass, no mock, and no user of a library. */
export function isSelfContained(draft: Draft, { declaration }: Module): boolean {
  const { name, file, kind, supertypes, typeParameters, enclosingMethod } = declaration;
  const mayBeMocked = draft.analysis.index
    .mentioning(name)
    .some(({ text }) => /mockito|mockk|easymock|\bspy\(/.test(text));
  return (
    kind === 'class' &&
    !declaration.role &&
    !isInner(declaration) &&
    !enclosingMethod &&
    !mayBeMocked &&
    supertypes.length + typeParameters.length === 0 &&
    !(unitOf(declaration).isLibrary && isPublic(declaration) && !hasModifier(declaration, 'final')) &&
    draft.programsWith(file).every((program) => subtypesOf(program, declaration).length === 1)
  );
}

/** Kotlin has no static functions in a class, so the whole module becomes an `object`, or nothing changes. */
function methodsOfObject(draft: Draft, module: Module, providers: readonly Method[]): readonly Method[] {
  // Older releases would ask for an instance of the object.
  if (isBelow(draft.plan.build.version, firstWithObjectModules)) return [];
  const passed = argumentsFor(draft.plan.sites.flatMap(buildsAt), module);
  const { splits, factories } = draft.plan;
  const isNeeded =
    splits.some((split) => split.module.declaration === module.declaration && !split.moved) ||
    factories.some((factory) => factory.module === module.declaration) ||
    unitOf(module.declaration).isLibrary;
  return !isNeeded && canBeObject(draft, module) && !isCreatedElsewhere(draft, module, passed) ? providers : [];
}

function methodsWithoutInstance(draft: Draft, { declaration }: Module, providers: readonly Method[]): Method[] {
  const [program] = draft.programsWith(declaration.file) as [Program];
  const split = new Set(
    draft.plan.splits.flatMap((each) => [...each.providers.map(({ method }) => method), ...(each.moved ?? [])]),
  );
  const isCalledOnlyHere = (method: Method): boolean =>
    draft.usesOf(method).every((use) => use.kind === 'call' && !use.target && use.method.file === method.file);
  const free = new Set(
    declaration.methods.filter(
      (method) =>
        (providers.includes(method) || (method.kind === 'method' && hasModifier(method, 'private'))) &&
        !isStatic(method) &&
        !isSynchronized(method) &&
        !split.has(method) &&
        !draft.isInherited(method) &&
        isCalledOnlyHere(method),
    ),
  );
  const needsInstance = (method: Method): boolean =>
    codeIn(method).some((code) => usesInstance(draft, program, declaration, free, code)) ||
    method.file.types.some(
      (type) =>
        contains(method, type) &&
        directSupertypes(program, type).some((each) => belongsTo(declaration, each.declaration)),
    );
  for (let size = -1; size !== free.size;) {
    size = free.size;
    for (const method of free) if (needsInstance(method)) free.delete(method);
  }
  // A helper changes only for the sake of a provider.
  const needed = new Set(providers.filter((each) => free.has(each)));
  for (const method of needed)
    for (const code of codeIn(method))
      for (const callee of code.kind === 'call' ? calleesOf(program, code) : [])
        if (free.has(callee)) needed.add(callee);
  return [...needed];
}

function belongsTo(module: TypeDeclaration, type: TypeDeclaration | undefined): boolean {
  return type !== undefined && isInner(type) && type.outer === module && !type.enclosingMethod;
}

function usesInstance(
  { removed }: Draft,
  program: Program,
  module: TypeDeclaration,
  free: ReadonlySet<Method>,
  code: Code,
): boolean {
  switch (code.kind) {
    case 'this': {
      const field = code.parent?.kind === 'member' ? fieldNamedBy(program, code.parent) : undefined;
      return classOfThis(code) === module && !(field && removed.has(field));
    }
    case 'super':
    case 'broken':
      return true;
    case 'name': {
      const field = fieldNamedBy(program, code);
      return field?.owner === module && !isStatic(field) && !removed.has(field);
    }
    case 'call': {
      if (code.target) return false;
      const namesakes = module.methods.filter(({ name }) => name === code.name);
      return (
        objectMethods.test(code.name) ||
        namesakes.some((each) => !isStatic(each) && !(free.has(each) && namesakes.length === 1))
      );
    }
    case 'new':
      return belongsTo(module, resolveType(program, code.type).declaration);
    case 'methodReference':
      return code.name === 'new' && module.nested.some(isInner);
    default:
      return false;
  }
}
