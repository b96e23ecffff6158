import { existsSync } from 'node:fs'
import { delimiter, join } from 'node:path'
import { chromium } from 'playwright-core'
import { onTestFinished } from 'vitest'

// The last one leaves the browser no host to reach but loopback.
const QUIET = [
  '--disable-gpu',
  '--disable-quic',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1',
]

/** A tab of the Chromium that is on the PATH, or that CHROMIUM names. */
export async function openTab(options) {
  const candidates = ['chromium', 'chromium-browser', 'google-chrome'].flatMap(name =>
    process.env.PATH.split(delimiter).map(folder => join(folder, name)),
  )
  const executablePath = process.env.CHROMIUM ?? candidates.find(path => existsSync(path))
  if (!executablePath) throw new Error('This test needs Chromium: put it on the PATH, or set CHROMIUM to its path.')
  const browser = await chromium.launch({ executablePath, args: QUIET })
  onTestFinished(() => browser.close())
  return browser.newPage(options)
}
