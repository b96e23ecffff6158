import { execFileSync } from 'node:child_process'
import { chmodSync, cpSync, existsSync, mkdirSync, renameSync, symlinkSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import manifest from '../../package.json'
import { repository } from './project.ts'

/** `npm pack` runs `prepare`, which would rebuild dist under the other tests, so it packs a copy without scripts. */
export function pack(folder) {
  for (const name of [...manifest.files, 'README.md', 'LICENSE'].filter(each => existsSync(join(repository, each))))
    cpSync(join(repository, name), join(folder, name), { recursive: true })
  writeFileSync(join(folder, 'package.json'), JSON.stringify({ ...manifest, scripts: {} }))
  const printed = execFileSync(
    'npm',
    ['pack', '--json', '--offline', '--no-update-notifier', '--cache', join(folder, '.cache')],
    { cwd: folder, encoding: 'utf8' },
  )
  return join(folder, JSON.parse(printed)[0].filename)
}

/** Lays the packed package out as npm would, beside nothing but links to its dependencies and to `tools`. */
export function install(folder, tools) {
  const modules = join(folder, 'node_modules')
  const link = (target, name) => {
    mkdirSync(dirname(join(modules, name)), { recursive: true })
    symlinkSync(target, join(modules, name))
  }
  execFileSync('tar', ['-xzf', pack(join(folder, 'packed'))], { cwd: folder })
  for (const name of [...Object.keys(manifest.dependencies), ...tools])
    link(join(repository, 'node_modules', name), name)
  renameSync(join(folder, 'package'), join(modules, manifest.name))
  for (const [name, path] of Object.entries(manifest.bin)) {
    chmodSync(join(modules, manifest.name, path), 0o755)
    link(join(modules, manifest.name, path), `.bin/${name}`)
  }
}
