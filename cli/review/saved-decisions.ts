import { readFileSync, renameSync } from 'node:fs';
import { existingStateFile, writeStateFile } from './state-files.js';

const formatVersion = 1;
const fileName = 'review.json';

export interface SavedDecisions {
  readonly answers: readonly {
    readonly id: string;
    readonly answer: string;
    /** Of the change and its sources when it was answered. */
    readonly fingerprint: string;
  }[];
  readonly names: readonly { readonly id: string; readonly name: string }[];
  readonly handEdits: readonly { readonly path: string; readonly base: string; readonly edited: string }[];
}

const fields = {
  answers: ['id', 'answer', 'fingerprint'],
  names: ['id', 'name'],
  handEdits: ['path', 'base', 'edited'],
};

export function saveDecisions(root: string, decisions: SavedDecisions): void {
  writeStateFile(root, fileName, `${JSON.stringify({ formatVersion, ...decisions }, null, 2)}\n`);
}

/** A file that is damaged, or from another version, is moved aside and not overwritten: it may hold edits by hand. */
export function loadDecisions(root: string): SavedDecisions | { readonly movedTo: string } | undefined {
  const path = existingStateFile(root, fileName);
  if (path === undefined) return undefined;
  const saved = parse(readFileSync(path, 'utf8'));
  if (saved) return saved;
  renameSync(path, `${path}.old`);
  return { movedTo: `.dagger-migrate/${fileName}.old` };
}

function parse(text: string): SavedDecisions | undefined {
  let data;
  try {
    data = JSON.parse(text) as Record<string, unknown> | null;
  } catch {
    return undefined;
  }
  const isSound =
    data?.formatVersion === formatVersion && Object.entries(fields).every(([list, keys]) => isListOf(data[list], keys));
  return isSound ? (data as unknown as SavedDecisions) : undefined;
}

function isListOf(list: unknown, keys: readonly string[]): boolean {
  return (
    Array.isArray(list) &&
    list.every((item: Record<string, unknown> | null) => keys.every((key) => typeof item?.[key] === 'string'))
  );
}
