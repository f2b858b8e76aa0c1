/**
 * The download URLs that a run's observations brought, each of which spares a request. They are secrets and do not
 * last, so they are never stored. A page of them shares one buffer, which takes a fraction of the memory of strings.
 */
import * as Redacted from "effect/Redacted"

interface Hint {
  readonly page: Redacted.Redacted<Buffer>
  readonly start: number
  readonly end: number
}

/** Files beyond this are fetched without a hint. */
const mostBytes = 48 * 1024 * 1024
const bytesBesideUrl = 160

export class DownloadHints {
  private readonly hints = new Map<string, Hint>()
  private bytes = 0

  /** By node id. An id without a URL loses the one that it had. */
  replace(urls: ReadonlyMap<string, Redacted.Redacted | undefined>): void {
    if (this.hints.size === 0) this.bytes = 0
    const kept: Array<readonly [string, string]> = []

    for (const [id, secret] of urls) {
      this.hints.delete(id)
      if (secret === undefined || this.bytes >= mostBytes) continue

      const url = Redacted.value(secret)
      kept.push([id, url])
      this.bytes += url.length + bytesBesideUrl
    }

    const page = Redacted.make(Buffer.from(kept.map(([, url]) => url).join("")))
    let end = 0
    for (const [id, url] of kept)
      this.hints.set(id, { page, start: end, end: (end += Buffer.byteLength(url)) })
  }

  /** Each is given once, since a second attempt needs a fresh one. */
  take(id: string): Redacted.Redacted | undefined {
    const hint = this.hints.get(id)
    this.hints.delete(id)
    return hint && Redacted.make(Redacted.value(hint.page).toString("utf8", hint.start, hint.end))
  }

  clear(): void {
    this.hints.clear()
    this.bytes = 0
  }
}
