import { isFunction } from '../../../src/syntax/script/tree.ts'
import { inEachFile, nodesIn } from './source.ts'

// vue-router waits for a call of `next` from a guard that has a third parameter.
const GUARD = /\b(?:before(?:Each|Enter|Resolve|Route\w+)|onBeforeRoute\w+|\w+RouteMiddleware)\b/

function canTakeMore({ params, parent }, { text }) {
  if (parent.kind === 'get' || parent.kind === 'set' || params.at(-1)?.type === 'RestElement') return false
  return params.length !== 2 || !GUARD.test(text)
}

/** Gives each function a last parameter that it does not use. */
export const addParameter = inEachFile((module, code) => {
  const { text } = module
  for (const fn of nodesIn(module, isFunction).filter(each => canTakeMore(each, module))) {
    const last = fn.params.at(-1)
    if (!last) code.appendLeft(text.indexOf('(', fn.typeParameters?.end ?? fn.start) + 1, 'unused')
    else if (text.slice(fn.start, last.start).includes('(')) code.appendLeft(last.end, ', unused')
    else code.appendRight(last.start, '(').appendLeft(last.end, ', unused)')
  }
})
