import type { BuildCodemod } from '../spelling/codemod.js';

export const buildPatterns: BuildCodemod = {
  id: 'build-patterns',
  explanation:
    'Dagger 2 names its generated classes differently, so patterns that left out Dagger 1’s no longer match.',
  changes({ build }) {
    if (build.patterns.length === 0) return [];
    return [
      {
        id: 'build-patterns:generated',
        kind: 'build-patterns',
        title: 'Match Dagger 2’s generated classes in file patterns',
        why: 'Reports that left out the adapters should leave out the factories and injectors that replace them.',
        required: false,
        needs: [],
        edits: build.patterns,
        newFiles: [],
      },
    ];
  },
};
