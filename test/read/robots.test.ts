import { expect, it } from 'vitest'
import { readRobots } from '../../src/read/crawl/robots.ts'

const HOST = 'https://tea.example'
const read = content =>
  readRobots({ source: 'robots.txt', path: 'robots.txt' }, `${HOST}/robots.txt`, Buffer.from(content))
const blockingLine = (lines, path) => read(lines.join('\n')).ruleBlocking(new URL(path, HOST).href, 'Googlebot')?.line

it.each([
  ['no other record ends a group', ['User-agent: *', 'Crawl-delay: 5', '', 'User-agent: A', 'Disallow: /'], 5],
  ['an empty rule ends it', ['User-agent: *', 'Allow:', 'User-agent: A', 'Disallow: /'], undefined],
  [
    'groups of one crawler merge',
    ['user-agent: googlebot', 'allow: /x', 'USER-AGENT: Googlebot/2.1', 'disallow: /'],
    4,
  ],
  ['an own group hides *, even if it is empty', ['User-agent: *', 'Disallow: /', 'User-agent: Googlebot'], undefined],
  ['a longer name is another crawler', ['User-agent: Googlebot-Image', 'Disallow: /'], undefined],
  ['a rule before any group counts for nobody', ['Disallow: /', 'User-agent: *'], undefined],
  ['comments are dropped', ['User-agent: * # all', '# Allow: /', 'Disallow: /tea# not yet'], 3],
  ['the longest rule wins', ['User-agent: *', 'Allow: /t', 'Disallow: /te', 'Allow: /'], 3],
  ['Allow wins a tie', ['User-agent: *', 'Disallow: /tea', 'Allow: /tea'], undefined],
])('%s', (_, lines, line) => expect(blockingLine(lines, '/tea')).toBe(line))

it.each([
  ['/*.pdf$', '/a.pdf/b.pdf', true],
  ['/*.pdf$', '/a.pdf?x', false],
  ['/ab*b$', '/ab', false],
  ['/$', '/', true],
  ['/$', '/a', false],
  ['*?sort=', '/a?sort=1', true],
  ['/Tea', '/tea', false],
  ['/thé', '/th%c3%a9', true],
  ['/%7Euji', '/~uji', true],
  ['/a%2Fb', '/a/b', false],
  ['/a%2A', '/a*', true],
  ['/a%24', '/a$', true],
  [`/${'*a'.repeat(200)}b`, `/${'a'.repeat(2000)}`, false],
])('matches %s against %s', (pattern, path, isBlocked) => {
  expect(blockingLine(['User-agent: *', `Disallow: ${pattern}`], path) !== undefined).toBe(isBlocked)
})

it('holds for its own origin only', () => {
  expect(blockingLine(['User-agent: *', 'Disallow: /'], 'https://tea.example.org/')).toBeUndefined()
})

it.each([
  ['UTF-16', Buffer.from('\uFEFFUser-agent: *', 'utf16le'), 1],
  ['UTF-16 with no mark', Buffer.from('User-agent: *', 'utf16le').swap16(), 1],
  ['a path in Latin-1', Buffer.from('User-agent: *\nDisallow: /thé', 'latin1'), 2],
  ['more than 500 KB', `User-agent: *\nDisallow: /a${'é'.repeat(300_000)}`, 2],
  ['a comment in Latin-1, which does no harm', Buffer.from('# Thé\nUser-agent: *', 'latin1'), undefined],
  ['UTF-8 with a mark', '\uFEFFUser-agent: *\nDisallow: /thé', undefined],
])('tells whether crawlers can read %s', (_, content, line) => expect(read(content).fault?.line).toBe(line))
