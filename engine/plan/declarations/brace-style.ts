// A style check can fail the build for an `if` without braces, so new code has one only where the project does.
import { groupBy, memoized, perObject } from '../../common/collections.js';
import type { SourceIndex, Unit } from '../../read/index.js';

const bracelessIf = /^[ \t]*(?:\} )?(?:else )?if ?\([^\r\n{]*\)\s+(?:return|throw|[\w.]+\()[^\r\n{]*;[ \t]*$/m;

/** A habit that shows in none of this many files is not the project's. */
const filesToRead = 300;

const javaByProject = perObject(({ sources }: SourceIndex) =>
  groupBy(
    sources.filter(({ language }) => language === 'java'),
    ({ sourceSet }) => sourceSet.unit.projectPath,
  ),
);

/** Main code is held to rules that tests may be spared, so only tests can go by another unit. */
export const omitsBraces = memoized((index: SourceIndex, unit: Unit): boolean =>
  (javaByProject(index).get(unit.projectPath) ?? [])
    .filter(({ sourceSet: { unit: own } }) => own === unit || (unit.isTest && !own.isTest))
    .slice(0, filesToRead)
    .some(({ searchBytes }) => {
      // A file's decoded text would be kept for the rest of the run.
      const text = searchBytes.toString('latin1');
      return bracelessIf.test(text) && bracelessIf.test(text.replace(/\/\*[\s\S]*?\*\//g, ''));
    }),
);
