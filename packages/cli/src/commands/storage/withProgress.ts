/** Shows how far a transfer has come. */
import * as Stream from "effect/Stream"
import type { Progress } from "../../frame/Progress.ts"

export const withProgress = <E>(
  bytes: Stream.Stream<Uint8Array, E>,
  progress: Progress,
  task: { readonly label: string; readonly total: number }
): Stream.Stream<Uint8Array, E> =>
  Stream.mapAccum(bytes, 0, (before, chunk) => {
    progress.update("transfer", { ...task, done: before + chunk.length, unit: "bytes" })
    return [before + chunk.length, chunk]
  })
