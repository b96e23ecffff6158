import { execFile } from 'node:child_process'
import { createHash } from 'node:crypto'
import { existsSync, mkdirSync, mkdtempSync, realpathSync, renameSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir, userInfo } from 'node:os'
import { join } from 'node:path'
import { promisify } from 'node:util'

const CACHE = join(realpathSync(tmpdir()), `unhead-lint-real-${userInfo().username}`)

/** Runs a program to its end. If it fails, the error holds all that it printed. */
export async function execute(program, args, options) {
  try {
    await promisify(execFile)(program, args, { maxBuffer: 2 ** 28, ...options })
  } catch (error) {
    throw new Error(`${error.message}\n${error.stdout}`, { cause: error })
  }
}

/**
 * The folder in which these dependencies are installed, once for all runs. Install scripts run only with `scripts`.
 * The folder appears whole, by a rename, so two runs at once never see half of an install.
 */
export async function installOnce({ dependencies, devDependencies, overrides }, { scripts = false, env } = {}) {
  const manifest = JSON.stringify({ private: true, dependencies, devDependencies, overrides })
  const folder = join(CACHE, createHash('sha256').update(manifest).digest('hex').slice(0, 16))
  if (existsSync(folder)) return folder

  mkdirSync(CACHE, { recursive: true, mode: 0o700 })
  const draft = mkdtempSync(`${folder}-draft-`)
  try {
    writeFileSync(join(draft, 'package.json'), manifest)
    const flags = [`--ignore-scripts=${!scripts}`, '--include=dev', '--no-audit', '--no-fund', '--no-update-notifier']
    await execute('npm', ['install', ...flags], { cwd: draft, env })
    renameSync(draft, folder)
  } catch (error) {
    const anotherRunWasFirst = existsSync(folder)
    if (!anotherRunWasFirst) throw error
  } finally {
    rmSync(draft, { recursive: true, force: true })
  }
  return folder
}
