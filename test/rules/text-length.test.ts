import { expect, it } from 'vitest'
import { project, run } from '../support/project.ts'
import { page, TITLE } from '../support/site.ts'

it.each([
  ['Vietnamese', 'ệ'],
  ['Korean', '차'],
  ['Yoruba', 'ẹ́'],
])('title-length counts a decomposed letter of %s once', (_, letter) => {
  const titled = length => page().replace(TITLE, letter.normalize('NFD').repeat(length))
  const { stdout } = run(project({ 'fits.html': titled(55), 'long.html': titled(80) }), ['validate-html', '--json'])
  expect(JSON.parse(stdout).map(({ rules }) => rules.some(({ id }) => id === 'title-length'))).toEqual([false, true])
})
