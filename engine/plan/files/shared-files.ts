// A file costs a licence, imports and a place in the reader's mind. A small type that serves one other goes inside it.
import { closure, defined, groupBy, only, sortedBy } from '../../common/collections.js';
import type { Type } from '../../infer/index.js';
import type { Placed } from '../result/plan-parts.js';
import type { GraphDeclaration, Nesting, Plan } from '../result/plan.js';

type Copy = Placed<{ readonly type: Type }>;

/** Types for which this is equal are seen by exactly the same code. */
function placeOf(copies: readonly Copy[]): string {
  const places = copies.flatMap(({ paths, dialect, declaration }) =>
    paths.map((path) => `${dialect} ${declaration.type.packageName} ${path.replace(/[^/]*$/, '')}`),
  );
  return places.sort().join('\n');
}

/** The types of a role that are the same in all variants, grouped by where they are. */
export function neighboursWith(
  role: GraphDeclaration['role'],
  declarations: Plan['declarations'],
): Placed<GraphDeclaration>[][] {
  const copies = declarations.filter(({ declaration }) => declaration.role === role);
  const single = defined([...groupBy(copies, ({ id }) => id).values()].map(only));
  return [...groupBy(single, (copy) => placeOf([copy])).values()];
}

/** The interface that a component depends on goes into it, and the helpers of a chooser into the chooser's class. */
export function planNestings({ declarations, helpers }: Pick<Plan, 'declarations' | 'helpers'>): Nesting[] {
  const copies = groupBy<Copy, string>([...declarations, ...helpers], ({ declaration }) => declaration.type.name);
  const supertypes = groupBy(
    declarations.flatMap(({ declaration: { type, superclass, interfaces } }) =>
      defined([superclass, ...interfaces]).map(({ name }) => ({ of: type.name, name })),
    ),
    ({ of }) => of,
  );
  const nestings = new Map<string, Nesting>();
  // To the compiler, a nested type depends on the one around it as on a supertype, and it allows no circle of these.
  const above = (name: string): string[] =>
    defined([...(supertypes.get(name) ?? []).map((each) => each.name), nestings.get(name)?.outer.type.name]);
  const nest = (type: Type, candidates: readonly Type[]): Type | undefined => {
    const own = copies.get(type.name) ?? [];
    const fits = ({ name }: Type): boolean =>
      placeOf(copies.get(name) ?? []) === placeOf(own) && !closure([name], above).includes(type.name);
    const outer = candidates.find(fits);
    const [inner, around] = [own[0], outer && copies.get(outer.name)?.[0]];
    if (!outer || !inner || !around) return undefined;
    nestings.set(type.name, { inner: { id: inner.id, type }, outer: { id: around.id, type: outer } });
    return outer;
  };

  const roles = new Map(declarations.map(({ declaration }) => [declaration.type.name, declaration.role]));
  for (const { type, dependencies } of declarations.map(({ declaration }) => declaration))
    if (dependencies && roles.get(dependencies.name) === 'dependencies' && !nestings.has(dependencies.name))
      nest(dependencies, [type]);
  const choosers = sortedBy(
    declarations.flatMap(({ declaration }) => (declaration.role === 'chooser' ? declaration.type : [])),
    ({ name }) => name.length,
  );
  const holders = declarations.flatMap(({ declaration }) => (declaration.role === 'offerings' ? declaration.type : []));
  for (const { type, role } of declarations.map(({ declaration }) => declaration))
    if (role === 'offering') nest(type, holders);
  for (const { declaration } of helpers) {
    if (declaration.kind === 'ancestors') nest(declaration.type, choosers);
    if (declaration.kind !== 'moduleList') continue;
    const outer = nest(declaration.type, choosers) ?? declaration.type;
    if (declaration.factory) nest(declaration.factory.type, [outer]);
  }
  return [...nestings.values()];
}
