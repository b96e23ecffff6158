import fc from 'fast-check'
import { beforeAll, expect, it } from 'vitest'
import { programs } from './generator/programs.ts'
import { shrink } from './generator/shrink.ts'
import { covers, described, isExact } from './oracle/answers.ts'
import { finished, runInNode } from './oracle/node.ts'
import { hasUnknownInputs } from './oracle/worlds.ts'
import { answerFor } from './support.ts'

// INTERPRET_CASES=10000 runs the long proof, and INTERPRET_SEED gives it other programs.
const COUNT = Number(process.env.INTERPRET_CASES ?? 400)
const SEED = Number(process.env.INTERPRET_SEED ?? 1)
// Failures that are shrunk and printed. Each takes some seconds.
const SHOWN = Number(process.env.INTERPRET_SHOWN ?? 1)
// Node never frees a module, so a process gets no more programs than this.
const BATCH = 1000
const TIMEOUT = 300_000 + COUNT * 100

// Without unknown inputs and races, most gaps come from an exported function that writes, since any file may call it.
const MIN_EXACT = 0.85
// A generator whose programs mostly throw would prove nothing.
const MIN_FINISHED = 0.9

/** A crash of the product is an answer that covers nothing, so that its program is shrunk and printed too. */
function answerOrCrash(files) {
  try {
    return answerFor(files)
  } catch (error) {
    return { kind: 'crash', stack: error.stack }
  }
}

function trialOf(files, allRuns) {
  const runs = finished(allRuns)
  const reals = runs.map(({ value }) => value)
  const answer = answerOrCrash(files)
  const isWrong = !reals.every(real => covers(answer, real))
  return { files, runs, answer, isWrong, isExact: runs.length > 0 && isExact(answer, reals) }
}

/** The first of the programs that finishes in Node and has the fault. */
function firstWith(hasFault, candidates) {
  const runs = runInNode(candidates)
  return candidates.find((files, index) => finished(runs[index]).length > 0 && hasFault(trialOf(files, runs[index])))
}

function shrunkExamples(among, hasFault) {
  const examples = among
    .filter(hasFault)
    .slice(0, SHOWN)
    .map(trial => {
      const files = shrink(trial.files, candidates => firstWith(hasFault, candidates))
      const { answer, runs } = trialOf(files, runInNode([files])[0])
      return described(files, answer, runs)
    })
  return `With INTERPRET_SEED=${SEED}:\n\n${examples.join('\n\n')}\n\n`
}

const PLAIN = 'no unknown inputs'
function groupOf({ files, hasRaces }) {
  if (hasUnknownInputs(files)) return 'unknown inputs'
  return hasRaces ? 'no unknown inputs, work that is not awaited' : PLAIN
}

function tally(name, group) {
  const count = test => group.filter(test).length
  const exact = count(trial => trial.isExact)
  const unknown = count(({ answer }) => answer.kind === 'unknown')
  return `${name}: ${group.length} programs, ${exact} exact, ${unknown} unknown, ${count(trial => trial.isWrong)} wrong`
}

/** The programs that finish in at least one world. */
const trials = []

beforeAll(() => {
  const samples = fc.sample(programs, { seed: SEED, numRuns: COUNT })
  for (let start = 0; start < COUNT; start += BATCH) {
    const batch = samples.slice(start, start + BATCH)
    const runs = runInNode(batch.map(({ files }) => files))
    const tried = batch.map((sample, index) => ({ ...trialOf(sample.files, runs[index]), group: groupOf(sample) }))
    trials.push(...tried.filter(trial => trial.runs.length > 0))
  }
  if (!process.env.INTERPRET_CASES) return
  const names = [...new Set(trials.map(({ group }) => group))].sort()
  const lines = names.map(name =>
    tally(
      name,
      trials.filter(({ group }) => group === name),
    ),
  )
  console.info([...lines, tally('all', trials), `${COUNT - trials.length} more threw in every world`].join('\n'))
}, TIMEOUT)

it('generates programs that finish in Node and give a string', () => {
  expect(trials.length / COUNT).toBeGreaterThanOrEqual(MIN_FINISHED)
  expect(trials.flatMap(({ runs }) => runs).filter(({ value }) => typeof value !== 'string')).toEqual([])
})

it('gives an answer that covers every real result', { timeout: TIMEOUT }, () => {
  const isWrong = trial => trial.isWrong
  expect(trials.filter(isWrong).length, shrunkExamples(trials, isWrong)).toBe(0)
})

it('gives the very result of most programs without unknown inputs', { timeout: TIMEOUT }, () => {
  const plain = trials.filter(({ group }) => group === PLAIN)
  const share = plain.filter(trial => trial.isExact).length / plain.length
  const examples = share < MIN_EXACT ? shrunkExamples(plain, trial => !trial.isExact) : undefined
  expect(share, examples).toBeGreaterThanOrEqual(MIN_EXACT)
})
