export const lastForJdk8 = '2.50';
export const newestRelease = '2.60.1';
/** The first with all that migrated code uses. */
export const oldest = '2.22';

const lastKnownMinor = 61;
/** By the number after `2.`, the patch releases on Maven Central. */
const patches: Readonly<Record<string, readonly number[]>> = {
  ...Object.fromEntries([22, 29, 30, 34, 35, 38, 39, 46, 48, 51, 53, 60].map((minor) => [minor, [1]])),
  ...Object.fromEntries([23, 31, 43, 44, 56, 57, 59].map((minor) => [minor, [1, 2]])),
  25: [2, 3, 4],
  28: [1, 2, 3],
  40: [1, 2, 3, 4, 5],
};

/** For a version from the oldest release on. */
export function isKnownRelease(version: string): boolean {
  const [, minor, patch] = /^2\.([1-9]\d)(?:\.(\d))?$/.exec(version) ?? [];
  if (minor === undefined || Number(minor) > lastKnownMinor) return false;
  return patch === undefined || (patches[minor] ?? []).includes(Number(patch));
}
