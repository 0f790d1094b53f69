import { parseJavaLevel } from '../project/build-unit.js';
import type { GradleProject } from './gradle-project.js';
import { stringOf } from './script-values.js';

/** The JDKs that a project asks Gradle to compile with; undefined for one that cannot be read. */
export function toolchainVersions({ actions }: GradleProject): (number | undefined)[] {
  return actions
    .filter(({ path, args }) => {
      // A launcher only runs tests or the program.
      if (path.includes('launcherFor') || args[0]?.kind === 'closure') return false;
      const isLanguageVersion = path.slice(-2).join('.') === 'JavaLanguageVersion.of';
      return isLanguageVersion || path.at(-1) === 'jvmToolchain';
    })
    .map(({ args: [value] }) => parseJavaLevel(stringOf(value) ?? ''));
}
