import { joinPieces, plainText, unknownText, type Text } from '../project/traced-text.js';
import type { GradleProject } from './gradle-project.js';
import type { Script } from './script-parser.js';
import type { NodeOf } from './script-syntax.js';

export type ScriptValue = Text | List | Dictionary | Closure | Model | Truth | { readonly kind: 'unknown' };

export interface List {
  readonly kind: 'list';
  readonly items: ScriptValue[];
}

export interface Dictionary {
  readonly kind: 'map';
  readonly entries: Map<string, ScriptValue>;
}

export interface Truth {
  readonly kind: 'truth';
  readonly holds: boolean;
}

export interface Closure {
  readonly kind: 'closure';
  readonly node: NodeOf<'closure'>;
  readonly scope: ScriptScope;
}

/** A project, or something reached from it by name, such as `android.sourceSets.main`. */
export interface Model {
  readonly kind: 'model';
  readonly project: GradleProject;
  readonly path: readonly string[];
  /** The variant or artifact that a dependency on the project asks for. */
  readonly configuration?: string | undefined;
}

export interface ScriptScope {
  readonly script: Script;
  readonly parent: ScriptScope | undefined;
  readonly variables: Map<string, ScriptValue>;
  /** What names without a receiver are looked up on. */
  readonly delegate: Model | Dictionary;
  readonly project: GradleProject;
}

export const unknown: ScriptValue = { kind: 'unknown' };

export function truth(holds: boolean | undefined): ScriptValue {
  return holds === undefined ? unknown : { kind: 'truth', holds };
}

export function list(items: ScriptValue[]): List {
  return { kind: 'list', items: items.slice(0, 10_000) };
}

export function dictionary(entries: Iterable<readonly [string, ScriptValue]> = []): Dictionary {
  return { kind: 'map', entries: new Map(entries) };
}

/** Groovy's truth of a value; undefined if only running the build would tell. */
export function holds(value: ScriptValue): boolean | undefined {
  if (value.kind === 'truth') return value.holds;
  const text = stringOf(value);
  return text === undefined ? undefined : text !== '';
}

export function asText(value: ScriptValue): Text {
  return value.kind === 'text' ? value : plainText(unknownText);
}

/** Undefined unless all of the value is known. */
export function stringOf(value: ScriptValue | undefined): string | undefined {
  return value?.kind === 'text' && !value.text.includes(unknownText) ? value.text : undefined;
}

export function flatten(values: readonly ScriptValue[], seen = new Set<ScriptValue>()): ScriptValue[] {
  return values.flatMap((value) => {
    if (value.kind !== 'list') return [value];
    return seen.has(value) ? [] : flatten(value.items, seen.add(value));
  });
}

export function stringsOf(values: readonly ScriptValue[]): string[] {
  return flatten(values).flatMap((value) => stringOf(value) ?? []);
}

/** Stands for a value that may be either of two. */
export function either(first: ScriptValue | undefined, second: ScriptValue): ScriptValue {
  if (first?.kind === 'list' && second.kind === 'list') return list([...new Set([...first.items, ...second.items])]);
  if (second.kind === 'truth') return first === undefined || holds(first) !== second.holds ? unknown : second;
  const text = second.kind === 'text' ? second : first;
  if (first === undefined || text?.kind !== 'text') return second;
  return joinPieces(text.pieces.map((piece) => ({ ...piece, isUncertain: true })));
}
