import type { BuildCodemod } from '../spelling/codemod.js';

export const buildFiles: BuildCodemod = {
  id: 'build-files',
  explanation:
    'Dagger 2 has other coordinates. It never falls back on reflection, so its processor must run wherever a component, a module or an @Inject class is compiled.',
  changes({ build }) {
    if (build.dependencies.length === 0) return [];
    return [
      {
        id: 'build-files:dagger',
        kind: 'build-files',
        title: `Depend on Dagger ${build.version}`,
        why: `Dagger 1 and 2 cannot share a class path, so ${build.version} replaces it. ${build.reason}`,
        required: true,
        needs: [],
        edits: build.dependencies,
        newFiles: build.scripts,
      },
    ];
  },
};
