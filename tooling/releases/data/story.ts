/** Uses a release as a small organization would, and stops with work pending. Extend it as more is stored. */
import * as Schema from "effect/Schema"
import * as fs from "node:fs"
import * as path from "node:path"
import type { Cli } from "../Cli.ts"
import type { Script } from "./Fixture.ts"
import type { Providers } from "./Providers.ts"
import { workUntil } from "./Visit.ts"

const work = "ana@acme.example"
const home = "ana@gmail.example"
const former = "ana@former.example"
const personal = "ana@outlook.example"
const business = "ana@contoso.example"
const friend = "jane@outlook.example"

const pairs = [
  { email: personal, drive: `personal:${personal}`, replica: "~/OneDrive" },
  { email: home, drive: `gdrive:${home}`, replica: "~/Google" },
  { email: business, drive: `business:${business}`, replica: "Team:/Contoso" }
]

/** Every key, so that one which is no longer known stops the test. */
const defaults = `# Defaults for every drive
ignore = ["*.tmp"]
sync_vault = false
on_share_revoked = "keep"
min_free_space = "1 MB"
transfers = 4
bandwidth_limit = "50 MB/s"
poll_interval = "45s"

`

const Id = Schema.Struct({ id: Schema.String })
const Link = Schema.Struct({ id: Schema.String, token: Schema.String })

/** One side of a pair, as a person changes it. */
interface Side {
  readonly write: (name: string, text: string) => Promise<unknown>
  readonly remove: (name: string) => Promise<unknown>
}

const remoteSide = (providers: Providers, email: string): Side => {
  if (providers.providerOf(email) === "microsoft") {
    return {
      write: (name, text) => providers.change(email, `PUT /v1.0/me/drive/root:/${name}:/content`, text),
      remove: (name) => providers.change(email, `DELETE /v1.0/me/drive/root:/${name}`)
    }
  }

  const ids = new Map([[".", "root"]])
  const idOf = async (name: string, mimeType: string): Promise<string> => {
    const known = ids.get(name)
    if (known !== undefined) return known

    const parents = [await idOf(path.dirname(name), "application/vnd.google-apps.folder")]
    const id = await providers.change(email, "POST /drive/v3/files", {
      name: path.basename(name),
      mimeType,
      parents
    })
    ids.set(name, id)
    return id
  }
  return {
    write: async (name, text) =>
      providers.change(
        email,
        `PATCH /upload/drive/v3/files/${await idOf(name, "text/plain")}?uploadType=media`,
        text
      ),
    remove: (name) => providers.change(email, `PATCH /drive/v3/files/${ids.get(name)}`, { trashed: true })
  }
}

const put = async (cli: Cli, place: string, text: string): Promise<void> => {
  const file = path.join(cli.root, "upload")
  fs.writeFileSync(file, text)
  await cli.json("files", "put", file, place)
  fs.rmSync(file)
}

const replicaSide = (cli: Cli, replica: string): Side & { readonly move: Side["write"] } => {
  const at = (name: string): string => `${replica.replace("~", cli.root)}/${name}`
  return replica.startsWith("~")
    ? {
        write: (name, text) => fs.promises.writeFile(at(name), text),
        remove: (name) => fs.promises.rm(at(name)),
        move: (name, to) => fs.promises.rename(at(name), at(to))
      }
    : {
        write: (name, text) => put(cli, at(name), text),
        remove: (name) => cli.json("files", "rm", at(name)),
        move: (name, to) => cli.json("files", "mv", at(name), at(to))
      }
}

const mail = (subject: string, labelIds: ReadonlyArray<string> = ["INBOX"]): object => {
  const lines = [
    "From: Bo <bo@example.com>",
    "To: ana@example.com",
    `Subject: ${subject}`,
    'Content-Type: multipart/mixed; boundary="part"',
    "",
    "--part",
    "Content-Type: text/plain; charset=utf-8",
    "",
    `Grüße, and a word on what is ${subject}.`,
    "--part",
    'Content-Disposition: attachment; filename="figures.csv"',
    "",
    `subject\n${subject}`,
    "--part--"
  ]
  return { raw: Buffer.from(lines.join("\r\n")).toString("base64url"), labelIds }
}

const messages = "/gmail/v1/users/me/messages"

/** For a run that is made to leave work behind. */
const mustFail = (run: Promise<unknown>): Promise<void> =>
  run.then(
    () => Promise.reject(new Error("A run that should have left work pending went through.")),
    () => undefined
  )

