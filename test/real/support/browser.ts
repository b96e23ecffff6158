import { chromium } from 'playwright-core'
import { onTestFinished } from 'vitest'
import { findChromium } from './chromium.ts'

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

/** A tab of a new Chromium, which closes when the test ends. */
export async function openTab(options) {
  const browser = await chromium.launch({ executablePath: findChromium(), args: QUIET })
  onTestFinished(() => browser.close())
  return browser.newPage(options)
}
