/** `getAccessToken` for a token that is still valid, against Better Auth's on the same Postgres. */
import { fileURLToPath } from "node:url"
import { atLeast, median, note, repeat } from "../report.mjs"
import { bundleProgram, succeed } from "../stage.mjs"

export const token = {
  title: "getAccessToken on Postgres",
  // Postgres cannot start in a user namespace, where there is only root.
  needsNoStage: true,

  run: async ({ scale }, runs) => {
    const host = fileURLToPath(new URL("../../../packages/better-auth/package.json", import.meta.url))
    const args = [await bundleProgram("access-token"), host, String(Math.ceil(3000 * scale))]
    const rounds = await repeat(runs, async () =>
      JSON.parse(await succeed({ program: process.execPath, args }))
    )

    for (const callers of Object.keys(rounds[0])) {
      const [ours, theirs] = ["ours", "theirs"].map((who) =>
        median(rounds.map((round) => round[callers][who]))
      )

      note(`${callers} at a time, our calls a second`, ours)
      note(`${callers} at a time, Better Auth's`, theirs)
      atLeast("times as fast as Better Auth", ours / theirs, 2)
    }
  }
}
