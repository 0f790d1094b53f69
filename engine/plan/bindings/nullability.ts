import { entryOf, groupBy, unique, uniqueBy } from '../../common/collections.js';
import { catalogue, finding, type Finding } from '../../findings/index.js';
import {
  ancestryOf,
  isChained,
  isPartOf,
  keyOf,
  nullDoubt,
  staticEdges,
  type Binding,
  type Doubt,
  type Edge,
  type NullContext,
  type Program,
  type Provider,
} from '../../infer/index.js';
import { at, type Field, type Method, type Variable } from '../../read/index.js';
import type { GraphPlan, Layout } from '../model/graph-plans.js';
import { isMarkedNullable } from './nullable-annotation.js';
import { replacedProviders } from './resolve-bindings.js';

export interface Nullability {
  /** The providers that can return null, and the fields and parameters that they feed. */
  readonly declarations: ReadonlySet<Method | Field | Variable>;
  /** Those of them that lack an annotation which Dagger sees. */
  readonly unmarked: readonly (Method | Field | Variable)[];
  isNullable(binding: Binding): boolean;
  readonly findings: readonly Finding[];
}

/** Dagger 2 throws when a provider returns null, unless the provider and all that take its value say that it may. */
export function planNullability(layout: Layout): Nullability {
  const declarations = new Set<Method | Field | Variable>();
  const findings: Finding[] = [];
  for (const [program, graphPlans] of groupBy(layout.graphPlans, ({ graph }) => graph.program)) {
    const context = nullContext(program, graphPlans);
    for (const provider of uniqueBy(
      providersIn(graphPlans.flatMap(({ used }) => [...used.keys()])),
      ({ method }) => method,
    )) {
      const { method, contributes } = provider;
      // Dagger 1 throws too if a whole set is null, so there only the elements matter.
      const calls = contributes === 'elements' ? ['next'] : [];
      // Only for a set does it matter whether the null is seen or cannot be ruled out.
      const doubt = nullDoubt(context, method, calls, contributes ? 'null' : 'unknown');
      const canBeNull = doubt !== undefined && doubt.level !== 'assumed';
      if (contributes && canBeNull) findings.push(nullInSet(provider, doubt));
      if (!contributes && (canBeNull || isMarkedNullable(program, method))) declarations.add(method);
    }
  }
  const besideNullable = new Set<Binding>();
  const isNullable = (binding: Binding): boolean =>
    besideNullable.has(binding) ||
    (binding.kind === 'alias'
      ? isNullable(binding.target)
      : binding.kind === 'provider' && declarations.has(binding.provider.method));
  const alternatives = [
    ...sharedRequests(layout),
    ...chainRequests(layout),
    ...layout.graphPlans.flatMap(replacedProviders).map(({ own, replaced }) => [own, replaced]),
  ];
  for (let size = -1; size < besideNullable.size;) {
    size = besideNullable.size;
    for (const group of alternatives)
      if (group.some(isNullable)) for (const binding of group) besideNullable.add(binding);
  }
  for (const { to, dependency } of layout.graphPlans.flatMap(edgesOf))
    if (dependency?.wrappers.length === 0 && isNullable(to)) declarations.add(dependency.declaration);
  const programs = layout.wirings.map(({ program }) => program);
  return {
    declarations,
    unmarked: [...declarations].filter(
      (each) => !isMarkedNullable(programs.find((one) => isPartOf(one, each.file.source)) as Program, each),
    ),
    isNullable,
    findings: uniqueBy(findings, ({ location, severity }) => `${location?.path} ${location?.line} ${severity}`),
  };
}

function edgesOf({ used, graph, injectsStatics }: GraphPlan): Edge[] {
  return [...[...used.values()].flat(), ...(injectsStatics ? staticEdges(graph) : [])];
}

function providersIn(bindings: readonly Binding[]): Provider[] {
  return bindings.flatMap((binding) =>
    binding.kind === 'alias' ? providersIn([binding.target]) : binding.kind === 'provider' ? [binding.provider] : [],
  );
}

