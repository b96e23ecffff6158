import type { Status } from '../routes/describe.ts'
import type { RouteState } from '../routes/diff/state.ts'
import type { Statement } from './statements.ts'
import type { ComparedPage, ComparedTag } from './types.ts'
import { forbidsIndexing, ROBOTS_KEYS } from '../../model/facts/robots.ts'
import { mayAdd } from '../../model/queries/doubts.ts'
import { GAP } from '../../model/types/value.ts'
import { STATUS_KEYS } from '../routes/tag-reading.ts'
import { plainSpelling } from './spelling.ts'

/** A statement, and where it is made. */
export type PlacedStatement = Statement & Pick<ComparedTag, 'place' | 'through' | 'isBrowserOnly'>

const isServedRobots = ({ key, isBrowserOnly }: PlacedStatement): boolean => ROBOTS_KEYS.includes(key) && !isBrowserOnly

/** Robots tags and headers add up, so those for one crawler are compared as one. */
function addedUp(robots: PlacedStatement[]): PlacedStatement[] {
  return ROBOTS_KEYS.flatMap(key => {
    const own = robots.filter(statement => statement.key === key)
    const [first] = own
    if (!first || own.length === 1) return own
    if (own.every(({ isExact }) => isExact))
      return { ...first, texts: [plainSpelling(key, own.flatMap(({ texts }) => texts).join(','))] }
    return own.find(isNoindex) ?? { ...first, texts: [GAP], mayLack: true, isExact: false }
  })
}

function isNoindex(statement: PlacedStatement): boolean {
  return ROBOTS_KEYS.includes(statement.key) && !statement.mayLack && statement.texts.every(forbidsIndexing)
}

function tagsOf(statements: PlacedStatement[]): ComparedTag[] {
  const all = [...statements.filter(each => !isServedRobots(each)), ...addedUp(statements.filter(isServedRobots))]
  const seen = new Set<string>()
  return all.flatMap(statement => {
    const value = statement.texts.join(' or ').replaceAll(GAP, '…')
    // A tag that repeats another says nothing more. Served tags come first, so they are the ones that stay.
    const id = `${statement.key}\0${value}`
    if (seen.has(id)) return []
    seen.add(id)
    return Object.assign(statement, { value, isNoindex: isNoindex(statement) })
  })
}

function statusOf(key: string, tags: ComparedTag[], gaps: RouteState['gaps']): Status {
  if (tags.some(tag => tag.key === key && !tag.isBrowserOnly)) return 'set'
  return gaps.some(({ only }) => mayAdd(only, key)) ? 'unknown' : 'missing'
}

/** The head that these statements make, as a crawler gets it. The statements become its tags. */
export function headOf(
  statements: PlacedStatement[],
  gaps: RouteState['gaps'] = [],
): Pick<ComparedPage, 'tags' | 'statuses' | 'gaps'> {
  const tags = tagsOf(statements)
  return { tags, gaps, statuses: new Map(STATUS_KEYS.map(key => [key, statusOf(key, tags, gaps)])) }
}
