import { beforeAll, describe, expect, it } from 'vitest'
import { covers, described, isExact } from './oracle/answers.ts'
import { finished, runInNode } from './oracle/node.ts'
import { programsIn } from './programs/table.ts'
import { answerFor } from './support.ts'

const GROUPS = [
  // Ordinary code around titles, URLs and tags: the answer is Node's result, and allows no other.
  ['exact', isExact],
  // Code that is easy to get wrong: the answer may be unknown, but never rules out what Node gives.
  ['covers', (answer, reals) => reals.every(real => covers(answer, real))],
]

describe.each(GROUPS)('%s', (group, isRight) => {
  const programs = programsIn(`${group}.txt`)
  let runsOf

  beforeAll(() => {
    runsOf = runInNode(programs.map(({ files }) => files))
  })

  it.each(programs.map(({ label, files }, index) => [label, files, index]))('%s', (_, files, index) => {
    const runs = runsOf[index]
    const answer = answerFor(files)
    const message = `\n${described(files, answer, runs)}\n`
    expect(finished(runs), `The program throws in Node.${message}`).toHaveLength(runs.length)
    const reals = runs.map(({ value }) => value)
    expect(isRight(answer, reals), message).toBe(true)
  })
})
