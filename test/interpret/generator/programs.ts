import fc from 'fast-check'
import { ENTRY } from '../oracle/folder.ts'
import { DECLARATIONS, FUNCTIONS } from './statements.ts'
import { ASSIGNABLE, Writer } from './writer.ts'

const OUTSIDE_NAME =
  /\b(?:text|flag|count|items|record|maybe|transform|identity|change|call|keep|touch|later|mayThrow|load)\b/g
// Each module starts with these, so that most templates have something to work on.
const FIRST_VARIABLES = ['let <new str> = <str>', 'let <new list> = <list>', 'let <new page> = <page>']

function importOfOutside(code) {
  const names = [...new Set(code.match(OUTSIDE_NAME))]
  return names.length > 0 ? `import { ${names.join(', ')} } from 'outside'\n` : ''
}

/** Takes a variable of an earlier module into scope: by name, under another name, or through a namespace. */
function importOf(writer, { file, name, type }, place) {
  const local = writer.newName(type)
  place.variables.push({ name: local, type })
  const imported = writer.newName('imported')
  const copy = ASSIGNABLE.has(type) ? 'let' : 'const'
  if (writer.below(3) === 0) return `import * as ${imported} from './${file}'\n${copy} ${local} = ${imported}.${name}`
  if (copy === 'const') return `import { ${name} as ${local} } from './${file}'`
  return `import { ${name} as ${imported} } from './${file}'\nlet ${local} = ${imported}`
}

function opening(writer, exported, place) {
  const imports = exported.length > 0 ? writer.times(1, 4, () => importOf(writer, writer.pick(exported), place)) : []
  const lacking = FIRST_VARIABLES.filter(
    template => !place.variables.some(({ type }) => template.endsWith(`<${type}>`)),
  )
  return [
    ...imports,
    ...lacking.map(template => writer.statement(place, [[template]])),
    ...writer.times(0, 3, () => writer.statement(place, [DECLARATIONS, FUNCTIONS])),
  ]
}

/** A module that may change what it imports, and exports all its variables. */
function library(writer, file, exported) {
  const place = { variables: [], depth: 0 }
  const lines = [...opening(writer, exported, place), ...writer.times(0, 2, () => writer.statement(place))]
  exported.push(...place.variables.map(variable => ({ ...variable, file })))
  return [...lines, `export { ${place.variables.map(({ name }) => name).join(', ')} }`]
}

/** The entry does its work at the top level or in a function, with or without `await`. */
function entry(writer, exported) {
  const canAwait = writer.hasRaces || writer.below(3) === 0
  const inFunction = writer.below(2) === 0
  const top = { variables: [], depth: 0 }
  const lines = opening(writer, exported, top)
  const place = { ...top, canAwait }
  const work = writer.times(2, 7, () => writer.statement(place))
  const result = writer.observation(place)
  if (!inFunction) return [...lines, ...work, `export const result = ${result}`]
  const body = [...work, `return ${result}`].join('\n').replace(/^/gm, '  ')
  const call = canAwait && writer.below(2) === 0 ? 'await main()' : 'main()'
  return [...lines, `${canAwait ? 'async ' : ''}function main() {\n${body}\n}`, `export const result = ${call}`]
}

function filesOf(numbers, traits) {
  const writer = new Writer(numbers, traits)
  const exported = []
  const names = ['first.js', 'second.js'].slice(0, writer.pick([0, 0, 1, 2]))
  const modules = [...names.map(name => [name, library(writer, name, exported)]), [ENTRY, entry(writer, exported)]]
  return Object.fromEntries(
    modules.map(([name, lines]) => [name, `${importOfOutside(lines.join('\n'))}${lines.join('\n')}\n`]),
  )
}

/** Programs as `{ files, hasRaces }`. Three in five may use unknown inputs, and one in five does not await all work. */
export const programs = fc
  .noBias(fc.tuple(fc.infiniteStream(fc.nat()), fc.nat(4), fc.nat(4)))
  .map(([numbers, unknowns, races]) => {
    const traits = { hasUnknowns: unknowns < 3, hasRaces: races === 0 }
    return { files: filesOf(numbers, traits), hasRaces: traits.hasRaces }
  })
