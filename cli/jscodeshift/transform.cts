// The file to give jscodeshift, which loads it with `require`, and through Babel unless told not to.
import type { Transform } from './runner.js' with { 'resolution-mode': 'import' };

// Out of Babel's sight: where its preset-env is installed it turns `import()` into `require`, which cannot load the tool.
const load = new Function('path', 'return import(path)') as (path: string) => Promise<{ migrateOnce: Transform }>;

const transform: Transform = async (...args) => (await load('./migrate-once.js')).migrateOnce(...args);

export = transform;
