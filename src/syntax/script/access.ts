import type { Node } from 'oxc-parser'
import type { Binding, Scopes } from './scopes.ts'
import { isName } from './scopes.ts'
import { keyOf, unwrap } from './tree.ts'

/** An expression as the keys that are read from something else: `t` of `const { t } = useI18n()`. */
export interface Access {
  root: Node
  keys: string[]
}

/** The keys that the pattern of a declaration takes to reach the name. Undefined past a default or a rest. */
function patternKeys({ id, declaration }: Binding): string[] | undefined {
  const keys: string[] = []
  for (let node: Node | null | undefined = id; node?.parent !== declaration; node = node.parent?.parent) {
    const key = node?.parent?.type === 'Property' ? keyOf(node.parent) : undefined
    if (!node || key === undefined) return undefined
    keys.unshift(key)
  }
  return keys
}

function startOfConstant({ declaration }: Binding): Node | undefined {
  const statement = declaration.parent
  const isConstant = statement?.type === 'VariableDeclaration' && statement.kind === 'const'
  return isConstant && declaration.type === 'VariableDeclarator' ? (declaration.init ?? undefined) : undefined
}

/** Follows members, constants and their patterns, within the file. */
export function accessOf(scopes: Scopes, expression: Node): Access {
  const keys: string[] = []
  let root = unwrap(expression)
  // Constants may name each other in a cycle.
  const passed = new Set<Node>()
  while (!passed.has(root)) {
    passed.add(root)
    if (root.type === 'MemberExpression') {
      const key = keyOf(root)
      if (key === undefined) break
      keys.unshift(key)
      root = unwrap(root.object)
      continue
    }
    const binding = isName(root) ? scopes.bindingOf(root) : undefined
    const start = binding && startOfConstant(binding)
    const taken = start && patternKeys(binding)
    if (!taken) break
    keys.unshift(...taken)
    root = unwrap(start)
  }
  return { root, keys }
}
