/** One connection as the watchdog sees it: what it is waiting for, and for how long nothing has arrived. */
import * as Predicate from "effect/Predicate"
import { Socket } from "node:net"
import type pg from "pg"
import { processIdOf, type Unanswered } from "./inquiry.ts"

/** A large statement is given time to reach the server at this rate. */
const slowestBytesPerSecond = 100_000

/** A cursor has none, and is not watched: its reader may pause for as long as it likes. */
const textOf = (query: unknown): string | undefined => {
  if (typeof query === "string") return query
  if (Predicate.hasProperty(query, "submit")) return undefined
  return Predicate.hasProperty(query, "text") ? String(query.text) : undefined
}

export class Line {
  /** Whether the pool has handed it to somebody. */
  isLent = false
  /** Seconds since it last heard from the server, or began to wait. */
  quiet = 0
  /** The value of `quiet` when the server last said that it was working on the statement. */
  vouchedAt = 0
  /** How many inquiries in a row have found the statement absent. */
  absences = 0
  /** It changes whenever a silence ends, so that a late verdict is not held against the next statement. */
  turn = 0

  private readonly client: pg.Client
  /** The driver sends them one at a time. */
  private statements: Array<string | undefined> = []
  private bytesRead = 0
  private bytesAnswered = 0

  constructor(client: pg.Client) {
    this.client = client

    // oxlint-disable-next-line typescript/unbound-method
    client.query = new Proxy(client.query, {
      apply: (query, self, args: ReadonlyArray<unknown>): unknown => {
        if (this.statements.push(textOf(args[0])) === 1) this.startOver()
        return Reflect.apply(query, self, args)
      }
    })

    // This runs before the driver's own listener, which sends the next statement.
    client.connection.prependListener("readyForQuery", () => {
      this.statements.shift()
      this.bytesAnswered = this.socket?.bytesWritten ?? 0
      this.startOver()
    })
    client.on("drain", () => (this.statements = []))
    // Whoever holds the connection hears of an error too. Without any listener it would end the process.
    client.on("error", () => undefined)
  }

  /** TLS replaces it while the connection is being made. */
  private get socket(): Socket | undefined {
    const { stream } = this.client.connection
    return stream instanceof Socket ? stream : undefined
  }

  private startOver(): void {
    this.quiet = this.vouchedAt = this.absences = 0
    this.turn++
  }

  get unanswered(): Unanswered | undefined {
    const [text] = this.statements
    return text === undefined ? undefined : { text, processId: processIdOf(this.client) }
  }

  get secondsToSend(): number {
    return Math.floor(((this.socket?.bytesWritten ?? 0) - this.bytesAnswered) / slowestBytesPerSecond)
  }

  /** Seconds are counted and not read from a clock, so that a process that was paused does not blame the server. */
  countSecond(): void {
    const bytesRead = this.socket?.bytesRead ?? 0
    if (bytesRead === this.bytesRead) this.quiet++
    else this.startOver()
    this.bytesRead = bytesRead
  }

  /** Whatever waits on it fails with `reason`, and the pool drops it. */
  cut(reason: string): void {
    this.client.connection.stream.destroy(new Error(reason))
  }
}
