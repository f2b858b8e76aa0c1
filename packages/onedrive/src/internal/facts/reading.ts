/** The facts about OneDrive that reading alone can check. They look at one page of the drive, and at one small file. */
import {
  type Ask,
  type Checking,
  type Fact,
  type Finding,
  read,
  untried,
  usually
} from "@moorings/domain/restricted/Fact"
import { maybe } from "@moorings/microsoft/restricted/maybe"
import * as Effect from "effect/Effect"
import * as Schema from "effect/Schema"
import * as QuickXorHash from "../QuickXorHash.ts"

const text = maybe(Schema.String)

/** As Graph spells it, with nothing normalised. */
export const Item = Schema.Struct({
  id: Schema.String,
  name: text,
  eTag: text,
  size: maybe(Schema.Number),
  root: maybe(Schema.Object),
  folder: maybe(Schema.Object),
  deleted: maybe(Schema.Object),
  file: maybe(Schema.Struct({ hashes: maybe(Schema.Struct({ quickXorHash: text })) })),
  fileSystemInfo: maybe(Schema.Struct({ lastModifiedDateTime: text })),
  parentReference: maybe(Schema.Struct({ id: text, path: text })),
  "@microsoft.graph.downloadUrl": text
})
export type Item = typeof Item.Type

export const Page = Schema.Struct({
  value: Schema.Array(Item),
  "@odata.nextLink": text,
  "@odata.deltaLink": text
})

const largestSample = 1024 * 1024

export const readingFacts = (graph: string): ReadonlyArray<Fact> => {
  const drive = `${graph}/me/drive`
  const delta = (ask: Ask): Checking<typeof Page.Type> => read(ask, Page, { url: `${drive}/root/delta` })

  const sample = (
    ask: Ask,
    what: string,
    fits: (item: Item) => unknown
  ): Checking<readonly [Item, ...Array<Item>]> =>
    Effect.flatMap(delta(ask), ({ value }) => {
      const [first, ...rest] = value.filter((item) => !item.root && !item.deleted && fits(item))
      return first === undefined
        ? untried(`the drive shows no ${what}`)
        : Effect.succeed([first, ...rest] as const)
    })

  const files = (ask: Ask): ReturnType<typeof sample> => sample(ask, "file", (item) => item.file && item.size)

  /** Live Photos are known to differ from their listing (M47), and are checked apart. */
  const download = (
    ask: Ask,
    isLive: boolean,
    headers: Record<string, string> = {}
  ): Checking<{ item: Item; status: number; bytes: Uint8Array }> =>
    Effect.gen(function* () {
      const [item] = yield* sample(
        ask,
        isLive ? "small Live Photo" : "small file",
        ({ file, size, name }) =>
          file && size && size > 1 && size < largestSample && /\.heic$/i.test(name ?? "") === isLive
      )
      const first = yield* ask({ url: `${drive}/items/${item.id}/content`, headers })
      const { status, bytes } = first.headers["location"]
        ? yield* ask({ url: first.headers["location"], headers })
        : first
      return status < 300 ? { item, status, bytes } : yield* untried(`the provider answered ${status}`)
    })

  const fact = (id: string, claim: string, check: (ask: Ask) => Checking<Finding>): Fact => ({
    id,
    claim,
    needs: "files-read",
    check
  })

  return [
    fact("M7", "The account's profile has an address.", (ask) =>
      Effect.map(
        read(ask, Schema.Struct({ id: Schema.String, mail: text }), { url: `${graph}/me` }),
        ({ mail }) => usually(Boolean(mail))
      )
    ),

    fact("M19", "A page of changes ends in a link to Graph, with its token in the query.", (ask) =>
      Effect.map(delta(ask), (page) => {
        const link = URL.parse(page["@odata.nextLink"] ?? page["@odata.deltaLink"] ?? "")
        return link?.origin === new URL(graph).origin ? usually(!link.pathname.includes("token")) : "broken"
      })
    ),

    fact("M22", "Changes name each item once, and give no path.", (ask) =>
      Effect.map(
        sample(ask, "item", () => true),
        (items) =>
          usually(
            new Set(items.map(({ id }) => id)).size === items.length &&
              !items.some((item) => item.parentReference?.path)
          )
      )
    ),

    fact("M23", "Changes have a name and a parent, which comes before them.", (ask) =>
      Effect.map(
        sample(ask, "item", () => true),
        (items) =>
          usually(
            items.every(
              ({ name, parentReference }, index) =>
                name && parentReference?.id && !items.slice(index).some(({ id }) => id === parentReference.id)
            )
          )
      )
    ),

    fact("M27", "Files have a hash.", (ask) =>
      Effect.map(files(ask), (found) => usually(found.every(({ file }) => file?.hashes?.quickXorHash)))
    ),

    fact("M32", "A folder has a feed of changes of its own.", (ask) =>
      Effect.gen(function* () {
        const [{ id }] = yield* sample(
          ask,
          "folder",
          ({ folder, name }) => folder && name !== "Personal Vault"
        )
        return usually((yield* ask({ url: `${drive}/items/${id}/delta?token=latest` })).status === 200)
      })
    ),

    fact("M37", "A download can begin in the middle.", (ask) =>
      Effect.map(download(ask, false, { range: "bytes=1-" }), ({ status }) => usually(status === 206))
    ),

    fact("M38", "A file has a download address that needs no token.", (ask) =>
      Effect.gen(function* () {
        const [{ id }] = yield* files(ask)
        return usually(
          Boolean((yield* read(ask, Item, { url: `${drive}/items/${id}` }))["@microsoft.graph.downloadUrl"])
        )
      })
    ),

    fact("M45", "Files have the time that their client gave them.", (ask) =>
      Effect.map(files(ask), (found) =>
        usually(found.every((item) => /^(19|2\d)/.test(item.fileSystemInfo?.lastModifiedDateTime ?? "")))
      )
    ),

    fact("M47", "A Live Photo downloads at its listed size.", (ask) =>
      Effect.map(download(ask, true), ({ item, bytes }) => usually(bytes.length === item.size))
    ),

    fact("M52", "A download has its listed QuickXorHash.", (ask) =>
      Effect.flatMap(download(ask, false), ({ item, bytes }) => {
        const [hasher, listed] = [QuickXorHash.make(), item.file?.hashes?.quickXorHash]
        hasher.update(bytes)
        return listed ? Effect.succeed(usually(hasher.digest() === listed)) : untried("the file has no hash")
      })
    ),

    fact("M74", "A download has its listed size.", (ask) =>
      Effect.map(download(ask, false), ({ item, bytes }) => usually(bytes.length === item.size))
    ),

    fact("M62", "A missing item gives 404 with a code, and an inner error spelt innerError.", (ask) =>
      Effect.map(ask({ url: `${drive}/root:/moorings-verify-no-such-item` }), ({ status, bytes }) => {
        const body = new TextDecoder().decode(bytes)
        return status === 404 && body.includes('"itemNotFound"')
          ? usually(!body.includes('"innererror"'))
          : "broken"
      })
    )
  ]
}
