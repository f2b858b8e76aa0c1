/** What one connection syncs: its mail and each of its drives, with whatever needs a decision. */
import type { DriveConflict } from "@moorings/drives/DriveResults"
import type { MailboxStatus } from "@moorings/storage/Documents"
import { describePlace } from "@moorings/drives/restricted/Pair"
import type { VNode } from "preact"
import type { DriveStatus } from "../../api/replies.ts"
import { ago, bytes, count } from "../wording.ts"
import { Action, Confirm } from "./controls.tsx"
import { Icon } from "./icons.tsx"

const mostConflicts = 10

/** The engine's sentence about a hold names a flag of the command line, where this page has a button. */
const isAboutHold = (error: string): boolean => error.includes("--allow-big-delete")

export const Problems = ({ messages }: { messages: ReadonlyArray<string> }): VNode => (
  <>
    {messages.map((message) => (
      <p class="note bad under">{message}</p>
    ))}
  </>
)

const mailState = (
  { running, listing, remaining, lastPulledAt, pausedUntil }: MailboxStatus,
  now: number
): string => {
  const left =
    remaining > 0 ? `${remaining.toLocaleString("en")}${listing ? " or more" : ""} to go` : undefined

  if (pausedUntil !== null) return "Google asked for a pause"
  if (running) return left ?? "Looking for new mail…"
  return left ?? (lastPulledAt === null ? "Not synced yet" : `Synced ${ago(lastPulledAt, now)}`)
}

export const MailRow = ({ mail, now }: { mail: MailboxStatus; now: number }): VNode => (
  <div class="row ruled source">
    <span class="mark plain">
      <Icon name="mail" />
    </span>
    <div class="grow">
      <h4>Mail</h4>
      <p class="small muted">
        {count(mail.documents, "message")} · {mailState(mail, now)}
      </p>
      {mail.running && (
        <progress
          aria-label={`Mail of ${mail.email}`}
          {...(mail.remaining > 0 && { value: mail.documents, max: mail.documents + mail.remaining })}
        />
      )}
    </div>
  </div>
)

const driveState = (
  { progress, running, state, lastSyncAt, files, pending }: DriveStatus,
  now: number
): string => {
  if (progress !== null && progress.filesTotal > 0) {
    const { filesDone, filesTotal, bytesDone, bytesTotal } = progress
    return `${filesDone.toLocaleString("en")} of ${count(filesTotal, "file")} · ${bytes(bytesDone)} of ${bytes(bytesTotal)}`
  }

  const synced = lastSyncAt === null ? "Not synced yet" : `Synced ${ago(lastSyncAt, now)}`
  const when = running ? "Looking for changes…" : state === "paused" ? "Paused" : synced
  return [
    count(files, "file"),
    ...(pending > 0 ? [`${pending.toLocaleString("en")} waiting`] : []),
    when
  ].join(" · ")
}

interface DriveProps {
  readonly drive: DriveStatus
  /** The connection's own path. */
  readonly path: string
  readonly conflicts: ReadonlyArray<DriveConflict>
  readonly mayOperate: boolean
  readonly now: number
}

const heldWords = ({
  held,
  heldVersions = 0
}: DriveStatus): Record<"what" | "why" | "allow" | "confirm" | "effect" | "undo", string> =>
  heldVersions > 0
    ? {
        what: count(held, "change"),
        why: "Many files went back to older versions on one side, as when a backup is restored. The other side keeps the newer ones until you decide.",
        allow: "Use the older versions",
        confirm: `Apply ${count(held, "change")}`,
        effect:
          "The newer versions are replaced, and files that the backup lacks go to the trash or recycle bin.",
        undo: "Bring back the newer versions"
      }
    : {
        what: count(held, "deletion"),
        why: "So much disappeared on one side that it may be a mistake. It stays on the other side until you decide.",
        allow: "Allow deletions",
        confirm: `Delete ${count(held, "item")}`,
        effect: "They go to the trash or recycle bin, from where they can be restored for a time.",
        undo: "Bring the files back"
      }

const Held = ({ drive, path, mayOperate }: DriveProps): VNode => {
  const words = heldWords(drive)
  const target = { to: `${path}/sync`, about: `in ${drive.displayName}` }

  return (
    <div class="note warn under">
      <p class="grow">
        <strong>{words.what} held.</strong> {words.why}
      </p>
      {mayOperate && drive.state === "ready" && (
        <>
          <Action {...target} fields={{ drive: drive.canonicalId, undoHeld: "yes" }}>
            {words.undo}
          </Action>
          <Confirm
            {...target}
            label={words.allow}
            confirmation={words.confirm}
            fields={{ drive: drive.canonicalId, allowBigDelete: "yes" }}
          >
            {words.effect}
          </Confirm>
        </>
      )}
    </div>
  )
}

const ConflictNote = ({ conflict, path }: { conflict: DriveConflict; path: string }): VNode => {
  const keep = (which: string, label: string): VNode => (
    <Action
      to={`${path}/conflicts`}
      fields={{ drive: conflict.canonicalId, conflict: conflict.id, keep: which }}
      about={`of ${conflict.path}`}
    >
      {label}
    </Action>
  )

  return (
    <div class="note warn under">
      <p class="grow">
        <strong>{conflict.path}</strong> changed on both sides. Ours is kept as {conflict.copyPath}.
      </p>
      <div class="actions">
        {keep("local", "Keep ours")}
        {keep("remote", "Keep theirs")}
        {keep("both", "Keep both")}
      </div>
    </div>
  )
}

export const DriveRow = (props: DriveProps): VNode => {
  const { drive, path, conflicts, mayOperate, now } = props
  const { progress, displayName } = drive
  const shown = conflicts.slice(0, mostConflicts)
  const further = drive.conflicts - shown.length

  return (
    <>
      <div class="row ruled source">
        <span class="mark plain">
          <Icon name="folder" />
        </span>
        <div class="grow">
          <h4>{displayName}</h4>
          <p class="small muted">{driveState(drive, now)}</p>
          <p class="small muted">In {describePlace(drive.place)}</p>
          {(drive.running || progress !== null) && (
            <progress
              aria-label={`Files of ${displayName}`}
              {...(progress !== null &&
                progress.filesTotal > 0 && { value: progress.filesDone, max: progress.filesTotal })}
            />
          )}
        </div>
        {mayOperate && (
          <Confirm
            label="Remove"
            look="quiet"
            about={displayName}
            confirmation="Stop syncing this drive"
            to={`${path}/drives/remove`}
            fields={{ drive: drive.canonicalId }}
          >
            <strong>{displayName}</strong> no longer syncs. Its files stay on both sides.
          </Confirm>
        )}
      </div>
      {drive.held > 0 && <Held {...props} />}
      {shown.map((conflict) => (
        <ConflictNote conflict={conflict} path={path} />
      ))}
      {further > 0 && (
        <p class="note warn under">{count(further, shown.length > 0 ? "more conflict" : "conflict")}.</p>
      )}
      {drive.state === "ready" && !drive.running && (
        <Problems messages={drive.errors.filter((error) => !(drive.held > 0 && isAboutHold(error)))} />
      )}
    </>
  )
}
