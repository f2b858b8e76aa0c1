/** `doctor`. It starts Moorings itself, so that a database that will not open is a finding like any other. */
import * as Effect from "effect/Effect"
import { standalone } from "../../frame/Command.ts"
import * as Output from "../../frame/Output.ts"
import { indent, plural } from "../../frame/Text.ts"

const marks = { ok: "ok     ", skipped: "skipped", problem: "PROBLEM" }

export const doctor = standalone(
  {
    name: "doctor",
    summary: "Check the database, keys, OAuth apps and connections, and say how to mend each",
    example: "doctor",
    parameters: {}
  },
  () =>
    Effect.gen(function* () {
      const { examine } = yield* Effect.promise(() => import("./examine.ts"))
      const checks = yield* examine
      const problems = checks.filter((check) => check.status === "problem").length

      yield* Output.result({ ok: problems === 0, checks }, [
        ...checks.flatMap(({ status, name, detail, advice }) => [
          `${marks[status]}  ${name}: ${detail}`,
          ...indent(advice.map((line) => `       ${line}`))
        ]),
        "",
        problems === 0 ? "Nothing needs mending." : `${plural(problems, "problem")} found.`
      ])
      if (problems > 0) yield* Output.markIncomplete
    })
)