const connectAccounts = async (cli: Cli, providers: Providers): Promise<void> => {
  const people = [
    { provider: "google", email: work, kind: "business" },
    { provider: "google", email: home },
    { provider: "google", email: former },
    { provider: "microsoft", email: personal },
    { provider: "microsoft", email: business, kind: "business" }
  ]

  for (const person of people) {
    await providers.change(undefined, "POST /_sim/users", person)
    const link = await cli.start("link", person.provider, "--hint", person.email, "--connect", "--no-browser")
    const { authorizeUrl } = Schema.decodeUnknownSync(Schema.Struct({ authorizeUrl: Schema.String }))(
      link.firstLine
    )
    await (await fetch(authorizeUrl)).text()
    if ((await link.exited) !== 0) throw new Error(`${person.email} could not be linked.`)
  }
}

const pulls = [`mail pull --account ${work}`, `mail pull --account ${home} --label INBOX`]

const receive = (providers: Providers, email: string, ...content: Parameters<typeof mail>): Promise<string> =>
  providers.change(email, `POST ${messages}/import`, mail(...content))

/** Comes before any worker runs, which would otherwise pull the mailbox that has a filter without one. */
const pullFilteredMail = async (cli: Cli, providers: Providers): Promise<void> => {
  await receive(providers, home, "private")
  await receive(providers, home, "outside the filter", [])
  await receive(providers, former, "kept after disconnecting")
  await cli.json("mail", "pull", "--account", home, "--label", "INBOX")
  await cli.json("mail", "pull", "--account", former)
  await cli.json("connection", "remove", former)
}

/** Leaves one mail in the queue, and three changes that only Gmail's history knows. */
const pullMail = async (cli: Cli, providers: Providers): Promise<void> => {
  const pull = (): Promise<unknown> => cli.json("mail", "pull", "--account", work)
  const label = await providers.change(work, "POST /gmail/v1/users/me/labels", { name: "Clients" })
  await receive(providers, work, "kept", ["INBOX", label])
  const gone = await receive(providers, work, "gone")
  const starred = await receive(providers, work, "starred")
  const doomed = await receive(providers, work, "doomed")
  await pull()

  await providers.change(work, `DELETE ${messages}/${gone}`)
  const queued = await receive(providers, work, "queued")
  await providers.simulator.addFault({ path: `/messages/${queued}`, status: 500 })
  await mustFail(pull())
  await providers.simulator.clearFaults()

  await receive(providers, work, "unseen")
  await providers.change(work, `POST ${messages}/${starred}/modify`, { addLabelIds: ["STARRED"] })
  await providers.change(work, `DELETE ${messages}/${doomed}`)
}

const addPairs = async (cli: Cli, providers: Providers): Promise<void> => {
  const driveId = await providers.change(undefined, "POST /_sim/users", {
    provider: "microsoft",
    email: friend
  })
  const id = await providers.change(friend, "POST /v1.0/me/drive/root/children", {
    name: "Photos",
    folder: {}
  })
  await remoteSide(providers, friend).write("Photos/cat.txt", "behind a shortcut")
  await providers.change(undefined, "POST /_sim/shares", {
    owner: friend,
    itemId: id,
    with: personal,
    role: "write"
  })
  await providers.change(personal, "POST /v1.0/me/drive/root/children", {
    name: "Photos",
    remoteItem: { id, parentReference: { driveId } }
  })

  for (const { drive, replica } of pairs) {
    await cli.json(
      "drive",
      "add",
      drive,
      replica.startsWith("~") ? "--dir" : "--into",
      replica.replace("~", cli.root)
    )
  }

  const config = path.join(cli.root, "moorings/config.toml")
  const ownKeys = `$&\nenabled = true\nstate_dir = "~/state"`
  fs.writeFileSync(config, defaults + fs.readFileSync(config, "utf8").replace(`["gdrive:${home}"]`, ownKeys))
}

