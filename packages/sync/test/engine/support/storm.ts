/**
 * One seed of the whole-engine test: two replicas and a remote change at random while requests fail and the
 * process crashes. Then it calms down, and all three must agree and have lost nothing.
 */
import { PairId } from "@moorings/domain/Ids"
import { Leases } from "@moorings/domain/restricted/Leases"
import type { RemoteDrive } from "@moorings/domain/RemoteDrive"
import { type Replica, ReplicaError } from "@moorings/domain/Replica"
import * as Sync from "@moorings/sync/Sync"
import type { RunOptions, SyncPair } from "@moorings/sync/SyncPair"
import { Cause, Context, Effect, Exit, Layer, Option, Stream } from "effect"
import * as assert from "node:assert/strict"
import { randomUUID } from "node:crypto"
import { BatchSize } from "../../../src/internal/backlog.ts"
import type { Hands, Sight } from "./hands.ts"
import { refusal } from "./MemoryCloud.ts"
import type { Random } from "./random.ts"
import { later, secrets } from "./layers.ts"

export interface Stage {
  readonly remote: RemoteDrive
  readonly remotePath?: string
  readonly remoteHands: Hands
  readonly replicas: ReadonlyArray<{ readonly open: () => Replica; readonly hands: Hands }>
  /** A path that nobody moves or deletes, such as a shortcut. */
  readonly fixed?: string
  /** Is called before each run, to set the provider's quirks. */
  readonly weather?: (isCalm: boolean) => Effect.Effect<unknown>
}

const crash = new Error("crash")
const names = ["a", "b", "c", "d"]
const sorted = (sight: Sight) => Object.fromEntries([...sight].sort(([a], [b]) => (a < b ? -1 : 1)))
const isWithin = (path: string, folder: string) => path === folder || path.startsWith(`${folder}/`)

/** Makes random changes, and knows which versions nobody has deleted or overwritten. */
export const people = (random: Random, story: Array<string>, fixed?: string) => {
  const versions = new Set<string>()
  let written = 0

  const change = (who: string, hands: Hands) =>
    Effect.gen(function* () {
      const sight = yield* hands.look
      const paths = [...sight.keys()].filter((path) => path !== fixed && !path.endsWith(".partial")).sort()
      const folders = [...sight.keys()]
        .filter((path) => sight.get(path) === null && path.split("/").length < 4)
        .sort()
      const target = `${random.pick(["", ...folders.map((path) => `${path}/`)])}${random.pick(names)}`
      const [some, other] = [random.pick(paths), random.pick(paths)]
      const kind = random.pick([
        "write",
        "write",
        "edit",
        "edit",
        "mkdir",
        "mkdir",
        "move",
        "move",
        "swap",
        "remove"
      ])

      const write = (path: string) => {
        const content = `version ${++written}`
        story.push(`${who}: write ${path} = ${content}`)
        versions.delete(sight.get(path)!)
        versions.add(content)
        return hands.write(path, content)
      }
      const move = (from: string, to: string) => {
        story.push(`${who}: move ${from} to ${to}`)
        return Effect.zipRight(
          hands.look,
          Effect.suspend(() => hands.move(from, to))
        )
      }
      const isSameMount = !fixed || !some || isWithin(some, fixed) === isWithin(other, fixed)

      if (kind === "write" && sight.get(target) !== null) yield* write(target)
      if (kind === "edit" && sight.get(some)) yield* write(some)
      if (kind === "move" && some && !sight.has(target) && !isWithin(target, some)) yield* move(some, target)
      if (kind === "mkdir" && !sight.has(target)) {
        story.push(`${who}: mkdir ${target}`)
        yield* hands.mkdir(target)
      }
      if (
        kind === "swap" &&
        some &&
        !isWithin(some, other) &&
        !isWithin(other, some) &&
        isSameMount &&
        !sight.has(`${some}-`)
      ) {
        for (const [from, to] of [
          [some, `${some}-`],
          [other, some],
          [`${some}-`, other]
        ])
          yield* move(from, to)
      }
      if (kind === "remove" && some) {
        story.push(`${who}: remove ${some}`)
        for (const [path, content] of sight) if (isWithin(path, some)) versions.delete(content!)
        yield* hands.remove(some)
      }
    })

  return { versions, change }
}

