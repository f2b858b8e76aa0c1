/** `files mkdir`, `files mv` and `files cp`. */
import { AccessDenied } from "@moorings/domain/AccessDenied"
import { Files } from "@moorings/storage/Files"
import { StorageAccess } from "@moorings/storage/StorageAccess"
import type { StorageEntry } from "@moorings/storage/StorageEntry"
import * as Effect from "effect/Effect"
import type { Handled } from "../../frame/Command.ts"
import * as Output from "../../frame/Output.ts"
import { UsageError } from "../../frame/UsageError.ts"
import { open, pathFor, type Place, shown } from "./places.ts"

export const mkdir = ({ address }: { readonly address: string }): Handled =>
  Effect.gen(function* () {
    const place = yield* open(address)
    const folder = yield* (yield* Files).mkdir(place.scope, place.path, { parents: true })
    yield* Output.result(folder, [`${shown(place, folder)} is ready.`])
  })

interface Input {
  readonly address: string
  readonly to: string
}

interface Route {
  readonly from: Place
  readonly source: StorageEntry
  /** It has the very scope of `from` if both name the same drive or share. */
  readonly to: Place
}

const routeOf = (input: Input): Handled<Route> =>
  Effect.gen(function* () {
    const from = yield* open(input.address)
    const source = yield* (yield* Files).stat(from.scope, from.path)
    const to = input.to.startsWith("/") ? { ...from, path: input.to } : yield* open(input.to)

    const isSame = to.scope.driveId === from.scope.driveId && to.scope.shareId === from.scope.shareId
    return {
      from,
      source,
      to: { ...to, scope: isSame ? from.scope : to.scope, path: yield* pathFor(to, source.name || from.name) }
    }
  })

const copyAlong = ({ from, source, to }: Route): Handled<StorageEntry> =>
  Effect.flatMap(Files, (files) =>
    files.copy(from.scope, { id: source.id }, to.path, { into: to.scope, parents: true })
  )

export const copy = (input: Input): Handled =>
  Effect.gen(function* () {
    const route = yield* routeOf(input)
    const made = yield* copyAlong(route)
    yield* Output.result(made, [`Copied ${shown(route.from, route.source)} to ${shown(route.to, made)}.`])
  })

/** The original goes to its own drive's trash, once the copy is complete. */
const moveAcross = (route: Route): Handled<StorageEntry> =>
  Effect.gen(function* () {
    const { from, source } = route
    if (source.path === "/")
      return yield* new UsageError({ message: "The top folder cannot be moved. Copy it with `files cp`." })
    if ((yield* (yield* StorageAccess).check(from.scope)) === "read") {
      return yield* new AccessDenied({
        reason: `you may only read ${shown(from, source)}; \`files cp\` copies it`
      })
    }

    const made = yield* copyAlong(route)
    yield* (yield* Files).trash(from.scope, { id: source.id })
    return made
  })

export const move = (input: Input): Handled =>
  Effect.gen(function* () {
    const route = yield* routeOf(input)
    const { from, source, to } = route

    const moved =
      to.scope === from.scope
        ? yield* (yield* Files).move(from.scope, { id: source.id }, to.path, { parents: true })
        : yield* moveAcross(route)
    yield* Output.result(moved, [`Moved ${shown(from, source)} to ${shown(to, moved)}.`])
  })
