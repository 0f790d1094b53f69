import { codemods } from '../../codemods/index.js';
import { distinctFindings, type Analysis } from '../../engine/infer/infer-wiring.js';
import { sortedBy } from '../../engine/common/collections.js';
import { makePlan } from '../../engine/plan/plain/plain-plan.js';
import type { Generated } from '../../engine/plan/model/graph-plans.js';
import { isUsedIn } from '../../engine/plan/names/name-types.js';
import type { Plan } from '../../engine/plan/result/plan.js';
import { isIdentifier } from '../../engine/plan/model/java-names.js';
import type { Change } from '../../engine/common/change.js';
import { replaceClasses } from '../../engine/render/placeholders.js';
import type { Finding } from '../../engine/findings/finding.js';
import { UserError } from '../../engine/findings/user-error.js';
import { planIdioms } from '../../engine/plan/plan-idioms.js';
import type { GeneratedName, Migration, PlanOptions } from './migration.js';
import { summariseComponents, summariseGraphs } from './summaries.js';

/** Decides the migration. It reads and writes nothing, so it can be called again with other options. */
export function plan(analysis: Analysis, options: PlanOptions = {}): Migration {
  const empty = { findings: [], dagger: undefined, graphs: [], components: [], names: [], changes: [] };
  if (!analysis.usesDagger1) return { ...empty, status: 'nothing-to-do' };
  const {
    plan: decided,
    layout,
    generated,
    findings: planFindings,
  } = planIdioms(analysis, options, makePlan(analysis, options));
  checkNames(analysis, generated);
  // What the planner says of graphs that could not be inferred would only mislead.
  const isInferred = !analysis.findings.some(isError);
  const findings = inReadingOrder([
    ...analysis.findings,
    ...planFindings.filter((each) => isInferred || options.partial || isError(each)),
  ]);
  const errors = findings.filter(isError);
  const { version, reason } = decided.build;
  if (errors.length > 0 && !options.partial)
    return { ...empty, status: 'blocked', findings, graphs: summariseGraphs(analysis, undefined) };
  const full: Plan = { ...decided, openPlaces: openPlaces(analysis, errors) };
  const changes = codemods
    .flatMap((codemod) => codemod.changes(full))
    .filter(({ id, required }) => required || !options.declined?.has(id));
  return {
    status: errors.length > 0 ? 'partial' : changes.length > 0 ? 'ready' : 'nothing-to-do',
    findings,
    dagger: { version, reason },
    graphs: summariseGraphs(analysis, layout),
    components: summariseComponents(layout, full),
    names: generated.map(({ id, name, kind }) => ({ id, name, kind })),
    changes: withNeeds(changes),
  };
}

function isError({ severity }: Finding): boolean {
  return severity === 'error';
}

export function inReadingOrder(findings: readonly Finding[]): Finding[] {
  const rank = ({ severity, location }: Finding): string =>
    `${['error', 'warning', 'note'].indexOf(severity)} ${location?.path ?? ''} ${String(location?.line ?? 0).padStart(8)}`;
  return sortedBy(distinctFindings(findings), rank);
}

function openPlaces({ project }: Analysis, errors: readonly Finding[]): Plan['openPlaces'] {
  const sources = new Map(project.sources.map((source) => [source.path, source]));
  return errors.flatMap((finding) => {
    const file = finding.location && sources.get(finding.location.path);
    return file ? { finding, file } : [];
  });
}

/** A change needs those that add the classes it names. */
function withNeeds(changes: readonly Change[]): Change[] {
  const declarers = new Map(
    changes.flatMap(({ id, newFiles }) =>
      newFiles.map(({ path, packageName }) => [`${packageName} ${path.replace(/^.*\/|\.\w+$/g, '')}`, id]),
    ),
  );
  return changes.map((change) => {
    const needs = new Set(change.needs);
    for (const text of [...change.edits.map((edit) => edit.text), ...change.newFiles.map(({ body }) => body)]) {
      replaceClasses(text, ({ packageName, path }) => {
        const [name = ''] = path.split('.');
        const declarer =
          declarers.get(`${packageName} ${name}`) ?? declarers.get(`${packageName} ${name.replace(/^Dagger/, '')}`);
        if (declarer && declarer !== change.id) needs.add(declarer);
        return '';
      });
    }
    return { ...change, needs: [...needs] };
  });
}

/** Why a generated type cannot have this name. */
export function nameProblem(
  analysis: Analysis,
  { names }: { readonly names: readonly GeneratedName[] },
  id: string,
  name: string,
): string | undefined {
  if (!isIdentifier(name) || name.includes('$')) return `${JSON.stringify(name)} is not a valid class name.`;
  if (names.some((other) => other.id !== id && other.name.toLowerCase() === name.toLowerCase()))
    return `Another new type is called ${name}.`;
  const isReserved =
    /^(Component|Subcomponent|Module|Provides|Binds|Builder|Aliases|Scope|Singleton|Inject|Named|Nullable|Object|Class|String|Override|Retention|RetentionPolicy|IllegalArgumentException|T)$/.test(
      name,
    );
  if (isReserved) return `The new code needs the name ${name} for something else.`;
  return name !== id && isUsedIn(analysis.index, name) ? `The project already uses the name ${name}.` : undefined;
}

function checkNames(analysis: Analysis, names: readonly Generated[]): void {
  const { path, names: configured } = analysis.config;
  const stray = Object.keys(configured).find((id) => !names.some((each) => each.id === id));
  if (stray && !analysis.findings.some(isError)) {
    throw new UserError(
      `${path}: "names" has ${stray}, but the new types are ${names.map(({ id }) => id).join(', ') || 'none'}.`,
    );
  }
  for (const { id, name } of names) {
    const problem = name === id ? undefined : nameProblem(analysis, { names }, id, name);
    if (problem) throw new UserError(`${id} cannot be renamed. ${problem}`);
  }
}
