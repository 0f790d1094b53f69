/** Far above any real project, so that passing one means a mistake that is better refused than waited for. */
export const limits = {
  fileBytes: 16 * 1024 * 1024,
  /** A source file that takes part in the wiring, or a Gradle script. All of it is parsed and kept. */
  parsedBytes: 1024 * 1024,
  /** A sources jar, packed and unpacked. */
  libraryBytes: 64 * 1024 * 1024,
  variants: 512,
  /** Brackets and blocks inside one another in a build script. */
  scriptNesting: 200,
  /** Expressions evaluated in the scripts of one Gradle build. A setting, or a long list or string, counts as several. */
  scriptSteps: 100_000,
  /** What each project with a build script adds to that. */
  stepsPerProject: 10_000,
  /** Projects of one Gradle build. */
  projects: 5_000,
  /** Source sets that the scripts of one project declare. */
  sourceSets: 256,
} as const;
