import fc from 'fast-check'
import iconv from 'iconv-lite'
import { describe, expect, it } from 'vitest'
import { rules } from '../../rules/index.ts'
import { analyse } from '../../src/engine/analyse.ts'
import { newProject } from '../../src/engine/open.ts'
import { defaultSettings } from '../../src/engine/settings.ts'
import { walk } from '../../src/files/walk.ts'
import { applyFixes } from '../../src/fix/apply.ts'
import { audit } from '../../src/index.ts'
import { Module } from '../../src/syntax/module.ts'
import { project, read, repository, run, sfc, stacks } from '../support/project.ts'

const FAULT = `useHead({ script: [{ children: 'go()' }] })`

describe('files as people save them', () => {
  const text = sfc(
    `// thé\nuseHead({ title: a ? 'Thé – A' : b ? 'Thé – B' : 'Thé | C' }); ${FAULT}`,
    '<Link rel="canonical" href="/thé" />',
  )
  const findingsOf = async bytes => (await audit({ cwd: project({ 'app.vue': bytes }, stacks.nuxt) })).findings

  it.each(
    Object.entries({
      'a byte-order mark': `\uFEFF${text}`,
      CRLF: text.replaceAll('\n', '\r\n'),
      'UTF-16': iconv.encode(`\uFEFF${text}`, 'utf-16le'),
      'big-endian UTF-16': iconv.encode(`\uFEFF${text}`, 'utf-16be'),
      'UTF-16 without a mark': iconv.encode(text, 'utf-16le'),
      'Windows-1252': iconv.encode(text, 'windows-1252'),
    }),
  )('%s gives the same findings', async (_, bytes) => {
    const clean = await findingsOf(text)
    expect(clean).toHaveLength(3)
    expect(await findingsOf(bytes)).toEqual(clean)
  })
})

describe('past a limit', () => {
  const N = 50_000
  const nested = (open, core, close = '') => `${FAULT};\n${open.repeat(N)}${core}${close.repeat(N)}`
  const files = {
    'brackets.ts': nested('[', '', ']'),
    'hidden.ts': nested('["]",', '', ']'),
    'objects.ts': nested('a = { a: ', '1', '}'),
    'templates.ts': nested('`${', '1', '}`'),
    'sums.ts': nested('a +\n', 'a'),
    'members.ts': nested('a.', 'a'),
    'calls.ts': nested('', 'a', '()'),
    'arrows.ts': nested('a => ', 'a'),
    'keywords.ts': nested('new ', 'a'),
    'casts.ts': nested('', 'a', ' as A'),
    'ternaries.ts': nested('a ? b : ', 'c'),
    'branches.ts': nested('if (a) { b() }\nelse ', 'c()'),
    'conditions.ts': nested('if (a)\n', 'c()'),
    'labels.ts': nested('a: ', 'c()'),
    'generics.ts': `${FAULT}\nlet a: ${'Map<A, '.repeat(N)}B${'>'.repeat(N)}`,
    'elements.jsx': nested('<a>', '', '</a>'),
    'siblings.jsx': nested('<a><b />', '', '</a>'),
    'template.vue': sfc('', `<Head>${'<div>'.repeat(N)}${'</div>'.repeat(N)}</Head>`),
    'markup.svelte': `<svelte:head>${'{#if a}'.repeat(N)}${'{/if}'.repeat(N)}</svelte:head>`,
    'large.ts': `${FAULT}\n${'// padding\n'.repeat(400_000)}`,
  }

  it('each file gets a parse-error that names the limit, and the others go on', () => {
    const { status, stdout } = run(
      project({ ...files, 'fine.ts': FAULT, 'video.ts': Buffer.alloc(5_000_000, 'G@\0\x10') }, stacks.nuxt),
      ['audit', '--json'],
    )
    expect(status).toBe(1)
    expect(
      JSON.parse(stdout).findings.map(({ file, ruleId, message }) => [
        file,
        /limit of \d/.test(message) ? 'limit' : ruleId,
      ]),
    ).toEqual(
      [...Object.keys(files), 'fine.ts']
        .sort()
        .map(file => [file, file === 'fine.ts' ? 'deprecated-prop-children' : 'limit']),
    )
  })

  it('long code that does not nest is within the limits', async () => {
    const many = line => `${FAULT};\n${line.repeat(5000)}`
    const { findings } = await audit({
      cwd: project({
        'statements.ts': many('a.b = c.d(e) + 1\n'),
        'cases.ts': `${FAULT}\nswitch (a) {\n${'case b.c:\n'.repeat(5000)}}`,
        'blocks.ts': many('if (a) { b() } else { c() }\n'),
        'text.ts': `${many('// a-(b\n')}const a = '${'(-'.repeat(5000)}', b = /[(]/, c = \`${'[.'.repeat(5000)}\``,
        'prose.jsx': `${FAULT};\n<main>${`<p className="a">It's tea. Really: good-tea!</p>\n`.repeat(5000)}</main>`,
        'union.ts': `${FAULT}\ntype A =\n${`  | 'a'\n`.repeat(5000)}`,
        'minified.js': many('function f(){a.b}'),
      }),
    })
    expect(findings.filter(({ ruleId }) => ruleId !== 'deprecated-prop-children')).toEqual([])
  })
})

