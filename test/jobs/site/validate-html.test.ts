import { symlinkSync, truncateSync } from 'node:fs'
import { join } from 'node:path'
import iconv from 'iconv-lite'
import { expect, it } from 'vitest'
import { project, run } from '../../support/project.ts'
import { meta, page, TITLE } from '../../support/site.ts'

const RELATIVE = page('<link rel="canonical" href="/a">')
const validate = (root, ...args) => run(root, ['validate-html', ...args])
const json = (root, ...args) => JSON.parse(validate(root, '--json', ...args).stdout)
const idsBySource = (root, ...args) =>
  Object.fromEntries(json(root, ...args).map(({ source, rules }) => [source, rules.map(({ id }) => id)]))

it('prints the shape of @unhead/cli, with places', () => {
  const root = project({ 'a.html': RELATIVE, 'b.html': page(), 'c.html': page('', '<p>thé 🍵</p>\n🍵<base href="/">') })
  expect(json(root)).toEqual([
    {
      source: 'a.html',
      rules: [{ id: 'non-absolute-canonical', severity: 'warn', message: expect.any(String), line: 7, column: 23 }],
    },
    { source: 'b.html', rules: [] },
    {
      source: 'c.html',
      rules: [{ id: 'tag-outside-head', severity: 'warn', message: expect.any(String), line: 9, column: 3 }],
    },
  ])
})

it('exits with 1 on a warning, unless it is allowed, and with 0 on a notice', () => {
  const root = project({ 'warn.html': RELATIVE, 'info.html': page().replace(' lang="en"', '') })
  expect(
    [['warn.html'], ['warn.html', '--max-warnings', '1'], ['warn.html', '--quiet'], ['info.html']].map(
      args => validate(root, ...args).status,
    ),
  ).toEqual([1, 0, 1, 0])
})

it('finds build output, and takes folders, globs and odd paths', () => {
  const root = project({
    '.gitignore': 'dist\n.output',
    'dist/a.html': page(),
    'dist/a.js': '',
    'dist/[id] é/b.htm': page(),
    '.output/public/c.html': page(),
    'node_modules/x/d.html': '',
  })
  symlinkSync(root, join(root, 'dist/loop'))
  symlinkSync(join(root, '.output/public'), join(root, 'linked'))
  const sources = (...args) => Object.keys(idsBySource(root, ...args))
  expect(sources()).toEqual(['.output/public/c.html', 'dist/a.html'])
  expect(sources('dist')).toEqual(['dist/[id] é/b.htm', 'dist/a.html'])
  expect(sources('./dist/**', '!dist/a.html')).toEqual(['dist/[id] é/b.htm'])
  expect(sources('dist/[id] é/b.htm', `${root}/linked/*.html`)).toEqual(['dist/[id] é/b.htm', 'linked/c.html'])
  expect(sources('{dist,.output/public}/*.html')).toEqual(['.output/public/c.html', 'dist/a.html'])
  expect(validate(root, 'build/**')).toMatchObject({
    status: 2,
    stdout: '',
    stderr: expect.stringMatching(/^unhead: No HTML files match "build\/\*\*".*\n$/),
  })
})

it('decodes as a browser does', () => {
  const marked = (text, charset) => page().replace(TITLE, `<b>${text}</b> and more`).replace('utf-8', charset)
  const files = {
    'bom-beats-meta.html': `\uFEFF${marked('thé', 'shift_jis')}`,
    'crlf.html': marked('thé', 'utf-8').replaceAll('\n', '\r\n'),
    'late.html': iconv.encode(marked('чай', 'koi8-r').replace('<meta', `<!--${' '.repeat(2000)}--><meta`), 'koi8-r'),
    'latin1-means-1252.html': iconv.encode(marked('€', 'iso-8859-1'), 'windows-1252'),
    'named.html': iconv.encode(
      marked('чай', 'koi8-r').replace('<meta', '<meta name="keywords" content="charset"><meta'),
      'koi8-r',
    ),
    'shift-jis.html': iconv.encode(marked('紅茶', 'Shift_JIS'), 'shift_jis'),
    'undeclared-1252.html': iconv.encode(marked('thé', ''), 'windows-1252'),
    'undeclared-utf8.html': marked('thé', ''),
    'utf16.html': iconv.encode(marked('thé', 'utf-8'), 'utf-16be', { addBOM: true }),
    'utf16-bare.html': iconv.encode(marked('thé', 'utf-8'), 'utf-16le'),
  }
  const seen = json(project(files)).map(({ rules }) =>
    rules
      .filter(({ id }) => id === 'html-in-title')
      .map(({ message, line, column }) => `${/<b>(.*)<\/b>/.exec(message)[1]} ${line}:${column}`)
      .join(),
  )
  expect(seen).toEqual(['thé', 'thé', 'чай', '€', 'чай', '紅茶', 'thé', 'thé', 'thé', 'thé'].map(text => `${text} 5:8`))
})

