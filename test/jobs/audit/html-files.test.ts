import { expect, it } from 'vitest'
import { runAudit } from '../../../src/jobs/audit/audit.ts'
import { project, read, stacks } from '../../support/project.ts'

const FONT = '<link rel="preload" as="font" href="/f.woff2">'
const page = head => `<!doctype html>\n<html>\n<head>\n${head}\n</head>\n<body></body>\n</html>\n`
const app = (files, stack) => project({ 'src/a.js': '', ...files }, stack)

async function found(cwd, options = {}) {
  const { report } = await runAudit({ cwd, ...options })
  return report.findings.map(({ file, line, severity, ruleId }) => `${file}:${line} ${severity} ${ruleId}`)
}

it.each([
  ['index.html', stacks.vue],
  ['src/app.html', stacks.svelte],
  ['app.html', stacks.nuxt2],
  ['public/index.html', { ...stacks.helmet, 'react-scripts': '^5.0.0' }],
])('checks %s, and warns of what is an error in code', async (file, stack) => {
  const root = app({ [file]: page(FONT), 'other.html': page(FONT) }, stack)
  expect(await found(root)).toEqual([`${file}:4 warning preload-font-crossorigin`])
})

it('judges each tag of a template by a rule that also judges whole pages, but no pair of tags', async () => {
  const robots = (...values) => page(values.map(value => `<meta name="robots" content="${value}">`).join(''))
  expect(await found(app({ 'index.html': robots('index, noindex') }))).toEqual(['index.html:4 warning robots-conflict'])
  expect(await found(app({ 'index.html': robots('index', 'noindex') }))).toEqual([])
})

it.each([
  [['mail/a.html'], ['mail/a.html']],
  [['mail/*.html'], ['mail/a.html']],
  [
    ['.', 'mail/a.html'],
    ['index.html', 'mail/a.html'],
  ],
  [['src'], []],
  [['!index.html'], []],
])('with the arguments %j it checks %j', async (patterns, files) => {
  const root = app({ 'index.html': page(FONT), 'mail/a.html': page(FONT) })
  expect((await found(root, { patterns })).map(finding => finding.split(':')[0])).toEqual(files)
})

it.each([
  '%sveltekit.head%',
  '{{ HEAD }}',
  '<% if (a > b) { %><title>A</title><% } else { %><title>B</title><% } %>',
  '<link rel="preload" as="font" href="/f.woff2" <%= cors %>>',
  '<link rel="canonical" href="<%= url("/") %>">',
  '<meta property="og:image" content="%PUBLIC_URL%/card.png">',
  '<script type="application/ld+json">{{{ schema }}}</script>',
])('says nothing of %s, and reads on', async line => {
  const root = app({ 'index.html': page(`${line}\n${FONT}`) })
  expect(await found(root)).toEqual(['index.html:5 warning preload-font-crossorigin'])
})

it('obeys comments, the config and suppressions', async () => {
  const root = app({
    'index.html': page(`<!-- unhead-disable-next-line preload-font-crossorigin -->\n${FONT}\n${FONT}`),
    'unhead.config.json': JSON.stringify({ rules: { 'preload-font-crossorigin': 'error' } }),
  })
  expect(await found(root)).toEqual(['index.html:6 error preload-font-crossorigin'])
  await found(root, { suppressAll: true })
  expect(await found(root)).toEqual([])
})

it('leaves a template as it is when it fixes', async () => {
  const root = app({ 'index.html': page(FONT) })
  expect(await found(root, { fix: true })).toHaveLength(1)
  expect(read(root, 'index.html')).toBe(page(FONT))
})
