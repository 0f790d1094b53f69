export type Answer = 'accept' | 'decline';

/** What the user did to a file in the editor: it held `base`, and came back as `edited`. */
export interface HandEdit {
  readonly base: string;
  readonly edited: string;
}

/** All that the user has said in a review. The result follows from this and the sources alone. */
export interface Decisions {
  /** By the id of the change or question. */
  readonly answers: ReadonlyMap<string, Answer>;
  /** By the id of the generated name. */
  readonly names: Readonly<Record<string, string>>;
  /** By path. */
  readonly handEdits: ReadonlyMap<string, HandEdit>;
}

export const noDecisions: Decisions = { answers: new Map(), names: {}, handEdits: new Map() };

export function withAnswer(decisions: Decisions, ids: readonly string[], answer: Answer): Decisions {
  return { ...decisions, answers: new Map([...decisions.answers, ...ids.map((id) => [id, answer] as const)]) };
}

/** The user's own edits are renamed too, or they would go on using a type that no longer exists. */
export function withName(decisions: Decisions, id: string, oldName: string, newName: string): Decisions {
  const word = new RegExp(
    `(?<![\\p{ID_Continue}$])(Dagger)?${oldName.replaceAll('$', '\\$')}(?![\\p{ID_Continue}$])`,
    'gu',
  );
  const renamed = (text: string): string => text.replace(word, (_, prefix: string = '') => prefix + newName);
  const moved = (path: string): string =>
    path.replace(/[^/]+(?=\.(?:java|kt)$)/, (name) => (name === oldName ? newName : name));
  const handEdits = [...decisions.handEdits].map(
    ([path, { base, edited }]) => [moved(path), { base: renamed(base), edited: renamed(edited) }] as const,
  );
  return { ...decisions, names: { ...decisions.names, [id]: newName }, handEdits: new Map(handEdits) };
}

export function withHandEdits(decisions: Decisions, edits: ReadonlyMap<string, HandEdit>): Decisions {
  const handEdits = [...new Map([...decisions.handEdits, ...edits])].filter(([, edit]) => edit.base !== edit.edited);
  return { ...decisions, handEdits: new Map(handEdits) };
}

export function withoutHandEdits(decisions: Decisions, paths: readonly string[]): Decisions {
  return { ...decisions, handEdits: new Map([...decisions.handEdits].filter(([path]) => !paths.includes(path))) };
}
