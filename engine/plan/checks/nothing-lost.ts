// The last gate before writing. It asks nothing of the value flow, only of declared types and of who names what, so
// that a graph, module or class which the flow has lost ends in an error and not in an app that crashes.
import { defined } from '../../common/collections.js';
import { finding, type Finding } from '../../findings/index.js';
import {
  allModules,
  containersAhead,
  creationsOf,
  describeGraph,
  entryToComplete,
  extendsClass,
  filesMentioning,
  isOpen,
  neverRuns,
  resolveType,
  describeType,
  targetsOf,
  verbOf,
  withChainsAbove,
  type Program,
  type Site,
  type Type,
  type Use,
  type Wiring,
} from '../../infer/index.js';
import { at, codeWith, distinctName, methodsIn, type Expression, type TypeDeclaration } from '../../read/index.js';
import { isLive, type SitePlans } from '../calls/create-and-plus.js';
import { serves } from '../calls/parent-entries.js';
import { ownRequests, withOriginals, works } from '../components/injects-entries.js';
import type { Layout } from '../model/graph-plans.js';

export function checkNothingIsLost(layout: Layout, sites: SitePlans): Finding[] {
  return [
    ...layout.wirings.flatMap((wiring) => wiring.uses.flatMap((use) => lostEntries(layout, wiring, use))),
    ...lostModules(layout.wirings),
    ...callsThatOnlyThrow(sites),
  ];
}

/** Whatever Dagger 1 serves to a call, each component that the call's receiver can hold must serve too. */
function lostEntries(layout: Layout, wiring: Wiring, { operation }: Use): Finding[] {
  const verb = verbOf(operation);
  if (!verb) return [];
  const targets = targetsOf(wiring.program, operation);
  const receivers = defined(withChainsAbove(wiring.heldBy(operation.target as Expression)).map(layout.planOf));
  return withOriginals(receivers).flatMap((graphPlan) =>
    ownRequests(graphPlan, verb, targets)
      .filter((request) => works(request) && !serves(graphPlan, verb, request.type))
      .map(({ type }) =>
        finding(
          'lostWiring',
          at(operation),
          `${describeGraph(graphPlan.graph)} serves ${describeType(type)} here, and its component would not`,
        ),
      ),
  );
}

/** A module that the code makes must be in a graph, or be shown not to reach `create` or `plus`. */
function lostModules(wirings: readonly Wiring[]): Finding[] {
  const installed = new Set(
    wirings
      .flatMap(({ sites }) => sites.flatMap(({ graphs, problems }) => [...graphs.keys(), ...problems]))
      .flatMap((each) => ('modules' in each ? (each.modules ?? []) : []))
      .map(({ declaration }) => declaration),
  );
  return wirings.flatMap((wiring) =>
    allModules(wiring.program)
      .filter(({ declaration }) => !installed.has(declaration))
      .flatMap(({ declaration }) =>
        originsOfModule(wiring.program, declaration).flatMap((origin) => {
          const site = siteReachedBy(wiring, declaration, origin);
          if (!site) return [];
          const message = `${distinctName(declaration)} may reach ${site.call.name}(), but is in none of the graphs that were found`;
          const trail = [{ note: 'the call', location: at(site.call) }];
          const remedy = `Remove this use if it is dead. If it is not:\n${entryToComplete(wiring, site)}`;
          return finding('lostWiring', at(origin), message, { trail, remedy });
        }),
      ),
  );
}

/** Where the code makes an instance of the module, or names its class outside an annotation. */
function originsOfModule(program: Program, module: TypeDeclaration): Expression[] {
  const literals = filesMentioning(program, module.name)
    .flatMap(methodsIn)
    .flatMap((method) => codeWith(method, module.name))
    .filter((code) => code.kind === 'classLiteral')
    .filter(({ type }) => resolveType(program, type).declaration === module);
  return [...creationsOf(program, module), ...literals].filter(({ method }) => !neverRuns(program, method));
}

function siteReachedBy({ program, sites }: Wiring, module: TypeDeclaration, origin: Expression): Site | undefined {
  const isFollowed = ({ name, declaration }: Type): boolean =>
    name === 'java.lang.Class' || (declaration !== undefined && extendsClass(program, module, declaration));
  const { exits } = containersAhead(program, origin, { isFollowed });
  // What is added to a graph of a library's outside callers is for their components to install.
  const closed = sites.filter(
    (site) => !site.isDead && !(isOpen(site) && site.call.name === 'plus' && site.parents.length === 0),
  );
  const goesToLibrary = exits.some((exit) => exit.kind === 'call' && !sites.some(({ call }) => call === exit));
  return closed.find(({ call }) => exits.includes(call)) ?? closed.find(({ stated }) => stated && goesToLibrary);
}

/** A call that gets no component becomes one of a method that only throws. */
function callsThatOnlyThrow(sites: SitePlans): Finding[] {
  const live = sites.choosers.filter(isLive).flatMap((chooser) => [...chooser.sites]);
  return sites.sites
    .filter((site) => !sites.directBuilds.has(site) && !live.includes(site))
    .filter(({ inPrograms }) => inPrograms.some(({ site }) => !site.isDead && !site.isOnMock && !isOpen(site)))
    .map(({ call }) =>
      finding('lostWiring', at(call), `this call of ${call.name}() can run, and the new code would always throw`),
    );
}
