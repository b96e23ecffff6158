import { spawnSync } from 'node:child_process'
import { copyFileSync } from 'node:fs'
import { basename, delimiter, join } from 'node:path'
import { expect, it } from 'vitest'
import { pack } from '../support/installed.ts'
import { project, read, repository } from '../support/project.ts'
import { execute, installOnce } from './support/packages.ts'

// Yarn 1 is the strictest: it refuses an install if any package, however deep, demands a newer Node.
it('the packed file installs with the line that the README gives for Yarn 1, and runs', async () => {
  const yarn = await installOnce({ dependencies: { yarn: '1.22.22' } })
  const env = { ...process.env, PATH: [join(yarn, 'node_modules/.bin'), process.env.PATH].join(delimiter) }
  const root = project({ 'package.json': '{}', 'a.js': `useHead({ link: [{ rel: 'preload', href: '/a' }] })` })
  const packed = pack(project({}))
  copyFileSync(packed, join(root, basename(packed)))

  const [, line] = /^\| Yarn 1 \| `(.*?)`/m.exec(read(repository, 'README.md'))
  await execute(line, [], { cwd: root, env, shell: true })

  const { stdout } = spawnSync('yarn', ['--silent', 'unhead', 'audit', '--json'], { cwd: root, env, encoding: 'utf8' })
  expect(JSON.parse(stdout).findings.map(({ ruleId }) => ruleId)).toEqual(['preload-missing-as'])
})
