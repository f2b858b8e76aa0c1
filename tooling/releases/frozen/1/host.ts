/** A host that was written against version 1. It is never edited: if it fails, Moorings broke a promise. */
import { FetchHttpClient } from "@effect/platform"
import { Sqlite } from "@moorings/database"
import { CanonicalID, OAuthProvider, RemoteDrive } from "@moorings/domain"
import { BlobStore } from "@moorings/domain/BlobStore"
import { PairId, type ProviderId, ProviderSubject } from "@moorings/domain/Ids"
import type { Replica } from "@moorings/domain/Replica"
import { GmailError } from "@moorings/google-workspace/GmailError"
import { pull, type PullProgress } from "@moorings/google-workspace/Gmail"
import { EncryptionKeys } from "@moorings/iam"
import { graphClient } from "@moorings/onedrive/MicrosoftAuthClient"
import {
  Accounts,
  Actor,
  ApiKeys,
  ConnectedAccount,
  Connections,
  Documents,
  type DriveRequests,
  type DriveResults,
  Files,
  Gmail,
  GoogleAuthClient,
  Linking,
  type MailboxReport,
  Mailboxes,
  Moorings,
  OAuthApi,
  Organizations,
  Promises,
  Shares,
  StorageAccess,
  StorageDrives,
  Users
} from "@moorings/runtime"
import { DriveNotFound } from "@moorings/runtime/DriveErrors"
import { Drives } from "@moorings/runtime/Drives"
import { Api, Authentication, Server } from "@moorings/server"
import { Simulator } from "@moorings/simulator"
import { FileBlobStore } from "@moorings/storage"
import { LocalFolder, type SyncPair } from "@moorings/sync"
import { layer as layerSync, Sync } from "@moorings/sync/Sync"
import { BlobStoreContract, Given, TestMoorings, TestOAuthApi } from "@moorings/testing"
import { RunHistory, SyncNow, Worker } from "@moorings/worker"
import { Effect, Layer, Logger, LogLevel, Option, Redacted, Stream } from "effect"
import assert from "node:assert/strict"
import { createHash } from "node:crypto"
import * as fs from "node:fs"
import * as os from "node:os"
import * as path from "node:path"

const folder = fs.mkdtempSync(path.join(os.tmpdir(), "moorings-host-"))
process.on("exit", () => fs.rmSync(folder, { recursive: true, force: true }))

const run = async <E>(name: string, effect: Effect.Effect<void, E>): Promise<void> => {
  await effect.pipe(Logger.withMinimumLogLevel(LogLevel.Warning), Effect.runPromise)
  console.log(name)
}

const textOf = <E, R>(bytes: Stream.Stream<Uint8Array, E, R>): Effect.Effect<string, E, R> =>
  Stream.mkString(Stream.decodeText(bytes))

const mail = Effect.gen(function* () {
  const { organization, owner, accounts } = yield* Given.organizationWith([
    { provider: "google", email: "home@example.com", messages: 3 },
    { provider: "google", email: "work@example.com", messages: 2 },
    { provider: "google", email: "late@example.com", status: "needs_relink" }
  ])
  const organizationId = organization.id
  const [home, work, late] = accounts.map(({ selection }) => selection)
  assert(home && work && late)

  const progress: PullProgress = yield* Gmail.pull({ filter: {}, timeLimit: "1 minute" }).pipe(
    Connections.use(home)
  )
  assert.equal(progress.added, 3)

  const refused = yield* pull().pipe(
    Connections.use(late),
    Effect.catchTag("GoogleAuthenticationError", (error) => Effect.succeed(error._tag))
  )
  assert.equal(refused, "GoogleAuthenticationError")

  const unknownLabel = yield* Effect.flip(pull({ filter: { labels: ["none"] } }).pipe(Connections.use(work)))
  assert(unknownLabel instanceof GmailError)

  const chosen = yield* Effect.zip(
    ConnectedAccount,
    GoogleAuthClient.accessToken({ features: ["mail"] })
  ).pipe(Connections.use(work))
  assert.equal(chosen[0].providerAccountId, work.providerAccountId)
  assert(Redacted.isRedacted(chosen[1].accessToken))

  const unchosen = yield* Effect.flip(
    (yield* OAuthApi).getAccessToken({ providerId: "google", userId: owner.id })
  )
  assert.equal(unchosen._tag, "MultipleAccountsNoSelection")

  yield* Effect.gen(function* () {
    const mailboxes = yield* Mailboxes
    const request = { organizationId, account: "work@example.com", filter: {} }
    const reports: ReadonlyArray<MailboxReport> = yield* mailboxes.pull(request)
    assert.deepEqual(
      reports.map(({ email, added }) => [email, added]),
      [["work@example.com", 2]]
    )

    const documents = yield* Documents
    const page = yield* documents.list({ organizationId, limit: 4 })
    const [first] = page.items
    assert(first && page.next !== null)
    assert.equal((yield* documents.get({ organizationId, id: first.id })).subject, first.subject)
    assert.match(yield* textOf(documents.content({ organizationId, id: first.id })), /^Subject: /m)

    const changes = yield* Stream.runCollect(documents.changes({ after: 0, follow: false }))
    assert.deepEqual(
      [...changes].map(({ kind }) => kind),
      Array(5).fill("added")
    )
  }).pipe(Actor.asUser(owner.id))
})

