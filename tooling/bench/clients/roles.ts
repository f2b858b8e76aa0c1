/** What a scenario needs of a client, ours or a peer. */
import type { Command } from "../../peers/processes.ts"
import type { Contents } from "../Contents.ts"
import type { Stage } from "../Stage.ts"

/** Readies a client for one account. The function's name labels the client's figures. */
export type SetUp<Account, Client> = (stage: Stage, account: Account) => Promise<Client>

export interface Downloader {
  /** The folder that syncs with the drive. */
  readonly files: string
  readonly download: Command
}

export interface FileClient extends Downloader {
  readonly upload: Command
}

export interface MailClient {
  readonly pull: Command
  /** What the client has stored, by message id. */
  readonly mail: () => Promise<Contents>
  /** Turns an original into what the client is meant to keep, where that differs. */
  readonly asStored?: (original: Buffer) => Buffer
}
