import type { CatalogueEntry } from './entry.js';

function error(code: string, title: string, remedy: string): CatalogueEntry {
  return { code, severity: 'error', title, remedy };
}

const ifNotByHand = 'If no edit by hand caused it, it is a fault of dagger-migrate: please report it.';

/** DM55x: the cross-check found a difference. DM56x: it cannot judge. */
export const crossCheckCodes = {
  wiringDiffers: error(
    'DM551',
    'Dagger 2 injects something other than Dagger 1 did',
    `Restore the qualifier, scope, module or @Inject that made the old result. ${ifNotByHand}`,
  ),
  entryLost: error(
    'DM552',
    'No component serves what a graph served',
    `Give the component a method for the class, and a branch in injectByClass or getByClass if it has one. ${ifNotByHand}`,
  ),
  wrongDispatch: error(
    'DM553',
    'A call does not reach the method for the class of its object',
    `Dagger 1 went by the class at run time, so each class needs a branch or a call of its own. ${ifNotByHand}`,
  ),
  rejectedByDagger2: error('DM554', 'Dagger 2 rejects the new wiring', `Mend what Dagger names. ${ifNotByHand}`),
  newCompileError: error(
    'DM555',
    'The new code has a compile error that the old code did not have',
    `Mend what javac names. ${ifNotByHand}`,
  ),
  cannotJudge: error(
    'DM560',
    'The cross-check cannot judge',
    'This does not mean that the result is wrong. Migrate without --cross-check, and build and test the project; --verify does both in one run.',
  ),
  nothingCompared: error(
    'DM561',
    'The cross-check found nothing to compare',
    'For a library, run on a folder that also holds an app or a test that creates a graph. Or migrate without --cross-check.',
  ),
  wiringNotInJava: error(
    'DM562',
    'The cross-check reads only wiring in Java',
    'Migrate without --cross-check, and build and test the project; --verify does both in one run.',
  ),
  missingTool: error(
    'DM563',
    "The cross-check has no JDK, or cannot get Dagger's jars",
    'Install what the message names, and run again.',
  ),
} as const;

export type CrossCheckFindingName = keyof typeof crossCheckCodes;
