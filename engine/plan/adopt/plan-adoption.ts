import { closure, groupBy, unique, uniqueBy } from '../../common/collections.js';
import type { TextFile } from '../../common/project-file.js';
import { finding, locate, UserError, type Finding, type FindingName } from '../../findings/index.js';
import {
  coordinatesText,
  declaredLibraries,
  joinPath,
  parentOf,
  type AdoptedFile,
  type AdoptedLibrary,
  type Adoption,
  type BuildSourceSet,
  type Declared,
  type Library,
  type Project,
} from '../../read/index.js';
import { BuildEdits } from '../dependencies/build-edits.js';
import { replaceDependencies, type Replacement } from '../dependencies/replace-dependencies.js';
import { chooseLibraries, declarationsOf, isSameArtifact, titleOf, withoutRepeats } from './choose-libraries.js';
import { homesOf, passedOnBy } from './library-homes.js';
import { librariesSeenBy, missingNeeds, unexplainedImports } from './library-needs.js';

/**
 * Decides where the libraries' source goes and how the build lets go of them. The result is still on Dagger 1, and is
 * what the migration starts from. Throws `UserError` for a library that this project has no use or no room for.
 *
 * @param sources For each `--adopt`, the libraries that it holds.
 */
export function planAdoption(
  project: Project,
  sources: readonly (readonly Library[])[],
): { adoption: Adoption; findings: Finding[] } {
  const declared = declaredLibraries(project.builds);
  const libraries = sources.flatMap((found) => {
    const chosen = chooseLibraries(found, declared);
    if (chosen.length > 0 || found.some((each) => isInProject(project, each))) return chosen;
    throw new UserError(
      `Cannot adopt ${found[0]?.source}: the project depends on none of its libraries that use Dagger 1. ` +
        `Name the folder of one of ${found.map(titleOf).join(', ')}.`,
    );
  });
  // The same command again finds nothing left to adopt.
  const open = withoutRepeats(libraries).filter((each) => !isInProject(project, each));
  const adopter = new Adopter(project, declared, open);
  for (const family of familiesOf(open)) adopter.adopt(family);
  return adopter.finish();
}

function isInProject({ sources }: Project, { code }: Library): boolean {
  return code.every(({ path }) => sources.some((source) => `/${source.path}`.endsWith(`/${path}`)));
}

const ownResource = /(?<![\w.])R\.(id|layout|string|drawable|attr|style|styleable|dimen|color|anim)\.\w/;

/** What keeps a library from being built as text files beside these sources. */
function obstacleIn({ code, resources }: Library, compiled: readonly TextFile[]): string | undefined {
  const extensionOf = ({ path }: TextFile): string => path.slice(path.lastIndexOf('.') + 1);
  const extensions = new Set(['java', ...compiled.map(extensionOf)]);
  const foreign = code.find((file) => !extensions.has(extensionOf(file)));
  if (foreign) return `has ${foreign.path}, and the project that would hold it has no code in that language`;
  const binary = resources.find(({ bytes }) => bytes.includes(0));
  if (binary) return `has the binary resource ${binary.path}, which no patch can hold`;
  const drawing = code.find(({ text }) => ownResource.test(text) && !text.includes('import android.R;'));
  return drawing && `uses Android resources of its own in ${drawing.path}`;
}

/** Libraries that use one another go to one place. */
function familiesOf(libraries: readonly Library[]): Library[][] {
  const uses = (user: Library, { artifact, code }: Library): boolean =>
    user.needs?.some((need) => isSameArtifact(artifact, need)) ||
    unique(code.map(({ path }) => `${parentOf(path).replaceAll('/', '.')}.`)).some((name) =>
      user.code.some(({ text }) => text.includes(name)),
    );
  const families = libraries.map((first) =>
    closure([first], (one) => libraries.filter((other) => uses(one, other) || uses(other, one))),
  );
  return uniqueBy(families, (family) => libraries.find((each) => family.includes(each)));
}

class Adopter {
  private readonly findings: Finding[] = [];
  private readonly files = new Map<string, AdoptedFile>();
  private readonly adopted: AdoptedLibrary[] = [];
  private readonly replacements: Replacement[] = [];
  /** The declarations that stay. */
  private readonly kept: readonly Declared[];

  constructor(
    private readonly project: Project,
    private readonly declared: readonly Declared[],
    libraries: readonly Library[],
  ) {
    const gone = libraries.flatMap((library) => declarationsOf(library, declared));
    this.kept = declared.filter((each) => !gone.includes(each));
  }

