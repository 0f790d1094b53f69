import { sortedBy, unique, uniqueBy } from '../common/collections.js';
import type { Location } from '../findings/index.js';
import type { TypeDeclaration } from '../read/index.js';

/** Plain data. Its texts have no markup, and name classes without their packages. */
export interface Explanation {
  readonly kind: 'class' | 'module' | 'component' | 'scope' | 'helper' | 'change';
  /** Qualified for a class or module, and the id for a change. */
  readonly name: string;
  readonly summary: string;
  readonly location?: Location;
  /** None is empty. */
  readonly sections: readonly ExplanationSection[];
}

export interface ExplanationSection {
  readonly title: string;
  readonly facts: readonly Fact[];
}

export interface Fact {
  readonly text: string;
  readonly location?: Location;
  readonly details?: readonly Fact[];
  /** The id of the change that it stands for. */
  readonly change?: string;
}

/** In the order given, without the empty ones. */
export function sections(factsByTitle: Readonly<Record<string, readonly Fact[]>>): ExplanationSection[] {
  return Object.entries(factsByTitle).flatMap(([title, facts]) =>
    facts.length > 0 ? { title, facts: distinct(facts) } : [],
  );
}

/** Variants share most of their code, and so say most things twice. */
export function distinct(facts: readonly Fact[]): Fact[] {
  return uniqueBy(facts, ({ text, location, change }) => `${text} ${location?.path} ${location?.line} ${change}`);
}

export function byText(facts: readonly Fact[]): Fact[] {
  return sortedBy(distinct(facts), ({ text }) => text);
}

/** With the classes around it, since every screen of a project may have a nested class called `Module`. */
export function className({ qualifiedName, file: { packageName } }: TypeDeclaration): string {
  return qualifiedName.slice(packageName ? packageName.length + 1 : 0);
}

const mostInSentence = 5;

/** Such as "A, B and C". A long list ends in a count. */
export function inWords(names: Iterable<string>, word = 'and'): string {
  const all = unique(names);
  const shown =
    all.length > mostInSentence
      ? [...all.slice(0, mostInSentence - 1), `${all.length - mostInSentence + 1} more`]
      : all;
  return shown.length < 2 ? shown.join('') : `${shown.slice(0, -1).join(', ')} ${word} ${shown.at(-1)}`;
}
