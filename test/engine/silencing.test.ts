import { describe, expect, it } from 'vitest'
import { audit } from '../../src/index.ts'
import { project, read, run, sfc, stacks } from '../support/project.ts'

const RULE = 'deprecated-prop-children'
const BAD = `useHead({ script: [{ children: 'go()' }] })`
const LINK = '<Link rel="preload" href="/a" />'

async function lines(files, options = {}) {
  const { findings } = await audit({ cwd: project(files, stacks.nuxt), ...options })
  return findings.map(({ line, message }) => (options.reportUnusedDirectives ? `${line} ${message}` : line))
}

describe('in a script', () => {
  it.each([
    [['// unhead-disable-next-line', BAD, BAD], [3]],
    [[`${BAD} // unhead-disable-line ${RULE} -- the tag manager reads it`, BAD], [2]],
    [[`/* unhead-disable-next-line html-in-title,`, `${RULE} */`, BAD], []],
    [['/** unhead-disable-next-line */', BAD], []],
    [['// unhead-disable-next-line html-in-title', BAD], [2]],
    [[`// unhead-disable-next-line html-in-title -- not ${RULE}`, BAD], [2]],
    [
      [BAD, '// unhead-disable', BAD, '// unhead-enable', BAD],
      [1, 5],
    ],
    [['// unhead-disable', BAD, `// unhead-enable ${RULE}`, BAD, `useHead({ title: '<b>a</b>' })`], [4]],
    [[`// eslint-disable-next-line no-undef, unhead/${RULE}`, BAD], []],
    [['// eslint-disable-next-line @unhead/no-deprecated-props', BAD], []],
    [[`/* eslint-disable unhead/${RULE} */`, BAD, '/* eslint-enable */', BAD], [4]],
    [['// unhead-disable', '/* eslint-enable */', BAD], []],
    // Not ours, or not a directive for ESLint either.
    [['/* eslint-disable */ // unhead/', BAD], [2]],
    [[`// eslint-disable-next-line other/${RULE}, ${RULE} -- unhead/`, BAD], [2]],
    [[`// eslint-disable unhead/${RULE}`, BAD], [2]],
    [['// see unhead-disable', '// unhead-disabled', BAD], [3]],
    [[`const text = '/* unhead-disable */ <!-- unhead-disable -->'`, BAD], [2]],
    [['// unhead-disable parse-error', 'useHead({'], []],
  ])('%j leaves lines %j', async (code, expected) => {
    expect(await lines({ 'a.ts': code.join('\n') })).toEqual(expected)
  })
})

describe('in a component', () => {
  it('takes comments of the template, and a range runs across blocks', async () => {
    const template = [
      '<!-- unhead-disable-next-line -->',
      LINK,
      LINK,
      '<!-- unhead-disable preload-missing-as -->',
      LINK,
    ].join('\r\n')
    expect(await lines({ 'a.vue': sfc(`// unhead-disable ${RULE}\n${BAD}`, template) })).toEqual([8])
  })

  it('silences a finding about the whole file from anywhere in it', async () => {
    expect(await lines({ 'pages/a.vue': sfc('const a = 1') })).toEqual([1])
    expect(await lines({ 'pages/a.vue': sfc('// unhead-disable page-missing-head') })).toEqual([])
  })
})

it.each(['audit --fix', 'migrate --rule deprecated-prop-children'])('%s does not fix a silenced finding', line => {
  const code = `${BAD} // unhead-disable-line\n${BAD}\n`
  const root = project({ 'a.ts': code })
  expect(run(root, line.split(' ')).status).toBe(0)
  expect(read(root, 'a.ts')).toBe(`${BAD} // unhead-disable-line\n${BAD.replace('children', 'innerHTML')}\n`)
})

describe('--report-unused-directives', () => {
  it('names each comment or rule that silenced nothing', async () => {
    const code = [
      `// unhead-disable-next-line ${RULE}, html-in-title`,
      BAD,
      '// unhead-disable-line',
      '// eslint-disable-line no-undef, unhead/robots-conflit',
    ]
    expect(await lines({ 'a.ts': code.join('\n') }, { reportUnusedDirectives: true })).toEqual([
      '1 This unhead-disable-next-line comment silences no finding of "html-in-title". Remove that from it.',
      '3 This unhead-disable-line comment silences nothing. Remove it.',
      '4 There is no rule "unhead/robots-conflit". Did you mean "robots-conflict"?',
    ])
  })

  it('leaves alone what another command may need', async () => {
    expect(
      await lines(
        { 'a.ts': '// unhead-disable prefer-define-helpers, missing-description' },
        { reportUnusedDirectives: true },
      ),
    ).toEqual([])
  })

  it('blocks, and only when asked for', () => {
    const root = project({ 'a.ts': '// unhead-disable' })
    expect([run(root, ['audit']).status, run(root, ['audit', '--report-unused-directives']).status]).toEqual([0, 1])
  })
})
