import { UserError } from '../../findings/index.js';
import type { FileTree } from '../files/file-tree.js';
import { joinPath } from '../files/paths.js';
import { limits } from '../files/reading-limits.js';
import { plainText } from '../project/traced-text.js';
import { camelCase } from '../project/variants.js';
import { dependencySetEntry } from './dependency-set.js';
import { GradleProject, type Action } from './gradle-project.js';
import { Interpreter, type Site } from './script-interpreter.js';
import type { Script } from './script-parser.js';
import {
  dictionary,
  flatten,
  list,
  stringOf,
  stringsOf,
  truth,
  unknown,
  type Closure,
  type Model,
  type ScriptValue,
} from './script-values.js';
import { SettingsCatalogs } from './settings-catalog.js';
import { iterations } from './value-methods.js';

/** Starts a path that is relative to the migrated folder, where others are relative to their project. */
const anchor = '\u{1}/';
/** Names that mean the project's own wherever they stand, unless an enclosing block has the name. */
const projectNames = ['android', 'dependencies', 'configurations', 'sourceSets', 'tasks', 'apply', 'plugins'];
const elementGetters = ['create', 'getByName', 'named', 'register', 'maybeCreate', 'findByName', 'getAt'];

export interface ScriptSource {
  readonly tree: FileTree;
  script(path: string): Script | undefined;
  /** The precompiled script of a plugin that the build defines itself. */
  plugin(id: string): Script | undefined;
}

/** Gives Gradle's meaning to the calls that shape a build, and records all others as actions on their project. */
export class GradleInterpreter extends Interpreter {
  readonly projects: GradleProject[];
  /** Entries of version catalogs by their dotted accessor, such as `libs.dagger.compiler`. */
  readonly catalog = new Map<string, ScriptValue>();
  readonly settingsCatalogs = new SettingsCatalogs(this.catalog);
  /** Blocks that Gradle runs once a project's own script is done. */
  readonly deferred: (() => void)[] = [];
  /** True while `settings.gradle` runs. */
  isSettings = false;

  constructor(
    readonly root: GradleProject,
    private readonly source: ScriptSource,
  ) {
    super();
    this.projects = [root];
  }

  /** The path that a script means by a value, relative to the migrated folder. */
  pathOf(value: ScriptValue | undefined, project: GradleProject): string | undefined {
    const text = stringOf(value);
    if (text === undefined || /^(\/|\w+:[/\\])/.test(text)) return undefined;
    return this.source.tree.normalize(
      text.startsWith(anchor) ? text.slice(anchor.length) || '.' : joinPath(project.folder, text),
    );
  }

  findProject(path: string, from: GradleProject): GradleProject | undefined {
    const full = path.startsWith(':') ? path : `${from.path.replace(/^:$/, '')}:${path}`;
    return this.projects.find((project) => project.path === full);
  }

  settle(value: ScriptValue): ScriptValue {
    if (value.kind !== 'model') return value;
    if (value.path[0] !== 'projects') return this.catalog.get(value.path.join('.')) ?? value;
    const accessor = ({ path }: GradleProject): string =>
      path
        .split(':')
        .map((name) => camelCase(name.split(/[-_]/)))
        .join('.');
    return this.projects.find((project) => `projects${accessor(project)}` === value.path.join('.'))?.model ?? value;
  }

  protected read(model: Model, name: string, isImplicit: boolean): ScriptValue {
    const { project, path } = model;
    if (path[0] === 'ext')
      return project.property(name) ?? (isImplicit ? this.read(project.model, name, true) : unknown);
    const child = this.child(model, name, isImplicit);
    const assigned = project.properties.entries.get(child.path.join('.'));
    if (assigned) return assigned;
    if (path.length > 0 && !isImplicit) return child;
    const isCatalog = name === 'projects' || this.catalog.has(name);
    return (
      this.projectProperty(project, name, path.length === 0) ??
      project.property(name) ??
      (isCatalog ? { ...child, path: [name] } : child)
    );
  }

  protected write(model: Model, name: string, operator: string, value: ScriptValue, site: Site): void {
    const { project, path } = model;
    if (path[0] === 'ext') return this.store(project.properties.entries, name, operator, value);
    if (path.length === 0 && this.isSettings) {
      if (name === 'projectDir') project.folder = this.pathOf(value, this.root) ?? project.folder;
      if (name === 'name') project.name = stringOf(value) ?? project.name;
      if (name === 'buildFileName') project.scriptName = stringOf(value);
      return;
    }
    const target = this.child(model, name, false);
    this.record(target, operator === '=' ? 'set' : 'add', operator === '-=' ? [] : [value], site);
    const key = target.path.join('.');
    if (path.length === 0 || (value.kind === 'text' && operator === '=')) {
      this.store(project.properties.entries, key, operator, value);
    }
  }

