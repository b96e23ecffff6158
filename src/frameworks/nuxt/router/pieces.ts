import type { Entry } from '../../../model/types/entry.ts'
import type { Project } from '../../../project/project.ts'
import type { Contributor } from '../../framework.ts'
import { withTurn } from '../../../read/head/turns.ts'
import { hoistedCalls } from './hoisted.ts'

// From the first `<NuxtLayout>` to the end of the last.
const LAYOUT_ELEMENT = /<(NuxtLayout|nuxt-layout)\b(?:[^]*<\/\1>|[^>]*>)/

const offsetOf = ({ through, span }: Entry): number => (through?.span ?? span).start

function narrowedTo(whole: Contributor, pick: (entries: Entry[]) => Entry[]): Contributor {
  return { ...whole, pick: entries => pick(whole.pick?.(entries) ?? entries) }
}

/** The calls of the root component that are served in any case, and the rest of it. */
export function splitHoisted(project: Project, root: Contributor): [hoisted: Contributor, rest: Contributor] {
  const isHoisted = (entry: Entry): boolean =>
    hoistedCalls(project.modules.at(root.file)).some(
      ({ start, end }) => start <= offsetOf(entry) && offsetOf(entry) < end,
    )
  return [
    { ...narrowedTo(root, entries => entries.filter(isHoisted)), side: 'both' },
    narrowedTo(root, entries => entries.filter(entry => !isHoisted(entry))),
  ]
}

/** A file that has a `<NuxtLayout>`, then the layouts, then what the file puts into their slot. */
export function aroundLayouts(project: Project, owner: Contributor, layouts: Contributor[]): Contributor[] {
  const text = project.modules.codeWith(owner.file, LAYOUT_ELEMENT)
  const element = LAYOUT_ELEMENT.exec(text)
  if (!element) return [owner, ...layouts]
  const end = element.index + element[0].length
  const isInside = (entry: Entry): boolean => element.index < offsetOf(entry) && offsetOf(entry) < end
  const isAfter = (entry: Entry): boolean => end <= offsetOf(entry) && offsetOf(entry) < text.lastIndexOf('</template>')
  const outside = narrowedTo(owner, entries =>
    entries
      .filter(entry => !isInside(entry))
      .map(entry => (isAfter(entry) ? withTurn(entry, { afterOutlet: true }) : entry)),
  )
  const content = { ...narrowedTo(owner, entries => entries.filter(isInside)), fillsLayout: true }
  const [first = content, ...others] = [...layouts, content]
  return [outside, { ...first, isLazy: true }, ...others]
}
