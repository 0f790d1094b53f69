import { closure, groupBy, memoized, uniqueBy } from '../../common/collections.js';
import { firstWithObjectModules, isBelow } from '../../common/versions.js';
import { finding, type Finding } from '../../findings/index.js';
import {
  allModules,
  calleesOf,
  callersOf,
  creationsOf,
  isPrimitive,
  methodsSharingSignature,
  resolveType,
  type Dependency,
  type Module,
  type Program,
  type Provider,
  type Type,
} from '../../infer/index.js';
import {
  at,
  contains,
  isInner,
  isKotlin,
  isOverride,
  lastSegment,
  statementsOf,
  type Expression,
  type Method,
  type TypeDeclaration,
  type TypeReference,
} from '../../read/index.js';
import { capitalized, firstFree } from '../model/java-names.js';
import type { BindsModule } from '../result/plan-parts.js';
import type { Plan, Rename } from '../result/plan.js';
import { needsInstance } from './builder-calls.js';
import type { Decisions } from './decisions.js';
import { keysNotToCast } from './generated-code.js';

/** A module, with each program that has it. */
export interface SharedModule {
  readonly module: Module;
  readonly programs: readonly Program[];
}

function usesOf({ programs }: SharedModule, method: Method): Expression<'call' | 'methodReference'>[] {
  const all = programs
    .map((program) => callersOf(program, method))
    .flatMap(({ calls, references }) => [...calls, ...references]);
  return [...new Set(all)].filter((use) => use.kind === 'call' || use.kind === 'methodReference');
}

function isInherited({ programs }: SharedModule, method: Method): boolean {
  return isOverride(method) || programs.some((program) => methodsSharingSignature(program, method).length > 1);
}

/** Dagger 2 names a factory after its method, so a module cannot have two providers of one name. */
export function planRenames(shared: SharedModule, findings: Finding[]): Rename[] {
  const { declaration, providers } = shared.module;
  const taken = new Set(declaration.methods.map(({ name }) => name));
  return [...groupBy(providers, ({ method }) => method.name).values()].flatMap((namesakes) => {
    if (namesakes.length === 1) return [];
    const keeper = namesakes.find(({ method }) => isInherited(shared, method)) ?? namesakes[0];
    return namesakes
      .filter((provider) => provider !== keeper)
      .map(({ method, key }): Rename => {
        const uses = usesOf(shared, method);
        const isUnclear = (use: Expression): boolean =>
          use.kind !== 'call' || shared.programs.some((program) => calleesOf(program, use).length > 1);
        const unclear = isInherited(shared, method) ? method : uses.find(isUnclear);
        if (unclear)
          findings.push(
            finding(
              'unsupportedInjection',
              at(unclear),
              `${method.name}() is overloaded, and cannot be renamed safely`,
              { remedy: 'Give each provider of the module a name of its own.' },
            ),
          );
        const subject = capitalized(method.returnType ? lastSegment(method.returnType.name) : '');
        const qualifier = key.qualifier ? lastSegment(key.qualifier.type.name) : '';
        const name = firstFree(
          [
            `provide${subject}`,
            `${method.name}${method.name.endsWith(subject) ? qualifier : subject}`,
            `${method.name}${qualifier}`,
          ]
            .filter((each) => each !== method.name)
            .concat(method.name),
          (each) => taken.has(each),
        );
        taken.add(name);
        return { method, name, uses };
      });
  });
}

function onlyReturnsParameter(program: Program, { method, dependencies, contributes }: Provider): boolean {
  const [statement, another] = statementsOf(method.body);
  const [parameter] = method.parameters;
  const returned =
    statement?.kind === 'return' && statement.value?.kind === 'name' ? statement.value.variable : undefined;
  if (
    !method.body ||
    another ||
    !parameter?.type ||
    !method.returnType ||
    method.returnType.inferred ||
    method.parameters.length > 1 ||
    returned !== parameter
  )
    return false;
  const [dependency] = dependencies;
  const isPlain =
    dependency?.wrappers.length === 0 &&
    !dependency.membersOnly &&
    contributes !== 'elements' &&
    method.thrown.length === 0;
  const body = method.body;
  const isBare =
    method.modifiers.every(({ word }) => word === 'public') &&
    !method.file.comments.some((comment) => contains({ start: method.parametersRange.end, end: body.end }, comment));
  return isPlain && isBare && !parameter.isVarargs && isPlainSubtype(program, parameter.type, method.returnType);
}

/** `@Binds` takes no conversion: no boxing, no raw type, and no variance or nullability that only Kotlin knows of. */
function isPlainSubtype(program: Program, parameter: TypeReference, result: TypeReference): boolean {
  const [from, to] = [resolveType(program, parameter), resolveType(program, result)];
  const mayBeRaw = from.args.length === 0 && (from.declaration?.typeParameters.length ?? 1) > 0;
  const mayVary = ({ args, declaration }: Type): boolean =>
    isKotlin(result.scope) && args.length > 0 && (!declaration || isKotlin(declaration));
  return (
    ![from, to].some((type) => isPrimitive(type) || mayVary(type)) &&
    !(mayBeRaw && to.args.length > 0) &&
    !parameter.isNullable &&
    !result.isNullable
  );
}

