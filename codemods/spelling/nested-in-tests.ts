// Codemods write each component as a file. This moves those that the plan nests in a test into that class.
import type { Change, TextEdit } from '../../engine/common/change.js';
import { groupBy } from '../../engine/common/collections.js';
import type { TestNesting } from '../../engine/plan/index.js';
import type { TypeDeclaration } from '../../engine/read/index.js';
import { className, replaceClasses, type ClassPlaceholder } from '../../engine/render/index.js';
import { seesMembersPlainly } from './member-class-names.js';
import { addMember } from './text-edits.js';

export function withComponentsInTests(changes: readonly Change[], nestings: readonly TestNesting[]): readonly Change[] {
  if (nestings.length === 0) return changes;
  const byId = new Map(nestings.map((nesting) => [nesting.inner.id, nesting]));
  const respelled = (text: string, inside?: TypeDeclaration): string => {
    const nameOf = (nesting: TestNesting): string => (nesting.test === inside ? nesting.name : pathOf(nesting));
    // The name of a new type is a word that the project does not have, so wherever it stands it means that type.
    const named = text.replace(/[\p{L}\p{N}_$]+|\0.*?\0/gu, (word) => {
      const nesting = byId.get(word);
      return nesting ? nameOf(nesting) : word;
    });
    return replaceClasses(named, (placeholder) => classIn(byId, placeholder, inside));
  };
  const testsByPath = groupBy(
    nestings.map(({ test }) => test),
    ({ file }) => file.source.path,
  );
  const testAround = (edit: TextEdit): TypeDeclaration | undefined =>
    testsByPath.get(edit.path)?.find((test) => isPlainlyInside(test, edit));
  return changes.map((change): Change => {
    const edits = change.edits.map((edit) => ({ ...edit, text: respelled(edit.text, testAround(edit)) }));
    const nesting = byId.get(change.id.slice(change.kind.length + 1));
    const [file] = change.newFiles;
    if (!nesting || !file)
      return { ...change, edits, newFiles: change.newFiles.map((each) => ({ ...each, body: respelled(each.body) })) };
    const { test, name, after } = nesting;
    const body = respelled(file.body, test).replace(/^public abstract class /m, 'public abstract static class ');
    return {
      ...change,
      title: `Add ${pathOf(nesting)}`,
      edits: [...edits, addMember(test, body.split('\n'), after)],
      newFiles: [],
      nested: [`${test.qualifiedName}.${name}`],
    };
  });
}

/** A module's providers may move to another file, and take their edits along. */
function isPlainlyInside(test: TypeDeclaration, edit: TextEdit): boolean {
  const around = test.file.types.filter(({ bodyRange }) => bodyRange.start < edit.start && edit.end < bodyRange.end);
  const isInMember = ({ methods, fields, outer }: TypeDeclaration): boolean =>
    !!outer && [...methods, ...fields].some(({ start, end }) => start <= edit.start && edit.start < end);
  return around.includes(test) && around.every((type) => seesMembersPlainly(type) && !isInMember(type));
}

function pathOf({ test, name }: TestNesting): string {
  return `${test.name}.${name}`;
}

/** The new name of a component, of a type inside it, or of the class that Dagger writes for it. */
function classIn(
  byId: ReadonlyMap<string, TestNesting>,
  { packageName, path }: ClassPlaceholder,
  inside: TypeDeclaration | undefined,
): string | undefined {
  const segments = [...packageName.split('.'), ...path.split('.')];
  for (const [i, segment] of segments.entries()) {
    const nesting = byId.get(segment) ?? byId.get(segment.replace(/^Dagger/, ''));
    if (!nesting) continue;
    if (byId.has(segment) && nesting.test === inside) return [nesting.name, ...segments.slice(i + 1)].join('.');
    const own = byId.has(segment) ? pathOf(nesting) : `Dagger${nesting.test.name}_${nesting.name}`;
    const home = nesting.test.file.packageName;
    const name = [home, own, ...segments.slice(i + 1)].filter(Boolean).join('.');
    return className({ name, packageName: home, args: [], dimensions: 0 });
  }
  return undefined;
}
