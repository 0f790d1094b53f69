import type { Text } from './traced-text.js';

export const dagger1Group = 'com.squareup.dagger';
export const dagger2Group = 'com.google.dagger';

export interface Coordinates {
  readonly group: Text;
  readonly name: Text;
  readonly version: Text | undefined;
}

export function isDagger1({ group, name }: Pick<Coordinates, 'group' | 'name'>): boolean {
  // Releases before 1.0 had no group of their own.
  return group.text === dagger1Group || (group.text === 'com.squareup' && /^dagger(-compiler)?$/.test(name.text));
}

/** Whether they name that artifact of Dagger 1 or of Dagger 2. */
export function isDagger(coordinates: Coordinates | undefined, artifact: 'dagger' | 'dagger-compiler'): boolean {
  return coordinates?.name.text === artifact && (isDagger1(coordinates) || coordinates.group.text === dagger2Group);
}

/** Whether a version such as `2.2.+` or `3.0.0-beta1` is below another. False if it does not start with a number. */
export function isBelow(version: string | undefined, other: string): boolean {
  const numbers = /^\d+(\.\d+)*/
    .exec(version ?? '')?.[0]
    .split('.')
    .map(Number);
  if (numbers === undefined) return false;
  const differences = other.split('.').map((part, index) => (numbers[index] ?? 0) - Number(part));
  return (differences.find((difference) => difference !== 0) ?? 0) < 0;
}
