import { expect, onTestFinished, test } from 'vitest';
import { analyse, check, plan } from '../../cli/driver/index.js';
import { limits } from '../../engine/common/limits.js';
import { folderWith, javaProject, listed } from './project.js';

const project = javaProject({
  Main: `class Main { @Inject String name; public static void main(String[] args) {
    ObjectGraph root = ObjectGraph.create(new Root());
    root.plus(new Child()).inject(new Main()); } }`,
  Root: '@Module(library = true) class Root { @Provides String name() { return ""; } }',
  Child: '@Module(injects = Main.class, addsTo = Root.class) class Child {}',
});

test('wherever the steps run out, the run is blocked at a call, also with --partial', async () => {
  const usual = { ...limits };
  onTestFinished(() => void Object.assign(limits, usual));
  const folder = folderWith(project);
  const places = new Set<string>();
  for (let steps = 0; ; steps += 3) {
    Object.assign(limits, { inferenceSteps: steps, stepsPerModule: 0 });
    const analysis = await analyse(folder);
    const { status, findings } = plan(analysis, { partial: true });
    if (status === 'ready') break;
    expect({ status, findings: check(analysis) }).toEqual({ status: 'blocked', findings });
    expect(listed(findings)).toEqual([expect.stringMatching(/^DM106 Main.java/)]);
    places.add(`${findings[0].location?.line}:${findings[0].location?.column}`);
  }
  // create, plus, and inject, whose own limits are passed over in silence.
  expect(places.size).toBe(3);
});
