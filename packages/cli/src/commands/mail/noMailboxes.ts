/** What the mail commands say when there is nothing for them to work on. */
export const noMailboxes = "No Google account is connected for mail. Run `moorings link google --connect`."
