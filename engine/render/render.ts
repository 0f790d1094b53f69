import type { Change, FileChange, NewFile, TextEdit } from '../common/change.js';
import { entryOf, groupBy, sortedBy, unique } from '../common/collections.js';
import type { TextFile } from '../common/project-file.js';
import { locate, UserError } from '../findings/index.js';
import { isDaggerStarImport, namesHiddenByDagger2, objectGraphName } from '../infer/index.js';
import {
  errorIn,
  isKotlin,
  isValidEdit,
  lastSegment,
  wordsIn,
  type FileFacts,
  type Import,
  type Project,
  type SourceFile,
  type SourceIndex,
} from '../read/index.js';
import { styleOf, type Style } from './file-style.js';
import { importBlock, importEdit, isDagger1Import, isObsolete, singleDaggerImports } from './imports.js';
import { settleClassNames } from './spell-class-names.js';
import { Splicer, type Original } from './splice.js';

export interface Workspace {
  readonly project: Project;
  readonly index: SourceIndex;
}

/** The files as these changes leave them, sorted by path. Every Java file among them has been parsed again. */
export function render({ project, index }: Workspace, changes: readonly Change[]): FileChange[] {
  const edits = groupBy(
    changes.flatMap((change) => change.edits),
    ({ path }) => path,
  );
  const renderer = new Renderer(project, index, edits);
  const deleted = unique(changes.flatMap(({ deletions }) => deletions ?? []));
  const files: FileChange[] = [
    ...[...edits.keys()].filter((path) => !deleted.includes(path)).map((path) => renderer.edited(path)),
    ...changes.flatMap(({ newFiles }) => newFiles).map((file) => renderer.added(file)),
    ...deleted.map((path) => ({ path, before: renderer.file(path), after: undefined })),
  ];
  const adopted = changes.flatMap((change) => change.adopted ?? []);
  const untouched = adopted
    .filter((path) => !edits.has(path) && !deleted.includes(path))
    .map((path) => ({ path, before: undefined, after: renderer.file(path) }));
  return sortedBy(
    [...files, ...untouched]
      .map((file) => againstDisk(project, file, adopted))
      .filter(({ before, after }) => before?.text !== after?.text),
    ({ path }) => path,
  );
}

/** The project was read as it would be after adopting, so some of its files are not on disk in that form. */
function againstDisk({ adoption }: Project, file: FileChange, adopted: readonly string[]): FileChange {
  const planned = adoption?.files.get(file.path);
  if (!planned) return file;
  if (!adopted.includes(file.path)) throw new UserError(`The changes to ${file.path} build on an adopted library.`);
  return planned.onDisk ? { ...file, before: planned.onDisk } : { ...file, before: undefined, adopted: planned.bytes };
}

export function syntaxProblem(path: string, text: string): string | undefined {
  const grammar = path.endsWith('.java') ? 'java' : path.endsWith('.kt') ? 'kotlin' : undefined;
  const offset = grammar && errorIn(grammar, text);
  return offset === undefined
    ? undefined
    : `line ${locate({ path, text }, offset).line} does not parse as ${grammar === 'java' ? 'Java' : 'Kotlin'}`;
}

class Renderer {
  private readonly styles = new Map<TextFile, Style>();

  constructor(
    private readonly project: Project,
    private readonly index: SourceIndex,
    private readonly edits: ReadonlyMap<string, TextEdit[]>,
  ) {}

  file(path: string): TextFile {
    const file = this.project.file(path);
    if (!file) throw new Error(`${path} was not read`);
    return file;
  }

  private styleOf(file: TextFile): Style {
    return entryOf(this.styles, file, () => styleOf(file.text));
  }

  private readonly original = (path: string): Original => ({
    text: this.file(path).text,
    edits: this.edits.get(path) ?? [],
  });
  private readonly isProjectClass = (name: string): boolean => this.index.named(name).length > 0;

