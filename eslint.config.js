import js from '@eslint/js';
import typescript from 'typescript-eslint';

export default typescript.config(
  { ignores: ['dist', 'fixtures', 'snapshots'] },
  js.configs.recommended,
  typescript.configs.recommended,
  {
    files: ['cli/**', 'codemods/**', 'engine/**'],
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
);
