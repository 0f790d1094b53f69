import type { Change } from '../../engine/common/change.js';
import { entryOf, groupBy } from '../../engine/common/collections.js';
import type { Analysis } from '../../engine/infer/index.js';
import { replaceClasses } from '../../engine/render/index.js';
import { editedFiles, retypedTogether } from './retyped-together.js';

/**
 * A change needs those that add the classes it names or alter their heads, the build if it names a class of Dagger 2,
 * the adoption of the files it edits, and those that must agree with it on the type of a variable or method.
 */
export function withNeeds(changes: readonly Change[], analysis: Analysis): Change[] {
  // Only a review or a report asks.
  let needs: string[][] | undefined;
  return changes.map((change, i) => ({
    ...change,
    get needs() {
      return (needs ??= needsOf(changes, analysis))[i] ?? [];
    },
  }));
}

function needsOf(changes: readonly Change[], analysis: Analysis): string[][] {
  // The plan is made again without an optional change, so nothing is left to need it in these ways.
  const required = changes.filter((change) => change.required);
  const shapers = classShapers(changes, required, analysis);
  const builds = required.filter(({ kind }) => kind === 'build-files');
  const partners = new Map<Change, Change[]>();
  for (const group of retypedTogether(required, analysis))
    for (const change of group) entryOf(partners, change, () => []).push(...group);

  const adopting = changes.find((change) => change.adopted);
  const adopted = new Set(adopting?.adopted);
  return changes.map((change) => {
    const needed = new Set(partners.get(change));
    if (adopting && change.edits.some(({ path }) => adopted.has(path))) needed.add(adopting);
    for (const text of [...change.edits.map((edit) => edit.text), ...change.newFiles.map(({ body }) => body)]) {
      replaceClasses(text, ({ packageName, path }) => {
        const segments = path.split('.');
        const around = segments.map((_, i) => segments.slice(0, i + 1).join('.'));
        const component = segments[0]?.replace(/^Dagger/, '') ?? '';
        const names = [...around, component, component.replace(/_(?=[^_]*$)/, '.')];
        // A nested class that is to be imported has its outer class for a package.
        for (const name of [packageName, ...names.map((each) => qualified(packageName, each))])
          for (const each of shapers.get(name) ?? []) needed.add(each.change);
        if (/^dagger(\.|$)/.test(packageName)) for (const build of builds) needed.add(build);
        return '';
      });
    }
    needed.delete(change);
    return [...new Set([...change.needs, ...[...needed].map(({ id }) => id)])];
  });
}

/** By the name of a class: the changes that add it, or edit its annotations or modifiers. */
function classShapers(
  changes: readonly Change[],
  required: readonly Change[],
  analysis: Analysis,
): Map<string, { change: Change }[]> {
  const added = changes.flatMap((change) =>
    change.newFiles.map(({ path, packageName }) => ({
      name: qualified(packageName, path.replace(/^.*\/|\.\w+$/g, '')),
      change,
    })),
  );
  const nested = changes.flatMap((change) => (change.nested ?? []).map((name) => ({ name, change })));
  const altered = editedFiles(required, analysis).flatMap(({ file, edits }) =>
    file.types.flatMap(({ qualifiedName, start, nameRange }) =>
      edits
        .filter((edit) => start <= edit.start && edit.end <= nameRange.start)
        .map(({ change }) => ({ name: qualifiedName, change })),
    ),
  );
  return groupBy([...added, ...nested, ...altered], ({ name }) => name);
}

function qualified(packageName: string, name: string): string {
  return packageName ? `${packageName}.${name}` : name;
}
