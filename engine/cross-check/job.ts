// What the Java side is given. None of it is a binding: those come from the two Daggers.

export interface Job {
  readonly variants: readonly JobVariant[];
  /** For each unit of the build, the units on its class path. */
  readonly unitsSeen: ReadonlyMap<string, readonly string[]>;
  /** Those whose sources and build file never name Dagger, so that its processor is taken not to run on them. */
  readonly unitsWithoutDagger: readonly string[];
  /** From the config file. */
  readonly libraryClasses: ReadonlyMap<string, { readonly singleton: boolean }>;
}

/** A file that the migration leaves alone is one object in both trees. */
export interface JobSource {
  readonly path: string;
  readonly unit: string;
  readonly text: string;
  /** What javac gets on top of the text. Positions outside the Java side do not count them. */
  readonly insertions: readonly Insertion[];
}

export interface Insertion {
  readonly at: number;
  readonly text: string;
  /** The position that a finding inside it points at. */
  readonly origin: number;
}

/** Sources that can be compiled together, tests included. */
export interface JobVariant {
  /** The build variants that have just these sources. */
  readonly names: readonly string[];
  readonly javaLevel: number;
  readonly before: readonly JobSource[];
  readonly after: readonly JobSource[];
  /** Parents come first, except those of a chained graph. */
  readonly graphs: readonly JobGraph[];
}

/** A position in the old tree. */
export interface JobPlace {
  readonly source: JobSource;
  readonly offset: number;
}

export interface JobGraph {
  /** Such as `create(AppModule).plus(ScreenModule)`. */
  readonly name: string;
  /** Undefined for a root, and for a chained graph. */
  readonly parent: JobGraph | undefined;
  /** Empty unless the graph is chained. The Java side picks paths through these. */
  readonly possibleParents: JobGraph[];
  /** The qualified names of those that are passed to `create` or `plus`. */
  readonly modules: readonly string[];
  readonly place: JobPlace;
  readonly calls: readonly JobCall[];
}

/** A call of `inject`, `get` or `injectStatics` on a graph. */
export interface JobCall {
  readonly method: string;
  readonly place: JobPlace;
  /** Whether the migration finds that it never runs. It can then take all that its declared type allows. */
  readonly isUnused: boolean;
  /** The entries that it can take. */
  readonly classes: readonly string[];
}
