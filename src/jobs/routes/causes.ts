import type { ComposedHead, ComposedTag } from '../../model/types/app.ts'
import type { Reason, Value } from '../../model/types/value.ts'
import { contentOf } from '../../model/types/tag.ts'
import { optionsOf } from '../../model/types/value.ts'

function reasonsIn(value: Value | undefined): readonly Reason[] {
  const ofOptions = optionsOf(value).flatMap(option => option.because ?? [])
  return value?.kind === 'choice' ? [...(value.because ?? []), ...ofOptions] : ofOptions
}

function reasonsOfTag({ tag, entry }: ComposedTag, value: Value | undefined): readonly Reason[] {
  const isChosen = value?.kind === 'choice' && !value.because?.length
  return [...reasonsIn(value), ...(!tag.certain || isChosen ? (entry.because ?? []) : [])]
}

/** Why a tag is not the same on every visit. Where nothing tells, it is because of code that was not read. */
export function whyDynamic(composed: ComposedTag, value: Value | undefined, head: ComposedHead): readonly Reason[] {
  const parts = composed.tag.name === 'title' ? [head.ownTitle, head.template].flatMap(part => part ?? []) : []
  const reasons = [...reasonsOfTag(composed, value), ...parts.flatMap(part => reasonsOfTag(part, contentOf(part.tag)))]
  return reasons.length > 0 ? reasons : [{ cause: 'unread', span: (value ?? composed.tag).span }]
}
