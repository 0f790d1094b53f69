import type { Codemod } from '../spelling/codemod.js';
import { changePerFile } from '../spelling/make-change.js';
import { edit, remove } from '../spelling/text-edits.js';

export const rejectedForms: Codemod = {
  id: 'rejected-forms',
  explanation:
    'Dagger 2 rejects @Inject on the constructor of an abstract class, a protected Kotlin property, and varargs of a class that is not public. The new form does the same at run time.',
  changes: ({ repairs }) =>
    changePerFile(
      rejectedForms,
      (file) => `Write ${file} as Dagger 2 accepts it`,
      repairs.map(({ declaration: { file }, range, text }) => (text ? edit(file, range, text) : remove(file, range))),
    ),
};
