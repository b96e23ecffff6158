import fc from 'fast-check'
import { JSDOM } from 'jsdom'
import { useHead, useSeoMeta } from 'unhead'
import { TemplateParamsPlugin } from 'unhead/plugins'
import { createHead } from 'unhead/server'
import { describe, expect, it } from 'vitest'
import { project, run, sfc, stacks } from '../../support/project.ts'
import { reportOf, seo } from '../../support/routes.ts'

describe('the command', () => {
  const files = {
    'app.vue': seo(`{ title: 'Shop' }`, '<NuxtPage />'),
    'pages/tea/[id].vue': seo(`{ title: 'Tea\\u001b[2J' }`),
    'pages/tea/new.vue': sfc(''),
    'pages/[...all].vue': sfc(''),
  }

  it.each(['/tea/:id', 'tea/[id]', '/tea/7?a=1', 'pages/tea/[id].vue'])(
    'prints the whole head of %s, with what each tag overrode',
    name => {
      const { stdout, status } = run(project(files, stacks.nuxt), ['routes', name])
      expect(stdout).toContain(
        '<title>Tea\\u001b[2J</title>\n    pages/tea/[id].vue:2\n    overrides <title>Shop</title> of app.vue:2',
      )
      expect([status, stdout.includes('/tea/new')]).toEqual([0, false])
    },
  )

  it('says so when there are no routes, or none of that name', () => {
    expect(run(project({ 'a.ts': '' }), ['routes'])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('No routes found'),
    })
    expect(run(project({ 'pages/about.vue': sfc('') }, stacks.nuxt), ['routes', '/abuot'])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('Did you mean "/about"'),
    })
  })
})

it('dedupes and templates as unhead does', async () => {
  const text = fc.constantFrom('A', 'B', 'C %site')
  const options = { requiredKeys: [] }
  const priority = fc.record(
    { tagPriority: fc.constantFrom('critical', 'high', 'low', 50), key: fc.constantFrom('k') },
    options,
  )
  const meta = fc
    .tuple(
      fc.constantFrom({ name: 'description' }, { name: 'author' }, { property: 'og:image' }),
      fc.oneof(text, fc.constantFrom(null, undefined)),
      priority,
    )
    .map(([id, content, rest]) => ({ ...id, content, ...rest }))
  const titles = {
    title: fc.oneof(text, fc.constant(undefined)),
    titleTemplate: fc.constantFrom('%s | Shop', '%s %separator %site', null, 'Fixed'),
  }
  const call = fc.oneof(
    fc.tuple(
      fc.constant('useHead'),
      fc.record(
        {
          ...titles,
          meta: fc.array(meta, { maxLength: 3 }),
          link: text.map(href => [{ rel: 'canonical', href: href[0] }]),
        },
        options,
      ),
    ),
    fc.tuple(
      fc.constant('useSeoMeta'),
      fc.record(
        {
          ...titles,
          description: fc.oneof(text, fc.constantFrom(null, undefined)),
          ogImage: fc.array(text, { minLength: 1, maxLength: 2 }),
        },
        options,
      ),
    ),
  )
  const cases = fc
    .sample(fc.array(call, { minLength: 1, maxLength: 4 }), { seed: 7, numRuns: 300 })
    .map(calls => [['useHead', { templateParams: { site: 'Shop' } }], ...calls])
  const source = input =>
    JSON.stringify(input, (_, value) => (value === undefined ? '<undefined>' : value)).replaceAll(
      '"<undefined>"',
      'undefined',
    )
  const { routes } = await reportOf(
    Object.fromEntries(
      cases.map((calls, index) => [
        `pages/p${index}.vue`,
        sfc(calls.map(([api, input]) => `${api}(${source(input)})`).join('\n')),
      ]),
    ),
  )
  const parser = new new JSDOM().window.DOMParser()

  for (const [index, calls] of cases.entries()) {
    const head = createHead({ disableDefaults: true, plugins: [TemplateParamsPlugin] })
    for (const [api, input] of calls) ({ useHead, useSeoMeta })[api](head, structuredClone(input))
    const rendered = [...parser.parseFromString(head.render().headTags, 'text/html').head.children].map(element =>
      [
        element.localName,
        ...['name', 'property', 'content', 'href'].map(name => element.getAttribute(name)),
        element.textContent.trim(),
      ]
        .filter(Boolean)
        .join(' '),
    )
    const composed = routes
      .find(({ route }) => route === `/p${index}`)
      .tags.filter(tag => tag.through?.name !== 'Nuxt')
      .map(({ tag, attributes: { name, property, content, href, textContent } }) =>
        [tag, name, property, content, href, textContent?.trim()].filter(Boolean).join(' '),
      )
    expect(composed.sort(), source(calls)).toEqual(rendered.sort())
  }
})
