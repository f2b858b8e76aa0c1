/** Runs one measurement for each of several clients. */
import { repeat, summarize } from "../report.mjs"
import { onedrive } from "./onedrive.mjs"
import { rclone } from "./rclone.mjs"

export const filePeers = (stage) => [rclone, onedrive].filter(({ name }) => stage.takesPart(name))

/** Gives a summary for each client. They take turns, so that a slow minute falls on all of them. */
export const compare = async (clients, runs, measureOne) => {
  const rounds = await repeat(runs, () =>
    repeat(clients.length, (index) => measureOne(clients[index], index))
  )

  return clients.map(({ name }, index) =>
    summarize(
      name,
      rounds.map((round) => round[index])
    )
  )
}
