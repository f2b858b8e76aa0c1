export * as MicrosoftAuthClient from "./MicrosoftAuthClient.ts"
export * as OneDrive from "./OneDrive.ts"
