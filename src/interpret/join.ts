import type { Placed } from '../model/types/span.ts'
import type { Guard } from './guard.ts'
import type { Contents, Definition, Member, Opaque, Property, Stored } from './term.ts'
import { isSamePlace, oneOfAll } from './choice.ts'
import { ALWAYS, both, common, shortened } from './guard.ts'
import { MAX_ITEMS, MAX_OPTIONS } from './limits.ts'
import { givenUp } from './term.ts'

/** What one path has left in a cell. */
interface Version<Content> {
  content: Content
  when: Guard
}

const soleContent = <Content>(versions: Version<Content>[]): Content | undefined =>
  versions.every(({ content }) => content === versions[0]?.content) ? versions[0]?.content : undefined

const laterIn = (versions: Version<{ later?: Opaque } | undefined>[]): Opaque | undefined =>
  versions.find(({ content }) => content?.later)?.content?.later

export function joinStored(versions: Version<Stored>[], at: Placed): Stored {
  const terms = versions.map(({ content, when }) => ({ term: content.term, when }))
  return soleContent(versions) ?? { term: oneOfAll(terms, at), later: laterIn(versions) }
}

function joinProperty(versions: Version<Property | undefined>[], at: Placed): Property {
  const sole = soleContent(versions)
  if (sole) return sole
  let definitions: Definition[] = []
  const absences: Guard[] = []
  for (const { content, when } of versions) {
    if (!content || content.absent) absences.push(both(content?.absent ?? ALWAYS, when))
    for (const definition of content?.definitions ?? []) {
      const own = { ...definition, when: shortened(both(definition.when, when)) }
      const index = definitions.findIndex(({ value, span }) => value === own.value && span === own.span)
      const twin = definitions[index]
      if (!twin) definitions.push(own)
      else
        definitions[index] = {
          ...twin,
          when: common(twin.when, own.when),
          replaceable: twin.replaceable || own.replaceable,
        }
    }
  }
  if (definitions.length > MAX_OPTIONS)
    definitions = [{ ...at, value: givenUp(at, `${MAX_OPTIONS} values`), when: ALWAYS }]
  const absent = absences.length > 0 ? shortened(absences.reduce(common)) : undefined
  return { definitions, absent, later: laterIn(versions) }
}

export const isSteady = (members: readonly Member[]): boolean => members.every(({ when }) => !when)

export const onlyIn = (guard: Guard, member: Member): Member => ({
  ...member,
  when: shortened(both(member.when ?? ALWAYS, guard)),
})

/** The same members, of which it is no longer known how many there are and in which order. */
export const shuffled = (members: readonly Member[]): Member[] =>
  members.map(member => ({ ...onlyIn(ALWAYS, member), repeats: true }))

/** Keeps what two lists share in its order. Any other member is there in the runs of its own list. */
function joinMembers(first: Version<Member[]>, second: Version<Member[]>, at: Placed): Version<Member[]> {
  const when = common(first.when, second.when)
  const [own, other] = [first.content, second.content]
  if (own.length === other.length && isSteady(own) && isSteady(other)) {
    const content = own.map((member, index): Member => {
      const term = other[index]?.term ?? member.term
      const terms = [
        { term: member.term, when: first.when },
        { term, when: second.when },
      ]
      return term === member.term ? member : { term: oneOfAll(terms, at) }
    })
    return { content, when }
  }
  const content: Member[] = []
  let next = 0
  for (const member of own) {
    let index = next
    while (index < other.length && other[index]?.term !== member.term) index++
    const twin = other[index]
    if (!twin) {
      content.push(onlyIn(first.when, member))
      continue
    }
    content.push(...other.slice(next, index).map(each => onlyIn(second.when, each)))
    const shared = (member.when ?? twin.when) && common(member.when ?? ALWAYS, twin.when ?? ALWAYS)
    content.push({ ...member, when: shared, repeats: member.repeats || twin.repeats })
    next = index + 1
  }
  return { content: bounded([...content, ...other.slice(next).map(each => onlyIn(second.when, each))], at), when }
}

/** Any number of members that are not known. */
export const anyMembers = (term: Opaque): Member => ({ term, when: ALWAYS, repeats: true })

export function bounded(members: Member[], at: Placed): Member[] {
  return members.length > MAX_ITEMS ? [anyMembers(givenUp(at, `${MAX_ITEMS} items`))] : members
}

export function withGaps(gaps: readonly Opaque[], more: readonly Opaque[]): readonly Opaque[] {
  const added = more.filter(gap => !gaps.some(({ span }) => isSamePlace(span, gap.span)))
  return added.length > 0 ? [...gaps, ...added].slice(0, MAX_ITEMS) : gaps
}

function keepsOrder({ properties }: Contents, joined: Contents['properties']): boolean {
  const own = [...properties.keys()]
  return [...joined.keys()].filter(key => properties.has(key)).every((key, index) => key === own[index])
}

export function joinContents(versions: Version<Contents>[], at: Placed): Contents {
  const sole = soleContent(versions)
  if (sole) return sole
  const properties = new Map<string, Property>()
  for (const { content } of versions) {
    for (const key of content.properties.keys()) {
      if (properties.has(key)) continue
      const own = versions.map(version => ({ content: version.content.properties.get(key), when: version.when }))
      properties.set(key, joinProperty(own, at))
    }
  }
  const lists = versions.flatMap(({ content, when }) => (content.members ? { content: content.members, when } : []))
  return {
    properties,
    gaps: versions.map(({ content }) => content.gaps).reduce(withGaps, []),
    members: lists.length > 0 ? lists.reduce((first, second) => joinMembers(first, second, at)).content : undefined,
    later: laterIn(versions),
    isShuffled: versions.some(({ content }) => content.isShuffled || !keepsOrder(content, properties)),
    isFrozen: versions.every(({ content }) => content.isFrozen),
  }
}
