// A class that picks components at run time is written only where no other can do its work.
import { fingerprint } from '../declarations/fingerprint.js';
import type { Planned } from '../plain/plain-plan.js';
import type { Branch, Placed } from '../result/plan-parts.js';
import type { GraphDeclaration, Member, Plan } from '../result/plan.js';
import { neighboursWith } from './shared-files.js';

type Copy = Placed<GraphDeclaration>;
type Chooser = Member & { readonly kind: 'chooser' };

export function mergeChoosers(planned: Planned): Planned {
  const needed = replacing(planned, coveredUpstream(planned.plan));
  // The `plus` for chained components goes into the class that has `create`.
  const pairs = neighboursWith('chooser', needed.plan.declarations).flatMap((copies) => {
    const [kept, gone] = [false, true].map((wanted) => copies.find((copy) => !!methodOf(copy).takesParent === wanted));
    return kept && gone ? [[gone, kept] as const] : [];
  });
  const { plan, ...merged } = replacing(needed, new Map(pairs));
  const declarations = plan.declarations.map((copy) => {
    const [gone] = pairs.find(([, kept]) => kept === copy) ?? [];
    const members = [...copy.declaration.members, ...(gone?.declaration.members ?? [])];
    return gone ? { ...copy, declaration: { ...copy.declaration, members } } : copy;
  });
  return { ...merged, plan: { ...plan, declarations } };
}

function methodOf({ declaration }: Copy): Chooser {
  return declaration.members[0] as Chooser;
}

/** A library's chooser asks the modules, and those of its users may already build all that their own chooser would. */
function coveredUpstream(plan: Pick<Plan, 'declarations' | 'factories'>): Map<Copy, Copy> {
  const choosers = neighboursWith('chooser', plan.declarations).flat();
  const choiceOf = ({ modules, build }: Branch): number => fingerprint([modules, build.component]);
  const covers = (upstream: Copy, copy: Copy): boolean => {
    const [own, other] = [methodOf(copy), methodOf(upstream)];
    const built = plan.factories.flatMap(({ list, branches }) => (list.name === other.list?.name ? branches : []));
    const known = new Set([...other.branches, ...built].map(choiceOf));
    const frameOf = ({ takesParent, result, list }: Chooser): number => fingerprint([!!takesParent, result, list]);
    return (
      upstream.unit !== copy.unit &&
      copy.unit.sees.has(upstream.unit) &&
      copy.variants.every((variant) => upstream.variants.includes(variant)) &&
      other.asksModules &&
      !own.isReferenced &&
      frameOf(own) === frameOf(other) &&
      own.branches.every((branch) => known.has(choiceOf(branch)))
    );
  };
  const outermost = choosers.filter((copy) => !choosers.some((upstream) => covers(upstream, copy)));
  return new Map(
    choosers.flatMap((copy) => {
      const upstream = outermost.find((each) => covers(each, copy));
      return upstream ? [[copy, upstream] as const] : [];
    }),
  );
}

/** The plan without the keys, whose calls go to the values. */
function replacing(planned: Planned, heirs: ReadonlyMap<Copy, Copy>): Planned {
  const { plan } = planned;
  const byName = new Map([...heirs].map(([gone, kept]) => [gone.declaration.type.name, kept.declaration.type]));
  const sites = plan.sites.map((site) =>
    site.kind === 'selection' && site.chooser
      ? { ...site, chooser: byName.get(site.chooser.name) ?? site.chooser }
      : site,
  );
  const declarations = plan.declarations.filter((copy) => !heirs.has(copy));
  const generated = planned.generated.filter(({ id }) => ![...heirs.keys()].some((gone) => gone.id === id));
  return { ...planned, generated, plan: { ...plan, declarations, sites } };
}
