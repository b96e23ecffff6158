import { findAll, isFunction, keyOf } from '../../../src/syntax/script/tree.ts'
import { inEachFile, nodesIn } from './source.ts'

const EFFECTS = new Set([
  'CallExpression',
  'NewExpression',
  'AwaitExpression',
  'AssignmentExpression',
  'UpdateExpression',
])
// `Object.entries(tags)` or `for (const name in tags)`
const LISTS_KEYS = /\bObject\.(?:keys|values|entries)\b|\bfor \(\w+ \w+ in /

const mayHaveEffect = ({ value }) => !isFunction(value) && findAll(value, node => EFFECTS.has(node.type)).length > 0

/** True if no key overrides another, and no value can see what another did. */
function isUnordered(node) {
  if (node.type !== 'ObjectExpression' || node.properties.length < 2) return false
  const { properties } = node
  if (properties.some(property => property.type !== 'Property' || property.computed)) return false
  return new Set(properties.map(keyOf)).size === properties.length && properties.filter(mayHaveEffect).length < 2
}

/** Reverses the keys of each object literal whose order has no meaning. */
export const reverseKeys = inEachFile((module, code) => {
  if (LISTS_KEYS.test(module.text)) return
  // Inner objects come first, so that an outer one moves their edited text.
  const objects = nodesIn(module, isUnordered).sort((a, b) => b.start - a.start)
  for (const { properties } of objects) {
    const texts = properties.map(({ start, end }) => code.slice(start, end))
    for (const { start, end } of properties) code.overwrite(start, end, texts.pop())
  }
})
