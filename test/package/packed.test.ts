import { execFile, spawnSync } from 'node:child_process'
import { once } from 'node:events'
import { mkdirSync, mkdtempSync, readdirSync, realpathSync, rmSync, writeFileSync } from 'node:fs'
import { createServer } from 'node:http'
import { isBuiltin } from 'node:module'
import { tmpdir } from 'node:os'
import { delimiter, dirname, join } from 'node:path'
import { promisify } from 'node:util'
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from 'vitest'
import manifest from '../../package.json'
import { install } from '../support/installed.ts'
import { read, repository, sfc, stacks } from '../support/project.ts'

const BAD = `useHead({ script: [{ children: 'go()' }] })`
const RULE = 'deprecated-prop-children'

/** The code blocks of a page of the manual, so that its recipes are what is run. */
const blocksOf = (page, language) =>
  [...read(repository, `docs/${page}.md`).matchAll(new RegExp(`^\`\`\`${language}\n([^]*?)^\`\`\``, 'gm'))].map(
    match => match[1],
  )

let root

function write(files) {
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(root, name)), { recursive: true })
    writeFileSync(join(root, name), text)
  }
}

function shell(line) {
  const PATH = [join(root, 'node_modules/.bin'), dirname(process.execPath), process.env.PATH].join(delimiter)
  const { status, stdout, stderr } = spawnSync(line, {
    cwd: root,
    shell: true,
    encoding: 'utf8',
    env: { PATH, HOME: root, NO_COLOR: '1' },
  })
  return { status, stdout, stderr }
}

const printing = (status, text) => ({ status, stdout: expect.stringContaining(text), stderr: '' })

beforeAll(() => {
  root = realpathSync(mkdtempSync(join(tmpdir(), 'unhead-lint-')))
  install(root, [
    'eslint',
    'oxlint',
    'typescript',
    'unhead',
    'typescript-eslint',
    'vue-eslint-parser',
    'svelte-eslint-parser',
  ])
  write({
    'package.json': JSON.stringify({ type: 'module', dependencies: stacks.nuxt }),
    'unhead.config.ts': blocksOf('configuration', 'ts')[0],
    'pages/index.vue': sfc(
      `import { title } from '../shop'\nuseHead({ title })\n${BAD}`,
      '<Link rel="icon" href="/a.png" />',
    ),
    'pages/silenced.vue': blocksOf('configuration', 'vue')[0],
    'pages/admin/users.vue': sfc(''),
    'legacy/a.js': BAD,
    'shop.js': `export const title = 'Tea'\n${BAD}`,
    'Head.svelte': Buffer.from('\uFEFF<svelte:head><link rel="preload" href="/a" /></svelte:head>', 'utf16le'),
  })
})

afterAll(() => rmSync(root, { recursive: true, force: true }))

it('imports only what it declares', () => {
  const dist = join(root, 'node_modules', manifest.name, 'dist')
  const code = readdirSync(dist, { recursive: true })
    .filter(name => /\.c?js$/.test(name))
    .map(name => read(dist, name))
    .join('\n')
  const loaded = [
    ...code.matchAll(
      /(?:^import (?:.* from )?|\b(?:import|require|lazyPackage)\()["`]((?:@[\w-]+\/)?\w[\w.:-]*)[^"`]*["`][;)]/gm,
    ),
  ]
    .map(match => match[1])
    .filter(name => !isBuiltin(name))
  expect(loaded).toEqual(expect.arrayContaining(['oxc-parser', 'picocolors']))
  expect(loaded.filter(name => !(name in manifest.dependencies))).toEqual([])
})

