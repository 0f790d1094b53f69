// The changes and findings that concern one class or one component.
import type { Change } from '../common/change.js';
import { entryOf, memoized, sortedBy, unique } from '../common/collections.js';
import { locate } from '../findings/index.js';
import { sitesMaking } from '../infer/index.js';
import { contains, lastSegment, type TypeDeclaration } from '../read/index.js';
import type { Fact } from './explanation.js';
import type { GraphGroup, Outcome } from './graph-groups.js';

interface Changes {
  readonly order: Map<Change, number>;
  readonly byPath: Map<string, Change[]>;
  /** The change that adds a new type, and those that call it, by the type's name. */
  readonly byNewType: Map<string, Change[]>;
}

const changesOf = memoized<Outcome, undefined, Changes>(({ planned }) => {
  const found: Changes = { order: new Map(), byPath: new Map(), byNewType: new Map() };
  const names = new Map(planned?.generated.map(({ id, name }) => [id, name]));
  for (const change of planned?.changes ?? []) {
    found.order.set(change, found.order.size);
    for (const path of unique([...change.edits.map((edit) => edit.path), ...(change.deletions ?? [])]))
      entryOf(found.byPath, path, () => []).push(change);
    for (const id of [change.id, ...change.needs]) {
      const name = names.get(id.slice(id.indexOf(':') + 1));
      if (name) entryOf(found.byNewType, name, () => []).push(change);
    }
  }
  return found;
});

function changesIn(outcome: Outcome, type: TypeDeclaration): Change[] {
  const { path } = type.file.source;
  return (changesOf(outcome, undefined).byPath.get(path) ?? []).filter(
    ({ edits, deletions }) =>
      deletions?.includes(path) || edits.some((edit) => edit.path === path && contains(type, edit)),
  );
}

function changeFact({ id, title, required }: Change): Fact {
  return { text: title + (required ? '' : ' (optional)'), change: id };
}

export function changeFacts(outcome: Outcome, type: TypeDeclaration): Fact[] {
  const { source } = type.file;
  return changesIn(outcome, type).map((change) => {
    const first = change.edits.find((edit) => edit.path === source.path && contains(type, edit));
    return { ...changeFact(change), location: locate(source, (first ?? type).start), details: [{ text: change.why }] };
  });
}

/** Those that add it and its scopes, that build and call it, and that edit its modules. */
export function componentChangeFacts(outcome: Outcome, { name, members, declarations }: GraphGroup): Fact[] {
  const { order, byPath, byNewType } = changesOf(outcome, undefined);
  const scopes = declarations.flatMap((declaration) => declaration.scopes.map((scope) => lastSegment(scope.name)));
  const calls = unique(members.flatMap(({ wiring, graph }) => sitesMaking(wiring, graph).map(({ call }) => call)));
  const modules = unique(members.flatMap(({ graph }) => graph.modules.map(({ declaration }) => declaration)));
  const related = [
    ...(byNewType.get(name) ?? []),
    ...scopes.flatMap((scope) => byNewType.get(scope) ?? []),
    ...calls
      .flatMap(({ method }) => byPath.get(method.file.source.path) ?? [])
      .filter(({ kind }) => kind === 'graph-creation'),
    ...modules.flatMap((module) => changesIn(outcome, module)),
  ];
  return sortedBy(unique(related), (change) => order.get(change) ?? 0).map(changeFact);
}

export function findingFacts({ findings }: Outcome, type: TypeDeclaration): Fact[] {
  const { source } = type.file;
  const [first, last] = [locate(source, type.start).line, locate(source, type.end).line];
  return findings
    .filter(({ location }) => location?.path === source.path && location.line >= first && location.line <= last)
    .map(({ severity, code, message, location }) => ({ text: `${severity} ${code}: ${message}`, location }));
}
