import type { Node } from 'oxc-parser'
import type { Scopes } from '../script/scopes.ts'
import { originOf } from '../script/origin.ts'
import { keyOf, unwrap } from '../script/tree.ts'

const FRAMEWORKS =
  /^(?:vue|vue-demi|@vue\/[\w-]+|@vueuse\/(?:core|shared)|@nuxtjs\/composition-api|#imports|#app|nuxt(?:\/config|\/app)?|react|solid-js)$/

/** The name of a function of the language or the framework: `computed`, `Object.assign`. Undefined for the user's own. */
export function frameworkFunction(scopes: Scopes, expression: Node): string | undefined {
  const callee = unwrap(expression)
  const origin = originOf(scopes, callee)
  if (origin) return origin.source === undefined || FRAMEWORKS.test(origin.source) ? origin.name : undefined
  if (callee.type !== 'MemberExpression') return undefined
  const owner = originOf(scopes, callee.object)
  if (owner?.source === undefined) return owner && `${owner.name}.${keyOf(callee)}`
  return FRAMEWORKS.test(owner.source) ? keyOf(callee) : undefined
}
