// Takes an adopted library out of a Gradle script or a pom, and puts in its place what the library used to bring.
import { groupBy, unique, uniqueBy } from '../../common/collections.js';
import type { Span } from '../../common/project-file.js';
import {
  configurationName,
  coordinatesText,
  isOutside,
  spanKey,
  tokenize,
  type Builds,
  type BuildUnit,
  type Declared,
  type Element,
  type LibraryNeed,
} from '../../read/index.js';
import { indentAt, lineEnd, lineStart, type BuildEdits } from './build-edits.js';
import { replaceElement, type NewElement } from './xml-insertion.js';

export interface Replacement {
  readonly declaration: Declared;
  readonly needs: readonly LibraryNeed[];
  /** The unit that now holds the library, if the declaring one does not see it yet. */
  readonly project: BuildUnit | undefined;
}

export function replaceDependencies(builds: Builds, replacements: readonly Replacement[], edits: BuildEdits): void {
  // Two adopted libraries of one unit may need the same third, which is added once.
  const added = new Set<string>();
  for (const alike of groupBy(replacements, ({ declaration }) => spanKey(declaration.span)).values()) {
    const [{ declaration }] = alike as [Replacement];
    const isNew = (what: string, { declaration: { unit, written } }: Replacement): boolean => {
      const key = `${unit.id} ${written.tool === 'gradle' ? written.declaration.configuration : ''} ${what}`;
      return !added.has(key) && !!added.add(key);
    };
    const needs = uniqueBy(
      alike.flatMap((each) => each.needs.filter((need) => isNew(coordinatesText(need), each))),
      coordinatesText,
    );
    const projects = unique(
      alike.flatMap((each) => (each.project && isNew(each.project.id, each) ? each.project : [])),
    );
    const isUsable = (home: BuildUnit): boolean =>
      !home.isTest && !home.isApplication && !alike.some((each) => home.sees.has(each.declaration.unit));
    const { written } = declaration;
    const isDone =
      projects.every(isUsable) &&
      (written.tool === 'gradle'
        ? replaceInGradle(builds, alike, needs, projects, edits)
        : replaceInMaven(builds, declaration, written.dependency.element, needs, projects, edits));
    if (!isDone)
      edits.report('cannotAdopt', declaration.span, `${declaration.name} cannot be taken out of the build here.`, {
        remedy:
          'Declare it on a line of its own, in the build file of one project that all of its users depend on, and run again.',
      });
  }
}

function replaceInMaven(
  { mavenModules }: Builds,
  { written, group, name }: Declared,
  element: Element,
  needs: readonly LibraryNeed[],
  projects: readonly BuildUnit[],
  edits: BuildEdits,
): boolean {
  const poms = projects.flatMap((unit) => mavenModules.find(({ main }) => main === unit)?.pom ?? []);
  if (poms.length < projects.length || written.tool !== 'maven') return false;
  const { scope } = written.dependency;
  const siblings = poms.map(({ group, artifact, version }) => ({
    group,
    name: artifact,
    version: version === written.module.pom.version ? '${project.version}' : version,
    isCompileOnly: false,
  }));
  const elements = [...siblings, ...needs].map((need): NewElement => {
    const own = need.isCompileOnly && scope !== 'test' ? 'provided' : scope;
    const parts = {
      groupId: need.group,
      artifactId: need.name,
      version: need.version,
      scope: own === 'compile' ? '' : own,
    };
    return [
      'dependency',
      Object.entries(parts).flatMap(([part, text]) => (text ? [[part, xmlText(text)] as const] : [])),
    ];
  });
  replaceElement(element, elements, edits);
  const managed = written.module.pom.managed(group, name);
  if (managed && !isOutside(managed.file.path)) edits.remove(managed);
  return true;
}

function xmlText(text: string): string {
  return text.replaceAll('&', '&amp;').replaceAll('<', '&lt;');
}

