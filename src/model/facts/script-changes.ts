import type { SourceContext } from '../types/rule.ts'
import type { Stack } from '../types/stack.ts'
import type { Outdated } from '../types/outdated.ts'
import type { MemberUse, Usage } from '../types/usage.ts'
import { safeFix } from '../types/fix.ts'

// What the result of `useScript` still has in unhead 2 or 3, or in a package that wraps it (`reload`).
const KEPT = new Set([
  ...'proxy instance id src input signal status entry'.split(' '),
  ...'load warmup remove reload setupTriggerHandler onLoaded onError'.split(' '),
])
const PROMISE_LIKE = ['catch', 'finally', '$script']

const isKept = (name: string): boolean => KEPT.has(name) || name.startsWith('_') || name in Object.prototype

/** Whether something shows that `useScript` is unhead's, and not a composable of the app's own. */
function isUnheads({ imports }: Usage, stack: Stack): boolean {
  return (
    imports.some(({ name, source }) => name === 'useScript' && source.includes('unhead')) ||
    stack.bringsUseScript ||
    stack.autoImportSource('useScript') !== undefined
  )
}

function outdatedThen({ span, call }: MemberUse, isSure: boolean): Outdated {
  const isPlain = call?.argumentCount === 1 && !call.resultUsed
  const fix = safeFix('Use onLoaded', { op: 'replace-text', span, text: 'onLoaded' })
  return {
    span,
    subject: 'useScript().then',
    removedIn: 2,
    advice: 'Use onLoaded, and onError for failures; neither returns a promise.',
    fix: isPlain ? { ...fix, safe: isSure, needs: 2 } : undefined,
    runs: !isSure,
  }
}

/** On unhead 1 the result of `useScript` was a promise, and passed any other member on to the script. */
export function outdatedScriptMember(member: MemberUse, usage: Usage, stack: Stack): Outdated | undefined {
  const { name, span, call } = member
  const isKnown = isUnheads(usage, stack)
  // Where nothing is auto-imported, a bare name cannot be the app's own.
  const isSure = isKnown || !(stack.hasAutoImports || stack.autoImportSource('useHead'))
  if (name === 'then') return outdatedThen(member, isSure)
  if (PROMISE_LIKE.includes(name))
    return {
      span,
      subject: `useScript().${name}`,
      removedIn: 2,
      advice: 'Use onLoaded, onError, load and status on the result itself.',
      runs: !isSure,
    }
  if (!isKnown || name === 'await' || name === '' || isKept(name)) return undefined
  return {
    span,
    subject: `access to a script's own ${name} through the result of useScript`,
    removedIn: 2,
    advice: `Call proxy.${name}, which returns nothing, or use it inside onLoaded.`,
    runs: !call,
  }
}

/** From unhead 2 on, the framework-free `useScript` takes the instance first. */
export function* scriptsWithoutInstance({ imports }: Usage, { stack, migration }: SourceContext): Generator<Outdated> {
  const isOnVersion1 = (stack.unhead ?? 1) === 1
  // On unhead 1 there is no other way to write it, so it is news only to somebody who is upgrading.
  if (isOnVersion1 && !(stack.unhead && migration)) return
  const uses = imports
    .filter(({ name, source }) => name === 'useScript' && source === 'unhead')
    .flatMap(one => one.uses)
  for (const { kind, span, startsWithLiteral } of uses)
    if (kind === 'call' && (isOnVersion1 || startsWithLiteral))
      yield {
        span,
        subject: 'useScript without an instance',
        removedIn: 2,
        advice: 'From then on, pass the result of createHead first: useScript(head, input).',
      }
}
