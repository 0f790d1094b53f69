// Codemods write each component as a file. This moves those that the plan nests in a test into that class.
import type { Change } from '../../engine/common/change.js';
import type { TestNesting } from '../../engine/plan/index.js';
import { className, replaceClasses, type ClassPlaceholder } from '../../engine/render/index.js';
import { addMember } from './text-edits.js';

export function withComponentsInTests(changes: readonly Change[], nestings: readonly TestNesting[]): readonly Change[] {
  if (nestings.length === 0) return changes;
  const byId = new Map(nestings.map((nesting) => [nesting.inner.id, nesting]));
  const respelled = (text: string): string =>
    replaceClasses(text, (placeholder) => classIn(byId, placeholder)).replace(/[\p{L}\p{N}_$]+|\0.*?\0/gu, (word) => {
      // The name of a new type is a word that the project does not have, so in a comment it means that type.
      const nesting = byId.get(word);
      return nesting ? pathOf(nesting) : word;
    });
  return changes.map((change): Change => {
    const edits = change.edits.map((edit) => ({ ...edit, text: respelled(edit.text) }));
    const nesting = byId.get(change.id.slice(change.kind.length + 1));
    const [file] = change.newFiles;
    if (!nesting || !file)
      return { ...change, edits, newFiles: change.newFiles.map((each) => ({ ...each, body: respelled(each.body) })) };
    const { test, name, after } = nesting;
    const body = respelled(file.body)
      .replace(/^public abstract class /m, 'public abstract static class ')
      .replace(/^([a-z ]*(?:class|interface) )[^\s.]+\.\S+/m, (_, head: string) => head + name);
    return {
      ...change,
      title: `Add ${pathOf(nesting)}`,
      edits: [...edits, addMember(test, body.split('\n'), after)],
      newFiles: [],
      nested: [`${test.qualifiedName}.${name}`],
    };
  });
}

function pathOf({ test, name }: TestNesting): string {
  return `${test.name}.${name}`;
}

/** The new name of a component, of a type inside it, or of the class that Dagger writes for it. */
function classIn(byId: ReadonlyMap<string, TestNesting>, { packageName, path }: ClassPlaceholder): string | undefined {
  const segments = [...packageName.split('.'), ...path.split('.')];
  for (const [i, segment] of segments.entries()) {
    const nesting = byId.get(segment) ?? byId.get(segment.replace(/^Dagger/, ''));
    if (!nesting) continue;
    const own = byId.has(segment) ? pathOf(nesting) : `Dagger${nesting.test.name}_${nesting.name}`;
    const home = nesting.test.file.packageName;
    const name = [home, own, ...segments.slice(i + 1)].filter(Boolean).join('.');
    return className({ name, packageName: home, args: [], dimensions: 0 });
  }
  return undefined;
}
