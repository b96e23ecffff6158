import { inspect, isDeepStrictEqual } from 'node:util'

/** True if the text is the parts in order, with any text in each gap (`null`). */
function fitsParts(parts, text) {
  const [first, ...pieces] = parts.reduce(
    (done, part) => (part === null ? [...done, ''] : done.with(-1, done.at(-1) + part)),
    [''],
  )
  if (pieces.length === 0) return text === first
  const last = pieces.pop()
  let position = first.length
  for (const piece of pieces) {
    const found = text.indexOf(piece, position)
    if (found < 0) return false
    position = found + piece.length
  }
  return text.startsWith(first) && text.slice(position).endsWith(last)
}

/** An item that is not certain stands for any number of such items. */
function fitsItems([item, ...others], list) {
  if (!item) return list.length === 0
  const takesFirst = list.length > 0 && covers(item.value, list[0])
  if (item.certain) return takesFirst && fitsItems(others, list.slice(1))
  return fitsItems(others, list) || (takesFirst && fitsItems([item, ...others], list.slice(1)))
}

/** A key that holds `undefined` counts as absent, as it does in a head. */
function fitsFields({ fields, isOpen }, object) {
  return [...Object.keys(object), ...fields.map(({ name }) => name)].every(key => {
    const candidates = fields.filter(({ name }) => name === key)
    if (candidates.some(({ value }) => covers(value, object[key]))) return true
    return !candidates.some(({ certain }) => certain) && (isOpen || object[key] === undefined)
  })
}

/** True if the real value is one of those that the answer allows. */
export function covers(answer, real) {
  switch (answer.kind) {
    case 'unknown':
      return true
    case 'known':
      return Object.is(answer.value, real)
    case 'falsy':
      return !real
    case 'partial':
      return typeof real === 'string' && fitsParts(answer.parts, real)
    case 'choice':
      return answer.options.some(option => covers(option, real))
    case 'list':
      return Array.isArray(real) && fitsItems(answer.items, real)
    case 'object':
      return typeof real === 'object' && real !== null && !Array.isArray(real) && fitsFields(answer, real)
    default:
      return false
  }
}

/** True if the answer allows one value only. */
function isSingle(answer) {
  const isSure = ({ certain, value }) => certain && isSingle(value)
  if (answer.kind === 'list') return answer.items.every(isSure)
  if (answer.kind === 'object') return !answer.isOpen && answer.fields.every(isSure)
  if (answer.kind !== 'choice') return answer.kind === 'known'
  return answer.options.every(option => isSingle(option) && isDeepStrictEqual(option, answer.options[0]))
}

/** True if the answer allows the real values and no other. */
export function isExact(answer, reals) {
  const options = answer.kind === 'choice' ? answer.options : [answer]
  const happens = option => isSingle(option) && reals.some(real => covers(option, real))
  return options.every(happens) && reals.every(real => covers(answer, real))
}

const shown = value => inspect(value, { depth: null, breakLength: 120 })

/** A program with the product's answer and Node's runs, for the message of a failure. */
export function described(files, answer, runs) {
  return [
    ...Object.entries(files).map(([name, code]) => `// ${name}\n${code.trim()}\n`),
    `The product says ${shown(answer)}`,
    ...runs.map(({ world, value, error }) => `Node gives ${error ?? shown(value)} in ${JSON.stringify(world)}`),
  ].join('\n')
}
