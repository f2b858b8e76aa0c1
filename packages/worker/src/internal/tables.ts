/** The worker's own tables. The cluster keeps two more, for its runners and their shard locks. */
import { serialKey } from "@moorings/database/restricted/Columns"
import type { Migrations } from "@moorings/database/restricted/Migrations"

export const migrations: Migrations = {
  owner: "worker",
  steps: [
    (dialect) => [
      `CREATE TABLE moorings_sync_requests (
        connection_id TEXT NOT NULL,
        kind TEXT NOT NULL,
        provider_account_id TEXT NOT NULL,
        token TEXT NOT NULL,
        PRIMARY KEY (connection_id, kind)
      )`,
      `CREATE TABLE moorings_runs (
        sequence ${serialKey(dialect)},
        organization_id TEXT NOT NULL,
        connection_id TEXT NOT NULL,
        kind TEXT NOT NULL,
        started_at BIGINT NOT NULL,
        finished_at BIGINT NOT NULL,
        changes BIGINT NOT NULL,
        error TEXT,
        worker TEXT NOT NULL
      )`,
      "CREATE INDEX moorings_runs_by_organization ON moorings_runs (organization_id, sequence)",
      "CREATE INDEX moorings_runs_by_age ON moorings_runs (finished_at)"
    ]
  ]
}