it('names the limit for a huge or binary file, and goes on', () => {
  const root = project({ 'a.html': '', 'b.html': Buffer.alloc(5000, 'G@\0\x10'), 'c.html': RELATIVE })
  truncateSync(join(root, 'a.html'), 33 * 1024 * 1024)
  expect(json(root).map(({ rules }) => rules.map(({ id, message }) => `${id} ${message}`).join())).toEqual([
    expect.stringMatching(/^parse-error.*32 MB\.$/),
    expect.stringMatching(/^parse-error.*not text\.$/),
    expect.stringMatching(/^non-absolute-canonical/),
  ])
})

it('prints a fault of the layout once', () => {
  const pages = Array.from({ length: 30 }, (_, index) => [
    `${index}.html`,
    page(`<script src="/app.js"></script><link rel="canonical" href="/${index}">`),
  ])
  const { stdout } = validate(project({ ...Object.fromEntries(pages), 'own.html': page('<title>Other</title>') }))
  expect(stdout.match(/[a-z-]+-(?:tag|script|canonical)$/gm)).toEqual([
    'duplicate-tag',
    'render-blocking-script',
    'non-absolute-canonical',
  ])
  expect(stdout).toMatch(/30 pages.*\n +0\.html:7:1\n.*\n.*\n +and 27 more\n[^]*61 warnings in 31 pages checked\.\n$/)
})

it('follows the config and silencing comments', () => {
  const config = {
    ignores: ['old'],
    rules: { 'title-length': ['error', { max: 20 }] },
    overrides: [{ files: 'b.html', rules: { 'title-length': 'off' } }],
  }
  const silenced = page(
    '<!-- unhead-disable-next-line duplicate-tag -->\n' +
      '<title>Other</title>\n<!-- unhead-disable missing-description -->',
  ).replace(/<meta name="description".*/, '')
  const root = project({
    'unhead.config.json': JSON.stringify(config),
    'a.html': page(),
    'b.html': silenced,
    'old/c.html': RELATIVE,
  })
  expect(idsBySource(root)).toEqual({ 'a.html': ['title-length'], 'b.html': [] })
  expect(validate(root, '--format', 'github').stdout).toMatch(/^::error file=a\.html,line=5,.*title-length::/)
  expect(validate(root, 'old').stderr).toContain('"ignores" in the config')
})

it.each([
  ['validate-html'],
  ['validate-html', '--json'],
  ['validate-html', '--format', 'github'],
  ['inspect'],
  ['inspect', '--json'],
  ['inspect', '--summary'],
])('lets no control character out, case %#', (...args) => {
  const drive = '\u001B[2J\u009B\u0007\u202E'
  const text = page(
    meta({ [`og:${drive}`]: drive, 'twitter:card': drive, 'og:image': `/${drive}` }) + `<a${drive}>`,
  ).replace(TITLE, `<b>${drive}</b>`)
  const { stdout, stderr } = run(project({ [`${drive}.html`]: text, 'b.html': text }), [
    ...args,
    `${drive}.html`,
    'b.html',
  ])
  expect(stdout).toContain('\\u001b')
  expect((stdout + stderr).replaceAll('\n', '')).not.toMatch(/[\p{Cc}\u202E]/u)
})
