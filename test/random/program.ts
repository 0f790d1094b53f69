import { readFileSync } from 'node:fs';
import type { Files } from '../support/files.js';
import { stackable, visitsOf } from './chains.js';
import { writeCall } from './java/calls.js';
import { writeChains } from './java/chains.js';
import { creation, flagOf } from './java/creation.js';
import { declareClass, declareModule, declareQualifier } from './java/declarations.js';
import { travel, type Block } from './java/routes.js';
import { Sources, type Lines } from './java/sources.js';
import type { Recipe } from './recipe.js';
import { repair } from './repair.js';
import { enrich } from './rich.js';
import { wiringOf, type Graph, type Wiring } from './wiring.js';

/** A Dagger 1 project, and the lines of a `case.txt` that say how to run it. */
export interface Program {
  readonly files: Files;
  readonly settings: string;
  /** The forms that a travelling program uses. */
  readonly forms?: readonly string[];
}

const traceFiles = ['Thing.java', 'Trace.java'].map((name) => [
  `src/main/java/app/trace/${name}`,
  readFileSync(new URL(`java/${name}`, import.meta.url), 'latin1'),
]);

const mainClass = { name: 'Main', head: 'class Main' };

export function programOf(recipe: Recipe): Program {
  const wiring = wiringOf(recipe.chains ? stackable(recipe) : recipe);
  repair(wiring);
  if (recipe.rich) enrich(wiring, recipe.rich);
  const sources = new Sources(recipe.java7 ?? false);
  declareAll(sources, wiring);
  const main: Block = { sources, lines: [] };
  const { graphs } = wiring;
  if (recipe.chains) writeChains(main, recipe.chains.shape, visitsOf(graphs, recipe.chains));
  else for (const root of graphs.filter(({ parent }) => !parent)) writeVisits(main, root, undefined, graphs);
  return programFrom(sources, main.lines);
}

export function declareAll(sources: Sources, wiring: Wiring) {
  for (const key of wiring.keys) declareQualifier(sources, key);
  for (const type of wiring.classes) declareClass(sources, type);
  for (const module of wiring.modules) declareModule(sources, module);
}

export function programFrom(sources: Sources, main: Lines): Program {
  sources.add(mainClass, ['public static void main(String[] args) {', ...main, '}']);
  const level = sources.java7 ? 7 : 8;
  return {
    files: { 'build.gradle': buildFile(level), ...Object.fromEntries(traceFiles), ...sources.files() },
    settings: `java: ${level}\nrun: src/main/java > app.Main\n`,
  };
}

/** A graph is visited twice to show what its two instances share, and to go both ways at its optional module. */
function writeVisits(block: Block, graph: Graph, parent: string | undefined, graphs: readonly Graph[]) {
  const { sources, lines } = block;
  const { home, twice, packageName } = graph.recipe;
  const flag = flagOf(graph);
  const repeats = twice || graph.optional;
  if (repeats) lines.push(`for (boolean ${flag} : new boolean[] {false, true}) {`);
  if (home) {
    const body: Block = { sources, lines: [] };
    writeVisit(body, graph, parent && 'parent', graphs);
    const name = `Flow${graph.index}`;
    const owner = home === 'class' ? { name, packageName, head: `class ${name}` } : mainClass;
    const parameters = [parent && 'final ObjectGraph parent', graph.optional && `boolean ${flag}`]
      .filter(Boolean)
      .join(', ');
    const head = `public ${home === 'class' ? '' : 'static '}void visit${graph.index}(${parameters}) {`;
    sources.add(owner, [head, ...body.lines, '}']);
    const args = [parent, graph.optional && flag].filter(Boolean).join(', ');
    lines.push(`${home === 'class' ? `new ${name}()` : 'Main'}.visit${graph.index}(${args});`);
  } else {
    writeVisit(block, graph, parent, graphs);
  }
  if (repeats) lines.push('}');
}

function writeVisit(block: Block, graph: Graph, parent: string | undefined, graphs: readonly Graph[]) {
  const variable = `graph${graph.index}`;
  const made = creation(block, graph, parent && travel(block, parent, graph.recipe.parentRoute));
  block.lines.push(`final ObjectGraph ${variable} = ${made};`);
  for (const call of graph.calls) if (!call.recipe.late) writeCall(block, graph, variable, call);
  for (const child of graphs) if (child.parent === graph) writeVisits(block, child, variable, graphs);
  for (const call of graph.calls) if (call.recipe.late) writeCall(block, graph, variable, call);
}

function buildFile(level: number) {
  const [runtime, processor] = level === 7 ? ['compile', 'compileOnly'] : ['implementation', 'annotationProcessor'];
  return `apply plugin: 'java'

sourceCompatibility = 1.${level}

dependencies {
    ${runtime} 'com.squareup.dagger:dagger:1.2.5'
    ${processor} 'com.squareup.dagger:dagger-compiler:1.2.5'
}
`;
}
