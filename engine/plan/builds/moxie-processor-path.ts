import type { Span, TextFile } from '../../common/project-file.js';
import { Element, joinPath, parentOf, readXml, type Project } from '../../read/index.js';
import { indentAt, indentStep, lineEnd, lineStart, type BuildEdits } from '../dependencies/build-edits.js';
import { guavaOfDagger1, importsGuava } from '../dependencies/guava.js';

// Moxie gives a scope one release of each library, the nearest, so on the compile class path Dagger's processor gets
// the project's Guava. The `build` scope is solved apart, is never packaged, and is a property of the Ant project.

export const moxieSteps = [
  'In build.moxie, give dagger-compiler the scope `build` and no tags.',
  'In each <mx:javac>, add <compilerarg value="-processorpath" /> and',
  '<compilerarg path="${project.buildClasspath}:${project.compileClasspath}" />, with testClasspath for the tests.',
].join('\n');

/**
 * Gives the processor, whose group stands at `group`, a path of its own. Returns false, and edits nothing, if it
 * cannot.
 */
export function isolateInMoxie(project: Project, { file, start }: Span, edits: BuildEdits): boolean {
  const [first, last] = [lineStart(file.text, start), lineEnd(file.text, start)];
  const line = /^(\s*-\s*)(\w+)\s+(['"])[^'"]*:([^'":]+)\3([^#]*?)\s*(#.*)?$/d.exec(file.text.slice(first, last));
  const [scope, tags] = [line?.indices?.[2], line?.indices?.[5]];
  const tasks = compileTasks(project, file);
  // Linked modules are compiled by tasks that Moxie makes itself.
  const isShared = /^\s*(modules|linked\w+)\s*:/m.test(file.text);
  if (!line || !scope || !tags || tasks.length === 0 || isShared || /^\s*-\s*build\b.*\bguava:/m.test(file.text))
    return false;

  const [, bullet = '', oldScope = '', quote = '', version, options = ''] = line;
  edits.replace({ file, start: first + scope[0], end: first + scope[1] }, 'build');
  edits.replace({ file, start: first + tags[0], end: first + tags[1] }, '');
  // Code may use the Guava that came with Dagger 1's processor.
  const guava = /\bguava(-jdk5)?:/.test(file.text) ? undefined : guavaOfDagger1(version);
  if (guava && project.units.some((unit) => importsGuava(project, unit))) {
    const kept = options.replace(/\s+apt\b/, '');
    edits.insert(file, last, `\n${bullet}${oldScope} ${quote}com.google.guava:guava:${guava}${quote}${kept}`);
  }
  for (const task of tasks) addProcessorPath(task, edits);
  return true;
}

/** The `<mx:javac>` tasks of the Ant file beside it; none if a processor path is already set. */
function compileTasks({ builds }: Project, moxie: TextFile): Element[] {
  const ant = builds.otherFiles.find(({ path }) => path === joinPath(parentOf(moxie.path), 'build.xml'));
  if (ant === undefined || [ant, moxie].some(({ text }) => text.includes('-processorpath'))) return [];
  const root = readXml(ant);
  return root instanceof Element ? root.descendants().filter(({ name }) => name.endsWith(':javac')) : [];
}

/** The class path follows, so that other processors are still found. */
function addProcessorPath(task: Element, edits: BuildEdits): void {
  const { file, start, end, name } = task;
  const classPath = task.attribute('scope') === 'test' ? 'testClasspath' : 'compileClasspath';
  const indent = indentAt(file, start);
  const body = ['value="-processorpath"', `path="\${project.buildClasspath}:\${project.${classPath}}"`]
    .map((attribute) => `\n${indent}${indentStep(file)}<compilerarg ${attribute} />`)
    .join('');
  const text = file.text.slice(start, end);
  const isEmpty = text.endsWith('/>');
  const offset = start + text.slice(0, text.lastIndexOf(isEmpty ? '/>' : '</')).trimEnd().length;
  if (isEmpty) edits.replace({ file, start: offset, end }, `>${body}\n${indent}</${name}>`);
  else edits.insert(file, offset, body);
}
