import type { Entry } from '../types/entry.ts'
import type { Change, Fix } from '../types/fix.ts'
import type { SourceFile } from '../types/source.ts'
import type { Span } from '../types/span.ts'
import type { Stack } from '../types/stack.ts'
import type { ServerCall } from '../types/usage.ts'
import { contains } from '../types/span.ts'

/** What it takes for the successor of a `useServer*` composable to stay out of the browser. */
export interface ServerGuard {
  changes: Change[]
  /** The condition that the changes write. */
  test?: string
  /** Why no condition is written. The successor then runs in the browser. */
  obstacle?: string
}

const OBSTACLES: Partial<Record<ServerCall['standing'], string>> = {
  'result-used': 'its result is used',
  'has-effects': 'its arguments assign or await',
}
const HANDED_OVER = ['title', 'titleTemplate', 'templateParams']

/** Before unhead 3, the server sent these parts of a server-only entry on to the browser. */
export function handsOverTitle({ keys, open }: Entry, stack: Stack): boolean {
  return stack.unhead !== 3 && (open === true || keys.some(key => HANDED_OVER.includes(key.name)))
}

/** The guard for each place that names the composable. `source` is absent for an auto-import. */
export function guardFor(places: Span[], source: string | undefined, file: SourceFile, stack: Stack): ServerGuard {
  const { serverCalls, side } = file.usage
  const runsInBrowserAlready = stack.unhead === 3 && !stack.skipsServerCalls
  const isAlias = runsInBrowserAlready && (source === undefined || source === '@unhead/vue')
  if (isAlias || side === 'server') return { changes: [] }

  const calls = places.flatMap(place => serverCalls.find(call => contains(call.callee, place)) ?? [])
  const open = calls.filter(call => call.standing !== 'guarded')
  const isPassedOn = calls.length < places.length
  if (open.length === 0 && !isPassedOn) return { changes: [] }

  const test = stack.serverTest()
  const titled = file.entries.some(
    entry => entry.call && handsOverTitle(entry, stack) && open.some(call => contains(call.span, entry.span)),
  )
  const obstacles = [
    isPassedOn && 'it is passed on',
    ...open.map(call => OBSTACLES[call.standing]),
    stack.unhead === undefined && !stack.skipsServerCalls && 'the version of unhead is not known',
    test === undefined && 'no test for the server is known to work in this build',
    titled && !stack.skipsServerCalls && 'the browser may need its title, template or params',
  ]
  const obstacle = obstacles.find(reason => typeof reason === 'string')
  // Here the import fails today, so there is no behaviour to keep.
  if (obstacle && runsInBrowserAlready) return { changes: [] }
  if (obstacle || test === undefined) return { changes: [], obstacle }
  return { changes: open.map(({ span }) => ({ op: 'guard-call', span, test })), test }
}

export function withGuard(fix: Fix, { changes, obstacle }: ServerGuard): Fix {
  return { ...fix, safe: fix.safe && !obstacle, changes: [...changes, ...fix.changes] }
}

/** What to add to the advice that names the successor. */
export function guardAdvice({ test, obstacle }: ServerGuard): string {
  if (obstacle) return ` That also runs in the browser, and needs a guard by hand: ${obstacle}.`
  return test ? ` Call it under "if (${test})", or it also runs in the browser.` : ''
}
