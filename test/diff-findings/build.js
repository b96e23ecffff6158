import { spawnSync } from 'node:child_process'
import { createHash } from 'node:crypto'
import { existsSync, mkdirSync, mkdtempSync, readFileSync, renameSync, rmSync, statSync, symlinkSync } from 'node:fs'
import { tmpdir, userInfo } from 'node:os'
import { join } from 'node:path'

const COMMAND = 'dist/cli.cjs'
const LOCKFILE = 'package-lock.json'

/** Runs a program and returns what it printed. */
function must(cwd, program, ...args) {
  const { status, stdout, stderr, error } = spawnSync(program, args, { cwd, encoding: 'utf8', maxBuffer: Infinity })
  if (status !== 0) throw new Error(`${program} ${args.join(' ')} failed: ${error?.message ?? stderr + stdout}`)
  return stdout
}

const build = folder => must(folder, 'npm', 'run', 'build', '--', '--no-dts')

export function commitOf(repository, ref) {
  try {
    return must(repository, 'git', 'rev-parse', '--verify', '--end-of-options', `${ref}^{commit}`).trim()
  } catch {
    throw new Error(`"${ref}" names no commit of this repository.`)
  }
}

/** What is kept here is run, so the folder must be the user's own. */
function cacheFolder() {
  const { uid, username } = userInfo()
  const folder = join(tmpdir(), `unhead-lint-diff-findings-${username}`)
  mkdirSync(folder, { recursive: true, mode: 0o700 })
  if (process.getuid && statSync(folder).uid !== uid) throw new Error(`${folder} belongs to another user.`)
  return folder
}

/** Builds the work tree and returns its command. */
export function buildWorkTree(repository) {
  build(repository)
  return join(repository, COMMAND)
}

/** Builds a commit apart from the work tree, unless that has been done before, and returns its command. */
export function buildCommit(repository, commit) {
  const lockfile = must(repository, 'git', 'show', `${commit}:${LOCKFILE}`)
  const sharesPackages = lockfile === readFileSync(join(repository, LOCKFILE), 'utf8')
  // A build that borrows its packages holds only for the work tree that lends them.
  const lender = sharesPackages ? createHash('sha256').update(repository).digest('hex').slice(0, 8) : 'own'
  const kept = join(cacheFolder(), `${commit}-${lender}`)
  if (existsSync(kept)) return join(kept, COMMAND)

  // It gets its name last, so that a build which fails or is stopped is never taken for a whole one.
  const draft = mkdtempSync(`${kept}-draft-`)
  try {
    must(repository, 'git', 'archive', '--output', join(draft, 'source.tar'), commit)
    must(draft, 'tar', '-xf', 'source.tar')
    rmSync(join(draft, 'source.tar'))
    if (sharesPackages) symlinkSync(join(repository, 'node_modules'), join(draft, 'node_modules'), 'junction')
    else must(draft, 'npm', 'ci', '--ignore-scripts', '--include=dev', '--prefer-offline', '--no-audit')
    build(draft)
    if (!existsSync(kept)) renameSync(draft, kept)
  } finally {
    rmSync(draft, { recursive: true, force: true })
  }
  return join(kept, COMMAND)
}
