import { lstatSync, readdirSync, realpathSync, statSync, type Dirent } from 'node:fs';
import type { Ignore } from 'ignore';
import type { Language } from '../../common/project-file.js';
import { compile, IgnoreRules, isIgnored } from './ignore-rules.js';
import { fromNative, toNative } from './native-paths.js';
import { isOutside, joinPath, nameOf, parentOf } from './paths.js';
import { EncodedFile, readBytes, unreadable } from './text-file.js';

const languages = new Map<string, Language>([
  ['java', 'java'],
  ['kt', 'kotlin'],
  ['groovy', 'groovy'],
  ['scala', 'scala'],
]);
const toolFolders = new Set(['.git', '.hg', '.svn', '.gradle', '.dagger-migrate', 'node_modules']);
const buildFiles = ['build.gradle', 'build.gradle.kts', 'pom.xml'];
/** Names that ignore files list for output, and that packages and source sets also have. */
const outputNames = new Set(['build', 'target', 'out', 'bin', 'gen', 'dist', 'debug', 'release', 'log', 'logs']);

export function languageOf(path: string): Language | undefined {
  return languages.get(path.slice(path.lastIndexOf('.') + 1));
}

export interface Link {
  readonly path: string;
  /** Relative to the project's folder; it starts with `..` when it lies outside. */
  readonly target: string;
}

/** One walk over the project's folder, and the files other than sources that were read from it. */
export class FileTree {
  readonly sourcePaths: string[] = [];
  readonly otherPaths: string[] = [];
  /** Sources and folders that git ignores. */
  readonly ignoredPaths: string[] = [];
  /** Links are never followed, so no file is met twice. */
  readonly links: Link[] = [];
  private readonly opened = new Map<string, EncodedFile>();
  private readonly plainFiles = new Set<string>();
  private readonly excluded: Ignore | undefined;

  /** @param overlay Files that count as if they were on disk, in the place of those that are. */
  constructor(
    readonly root: string,
    exclude: readonly string[],
    private readonly overlay: ReadonlyMap<string, { readonly bytes: Buffer }> = new Map(),
  ) {
    this.excluded = exclude.length > 0 ? compile(exclude) : undefined;
    this.walk('', []);
    for (const path of overlay.keys()) {
      if (languageOf(path)) this.sourcePaths.push(path);
      else this.opened.set(path, new EncodedFile(path, this.bytesOf(path)));
    }
  }

  bytesOf(path: string): Buffer {
    return this.overlay.get(path)?.bytes ?? readBytes(this.root, path);
  }

  exists(path: string): boolean {
    if (this.overlay.has(path)) return true;
    try {
      return lstatSync(toNative(this.root, path), { throwIfNoEntry: false }) !== undefined;
    } catch {
      return false;
    }
  }

  /** The shortest form of a path, also of one that leaves the project's folder and comes back. */
  normalize(path: string): string {
    const joined = joinPath(path);
    return isOutside(joined) ? fromNative(this.root, toNative(this.root, joined)) : joined;
  }

  isExcluded(path: string): boolean {
    return path !== '' && !isOutside(path) && this.excluded?.ignores(path) === true;
  }

  named(...names: readonly string[]): string[] {
    return this.otherPaths.filter((path) => names.includes(nameOf(path)));
  }

  /** The file under its real path, which may lie outside the project. Undefined if there is none. */
  read(path: string): EncodedFile | undefined {
    // The walk follows no links, so a plain file that it met is under its real path.
    if (!this.opened.has(path) && this.plainFiles.has(path))
      this.opened.set(path, new EncodedFile(path, this.bytesOf(path)));
    const real = this.opened.has(path) ? path : this.exists(path) ? this.realPath(path) : undefined;
    if (real === undefined) return undefined;
    if (!this.opened.has(real) && statSync(toNative(this.root, real)).isFile()) {
      this.opened.set(real, new EncodedFile(real, this.bytesOf(real)));
    }
    return this.opened.get(real);
  }

  alreadyRead(path: string): EncodedFile | undefined {
    return this.opened.get(path);
  }

  /** The files at or under a path that the walk left out, up to a number that is enough to judge them by. */
  peek(path: string): string[] {
    const found: string[] = [];
    const queue = [path];
    for (const next of queue) {
      if (queue.length > 20_000) break;
      try {
        if (statSync(toNative(this.root, next)).isFile()) found.push(next);
        else {
          const entries = readdirSync(toNative(this.root, next), { withFileTypes: true });
          for (const entry of entries) if (!entry.isSymbolicLink()) queue.push(`${next}/${entry.name}`);
        }
      } catch {
        // What cannot be read here cannot be compiled either.
      }
    }
    return found;
  }

  private realPath(path: string): string | undefined {
    try {
      return fromNative(this.root, realpathSync.native(toNative(this.root, path)));
    } catch {
      return undefined;
    }
  }

  private walk(folder: string, inherited: readonly IgnoreRules[]): void {
    const entries = this.list(folder);
    const own = entries.some(({ name }) => name === '.gitignore')
      ? this.read(joinPath(folder, '.gitignore'))
      : undefined;
    const ignores = own ? [new IgnoreRules(folder, own.text), ...inherited] : inherited;
    const isProject = entries.some(({ name }) => buildFiles.includes(name));
    for (const entry of entries) {
      const path = folder === '' ? entry.name : `${folder}/${entry.name}`;
      if (this.excluded && this.isExcluded(entry.isDirectory() ? `${path}/` : path)) continue;
      if (entry.isDirectory()) this.enter(path, ignores, isProject);
      else if (entry.isSymbolicLink()) this.noteLink(path);
      else if (!entry.isFile()) continue;
      // An ignored build file still decides how the project is built.
      else if (languageOf(path) === undefined) {
        this.otherPaths.push(path);
        this.plainFiles.add(path);
      } else (isIgnored(path, ignores) ? this.ignoredPaths : this.sourcePaths).push(path);
    }
  }

  private enter(path: string, ignores: readonly IgnoreRules[], parentIsProject: boolean): void {
    const name = nameOf(path);
    if (toolFolders.has(name)) return;
    if (parentIsProject && (name === 'build' || name === 'target')) {
      if (buildFiles.some((file) => this.exists(`${path}/${file}`))) this.walk(path, []);
    } else if (!isIgnored(`${path}/`, ignores)) this.walk(path, ignores);
    else if (outputNames.has(name) && !parentIsProject && parentOf(path).split('/').includes('src'))
      this.walk(path, []);
    else this.ignoredPaths.push(path);
  }

  private noteLink(path: string): void {
    const target = this.realPath(path);
    if (target === undefined) return;
    this.links.push({ path, target });
    if (buildFiles.includes(nameOf(path))) this.otherPaths.push(path);
  }

  private list(folder: string): Dirent[] {
    try {
      return readdirSync(`${this.root}/${folder}`, { withFileTypes: true }).sort((a, b) => (a.name < b.name ? -1 : 1));
    } catch (error) {
      throw unreadable(folder || this.root, error);
    }
  }
}
