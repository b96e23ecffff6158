export const ROUTE_STYLES = `
a { color: #1558b0; text-decoration: none }
a:hover { text-decoration: underline }
small, .note { color: #565c66; font-weight: 400 }
nav { position: sticky; top: 0; z-index: 1; display: flex; flex-wrap: wrap; gap: 6px 20px; \
align-items: center; padding: 10px 0; background: #f5f6f8 }
nav label { cursor: pointer }
nav a { margin-left: auto }
.badge { padding: 1px 8px; border-radius: 10px; background: #e4e7eb; font-size: 12px; font-weight: 600; \
white-space: nowrap }
.set { background: #dff3e4; color: #17712f }
.dynamic { background: #e0ecfb; color: #1558b0 }
.missing { background: #fce4e2; color: #b3261e }
.browser { background: #efe3fb; color: #6b2fa8 }
.unknown { background: #fcf0d0; color: #7a5000 }
.overview { max-height: 45vh; padding-top: 0; overflow: auto }
.overview table { min-width: 640px }
.overview th { width: auto }
.overview thead th { position: sticky; top: 0; padding-top: 10px; background: #fff; font-weight: 700; \
white-space: nowrap }
.overview tbody tr { border-top: 1px solid #eceef2 }
section { margin-top: 16px; padding-top: 16px; scroll-margin-top: 44px }
header { flex-wrap: wrap; align-items: baseline; margin-bottom: 10px }
section th { width: 6.5em }
.columns { grid-template-columns: minmax(0, 7fr) minmax(0, 5fr) }
.picture.absent { aspect-ratio: auto; min-height: 84px }
.x:not(.small) .picture.absent { aspect-ratio: auto }
summary { width: fit-content; margin: 8px 0; color: #565c66; cursor: pointer }
ul { margin: 8px 0 0; padding: 6px 0 0; border-top: 1px solid #eceef2; list-style: none }
li { margin-top: 4px }
li code { font-size: 12px }
body:has(#translations:not(:checked)) .translation,
body:has(#only-missing:checked) .route:not(.has-missing),
body:has(#only-browser:checked) .route:not(.has-browser),
body:has(#only-unknown:checked) .route:not(.has-unknown) { display: none }
@media (max-width: 900px) { .columns { grid-template-columns: minmax(0, 1fr) } nav { position: static } }
`
