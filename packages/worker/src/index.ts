export * as RunHistory from "./RunHistory.ts"
export * as SyncNow from "./SyncNow.ts"
export * as Telemetry from "./Telemetry.ts"
export * as Worker from "./Worker.ts"
