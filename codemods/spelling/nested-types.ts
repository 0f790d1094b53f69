// Codemods write each new type as a file. This moves those that the plan nests into the files of their outer types.
import type { Change, NewFile } from '../../engine/common/change.js';
import { groupBy, unique } from '../../engine/common/collections.js';
import type { Nesting } from '../../engine/plan/index.js';
import { className, replaceClasses, type ClassPlaceholder } from '../../engine/render/index.js';
import { indented } from './text-edits.js';

export function withNestedTypes(changes: readonly Change[], nestings: readonly Nesting[]): readonly Change[] {
  if (nestings.length === 0) return changes;
  const adders = new Map(
    changes.filter(({ newFiles }) => newFiles.length > 0).map((each) => [each.id.slice(each.kind.length + 1), each]),
  );
  const byOuter = groupBy(nestings, ({ outer }) => adders.get(outer.id));
  const heirs = new Map(nestings.map(({ inner, outer }) => [adders.get(inner.id)?.id, adders.get(outer.id)?.id]));
  const byName = new Map(nestings.map((nesting) => [nesting.inner.type.name, nesting]));
  const respelled = (text: string, around: readonly Nesting[] = [], isInBody = false): string =>
    replaceClasses(text, (placeholder) => {
      const nesting = byName.get([placeholder.packageName, placeholder.path.split('.')[0]].filter(Boolean).join('.'));
      return nesting && nameOf(nesting, placeholder, around.includes(nesting), isInBody);
    });
  const withInner = (file: NewFile, own: readonly Nesting[]): NewFile => {
    const bodies = own.flatMap(({ inner }) =>
      (adders.get(inner.id)?.newFiles ?? []).filter((each) => folderOf(each) === folderOf(file)),
    );
    const text = bodies.reduce(appended, file.body);
    const head = Math.max(0, text.search(/^[a-z ]*(class|interface|object) /m));
    return { ...file, body: respelled(text.slice(0, head), own, false) + respelled(text.slice(head), own, true) };
  };
  return changes
    .filter(({ id }) => !heirs.has(id))
    .map((change) => ({
      ...change,
      needs: unique(change.needs.map((id) => heirs.get(id) ?? id)).filter((id) => id !== change.id),
      edits: change.edits.map((edit) => ({ ...edit, text: respelled(edit.text) })),
      newFiles: change.newFiles.map((file) => withInner(file, byOuter.get(change) ?? [])),
    }));
}

function nameOf(
  { inner, outer }: Nesting,
  { packageName, path }: ClassPlaceholder,
  isInside: boolean,
  isInBody: boolean,
): string {
  // The simple name holds only in the outer type's body.
  if (isInside && isInBody) return path;
  const name = `${outer.type.name}.${path}`;
  // With the outer type for a package it is imported, which nothing in the default package can be.
  return className({ ...inner.type, name, packageName: isInside || !packageName ? packageName : outer.type.name });
}

function folderOf({ path }: NewFile): string {
  return path.replace(/[^/]*$/, '');
}

function appended(outer: string, { body }: NewFile): string {
  const lines = indented(body.replace(/^public final class /m, 'public static final class ').split('\n'));
  const start = outer.endsWith('\n}') ? outer.slice(0, -1) : `${outer.replace(/ \{\}$/, '')} {`;
  return [start, ...lines, '}'].join('\n');
}
