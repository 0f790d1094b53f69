// Which forms serve which kind of value.
import type { Form } from './code.js';
import { aroundValues } from './control.js';
import { keeping } from './keeping.js';
import { caches, lookups } from './lookups.js';

export const detours: Record<string, Form> = { ...keeping, ...caches, ...lookups, ...aroundValues };

/** What these return can stand for a graph wherever it is needed, as `App.graph()` does. */
export const homes = new Set(Object.keys({ ...keeping, ...caches }));

const control = Object.keys(aroundValues);

/** Nobody keeps a list of modules in a weak reference, so lists and targets take only the detours that fit them. */
const forAnyValue = [
  ...['local', 'second-declarator', 'static-field', 'instance-field', 'setter-and-getter', 'generic-holder', 'map'],
  ...['generic-pair', 'optional', 'method', 'supplier', 'own-factory', 'anonymous-factory', 'generic-check'],
  'require-non-null',
];

const forModules = [
  ...['static-lazy-getter', 'lazy-getter', 'static-block', 'enum-singleton', 'factory-class', 'method-reference'],
  ...['callable', 'default-method', 'instance-initialiser', 'override-or-default', 'get-or-create'],
];

const forTargets = ['object-local', 'object-tag', 'list', 'weak-reference', 'atomic-reference', 'queue-poll'];

/** In groups that are equally likely, unless one is listed twice. */
export const detoursFor = {
  graph: [Object.keys(keeping), Object.keys(keeping), Object.keys(caches), Object.keys(lookups), control],
  modules: [forAnyValue, forModules, control],
  target: [forAnyValue, forTargets, control],
};

/** Shared, each of these is one holder for several graphs, which it tells apart by their keys. */
export const keyed = [
  ...['map', 'attributes', 'service-by-name', 'get-or-create', 'return-if-cached', 'contains-key'],
  ...['compute-if-absent', 'put-if-absent', 'generic-cache', 'map-remove'],
];

/** A program at Java 7 leaves these out. */
export const needsJava8 = new Set([
  ...['optional', 'optional-field', 'compute-if-absent', 'supplier', 'method-reference', 'or-else-get'],
  ...['default-method', 'get-or-default', 'stream-find-first', 'stream-concatenation', 'for-each-add'],
  ...['stream-filter', 'stream-to-array', 'function-reference', 'optional-map', 'for-each', 'if-present'],
  ...['wrapper-default-method', 'call-by-reference', 'stream-to-reference'],
]);
