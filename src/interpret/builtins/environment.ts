import type { Placed } from '../../model/types/span.ts'
import type { Cause, Scalar } from '../../model/types/value.ts'
import type { Origin } from '../../syntax/script/origin.ts'
import type { Model } from '../host.ts'
import type { Term } from '../term.ts'
import { oneOfAll } from '../choice.ts'
import { IN_BROWSER, ON_SERVER } from '../guard.ts'
import { readImport } from '../modules.ts'
import { entryIn, harmless, knownAt, opaque } from '../term.ts'

/** What bundlers put in place of these names in a production build. */
const PRODUCTION: Record<string, Scalar> = {
  'process.env.NODE_ENV': 'production',
  'import.meta.env.NODE_ENV': 'production',
  'import.meta.env.MODE': 'production',
  'import.meta.env.PROD': true,
  'import.meta.env.DEV': false,
  'import.meta.dev': false,
  'import.meta.hot': undefined,
  'process.dev': false,
}
/** Globals whose members have names of their own, such as `import.meta.server`, so that a framework can model one. */
const DOTTED = new Set(['process', 'process.env', 'import.meta', 'import.meta.env'])
const VARIABLE = /^(?:process|import\.meta)\.env\./
const OF_BROWSER = ['window', 'document']
const CAUSES: Record<string, Cause> = {
  window: 'request',
  document: 'request',
  location: 'request',
  navigator: 'request',
  history: 'request',
  localStorage: 'data',
  sessionStorage: 'data',
}

/** One value on a server, and another in a browser. */
export function bySide(server: Term, browser: Term, { span }: Placed): Term {
  const options = [
    { term: server, when: ON_SERVER },
    { term: browser, when: IN_BROWSER },
  ]
  return oneOfAll(options, { span })
}

export function typeOfGlobal(name: string, at: Placed): Term | undefined {
  return OF_BROWSER.includes(name) ? bySide(knownAt('undefined', at), knownAt('object', at), at) : undefined
}

function dotted(name: string): Model {
  return (at, _, scope) => ({
    kind: 'native',
    span: at.span,
    member: (key, use, machine) => readImport(machine, scope, { name: `${name}.${key}`, binding: 'auto' }, use),
  })
}

/** What a name from outside means in any app, where no framework has given it a meaning. */
export function builtInImport({ name, source }: Origin): Model | undefined {
  if (source === 'process' || source === 'node:process')
    return dotted(name === 'default' ? 'process' : `process.${name}`)
  if (source !== undefined) return undefined
  if (name === 'module' || name === 'exports') return at => harmless(at)
  if (DOTTED.has(name)) return dotted(name)
  if (Object.hasOwn(PRODUCTION, name)) return at => knownAt(PRODUCTION[name], at)
  if (VARIABLE.test(name)) return at => opaque(at, 'environment')
  const cause = entryIn(CAUSES, name)
  return cause && (at => harmless(at, cause))
}
