import type { TextEdit } from '../../engine/common/change.js';
import type { Accessor } from '../../engine/plan/index.js';
import type { Codemod } from '../spelling/codemod.js';
import { typeText } from '../spelling/java-type-text.js';
import { change } from '../spelling/make-change.js';
import { copy, edit, replace } from '../spelling/text-edits.js';

export const accessors: Codemod = {
  id: 'accessors',
  explanation:
    'This method only handed its argument to the graph, and hid its type on the way. With the component itself, callers make typed calls that the compiler checks.',
  changes: (plan) =>
    plan.accessors.map((accessor) => {
      const { owner, name, file, start } = accessor.method;
      return change(
        accessors,
        `${file.source.path}#${name}@${start}`,
        `Turn ${owner.name}.${name}() into ${accessor.name}()`,
        { edits: rewrite(accessor) },
      );
    }),
};

function rewrite({ method, statement, receiver, name, type }: Accessor): TextEdit[] {
  const { file, parameters, parametersRange } = method;
  const dropped = { start: parameters.at(-2)?.end ?? parametersRange.start + 1, end: parametersRange.end - 1 };
  return [
    edit(file, { start: method.headStart, end: method.nameRange.end }, `${typeText(type)} ${name}`),
    edit(file, dropped, ''),
    replace(file, statement, `return ${copy(receiver)};`),
  ];
}