  protected send(model: Model, name: string, args: readonly ScriptValue[], site: Site): ScriptValue {
    const isImplicit = site.node.kind !== 'call' || site.node.callee.kind !== 'member';
    const isOnProject = isImplicit || model.path.length === 0;
    const known =
      (this.isSettings ? this.settingsCatalogs.call(model, name, args, site) : undefined) ??
      (isOnProject ? this.projectMethod(model, name, args, site) : undefined);
    if (known) return known;
    const closure = args.findLast((arg) => arg.kind === 'closure');
    const [first = unknown, second = unknown] = args;
    const key = stringOf(first);
    const { project, path } = model;

    if (path[0] === 'ext' || path[0] === 'providers') {
      if (name === 'set' && key !== undefined) this.store(project.properties.entries, key, '=', second);
      if (closure) this.invoke(closure, [model], model);
      return project.property(key ?? '') ?? unknown;
    }
    if (path[0] === 'plugins' || path[0] === 'pluginManager') return this.pluginMethod(model, name, args, site);
    if (args.length === 0 && name === 'get') return this.settle(model);
    if (name === 'with' && closure) return this.invoke(closure, [model], model);
    if (name === 'add' && key !== undefined && path.at(-1) === 'dependencies') {
      return this.send(model, key, args.slice(1), site);
    }
    if (/^get[A-Z]/.test(name) && args.length === 0)
      return this.read(model, name.charAt(3).toLowerCase() + name.slice(4), isImplicit);

    const isEvery = iterations.includes(name) || name === 'withType';
    const isElement = elementGetters.includes(name);
    const target = this.child(model, isEvery ? '*' : isElement ? (key ?? '*') : name, isImplicit);
    const within = this.record(target, 'call', isElement ? args.slice(1) : this.withCoordinates(name, args), site);
    if (closure && !/^(variantFilter|beforeVariants)$/.test(name)) {
      this.inFlow({ within }, () => this.invoke(closure, [target], target));
    }
    return target;
  }

  /** The arguments of a call, with the parts of Spring's `dependencySet` and its entries made whole coordinates. */
  private withCoordinates(name: string, args: readonly ScriptValue[]): readonly ScriptValue[] {
    const [first = unknown, ...rest] = args;
    const { within } = this.flow;
    const isEntry = name === 'entry' && within?.path.at(-1) === 'dependencySet';
    const whole = isEntry
      ? dependencySetEntry(within.args[0], first)
      : name === 'dependencySet'
        ? dependencySetEntry(first)
        : undefined;
    if (whole === undefined) return args;
    // `group:version` would be read as a group and an artifact.
    if (first.kind === 'text') this.computed.delete(first);
    this.computed.add(whole);
    return [whole, ...rest];
  }

  private child({ project, path }: Model, name: string, isImplicit: boolean): Model {
    const model = (names: readonly string[]): Model => ({ kind: 'model', project, path: names });
    if (name === 'ext' || name === 'extra') return model(['ext']);
    if (!isImplicit) return model([...path, name]);
    if (path.includes(name)) return model(path.slice(0, path.indexOf(name) + 1));
    const isOwn =
      path[0] === 'buildscript' ||
      path[0] === 'dependencyManagement' ||
      (name === 'sourceSets' && path[0] === 'android');
    if (projectNames.includes(name)) return model(isOwn ? [path[0] ?? '', name] : [name]);
    return model([...path, name]);
  }

  private record({ project, path }: Model, kind: Action['kind'], args: readonly ScriptValue[], site: Site): Action {
    const call = site.node.kind === 'call' ? site.node : undefined;
    const action = { path, kind, args, span: this.spanOf(site), script: site.scope.script, call, ...this.flow };
    project.actions.push(action);
    // The planner goes through the actions many times.
    this.steps += 20;
    return action;
  }

  private projectProperty(project: GradleProject, name: string, isDirect: boolean): ScriptValue | undefined {
    const models = (test: (other: GradleProject) => boolean): ScriptValue =>
      list(this.projects.filter(test).map(({ model }) => model));
    switch (name) {
      case 'project':
      case 'this':
        return project.model;
      case 'rootProject':
        return this.root.model;
      case 'parent':
        return project.parent?.model;
      case 'rootDir':
      case 'settingsDir':
        return plainText(anchor + this.root.folder);
      case 'projectDir':
        return plainText(anchor + project.folder);
      case 'buildDir':
        return plainText(anchor + joinPath(project.folder, 'build'));
      case 'name':
      case 'path':
        return isDirect ? plainText(project[name]) : undefined;
      case 'properties':
        return { ...project.model, path: ['ext'] };
      case 'children':
        return models((other) => other.parent === project);
      case 'subprojects':
      case 'allprojects':
        return models((other) => other.isBelow(project) || (name === 'allprojects' && other === project));
      default:
        return undefined;
    }
  }

