// Jobs and answers as text: one record to a line, with tabs between its fields. The JDK has no JSON reader.
// `java/job` is the other end.
import { unique } from '../common/collections.js';
import type { CrossCheckFindingName } from '../findings/index.js';
import type { Assumed } from './assumptions.js';
import { offsetForJavac, offsetInText, withInsertions } from './insertions.js';
import type { Job, JobGraph, JobPlace, JobSource, JobVariant } from './job.js';

type Fields = readonly (string | number | boolean)[];

export type Answer =
  | { readonly kind: 'progress'; readonly variant: number; readonly phase: string }
  | { readonly kind: 'assumption'; readonly assumed: Assumed }
  | {
      readonly kind: 'finding';
      readonly name: CrossCheckFindingName;
      readonly variant: number;
      readonly place: JobPlace | undefined;
      readonly message: string;
    }
  | { readonly kind: 'end'; readonly entries: number; readonly bindings: number };

/** Records name a source by its index in this list, and a variant by its index in the job. */
export function sourcesOf(job: Job): JobSource[] {
  return unique(job.variants.flatMap(({ before, after }) => [...before, ...after]));
}

export function jobLines(job: Job, sources: readonly JobSource[]): string {
  const indexes = new Map(sources.map((source, index) => [source, index]));
  const indexOf = (source: JobSource): number => indexes.get(source) ?? -1;
  const records: Fields[] = [
    ...sources.map((source) => ['source', source.path, source.unit, withInsertions(source)]),
    ...[...job.unitsSeen].map(([unit, seen]) => ['unit', unit, ...seen]),
    ['withoutDagger', ...job.unitsWithoutDagger],
    ...[...job.libraryClasses].map(([name, { singleton }]) => ['library', name, singleton]),
    ...job.variants.flatMap((variant, index) => variantRecords(variant, index, indexOf)),
    ['end'],
  ];
  return records.map((fields) => `${fields.map(escape).join('\t')}\n`).join('');
}

function variantRecords(variant: JobVariant, index: number, indexOf: (source: JobSource) => number): Fields[] {
  const at = (place: JobPlace): Fields => [indexOf(place.source), offsetForJavac(place)];
  const numbers = new Map(variant.graphs.map((graph, number) => [graph, number]));
  const numberOf = (graph: JobGraph | undefined): number => (graph && numbers.get(graph)) ?? -1;
  return [
    ['variant', index, variant.javaLevel],
    ['before', ...variant.before.map(indexOf)],
    ['after', ...variant.after.map(indexOf)],
    ...variant.graphs.flatMap(({ parent, place, modules, calls }) => [
      ['graph', numberOf(parent), ...at(place), ...modules],
      ...calls.map((call) => ['call', call.method, ...at(call.place), call.isUnused, ...call.classes]),
    ]),
    ...variant.graphs.map((graph) => ['chained', numberOf(graph), ...graph.possibleParents.map(numberOf)]),
  ];
}

/** Undefined for any other line: a JVM may print warnings of its own. */
export function readAnswer(line: string, sources: readonly JobSource[]): Answer | undefined {
  const [kind, first = '', second = '', ...rest] = line.split('\t').map(unescape);
  switch (kind) {
    case 'progress':
      return { kind, variant: Number(first), phase: second };
    case 'assumption':
      return { kind, assumed: { kind: first as Assumed['kind'], subject: second } };
    case 'finding': {
      const [index, offset, message = ''] = rest;
      const source = sources[Number(index)];
      const place = source && { source, offset: offsetInText(source, Number(offset)) };
      return { kind, name: first as CrossCheckFindingName, variant: Number(second), place, message };
    }
    case 'end':
      return { kind, entries: Number(first), bindings: Number(second) };
    default:
      return undefined;
  }
}

function escape(field: Fields[number]): string {
  return String(field).replace(/[%\t\n\r]/g, encodeURIComponent);
}

function unescape(field: string): string {
  return field.replace(/%(25|09|0A|0D)/g, decodeURIComponent);
}
