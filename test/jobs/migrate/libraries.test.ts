import { describe, expect, it } from 'vitest'
import { marked, read, repository, run, stacks } from '../../support/project.ts'
import { execute, load, migrate, renderComponent, require, tagsOf, typeErrors } from './oracle.ts'

describe('--from react-helmet', () => {
  const { createElement } = require('react')
  const { renderToString } = require('react-dom/server')
  const page = (jsx, imported = '{ Helmet }') =>
    `import ${imported} from 'react-helmet'\nconst theme = String(Math.E)\nexport const Page = () => ${jsx}\n`

  function before(code) {
    renderToString(createElement(execute(code, 3).Page))
    const parts = require('react-helmet').Helmet.renderStatic()
    const headTags = ['title', 'base', 'meta', 'link', 'script', 'style', 'noscript']
      .map(name => parts[name].toString())
      .join('')
    return tagsOf({
      headTags,
      bodyTags: '',
      bodyTagsOpen: '',
      htmlAttrs: parts.htmlAttributes,
      bodyAttrs: parts.bodyAttributes,
    })
      .filter(tag => tag !== '<title>')
      .sort()
  }

  function after(code) {
    const { createHead, renderSSRHead, UnheadProvider } = load('@unhead/react/server', 3)
    const head = createHead({ disableDefaults: true })
    renderToString(createElement(UnheadProvider, { value: head }, createElement(execute(code, 3).Page)))
    return tagsOf(renderSSRHead(head)).sort()
  }

  it('renders the same tags afterwards', () => {
    const pages = [
      page('<Helmet title="Tea" titleTemplate="%s | Shop" />'),
      page('<Helmet defaultTitle="Shop" titleTemplate="%s | Shop" />', 'Helmet'),
      page('<Tags><html lang="fr" className="a b" /><body className={theme} /></Tags>', '{ Helmet as Tags }'),
      page('<Tags><meta httpEquiv="refresh" content="5" /><meta charSet="utf-8" /></Tags>', 'Tags'),
      page('<Helmet><link rel="alternate" hrefLang="de" href="https://tea.example/de" /><base href="/b" /></Helmet>'),
      page(
        `<Helmet style={[{ cssText: 'a{}' }]} bodyAttributes={{ id: 'b' }} meta={[{ name: 'description', ` +
          `content: theme }]} />`,
      ),
      page(
        `<Helmet><script type="application/ld+json">{'{"@context":"https://schema.org","@type":"Thing"}'}</script>` +
          `<style>{'a>b{}'}</style></Helmet>`,
      ),
      page(
        '<Helmet><meta property="og:image" content="https://tea.example/1" />' +
          '<meta property="og:image" content="https://tea.example/2" /></Helmet>',
      ),
    ]
    const files = Object.fromEntries(
      pages.flatMap((text, index) => [
        [`p${index}.jsx`, text],
        [`p${index}.tsx`, text],
      ]),
    )
    const result = migrate(files, stacks.helmet, '--from', 'react-helmet')
    for (const [name, text] of Object.entries(files)) {
      expect(result.after[name]).not.toContain(`'react-helmet'`)
      expect(before(text)).not.toEqual([])
      expect(after(result.after[name]), result.after[name]).toEqual(before(text))
    }
    expect(result.after['p2.tsx']).toContain('<html lang="fr" {...{ class: "a b" }} /><body {...{ class: theme }} />')
    // The two spellings of one page are told that their body classes may add up.
    expect([result.status, ...result.findings.map(({ file }) => file)]).toEqual([0, 'p2.jsx', 'p2.tsx'])
    expect(result.dependencies.map(({ action, name }) => `${action} ${name}`)).toEqual([
      'add @unhead/react',
      'upgrade react',
      'remove react-helmet',
    ])
  })

  it('lists each place that renders differently', () => {
    const pages = [
      '<Helmet title="Tea" titleAttributes={{ itemProp: "name" }} />',
      '<Helmet title="a &amp;amp; b" encodeSpecialCharacters={false} />',
      '<Helmet title="Tea" titleTemplate="%s | %s" />',
      '<Helmet titleTemplate="%s | Shop" />',
      '<Helmet><meta name="x" content="1" /><meta name="x" content="2" /></Helmet>',
      `<Helmet><script dangerouslySetInnerHTML={{ __html: 'a()' }} /></Helmet>`,
    ]
    const files = Object.fromEntries(pages.map((jsx, index) => [`p${index}.jsx`, page(jsx)]))
    const result = migrate(files, stacks.helmet, '--from', 'react-helmet')
    for (const [name, text] of Object.entries(files)) expect(after(result.after[name]), text).not.toEqual(before(text))
    expect(
      result.findings.filter(({ ruleId }) => ruleId === 'upgrade-behavior-change').map(({ file }) => file),
    ).toEqual(Object.keys(files))
  })

  it('leaves the set-up of a server to a person, and moves nothing before that', () => {
    const files = {
      'a.jsx': page('<Helmet title="Tea" />'),
      'server.js': `import { Helmet } from 'react-helmet'\nHelmet.renderStatic()`,
    }
    const { after, findings, root, status } = migrate(files, stacks.helmet, '--from', 'react-helmet')
    expect(after).toEqual(files)
    expect(findings[0].message).toContain('server.js would still need it')
    expect([status, ...marked(root, findings)]).toEqual([
      1,
      'from-react-helmet: Helmet',
      'from-react-helmet: Helmet',
      'from-react-helmet: renderStatic',
    ])
  })

  it.each([
    ['old.js', `export const pattern = /from "react-helmet"/`, true],
    ['old.js', `export const line = "import { Helmet } from 'react-helmet'"`, true],
    ['old.js', `export const isOld = text => text.includes('react-helmet')`, true],
    ['old.cjs', `module.exports = require('react-helmet/lib/Helmet')`, false],
    ['old.js', 'export const load = () => import(`react-helmet`)', false],
    ['old.ts', `export type Old = import('react-helmet').HelmetProps`, false],
    ['a.test.js', `vi.mock('react-helmet')`, false],
    ['vite.config.js', `export default { optimizeDeps: { include: ['react-helmet'] } }`, false],
  ])('waits only for a file that loads the package: %s with %s', (name, code, moves) => {
    const files = { 'a.jsx': page('<Helmet title="Tea" />'), [name]: code }
    const { after } = migrate(files, stacks.helmet, '--from', 'react-helmet')
    expect(after['a.jsx'].includes('@unhead/react')).toBe(moves)
  })

  /** Renders the page inside a shell, with each library, and tells what the migration listed. */
  function underShell(shell, pages) {
    const files = Object.fromEntries([shell, ...pages].map((jsx, index) => [`p${index}.jsx`, page(jsx)]))
    const result = migrate(files, stacks.helmet, '--from', 'react-helmet')
    const nested = text => text.replace(/=> (<.*)/, `=> <>${shell}$1</>`)
    return pages.map((_, index) => {
      const name = `p${index + 1}.jsx`
      const isSame = String(after(nested(result.after[name]))) === String(before(nested(files[name])))
      const isListed = result.findings.some(({ file }) => file === name)
      return `${isSame ? 'same' : 'differs'}, ${isListed ? 'listed' : 'quiet'}`
    })
  }

  it('lists a tag that only Helmet took for the same as an outer one', () => {
    const outcome = (outer, inner) => underShell(`<Helmet>${outer}</Helmet>`, [`<Helmet>${inner}</Helmet>`])[0]
    const item = (name, content, more = '') => `<meta itemProp="${name}" content="${content}" ${more}/>`
    expect([
      outcome(item('name', 'Shop'), item('name', 'Tea')),
      outcome('<link href="/a.png" rel="icon" />', '<link href="/b.png" rel="icon" />'),
      outcome('<meta name="image" property="og:type" content="a" />', '<meta property="og:type" content="b" />'),
    ]).toEqual(Array(3).fill('differs, listed'))
    expect([
      outcome(item('name', 'Shop', 'id="name"'), item('name', 'Tea', 'id="name"')),
      outcome(item('name', 'Shop'), item('name', 'Shop')),
      outcome(item('name', 'Shop'), item('genre', 'Tea')),
      outcome('<link rel="icon" href="/a.png" />', '<link rel="icon" href="/b.png" />'),
      outcome('<meta name="author" content="Ann" />', '<meta name="author" content="Bo" />'),
    ]).toEqual(Array(5).fill('same, quiet'))
  })

  it('rewrites an empty template beside a certain title, and lists the others', () => {
    const certain = ['{null}', '{undefined}', '{false}', '""'].map(
      value => `<Helmet titleTemplate=${value}><title>Home</title></Helmet>`,
    )
    const doubtful = [
      '<Helmet title="Home" titleTemplate={theme.length > 99 ? "%s!" : null} />',
      '<Helmet title={theme} titleTemplate={null} />',
    ]
    expect(underShell('<Helmet titleTemplate="%s | Shop" defaultTitle="Shop" />', [...certain, ...doubtful])).toEqual([
      ...certain.map(() => 'same, quiet'),
      ...doubtful.map(() => 'differs, listed'),
    ])
  })

  it('lists the classes and styles that add up', () => {
    expect(
      underShell(`<Helmet htmlAttributes={{ class: 'a' }} bodyAttributes={{ class: 'light', style: 'top:0' }} />`, [
        '<Helmet><body className="dark" /></Helmet>',
        '<Helmet htmlAttributes={{ class: theme }} />',
        `<Helmet bodyAttributes={{ style: 'left:0' }} />`,
        '<Helmet><html lang="fr" /></Helmet>',
      ]),
    ).toEqual(['differs, listed', 'differs, listed', 'differs, listed', 'same, quiet'])
  })

  it('asks for the React that @unhead/react asks for, and for the end of the Gatsby plugin', () => {
    const { peerDependencies } = JSON.parse(read(repository, 'node_modules/@unhead/react/package.json'))
    const changes = dependencies =>
      migrate({ 'a.jsx': page('<Helmet />') }, { ...stacks.helmet, ...dependencies }, '--from', 'react-helmet')
        .dependencies.slice(1)
        .map(({ action, name, range = '' }) => `${action} ${name}${range}`)
    const range = peerDependencies.react.replace('>=', '^')
    expect(changes({ react: '19.2.3', 'react-dom': '19.2.3' })).toEqual([
      `upgrade react${range}`,
      `upgrade react-dom${range}`,
      'remove react-helmet',
    ])
    expect(changes({ react: '^19.10.0', 'gatsby-plugin-react-helmet': '^6.0.0' })).toEqual([
      'remove react-helmet',
      'remove gatsby-plugin-react-helmet',
    ])
  })

  it('changes nothing without the flag', () => {
    const files = { 'a.jsx': page('<Helmet><body className="a" /></Helmet>') }
    expect(migrate(files, stacks.helmet).after).toEqual(files)
  })
})