const forwardersByKey = memoized<Program, undefined, Map<string, Provider[]>>((program) =>
  groupBy(
    allModules(program).flatMap(({ providers }) => providers.filter((each) => onlyReturnsParameter(program, each))),
    ({ key }) => key.id,
  ),
);

/** Dagger 2 rejects two `@Binds` that lead to one binding from one set, also by way of other `@Binds`. */
function sharesTargetInSet(program: Program, { method, key, contributes, dependencies }: Provider): boolean {
  if (!contributes) return false;
  const forwardersOf = (id: string): Provider[] => forwardersByKey(program, undefined).get(id) ?? [];
  const idsOf = (requests: readonly Dependency[]): string[] => requests.map((request) => request.key.id);
  const reached = (requests: readonly Dependency[]): string[] =>
    closure(idsOf(requests), (id) => forwardersOf(id).flatMap((each) => idsOf(each.dependencies)));
  const own = new Set(reached(dependencies));
  return forwardersOf(key.id).some(
    (other) => other.method !== method && reached(other.dependencies).some((id) => own.has(id)),
  );
}

const installedModules = memoized<Decisions, undefined, Set<TypeDeclaration>>(
  ({ layout }) =>
    new Set(layout.graphPlans.flatMap(({ graph }) => graph.modules.map(({ declaration }) => declaration))),
);

/** Providers that only hand on their parameter need no code, and no instance of their module. */
export function planBinds(decisions: Decisions, shared: SharedModule, sites: Plan['sites']): BindsModule[] {
  const { module, programs } = shared;
  const { declaration } = module;
  const [program] = programs as [Program];
  const split = new Set(decisions.splits.flatMap(({ providers }) => providers.map(({ method }) => method)));
  const isInstalled = installedModules(decisions, undefined).has(declaration);
  const providers = module.providers.filter((provider) => {
    const { method } = provider;
    const isNullable = [method, ...method.parameters].some(
      (each) =>
        decisions.nullability.declarations.has(each) ||
        each.annotations.some(({ type }) => /Nullable$/.test(type.name)),
    );
    return (
      onlyReturnsParameter(program, provider) &&
      !programs.some((each) => sharesTargetInSet(each, provider)) &&
      !split.has(method) &&
      !keysNotToCast(decisions.layout, undefined).some(({ key }) => key.id === provider.key.id) &&
      !isNullable &&
      !isInherited(shared, method) &&
      usesOf(shared, method).length === 0
    );
  });
  if (
    providers.length === 0 ||
    !isInstalled ||
    isInner(declaration) ||
    declaration.kind !== 'class' ||
    declaration.role
  )
    return [];
  const rewritten = sites.flatMap((site) => {
    if (site.kind === 'selection') return [];
    const bodies =
      site.kind === 'hook' ? site.hook.bodies.flatMap(({ replaced, dropped }) => [replaced, ...dropped]) : [];
    return [...site.call.args, ...site.dropped, ...bodies];
  });
  const creations = uniqueBy(
    programs.flatMap((each) => creationsOf(each, declaration)),
    (creation) => creation,
  );
  const isGone = (creation: Expression): boolean =>
    rewritten.some((code) => code.method === creation.method && contains(code, creation));
  const isCreated =
    decisions.instantiated.has(declaration.qualifiedName) ||
    !creations.every(isGone) ||
    declaration.file.source.sourceSet.unit.isLibrary;
  const hasOtherMembers =
    declaration.fields.length > 0 || declaration.methods.length > providers.length || declaration.supertypes.length > 0;
  // A module that is passed to a builder must keep a provider, or the builder would have no method for it.
  const isEmptied = !needsInstance(decisions.splits, {
    ...module,
    providers: module.providers.filter((each) => !providers.includes(each)),
  });
  if (isEmptied && decisions.instantiated.has(declaration.qualifiedName)) return [];
  const nestedName = firstFree(['Bindings', 'Delegates'], (name) =>
    new RegExp(`\\b${name}\\b`).test(declaration.file.source.text),
  );
  return [{ module, providers, nestedName: isCreated || hasOtherMembers ? nestedName : undefined }];
}

export function objectModuleFindings(modules: readonly SharedModule[], version: string): Finding[] {
  const objects = modules.filter(({ module }) => module.declaration.role === 'object' && module.providers.length > 0);
  return (isBelow(version, firstWithObjectModules) ? objects : []).map(({ module: { declaration } }) =>
    finding('unsupportedInjection', at(declaration), `Dagger ${version} cannot use an object as a module`, {
      remedy: `Make ${declaration.name} a class.`,
    }),
  );
}
