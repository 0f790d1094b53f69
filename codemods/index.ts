// The codemods, one for each kind of rewrite.
// In: a `Plan`. Out: `Change`s, each one reviewable idea with its edits and new files. A codemod decides nothing.
import type { Change } from '../engine/common/change.js';
import type { Plan, Renaming } from '../engine/plan/index.js';
import { binds } from './bindings/binds.js';
import { ignoredScopes } from './bindings/ignored-scopes.js';
import { injectConstructors } from './bindings/inject-constructors.js';
import { moduleAnnotations } from './bindings/module-annotations.js';
import { nullable } from './bindings/nullable.js';
import { overloadedProviders } from './bindings/overloaded-providers.js';
import { overriddenProviders } from './bindings/overridden-providers.js';
import { pinnedRequests } from './bindings/pinned-requests.js';
import { rejectedForms } from './bindings/rejected-forms.js';
import { scopes } from './bindings/scopes.js';
import { setBindings } from './bindings/set-bindings.js';
import { staticInjection } from './bindings/static-injection.js';
import { visibility } from './bindings/visibility.js';
import { adoptedLibraries } from './builds/adopted-libraries.js';
import { buildCodemods } from './builds/build-codemods.js';
import { accessors } from './graphs/accessors.js';
import { components } from './graphs/components.js';
import { deadCode } from './graphs/dead-code.js';
import { graphCalls } from './graphs/graph-calls.js';
import { graphCreation } from './graphs/graph-creation.js';
import { graphTypes } from './graphs/graph-types.js';
import { injectionHooks } from './graphs/injection-hooks.js';
import { javadocLinks } from './graphs/javadoc-links.js';
import { moduleSelection } from './graphs/module-selection.js';
import { openPlaces } from './graphs/open-places.js';
import { sketchedComponents } from './graphs/sketched-components.js';
import { unusedHelpers } from './graphs/helper-removals.js';
import { variableNames } from './graphs/variable-names.js';
import { idiomCodemods } from './idioms/idiom-codemods.js';
import type { Codemod } from './spelling/codemod.js';
import { withComponentsInTests } from './spelling/nested-in-tests.js';
import { withNestedTypes } from './spelling/nested-types.js';

/** In the order that a review shows them: the new structure, the code that uses it, the modules, and then the rest. */
const codemods: readonly Codemod[] = [
  adoptedLibraries,
  components,
  scopes,
  moduleSelection,
  graphCreation,
  graphTypes,
  accessors,
  injectionHooks,
  graphCalls,
  moduleAnnotations,
  overriddenProviders,
  pinnedRequests,
  setBindings,
  overloadedProviders,
  ignoredScopes,
  rejectedForms,
  injectConstructors,
  staticInjection,
  nullable,
  visibility,
  ...idiomCodemods,
  binds,
  javadocLinks,
  unusedHelpers,
  deadCode,
  ...buildCodemods,
  sketchedComponents,
  openPlaces,
];

/** All changes but the optional ones that are declined. */
export function changesFor(plan: Plan, renamings: readonly Renaming[], declined?: ReadonlySet<string>): Change[] {
  const isWanted = ({ id, required }: Change): boolean => required || !declined?.has(id);
  const written = codemods.flatMap((codemod) => codemod.changes(plan));
  const others = withComponentsInTests(withNestedTypes(written, plan.nestings ?? []), plan.testNestings ?? []).filter(
    isWanted,
  );
  return [...others, ...variableNames.changes({ renamings, others }).filter(isWanted)];
}
