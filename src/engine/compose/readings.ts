import type { Page } from '../../frameworks/framework.ts'
import type { Visit } from '../../interpret/host.ts'
import type { ComposedHead, ComposedTag } from '../../model/types/app.ts'
import type { Entry } from '../../model/types/entry.ts'
import { contentOf } from '../../model/types/tag.ts'
import { optionsOf } from '../../model/types/value.ts'

type Question = 'page' | 'locale' | 'defaults'

/** What a head is composed for. */
interface Occasion {
  appRoot: string
  page: Page
  showsDefaults: boolean
}

interface Reading {
  entries: Entry[]
  occasion: Occasion
  asked: Set<Question>
}

function holdsFor({ asked, occasion }: Reading, { page, showsDefaults }: Occasion): boolean {
  if (asked.has('page') && occasion.page !== page) return false
  if (asked.has('locale') && occasion.page.locale !== page.locale) return false
  return !asked.has('defaults') || occasion.showsDefaults === showsDefaults
}

/** A title template runs after its file was read. An unknown title takes all its branches, and so asks all it can. */
function tryTemplates(entries: readonly Entry[]): void {
  const templates = entries.flatMap(({ tags }) => tags.filter(({ name }) => name === 'titleTemplate'))
  for (const option of templates.flatMap(tag => optionsOf(contentOf(tag))))
    if (option.kind === 'function') option.apply?.({ kind: 'unknown', span: option.span })
}

/** Gives each tag its twin from the same head, composed with the replaceable defaults. */
function withTwins(tags: ComposedTag[], twins: readonly ComposedTag[]): ComposedTag[] {
  const isTwin = (one: ComposedTag, other: ComposedTag | undefined): boolean =>
    one.tag.name === other?.tag.name && one.tag.span.start === other.tag.span.start
  return tags.map((composed, index) =>
    isTwin(composed, twins[index]) ? { ...composed, byDefault: twins[index]?.tag } : composed,
  )
}

/** Remembers the entries of each file, for all the pages that would give the same. */
export class Readings {
  private readonly kept = new Map<string, Reading[]>()
  private readonly read: (file: string, visit: Visit) => Entry[]
  private occasion?: Occasion
  private wantsDefaults = false

  constructor(read: (file: string, visit: Visit) => Entry[]) {
    this.read = read
  }

  /** Composes for the page. A head that reads replaceable defaults is composed again with them, for showing. */
  headFor(appRoot: string, page: Page, compose: () => ComposedHead): ComposedHead {
    this.occasion = { appRoot, page, showsDefaults: false }
    const head = compose()
    if (!this.wantsDefaults) return head
    this.occasion = { appRoot, page, showsDefaults: true }
    const twin = compose()
    this.wantsDefaults = false
    const served = head.served && { ...head.served, tags: withTwins(head.served.tags, twin.served?.tags ?? []) }
    return { ...head, served, tags: withTwins(head.tags, twin.tags) }
  }

  entriesOf(file: string): Entry[] {
    const { occasion } = this
    if (!occasion) throw new Error('A file is read for a route only while that is composed.')
    const kept = this.kept.get(file) ?? []
    let reading = kept.find(each => holdsFor(each, occasion))
    if (!reading) {
      reading = this.readAnew(file, occasion)
      // Pages are composed one after another, so what holds for an earlier page alone is of no more use.
      const lasting = kept.filter(each => !each.asked.has('page') || each.occasion.page === occasion.page)
      this.kept.set(file, [...lasting, reading])
    }
    this.wantsDefaults ||= reading.asked.has('defaults')
    return reading.entries
  }

  private readAnew(file: string, occasion: Occasion): Reading {
    const asked = new Set<Question>()
    function answer<Answer>(question: Question, value: Answer): Answer {
      asked.add(question)
      return value
    }
    const entries = this.read(file, {
      appRoot: occasion.appRoot,
      page: () => answer('page', occasion.page),
      locale: () => answer('locale', occasion.page.locale),
      showsDefaults: () => answer('defaults', occasion.showsDefaults),
    })
    tryTemplates(entries)
    return { entries, occasion, asked }
  }
}