const files = Effect.gen(function* () {
  const { organization, owner, accounts } = yield* Given.organizationWith([
    { provider: "microsoft", email: "ana@outlook.example", files: 2 },
    { provider: "google", email: "ana@gmail.example", files: 3 }
  ])
  const organizationId = organization.id
  const [microsoft] = accounts
  assert(microsoft)

  const me = yield* Effect.flatMap(graphClient({}), (graph) => graph.get("/me")).pipe(
    Connections.use(microsoft.selection),
    Effect.scoped
  )
  assert.equal(me.status, 200)

  yield* Effect.gen(function* () {
    const drives = yield* Drives
    yield* (yield* StorageDrives).create({ organizationId, name: "Team" })
    const drive = CanonicalID.format(CanonicalID.personal("ana@outlook.example"))
    yield* drives.add({ organizationId, drive, destination: { dir: path.join(folder, "OneDrive") } })
    yield* drives.add({
      organizationId,
      drive: "gdrive:ana@gmail.example",
      destination: { into: "Team:/Google" }
    })

    const selector: DriveRequests.Selector = { organizationId }
    const runs: ReadonlyArray<DriveResults.DriveRun> = yield* drives.sync(selector)
    assert.deepEqual(
      runs.map(({ downloaded }) => downloaded).toSorted((a, b) => a - b),
      [2, 3]
    )
    assert.equal(fs.readdirSync(path.join(folder, "OneDrive")).length, 2)
    assert((yield* Effect.flip(drives.remove({ organizationId, drive: "none" }))) instanceof DriveNotFound)

    const storage = yield* Files
    const access = yield* StorageAccess
    const scope = yield* access.drive({ organizationId, drive: "Team" })
    assert.equal((yield* storage.list(scope, "/Google")).items.length, 3)

    yield* storage.mkdir(scope, "/notes")
    yield* storage.write(scope, "/notes/a.txt", Stream.make(Buffer.from("hello")))
    const { token } = yield* (yield* Shares).create(scope, {
      targets: ["/notes"],
      audience: "public",
      access: "read"
    })
    assert(token)
    assert.equal(yield* textOf((yield* storage.read(yield* access.link(token), "/a.txt")).bytes), "hello")
  }).pipe(Actor.asUser(owner.id))
})

/** A read-only drive with one file. */
const ownDrive = (text: string): RemoteDrive.RemoteDrive => {
  const bytes = Buffer.from(text)
  const file: RemoteDrive.RemoteFile = {
    kind: "file",
    id: "only",
    parentId: "top",
    name: "only.txt",
    version: "1",
    size: bytes.length,
    modifiedAt: 1_700_000_000_000,
    hash: createHash("sha256").update(bytes).digest("hex"),
    fidelity: "exact"
  }
  const listing: ReadonlyArray<RemoteDrive.Observation> = [
    { _tag: "Listing", missing: "deleted" },
    { _tag: "Page", changes: [file] },
    { _tag: "Done", cursor: undefined }
  ]
  const readOnly = () => Effect.fail(new RemoteDrive.RemoteError({ kind: "read_only", detail: "read-only" }))
  async function* content(): AsyncIterable<Uint8Array> {
    yield bytes
  }

  return {
    mount: () => Effect.succeed({ root: { driveId: "own", id: "top" }, scopeId: "" }),
    observe: () => Stream.fromIterable(listing),
    stat: ({ id }) => Effect.succeed(id === file.id ? Option.some(file) : Option.none()),
    children: () => Effect.succeed([file]),
    download: () => Effect.succeed({ offset: 0, bytes: content() }),
    upload: readOnly,
    cancelUpload: () => Effect.void,
    createFolder: readOnly,
    move: readOnly,
    remove: readOnly,
    hasher: () => {
      const hash = createHash("sha256")
      return { update: (chunk) => void hash.update(chunk), digest: () => hash.digest("hex") }
    },
    nameKey: (name) => name,
    refusesPath: () => undefined
  }
}

