// A component goes with its modules or with the call of `create`. But where a hook gives the modules, a test's override
// of the hook builds the component, and it belongs with that test even if all its modules are main code.
import { groupBy, unique } from '../../common/collections.js';
import { isChained, unitOf, type Graph } from '../../infer/index.js';
import { isKotlin, type Unit } from '../../read/index.js';
import { constructionsOf, type SitePlans } from '../calls/create-and-plus.js';
import { commonUnit } from '../model/class-paths.js';
import type { GraphPlan, Layout } from '../model/graph-plans.js';

/** The roots in main code that only tests build, each with the unit of those tests. */
export function testHomes(layout: Layout, sites: SitePlans): Map<Graph, Unit> {
  const makers = groupBy(
    sites.sites.flatMap((site) =>
      site.inPrograms.flatMap((each) => [...each.site.graphs.keys()].map((graph) => ({ graph, site }))),
    ),
    ({ graph }) => graph,
  );
  const homeOf = (graphPlan: GraphPlan): Unit | undefined => {
    const calls = unique(makers.get(graphPlan.graph)?.map(({ site }) => site) ?? []);
    // A chooser has to see what it builds.
    if (!calls.every((site) => sites.directBuilds.has(site))) return undefined;
    const builders = calls.flatMap((site) =>
      constructionsOf(sites.directBuilds.get(site))
        .filter((construction) => sites.plansBuiltBy(site, construction).includes(graphPlan))
        .map(({ method }) => method),
    );
    // The processor may not run on the Kotlin of tests.
    const home = builders.some(isKotlin) ? undefined : commonUnit(builders.map(unitOf));
    return home?.isTest && home.sees.has(graphPlan.unit) ? home : undefined;
  };
  // Children would have to follow their parent, out of sight of the code that makes them.
  const isAlone = ({ parent, children, graph, wiring }: GraphPlan): boolean =>
    !parent &&
    children.length === 0 &&
    !wiring.graphs.some((other) => isChained(other) && (other === graph || other.possibleParents?.has(graph)));
  const homes = new Map<Graph, Unit>();
  for (const graphPlan of layout.graphPlans.filter((each) => !each.unit.isTest && isAlone(each))) {
    const home = homeOf(graphPlan);
    if (home) homes.set(graphPlan.graph, home);
  }
  return homes;
}
