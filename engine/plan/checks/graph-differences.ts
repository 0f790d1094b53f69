import { perObject } from '../../common/collections.js';
import { finding, type Finding } from '../../findings/index.js';
import { describeGraph, describeKey, possibleAncestorsOf, type Dependency, type Graph } from '../../infer/index.js';
import { at, distinctName, isAbstract } from '../../read/index.js';
import type { GraphPlan } from '../model/graph-plans.js';

/** What Dagger 1's linker served in this graph, and no component can serve in the same way. */
export function graphDifferences(graphPlan: GraphPlan): Finding[] {
  const requests = [...graphPlan.used.values()].flat().flatMap(({ dependency }) => dependency ?? []);
  return [...nestedWrappers(requests), ...unbuildableClasses(graphPlan), ...overriddenSets(graphPlan.graph, requests)];
}

function nestedWrappers(requests: readonly Dependency[]): Finding[] {
  return requests
    .filter(({ wrappers, membersOnly }) => wrappers.length > 1 && (membersOnly || wrappers.join() !== 'Provider,Lazy'))
    .map(({ declaration, wrappers }) =>
      finding('unsupportedRequest', at(declaration), `Dagger 2 cannot inject a ${wrappers.join(' of a ')}`),
    );
}

function unbuildableClasses({ used }: GraphPlan): Finding[] {
  return [...used.keys()].flatMap((binding) => {
    if (binding.kind !== 'class') return [];
    const { declaration } = binding.injectable;
    const message = `${distinctName(declaration)} is abstract and has no provider, so Dagger 2 does not build it`;
    return isAbstract(declaration) ? finding('unsupportedRequest', at(declaration), message) : [];
  });
}

/** `plus` copies the parent's sets into the child as they were before any override. */
function overriddenSets(graph: Graph, requests: readonly Dependency[]): Finding[] {
  const overridden = possibleAncestorsOf(graph).flatMap(overriddenContributions);
  return overridden.flatMap(([{ key }, { method }]) => {
    const isOverriddenHere = graph.providers.get(key.id)?.some((provider) => !provider.contributes);
    const request = !isOverriddenHere && requests.find((each) => each.key.id === key.id);
    if (!request) return [];
    const message = `${request.declaration.name} gets the contributions to ${describeKey(key)} in ${describeGraph(graph)}, although ${method.owner.name} overrides that set`;
    return finding('overriddenSetInChild', at(request.declaration), message, {
      trail: [{ note: 'the override', location: at(method) }],
    });
  });
}

const overriddenContributions = perObject(({ overridden }: Graph) =>
  [...overridden].filter(([loser]) => loser.contributes),
);
