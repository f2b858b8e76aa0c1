/** Its home is `@moorings/mail`. */
export { type MailboxReport, Mailboxes, type PullRequest, type WatchRequest } from "@moorings/mail/Mailboxes"
