// A style check can fail the build for an `if` without braces, so new code has one only where the project does.
import { memoized } from '../../common/collections.js';
import type { SourceIndex, Unit } from '../../read/index.js';

const bracelessIf = /^[ \t]*(?:\} )?(?:else )?if ?\([^\r\n{]*\)\s+(?:return|throw|[\w.]+\()[^\r\n{]*;[ \t]*$/m;

/** A habit that shows in none of this many files is not the project's. */
const filesToRead = 300;

/** Main code is held to rules that tests may be spared, so only tests can go by another unit. */
export const omitsBraces = memoized((index: SourceIndex, unit: Unit): boolean =>
  index.sources
    .filter(({ language, sourceSet: { unit: own } }) => {
      const isModel = own === unit || (unit.isTest && !own.isTest && own.projectPath === unit.projectPath);
      return language === 'java' && isModel;
    })
    .slice(0, filesToRead)
    .some(({ text }) => bracelessIf.test(text) && bracelessIf.test(text.replace(/\/\*[\s\S]*?\*\//g, ''))),
);
