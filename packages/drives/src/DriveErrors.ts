/** How the operations of `Drives` fail. */
export { TrashError } from "@moorings/sync/restricted/LocalTrash"
export { InvalidConfig, PairMismatch, PairRefused } from "./restricted/Pair.ts"
export type { GetError } from "./internal/get.ts"
export type { ResolveError } from "./internal/conflicts.ts"
export type { TrashFailure } from "./internal/trash.ts"
export type { SelectionError } from "./internal/selection.ts"
export type { AddError } from "./internal/setUp.ts"
export { AmbiguousDrive, DownloadFailed, DriveNotFound } from "./internal/errors.ts"
