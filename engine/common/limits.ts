/** Far above what real projects need. Past one of them the tool stops, and says which. */
export const limits = {
  /** Levels of syntax inside one another. */
  nesting: 1200,
  /** Providers in one module. Each is compared with the others. */
  providers: 1000,
  /** Different module lists at one call of `create` or `plus`. */
  moduleCombinations: 256,
  /** Graphs in one build variant. */
  graphs: 2000,
  /** The same where a call can extend its own result, and so gets a graph for each order of its modules. */
  graphsWithEndlessChains: 500,
  /** Graphs in one chain of `plus` calls. */
  graphDepth: 24,
  /** Paths through one method that the inference keeps apart. */
  paths: 4096,
} as const;
