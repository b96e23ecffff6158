import type { Gap } from '../../model/app.ts'
import type { Project } from '../project.ts'
import { HEAD_CALLS, isOurs } from '../../read/apis.ts'
import { originOf } from '../../read/script/origin.ts'

const SOUNDS_LIKE_HEAD = /^(?:use|set|define)\w*(?:Seo|SEO|Head(?![a-z])|Meta(?:Tags|data)?$|Title$|Canonical|OgImage)/
const HARMLESS = new Set([...HEAD_CALLS, 'useMeta', 'definePageMeta', 'useLocaleHead', 'defineHeadPlugin'])

/** Calls that sound as if they set tags, to code that is not in the project. They are enough to hold back "missing". */
export function suspectCalls(project: Project, file: string): Gap[] {
  const names = project.texts.textOf(file).match(/\b(?:use|set|define)[A-Z]\w*(?=\s*\()/g) ?? []
  if (!names.some(name => SOUNDS_LIKE_HEAD.test(name) && !HARMLESS.has(name))) return []
  const module = project.modules.at(file)
  return module.scopes.calls.flatMap((call) => {
    const origin = originOf(module.scopes, call.callee)
    if (!origin || !SOUNDS_LIKE_HEAD.test(origin.name) || (HARMLESS.has(origin.name) && (origin.name === 'useMeta' || isOurs(origin)))) return []
    return project.resolve(file, origin)?.module ? [] : { reason: `${origin.name} is not part of the project`, span: module.spanOf(call) }
  })
}
