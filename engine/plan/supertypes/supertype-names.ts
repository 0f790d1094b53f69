import { defined, unique } from '../../common/collections.js';
import type { Analysis } from '../../infer/index.js';
import type { Generated } from '../model/graph-plans.js';
import { firstFree } from '../model/java-names.js';
import type { PlanOptions } from '../model/plan-options.js';
import { isUsedIn } from '../names/name-types.js';
import { fitted, moduleStems } from '../subjects/name-words.js';
import type { Copy } from './common-entries.js';

/** Names a supertype after the words that its components' names end in, or else after one of them. */
export function supertypeNamer(
  { index, config }: Analysis,
  options: PlanOptions,
  others: readonly Generated[],
): (type: Generated, copies: readonly Copy[]) => void {
  const chosen = new Map(Object.entries({ ...config.names, ...options.names }));
  const taken = new Set(others.flatMap(({ id, name }) => [id.toLowerCase(), name.toLowerCase()]));
  return (type, copies) => {
    const ids = unique(copies.filter(({ unit }) => unit === type.unit).map(({ id }) => id));
    const suffix = copies.every(({ declaration }) => declaration.role === 'dependencies')
      ? 'Dependencies'
      : 'Component';
    const stems = ids.map((id) => id.replace(/(Component|Subcomponent|Dependencies|Exports)$/, ''));
    const [first = [], ...rest] = stems.map((stem) => stem.split(/(?=\p{Lu})/u).reverse());
    const differs = first.findIndex((word, i) => rest.some((words) => words[i] !== word));
    const ending = first
      .slice(0, differs < 0 ? undefined : differs)
      .reverse()
      .join('');
    const about = (subject: string): string[] =>
      subject ? ['Base', 'Common'].map((word) => word + subject.replace(/^(Base|Common)(?=\p{Lu})/u, '')) : [];
    const [{ declaration: example }] = copies as [Copy];
    const common = defined(example.modules.map(({ declaration }) => declaration)).filter((module) =>
      copies.every(({ declaration }) => declaration.modules.some(({ name }) => name === module.qualifiedName)),
    );
    // What unlike components share is named after a module that all have, or else after none of them.
    const candidates = [
      ...about(ending),
      ...about(type.unit.isTest ? 'Test' : ''),
      ...common.flatMap((module) => about(moduleStems(module)[0] ?? '')),
      ...(ending ? [] : ['Common', 'Shared']),
      ...stems.flatMap(about),
    ].flatMap((stem) => fitted(stem, suffix));
    type.id = firstFree(candidates, (name) => taken.has(name.toLowerCase()) || isUsedIn(index, name));
    // An earlier release may have given this id to another type, whose heir then has the chosen name.
    const wanted = chosen.get(type.id);
    type.name =
      wanted && !others.some(({ id, name }) => name === wanted && !chosen.has(id) && id !== name) ? wanted : type.id;
    taken.add(type.id.toLowerCase());
  };
}
