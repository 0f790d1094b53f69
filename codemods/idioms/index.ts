import type { Codemod } from '../codemod.js';
import { androidApplication, androidInjection } from './android.js';
import { boundInstances, emptyModules, emptySets, staticProviders } from './modules.js';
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
