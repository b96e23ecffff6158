import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, it } from 'vitest'
import { project, read } from '../support/project.ts'
import { page, reply, runBeside, serve } from '../support/site.ts'

const TOKEN = 'k9Zq7xW2/Tm+4"&v=='
/** Every spelling of the token has this. */
const CORE = 'k9Zq7x'

/** A server that repeats the request's token in a redirect, and then on the page. */
function echoing(spell, target = '/in') {
  const answer = (request, response) => {
    const echo = spell(request.headers.authorization ?? request.headers.cookie ?? request.headers['x-token'])
    const respond = request.url.startsWith('/in')
      ? reply(page(`<meta property="og:image" content="/a.png?t=${encodeURIComponent(echo)}">`))
      : reply('', { location: `${target}?t=${echo}` }, 302)
    respond(request, response)
  }
  return serve(new Proxy({}, { get: () => answer }))
}

async function outputOf(origin, line, header) {
  const root = project({})
  const { stdout, stderr } = await runBeside([...line.split(' '), origin, '--header', header], root)
  return stdout + stderr + (existsSync(join(root, 'out')) ? read(root, 'out') : '')
}

describe('a header that the server repeats is concealed', () => {
  it.each([
    'validate-url',
    'validate-url --json',
    'validate-url --format gitlab --output-file out',
    'inspect --no-probe --html out',
    'inspect --json',
  ])('by %s', async line => {
    const { origin, requests } = await echoing(encodeURIComponent)
    const output = await outputOf(origin, line, `X-Token: ${TOKEN}`)
    expect(requests[1].path).toContain(CORE)
    expect(output).toContain('t=***')
    expect(output).not.toContain(CORE)
    if (line.endsWith('--json')) JSON.parse(output)
  })

  it.each([
    ['as it is', `X-Token: ${TOKEN}`, value => value],
    ['escaped twice', `X-Token: ${TOKEN}`, value => encodeURIComponent(encodeURIComponent(value))],
    ['without its scheme', `Authorization: Bearer ${TOKEN}`, value => value.slice('Bearer '.length)],
    ['as one cookie', `Cookie: theme=dark; id=${CORE}%2Fab`, value => decodeURIComponent(value.split('id=')[1])],
    ['when it is short', `X-Token: ${CORE}`, value => value],
    ['when the message cuts it off', `X-Token: ${CORE}${'a1'.repeat(100)}`, value => value],
  ])('in an error, %s', async (_, header, spell) => {
    const { origin } = await echoing(spell, 'app://open')
    const output = await outputOf(origin, 'validate-url', header)
    expect(output).toContain('it redirects to "app://open?t=***')
    expect(output).not.toContain(CORE)
  })
})

it.each(['/in?', '/in#', '/in/preview-', 'app:'])('a short value is concealed after %s', async start => {
  const { origin } = await serve({
    '/': reply('', { location: `${start}${CORE}` }, 302),
    '/in': page(),
    [`/in?${CORE}`]: page(),
    [`/in/preview-${CORE}`]: page(),
  })
  const output = await outputOf(origin, 'validate-url --json', `X-Token: ${CORE}`)
  expect(output).toContain(`${start}***`)
  expect(output).not.toContain(CORE)
})

it('a Referer that is only the origin leaves the URLs whole', async () => {
  const { origin } = await serve({ '/': page() })
  expect(JSON.parse(await outputOf(origin, 'validate-url --json', `Referer: ${origin}/`)).url).toBe(`${origin}/`)
})

it.each(['X-Mode: source', 'X-Preview: 1', 'X-Forwarded-Host: 127.0.0.1'])(
  '%s leaves the report whole',
  async header => {
    const { origin } = await serve({ '/1': page() })
    expect(JSON.parse(await outputOf(`${origin}/1`, 'validate-url --json', header)).source).toBe(`${origin}/1`)
  },
)

it.each([
  `validate-url URL --header Authorization:Bearer ${CORE}`,
  `validate-url URL --json --header X-Token: --${CORE}`,
  `inspect URL --header=Cookie:a=1; id=${CORE}`,
  `--header=X-Token:${CORE} inspect URL`,
])('a header that is not typed as one argument is not printed: %s', async line => {
  const { origin, requests } = await serve({})
  const { status, stdout, stderr } = await runBeside(line.replace('URL', origin).split(' '))
  expect([status, stdout, requests]).toEqual([2, '', []])
  expect(stderr).toContain('--header')
  expect(stderr).not.toContain(CORE)
})

it('a URL, a file or a flag may follow a header', async () => {
  const { origin } = await serve({ '/': page() })
  const header = ['--header', 'X-Token: abc']
  const args = ['inspect', ...header, origin, ...header, 'a.html', ...header, '--json', '--cwd', 'site']
  expect(JSON.parse((await runBeside(args, project({ 'site/a.html': page() }))).stdout)).toHaveLength(2)
})
