import { execFileSync } from 'node:child_process'
import { existsSync } from 'node:fs'
import { delimiter, join } from 'node:path'

const NAMES = ['chromium', 'chromium-browser', 'google-chrome']

function onPath(name) {
  const candidates = process.env.PATH.split(delimiter).map(folder => join(folder, name))
  return candidates.find(path => existsSync(path))
}

/** The Chromium that CHROMIUM names, or that is on the PATH. */
export const findChromium = () => process.env.CHROMIUM ?? NAMES.map(onPath).find(Boolean)

function aptGet(...args) {
  const sudo = process.getuid() === 0 ? [] : ['sudo']
  const [program, ...rest] = [...sudo, 'env', 'DEBIAN_FRONTEND=noninteractive', 'apt-get', '-qq', ...args]
  execFileSync(program, rest, { stdio: 'inherit' })
}

/** Vitest calls this once, before the tests. */
export function setup() {
  if (findChromium()) return
  if (!onPath('apt-get')) throw new Error('These tests need Chromium: put it on the PATH, or set CHROMIUM to its path.')
  console.log('No Chromium is on the PATH. Installing it with apt-get.')
  aptGet('update')
  aptGet('install', '-y', '--no-install-recommends', 'chromium', 'fonts-liberation')
}
