import { html, SafeHtml } from './markup.ts'
import { STYLES } from './styles.ts'

/** One page that needs no other file. Its policy forbids scripts and requests, as a second guard after escaping. */
export function standalonePage(title: string, styles: string, body: SafeHtml): string {
  return html`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="robots" content="noindex">
<title>${title}</title>
<style>${new SafeHtml(STYLES + styles)}</style>
</head>
<body>
<h1>${title}</h1>
${body}</body>
</html>
`.text
}
