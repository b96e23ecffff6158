import MagicString from 'magic-string'
import { Module } from '../../../src/syntax/module.ts'
import { findAll } from '../../../src/syntax/script/tree.ts'
import { ENTRY } from '../oracle/folder.ts'

// Candidates that are tried in one start of Node.
const BATCH = 30
// The names that the generator makes, such as `page3`, and those that it imports from `outside`, are in lower case.
const REAL_GLOBAL = /^(?:[A-Z].*|process|undefined|structuredClone|queueMicrotask|encodeURIComponent)$/
const RESULT = 'export const result'

/** The shorter texts that may stand for the node. The head of a loop has none, so every loop still ends. */
function replacementsOf(node, text) {
  const source = ({ start, end }) => text.slice(start, end)
  const { parent } = node
  const isListed = [parent?.body, parent?.consequent, parent?.specifiers].some(list => list?.includes?.(node))
  if (isListed && node.type.endsWith('Specifier')) return ['']
  if (isListed) {
    const blocks = [node.consequent, node.alternate, node.block, node.finalizer].filter(part => part?.type)
    return source(node).startsWith(RESULT) ? [] : ['', ...blocks.map(source)]
  }
  if (node.type === 'TemplateLiteral') return node.expressions.map(part => `\`\${${source(part)}}\``)
  if (node.type === 'ConditionalExpression') return [node.consequent, node.alternate].map(source)
  const isValue = parent?.init === node || parent?.type === 'ReturnStatement' || parent?.arguments?.includes(node)
  const isAssigned = parent?.type === 'AssignmentExpression' && parent.right === node
  return (isValue || isAssigned) && parent.type !== 'ForStatement' ? [`'z'`, `['z']`, `{ title: 'z', tags: [] }`] : []
}

/** False if the code does not parse, or uses a variable whose declaration is gone. */
function isWhole(name, code) {
  const { errors, programs, scopes } = new Module(name, code)
  const isLost = node =>
    node.type === 'Identifier' && !REAL_GLOBAL.test(node.name) && scopes.globalsNamed(node.name).length > 0
  return errors.length === 0 && findAll(programs[0], isLost, true).length === 0
}

function smallerTexts(name, text) {
  const nodes = findAll(new Module(name, text).programs[0], () => true, true)
  return nodes.flatMap(node =>
    replacementsOf(node, text)
      .filter(replacement => replacement.length < node.end - node.start)
      .map(replacement => {
        const takesComma = node.type.endsWith('Specifier') && text[node.end] === ','
        const code = new MagicString(text).update(node.start, node.end + (takesComma ? 2 : 0), replacement)
        return code.toString().replace(/^[ ;]*\n/gm, '')
      }),
  )
}

/** Each program that is one step smaller, those that lose most first. */
function smallerPrograms(files) {
  const without = name => Object.fromEntries(Object.entries(files).filter(([other]) => other !== name))
  const isNeeded = name => name === ENTRY || Object.values(files).some(code => code.includes(`'./${name}'`))
  const edits = Object.entries(files)
    .flatMap(([name, text]) => smallerTexts(name, text).map(code => ({ name, code, gain: text.length - code.length })))
    .filter(({ name, code }) => isWhole(name, code))
    .sort((a, b) => b.gain - a.gain)
  const unused = Object.keys(files).filter(name => !isNeeded(name))
  return [...unused.map(without), ...edits.map(({ name, code }) => ({ ...files, [name]: code }))]
}

/**
 * Cuts a failing program down until no single cut keeps it failing. `firstFailing` picks one from a batch of programs.
 * fast-check would shrink the random numbers, which gives other programs and starts Node for each of them.
 */
export function shrink(files, firstFailing) {
  const candidates = smallerPrograms(files)
  for (let start = 0; start < candidates.length; start += BATCH) {
    const failing = firstFailing(candidates.slice(start, start + BATCH))
    if (failing) return shrink(failing, firstFailing)
  }
  return files
}