/** Moorings writes nothing to a provider here, so the recorded steps are all that the providers hold. */
const syncDrives = async (cli: Cli, providers: Providers): Promise<void> => {
  const sides = pairs.map(({ email, replica }) => ({
    there: remoteSide(providers, email),
    here: replicaSide(cli, replica)
  }))
  const download = (): Promise<unknown> => cli.json("sync", "--download-only")
  const names =
    "docs/kept docs/moved-here trashed conflict edited-here edited-there deleted-here deleted-there"

  for (const { there } of sides) for (const name of names.split(" ")) await there.write(`${name}.txt`, name)
  await workUntil(cli, async () => JSON.stringify(await cli.json("status")).includes('"kind":"drives"'))
  await download()

  for (const { here, there } of sides) {
    await there.remove("trashed.txt")
    await there.write("conflict.txt", "their version")
    await here.write("conflict.txt", "our version")
  }
  await download()

  // Seen by a run, and left undone.
  for (const { here, there } of sides) {
    await here.write("added-here.txt", "waits to be uploaded")
    await here.remove("deleted-here.txt")
    await there.write("edited-there.txt", "waits to be downloaded")
  }
  await providers.simulator.addFault({ path: "^/download/|/content|alt=media", status: 400 })
  await mustFail(download())
  await providers.simulator.clearFaults()

  // Not yet seen.
  for (const { here, there } of sides) {
    await here.write("edited-here.txt", "edited since the last scan")
    await here.move("docs/moved-here.txt", "moved-here.txt")
    await there.write("added-there.txt", "added after the cursor")
    await there.remove("deleted-there.txt")
  }
}

/** Gives a member's share, and the routes of a link that lasts, one that expires and one that was revoked. */
const share = async (
  cli: Cli
): Promise<{ readonly shareId: string; readonly links: ReadonlyArray<string> }> => {
  await put(cli, "Team:/Reports/2024.txt", "a report")
  await put(cli, "Team:/Reports/draft.txt", "a draft")
  await put(cli, "personal:/notes.txt", "a note")
  await cli.json("files", "rm", "Team:/Reports/draft.txt")
  await cli.json("storage", "grant", "Team", "ben@acme.example", "read")
  await cli.json("storage", "policy", "--personal-quota", "1GB")
  const { id: shareId } = await cli.read(
    Id,
    "share",
    "create",
    "personal:/notes.txt",
    "--with",
    "ben@acme.example",
    "--write"
  )

  const link = (...flags: ReadonlyArray<string>): Promise<typeof Link.Type> =>
    cli.read(Link, "share", "create", "Team:/Reports", ...flags)
  const links = [await link(), await link("--expires", "7d"), await link()] as const
  await cli.json("share", "revoke", links[2].id)
  return { shareId, links: links.map(({ token }) => `/api/links/${token}/content?path=/2024.txt`) }
}

export const tell = async (cli: Cli, providers: Providers): Promise<Script> => {
  const { id: organizationId } = await cli.read(Id, "org", "create", "acme")
  await cli.json("org", "use", "acme")
  await cli.json("member", "add", "ben@acme.example")
  await cli.json("storage", "create", "Team", "--quota", "1GB")

  const Key = Schema.Struct({ id: Schema.String, key: Schema.String })
  const indexer = await cli.read(Key, "api-key", "create", "indexer", "--role", "admin")
  const revoked = await cli.read(Key, "api-key", "create", "retired")
  await cli.json("api-key", "revoke", revoked.id)

  await connectAccounts(cli, providers)
  const { shareId, links } = await share(cli)
  await pullFilteredMail(cli, providers)
  await addPairs(cli, providers)
  await syncDrives(cli, providers)
  await pullMail(cli, providers)

  const organization = `/api/organizations/${organizationId}`
  const documents = await cli.read(Schema.Array(Id), "mail", "list")
  const at = Date.now()

  return {
    organizationId,
    apiKey: indexer.key,
    commands: [
      "accounts",
      "org list",
      "member list",
      "api-key list",
      "status",
      "conflicts",
      "trash list",
      "storage grants Team",
      "storage policy",
      "share list --all",
      "files ls Team:/ --recursive",
      `files ls ${shareId}:/ --as ben@acme.example`
    ],
    pages: [
      ...[
        "/audit",
        "/connections",
        "/storage",
        "/storage/Team/trash",
        "/documents",
        "/documents?search=gru%C3%9Fe+kept",
        "/documents/changes",
        ...documents.flatMap(({ id }) =>
          ["", "/content", "/content?attachment=0"].map((part) => `/documents/${id}${part}`)
        )
      ].map((route) => ({ path: organization + route })),
      ...links.map((route) => ({ path: route })),
      { path: "/api/organizations", key: revoked.key }
    ],
    feedCursor: documents.length,
    pulls,
    pairs: pairs.map(({ email, replica }) => ({ email, replica })),
    news: {
      steps: [
        { at, as: home, request: `POST ${messages}/import`, body: mail("news") },
        { at, as: business, request: "PUT /v1.0/me/drive/root:/news.txt:/content", body: "news" }
      ],
      awaited: ["/documents?search=news", "/storage/Team/entry?path=/Contoso/news.txt"]
    }
  }
}
