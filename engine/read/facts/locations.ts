import { locate, type Location } from '../../findings/index.js';
import type { Code } from './code-facts.js';
import type { Declaration, FileFacts, Range } from './declaration-facts.js';

export function at(place: Code | Declaration): Location {
  if ('nameRange' in place && 'file' in place) return within(place.file, place.nameRange);
  return within(place.method.file, place.kind === 'call' ? place.nameRange : place);
}

export function within(file: FileFacts, range: Range): Location {
  return locate(file.source, range.start);
}
