import { expect, it } from 'vitest'
import { parseScript } from '../../src/syntax/script/parse.ts'

it('refuses a script whose tree would take too much memory', () => {
  expect(parseScript(`a = [${'1,'.repeat(400_001)}]`, 'ts').error?.message).toContain('limit of 400000')
})

it('does not count what strings and comments hold', () => {
  const marks = '1,'.repeat(400_001)
  expect(parseScript(`a = '${marks}' // ${marks}`, 'ts').error).toBeUndefined()
})
