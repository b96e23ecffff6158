import { expect, it } from 'vitest'
import { covers, isExact } from './answers.ts'

const unknown = { kind: 'unknown' }
const known = value => ({ kind: 'known', value })
const partial = (...parts) => ({ kind: 'partial', parts })
const choice = (...options) => ({ kind: 'choice', options })
const list = (...items) => ({ kind: 'list', items })
const object = (fields, isOpen = false) => ({ kind: 'object', fields, isOpen })
const sure = (value, name) => ({ name, value, certain: true })
const unsure = (value, name) => ({ name, value, certain: false })

it.each([
  ['a known value', known('1'), '1', 1],
  ['a gap at the end', partial('a', null), 'a', 'ba'],
  ['ends that may not overlap', partial('ab', null, 'ba'), 'abba', 'aba'],
  ['pieces in order', partial(null, 'a', null, 'b', null), 'xaxbx', 'ba'],
  ['a text without a gap', partial('a', 'b'), 'ab', 'axb'],
  ['a choice', choice(known('a'), partial('b', null)), 'bc', 'c'],
  ['an optional item', list(sure(known('a')), unsure(known('b'))), ['a'], ['b']],
  ['unknown further items', list(unsure(unknown), sure(known('a'))), ['x', 'y', 'a'], ['a', 'x']],
  ['a closed object', object([sure(known(1), 'a')]), { a: 1 }, { a: 1, b: 2 }],
  ['an open object', object([sure(known(1), 'a')], true), { a: 1, b: 2 }, { b: 2 }],
  ['an optional key', object([unsure(known(1), 'a')]), {}, { a: 2 }],
])('tells what is covered by %s', (_, answer, covered, missed) => {
  expect([covers(answer, covered), covers(answer, missed)]).toEqual([true, false])
})

it('calls an answer exact only if it allows the real values and no other', () => {
  const both = choice(known('a'), known('b'))
  expect(isExact(both, ['b', 'a', 'b'])).toBe(true)
  expect(isExact(both, ['a'])).toBe(false)
  expect(isExact(known('a'), ['a', 'b'])).toBe(false)
  expect(isExact(unknown, ['a'])).toBe(false)
  expect(isExact(list(unsure(known('a'))), [['a']])).toBe(false)
})
