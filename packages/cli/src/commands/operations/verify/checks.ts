/** Runs a provider's checks under one account. Nothing that the provider says reaches the report (R5). */
import { HttpClient } from "@effect/platform/HttpClient"
import { ConnectedAccount } from "@moorings/domain/ConnectedAccount"
import { Connections } from "@moorings/domain/Connections"
import type { OAuthAccount } from "@moorings/domain/OAuthApi"
import * as OAuthScope from "@moorings/domain/OAuthScope"
import * as AccountTokens from "@moorings/domain/restricted/AccountTokens"
import type { Finding } from "@moorings/domain/restricted/Fact"
import * as RemoteDriveContract from "@moorings/drives/restricted/RemoteDriveContract"
import { providers } from "@moorings/runtime/restricted/providers"
import * as Cause from "effect/Cause"
import * as Effect from "effect/Effect"
import * as Option from "effect/Option"
import type { Handled } from "../../../frame/Command.ts"
import { Session } from "../../../frame/Session.ts"
import { makeAsk } from "./ask.ts"
import { openScratch } from "./Scratch.ts"

interface Outcome {
  readonly finding: Finding | "untried"
  readonly reason?: string
}

interface Check {
  readonly fact: string
  readonly result: "held" | "differed" | "untried"
  /** It differed, and Moorings depends on it. */
  readonly matters: boolean
  readonly claim: string
  readonly reason: string | undefined
}

interface Report extends Pick<OAuthAccount, "kind"> {
  readonly provider: string
  readonly checks: ReadonlyArray<Check>
}

const toCheck = (fact: string, claim: string, { finding, reason }: Outcome): Check => ({
  fact,
  result: finding === "varies" || finding === "broken" ? "differed" : finding,
  matters: finding === "broken",
  claim,
  reason
})

/** A case's own words can hold names and ids, so only the kind of its failure is told. */
const contractOutcome = (cause: Cause.Cause<{ readonly _tag: string; readonly kind?: string }>): Outcome => {
  const { kind, _tag } = Option.getOrUndefined(Cause.failureOption(cause)) ?? {}
  if (_tag === undefined) return { finding: "broken", reason: "an assertion failed" }

  const isPassing = kind === undefined || ["unavailable", "full", "locked"].includes(kind)
  return { finding: isPassing ? "untried" : "broken", reason: `a request failed as ${kind ?? _tag}` }
}

/** A live service can be late once, which is not worth a bug report. */
const twice = <E>(attempt: Effect.Effect<void, E>): Effect.Effect<void, E> =>
  Effect.catchAllCause(attempt, () => Effect.delay(attempt, "1 second"))

export const runChecks = (named: string, mayWrite: boolean): Handled<Report> =>
  Effect.gen(function* () {
    const connections = yield* Connections
    const [connection] = yield* connections.select({
      organizationId: yield* Session.organizationId,
      account: named
    })
    if (connection === undefined) return yield* Effect.dieMessage("A named account selected no connection")

    const job = Effect.gen(function* () {
      const { account } = yield* ConnectedAccount
      const { providerId, scopes, kind } = account
      const provider = providers[providerId]
      const { origins, facts } = yield* provider.facts

      const obstacleTo = (needs: OAuthScope.Feature): Outcome | undefined => {
        if (!OAuthScope.allows(providerId, scopes, needs))
          return { finding: "untried", reason: `the account is not linked for ${needs}` }
        return needs === "files" && !mayWrite ? { finding: "untried", reason: "it needs --write" } : undefined
      }

      const { accessToken } = yield* (yield* AccountTokens.make(providerId, {})).current
      const ask = makeAsk(yield* HttpClient, origins, accessToken)
      const scratch =
        provider.drives && !obstacleTo("files") ? yield* openScratch(yield* provider.drives.make) : undefined

      const checked = yield* Effect.forEach(facts, ({ id, claim, needs, check }) =>
        Effect.gen(function* () {
          const checking = Effect.map(check(ask, scratch?.folderId ?? ""), (finding) => ({ finding }))
          return toCheck(id, claim, obstacleTo(needs) ?? (yield* Effect.merge(checking)))
        })
      )

      const failedPremise = facts.find(
        ({ isPremise }, index) => isPremise && checked[index]?.result === "differed"
      )

      const contract = yield* Effect.forEach(
        provider.drives ? RemoteDriveContract.cases : [],
        ({ name, run }, index) =>
          Effect.gen(function* () {
            // Whether times are kept is a fact of its own (M45), and no reason to fail the rest.
            const outcome = scratch
              ? yield* Effect.matchCause(twice(run(scratch.remote, { keepsTimes: false })), {
                  onSuccess: (): Outcome => ({ finding: "held" }),
                  onFailure: (cause): Outcome =>
                    failedPremise
                      ? { finding: "untried", reason: `it relies on ${failedPremise.id}` }
                      : contractOutcome(cause)
                })
              : obstacleTo("files")
            return toCheck(
              `contract-${index + 1}`,
              `The drive ${name.replace(/^R\d+: /, "")}.`,
              outcome ?? { finding: "untried" }
            )
          })
      )

      return { provider: provider.name, kind, checks: [...checked, ...contract] }
    })

    return yield* connections.run(connection, Effect.scoped(job))
  })
