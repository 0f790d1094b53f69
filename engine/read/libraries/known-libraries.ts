import { isBelow } from '../../common/versions.js';
import type { LibraryName } from './library-model.js';

/** Published libraries that bring Dagger 1 with them, each with the first release that does not. */
const libraries: ReadonlyMap<string, string | undefined> = new Map([
  ['com.squareup:mortar', '0.17'],
  ['com.squareup.mortar:mortar', '0.17'],
  ['com.squareup.mortar:dagger1support', undefined],
  ['com.squareup.mortar:mortar-dagger1', undefined],
  ['com.netflix.feign:feign-core', '8'],
  ['com.fizz-buzz:fb-android-dagger', undefined],
  ['com.leacox.dagger:dagger-servlet', undefined],
  ['com.leacox.dagger:dagger-jersey', undefined],
  ['com.karumi.rosie:rosie', undefined],
]);

/** Undefined for a library or a version of which that is not known. */
export function bringsDagger1({ group, name, version }: LibraryName): boolean | undefined {
  const key = `${group}:${name}`;
  if (!libraries.has(key)) return undefined;
  const free = libraries.get(key);
  return free === undefined || (/^\d/.test(version ?? '') ? isBelow(version, free) : undefined);
}
