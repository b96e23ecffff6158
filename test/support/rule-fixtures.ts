import { cpSync } from 'node:fs'
import { join } from 'node:path'
import { rules } from '../../rules/index.ts'
import { project, repository, stacks } from './project.ts'
import { isPage } from './rules-page.ts'

// ESLint's own parser reports a syntax error before any rule runs.
export const editorRules = rules.filter(({ id, tag, entry, file }) => (tag ?? entry ?? file) && id !== 'parse-error')

function wrapped(code) {
  const forms = { 'a.ts': `${code}\n`, 'a.js': `\uFEFF// Thé 🍵\n${code}\n`.replaceAll('\n', '\r\n') }
  // Types are not JavaScript, and only a module can export.
  if (/\b(?:type|interface) [\w{]|\w: [A-Z]\w* =/.test(code)) delete forms['a.js']
  if (code.includes('</script')) return forms
  const exports = /^export /m.test(code)
  return {
    ...forms,
    'a.vue':
      `<template>\n  <p>Thé 🍵</p>\n</template>\n\n` +
      `<script${exports ? '' : ' setup'} lang="ts">\n${code}\n</script>\n`,
    'a.svelte': `<script${exports ? ' module' : ''} lang="ts">\n${code}\n</script>\n\n<p>Tea</p>\n`,
  }
}

/** A folder of small projects: fixtures/rules, and each example of these rules in every kind of file. */
export function ruleFixtures(wanted = editorRules) {
  const files = wanted.flatMap(({ id, examples }) =>
    [...examples.bad, ...examples.good].flatMap((example, index) => {
      // The move off @vueuse/head spans files, so ESLint only suggests it.
      if (isPage(example) || JSON.stringify(example).includes('@vueuse/head')) return []
      // Copies of a keyed tag in several files are twins, whose fix ESLint only suggests.
      const isCopied = index < examples.bad.length && id !== 'deprecated-prop-hid-vmid'
      const { files = isCopied ? wrapped(example) : { 'a.ts': example }, dependencies = stacks.vue } =
        typeof example === 'string' ? {} : example
      return Object.entries({ 'package.json': JSON.stringify({ type: 'module', dependencies }), ...files }).map(
        ([name, text]) => [`${id}-${index}/${name}`, text],
      )
    }),
  )
  const root = project(Object.fromEntries(files), {})
  cpSync(join(repository, 'fixtures/rules'), join(root, 'fixtures'), { recursive: true })
  return root
}
