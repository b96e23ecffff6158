import { join, relative } from 'node:path'
import { ESLint } from 'eslint'
import svelteParser from 'svelte-eslint-parser'
import typescript from 'typescript-eslint'
import vueParser from 'vue-eslint-parser'
import plugin from '../../dist/eslint-plugin.js'
import { repository } from './project.ts'

export const pluginPath = join(repository, 'dist/eslint-plugin.js')

const parsers = [
  { files: ['**/*.jsx'], languageOptions: { parserOptions: { ecmaFeatures: { jsx: true } } } },
  { files: ['**/*.ts', '**/*.tsx'], languageOptions: { parser: typescript.parser } },
  { files: ['**/*.vue'], languageOptions: { parser: vueParser, parserOptions: { parser: typescript.parser } } },
  { files: ['**/*.svelte'], languageOptions: { parser: svelteParser, parserOptions: { parser: typescript.parser } } },
]

/** Real ESLint with the built plugin, and the usual parser for each kind of file. */
export function eslintIn(cwd, configs = [plugin.configs.recommended], { Linter = ESLint, ...options } = {}) {
  return new Linter({ cwd, overrideConfigFile: true, overrideConfig: [...parsers, ...configs], ...options })
}

const suggested = suggestions => (suggestions?.length ? 'unsafe' : null)

/** ESLint's messages in the shape of the command's findings. */
export function asFindings(root, results) {
  return results.flatMap(({ filePath, messages }) =>
    messages.map(({ ruleId, severity, message, line, column, endLine, endColumn, fix, suggestions }) => ({
      ruleId: ruleId?.replace(/^@?unhead\//, ''),
      severity: severity === 2 ? 'error' : 'warning',
      message,
      file: relative(root, filePath).replaceAll('\\', '/'),
      line,
      column,
      endLine,
      endColumn,
      fix: fix ? 'safe' : suggested(suggestions),
    })),
  )
}
