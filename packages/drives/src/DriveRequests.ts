/** What the operations of `Drives` take. */
export type { Where } from "./internal/available.ts"
export type { GetRequest } from "./internal/get.ts"
export type { Keep } from "./internal/conflicts.ts"
export type { RunChoices } from "./internal/run.ts"
export type { Selector } from "./internal/selection.ts"
export type { AddRequest } from "./internal/setUp.ts"
export type { WatchChoices } from "./internal/watch.ts"
