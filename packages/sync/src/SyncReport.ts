/** What the engine tells about a pair. Paths are relative to the pair's root, with `/` between names. */

export interface Progress {
  readonly filesDone: number
  readonly filesTotal: number
  readonly bytesDone: number
  readonly bytesTotal: number
}

export interface Step {
  readonly action:
    | "download"
    | "upload"
    | "create local folder"
    | "create remote folder"
    | "move local"
    | "move remote"
    | "delete local"
    | "delete remote"
    | "keep both"
  readonly path: string
  /** Where a move leads, or the name under which a conflict's local version is kept. */
  readonly to?: string
}

export interface Problem {
  readonly path: string
  readonly reason: string
}

/** A dry run counts what a real one would do. */
export interface SyncReport {
  /** Files. */
  readonly downloaded: number
  readonly uploaded: number
  /** Files and folders. A folder that moved counts once. */
  readonly moved: number
  readonly deletedLocally: number
  readonly deletedRemotely: number
  readonly conflicts: number
  /** Items that still differ, for whatever reason. */
  readonly pending: number
  /** Deletions, and returns to older versions, that wait for the user's decision (R11). */
  readonly held: number
  /** How many of those are older versions. */
  readonly heldVersions?: number | undefined
  /** One sentence for each kind of failure, and one for a hold. Empty when all went well. */
  readonly errors: ReadonlyArray<string>
  readonly warnings: ReadonlyArray<string>
  readonly notices: ReadonlyArray<string>
  /** The items behind `errors`, up to 1,000. */
  readonly problems: ReadonlyArray<Problem>
  /** Filled by a dry run only. */
  readonly plan: ReadonlyArray<Step>
}

export interface SyncStatus {
  readonly running: boolean
  /** When a run last went through, even if some items failed. */
  readonly lastSyncAt: Date | undefined
  readonly files: number
  readonly pending: number
  readonly held: number
  readonly heldVersions?: number | undefined
  readonly conflicts: number
  readonly errors: ReadonlyArray<string>
}

export interface Conflict {
  readonly id: string
  /** Holds the remote version. */
  readonly path: string
  /** Holds what was the local version. */
  readonly copyPath: string
  readonly foundAt: Date
}
