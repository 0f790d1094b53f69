// A migration is plain data, and explaining it takes the plan behind it. That is kept here for as long as the migration
// lives, so that a run which asks for no explanation pays for none.
import type { Change } from '../../engine/common/change.js';
import * as engine from '../../engine/explain/index.js';
import type { GraphSummary, Migration } from './migration.js';

/** By the list of graphs, which a copy of a migration with other findings or changes still has. */
const outcomes = new WeakMap<Migration['graphs'], engine.Outcome>();

export function explainable(migration: Migration, outcome: engine.Outcome): Migration {
  outcomes.set(migration.graphs, outcome);
  return migration;
}

/** Explains each class, module, component, scope or other new type of this name. Empty if there is none. */
export function explain(migration: Migration, name: string): engine.Explanation[] {
  const outcome = outcomes.get(migration.graphs);
  return outcome ? engine.explainName(outcome, name) : [];
}

/** Explains the component that a graph becomes, or the graph itself where the run is blocked. */
export function explainGraph(migration: Migration, graph: GraphSummary): engine.Explanation | undefined {
  const outcome = outcomes.get(migration.graphs);
  return outcome && engine.explainGraph(outcome, graph.id);
}

/** The reason for this one change. Undefined where its `why` says all. */
export function explainChange(migration: Migration, change: Change): engine.Explanation | undefined {
  const outcome = outcomes.get(migration.graphs);
  return outcome && engine.explainChange(outcome, change);
}

/** The simple names that the graphs know. `explain` takes those of the project's other classes too. */
export function explainedNames(migration: Migration): string[] {
  const outcome = outcomes.get(migration.graphs);
  return outcome ? engine.knownNames(outcome) : [];
}

/** The activities, screens or tests that bring a graph's modules to `create` or `plus`. */
export function suppliers(migration: Migration, graph: GraphSummary): engine.ModuleSupplier[] {
  const outcome = outcomes.get(migration.graphs);
  return outcome ? engine.suppliersIn(outcome, graph.id) : [];
}
