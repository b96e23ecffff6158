import type { Gap } from '../../../model/types/app.ts'
import type { AppInfo } from '../../../project/apps/app.ts'
import type { Project } from '../../../project/project.ts'
import type { Contributions, Contributor, Page } from '../../framework.ts'
import type { Tree } from './pages.ts'
import { startOf } from '../../../project/tables/loading.ts'
import { Expansion } from '../../../read/head/expand.ts'
import { newContext } from '../../../read/seen/context.ts'
import { keyOf } from '../../../syntax/script/tree.ts'
import { settingOf } from '../config.ts'
import { NEXT_HEAD } from '../dialects.ts'
import { metaOf, tagOf } from '../metadata/group.ts'
import { defaultEntry, isMarkdown, renderedBy, together } from './parts.ts'
import { withoutRepeats } from './repeats.ts'

export function rootFileOf(tree: Tree, name: '_app' | '_document'): string | undefined {
  return tree.special(tree.folder, name) ?? tree.special(`${tree.folder}/${name}`, 'index')
}

/** What `Page.getLayout = page => <Layout>{page}</Layout>` hands to an `_app` that looks it up. */
function attachedLayouts(project: Project, file: string, root: string | undefined): Contributor[] {
  if (!root || isMarkdown(file)) return []
  const words = new Set(project.modules.codeOf(root).match(/\w+/g))
  const module = project.modules.at(file)
  return module.programs
    .flatMap(({ body }) => body)
    .flatMap(statement => {
      const node = statement.type === 'ExpressionStatement' ? statement.expression : undefined
      if (node?.type !== 'AssignmentExpression' || node.left.type !== 'MemberExpression') return []
      if (!words.has(keyOf(node.left) ?? '')) return []
      const entries = new Expansion(project.linker, () => true, {}).within(
        node.right,
        newContext(module, project.linker),
      )
      return { file, certain: true, entries }
    })
}

function appGaps(app: AppInfo): Gap[] {
  const gaps: Gap[] = []
  if (settingOf(app, 'i18n') !== undefined) gaps.push({ reason: 'the i18n setting gives the language', only: ['lang'] })
  if (app.packages.has('nextra')) gaps.push({ reason: 'nextra adds tags' })
  return gaps
}

/** Composes a route of `pages/`. */
export function pageContributions(project: Project, app: AppInfo, tree: Tree, page: Page): Contributions {
  const root = rootFileOf(tree, '_app')
  const around = [rootFileOf(tree, '_document') ?? [], root ?? []].flat()
  const at = { span: startOf(around.at(-1) ?? page.file) }
  const tags = [tagOf('meta', { charset: 'utf-8' }, at), metaOf('viewport', 'width=device-width', at)]
  const entries = [{ ...defaultEntry(tags, at.span), dialect: NEXT_HEAD }]
  const parts = [
    { contributors: [{ file: page.file, certain: true, entries }], gaps: appGaps(app) },
    ...around.map(file => renderedBy(project, file)),
    { contributors: attachedLayouts(project, page.file, root), gaps: [] },
    renderedBy(project, page.file),
  ]
  return { ...together(parts), finish: withoutRepeats }
}
