/** Plans and executes in rounds, until the stored trees leave nothing that can be done. */
import * as Effect from "effect/Effect"
import { committer, committing } from "./commit.ts"
import { draftKey } from "./execute/download.ts"
import { execute, type Executing, type Execution } from "./execute/execute.ts"
import { abandonUpload } from "./execute/upload.ts"
import { load, markOnly } from "./load.ts"
import { isPathLike } from "./names.ts"
import { type Limits, plan, type Plan } from "./plan/plan.ts"
import type { Rules } from "./plan/view.ts"
import { type Committed, nameKeyOf, type Session } from "./session.ts"
import type { PairState } from "./store/store.ts"

export interface Reconciling extends Pick<Execution, "isDryRun" | "tally" | "breaker" | "failures"> {
  /** Is told now and then how many items are left, so that a status can be read meanwhile. */
  readonly onWork: (pending: number) => Committed<void>
  readonly limits: Pick<Limits, "direction" | "settling"> & {
    readonly deletions: Omit<Limits["deletions"], "sizes">
  }
}

const rulesOf = ({ pair, ignores, statuses }: Session, state: PairState): Rules => ({
  nameKey: nameKeyOf(pair),
  localNameKey: pair.replica.nameKey,
  refuses: (side, path) => {
    const name = path.at(-1) ?? ""
    if (side === "remote") return pair.remote.refusesPath(path)
    return isPathLike(name) ? "its name cannot be a file name" : pair.replica.refusesName(name)
  },
  ignores,
  mounts: statuses,
  syncVault: pair.syncVault === true,
  keepRevoked: pair.onShareRevoked === "keep",
  isFirstSync: state.syncedAt === 0
})

/** Drops the drafts and upload sessions that nothing left to do would continue. */
const tidy = (run: Execution, { obstacles }: Plan): Executing<void> =>
  Effect.gen(function* () {
    const unsettled = [...obstacles.keys()]
    const localIds = new Set(unsettled.flatMap(({ local }) => local?.id ?? []))
    const drafts = new Set(
      unsettled.flatMap(({ remote }) => (remote?.kind === "file" ? draftKey(remote) : []))
    )

    for (const localId of run.uploads.keys()) {
      if (!localIds.has(localId)) yield* abandonUpload(run, localId)
    }
    yield* run.session.pair.replica.tidy(drafts)
  })

/** Gives the last plan, which has no steps and tells what is left. */
export const reconcile = (session: Session, state: PairState, options: Reconciling): Executing<Plan> =>
  Effect.gen(function* () {
    const { store } = session
    const { isDryRun, failures } = options
    const rules = rulesOf(session, state)
    const trees = yield* load(store, rules)

    const mayDelete = [...trees.links.values()].some(
      (link) => !trees.local.has(link.localId) || !trees.remote.has(link.remoteId)
    )
    const sizes = new Map(mayDelete ? (yield* store.sizes).map(({ mount, items }) => [mount, items]) : [])
    const limits: Limits = { ...options.limits, failures, deletions: { ...options.limits.deletions, sizes } }

    const commit = isDryRun ? Effect.void : committer(session, trees)
    const uploads = new Map((yield* store.uploads.where()).map((row) => [row.localId, row]))
    const run: Execution = { ...options, session, trees, uploads, commit }

    let left = (): number => 0
    const rounds = Effect.gen(function* () {
      for (;;) {
        const next = plan(trees, rules, limits)
        if (next.steps.length === 0) {
          markOnly(next.view, next.obstacles.keys())
          return next
        }
        const pending = next.steps.length + next.obstacles.size
        const doneBefore = options.tally.stepsTaken
        left = () => pending - (options.tally.stepsTaken - doneBefore)

        yield* execute(run, next)
        yield* commit
      }
    })

    if (isDryRun) return yield* rounds

    const last = yield* committing(
      commit,
      Effect.suspend(() => options.onWork(left())),
      rounds
    )
    yield* tidy(run, last)
    return last
  })
