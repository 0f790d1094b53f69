import type { CatalogueEntry } from './entry.js';

function note(code: string, title: string, remedy: string): CatalogueEntry {
  return { code, severity: 'note', title, remedy };
}

/** DM5xx: `--idioms` or `--android` keeps a plain form. The result is right as it is. */
export const idiomCodes = {
  keptConstructor: note(
    'DM501',
    'A module keeps its constructor',
    'Nothing needs doing. @BindsInstance takes over where a module is created in the call that builds the component, from values that cannot be null, and only its providers read them.',
  ),
  keptInstance: note(
    'DM502',
    'A module keeps its instance methods',
    'Nothing needs doing. Providers become static in a module that nothing extends or mocks, and whose instance is not needed to build a component.',
  ),
  keptClassChecks: note(
    'DM503',
    'View models are still picked by class checks',
    'Nothing needs doing. The checks build the same view models as a map would.',
  ),
  keptEmptyModule: note('DM504', 'An empty module stays', 'Delete it once nothing names it.'),
  keptApplication: note(
    'DM510',
    'An application does not use dagger.android',
    'Nothing needs doing. dagger.android takes over where an Android application built with Gradle creates the graph and keeps it in a field.',
  ),
  keptInjection: note(
    'DM511',
    'A class does not use dagger.android',
    'Nothing needs doing. It is injected through its component, and both forms work side by side.',
  ),
  androidTally: note(
    'DM512',
    'How many classes dagger.android injects',
    'Nothing needs doing. The others are injected through their components, and both forms work side by side.',
  ),
} as const;
