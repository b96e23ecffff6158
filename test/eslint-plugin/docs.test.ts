import { writeFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { ESLint } from 'eslint'
import { expect, it } from 'vitest'
import { asFindings } from '../support/eslint.ts'
import { project, read, repository } from '../support/project.ts'

const PRELOAD = `<link rel="preload" href="/tea.avif" />`
const call = `const href: string = '/tea.avif'\nuseHead({ link: [{ rel: 'preload', href }] })`
const vue = code => `<script setup lang="ts">\n${code}\n</script>\n<template><p /></template>\n`
const jsx = props => `import { Head } from '@unhead/react'\nexport default (${props}) => <Head>${PRELOAD}</Head>`
const imported = `import { useHead } from '@unhead/vue'\n`

/** By heading: the dependencies of a project, and files that have one fault each. */
const PROJECTS = {
  Nuxt: [{ nuxt: '^4.1.0' }, { 'app/app.vue': vue(call), 'app/plugins/head.ts': call }],
  'Vue with TypeScript': [{ '@unhead/vue': '^3.0.0' }, { 'App.vue': vue(imported + call), 'head.ts': imported + call }],
  Svelte: [
    { svelte: '^5.0.0' },
    { 'App.svelte': `<script lang="ts">let cups: number</script>\n<svelte:head>${PRELOAD}</svelte:head>` },
  ],
  React: [
    { react: '^19.0.0', '@unhead/react': '^3.0.0' },
    { 'A.jsx': jsx('props'), 'B.tsx': jsx('props: object') },
  ],
  "Coming from unhead's own plugin": [
    { '@unhead/vue': '^3.0.0' },
    { 'a.js': `${imported}useHead({ link: [{ rel: 'preload', href: '/tea.avif' }] })` },
  ],
}

const blocks = read(repository, 'docs/eslint.md')
  .split(/^#+ /m)
  .flatMap(section => [...section.matchAll(/```js\n([^]*?)```/g)].map(([, code]) => [section.split('\n')[0], code]))

// The project has no packages of its own, so the config's imports are pointed at those of this repository.
const { resolve } = createRequire(join(repository, 'package.json'))
const withOurPackages = code => code.replace(/(?<=from ')[^']+/g, name => pathToFileURL(resolve(name)).href)

it('has a project for each config in the docs', () => {
  expect(blocks.map(([heading]) => heading)).toEqual(Object.keys(PROJECTS))
})

it.each(blocks)('the config under "%s" finds the fault in each file', async (heading, code) => {
  const [dependencies, files] = PROJECTS[heading]
  const root = project(files, dependencies)
  writeFileSync(join(root, 'eslint.config.mjs'), withOurPackages(code))
  const found = asFindings(root, await new ESLint({ cwd: root }).lintFiles('.'))
  expect(found.map(({ file, ruleId, message }) => `${file} ${ruleId ?? message}`).sort()).toEqual(
    Object.keys(files).map(file => `${file} preload-missing-as`),
  )
})
