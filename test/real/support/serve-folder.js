// Serves a built folder as a static host does: `node serve-folder.js <folder> [page for any other address]`.
import { readFileSync, statSync } from 'node:fs'
import { createServer } from 'node:http'
import { extname, join } from 'node:path'

const [folder, fallback] = process.argv.slice(2)
const TYPES = { '.html': 'text/html', '.js': 'text/javascript', '.json': 'application/json' }
const isFile = path => statSync(path, { throwIfNoEntry: false })?.isFile()

createServer((request, response) => {
  const { pathname } = new URL(request.url, 'http://localhost')
  const names = [pathname, `${pathname}/index.html`, ...(fallback ? [fallback] : [])]
  const file = names.map(name => join(folder, name)).find(isFile)
  if (!file) return void response.writeHead(404).end()
  response.writeHead(200, { 'content-type': TYPES[extname(file)] ?? 'text/plain' }).end(readFileSync(file))
}).listen(process.env.PORT, process.env.HOST)
