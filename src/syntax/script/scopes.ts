import type { Vocabulary } from '../vocabulary.ts'
import type { CallExpression, Node } from 'oxc-parser'
import type { NodeOf } from './tree.ts'
import { groupBy } from '../../model/utils/group.ts'
import { remembered } from '../../model/utils/remembered.ts'
import { ancestorsOf, forEachChild, isFunction, keyOf } from './tree.ts'

export type Name = NodeOf<'Identifier'> | NodeOf<'JSXIdentifier'>

export interface Binding {
  name: string
  id: Node
  /** The declarator, function, class or import specifier; for a parameter, its function. */
  declaration: Node
  kind: 'variable' | 'function' | 'parameter' | 'import' | 'other'
  topLevel: boolean
}

const BLOCKS = new Set([
  'BlockStatement',
  'ForStatement',
  'ForInStatement',
  'ForOfStatement',
  'SwitchStatement',
  'StaticBlock',
  'TSModuleBlock',
])

export function namesIn(pattern: Node | null): NodeOf<'Identifier'>[] {
  switch (pattern?.type) {
    case 'Identifier':
      return [pattern]
    case 'AssignmentPattern':
      return namesIn(pattern.left)
    case 'RestElement':
      return namesIn(pattern.argument)
    case 'TSParameterProperty':
      return namesIn(pattern.parameter)
    case 'ArrayPattern':
      return pattern.elements.flatMap(namesIn)
    case 'ObjectPattern':
      return pattern.properties.flatMap(property => namesIn(property.type === 'Property' ? property.value : property))
    default:
      return []
  }
}

/** False for a name that is only a label: a key, a member, an attribute. */
export function canRefer(name: Name): boolean {
  const { parent } = name
  switch (parent?.type) {
    case 'MemberExpression':
      return parent.object === name || parent.computed
    case 'Property':
      return parent.value === name || parent.computed
    case 'MethodDefinition':
    case 'PropertyDefinition':
    case 'TSPropertySignature':
    case 'TSMethodSignature':
      return parent.key !== name || parent.computed
    case 'JSXMemberExpression':
      return parent.object === name
    case 'TSQualifiedName':
      return parent.left === name
    case 'JSXOpeningElement':
    case 'JSXClosingElement':
      return !/^[a-z]/.test(name.name)
    case 'ExportSpecifier':
      return parent.local === name && !(parent.parent as NodeOf<'ExportNamedDeclaration'>).source
    case 'ImportSpecifier':
      return parent.local === name
    case 'JSXAttribute':
    case 'LabeledStatement':
    case 'MetaProperty':
      return false
    default:
      return true
  }
}

/** The names of one file and what each refers to. The script blocks of a component share the top level. */
export class Scopes {
  /** What the names that the file does not declare may mean. */
  readonly vocabulary: Vocabulary
  readonly calls: CallExpression[] = []
  readonly elements: NodeOf<'JSXElement'>[] = []
  readonly topLevel = new Map<string, Binding>()
  private readonly inner = new Map<Node, Map<string, Binding>>()
  private readonly meanings = new Map<string, Map<Binding | undefined, Name[]>>()
  private readonly names = new Map<string, Name[]>()
  private readonly namesByStart = remembered((name: string) => groupBy(this.named(name), node => node.start))

  constructor(vocabulary: Vocabulary) {
    this.vocabulary = vocabulary
  }

  /** Sets `parent` on every node. Template expressions are parsed on demand, so they are not `listed`. */
  add(root: Node, around: Node | undefined, listed = true): void {
    let parent = around
    const visit = (node: Node): void => {
      const above = parent
      ;(node as { parent?: Node }).parent = above
      if (listed) this.list(node)
      this.declare(node)
      parent = node
      forEachChild(node, visit)
      parent = above
    }
    visit(root)
  }

  bindingOf(name: Name): Binding | undefined {
    for (let node: Node | null | undefined = name.parent; node; node = node.parent) {
      const binding = this.inner.get(node)?.get(name.name)
      if (binding) return binding
    }
    return this.topLevel.get(name.name)
  }

  /** What the name declares. That of a function is in the scope around it, whatever its parameters are called. */
  declaredBy(id: Name): Binding | undefined {
    const isOfFunction = id.parent?.type === 'FunctionDeclaration' && id.parent.id === id
    return this.bindingOf(isOfFunction ? ({ ...id, parent: id.parent?.parent } as Name) : id)
  }

