import type { Model } from '../../interpret/host.ts'
import type { AppInfo, ValueSources } from '../../project/apps/app.ts'
import type { Models } from '../../read/seen/models.ts'
import { knownAt, opaque } from '../../interpret/term.ts'
import { textFrom } from '../../interpret/text.ts'
import { allAs, having, returning, throwing, unknownFrom } from '../../read/seen/models.ts'
import { settingOf } from './config.ts'

// https://nextjs.org/docs/app/api-reference/functions
// https://nextjs.org/docs/pages/api-reference/functions/use-router

// A path with a parameter, or that of a page which answers other addresses.
const HAS_NO_OWN_ADDRESS = /[:*]|^\/(?:404|500)$/

export function nextModels(app: AppInfo, { linker }: ValueSources): Models[] {
  const anyPath: Model = at => textFrom(['/', null], [opaque(at, 'request')], at)
  /** A page that is built ahead has its own path there. One that is rendered on demand has the query too. */
  const asPath: Model = (at, machine, scope) => {
    const page = machine.task.visit?.page()
    if (!page || HAS_NO_OWN_ADDRESS.test(page.path)) return anyPath(at, machine, scope)
    const slash = settingOf(app, 'trailingSlash')
    const isOnDemand =
      linker.moduleAt(page.file).exports.named.has('getServerSideProps') ||
      app.anyFileMatches(/\bgetInitialProps\b(?<!Document\.\w+)\s*=/)
    const path = slash === true ? page.path.replace(/\/?$/, '/') : page.path
    const isExact = !isOnDemand && (slash === undefined || typeof slash === 'boolean')
    return isExact ? knownAt(path, at) : textFrom([path, null], [opaque(at, 'request')], at)
  }
  return [
    {
      from: /^next\/navigation$/,
      names: allAs('notFound redirect permanentRedirect forbidden unauthorized', throwing),
      others: unknownFrom('request'),
    },
    { from: /^next\/headers$/, others: unknownFrom('request') },
    { from: /^next\/router$/, names: { useRouter: returning(having({ asPath }, unknownFrom('request'))) } },
    { from: /^next\/font\//, others: unknownFrom('build') },
  ]
}
