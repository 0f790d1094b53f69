/** Far above any real project, so that passing one means a mistake that is better refused than waited for. */
export const limits = {
  fileBytes: 16 * 1024 * 1024,
  variants: 512,
  /** Brackets and blocks inside one another in a build script. */
  scriptNesting: 200,
  /** Expressions evaluated in the scripts of one Gradle build. */
  scriptSteps: 5_000_000,
} as const;
