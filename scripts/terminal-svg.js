import Anser from 'anser'
import { escapeUTF8 } from 'entities/escape'

const FONT = 'ui-monospace, Menlo, Consolas, DejaVu Sans Mono, monospace'
const FONT_SIZE = 13
// Menlo and DejaVu Sans Mono, the widest of those fonts, advance by 0.602 em.
const COLUMN_WIDTH = FONT_SIZE * 0.602
const LINE_HEIGHT = 17
const MARGIN = 16

const STYLE = `
text { font: ${FONT_SIZE}px ${FONT}; fill: #e6edf3; white-space: pre }
.bold { font-weight: bold }
.dim { fill-opacity: 0.65 }
.ansi-red { fill: #ff7b72 }
.ansi-green { fill: #56d364 }
.ansi-yellow { fill: #e3b341 }
.ansi-blue { fill: #79c0ff }
.ansi-cyan { fill: #56d4dd }
`

function spanOf({ content, fg, decorations }) {
  const classes = [fg, ...decorations].filter(Boolean).join(' ')
  return classes ? `<tspan class="${classes}">${escapeUTF8(content)}</tspan>` : escapeUTF8(content)
}

function rowOf(line, index) {
  if (line === '') return []
  const spans = Anser.ansiToJson(line, { use_classes: true, remove_empty: true }).map(spanOf)
  return `<text x="${MARGIN}" y="${MARGIN + FONT_SIZE + index * LINE_HEIGHT}">${spans.join('')}</text>`
}

/** A terminal that shows the output, whose ANSI styles must each end on the line where they start. */
export function terminalSvg(output, columns) {
  const lines = output.trimEnd().split('\n')
  const width = Math.ceil(columns * COLUMN_WIDTH) + 2 * MARGIN
  const height = lines.length * LINE_HEIGHT + 2 * MARGIN
  const size = `width="${width}" height="${height}"`
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" ${size} viewBox="0 0 ${width} ${height}" xml:space="preserve">`,
    `<style>${STYLE}</style>`,
    `<rect ${size} rx="8" fill="#161b22"/>`,
    ...lines.flatMap(rowOf),
    '</svg>\n',
  ].join('\n')
}
