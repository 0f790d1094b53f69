import type { Code } from '../facts/code.js';
import type { Declaration, FileFacts, Range } from '../facts/declarations.js';
import { locate, type Location } from './finding.js';

export function at(place: Code | Declaration): Location {
  if ('nameRange' in place && 'file' in place) return within(place.file, place.nameRange);
  return within(place.method.file, place.kind === 'call' ? place.nameRange : place);
}

export function within(file: FileFacts, range: Range): Location {
  return locate(file.source, range.start);
}
