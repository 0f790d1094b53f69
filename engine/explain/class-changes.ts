// The changes and findings that lie within one class.
import { locate } from '../findings/index.js';
import { contains, type TypeDeclaration } from '../read/index.js';
import type { Fact } from './explanation.js';
import type { Outcome } from './graph-groups.js';

export function changeFacts({ planned }: Outcome, type: TypeDeclaration): Fact[] {
  const { source } = type.file;
  return (planned?.changes ?? []).flatMap(({ title, why, required, edits, deletions }) => {
    const first = edits.find((edit) => edit.path === source.path && contains(type, edit));
    if (!first && !deletions?.includes(source.path)) return [];
    const text = title + (required ? '' : ' (optional)');
    return { text, location: locate(source, (first ?? type).start), details: [{ text: why }] };
  });
}

export function findingFacts({ findings }: Outcome, type: TypeDeclaration): Fact[] {
  const { source } = type.file;
  const [first, last] = [locate(source, type.start).line, locate(source, type.end).line];
  return findings
    .filter(({ location }) => location?.path === source.path && location.line >= first && location.line <= last)
    .map(({ severity, code, message, location }) => ({ text: `${severity} ${code}: ${message}`, location }));
}
