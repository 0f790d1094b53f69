// Each chained component passes on to its parent what it does not list. Where many have nothing else to say in such
// a method, one supertype says it for all.
import { defined, groupBy, only, unique } from '../../common/collections.js';
import type { Analysis } from '../../infer/index.js';
import { place } from '../declarations/place-declarations.js';
import { sourceSetsFor } from '../model/class-paths.js';
import { newHelper, typeOfGenerated } from '../model/graph-plans.js';
import type { PlanOptions } from '../model/plan-options.js';
import { nameFurtherType } from '../names/name-types.js';
import type { Planned } from '../plain/plain-plan.js';
import type { GraphDeclaration, Member } from '../result/plan.js';
import type { Copy } from './common-entries.js';

type Dispatch = Member & { readonly kind: 'dispatch' };

/** Fewer such methods than this read better than one more type. */
const worthSharing = 4;

function dispatchesOf({ declaration }: Copy): Dispatch[] {
  return declaration.members.filter((member): member is Dispatch => member.kind === 'dispatch' && !!member.ancestor);
}

export function withChainedSupertypes(analysis: Analysis, options: PlanOptions, planned: Planned): Planned {
  const { plan, layout, decisions } = planned;
  const chained = plan.declarations.filter(
    (copy) => copy.declaration.role === 'chained' && dispatchesOf(copy).length > 0,
  );
  const frameOf = (copy: Copy): string => {
    const { isClass, dependencies } = copy.declaration;
    const endings = dispatchesOf(copy).map(({ verb, returnsTarget, ancestor }) => [
      verb,
      returnsTarget,
      ancestor?.name,
    ]);
    return JSON.stringify([copy.dialect, isClass, dependencies?.name, endings]);
  };
  const generated = [...planned.generated];
  const revised = new Map<Copy, GraphDeclaration>();
  const added: Copy[] = [];
  for (const heirs of groupBy(chained, frameOf).values()) {
    const idle = heirs.flatMap(dispatchesOf).filter(({ targets }) => targets.length === 0);
    const baseName = idle[0]?.ancestor?.name;
    const base = only(plan.declarations.filter(({ declaration }) => declaration.type.name === baseName));
    const home = heirs.find(({ unit }) => heirs.every((heir) => heir.unit.sees.has(unit)));
    const variants = unique(heirs.flatMap((heir) => heir.variants));
    if (idle.length < worthSharing || !base || !home || !sourceSetsFor(layout, home.unit, variants)) continue;
    const { unit, model, declaration: example } = home;
    const type = newHelper(unit, model, example.type.packageName ?? '');
    nameFurtherType(analysis, options, generated, type, 'ChainedComponent');
    generated.push(type);
    const isMoved = (name: string): boolean => name === baseName || name === `${example.dependencies?.name}.Descendant`;
    const supertype: GraphDeclaration = {
      role: 'shared',
      isExtended: true,
      note: 'the components that can have many parents',
      type: typeOfGenerated(type),
      isClass: example.isClass,
      superclass: example.superclass,
      interfaces: example.interfaces.filter(({ name }) => isMoved(name)),
      scopes: [],
      modules: [],
      members: dispatchesOf(home).map((dispatch) => ({ ...dispatch, targets: [], overrides: true })),
    };
    added.push(...place(decisions, type, [{ declaration: supertype, variants }]));
    for (const heir of heirs) {
      const { declaration } = heir;
      const members = declaration.members.flatMap((member) => {
        if (member.kind !== 'dispatch' || !member.ancestor) return member;
        return member.targets.length > 0 ? { ...member, overrides: true, fallback: supertype.type } : [];
      });
      const others = declaration.interfaces.filter(({ name }) => !isMoved(name));
      revised.set(heir, {
        ...declaration,
        members,
        superclass: supertype.isClass ? supertype.type : undefined,
        interfaces: defined([supertype.isClass ? undefined : supertype.type, ...others]),
      });
    }
  }
  const declarations = plan.declarations.map((copy) => ({
    ...copy,
    declaration: revised.get(copy) ?? copy.declaration,
  }));
  return { ...planned, generated, plan: { ...plan, declarations: [...declarations, ...added] } };
}
