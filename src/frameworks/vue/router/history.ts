import type { Node } from 'oxc-parser'
import type { Rendering } from '../../../model/types/stack.ts'
import type { AppFolder } from '../../../project/apps/app.ts'
import { isUnreadAt, readStaticValue, settingAt } from '../../../project/apps/static-config.ts'
import { isShipped } from '../../../project/tables/records.ts'
import { originOf } from '../../../syntax/script/origin.ts'
import { findAll } from '../../../syntax/script/tree.ts'
import { HASH_ROUTER, hashRouterIn } from '../../serving.ts'

const HISTORY = { hash: ['createWebHashHistory'], path: ['createWebHistory'] }
// `new Router(` or `new VueRouter(`.
const CONSTRUCTS_ROUTER = /\bnew \w*Router\s*\(/

/** The options of each router of vue-router 3 that the file makes. */
function optionsIn(file: string, { modules }: AppFolder): unknown[] {
  const { programs, scopes } = modules.at(file)
  const isConstruction = ({ type }: Node): boolean => type === 'NewExpression'
  return programs
    .flatMap(program => findAll(program, isConstruction, true))
    .flatMap(node => {
      if (node.type !== 'NewExpression' || originOf(scopes, node.callee)?.source !== 'vue-router') return []
      const [options] = node.arguments
      return [options ? readStaticValue(options, file, modules) : {}]
    })
}

/** vue-router 3 has a `mode`, which is `hash` unless it is given. https://v3.router.vuejs.org/api/#mode */
function hashModeIn(app: AppFolder): Rendering | undefined {
  const files = app.filesMatching(CONSTRUCTS_ROUTER).filter(file => isShipped(app, file))
  const routers = files.flatMap(file => optionsIn(file, app))
  const isHash = (options: unknown): boolean =>
    !isUnreadAt(options, 'mode') && (settingAt(options, 'mode') ?? 'hash') === 'hash'
  return routers.some(isHash) ? { ...HASH_ROUTER, certain: routers.every(isHash) } : undefined
}

export const vueHashRouterIn = (app: AppFolder): Rendering | undefined => hashRouterIn(app, HISTORY) ?? hashModeIn(app)
