/** `verify`. */
import * as Effect from "effect/Effect"
import { type Command, command } from "../../../frame/Command.ts"
import * as Output from "../../../frame/Output.ts"
import { Flag } from "../../../frame/parameter.ts"
import { plural, table } from "../../../frame/Text.ts"
import { accountArgument } from "../../accounts/accounts.ts"

export const verify: Command = command(
  {
    name: "verify",
    summary: "Check on a real account that its provider behaves as Moorings expects",
    example: "verify ana@example.com --write",
    parameters: {
      account: accountArgument,
      write: Flag.switch("write", "Also try writes, in one new folder that is removed afterwards")
    }
  },
  ({ account, write }) =>
    Effect.gen(function* () {
      const { runChecks } = yield* Effect.promise(() => import("./checks.ts"))
      const report = yield* runChecks(account, write)

      const { checks } = report
      const broken = checks.filter(({ matters }) => matters).length
      const tried = checks.filter(({ result }) => result !== "untried").length

      yield* Output.result(report, [
        `Provider: ${report.provider}, ${report.kind} account`,
        ...table(
          checks.map(({ fact, result, matters, claim, reason }) => [
            fact,
            matters ? "DIFFERED" : result,
            reason ? `${claim} (${reason})` : claim
          ])
        ),
        "",
        `${tried} of ${checks.length} were tried. ` +
          (broken === 0
            ? "None differed in a way that Moorings cannot cope with."
            : `Moorings depends on ${plural(broken, "fact")} that differed. Please report this: it names nothing of your account.`)
      ])
      if (broken > 0 || tried === 0) yield* Output.markIncomplete
    })
)
