import type { BuildPlan } from '../engine/build/plan-build.js';
import type { Codemod } from './codemod.js';

export const buildCodemods: readonly Codemod<{ readonly build: BuildPlan }>[] = [];
