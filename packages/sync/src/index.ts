export * as LocalFolder from "./LocalFolder.ts"
export * as Sync from "./Sync.ts"
export * as SyncPair from "./SyncPair.ts"
export * as SyncReport from "./SyncReport.ts"
