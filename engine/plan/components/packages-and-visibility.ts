import { entryOf, sortedBy, unique } from '../../common/collections.js';
import { includedModules, typesIn, unitOf, type Module, type Program, type Type } from '../../infer/index.js';
import {
  constructorsOf,
  hasModifier,
  isKotlin,
  isPublic,
  nesting,
  type FileFacts,
  type Method,
  type TypeDeclaration,
} from '../../read/index.js';
import type { Component, GraphPlan } from '../model/graph-plans.js';
import { sitesOf } from './group-components.js';

/** In place of a package: it must be public. */
export const anywhere = '(anywhere)';

export type Widened = TypeDeclaration | Method;

function hidden(declaration: Widened, packageName: string): Widened[] {
  const levels: Widened[] = 'outer' in declaration ? nesting(declaration) : [declaration];
  return levels.filter(
    (level) =>
      (isKotlin(level) && hasModifier(level, 'internal') && packageName === anywhere) ||
      (!isPublic(level) && (level.file.packageName !== packageName || hasModifier(level, 'private'))),
  );
}

/** Puts a component in the package, among those of its modules and its creators, from which the least is hidden. */
export function choosePackage(component: Component): void {
  const withDescendants = (graphPlan: GraphPlan): GraphPlan[] => [
    graphPlan,
    ...graphPlan.children.filter(({ kind }) => kind === 'subcomponent').flatMap(withDescendants),
  ];
  const [first] = component.graphPlans as [GraphPlan];
  const graphPlans = component.graphPlans.flatMap(withDescendants);
  const givenModules = graphPlans.flatMap(({ graph }) => graph.givenModules.map(({ declaration }) => declaration));
  // A module inside a test says more about the component than one that all tests share.
  const isInTest = ({ declaration }: Module): boolean => !!declaration.outer && unitOf(declaration).isTest;
  const byEntries = sortedBy(first.graph.givenModules, ({ injects }) => -injects.length);
  const own = sortedBy(byEntries, (module) => Number(!isInTest(module))).map(({ declaration }) => declaration.file);
  // The processor is known to work on the language of the modules, and may not run on Kotlin at all.
  const sites = sitesOf(first)
    .map(({ method }) => method.file)
    .filter((file) => own.length === 0 || !isKotlin({ file }) || own.some((other) => isKotlin({ file: other })));
  const candidates = unique([...own, ...sites]);
  const hasChoice = new Set(candidates.map(({ packageName }) => packageName)).size > 1;
  const entries = (hasChoice ? graphPlans : []).flatMap((graphPlan) =>
    [...graphPlan.entries.values()].flatMap(({ type }) => type.declaration ?? []),
  );
  const needed = unique([...givenModules, ...entries]);
  // Nothing outside the default package can name a class in it.
  const cost = (file: FileFacts): number =>
    needed.reduce(
      (sum, type) =>
        sum + (type.file.packageName === '' && file.packageName !== '' ? 1000 : hidden(type, file.packageName).length),
      0,
    ) + (unitOf({ file }) === component.unit ? 0 : 0.5);
  component.model = sortedBy(candidates, cost)[0] ?? component.model;
  component.packageName = component.model.packageName;
}

/** Collects what must become visible, and how far. */
export class Visibility {
  readonly widened = new Map<Widened, 'public' | 'package'>();
  private readonly exposed = new Map<string, WeakSet<object>>();

  expose(declaration: Widened, packageName: string): void {
    for (const level of hidden(declaration, packageName)) {
      entryOf(this.widened, level, () => 'package');
      if (level.file.packageName !== packageName) this.widened.set(level, 'public');
    }
  }

  /** Every class of the tree that this piece of a plan names. */
  exposeAllIn(planned: unknown, packageName: string): void {
    if (typeof planned !== 'object' || planned === null) return;
    // Components share most of their members.
    const seen = entryOf(this.exposed, packageName, () => new WeakSet());
    if (seen.has(planned) || 'method' in planned || ('source' in planned && 'types' in planned)) return;
    seen.add(planned);
    if ('dimensions' in planned)
      for (const { declaration } of typesIn(planned as Type)) {
        if (declaration) this.expose(declaration, packageName);
      }
    else for (const part of Object.values(planned)) this.exposeAllIn(part, packageName);
  }

  exposeConstructor(type: TypeDeclaration, packageName: string): void {
    for (const constructor of constructorsOf(type))
      if (constructor.parameters.length === 0) this.expose(constructor, packageName);
  }

  /** Dagger 2 rejects a public module that includes a hidden one of which it needs an instance. */
  exposeIncludes(program: Program, modules: readonly Module[]): void {
    const isVisible = (type: TypeDeclaration): boolean =>
      nesting(type).every((level) => isPublic(level) || this.widened.get(level) === 'public');
    for (let size = -1; size < [...this.widened.values()].filter((level) => level === 'public').length;) {
      size = [...this.widened.values()].filter((level) => level === 'public').length;
      for (const module of modules.filter(({ declaration }) => isVisible(declaration))) {
        for (const included of includedModules(program, module)) {
          const reaches = included.providers.length > 0 || included.includes.length > 0;
          if (reaches) this.expose(included.declaration, anywhere);
        }
      }
    }
  }
}