  readonly referencesTo = remembered((binding: Binding): Name[] => {
    const names = this.meaningsOf(binding.name).get(binding) ?? []
    return names.filter(name => name !== binding.id)
  })

  /** The names with this spelling, by what they refer to. */
  meaningsOf(name: string): Map<Binding | undefined, Name[]> {
    let meanings = this.meanings.get(name)
    if (!meanings) this.meanings.set(name, (meanings = groupBy(this.named(name), node => this.bindingOf(node))))
    return meanings
  }

  /** What the name that starts at the offset refers to. */
  bindingAt(name: string, start: number): Binding | undefined {
    const node = this.namesByStart(name).get(start)?.[0]
    return node && this.bindingOf(node)
  }

  /** Uses of a name that the file does not declare. */
  globalsNamed(name: string): Name[] {
    return this.meaningsOf(name).get(undefined) ?? []
  }

  /** Every variable or reference with this name, in any scope. */
  named(name: string): Name[] {
    return this.names.get(name)?.filter(canRefer) ?? []
  }

  private list(node: Node): void {
    if (node.type === 'Identifier' || node.type === 'JSXIdentifier') {
      const sameName = this.names.get(node.name)
      if (sameName) sameName.push(node)
      else this.names.set(node.name, [node])
    } else if (node.type === 'CallExpression') this.calls.push(node)
    else if (node.type === 'JSXElement') this.elements.push(node)
  }

  private declare(node: Node): void {
    switch (node.type) {
      case 'VariableDeclarator': {
        const statement = node.parent as NodeOf<'VariableDeclaration'>
        // `declare const useHead` describes a global; it does not make a new name.
        if (statement.declare) return
        return this.bind(node.id, node, 'variable', this.scopeAround(node, statement.kind === 'var'))
      }
      case 'ImportSpecifier':
      case 'ImportDefaultSpecifier':
      case 'ImportNamespaceSpecifier':
        return this.bind(node.local, node, 'import', undefined)
      case 'ClassDeclaration':
      case 'TSEnumDeclaration':
        return this.bind(node.id, node, 'other', this.scopeAround(node, false))
      case 'TSInterfaceDeclaration':
      case 'TSTypeAliasDeclaration':
        if (this.topLevel.has(node.id.name)) return
        return this.bind(node.id, node, 'other', this.scopeAround(node, false))
      case 'CatchClause':
        return this.bind(node.param, node, 'other', node)
      case 'FunctionDeclaration':
      case 'FunctionExpression':
      case 'ArrowFunctionExpression':
        this.bind(node.id, node, 'function', node.type === 'FunctionDeclaration' ? this.scopeAround(node, false) : node)
        for (const parameter of node.params) this.bind(parameter, node, 'parameter', node)
    }
  }

  private scopeAround(node: Node, hoisted: boolean): Node | undefined {
    for (const ancestor of ancestorsOf(node))
      if (isFunction(ancestor) || (!hoisted && BLOCKS.has(ancestor.type))) return ancestor
    return undefined
  }

  private bind(pattern: Node | null, declaration: Node, kind: Binding['kind'], scope: Node | undefined): void {
    for (const id of namesIn(pattern)) {
      const bindings = scope ? (this.inner.get(scope) ?? new Map<string, Binding>()) : this.topLevel
      if (scope) this.inner.set(scope, bindings)
      bindings.set(id.name, { name: id.name, id, declaration, kind, topLevel: !scope })
    }
  }
}

export function isName(node: Node | null | undefined): node is Name {
  return node?.type === 'Identifier' || node?.type === 'JSXIdentifier'
}

/** The value that a plain `const name = value` starts with. */
export function initializerOf(binding: Binding | undefined): Node | undefined {
  const declaration = binding?.declaration
  return declaration?.type === 'VariableDeclarator' && declaration.id === binding?.id
    ? (declaration.init ?? undefined)
    : undefined
}

/** The key that a variable is taken from by destructuring: the `page` of `{ page: View }`. */
export function destructuredKeyOf(binding: Binding | undefined): string | undefined {
  const target = binding?.id.parent?.type === 'AssignmentPattern' ? binding.id.parent : binding?.id
  return target?.parent?.type === 'Property' ? keyOf(target.parent) : undefined
}
