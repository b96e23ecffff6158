import type { Model } from '../../interpret/host.ts'
import type { Models } from '../../read/seen/models.ts'
import { fileURLToPath, pathToFileURL } from 'node:url'
import { posix } from 'node:path'
import { absolute, folderOf } from '../../files/paths.ts'
import { modelOf, pure } from '../../interpret/builtins/globals.ts'
import { firstArgument } from '../../interpret/builtins/objects.ts'
import { onScalars } from '../../interpret/builtins/scalars.ts'
import { newUrl } from '../../interpret/builtins/urls.ts'
import { argumentOf } from '../../interpret/call.ts'
import { knownAt, opaque, textIn } from '../../interpret/term.ts'
import { callable, having } from '../../read/seen/models.ts'

// `path`, `node:path`, `path/posix`, `pathe` or `upath`.
const PATH_PACKAGE = /^(?:(?:node:)?path(?:\/posix)?|pathe|upath)$/
// Any package, but no relative path or alias.
const ANY_PACKAGE = /^(?:\w|@\w)/

const resolvingFrom = (folder: string): Model => callable(pure((...parts: string[]) => absolute(folder, ...parts)))
const pathOfUrl = (url: string): string => absolute(fileURLToPath(url))

/**
 * How a config names folders: `join(__dirname, 'app')` and its like. `rootOf` gives the working directory for a file.
 * `isRunAsIs` tells the files that no bundler moves, and in which `import.meta.url` is therefore their own.
 */
export function pathModels(rootOf: (file: string) => string, isRunAsIs: (file: string) => boolean): Models[] {
  const ofFile =
    (spell: (file: string) => string): Model =>
    (at, _, { module }) =>
      isRunAsIs(module.path) ? knownAt(spell(module.path), at) : opaque(at, 'build')
  const createResolver: Model = (at, _, scope) =>
    callable(call => {
      const base = textIn(argumentOf(call, 0))
      if (!base?.startsWith('file:')) return opaque(call.at)
      return having({ resolve: resolvingFrom(folderOf(pathOfUrl(base))) })(call.at, call.machine, scope)
    })(at, _, scope)
  const paths: Record<string, Model> = {
    resolve: (at, machine, scope) => resolvingFrom(rootOf(scope.module.path))(at, machine, scope),
    join: callable(pure(posix.join)),
    dirname: callable(pure(posix.dirname)),
    basename: callable(pure(posix.basename)),
    extname: callable(pure(posix.extname)),
  }
  const globals: Record<string, Model> = {
    __dirname: ofFile(folderOf),
    __filename: ofFile(file => file),
    'import.meta.dirname': ofFile(folderOf),
    'import.meta.filename': ofFile(file => file),
    'import.meta.url': ofFile(file => pathToFileURL(file).href),
    'process.cwd': (at, machine, scope) =>
      callable(call => onScalars(call, () => rootOf(scope.module.path)))(at, machine, scope),
    'require.resolve': (at, machine, scope) => resolvingFrom(folderOf(scope.module.path))(at, machine, scope),
  }
  const urls = { fileURLToPath: callable(pure(pathOfUrl)), URL: modelOf(newUrl) }
  return [
    { from: PATH_PACKAGE, names: { ...paths, posix: having(paths) }, hasDefaultNamespace: true },
    { from: /^(?:node:)?url$/, names: urls, hasDefaultNamespace: true },
    { from: /^@?nuxt\/kit$/, names: { createResolver } },
    { from: ANY_PACKAGE, areGlobal: true, names: { defineConfig: callable(firstArgument) } },
    { areGlobal: true, names: globals },
  ]
}
