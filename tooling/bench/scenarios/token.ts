/** `getAccessToken` for a token that is still valid, against Better Auth's on the same Postgres. */
import * as Arr from "effect/Array"
import * as Schema from "effect/Schema"
import { fileURLToPath } from "node:url"
import { atLeast, median, note, repeat } from "../report.ts"
import type { UnstagedScenario } from "../Scenario.ts"
import { bundleProgram, succeed } from "../Stage.ts"

const Rates = Schema.Struct({ callers: Schema.Number, ours: Schema.Number, theirs: Schema.Number })
const decodeRound = Schema.decodeSync(Schema.parseJson(Schema.Array(Rates)))

export const token: UnstagedScenario = {
  title: "getAccessToken on Postgres",
  // Postgres cannot start in a user namespace, where there is only root.
  needsNoStage: true,

  run: async ({ scale }, runs) => {
    const host = fileURLToPath(new URL("../../../packages/better-auth/package.json", import.meta.url))
    const args = [await bundleProgram("accessToken"), host, String(Math.ceil(3000 * scale))]
    const rounds = await repeat(runs, async () =>
      decodeRound(await succeed({ program: process.execPath, args }))
    )

    for (const [callers, rates] of Object.entries(
      Arr.groupBy(rounds.flat(), ({ callers }) => String(callers))
    )) {
      const ours = median(rates.map((rate) => rate.ours))
      const theirs = median(rates.map((rate) => rate.theirs))

      note(`${callers} at a time, our calls a second`, ours)
      note(`${callers} at a time, Better Auth's`, theirs)
      atLeast("times as fast as Better Auth", ours / theirs, 2)
    }
  }
}
