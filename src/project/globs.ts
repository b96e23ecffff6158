import type { Model } from '../interpret/host.ts'
import type { Models } from '../read/seen/models.ts'
import type { Workspace } from './apps/workspace.ts'
import { lazyPackage } from '../files/load.ts'
import { folderOf, relativeTo } from '../files/paths.ts'
import { argumentOf } from '../interpret/call.ts'
import { loadModule } from '../interpret/modules.ts'
import { objectWith } from '../interpret/objects.ts'
import { knownAt, native, opaque, textIn } from '../interpret/term.ts'

const picomatch = lazyPackage<typeof import('picomatch')>('picomatch')

// `./views/**/*.vue`. The listing of a project has source files only, so a glob over other files is not read.
const COMPONENT_GLOB = /^\.\/(?!.*\.\.).*\.vue$/

/** `import.meta.glob('./views/*.vue')`: a loader for each file. https://vite.dev/guide/features#glob-import */
export function globModels(workspace: Workspace): Models {
  const glob: Model = (at, _, scope) =>
    native(call => {
      const pattern = call.args.length === 1 ? textIn(argumentOf(call, 0)) : undefined
      if (!pattern || !COMPONENT_GLOB.test(pattern)) return opaque(call.at)
      const folder = folderOf(scope.module.path)
      const matches = picomatch()(pattern.slice('./'.length))
      const names = workspace.filesIn(folder).map(file => relativeTo(folder, file))
      const loaders = names
        .filter(name => matches(name))
        .map(name => `./${name}`)
        .map(
          path =>
            [path, native(load => loadModule(load.machine, scope, knownAt(path, load.at), load.at), call.at)] as const,
        )
      return objectWith(call.machine, Object.fromEntries(loaders), call.at)
    }, at)
  return { areGlobal: true, names: { 'import.meta.glob': glob } }
}
