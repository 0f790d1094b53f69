import { compilerPlugin, type Element, type MavenModule } from '../../read/index.js';
import type { BuildEdits } from '../dependencies/build-edits.js';
import { insertAfter, insertInto, type NewElement } from '../dependencies/xml-insertion.js';

interface Request {
  /** Below `<plugin>`. */
  readonly path: readonly string[];
  readonly element: NewElement;
  readonly edits: BuildEdits;
}

/** Collects what several changes add to maven-compiler-plugin, so that a missing element is created only once. */
export class CompilerPluginAdditions {
  private readonly requests = new Map<Element, Request[]>();
  private readonly plugins = new Map<Element, Omit<Request, 'path'>>();

  /** Another plugin, which shares a missing `<build>` or `<plugins>` with this one. */
  addPlugin(root: Element, element: NewElement, edits: BuildEdits): void {
    this.plugins.set(root, { element, edits });
    this.requests.set(root, this.requests.get(root) ?? []);
  }

  /** `root` is that of a pom. */
  add(root: Element, path: readonly string[], element: NewElement, edits: BuildEdits): void {
    const earlier = this.requests.get(root) ?? [];
    const isRepeated = earlier.some(
      (one) => JSON.stringify([one.path, one.element]) === JSON.stringify([path, element]),
    );
    if (!isRepeated) this.requests.set(root, [...earlier, { path, element, edits }]);
  }

  /** A new element belongs to the change that first asked for a part of it. */
  write(): void {
    for (const [root, requests] of this.requests) {
      const plugin = declaredCompilerPlugin(root);
      const other = this.plugins.get(root);
      const created = other ? [other.element] : [];
      if (plugin) writeInto(plugin, requests);
      else if (requests.length > 0) created.push(['plugin', [['artifactId', compilerPlugin], ...nest(requests)]]);
      const edits = (other ?? requests[0])?.edits;
      if (edits && created.length > 0) insertInto(root, ['build', 'plugins'], created, edits);
    }
  }
}

export function declaredCompilerPlugin(root: Element): Element | undefined {
  return root.all('build', 'plugins', 'plugin').find((one) => one.first('artifactId')?.text === compilerPlugin);
}

function byFirstName(requests: readonly Request[]): Map<string, Request[]> {
  const groups = new Map<string, Request[]>();
  for (const {
    path: [name, ...path],
    ...rest
  } of requests)
    if (name !== undefined) groups.set(name, [...(groups.get(name) ?? []), { ...rest, path }]);
  return groups;
}

function nest(requests: readonly Request[]): NewElement[] {
  return [
    ...requests.filter(({ path }) => path.length === 0).map(({ element }) => element),
    ...[...byFirstName(requests)].map(([name, inner]): NewElement => [name, nest(inner)]),
  ];
}

function writeInto(parent: Element, requests: readonly Request[]): void {
  const [first] = requests;
  if (first && parent.children.length === 0) return insertInto(parent, [], nest(requests), first.edits);
  for (const { element, edits } of requests.filter(({ path }) => path.length === 0)) {
    const name = element[0] === 'version' ? parent.first('artifactId') : undefined;
    if (name) insertAfter(name, [element], edits);
    else insertInto(parent, [], [element], edits);
  }
  for (const [name, inner] of byFirstName(requests)) {
    const child = parent.first(name);
    if (child) writeInto(child, inner);
    else if (inner[0]) insertInto(parent, [], [[name, nest(inner)]], inner[0].edits);
  }
}

export function compilerPluginVersion({ pom }: MavenModule): string | undefined {
  return pom.value(pom.plugins(compilerPlugin).flatMap((plugin) => plugin.all('version'))[0]) || undefined;
}
