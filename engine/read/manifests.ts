import { unique } from '../common/collections.js';
import { lastSegment } from './facts/declaration-facts.js';
import { joinPath, parentOf } from './files/paths.js';
import { readTextFile } from './files/text-file.js';
import type { Project } from './read-project.js';

const component = /<(?:application|activity|service|receiver|provider)\s[^>]*?\bandroid:name\s*=\s*["']([^"']+)["']/g;

/** The simple names of the classes that the project's Android manifests tell the system to create. */
export function manifestClasses(project: Project): Set<string> {
  const folders = project.units.flatMap(({ projectPath, sourceSets }) => [
    projectPath,
    ...sourceSets.map(({ root }) => parentOf(root)),
  ]);
  const names = unique(folders)
    .map((folder) => joinPath(folder, 'AndroidManifest.xml'))
    .filter((path) => project.exists(path))
    .map((path) => readTextFile(project.root, path).text.replace(/<!--[^]*?(-->|$)/g, ''))
    .flatMap((text) => [...text.matchAll(component)].map(([, name = '']) => lastSegment(name.replaceAll('$', '.'))));
  return new Set(names);
}
