import type { Codemod } from '../spelling/codemod.js';
import { androidApplication, androidInjection } from './dagger-android.js';
import { boundInstances, emptyModules, emptySets, staticProviders } from './module-idioms.js';
import { viewModels } from './view-models.js';

/** What `--android` and `--idioms` add. All of it is optional. */
export const idiomCodemods: readonly Codemod[] = [
  androidApplication,
  androidInjection,
  boundInstances,
  viewModels,
  staticProviders,
  emptySets,
  emptyModules,
];
