import type { Inspection } from '../../jobs/inspect/inspect.ts'
import type { Advice } from '../../jobs/inspect/score.ts'
import type { Check } from '../../jobs/inspect/verdict.ts'
import type { Finding } from '../../model/types/finding.ts'
import type { InspectRow } from '../inspect-rows.ts'
import type { SafeHtml } from './markup.ts'
import { factRows } from '../inspect-rows.ts'
import { shortened } from '../inspect.ts'
import { cards } from './cards.ts'
import { standalonePage } from './document.ts'
import { html } from './markup.ts'

const DRAWN = /^image\/(?:png|jpeg|gif|webp|avif)$/
/** Of all images together, so that a report on many pages still opens. */
const IMAGE_BUDGET = 64 * 1024 * 1024

/** A class for each image, which is then embedded once however many cards show it. */
function imageStyles(inspections: Inspection[]): { classes: Map<Buffer, string>; styles: string } {
  const classes = new Map<Buffer, string>()
  let styles = ''
  let spent = 0
  for (const { imageData: data, facts } of inspections) {
    const type = facts?.image?.type ?? ''
    if (!data || classes.has(data) || !DRAWN.test(type) || spent + data.length > IMAGE_BUDGET) continue
    spent += data.length
    const name = `image-${classes.size}`
    classes.set(data, name)
    styles += `.${name} { background-image: url(data:${type};base64,${data.toString('base64')}) }\n`
  }
  return { classes, styles }
}

function panel(title: string, rows: SafeHtml[]): SafeHtml {
  return html`${rows.length > 0 && html`<div class="panel"><h3>${title}</h3><table>${rows}</table></div>`}`
}

function checkRow({ name, status, message }: Check): SafeHtml {
  return html`<tr><td class="status ${status}">${status}</td><th>${name}</th><td>${message}</td></tr>`
}

function findingRow({ severity, message, ruleId, line, column }: Finding): SafeHtml {
  const origin = html`<code>${ruleId} ${line}:${column}</code>`
  return html`<tr><td class="status ${severity}">${severity}</td><td>${message} ${origin}</td></tr>`
}

function adviceRow({ points, message }: Advice): SafeHtml {
  return html`<tr><td class="status">+${points}</td><td>${message}</td></tr>`
}

function factRow([label, value]: InspectRow): SafeHtml {
  return html`<tr><th>${shortened(label)}</th><td dir="auto">${shortened(value ?? 'none')}</td></tr>`
}

function section(
  { source, facts, score, grade, checks, findings, advice }: Inspection,
  imageClass: string | undefined,
): SafeHtml {
  const panels = [
    panel('Checks', checks.map(checkRow)),
    panel('Findings', findings.map(findingRow)),
    panel('To raise the score', advice.map(adviceRow)),
    panel('Page', facts ? factRows(facts).map(factRow) : []),
  ]
  const caveat = facts?.noindex && html`<span class="noindex">noindex</span>`
  return html`<section>
<header>${facts && html`<span class="grade">${grade} · ${score}/100</span>`}${caveat}<h2>${source}</h2></header>
${facts ? html`<div class="columns">${cards(facts, source, { imageClass })}<div>${panels}</div></div>` : panels}
</section>
`
}

export function previewPage(inspections: Inspection[]): string {
  const { classes, styles } = imageStyles(inspections)
  const body = html`<p>The cards are approximate: each site changes its layout from time to time.</p>
${inspections.map(inspection => section(inspection, inspection.imageData && classes.get(inspection.imageData)))}`
  return standalonePage('Link previews', styles, body)
}
