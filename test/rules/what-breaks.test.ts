// Each rule that says something breaks at run time is held against the real library here.
import { JSDOM } from 'jsdom'
import { createElement, Fragment } from 'react'
import { renderToString } from 'react-dom/server'
import { Helmet } from 'react-helmet'
import { describe, expect, it, vi } from 'vitest'

for (const level of ['warn', 'info']) vi.spyOn(console, level).mockImplementation(() => {})

// Vue looks for a document when it is loaded.
const { window } = new JSDOM('<!doctype html><html><head></head><body></body></html>')
for (const name of ['window', 'document', 'Element', 'SVGElement']) vi.stubGlobal(name, window[name])
const { computed, createApp, h, nextTick, onMounted, ref, Suspense, watch } = await import('vue')

const VUE = {
  1: async () => {
    const api = await import('unhead-vue-v1')
    return { ...api, tagsOf: head => head.resolveTags() }
  },
  2: async () => ({
    ...(await import('unhead-vue-v2')),
    ...(await import('unhead-vue-v2/client')),
    tagsOf: head => head.resolveTags(),
  }),
  3: async () => {
    const { resolveTags } = await import('unhead/utils')
    return { ...(await import('@unhead/vue')), ...(await import('@unhead/vue/client')), tagsOf: resolveTags }
  },
}

const settle = () => new Promise(resolve => setTimeout(resolve, 5))

/** The description after mounting, after `text` changes, and after unmounting, and whether anything threw. */
async function lifeOf(version, define, prepare = () => {}) {
  const api = await VUE[version]()
  const text = ref('A')
  const head = api.createHead({ document: window.document })
  const shown = ref(true)
  const component = { render: () => null, ...define(api, text) }
  const app = createApp({ render: () => (shown.value ? h(Suspense, () => h(component)) : null) }).use(head)
  let threw = false
  app.config.errorHandler = () => (threw = true)
  app.config.warnHandler = () => {}
  prepare(app, api)
  const description = async () => {
    await settle()
    await nextTick()
    return (await api.tagsOf(head)).find(tag => tag.props.name === 'description')?.props.content ?? '-'
  }
  app.mount(window.document.createElement('div'))
  const steps = [await description()]
  text.value = 'B'
  steps.push(await description())
  shown.value = false
  steps.push(await description())
  return steps.join(' ') + (threw ? ' throws' : '')
}

describe.each([1, 2, 3])('Vue with unhead %i', version => {
  const inSetup = run => lifeOf(version, (api, text) => ({ setup: () => run(api, text) }))

  it('lost-head-context: after an await it throws, or on version 1 leaks', async () => {
    expect(
      await inSetup(async ({ useSeoMeta }) => {
        await Promise.resolve()
        useSeoMeta({ description: 'A' })
      }),
    ).toBe(version === 1 ? 'A A A' : '- - - throws')
  })

  it('lost-head-context: so it does in a watcher, but not in onMounted', async () => {
    expect(
      await inSetup(({ useSeoMeta }, text) => void watch(text, () => useSeoMeta({ description: text.value }))),
    ).toBe(version === 1 ? '- B B' : '- - - throws')
    expect(await inSetup(({ useSeoMeta }) => void onMounted(() => useSeoMeta({ description: 'A' })))).toBe('A A -')
  })

  it('stale-head-value: .value is read once, a getter each time', async () => {
    expect(await inSetup(({ useSeoMeta }, text) => void useSeoMeta({ description: text.value }))).toBe('A A -')
    expect(await inSetup(({ useSeoMeta }, text) => void useSeoMeta({ description: () => text.value }))).toBe('A B -')
  })

  it('ignored-head-input: a whole getter renders nothing, and from version 2 nor does a whole ref', async () => {
    expect(await inSetup(({ useSeoMeta }) => void useSeoMeta(() => ({ description: 'A' })))).toBe('- - -')
    if (version === 1) return
    expect(await inSetup(({ useSeoMeta }) => void useSeoMeta(computed(() => ({ description: 'A' }))))).toBe('- - -')
    expect(await inSetup(({ useSeoMeta }) => void useSeoMeta(ref({ description: 'A' })))).toBe('- - -')
  })

  it('ignored-head-input: the head option needs the mixin, and metaInfo is never read', async () => {
    const input = () => ({ meta: [{ name: 'description', content: 'A' }] })
    const withMixin = (app, { VueHeadMixin }) => app.mixin(VueHeadMixin)
    expect(await lifeOf(version, () => ({ head: input }))).toBe('- - -')
    expect(await lifeOf(version, () => ({ head: input }), withMixin)).toBe('A A -')
    expect(await lifeOf(version, () => ({ metaInfo: input }), withMixin)).toBe('- - -')
  })
})

