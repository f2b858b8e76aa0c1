export { GmailError } from "@moorings/domain/restricted/GmailError"
