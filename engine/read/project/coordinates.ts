import type { Text } from './traced-text.js';

export const dagger1Group = 'com.squareup.dagger';
export const dagger2Group = 'com.google.dagger';

export interface Coordinates {
  readonly group: Text;
  readonly name: Text;
  readonly version: Text | undefined;
}

export type Artifact = 'dagger' | 'dagger-compiler' | `dagger-android${'' | '-support' | '-processor'}`;

interface Names {
  readonly group: Text | string;
  readonly name: Text | string;
}

function plain(text: Text | string): string {
  return typeof text === 'string' ? text : text.text;
}

export function isDagger1({ group, name }: Names): boolean {
  // Releases before 1.0 had no group of their own.
  return plain(group) === dagger1Group || (plain(group) === 'com.squareup' && /^dagger(-compiler)?$/.test(plain(name)));
}

export function isDagger2({ group }: Names): boolean {
  return plain(group) === dagger2Group;
}

/** Whether they name that artifact of Dagger 1 or of Dagger 2. */
export function isDagger(names: Names | undefined, artifact: Artifact): boolean {
  return (
    names !== undefined && plain(names.name) === artifact && (isDagger1(names) || plain(names.group) === dagger2Group)
  );
}
