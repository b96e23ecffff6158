import { JSDOM } from 'jsdom'
import * as client2 from 'unhead-v2/client'
import * as plugins2 from 'unhead-v2/plugins'
import * as server2 from 'unhead-v2/server'
import * as client3 from 'unhead/client'
import * as plugins3 from 'unhead/plugins'
import * as server3 from 'unhead/server'
import { describe, expect, it, onTestFinished, vi } from 'vitest'
import { LintPlugin } from '../../dist/runtime.js'
import { DESCRIPTION, TITLE } from '../support/site.ts'

const BASE = { title: TITLE, meta: [{ name: 'description', content: DESCRIPTION }] }

function spyOnWarnings() {
  const spy = vi.spyOn(console, 'warn').mockImplementation(() => {})
  onTestFinished(() => spy.mockRestore())
  return () => spy.mock.calls.flat()
}

describe.each([
  [2, server2, client2, plugins2],
  [3, server3, client3, plugins3],
])('on unhead %i', (_, server, client, { TemplateParamsPlugin }) => {
  async function render(input, rules) {
    const reports = []
    const head = server.createHead({
      plugins: [LintPlugin({ rules, onReport: found => reports.push(...found) }), TemplateParamsPlugin],
    })
    head.push(BASE)
    head.push(input)
    return { html: await server.renderSSRHead(head), reports }
  }
  const ids = async (...args) => (await render(...args)).reports.map(({ id, severity }) => `${severity} ${id}`)

  it('reports with the tag at fault, and changes nothing', async () => {
    const input = { link: [{ rel: 'preload', href: '/a.css', tagPriority: 50 }] }
    const { reports, html } = await render(input)
    expect(reports).toMatchObject([
      { id: 'numeric-tag-priority', severity: 'info' },
      { id: 'preload-missing-as', severity: 'warn', tag: { tag: 'link', props: { href: '/a.css' } } },
    ])
    const plain = server.createHead({ plugins: [TemplateParamsPlugin] })
    plain.push(BASE)
    plain.push(input)
    expect(html).toEqual(await server.renderSSRHead(plain))
  })

  it('sees tags as they render', async () => {
    const jsonLd = { type: 'application/ld+json', innerHTML: '{"price": %price}', processTemplateParams: true }
    expect(
      await ids({
        titleTemplate: '%s | %name',
        templateParams: { name: 'Shop', price: '4' },
        htmlAttrs: { class: 'a' },
        script: [jsonLd, { src: '/a.js', tagPosition: 'bodyClose' }],
      }),
    ).toEqual([])
    expect(await ids({ titleTemplate: '%s | %name' })).toEqual(['warn unresolved-template-param'])
    expect(await ids({ meta: [{ name: 'description', content: null }] })).toEqual(['warn missing-description'])
    expect(await ids({ style: [{ innerHTML: 'a'.repeat(1_100_000) }] })).toEqual([
      'info head-beyond-crawler-limit',
      'info inline-style-size',
      'warn meta-beyond-1mb',
      'info large-inline-content-without-key',
    ])
  })

  it('takes levels and options', async () => {
    expect(
      await ids(
        { script: [{ src: '/a.js' }] },
        { 'render-blocking-script': 'off', 'title-length': ['warn', { max: 20 }] },
      ),
    ).toEqual(['warn title-length'])
  })

  it('prints each finding once in a client, however often the head changes', async () => {
    const warnings = spyOnWarnings()
    const { document } = new JSDOM().window
    const head = client.createHead({ document, plugins: [LintPlugin()] })
    for (const input of [
      { ...BASE, link: [{ rel: 'canonical', href: '/a\u001B' }] },
      { htmlAttrs: { class: 'dark' } },
    ]) {
      head.push(input)
      await client.renderDOMHead(head, { document })
      await vi.waitFor(() => expect(document.title).toBe(TITLE))
    }
    await vi.waitFor(() => expect(document.documentElement.className).toBe('dark'))
    expect(warnings()).toEqual([expect.stringMatching(/^\[unhead-lint\] .*"\/a\uFFFD".*\(non-absolute-canonical\)$/)])
  })
})

it('warns of a wrong setting without stopping the app', () => {
  const warnings = spyOnWarnings()
  LintPlugin({ rules: { 'missing-titel': 'warn', 'missing-title': 'loud', 'streamed-tag-hidden-from-bots': 'off' } })
  expect(warnings()).toEqual([
    expect.stringMatching(/no rule "missing-titel".*missing-title/),
    expect.stringContaining('level of "missing-title"'),
  ])
})
