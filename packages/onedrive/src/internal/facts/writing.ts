/** The facts about OneDrive that take a write to check. Each makes files of its own in the folder that it is given. */
import {
  type Ask,
  type Checking,
  type Fact,
  type Finding,
  type Question,
  read,
  untried,
  usually
} from "@moorings/domain/restricted/Fact"
import * as Effect from "effect/Effect"
import * as Schema from "effect/Schema"
import { Item, Page } from "./reading.ts"

const Session = Schema.Struct({ uploadUrl: Schema.String })

/** M51 is a fact of its own, and must not decide the others. */
const past404 =
  (ask: Ask): Ask =>
  (question) =>
    Effect.repeat(ask(question), { while: ({ status }) => status === 404, times: 2 })

export const writingFacts = (graph: string): ReadonlyArray<Fact> => {
  const drive = `${graph}/me/drive`
  const at = (folder: string, name: string): string => `${drive}/items/${folder}:/${name}:`

  const put = (place: string, body: string, headers = {}): Question => ({
    method: "PUT",
    url: `${place}/content`,
    body,
    headers
  })

  /** Whether a session that would replace the file is refused, at its start or at its end. */
  const isRefused = (ask: Ask, place: string, item: object, headers = {}): Checking<boolean> =>
    Effect.gen(function* () {
      const opened = yield* ask({
        method: "POST",
        url: `${place}/createUploadSession`,
        body: { item },
        headers
      })
      if ([409, 412].includes(opened.status)) return true

      const { uploadUrl } = yield* read(() => Effect.succeed(opened), Session, { url: place })
      const { status } = yield* ask({
        method: "PUT",
        url: uploadUrl,
        body: "new",
        headers: { "content-range": "bytes 0-2/3" }
      })
      return status < 300
        ? false
        : [409, 412].includes(status) || (yield* untried(`the provider answered ${status}`))
    })

  const fact = (
    id: string,
    claim: string,
    check: (ask: Ask, place: string, folder: string) => Checking<Finding>,
    extension = "txt"
  ): Fact => ({
    id,
    claim,
    needs: "files",
    check: (ask, folder) => check(id === "M51" ? ask : past404(ask), at(folder, `${id}.${extension}`), folder)
  })

  return [
    fact("M25", "A new file shows in the feed of changes at once.", (ask, place) =>
      Effect.gen(function* () {
        const start = yield* read(ask, Page, { url: `${drive}/root/delta?token=latest` })
        const { id } = yield* read(ask, Item, put(place, "one"))
        const { value } = yield* read(ask, Page, { url: start["@odata.deltaLink"] ?? "" })
        return usually(value.some((item) => item.id.toLowerCase() === id.toLowerCase()))
      })
    ),

    fact("M42", "An upload session does not overwrite when told to fail, nor by default.", (ask, place) =>
      Effect.gen(function* () {
        yield* read(ask, Item, put(place, "one"))
        if (!(yield* isRefused(ask, place, { "@microsoft.graph.conflictBehavior": "fail" }))) return "broken"
        return usually(yield* isRefused(ask, place, {}))
      })
    ),

    fact("M43", "An upload session honours If-Match, and so does a simple upload.", (ask, place) =>
      Effect.gen(function* () {
        const stale = { "if-match": (yield* read(ask, Item, put(place, "one"))).eTag ?? "" }
        yield* read(ask, Item, put(place, "two"))

        if (!(yield* isRefused(ask, place, { "@microsoft.graph.conflictBehavior": "replace" }, stale)))
          return "broken"
        return usually((yield* ask(put(place, "three", stale))).status >= 400)
      })
    ),

    fact("M44", "A file keeps its version while nobody changes it.", (ask, place) =>
      Effect.gen(function* () {
        const { id, eTag } = yield* read(ask, Item, put(place, "one"))
        const rename = {
          url: `${drive}/items/${id}`,
          body: { name: "M44 renamed.txt" },
          headers: { "if-match": eTag ?? "" }
        }
        return usually((yield* ask({ method: "PATCH", ...rename })).status === 200)
      })
    ),

    fact(
      "M46",
      "A web page is stored as it was sent.",
      (ask, place) => {
        const page = "<html><head></head><body>Moorings</body></html>"
        return Effect.map(read(ask, Item, put(place, page)), ({ size }) => usually(size === page.length))
      },
      "html"
    ),

    fact("M49", "Making a folder answers with the folder.", (ask, _, folder) =>
      Effect.flatMap(
        ask({ method: "POST", url: `${drive}/items/${folder}/children`, body: { name: "M49", folder: {} } }),
        ({ status, bytes }) =>
          status < 300
            ? Effect.succeed(usually(bytes.length > 0))
            : untried(`the provider answered ${status}`)
      )
    ),

    fact("M51", "A file can be read right after it was written.", (ask, place) =>
      Effect.gen(function* () {
        const { id } = yield* read(ask, Item, put(place, "one"))
        return usually((yield* ask({ url: `${drive}/items/${id}` })).status === 200)
      })
    )
  ]
}
