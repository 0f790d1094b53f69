import type { BuildCodemod } from '../spelling/codemod.js';

export const javaLevel: BuildCodemod = {
  id: 'java-level',
  explanation: 'Dagger 2’s runtime and the code that it generates need Java 7 or newer.',
  changes({ build }) {
    if (build.javaLevel.length === 0) return [];
    return [
      {
        id: 'java-level:7',
        kind: 'java-level',
        title: 'Compile at Java 7',
        why: 'The build compiles below Java 7, which is too old for the code that Dagger 2 generates.',
        required: true,
        needs: [],
        edits: build.javaLevel,
        newFiles: [],
      },
    ];
  },
};
