export const STYLES = `
* { box-sizing: border-box }
body { margin: 0 auto; padding: 24px; max-width: 1400px; background: #f5f6f8; color: #1c1e21; \
font: 14px/1.45 system-ui, Arial, sans-serif; overflow-wrap: anywhere }
h1 { margin: 0; font-size: 22px }
h2 { margin: 0; font-size: 18px }
h3 { margin: 0 0 6px; font-size: 14px }
p, figcaption, th, code { color: #565c66 }
section { margin-top: 28px; padding-top: 20px; border-top: 1px solid #d5d9e0 }
header { display: flex; gap: 12px; align-items: center; margin-bottom: 16px }
.grade { flex: none; padding: 4px 12px; border-radius: 16px; background: #1c1e21; color: #fff; font-weight: 700 }
.noindex { flex: none; padding: 4px 12px; border-radius: 16px; background: #ffe9b8; color: #6b4500; font-weight: 700 }
.columns { display: grid; grid-template-columns: minmax(0, 8fr) minmax(0, 5fr); gap: 24px; align-items: start }
.panel { margin-bottom: 14px; padding: 12px 14px; border: 1px solid #d5d9e0; border-radius: 8px; background: #fff }
table { width: 100%; border-collapse: collapse }
th, td { padding: 3px 10px 3px 0; text-align: left; vertical-align: top }
th { width: 8.5em; font-weight: 400 }
.status { width: 3.5em; font-weight: 700; white-space: nowrap }
.pass { color: #17712f }
.warn, .warning { color: #8a5a00 }
.fail, .error { color: #b3261e }
.info { color: #1558b0 }
.cards { display: grid; grid-template-columns: repeat(auto-fill, minmax(min(320px, 100%), 1fr)); \
gap: 18px; align-items: start }
figure { margin: 0 }
figcaption { margin-bottom: 4px; font-weight: 700 }
.card { display: flex; flex-direction: column; overflow: hidden; border: 1px solid #d5d9e0; \
border-radius: 8px; background: #fff }
.card.small { flex-direction: row; align-items: center }
.text { flex: 1; min-width: 0; padding: 10px 12px }
.picture { display: grid; place-items: center; overflow: hidden; aspect-ratio: 1.91; \
background: #dfe3e8 center / cover; color: #464c55; font-size: 12px; text-align: center }
.picture span { display: block; padding: 6px }
.small .picture .address { display: none }
.small .picture { flex: none; width: 104px; aspect-ratio: 1 }
.title, .description, .host, .site { display: -webkit-box; overflow: hidden; \
-webkit-box-orient: vertical; -webkit-line-clamp: 1 }
.title { font-size: 15px; font-weight: 700; -webkit-line-clamp: 2 }
.description { color: #565c66; -webkit-line-clamp: 2 }
.host { color: #565c66; font-size: 12px }
.google .title { margin: 4px 0 2px; color: #1a0dab; font-size: 19px; font-weight: 400; -webkit-line-clamp: 1 }
.facebook { border-radius: 0; background: #f0f2f5 }
.facebook .host { text-transform: uppercase }
.facebook .description { -webkit-line-clamp: 1 }
.x { border-radius: 16px }
.x:not(.small) .picture { aspect-ratio: 2 }
.x .title { font-weight: 400 }
.slack, .discord { border: 0; border-left: 4px solid #ccc; border-radius: 4px }
.slack .picture, .discord .picture { margin: 0 12px 12px; border-radius: 6px }
.slack.small .picture, .discord.small .picture { width: 80px; margin: 12px }
.slack .site { font-weight: 700 }
.slack .title { color: #1264a3 }
.slack .description { color: inherit; -webkit-line-clamp: 4 }
.discord { border-color: #1e1f22; background: #2b2d31; color: #dbdee1 }
.discord .site { font-size: 12px }
.discord .title { color: #3db4ff }
.discord .description { color: inherit; -webkit-line-clamp: 8 }
@media (max-width: 900px) { .columns { grid-template-columns: minmax(0, 1fr) } }
`
