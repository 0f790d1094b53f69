import { accessors } from './accessors.js';
import { binds } from './binds.js';
import { buildCodemods } from './build-codemods.js';
import type { Codemod } from './codemod.js';
import { components } from './components.js';
import { deadCode } from './dead-code.js';
import { graphCalls } from './graph-calls.js';
import { graphCreation } from './graph-creation.js';
import { graphTypes } from './graph-types.js';
import { idiomCodemods } from './idioms/index.js';
import { ignoredScopes } from './ignored-scopes.js';
import { injectConstructors } from './inject-constructors.js';
import { javadocLinks } from './javadoc-links.js';
import { moduleAnnotations } from './module-annotations.js';
import { moduleSelection } from './module-selection.js';
import { nullable } from './nullable.js';
import { openPlaces } from './open-places.js';
import { overloadedProviders } from './overloaded-providers.js';
import { overriddenProviders } from './overridden-providers.js';
import { pinnedRequests } from './pinned-requests.js';
import { scopes } from './scopes.js';
import { setBindings } from './set-bindings.js';
import { staticInjection } from './static-injection.js';
import { visibility } from './visibility.js';

/** In the order that a review shows them: the new structure, the code that uses it, the modules, and then the rest. */
export const codemods: readonly Codemod[] = [
  components,
  scopes,
  moduleSelection,
  graphCreation,
  graphTypes,
  accessors,
  graphCalls,
  moduleAnnotations,
  overriddenProviders,
  pinnedRequests,
  setBindings,
  overloadedProviders,
  ignoredScopes,
  injectConstructors,
  staticInjection,
  nullable,
  visibility,
  ...idiomCodemods,
  binds,
  javadocLinks,
  deadCode,
  ...buildCodemods,
  openPlaces,
];
