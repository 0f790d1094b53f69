import type { BuildCodemod } from '../spelling/codemod.js';
import { buildFiles } from './build-files.js';
import { buildPatterns } from './build-patterns.js';
import { compilerPlugin } from './compiler-plugin.js';
import { generatedAdapters } from './generated-adapters.js';
import { javaLevel } from './java-level.js';
import { proguardRules } from './proguard-rules.js';

export const buildCodemods: readonly BuildCodemod[] = [
  buildFiles,
  compilerPlugin,
  javaLevel,
  generatedAdapters,
  proguardRules,
  buildPatterns,
];
