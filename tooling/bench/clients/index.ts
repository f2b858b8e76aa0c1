/** Runs one measurement for each of several clients. */
import * as Arr from "effect/Array"
import type { Drive } from "../accounts.ts"
import { type Cost, inTurn, repeat, summarize } from "../report.ts"
import type { Stage } from "../Stage.ts"
import { onedrive } from "./onedrive.ts"
import { rclone } from "./rclone.ts"
import type { FileClient, SetUp } from "./roles.ts"

export const filePeers = (stage: Stage): Array<SetUp<Drive, FileClient>> =>
  [rclone, onedrive].filter(({ name }) => stage.takesPart(name))

/** Gives a summary for each client. They take turns, so that a slow minute falls on all of them. */
export const compare = async <Client extends { readonly name: string }>(
  clients: Arr.NonEmptyReadonlyArray<Client>,
  runs: number,
  measureOne: (client: Client) => Promise<Cost>
): Promise<Arr.NonEmptyArray<Cost>> => {
  const rounds = await repeat(runs, () => inTurn(clients, measureOne))

  return Arr.map(clients, ({ name }, index) => summarize(name, rounds.map(Arr.unsafeGet(index))))
}
