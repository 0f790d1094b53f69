import type { BuildCodemod } from '../spelling/codemod.js';

export const compilerPlugin: BuildCodemod = {
  id: 'compiler-plugin',
  explanation:
    'Dagger 2’s processor needs a newer Guava than most projects have. Maven can keep the two apart only with annotationProcessorPaths.',
  changes({ build }) {
    if (build.compilerPlugin.length === 0) return [];
    return [
      {
        id: 'compiler-plugin:version',
        kind: 'compiler-plugin',
        title: 'Use a maven-compiler-plugin that has annotationProcessorPaths',
        why: 'Before 3.5.1 Dagger’s processor does not run from that path. An entry whose version is managed elsewhere needs 3.12.0, and where the release in use is not known, 3.11.0 keeps Java 8 as the default.',
        required: true,
        needs: [],
        edits: build.compilerPlugin,
        newFiles: [],
      },
    ];
  },
};
