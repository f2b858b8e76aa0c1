/** A mount's place in a change log, and when it must be listed again whatever the log says. */

/** Each shared drive has a log of its own (G75), which only its members may read. Its guests have the user's (G87). */
export type Log = { readonly _tag: "User" } | { readonly _tag: "Drive" | "Guest"; readonly driveId: string }

export interface Cursor {
  readonly log: Log
  readonly token: string
  /** Epoch milliseconds. */
  readonly listAt: number | undefined
}

const nameOf = (log: Log): string => {
  if (log._tag === "User") return "user"
  return log._tag === "Drive" ? log.driveId : `user/${log.driveId}`
}

export const encode = ({ log, token, listAt }: Cursor): string =>
  `${nameOf(log)}${listAt === undefined ? "" : `@${Math.ceil(listAt)}`}:${token}`

/** A folder can move to another drive, and a token means nothing in another log. So only one of `logs` will do. */
export const decode = (text: string | undefined, logs: ReadonlyArray<Log>): Cursor | undefined => {
  const [, name, listAt, token] = /^([^:@]+)(?:@(\d+))?:(.+)$/s.exec(text ?? "") ?? []
  const log = logs.find((candidate) => nameOf(candidate) === name)

  return log === undefined || token === undefined
    ? undefined
    : { log, token, listAt: listAt === undefined ? undefined : Number(listAt) }
}
