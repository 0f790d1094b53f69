// Converts between a source as it is written, and as javac gets it.
import type { JobPlace, JobSource } from './job.js';

export function withInsertions({ text, insertions }: JobSource): string {
  return insertions.reduceRight((whole, { at, text: added }) => whole.slice(0, at) + added + whole.slice(at), text);
}

export function offsetForJavac({ source, offset }: JobPlace): number {
  return source.insertions.reduce((sum, { at, text }) => (at <= offset ? sum + text.length : sum), offset);
}

export function offsetInText({ insertions }: JobSource, offsetOfJavac: number): number {
  let offset = offsetOfJavac;
  for (const { at, text, origin } of insertions) {
    if (offset < at) break;
    if (offset < at + text.length) return origin;
    offset -= text.length;
  }
  return offset;
}
