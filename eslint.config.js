import js from '@eslint/js'
import { defineConfig } from 'eslint/config'
import typescript from 'typescript-eslint'

const onlyImports = (regex, message) => ({
  'no-restricted-imports': ['error', { patterns: [{ regex, message }] }],
  'no-restricted-globals': ['error', 'process', 'Buffer', 'require', 'fetch'],
})

export default defineConfig(
  { ignores: ['dist', 'fixtures'] },
  js.configs.recommended,
  typescript.configs.strict,
  {
    languageOptions: {
      globals: { process: 'readonly', console: 'readonly', URL: 'readonly', performance: 'readonly' },
    },
    rules: {
      '@typescript-eslint/consistent-type-imports': ['error', { disallowTypeAnnotations: false }],
    },
  },
  { files: ['src/model/**'], rules: onlyImports('^(?!\\./)', 'The model imports nothing.') },
  { files: ['rules/*/**'], rules: onlyImports('^(?!\\.\\./\\.\\./src/model/)', 'A rule imports the model only.') },
)
