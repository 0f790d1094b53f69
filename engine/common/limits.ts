/** Far above what real projects need. Past one of them the tool stops and says which, unless noted otherwise. */
export const limits = {
  /** Levels of syntax inside one another. */
  nesting: 1200,
  /** Providers in one module. Each is compared with the others. */
  providers: 1000,
  /** Combinations that the optional items of one module list give. */
  moduleCombinations: 256,
  /** Different module lists at one call of `create` or `plus`. */
  moduleLists: 2000,
  /** Graphs in one build variant. */
  graphs: 10_000,
  /** A call of `plus` with more paths than this in all, and than the next for each set of modules, is chained. */
  pathsToOneCall: 100,
  pathsToOneSet: 4,
  /** So is a call that has added the same modules this often along one path, and does it again. */
  repeatedModules: 2,
  /** Where all root graphs together list more classes than this, those of tests are linked only where they differ. */
  entriesOfRoots: 5000,
  /** Paths through one method that the inference keeps apart. */
  paths: 4096,
  /** Combinations of values at one place, over all of its callers. */
  rows: 1_000_000,
  /** Values and bindings that the inference looks at, over all its phases and variants. */
  inferenceSteps: 3_000_000,
  /** What each module of each variant adds to that. */
  stepsPerModule: 10_000,
} as const;
