import { decode } from '../files/decode.ts'
import { Failure } from '../model/types/failure.ts'

export async function readStdin(): Promise<string> {
  const decoded = decode(Buffer.concat(await process.stdin.toArray()))
  if (!decoded) throw new Failure('unreadable-file', 'Standard input is not text.')
  return decoded.text
}
