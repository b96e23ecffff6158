// Imports each program of a batch in one world, and writes what it gave to standard output.
import { readFileSync } from 'node:fs'
import { setImmediate } from 'node:timers/promises'
import { serialize } from 'node:v8'
import { enter } from 'outside'

const { world, entries } = JSON.parse(readFileSync(0, 'utf8'))
const outcomes = []
let outcome

// A rejection that nobody handles would end a program that ran alone.
process.on('unhandledRejection', error => (outcome.error = String(error)))

for (const entry of entries) {
  outcome = {}
  process.env = { NODE_ENV: 'production', ...world.env }
  enter(world)
  try {
    outcome.value = await (await import(entry)).result
  } catch (error) {
    outcome.error = String(error)
  }
  // Work that was not awaited ends here, before the next program starts.
  await setImmediate()
  outcomes.push(outcome)
}
process.stdout.write(serialize(outcomes))
