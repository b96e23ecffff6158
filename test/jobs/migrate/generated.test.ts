import fc from 'fast-check'
import { expect, it } from 'vitest'
import { run } from '../../support/project.ts'
import { cases, scriptOf } from './generator.ts'
import { migrate, RANGES, render, typeErrors } from './oracle.ts'

// MIGRATE_CASES=10000 runs the long proof.
const COUNT = Number(process.env.MIGRATE_CASES ?? 300)
const SETUPS = ['@unhead/vue', 'unhead'].flatMap(base => [1, 2, 3].map(version => ({ base, version })))
const samples = fc.sample(cases, { seed: 3, numRuns: COUNT })
const commentsIn = text => text.match(/note \d+,/g)?.sort() ?? []

it.each(SETUPS.map((setup, index) => ({ ...setup, index })))(
  'makes generated scripts render what they meant on $base $version',
  { timeout: 120_000 + COUNT * 100 },
  async ({ base, version, index }) => {
    const own = samples
      .filter((_, position) => position % SETUPS.length === index)
      .map((sample, position) => ({
        name: `case${position}.${sample.style.typescript ? 'ts' : 'js'}`,
        style: sample.style,
        written: scriptOf(sample, 0, base, version),
        meant: scriptOf(sample, 1, base, version),
      }))
    const { root, after, changed, applied } = migrate(
      Object.fromEntries(own.map(({ name, written }) => [name, written])),
      { [base]: RANGES[version] },
    )
    expect(changed.length).toBeGreaterThan(own.length / 2)
    if (process.env.MIGRATE_CASES)
      console.info(`${base} ${version}: ${own.length} scripts, ${changed.length} changed, ${applied.length} fixes`)

    for (const { name, style, written, meant } of own) {
      const result = after[name]
      const context = `${written}\nbecame\n${result}`
      expect(await render(result, version, base), context).toEqual(await render(meant, version, base))
      expect(commentsIn(result), context).toEqual(commentsIn(written))
      expect(result, context).not.toContain(style.quote === '"' ? `'` : '"')
      expect(result, context).not.toMatch(style.lineEnd === '\n' ? /\r|[ \t]\n/ : /[^\r]\n|[ \t]\r/)
    }
    expect(run(root, ['migrate', '--check']).status).toBe(0)

    if (version < 3) return
    const typed = own.filter(({ style }) => style.typescript)
    const declare = text => `${text}\ndeclare const head: import('unhead/types').Unhead`
    const errors = typeErrors(
      Object.fromEntries(
        typed.flatMap(({ name, meant }) => [
          [name, declare(after[name])],
          [`meant-${name}`, declare(meant)],
        ]),
      ),
    )
    const sound = typed.filter(({ name }) => errors[`meant-${name}`].length === 0)
    expect(sound.length).toBeGreaterThan(typed.length / 4)
    if (process.env.MIGRATE_CASES) console.info(`${base} ${version}: ${sound.length} type-checked`)
    for (const { name } of sound) expect(errors[name], after[name]).toEqual([])
  },
)
