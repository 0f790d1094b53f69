import { isAbstract, type Method } from '../facts/declarations.js';
import { runtimeClasses } from '../symbols/hierarchy.js';
import { callersOf } from '../symbols/references.js';
import { isPlatformName } from '../symbols/type.js';
import { closure, defined, uniqueBy } from '../collections.js';
import { finding, type Finding, type TrailStep } from '../findings/finding.js';
import { at } from '../findings/places.js';
import type { Attempt } from './graph-maker.js';
import { describeGraph } from './graph.js';
import { describeKey } from './keys.js';
import type { Failure } from './linker.js';
import { allModules, moduleName } from './modules.js';
import type { Site, Wiring } from './wiring.js';

export function failureTrail({ path }: Failure): TrailStep[] {
  return path.map(({ key, declaration }) => ({
    note: `${declaration.name} needs ${describeKey(key)}`,
    location: at(declaration),
  }));
}

export function unknownBinding(failure: Failure, fallback: Finding['location']): Finding {
  const { name } = failure.binding.key.type;
  const [first, ...trail] = failureTrail(failure);
  const remedy = `Write a provider for it. Or, if it has an @Inject constructor that needs nothing the graph lacks, add to dagger-migrate.json:\n${JSON.stringify({ libraryClasses: { [name]: { singleton: false } } })}`;
  const message = `no module provides ${name}, and its constructor is not in the tree`;
  return finding('unknownBinding', first?.location ?? fallback, message, { remedy, trail });
}

/** What stands in the way at calls of `create` and `plus`. */
export function siteFindings(wiring: Wiring): Finding[] {
  const isAnyUnknown = wiring.sites.some(
    (site) => site.limitPassed ?? site.problems.some(({ kind }) => kind === 'unknown'),
  );
  return wiring.sites.flatMap((site) => {
    const place = at(site.call);
    if (site.limitPassed) {
      return finding('tooManyCombinations', place, `${site.call.name}() passes a limit: ${site.limitPassed}`, {
        remedy: entryToPaste(wiring, site),
      });
    }
    const unknown = site.problems.filter((problem) => problem.kind === 'unknown');
    if (unknown.length > 0)
      return uniqueBy(unknown, ({ value }) => value.trail[0]?.place).map((problem) =>
        unknownFinding(wiring, site, problem),
      );
    const failing = uniqueBy(
      site.problems.filter((problem) => problem.kind === 'fails'),
      (problem) => explain(problem),
    );
    const uncertain = defined(failing.map(({ failure }) => failure)).filter(({ binding }) => !binding.isCertain);
    if (uncertain.length > 0) return uncertain.map((failure) => unknownBinding(failure, place));
    const isOpen = site.problems.some(({ kind }) => kind === 'open');
    const [first] = failing;
    if (first && site.graphs.size === 0 && !isOpen)
      return finding('graphAlwaysFails', place, explain(first), { trail: trailOf(first) });
    if (site.graphs.size === 0 && site.problems.some(({ kind }) => kind === 'repeats')) {
      const remedy = 'Keep the new graph in a variable of its own, so that it cannot become its own parent.';
      return finding('tooManyCombinations', place, 'this call can add the same modules to its own result without end', {
        remedy,
      });
    }
    if (site.graphs.size === 0 && site.problems.length === 0 && !isAnyUnknown && !isDead(wiring, site)) {
      const message = `the modules given to ${site.call.name}() cannot be inferred: no value was found on any path to it`;
      return finding('unknownModules', place, message, { remedy: entryToPaste(wiring, site) });
    }
    if (site.graphs.size === 0 && !isOpen && !isAnyUnknown && !wiring.code.isMocked && site.problems.length === 0) {
      return finding('neverRuns', place, `nothing in the tree reaches this call of ${site.call.name}() with modules`);
    }
    const dropped = [
      ...failing.map(explain),
      ...site.problems.flatMap((p) =>
        p.kind === 'repeats' ? `${describeGraph(p.graph)} would be extended by the same modules again` : [],
      ),
    ];
    const more = new Set(dropped).size - 1;
    const message = `${dropped[0]}${more > 0 ? `, and ${more} more like it` : ''}`;
    return dropped.length > 0 ? finding('prunedCombination', place, message, { trail: first && trailOf(first) }) : [];
  });
}

/** A call that gets no modules is taken for dead only with a reason. Otherwise the flow has lost its way. */
function isDead({ program }: Wiring, { call, hasReceiver }: Site): boolean {
  const callers = (method: Method): Method[] => {
    const { calls, possibleCalls } = callersOf(program, method);
    return [...calls, ...possibleCalls].map((caller) => caller.method);
  };
  // The modules have to come from some caller, and a method without parameters would be where they start.
  const isUncalled = closure([call.method], callers).every(
    ({ parameters, name }) => parameters.length > 0 && name !== 'main',
  );
  const isUnimplemented = runtimeClasses(program, call.method.owner).every(isAbstract);
  return !hasReceiver || isUncalled || isUnimplemented;
}

function explain({ reason, graph, failure }: Attempt & { kind: 'fails' }): string {
  if (graph && failure)
    return `${reason}, and in ${describeGraph(graph)} nothing provides ${describeKey(failure.binding.key)}`;
  return graph ? `Dagger 1 cannot use ${describeGraph(graph)}: ${reason}` : reason;
}

function trailOf({ graph, failure }: Attempt & { kind: 'fails' }): TrailStep[] {
  return failure
    ? failureTrail(failure)
    : (graph?.conflict?.providers ?? []).map(({ method }) => ({
        note: `provided by ${method.name}()`,
        location: at(method),
      }));
}

function unknownFinding(wiring: Wiring, site: Site, { value }: Attempt & { kind: 'unknown' }): Finding {
  const trail = value.trail.map(({ note, place }) => ({ note, location: at(place) })).reverse();
  const [origin] = value.trail;
  const isOutside = !origin || origin.note === 'this class is not in the tree';
  const name = value.bounds[0]?.name ?? '';
  if (isOutside && isPlatformName(name)) {
    const message = `${site.call.name}() can be given a ${name}, which is not a module`;
    return finding('unknownModules', at(site.call), message, { trail, remedy: entryToPaste(wiring, site) });
  }
  if (isOutside)
    return finding('moduleOutsideTree', at(site.call), `the module ${name} is not in the tree`, {
      trail,
    });
  const message = `the modules given to ${site.call.name}() cannot be inferred: ${origin.note}`;
  return finding('unknownModules', at(site.call), message, { trail, remedy: entryToPaste(wiring, site) });
}

function entryToPaste(wiring: Wiring, site: Site): string {
  const { path, line } = at(site.call);
  const known = [...site.graphs.keys()].map(({ seeds }) => seeds.map(moduleName));
  const installed = new Set(wiring.graphs.flatMap(({ modules }) => modules));
  const guesses = allModules(wiring.program)
    .filter((module) => !installed.has(module))
    .slice(0, 3)
    .map((module) => [moduleName(module)]);
  const sets = uniqueBy([...known, ...guesses], (set) => set.join());
  const modules = sets.length > 0 ? sets : [[...installed].slice(0, 1).map(moduleName)];
  const entry = JSON.stringify({ calls: [{ at: `${path}:${line}`, modules }] });
  return `List every set of modules that this call can get in dagger-migrate.json. The sets here are a guess to correct:\n${entry}`;
}
