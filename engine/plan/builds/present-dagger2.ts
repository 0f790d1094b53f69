// A build may have Dagger 2 already. No class path may end with two releases, or with one artifact twice.
import type { Span } from '../../common/project-file.js';
import { isBelow } from '../../common/versions.js';
import { isError, type Finding } from '../../findings/index.js';
import {
  dagger2Group,
  gradleDagger2,
  isDagger1,
  isDagger2,
  type Builds,
  type BuildUnit,
  type Element,
  type GradleModule,
  type Pom,
} from '../../read/index.js';
import { BuildEdits } from '../dependencies/build-edits.js';
import type { VersionChoice } from '../dependencies/unit-needs.js';
import { moveDeclaration } from '../gradle/gradle-move.js';
import { oldest } from './dagger-releases.js';

/** A place where the build names an artifact of Dagger 2 with its version. */
export interface PresentDagger2 {
  readonly name: string;
  readonly version: string;
  readonly span: Span;
}

/** The newest release comes first. Empty where Dagger 2 shares no class path with the migrated code, and so stays. */
export function presentDagger2(builds: Builds, migrated: ReadonlySet<BuildUnit>): PresentDagger2[] {
  if (!meetsDagger2(builds, migrated)) return [];
  const { gradleBuilds, poms } = builds;
  const inGradle = gradleBuilds.flatMap(gradleDagger2).flatMap(({ name, version }) => {
    const span = version?.pieces[0]?.origin;
    return span ? { name: name.text, version: version.text, span } : [];
  });
  const inMaven = poms.flatMap((pom) =>
    mavenDagger2(pom).flatMap((element) => {
      const span = element.first('version');
      return span ? { name: pom.names(element).name, version: pom.value(span), span } : [];
    }),
  );
  return [...inGradle, ...inMaven]
    .filter(({ version }) => /^2\.\d+/.test(version))
    .sort((a, b) => Number(isBelow(a.version, b.version)) - Number(isBelow(b.version, a.version)));
}

function meetsDagger2({ gradleModules, mavenModules }: Builds, migrated: ReadonlySet<BuildUnit>): boolean {
  const projects = [
    ...gradleModules.map(({ units, declarations }) => ({
      units: [...units.values()],
      declared: declarations.flatMap(({ coordinates }) => coordinates ?? []),
    })),
    ...mavenModules.map(({ main, test, dependencies }) => ({ units: [main, test], declared: dependencies })),
  ];
  const modern = projects.filter(({ declared }) => declared.some(isDagger2)).flatMap(({ units }) => units);
  const old = projects.filter(({ declared }) => declared.some(isDagger1)).flatMap(({ units }) => units);
  return projects
    .flatMap(({ units }) => units)
    .some(
      (unit) => modern.some((one) => unit.sees.has(one)) && [...migrated, ...old].some((one) => unit.sees.has(one)),
    );
}

function mavenDagger2(pom: Pom): Element[] {
  if (!pom.root.file.text.includes(dagger2Group)) return [];
  return pom.root.descendants().filter((one) => one.first('version') && pom.names(one).group === dagger2Group);
}

/** The first release that also serves `--android`. */
const nearestRelease = '2.24';

export type ChooseVersion = (requested: string | undefined, edits: BuildEdits) => VersionChoice;

/**
 * The newest release that the build has, unless the migrated code cannot do with it. One that is too old is raised as
 * little as possible, since later releases drop methods from the builders that they generate.
 */
export function keepPresentVersion(
  [newest]: readonly PresentDagger2[],
  choose: ChooseVersion,
  findings: Finding[],
): VersionChoice | undefined {
  if (newest === undefined) return undefined;
  const isTooOld = isBelow(newest.version, oldest);
  if (!isTooOld && !/^2\.\d+(\.\d+)?$/.test(newest.version)) return undefined;
  const objections: Finding[] = [];
  const { version } = choose(isTooOld ? nearestRelease : newest.version, new BuildEdits(objections));
  if (objections.some(isError)) return undefined;
  findings.push(...objections);
  const { path } = newest.span.file;
  const reason = isTooOld
    ? `Dagger ${newest.version} in ${path} is too old for the migrated code, and a small step is safest for what uses it.`
    : `It is in ${path} already.`;
  return { version, reason };
}

/** The API of dagger.android and of Hilt changes between releases, so only Dagger's core is moved without asking. */
export function reportChangedVersions(present: readonly PresentDagger2[], version: string, edits: BuildEdits): void {
  const others = present.filter((one) => one.version !== version);
  const stuck = others.find(({ name }) => !/^dagger(-compiler)?$/.test(name));
  const [first] = others;
  if (stuck) {
    const message = `${stuck.name} is on ${stuck.version}, and the migrated code gets Dagger ${version}.`;
    edits.report('dagger2VersionStuck', stuck.span, message);
  } else if (first) {
    const message = `Dagger ${first.version} becomes ${version} here, so that no class path has two releases.`;
    edits.report('dagger2VersionChanged', first.span, message);
  }
}

/** Removes Dagger 1 where the same block has Dagger 2 in the same configuration. Returns what the project is then. */
export function withoutGradleTwins(module: GradleModule, edits: BuildEdits): GradleModule {
  const declarations = module.declarations.filter((old) => {
    if (!old.coordinates || !isDagger1(old.coordinates)) return true;
    const hasTwin = module.declarations.some(
      ({ coordinates, configuration, action }) =>
        coordinates?.group.text === dagger2Group &&
        coordinates.name.text === old.coordinates?.name.text &&
        configuration === old.configuration &&
        action.within === old.action.within &&
        !action.isConditional,
    );
    return !(hasTwin && moveDeclaration(old, module, undefined, undefined, edits));
  });
  return { ...module, declarations };
}

/** Comes after all other edits to the poms, as those may have removed the twin. */
export function alignMavenDagger2({ poms }: Builds, version: string, edits: BuildEdits): void {
  for (const pom of poms) {
    for (const element of mavenDagger2(pom)) {
      const written = element.first('version');
      if (written && pom.value(written) !== version) {
        const property = /^\$\{(.*dagger.*)\}$/i.exec(written.text)?.[1];
        edits.replace(((property === undefined ? undefined : pom.definition(property)) ?? written).textSpan, version);
      }
      const role = (one: Element): string => `${pom.names(one).name} ${one.first('scope')?.text}`;
      const old = element.parent?.children.find((one) => isDagger1(pom.names(one)) && role(one) === role(element));
      const isCut = (one: Element): boolean => edits.textAfter(one).trim() === '';
      if (old && !isCut(element) && !isCut(old)) edits.remove(old);
    }
  }
}
