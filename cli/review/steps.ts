import { posix } from 'node:path';
import { defined, groupBy, sortedBy, unique } from '../../engine/common/collections.js';
import { pathsOf } from '../common/run-result.js';
import { count } from '../common/wording.js';
import type { Change, Finding, Migration } from '../driver/index.js';
import { groupFindings } from '../print/finding-lines.js';
import { findingTitle, kindTitle } from '../print/overview.js';
import { isChange, type Item } from './questions.js';
import type { Draft } from './review-draft.js';

/** In the order of the review. All but the last are decisions that a person can really take. */
const topics = ['names', 'scope', 'child', 'optional', 'finding', 'mechanical'] as const;
export type Topic = (typeof topics)[number];

/** One screen of the review, which takes one answer. */
export interface Step {
  readonly topic: Topic;
  /** What `a` and `d` go by, and what the items of one step share. */
  readonly kind: string;
  readonly title: string;
  readonly items: readonly Item[];
  readonly changes: readonly Change[];
  readonly findings: readonly Finding[];
}

/** Nobody weighs more decisions than this one by one. Beyond it the kinds with the most become one step each. */
const mostDecisions = 15;

/** @param split The kinds that the user wants item by item. */
export function stepsOf(draft: Draft, split: ReadonlySet<string>): Step[] {
  const sorted = sortedBy(
    draft.items.map((item) => ({ item, ...classify(item, draft.migration) })),
    ({ topic }) => topics.indexOf(topic),
  );
  const groups = [...groupBy(sorted, ({ kind }) => kind)].map(([kind, members]) => ({
    kind,
    topic: members[0]?.topic ?? 'mechanical',
    items: members.map(({ item }) => item),
  }));

  const decisions = groups.filter(({ topic }) => topic !== 'mechanical');
  const apart = new Set(split);
  let room = mostDecisions - decisions.length;
  for (const { kind, items } of sortedBy(decisions, (group) => group.items.length)) {
    // Warnings with one remedy are one decision.
    if (groupFindings(findingsIn(items)).length === 1) continue;
    room -= items.length - 1;
    if (room >= 0) apart.add(kind);
  }
  return groups.flatMap(({ kind, topic, items }) => {
    // One answer for all would overwrite those that were given one by one.
    const isMixed = new Set(items.map((item) => draft.answerTo(item))).size > 1;
    return (apart.has(kind) || isMixed ? items.map((item) => [item]) : [items]).map((part) => step(topic, kind, part));
  });
}

/** The files that a step changes or warns of. */
export function pathsIn({ changes, findings }: Step): string[] {
  return unique([...changes.flatMap(pathsOf), ...defined(findings.map(({ location }) => location?.path))]);
}

export function typeAddedBy({ id, kind }: Change, names: Migration['names']): Migration['names'][number] | undefined {
  return names.find((each) => id === `${kind}:${each.id}`);
}

function classify(item: Item, { names, components }: Migration): { topic: Topic; kind: string } {
  if (!isChange(item))
    return item.finding
      ? { topic: 'finding', kind: `finding ${item.finding.code}` }
      : { topic: 'names', kind: 'names' };
  if (!item.required) return { topic: 'optional', kind: `optional ${item.kind}` };
  const added = typeAddedBy(item, names);
  if (added?.kind === 'scope') return { topic: 'scope', kind: 'scope' };
  if (components.some((each) => each.name === added?.name && each.parents.length > 0 && each.kind !== 'subcomponent'))
    return { topic: 'child', kind: 'child' };
  return { topic: 'mechanical', kind: `mechanical ${item.kind}` };
}

function step(topic: Topic, kind: string, items: readonly Item[]): Step {
  const changes = items.filter(isChange);
  const findings = findingsIn(items);
  return { topic, kind, title: titleOf(topic, changes, findings), items, changes, findings };
}

function findingsIn(items: readonly Item[]): Finding[] {
  return items.flatMap((item) => (isChange(item) ? [] : (item.finding ?? [])));
}

function titleOf(topic: Topic, changes: readonly Change[], findings: readonly Finding[]): string {
  const [change] = changes;
  const [finding] = findings;
  if (finding) {
    const file = finding.location ? posix.basename(finding.location.path) : undefined;
    const where = findings.length > 1 ? count(findings.length, 'place') : file;
    return `${finding.code} ${findingTitle(finding.code)}${where ? ` (${where})` : ''}`;
  }
  if (!change) return 'Name the new types';
  if (topic === 'child')
    return changes.length > 1
      ? `${changes.length} children are not subcomponents`
      : `${change.title}, not a subcomponent`;
  return changes.length > 1 ? `${kindTitle(change.kind)}: ${changes.length} changes` : change.title;
}
