import { spawnSync } from 'node:child_process'
import { cpSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs'
import module from 'node:module'
import { join } from 'node:path'
import { expect, it } from 'vitest'
import { project, repository } from '../support/project.ts'

it('gives one report with no compiled code, with its own, and with a damaged or stale cache', () => {
  const copy = project({}, {})
  const chunks = join(copy, 'dist/cli')
  cpSync(join(repository, 'dist'), join(copy, 'dist'), { recursive: true, filter: path => !path.endsWith('.v8') })
  symlinkSync(join(repository, 'node_modules'), join(copy, 'node_modules'))
  const args = [join(copy, 'dist/cli.cjs'), 'audit', '--cwd', join(repository, 'fixtures/demo')]
  const report = () => spawnSync(process.execPath, args, { encoding: 'utf8' }).stdout

  const first = report()
  const caches = readdirSync(chunks).filter(name => name.endsWith('.v8'))
  expect(first).toContain('non-absolute-og-url')
  expect(caches.length > 0).toBe(!module.enableCompileCache)
  expect(report()).toBe(first)

  for (const name of caches) writeFileSync(join(chunks, name), 'not compiled code')
  expect(report()).toBe(first)

  // V8 accepts both of these by itself: it checks the header, and the length of the source.
  for (const name of caches) writeFileSync(join(chunks, name), readFileSync(join(chunks, name)).fill(0xff, 100, 5000))
  expect(report()).toBe(first)

  for (const name of readdirSync(chunks).filter(name => name.endsWith('.cjs'))) {
    const code = readFileSync(join(chunks, name), 'latin1')
    writeFileSync(join(chunks, name), code.replaceAll('non-absolute-og-url', 'non-absolute-og-uri'), 'latin1')
  }
  expect(report()).toBe(first.replaceAll('non-absolute-og-url', 'non-absolute-og-uri'))
})
