// A builder must be given every module whose creation has an effect, included ones too. Where several calls build one
// component, that chain is written once, in a class nested in the component, and each call passes only what is its own.
import { groupBy, only } from '../common/collections.js';
import {
  constructorsOf,
  hasModifier,
  isInner,
  isPublic,
  lastSegment,
  nesting,
  type Method,
  type TypeDeclaration,
} from '../read/index.js';
import { buildsAt, withBuilds } from './idioms/module-creations.js';
import { camelCased } from './model/java-names.js';
import type { Planned } from './plain/plain-plan.js';
import type { Build, BuilderArgument } from './result/plan-parts.js';
import type { GraphDeclaration } from './result/plan.js';

/** Fewer calls of setters than this, over all places, read better repeated. */
const worthSharing = 6;

export function shareBuilders(planned: Planned): Planned {
  const { plan } = planned;
  const builds = plan.sites
    .flatMap(buildsAt)
    .filter(({ plus, parent, usesFactory }) => !plus && !parent && !usesFactory);
  const revised = new Map<Build, Build>();
  const initializers = new Map<string, GraphDeclaration['initializer']>();
  const chainOf = (build: Build): string =>
    [build.component.name, ...build.arguments.map(({ setter }) => setter)].join();
  for (const same of groupBy(builds, chainOf).values()) {
    const [first] = same as [Build];
    const { component, arguments: all } = first;
    const copy = only(plan.declarations.filter(({ declaration }) => declaration.type.name === component.name));
    // Only the end of the chain can move, or the modules would be created in another order.
    const isFixed = (i: number): boolean => same.every((build) => isCreatedPlainly(build.arguments[i]));
    const own = all.findLastIndex((_, i) => !isFixed(i)) + 1;
    const saves = all.length > Math.max(own, 1) || (own > 0 && same.length >= worthSharing);
    const isWorthIt = same.length > 1 && saves && same.length * all.length >= worthSharing;
    const isReachable = all.every((each, i) => (i < own ? canBeNamedIn : canBeCreatedIn)(component.packageName, each));
    if (!isWorthIt || !isReachable || copy?.dialect !== 'java' || initializers.has(component.name)) continue;
    const parameters = all.slice(0, own).map(({ setter, module }) => ({ name: camelCased(setter), type: module }));
    const args = all.map((argument, i): BuilderArgument => {
      const name = parameters[i]?.name;
      return { ...argument, source: name ? { kind: 'parameter', name } : { kind: 'new', args: [] } };
    });
    const type = { ...component, name: `${component.name}.Initializer` };
    initializers.set(component.name, { type, parameters, build: { ...first, arguments: args } });
    for (const build of same)
      revised.set(build, { ...build, initializer: type, arguments: build.arguments.slice(0, own) });
  }
  const declarations = plan.declarations.map((copy) => {
    const initializer = initializers.get(copy.declaration.type.name);
    return initializer ? { ...copy, declaration: { ...copy.declaration, initializer } } : copy;
  });
  const sites = withBuilds(plan.sites, (build) => revised.get(build) ?? build);
  return { ...planned, plan: { ...plan, declarations, sites } };
}

function isCreatedPlainly(argument: BuilderArgument | undefined): boolean {
  const source = argument?.source;
  if (source?.kind !== 'written') return source?.kind === 'new' && source.args.length === 0;
  const { expression } = source;
  return (
    expression.kind === 'new' &&
    expression.args.length === 0 &&
    !expression.body &&
    !expression.outer &&
    lastSegment(expression.type.name) === argument?.module.declaration?.name &&
    !isInner(argument.module.declaration)
  );
}

function isOpenTo(packageName: string | undefined, declaration: TypeDeclaration | Method): boolean {
  return (
    isPublic(declaration) || (declaration.file.packageName === packageName && !hasModifier(declaration, 'private'))
  );
}

function canBeNamedIn(packageName: string | undefined, { module: { declaration } }: BuilderArgument): boolean {
  if (!declaration || declaration.enclosingMethod || declaration.typeParameters.length > 0) return false;
  return nesting(declaration).every((each) => isOpenTo(packageName, each));
}

function canBeCreatedIn(packageName: string | undefined, argument: BuilderArgument): boolean {
  const { declaration } = argument.module;
  if (!declaration || !canBeNamedIn(packageName, argument) || isInner(declaration)) return false;
  return constructorsOf(declaration).every((each) => isOpenTo(packageName, each) && each.thrown.length === 0);
}
