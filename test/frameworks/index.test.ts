import { readdirSync } from 'node:fs'
import { join } from 'node:path'
import { expect, it } from 'vitest'
import { fixture, repository } from '../support/project.ts'

it('has a fixture and a test of its name for each framework', () => {
  const entries = readdirSync(join(repository, 'src/frameworks'), { withFileTypes: true })
  const names = entries.filter(entry => entry.isDirectory()).map(({ name }) => name)
  const tests = readdirSync(join(repository, 'test/frameworks'))

  expect(readdirSync(fixture('frameworks')).sort()).toEqual(names.sort())
  expect(names.filter(name => !tests.includes(`${name}.test.ts`))).toEqual([])
})
