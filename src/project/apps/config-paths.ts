import type { Node } from 'oxc-parser'
import type { Abstract, Context } from '../../read/value/abstract.ts'
import { isAbsolute } from 'node:path'
import { absolute, folderOf } from '../../files/paths.ts'
import { calleeName, dottedName, keyOf } from '../../syntax/script/tree.ts'
import { knownAt, placed } from '../../read/value/abstract.ts'
import { evaluate } from '../../read/value/evaluate.ts'

const PATH_FUNCTIONS = ['resolve', 'join', 'dirname', 'fileURLToPath', 'cwd']

function textsOf(nodes: Node[], context: Context): string[] | undefined {
  const texts = nodes
    .map(node => evaluate(node, context))
    .flatMap(value => (value.kind === 'known' && typeof value.value === 'string' ? value.value : []))
  return texts.length === nodes.length ? texts : undefined
}

/** A file URL stands for its path, and the folder of the config for the working directory. */
function pathOf(node: Node, context: Context): string | undefined {
  const file = context.module.path
  const name = dottedName(node)
  if (name === 'import.meta.url' || name === 'import.meta.filename' || name === '__filename') return file
  if (name === 'import.meta.dirname' || name === '__dirname') return folderOf(file)
  if (node.type === 'MemberExpression')
    return ['pathname', 'href'].includes(keyOf(node) ?? '') ? textsOf([node.object], context)?.[0] : undefined
  if (node.type === 'NewExpression' && dottedName(node.callee) === 'URL') {
    const [path, base] = textsOf(node.arguments, context) ?? []
    return path !== undefined && base === file ? absolute(folderOf(file), path) : undefined
  }
  if (node.type !== 'CallExpression') return undefined
  const called = calleeName(node) ?? ''
  const parts = PATH_FUNCTIONS.includes(called) ? textsOf(node.arguments, context) : undefined
  if (!parts) return undefined
  if (called === 'join') return isAbsolute(parts[0] ?? '') ? absolute(parts.join('/')) : undefined
  const path = absolute(folderOf(file), ...parts)
  return called === 'dirname' ? folderOf(path) : path
}

/**
 * Works out `join(__dirname, 'app')` and its like, which is how a config names folders.
 * It also looks into Vite's `defineConfig`.
 */
export function evaluatePath(node: Node, context: Context): Abstract | undefined {
  if (node.type === 'CallExpression' && node.arguments[0] && calleeName(node) === 'defineConfig')
    return evaluate(node.arguments[0], context)
  const path = pathOf(node, context)
  return path === undefined ? undefined : knownAt(path, placed(node, context))
}
