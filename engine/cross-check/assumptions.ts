import { groupBy, unique } from '../common/collections.js';
import type { Assumption } from './cross-check-result.js';

/** The capitalised names are those of `Report.Assumption` in the Java code. */
const sentences = {
  graphs:
    'The program creates these graphs and no others, and each call runs on the graphs that the migration inferred.',
  noGraph: 'These calls of create or plus make no graph.',
  neverRuns: 'These calls of get never run, so no component has to serve the classes that their types allow.',
  lombok:
    'Lombok writes the constructors, getters and setters that the migration reads from its annotations in these files, and copies qualifiers to parameters.',
  daggerVersion: 'No build file names the Dagger 2 release, so it is taken to be this one.',
  otherLanguages: 'Sources in these languages have no part in the wiring, and still compile.',
  NOT_TAKEN:
    'No call takes these entries, which no component serves. Static types do not show that; the migration inferred it.',
  FAILED_BEFORE: 'These requests failed in Dagger 1 too, so no component has to serve them.',
  PATHS:
    'These graphs have endlessly many paths of plus() calls, and are right on all if they are on the number that was compared.',
  FAILED_ON_PATHS: 'These requests failed in Dagger 1 on each path that was tried, so they were not compared.',
  LINK_ORDER: 'These requests come after their graph has been linked in full. Before that, Dagger 1 answers otherwise.',
  INJECTABLE_CLASS:
    'These classes of missing libraries have an @Inject constructor, whose own dependencies are provided as before.',
  NO_INJECTED_FIELDS: 'These missing classes declare no @Inject fields.',
  QUALIFIER: 'These annotations of missing libraries are qualifiers.',
  NO_QUALIFIER: 'These annotations of missing libraries are not qualifiers.',
  UNKNOWN_CONSTANT: 'These constants of missing libraries differ from all constants of another name.',
  SUBTYPE: 'Missing code makes each of these a subtype.',
  NO_SUBTYPE: 'Missing code makes none of these a subtype, so the class gets to no dispatch and needs no branch.',
  BOUND_INSTANCE: 'Components are built with the values that modules used to hold for these.',
  EMPTY_SET: 'These providers, which are now @Multibinds methods, returned an empty set.',
} as const;

export interface Assumed {
  readonly kind: keyof typeof sentences;
  readonly subject: string;
}

export function describeAssumptions(assumed: readonly Assumed[]): Assumption[] {
  const byKind = groupBy(assumed, ({ kind }): string => kind);
  return Object.entries(sentences).flatMap(([kind, text]) => {
    const subjects = unique((byKind.get(kind) ?? []).map(({ subject }) => subject));
    return subjects.length > 0 ? { text, subjects: subjects.sort() } : [];
  });
}

export const blindSpots = [
  'What the bodies of providers and constructors do, such as returning null, and the side effects of creating a module.',
  'Which component and which module instances a piece of code uses, when it does so, and whether a call was deleted.',
  'The order of the elements of a set, and the order in which fields are injected.',
  'Build files, and calls on what a missing library returns.',
] as const;

export const blindSpotOfJournal =
  'Edits by hand to a file that the migration did not change, since both trees have them.';
