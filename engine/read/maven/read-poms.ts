import { finding, locate, type Finding } from '../../findings/index.js';
import type { FileTree } from '../files/file-tree.js';
import { joinPath, parentOf } from '../files/paths.js';
import { readXml } from '../files/xml-reader.js';
import { Element } from '../files/xml.js';
import { dagger1Group } from '../project/coordinates.js';
import { Pom } from './pom.js';

/** The poms of the tree, linked to their parents, which may lie outside it. */
export function readPoms(tree: FileTree, findings: Finding[]): Pom[] {
  const byPath = new Map<string, Pom | undefined>();
  const load = (path: string): Pom | undefined => {
    if (byPath.has(path)) return byPath.get(path);
    const file = tree.read(path);
    const root = file && readXml(file);
    if (file && root && !(root instanceof Element)) {
      const name = file.text.includes(dagger1Group) ? 'unreadableBuildFile' : 'skippedBuildFile';
      findings.push(finding(name, locate(file, root.offset), `This is not well-formed XML: ${root.message}.`));
    }
    byPath.set(path, root instanceof Element ? new Pom(root, parentOf(path)) : undefined);
    return byPath.get(path);
  };
  const paths = tree.otherPaths.filter(
    (path) => /(^|\/)pom\.xml$/.test(path) && !/(^|\/)src\/\w+\/resources\//.test(path),
  );
  const poms = paths.flatMap((path) => load(path) ?? []);
  const pomAt = (folder: string, relative: string): Pom | undefined => {
    const path = tree.normalize(joinPath(folder, relative, relative.endsWith('.xml') ? '' : 'pom.xml'));
    return tree.isExcluded(path) ? undefined : load(path);
  };
  // A module may be named by a file that is not called pom.xml.
  for (const pom of poms) {
    const files = pom.own('modules', 'module').filter(({ text }) => text.endsWith('.xml') && !text.startsWith('..'));
    poms.push(...files.flatMap(({ text }) => pomAt(pom.folder, text) ?? []).filter((module) => !poms.includes(module)));
  }

  const byArtifact = new Map<string | undefined, Pom[]>();
  for (const pom of poms) {
    const artifact = pom.root.first('artifactId')?.text;
    byArtifact.set(artifact, [...(byArtifact.get(artifact) ?? []), pom]);
  }
  const queue = new Set(poms);
  for (const pom of queue) {
    const reference = pom.root.first('parent');
    if (reference === undefined) continue;
    const named = byArtifact.get(reference.first('artifactId')?.text) ?? [];
    const candidates = [pomAt(pom.folder, reference.first('relativePath')?.text ?? '..'), ...named];
    pom.parent = candidates.find((other) => other && isNamedBy(reference, other) && !other.lineage.includes(pom));
    if (pom.parent) queue.add(pom.parent);
  }
  return poms;
}

function isNamedBy(reference: Element, { root }: Pom): boolean {
  const groups = [reference.first('groupId'), root.first('groupId') ?? root.first('parent', 'groupId')].map(
    (one) => one?.text ?? '',
  );
  const groupsMayMatch = groups[0] === groups[1] || groups.some((group) => /^$|[$@]/.test(group));
  return groupsMayMatch && root.first('artifactId')?.text === reference.first('artifactId')?.text;
}
