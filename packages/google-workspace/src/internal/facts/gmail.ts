/** The facts about Gmail that `verify` checks. They read the three newest messages, and change nothing. */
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
import { batchContentType, batchDecoder, boundaryIn, encodeBatch } from "../gmail/multipart.ts"
import { HistoryPage, MessagePage, Profile, RawMessage } from "../gmail/replies.ts"

const Brief = Schema.Struct({ internalDate: Schema.NumberFromString, historyId: Schema.NumberFromString })

export const gmailFacts = (root: string): ReadonlyArray<Fact> => {
  const path = "/gmail/v1/users/me"
  const list = (ask: Ask, query = ""): Checking<MessagePage> =>
    read(ask, MessagePage, { url: `${root}${path}/messages?maxResults=3${query}` })
  const brief = (id: string): { readonly url: string } => ({
    url: `${root}${path}/messages/${id}?format=minimal`
  })

  const newest = (ask: Ask): Checking<ReadonlyArray<string>> =>
    Effect.flatMap(list(ask), ({ messages }) =>
      messages.length < 2
        ? untried("the mailbox has too little mail")
        : Effect.succeed(messages.map(({ id }) => id))
    )

  /** Of those that are still there. */
  const briefs = (ask: Ask): Checking<ReadonlyArray<typeof Brief.Type>> =>
    Effect.flatMap(newest(ask), (ids) =>
      Effect.allSuccesses(ids.map((id) => read(ask, Brief, brief(id))))
    ).pipe(
      Effect.flatMap((found) =>
        found.length < 2 ? untried("the newest messages could not be read") : Effect.succeed(found)
      )
    )

  const history = (ask: Ask, from: number | string): Checking<HistoryPage> =>
    read(ask, HistoryPage, { url: `${root}${path}/history?maxResults=10&startHistoryId=${from}` })

  const fact = (id: string, claim: string, check: (ask: Ask) => Checking<Finding>): Fact => ({
    id,
    claim,
    needs: "mail",
    check
  })

  return [
    fact("G37", "Mail is listed newest first.", (ask) =>
      Effect.map(briefs(ask), (found) =>
        usually(found.every((each, index) => each.internalDate <= (found[index - 1] ?? each).internalDate))
      )
    ),

    fact("G38", "A page in the middle of a listing is not empty.", (ask) =>
      Effect.gen(function* () {
        const { nextPageToken } = yield* list(ask)
        if (nextPageToken === undefined) return yield* untried("the mailbox has too little mail")
        return usually(
          (yield* list(ask, `&pageToken=${encodeURIComponent(nextPageToken)}`)).messages.length > 0
        )
      })
    ),

    fact("G45", "History gives a new message's labels.", (ask) =>
      Effect.gen(function* () {
        const page = yield* history(ask, Math.min(...(yield* briefs(ask)).map(({ historyId }) => historyId)))
        const added = page.history.flatMap(({ messagesAdded }) => messagesAdded)
        if (added.length === 0) return yield* untried("recent history shows no new mail")
        return usually(added.some(({ message }) => message.labelIds !== undefined))
      })
    ),

    fact("G46", "History goes on from the profile's position, and names the present one.", (ask) =>
      Effect.gen(function* () {
        const { historyId } = yield* read(ask, Profile, { url: `${root}${path}/profile` })
        return Number((yield* history(ask, historyId)).historyId) >= Number(historyId) ? "held" : "broken"
      })
    ),

    fact("G50", "A message that is listed can be fetched.", (ask) =>
      Effect.map(
        Effect.flatMap(
          newest(ask),
          Effect.forEach((id) => ask(brief(id)))
        ),
        (replies) => usually(replies.every(({ status }) => status === 200))
      )
    ),

    fact("G53", "A batch answers each part under its id, and in order.", (ask) =>
      Effect.gen(function* () {
        const ids = yield* newest(ask)
        const body = encodeBatch(ids.map((id) => ({ id, path: `${path}/messages/${id}?format=minimal` })))
        const reply = yield* ask({
          method: "POST",
          url: `${root}/batch/gmail/v1`,
          headers: { "content-type": batchContentType },
          body
        })

        const boundary = boundaryIn(reply.headers["content-type"] ?? "")
        const answered =
          boundary === undefined ? [] : [...batchDecoder(boundary)(reply.bytes)].map(({ id }) => id)
        return answered.length > 0 && answered.every((id) => ids.includes(id))
          ? usually(answered.join() === ids.join())
          : "broken"
      })
    ),

    fact("G60", "A message's original comes as base64url.", (ask) =>
      Effect.gen(function* () {
        const id = (yield* newest(ask)).at(-1)
        const { raw } = yield* read(ask, RawMessage, { url: `${root}${path}/messages/${id}?format=raw` })
        return /^[\w-]+=*$/.test(raw) &&
          /^[!-9;-~]+:/m.test(Buffer.from(raw.slice(0, 4000), "base64url").toString())
          ? "held"
          : "broken"
      })
    )
  ]
}
