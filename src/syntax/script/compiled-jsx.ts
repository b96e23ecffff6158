import type { CallExpression, Node, Program } from 'oxc-parser'
import type { NodeOf } from './tree.ts'
import { exportName } from './exports.ts'
import { dottedName, forEachChild, keyOf, stringOf, unwrap } from './tree.ts'

/*
 * `createElement(Head, null, …)` and `jsx(Head, { children })` are what compilers make of JSX, and what some people
 * write by hand. Such a call is turned into the element that it stands for, so that all readers see one form.
 */

// `react` or `react/jsx-runtime`.
const REACT = /^react(?:\/jsx-(?:dev-)?runtime)?$/
const TAKES_CHILDREN_AS_PROP = ['jsx', 'jsxs', 'jsxDEV']

export const mayHaveCompiledJsx = (code: string): boolean => code.includes('createElement') || code.includes('/jsx-')

interface Import {
  name: string
  source: string
}

function importsOf({ body }: Program): Map<string, Import> {
  const imports = new Map<string, Import>()
  for (const statement of body) {
    if (statement.type === 'ImportDeclaration')
      for (const specifier of statement.specifiers) {
        const name = specifier.type === 'ImportSpecifier' ? exportName(specifier.imported) : '*'
        imports.set(specifier.local.name, { name, source: statement.source.value })
      }
    for (const { id, init } of statement.type === 'VariableDeclaration' ? statement.declarations : []) {
      const source =
        init?.type === 'CallExpression' && dottedName(init.callee) === 'require' && stringOf(init.arguments[0])
      if (source && id.type === 'Identifier') imports.set(id.name, { name: '*', source })
    }
  }
  return imports
}

/** The export that `name` or `namespace.name` stands for. Compilers also write `(0, namespace.name)`. */
function importAt(expression: Node | undefined, imports: Map<string, Import>): Import | undefined {
  const node = expression?.type === 'SequenceExpression' ? expression.expressions.at(-1) : expression
  const [first = '', member] = (node && dottedName(node)?.split('.')) ?? []
  const whole = imports.get(first)
  return whole && member && whole.name === '*' ? { ...whole, name: member } : whole
}

const rangeOf = ({ start, end }: Node): { start: number; end: number } => ({ start, end })

/** Undefined for a type that JSX cannot spell, such as a call or a variable in lower case. */
function nameFor(type: Node, isObject = false): object | undefined {
  const tag = stringOf(type)
  if (tag !== undefined) return /^[a-z]/.test(tag) ? { type: 'JSXIdentifier', name: tag, ...rangeOf(type) } : undefined
  if (type.type === 'Identifier')
    return isObject || /^[^a-z]/.test(type.name)
      ? { type: 'JSXIdentifier', name: type.name, ...rangeOf(type) }
      : undefined
  if (type.type !== 'MemberExpression' || type.computed) return undefined
  const [object, property] = [nameFor(type.object, true), nameFor(type.property, true)]
  return object && property && { type: 'JSXMemberExpression', object, property, ...rangeOf(type) }
}

function childFor(node: Node): object {
  if (node.type === 'SpreadElement') return { type: 'JSXSpreadChild', expression: node.argument, ...rangeOf(node) }
  return { type: 'JSXExpressionContainer', expression: node, ...rangeOf(node) }
}

/** The props without `children`, and those children. */
function withoutChildren(props: Node | undefined): [Node | undefined, Node[]] {
  if (props?.type !== 'ObjectExpression') return [props, []]
  const given = props.properties.findLast(
    (each): each is NodeOf<'Property'> & (typeof props.properties)[number] =>
      each.type === 'Property' && keyOf(each) === 'children',
  )
  if (!given) return [props, []]
  const children =
    given.value.type === 'ArrayExpression' ? given.value.elements.filter(each => each !== null) : [given.value]
  return [{ ...props, properties: props.properties.filter(each => each !== given) }, children]
}

function elementFor(call: CallExpression, maker: string, isFragment: boolean): object | undefined {
  const [type, second, ...others] = call.arguments
  const name = type && nameFor(unwrap(type))
  if (!name || second?.type === 'SpreadElement') return undefined
  const [props, children] = maker === 'createElement' ? [second, others] : withoutChildren(second)
  const common = { children: children.map(childFor) }
  if (isFragment) return { type: 'JSXFragment', openingFragment: null, closingFragment: null, ...common }
  const attributes =
    props && props.type !== 'Literal' ? [{ type: 'JSXSpreadAttribute', argument: props, ...rangeOf(props) }] : []
  const openingElement = { type: 'JSXOpeningElement', name, attributes, selfClosing: false, ...rangeOf(call) }
  return { type: 'JSXElement', openingElement, closingElement: null, ...common }
}

/**
 * Turns the calls into elements, in place, and gives the nodes that it has changed. A component of a package that
 * `isLeftAlone` stays a call with all that it holds.
 */
export function restoreJsx(program: Program, isLeftAlone: (source: string) => boolean): Node[] {
  const imports = importsOf(program)
  if (![...imports.values()].some(({ source }) => REACT.test(source))) return []
  const restored: Node[] = []
  const visit = (node: Node): void => {
    const maker = node.type === 'CallExpression' ? importAt(node.callee, imports) : undefined
    const makesElement =
      maker && REACT.test(maker.source) && [...TAKES_CHILDREN_AS_PROP, 'createElement'].includes(maker.name)
    if (makesElement && node.type === 'CallExpression') {
      const type = importAt(node.arguments[0], imports)
      if (type && isLeftAlone(type.source)) return
      const element = elementFor(node, maker.name, type?.name === 'Fragment' && REACT.test(type.source))
      if (element) restored.push(Object.assign(node, element))
    }
    forEachChild(node, visit)
  }
  visit(program)
  return restored
}
