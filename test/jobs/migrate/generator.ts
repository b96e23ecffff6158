import fc from 'fast-check'

/** Code that is written as it stands, where a plain value is written as a literal. */
const code = text => ({ code: text })
const pick = (...values) => fc.constantFrom(...values)

// A tag is what is written, and what its author meant if that differs.
const META = [
  ...[
    'description',
    'author',
    'robots',
    'application-name',
    'twitter:title',
    'keywords',
    'csrf_token',
    'msvalidate.01',
    'title',
  ].map(name => [{ name }]),
  ...[
    'og:title',
    'og:description',
    'og:site_name',
    'og:image:alt',
    'article:section',
    'product:brand',
    'twitter:description',
  ].map(property => [{ property }]),
  [{ name: 'generatr' }, { name: 'generator' }],
  [{ name: 'og:locale' }, { property: 'og:locale' }],
  [{ hid: 'p', name: 'publisher' }, { name: 'publisher' }],
  [{ name: 'creator', vmid: 'c' }, { name: 'creator' }],
  [
    { name: 'twitter:site', content: 'teashop' },
    { name: 'twitter:site', content: '@teashop' },
  ],
  [{ name: 'twitter:card', content: 'summary' }],
  [{ name: 'theme-color', content: '#fff', media: 'print' }],
  [{ property: 'og:image:width', content: 1200 }],
]
const OTHERS = {
  link: [
    [{ rel: 'canonical', href: 'https://tea.example/a' }],
    [{ rel: 'me', href: code('text') }],
    [
      { hid: 'i', rel: 'icon', href: '/i.png' },
      { key: 'i', rel: 'icon', href: '/i.png' },
    ],
    [
      { rel: 'preload', as: 'font', href: '/f.woff2' },
      { rel: 'preload', as: 'font', href: '/f.woff2', crossorigin: 'anonymous' },
    ],
  ],
  script: [
    [{ src: 'https://tea.example/a.js', async: true }],
    [
      { body: true, src: '/b.js' },
      { tagPosition: 'bodyClose', src: '/b.js' },
    ],
    [
      { src: 'https://tea.example/m.js', type: 'module', defer: true },
      { src: 'https://tea.example/m.js', type: 'module' },
    ],
    [{ children: code('children') }, { innerHTML: code('children') }],
    [
      { vmid: 'v', children: 'a(1 < 2)', body: true },
      { key: 'v', innerHTML: 'a(1 < 2)', tagPosition: 'bodyClose' },
    ],
    [
      { type: 'application/ld+json', json: code('{ name: text }') },
      { type: 'application/ld+json', innerHTML: code('{ name: text }') },
    ],
  ],
  style: [
    [{ children: 'a{}' }, { innerHTML: 'a{}' }],
    [{ cssText: code('`b{\n  top: 0 }`') }, { textContent: code('`b{\n  top: 0 }`') }],
  ],
}
const CONTENTS = [
  'Tea',
  'Thé & 茶',
  'a, b // c',
  '',
  code('text'),
  code('content'),
  code('`${text}\n    more`'),
  code('() => text'),
  code('on ? text : undefined'),
  code('text.concat(\n    text)'),
]

const meta = fc
  .tuple(pick(...META), pick('Tea', ...CONTENTS), fc.boolean())
  .map(([spellings, content, first]) =>
    spellings.map(tag => (first ? { content, ...tag } : { ...tag, content: tag.content ?? content })),
  )
const lists = {
  meta: fc.uniqueArray(meta, { minLength: 1, maxLength: 4, selector: ([tag]) => tag.name ?? tag.property }),
}
for (const [name, tags] of Object.entries(OTHERS))
  lists[name] = fc.uniqueArray(pick(...tags), { minLength: 1, maxLength: 3 })
const title = pick('Tea', code('text'))
const input = fc.oneof(
  fc.record({ title, meta: lists.meta }, { requiredKeys: ['meta'] }),
  fc.record({ ...lists, title }, { requiredKeys: [] }),
)

const style = fc.record({
  quote: pick(`'`, '"'),
  semicolon: pick('', ';'),
  indent: pick('  ', '    ', '\t'),
  lineEnd: pick('\n', '\r\n'),
  typescript: fc.boolean(),
  binding: pick('named', 'named', 'both', 'aliased', 'namespace', 'clash'),
  /** Decides each small choice of layout, in turn. */
  dice: fc.array(fc.nat(11), { minLength: 37, maxLength: 37 }),
})
const shape = pick(
  'plain',
  'plain',
  'plain',
  'constant',
  'listConstant',
  'spread',
  'conditional',
  'mapped',
  'nested',
  'kept',
)

