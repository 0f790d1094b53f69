import type { BuildCodemod } from '../spelling/codemod.js';

export const proguardRules: BuildCodemod = {
  id: 'proguard-rules',
  explanation:
    'Dagger 1 loaded its adapters by name, so ProGuard had to keep them. Dagger 2 calls its generated code directly.',
  changes({ build }) {
    if (build.proguard.length === 0) return [];
    return [
      {
        id: 'proguard-rules:adapters',
        kind: 'proguard-rules',
        title: 'Remove the ProGuard rules for Dagger 1',
        why: 'The classes that these rules keep no longer exist.',
        required: false,
        needs: [],
        edits: build.proguard,
        newFiles: [],
      },
    ];
  },
};
