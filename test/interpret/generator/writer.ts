import { EXPRESSIONS, LEAVES, OBSERVATIONS, UNKNOWN_EXPRESSIONS, UNKNOWN_LEAVES } from './expressions.ts'
import * as statements from './statements.ts'

/**
 * The holes of a template, which are filled from left to right:
 *
 *   <str>          an expression of that type
 *   <var str>      a variable in scope; the template is passed over if there is none
 *   <new str>      a new variable, in scope after the statement
 *   <param str>    a new variable, in scope for the rest of the template
 *   <name index>   a new variable that only the template uses, as <index>; <var> and <param> take such a label last
 *   <block>        statements; also <loop>, <risky> (in a `try`), and <body> and <asyncBody>, which return a string
 */
const HOLE = /<([a-zA-Z]+)(?: (\w+))?(?: (\w+))?>/g
const NEEDED_VARIABLE = /<var (\w+)/g
// The types whose variables a template may assign to. An import of one is copied to a variable of the importer.
export const ASSIGNABLE = new Set(['str', 'num', 'bool', 'list', 'page'])

const OWN_FUNCTION = { inFunction: true, inLoop: false, inTry: false }
const BLOCKS = {
  block: {},
  loop: { inLoop: true },
  risky: { inTry: true },
  body: { ...OWN_FUNCTION, canAwait: false },
  asyncBody: { ...OWN_FUNCTION, canAwait: true },
}
// Deeper programs find no more, and their strings and lists double until Node runs out of memory.
const MAX_BLOCK_DEPTH = 2
const MAX_EXPRESSION_DEPTH = 2

/** Writes code from templates. A `place` tells where the code stands: its variables, its depth and what it is in. */
export class Writer {
  #names = 0

  /** `numbers` is an endless iterator of random whole numbers. */
  constructor(numbers, { hasUnknowns, hasRaces }) {
    Object.assign(this, { numbers, hasUnknowns, hasRaces })
  }

  below(limit) {
    return this.numbers.next().value % limit
  }

  pick(options) {
    return options[this.below(options.length)]
  }

  times(min, max, write) {
    return Array.from({ length: min + this.below(max - min + 1) }, write)
  }

  newName(type) {
    return `${type}${++this.#names}`
  }

  /** Adds the variables that the statement declares to the place. */
  statement(place, groups = this.#groupsAt(place)) {
    const code = this.#fill(this.pick(this.pick(groups.map(group => usable(group, place)).filter(isFilled))), place)
    return /^[([`/]/.test(code) ? `;${code}` : code
  }

  /** A text made of the state of some variables, so that a wrong state shows in the result. */
  observation(place) {
    const visible = place.variables.filter(({ type }) => type in OBSERVATIONS)
    const parts = this.times(1, 4, () => {
      const { name, type } = this.pick(visible)
      return `\${${this.pick(OBSERVATIONS[type]).replace('@', name)}}`
    })
    return `\`${parts.join('¦')}\``
  }

  #groupsAt({ depth, inLoop, inFunction, inTry, canAwait }) {
    const { hasUnknowns, hasRaces } = this
    const canNest = depth < MAX_BLOCK_DEPTH
    const flat = templates => (canNest ? templates : templates.filter(template => !template.includes('{\n')))
    return [
      statements.CHANGES,
      statements.CHANGES,
      statements.CHANGES,
      statements.DECLARATIONS,
      canNest && statements.CONTROL,
      depth === 0 && statements.CONTROL,
      depth === 0 && statements.FUNCTIONS,
      inLoop && statements.IN_LOOP,
      inFunction && statements.IN_FUNCTION,
      inTry && statements.IN_TRY,
      canAwait && flat(statements.AWAITS),
      hasRaces && flat([...statements.RACES, ...(hasUnknowns ? statements.UNKNOWN_RACES : [])]),
      hasRaces && canAwait && statements.AWAITED_RACES,
      hasUnknowns && flat(statements.UNKNOWN_STATEMENTS),
      hasUnknowns && inTry && statements.UNKNOWN_IN_TRY,
    ].filter(Boolean)
  }

  #expression(type, place) {
    const variables = variablesOf(type, place)
    const { nesting = 0 } = place
    const templates = [...(EXPRESSIONS[type] ?? []), ...((this.hasUnknowns && UNKNOWN_EXPRESSIONS[type]) || [])]
    // Tests are the most often unknown, since the product must then join two states, and the least often literal.
    const [unknownOneIn, leafOneIn] = type === 'bool' ? [2, 5] : [10, 2]
    if (this.hasUnknowns && UNKNOWN_LEAVES[type] && this.below(unknownOneIn) === 0)
      return this.pick(UNKNOWN_LEAVES[type])
    const isCompound = nesting === 0 ? this.below(leafOneIn) > 0 : nesting < MAX_EXPRESSION_DEPTH && this.below(3) === 0
    if (isCompound && isFilled(templates))
      return this.#fill(this.pick(usable(templates, place)), { ...place, nesting: nesting + 1 })
    return isFilled(variables) && this.below(3) > 0 ? this.pick(variables).name : this.pick(LEAVES[type])
  }

  #block(kind, outer) {
    const place = { ...outer, ...BLOCKS[kind], depth: outer.depth + 1, variables: [...outer.variables] }
    const lines = this.times(1, 3, () => this.statement(place))
    if (BLOCKS[kind].inFunction) lines.push(`return ${this.#expression('str', place)}`)
    return lines.join('\n').replace(/^/gm, '  ')
  }

  #fill(template, outer) {
    const place = { ...outer, variables: [...outer.variables] }
    const labels = new Map()
    const labelled = (label, name) => labels.set(label, name).get(label)
    return template.replace(HOLE, (_, word, type, label) => {
      if (word === 'var') return labelled(label, this.pick(variablesOf(type, place)).name)
      if (word === 'name') return labelled(type, this.newName(type))
      if (word === 'new' || word === 'param') {
        const name = labelled(label, this.newName(type))
        ;(word === 'new' ? outer : place).variables.push({ name, type })
        return name
      }
      if (word in BLOCKS) return this.#block(word, place)
      return labels.get(word) ?? this.#expression(word, place)
    })
  }
}

const isFilled = list => list.length > 0
const variablesOf = (type, { variables }) => variables.filter(variable => variable.type === type)
const usable = (templates, place) =>
  templates.filter(template =>
    [...template.matchAll(NEEDED_VARIABLE)].every(([, type]) => isFilled(variablesOf(type, place))),
  )
