export * as Mailboxes from "./Mailboxes.ts"
