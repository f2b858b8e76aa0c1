export * as Gmail from "./Gmail.ts"
export * as GoogleAuthClient from "./GoogleAuthClient.ts"
export * as GoogleDrive from "./GoogleDrive.ts"
