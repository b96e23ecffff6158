import { createStreamableHead, renderSSRHeadShell, renderSSRHeadSuspenseChunk } from 'unhead/stream/server'
import { expect, it } from 'vitest'
import { streamedReports, TEMPLATE } from '../support/streaming.ts'

const ID = 'streamed-tag-hidden-from-bots'

function hiddenBy(code, rules) {
  const streamed = `renderSSRHeadShell(head, template); ${code}; renderSSRHeadSuspenseChunk(head)`
  const reports = streamedReports(streamed, rules).filter(({ id }) => id === ID)
  return reports.map(({ message }) => message.split(' ')[0])
}

it('unhead sends a late tag as a script only', () => {
  const { head } = createStreamableHead()
  renderSSRHeadShell(head, TEMPLATE)
  head.push({ meta: [{ name: 'description', content: 'Tea' }] })
  expect(renderSSRHeadSuspenseChunk(head)).toMatch(/^window\.[^<]*"description"[^<]*$/)
})

it.each([
  [`useSeoMeta(head, { title: 'Tea', ogImage: '/a.png', themeColor: 'red' })`, ['<title>', 'og:image']],
  [`head.push({ link: [{ rel: 'canonical', href: '/' }, { rel: 'icon', href: '/a.png' }] })`, ['canonical']],
  [`head.push({ script: [{ src: '/a.js' }], meta: [{ name: 'robots', content: null }] })`, []],
])('after the shell, %s hides %j', (code, hidden) => {
  expect(hiddenBy(code)).toEqual(hidden)
})

it('can be turned off', () => {
  expect(hiddenBy(`head.push({ title: 'Tea' })`, { [ID]: 'off' })).toEqual([])
})
