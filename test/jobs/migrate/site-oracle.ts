import { compileScript, parse } from '@vue/compiler-sfc'
import { JSDOM } from 'jsdom'
import { createRenderer, createSSRApp, h } from 'vue'
import { renderToString } from 'vue/server-renderer'
import { execute, load, tagsIn } from './oracle.ts'

const parser = new new JSDOM().window.DOMParser()

// Only the head is under test, so the app's own elements go nowhere.
const nothing = () => {}
const node = () => ({})
const { createApp: createBrowserApp } = createRenderer({
  createElement: node,
  createText: node,
  createComment: node,
  insert: nothing,
  patchProp: nothing,
  parentNode: nothing,
  nextSibling: nothing,
})

const scripts = new Map()

/** A component as a module that `execute` can run, where `import.meta` and the site's config are globals. */
function scriptOf(sfc) {
  if (!scripts.has(sfc)) {
    const { content } = compileScript(parse(sfc).descriptor, { id: 'site', inlineTemplate: true })
    scripts.set(sfc, content.replaceAll('import.meta', 'importMeta').replace(/^import .* from '.\/site'$/m, ''))
  }
  return scripts.get(sfc)
}

/** The app around the layout around the page. Nuxt is stood in for by its auto-imports and its use of `app.head`. */
function rootOf(parts, { version, nuxt }, props) {
  const server = props.side === 'server'
  const { useHead, useSeoMeta, useServerHead, useServerSeoMeta } = load('@unhead/vue', version)
  const config = execute(parts.config, version, { defineNuxtConfig: options => options })
  const autoImports = {
    useHead,
    useSeoMeta,
    useServerHead: server ? useServerHead : nothing,
    useServerSeoMeta: server ? useServerSeoMeta : nothing,
  }
  // Vite has no `import.meta.server`, so a guard that uses it there never passes.
  const globals = nuxt
    ? { ...autoImports, importMeta: { server, client: !server, env: { SSR: server } } }
    : { siteHead: config.siteHead, importMeta: { env: { SSR: server } } }
  const component = sfc => execute(scriptOf(sfc), version, globals).default
  const [layout, page] = [component(parts.layout), component(parts.page)]
  const content = () => h(layout, props, () => h(page, props))
  if (!nuxt) return { render: () => h(component(parts.app), null, content) }
  return {
    setup() {
      useHead(config.default.app.head)
      return content
    },
  }
}

const pluginsOf = ({ version, legacy }) => (legacy ? [load('@unhead/vue/plugins', version).DeprecationsPlugin] : [])

async function serve(parts, stack, text) {
  const { version } = stack
  const head =
    version === 1
      ? load('@unhead/vue', 1).createServerHead()
      : load('@unhead/vue/server', version).createHead({ disableDefaults: true, plugins: pluginsOf(stack) })
  await renderToString(createSSRApp(rootOf(parts, stack, { text, side: 'server' })).use(head))
  const { headTags } = await load(version === 1 ? '@unhead/ssr' : 'unhead/server', version).renderSSRHead(head)
  return headTags
}

async function hydrate(served, parts, stack, text) {
  const { version } = stack
  const document = parser.parseFromString(`<!doctype html><head>${served}</head>`, 'text/html')
  const { createHead, renderDOMHead } = load(version === 1 ? '@unhead/vue' : '@unhead/vue/client', version)
  const head = createHead({ document, plugins: pluginsOf(stack) })
  createBrowserApp(rootOf(parts, stack, { text, side: 'browser' }))
    .use(head)
    .mount({})
  // unhead 1 exports no way to write the page at once, but says when it has.
  await (version === 1 ? new Promise(done => head.hooks.hook('dom:rendered', done)) : renderDOMHead(head))
  return document.head.innerHTML
}

/** The tags by what they are about, such as `meta name="author"`. Ids and unhead's own payload are left out. */
function bySubject(reader, html) {
  const subjects = {}
  for (const tag of tagsIn(html).filter(line => !line.includes('unhead:payload'))) {
    const naming = tag.match(/ (?:name|property|http-equiv|itemprop|rel)="[^"]*"/g) ?? []
    const subject = `${reader}: ${tag.match(/\w+/)[0]}${naming.join('')}`
    subjects[subject] = [...(subjects[subject] ?? []), tag.replace(/ (?:hid|vmid)="[^"]*"/g, '')]
  }
  return subjects
}

/** What a crawler is sent, and what a browser has after hydration, when the components are given that text. */
export async function headsOf(parts, stack, text) {
  const served = await serve(parts, stack, text)
  return { ...bySubject('served', served), ...bySubject('browser', await hydrate(served, parts, stack, text)) }
}
