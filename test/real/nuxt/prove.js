// Holds `unhead routes`, and what the rules claim of Nuxt, against real Nuxt. It installs Nuxt, so it is not one of the default tests.
import assert from 'node:assert/strict'
import { execFileSync, spawn } from 'node:child_process'
import { once } from 'node:events'
import { cpSync, existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { JSDOM } from 'jsdom'
import { claims } from './claims.js'

const repository = fileURLToPath(new URL('../../..', import.meta.url))
const workspace = join(tmpdir(), 'unhead-lint-nuxt')
const env = { ...process.env, NUXT_TELEMETRY_DISABLED: '1' }

const unhead = (app, name) =>
  JSON.parse(
    execFileSync(
      process.execPath,
      [join(repository, 'dist/cli.cjs'), name, '--json', '--config', join(workspace, 'levels.json')],
      { cwd: app },
    ),
  )
const build = app =>
  execFileSync(process.execPath, [join(workspace, 'node_modules/nuxt/bin/nuxt.mjs'), 'build', '--logLevel', 'silent'], {
    cwd: app,
    env,
    stdio: ['ignore', 'ignore', 'inherit'],
  })

function freshApp(name) {
  const app = join(workspace, name)
  rmSync(app, { recursive: true, force: true })
  mkdirSync(app, { recursive: true })
  cpSync(join(workspace, 'package.json'), join(app, 'package.json'))
  return app
}

const spell = (tag, attributes) =>
  `${tag} ${Object.entries(attributes)
    .map(([name, value]) => `${name}=${value}`)
    .sort()
    .join(' ')}`

/** The tags of a page, without the scripts and styles of the bundle. */
function renderedTags(html) {
  const { document } = new JSDOM(html).window
  const attributesOf = element =>
    Object.fromEntries(
      [...element.attributes].filter(({ name }) => name !== 'data-capo').map(({ name, value }) => [name, value]),
    )
  const elements = [...document.head.querySelectorAll('meta, link')].filter(
    element => !/\/_nuxt\/|_payload/.test(element.getAttribute('href')),
  )
  return [
    spell('title', { textContent: document.title }),
    spell('htmlAttrs', attributesOf(document.documentElement)),
    ...elements.map(element => spell(element.localName, attributesOf(element))),
  ]
}

function proveRoutes() {
  const app = freshApp('routes')
  cpSync(join(repository, 'fixtures/nuxt-routes'), app, { recursive: true })
  const { routes } = unhead(app, 'routes')
  const addressOf = ({ route }) => route.replace(':id', '7')
  const config = join(app, 'nuxt.config.ts')
  writeFileSync(
    config,
    readFileSync(config, 'utf8').replace(
      'telemetry:',
      `nitro: { prerender: { routes: ${JSON.stringify(routes.map(addressOf))} } },\n  telemetry:`,
    ),
  )
  build(app)
  for (const route of routes) {
    const composed = route.tags.map(({ tag, attributes }) =>
      spell(tag, attributes)
        .replace(/ tagPriority=\w+/, '')
        .replace('…', '7'),
    )
    assert.deepEqual(
      composed.sort(),
      renderedTags(readFileSync(join(app, '.output/public', addressOf(route), 'index.html'), 'utf8')).sort(),
      route.route,
    )
  }
  return routes.length
}

async function proveClaims() {
  const app = freshApp('claims')
  for (const [name, text] of claims.flatMap(claim => Object.entries(claim.files))) {
    mkdirSync(dirname(join(app, name)), { recursive: true })
    writeFileSync(join(app, name), text)
  }
  const { findings } = unhead(app, 'audit')
  build(app)
  const origin = 'http://127.0.0.1:43117'
  const server = spawn(process.execPath, ['.output/server/index.mjs'], {
    cwd: app,
    env: { ...env, HOST: '127.0.0.1', PORT: new URL(origin).port },
    stdio: ['ignore', 'pipe', 'ignore'],
  })
  try {
    await once(server.stdout, 'data')
    for (const { name, files, address, marker, rule } of claims) {
      const html = await (await globalThis.fetch(origin + address)).text()
      const reported = findings
        .filter(finding => finding.file in files && finding.severity !== 'info')
        .map(finding => finding.ruleId)
      assert.equal(html.split('</head>')[0].includes(marker), !rule, `${name}: what Nuxt renders`)
      assert.equal(
        rule ? reported.includes(rule) : reported.length === 0,
        true,
        `${name}: what audit reports (${reported})`,
      )
    }
  } finally {
    server.kill()
  }
  return claims.length
}

mkdirSync(workspace, { recursive: true })
cpSync(join(repository, 'fixtures/nuxt-routes/package.json'), join(workspace, 'package.json'))
writeFileSync(
  join(workspace, 'levels.json'),
  JSON.stringify({ rules: { 'ignored-head-input': 'warn', 'unserializable-config': 'warn' } }),
)
if (!existsSync(join(workspace, 'node_modules/nuxt')))
  execFileSync('npm', ['install', '--ignore-scripts', '--no-audit', '--no-fund'], { cwd: workspace, stdio: 'inherit' })
console.log(`${proveRoutes()} routes equal what Nuxt prerenders`)
console.log(`${await proveClaims()} claims about Nuxt hold`)
