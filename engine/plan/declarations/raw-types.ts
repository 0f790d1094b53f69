// Dagger 1 read each class by itself and knew a generic class by its raw name. Dagger 2 follows the rules of Java.
import { defined, memoized, uniqueBy } from '../../common/collections.js';
import { finding, type Finding } from '../../findings/index.js';
import {
  bindingFor,
  describeKey,
  directSupertypes,
  injectableOf,
  keyOf,
  lineage,
  subtypesOf,
  typesIn,
  type Binding,
  type Dependency,
  type Key,
  type Program,
} from '../../infer/index.js';
import { at, isInterface, type TypeDeclaration } from '../../read/index.js';
import { treeChain, type GraphPlan } from '../model/graph-plans.js';
import type { Decisions } from './decisions.js';
import { borrowingInjectors, isNotToCast } from './generated-code.js';
import { isBeyondInference, withTypeArguments } from './type-arguments.js';

/** A raw key that Dagger 2 will look for, and the key that has what Dagger 1 gave. */
export interface RawAlias {
  readonly from: Key;
  readonly to: Key;
  readonly binding: Binding;
  /** The class that is to blame. */
  readonly type: TypeDeclaration;
  readonly reason: string;
  /** A raw `Provider`, `Lazy` or `MembersInjector` cannot be bound. */
  readonly isWrapped: boolean;
  /** An injector that was written for the full type is given the raw one. Only the cast of a `@Binds` lets that compile. */
  readonly needsCast?: boolean;
}

function erased({ type, qualifier }: Key): Key {
  return keyOf({ ...type, args: [] }, qualifier);
}

/** Above a superclass that is written raw, Java erases the field types of every generic class. */
function erasedFields(program: Program, type: TypeDeclaration): { heir: TypeDeclaration; field: Dependency }[] {
  const chain = lineage(program, type).filter((each) => !isInterface(each));
  const extendsRaw = (each: TypeDeclaration): boolean =>
    directSupertypes(program, each).some(
      ({ declaration, args }) =>
        declaration && chain.includes(declaration) && declaration.typeParameters.length > 0 && args.length === 0,
    );
  const heir = chain.find(extendsRaw);
  if (!heir) return [];
  return chain
    .slice(chain.indexOf(heir) + 1)
    .filter(({ typeParameters }) => typeParameters.length > 0)
    .flatMap((base) => injectableOf(program, base).fields)
    .filter(({ key, wrappers, membersOnly }) => key.type.args.length > 0 || wrappers.length > 0 || membersOnly)
    .map((field) => ({ heir, field }));
}

/** Whether no class from `type` up to `heir` has injected fields of its own. */
function isBelowAllFields(program: Program, type: TypeDeclaration, heir: TypeDeclaration): boolean {
  const chain = lineage(program, type).filter((each) => !isInterface(each));
  return chain.slice(0, chain.indexOf(heir) + 1).every((each) => injectableOf(program, each).fields.length === 0);
}

const neededIn = memoized(({ pinned }: Decisions, graphPlan: GraphPlan): RawAlias[] => {
  const { graph, used } = graphPlan;
  return [...used.keys()].flatMap((binding): RawAlias[] => {
    const type = binding.kind === 'class' || binding.kind === 'members' ? binding.injectable?.declaration : undefined;
    if (!type) return [];
    if (binding.kind === 'class') {
      const full = type.typeParameters.length > 0 ? withTypeArguments(graph.program, type) : undefined;
      const reason = `${type.name} is generic, and is asked for by its raw type`;
      return full ? [{ from: keyOf(full), to: binding.key, binding, type, reason, isWrapped: false }] : [];
    }
    return erasedFields(graph.program, type).map(({ heir, field }) => {
      const from = pinned.get(field.declaration) ?? field.key;
      const edge = [...used.values()].flat().find(({ dependency }) => dependency?.declaration === field.declaration);
      return {
        from,
        to: erased(from),
        binding: edge?.to ?? bindingFor(graph, field.key),
        type: heir,
        reason: `${heir.name} extends a raw type, which erases the type of the inherited field ${field.declaration.name}`,
        isWrapped: field.wrappers.length > 0 || field.membersOnly,
        needsCast: isBelowAllFields(graph.program, type, heir) && borrowingInjectors(graphPlan).includes(binding),
      };
    });
  });
});

