import { JSDOM } from 'jsdom'

/** How long the head must stay as it is before a page counts as settled. The fixtures wait 20 ms at a time. */
const QUIET_MS = 150

/** The tags of a document, as `routes --json` spells them. Frameworks that stream put some in the body. */
function tagsIn(html) {
  const { document } = new JSDOM(html).window
  const elements = [...document.querySelectorAll('title:not(svg *), meta, link')]
  return elements.map(element => ({
    tag: element.localName,
    attributes: {
      ...Object.fromEntries([...element.attributes].map(({ name, value }) => [name, value])),
      textContent: element.textContent,
    },
  }))
}

/** Runs in the page. */
function untilHeadIsQuiet(milliseconds) {
  return new Promise(resolve => {
    let timer = setTimeout(resolve, milliseconds)
    new MutationObserver(() => {
      clearTimeout(timer)
      timer = setTimeout(resolve, milliseconds)
    }).observe(document.head, { subtree: true, childList: true, attributes: true, characterData: true })
  })
}

/** The tags that the server sends for a URL, and those that a person has once `isReady` holds in the page. */
export async function headsAt(url, tab, isReady) {
  const response = await fetch(url, { redirect: 'manual', headers: { accept: 'text/html' } })
  if (response.status !== 200) throw new Error(`${url} answers with ${response.status}, so it is no page.`)
  const served = tagsIn(await response.text())
  await tab.goto(url)
  await tab.waitForFunction(isReady)
  await tab.evaluate(untilHeadIsQuiet, QUIET_MS)
  return { served, shown: tagsIn(await tab.content()) }
}
