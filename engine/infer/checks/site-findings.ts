import { defined, groupBy, unique, uniqueBy } from '../../common/collections.js';
import { finding, type Finding, type TrailStep } from '../../findings/index.js';
import { at, distinctName, type Expression } from '../../read/index.js';
import { describeKey } from '../dagger1/binding-keys.js';
import type { Failure } from '../dagger1/linker.js';
import { describeGraph } from '../dagger1/object-graph.js';
import type { ObjectValue } from '../flow/flow-values.js';
import { isPlatformName, packageOf } from '../symbols/type.js';
import type { WorkBudget } from '../symbols/work-budget.js';
import { verbOf } from '../wiring/argument-classes.js';
import { entryToComplete, setsLeftOut } from '../wiring/config-advice.js';
import type { Operation } from '../wiring/graph-code.js';
import { TooManyGraphs, type Attempt } from '../wiring/graph-maker.js';
import { isOpen, isUnknown, type Site, type Wiring } from '../wiring/wiring.js';
import { unknownKey } from './key-findings.js';

export function failureTrail({ path }: Failure): TrailStep[] {
  return path.map(({ key, declaration }) => ({
    note: `${declaration.name} needs ${describeKey(key)}`,
    location: at(declaration),
  }));
}

export function unknownBinding(failure: Failure, fallback: Finding['location']): Finding {
  const { name } = failure.binding.key.type;
  const [first, ...trail] = failureTrail(failure);
  const unknown = unknownKey(failure, first?.location ?? fallback, trail);
  if (unknown) return unknown;
  const remedy = `Write a provider for it, or take what needs it out of injects if that is never injected. Or, if it has an @Inject constructor that needs nothing the graph lacks, add to dagger-migrate.json:\n${JSON.stringify({ libraryClasses: { [name]: { singleton: '<true or false>' } } })}`;
  const message = `no module provides ${name}, and its constructor is not in the tree`;
  return finding('unknownBinding', first?.location ?? fallback, message, { remedy, trail });
}

const fewerGraphs =
  'Extend fewer different graphs here: give the call its parent in a variable that holds no other graph.';

export function outOfWork({ place }: WorkBudget, steps: number): Finding {
  const message = `the inference passes its limit of ${steps.toLocaleString('en-US')} steps while it works on this call`;
  const remedy = `State the sets of modules that really occur under "calls" in dagger-migrate.json, so that they need not be followed. Or keep graphs of different kinds in different variables.`;
  return finding('tooManyCombinations', place && at(place), message, { remedy });
}

/** What stands in the way at calls of `create` and `plus`. */
export function siteFindings(wiring: Wiring): Finding[] {
  const isAnyUnknown = wiring.sites.some(isUnknown);
  return wiring.sites.flatMap((site) => {
    const place = at(site.call);
    const { limitPassed } = site;
    if (limitPassed) {
      const remedy = limitPassed instanceof TooManyGraphs ? fewerGraphs : entryToComplete(wiring, site);
      const message = `${site.call.name}() passes a limit: ${limitPassed.message}`;
      return finding('tooManyCombinations', place, message, { remedy });
    }
    const leftOut = setsLeftOut(site);
    if (leftOut.length > 0) return leftOut;
    const unknown = site.problems.filter((problem) => problem.kind === 'unknown');
    if (unknown.length > 0)
      return uniqueBy(unknown, ({ value }) => value.trail[0]?.place).map((problem) =>
        unknownFinding(wiring, site, problem),
      );
    const guessed = site.problems.filter((problem) => problem.kind === 'guessed');
    if (guessed[0] && site.graphs.size === 0) return unknownFinding(wiring, site, guessed[0]);
    const failing = uniqueBy(
      site.problems.filter((problem) => problem.kind === 'fails'),
      (problem) => explain(problem),
    );
    const uncertain = defined(failing.map(({ failure }) => failure)).filter(({ binding }) => !binding.isCertain);
    if (uncertain.length > 0) return uncertain.map((failure) => unknownBinding(failure, place));
    const [first] = failing;
    if (first && site.graphs.size === 0 && !isOpen(site))
      return finding('graphAlwaysFails', place, explain(first), { trail: trailOf(first) });
    if (site.graphs.size === 0 && site.problems.length === 0 && !isAnyUnknown && !site.isOnMock && !site.isDead) {
      const message = `the modules given to ${site.call.name}() cannot be inferred: no value was found on any path to it`;
      return finding('unknownModules', place, message, { remedy: entryToComplete(wiring, site) });
    }
    const dropped = failing.map(explain);
    const more = new Set(dropped).size - 1;
    const message = `${dropped[0]}${more > 0 ? `, and ${more} more like it` : ''}`;
    const pruned = first ? [finding('prunedCombination', place, message, { trail: trailOf(first) })] : [];
    return [...pruned, ...guessed.slice(0, 1).map((problem) => guessFinding(site, problem))];
  });
}