describe('--from vue-meta', () => {
  const dependencies = { vue: '^3.5.0', 'vue-meta': '^2.4.0' }
  const component = options =>
    `<script>\nexport default {\n  data: () => ({ name: 'Tea', off: true, on: false }),\n${options}\n}\n</script>\n`
  const optionsOf = text => execute(text.replace(/<\/?script>\n/g, ''), 3).default

  function before(text) {
    const { data, metaInfo, head = metaInfo } = optionsOf(text)
    const parts = require('vue-meta').generate(typeof head === 'function' ? head.call(data()) : head)
    return tagsOf({
      headTags: parts.head(),
      bodyTagsOpen: parts.bodyPrepend(),
      bodyTags: parts.bodyAppend(),
      htmlAttrs: parts.htmlAttrs.text(),
      bodyAttrs: parts.bodyAttrs.text(),
    }).sort()
  }

  it('renders the same tags afterwards', async () => {
    const files = Object.fromEntries(
      [
        `  metaInfo: { title: 'Tea', titleTemplate: '%s | Shop', htmlAttrs: { lang: 'en' }, ` +
          `bodyAttrs: { class: ['a', 'b'] } },`,
        `  metaInfo() {\n    return {\n      title: this.name,\n` +
          `      meta: [{ vmid: 'description', name: 'description', content: \`All\n` +
          `  \${this.name}\` }],\n    }\n  },`,
        `  head: function () {\n    // built first\n    const title = this.name + '!'\n    return { title }\n  },`,
        `  created() {\n    [1].forEach(String)\n  },\n  head() { return { title: this.name } }`,
        `  head: () => ({ script: [{ src: '/a.js', pbody: true }, { vmid: 'b', src: '/b.js', body: true }] }),`,
        `  head() { return { script: [{ type: 'application/ld+json', ` +
          `json: { '@context': 'https://schema.org', '@type': 'Thing', name: this.name } }], ` +
          `style: [{ cssText: 'a{}' }] } },`,
        `  head() { return { script: [{ src: '/a.js', skip: this.off }, ` +
          `{ src: '/b.js', skip: this.on || !this.off }, { src: '/c.js', skip: false }] } },`,
        `  head: { __dangerouslyDisableSanitizers: ['script'], script: [{ innerHTML: 'a("<b>")' }] },`,
        `  head: { __dangerouslyDisableSanitizersByTagID: { x: ['innerHTML'] }, ` +
          `script: [{ vmid: 'x', innerHTML: 'a("<b>")' }] },`,
      ].map((options, index) => [`C${index}.vue`, component(options)]),
    )
    const { after, findings, root, status } = migrate(files, dependencies, '--from', 'vue-meta')
    for (const [name, text] of Object.entries(files)) {
      expect(before(text)).not.toEqual([])
      expect((await renderComponent(optionsOf(after[name]), 3)).sort(), after[name]).toEqual(before(text))
    }
    expect(after['C1.vue']).toContain(
      `  created() {\n    useHead(() => ({\n      title: this.name,\n` +
        `      meta: [{ name: 'description', content: \`All\n  \${this.name}\` }],\n    }))\n  },`,
    )
    expect(after['C2.vue']).toContain(
      `  created() {\n    useHead(() => {\n      // built first\n` +
        `      const title = this.name + '!'\n      return { title }\n    })\n  },`,
    )
    expect([status, findings]).toEqual([0, []])
    expect(run(root, ['migrate', '--from', 'vue-meta', '--check']).status).toBe(0)
  })

  it('makes the call after what `created` sets up, or not at all', () => {
    const head = 'head() { return { title: this.post.title } }'
    const files = {
      'A.vue': component(`  ${head},\n  created() { this.post = load() },`),
      'B.vue': component(`  ${head},\n  async created() { this.post = await load() },`),
    }
    const { after, findings } = migrate(files, dependencies, '--from', 'vue-meta')
    expect(after['A.vue']).toContain('created() { this.post = load(); useHead(() => ({ title: this.post.title })) },')
    expect([after['B.vue'], findings.map(({ file }) => file)]).toEqual([files['B.vue'], ['B.vue']])
  })

  it('lists the rest, and what vue-meta used to escape', () => {
    const files = {
      'A.vue': component(
        `  head() { return { link: [{ rel: 'me', href: '/a', once: true }], noscript: [{ innerHTML: this.name }] } },`,
      ),
      'B.vue': component('  head: vm => ({ title: vm.name }),'),
      'C.vue': component(`  head: { titleTemplate(title) { return title + this.name } },`),
      'main.js': `import VueMeta from 'vue-meta'\napp.$meta().inject()`,
    }
    const { after, findings, root } = migrate(files, dependencies, '--from', 'vue-meta')
    expect([after['B.vue'], after['C.vue']]).toEqual([
      files['B.vue'],
      files['C.vue'].replace('(title)', `(title = '')`),
    ])
    expect(findings.map(({ ruleId, file }) => `${file} ${ruleId}`)).toEqual([
      'A.vue vue-meta-prop',
      'A.vue upgrade-behavior-change',
      'B.vue from-vue-meta',
      'C.vue from-vue-meta',
      'main.js from-vue-meta',
      'main.js from-vue-meta',
    ])
    expect(marked(root, findings).slice(0, 2)).toEqual([
      'vue-meta-prop: once: true',
      'upgrade-behavior-change: innerHTML: this.name',
    ])
  })

  it('moves the head of a Nuxt 2 config, and needs no import there', () => {
    const { after } = migrate(
      {
        'nuxt.config.js':
          `export default {\n  head: {\n` + `    meta: [{ hid: 'd', name: 'description', content: 'Tea' }],\n  },\n}\n`,
        'pages/a.vue': `<script>\nexport default { head: { title: 'Tea' } }\n</script>`,
      },
      stacks.nuxt2,
      '--from',
      'vue-meta',
    )
    expect(Object.values(after)).toEqual([
      `export default {\n  app: {\n    head: {\n` +
        `      meta: [{ name: 'description', content: 'Tea' }],\n    },\n  },\n}\n`,
      `<script>\nexport default { created() { useHead({ title: 'Tea' }) } }\n</script>`,
    ])
  })
})

it('rewrites the vue-meta props of a useHead call into code that type-checks', () => {
  const call = input => `import { useHead } from '@unhead/vue'\ndeclare const off: boolean\nuseHead(${input})`
  const { after, findings } = migrate(
    {
      'a.ts': call(
        `{ link: [{ rel: 'me', href: '/a', skip: off }], ` +
          `meta: [{ property: 'og:title', content: 'Tea', template: '%s - Shop' }], ` +
          `script: [{ src: '/a.js', callback: () => {} }] }`,
      ),
      'b.ts': call(`{ script: [{ src: '/a.js', callback: element => element.id }] }`),
    },
    stacks.vue,
    '--rule',
    'vue-meta-prop',
  )
  expect(after['a.ts']).toBe(
    call(
      `{ link: [!off && { rel: 'me', href: '/a' }], meta: [{ property: 'og:title', content: 'Tea - Shop' }], ` +
        `script: [{ src: '/a.js', onload: () => {} }] }`,
    ),
  )
  expect(typeErrors({ 'a.ts': after['a.ts'] })).toEqual({ 'a.ts': [] })
  expect(findings.map(({ file, fix }) => `${file} ${fix}`)).toEqual(['b.ts unsafe'])
})