  private projectMethod(
    { project, path }: Model,
    name: string,
    args: readonly ScriptValue[],
    site: Site,
  ): ScriptValue | undefined {
    const [first = unknown, second] = args;
    const named = first.kind === 'map' ? first.entries : undefined;
    const closure = args.findLast((arg) => arg.kind === 'closure');
    switch (name) {
      case 'project':
      case 'findProject': {
        const model = this.findProject(stringOf(named?.get('path') ?? first) ?? '?', project)?.model;
        if (model && closure) this.configure([model], closure);
        return model ? { ...model, configuration: stringOf(named?.get('configuration') ?? second) } : unknown;
      }
      case 'subprojects':
      case 'allprojects':
        return this.configure([this.read(project.model, name, false)], closure);
      case 'configure':
        return first.kind === 'closure'
          ? this.configure([{ kind: 'model', project, path }], first)
          : this.configure([first], closure);
      case 'afterEvaluate':
        this.deferred.push(() => this.configure([project.model], closure));
        return unknown;
      case 'include':
      case 'includeFlat':
        if (!this.isSettings) return undefined;
        for (const included of stringsOf(args)) this.include(included, name === 'includeFlat');
        return unknown;
      case 'apply':
        for (const id of stringsOf([named?.get('plugin') ?? unknown])) this.applyPlugin(project, id, site);
        for (const from of flatten([named?.get('from') ?? unknown])) this.applyScript(project, from);
        if (closure) this.invoke(closure, [], { kind: 'model', project, path: ['plugins'] });
        return unknown;
      case 'file':
      case 'File': {
        const file = this.pathOf(
          second ? plainText(stringsOf(args).length === 2 ? stringsOf(args).join('/') : '/') : first,
          project,
        );
        return file === undefined ? unknown : plainText(anchor + file);
      }
      case 'files':
      case 'listOf':
      case 'setOf':
      case 'arrayOf':
      case 'mutableListOf':
        return list([...args]);
      case 'mapOf':
        return dictionary(
          args.flatMap((pair) =>
            pair.kind === 'list' ? [[stringOf(pair.items[0]) ?? '', pair.items[1] ?? unknown] as const] : [],
          ),
        );
      case 'testFixtures':
        return first.kind === 'model' ? { ...first, configuration: 'testFixtures' } : first;
      case 'hasProperty':
        return truth(project.property(stringOf(first) ?? '') ? true : undefined);
      case 'property':
      case 'findProperty':
      case 'getProperty':
        return second ? undefined : (project.property(stringOf(first) ?? '') ?? unknown);
      default:
        return this.callProperty(project, name, args, site);
    }
  }

  /** Calls a closure that a script keeps as an extra property. */
  private callProperty(
    project: GradleProject,
    name: string,
    args: readonly ScriptValue[],
    site: Site,
  ): ScriptValue | undefined {
    const held = project.property(name);
    return held?.kind === 'closure'
      ? this.invoke(held, args, held.scope.project === project ? site.scope.delegate : undefined)
      : undefined;
  }

  private configure(targets: readonly ScriptValue[], closure: Closure | undefined): ScriptValue {
    for (const target of flatten(targets))
      if (closure && target.kind === 'model') this.invoke(closure, [target], target);
    return unknown;
  }

  private pluginMethod(model: Model, name: string, args: readonly ScriptValue[], site: Site): ScriptValue {
    const { project } = model;
    const [first = unknown] = args;
    const id = stringOf(first.kind === 'map' ? first.entries.get('id') : first) ?? '';
    if (model.path.length > 1) {
      // `version` and `apply false`, chained to a plugin's id.
      if (first.kind === 'text') project.pluginVersions.push({ id: model.path[1] ?? '', version: first });
      if (name === 'apply') project.plugins.delete(model.path[1] ?? '');
      return model;
    }
    if (name === 'hasPlugin') return truth(id === '' ? undefined : project.plugins.has(id));
    if (name === 'from') this.applyScript(project, first);
    else if (name.startsWith('with')) {
      const closure = args.findLast((arg) => arg.kind === 'closure');
      const applies = (): boolean => id === '' || project.plugins.has(id);
      this.deferred.push(
        () => applies() && this.inFlow({ isConditional: id === '' }, () => this.configure([project.model], closure)),
      );
    } else {
      const applied = name === 'kotlin' ? `org.jetbrains.kotlin.${id}` : id || name;
      this.applyPlugin(project, applied, site);
      const version = first.kind === 'map' ? first.entries.get('version') : undefined;
      if (version?.kind === 'text') project.pluginVersions.push({ id: applied, version });
      return { ...model, path: ['plugins', applied] };
    }
    return unknown;
  }

  private applyPlugin(project: GradleProject, id: string, site: Site): void {
    project.pluginSites.push({ id, span: this.spanOf(site), script: site.scope.script });
    const script = project.plugins.has(id) ? undefined : this.source.plugin(id);
    project.plugins.add(id);
    if (script) this.run(script, project);
  }

  private applyScript(project: GradleProject, from: ScriptValue): void {
    const path = this.pathOf(from, project);
    const script = path === undefined ? undefined : this.source.script(path);
    if (script) this.run(script, project);
  }

  private include(path: string, isFlat: boolean): void {
    let parent = this.root;
    for (const name of path.split(':').filter(Boolean)) {
      const known = this.projects.find((project) => project.parent === parent && project.name === name);
      const folder = this.source.tree.normalize(
        joinPath(this.root.folder, isFlat ? '..' : '', ...parent.path.split(':'), name),
      );
      parent = known ?? new GradleProject(name, folder, parent);
      if (!known && this.projects.push(parent) > limits.projects)
        throw new UserError(`The Gradle build includes more than the limit of ${limits.projects} projects.`);
    }
  }
}
