import type { Change, Finding, Migration } from '../driver/index.js';
import { worstFirst } from '../print/finding-lines.js';

/** Something to settle that is no change: a warning, an error that `--partial` leaves, or else the new names. */
export interface Question {
  readonly id: string;
  readonly finding: Finding | undefined;
}

/** What an answer can be given to. */
export type Item = Change | Question;

export function isChange(item: Item): item is Change {
  return 'edits' in item;
}

export function questionsOf({ names, findings }: Migration): Question[] {
  const serious = worstFirst(findings).filter(({ severity }) => severity !== 'note');
  // Not by the message, which may hold a name that the user goes on to change.
  const idOf = ({ code, location }: Finding): string =>
    ['finding', code, location?.path, location?.line, location?.column].join(':');
  return [
    ...(names.length > 0 ? [{ id: 'names', finding: undefined }] : []),
    ...serious.map((finding) => ({ id: idOf(finding), finding })),
  ];
}