  edited(path: string): FileChange {
    const before = this.file(path);
    const style = this.styleOf(before);
    const splicer = new Splicer(this.original, style);
    const whole = { start: 0, end: before.text.length };
    let text = splicer.splice(path, whole);
    if ('language' in before && this.index.canRead(before as SourceFile)) {
      const facts = this.index.facts(before as SourceFile);
      const declared = new Map([
        ...(this.edits.get(path) ?? []).flatMap((edit) => typesDeclaredIn(edit.text)),
        ...facts.types.map(({ name, qualifiedName }) => [name, qualifiedName] as const),
      ]);
      const dropsStar = namesHiddenByDagger2(facts).length > 0;
      const isDropped = (each: Import): boolean => dropsStar && isDaggerStarImport(each);
      const singles = dropsStar ? singleDaggerImports(facts, wordsIn(text)) : [];
      const scope = {
        packageName: facts.packageName,
        imports: [...facts.imports.filter((each) => !isDagger1Import(each) && !isDropped(each)), ...singles],
        declared,
        words: wordsIn(text),
        isProjectClass: this.isProjectClass,
      };
      const settled = settleClassNames(text, scope);
      // Where only some changes are applied, the file may still need Dagger 1.
      const [wordsBefore, wordsAfter] = [
        wordsIn(before.text),
        settled.text === text ? scope.words : wordsIn(settled.text),
      ];
      const namesGraph = wordsAfter.has('ObjectGraph') && wordsIn(settled.text, false).has('ObjectGraph');
      const edit = importEdit(
        facts,
        [...singles.map(({ name }) => name), ...settled.imports],
        (imported) =>
          isDropped(imported) ||
          (isObsolete(imported, wordsBefore, wordsAfter) && !(namesGraph && imported.name === objectGraphName)),
        style.lineEnd,
      );
      // Edits above the imports move them.
      const shift =
        edit && edit.start > 0 ? splicer.splice(path, { start: 0, end: edit.start }).length - edit.start : 0;
      text = edit
        ? settled.text.slice(0, edit.start + shift) + edit.text + settled.text.slice(edit.end + shift)
        : settled.text;
      const isValid = isKotlin({ file: facts }) ? !syntaxProblem(path, text) : isValidEdit(before.text, text);
      if (!isValid && !syntaxProblem(path, before.text)) this.verify(path, text);
    }
    return { path, before, after: { text, bytes: before.encode(text) } };
  }

  added({ path, packageName, body, styledAfter, movedFrom }: NewFile): FileChange {
    if (this.project.exists(path))
      throw new UserError(`${path} already exists. Choose another name for it under "names" in dagger-migrate.json.`);
    const source = this.file(styledAfter) as SourceFile;
    const style = this.styleOf(source);
    const expanded = new Splicer(this.original, style).expand(body);
    if (!/\.(java|kt)$/.test(path)) {
      const script = expanded + style.lineEnd;
      return { path, before: undefined, after: { text: script, bytes: source.encodeNew(script) } };
    }
    const model = this.index.facts(source);
    const name = path.replace(/^.*\/|\.\w+$/g, '');
    const isInKotlin = path.endsWith('.kt');
    const words = wordsIn(expanded);
    const kept = movedFrom ? model.imports.filter((each) => !isDagger1Import(each)) : [];
    const declared = new Map([...typesDeclaredIn(expanded), [name, packageName ? `${packageName}.${name}` : name]]);
    const settled = settleClassNames(expanded, {
      packageName,
      imports: kept,
      declared,
      words,
      isProjectClass: this.isProjectClass,
    });
    const used = wordsIn(settled.text);
    const imports = importBlock(
      model,
      settled.imports,
      (each) => kept.includes(each) && (each.isWildcard || used.has(lastSegment(each.name))),
      style.lineEnd,
      isInKotlin,
    );
    const packageLine = isInKotlin
      ? model.packageRange && source.text.slice(model.packageRange.start, model.packageRange.end)
      : `package ${packageName};`;
    const parts = [packageName && `${packageLine}${style.lineEnd}`, imports, settled.text + style.lineEnd];
    const text = licenceOf(model) + parts.filter(Boolean).join(style.lineEnd);
    this.verify(path, text);
    return { path, before: undefined, after: { text, bytes: source.encodeNew(text) } };
  }

  private verify(path: string, text: string): void {
    const problem = syntaxProblem(path, text);
    if (problem)
      throw new UserError(
        `The new text of ${path} is faulty: ${problem}. This is a fault of the tool, and nothing was written.`,
      );
  }
}

/** New nested types hide their namesakes, and are themselves always named through their outer type. */
function typesDeclaredIn(text: string): (readonly [string, string])[] {
  return [...text.matchAll(/\b(?:class|interface|object) (\w+)/g)].map(([, name = '']) => [name, '']);
}

/** Builds often check that every file starts with the licence. */
function licenceOf({ source, packageRange }: FileFacts): string {
  const header = source.text.slice(0, packageRange?.start ?? 0);
  return /copyright|licen[sc]e/i.test(header) && !/^\s*@/m.test(header) ? header : '';
}