describe('the commands', () => {
  it('has both names', () => {
    expect(shell('unhead --version && unhead-lint --version').stdout).toBe(`${manifest.version}\n`.repeat(2))
  })

  it('audit reads every kind of file, with the config of the manual', () => {
    const { findings } = JSON.parse(shell(`unhead audit --json '**/*'`).stdout)
    expect(findings.map(({ file, ruleId }) => `${file} ${ruleId}`)).toEqual([
      'Head.svelte preload-missing-as',
      `pages/index.vue ${RULE}`,
      `shop.js ${RULE}`,
    ])
  })

  it('audit runs the recipes for CI', () => {
    const recipes = blocksOf('ci', 'yaml').flatMap(block => block.match(/(?<=npx )unhead audit .*/g) ?? [])
    expect(recipes.map(recipe => shell(recipe).status)).toEqual([1, 1, 1])
    expect([
      JSON.parse(read(root, 'unhead.sarif')).runs[0].results.length,
      JSON.parse(read(root, 'gl-code-quality.json')).length,
    ]).toEqual([3, 3])
  })

  it('audit runs the recipes for staged files', () => {
    const [hook, stagedText] = blocksOf('ci', 'sh').map(block => block.replace(/npx (?:--no )?/, ''))
    shell('git init -q')
    expect(shell(hook)).toEqual({ status: 0, stdout: '', stderr: '' })
    shell('git add pages')
    const refused = shell(hook)
    expect(refused.status).not.toBe(0)
    expect(refused.stdout).toContain(RULE)
    expect(shell(stagedText)).toEqual(printing(1, RULE))
  })

  it('rules explains one', () => {
    expect(shell(`unhead rules ${RULE}`)).toEqual(printing(0, 'innerHTML'))
  })

  it('migrate prints its diff', () => {
    expect(shell('unhead migrate --check shop.js')).toEqual(printing(1, `+${BAD.replace('children', 'innerHTML')}`))
  })

  it('validate-html and validate-url check a page', async () => {
    const page = '<!doctype html><head><link rel="canonical" href="/tea"></head>'
    write({ 'page.html': page })
    expect(shell('unhead validate-html page.html')).toEqual(printing(1, 'non-absolute-canonical'))

    const server = createServer((_, response) => response.setHeader('content-type', 'text/html').end(page)).listen(
      0,
      '127.0.0.1',
    )
    onTestFinished(() => void server.close())
    await once(server, 'listening')
    const running = promisify(execFile)(
      join(root, 'node_modules/.bin/unhead'),
      ['validate-url', `http://127.0.0.1:${server.address().port}/`],
      { cwd: root },
    )
    await expect(running).rejects.toMatchObject({ code: 1, stdout: expect.stringContaining('non-absolute-canonical') })
  })

  it('inspect reads a page', () => {
    write({ 'shared.html': '<!doctype html><title>Tea</title>' })
    expect(JSON.parse(shell('unhead inspect shared.html --json').stdout).title).toBe('Tea')
  })

  it('routes composes a head', () => {
    expect(shell('unhead routes')).toMatchObject({ stdout: expect.stringContaining('Tea'), stderr: '' })
  })
})

describe('the exports', () => {
  it('audit runs as in the manual', () => {
    write({ '.cache/check.js': blocksOf('api', 'js')[0] })
    expect(shell('node .cache/check.js')).toEqual(printing(1, 'pages/index.vue:4 '))
  })

  it.each(blocksOf('eslint', 'js'))('the plugin runs in ESLint with config %# of the manual', config => {
    write({ '.cache/eslint.config.js': config })
    expect(shell('node node_modules/eslint/bin/eslint.js --config .cache/eslint.config.js shop.js')).toEqual(
      printing(1, '"children"'),
    )
  })

  it('the plugin can be required', () => {
    expect(shell(`node --no-warnings -p "require('unhead-lint/eslint-plugin').configs.recommended.name"`)).toEqual(
      printing(0, 'unhead/recommended'),
    )
  })

  it('the runtime plugin reports in a real unhead', () => {
    write({
      '.cache/render.js': `
      import { createHead } from 'unhead/server'
      import { LintPlugin } from 'unhead-lint/runtime'
      const onReport = reports => console.log(reports.map(report => report.id))
      const head = createHead({ plugins: [LintPlugin({ onReport })] })
      head.push({ link: [{ rel: 'canonical', href: '/tea' }] })
      head.render()`,
    })
    expect(shell('node .cache/render.js')).toEqual(printing(0, 'non-absolute-canonical'))
  })

  it('the plugin runs in oxlint', () => {
    write({ '.oxlintrc.json': blocksOf('eslint', 'json')[0] })
    expect(shell('node node_modules/oxlint/bin/oxlint pages/index.vue')).toEqual(printing(1, `unhead(${RULE})`))
  })

  it('have types that refuse a wrong config', () => {
    write({
      '.cache/types.ts': `
      import { defineConfig as eslintConfig } from 'eslint/config'
      import { audit, defineConfig } from 'unhead-lint'
      import unhead from 'unhead-lint/eslint-plugin'
      eslintConfig(unhead.configs.recommended, { plugins: { unhead } })
      export const line: number | undefined = (await audit()).findings[0]?.line
      // @ts-expect-error: not a level
      defineConfig({ rules: { 'possible-typo': 'loud' } })`,
    })
    expect(
      shell(
        'node node_modules/typescript/bin/tsc --noEmit --strict --skipLibCheck --module nodenext ' +
          '.cache/types.ts unhead.config.ts',
      ),
    ).toEqual({ status: 0, stdout: '', stderr: '' })
  })
})
