import type { Gap } from '../../model/types/app.ts'
import type { Project } from '../../project/project.ts'
import { HEAD_CALLS, isOurs } from '../../read/apis.ts'
import { originOf } from '../../syntax/script/origin.ts'
import { tagOrigin } from '../../read/sites/markup.ts'

// `usePageSeo`, `setHead`, `defineOgImage`, but not `useHeader`.
const SOUNDS_LIKE_HEAD = /^(?:use|set|define)\w*(?:Seo|SEO|Head(?![a-z])|Meta(?:Tags|data)?$|Title$|Canonical|OgImage)/
// The name in `useThing(`, `setThing (`.
const CALLED_NAME = /\b(?:use|set|define)[A-Z]\w*(?=\s*\()/g
// The name in `<SeoHead>`, `<page-seo />`, `<MetaTags `.
const SEO_ELEMENT = /<(\w*(?:Seo|SEO|MetaTags)\w*|[\w-]*\b(?:seo-|-seo\b|meta-tags)[\w-]*)[\s/>]/g
const HARMLESS = new Set([...HEAD_CALLS, 'defineHeadPlugin'])

/**
 * Calls that sound as if they set tags, to code that is not in the project.
 * They are enough to hold back "missing".
 */
export function suspectCalls(project: Project, file: string): Gap[] {
  const isHarmless = (name: string): boolean =>
    HARMLESS.has(name) || project.modules.vocabulary.harmlessCalls.includes(name)
  const names = project.texts.textOf(file).match(CALLED_NAME) ?? []
  if (!names.some(name => SOUNDS_LIKE_HEAD.test(name) && !isHarmless(name))) return []
  const module = project.modules.at(file)
  return module.scopes.calls.flatMap(call => {
    const origin = originOf(module.scopes, call.callee)
    if (!origin || !SOUNDS_LIKE_HEAD.test(origin.name)) return []
    // It has an entry, which says what is not known.
    if (project.modules.vocabulary.opaqueWrappers.includes(origin.name)) return []
    const isSite = (): boolean => project.linker.sitesOf(module).some(({ node }) => node === call)
    const isKnown = isHarmless(origin.name) && (isOurs(origin, module.scopes) || isSite())
    if (isKnown || project.linker.resolve(file, origin)?.module) return []
    return { reason: `${origin.name} is not part of the project`, span: module.spanOf(call) }
  })
}

/** The same for components: `<SeoHead>` from a package. */
export function suspectComponents(project: Project, file: string): Gap[] {
  const elements = [...project.modules.codeWith(file, SEO_ELEMENT).matchAll(SEO_ELEMENT)]
  return elements.flatMap(({ 1: tag = '', index }) => {
    const module = project.modules.at(file)
    const origin = module.templateText.includes(`<${tag}`) ? tagOrigin(module, tag) : undefined
    if (!origin) return []
    const own =
      origin.source === undefined
        ? project.linker.componentFile(file, origin.name)
        : project.linker.resolve(file, origin)?.module
    if (own) return []
    return { reason: `<${tag}> is not part of the project`, span: module.spanOf({ start: index, end: index }) }
  })
}
