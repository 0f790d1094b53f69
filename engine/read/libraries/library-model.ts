import type { TextFile } from '../../common/project-file.js';

export interface LibraryName {
  /** Undefined where only the name of a jar or a folder tells the artifact. */
  readonly group: string | undefined;
  readonly name: string;
  readonly version: string | undefined;
}

/** A library that another one needs in order to compile or run. */
export interface LibraryNeed extends LibraryName {
  readonly group: string;
  /** Those who use the library did not get this one with it. */
  readonly isCompileOnly: boolean;
}

/** The source of one library, as `--adopt` is given it. */
export interface Library {
  /** The folder or jar, in the user's words. */
  readonly source: string;
  /** As far as its build or its file name says. */
  readonly artifact: LibraryName | undefined;
  /** Each at the path that its package gives it. */
  readonly code: readonly TextFile[];
  /** Each at its path on the class path. */
  readonly resources: readonly TextFile[];
  /** Undefined if it came without a pom or a build script. */
  readonly needs: readonly LibraryNeed[] | undefined;
}

/** How `--adopt` changes a project before the migration starts. Nothing of it is on disk. */
export interface Adoption {
  readonly libraries: readonly AdoptedLibrary[];
  /** By path: the libraries' files, and the build files that no longer depend on them. */
  readonly files: ReadonlyMap<string, AdoptedFile>;
}

export interface AdoptedLibrary {
  readonly source: string;
  /** Its coordinates, or else the name of its folder or jar. */
  readonly title: string;
  /** The source folders that get it. Programs that share no code get a copy each. */
  readonly folders: readonly string[];
}

export interface AdoptedFile {
  readonly bytes: Buffer;
  /** Undefined for a file of a library. */
  readonly onDisk: TextFile | undefined;
  /** The folder or jar that a library's file comes from. */
  readonly source?: string;
}
