import js from '@eslint/js'
import { defineConfig } from 'eslint/config'
import typescript from 'typescript-eslint'
import imports from './.ci/import-rules.js'

/** From the top down. A file imports from its own layer and from those below. */
const LAYERS = [
  ['src/cli', 'eslint-plugin/', 'src/runtime/', 'src/index.ts'],
  ['src/report/'],
  ['src/jobs/'],
  ['src/engine/', 'src/fix/'],
  ['src/frameworks/'],
  ['src/project/'],
  ['src/read/'],
  ['src/interpret/'],
  ['src/syntax/'],
  ['src/files/', 'rules/'],
  ['src/model/'],
]
// An expression holds calls, names and objects, and each of those holds expressions.
const INTERPRETER = 'src/interpret/'

const askForFact = selector => ({ selector, message: 'Ask the stack for a fact instead of testing a framework.' })
const FRAMEWORK_NAME =
  ':matches([name="framework"], [property.name="framework"], [expression.property.name="framework"])'
// `../frameworks/nuxt/index.ts`, but not `../frameworks/index.ts`. A selector cannot hold a slash.
const FRAMEWORK_FOLDER = String.raw`/frameworks\x2F.+\x2F/`
const NO_SINGLE_FRAMEWORK = [
  askForFact(`BinaryExpression[operator=/^[=!]==?$/] > ${FRAMEWORK_NAME}`),
  askForFact(`SwitchStatement > ${FRAMEWORK_NAME}`),
  askForFact(`CallExpression[callee.property.name=/^(includes|has|test)$/] > ${FRAMEWORK_NAME}`),
  { selector: `[source.value=${FRAMEWORK_FOLDER}]`, message: 'Reach a framework through src/frameworks/index.ts.' },
]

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
      // The formatter does not break strings, patterns or comments.
      'max-len': ['error', 120],
      'no-nested-ternary': 'error',
      '@typescript-eslint/consistent-type-imports': ['error', { disallowTypeAnnotations: false }],
    },
  },
  {
    files: ['src/**', 'rules/**', 'eslint-plugin/**'],
    plugins: { imports },
    rules: { 'imports/layers': ['error', LAYERS], 'imports/no-cycle': ['error', INTERPRETER] },
  },
  {
    files: ['src/**', 'rules/**', 'eslint-plugin/**'],
    ignores: ['src/frameworks/**'],
    rules: { 'no-restricted-syntax': ['error', ...NO_SINGLE_FRAMEWORK] },
  },
  { files: ['src/model/**'], rules: onlyImports('^(?!\\.)', 'The model imports nothing.') },
  { files: ['rules/*/**'], rules: onlyImports('^(?!\\.\\./\\.\\./src/model/)', 'A rule imports the model only.') },
)
