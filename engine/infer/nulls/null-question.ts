import {
  hasModifier,
  isPublic,
  lastSegment,
  nesting,
  type Declaration,
  type Expression,
  type Field,
  type Method,
  type SourceFile,
  type Variable,
} from '../../read/index.js';
import { unitOf, type Program } from '../symbols/program.js';
import type { Type } from '../symbols/type.js';
import { takingOut } from './null-facts.js';

/** What has a value. A method stands for its result. */
export type Source = Expression | Field | Method | Variable;

/** "Can this be null?", or with `calls` of `['get']`, "can `get()` on it give null?" */
export interface Question {
  readonly source: Source;
  readonly calls: readonly string[];
}

/** A reason why a value is not proved to be other than null. */
export interface Doubt {
  /**
   * - `assumed`: it comes from a library that is not known to give null there.
   * - `unknown`: it comes from code that cannot be seen or followed.
   * - `null`: the tree shows where a null starts.
   */
  readonly level: 'assumed' | 'unknown' | 'null';
  readonly source: Source;
  readonly reason: string;
}

/** A question is answered by others and by doubts. With neither, the value is not null. */
export type Lead = Question | Doubt;

export interface NullContext {
  readonly program: Program;
  /** Calls of which one has run before the value is asked for, such as those that create the graph. */
  readonly after?: readonly Expression[];
  /** The providers behind an injected field or parameter, or behind a `get` of a class. Undefined if not known. */
  providersOf(request: Field | Variable | Type): readonly Method[] | undefined;
}

/** Stands in `calls` for a method whose code has been followed already, so that only a mock is left to find. */
export const anyMethod = '*';

export function ask(sources: readonly (Source | undefined)[], calls: readonly string[]): Question[] {
  return sources.flatMap((source) => (source ? [{ source, calls }] : []));
}

/** A null starts here. That says nothing of what a call on the value gives, as that call would throw. */
export function nullAt({ source, calls }: Question, reason: string): Doubt[] {
  return calls.length === 0 ? [{ level: 'null', source, reason }] : [];
}

/** A library's method does the same on any object, but what a container or function gives is up to whoever made it. */
export function unknownAt({ source, calls: [call] }: Question, reason: string): Doubt[] {
  return call === undefined || takingOut.has(call) ? [{ level: 'unknown', source, reason }] : [];
}

export function hasAnnotationNamed({ annotations }: Declaration, name: RegExp): boolean {
  return annotations.some(({ type }) => name.test(lastSegment(type.name)));
}

/** Whether code outside the tree can use the member. */
export function isOpenToOutside(member: Field | Method): boolean {
  const isVisible = isPublic(member) || hasModifier(member, 'protected');
  return unitOf(member).isLibrary && isVisible && nesting(member.owner).every(isPublic);
}

/** The Kotlin files that mention all of the words, where Kotlin is not read as it takes no part in the wiring. */
export function unreadKotlinWith({ index }: Program, first: string, ...others: string[]): SourceFile[] {
  return index
    .mentioning(first)
    .filter((source) => !index.canRead(source) && others.every((word) => index.mentioning(word).includes(source)));
}
