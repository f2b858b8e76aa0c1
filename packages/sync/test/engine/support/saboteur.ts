import { Leases } from "@moorings/domain/restricted/Leases"
import type { RemoteDrive } from "@moorings/domain/RemoteDrive"
import { type Replica, ReplicaError } from "@moorings/domain/Replica"
import { Effect, Layer, Option, Stream } from "effect"
import { refusal } from "./MemoryCloud.ts"
import type { Random } from "#test/random"

export const crash = new Error("crash")

/** Stands between the engine and everything else. After a crash, nothing that the engine does has any effect. */
export const saboteur = (random: Random, story: Array<string>) => {
  const state = {
    stepsToCrash: Infinity,
    failureRate: 0,
    losesReplies: false,
    meddle: (_step: string): Effect.Effect<unknown> => Effect.void
  }

  const tick = Effect.suspend(() => (--state.stepsToCrash < 0 ? Effect.die(crash) : Effect.void))

  const step = <A, E, R>(name: string, action: Effect.Effect<A, E, R>, failure?: Effect.Effect<A, E>) =>
    Effect.gen(function* () {
      yield* tick
      yield* state.meddle(name)

      const fails = failure !== undefined && random.chance(state.failureRate)
      if (fails && state.losesReplies && random.chance(0.5)) yield* Effect.ignore(action)
      const result = yield* Effect.tapBoth(fails ? failure : action, {
        onSuccess: () => Effect.sync(() => /^(list|stat|commit)/.test(name) || story.push(`    ${name}`)),
        onFailure: (error) => Effect.sync(() => story.push(`    ${name} failed: ${String(error)}`))
      })
      yield* tick
      return result
    })

  const outage = Effect.fail(refusal("unavailable"))
  const denied = Effect.fail(new ReplicaError({ kind: "denied", detail: "denied" }))
  const flaky = () => (random.chance(0.5) ? outage : Effect.fail(refusal("not_found")))

  const remote = (real: RemoteDrive): RemoteDrive => ({
    ...real,
    observe: (...args) =>
      Stream.mapEffect(real.observe(...args), (page) =>
        step("list page", Effect.succeed(page), random.chance(0.3) ? outage : undefined)
      ),
    stat: (item) =>
      step(`stat ${item.id}`, real.stat(item), random.chance(0.5) ? outage : Effect.succeed(Option.none())),
    children: (folder) => step(`list ${folder.id}`, real.children(folder), flaky()),
    download: (request) => step(`download ${request.file.name}`, real.download(request), flaky()),
    upload: (upload) => step(`upload ${JSON.stringify(upload.target)}`, real.upload(upload), flaky()),
    createFolder: (parent, name) =>
      step(`create ${parent.id}/${name}`, real.createFolder(parent, name), flaky()),
    move: (item, to) => step(`move ${item.id} to ${to.parentId}/${to.name}`, real.move(item, to), flaky()),
    remove: (item, version) =>
      step(`${version ? "remove" : "prune"} ${item.id}`, real.remove(item, version), flaky())
  })

  const replica = (real: Replica): Replica => ({
    ...real,
    list: (path) => step(`list ${path.join("/")}`, real.list(path), denied),
    hash: (path, stamp) => step(`hash ${path.join("/")}`, real.hash(path, stamp), denied),
    draft: (path, content) =>
      Effect.map(step("stat draft", real.draft(path, content)), (draft) => ({
        ...draft,
        publish: (file) => step(`publish ${path.join("/")}`, draft.publish(file), denied)
      })),
    createFolder: (path, origin) => step(`mkdir ${path.join("/")}`, real.createFolder(path, origin), denied),
    move: (from, to, identity) =>
      step(`rename ${from.join("/")} to ${to.join("/")}`, real.move(from, to, identity), denied),
    trash: (path, hash) => step(`trash ${path.join("/")}`, real.trash(path, hash), denied),
    removeFolder: (path) => step(`rmdir ${path.join("/")}`, real.removeFolder(path), denied)
  })

  const leases = Layer.effect(
    Leases,
    Effect.map(Leases, (real) => ({
      ...real,
      hold: (request, use) =>
        real.hold(request, (lease) =>
          use({ ...lease, commit: (writes) => Effect.zipRight(tick, lease.commit(writes)) })
        )
    }))
  )

  return { state, remote, replica, leases }
}
