import type { BuildCodemod } from '../spelling/codemod.js';

export const generatedAdapters: BuildCodemod = {
  id: 'generated-adapters',
  explanation: 'Adapters that Dagger 1 generated extend classes which Dagger 2 does not have.',
  changes({ build }) {
    if (build.adapters.length === 0) return [];
    return [
      {
        id: 'generated-adapters:sources',
        kind: 'generated-adapters',
        title: 'Delete the checked-in Dagger 1 adapters',
        why: 'They lie among the sources and would no longer compile.',
        required: true,
        needs: [],
        edits: [],
        deletions: build.adapters,
        newFiles: [],
      },
    ];
  },
};
