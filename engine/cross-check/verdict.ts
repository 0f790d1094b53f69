import { stripVTControlCharacters } from 'node:util';
import { groupBy, sortedBy, unique } from '../common/collections.js';
import { catalogue, finding, locate, type Finding } from '../findings/index.js';
import { blindSpots, describeAssumptions, type Assumed } from './assumptions.js';
import type { CrossCheck } from './cross-check-result.js';
import type { Answer } from './job-lines.js';
import type { Job } from './job.js';

const longestMessage = 600;

export function unjudged(findings: readonly Finding[], daggerVersion: string | undefined): CrossCheck {
  const nothing = { entries: 0, bindings: 0, variants: [], assumptions: [] };
  return { verdict: 'cannot-judge', daggerVersion, ...nothing, findings, blindSpots };
}

/** One difference settles it. To agree, something must have been compared, and nothing left in doubt. */
export function verdictOn(
  job: Job,
  answers: readonly Answer[],
  assumed: readonly Assumed[],
  daggerVersion: string,
): CrossCheck {
  const { entries = 0, bindings = 0 } = answers.find((answer) => answer.kind === 'end') ?? {};
  const variants = unique(job.variants.flatMap(({ names }) => names));
  const findings = findingsIn(job, answers, variants);
  if (findings.length === 0 && entries === 0) findings.push(nothingCompared(job));
  const differs = findings.some(
    ({ code }) => ![catalogue.cannotJudge.code, catalogue.nothingCompared.code].includes(code),
  );
  return {
    verdict: differs ? 'differ' : findings.length > 0 ? 'cannot-judge' : 'agree',
    daggerVersion,
    entries,
    bindings,
    variants,
    findings,
    assumptions: describeAssumptions([
      ...assumed,
      ...answers.flatMap((each) => (each.kind === 'assumption' ? each.assumed : [])),
    ]),
    blindSpots,
  };
}

function nothingCompared({ variants }: Job): Finding {
  const hasGraphs = variants.some(({ graphs }) => graphs.length > 0);
  const reason = hasGraphs ? 'no component serves an entry of any graph' : 'the old tree creates no graph';
  return finding('nothingCompared', undefined, `nothing could be compared, because ${reason}`);
}

/** What several variants have is said once, and what only some have says which. */
function findingsIn(job: Job, answers: readonly Answer[], allVariants: readonly string[]): Finding[] {
  const alike = groupBy(
    // Variants are checked side by side, and answer in any order.
    sortedBy(
      answers.filter((answer) => answer.kind === 'finding'),
      ({ variant }) => variant,
    ),
    ({ name, place, message }) => JSON.stringify([name, place?.source.path, place?.offset, message]),
  );
  return [...alike.values()].flatMap((group) => {
    const variants = unique(group.flatMap(({ variant }) => job.variants[variant]?.names ?? []));
    const where = variants.length < allVariants.length ? ` (in ${variants.join(', ')})` : '';
    return group
      .slice(0, 1)
      .map(({ name, place, message }) =>
        finding(name, place && locate(place.source, place.offset), oneLine(message) + where),
      );
  });
}

/** javac and Dagger write whole paragraphs, in colour. */
function oneLine(message: string): string {
  const line = stripVTControlCharacters(message).replace(/\s+/g, ' ').trim();
  return line.length > longestMessage ? `${line.slice(0, longestMessage)}...` : line;
}
