export * as MicrosoftAuthClient from "./MicrosoftAuthClient.ts"
