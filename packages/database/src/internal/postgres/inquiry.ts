/** Asks the server, over a new connection, whether it is still working on statements that it has not answered. */
import * as Schema from "effect/Schema"
import pg from "pg"

export interface Unanswered {
  /** As the server gave it when the connection was made. */
  readonly processId: number | undefined
  readonly text: string
}

export type Verdict =
  /** It is running the statement, or waiting for a lock on its behalf. */
  | "working"
  /** The statement never arrived, or its reply never did. */
  | "absent"
  /** No new connection can be made either. */
  | "unreachable"
  /** The server is there, but has no room for the question or does not show its sessions. */
  | "unknown"

const patienceMillis = 5000

const Sessions = Schema.Array(
  Schema.Struct({
    pid: Schema.Number,
    own: Schema.Boolean,
    state: Schema.NullOr(Schema.String),
    wait: Schema.NullOr(Schema.String),
    query: Schema.NullOr(Schema.String)
  })
)
type Session = (typeof Sessions.Type)[number]

/** A role needs no grant to see its own sessions. */
const sessionsOfThisRole = `
  SELECT pid, pid = pg_backend_pid() AS own, state, wait_event_type AS wait, query
  FROM pg_stat_activity WHERE usename = session_user AND datname = current_database()`

export const processIdOf = (client: pg.Client): number | undefined =>
  "processID" in client && typeof client.processID === "number" ? client.processID : undefined

const isHidden = ({ state }: Session): boolean => state === null || state === "disabled"

/** A session that waits for its client, while the client waits for it, will wait for good. */
const isWorking = ({ state, wait }: Session): boolean => state === "active" && wait !== "Client"

/** A pooler makes its process ids up. Behind one, a statement is known by its text, which the server cuts short. */
const judge = (sessions: ReadonlyArray<Session>, isPooled: boolean, statement: Unanswered): Verdict => {
  const candidates = sessions.filter((session) =>
    isPooled
      ? isHidden(session) || (session.query && statement.text.startsWith(session.query))
      : session.pid === statement.processId
  )
  if (candidates.some(isWorking)) return "working"
  return candidates.some(isHidden) ? "unknown" : "absent"
}

const tooManyConnections = "53300"

/** It never rejects, and ends within twice its patience. */
export const inquire = async (config: pg.ClientConfig): Promise<(statement: Unanswered) => Verdict> => {
  let client: pg.Client | undefined
  let isConnected = false

  try {
    client = new pg.Client({
      ...config,
      connectionTimeoutMillis: patienceMillis,
      query_timeout: patienceMillis
    })
    await client.on("error", () => undefined).connect()
    isConnected = true

    const sessions = Schema.decodeUnknownSync(Sessions)((await client.query(sessionsOfThisRole)).rows)
    const isPooled = sessions.find(({ own }) => own)?.pid !== processIdOf(client)
    const others = sessions.filter(({ own }) => !own)
    return (statement) => judge(others, isPooled, statement)
  } catch (error) {
    const isFull =
      error instanceof pg.DatabaseError &&
      (error.code === tooManyConnections || error.message.includes("max_client_conn"))
    return () => (isConnected || isFull ? "unknown" : "unreachable")
  } finally {
    void client?.end()
    setImmediate(() => client?.connection.stream.destroy())
  }
}
