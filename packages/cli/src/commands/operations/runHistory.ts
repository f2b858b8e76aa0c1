/** The workers' recent runs, as `status` shows them. */
import type { Actor } from "@moorings/domain/Actor"
import type { OrganizationId } from "@moorings/domain/Ids"
import type * as Moorings from "@moorings/runtime/Moorings"
import type { Run } from "@moorings/worker/RunHistory"
import * as Effect from "effect/Effect"
import type { Failure } from "../../frame/Failure.ts"
import { ago, indent, plural, table } from "../../frame/Text.ts"

/** A viewer may see a status, but no history. */
export const recentRuns = (selector: {
  readonly organizationId: OrganizationId
  readonly account?: string | undefined
}): Effect.Effect<ReadonlyArray<Run>, Failure, Moorings.Services | Actor> =>
  Effect.promise(() => import("@moorings/worker/RunHistory")).pipe(
    Effect.flatMap(({ RunHistory, layer }) =>
      Effect.provide(
        Effect.flatMap(RunHistory, (history) => history.list({ ...selector, limit: 10 })),
        layer
      )
    ),
    Effect.catchTag("AccessDenied", "ConnectionNotFound", () => Effect.succeed([]))
  )

export const describeRuns = (runs: ReadonlyArray<Run>, now: number): ReadonlyArray<string> => [
  "Recent runs by workers",
  ...indent(
    table(
      runs.map((run) => [
        ago(run.finishedAt, now),
        run.displayLabel,
        run.kind,
        plural(run.changes, "change"),
        run.error ?? ""
      ])
    )
  )
]