/** It names every member, so that a new one which is required does not compile. */
const ownReplica = (inner: Replica, drafted: Array<string>): Replica => ({
  location: inner.location,
  open: ({ create }) => inner.open({ create }),
  changes: (cursor) => inner.changes(cursor),
  list: (at) => inner.list(at),
  stat: (at) => inner.stat(at),
  read: (at, stamp, start, end) => inner.read(at, stamp, start, end),
  hash: (at, stamp) => inner.hash(at, stamp),
  draft: (at, { key, size }) => {
    drafted.push(at.join("/"))
    return Effect.map(inner.draft(at, { key, size }), (draft) => ({
      length: draft.length,
      read: () => draft.read(),
      write: (offset, bytes) => draft.write(offset, bytes),
      publish: ({ modifiedAt, replaces, origin }) => draft.publish({ modifiedAt, replaces, origin }),
      discard: draft.discard
    }))
  },
  createFolder: (at, origin) => inner.createFolder(at, origin),
  move: (from, to, identity) => inner.move(from, to, identity),
  trash: (at, hash) => inner.trash(at, hash),
  removeFolder: (at) => inner.removeFolder(at),
  flush: inner.flush,
  tidy: (keys) => inner.tidy(keys),
  nameKey: (name) => inner.nameKey(name),
  refusesName: (name) => inner.refusesName(name)
})

const adapters = Effect.gen(function* () {
  const root = path.join(folder, "own")
  const drafted: Array<string> = []
  const pair: SyncPair.SyncPair = {
    id: PairId.make("own"),
    name: "Own",
    remote: ownDrive("from my own drive"),
    replica: ownReplica(
      LocalFolder.make({ root, trash: path.join(folder, "trash"), minFreeSpace: 0 }),
      drafted
    )
  }

  const sync = yield* Sync
  assert.deepEqual((yield* sync.run(pair, { direction: "download" })).errors, [])
  assert.equal((yield* sync.run(pair)).downloaded, 0)
  assert.equal((yield* sync.status(pair.id)).files, 1)
  assert.deepEqual(drafted, ["only.txt"])
  assert.equal(fs.readFileSync(path.join(root, "only.txt"), "utf8"), "from my own drive")

  const store = yield* BlobStore
  for (const each of BlobStoreContract.cases) yield* each.run(store)
})

const ownProvider = (providerId: ProviderId): OAuthProvider.OAuthProvider => {
  const tokens = (accessToken: string, expiresInSeconds: number): OAuthProvider.Tokens => ({
    accessToken: Redacted.make(accessToken),
    refreshToken: Redacted.make("refresh"),
    expiresInSeconds,
    scopes: undefined
  })
  const identity: OAuthProvider.Identity = {
    subject: ProviderSubject.make("1"),
    email: `ana@${providerId}.example`,
    name: null,
    kind: "personal"
  }

  return {
    authorizeUrl: ({ redirectUri, state }) => Effect.succeed(`${redirectUri}?code=code&state=${state}`),
    exchange: ({ scopes }) => Effect.succeed({ ...tokens("first", 0), scopes, identity }),
    refresh: () => Effect.succeed({ ...tokens("second", 3600), identity: undefined })
  }
}

const ownSignIn = Effect.gen(function* () {
  const user = yield* (yield* Users).ensure({ email: "ana@example.com" })

  yield* Effect.gen(function* () {
    const linking = yield* Linking
    const { authorizeUrl } = yield* linking.begin({
      providerId: "google",
      redirectUri: "http://127.0.0.1:1/back"
    })
    const { account } = yield* linking.complete(new URL(authorizeUrl).searchParams)
    assert.deepEqual(
      (yield* (yield* Accounts).list).map(({ email }) => email),
      ["ana@google.example"]
    )

    const { id: organizationId } = yield* (yield* Organizations).create("acme")
    assert.equal(
      (yield* (yield* Connections).add({ organizationId, providerAccountId: account.id })).status,
      "active"
    )

    const token = yield* (yield* OAuthApi).getAccessToken({ providerId: "google", userId: user.id })
    assert.equal(Redacted.value(Option.getOrThrow(token).accessToken), "second")
  }).pipe(Actor.asUser(user.id))
})

const onlyTokens = Effect.gen(function* () {
  const account = TestOAuthApi.account({ userId: "ana", providerId: "google", email: "home@example.com" })
  const api = yield* Effect.provide(OAuthApi, TestOAuthApi.layer([account]))
  const found = yield* api.getProviderAccount({ providerId: "google", userId: account.userId })
  assert.equal(Option.getOrThrow(found).email, "home@example.com")
})

