import { groupBy } from '../../common/collections.js';
import { finding, type Finding } from '../../findings/index.js';
import { describeGraph, describeKey, isSingleton, type Binding, type Provider } from '../../infer/index.js';
import { at } from '../../read/index.js';
import type { Scope } from '../bindings/assign-scopes.js';
import { splitsInstalledIn, type Split } from '../bindings/split-overrides.js';
import { sitesOf } from '../components/group-components.js';
import { treeChain, treeRoot, type GraphPlan, type Layout } from '../model/graph-plans.js';

/**
 * Resolves every request again, by Dagger 2's rules and from the plan alone, and compares the answer with Dagger 1's. A
 * difference is the planner's fault, and must become a finding rather than a patch.
 */
export function checkPlan(layout: Layout, splits: readonly Split[], scopes: readonly Scope[]): Finding[] {
  const moved = new Set(splits.flatMap(({ providers }) => providers.map(({ method }) => method)));
  const installed = new Map(
    layout.graphPlans.map((graphPlan) => {
      const back = new Set(
        splitsInstalledIn(graphPlan, splits).flatMap(({ providers }) => providers.map(({ method }) => method)),
      );
      return [
        graphPlan,
        graphPlan.graph.modules
          .flatMap(({ providers }) => providers)
          .filter(({ method }) => !moved.has(method) || back.has(method)),
      ];
    }),
  );
  return layout.graphPlans.flatMap((graphPlan) => {
    const visible = groupBy(
      treeChain(graphPlan).flatMap((link) => installed.get(link) ?? []),
      ({ key }) => key.id,
    );
    const requested = [...graphPlan.entries.values()]
      .map(({ binding }) => binding)
      .filter(({ graph }) => graph !== graphPlan.original?.graph)
      .concat([...graphPlan.used].flatMap(([from, edges]) => (from.kind === 'set' ? [] : edges.map(({ to }) => to))));
    const chainScopes = treeChain(graphPlan).flatMap((link) => [...link.scopes]);
    const problem =
      (new Set(chainScopes).size < chainScopes.length ? 'a scope repeats along its chain' : undefined) ??
      aliasProblem(graphPlan) ??
      [...new Set(requested)]
        .map((binding) => resolutionProblem(graphPlan, binding, visible) ?? scopeProblem(graphPlan, binding, scopes))
        .find(Boolean);
    const [site] = sitesOf(graphPlan);
    return problem
      ? finding('invalidPlan', site && at(site), `in the component for ${describeGraph(graphPlan.graph)}, ${problem}`)
      : [];
  });
}

function resolutionProblem(
  graphPlan: GraphPlan,
  binding: Binding,
  visible: ReadonlyMap<string, Provider[]>,
): string | undefined {
  if (binding.kind === 'members') return undefined;
  const that = (fault: string): string => `${describeKey(binding.key)} ${fault}`;
  const providers = visible.get(binding.key.id) ?? [];
  const imported = treeRoot(graphPlan).imports.get(`value ${binding.key.id}`);
  if (Number(!!imported) + providers.length > 1 && (imported || providers.some(({ contributes }) => !contributes)))
    return that('is bound twice');
  if (imported) return imported.binding === binding ? undefined : that('comes from the wrong parent');
  if (binding.kind === 'missing' || (providers.length === 0 && (binding.kind === 'provider' || binding.kind === 'set')))
    return that('is missing');
  const expected = binding.kind === 'provider' ? [binding.provider] : contributionsOf(graphPlan, binding);
  return providers.length === expected.length && expected.every((provider) => providers.includes(provider))
    ? undefined
    : that('gets another provider than before');
}

/** A request has one key of its own, which cannot lead to two bindings in one tree of components. */
function aliasProblem(graphPlan: GraphPlan): string | undefined {
  const above = treeChain(graphPlan).slice(1);
  const isTaken = ({ key }: Binding): boolean =>
    treeRoot(graphPlan).imports.has(`value ${key.id}`) ||
    above.some(({ used }) => [...used.keys()].some((other) => other.key.id === key.id));
  const twice = [...graphPlan.used.keys()].find((binding) => binding.kind === 'alias' && isTaken(binding));
  return twice && `${describeKey(twice.key)} is bound twice`;
}

function contributionsOf(graphPlan: GraphPlan, binding: Binding | undefined): Provider[] {
  if (binding?.kind !== 'set' || !treeChain(graphPlan).some(({ graph }) => graph === binding.graph)) return [];
  return [
    ...binding.contributions.flatMap((each) => (each.kind === 'provider' ? each.provider : [])),
    ...contributionsOf(graphPlan, binding.inherited),
  ];
}

function scopeProblem(graphPlan: GraphPlan, binding: Binding, scopes: readonly Scope[]): string | undefined {
  const owner = treeChain(graphPlan).find(({ graph }) => graph === binding.graph);
  if (!owner || !isSingleton(binding)) return undefined;
  const declaration =
    binding.kind === 'provider'
      ? binding.provider.method
      : binding.kind === 'class'
        ? binding.injectable.declaration
        : undefined;
  const scope = scopes.find(({ declarations }) => declaration && declarations.includes(declaration)) ?? 'singleton';
  return treeChain(graphPlan).find((link) => link.scopes.has(scope)) === owner
    ? undefined
    : `${describeKey(binding.key)} would be shared differently`;
}
