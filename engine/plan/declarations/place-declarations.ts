// Puts a new type into the source sets whose variants need it.
import { groupBy, unique } from '../../common/collections.js';
import { finding } from '../../findings/index.js';
import { within, type Variant } from '../../read/index.js';
import { anywhere } from '../components/packages-and-visibility.js';
import { pathFor, sourceSetsFor, variantsWith } from '../model/class-paths.js';
import { dialectFor, type Generated } from '../model/graph-plans.js';
import type { Placed } from '../result/plan-parts.js';
import { omitsBraces } from './brace-style.js';
import type { Decisions } from './decisions.js';
import { fingerprint } from './fingerprint.js';

/** A declaration as some variants need it. */
export interface Draft<Declared> {
  readonly declaration: Declared;
  readonly variants: readonly Variant[];
}

/** One copy where all variants agree, or else one in the source sets of each group that does. */
export function place<Declared>(
  decisions: Decisions,
  type: Generated,
  drafts: readonly Draft<Declared>[],
): Placed<Declared>[] {
  const { layout, visibility, findings } = decisions;
  const dialect = dialectFor(type);
  const groups = [...groupBy(drafts, ({ declaration }) => drafts.length > 1 && fingerprint(declaration)).values()];
  const reached = groups.map((group) => unique(group.flatMap(({ variants }) => variants)));
  const location = within(type.model, type.model.types[0]?.nameRange ?? { start: 0, end: 0 });
  if (reached.flat().length > new Set(reached.flat()).size)
    findings.push(finding('invalidPlan', location, `${type.name} would have to differ between two of its uses`));
  return groups.map((group, i) => {
    const { declaration } = group[0] as Draft<Declared>;
    const sets = sourceSetsFor(layout, type.unit, reached[i] ?? []);
    // A library is built once for several variants of its users.
    const general =
      groups.length === 1 &&
      type.unit.sourceSets.filter(
        (set) =>
          set === type.model.source.sourceSet &&
          (reached[i] ?? []).every((v) => variantsWith(layout, type.model).includes(v)),
      );
    const chosen =
      sets ?? (general && general.length > 0 ? general : groups.length === 1 ? type.unit.sourceSets.slice(0, 1) : []);
    if (chosen.length === 0) {
      const remedy = 'Give these variants a source set of their own, or make them use the same modules.';
      findings.push(
        finding(
          'noPlace',
          location,
          `${type.name} must differ between variants that ${type.unit.id} has no source sets for`,
          { remedy },
        ),
      );
    }
    // Kotlin lets nothing public expose a class that is not.
    visibility.exposeAllIn(declaration, dialect === 'kotlin' ? anywhere : type.packageName);
    return {
      id: type.id,
      declaration,
      dialect,
      omitsBraces: () => layout.wirings.some(({ program }) => omitsBraces(program.index, type.unit)),
      model: type.model,
      unit: type.unit,
      variants: reached[i] ?? [],
      paths: chosen.map((set) => pathFor(set, type.packageName, type.name, type.model, dialect)),
    };
  });
}