/** In a chained graph, a request may also be answered by any provider above. */
function providersAnswering(bindings: readonly Binding[]): Provider[] {
  const above = bindings.flatMap((binding) => {
    const { graph, key, kind } = binding.kind === 'alias' ? binding.target : binding;
    const asks = isChained(graph) && kind !== 'members' && (kind !== 'provider' || binding.kind === 'alias');
    return asks ? ancestryOf(graph).providersOf(key.id) : [];
  });
  return [...providersIn(bindings), ...above.filter(({ contributes }) => !contributes)];
}

/** Lets the search for a null go from a request on to the providers that answer it. */
function nullContext(program: Program, graphPlans: readonly GraphPlan[]): NullContext {
  const byRequest = groupBy(graphPlans.flatMap(edgesOf), ({ dependency }) => dependency?.declaration);
  const byKey = groupBy(
    graphPlans.flatMap(({ used }) => [...used.keys()]),
    ({ key }) => key.id,
  );
  const replacements = groupBy(graphPlans.flatMap(replacedProviders), ({ replaced }) => replaced);
  const known = new Map<object, Method[]>();
  const roots = graphPlans.filter(({ graph }) => !graph.parent);
  return {
    program,
    after: roots.flatMap(({ wiring, graph }) =>
      wiring.sites.filter(({ graphs }) => graphs.has(graph)).map(({ call }) => call),
    ),
    providersOf: (request) =>
      entryOf(known, request, () => {
        const bindings = 'file' in request ? byRequest.get(request)?.map(({ to }) => to) : byKey.get(keyOf(request).id);
        const inTests = (bindings ?? []).flatMap((binding) => replacements.get(binding) ?? []).map(({ own }) => own);
        return unique(providersAnswering([...(bindings ?? []), ...inTests]).map(({ method }) => method));
      }),
  };
}

/** No annotation lets a null into a set. One that only unseen code could bring is a warning, as outside callers are. */
function nullInSet({ method }: Provider, { level, source, reason }: Doubt): Finding {
  const trail = [{ note: reason, location: at(source) }];
  if (level === 'null') {
    const remedy = `${catalogue.nullInSet.remedy}\nIf it is never null in fact, say so with Objects.requireNonNull.`;
    return finding('nullInSet', at(method), `${method.name}() can contribute null to a set`, { trail, remedy });
  }
  const message = `${method.name}() adds to a set what unseen code gives it, which may be null`;
  return finding('unseenNullInSet', at(method), message, { trail });
}

/** The members of a chain have one method, and one provider, for what each of them binds in its own way. */
function chainRequests({ graphPlans }: Layout): Binding[][] {
  const asked = graphPlans.flatMap(({ lookups, used }) => {
    const ids = new Set([...lookups.values()].map(({ key }) => key.id));
    return ids.size > 0 ? [...used.keys()].filter(({ key }) => ids.has(key.id)) : [];
  });
  const offered = graphPlans.flatMap(({ exports }) => [...exports.values()].map(({ binding }) => binding));
  const bindings = [...asked, ...offered].filter(({ kind }) => kind !== 'members');
  return [...groupBy(bindings, ({ key }) => key.id).values()];
}

/** A component with several parents has one method for what each of them binds in its own way. */
function sharedRequests(layout: Layout): Binding[][] {
  const components = unique(layout.graphPlans.map((graphPlan) => layout.componentOf(graphPlan)));
  return components.flatMap(({ graphPlans }) => {
    if (graphPlans.length === 1 && graphPlans[0]?.imports.size === 0) return [];
    const requests = graphPlans.flatMap(({ imports, entries }) => [...imports.values(), ...entries.values()]);
    const bindings = requests.map(({ binding }) => binding).filter(({ kind }) => kind !== 'members');
    return [...groupBy(bindings, ({ key }) => key.id).values()];
  });
}
