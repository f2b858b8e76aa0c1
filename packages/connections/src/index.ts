export * as SqlConnections from "./SqlConnections.ts"
