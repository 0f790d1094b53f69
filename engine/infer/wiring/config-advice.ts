// What the config file must say about a call, and whether it does.
import { uniqueBy } from '../../common/collections.js';
import { finding, type Finding } from '../../findings/index.js';
import { at } from '../../read/index.js';
import { allModules } from '../dagger1/dagger2-code.js';
import { moduleName } from '../dagger1/modules.js';
import type { InferredSet } from './given-lists.js';
import type { Site, Wiring } from './wiring.js';

/** No class has this name, so the entry cannot be used until somebody has thought about it. */
export const toFillIn = '<fill in>';

/** The way out for a call whose modules are not all known. It holds nothing but what was inferred. */
export function entryToComplete(wiring: Wiring, { call, inferred }: Site): string {
  const { path, line } = at(call);
  const sets = inferred().map(({ modules, hasGap }) => [...modules.map(moduleName), ...(hasGap ? [toFillIn] : [])]);
  const modules = sets.some((set) => set.includes(toFillIn)) ? sets : [...sets, [toFillIn]];
  const installed = new Set(wiring.graphs.flatMap((graph) => graph.modules));
  const idle = allModules(wiring.program)
    .filter((module) => !installed.has(module))
    .map(moduleName);
  const shown = [...idle.slice(0, 8), ...(idle.length > 8 ? [`and ${idle.length - 8} more`] : [])];
  return [
    ...(idle.length > 0 ? [`No graph was found for ${shown.join(', ')}.`] : []),
    `List every set of modules that this call can get in dagger-migrate.json. ${toFillIn} stands for what could not be inferred; repeat its set for each possibility:`,
    JSON.stringify({ calls: [{ at: `${path}:${line}`, modules }] }),
  ].join('\n');
}

/** The new code would throw for a set that the call can get and the config file leaves out. */
export function setsLeftOut({ call, stated, inferred }: Site): Finding[] {
  const isStated = ({ modules, hasGap }: InferredSet): boolean =>
    (stated ?? []).some(
      (set) =>
        modules.every((module) => set.includes(module)) && (hasGap || set.every((module) => modules.includes(module))),
    );
  const missing = stated ? inferred().filter((set) => !isStated(set)) : [];
  return uniqueBy(missing, ({ modules }) => modules.map(moduleName).join()).map(({ modules, hasGap }) => {
    const names = JSON.stringify([...modules.map(moduleName), ...(hasGap ? [toFillIn] : [])]);
    return finding(
      'statedSetsFallShort',
      at(call),
      `${call.name}() can get ${names}, which the config file leaves out`,
      {
        remedy: 'Add this set to the entry for the call.',
      },
    );
  });
}
