import type { Node } from 'oxc-parser'
import type { Side } from '../../model/types/entry.ts'
import type { Branch, Markup } from '../../syntax/markup/markup.ts'
import type { Module } from '../../syntax/module.ts'
import type { OneSide } from './side-tests.ts'
import { pascalCase } from '../../syntax/markup/markup.ts'
import { initializerOf, isName } from '../../syntax/script/scopes.ts'
import { calleeName, memberOn, parentOf, unwrap } from '../../syntax/script/tree.ts'
import { onlySideOf } from './side.ts'
import { provenSide, truthOn } from './side-tests.ts'

/** Where and when a part of a template is rendered. */
export interface Placement {
  side: Side
  /** Nothing but the side decides whether it is rendered. */
  isSettled: boolean
  /** A test that is decided at run time stands around it. */
  isTested: boolean
}

// `ref(false)`, `$state(false)`, but not a value that may be shared with other files.
const LOCAL_STATE = ['ref', 'shallowRef', '$state']
// `children` or `$slots.default`, which ask whether there is anything to render.
const HAS_CONTENT = /^(?:children|\$\$?slots\.default)$/
const FALLBACK_SLOTS = ['fallback', 'placeholder']

const isFalse = (node: Node | undefined): boolean => node?.type === 'Literal' && node.value === false

function startsFalse(start: Node): boolean {
  if (start.type !== 'CallExpression') return isFalse(start)
  return LOCAL_STATE.includes(calleeName(start) ?? '') && isFalse(start.arguments[0])
}

/** `const ready = ref(false)`, which only the browser changes. */
function isMountFlag(name: Node, module: Module): boolean {
  const binding = isName(name) ? module.scopes.bindingOf(name) : undefined
  const start = initializerOf(binding)
  if (!binding || !start || !startsFalse(unwrap(start))) return false
  const uses = module.scopes.referencesTo(binding).filter(use => module.blocks.some(block => isIn(block, use.start)))
  const isWrite = (use: Node): boolean => parentOf(memberOn(use) ?? use)?.type === 'AssignmentExpression'
  return uses.some(isWrite) && uses.every(use => onlySideOf(use, module) === 'browser')
}

const isIn = ({ start, end }: { start: number; end: number }, offset: number): boolean =>
  start <= offset && offset < end

/** The nodes around the offset, from the outside in. */
export function markupAround(markup: Markup[], offset: number): Markup[] {
  for (const node of markup) {
    if ('span' in node && !isIn(node.span, offset)) continue
    const inner = 'children' in node ? markupAround(node.children, offset) : []
    if ('span' in node || inner.length > 0) return [node, ...inner]
  }
  return []
}

const isFallback = (node: Markup | undefined): boolean =>
  node?.kind === 'branch' && FALLBACK_SLOTS.includes(node.slot ?? '')

/** Reads the conditions around an offset of the template, which it parses. */
export function placementAt(module: Module, offset: number): Placement {
  const path = markupAround(module.template(), offset)
  const hidesFromServer = (node: Markup | undefined): boolean =>
    node?.kind === 'element' && module.scopes.vocabulary.browserElements.includes(pascalCase(node.name))
  const ofName = (name: Node, side: OneSide): boolean | undefined =>
    side === 'server' && isMountFlag(name, module) ? false : undefined
  const tests = path
    .flatMap(node => (node.kind === 'branch' ? (node.tests ?? []) : []))
    .filter(({ test: { span } }) => !HAS_CONTENT.test(module.code.slice(span.start, span.end)))
    .map(({ test, wanted }) => ({ node: test.node(), wanted }))

  const hider = path.findIndex(hidesFromServer)
  const byElement = isFallback(path[hider + 1]) ? 'server' : 'browser'
  const byTest = tests.map(({ node, wanted }) => node && provenSide(module, node, wanted, ofName)).find(Boolean)
  const side = hider >= 0 ? byElement : byTest

  const isTested = tests.some(({ node, wanted }) => !node || truthOn(side ?? 'server', module, node, ofName) !== wanted)
  const isAboutSide = (branch: Branch, index: number): boolean =>
    branch.tests !== undefined || hidesFromServer(path[index + 1]) || hidesFromServer(path[index - 1])
  const hasOtherCondition = path.some(
    (node, index) => node.kind === 'loop' || (node.kind === 'branch' && !isAboutSide(node, index)),
  )
  return { side: side ?? 'both', isSettled: !isTested && !hasOtherCondition, isTested }
}
