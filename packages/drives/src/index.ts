export * as DriveErrors from "./DriveErrors.ts"
export * as DriveRequests from "./DriveRequests.ts"
export * as DriveResults from "./DriveResults.ts"
export * as Drives from "./Drives.ts"
