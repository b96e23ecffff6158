import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, it } from 'vitest'
import { settingsNear } from '../../eslint-plugin/settings.ts'
import { audit } from '../../src/index.ts'
import { project, run, stacks } from '../support/project.ts'

const RULE = 'deprecated-prop-children'
const BAD = `useHead({ script: [{ children: 'go()' }] })\n`
const RULES = `{ '${RULE}': 'warn' }`
const PAGE = '<html lang="en"><head><title>Tea</title></head></html>'
const LEAVES_MARK = `require('node:fs').writeFileSync(__dirname + '/ran', '')\nmodule.exports = {}`

describe('a package config', () => {
  it.each([
    ['a Node module', 'ts', `import path from 'node:path'\nexport default { rules: path.sep && ${RULES} }`],
    ['CommonJS', 'mjs', `import base from './base.cjs'\nexport default { ...base }`],
    ['a name from CommonJS', 'mjs', `import { rules } from './base.cjs'\nexport default { rules }`],
    ['JSON', 'js', `import base from './base.json' with { type: 'json' }\nexport default base`],
    ['an installed module', 'ts', `export { default } from 'house-rules'`],
    ['an installed module that awaits', 'ts', `export { default } from 'house-rules/late.js'`],
    ['a file that awaits', 'ts', `import rules from './late.ts'\nexport default { rules }`],
    [
      'a namespace, and awaits',
      'mts',
      `import * as base from './base.cjs'\nawait 0\nexport default { ...base.default }`,
    ],
    ['nothing, and awaits in brackets', 'mjs', `export default await (0, { rules: ${RULES} })`],
    ['with require', 'cjs', `module.exports = require('./base.cjs')`],
    ['late, as a promise', 'mjs', `export default import('./base.cjs').then(base => base.default)`],
    ['late, as a promise in CommonJS', 'cjs', `module.exports = Promise.resolve(require('./base.cjs'))`],
  ])('that imports %s means the same everywhere', async (_, extension, text) => {
    const root = project({
      'shop/package.json': JSON.stringify({ type: 'module', dependencies: stacks.vue }),
      'shop/a.ts': BAD,
      'shop/base.cjs': `exports.rules = ${RULES}`,
      'shop/base.json': JSON.stringify({ rules: { [RULE]: 'warn' } }),
      'shop/late.ts': `export default await Promise.resolve(${RULES})`,
      'node_modules/house-rules/package.json': '{ "type": "module", "main": "index.js" }',
      'node_modules/house-rules/index.js': `export default { rules: ${RULES} }`,
      'node_modules/house-rules/late.js': `export default { rules: await ${RULES} }`,
      [`shop/unhead.config.${extension}`]: text,
    })
    const shop = join(root, 'shop')
    const reports = [
      JSON.parse(run(root, ['audit', '--json']).stdout),
      JSON.parse(run(shop, ['audit', '--json']).stdout),
      await audit({ cwd: root }),
    ]
    expect(reports.map(({ findings }) => findings.map(each => each.severity))).toEqual(Array(3).fill(['warning']))
    expect(settingsNear(shop).ruleFor(RULE, join(shop, 'a.ts')).level).toBe('warning')
  })

  it.each([
    ['export default Promise.reject(new Error("no tea"))', 'no tea'],
    ['export const rules = await {}', 'it has no default export.'],
  ])('that fails late gives one line: %s', (text, cause) => {
    const { status, stderr } = run(project({ 'a.ts': BAD, 'unhead.config.mjs': text }), ['audit'])
    expect([status, stderr]).toEqual([2, `unhead: unhead.config.mjs: ${cause}\n`])
  })
})

describe('--no-config', () => {
  const files = { 'pages/index.vue': '<template><p /></template>', 'a.html': PAGE, 'unhead.config.cjs': LEAVES_MARK }

  it.each(['audit', 'migrate', 'routes', 'validate-html', 'inspect a.html --no-probe', 'validate-url ftp://tea'])(
    'keeps %s from running one',
    line => {
      const root = project(files, stacks.nuxt)
      expect(run(root, [...line.split(' '), '--no-config']).stderr).not.toContain('--no-config')
      expect(existsSync(join(root, 'ran'))).toBe(false)
      run(root, line.split(' '))
      expect(existsSync(join(root, 'ran'))).toBe(true)
    },
  )

  it('is `config: false` in the API, and covers packages', async () => {
    const root = project({ 'shop/a.ts': BAD, 'shop/unhead.config.json': '{' })
    expect((await audit({ cwd: root, config: false })).summary.errors).toBe(1)
  })

  it('contradicts --config', () => {
    expect(run(project({}), ['audit', '--no-config', '--config', 'a.json']).stderr).toBe(
      'unhead: --config and --no-config contradict each other.\n',
    )
  })
})

describe('a config near built pages', () => {
  function outcome(folder, others, line) {
    const files = Object.fromEntries(others.split(' ').map(name => [name, name.endsWith('.json') ? '{}' : PAGE]))
    const root = project({ ...files, [`${folder}/unhead.config.cjs`]: LEAVES_MARK })
    const { stderr } = run(root, line.split(' '))
    return { ran: existsSync(join(root, folder, 'ran')), named: stderr.includes('unhead.config.cjs lies in a built') }
  }

  it.each([
    ['dist', 'dist/blog/a.html', 'validate-html dist'],
    ['dist', 'dist/a.html dist/package.json', 'validate-html'],
    ['dist', 'dist/a.html', 'validate-html --cwd dist'],
    ['dist/files', 'dist/files/x/a.html dist/files/package.json', 'validate-html dist/files/x/a.html'],
    ['www/files', 'www/index.html www/files/x/a.html', 'validate-html'],
    ['www', 'www/index.html www/package.json', 'validate-html www/**/*.html'],
    ['www', 'www/index.html www/package.json', 'inspect www --no-probe'],
    ['www', 'www/en/index.html', 'validate-html www'],
    ['.vercel/output/static', '.vercel/output/static/en/a.html', 'validate-html .vercel/output/static/en'],
    ['out', 'out/a.html', 'inspect out/a.html --no-probe'],
  ])('does not run in %s, among %s, for %s', (...row) => {
    expect(outcome(...row)).toEqual({ ran: false, named: true })
  })

  it.each([
    ['.', 'index.html', 'validate-html .'],
    ['web', 'web/package.json web/index.html web/dist/index.html', 'validate-html web/dist'],
    ['apps/public', 'apps/public/package.json apps/public/dist/index.html', 'validate-html'],
    ['sites/hugo', 'sites/hugo/public/index.html', 'inspect sites --no-probe'],
    ['hugo', 'hugo/public/index.html', 'validate-html hugo'],
  ])('runs in %s, among %s, for %s', (...row) => {
    expect(outcome(...row)).toEqual({ ran: true, named: false })
  })
})
