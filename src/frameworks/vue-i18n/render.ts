import type { CoreContext } from '@intlify/core-base'
import type { Abstract } from '../../read/seen/abstract.ts'
import type { Lookup } from './catalog.ts'
import { lazyPackage } from '../../files/load.ts'
import { GAP } from '../../model/types/value.ts'
import { isNullish } from '../../read/seen/abstract.ts'
import { memberOf, unref } from '../../read/seen/collections.ts'

const intlify = lazyPackage<typeof import('@intlify/core-base')>('@intlify/core-base')

// A message without these is its own text, and the library need not be loaded for it.
const HAS_SYNTAX = /[{}@|\\]/
// `{name}` or `{ 0 }`.
const PLACEHOLDER = /\{\s*([\w$-]+)\s*\}/g
// A bar that is not the literal `{'|'}`.
const PLURAL_BAR = /\|(?!'\s*\})/

/** What `t` is given after the key. */
export interface Arguments {
  values?: Abstract
  count?: Abstract
  /** The app has plural rules of its own. */
  hasOwnPlurals: boolean
}

function textOf(value: Abstract): string | number {
  if (value.kind === 'partial') return value.parts.map(part => part ?? GAP).join('')
  if (value.kind !== 'known') return GAP
  return typeof value.value === 'number' ? value.value : String(value.value ?? '')
}

const isGiven = (value: Abstract): boolean => value.kind === 'choice' || !isNullish(value)

/** The text of a message, with `GAP` for each value that is not known. Undefined when it cannot be told. */
export function render(key: string, lookUp: (key: string) => Lookup, args: Arguments): string | undefined {
  const message = lookUp(key)
  if (typeof message !== 'string') return undefined
  if (!HAS_SYNTAX.test(message)) return message

  const { values, count, hasOwnPlurals } = args
  const valueOf = (name: string): Abstract[] => (values ? [unref(memberOf(values, name, values))].filter(isGiven) : [])
  const [chooser] = [...valueOf('count'), ...valueOf('n'), ...(count ? [count] : [])].map(textOf)
  const plural = typeof chooser === 'number' ? chooser : undefined
  const isFormKnown = chooser === undefined || (plural !== undefined && !hasOwnPlurals)
  const implied = count ? textOf(count) : ''
  const named: Record<string, string | number> = { count: implied, n: implied }
  const list: (string | number)[] = []
  let isSure = true

  // It sees each message before that is rendered, the linked ones too.
  const messageResolver = (_: unknown, path: string): string => {
    const found = lookUp(path)
    const text = typeof found === 'string' ? found : ''
    isSure &&= text === found && (isFormKnown || !PLURAL_BAR.test(text))
    for (const [, name = ''] of text.matchAll(PLACEHOLDER))
      for (const value of valueOf(name)) Object.assign(/^\d+$/.test(name) ? list : named, { [name]: textOf(value) })
    return text
  }
  const { createCoreContext, compile, registerMessageCompiler, translate } = intlify()
  registerMessageCompiler(compile)
  const quiet = { missingWarn: false, fallbackWarn: false, warnHtmlMessage: false }
  const context = createCoreContext({
    ...quiet,
    locale: 'any',
    messageResolver,
  }) as CoreContext
  try {
    const text: unknown = translate<CoreContext, string>(context, key, named, { list, plural })
    return isSure && typeof text === 'string' ? text : undefined
  } catch {
    // The message has a syntax error, or links to itself.
    return undefined
  }
}
