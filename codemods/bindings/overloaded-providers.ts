import type { Codemod } from '../spelling/codemod.js';
import { change } from '../spelling/make-change.js';
import { edit } from '../spelling/text-edits.js';

export const overloadedProviders: Codemod = {
  id: 'overloaded-providers',
  explanation: 'Dagger 2 rejects two binding methods of one name in a module.',
  changes: ({ renamedProviders }) =>
    renamedProviders.map(({ method, name, uses }) =>
      change(
        overloadedProviders,
        `${method.file.source.path}#${method.owner.name}.${name}`,
        `Rename ${method.owner.name}.${method.name}() to ${name}()`,
        {
          edits: [
            edit(method.file, method.nameRange, name),
            ...uses.map((use) => edit(use.method.file, use.nameRange, name)),
          ],
        },
      ),
    ),
};
