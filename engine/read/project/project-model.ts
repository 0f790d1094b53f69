import type { Language, TextFile } from '../../common/project-file.js';

export interface SourceFile extends TextFile {
  readonly language: Language;
  readonly sourceSet: SourceSet;
  /** The content with every ASCII character as one byte, for searching without decoding. Mostly `bytes` itself. */
  readonly searchBytes: Buffer;
}

/** Source folders that a build includes or leaves out together, such as `main`, `debug` or `test`. */
export interface SourceSet {
  readonly name: string;
  readonly unit: Unit;
  /** Where a new Java file of the default package would go. The folder need not exist yet. */
  readonly root: string;
}

/**
 * What one run of javac compiles: a project's main code, or one kind of its tests. An Android unit holds the source
 * sets of all its variants; those of one variant see each other.
 */
export interface Unit {
  /** Unique and readable, such as `app:main`. */
  readonly id: string;
  /** The folder of the project it belongs to; empty for the root. */
  readonly projectPath: string;
  readonly isTest: boolean;
  /** The build says that others consume it: an Android library, `java-library`, or a published artifact. */
  readonly isLibrary: boolean;
  /** The build makes an Android app of it, so no code outside the tree calls it. */
  readonly isApplication: boolean;
  /** Its project declares Dagger 2, and not Dagger 1. */
  readonly isOnDagger2: boolean;
  /** The units on its class path, itself included. */
  readonly sees: ReadonlySet<Unit>;
  /** The most general first. */
  readonly sourceSets: readonly SourceSet[];
  /** 6, 7, 8, 11 and so on; undefined where the build does not say. */
  readonly javaLevel: number | undefined;
  /** Whether interfaces may have default methods. False below Java 8, under Retrolambda, and when in doubt. */
  readonly allowsDefaultMethods: boolean;
}

/**
 * One consistent choice of build type and flavors. It holds source sets of every unit, tests included; units without
 * variants are in all of them. Every variant of every Android project is part of at least one.
 */
export interface Variant {
  readonly name: string;
  readonly sourceSets: ReadonlySet<SourceSet>;
}
