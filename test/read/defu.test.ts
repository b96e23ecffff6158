import { defu } from 'defu'
import { expect, it } from 'vitest'
import { findingsIn, ids, script } from '../support/project.ts'

const robots = { meta: [{ name: 'robots', content: 'index, noindex' }] }
const font = { link: [{ rel: 'preload', as: 'font', href: '/f.woff2' }] }
const marked = { title: '<b>Tea</b>' }

it.each([
  [[robots, font]],
  [[{ meta: [{ name: 'twitter:site', content: 'tea' }], ...font }, robots]],
  [[{ title: 'Tea' }, marked, font]],
  [[{ title: null }, marked]],
  [[null, marked, { title: 'Tea' }]],
])('finds in defu(...%j) what it finds in the result of the real one', async inputs => {
  const call = `defu(${inputs.map(input => JSON.stringify(input)).join()})`
  const found = await findingsIn(script(`import defu from 'defu'\nuseHead(${call})`))
  const expected = await findingsIn(script(`useHead(${JSON.stringify(defu(...inputs))})`))
  expect(expected).not.toEqual([])
  expect(ids(found).sort()).toEqual(ids(expected).sort())
})
