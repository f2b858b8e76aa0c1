export * as Gmail from "./Gmail.ts"
export * as GmailError from "./GmailError.ts"
export * as GoogleAuthClient from "./GoogleAuthClient.ts"
export * as GoogleDrive from "./GoogleDrive.ts"
