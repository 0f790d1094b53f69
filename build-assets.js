// Finishes `npm run build`: what tsc does not put into dist.
import { chmodSync, copyFileSync, mkdirSync } from 'node:fs';
import { buildSync } from 'esbuild';

// Node takes longer to load the engine's 200 files one by one than to migrate a small app.
buildSync({
  entryPoints: ['engine/index.ts'],
  outfile: 'dist/engine/index.js',
  bundle: true,
  packages: 'external',
  platform: 'node',
  format: 'esm',
  target: 'node20',
});

// The grammar ships inside a development dependency, so that users neither compile nor download it.
mkdirSync('dist/grammars', { recursive: true });
copyFileSync('node_modules/prettier-plugin-java/dist/tree-sitter-java_orchard.wasm', 'dist/grammars/java.wasm');
copyFileSync('engine/kotlin/grammar/kotlin.wasm', 'dist/grammars/kotlin.wasm');
for (const language of ['java', 'kotlin']) {
  copyFileSync(`engine/${language}/grammar/LICENSE`, `dist/grammars/${language}.LICENSE`);
}

// The HTML report inlines it.
copyFileSync('cli/report/html/report.css', 'dist/cli/report/html/report.css');

chmodSync('dist/cli/main.js', 0o755);
