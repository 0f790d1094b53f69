import type { Codemod } from '../spelling/codemod.js';

const id = 'adopted-libraries';
const explanation =
  'A library that was compiled against Dagger 1 cannot run with Dagger 2. Its source comes into the project as it ' +
  'is, the build stops depending on its jar, and the changes that follow migrate it with the rest.';

export const adoptedLibraries: Codemod = {
  id,
  explanation,
  changes({ build: { adoption } }) {
    if (!adoption || adoption.libraries.length === 0) return [];
    const places = adoption.libraries.map(
      ({ title, folders }) => `${title} into ${folders.map((each) => each || '.').join(' and ')}`,
    );
    return [
      {
        id: `${id}:sources`,
        kind: id,
        title: `Adopt ${places.join(', ')}`,
        why: explanation,
        required: true,
        needs: [],
        edits: [],
        newFiles: [],
        adopted: [...adoption.files.keys()],
      },
    ];
  },
};
