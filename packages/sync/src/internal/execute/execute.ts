/** Carries out one round of steps. One step's failure is recorded, and stops no other. */
import type { AccountError } from "@moorings/domain/AccountErrors"
import type { RemoteError } from "@moorings/domain/RemoteDrive"
import type { ReplicaError } from "@moorings/domain/Replica"
import * as Clock from "effect/Clock"
import * as Effect from "effect/Effect"
import * as outcomes from "../outcomes.ts"
import { isBookkeeping, type Operation } from "../plan/actions.ts"
import type { Failure, Plan } from "../plan/Plan.ts"
import { rehearse } from "../rehearse.ts"
import type { CommitError } from "../Session.ts"
import type { Tally } from "../Tally.ts"
import * as arrange from "./arrange.ts"
import { download } from "./download.ts"
import { type Breaker, describeFailure, suspect } from "./failures.ts"
import { compare, hash } from "./inspect.ts"
import { inTurns } from "./turns.ts"
import { upload } from "./upload.ts"
import type { Work, Working } from "./Work.ts"

export type Executing<A> = Effect.Effect<A, AccountError | ReplicaError | CommitError>

export interface Execution extends Omit<Work, "onBytes" | "onReceived" | "warn"> {
  readonly isDryRun: boolean
  readonly commit: Effect.Effect<void, ReplicaError | CommitError>
  readonly tally: Tally
  readonly breaker: Breaker
  readonly failures: Map<string, Failure>
}

const defaultTransfers = 16

/** Gives `false` if it turned out that there was nothing to change. */
const perform = (work: Work, action: Operation, run: Execution): Working<boolean | void> => {
  if (action._tag === "Hash") return hash(work, action)
  if (action._tag === "Compare") return compare(work, action)
  if (run.isDryRun) return Effect.map(Clock.currentTimeMillis, (now) => rehearse(work.trees, action, now))

  switch (action._tag) {
    case "KeepBoth":
      return arrange.keepBoth(work, action, run.commit)
    case "MoveLocal":
      return arrange.moveLocal(work, action)
    case "MoveRemote":
      return arrange.moveRemote(work, action)
    case "CreateLocal":
      return arrange.createLocal(work, action)
    case "CreateRemote":
      return arrange.createRemote(work, action)
    case "DeleteLocal":
      return arrange.deleteLocal(work, action)
    case "DeleteRemote":
      return arrange.deleteRemote(work, action)
    case "Download":
      return download(work, action)
    case "Upload":
      return upload(work, action)
  }
}

export const execute = (run: Execution, { view, steps }: Plan): Executing<void> => {
  const { session, trees, uploads, tally, breaker, failures } = run

  const operations = steps.flatMap(({ item, action }) => {
    if (!isBookkeeping(action)) return [{ item, action }]
    outcomes.kept(trees, action)
    return []
  })
  tally.expect(operations.map(({ action }) => action))

  const take = ({ item, action }: (typeof operations)[number], onReceived: () => void): Executing<void> =>
    Effect.suspend(() => {
      const entry = tally.begin(view, item, action)
      const work: Work = {
        session,
        trees,
        uploads,
        onBytes: entry.onBytes,
        onReceived,
        warn: (text) => tally.warnings.add(text)
      }

      const fail = (error: RemoteError | ReplicaError): Executing<void> => {
        if (error.kind === "root") return Effect.fail(error)
        const failure = describeFailure(action, error)

        failures.set(item.key, failure)
        if (failure.isStale) suspect(work, action, error)
        entry.failed()
        return Effect.logDebug(`${action._tag} failed: ${error.detail}`)
      }

      const objection = breaker.objection(trees, action)
      if (objection !== undefined) return fail(objection)

      return Effect.matchEffect(perform(work, action, run), {
        onSuccess: (changed) =>
          Effect.sync(() => {
            breaker.succeeded()
            entry.done(changed !== false)
          }),
        onFailure: (error) => {
          if (error._tag !== "RemoteError" && error._tag !== "ReplicaError") return Effect.fail(error)
          breaker.failed(trees, action, error)
          return fail(error)
        }
      })
    })

  // A local move changes the paths that the next one uses.
  const isOrdered = operations.some(({ action }) => action._tag === "MoveLocal" || action._tag === "KeepBoth")
  const atOnce = isOrdered || run.isDryRun ? 1 : Math.max(1, session.pair.transfers ?? defaultTransfers)
  return inTurns(operations, atOnce, take)
}