describe.each([
  [2, 'unhead-v2'],
  [3, 'unhead'],
])('unhead %i', (version, name) => {
  async function render(input, options = {}) {
    const { createHead, renderSSRHead } = await import(`${name}/server`)
    const head = createHead({ disableDefaults: true, ...options })
    head.push(input)
    return (await renderSSRHead(head)).headTags
  }

  it('ignored-head-input: useHead throws without an instance', async () => {
    const { useHead } = await import(name)
    expect(() => useHead({ title: 'Tea' })).toThrow()
  })

  it('removed-hook: which hooks fire', async () => {
    const fired = new Set()
    const hooks = Object.fromEntries(
      ['init', 'tag:normalise', 'dom:renderTag', 'entries:normalize'].map(hook => [hook, () => void fired.add(hook)]),
    )
    const { createHead } = await import(`${name}/client`)
    createHead({ hooks, document: new JSDOM().window.document }).push({ meta: [{ name: 'author', content: 'Tea' }] })
    await settle()
    expect([...fired].sort()).toEqual(
      version === 2 ? ['dom:renderTag', 'entries:normalize', 'init'] : ['entries:normalize'],
    )
  })

  it('async-hook: a change after an await is lost on version 3', async () => {
    const listener = async ({ tags }) => {
      await Promise.resolve()
      tags[0].textContent = 'Changed'
    }
    expect(await render({ title: 'Tea' }, { hooks: { 'tags:resolve': listener } })).toBe(
      `<title>${version === 2 ? 'Changed' : 'Tea'}</title>`,
    )
  })

  it('the missing-plugin rules: params and aliases do nothing without their plugins', async () => {
    const { AliasSortingPlugin, TemplateParamsPlugin } = await import(`${name}/plugins`)
    const params = { title: 'Tea %name', templateParams: { name: 'Shop' } }
    expect(await render(params)).toBe('<title>Tea %name</title>')
    expect(await render(params, { plugins: [TemplateParamsPlugin] })).toBe('<title>Tea Shop</title>')
    const scripts = {
      script: [
        { src: '/b', key: 'b' },
        { src: '/a', tagPriority: 'before:script:b' },
      ],
    }
    expect(await render(scripts)).toMatch(/\/b.*\/a/s)
    expect(await render(scripts, { plugins: [AliasSortingPlugin] })).toMatch(/\/a.*\/b/s)
  })

  it('invalid-input-shape: stray keys and meta without content render nothing', async () => {
    expect(await render({ charset: 'utf-8', description: 'Tea', meta: [{ name: 'author', value: 'Tea' }] })).toBe('')
  })
})

it('ignored-head-input: react-helmet does not render a component child', () => {
  Helmet.canUseDOM = false
  const titleOf = child => {
    renderToString(createElement(Helmet, null, child))
    return Helmet.renderStatic().title.toString()
  }
  expect(titleOf(createElement('title', null, 'Tea'))).toContain('Tea')
  expect(titleOf(createElement(() => createElement('title', null, 'Tea')))).not.toContain('Tea')
})

it('ignored-head-input: what @unhead/react passes over', async () => {
  const [{ Head }, { Helmet: UnheadHelmet }, { createHead, UnheadProvider }] = await Promise.all([
    import('@unhead/react'),
    import('@unhead/react/helmet'),
    import('@unhead/react/server'),
  ])
  const rendered = async (...element) => {
    const head = createHead({ disableDefaults: true })
    // With a window around, the components would wait for an effect.
    vi.stubGlobal('window', undefined)
    renderToString(createElement(UnheadProvider, { value: head }, createElement(...element)))
    vi.stubGlobal('window', window)
    const { headTags, htmlAttrs } = await head.render()
    return headTags + htmlAttrs
  }
  const title = createElement('title', null, 'Tea')
  for (const container of [Head, UnheadHelmet])
    expect(await rendered(container, null, title)).toBe('<title>Tea</title>')
  expect(await rendered(Head, { title: 'Tea' }, createElement('html', { lang: 'en' }))).toBe('')
  expect(await rendered(UnheadHelmet, null, createElement(Fragment, null, title))).toBe('')
})