function replaceInGradle(
  { gradleModules }: Builds,
  alike: readonly Replacement[],
  needs: readonly LibraryNeed[],
  projects: readonly BuildUnit[],
  edits: BuildEdits,
): boolean {
  const gone = alike.flatMap(({ declaration: { written } }) => (written.tool === 'gradle' ? written : []));
  const [first] = gone;
  const paths = projects.flatMap((unit) => gradleModules.find(({ main }) => main === unit)?.project.path ?? []);
  if (!first || paths.length < projects.length) return false;
  const { action, configuration, sourceSet, role } = first.declaration;
  const { span, script, conditions } = action;
  const isKotlin = script.dialect === 'kotlin';
  const quoted = (text: string): string =>
    isKotlin ? `"${text.replace(/[\\"$]/g, '\\$&')}"` : `'${text.replace(/[\\']/g, '\\$&')}'`;
  const line = (name: string, argument: string): string => (isKotlin ? `${name}(${argument})` : `${name} ${argument}`);
  const compileOnly = configurationName(
    sourceSet,
    role === 'compile' && first.module.isAndroid ? 'provided' : 'compileOnly',
  );
  const lines = [
    ...paths.map((path) => line(configuration, `project(${quoted(path)})`)),
    ...needs.map((need) => line(need.isCompileOnly ? compileOnly : configuration, quoted(coordinatesText(need)))),
  ];
  const lineBreak = `\n${indentAt(span.file, span.start)}`;
  const isBareBranch = conditions.some(
    ({ file, end }) =>
      file === span.file && end <= span.start && /^\)?\s*$|else\s*$/.test(file.text.slice(end, span.start)),
  );
  if (isBareBranch) return false;

  const declarations = gone.map(({ declaration }) => declaration);
  const literals = uniqueBy(
    declarations.flatMap(({ coordinates }) => {
      const origin = coordinates?.name.pieces[0]?.origin;
      if (!origin) return [];
      const token = tokenize(origin.file.text, script.dialect).find(
        ({ start, end }) => start < origin.start && origin.end < end,
      );
      return token?.kind === 'string' && token.text.includes(':')
        ? { file: origin.file, start: token.start, end: token.end }
        : [];
    }),
    spanKey,
  );
  const others = gradleModules
    .flatMap((module) => module.declarations)
    .filter((each) => spanKey(each.action.span) === spanKey(span) && !declarations.includes(each));
  if (others.length === 0) {
    if (lines.length === 0) edits.remove(span);
    else edits.replace(span, lines.join(lineBreak));
    for (const literal of literals) removeVariable(literal, span, [...first.module.build.scripts], edits);
    return true;
  }
  // The statement declares other libraries too.
  const items = literals.map(withComma);
  if (items.length === 0 || !items.every((item) => item !== undefined)) return false;
  for (const item of items) edits.remove(item);
  if (lines.length > 0) edits.insert(span.file, span.start, lines.map((each) => each + lineBreak).join(''));
  return true;
}

/** An item of a list or of arguments, with the comma that parts it from the next or the one before. */
function withComma({ file, start, end }: Span): Span | undefined {
  const [before, after] = [file.text.slice(0, start), file.text.slice(end)];
  if (/[:=]\s*$/.test(before)) return undefined;
  const next = /^[ \t]*,\s*(?=["'\w])|^[ \t]*,/.exec(after)?.[0];
  const previous = /,\s*$/.exec(before)?.[0];
  return next
    ? { file, start, end: end + next.length }
    : previous
      ? { file, start: start - previous.length, end }
      : undefined;
}

/** Removes `name = 'group:artifact:version'` if the statement that is gone was its only use. */
function removeVariable(
  literal: Span,
  use: Span,
  scripts: readonly { readonly file: Span['file'] }[],
  edits: BuildEdits,
): void {
  const { file, start, end } = literal;
  const [first, last] = [lineStart(file.text, start), lineEnd(file.text, end)];
  const [, indent = '', name] = /^(\s*)(?:def |val |ext\.)?(\w+)\s*[=:]\s*$/.exec(file.text.slice(first, start)) ?? [];
  if (name === undefined || isOutside(file.path) || !/^\s*[,;]?\s*$/.test(file.text.slice(end, last))) return;
  const count = (text: string): number => text.split(/\W+/).filter((word) => word === name).length;
  const everywhere = scripts.reduce((sum, script) => sum + count(script.file.text), 0);
  const here = count(file.text.slice(first, last)) + count(use.file.text.slice(use.start, use.end));
  // The last entry of a map may be its only one.
  const isEntry = /:\s*$/.test(file.text.slice(first, start));
  if (everywhere === here && (!isEntry || file.text.slice(end, last).includes(',')))
    edits.remove({ file, start: first + indent.length, end: last });
}
