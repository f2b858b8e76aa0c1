/** Prints a list of any length as it arrives, so that memory stays flat. */
import * as Effect from "effect/Effect"
import * as Stream from "effect/Stream"
import { Globals } from "../../frame/Globals.ts"
import * as Output from "../../frame/Output.ts"
import { oneLine } from "../../frame/Text.ts"

export const printAll = <A, E, R>(
  items: Stream.Stream<A, E, R>,
  lineOf: (item: A) => string,
  ifNone: string
): Effect.Effect<void, E, R | Globals> =>
  Effect.gen(function* () {
    const { json } = yield* Globals
    let count = 0

    const textOf = (item: A): string => {
      count += 1
      return json ? `${count === 1 ? "[" : ","}${Output.toJson(item)}` : `${oneLine(lineOf(item))}\n`
    }

    // An error's JSON must stand on a line of its own.
    yield* Stream.runForEachChunk(items, (chunk) => Output.toStdout([...chunk].map(textOf).join(""))).pipe(
      Effect.onError(() => Output.toStdout(json && count > 0 ? "\n" : ""))
    )

    if (json) yield* Output.toStdout(count === 0 ? "[]\n" : "]\n")
    else if (count === 0) yield* Output.note(ifNone)
  })