describe('code that grows without bound', () => {
  const steps = (count, line) => Array.from({ length: count }, (_, index) => line(index + 1, index)).join('\n')

  it.each(
    Object.entries({
      'lists that double':
        `const a0 = [{ rel: 'icon', href }]\n` +
        `${steps(60, (n, m) => `const a${n} = [...a${m}, ...a${m}]`)}\nuseHead({ link: a60 })`,
      'objects that double':
        `const a0 = { ...b }\n` +
        `${steps(60, (n, m) => `const a${n} = c ? { ...a${m} } : { ...a${m}, ...a${m} }`)}\nuseHead(a60)`,
      'text that doubles':
        `const a0 = 'ab'\n${steps(60, (n, m) => `const a${n} = a${m} + a${m}`)}\n` + `useHead({ title: a60, ...rest })`,
      'constants in a ring': `${steps(2000, (n, m) => `const a${m} = { ...a${n % 2000} }`)}\nuseHead(a0)`,
      'a function that calls itself': `const make = n => ({ ...make(n), ...make(n) })\nuseHead(make(1))`,
      'wrappers that fan out':
        `function f0(a) { useHead(a) }\n` +
        `${steps(40, (n, m) => `function f${n}(a) { f${m}(a); f${m}(a) }`)}\nf40(b)`,
    }),
  )('%s ends as unread', async (_, code) => {
    const { findings, summary } = await audit({ cwd: project({ 'a.ts': code }) })
    expect([findings, summary.unread > 0]).toEqual([[], true])
  })

  it('follows a long chain of composables to its end', async () => {
    const chain = Array.from({ length: 500 }, (_, index) => [
      `composables/c${index}.ts`,
      `export const useStep${index} = a => ${index ? `useStep${index - 1}` : 'useHead'}(a)`,
    ])
    const { findings } = await audit({
      cwd: project(
        { ...Object.fromEntries(chain), 'pages/a.vue': sfc('useStep499({})'), 'pages/b.vue': sfc('') },
        stacks.nuxt,
      ),
    })
    expect(findings.map(({ ruleId, file }) => [ruleId, file])).toEqual([['page-missing-head', 'pages/b.vue']])
  })
})

describe('mutations of the fixtures', () => {
  const fixtures = [
    ...walk(`${repository}fixtures`).files.map(path => [path.slice(path.lastIndexOf('/') + 1), read('/', path)]),
    ...rules
      .flatMap(rule => rule.examples.bad)
      .flatMap(example => (typeof example === 'string' ? [['a.ts', example]] : Object.entries(example.files))),
  ].filter(([, text]) => !text.startsWith('<!'))
  const PIECES = [
    '',
    '',
    ' ',
    '\n',
    ',',
    '...',
    '...a,',
    '(',
    ')',
    '{',
    '}',
    '[]',
    '?.',
    '`',
    '"',
    '/* a */',
    '// a\n',
    ' as const',
    '() => ',
    'null',
    'await ',
    '<script>',
    '</script>',
    '<!--',
    '-->',
    '<template>',
    '\n</template>',
    '🍵',
    '\0',
  ]
  const mutated = fc
    .tuple(
      fc.constantFrom(...fixtures),
      fc.array(fc.tuple(fc.nat(), fc.nat(3), fc.constantFrom(...PIECES)), { minLength: 1, maxLength: 3 }),
    )
    .map(([[name, text], edits]) => [
      name,
      edits.reduce((all, [at, dropped, piece]) => {
        const tokens = all.split(/\b/)
        tokens.splice(at % tokens.length, dropped, piece)
        return tokens.join('')
      }, text),
    ])

  it('make no reader or fix throw', () => {
    const root = project({}, { ...stacks.nuxt, ...stacks.vue })
    fc.assert(
      fc.property(mutated, ([name, text]) => {
        const path = `${root}/${name}`
        const { results } = analyse(newProject({ root, unsaved: new Map([[path, text]]) }), [path], {
          settings: defaultSettings,
          migration: { to: 3 },
        })
        for (const { span } of results) expect(span.start <= span.end && span.end <= text.length).toBe(true)
        applyFixes(
          text,
          results.flatMap(({ fixes }) => fixes.slice(0, 1)),
        )
      }),
      { seed: 11, numRuns: Number(process.env.MUTATIONS ?? 1500) },
    )
  })

  it('have the same scripts for the quick scan as for the compiler', () => {
    fc.assert(
      fc.property(
        mutated.filter(([name]) => /\.(?:vue|svelte)$/.test(name)),
        ([name, text]) => {
          const thorough = new Module(name, text, { thorough: true })
          const scripts = ({ blocks }) =>
            blocks.map(({ start, end }) => text.slice(start, end)).filter(code => code.trim())
          if (thorough.errors.length === 0) expect(scripts(new Module(name, text))).toEqual(scripts(thorough))
        },
      ),
      { seed: 13, numRuns: Number(process.env.MUTATIONS ?? 1500) },
    )
  })
})
