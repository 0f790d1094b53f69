import { expect, test } from 'vitest';
import { javaProject, migrate } from './project.js';

const project = javaProject({
  Holder: 'class Holder { static ObjectGraph graph; }',
  Lookup: 'class Lookup { static ObjectGraph find() { return Holder.graph; } }',
  Start: 'class Start { static void run() { Holder.graph = ObjectGraph.create(new WordModule()); } }',
  Main: 'class Main { public static void main(String[] args) { Start.run(); Lookup.find().get(String.class); } }',
  Other:
    'class Other { public static void main(String[] args) { ObjectGraph own = ObjectGraph.create(new HourModule()); own.get(Number.class); } }',
  WordModule: '@Module(injects = String.class) class WordModule { @Provides String word() { return ""; } }',
  HourModule: '@Module(injects = Number.class) class HourModule { @Provides Number hour() { return 1; } }',
});

test('changes need each other where they must agree on a type, and nowhere else', async () => {
  const { changes } = await migrate(project);
  const label = ({ kind, edits }) => `${kind} ${/(\w+)\.\w+$/.exec(edits[0]?.path ?? '')?.[1] ?? ''}`.trim();
  const needing = (wanted: string) => {
    const { id } = changes.find((change) => label(change) === wanted)!;
    return changes
      .filter(({ needs, required }) => required && needs.includes(id))
      .map(label)
      .sort();
  };
  expect(needing('graph-creation Start')).toEqual(['graph-types Holder']);
  expect(needing('graph-types Holder')).toEqual(['graph-creation Start', 'graph-types Lookup']);
  expect(needing('graph-calls Main')).toEqual(['graph-types Lookup']);
  expect(needing('graph-types Other')).toEqual(['graph-calls Other', 'graph-creation Other']);
  expect(needing('module-annotations WordModule')).toEqual(['components']);
  expect(needing('build-files build')).toEqual(['components', 'components']);
});
