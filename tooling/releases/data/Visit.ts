/** Follows a fixture's script. The release does so when it is frozen, and today's code must get the same results. */
import * as Effect from "effect/Effect"
import * as Schema from "effect/Schema"
import { createHash } from "node:crypto"
import { setTimeout as sleep } from "node:timers/promises"
import type { Cli } from "../Cli.ts"
import type { Script } from "./Fixture.ts"
import type { Providers } from "./Providers.ts"
import { fates, remoteTree, replicaTree, type Tree } from "./trees.ts"

export interface Visit {
  readonly script: Script
  readonly cli: Cli
  readonly providers: Providers
  /** Where `serve` answers. */
  readonly url: string
}

const request = ({ url, script }: Visit, path: string, key = script.apiKey): Promise<Response> =>
  fetch(url + path, { headers: { authorization: `Bearer ${key}` } })

const inOrganization = async (visit: Visit, path: string): Promise<string> => {
  const response = await request(visit, `/api/organizations/${visit.script.organizationId}${path}`)
  const text = await response.text()
  if (!response.ok) throw new Error(`GET ${path}: ${response.status} ${text}`)
  return text
}

const replyOf = async (response: Response): Promise<unknown> => {
  const bytes = Buffer.from(await response.arrayBuffer())
  if (!response.ok) return { status: response.status }

  const isJson = response.headers.get("content-type")?.includes("json")
  return isJson ? JSON.parse(String(bytes)) : { sha256: createHash("sha256").update(bytes).digest("hex") }
}

/** Everything that is stored, by the command or route that shows it. */
export const look = async (visit: Visit): Promise<Record<string, unknown>> => {
  const { script, cli } = visit
  const shown = await Effect.forEach(
    script.commands,
    (command) => Effect.promise(async () => [command, await cli.json(...command.split(" "))] as const),
    { concurrency: 2 }
  ).pipe(Effect.runPromise)

  for (const { path, key } of script.pages) {
    shown.push([`GET ${path}${key ? ` with ${key}` : ""}`, await replyOf(await request(visit, path, key))])
  }
  return Object.fromEntries(shown)
}

const Pulled = Schema.Struct({
  mailboxes: Schema.Array(
    Schema.Struct({
      email: Schema.String,
      added: Schema.Number,
      relabelled: Schema.Number,
      deleted: Schema.Number,
      remaining: Schema.Number
    })
  )
})

const Synced = Schema.Struct({
  drives: Schema.Array(
    Schema.Struct({
      canonicalId: Schema.String,
      downloaded: Schema.Number,
      uploaded: Schema.Number,
      moved: Schema.Number,
      deletedLocally: Schema.Number,
      deletedRemotely: Schema.Number,
      conflicts: Schema.Number,
      pending: Schema.Number,
      errors: Schema.Array(Schema.String),
      warnings: Schema.Array(Schema.String)
    })
  )
})

const Changes = Schema.parseJson(
  Schema.Struct({ items: Schema.Array(Schema.Struct({ kind: Schema.String, documentId: Schema.String })) })
)

/** What the providers saw, in terms that do not depend on how requests are paged, batched or ordered. */
const traffic = async (providers: Providers): Promise<Record<string, unknown>> => {
  const answered = (await providers.takeRequests()).filter(
    ({ method, status }) => method === "GET" && status < 300
  )
  const matching = (pattern: RegExp): ReadonlyArray<string> =>
    answered
      .flatMap(
        ({ user, path }) =>
          pattern
            .exec(path)
            ?.slice(1)
            .map((found) => `${user} ${found}`) ?? []
      )
      .toSorted()

  // Only a feed's first request tells, since a full listing can be due after it.
  const feeds = new Map<string, string>()
  for (const { user, path } of answered) {
    const feed = /^.*\/(delta|changes)\b/.exec(path)?.[0]
    const key = `${user} ${feed}`
    if (feed && !feeds.has(key)) feeds.set(key, `${user} ${/token=/i.test(path) ? "went on" : "began anew"}`)
  }

  return {
    driveFeeds: [...feeds.values()].toSorted(),
    mailsFetched: matching(/\/messages\/(\w+)/),
    mailboxesListed: [...new Set(matching(/\/(messages)(?:\?|$)/))],
    downloads: answered.filter(({ path }) => /^\/download\/|alt=media/.test(path)).length
  }
}

const trees = async (visit: Visit): Promise<ReadonlyMap<string, Tree>> => {
  const found = new Map<string, Tree>()
  for (const { email, replica } of visit.script.pairs) {
    found.set(email, await remoteTree(visit.providers, email))
    found.set(replica, await replicaTree(visit.cli.root, (path) => inOrganization(visit, path), replica))
  }
  return found
}

/** Does some work, and adds to its result what became of every file and what was asked of the providers. */
const watching = async (visit: Visit, work: () => Promise<object>): Promise<object> => {
  const before = await trees(visit)
  await visit.providers.takeRequests()
  const result = await work()
  const asked = await traffic(visit.providers)

  const files = [...(await trees(visit))].map(
    ([side, tree]) => [side, fates(before.get(side) ?? [], tree)] as const
  )
  return { ...result, ...asked, files: Object.fromEntries(files) }
}

const pullAndSync = async ({ script, cli }: Visit): Promise<object> => {
  const mailboxes = []
  for (const pull of script.pulls) mailboxes.push(...(await cli.read(Pulled, ...pull.split(" "))).mailboxes)

  const { drives } = await cli.read(Synced, "sync")
  return { mailboxes, drives: drives.toSorted((a, b) => (a.canonicalId < b.canonicalId ? -1 : 1)) }
}

/** Runs a worker until something holds. */
export const workUntil = async (cli: Cli, holds: () => Promise<boolean>): Promise<void> => {
  const worker = await cli.start("worker", "--interval", "1")
  try {
    for (let tries = 0; !(await holds()); tries++) {
      if (tries === 600) throw new Error("The worker did not do its work.")
      await sleep(100)
    }
  } finally {
    await worker.stop()
  }
}

const hasContent = async (visit: Visit, path: string): Promise<boolean> =>
  inOrganization(visit, path).then(
    (text) => !text.includes('"items":[]'),
    () => false
  )

/** Finishes the pending work by hand, and then leaves something new to a worker. */
export const goOn = async (visit: Visit): Promise<Record<string, unknown>> => {
  const { script, cli, providers } = visit
  const byHand = await watching(visit, () => pullAndSync(visit))

  await providers.replay(script.news.steps)
  const byWorker = await watching(visit, async () => {
    const arrived = (): Promise<Array<boolean>> =>
      Promise.all(script.news.awaited.map((path) => hasContent(visit, path)))
    await workUntil(cli, async () => !(await arrived()).includes(false))
    return {}
  })

  const { items } = Schema.decodeSync(Changes)(
    await inOrganization(visit, `/documents/changes?after=${script.feedCursor}`)
  )
  return { byHand, byWorker, feed: items.map(({ kind, documentId }) => `${kind} ${documentId}`).toSorted() }
}
