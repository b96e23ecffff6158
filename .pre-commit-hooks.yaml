- id: unhead-audit
  name: unhead audit
  description: Check the document-head code in the staged files.
  language: node
  entry: unhead audit
  files: \.([cm]?[jt]s|[jt]sx|vue|svelte|astro)$
  # Each run reads the whole project, so one run is faster than several.
  require_serial: true
