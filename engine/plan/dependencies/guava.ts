import { isBelow } from '../../common/versions.js';
import type { Project, Unit } from '../../read/index.js';

// Dagger 2's processor fails on an old Guava, and its own new one must not take the place of the project's.

/** The Guava that a release of Dagger 1's processor brought with it. */
export function guavaOfDagger1(version: string | undefined): string | undefined {
  if (/^1\.2\.[0-2]$/.test(version ?? '')) return '15.0';
  return isBelow(version, '1.2') && version !== '1.+' ? undefined : '19.0';
}

/** Groups, and artifacts of other groups, that depend on neither Guava nor JavaPoet in any release. */
const harmless =
  /^(javax\.[\w.]+|junit|org\.(hamcrest|mockito|slf4j|assertj)|com\.(squareup|google)\.dagger|com\.android\.support|com\.google\.code\.(gson|findbugs)|com\.squareup\.(okhttp3?|okio|picasso)):|^com\.squareup:otto$/;

export function isGuava(name: string | undefined): boolean {
  return /^guava(-jdk5)?$/.test(name ?? '');
}

/** The Guava that a Dagger release is built on. */
export function guavaFor(dagger: string): string {
  return isBelow(dagger, '2.51') ? '31' : '33';
}

/** The dependencies of published libraries are not known, so any but a few may. */
export function mayBringGuava(group: string, name: string): boolean {
  return !harmless.test(`${group}:${name}`);
}

/** Whether code that has this unit on its class path uses Guava. */
export function importsGuava({ sources }: Project, unit: Unit): boolean {
  return sources.some((file) => file.sourceSet.unit.sees.has(unit) && file.searchBytes.includes(' com.google.common.'));
}
