import { entryOf, sortedBy, unique } from '../../common/collections.js';
import { includedModules, typesIn, unitOf, type Module, type Program } from '../../infer/index.js';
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
  const entries = graphPlans.flatMap((graphPlan) =>
    [...graphPlan.entries.values()].flatMap(({ type }) => type.declaration ?? []),
  );
  const needed = unique([...givenModules, ...entries]);
  const own = sortedBy(first.graph.givenModules, ({ injects }) => -injects.length).map(
    ({ declaration }) => declaration.file,
  );
  // The processor is known to work on the language of the modules, and may not run on Kotlin at all.
  const sites = sitesOf(first)
    .map(({ method }) => method.file)
    .filter((file) => own.length === 0 || !isKotlin({ file }) || own.some((other) => isKotlin({ file: other })));
  const candidates = unique([...own, ...sites]);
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

  expose(declaration: Widened, packageName: string): void {
    for (const level of hidden(declaration, packageName)) {
      entryOf(this.widened, level, () => 'package');
      if (level.file.packageName !== packageName) this.widened.set(level, 'public');
    }
  }

  /** Every class of the tree that this piece of a plan names. */
  exposeAllIn(planned: unknown, packageName: string): void {
    for (const declaration of declarationsIn(planned)) this.expose(declaration, packageName);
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

function declarationsIn(planned: unknown): TypeDeclaration[] {
  if (
    typeof planned !== 'object' ||
    planned === null ||
    'method' in planned ||
    ('source' in planned && 'types' in planned)
  )
    return [];
  if ('dimensions' in planned)
    return typesIn(planned as Parameters<typeof typesIn>[0]).flatMap(({ declaration }) => declaration ?? []);
  return Object.values(planned).flatMap(declarationsIn);
}
