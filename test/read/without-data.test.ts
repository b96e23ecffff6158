import { expect, it } from 'vitest'
import { newProject } from '../../src/engine/open.ts'
import { audit } from '../../src/index.ts'
import { project } from '../support/project.ts'

const FILLER = `export const filler = ${JSON.stringify(Array(3000).fill('green tea'))}\n`
const REACT = { react: '^19.0.0', '@unhead/vue': '^3.5.0' }
const BAD = `({ script: [{ children: 'go()' }] })`
const LINK = '<link rel="canonical" href="/tea" />'

it.each([
  `const page = { "text": "Call useHead({}) in a Component, or set head: \\"x\\" in <title>" }`,
  `const page = { api: 'useHead', from: "@unhead/vue" } // it's generated`,
  'const page = `import { useSeo } from "../seo"\nuseHead(\\${input})`\nconst half = 1 / 2',
  'const page = JSON.parse(\'{"sample": "document.title = 1"}\') as Array<string>',
])('a large script is not parsed for the words in its data: %s', code => {
  const root = project({ 'api/a.json.ts': FILLER + code, 'seo.ts': 'export const useSeo = () => useHead({})' }, REACT)
  const opened = newProject({ root })
  expect(opened.link([])).toEqual([`${root}/seo.ts`])
  expect(opened.modules.wasAskedFor(`${root}/api/a.json.ts`)).toBe(false)
})

it.each([
  ['after a pattern with a quote', `const a = /"/; useHead${BAD}; const b = /"/`],
  ['after a pattern with a backtick', `const a = /\`/\nuseHead${BAD}\nconst b = /\`/`],
  ['between comments with quotes', `/* it's */ useHead${BAD} /* it's */`],
  ['in a template', `const a = \`a b \${useHead${BAD}}\``],
  ['after a template in a template', `const a = \`\${b ? \`c\` : ''}\`; useHead${BAD}; const d = \`e\``],
  ['between apostrophes in JSX', `export default () => <p>it's ${LINK} it's</p>`],
  ['behind an import with a space', `import set from './page seo'\nset${BAD}`],
])('a large script is checked for head code %s', async (_, code) => {
  const files = { 'a.jsx': FILLER + code, 'page seo.js': 'export default input => useHead(input)' }
  const { findings } = await audit({ cwd: project(files, REACT) })
  expect(findings.map(({ file }) => file)).toEqual(['a.jsx'])
})
