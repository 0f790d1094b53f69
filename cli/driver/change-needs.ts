import type { Change } from '../../engine/common/change.js';
import { replaceClasses } from '../../engine/render/index.js';

/** A change needs those that add the classes it names. */
export function withNeeds(changes: readonly Change[]): Change[] {
  const declarers = new Map(
    changes.flatMap(({ id, newFiles }) =>
      newFiles.map(({ path, packageName }) => [`${packageName} ${path.replace(/^.*\/|\.\w+$/g, '')}`, id]),
    ),
  );
  return changes.map((change) => {
    const needs = new Set(change.needs);
    for (const text of [...change.edits.map((edit) => edit.text), ...change.newFiles.map(({ body }) => body)]) {
      replaceClasses(text, ({ packageName, path }) => {
        const [name = ''] = path.split('.');
        const declarer =
          declarers.get(`${packageName} ${name}`) ?? declarers.get(`${packageName} ${name.replace(/^Dagger/, '')}`);
        if (declarer && declarer !== change.id) needs.add(declarer);
        return '';
      });
    }
    return { ...change, needs: [...needs] };
  });
}
