import { compilerPlugin, isDagger, type MavenModule } from '../../read/index.js';
import type { BuildEdits } from '../dependencies/build-edits.js';
import { contentOf, insertBefore } from '../dependencies/xml-insertion.js';

// javac runs processors in the order of their path, and Dagger sees only what Lombok has written by then.

/** Moves Lombok to the front of a processor path that lists it after Dagger. */
export function listLombokFirst({ pom }: MavenModule, edits: BuildEdits): void {
  for (const { children } of pom.pluginSettings(compilerPlugin, 'annotationProcessorPaths')) {
    const dagger = children.find((path) => isDagger(pom.names(path), 'dagger-compiler'));
    const lombok = children.find((path) => pom.names(path).name === 'lombok');
    if (!dagger || !lombok || lombok.start < dagger.start) continue;
    insertBefore(dagger, [[lombok.name, contentOf(lombok)]], edits);
    edits.remove(lombok);
  }
}