  adopt(family: readonly Library[]): void {
    const declarations = unique(family.flatMap((library) => declarationsOf(library, this.declared)));
    const homes = homesOf(this.project, family, declarations);
    if (homes.length === 0)
      throw new UserError(
        `Cannot adopt ${family[0]?.source}: the project neither depends on it nor names a class of it.`,
      );
    for (const library of family) {
      const folders = homes.map((home) => this.copy(library, home));
      const own = declarationsOf(library, this.declared);
      this.adopted.push({
        source: library.source,
        title: own[0] ? coordinatesText(own[0]) : titleOf(library),
        folders,
      });
      this.checkDeclarations(library, own, family);
      for (const home of homes) this.checkHome(library, family, home, declarations[0]);
    }
    for (const declaration of declarations) this.replace(declaration, family, homes);
  }

  finish(): { adoption: Adoption; findings: Finding[] } {
    const edits = new BuildEdits(this.findings);
    replaceDependencies(this.project.builds, this.replacements, edits);
    for (const [path, inFile] of groupBy(edits.all, (edit) => edit.path)) {
      const onDisk = this.project.file(path) as TextFile;
      const lineEnd = /\r\n|\r|\n/.exec(onDisk.text)?.[0] ?? '\n';
      const text = inFile.reduceRight(
        (rest, edit) => rest.slice(0, edit.start) + edit.text.replaceAll('\n', lineEnd) + rest.slice(edit.end),
        onDisk.text,
      );
      this.files.set(path, { bytes: onDisk.encode(text), onDisk });
    }
    return { adoption: { libraries: this.adopted, files: this.files }, findings: this.findings };
  }

  /** Returns the source folder. */
  private copy({ source, code, resources }: Library, { root, unit, name }: BuildSourceSet): string {
    const put = (folder: string, { path: inner, bytes }: TextFile): void => {
      const path = joinPath(folder, inner);
      if (this.project.exists(path) || this.files.has(path))
        throw new UserError(`Cannot adopt ${source}: the project already has ${path}.`);
      this.files.set(path, { bytes, onDisk: undefined, source });
    };
    for (const file of code) put(root, file);
    for (const file of resources) put(joinPath(unit.projectPath, 'src', name, 'resources'), file);
    return root;
  }

  private checkDeclarations(library: Library, own: readonly Declared[], family: readonly Library[]): void {
    const { artifact } = library;
    const isBrought = family.some(({ needs }) => needs?.some((need) => isSameArtifact(artifact, need)));
    if (own.length === 0 && !isBrought)
      this.report(
        'adoptedNotDeclared',
        undefined,
        `${titleOf(library)} is adopted, and no dependency was removed for it.`,
      );
    const other = own.find(({ version }) => version && artifact?.version && version !== artifact.version);
    if (other) {
      const message = `The build uses ${other.name} ${other.version}, and the adopted source is ${artifact?.version}.`;
      this.report('adoptedOtherVersion', other, message);
    }
  }

  private checkHome(library: Library, family: readonly Library[], home: BuildSourceSet, place?: Declared): void {
    const { sources, builds } = this.project;
    const title = titleOf(library);
    const compiled = sources.filter(({ sourceSet }) => sourceSet.unit === home.unit);
    const obstacle = obstacleIn(library, compiled);
    if (obstacle) this.report('cannotAdopt', place, `${title} ${obstacle}.`);
    // Without a declaration nothing leaves the build, so whatever let the library run is still there.
    if (library.needs || !place) return;
    const isAndroid =
      builds.gradleModules.some((module) => module.isAndroid && module.project.folder === home.unit.projectPath) ||
      compiled.some(({ searchBytes }) => searchBytes.includes('import android.'));
    const lacking = unexplainedImports(library, family, librariesSeenBy(home.unit, this.kept), isAndroid);
    const message = `${title} imports ${lacking.join(', ')}, which no other dependency is seen to bring.`;
    if (lacking.length > 0) this.report('adoptedNeedsUnknown', place, message);
  }

  private replace(declaration: Declared, family: readonly Library[], homes: readonly BuildSourceSet[]): void {
    const { unit, passedOn } = declaration;
    const seen =
      passedOn === 'compile' && !unit.isTest && !unit.isApplication ? passedOnBy(unit) : unit.reach(['compile']);
    const home = homes.find((each) => unit.sees.has(each.unit)) ?? (homes[0] as BuildSourceSet);
    const isBroughtByHome =
      home.unit !== unit &&
      this.declared.some((each) => each.unit === home.unit && each.passedOn === 'compile' && !this.kept.includes(each));
    const present = librariesSeenBy(unit, this.kept);
    const needs = isBroughtByHome ? [] : missingNeeds(family, declaration, present, home.unit === unit);
    for (const need of needs.filter(({ group, version }) => !group || !version)) {
      const message = `${declaration.name} needs ${coordinatesText(need)}, in a version that is not known.`;
      this.report('adoptedNeedsUnknown', declaration, message);
    }
    this.replacements.push({ declaration, needs, project: seen.has(home.unit) ? undefined : home.unit });
  }

  private report(name: FindingName, place: Declared | undefined, message: string): void {
    this.findings.push(finding(name, place && locate(place.span.file, place.span.start), message));
  }
}
