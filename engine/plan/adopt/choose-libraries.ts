// Which libraries to adopt, and which dependencies of the build they stand for.
import { closure, only, sortedBy, uniqueBy } from '../../common/collections.js';
import { UserError } from '../../findings/index.js';
import {
  coordinatesText,
  isDagger1,
  libraryWithPackage,
  parentOf,
  type Declared,
  type Library,
  type LibraryName,
} from '../../read/index.js';

export function isSameArtifact(a: LibraryName | undefined, b: LibraryName): boolean {
  return a?.name === b.name && (!a.group || !b.group || a.group === b.group);
}

export function titleOf({ artifact, source }: Library): string {
  return artifact ? coordinatesText(artifact) : (source.split(/[/\\]/).findLast(Boolean) ?? source);
}

export function packageOfFile({ path }: { readonly path: string }): string {
  return parentOf(path).replaceAll('/', '.');
}

/** By the library's coordinates where it has any, and otherwise by the name of its outermost package. */
export function declarationsOf(library: Library, declared: readonly Declared[]): Declared[] {
  const { artifact, code } = library;
  const others = declared.filter((each) => !isDagger1(each));
  const named = others.filter((each) => isSameArtifact(artifact, each));
  if (artifact?.group !== undefined || only(named.map(({ group }) => group)) !== undefined) return named;
  const [outermost = ''] = sortedBy(code.map(packageOfFile), ({ length }) => length);
  return libraryWithPackage(named.length > 0 ? named : others, outermost);
}

/** Of the projects of one build, those on Dagger 1 that this project uses. Its samples and the rest stay outside. */
export function chooseLibraries(found: readonly Library[], declared: readonly Declared[]): Library[] {
  if (found.length === 1) return [...found];
  const used = closure(
    found.filter(({ artifact }) => declared.some((each) => isSameArtifact(artifact, each))),
    ({ needs = [] }) => found.filter(({ artifact }) => needs.some((need) => isSameArtifact(artifact, need))),
  );
  const onDagger = used.filter(({ code }) => code.some(({ text }) => /\bdagger\.[A-Z*]/.test(text)));
  // One that stayed a jar would bring the jars of the adopted ones back.
  return closure(onDagger, ({ artifact }) =>
    used.filter(({ needs = [] }) => needs.some((need) => isSameArtifact(artifact, need))),
  );
}

/** The same library may be given twice, but two may not have a class of one name. */
export function withoutRepeats(libraries: readonly Library[]): Library[] {
  const distinct = uniqueBy(libraries, ({ code }) => code.map(({ path, text }) => path + text).join());
  const owners = new Map<string, Library>();
  for (const library of distinct) {
    for (const { path } of library.code) {
      const rival = owners.get(path);
      if (rival) throw new UserError(`Cannot adopt both ${rival.source} and ${library.source}: each has ${path}.`);
      owners.set(path, library);
    }
  }
  return distinct;
}
