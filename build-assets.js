// Finishes `npm run build`: what tsc does not put into dist.
import { chmodSync, copyFileSync, cpSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { bundleDriver } from './build-bundle.js';

bundleDriver();

copyFileSync('node_modules/web-tree-sitter/web-tree-sitter.wasm', 'dist/cli/driver/web-tree-sitter.wasm');
copyFileSync('node_modules/web-tree-sitter/LICENSE', 'dist/cli/driver/web-tree-sitter.LICENSE');

// The package's `exports` name this path, and so may programs that load the API from a clone.
for (const extension of ['js', 'd.ts']) {
  writeFileSync(`dist/engine/index.${extension}`, "export * from '../cli/driver/index.js';\n");
}

// The grammar ships inside a development dependency, so that users neither compile nor download it.
mkdirSync('dist/grammars', { recursive: true });
copyFileSync('node_modules/prettier-plugin-java/dist/tree-sitter-java_orchard.wasm', 'dist/grammars/java.wasm');
copyFileSync('engine/read/kotlin/grammar/kotlin.wasm', 'dist/grammars/kotlin.wasm');
for (const language of ['java', 'kotlin']) {
  copyFileSync(`engine/read/${language}/grammar/LICENSE`, `dist/grammars/${language}.LICENSE`);
}

// The cross-check compiles these with the user's JDK. A source that is gone must not stay behind.
rmSync('dist/engine/cross-check/java', { recursive: true, force: true });
cpSync('engine/cross-check/java', 'dist/engine/cross-check/java', { recursive: true });

// The HTML report inlines it.
copyFileSync('cli/report/html/report.css', 'dist/cli/report/html/report.css');

chmodSync('dist/cli/main.js', 0o755);
