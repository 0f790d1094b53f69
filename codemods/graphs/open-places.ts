import type { Codemod } from '../spelling/codemod.js';
import { changePerFile } from '../spelling/make-change.js';

export const openPlaces: Codemod = {
  id: 'open-places',
  explanation: 'This could not be migrated, and the project does not work until it is done by hand.',
  changes: (plan) =>
    changePerFile(
      openPlaces,
      (file) => `Mark the work that is left in ${file}`,
      plan.openPlaces.map(({ finding: { code, message, location }, file: { path, text } }) => {
        const start = text.split(/(?<=\n|\r(?!\n))/, (location?.line ?? 1) - 1).join('').length;
        // A backslash could start a Unicode escape, which Java reads even in a comment.
        const note = message.replace(/[^ -~]|\\/g, '?');
        return {
          path,
          start,
          end: start,
          text: `${/^[ \t]*/.exec(location?.text ?? '')?.[0]}// TODO(dagger-migrate) ${code}: ${note}\n`,
        };
      }),
    ),
};
