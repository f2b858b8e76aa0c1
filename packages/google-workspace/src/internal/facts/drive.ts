/** The facts about Google Drive that `verify` checks. */
import {
  type Ask,
  type Checking,
  type Fact,
  type Finding,
  read,
  untried,
  usually
} from "@moorings/domain/restricted/Fact"
import * as Effect from "effect/Effect"
import * as Schema from "effect/Schema"

const text = Schema.optional(Schema.String)
const File = Schema.Struct({
  id: Schema.String,
  name: text,
  mimeType: text,
  md5Checksum: text,
  sha256Checksum: text
})
const Listing = Schema.Struct({ files: Schema.Array(File), nextPageToken: text })

const native = "application/vnd.google-apps."

export const driveFacts = (root: string): ReadonlyArray<Fact> => {
  const api = `${root}/drive/v3`

  const list = (ask: Ask, q: string, fields: string, pageSize = 10): Checking<typeof Listing.Type> =>
    read(ask, Listing, {
      url: `${api}/files?${new URLSearchParams({ q, pageSize: `${pageSize}`, fields: `nextPageToken,files(${fields})` }).toString()}`
    })

  const some = (
    ask: Ask,
    what: string,
    fields: string,
    fits: (mimeType: string) => boolean
  ): Checking<ReadonlyArray<typeof File.Type>> =>
    Effect.flatMap(list(ask, "trashed = false", `id,mimeType${fields}`, 100), ({ files }) => {
      const found = files.filter(({ mimeType = "" }) => fits(mimeType))
      return found.length === 0 ? untried(`the drive shows no ${what}`) : Effect.succeed(found)
    })

  const create = (ask: Ask, folder: string, name: string): Checking<typeof File.Type> =>
    read(ask, File, { method: "POST", url: `${api}/files`, body: { name, parents: [folder] } })

  const reading = (id: string, claim: string, check: (ask: Ask) => Checking<Finding>): Fact => ({
    id,
    claim,
    needs: "files-read",
    check
  })

  return [
    reading("G66", "A page that is not the last is full.", (ask) =>
      Effect.flatMap(list(ask, "trashed = false", "id", 2), ({ files, nextPageToken }) =>
        nextPageToken === undefined
          ? untried("the drive has too few files")
          : Effect.succeed(usually(files.length === 2))
      )
    ),

    reading("G67", "A reply has the fields that were asked for, and no others.", (ask) =>
      Effect.map(
        some(ask, "file", "", () => true),
        (files) =>
          files.every(({ mimeType }) => mimeType)
            ? usually(files.every(({ name }) => name === undefined))
            : "broken"
      )
    ),

    reading("G73", "An unknown change token is refused with 400.", (ask) =>
      Effect.map(ask({ url: `${api}/changes?pageToken=moorings-verify` }), ({ status }) =>
        [400, 404, 410].includes(status) ? usually(status === 400) : "broken"
      )
    ),

    reading("G78", "Ordinary files have an MD5 and a SHA-256.", (ask) =>
      Effect.map(
        some(ask, "file", ",md5Checksum,sha256Checksum", (type) => !type.startsWith(native)),
        (files) => usually(files.every(({ md5Checksum, sha256Checksum }) => md5Checksum && sha256Checksum))
      )
    ),

    reading("G79", "Google's own documents have no checksum.", (ask) =>
      Effect.map(
        some(ask, "Google document", ",md5Checksum", (type) => type === `${native}document`),
        (files) => usually(files.every(({ md5Checksum }) => md5Checksum === undefined))
      )
    ),

    {
      id: "G70",
      claim: "A new file shows in its folder's listing at once.",
      isPremise: true,
      needs: "files",
      check: (ask, folder) =>
        Effect.gen(function* () {
          const { id } = yield* create(ask, folder, "G70.txt")
          return usually(
            (yield* list(ask, `'${folder}' in parents`, "id", 100)).files.some((file) => file.id === id)
          )
        })
    },

    {
      id: "G71",
      claim: "Two files of a folder can have one name.",
      needs: "files",
      check: (ask, folder) =>
        Effect.zipWith(create(ask, folder, "G71.txt"), create(ask, folder, "G71.txt"), (a, b) =>
          a.id === b.id ? "broken" : "held"
        )
    },

    {
      id: "G85",
      claim: "An upload ignores If-Match.",
      needs: "files",
      check: (ask, folder) =>
        Effect.gen(function* () {
          const { id } = yield* create(ask, folder, "G85.txt")
          const url = `${root}/upload/drive/v3/files/${id}?uploadType=media`
          return usually(
            (yield* ask({ method: "PATCH", url, body: "new", headers: { "if-match": '"stale"' } })).status ===
              200
          )
        })
    }
  ]
}
