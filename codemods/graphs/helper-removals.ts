import type { Codemod } from '../spelling/codemod.js';
import { change } from '../spelling/make-change.js';
import { removeMethods } from '../spelling/method-edits.js';

export const unusedHelpers: Codemod = {
  id: 'unused-helpers',
  explanation:
    'Nothing calls this method, and it takes any class or any modules. To keep it, the component would need a choice at run time that nothing else uses.',
  changes: (plan) =>
    plan.unusedHelpers.map(({ subject, method, ties }) =>
      change(unusedHelpers, subject, `Remove ${method.owner.name}.${method.name}(), which nothing calls`, {
        required: false,
        edits: removeMethods([method], ties),
      }),
    ),
};
