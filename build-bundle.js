// Node takes longer to load and compile the engine's files than to migrate a small app. So the driver and the engine
// become one script, with V8's compiled code beside it.
import { readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { pathToFileURL } from 'node:url';
import { setFlagsFromString } from 'node:v8';
import { Script } from 'node:vm';
import { buildSync } from 'esbuild';

const folder = 'dist/cli/driver';

export function bundleDriver() {
  const source = scriptText();
  setFlagsFromString('--no-lazy');
  const script = new Script(source);
  setFlagsFromString('--lazy');
  writeFileSync(`${folder}/bundle.js`, source);
  writeFileSync(`${folder}/bundle.cache`, script.createCachedData());

  const url = pathToFileURL(`${folder}/index.js`).href;
  const exported = script.runInThisContext()(createRequire(url), url);
  writeFileSync(`${folder}/index.js`, loaderText(Object.keys(exported)));
}

function scriptText() {
  const { dependencies } = JSON.parse(readFileSync('package.json', 'utf8'));
  const { outputFiles } = buildSync({
    entryPoints: ['cli/driver/index.ts'],
    write: false,
    bundle: true,
    // tree-sitter has one state for all who import it. The bundle has its own, so that a program may use both.
    external: Object.keys(dependencies).filter((name) => name !== 'web-tree-sitter'),
    platform: 'node',
    format: 'cjs',
    target: 'node20',
    define: { 'import.meta.url': 'moduleUrl' },
  });
  // A script has no `import()`. tree-sitter calls it for two of Node's own modules.
  const body = outputFiles[0].text.replaceAll('await import("', 'await importModule("');
  return `(function (require, moduleUrl) {
'use strict';
const [module, importModule] = [{}, require];
${body}
return module.exports;
})`;
}

/** V8 passes over code that another release compiled, and then compiles the script itself. */
function loaderText(names) {
  return `import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';
import { Script } from 'node:vm';

const filename = fileURLToPath(new URL('bundle.js', import.meta.url));
const cachedData = readFileSync(new URL('bundle.cache', import.meta.url));
const run = new Script(readFileSync(filename, 'utf8'), { filename, cachedData }).runInThisContext();

export const { ${names.join(', ')} } = run(createRequire(import.meta.url), import.meta.url);
`;
}
