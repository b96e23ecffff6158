export interface Check {
  name: 'fetch' | 'open_graph' | 'twitter_card' | 'favicon' | 'load_time' | 'image' | 'indexing'
  status: 'pass' | 'warn' | 'fail'
  message: string
}

export type Verdict = [status: Check['status'], message: string]
