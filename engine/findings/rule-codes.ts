import type { CatalogueEntry } from './entry.js';

/** Where Dagger 2 would accept the code, and do something else with it than Dagger 1 did. */
export const ruleCodes = {
  mergedKeys: {
    code: 'DM211',
    severity: 'error',
    title: 'Two keys would become one',
    remedy:
      'If they are meant as two, give one another value, on its provider and on its requests. If they are meant as one, write the qualifier the same way everywhere.',
  },
  jakartaAnnotation: {
    code: 'DM212',
    severity: 'error',
    title: 'Dagger 1 ignores jakarta.inject, and Dagger 2 obeys it',
    remedy: 'Remove the annotation to keep what happens today. If you want its effect, use the one from javax.inject.',
  },
  overriddenSetInChild: {
    code: 'DM213',
    severity: 'error',
    title: 'A child graph gets the set that its parent overrides',
    remedy:
      'Dagger 1 gives a child the original contributions. Pass an overriding module to plus() too, which provides the set that the child is to have.',
  },
  reentrantSingleton: {
    code: 'DM214',
    severity: 'error',
    title: 'A singleton is asked for while it is being built',
    remedy:
      'Dagger 1 built a second one, and Dagger 2 throws. Keep the Provider or Lazy in a field, and call get() once the object is built.',
  },
  validationGone: {
    code: 'DM312',
    severity: 'warning',
    title: 'A validate() call that could throw is removed',
    remedy:
      'Dagger 2 checks only what a component exposes, so the code now runs on. Mend the fault before you migrate if it matters.',
  },
  possiblyReentrantSingleton: {
    code: 'DM313',
    severity: 'warning',
    title: 'A singleton may be asked for while it is being built',
    remedy:
      'If that happens, Dagger 2 throws where Dagger 1 built a second one. Move the call on the graph out of the constructor or provider.',
  },
} as const satisfies Record<string, CatalogueEntry>;
