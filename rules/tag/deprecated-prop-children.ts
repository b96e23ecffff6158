import { hasSuccessors, oldPropsBreak, worksOnlyWithLegacy } from '../../src/model/queries/old-props.ts'
import { defineRule, rejectsLegacyProps } from '../../src/model/types/rule.ts'
import { contentSteers } from '../../src/model/facts/steering.ts'
import { attributesNamed, contentOf, keywordOf } from '../../src/model/types/tag.ts'

const CONTENT_KEYS = new Map([
  ['script', 'innerHTML'],
  ['style', 'innerHTML'],
  ['noscript', 'innerHTML'],
  ['title', 'textContent'],
])

export default defineRule({
  id: 'deprecated-prop-children',
  severity: 'error',
  summary: '`children` on a tag',
  reason:
    'unhead 1 took `children` as the text of the element. Later versions print it as an attribute, ' +
    'so the script never runs and the style never applies.' +
    ' It is a warning where it still works: on unhead 1, or with a legacy plugin.',
  fix:
    'Renames it to `innerHTML` (in `useHeadSafe`, JSON to `textContent`), unless the tag already has content. ' +
    'Unsafe where the content is dead today and may redirect or set `noindex`.',
  examples: {
    bad: [`useHead({ script: [{ children: 'track()' }] })`],
    good: [`useHead({ script: [{ innerHTML: 'track()' }] })`],
  },
  *tag(tag, context) {
    if (!rejectsLegacyProps(context)) return
    // `useHeadSafe` drops `innerHTML`, and lets only JSON through as the text of a script.
    const isSanitized = context.entry?.api.endsWith('Safe') ?? false
    const to = CONTENT_KEYS.has(tag.name) && isSanitized ? 'textContent' : CONTENT_KEYS.get(tag.name)
    const renders = !isSanitized || tag.name === 'title' || (keywordOf(tag, 'type')?.endsWith('json') ?? false)
    for (const attribute of attributesNamed(tag, 'children')) {
      if (!hasSuccessors(context)) return
      const breaks = oldPropsBreak(context)
      const harm = breaks
        ? `Since unhead 2, "children" leaves the <${tag.name}> empty, unless a legacy plugin steps in.`
        : worksOnlyWithLegacy('children')
      const wakesSteering = !context.stack?.keepsOldProps() && contentSteers(tag, attribute.value)
      const safe = !tag.open && !wakesSteering
      const canRename = to && renders && !contentOf(tag)
      const advice = to ? `Write "${to}".` : 'Remove it.'
      yield {
        severity: breaks ? undefined : 'warning',
        span: attribute.span,
        message: `${harm} ${advice}`,
        fixes: canRename
          ? [{ title: `Rename to ${to}`, safe, changes: [{ op: 'rename-attribute', attribute, to }] }]
          : [],
      }
    }
  },
})