/** The aliases that the component declares. A subcomponent has those of its ancestors already. */
export function rawAliases(decisions: Decisions, graphPlan: GraphPlan): RawAlias[] {
  const own = uniqueBy(neededIn(decisions, graphPlan), ({ to }) => to.id);
  if (own.length === 0) return [];
  const above = treeChain(graphPlan).flatMap((each) => (each === graphPlan ? [] : neededIn(decisions, each)));
  return own.filter(({ to }) => !above.some((other) => other.to.id === to.id));
}

/** The generic classes that get no type arguments, and the raw keys that no alias can serve. */
export function rawTypeFindings(decisions: Decisions): Finding[] {
  const findings = decisions.layout.graphPlans.flatMap((graphPlan) => [
    ...lackingArguments(graphPlan),
    ...beyondJava7(graphPlan),
    ...neededIn(decisions, graphPlan).flatMap((alias) => {
      const obstacle = obstacleTo(decisions, graphPlan, alias);
      return obstacle ? finding('erasedRequest', at(alias.type), `${alias.reason}, and ${obstacle}`) : [];
    }),
  ]);
  return uniqueBy(findings, ({ location, message }) => `${location?.path} ${message}`);
}

function lackingArguments({ graph, entries, used }: GraphPlan): Finding[] {
  const injected = [...entries.values()].map(({ verb, type }) => (verb === 'inject' ? type.declaration : undefined));
  const built = [...used.keys()].map((each) => (each.kind === 'class' ? each.injectable.declaration : undefined));
  return defined([...injected, ...built])
    .filter((type) => !withTypeArguments(graph.program, type))
    .map((type) =>
      finding('noTypeArguments', at(type), `no class was found that is within the bounds of ${type.name}`),
    );
}

/** Neither form of the `inject` method compiles for these. */
function beyondJava7(graphPlan: GraphPlan): Finding[] {
  const { graph, entries, unit } = graphPlan;
  if ((unit.javaLevel ?? 7) >= 8) return [];
  const remedy = 'Set the Java level of the build to 8 or higher, or give each type parameter one plain bound.';
  return defined([...entries.values()].map(({ verb, type }) => (verb === 'inject' ? type.declaration : undefined)))
    .filter((type) => isBeyondInference(graphPlan, type) && hasGenericHeir(graph.program, type))
    .map((type) =>
      finding('noTypeArguments', at(type), `Java 7 cannot infer the type arguments of ${type.name}`, { remedy }),
    );
}

/** Dagger 2's processor can take the type variables of such a subclass for those of the class, and then crashes. */
function hasGenericHeir(program: Program, type: TypeDeclaration): boolean {
  return subtypesOf(program, type)
    .flatMap((heir) => directSupertypes(program, heir))
    .some((base) => base.declaration === type && typesIn(base).some(({ variable }) => variable));
}

function obstacleTo(
  decisions: Decisions,
  graphPlan: GraphPlan,
  { from, to, isWrapped, needsCast }: RawAlias,
): string | undefined {
  if (isWrapped) return 'Dagger 2 cannot inject a raw Provider, Lazy or MembersInjector';
  const { layout } = decisions;
  if (needsCast && isNotToCast(layout, from))
    return 'at Java 7 no binding of the raw type suits both this class and the others';
  const related = layout.graphPlans.filter(
    (other) => treeChain(other).includes(graphPlan) || treeChain(graphPlan).includes(other),
  );
  const hasOtherMeaning = related.some(
    (other) =>
      neededIn(decisions, other).some((alias) => alias.to.id === to.id && alias.from.id !== from.id) ||
      [...other.imports.values()].some(({ key }) => key.id === to.id) ||
      other.graph.modules.some(({ providers }) => providers.some(({ key }) => key.id === to.id)),
  );
  if (hasOtherMeaning) return `the raw ${describeKey(to)} stands for something else too`;
  const declares = (each: GraphPlan): boolean => rawAliases(decisions, each).some((alias) => alias.to.id === to.id);
  const isInherited = treeChain(graphPlan).some((each) => each !== graphPlan && declares(each));
  return isInherited && layout.componentOf(graphPlan).graphPlans.some(declares)
    ? `only some parents of the component bind the raw ${describeKey(to)}`
    : undefined;
}
