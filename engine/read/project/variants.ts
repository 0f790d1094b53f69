import { UserError } from '../../findings/index.js';
import { limits } from '../files/reading-limits.js';
import type { BuildSourceSet, BuildUnit } from './build-unit.js';
import type { SourceFile, SourceSet, Unit, Variant } from './project-model.js';

export interface VariantChoice {
  readonly buildType: string;
  /** In the order of their dimensions. */
  readonly flavors: readonly string[];
}

export interface ProjectVariant extends VariantChoice {
  readonly name: string;
  readonly sourceSets: Set<BuildSourceSet>;
}

/** An Android project, with the variants that it has on its own. */
export interface VariedProject {
  readonly main: BuildUnit;
  readonly variants: readonly ProjectVariant[];
  /** The names of the variants, build types or flavors that it asks of a library, best first. */
  asks(library: VariedProject, variant: ProjectVariant): readonly string[];
}

export function camelCase(words: readonly string[]): string {
  const present = words.filter((word) => word !== '');
  return present.map((word, index) => (index === 0 ? word : word.charAt(0).toUpperCase() + word.slice(1))).join('');
}

export function checkVariantCount(count: number, owner: string): void {
  if (count <= limits.variants) return;
  throw new UserError(`${owner} has ${count} build variants, more than the limit of ${limits.variants}.`);
}

/** Gives each unit the source sets that the Android plugin knows for these variants, whether they exist or not. */
export function addVariants(
  units: ReadonlyMap<string, BuildUnit>,
  choices: readonly VariantChoice[],
  testBuildType: string,
  foldersOf: (sourceSet: string) => readonly string[],
): ProjectVariant[] {
  const variants = choices.map((choice) => ({
    ...choice,
    name: camelCase([...choice.flavors, choice.buildType]),
    sourceSets: new Set<BuildSourceSet>(),
  }));
  const layers: ((variant: ProjectVariant) => readonly string[])[] = [
    () => [''],
    ({ flavors }) => flavors.toReversed(),
    ({ flavors }) => [camelCase(flavors)],
    ({ buildType }) => [buildType],
    ({ name }) => [name],
  ];
  for (const [kind, unit] of units) {
    // Device tests are compiled against one build type only, and may use its classes.
    const tested = variants.filter(({ buildType }) => buildType === testBuildType);
    const built = kind === 'main' || kind === 'test' || tested.length === 0 ? variants : tested;
    const known = new Map<string, BuildSourceSet>();
    for (const layer of layers) {
      for (const variant of built) {
        for (const suffix of layer(variant)) {
          const name = kind === 'main' ? suffix || kind : camelCase([kind, suffix]);
          const sourceSet = known.get(name) ?? unit.addSourceSet(name, foldersOf(name));
          known.set(name, sourceSet);
          variant.sourceSets.add(sourceSet);
        }
      }
    }
  }
  return variants;
}

/** Joins the variants of all projects into as few consistent choices as cover them all. */
export function combineVariants(
  projects: readonly VariedProject[],
  units: readonly BuildUnit[],
  sources: readonly SourceFile[],
): Variant[] {
  const differing = new Set(
    sources.flatMap(({ sourceSet: own }) => (own === own.unit.sourceSets[0] ? [] : [own.unit])),
  );
  const varied = new Set(projects.flatMap(({ variants }) => variants.flatMap(({ sourceSets }) => [...sourceSets])));
  const common: SourceSet[] = units.flatMap((unit) => unit.sourceSets).filter((sourceSet) => !varied.has(sourceSet));
  const consumersFirst = projects.toSorted((a, b) => b.main.sees.size - a.main.sees.size);
  const covered = new Set<ProjectVariant>();
  const combined = new Map<string, Variant>();
  for (const project of consumersFirst) {
    for (const leading of project.variants) {
      if (covered.has(leading)) continue;
      const chosen = [...chooseAround(project, leading, consumersFirst, covered, differing).values()];
      for (const variant of chosen) covered.add(variant);
      const name = combined.has(leading.name) ? `${leading.name} of ${project.main.id}` : leading.name;
      combined.set(name, { name, sourceSets: new Set([...common, ...chosen.flatMap((one) => [...one.sourceSets])]) });
      checkVariantCount(combined.size, 'The build');
    }
  }
  return combined.size > 0 ? [...combined.values()] : [{ name: 'main', sourceSets: new Set(common) }];
}

function chooseAround(
  leader: VariedProject,
  leading: ProjectVariant,
  projects: readonly VariedProject[],
  covered: ReadonlySet<ProjectVariant>,
  differing: ReadonlySet<Unit>,
): Map<VariedProject, ProjectVariant> {
  const chosen = new Map([[leader, leading]]);
  for (const project of projects) {
    if (chosen.has(project)) continue;
    // Where all variants of a library have the same code, any will do, and matching names gives the fewest in all.
    const matters = [...project.main.sees].some((unit) => differing.has(unit));
    const consumer = [...chosen].find(([other]) => matters && other.main.sees.has(project.main));
    const wanted = consumer ? consumer[0].asks(project, consumer[1]) : [leading.buildType, ...leading.flavors];
    const score = (variant: ProjectVariant): number =>
      [variant.name, variant.buildType, ...variant.flavors]
        .map((name) => (wanted.includes(name) ? 2 * (wanted.length - wanted.indexOf(name)) : 0))
        .reduce((sum, points) => sum + points, covered.has(variant) ? 0 : 1);
    chosen.set(
      project,
      project.variants.reduce((best, variant) => (score(variant) > score(best) ? variant : best)),
    );
  }
  return chosen;
}