/** Stands between the engine and everything else. After a crash, nothing that the engine does has any effect. */
const saboteur = (random: Random, story: Array<string>) => {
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

export const storm = (random: Random, stage: Stage) => {
  const story: Array<string> = []

  return Effect.gen(function* () {
    const { versions, change } = people(random, story, stage.fixed)
    const { state, ...faulty } = saboteur(random, story)
    const engine = Context.get(
      yield* Layer.build(Layer.provide(Layer.fresh(Sync.layer), [faulty.leases, secrets])),
      Sync.Sync
    )

    const places = [...stage.replicas.map(({ hands }) => hands), stage.remoteHands]
    const ids = stage.replicas.map(() => PairId.make(randomUUID()))
    const transfers = random.pick([1, 4])
    const pair = (index: number): SyncPair => ({
      id: ids[index],
      name: `replica ${index}`,
      remote: faulty.remote(stage.remote),
      replica: faulty.replica(stage.replicas[index].open()),
      remotePath: stage.remotePath,
      transfers
    })

    // With one author and no crash, the result must also be exactly what that author made.
    const author = random.chance(0.2) ? random.below(places.length) : undefined
    const someone = () => author ?? random.below(places.length)
    const oneAtATime = (yield* Effect.makeSemaphore(1)).withPermits(1)

    for (let round = 0; round < 8; round++) {
      for (let left = round === 0 ? 10 : random.below(6); left > 0; left--) {
        const who = someone()
        yield* change(`${who}`, places[who])
      }

      const index = random.below(ids.length)
      const options: RunOptions = {
        allowBigDelete: random.chance(0.8),
        dryRun: random.chance(0.05),
        direction: random.pick(["download", "upload", "both", "both", "both", "both", "both", "both"])
      }
      const meddles = author === undefined && random.chance(0.3)
      state.stepsToCrash = author === undefined && random.chance(0.3) ? random.below(70) : Infinity
      state.failureRate = random.pick([0, 0, 0.1])
      state.losesReplies = author === undefined
      state.meddle = (step) => {
        // No provider can delete a folder only if it is empty, so nobody is let into that gap.
        const who =
          transfers === 1 && !step.startsWith("prune") && random.chance(0.5) ? places.length - 1 : index
        return meddles && random.chance(0.1)
          ? oneAtATime(change(`  meanwhile ${who}`, places[who]))
          : Effect.void
      }

      yield* stage.weather?.(false) ?? Effect.void
      story.push(`sync ${index} ${JSON.stringify(options)}`)
      const batchSize = random.pick([2, 5000, 5000])
      const exit = yield* Effect.exit(
        Effect.provideService(engine.run(pair(index), options), BatchSize, batchSize)
      )
      if (Exit.isFailure(exit) && !Cause.pretty(exit.cause).startsWith(String(crash))) return yield* exit
      if (Exit.isFailure(exit)) story.push("    crash")
    }

    Object.assign(state, { stepsToCrash: Infinity, failureRate: 0, meddle: () => Effect.void })
    const intended = author === undefined ? undefined : sorted(yield* places[author].look)

    for (let run = 0, quiet = 0; quiet < ids.length; run++) {
      assert.ok(run < 16, "the replicas come to rest")
      yield* stage.weather?.(true) ?? Effect.void
      story.push(`calm sync ${run % ids.length}`)

      const { errors, pending, ...report } = yield* engine
        .run(pair(run % ids.length), { allowBigDelete: true })
        .pipe(later(6 * (run + 1)))
      const work =
        report.downloaded + report.uploaded + report.moved + report.deletedLocally + report.deletedRemotely
      const isIdle = story.at(-1)!.startsWith("calm") && work + pending + errors.length === 0
      if (pending + errors.length > 0) story.push(`    ${pending} pending ${errors.join()}`)
      quiet = isIdle ? quiet + 1 : 0
    }

    const [remote, ...replicas] = (yield* Effect.forEach(places.toReversed(), (hands) => hands.look)).map(
      sorted
    )
    for (const replica of replicas) assert.deepEqual(replica, remote)
    assert.deepEqual(
      [...versions].filter((version) => !Object.values(remote).includes(version)),
      [],
      "no version is lost"
    )
    if (intended !== undefined)
      assert.deepEqual(remote, { ...intended, ...(stage.fixed && { [stage.fixed]: null }) })
  }).pipe(
    Effect.scoped,
    Effect.catchAllCause((cause) =>
      Effect.fail(`${story.join("\n")}\n${Cause.pretty(cause).split("\n    at ")[0]}`)
    )
  )
}
