/** What the operations of `Drives` take. */
export type { Where } from "./internal/drives/Finding.ts"
export type { GetRequest } from "./internal/drives/Getting.ts"
export type { Keep } from "./internal/drives/Reviewing.ts"
export type { RunChoices } from "./internal/drives/Running.ts"
export type { Selector } from "./internal/drives/Selection.ts"
export type { AddRequest } from "./internal/drives/Setup.ts"
export type { WatchChoices } from "./internal/drives/Watching.ts"