/** The calls that no graph of the tree can reach, in any variant. */
export function unreachedCalls(wirings: readonly Wiring[]): Finding[] {
  if (wirings.some(({ sites }) => sites.some(isUnknown))) return [];
  const calls = wirings.flatMap(({ sites, uses, heldBy, mayBeForeign, code }) => {
    const isEmpty = (call: Operation): boolean =>
      call.name !== 'create' && heldBy(call.target as Expression).length === 0;
    const isForeign = (call: Operation): boolean => isEmpty(call) && mayBeForeign(call.target as Expression);
    // A library's callers bring graphs of their own, and tests bring mocks.
    const hasOthers = (call: Operation): boolean => isEmpty(call) && (code.isMocked || sites.some(isOpen));
    return [
      ...sites,
      ...uses.flatMap(({ operation: call }) => (verbOf(call) ? { call, isDead: isEmpty(call) } : [])),
    ].map(({ call, isDead }) => ({ call, isForeign: isForeign(call), isDead: isDead && !hasOthers(call) }));
  });
  return [...groupBy(calls, ({ call }) => call)].flatMap(([call, inVariants]) => {
    if (inVariants.every(({ isForeign }) => isForeign)) {
      const remedy = 'That code must now give a component which implements the generated interface.';
      return finding(
        'openApi',
        at(call),
        `${call.name}() is called on a graph that only code outside the tree can make`,
        { remedy },
      );
    }
    const message = `nothing in the tree reaches this call of ${call.name}() with ${verbOf(call) ? 'a graph' : 'modules'}`;
    return inVariants.every(({ isDead }) => isDead) ? finding('neverRuns', at(call), message) : [];
  });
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

function valueTrail({ trail }: ObjectValue): TrailStep[] {
  return trail.map(({ note, place }) => ({ note, location: at(place) })).reverse();
}

function guessFinding({ call, graphs }: Site, { value }: { value: ObjectValue }): Finding {
  const modules = unique([...graphs.values()].flat().map(({ module }) => distinctName(module.declaration)));
  const message = `reflection chooses a module for ${call.name}(), which gets components for ${modules.sort().join(', ')}`;
  return finding('guessedModules', at(call), message, { trail: valueTrail(value) });
}

function unknownFinding(wiring: Wiring, site: Site, { value }: { value: ObjectValue }): Finding {
  const trail = valueTrail(value);
  const [origin] = value.trail;
  const isOutside = !origin || origin.note === 'this class is not in the tree';
  const name = value.bounds[0]?.name ?? '';
  if (isOutside && isPlatformName(name)) {
    const message = `${site.call.name}() can be given a ${name}, which is not a module`;
    return finding('unknownModules', at(site.call), message, { trail, remedy: entryToComplete(wiring, site) });
  }
  if (isOutside)
    return finding('moduleOutsideTree', at(site.call), `the module ${name} is not in the tree`, {
      trail,
      libraryPackage: value.bounds[0] && packageOf(value.bounds[0]),
    });
  const message = `the modules given to ${site.call.name}() cannot be inferred: ${origin.note}`;
  return finding('unknownModules', at(site.call), message, { trail, remedy: entryToComplete(wiring, site) });
}
