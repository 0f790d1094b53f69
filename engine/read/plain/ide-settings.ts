import type { Span } from '../../common/project-file.js';
import type { FileTree } from '../files/file-tree.js';
import { foldersUpFrom, joinPath, parentOf } from '../files/paths.js';
import { readProperties } from '../files/properties.js';
import { readXml } from '../files/xml-reader.js';
import { Element } from '../files/xml.js';
import { parseJavaLevel, type BuildUnit, type LevelSetting } from '../project/build-unit.js';

/** Takes the Java level and the encoding of a project from its Ant, Moxie, Eclipse and IntelliJ files. */
export function applyIdeSettings(tree: FileTree, folder: string, units: readonly BuildUnit[]): void {
  const ant = antSettings(tree, folder);
  const eclipse = readProperties(tree.read(joinPath(folder, '.settings/org.eclipse.jdt.core.prefs')));
  const eclipseLevels = ['source', 'compliance', 'codegen.targetPlatform'].map(
    (key) => eclipse.get(`org.eclipse.jdt.core.compiler.${key}`)?.span,
  );
  const moxie = readProperties(tree.read(joinPath(folder, 'build.moxie')));
  const levelSettings = [
    moxie.get('source')?.span,
    moxie.get('target')?.span,
    ...ant.levels,
    ...eclipseLevels,
    ...intellijLevels(tree, folder),
  ].flatMap(levelAt);
  const resources = readProperties(tree.read(joinPath(folder, '.settings/org.eclipse.core.resources.prefs')));
  const isAndroid = tree.exists(joinPath(folder, 'AndroidManifest.xml'));
  for (const unit of units) {
    unit.levelSettings = levelSettings;
    unit.javaLevel = levelSettings[0]?.level;
    unit.allowsDefaultMethods =
      !isAndroid && levelSettings.length > 0 && levelSettings.every(({ level }) => level >= 8);
    unit.encoding = textAt(ant.encoding ?? moxie.get('encoding')?.span) ?? resources.get('encoding/<project>')?.value;
  }
}

function textAt(span: Span | undefined): string | undefined {
  return span?.file.text.slice(span.start, span.end);
}

function levelAt(span: Span | undefined): LevelSetting[] {
  const level = parseJavaLevel(textAt(span) ?? '');
  return span && level !== undefined ? [{ level, span }] : [];
}

function elementsOf(tree: FileTree, path: string): Element[] {
  const file = tree.read(path);
  const root = file && readXml(file);
  return root instanceof Element ? root.descendants() : [];
}

function antSettings(tree: FileTree, folder: string): { levels: (Span | undefined)[]; encoding: Span | undefined } {
  const elements = elementsOf(tree, joinPath(folder, 'build.xml'));
  // In Ant the first definition of a property wins.
  const properties = new Map<string, Span | undefined>();
  const define = (name: string, span: Span | undefined): void => {
    if (!properties.has(name)) properties.set(name, span);
  };
  const load = (path: string): void => {
    for (const [name, { span }] of readProperties(tree.read(joinPath(folder, path)))) define(name, span);
  };
  for (const element of elements.filter(({ name }) => name === 'property')) {
    const path = element.attribute('file');
    if (path === undefined) define(element.attribute('name') ?? '', element.attributeSpan('value'));
    else load(path.replace('${basedir}', '.'));
  }
  load('nbproject/project.properties');

  const compilers = elements.filter(({ name }) => name === 'javac' || name.endsWith(':javac'));
  // Android's and NetBeans' own Ant rules read these properties.
  const setting = (name: string): (Span | undefined)[] => [
    ...compilers.map((compiler) => {
      const reference = /^\$\{(.+)\}$/.exec(compiler.attribute(name) ?? '')?.[1];
      return reference === undefined ? compiler.attributeSpan(name) : properties.get(reference);
    }),
    properties.get(`java.${name}`),
    properties.get(`javac.${name}`),
  ];
  return { levels: ['release', 'source', 'target'].flatMap(setting), encoding: setting('encoding').find(Boolean) };
}

function intellijLevels(tree: FileTree, folder: string): (Span | undefined)[] {
  const modules = tree.otherPaths.filter((path) => path.endsWith('.iml') && parentOf(path) === folder);
  const own = modules
    .flatMap((path) => elementsOf(tree, path))
    .flatMap((one) => one.attributeSpan('LANGUAGE_LEVEL') ?? []);
  if (own.length > 0) return own;
  return foldersUpFrom(folder)
    .flatMap((parent) => elementsOf(tree, joinPath(parent, '.idea/misc.xml')))
    .map((element) => element.attributeSpan('languageLevel'));
}
