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

/** The first Dagger that takes the functions of a Kotlin `object` for static. */
export const firstWithObjectModules = '2.26';