const worker = Effect.gen(function* () {
  const { organization, accounts } = yield* Given.organizationWith([
    { provider: "google", email: "ana@example.com", messages: 2 }
  ])
  for (const { selection } of accounts)
    yield* (yield* SyncNow.SyncNow).request({ ...selection, kind: "mail" })
  yield* Layer.build(Worker.layer({ interval: "1 second" }))

  const runs = yield* (yield* RunHistory.RunHistory)
    .list({ organizationId: organization.id })
    .pipe(
      Effect.delay("50 millis"),
      Effect.repeat({ until: (found) => found.some(({ changes }) => changes > 0) }),
      Effect.timeout("1 minute")
    )
  assert.equal(runs.find(({ changes }) => changes > 0)?.kind, "mail")
}).pipe(Effect.scoped, Effect.provide([SyncNow.layer, RunHistory.layer]), Actor.asHost)

const promisesAndHttp = async (): Promise<void> => {
  const simulator = await Simulator.start({ empty: true })
  await simulator.addUser({ provider: "google", email: "ana@gmail.example" })
  await simulator.generate({ email: "ana@gmail.example", messages: 2 })
  const options: Moorings.Options = {
    ignoreEnvironment: true,
    settings: { MOORINGS_HOME: path.join(folder, "home"), MOORINGS_SIM_URL: simulator.url }
  }

  const moorings = await Promises.open(options)
  const user = await moorings.users.ensure({ email: "ana@example.com" })
  const client: Promises.Client = moorings.asUser(user.id)
  const { id: organizationId } = await client.organizations.create("acme")

  const { authorizeUrl } = await client.linking.begin({
    providerId: "google",
    features: ["mail"],
    loginHint: "ana@gmail.example",
    redirectUri: "http://127.0.0.1:1/back"
  })
  const back = (await fetch(authorizeUrl, { redirect: "manual" })).headers.get("location") ?? ""
  const { account } = await client.linking.complete(new URL(back).searchParams)
  await client.connections.add({ organizationId, providerAccountId: account.id })
  assert.equal((await client.mailboxes.pull({ organizationId }))[0]?.added, 2)
  await assert.rejects(client.documents.get({ organizationId, id: "none" }), { _tag: "DocumentNotFound" })
  await moorings.close()

  const { secret } = await Effect.flatMap(ApiKeys, (keys) =>
    keys.create({ organizationId, name: "indexer", role: "admin" })
  ).pipe(Actor.asUser(user.id), Effect.provide(Moorings.layer(options)), Effect.runPromise)

  const url = "http://127.0.0.1:1/integrations"
  const authentication = Authentication.layer({ userId: ({ cookies }) => Effect.succeed(cookies["user"]) })
  const { handler, dispose } = Server.toFetchHandler(
    Layer.provideMerge(authentication, Moorings.layer(options)),
    {
      publicUrl: url
    }
  )

  const page = await handler(
    new Request(`${url}/?organization=${organizationId}`, { headers: { cookie: `user=${user.id}` } })
  )
  assert.match(await page.text(), /ana@gmail\.example/)

  const listed = await Api.client({ url, apiKey: secret }).pipe(
    Effect.flatMap((api) => api.documents.list({ path: { organizationId }, urlParams: {} })),
    Effect.provide(FetchHttpClient.layer),
    Effect.provideService(FetchHttpClient.Fetch, (input, init) => handler(new Request(input, init))),
    Effect.runPromise
  )
  assert.equal(listed.items.length, 2)

  await dispose()
  await simulator.close()
}

const ownParts = Moorings.layer({
  ignoreEnvironment: true,
  settings: {
    MOORINGS_HOME: path.join(folder, "own-home"),
    MOORINGS_SIM_URL: "http://127.0.0.1:1",
    MOORINGS_ENCRYPTION_KEYS: Redacted.value(EncryptionKeys.generate())
  },
  database: Sqlite.layerMemory,
  blobStore: FileBlobStore.layer(path.join(folder, "blobs")),
  providers: Layer.succeed(OAuthProvider.OAuthProviders, {
    google: ownProvider("google"),
    microsoft: ownProvider("microsoft")
  })
})

await run("mail", Effect.provide(mail, TestMoorings.layer()))
await run("files", Effect.provide(files, TestMoorings.layer()))
await run("worker", Effect.provide(worker, TestMoorings.layer()))
await run("own adapters", Effect.provide(Effect.scoped(adapters), Layer.provideMerge(layerSync, ownParts)))
await run("own sign-in", Effect.provide(ownSignIn, ownParts))
await run("only tokens", onlyTokens)
await run("promises and HTTP", Effect.promise(promisesAndHttp))
console.log("done")
