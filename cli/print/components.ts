import type { ComponentSummary } from '../../engine/migration.js';
import type { Style } from '../terminal/output.js';
import { visible } from '../terminal/visible.js';
import { count, shortName } from '../words.js';
import { treeRows, type TreeRow } from './tree.js';

export const componentKinds = {
  component: 'component',
  subcomponent: 'subcomponent',
  dependent: 'dependent component',
};

export function scopeNames(component: ComponentSummary): string[] {
  return component.scopes.map((scope) => `@${shortName(scope.replace(/^@/, ''))}`);
}

/** A component with several parents stands under the first. */
export function componentRows(components: readonly ComponentSummary[]): TreeRow<ComponentSummary>[] {
  const byName = new Map(components.map((component) => [component.name, component]));
  return treeRows(components, (component) =>
    component.parents.map((name) => byName.get(name)).find((parent) => parent && parent !== component),
  );
}

export function componentTreeLines(components: readonly ComponentSummary[], { colors }: Style): string[] {
  return componentRows(components).map(({ node, lead }) => {
    const details = [
      [...scopeNames(node), componentKinds[node.kind]].join(' '),
      count(node.modules.length, 'module'),
      ...(node.parents.length > 1 ? [`also under ${node.parents.slice(1).join(', ')}`] : []),
    ];
    return `  ${colors.dim(lead)}${colors.cyan(visible(node.name))}  ${colors.dim(visible(details.join(', ')))}`;
  });
}
