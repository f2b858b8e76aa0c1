/** What every `RemoteDrive` must do. Its home is `@moorings/drives`, since `verify` runs it too. */
export { type Case, cases, type Options } from "@moorings/drives/restricted/RemoteDriveContract"
