// A chain can need an interface for nearly every binding that it shares. Those read better as one list.
import type { Analysis } from '../../infer/index.js';
import { worthOneFile } from '../chains/chain-types.js';
import { place } from '../declarations/place-declarations.js';
import { newHelper, typeOfGenerated } from '../model/graph-plans.js';
import type { PlanOptions } from '../model/plan-options.js';
import { nameFurtherType } from '../names/name-types.js';
import type { Planned } from '../plain/plain-plan.js';
import type { Placed } from '../result/plan-parts.js';
import type { GraphDeclaration } from '../result/plan.js';
import { neighboursWith } from './shared-files.js';

/** Adds the types that they are then nested in. */
export function gatherOfferings(analysis: Analysis, options: PlanOptions, planned: Planned): Planned {
  const { plan, decisions } = planned;
  const crowds = neighboursWith('offering', plan.declarations).filter(({ length }) => length >= worthOneFile);
  const generated = [...planned.generated];
  const holders = crowds.flatMap((crowd) => {
    const [{ unit, model, variants, declaration }] = crowd as [Placed<GraphDeclaration>];
    const type = newHelper(unit, model, declaration.type.packageName ?? '');
    nameFurtherType(analysis, options, generated, type, 'AncestorBindings');
    generated.push(type);
    const holder: GraphDeclaration = {
      ...declaration,
      role: 'offerings',
      type: typeOfGenerated(type),
      members: [],
      lookups: [],
    };
    return place(decisions, type, [{ declaration: holder, variants }]);
  });
  return { ...planned, generated, plan: { ...plan, declarations: [...plan.declarations, ...holders] } };
}
