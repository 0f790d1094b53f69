import type { Span } from '../../common/project-file.js';
import { childrenOf, Element, isOutside, nameOf, readXml, type Builds, type ScriptNode } from '../../read/index.js';
import type { BuildEdits } from '../dependencies/build-edits.js';

const processorName = /dagger\.internal\.codegen\.(?!ComponentProcessor)\w+Processor/g;
/** What may stand between two entries of a list, in a string, a script or XML. */
const separator = /^[\s,'"]*$|^<\/([\w.-]+)>\s*<\1>$/;
const adapterPattern = /(?<=\*)(?:\\*\$){0,2}(InjectAdapter|ModuleAdapter)/g;

/** The text of the build's strings and XML values, which leaves out comments. */
function values(builds: Builds): Span[] {
  const mentions = ({ path, text }: Span['file']): boolean =>
    !isOutside(path) && /Adapter|internal\.codegen/.test(text);
  const spans: Span[] = [];
  for (const { file, body } of new Set(builds.gradleBuilds.flatMap(({ scripts }) => [...scripts]))) {
    const visit = (node: ScriptNode): void => {
      if (node.kind === 'string') spans.push({ file, start: node.start, end: node.end });
      else childrenOf(node).forEach(visit);
    };
    if (mentions(file)) body.forEach(visit);
  }
  const ant = builds.otherFiles
    .filter((file) => /^(build|custom_rules)\.xml$/.test(nameOf(file.path)) && mentions(file))
    .map(readXml);
  for (const root of [...builds.poms.map((pom) => pom.root), ...ant]) {
    if (!(root instanceof Element) || !mentions(root.file)) continue;
    for (const element of root.descendants().filter(({ children }) => children.length === 0)) {
      const attributes = ['value', 'line', 'name'].flatMap((name) => element.attributeSpan(name) ?? []);
      spans.push(...attributes, ...(element.text === '' ? [] : [element.textSpan]));
    }
  }
  return spans;
}

function matches(builds: Builds, pattern: RegExp): Span[] {
  return values(builds).flatMap(({ file, start, end }) =>
    [...file.text.slice(start, end).matchAll(pattern)].map(({ index, 0: text }) => ({
      file,
      start: start + index,
      end: start + index + text.length,
    })),
  );
}

/** Where a build lists Dagger 1's four processors by name, Dagger 2's one takes their place. */
export function renameProcessors(builds: Builds, edits: BuildEdits): void {
  const runs: Span[] = [];
  for (const span of matches(builds, processorName)) {
    const last = runs.at(-1);
    if (last?.file === span.file && separator.test(span.file.text.slice(last.end, span.start)))
      runs[runs.length - 1] = { ...last, end: span.end };
    else runs.push(span);
  }
  for (const run of runs) edits.replace(run, 'dagger.internal.codegen.ComponentProcessor');
}

/** Patterns that keep generated classes out of coverage and style reports should go on doing so. */
export function renameGeneratedPatterns(builds: Builds, edits: BuildEdits): void {
  for (const span of matches(builds, adapterPattern)) {
    edits.replace(
      span,
      span.file.text.slice(span.start, span.end).endsWith('InjectAdapter') ? '_MembersInjector' : '_*Factory',
    );
  }
}