// Once the file sets the right name, the fix of a second wrong one is unsafe by design, and is left to a person.
const repeatsWrongName = calls =>
  ['generatr', 'og:locale'].some(
    name => calls.filter(({ input }) => input.meta?.some(([tag]) => tag.name === name)).length > 1,
  )

export const cases = fc.record({
  calls: fc
    .array(fc.record({ input, shape }), { minLength: 1, maxLength: 3 })
    .filter(calls => !repeatsWrongName(calls)),
  style,
})

function printer({ quote, indent, dice }) {
  let [rolls, comments] = [0, 0]
  const roll = () => dice[rolls++ % dice.length]
  const comment = () => `note ${++comments},`
  const list = (items, [open, close], margin) => {
    const layout = roll()
    const sometimes = spell => (roll() === 0 ? spell(comment()) : '')
    if (layout < 5) {
      const pad = layout === 0 ? '' : ' '
      const inline = item => sometimes(text => `/* ${text} */ `) + item(margin) + sometimes(text => ` /* ${text} */`)
      return `${open}${pad}${items.map(inline).join(', ')}${pad}${close}`
    }
    const inner = margin + indent
    const lines = items.map((item, index) => {
      const above = sometimes(text => `${inner}// ${text}\n`)
      const comma = index < items.length - 1 || layout > 7 ? ',' : ''
      return `${above}${inner}${item(inner)}${comma}${sometimes(text => ` // ${text}`)}\n`
    })
    return `${open}\n${lines.join('')}${margin}${close}`
  }
  const value = (given, margin) => {
    if (typeof given === 'string') return quote + given + quote
    if (typeof given === 'function') return given(margin)
    if (Array.isArray(given))
      return list(
        given.map(item => inner => value(item, inner)),
        '[]',
        margin,
      )
    if (typeof given !== 'object' || given.code) return given.code ?? String(given)
    return list(
      Object.entries(given).map(
        ([key, member]) =>
          inner =>
            member.code === key ? key : `${roll() === 1 ? quote + key + quote : key}: ${value(member, inner)}`,
      ),
      '{}',
      margin,
    )
  }
  return value
}

function statements({ input, shape }, index, value, side, call) {
  const object = Object.fromEntries(
    Object.entries(input).map(([key, tags]) => [
      key,
      key === 'title' ? tags : tags.map(spellings => spellings[side] ?? spellings[0]),
    ]),
  )
  const key = Object.keys(object).find(name => name !== 'title')
  const [name, tags] = [`part${index}`, object[key]]
  const withList = list => value(key ? { ...object, [key]: list } : object, '')
  if (shape === 'constant') return [`const ${name} = ${value(object, '')}`, call(name)]
  if (shape === 'nested') return [`if (on) {\n  ${call(value(object, '  '))}\n}`]
  if (shape === 'kept')
    return [
      `const ${name} = ${call(value(object, ''))}`,
      `${name}?.patch(${value({ meta: [{ name: 'author', content: 'Patched' }] }, '')})`,
    ]
  if (shape === 'plain' || !key) return [call(value(object, ''))]
  if (shape === 'listConstant') return [`const ${name} = ${value(tags, '')}`, call(withList(code(name)))]
  if (shape === 'spread') return [call(withList([margin => `...(on ? ${value(tags, margin)} : [])`]))]
  if (shape === 'conditional') return [call(withList(tags.map(tag => margin => `on && ${value(tag, margin)}`)))]
  return [call(withList(margin => `[1].map(() => (${value(tags[0], margin)}))`))]
}

/** The script as written (side 0) or as meant (side 1), for a package and a version of it. */
export function scriptOf({ calls, style }, side, base, version) {
  const { binding, semicolon, lineEnd } = style
  const value = printer(style)
  const callee = { aliased: 'setHead', namespace: 'unhead.useHead' }[binding] ?? 'useHead'
  const specifiers = { both: ['useHead', 'useSeoMeta'], aliased: ['useHead as setHead'] }[binding] ?? ['useHead']
  const instance = base === 'unhead' && version > 1 ? 'head, ' : ''
  return `${[
    `import ${binding === 'namespace' ? '* as unhead' : `{ ${specifiers.join(', ')} }`} from ${value(base)}`,
    `const text = String(Math.PI), content = ${value('Shared')}, children = ${value('run()')}, on = Math.PI > 3`,
    ...(binding === 'clash' ? ['const useSeoMeta = 1, defineLink = 2'] : []),
    ...calls.flatMap((each, index) =>
      statements(each, index, value, side, argument => `${callee}(${instance}${argument})`),
    ),
  ]
    .map(statement => (statement.endsWith('\n}') && statement.startsWith('if') ? statement : statement + semicolon))
    .join('\n')}\n`.replaceAll('\n', lineEnd)
}
