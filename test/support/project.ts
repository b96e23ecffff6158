import { spawnSync } from 'node:child_process'
import { mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { onTestFinished } from 'vitest'
import { audit } from '../../src/index.ts'

export const repository = fileURLToPath(new URL('../..', import.meta.url))
export const command = join(repository, 'dist/cli.cjs')
export const fixture = name => join(repository, 'fixtures', name)

export const stacks = {
  vue: { vue: '^3.5.0', '@unhead/vue': '^3.5.0' },
  vueOnV2: { vue: '^3.5.0', '@unhead/vue': '^2.1.0' },
  vueOnV1: { vue: '^3.5.0', '@unhead/vue': '^1.11.0' },
  core: { unhead: '^3.5.0' },
  nuxt: { nuxt: '^4.1.0' },
  nuxt2: { nuxt: '^2.17.0' },
  react: { react: '^19.0.0', '@unhead/react': '^3.3.0' },
  helmet: { react: '^18.0.0', 'react-helmet': '^6.1.0' },
  svelte: { svelte: '^5.0.0', '@sveltejs/kit': '^2.0.0' },
}

export function writeFiles(root, files) {
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(root, name)), { recursive: true })
    writeFileSync(join(root, name), content)
  }
}

/** Writes a project to a temporary folder that is removed when the test ends. */
export function project(files, dependencies = stacks.vue) {
  const root = realpathSync(mkdtempSync(join(tmpdir(), 'unhead-lint-')))
  onTestFinished(() => rmSync(root, { recursive: true, force: true }))
  writeFiles(root, { 'package.json': JSON.stringify({ type: 'module', dependencies }), ...files })
  return root
}

/** Runs the built command. */
export function run(cwd, args, options = {}) {
  const env = { ...process.env, NO_COLOR: '1', ...options.env }
  const { status, stdout, stderr } = spawnSync(process.execPath, [command, ...args], {
    cwd,
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
    ...options,
    env,
  })
  return { status, stdout, stderr }
}

export const read = (root, name) => readFileSync(join(root, name), 'utf8')

export const script = code => ({ 'a.ts': `import { useHead, useSeoMeta } from '@unhead/vue'\n${code}\n` })
export const sfc = (code, template = '<div />') =>
  `<script setup lang="ts">\n${code}\n</script>\n<template>\n${template}\n</template>\n`

/** Each finding as `rule: the text that it marks`, so that a test asserts the whole set and every position. */
export function marked(root, findings) {
  return findings.map(({ ruleId, file, line, column, endLine, endColumn }) => {
    const text = read(root, file).split(/\r?\n/)[line - 1]
    return `${ruleId}: ${text.slice(column - 1, endLine === line ? endColumn - 1 : undefined) || file}`
  })
}

export async function findingsIn(files, dependencies) {
  const root = project(files, dependencies)
  return marked(root, (await audit({ cwd: root })).findings)
}

/** The rules of findings that `marked` has spelled. */
export const ids = findings => findings.map(finding => finding.split(':')[0])
