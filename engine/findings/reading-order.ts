import { groupBy, sortedBy, unique } from '../common/collections.js';
import type { Finding } from './finding.js';

/** Variants share most of their code, and so most of their findings. */
export function distinctFindings(findings: readonly Finding[]): Finding[] {
  const alike = groupBy(
    findings,
    ({ code, location, message }) => `${code} ${location?.path} ${location?.line} ${location?.column} ${message}`,
  );
  return [...alike.values()].map((same) => {
    const { variants, ...first } = same[0] as Finding;
    const isMarked = variants && same.every((each) => each.variants);
    return isMarked ? { ...first, variants: unique(same.flatMap((each) => each.variants ?? [])) } : first;
  });
}

export function isError({ severity }: Finding): boolean {
  return severity === 'error';
}

export function inReadingOrder(findings: readonly Finding[]): Finding[] {
  const rank = ({ severity, location }: Finding): string =>
    `${['error', 'warning', 'note'].indexOf(severity)} ${location?.path ?? ''} ${String(location?.line ?? 0).padStart(8)}`;
  return sortedBy(distinctFindings(findings), rank);
}
