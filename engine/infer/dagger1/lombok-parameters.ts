import { isCopiedByLombok, isLombokConstructor, lastSegment } from '../../read/index.js';
import { annotationName } from '../symbols/type-names.js';
import { possibleAncestorsOf } from './ancestry.js';
import { keyOf, type Dependency } from './binding-keys.js';
import { injectableOf } from './injectables.js';
import type { Graph } from './object-graph.js';

/**
 * Lombok copies a field's qualifier, or a `Nullable` that it does not know, to its constructor only if lombok.config
 * says so, and that file is not read. A qualifier must have been copied where nothing could serve the plain key.
 */
export function dependsOnLombokConfig(graph: Graph, { declaration, key }: Dependency): boolean {
  if (declaration.kind !== 'parameter' || !isLombokConstructor(declaration.method)) return false;
  const { program } = graph;
  const annotations = declaration.annotations.map((each) => annotationName(program, each));
  if (annotations.some((name) => lastSegment(name) === 'Nullable' && !isCopiedByLombok(name))) return true;
  if (!key.qualifier) return false;
  const { type } = key;
  const mayBeBuilt = type.declaration
    ? injectableOf(program, type.declaration).isConstructible
    : program.libraryClasses.has(type.name);
  return mayBeBuilt || [graph, ...possibleAncestorsOf(graph)].some(({ providers }) => providers.has(keyOf(type).id));
}
