// One run of javac can hold only one class of a name, while a build may have one in each of its apps.
import { memoized, unique, uniqueBy } from '../common/collections.js';
import type { Source } from './trees.js';

type Unit = Source['sourceSet']['unit'];

/** The sources of some units, in both trees. */
export interface Part {
  readonly before: readonly Source[];
  readonly after: readonly Source[];
}

/**
 * Each unit that no other depends on is checked with all that it sees, if any of that has changed. Such units share
 * most of their code, so they go together unless they have namesakes that matter.
 */
export function compilableParts(whole: Part): Part[] {
  const [old, now] = [new Set(whole.before), new Set(whole.after)];
  const all = unique([...whole.before, ...whole.after]);
  const units = unique(all.map(unitOf));
  const changedUnits = new Set(all.filter((source) => !old.has(source) || !now.has(source)).map(unitOf));
  const mattering = new Set(
    all.filter((source) => changedUnits.has(unitOf(source)) || /dagger|inject/i.test(source.text)),
  );

  const seenBy = (tops: readonly Unit[], sources: readonly Source[]): Source[] => {
    const seen = new Set(tops.flatMap(({ sees }) => [...sees]));
    return sources.filter((source) => seen.has(unitOf(source)));
  };
  const clash = (tops: readonly Unit[]): boolean =>
    [whole.before, whole.after].some((sources) => {
      const names = seenBy(tops, sources)
        .filter((source) => mattering.has(source))
        .map(className);
      return new Set(names).size < names.length;
    });
  const isBelow = (unit: Unit, other: Unit): boolean => other.sees.has(unit) && !unit.sees.has(other);
  const groups: Unit[][] = [];
  for (const top of units.filter((unit) => !units.some((other) => isBelow(unit, other)))) {
    if (![...changedUnits].some((unit) => top.sees.has(unit))) continue;
    const group = groups.find((others) => !clash([...others, top]));
    if (group) group.push(top);
    else groups.push([top]);
  }

  const oneOfEachName = (sources: readonly Source[]): Source[] =>
    uniqueBy([...sources.filter((source) => mattering.has(source)), ...sources], className);
  return groups.map((tops) => ({
    before: oneOfEachName(seenBy(tops, whole.before)),
    after: oneOfEachName(seenBy(tops, whole.after)),
  }));
}

function unitOf({ sourceSet }: Source): Unit {
  return sourceSet.unit;
}

function className(source: Source): string {
  return classNames(source, undefined);
}

const classNames = memoized<Source, undefined, string>(({ path, text }) => {
  const file = path.slice(path.lastIndexOf('/') + 1);
  return file === 'package-info.java' ? path : `${/^\s*package\s+([\w.]+)/m.exec(text)?.[1]} ${file}`;
});
