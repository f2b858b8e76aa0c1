
SET statement_timeout = 0;
SET lock_timeout = 0;
SET idle_in_transaction_session_timeout = 0;
SET client_encoding = 'UTF8';
SET standard_conforming_strings = on;
SELECT pg_catalog.set_config('search_path', '', false);
SET check_function_bodies = false;
SET xmloption = content;
SET client_min_messages = warning;
SET row_security = off;
CREATE FUNCTION moorings_release.moorings_audit_log_refuse() RETURNS trigger
    LANGUAGE plpgsql
    AS $$BEGIN RAISE EXCEPTION 'the audit log is append-only'; END$$;
SET default_tablespace = '';
SET default_table_access_method = heap;
CREATE TABLE moorings_release.moorings_api_keys (
    id text NOT NULL,
    organization_id text NOT NULL,
    name text NOT NULL,
    role text NOT NULL,
    secret_hash text NOT NULL,
    created_at bigint NOT NULL,
    revoked_at bigint,
    CONSTRAINT moorings_api_keys_role_check CHECK ((role = ANY (ARRAY['owner'::text, 'admin'::text, 'member'::text, 'viewer'::text])))
);
CREATE TABLE moorings_release.moorings_audit_log (
    sequence bigint NOT NULL,
    organization_id text NOT NULL,
    at bigint NOT NULL,
    actor_kind text NOT NULL,
    actor_id text,
    action text NOT NULL,
    subject text NOT NULL,
    summary text NOT NULL
);
ALTER TABLE moorings_release.moorings_audit_log ALTER COLUMN sequence ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME moorings_release.moorings_audit_log_sequence_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE moorings_release.moorings_blob_objects (
    object_key text NOT NULL,
    tenant text NOT NULL,
    state text NOT NULL,
    entries integer NOT NULL,
    created_at bigint NOT NULL,
    CONSTRAINT moorings_blob_objects_state_check CHECK ((state = ANY (ARRAY['staged'::text, 'live'::text, 'sparse'::text, 'doomed'::text])))
);
CREATE TABLE moorings_release.moorings_blobs (
    tenant text NOT NULL,
    hash text NOT NULL,
    size bigint NOT NULL,
    object_key text NOT NULL,
    "position" bigint NOT NULL,
    refs bigint NOT NULL,
    CONSTRAINT moorings_blobs_refs_check CHECK ((refs >= 0))
);
CREATE TABLE moorings_release.moorings_cluster_locks (
    shard_id character varying(50) NOT NULL,
    address character varying(255) NOT NULL,
    acquired_at timestamp without time zone NOT NULL
);
CREATE TABLE moorings_release.moorings_cluster_runners (
    machine_id integer NOT NULL,
    address character varying(255) NOT NULL,
    runner text NOT NULL,
    healthy boolean DEFAULT true NOT NULL,
    last_heartbeat timestamp without time zone DEFAULT now() NOT NULL
);
CREATE SEQUENCE moorings_release.moorings_cluster_runners_machine_id_seq
    AS integer
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
ALTER SEQUENCE moorings_release.moorings_cluster_runners_machine_id_seq OWNED BY moorings_release.moorings_cluster_runners.machine_id;
CREATE TABLE moorings_release.moorings_connection_changes (
    sequence bigint NOT NULL,
    connection_id text NOT NULL,
    organization_id text NOT NULL,
    provider_account_id text NOT NULL,
    from_status text,
    to_status text NOT NULL,
    reason text,
    at bigint NOT NULL
);
ALTER TABLE moorings_release.moorings_connection_changes ALTER COLUMN sequence ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME moorings_release.moorings_connection_changes_sequence_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE moorings_release.moorings_connection_subscribers (
    name text NOT NULL,
    sequence bigint NOT NULL
);
CREATE TABLE moorings_release.moorings_connections (
    id text NOT NULL,
    organization_id text NOT NULL,
    provider_id text NOT NULL,
    provider_account_id text NOT NULL,
    user_id text NOT NULL,
    member_id text NOT NULL,
    subject text NOT NULL,
    kind text NOT NULL,
    display_label text NOT NULL,
    status text NOT NULL,
    status_reason text,
    missing_scopes text NOT NULL,
    fault_grant_id text,
    created_at bigint NOT NULL,
    updated_at bigint NOT NULL,
    deleted_at bigint,
    CONSTRAINT moorings_connections_status_check CHECK ((status = ANY (ARRAY['active'::text, 'needs_relink'::text, 'missing_scopes'::text, 'orphaned'::text, 'revoked'::text])))
);
CREATE TABLE moorings_release.moorings_delta_tokens (
    pair_id text NOT NULL,
    mount_id text NOT NULL,
    drive_id text NOT NULL,
    scope_id text NOT NULL,
    scope_drive text NOT NULL,
    root_id text NOT NULL,
    token text NOT NULL,
    state text NOT NULL,
    listed_at bigint NOT NULL,
    missed_at bigint NOT NULL,
    updated_at bigint NOT NULL
);
CREATE TABLE moorings_release.moorings_document_changes (
    number bigint NOT NULL,
    sequence bigint,
    kind text NOT NULL,
    document_id text NOT NULL,
    organization_id text NOT NULL,
    connection_id text NOT NULL,
    provider_account_id text NOT NULL,
    source_id text NOT NULL,
    at bigint NOT NULL
);
ALTER TABLE moorings_release.moorings_document_changes ALTER COLUMN number ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME moorings_release.moorings_document_changes_number_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE moorings_release.moorings_document_words (
    rowid bigint NOT NULL,
    words tsvector NOT NULL
);
CREATE TABLE moorings_release.moorings_documents (
    number bigint NOT NULL,
    id text NOT NULL,
    organization_id text NOT NULL,
    connection_id text NOT NULL,
    provider_account_id text NOT NULL,
    source_id text NOT NULL,
    received_at bigint NOT NULL,
    label_ids text NOT NULL,
    original_hash text NOT NULL,
    summary text NOT NULL,
    attachments text NOT NULL,
    details text NOT NULL,
    body_text text NOT NULL
);
ALTER TABLE moorings_release.moorings_documents ALTER COLUMN number ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME moorings_release.moorings_documents_number_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE moorings_release.moorings_drive_grants (
    drive_id text NOT NULL,
    member_id text NOT NULL,
    access text NOT NULL,
    CONSTRAINT moorings_drive_grants_access_check CHECK ((access = ANY (ARRAY['none'::text, 'read'::text, 'write'::text])))
);
CREATE TABLE moorings_release.moorings_drives (
    id text NOT NULL,
    organization_id text NOT NULL,
    owner_member_id text,
    name text NOT NULL,
    name_key text NOT NULL,
    root_node_id text NOT NULL,
    quota bigint,
    used bigint DEFAULT 0 NOT NULL,
    change_counter bigint DEFAULT 0 NOT NULL,
    purged_through bigint DEFAULT 0 NOT NULL,
    created_at bigint NOT NULL,
    updated_at bigint NOT NULL,
    CONSTRAINT moorings_drives_quota_check CHECK ((quota >= 0)),
    CONSTRAINT moorings_drives_used_check CHECK ((used >= 0))
);
CREATE TABLE moorings_release.moorings_iam_account (
    id text NOT NULL,
    user_id text NOT NULL,
    provider_id text NOT NULL,
    subject text NOT NULL,
    email text NOT NULL,
    name text,
    kind text NOT NULL,
    features text NOT NULL,
    scopes text NOT NULL,
    grant_id text NOT NULL,
    token_version text NOT NULL,
    access_token text NOT NULL,
    refresh_token text,
    expires_at bigint NOT NULL,
    created_at bigint NOT NULL,
    updated_at bigint NOT NULL
);
CREATE TABLE moorings_release.moorings_iam_account_ids (
    user_id text NOT NULL,
    provider_id text NOT NULL,
    subject text NOT NULL,
    id text NOT NULL
);
CREATE TABLE moorings_release.moorings_leases (
    name text NOT NULL,
    fence bigint NOT NULL,
    machine text NOT NULL,
    pid bigint NOT NULL,
    expires_at bigint NOT NULL
);
CREATE TABLE moorings_release.moorings_link_attempts (
    state_hash text NOT NULL,
    user_id text NOT NULL,
    sealed text NOT NULL,
    expires_at bigint NOT NULL
);
CREATE TABLE moorings_release.moorings_local_pairs (
    id text NOT NULL,
    installation text NOT NULL,
    canonical_id text NOT NULL,
    organization_id text NOT NULL,
    provider_account_id text NOT NULL,
    remote_drive_id text NOT NULL,
    state_dir text
);
CREATE TABLE moorings_release.moorings_mail_queue (
    connection_id text NOT NULL,
    source_id text NOT NULL,
    failures integer DEFAULT 0 NOT NULL,
    rank bigint NOT NULL
);
CREATE TABLE moorings_release.moorings_mail_quota (
    provider_account_id text NOT NULL,
    paused_until bigint NOT NULL,
    spending text NOT NULL
);
CREATE TABLE moorings_release.moorings_mailboxes (
    connection_id text NOT NULL,
    organization_id text NOT NULL,
    provider_account_id text NOT NULL,
    state text,
    pulled_at bigint,
    last_error text
);
CREATE TABLE moorings_release.moorings_members (
    id text NOT NULL,
    organization_id text NOT NULL,
    user_id text NOT NULL,
    role text NOT NULL,
    status text NOT NULL,
    created_at bigint NOT NULL,
    updated_at bigint NOT NULL,
    CONSTRAINT moorings_members_role_check CHECK ((role = ANY (ARRAY['owner'::text, 'admin'::text, 'member'::text, 'viewer'::text]))),
    CONSTRAINT moorings_members_status_check CHECK ((status = ANY (ARRAY['invited'::text, 'active'::text, 'suspended'::text, 'removed'::text])))
);
CREATE TABLE moorings_release.moorings_migrations (
    owner text NOT NULL,
    version integer NOT NULL,
    applied_at bigint NOT NULL
);
CREATE TABLE moorings_release.moorings_node_shares (
    id text NOT NULL,
    organization_id text NOT NULL,
    drive_id text NOT NULL,
    created_by_member_id text NOT NULL,
    label text NOT NULL,
    access text NOT NULL,
    token_hash text,
    created_at bigint NOT NULL,
    expires_at bigint,
    revoked_at bigint,
    CONSTRAINT moorings_node_shares_access_check CHECK ((access = ANY (ARRAY['read'::text, 'write'::text])))
);
CREATE TABLE moorings_release.moorings_organizations (
    id text NOT NULL,
    name text NOT NULL,
    personal_user_id text,
    created_at bigint NOT NULL
);
CREATE TABLE moorings_release.moorings_retired_pairs (
    id text NOT NULL,
    installation text NOT NULL,
    canonical_id text NOT NULL,
    state_dir text
);
CREATE TABLE moorings_release.moorings_runs (
    sequence bigint NOT NULL,
    organization_id text NOT NULL,
    connection_id text NOT NULL,
    kind text NOT NULL,
    started_at bigint NOT NULL,
    finished_at bigint NOT NULL,
    changes bigint NOT NULL,
    error text,
    worker text NOT NULL
);
ALTER TABLE moorings_release.moorings_runs ALTER COLUMN sequence ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME moorings_release.moorings_runs_sequence_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE moorings_release.moorings_share_nodes (
    share_id text NOT NULL,
    node_id text NOT NULL,
    kind text NOT NULL
);
CREATE TABLE moorings_release.moorings_share_permissions (
    share_id text NOT NULL,
    member_id text
);
CREATE TABLE moorings_release.moorings_storage_pairs (
    id text NOT NULL,
    organization_id text NOT NULL,
    provider_account_id text NOT NULL,
    canonical_id text NOT NULL,
    remote_drive_id text NOT NULL,
    display_name text NOT NULL,
    owner text,
    enabled integer NOT NULL,
    drive_id text NOT NULL,
    node_id text NOT NULL,
    drive_name text NOT NULL,
    path text NOT NULL,
    settings text NOT NULL
);
CREATE TABLE moorings_release.moorings_storage_policies (
    organization_id text NOT NULL,
    public_links integer NOT NULL,
    personal_quota bigint
);
CREATE TABLE moorings_release.moorings_sync_baseline (
    pair_id text NOT NULL,
    remote_id text NOT NULL,
    local_id text NOT NULL,
    mount_id text NOT NULL,
    kind text NOT NULL,
    identity text NOT NULL,
    local_parent text NOT NULL,
    local_name text NOT NULL,
    remote_parent text NOT NULL,
    remote_name text NOT NULL,
    local_hash text NOT NULL,
    remote_content text NOT NULL,
    remote_modified_at bigint NOT NULL
);
CREATE TABLE moorings_release.moorings_sync_conflicts (
    pair_id text NOT NULL,
    local_id text NOT NULL,
    name text NOT NULL,
    copy_name text NOT NULL,
    found_at bigint NOT NULL
);
CREATE TABLE moorings_release.moorings_sync_dirty (
    pair_id text NOT NULL,
    id text NOT NULL,
    side text NOT NULL
);
CREATE TABLE moorings_release.moorings_sync_remote (
    pair_id text NOT NULL,
    id text NOT NULL,
    mount_id text NOT NULL,
    parent text NOT NULL,
    name text NOT NULL,
    name_key text NOT NULL,
    kind text NOT NULL,
    version text NOT NULL,
    size bigint NOT NULL,
    modified_at bigint NOT NULL,
    hash text NOT NULL,
    fidelity text NOT NULL,
    reason text NOT NULL,
    target_drive text NOT NULL,
    target_id text NOT NULL,
    ahead_since bigint NOT NULL,
    doubted integer NOT NULL,
    notable integer NOT NULL
);
CREATE TABLE moorings_release.moorings_sync_replica (
    pair_id text NOT NULL,
    id text NOT NULL,
    parent text NOT NULL,
    name text NOT NULL,
    name_key text NOT NULL,
    kind text NOT NULL,
    standing text NOT NULL,
    reason text NOT NULL,
    identity text NOT NULL,
    stamp text NOT NULL,
    size bigint NOT NULL,
    modified_at bigint NOT NULL,
    hash text NOT NULL
);
CREATE TABLE moorings_release.moorings_sync_requests (
    connection_id text NOT NULL,
    kind text NOT NULL,
    provider_account_id text NOT NULL,
    token text NOT NULL
);
CREATE TABLE moorings_release.moorings_sync_state (
    pair_id text NOT NULL,
    location text NOT NULL,
    root_identity text NOT NULL,
    replica_cursor text NOT NULL,
    remote_path text NOT NULL,
    ignore_rules text NOT NULL,
    sync_vault integer NOT NULL,
    synced_at bigint NOT NULL,
    pending bigint NOT NULL,
    held bigint NOT NULL,
    errors text NOT NULL
);
CREATE TABLE moorings_release.moorings_sync_uploads (
    pair_id text NOT NULL,
    local_id text NOT NULL,
    purpose text NOT NULL,
    session text NOT NULL
);
CREATE TABLE moorings_release.moorings_users (
    id text NOT NULL,
    email text NOT NULL,
    name text,
    created_at bigint NOT NULL
);
CREATE TABLE moorings_release.moorings_vfs_nodes (
    drive_id text NOT NULL,
    id text NOT NULL,
    parent_id text,
    name text NOT NULL COLLATE pg_catalog."C",
    kind text NOT NULL,
    size bigint NOT NULL,
    hash text,
    version text NOT NULL,
    state text NOT NULL,
    trashed_at bigint,
    changed bigint NOT NULL,
    actor_kind text NOT NULL,
    actor_id text NOT NULL,
    provider_account_id text,
    remote_drive_id text,
    remote_id text,
    created_at bigint NOT NULL,
    modified_at bigint NOT NULL,
    CONSTRAINT moorings_vfs_nodes_check CHECK (((kind = 'file'::text) = (hash IS NOT NULL))),
    CONSTRAINT moorings_vfs_nodes_check1 CHECK (((state = 'live'::text) = (trashed_at IS NULL))),
    CONSTRAINT moorings_vfs_nodes_kind_check CHECK ((kind = ANY (ARRAY['file'::text, 'folder'::text]))),
    CONSTRAINT moorings_vfs_nodes_state_check CHECK ((state = ANY (ARRAY['live'::text, 'trashed'::text, 'purging'::text])))
);
ALTER TABLE ONLY moorings_release.moorings_cluster_runners ALTER COLUMN machine_id SET DEFAULT nextval('moorings_release.moorings_cluster_runners_machine_id_seq'::regclass);
INSERT INTO moorings_release.moorings_api_keys VALUES ('a8d4daf9-ac83-415b-a60c-38ca39b0ec76', '15e7b882-71f0-4279-bee4-2e9f162dae84', 'indexer', 'admin', 'CeDtHe3oiPfYob67r5uam0ahfW9Bg6mgwSDIZWsHuE0', 1734756719548, NULL);
INSERT INTO moorings_release.moorings_api_keys VALUES ('1b438156-616d-4915-bcf1-b4da3b373690', '15e7b882-71f0-4279-bee4-2e9f162dae84', 'retired', 'viewer', 'MU31Q9cCTf-BiHYw6ACIRrRnj_Vvrpgk86ilxjV5JcQ', 1734756719982, 1734756720465);
INSERT INTO moorings_release.moorings_audit_log OVERRIDING SYSTEM VALUE VALUES (1, '71e4cbee-3bc5-4727-a8be-b2dfd18b574d', 1734756717153, 'host', NULL, 'member.added', '9f5580f5-1a5a-4027-ba41-1b63fd05966a', 'local@localhost is active, with the role owner');
INSERT INTO moorings_release.moorings_audit_log OVERRIDING SYSTEM VALUE VALUES (2, '15e7b882-71f0-4279-bee4-2e9f162dae84', 1734756717169, 'user', '95076c40-e535-4bce-889a-6936f4c458a3', 'member.added', '7ca7b233-a039-4839-ad56-98ade6088f22', 'local@localhost is active, with the role owner');
INSERT INTO moorings_release.moorings_audit_log OVERRIDING SYSTEM VALUE VALUES (3, 'cf57692a-e4ce-4abd-b13e-466bfe72c129', 1734756718346, 'user', '95076c40-e535-4bce-889a-6936f4c458a3', 'member.added', '26d7fb73-ac9c-4645-98ab-18db00ce3589', 'ben@acme.example is active, with the role owner');
INSERT INTO moorings_release.moorings_audit_log OVERRIDING SYSTEM VALUE VALUES (4, '15e7b882-71f0-4279-bee4-2e9f162dae84', 1734756718356, 'user', '95076c40-e535-4bce-889a-6936f4c458a3', 'member.added', 'fd1ec6b5-a179-4541-9cce-f5bf28f7618f', 'ben@acme.example is active, with the role member');
INSERT INTO moorings_release.moorings_audit_log OVERRIDING SYSTEM VALUE VALUES (5, '15e7b882-71f0-4279-bee4-2e9f162dae84', 1734756719090, 'user', '95076c40-e535-4bce-889a-6936f4c458a3', 'storage.created', '24952335-9cae-4ae5-85bd-c7bf87472b44', '"Team", with a quota of 1000000000 bytes');
INSERT INTO moorings_release.moorings_audit_log OVERRIDING SYSTEM VALUE VALUES (6, '15e7b882-71f0-4279-bee4-2e9f162dae84', 1734756719553, 'user', '95076c40-e535-4bce-889a-6936f4c458a3', 'api_key.created', 'a8d4daf9-ac83-415b-a60c-38ca39b0ec76', '"indexer", with the role admin');
INSERT INTO moorings_release.moorings_audit_log OVERRIDING SYSTEM VALUE VALUES (7, '15e7b882-71f0-4279-bee4-2e9f162dae84', 1734756719984, 'user', '95076c40-e535-4bce-889a-6936f4c458a3', 'api_key.created', '1b438156-616d-4915-bcf1-b4da3b373690', '"retired", with the role viewer');
INSERT INTO moorings_release.moorings_audit_log OVERRIDING SYSTEM VALUE VALUES (8, '15e7b882-71f0-4279-bee4-2e9f162dae84', 1734756720466, 'user', '95076c40-e535-4bce-889a-6936f4c458a3', 'api_key.revoked', '1b438156-616d-4915-bcf1-b4da3b373690', '"retired", with the role viewer');
INSERT INTO moorings_release.moorings_audit_log OVERRIDING SYSTEM VALUE VALUES (9, '15e7b882-71f0-4279-bee4-2e9f162dae84', 1734756721343, 'user', '95076c40-e535-4bce-889a-6936f4c458a3', 'account.linked', '6abd5c41-93c5-46fa-b26d-2f578d42e197', 'Google account ana@acme.example');
INSERT INTO moorings_release.moorings_audit_log OVERRIDING SYSTEM VALUE VALUES (10, '15e7b882-71f0-4279-bee4-2e9f162dae84', 1734756721369, 'user', '95076c40-e535-4bce-889a-6936f4c458a3', 'connection.added', '6abd5c41-93c5-46fa-b26d-2f578d42e197', 'ana@acme.example is active');
INSERT INTO moorings_release.moorings_audit_log OVERRIDING SYSTEM VALUE VALUES (11, '15e7b882-71f0-4279-bee4-2e9f162dae84', 1734756722265, 'user', '95076c40-e535-4bce-889a-6936f4c458a3', 'account.linked', '9334bf83-7b03-47cd-bd25-d3dbf0329f67', 'Google account ana@gmail.example');
INSERT INTO moorings_release.moorings_audit_log OVERRIDING SYSTEM VALUE VALUES (12, '15e7b882-71f0-4279-bee4-2e9f162dae84', 1734756722297, 'user', '95076c40-e535-4bce-889a-6936f4c458a3', 'connection.added', '9334bf83-7b03-47cd-bd25-d3dbf0329f67', 'ana@gmail.example is active');
INSERT INTO moorings_release.moorings_audit_log OVERRIDING SYSTEM VALUE VALUES (13, '15e7b882-71f0-4279-bee4-2e9f162dae84', 1734756723124, 'user', '95076c40-e535-4bce-889a-6936f4c458a3', 'account.linked', 'd0b510b5-7dea-4d78-8420-19b7f2015093', 'Google account ana@former.example');
INSERT INTO moorings_release.moorings_audit_log OVERRIDING SYSTEM VALUE VALUES (14, '15e7b882-71f0-4279-bee4-2e9f162dae84', 1734756723145, 'user', '95076c40-e535-4bce-889a-6936f4c458a3', 'connection.added', 'd0b510b5-7dea-4d78-8420-19b7f2015093', 'ana@former.example is active');
INSERT INTO moorings_release.moorings_audit_log OVERRIDING SYSTEM VALUE VALUES (15, '15e7b882-71f0-4279-bee4-2e9f162dae84', 1734756723644, 'user', '95076c40-e535-4bce-889a-6936f4c458a3', 'account.linked', 'ae0ce480-67d2-4bfa-b600-e8791f525d4c', 'Microsoft account ana@outlook.example');
INSERT INTO moorings_release.moorings_audit_log OVERRIDING SYSTEM VALUE VALUES (16, '15e7b882-71f0-4279-bee4-2e9f162dae84', 1734756723669, 'user', '95076c40-e535-4bce-889a-6936f4c458a3', 'connection.added', 'ae0ce480-67d2-4bfa-b600-e8791f525d4c', 'ana@outlook.example is active');
INSERT INTO moorings_release.moorings_audit_log OVERRIDING SYSTEM VALUE VALUES (17, '15e7b882-71f0-4279-bee4-2e9f162dae84', 1734756724230, 'user', '95076c40-e535-4bce-889a-6936f4c458a3', 'account.linked', 'f67de29d-4b59-4cd1-bf90-9c81770588b3', 'Microsoft account ana@contoso.example');
INSERT INTO moorings_release.moorings_audit_log OVERRIDING SYSTEM VALUE VALUES (18, '15e7b882-71f0-4279-bee4-2e9f162dae84', 1734756724267, 'user', '95076c40-e535-4bce-889a-6936f4c458a3', 'connection.added', 'f67de29d-4b59-4cd1-bf90-9c81770588b3', 'ana@contoso.example is active');
INSERT INTO moorings_release.moorings_audit_log OVERRIDING SYSTEM VALUE VALUES (19, '15e7b882-71f0-4279-bee4-2e9f162dae84', 1734756726764, 'user', '95076c40-e535-4bce-889a-6936f4c458a3', 'grant.set', '24952335-9cae-4ae5-85bd-c7bf87472b44', 'The access of ben@acme.example to "Team" is read');
INSERT INTO moorings_release.moorings_audit_log OVERRIDING SYSTEM VALUE VALUES (20, '15e7b882-71f0-4279-bee4-2e9f162dae84', 1734756727385, 'user', '95076c40-e535-4bce-889a-6936f4c458a3', 'storage.policy_changed', '15e7b882-71f0-4279-bee4-2e9f162dae84', 'Public links are allowed; personal drives have a quota of 1000000000 bytes');
INSERT INTO moorings_release.moorings_audit_log OVERRIDING SYSTEM VALUE VALUES (21, '15e7b882-71f0-4279-bee4-2e9f162dae84', 1734756727866, 'user', '95076c40-e535-4bce-889a-6936f4c458a3', 'share.created', 'share_f892a11199ba02131cb7b095', 'Items in a personal drive, for ben@acme.example to write');
INSERT INTO moorings_release.moorings_audit_log OVERRIDING SYSTEM VALUE VALUES (22, '15e7b882-71f0-4279-bee4-2e9f162dae84', 1734756728323, 'user', '95076c40-e535-4bce-889a-6936f4c458a3', 'share.created', 'share_619ee079eef3b343805f7b42', '"Reports" in "Team", for anybody with the link to read');
INSERT INTO moorings_release.moorings_audit_log OVERRIDING SYSTEM VALUE VALUES (23, '15e7b882-71f0-4279-bee4-2e9f162dae84', 1734756728822, 'user', '95076c40-e535-4bce-889a-6936f4c458a3', 'share.created', 'share_009e6a5fee1c23e23bf94dc8', '"Reports" in "Team", for anybody with the link to read');
INSERT INTO moorings_release.moorings_audit_log OVERRIDING SYSTEM VALUE VALUES (24, '15e7b882-71f0-4279-bee4-2e9f162dae84', 1734756729398, 'user', '95076c40-e535-4bce-889a-6936f4c458a3', 'share.created', 'share_5ca8eb03fa84cdfa8749df75', '"Reports" in "Team", for anybody with the link to read');
INSERT INTO moorings_release.moorings_audit_log OVERRIDING SYSTEM VALUE VALUES (25, '15e7b882-71f0-4279-bee4-2e9f162dae84', 1734756729898, 'user', '95076c40-e535-4bce-889a-6936f4c458a3', 'share.revoked', 'share_5ca8eb03fa84cdfa8749df75', '"Reports" in "Team", for anybody with the link to read');
INSERT INTO moorings_release.moorings_audit_log OVERRIDING SYSTEM VALUE VALUES (26, '15e7b882-71f0-4279-bee4-2e9f162dae84', 1734756732316, 'user', '95076c40-e535-4bce-889a-6936f4c458a3', 'connection.removed', 'd0b510b5-7dea-4d78-8420-19b7f2015093', 'ana@former.example is revoked: it was disconnected');
INSERT INTO moorings_release.moorings_audit_log OVERRIDING SYSTEM VALUE VALUES (27, '15e7b882-71f0-4279-bee4-2e9f162dae84', 1734756733001, 'user', '95076c40-e535-4bce-889a-6936f4c458a3', 'drive.added', 'personal:ana@outlook.example', '"ana@outlook.example" syncs with /tmp/moorings-release/OneDrive');
INSERT INTO moorings_release.moorings_audit_log OVERRIDING SYSTEM VALUE VALUES (28, '15e7b882-71f0-4279-bee4-2e9f162dae84', 1734756733687, 'user', '95076c40-e535-4bce-889a-6936f4c458a3', 'drive.added', 'gdrive:ana@gmail.example', '"ana@gmail.example" syncs with /tmp/moorings-release/Google');
INSERT INTO moorings_release.moorings_audit_log OVERRIDING SYSTEM VALUE VALUES (29, '15e7b882-71f0-4279-bee4-2e9f162dae84', 1734756734328, 'user', '95076c40-e535-4bce-889a-6936f4c458a3', 'drive.added', 'business:ana@contoso.example', '"ana@contoso.example" syncs with Team:/Contoso');
INSERT INTO moorings_release.moorings_blob_objects VALUES ('drives/24952335-9cae-4ae5-85bd-c7bf87472b44/ef/ef5f4e42be74630bf9717584e2f41355', 'drives/24952335-9cae-4ae5-85bd-c7bf87472b44', 'live', 1, 1734756724758);
INSERT INTO moorings_release.moorings_blob_objects VALUES ('drives/24952335-9cae-4ae5-85bd-c7bf87472b44/89/890963adbe8482e254a3fd4ac7389193', 'drives/24952335-9cae-4ae5-85bd-c7bf87472b44', 'live', 1, 1734756725339);
INSERT INTO moorings_release.moorings_blob_objects VALUES ('drives/0dbac798-9557-4030-9f3d-24d7acc88628/e8/e831e94826d58f0512b523462f57845b', 'drives/0dbac798-9557-4030-9f3d-24d7acc88628', 'live', 1, 1734756725827);
INSERT INTO moorings_release.moorings_blob_objects VALUES ('connections/02f3c98b-ecef-4123-b4c1-5ddaf699f6d0/0a/0a0184b122b8c81a6e546c81ab819d2d', 'connections/02f3c98b-ecef-4123-b4c1-5ddaf699f6d0', 'live', 2, 1734756730684);
INSERT INTO moorings_release.moorings_blob_objects VALUES ('connections/1434d6d2-6923-421b-a724-2618c9126ea1/fa/fae27c4fea095c44a2f0cc2ab3318f00', 'connections/1434d6d2-6923-421b-a724-2618c9126ea1', 'live', 2, 1734756731651);
INSERT INTO moorings_release.moorings_blob_objects VALUES ('drives/24952335-9cae-4ae5-85bd-c7bf87472b44/ba/bac09a8c55b1882b9de362b657262e07', 'drives/24952335-9cae-4ae5-85bd-c7bf87472b44', 'live', 1, 1734756736788);
INSERT INTO moorings_release.moorings_blob_objects VALUES ('drives/24952335-9cae-4ae5-85bd-c7bf87472b44/0f/0f3c2d49caf68ff3f5dbb112f18bc37b', 'drives/24952335-9cae-4ae5-85bd-c7bf87472b44', 'live', 1, 1734756736800);
INSERT INTO moorings_release.moorings_blob_objects VALUES ('drives/24952335-9cae-4ae5-85bd-c7bf87472b44/a9/a973ed2d59f398352cb63d34df86fe39', 'drives/24952335-9cae-4ae5-85bd-c7bf87472b44', 'live', 1, 1734756736790);
INSERT INTO moorings_release.moorings_blob_objects VALUES ('drives/24952335-9cae-4ae5-85bd-c7bf87472b44/dc/dcd9f0e93b7c80b8d62c654035ba0388', 'drives/24952335-9cae-4ae5-85bd-c7bf87472b44', 'live', 1, 1734756736753);
INSERT INTO moorings_release.moorings_blob_objects VALUES ('drives/24952335-9cae-4ae5-85bd-c7bf87472b44/2d/2d14feba54c5b4b9e93345e07cd0738d', 'drives/24952335-9cae-4ae5-85bd-c7bf87472b44', 'live', 1, 1734756736813);
INSERT INTO moorings_release.moorings_blob_objects VALUES ('drives/24952335-9cae-4ae5-85bd-c7bf87472b44/2b/2b0dbfbf037fa8525180ab57f974f60c', 'drives/24952335-9cae-4ae5-85bd-c7bf87472b44', 'live', 1, 1734756736845);
INSERT INTO moorings_release.moorings_blob_objects VALUES ('drives/24952335-9cae-4ae5-85bd-c7bf87472b44/71/71194a1e962290f19f59d80f90f2fbdd', 'drives/24952335-9cae-4ae5-85bd-c7bf87472b44', 'live', 1, 1734756739851);
INSERT INTO moorings_release.moorings_blob_objects VALUES ('drives/24952335-9cae-4ae5-85bd-c7bf87472b44/a6/a673e285f8a2944e77c62cceab0fb399', 'drives/24952335-9cae-4ae5-85bd-c7bf87472b44', 'live', 1, 1734756741258);
INSERT INTO moorings_release.moorings_blob_objects VALUES ('drives/24952335-9cae-4ae5-85bd-c7bf87472b44/73/73b628d32c9af0e05f659535b0b49029', 'drives/24952335-9cae-4ae5-85bd-c7bf87472b44', 'live', 1, 1734756742116);
INSERT INTO moorings_release.moorings_blob_objects VALUES ('drives/24952335-9cae-4ae5-85bd-c7bf87472b44/ee/eead060b7ea22225865b9be391cab374', 'drives/24952335-9cae-4ae5-85bd-c7bf87472b44', 'live', 1, 1734756744851);
INSERT INTO moorings_release.moorings_blob_objects VALUES ('connections/744cbcca-b8a3-406a-999a-ba1f4cad642e/a8/a89daa1eef4c6fe3c412c09f241c7467', 'connections/744cbcca-b8a3-406a-999a-ba1f4cad642e', 'live', 6, 1734756765138);
INSERT INTO moorings_release.moorings_blobs VALUES ('drives/24952335-9cae-4ae5-85bd-c7bf87472b44', '90bd35df60f1e27d2236245a4a49f73e1dfb01936f2c2159c70a2bde93eb2977', 8, 'drives/24952335-9cae-4ae5-85bd-c7bf87472b44/ef/ef5f4e42be74630bf9717584e2f41355', 0, 1);
INSERT INTO moorings_release.moorings_blobs VALUES ('drives/24952335-9cae-4ae5-85bd-c7bf87472b44', '765306e6ff5fa27c46a2fa650e20e35c2efd3eeda7cb2824026f704f40e5606b', 7, 'drives/24952335-9cae-4ae5-85bd-c7bf87472b44/89/890963adbe8482e254a3fd4ac7389193', 0, 1);
INSERT INTO moorings_release.moorings_blobs VALUES ('drives/0dbac798-9557-4030-9f3d-24d7acc88628', 'f63e34a034f19a24438f2d74b242bc96682abd843ecc4ea63fefed4006d860a3', 6, 'drives/0dbac798-9557-4030-9f3d-24d7acc88628/e8/e831e94826d58f0512b523462f57845b', 0, 1);
INSERT INTO moorings_release.moorings_blobs VALUES ('connections/02f3c98b-ecef-4123-b4c1-5ddaf699f6d0', 'ef011b96860cbd0154bedc9e8883e9ff14c65fe04c4002206cc44f6d43b8fadf', 300, 'connections/02f3c98b-ecef-4123-b4c1-5ddaf699f6d0/0a/0a0184b122b8c81a6e546c81ab819d2d', 0, 1);
INSERT INTO moorings_release.moorings_blobs VALUES ('connections/02f3c98b-ecef-4123-b4c1-5ddaf699f6d0', 'ffd9c4daea9e58371e2c1cb01169c18f2f316647e81bcdb70582a6a57541f355', 15, 'connections/02f3c98b-ecef-4123-b4c1-5ddaf699f6d0/0a/0a0184b122b8c81a6e546c81ab819d2d', 300, 1);
INSERT INTO moorings_release.moorings_blobs VALUES ('connections/1434d6d2-6923-421b-a724-2618c9126ea1', '4764214c30c7b363c4d60316633ae0d1fada70611289f0d92fb96350300eda7a', 351, 'connections/1434d6d2-6923-421b-a724-2618c9126ea1/fa/fae27c4fea095c44a2f0cc2ab3318f00', 0, 1);
INSERT INTO moorings_release.moorings_blobs VALUES ('connections/1434d6d2-6923-421b-a724-2618c9126ea1', 'c9932d75ad9336c0c414c29a03429d9a22307239ee9c2bf2dca6cefc3e7df748', 32, 'connections/1434d6d2-6923-421b-a724-2618c9126ea1/fa/fae27c4fea095c44a2f0cc2ab3318f00', 351, 1);
INSERT INTO moorings_release.moorings_blobs VALUES ('drives/24952335-9cae-4ae5-85bd-c7bf87472b44', '0052f463450a64511baad1c8ca0b028d8b3478b07de6ea3cc56c1099a19319e3', 13, 'drives/24952335-9cae-4ae5-85bd-c7bf87472b44/ba/bac09a8c55b1882b9de362b657262e07', 0, 1);
INSERT INTO moorings_release.moorings_blobs VALUES ('drives/24952335-9cae-4ae5-85bd-c7bf87472b44', 'c7bc52cdd5a83350dba7765d7b3283db30e61094ed04fa680ef08f7ccff211ec', 12, 'drives/24952335-9cae-4ae5-85bd-c7bf87472b44/0f/0f3c2d49caf68ff3f5dbb112f18bc37b', 0, 1);
INSERT INTO moorings_release.moorings_blobs VALUES ('drives/24952335-9cae-4ae5-85bd-c7bf87472b44', '330c91036679ede7257120cbd7d84f238a0f8f7d9924b3f29d92d4c33df09a66', 12, 'drives/24952335-9cae-4ae5-85bd-c7bf87472b44/a9/a973ed2d59f398352cb63d34df86fe39', 0, 1);
INSERT INTO moorings_release.moorings_blobs VALUES ('drives/24952335-9cae-4ae5-85bd-c7bf87472b44', 'f77391063f3e3b4d0d58854ab265225c77b3aa2dcc43a180c04dafda1c029da2', 7, 'drives/24952335-9cae-4ae5-85bd-c7bf87472b44/dc/dcd9f0e93b7c80b8d62c654035ba0388', 0, 1);
INSERT INTO moorings_release.moorings_blobs VALUES ('drives/24952335-9cae-4ae5-85bd-c7bf87472b44', 'a65a98afe995ae6292076f82837ee2349523d0015e421f31cd55e1e04742a0d4', 15, 'drives/24952335-9cae-4ae5-85bd-c7bf87472b44/2d/2d14feba54c5b4b9e93345e07cd0738d', 0, 1);
INSERT INTO moorings_release.moorings_blobs VALUES ('drives/24952335-9cae-4ae5-85bd-c7bf87472b44', '4aa0dcc4c0aebd4a8f62377d69d1bf57ecb864a032fd25d401eca7efe078c139', 9, 'drives/24952335-9cae-4ae5-85bd-c7bf87472b44/2b/2b0dbfbf037fa8525180ab57f974f60c', 0, 1);
INSERT INTO moorings_release.moorings_blobs VALUES ('drives/24952335-9cae-4ae5-85bd-c7bf87472b44', '17a5396977c388fdcc2c7613a26660305193f11dacc18cad4b46a136db5c85a2', 11, 'drives/24952335-9cae-4ae5-85bd-c7bf87472b44/71/71194a1e962290f19f59d80f90f2fbdd', 0, 1);
INSERT INTO moorings_release.moorings_blobs VALUES ('drives/24952335-9cae-4ae5-85bd-c7bf87472b44', 'ef2c3e3f6f4ef904b1b647e0d9d189d87e2f06efa7fd50c8472e6ca3500d463f', 13, 'drives/24952335-9cae-4ae5-85bd-c7bf87472b44/a6/a673e285f8a2944e77c62cceab0fb399', 0, 1);
INSERT INTO moorings_release.moorings_blobs VALUES ('drives/24952335-9cae-4ae5-85bd-c7bf87472b44', '70396290e41273f9e5f57c70b407a820d077c674ad0522e09d0915ba7d91efca', 20, 'drives/24952335-9cae-4ae5-85bd-c7bf87472b44/73/73b628d32c9af0e05f659535b0b49029', 0, 1);
INSERT INTO moorings_release.moorings_blobs VALUES ('drives/24952335-9cae-4ae5-85bd-c7bf87472b44', '420855607a034fb2efc47d91eab70bc9bbe0e76b5b77ba84f62ed2ec02926c25', 26, 'drives/24952335-9cae-4ae5-85bd-c7bf87472b44/ee/eead060b7ea22225865b9be391cab374', 0, 1);
INSERT INTO moorings_release.moorings_blobs VALUES ('connections/744cbcca-b8a3-406a-999a-ba1f4cad642e', 'efc68ee9f7d16f87c508e0354c0e32ebd5d8d584273b12517cc34fe77d93feac', 297, 'connections/744cbcca-b8a3-406a-999a-ba1f4cad642e/a8/a89daa1eef4c6fe3c412c09f241c7467', 0, 1);
INSERT INTO moorings_release.moorings_blobs VALUES ('connections/744cbcca-b8a3-406a-999a-ba1f4cad642e', '664ceaf82114e2eef8e91e94fa982ed16d24350aaef0c8e7887bfa130e5698f9', 14, 'connections/744cbcca-b8a3-406a-999a-ba1f4cad642e/a8/a89daa1eef4c6fe3c412c09f241c7467', 297, 1);
INSERT INTO moorings_release.moorings_blobs VALUES ('connections/744cbcca-b8a3-406a-999a-ba1f4cad642e', '1dd1a0bdecea0d6dacd9715ae5c91b26e8bc2e1ccd51a41008a7af921a8c7234', 300, 'connections/744cbcca-b8a3-406a-999a-ba1f4cad642e/a8/a89daa1eef4c6fe3c412c09f241c7467', 311, 1);
INSERT INTO moorings_release.moorings_blobs VALUES ('connections/744cbcca-b8a3-406a-999a-ba1f4cad642e', 'dc2c5f64aedf01c7354229173d09fdd17efa774aaaea304f8552d9ba8202697c', 15, 'connections/744cbcca-b8a3-406a-999a-ba1f4cad642e/a8/a89daa1eef4c6fe3c412c09f241c7467', 611, 1);
INSERT INTO moorings_release.moorings_blobs VALUES ('connections/744cbcca-b8a3-406a-999a-ba1f4cad642e', 'ecedc0b1986d70806bda706ffe3e18b08656ee982b9224f63ba416be2f8dbb35', 291, 'connections/744cbcca-b8a3-406a-999a-ba1f4cad642e/a8/a89daa1eef4c6fe3c412c09f241c7467', 626, 1);
INSERT INTO moorings_release.moorings_blobs VALUES ('connections/744cbcca-b8a3-406a-999a-ba1f4cad642e', 'ce29c76d8568abc621ca94cb246dec14a6429f0b50c573ac1a4ae0ae9fe87bcf', 12, 'connections/744cbcca-b8a3-406a-999a-ba1f4cad642e/a8/a89daa1eef4c6fe3c412c09f241c7467', 917, 1);
INSERT INTO moorings_release.moorings_connection_changes OVERRIDING SYSTEM VALUE VALUES (1, '744cbcca-b8a3-406a-999a-ba1f4cad642e', '15e7b882-71f0-4279-bee4-2e9f162dae84', '6abd5c41-93c5-46fa-b26d-2f578d42e197', NULL, 'active', NULL, 1734756721365);
INSERT INTO moorings_release.moorings_connection_changes OVERRIDING SYSTEM VALUE VALUES (2, '02f3c98b-ecef-4123-b4c1-5ddaf699f6d0', '15e7b882-71f0-4279-bee4-2e9f162dae84', '9334bf83-7b03-47cd-bd25-d3dbf0329f67', NULL, 'active', NULL, 1734756722295);
INSERT INTO moorings_release.moorings_connection_changes OVERRIDING SYSTEM VALUE VALUES (3, '1434d6d2-6923-421b-a724-2618c9126ea1', '15e7b882-71f0-4279-bee4-2e9f162dae84', 'd0b510b5-7dea-4d78-8420-19b7f2015093', NULL, 'active', NULL, 1734756723143);
INSERT INTO moorings_release.moorings_connection_changes OVERRIDING SYSTEM VALUE VALUES (4, 'b57bcf40-fde6-4c72-984f-b407c453965b', '15e7b882-71f0-4279-bee4-2e9f162dae84', 'ae0ce480-67d2-4bfa-b600-e8791f525d4c', NULL, 'active', NULL, 1734756723666);
INSERT INTO moorings_release.moorings_connection_changes OVERRIDING SYSTEM VALUE VALUES (5, '8b6fd638-e351-4940-8884-8764fb4ec632', '15e7b882-71f0-4279-bee4-2e9f162dae84', 'f67de29d-4b59-4cd1-bf90-9c81770588b3', NULL, 'active', NULL, 1734756724265);
INSERT INTO moorings_release.moorings_connection_changes OVERRIDING SYSTEM VALUE VALUES (6, '1434d6d2-6923-421b-a724-2618c9126ea1', '15e7b882-71f0-4279-bee4-2e9f162dae84', 'd0b510b5-7dea-4d78-8420-19b7f2015093', 'active', 'revoked', 'it was disconnected', 1734756732313);
INSERT INTO moorings_release.moorings_connection_subscribers VALUES ('notifier', 5);
INSERT INTO moorings_release.moorings_connections VALUES ('744cbcca-b8a3-406a-999a-ba1f4cad642e', '15e7b882-71f0-4279-bee4-2e9f162dae84', 'google', '6abd5c41-93c5-46fa-b26d-2f578d42e197', '95076c40-e535-4bce-889a-6936f4c458a3', '7ca7b233-a039-4839-ad56-98ade6088f22', '191550229378573925757', 'business', 'ana@acme.example', 'active', NULL, '[]', NULL, 1734756721365, 1734756721365, NULL);
INSERT INTO moorings_release.moorings_connections VALUES ('02f3c98b-ecef-4123-b4c1-5ddaf699f6d0', '15e7b882-71f0-4279-bee4-2e9f162dae84', 'google', '9334bf83-7b03-47cd-bd25-d3dbf0329f67', '95076c40-e535-4bce-889a-6936f4c458a3', '7ca7b233-a039-4839-ad56-98ade6088f22', '130035480475241184696', 'personal', 'ana@gmail.example', 'active', NULL, '[]', NULL, 1734756722294, 1734756722295, NULL);
INSERT INTO moorings_release.moorings_connections VALUES ('b57bcf40-fde6-4c72-984f-b407c453965b', '15e7b882-71f0-4279-bee4-2e9f162dae84', 'microsoft', 'ae0ce480-67d2-4bfa-b600-e8791f525d4c', '95076c40-e535-4bce-889a-6936f4c458a3', '7ca7b233-a039-4839-ad56-98ade6088f22', '00000000-0000-0000-3645-ea77874d76ae.9188040d-6c67-4c5b-b112-36a304b66dad', 'personal', 'ana@outlook.example', 'active', NULL, '[]', NULL, 1734756723666, 1734756723666, NULL);
INSERT INTO moorings_release.moorings_connections VALUES ('8b6fd638-e351-4940-8884-8764fb4ec632', '15e7b882-71f0-4279-bee4-2e9f162dae84', 'microsoft', 'f67de29d-4b59-4cd1-bf90-9c81770588b3', '95076c40-e535-4bce-889a-6936f4c458a3', '7ca7b233-a039-4839-ad56-98ade6088f22', 'cf14f354-e3f2-f15e-bab7-aa2293ace975.58646273-e96c-4587-4e87-c6975d236d3c', 'business', 'ana@contoso.example', 'active', NULL, '[]', NULL, 1734756724265, 1734756724265, NULL);
INSERT INTO moorings_release.moorings_connections VALUES ('1434d6d2-6923-421b-a724-2618c9126ea1', '15e7b882-71f0-4279-bee4-2e9f162dae84', 'google', 'd0b510b5-7dea-4d78-8420-19b7f2015093', '95076c40-e535-4bce-889a-6936f4c458a3', '7ca7b233-a039-4839-ad56-98ade6088f22', '144140278527429458877', 'personal', 'ana@former.example', 'revoked', 'it was disconnected', '[]', NULL, 1734756723143, 1734756732313, NULL);
INSERT INTO moorings_release.moorings_delta_tokens VALUES ('3bae84d3-1cf1-4ff0-8b0b-b51487cad9a7', '', '01ea822bfc4db69a', '', '01ea822bfc4db69a', '01EA822BFC4DB69A!101', 'http://127.0.0.1:33823/v1.0/drives/01ea822bfc4db69a/root/delta?$top=1000&token=eyJzY29wZSI6IjAxRUE4MjJCRkM0REI2OUEhMTAxIiwiZXBvY2giOjAsInNpbmNlIjoxNH0', 'live', 1734756738968, 0, 1734756743860);
INSERT INTO moorings_release.moorings_delta_tokens VALUES ('3bae84d3-1cf1-4ff0-8b0b-b51487cad9a7', '01EA822BFC4DB69A!102', '01ea822bfc4db69a', '01064FA16E0EA870!102', '01064fa16e0ea870', '01064FA16E0EA870!102', 'http://127.0.0.1:33823/v1.0/drives/01064fa16e0ea870/items/01064FA16E0EA870!102/delta?$top=1000&token=eyJzY29wZSI6IjAxMDY0RkExNkUwRUE4NzAhMTAyIiwiZXBvY2giOjAsInNpbmNlIjozfQ', 'live', 1734756739196, 0, 1734756743893);
INSERT INTO moorings_release.moorings_delta_tokens VALUES ('68a9edf6-2740-44de-8370-074267efc661', '', 'b!ZdzJ08VJwJ4Rtu2tCY_xm2GBrSmLhQq_cRgMcIKCzG5l3MnTxUnAnhG27a0Jj_Gb', '', 'b!ZdzJ08VJwJ4Rtu2tCY_xm2GBrSmLhQq_cRgMcIKCzG5l3MnTxUnAnhG27a0Jj_Gb', '0165DCC9D3C549C09E11B6EDAD00000101', 'http://127.0.0.1:33823/v1.0/drives/b!ZdzJ08VJwJ4Rtu2tCY_xm2GBrSmLhQq_cRgMcIKCzG5l3MnTxUnAnhG27a0Jj_Gb/root/delta?$top=1000&token=eyJzY29wZSI6IjAxNjVEQ0M5RDNDNTQ5QzA5RTExQjZFREFEMDAwMDAxMDEiLCJlcG9jaCI6MCwic2luY2UiOjEzfQ', 'live', 1734756736259, 0, 1734756743935);
INSERT INTO moorings_release.moorings_document_changes OVERRIDING SYSTEM VALUE VALUES (1, NULL, 'added', 'd8cbc7e89cd7024e0b879c32', '15e7b882-71f0-4279-bee4-2e9f162dae84', '02f3c98b-ecef-4123-b4c1-5ddaf699f6d0', '9334bf83-7b03-47cd-bd25-d3dbf0329f67', '19a0000000001003', 1734756730721);
INSERT INTO moorings_release.moorings_document_changes OVERRIDING SYSTEM VALUE VALUES (2, NULL, 'added', '00a54e01f215aa9a737dbd5c', '15e7b882-71f0-4279-bee4-2e9f162dae84', '1434d6d2-6923-421b-a724-2618c9126ea1', 'd0b510b5-7dea-4d78-8420-19b7f2015093', '19a0000000001003', 1734756731692);
INSERT INTO moorings_release.moorings_document_changes OVERRIDING SYSTEM VALUE VALUES (3, NULL, 'added', 'f2bb93408b21636342e44d56', '15e7b882-71f0-4279-bee4-2e9f162dae84', '744cbcca-b8a3-406a-999a-ba1f4cad642e', '6abd5c41-93c5-46fa-b26d-2f578d42e197', '19a000000000400c', 1734756746719);
INSERT INTO moorings_release.moorings_document_changes OVERRIDING SYSTEM VALUE VALUES (4, NULL, 'added', '985496ba5943acc622a0f935', '15e7b882-71f0-4279-bee4-2e9f162dae84', '744cbcca-b8a3-406a-999a-ba1f4cad642e', '6abd5c41-93c5-46fa-b26d-2f578d42e197', '19a0000000003009', 1734756746719);
INSERT INTO moorings_release.moorings_document_changes OVERRIDING SYSTEM VALUE VALUES (5, NULL, 'added', 'ba6ca282367ec2fa532f184d', '15e7b882-71f0-4279-bee4-2e9f162dae84', '744cbcca-b8a3-406a-999a-ba1f4cad642e', '6abd5c41-93c5-46fa-b26d-2f578d42e197', '19a0000000002006', 1734756746719);
INSERT INTO moorings_release.moorings_document_changes OVERRIDING SYSTEM VALUE VALUES (6, NULL, 'added', '33a89553c5404dcbb12edee9', '15e7b882-71f0-4279-bee4-2e9f162dae84', '744cbcca-b8a3-406a-999a-ba1f4cad642e', '6abd5c41-93c5-46fa-b26d-2f578d42e197', '19a0000000001003', 1734756746719);
INSERT INTO moorings_release.moorings_document_changes OVERRIDING SYSTEM VALUE VALUES (7, NULL, 'deleted', 'ba6ca282367ec2fa532f184d', '15e7b882-71f0-4279-bee4-2e9f162dae84', '744cbcca-b8a3-406a-999a-ba1f4cad642e', '6abd5c41-93c5-46fa-b26d-2f578d42e197', '19a0000000002006', 1734756747606);
INSERT INTO moorings_release.moorings_document_words VALUES (1, '''a'' ''ana'' ''and'' ''bo'' ''com'' ''csv'' ''example'' ''figures'' ''gruße'' ''is'' ''on'' ''private'' ''what'' ''word''');
INSERT INTO moorings_release.moorings_document_words VALUES (2, '''a'' ''after'' ''ana'' ''and'' ''bo'' ''com'' ''csv'' ''disconnecting'' ''example'' ''figures'' ''gruße'' ''is'' ''kept'' ''on'' ''what'' ''word''');
INSERT INTO moorings_release.moorings_document_words VALUES (3, '''a'' ''ana'' ''and'' ''bo'' ''com'' ''csv'' ''doomed'' ''example'' ''figures'' ''gruße'' ''is'' ''on'' ''what'' ''word''');
INSERT INTO moorings_release.moorings_document_words VALUES (4, '''a'' ''ana'' ''and'' ''bo'' ''com'' ''csv'' ''example'' ''figures'' ''gruße'' ''is'' ''on'' ''starred'' ''what'' ''word''');
INSERT INTO moorings_release.moorings_document_words VALUES (6, '''a'' ''ana'' ''and'' ''bo'' ''com'' ''csv'' ''example'' ''figures'' ''gruße'' ''is'' ''kept'' ''on'' ''what'' ''word''');
INSERT INTO moorings_release.moorings_documents OVERRIDING SYSTEM VALUE VALUES (1, 'd8cbc7e89cd7024e0b879c32', '15e7b882-71f0-4279-bee4-2e9f162dae84', '02f3c98b-ecef-4123-b4c1-5ddaf699f6d0', '9334bf83-7b03-47cd-bd25-d3dbf0329f67', '19a0000000001003', 1734756729956, '["INBOX"]', 'ef011b96860cbd0154bedc9e8883e9ff14c65fe04c4002206cc44f6d43b8fadf', '{"threadId":"19a0000000001003","subject":"private","from":{"name":"Bo","address":"bo@example.com"},"to":[{"name":"","address":"ana@example.com"}],"snippet":"Grüße, and a word on what is private.","size":300,"attachmentCount":1,"problem":null}', '[{"filename":"figures.csv","mimeType":"text/csv","inline":false,"contentId":null,"size":15,"sha256":"ffd9c4daea9e58371e2c1cb01169c18f2f316647e81bcdb70582a6a57541f355"}]', '{"cc":[],"bcc":[],"replyTo":[],"messageId":null}', 'Grüße, and a word on what is private.');
INSERT INTO moorings_release.moorings_documents OVERRIDING SYSTEM VALUE VALUES (2, '00a54e01f215aa9a737dbd5c', '15e7b882-71f0-4279-bee4-2e9f162dae84', '1434d6d2-6923-421b-a724-2618c9126ea1', 'd0b510b5-7dea-4d78-8420-19b7f2015093', '19a0000000001003', 1734756729965, '["INBOX"]', '4764214c30c7b363c4d60316633ae0d1fada70611289f0d92fb96350300eda7a', '{"threadId":"19a0000000001003","subject":"kept after disconnecting","from":{"name":"Bo","address":"bo@example.com"},"to":[{"name":"","address":"ana@example.com"}],"snippet":"Grüße, and a word on what is kept after disconnecting.","size":351,"attachmentCount":1,"problem":null}', '[{"filename":"figures.csv","mimeType":"text/csv","inline":false,"contentId":null,"size":32,"sha256":"c9932d75ad9336c0c414c29a03429d9a22307239ee9c2bf2dca6cefc3e7df748"}]', '{"cc":[],"bcc":[],"replyTo":[],"messageId":null}', 'Grüße, and a word on what is kept after disconnecting.');
INSERT INTO moorings_release.moorings_documents OVERRIDING SYSTEM VALUE VALUES (3, 'f2bb93408b21636342e44d56', '15e7b882-71f0-4279-bee4-2e9f162dae84', '744cbcca-b8a3-406a-999a-ba1f4cad642e', '6abd5c41-93c5-46fa-b26d-2f578d42e197', '19a000000000400c', 1734756745764, '["INBOX"]', 'efc68ee9f7d16f87c508e0354c0e32ebd5d8d584273b12517cc34fe77d93feac', '{"threadId":"19a000000000400c","subject":"doomed","from":{"name":"Bo","address":"bo@example.com"},"to":[{"name":"","address":"ana@example.com"}],"snippet":"Grüße, and a word on what is doomed.","size":297,"attachmentCount":1,"problem":null}', '[{"filename":"figures.csv","mimeType":"text/csv","inline":false,"contentId":null,"size":14,"sha256":"664ceaf82114e2eef8e91e94fa982ed16d24350aaef0c8e7887bfa130e5698f9"}]', '{"cc":[],"bcc":[],"replyTo":[],"messageId":null}', 'Grüße, and a word on what is doomed.');
INSERT INTO moorings_release.moorings_documents OVERRIDING SYSTEM VALUE VALUES (4, '985496ba5943acc622a0f935', '15e7b882-71f0-4279-bee4-2e9f162dae84', '744cbcca-b8a3-406a-999a-ba1f4cad642e', '6abd5c41-93c5-46fa-b26d-2f578d42e197', '19a0000000003009', 1734756745757, '["INBOX"]', '1dd1a0bdecea0d6dacd9715ae5c91b26e8bc2e1ccd51a41008a7af921a8c7234', '{"threadId":"19a0000000003009","subject":"starred","from":{"name":"Bo","address":"bo@example.com"},"to":[{"name":"","address":"ana@example.com"}],"snippet":"Grüße, and a word on what is starred.","size":300,"attachmentCount":1,"problem":null}', '[{"filename":"figures.csv","mimeType":"text/csv","inline":false,"contentId":null,"size":15,"sha256":"dc2c5f64aedf01c7354229173d09fdd17efa774aaaea304f8552d9ba8202697c"}]', '{"cc":[],"bcc":[],"replyTo":[],"messageId":null}', 'Grüße, and a word on what is starred.');
INSERT INTO moorings_release.moorings_documents OVERRIDING SYSTEM VALUE VALUES (6, '33a89553c5404dcbb12edee9', '15e7b882-71f0-4279-bee4-2e9f162dae84', '744cbcca-b8a3-406a-999a-ba1f4cad642e', '6abd5c41-93c5-46fa-b26d-2f578d42e197', '19a0000000001003', 1734756745750, '["INBOX","Label_1"]', 'ecedc0b1986d70806bda706ffe3e18b08656ee982b9224f63ba416be2f8dbb35', '{"threadId":"19a0000000001003","subject":"kept","from":{"name":"Bo","address":"bo@example.com"},"to":[{"name":"","address":"ana@example.com"}],"snippet":"Grüße, and a word on what is kept.","size":291,"attachmentCount":1,"problem":null}', '[{"filename":"figures.csv","mimeType":"text/csv","inline":false,"contentId":null,"size":12,"sha256":"ce29c76d8568abc621ca94cb246dec14a6429f0b50c573ac1a4ae0ae9fe87bcf"}]', '{"cc":[],"bcc":[],"replyTo":[],"messageId":null}', 'Grüße, and a word on what is kept.');
INSERT INTO moorings_release.moorings_drive_grants VALUES ('24952335-9cae-4ae5-85bd-c7bf87472b44', 'fd1ec6b5-a179-4541-9cce-f5bf28f7618f', 'read');
INSERT INTO moorings_release.moorings_drives VALUES ('2fbed8ee-2d74-4267-bb4a-3feec6033629', '71e4cbee-3bc5-4727-a8be-b2dfd18b574d', '9f5580f5-1a5a-4027-ba41-1b63fd05966a', 'personal', 'personal', '1312395e-fe52-4c65-b7c1-548b5010ef1b', NULL, 0, 0, 0, 1734756717158, 1734756717158);
INSERT INTO moorings_release.moorings_drives VALUES ('9142da28-5f56-402e-a1d6-4f9cb9a251e3', 'cf57692a-e4ce-4abd-b13e-466bfe72c129', '26d7fb73-ac9c-4645-98ab-18db00ce3589', 'personal', 'personal', 'ca9b739b-62fb-49a7-b942-b2e1e230b071', NULL, 0, 0, 0, 1734756718350, 1734756718350);
INSERT INTO moorings_release.moorings_drives VALUES ('0dbac798-9557-4030-9f3d-24d7acc88628', '15e7b882-71f0-4279-bee4-2e9f162dae84', '7ca7b233-a039-4839-ad56-98ade6088f22', 'personal', 'personal', 'c1be3d44-5549-48ef-bfaa-0cb1933ae989', 1000000000, 6, 1, 0, 1734756717173, 1734756727382);
INSERT INTO moorings_release.moorings_drives VALUES ('7f2d2a70-c4f0-499e-8fd7-686169743aea', '15e7b882-71f0-4279-bee4-2e9f162dae84', 'fd1ec6b5-a179-4541-9cce-f5bf28f7618f', 'personal', 'personal', '64201e74-a1fb-4a69-af82-b09e67c43524', 1000000000, 0, 0, 0, 1734756718361, 1734756727382);
INSERT INTO moorings_release.moorings_drives VALUES ('24952335-9cae-4ae5-85bd-c7bf87472b44', '15e7b882-71f0-4279-bee4-2e9f162dae84', NULL, 'Team', 'team', 'f9a15270-6bc2-460b-82fc-ba673cd2804d', 1000000000, 153, 21, 0, 1734756719072, 1734756745660);
INSERT INTO moorings_release.moorings_iam_account VALUES ('6abd5c41-93c5-46fa-b26d-2f578d42e197', '95076c40-e535-4bce-889a-6936f4c458a3', 'google', '191550229378573925757', 'ana@acme.example', 'Ana', 'business', '["mail","files"]', '["https://www.googleapis.com/auth/drive","https://www.googleapis.com/auth/gmail.readonly","email","profile","openid"]', '976fbd4c-655a-4439-8bdb-e21c3ac432b2', '14e2a0d4-a2d4-431c-9dac-53ec56ecc016', 'v1:kb7bb1182:afloCGTq-N2rqpwVYeVJqsh2vA95FPHPL6fwXNsXipBSA1HeGHi8Waofxxzf2H6oR7_Sv6bXVwlh6c_sDDM4sEoOVCXtan9X1w', 'v1:kb7bb1182:_8NTk3xHJHe344RcOEg46cdjMIC_gPEDxKRfZaQ_lML6GE2XMuNFSj4-Abi1jUFRZZLC9hLnz1riG4xVi-p-F_6ihbYOlVti', 1734760320331, 1734756721338, 1734756721338);
INSERT INTO moorings_release.moorings_iam_account VALUES ('9334bf83-7b03-47cd-bd25-d3dbf0329f67', '95076c40-e535-4bce-889a-6936f4c458a3', 'google', '130035480475241184696', 'ana@gmail.example', 'Ana', 'personal', '["mail","files"]', '["https://www.googleapis.com/auth/drive","https://www.googleapis.com/auth/gmail.readonly","email","profile","openid"]', 'd1f45f04-d7e8-42ca-beb7-770311eb43ae', '58f9bff1-4566-4775-83b0-50e2154b5cae', 'v1:kb7bb1182:TWPSe6T0GS8LptAzByv0bDs6NQSQJ4tziOFY9LD1Os7VepdTXJlglrQlJnKOBvcNTtRGjLpLQvx6AFzOCMPDXoxOGdKE8ptwlQ', 'v1:kb7bb1182:QNHW2_oIyeaWTC94ck4ZIZEESJvm97RMwL2DNGghOeNuwjceUrYCoGqyXBdbTk68HUkHRlgonyp1CIudYqtsotw3fqBJxkp_', 1734760321253, 1734756722261, 1734756722261);
INSERT INTO moorings_release.moorings_iam_account VALUES ('d0b510b5-7dea-4d78-8420-19b7f2015093', '95076c40-e535-4bce-889a-6936f4c458a3', 'google', '144140278527429458877', 'ana@former.example', 'Ana', 'personal', '["mail","files"]', '["https://www.googleapis.com/auth/drive","https://www.googleapis.com/auth/gmail.readonly","email","profile","openid"]', '782ee8e6-07e1-4c7a-b427-309085f94073', '1d2d4ac9-662d-42f0-b988-af3e22bcd065', 'v1:kb7bb1182:xSCyVNT1wF6KObqNwgQW6MRW0uy_cpwy2ouZ-XSgZQ2U_A6vpXWTxJk2ZqMb4FI8drewCftbSqgFEExjPbZzcbjzi4FIag-qDg', 'v1:kb7bb1182:VWjYOkWQ7C_WYNWYb3AUHfyD5gA3ZhCVZz5obwey3HZGYZjGIM4UKfxrWPMCtkxiVrVbM6RbK6YwTbrE41_cPAR7NI7UZ3-J', 1734760322114, 1734756723118, 1734756723118);
INSERT INTO moorings_release.moorings_iam_account VALUES ('ae0ce480-67d2-4bfa-b600-e8791f525d4c', '95076c40-e535-4bce-889a-6936f4c458a3', 'microsoft', '00000000-0000-0000-3645-ea77874d76ae.9188040d-6c67-4c5b-b112-36a304b66dad', 'ana@outlook.example', 'Ana', 'personal', '["files","shared-files"]', '["openid","profile","email","User.Read","Files.ReadWrite","Files.ReadWrite.All","Sites.Read.All"]', '1f4f6a76-f1b0-4ec2-a351-1f3024108c2a', 'c36436eb-ef5b-4aa7-a6f0-5c36cc32f2df', 'v1:kb7bb1182:VJr4wtD3OwEl_6esWKN4ku4dn38pfzdJshaDRQjkogNJj3GkZooDd38bWrM66LX1RXzxiHs5O1_5tvQBeClJjh4potOden4', 'v1:kb7bb1182:fLMEoiQ2mK0W8QydcbDSeilzh4pjRyDs5dpG_9xpga3UOmKf7l7eqyEHFnoyeeohWfSWPB3ddBf02Ek0Xd-eeay1yuDkXPOI6A', 1734760322641, 1734756723641, 1734756723641);
INSERT INTO moorings_release.moorings_iam_account VALUES ('f67de29d-4b59-4cd1-bf90-9c81770588b3', '95076c40-e535-4bce-889a-6936f4c458a3', 'microsoft', 'cf14f354-e3f2-f15e-bab7-aa2293ace975.58646273-e96c-4587-4e87-c6975d236d3c', 'ana@contoso.example', 'Ana', 'business', '["files","shared-files"]', '["openid","profile","email","User.Read","Files.ReadWrite","Files.ReadWrite.All","Sites.Read.All"]', 'a1227f4e-eee4-4fed-9cc9-fd2413757071', '99b2bb38-b268-4549-bf8f-55211e800a25', 'v1:kb7bb1182:uxDngjBUYixAQoh1z7yKx8FRwhlVJovDJe9Tg6DdHTp8_9fzc2rIamPWAHnbngXXn_0OpGsW7aIHnb-2IUsXhtEU0V8T0Jg', 'v1:kb7bb1182:azmTO1xunfyvufxlQkLzR2pks-i1KiY4VlsSLE_jZ-Ne5UWLg5e9p3mSJZbk66gK_C6hQuWd-i1zw4T5oNnDi7Un6-wliae8aw', 1734760323226, 1734756724226, 1734756724226);
INSERT INTO moorings_release.moorings_iam_account_ids VALUES ('95076c40-e535-4bce-889a-6936f4c458a3', 'google', '191550229378573925757', '6abd5c41-93c5-46fa-b26d-2f578d42e197');
INSERT INTO moorings_release.moorings_iam_account_ids VALUES ('95076c40-e535-4bce-889a-6936f4c458a3', 'google', '130035480475241184696', '9334bf83-7b03-47cd-bd25-d3dbf0329f67');
INSERT INTO moorings_release.moorings_iam_account_ids VALUES ('95076c40-e535-4bce-889a-6936f4c458a3', 'google', '144140278527429458877', 'd0b510b5-7dea-4d78-8420-19b7f2015093');
INSERT INTO moorings_release.moorings_iam_account_ids VALUES ('95076c40-e535-4bce-889a-6936f4c458a3', 'microsoft', '00000000-0000-0000-3645-ea77874d76ae.9188040d-6c67-4c5b-b112-36a304b66dad', 'ae0ce480-67d2-4bfa-b600-e8791f525d4c');
INSERT INTO moorings_release.moorings_iam_account_ids VALUES ('95076c40-e535-4bce-889a-6936f4c458a3', 'microsoft', 'cf14f354-e3f2-f15e-bab7-aa2293ace975.58646273-e96c-4587-4e87-c6975d236d3c', 'f67de29d-4b59-4cd1-bf90-9c81770588b3');
INSERT INTO moorings_release.moorings_leases VALUES ('mailbox:1434d6d2-6923-421b-a724-2618c9126ea1', 1, 'host boot pid:[4026531836]', 16311, 0);
INSERT INTO moorings_release.moorings_leases VALUES ('mailbox:744cbcca-b8a3-406a-999a-ba1f4cad642e', 5, 'host boot pid:[4026531836]', 16542, 0);
INSERT INTO moorings_release.moorings_leases VALUES ('mailbox:02f3c98b-ecef-4123-b4c1-5ddaf699f6d0', 4, 'host boot pid:[4026531836]', 16371, 0);
INSERT INTO moorings_release.moorings_leases VALUES ('sync:b5621cb6-bf59-4bd5-8969-8a74c511d624', 1, 'host boot pid:[4026531836]', 16414, 0);
INSERT INTO moorings_release.moorings_leases VALUES ('sync:3bae84d3-1cf1-4ff0-8b0b-b51487cad9a7', 3, 'host boot pid:[4026531836]', 16485, 0);
INSERT INTO moorings_release.moorings_leases VALUES ('sync:68a9edf6-2740-44de-8370-074267efc661', 4, 'host boot pid:[4026531836]', 16485, 0);
INSERT INTO moorings_release.moorings_local_pairs VALUES ('3bae84d3-1cf1-4ff0-8b0b-b51487cad9a7', 'abc61cc5-a32f-4c0c-9fe7-4c7e5e0ea2ad', 'personal:ana@outlook.example', '15e7b882-71f0-4279-bee4-2e9f162dae84', 'ae0ce480-67d2-4bfa-b600-e8791f525d4c', '01ea822bfc4db69a', NULL);
INSERT INTO moorings_release.moorings_local_pairs VALUES ('1515f1ca-8720-48bd-83cf-cef6d4405dcf', 'abc61cc5-a32f-4c0c-9fe7-4c7e5e0ea2ad', 'gdrive:ana@gmail.example', '15e7b882-71f0-4279-bee4-2e9f162dae84', '9334bf83-7b03-47cd-bd25-d3dbf0329f67', '0A_n8QNNSmPd6RknPVA', '/tmp/moorings-release/state');
INSERT INTO moorings_release.moorings_mail_queue VALUES ('744cbcca-b8a3-406a-999a-ba1f4cad642e', '19a000000000500f', 5, -1734756747588);
INSERT INTO moorings_release.moorings_mailboxes VALUES ('744cbcca-b8a3-406a-999a-ba1f4cad642e', '15e7b882-71f0-4279-bee4-2e9f162dae84', '6abd5c41-93c5-46fa-b26d-2f578d42e197', '{"cursor":"1021","filter":{"since":null,"labelIds":[]},"listings":[],"labelNames":{"INBOX":"INBOX","SENT":"SENT","DRAFT":"DRAFT","SPAM":"SPAM","TRASH":"TRASH","UNREAD":"UNREAD","STARRED":"STARRED","IMPORTANT":"IMPORTANT","CHAT":"CHAT","CATEGORY_PERSONAL":"CATEGORY_PERSONAL","CATEGORY_SOCIAL":"CATEGORY_SOCIAL","CATEGORY_PROMOTIONS":"CATEGORY_PROMOTIONS","CATEGORY_UPDATES":"CATEGORY_UPDATES","CATEGORY_FORUMS":"CATEGORY_FORUMS","Label_1":"Clients"}}', 1734756746745, 'Gmail did not hand over 1 message (HTTP 500: A fault was planted in the simulator.) for ana@acme.example. The next pull tries again.');
INSERT INTO moorings_release.moorings_mailboxes VALUES ('1434d6d2-6923-421b-a724-2618c9126ea1', '15e7b882-71f0-4279-bee4-2e9f162dae84', 'd0b510b5-7dea-4d78-8420-19b7f2015093', '{"cursor":"1002","filter":{"since":null,"labelIds":[]},"listings":[],"labelNames":{"INBOX":"INBOX","SENT":"SENT","DRAFT":"DRAFT","SPAM":"SPAM","TRASH":"TRASH","UNREAD":"UNREAD","STARRED":"STARRED","IMPORTANT":"IMPORTANT","CHAT":"CHAT","CATEGORY_PERSONAL":"CATEGORY_PERSONAL","CATEGORY_SOCIAL":"CATEGORY_SOCIAL","CATEGORY_PROMOTIONS":"CATEGORY_PROMOTIONS","CATEGORY_UPDATES":"CATEGORY_UPDATES","CATEGORY_FORUMS":"CATEGORY_FORUMS"}}', 1734756731711, NULL);
INSERT INTO moorings_release.moorings_mailboxes VALUES ('02f3c98b-ecef-4123-b4c1-5ddaf699f6d0', '15e7b882-71f0-4279-bee4-2e9f162dae84', '9334bf83-7b03-47cd-bd25-d3dbf0329f67', '{"cursor":"1006","filter":{"since":null,"labelIds":["INBOX"]},"listings":[],"labelNames":{"INBOX":"INBOX","SENT":"SENT","DRAFT":"DRAFT","SPAM":"SPAM","TRASH":"TRASH","UNREAD":"UNREAD","STARRED":"STARRED","IMPORTANT":"IMPORTANT","CHAT":"CHAT","CATEGORY_PERSONAL":"CATEGORY_PERSONAL","CATEGORY_SOCIAL":"CATEGORY_SOCIAL","CATEGORY_PROMOTIONS":"CATEGORY_PROMOTIONS","CATEGORY_UPDATES":"CATEGORY_UPDATES","CATEGORY_FORUMS":"CATEGORY_FORUMS"}}', 1734756737098, NULL);
INSERT INTO moorings_release.moorings_members VALUES ('9f5580f5-1a5a-4027-ba41-1b63fd05966a', '71e4cbee-3bc5-4727-a8be-b2dfd18b574d', '95076c40-e535-4bce-889a-6936f4c458a3', 'owner', 'active', 1734756717150, 1734756717150);
INSERT INTO moorings_release.moorings_members VALUES ('7ca7b233-a039-4839-ad56-98ade6088f22', '15e7b882-71f0-4279-bee4-2e9f162dae84', '95076c40-e535-4bce-889a-6936f4c458a3', 'owner', 'active', 1734756717168, 1734756717168);
INSERT INTO moorings_release.moorings_members VALUES ('26d7fb73-ac9c-4645-98ab-18db00ce3589', 'cf57692a-e4ce-4abd-b13e-466bfe72c129', '4ce15247-4938-4f1e-8ae2-e41ac0434cda', 'owner', 'active', 1734756718344, 1734756718344);
INSERT INTO moorings_release.moorings_members VALUES ('fd1ec6b5-a179-4541-9cce-f5bf28f7618f', '15e7b882-71f0-4279-bee4-2e9f162dae84', '4ce15247-4938-4f1e-8ae2-e41ac0434cda', 'member', 'active', 1734756718353, 1734756718353);
INSERT INTO moorings_release.moorings_migrations VALUES ('leases', 1, 1734756716781);
INSERT INTO moorings_release.moorings_migrations VALUES ('iam', 1, 1734756716811);
INSERT INTO moorings_release.moorings_migrations VALUES ('audit', 1, 1734756716860);
INSERT INTO moorings_release.moorings_migrations VALUES ('connections', 1, 1734756716895);
INSERT INTO moorings_release.moorings_migrations VALUES ('api-keys', 1, 1734756716926);
INSERT INTO moorings_release.moorings_migrations VALUES ('blobs', 1, 1734756716942);
INSERT INTO moorings_release.moorings_migrations VALUES ('documents', 1, 1734756716972);
INSERT INTO moorings_release.moorings_migrations VALUES ('storage', 1, 1734756717027);
INSERT INTO moorings_release.moorings_migrations VALUES ('sync', 1, 1734756717088);
INSERT INTO moorings_release.moorings_migrations VALUES ('pairs', 1, 1734756717115);
INSERT INTO moorings_release.moorings_migrations VALUES ('worker', 1, 1734756735331);
INSERT INTO moorings_release.moorings_node_shares VALUES ('share_f892a11199ba02131cb7b095', '15e7b882-71f0-4279-bee4-2e9f162dae84', '0dbac798-9557-4030-9f3d-24d7acc88628', '7ca7b233-a039-4839-ad56-98ade6088f22', 'notes.txt', 'write', NULL, 1734756727854, NULL, NULL);
INSERT INTO moorings_release.moorings_node_shares VALUES ('share_619ee079eef3b343805f7b42', '15e7b882-71f0-4279-bee4-2e9f162dae84', '24952335-9cae-4ae5-85bd-c7bf87472b44', '7ca7b233-a039-4839-ad56-98ade6088f22', 'Reports', 'read', 'e6021131f306447b3c2fb9dd2601ce200a9d711abaf53c11fae1dc56081cea07', 1734756728305, NULL, NULL);
INSERT INTO moorings_release.moorings_node_shares VALUES ('share_009e6a5fee1c23e23bf94dc8', '15e7b882-71f0-4279-bee4-2e9f162dae84', '24952335-9cae-4ae5-85bd-c7bf87472b44', '7ca7b233-a039-4839-ad56-98ade6088f22', 'Reports', 'read', 'f922bef519ebffdc9316891d198f81095bb92e9b0811f5f6e9e2266ef20fa417', 1734756728808, 1735361528796, NULL);
INSERT INTO moorings_release.moorings_node_shares VALUES ('share_5ca8eb03fa84cdfa8749df75', '15e7b882-71f0-4279-bee4-2e9f162dae84', '24952335-9cae-4ae5-85bd-c7bf87472b44', '7ca7b233-a039-4839-ad56-98ade6088f22', 'Reports', 'read', '974c5e8df31d8d46a08adee455313eb672eb25083f2f0fb6bedbee3b9e2cdca6', 1734756729384, NULL, 1734756729893);
INSERT INTO moorings_release.moorings_organizations VALUES ('71e4cbee-3bc5-4727-a8be-b2dfd18b574d', 'personal', '95076c40-e535-4bce-889a-6936f4c458a3', 1734756717148);
INSERT INTO moorings_release.moorings_organizations VALUES ('15e7b882-71f0-4279-bee4-2e9f162dae84', 'acme', NULL, 1734756717167);
INSERT INTO moorings_release.moorings_organizations VALUES ('cf57692a-e4ce-4abd-b13e-466bfe72c129', 'personal', '4ce15247-4938-4f1e-8ae2-e41ac0434cda', 1734756718343);
INSERT INTO moorings_release.moorings_runs OVERRIDING SYSTEM VALUE VALUES (1, '15e7b882-71f0-4279-bee4-2e9f162dae84', '8b6fd638-e351-4940-8884-8764fb4ec632', 'drives', 1734756735588, 1734756737496, 8, NULL, 'host:16371');
INSERT INTO moorings_release.moorings_share_nodes VALUES ('share_f892a11199ba02131cb7b095', '850c2eeb-a6c6-4551-a48f-4fdc215f7b40', 'file');
INSERT INTO moorings_release.moorings_share_nodes VALUES ('share_619ee079eef3b343805f7b42', 'a69aaf4b-5065-451b-9d70-10907066e232', 'folder');
INSERT INTO moorings_release.moorings_share_nodes VALUES ('share_009e6a5fee1c23e23bf94dc8', 'a69aaf4b-5065-451b-9d70-10907066e232', 'folder');
INSERT INTO moorings_release.moorings_share_nodes VALUES ('share_5ca8eb03fa84cdfa8749df75', 'a69aaf4b-5065-451b-9d70-10907066e232', 'folder');
INSERT INTO moorings_release.moorings_share_permissions VALUES ('share_f892a11199ba02131cb7b095', 'fd1ec6b5-a179-4541-9cce-f5bf28f7618f');
INSERT INTO moorings_release.moorings_share_permissions VALUES ('share_619ee079eef3b343805f7b42', NULL);
INSERT INTO moorings_release.moorings_share_permissions VALUES ('share_009e6a5fee1c23e23bf94dc8', NULL);
INSERT INTO moorings_release.moorings_share_permissions VALUES ('share_5ca8eb03fa84cdfa8749df75', NULL);
INSERT INTO moorings_release.moorings_storage_pairs VALUES ('68a9edf6-2740-44de-8370-074267efc661', '15e7b882-71f0-4279-bee4-2e9f162dae84', 'f67de29d-4b59-4cd1-bf90-9c81770588b3', 'business:ana@contoso.example', 'b!ZdzJ08VJwJ4Rtu2tCY_xm2GBrSmLhQq_cRgMcIKCzG5l3MnTxUnAnhG27a0Jj_Gb', 'ana@contoso.example', NULL, 1, '24952335-9cae-4ae5-85bd-c7bf87472b44', 'c4839b68-320f-470b-89bc-e934ca72ad23', 'Team', '/Contoso', '{}');
INSERT INTO moorings_release.moorings_storage_policies VALUES ('15e7b882-71f0-4279-bee4-2e9f162dae84', 1, 1000000000);
INSERT INTO moorings_release.moorings_sync_baseline VALUES ('68a9edf6-2740-44de-8370-074267efc661', '0165DCC9D3C549C09E11B6EDAD00000102', 'c1LuMJzc00000', '', 'folder', 'ed4fde6b-b993-4e9d-b67b-6b3d3c54f954', '', 'docs', '', 'docs', '', '', 0);
INSERT INTO moorings_release.moorings_sync_baseline VALUES ('68a9edf6-2740-44de-8370-074267efc661', '0165DCC9D3C549C09E11B6EDAD00000110', 'c1LuMJzc00001', '', 'file', '5d7cb8b7-3e39-43d9-8d00-d6ab49b56135', '', 'deleted-there.txt', '', 'deleted-there.txt', '0052f463450a64511baad1c8ca0b028d8b3478b07de6ea3cc56c1099a19319e3', '13:ZCgDG8pAhzKQoQV0TUMZ5FAGAAA=', 1734756734000);
INSERT INTO moorings_release.moorings_sync_baseline VALUES ('68a9edf6-2740-44de-8370-074267efc661', '0165DCC9D3C549C09E11B6EDAD00000107', 'c1LuMJzc00002', '', 'file', '193e8e3f-5fac-4e50-9eb6-3f994f50fc27', '', 'edited-here.txt', '', 'edited-here.txt', '91e61e5d1c03b86f4fd44aeb3b72c3ff9b835a54e6cee1e4eed1e2f7e0fa8cec', '11:ZSBDGuhQBjK0AA1lm0MZAAAAAAA=', 1734756734000);
INSERT INTO moorings_release.moorings_sync_baseline VALUES ('68a9edf6-2740-44de-8370-074267efc661', '0165DCC9D3C549C09E11B6EDAD00000109', 'c1LuMJzc00003', '', 'file', '583e0953-3157-4146-95bc-95acc37e0307', '', 'deleted-here.txt', '', 'deleted-here.txt', 'c7bc52cdd5a83350dba7765d7b3283db30e61094ed04fa680ef08f7ccff211ec', '12:ZCgDG8pAhzKQoQVoJIMcygAAAAA=', 1734756734000);
INSERT INTO moorings_release.moorings_sync_baseline VALUES ('68a9edf6-2740-44de-8370-074267efc661', '0165DCC9D3C549C09E11B6EDAD00000108', 'c1LuMJzc00004', '', 'file', '24d690b6-3785-4a4e-8a50-1b0e3563b298', '', 'edited-there.txt', '', 'edited-there.txt', '330c91036679ede7257120cbd7d84f238a0f8f7d9924b3f29d92d4c33df09a66', '12:ZSBDGuhQBjK0gA5oJIMcygAAAAA=', 1734756734000);
INSERT INTO moorings_release.moorings_sync_baseline VALUES ('68a9edf6-2740-44de-8370-074267efc661', '0165DCC9D3C549C09E11B6EDAD00000104', 'c1LuMJzc00007', '', 'file', '4b6f1ff9-579e-478e-9663-7224f37b7cd8', 'c1LuMJzc00000', 'moved-here.txt', '0165DCC9D3C549C09E11B6EDAD00000102', 'moved-here.txt', 'a65a98afe995ae6292076f82837ee2349523d0015e421f31cd55e1e04742a0d4', '15:ZXjDGObwgja8wQ5lL0ML0FAGOZQ=', 1734756734000);
INSERT INTO moorings_release.moorings_sync_baseline VALUES ('68a9edf6-2740-44de-8370-074267efc661', '0165DCC9D3C549C09E11B6EDAD00000103', 'c1LuMJzc00008', '', 'file', 'b7b26862-7c1a-41f7-b03b-17f2f71a34b0', 'c1LuMJzc00000', 'kept.txt', '0165DCC9D3C549C09E11B6EDAD00000102', 'kept.txt', '4aa0dcc4c0aebd4a8f62377d69d1bf57ecb864a032fd25d401eca7efe078c139', '9:ZHjDGObwgjWUAQ50CQAAAAAAAAA=', 1734756734000);
INSERT INTO moorings_release.moorings_sync_baseline VALUES ('3bae84d3-1cf1-4ff0-8b0b-b51487cad9a7', '01EA822BFC4DB69A!103', 'yHjaT5Ql00009', '', 'folder', '2426669:1797828739248.102', '', 'docs', '', 'docs', '', '', 0);
INSERT INTO moorings_release.moorings_sync_baseline VALUES ('3bae84d3-1cf1-4ff0-8b0b-b51487cad9a7', '01EA822BFC4DB69A!102', 'yHjaT5Ql0000a', '', 'shortcut', '2426670:1797828739248.102', '', 'Photos', '', 'Photos', '', '', 0);
INSERT INTO moorings_release.moorings_sync_baseline VALUES ('3bae84d3-1cf1-4ff0-8b0b-b51487cad9a7', '01EA822BFC4DB69A!110', 'yHjaT5Ql0000c', '', 'file', '2426681:1797828739264.102', '', 'deleted-here.txt', '', 'deleted-here.txt', 'c7bc52cdd5a83350dba7765d7b3283db30e61094ed04fa680ef08f7ccff211ec', '12:ZCgDG8pAhzKQoQVoJIMcygAAAAA=', 1734756734000);
INSERT INTO moorings_release.moorings_sync_baseline VALUES ('3bae84d3-1cf1-4ff0-8b0b-b51487cad9a7', '01EA822BFC4DB69A!109', 'yHjaT5Ql0000d', '', 'file', '2426684:1797828739276.102', '', 'edited-there.txt', '', 'edited-there.txt', '330c91036679ede7257120cbd7d84f238a0f8f7d9924b3f29d92d4c33df09a66', '12:ZSBDGuhQBjK0gA5oJIMcygAAAAA=', 1734756734000);
INSERT INTO moorings_release.moorings_sync_baseline VALUES ('3bae84d3-1cf1-4ff0-8b0b-b51487cad9a7', '01EA822BFC4DB69A!108', 'yHjaT5Ql0000e', '', 'file', '2426683:1797828739272.102', '', 'edited-here.txt', '', 'edited-here.txt', '91e61e5d1c03b86f4fd44aeb3b72c3ff9b835a54e6cee1e4eed1e2f7e0fa8cec', '11:ZSBDGuhQBjK0AA1lm0MZAAAAAAA=', 1734756734000);
INSERT INTO moorings_release.moorings_sync_baseline VALUES ('3bae84d3-1cf1-4ff0-8b0b-b51487cad9a7', '01EA822BFC4DB69A!111', 'yHjaT5Ql0000f', '', 'file', '2426682:1797828739268.2983', '', 'deleted-there.txt', '', 'deleted-there.txt', '0052f463450a64511baad1c8ca0b028d8b3478b07de6ea3cc56c1099a19319e3', '13:ZCgDG8pAhzKQoQV0TUMZ5FAGAAA=', 1734756734000);
INSERT INTO moorings_release.moorings_sync_baseline VALUES ('3bae84d3-1cf1-4ff0-8b0b-b51487cad9a7', '01EA822BFC4DB69A!10201064FA16E0EA870!103', 'yHjaT5Ql0000g', '01EA822BFC4DB69A!102', 'file', '2426686:1797828739284.6055', 'yHjaT5Ql0000a', 'cat.txt', '01EA822BFC4DB69A!102', 'cat.txt', '22706ea60ab3de440b5a56d78699447a645b9486db76bc0591b2285f507a8c6c', '17:wyZ3GtLgBjKAIAwgiQMa3iAHOow=', 1734756732000);
INSERT INTO moorings_release.moorings_sync_baseline VALUES ('3bae84d3-1cf1-4ff0-8b0b-b51487cad9a7', '01EA822BFC4DB69A!105', 'yHjaT5Ql0000i', '', 'file', '2426688:1797828739290.0261', 'yHjaT5Ql00009', 'moved-here.txt', '01EA822BFC4DB69A!103', 'moved-here.txt', 'a65a98afe995ae6292076f82837ee2349523d0015e421f31cd55e1e04742a0d4', '15:ZXjDGObwgja8wQ5lL0ML0FAGOZQ=', 1734756734000);
INSERT INTO moorings_release.moorings_sync_baseline VALUES ('3bae84d3-1cf1-4ff0-8b0b-b51487cad9a7', '01EA822BFC4DB69A!104', 'yHjaT5Ql0000j', '', 'file', '2426687:1797828739284.6055', 'yHjaT5Ql00009', 'kept.txt', '01EA822BFC4DB69A!103', 'kept.txt', '4aa0dcc4c0aebd4a8f62377d69d1bf57ecb864a032fd25d401eca7efe078c139', '9:ZHjDGObwgjWUAQ50CQAAAAAAAAA=', 1734756734000);
INSERT INTO moorings_release.moorings_sync_baseline VALUES ('3bae84d3-1cf1-4ff0-8b0b-b51487cad9a7', '01EA822BFC4DB69A!107', 'tguBpWH900001', '', 'file', '2424967:1797828741168.1018', '', 'conflict.txt', '', 'conflict.txt', 'ef2c3e3f6f4ef904b1b647e0d9d189d87e2f06efa7fd50c8472e6ca3500d463f', '13:dEBDGdIgBxDYoQxylUMa3uAGAAA=', 1734756739000);
INSERT INTO moorings_release.moorings_sync_baseline VALUES ('68a9edf6-2740-44de-8370-074267efc661', '0165DCC9D3C549C09E11B6EDAD00000106', 'tguBpWH900002', '', 'file', '5b9797d7-e1e5-4190-ab0e-99e57822673d', '', 'conflict.txt', '', 'conflict.txt', 'ef2c3e3f6f4ef904b1b647e0d9d189d87e2f06efa7fd50c8472e6ca3500d463f', '13:dEBDGdIgBxDYoQxylUMa3uAGAAA=', 1734756739000);
INSERT INTO moorings_release.moorings_sync_conflicts VALUES ('3bae84d3-1cf1-4ff0-8b0b-b51487cad9a7', 'yHjaT5Ql0000b', 'conflict.txt', 'conflict (conflict 2024-12-21 0452).txt', 1734756741116);
INSERT INTO moorings_release.moorings_sync_conflicts VALUES ('68a9edf6-2740-44de-8370-074267efc661', 'c1LuMJzc00005', 'conflict.txt', 'conflict (conflict 2024-12-21 0452).txt', 1734756741156);
INSERT INTO moorings_release.moorings_sync_dirty VALUES ('3bae84d3-1cf1-4ff0-8b0b-b51487cad9a7', 'yHjaT5Ql0000b', 'local');
INSERT INTO moorings_release.moorings_sync_dirty VALUES ('68a9edf6-2740-44de-8370-074267efc661', 'c1LuMJzc00005', 'local');
INSERT INTO moorings_release.moorings_sync_dirty VALUES ('3bae84d3-1cf1-4ff0-8b0b-b51487cad9a7', '01EA822BFC4DB69A!109', 'remote');
INSERT INTO moorings_release.moorings_sync_dirty VALUES ('68a9edf6-2740-44de-8370-074267efc661', '0165DCC9D3C549C09E11B6EDAD00000108', 'remote');
INSERT INTO moorings_release.moorings_sync_dirty VALUES ('3bae84d3-1cf1-4ff0-8b0b-b51487cad9a7', '6vbRQjH-00001', 'local');
INSERT INTO moorings_release.moorings_sync_dirty VALUES ('3bae84d3-1cf1-4ff0-8b0b-b51487cad9a7', 'yHjaT5Ql0000c', 'local');
INSERT INTO moorings_release.moorings_sync_dirty VALUES ('3bae84d3-1cf1-4ff0-8b0b-b51487cad9a7', 'yHjaT5Ql0000d', 'local');
INSERT INTO moorings_release.moorings_sync_dirty VALUES ('3bae84d3-1cf1-4ff0-8b0b-b51487cad9a7', '01EA822BFC4DB69A!110', 'remote');
INSERT INTO moorings_release.moorings_sync_dirty VALUES ('68a9edf6-2740-44de-8370-074267efc661', '6vbRQjH-00002', 'local');
INSERT INTO moorings_release.moorings_sync_dirty VALUES ('68a9edf6-2740-44de-8370-074267efc661', 'c1LuMJzc00003', 'local');
INSERT INTO moorings_release.moorings_sync_dirty VALUES ('68a9edf6-2740-44de-8370-074267efc661', 'c1LuMJzc00004', 'local');
INSERT INTO moorings_release.moorings_sync_dirty VALUES ('68a9edf6-2740-44de-8370-074267efc661', '0165DCC9D3C549C09E11B6EDAD00000109', 'remote');
INSERT INTO moorings_release.moorings_sync_remote VALUES ('68a9edf6-2740-44de-8370-074267efc661', '0165DCC9D3C549C09E11B6EDAD00000102', '', '', 'docs', 'docs', 'folder', '"{65DCC9D3-C549-C09E-11B6-000000000001},1"', 0, 0, '', 'exact', '', '', '', 0, 0, 0);
INSERT INTO moorings_release.moorings_sync_remote VALUES ('68a9edf6-2740-44de-8370-074267efc661', '0165DCC9D3C549C09E11B6EDAD00000103', '', '0165DCC9D3C549C09E11B6EDAD00000102', 'kept.txt', 'kept.txt', 'file', '"{65DCC9D3-C549-C09E-11B6-000000000002},1"', 9, 1734756734000, 'ZHjDGObwgjWUAQ50CQAAAAAAAAA=', 'exact', '', '', '', 0, 0, 0);
INSERT INTO moorings_release.moorings_sync_remote VALUES ('68a9edf6-2740-44de-8370-074267efc661', '0165DCC9D3C549C09E11B6EDAD00000104', '', '0165DCC9D3C549C09E11B6EDAD00000102', 'moved-here.txt', 'moved-here.txt', 'file', '"{65DCC9D3-C549-C09E-11B6-000000000003},1"', 15, 1734756734000, 'ZXjDGObwgja8wQ5lL0ML0FAGOZQ=', 'exact', '', '', '', 0, 0, 0);
INSERT INTO moorings_release.moorings_sync_remote VALUES ('68a9edf6-2740-44de-8370-074267efc661', '0165DCC9D3C549C09E11B6EDAD00000107', '', '', 'edited-here.txt', 'edited-here.txt', 'file', '"{65DCC9D3-C549-C09E-11B6-000000000006},1"', 11, 1734756734000, 'ZSBDGuhQBjK0AA1lm0MZAAAAAAA=', 'exact', '', '', '', 0, 0, 0);
INSERT INTO moorings_release.moorings_sync_remote VALUES ('68a9edf6-2740-44de-8370-074267efc661', '0165DCC9D3C549C09E11B6EDAD00000109', '', '', 'deleted-here.txt', 'deleted-here.txt', 'file', '"{65DCC9D3-C549-C09E-11B6-000000000008},1"', 12, 1734756734000, 'ZCgDG8pAhzKQoQVoJIMcygAAAAA=', 'exact', '', '', '', 0, 0, 0);
INSERT INTO moorings_release.moorings_sync_remote VALUES ('68a9edf6-2740-44de-8370-074267efc661', '0165DCC9D3C549C09E11B6EDAD00000110', '', '', 'deleted-there.txt', 'deleted-there.txt', 'file', '"{65DCC9D3-C549-C09E-11B6-000000000009},1"', 13, 1734756734000, 'ZCgDG8pAhzKQoQV0TUMZ5FAGAAA=', 'exact', '', '', '', 0, 0, 0);
INSERT INTO moorings_release.moorings_sync_remote VALUES ('3bae84d3-1cf1-4ff0-8b0b-b51487cad9a7', '01EA822BFC4DB69A!102', '', '', 'Photos', 'photos', 'shortcut', '"{1EA822BF-C4DB-69A4-843F-000000000001},1"', 0, 0, '', 'exact', '', '01064fa16e0ea870', '01064FA16E0EA870!102', 0, 0, 1);
INSERT INTO moorings_release.moorings_sync_remote VALUES ('3bae84d3-1cf1-4ff0-8b0b-b51487cad9a7', '01EA822BFC4DB69A!103', '', '', 'docs', 'docs', 'folder', '"{1EA822BF-C4DB-69A4-843F-000000000002},1"', 0, 0, '', 'exact', '', '', '', 0, 0, 0);
INSERT INTO moorings_release.moorings_sync_remote VALUES ('3bae84d3-1cf1-4ff0-8b0b-b51487cad9a7', '01EA822BFC4DB69A!104', '', '01EA822BFC4DB69A!103', 'kept.txt', 'kept.txt', 'file', '"{1EA822BF-C4DB-69A4-843F-000000000003},1"', 9, 1734756734000, 'ZHjDGObwgjWUAQ50CQAAAAAAAAA=', 'exact', '', '', '', 0, 0, 0);
INSERT INTO moorings_release.moorings_sync_remote VALUES ('3bae84d3-1cf1-4ff0-8b0b-b51487cad9a7', '01EA822BFC4DB69A!105', '', '01EA822BFC4DB69A!103', 'moved-here.txt', 'moved-here.txt', 'file', '"{1EA822BF-C4DB-69A4-843F-000000000004},1"', 15, 1734756734000, 'ZXjDGObwgja8wQ5lL0ML0FAGOZQ=', 'exact', '', '', '', 0, 0, 0);
INSERT INTO moorings_release.moorings_sync_remote VALUES ('3bae84d3-1cf1-4ff0-8b0b-b51487cad9a7', '01EA822BFC4DB69A!108', '', '', 'edited-here.txt', 'edited-here.txt', 'file', '"{1EA822BF-C4DB-69A4-843F-000000000007},1"', 11, 1734756734000, 'ZSBDGuhQBjK0AA1lm0MZAAAAAAA=', 'exact', '', '', '', 0, 0, 0);
INSERT INTO moorings_release.moorings_sync_remote VALUES ('3bae84d3-1cf1-4ff0-8b0b-b51487cad9a7', '01EA822BFC4DB69A!110', '', '', 'deleted-here.txt', 'deleted-here.txt', 'file', '"{1EA822BF-C4DB-69A4-843F-000000000009},1"', 12, 1734756734000, 'ZCgDG8pAhzKQoQVoJIMcygAAAAA=', 'exact', '', '', '', 0, 0, 0);
INSERT INTO moorings_release.moorings_sync_remote VALUES ('3bae84d3-1cf1-4ff0-8b0b-b51487cad9a7', '01EA822BFC4DB69A!111', '', '', 'deleted-there.txt', 'deleted-there.txt', 'file', '"{1EA822BF-C4DB-69A4-843F-000000000010},1"', 13, 1734756734000, 'ZCgDG8pAhzKQoQV0TUMZ5FAGAAA=', 'exact', '', '', '', 0, 0, 0);
INSERT INTO moorings_release.moorings_sync_remote VALUES ('3bae84d3-1cf1-4ff0-8b0b-b51487cad9a7', '01EA822BFC4DB69A!10201064FA16E0EA870!103', '01EA822BFC4DB69A!102', '01EA822BFC4DB69A!102', 'cat.txt', 'cat.txt', 'file', '"{1064FA16-E0EA-8700-3BAC-000000000002},1"', 17, 1734756732000, 'wyZ3GtLgBjKAIAwgiQMa3iAHOow=', 'exact', '', '', '', 0, 0, 0);
INSERT INTO moorings_release.moorings_sync_remote VALUES ('3bae84d3-1cf1-4ff0-8b0b-b51487cad9a7', '01EA822BFC4DB69A!107', '', '', 'conflict.txt', 'conflict.txt', 'file', '"{1EA822BF-C4DB-69A4-843F-000000000006},2"', 13, 1734756739000, 'dEBDGdIgBxDYoQxylUMa3uAGAAA=', 'exact', '', '', '', 0, 0, 0);
INSERT INTO moorings_release.moorings_sync_remote VALUES ('68a9edf6-2740-44de-8370-074267efc661', '0165DCC9D3C549C09E11B6EDAD00000106', '', '', 'conflict.txt', 'conflict.txt', 'file', '"{65DCC9D3-C549-C09E-11B6-000000000005},2"', 13, 1734756739000, 'dEBDGdIgBxDYoQxylUMa3uAGAAA=', 'exact', '', '', '', 0, 0, 0);
INSERT INTO moorings_release.moorings_sync_remote VALUES ('3bae84d3-1cf1-4ff0-8b0b-b51487cad9a7', '01EA822BFC4DB69A!109', '', '', 'edited-there.txt', 'edited-there.txt', 'file', '"{1EA822BF-C4DB-69A4-843F-000000000008},2"', 22, 1734756741000, 'tgUvYqsoz0DW0w0gBkMZQECGN9w=', 'exact', '', '', '', 0, 0, 0);
INSERT INTO moorings_release.moorings_sync_remote VALUES ('68a9edf6-2740-44de-8370-074267efc661', '0165DCC9D3C549C09E11B6EDAD00000108', '', '', 'edited-there.txt', 'edited-there.txt', 'file', '"{65DCC9D3-C549-C09E-11B6-000000000007},2"', 22, 1734756742000, 'tgUvYqsoz0DW0w0gBkMZQECGN9w=', 'exact', '', '', '', 0, 0, 0);
INSERT INTO moorings_release.moorings_sync_replica VALUES ('68a9edf6-2740-44de-8370-074267efc661', 'c1LuMJzc00000', '', 'docs', 'docs', 'folder', 'normal', '', 'ed4fde6b-b993-4e9d-b67b-6b3d3c54f954', '', 0, 0, '');
INSERT INTO moorings_release.moorings_sync_replica VALUES ('68a9edf6-2740-44de-8370-074267efc661', 'c1LuMJzc00001', '', 'deleted-there.txt', 'deleted-there.txt', 'file', 'normal', '', '5d7cb8b7-3e39-43d9-8d00-d6ab49b56135', '0052f463450a64511baad1c8ca0b028d8b3478b07de6ea3cc56c1099a19319e3', 13, 1734756734000, '0052f463450a64511baad1c8ca0b028d8b3478b07de6ea3cc56c1099a19319e3');
INSERT INTO moorings_release.moorings_sync_replica VALUES ('68a9edf6-2740-44de-8370-074267efc661', 'c1LuMJzc00002', '', 'edited-here.txt', 'edited-here.txt', 'file', 'normal', '', '193e8e3f-5fac-4e50-9eb6-3f994f50fc27', '91e61e5d1c03b86f4fd44aeb3b72c3ff9b835a54e6cee1e4eed1e2f7e0fa8cec', 11, 1734756734000, '91e61e5d1c03b86f4fd44aeb3b72c3ff9b835a54e6cee1e4eed1e2f7e0fa8cec');
INSERT INTO moorings_release.moorings_sync_replica VALUES ('68a9edf6-2740-44de-8370-074267efc661', 'c1LuMJzc00004', '', 'edited-there.txt', 'edited-there.txt', 'file', 'normal', '', '24d690b6-3785-4a4e-8a50-1b0e3563b298', '330c91036679ede7257120cbd7d84f238a0f8f7d9924b3f29d92d4c33df09a66', 12, 1734756734000, '330c91036679ede7257120cbd7d84f238a0f8f7d9924b3f29d92d4c33df09a66');
INSERT INTO moorings_release.moorings_sync_replica VALUES ('68a9edf6-2740-44de-8370-074267efc661', 'c1LuMJzc00007', 'c1LuMJzc00000', 'moved-here.txt', 'moved-here.txt', 'file', 'normal', '', '4b6f1ff9-579e-478e-9663-7224f37b7cd8', 'a65a98afe995ae6292076f82837ee2349523d0015e421f31cd55e1e04742a0d4', 15, 1734756734000, 'a65a98afe995ae6292076f82837ee2349523d0015e421f31cd55e1e04742a0d4');
INSERT INTO moorings_release.moorings_sync_replica VALUES ('68a9edf6-2740-44de-8370-074267efc661', 'c1LuMJzc00008', 'c1LuMJzc00000', 'kept.txt', 'kept.txt', 'file', 'normal', '', 'b7b26862-7c1a-41f7-b03b-17f2f71a34b0', '4aa0dcc4c0aebd4a8f62377d69d1bf57ecb864a032fd25d401eca7efe078c139', 9, 1734756734000, '4aa0dcc4c0aebd4a8f62377d69d1bf57ecb864a032fd25d401eca7efe078c139');
INSERT INTO moorings_release.moorings_sync_replica VALUES ('3bae84d3-1cf1-4ff0-8b0b-b51487cad9a7', 'yHjaT5Ql00009', '', 'docs', 'docs', 'folder', 'normal', '', '2426669:1797828739248.102', '', 0, 0, '');
INSERT INTO moorings_release.moorings_sync_replica VALUES ('3bae84d3-1cf1-4ff0-8b0b-b51487cad9a7', 'yHjaT5Ql0000a', '', 'Photos', 'photos', 'folder', 'normal', '', '2426670:1797828739248.102', '', 0, 0, '');
INSERT INTO moorings_release.moorings_sync_replica VALUES ('3bae84d3-1cf1-4ff0-8b0b-b51487cad9a7', 'yHjaT5Ql0000d', '', 'edited-there.txt', 'edited-there.txt', 'file', 'normal', '', '2426684:1797828739276.102', '12:1734756734000:1797828739288.9683:2426684', 12, 1734756734000, '330c91036679ede7257120cbd7d84f238a0f8f7d9924b3f29d92d4c33df09a66');
INSERT INTO moorings_release.moorings_sync_replica VALUES ('3bae84d3-1cf1-4ff0-8b0b-b51487cad9a7', 'yHjaT5Ql0000e', '', 'edited-here.txt', 'edited-here.txt', 'file', 'normal', '', '2426683:1797828739272.102', '11:1734756734000:1797828739290.0261:2426683', 11, 1734756734000, '91e61e5d1c03b86f4fd44aeb3b72c3ff9b835a54e6cee1e4eed1e2f7e0fa8cec');
INSERT INTO moorings_release.moorings_sync_replica VALUES ('3bae84d3-1cf1-4ff0-8b0b-b51487cad9a7', 'yHjaT5Ql0000f', '', 'deleted-there.txt', 'deleted-there.txt', 'file', 'normal', '', '2426682:1797828739268.2983', '13:1734756734000:1797828739292.102:2426682', 13, 1734756734000, '0052f463450a64511baad1c8ca0b028d8b3478b07de6ea3cc56c1099a19319e3');
INSERT INTO moorings_release.moorings_sync_replica VALUES ('3bae84d3-1cf1-4ff0-8b0b-b51487cad9a7', 'yHjaT5Ql0000g', 'yHjaT5Ql0000a', 'cat.txt', 'cat.txt', 'file', 'normal', '', '2426686:1797828739284.6055', '17:1734756732000:1797828739296.102:2426686', 17, 1734756732000, '22706ea60ab3de440b5a56d78699447a645b9486db76bc0591b2285f507a8c6c');
INSERT INTO moorings_release.moorings_sync_replica VALUES ('3bae84d3-1cf1-4ff0-8b0b-b51487cad9a7', 'yHjaT5Ql0000i', 'yHjaT5Ql00009', 'moved-here.txt', 'moved-here.txt', 'file', 'normal', '', '2426688:1797828739290.0261', '15:1734756734000:1797828739300.102:2426688', 15, 1734756734000, 'a65a98afe995ae6292076f82837ee2349523d0015e421f31cd55e1e04742a0d4');
INSERT INTO moorings_release.moorings_sync_replica VALUES ('3bae84d3-1cf1-4ff0-8b0b-b51487cad9a7', 'yHjaT5Ql0000j', 'yHjaT5Ql00009', 'kept.txt', 'kept.txt', 'file', 'normal', '', '2426687:1797828739284.6055', '9:1734756734000:1797828739306.768:2426687', 9, 1734756734000, '4aa0dcc4c0aebd4a8f62377d69d1bf57ecb864a032fd25d401eca7efe078c139');
INSERT INTO moorings_release.moorings_sync_replica VALUES ('68a9edf6-2740-44de-8370-074267efc661', 'tguBpWH900002', '', 'conflict.txt', 'conflict.txt', 'file', 'normal', '', '5b9797d7-e1e5-4190-ab0e-99e57822673d', 'ef2c3e3f6f4ef904b1b647e0d9d189d87e2f06efa7fd50c8472e6ca3500d463f', 13, 1734756739000, 'ef2c3e3f6f4ef904b1b647e0d9d189d87e2f06efa7fd50c8472e6ca3500d463f');
INSERT INTO moorings_release.moorings_sync_replica VALUES ('3bae84d3-1cf1-4ff0-8b0b-b51487cad9a7', '6vbRQjH-00001', '', 'added-here.txt', 'added-here.txt', 'file', 'normal', '', '2424988:1797828741396.1018', '20:1797828741396.1018:1797828741396.1018:2424988', 20, 1797828741396, '');
INSERT INTO moorings_release.moorings_sync_replica VALUES ('68a9edf6-2740-44de-8370-074267efc661', '6vbRQjH-00002', '', 'added-here.txt', 'added-here.txt', 'file', 'normal', '', '0b9ed253-4371-4afa-b0d1-00a8467bb9f1', '70396290e41273f9e5f57c70b407a820d077c674ad0522e09d0915ba7d91efca', 20, 1797828741404, '');
INSERT INTO moorings_release.moorings_sync_replica VALUES ('3bae84d3-1cf1-4ff0-8b0b-b51487cad9a7', 'yHjaT5Ql0000b', '', 'conflict (conflict 2024-12-21 0452).txt', 'conflict (conflict 2024-12-21 0452).txt', 'file', 'normal', '', '2426680:1797828739264.102', '11:1797828739364.102:1797828741124.1018:2426680', 11, 1797828739364, '');
INSERT INTO moorings_release.moorings_sync_replica VALUES ('3bae84d3-1cf1-4ff0-8b0b-b51487cad9a7', 'tguBpWH900001', '', 'conflict.txt', 'conflict.txt', 'file', 'normal', '', '2424967:1797828741168.1018', '13:1734756739000:1797828741180.1018:2424967', 13, 1734756739000, 'ef2c3e3f6f4ef904b1b647e0d9d189d87e2f06efa7fd50c8472e6ca3500d463f');
INSERT INTO moorings_release.moorings_sync_replica VALUES ('68a9edf6-2740-44de-8370-074267efc661', 'c1LuMJzc00005', '', 'conflict (conflict 2024-12-21 0452).txt', 'conflict (conflict 2024-12-21 0452).txt', 'file', 'normal', '', 'b94832c4-09b6-45c1-8c16-7247bf277500', '17a5396977c388fdcc2c7613a26660305193f11dacc18cad4b46a136db5c85a2', 11, 1797828739372, '17a5396977c388fdcc2c7613a26660305193f11dacc18cad4b46a136db5c85a2');
INSERT INTO moorings_release.moorings_sync_state VALUES ('3bae84d3-1cf1-4ff0-8b0b-b51487cad9a7', '/tmp/moorings-release/OneDrive', '2426666:1797828738812.102', '', '', '*.tmp', 0, 1734756744017, 4, 0, '1 download failed for "ana@outlook.example" (OneDrive refused the request: 400 invalidRequest: A fault was planted in the simulator.)');
INSERT INTO moorings_release.moorings_sync_state VALUES ('68a9edf6-2740-44de-8370-074267efc661', 'Team:/Contoso', 'c4839b68-320f-470b-89bc-e934ca72ad23', '19', '', '', 0, 1734756744112, 4, 0, '1 download failed for "ana@contoso.example" (OneDrive refused the request: 400 invalidRequest: A fault was planted in the simulator.)');
INSERT INTO moorings_release.moorings_users VALUES ('95076c40-e535-4bce-889a-6936f4c458a3', 'local@localhost', NULL, 1734756717147);
INSERT INTO moorings_release.moorings_users VALUES ('4ce15247-4938-4f1e-8ae2-e41ac0434cda', 'ben@acme.example', NULL, 1734756718342);
INSERT INTO moorings_release.moorings_vfs_nodes VALUES ('2fbed8ee-2d74-4267-bb4a-3feec6033629', '1312395e-fe52-4c65-b7c1-548b5010ef1b', NULL, '', 'folder', 0, NULL, 'ebf7ec205e2b55b3', 'live', NULL, 0, 'host', 'host', NULL, NULL, NULL, 1734756717158, 1734756717158);
INSERT INTO moorings_release.moorings_vfs_nodes VALUES ('0dbac798-9557-4030-9f3d-24d7acc88628', 'c1be3d44-5549-48ef-bfaa-0cb1933ae989', NULL, '', 'folder', 0, NULL, '23a1100751915a26', 'live', NULL, 0, 'host', 'host', NULL, NULL, NULL, 1734756717173, 1734756717173);
INSERT INTO moorings_release.moorings_vfs_nodes VALUES ('9142da28-5f56-402e-a1d6-4f9cb9a251e3', 'ca9b739b-62fb-49a7-b942-b2e1e230b071', NULL, '', 'folder', 0, NULL, 'a142d65dccba225d', 'live', NULL, 0, 'host', 'host', NULL, NULL, NULL, 1734756718350, 1734756718350);
INSERT INTO moorings_release.moorings_vfs_nodes VALUES ('7f2d2a70-c4f0-499e-8fd7-686169743aea', '64201e74-a1fb-4a69-af82-b09e67c43524', NULL, '', 'folder', 0, NULL, '9833bab821f6fdc5', 'live', NULL, 0, 'host', 'host', NULL, NULL, NULL, 1734756718361, 1734756718361);
INSERT INTO moorings_release.moorings_vfs_nodes VALUES ('24952335-9cae-4ae5-85bd-c7bf87472b44', 'f9a15270-6bc2-460b-82fc-ba673cd2804d', NULL, '', 'folder', 0, NULL, '177c0230b3b1b29f', 'live', NULL, 0, 'host', 'host', NULL, NULL, NULL, 1734756719072, 1734756719072);
INSERT INTO moorings_release.moorings_vfs_nodes VALUES ('24952335-9cae-4ae5-85bd-c7bf87472b44', 'a69aaf4b-5065-451b-9d70-10907066e232', 'f9a15270-6bc2-460b-82fc-ba673cd2804d', 'Reports', 'folder', 0, NULL, '2b1f919bd72d1804', 'live', NULL, 1, 'member', '7ca7b233-a039-4839-ad56-98ade6088f22', NULL, NULL, NULL, 1734756724783, 1734756724783);
INSERT INTO moorings_release.moorings_vfs_nodes VALUES ('24952335-9cae-4ae5-85bd-c7bf87472b44', 'a4a715a5-f653-4c91-88b5-b49c12345f93', 'a69aaf4b-5065-451b-9d70-10907066e232', '2024.txt', 'file', 8, '90bd35df60f1e27d2236245a4a49f73e1dfb01936f2c2159c70a2bde93eb2977', '89348f81ce5a4031', 'live', NULL, 1, 'member', '7ca7b233-a039-4839-ad56-98ade6088f22', NULL, NULL, NULL, 1734756724783, 1797828724316);
INSERT INTO moorings_release.moorings_vfs_nodes VALUES ('0dbac798-9557-4030-9f3d-24d7acc88628', '850c2eeb-a6c6-4551-a48f-4fdc215f7b40', 'c1be3d44-5549-48ef-bfaa-0cb1933ae989', 'notes.txt', 'file', 6, 'f63e34a034f19a24438f2d74b242bc96682abd843ecc4ea63fefed4006d860a3', 'c0087e2d43348da8', 'live', NULL, 1, 'member', '7ca7b233-a039-4839-ad56-98ade6088f22', NULL, NULL, NULL, 1734756725849, 1797828725416);
INSERT INTO moorings_release.moorings_vfs_nodes VALUES ('24952335-9cae-4ae5-85bd-c7bf87472b44', '348f9b8f-0a43-4129-ac0b-0d87b0b1c541', 'a69aaf4b-5065-451b-9d70-10907066e232', 'draft.txt', 'file', 7, '765306e6ff5fa27c46a2fa650e20e35c2efd3eeda7cb2824026f704f40e5606b', 'f0c2a21130cd0da8', 'trashed', 1734756726301, 3, 'member', '7ca7b233-a039-4839-ad56-98ade6088f22', NULL, NULL, NULL, 1734756725358, 1797828724868);
INSERT INTO moorings_release.moorings_vfs_nodes VALUES ('24952335-9cae-4ae5-85bd-c7bf87472b44', 'c4839b68-320f-470b-89bc-e934ca72ad23', 'f9a15270-6bc2-460b-82fc-ba673cd2804d', 'Contoso', 'folder', 0, NULL, '6f0ce0799afa4db9', 'live', NULL, 4, 'member', '7ca7b233-a039-4839-ad56-98ade6088f22', NULL, NULL, NULL, 1734756734316, 1734756734316);
INSERT INTO moorings_release.moorings_vfs_nodes VALUES ('24952335-9cae-4ae5-85bd-c7bf87472b44', 'ed4fde6b-b993-4e9d-b67b-6b3d3c54f954', 'c4839b68-320f-470b-89bc-e934ca72ad23', 'docs', 'folder', 0, NULL, '8048547fe4b45760', 'live', NULL, 5, 'sync_job', '68a9edf6-2740-44de-8370-074267efc661', 'f67de29d-4b59-4cd1-bf90-9c81770588b3', 'b!ZdzJ08VJwJ4Rtu2tCY_xm2GBrSmLhQq_cRgMcIKCzG5l3MnTxUnAnhG27a0Jj_Gb', '0165DCC9D3C549C09E11B6EDAD00000102', 1734756736438, 1734756736438);
INSERT INTO moorings_release.moorings_vfs_nodes VALUES ('24952335-9cae-4ae5-85bd-c7bf87472b44', '5d7cb8b7-3e39-43d9-8d00-d6ab49b56135', 'c4839b68-320f-470b-89bc-e934ca72ad23', 'deleted-there.txt', 'file', 13, '0052f463450a64511baad1c8ca0b028d8b3478b07de6ea3cc56c1099a19319e3', 'c105f51751b32fc3', 'live', NULL, 6, 'sync_job', '68a9edf6-2740-44de-8370-074267efc661', 'f67de29d-4b59-4cd1-bf90-9c81770588b3', 'b!ZdzJ08VJwJ4Rtu2tCY_xm2GBrSmLhQq_cRgMcIKCzG5l3MnTxUnAnhG27a0Jj_Gb', '0165DCC9D3C549C09E11B6EDAD00000110', 1734756736996, 1734756734000);
INSERT INTO moorings_release.moorings_vfs_nodes VALUES ('24952335-9cae-4ae5-85bd-c7bf87472b44', '24d690b6-3785-4a4e-8a50-1b0e3563b298', 'c4839b68-320f-470b-89bc-e934ca72ad23', 'edited-there.txt', 'file', 12, '330c91036679ede7257120cbd7d84f238a0f8f7d9924b3f29d92d4c33df09a66', '782eff93b523fc66', 'live', NULL, 9, 'sync_job', '68a9edf6-2740-44de-8370-074267efc661', 'f67de29d-4b59-4cd1-bf90-9c81770588b3', 'b!ZdzJ08VJwJ4Rtu2tCY_xm2GBrSmLhQq_cRgMcIKCzG5l3MnTxUnAnhG27a0Jj_Gb', '0165DCC9D3C549C09E11B6EDAD00000108', 1734756737211, 1734756734000);
INSERT INTO moorings_release.moorings_vfs_nodes VALUES ('24952335-9cae-4ae5-85bd-c7bf87472b44', 'b7b26862-7c1a-41f7-b03b-17f2f71a34b0', 'ed4fde6b-b993-4e9d-b67b-6b3d3c54f954', 'kept.txt', 'file', 9, '4aa0dcc4c0aebd4a8f62377d69d1bf57ecb864a032fd25d401eca7efe078c139', '47e892a646800004', 'live', NULL, 13, 'sync_job', '68a9edf6-2740-44de-8370-074267efc661', 'f67de29d-4b59-4cd1-bf90-9c81770588b3', 'b!ZdzJ08VJwJ4Rtu2tCY_xm2GBrSmLhQq_cRgMcIKCzG5l3MnTxUnAnhG27a0Jj_Gb', '0165DCC9D3C549C09E11B6EDAD00000103', 1734756737392, 1734756734000);
INSERT INTO moorings_release.moorings_vfs_nodes VALUES ('24952335-9cae-4ae5-85bd-c7bf87472b44', 'b94832c4-09b6-45c1-8c16-7247bf277500', 'c4839b68-320f-470b-89bc-e934ca72ad23', 'conflict (conflict 2024-12-21 0452).txt', 'file', 11, '17a5396977c388fdcc2c7613a26660305193f11dacc18cad4b46a136db5c85a2', '55b7c9747be89649', 'live', NULL, 15, 'sync_job', '68a9edf6-2740-44de-8370-074267efc661', 'f67de29d-4b59-4cd1-bf90-9c81770588b3', 'b!ZdzJ08VJwJ4Rtu2tCY_xm2GBrSmLhQq_cRgMcIKCzG5l3MnTxUnAnhG27a0Jj_Gb', '0165DCC9D3C549C09E11B6EDAD00000106', 1734756737248, 1797828739372);
INSERT INTO moorings_release.moorings_vfs_nodes VALUES ('24952335-9cae-4ae5-85bd-c7bf87472b44', 'be5f90f8-85d0-45dc-a581-8bd7b0b75f32', 'c4839b68-320f-470b-89bc-e934ca72ad23', 'trashed.txt', 'file', 7, 'f77391063f3e3b4d0d58854ab265225c77b3aa2dcc43a180c04dafda1c029da2', '32a6f19a05dc95a5', 'trashed', 1734756741234, 16, 'sync_job', '68a9edf6-2740-44de-8370-074267efc661', 'f67de29d-4b59-4cd1-bf90-9c81770588b3', 'b!ZdzJ08VJwJ4Rtu2tCY_xm2GBrSmLhQq_cRgMcIKCzG5l3MnTxUnAnhG27a0Jj_Gb', '0165DCC9D3C549C09E11B6EDAD00000105', 1734756737283, 1734756734000);
INSERT INTO moorings_release.moorings_vfs_nodes VALUES ('24952335-9cae-4ae5-85bd-c7bf87472b44', '5b9797d7-e1e5-4190-ab0e-99e57822673d', 'c4839b68-320f-470b-89bc-e934ca72ad23', 'conflict.txt', 'file', 13, 'ef2c3e3f6f4ef904b1b647e0d9d189d87e2f06efa7fd50c8472e6ca3500d463f', '843612f6f9d642ef', 'live', NULL, 17, 'sync_job', '68a9edf6-2740-44de-8370-074267efc661', 'f67de29d-4b59-4cd1-bf90-9c81770588b3', 'b!ZdzJ08VJwJ4Rtu2tCY_xm2GBrSmLhQq_cRgMcIKCzG5l3MnTxUnAnhG27a0Jj_Gb', '0165DCC9D3C549C09E11B6EDAD00000106', 1734756741279, 1734756739000);
INSERT INTO moorings_release.moorings_vfs_nodes VALUES ('24952335-9cae-4ae5-85bd-c7bf87472b44', '0b9ed253-4371-4afa-b0d1-00a8467bb9f1', 'c4839b68-320f-470b-89bc-e934ca72ad23', 'added-here.txt', 'file', 20, '70396290e41273f9e5f57c70b407a820d077c674ad0522e09d0915ba7d91efca', '78bfa1df50bdb97c', 'live', NULL, 18, 'member', '7ca7b233-a039-4839-ad56-98ade6088f22', NULL, NULL, NULL, 1734756742142, 1797828741404);
INSERT INTO moorings_release.moorings_vfs_nodes VALUES ('24952335-9cae-4ae5-85bd-c7bf87472b44', '583e0953-3157-4146-95bc-95acc37e0307', 'c4839b68-320f-470b-89bc-e934ca72ad23', 'deleted-here.txt', 'file', 12, 'c7bc52cdd5a83350dba7765d7b3283db30e61094ed04fa680ef08f7ccff211ec', '62db5bd41bba0f27', 'trashed', 1734756742848, 19, 'member', '7ca7b233-a039-4839-ad56-98ade6088f22', 'f67de29d-4b59-4cd1-bf90-9c81770588b3', 'b!ZdzJ08VJwJ4Rtu2tCY_xm2GBrSmLhQq_cRgMcIKCzG5l3MnTxUnAnhG27a0Jj_Gb', '0165DCC9D3C549C09E11B6EDAD00000109', 1734756737149, 1734756734000);
INSERT INTO moorings_release.moorings_vfs_nodes VALUES ('24952335-9cae-4ae5-85bd-c7bf87472b44', '193e8e3f-5fac-4e50-9eb6-3f994f50fc27', 'c4839b68-320f-470b-89bc-e934ca72ad23', 'edited-here.txt', 'file', 26, '420855607a034fb2efc47d91eab70bc9bbe0e76b5b77ba84f62ed2ec02926c25', '302c21d23b5a51cc', 'live', NULL, 20, 'member', '7ca7b233-a039-4839-ad56-98ade6088f22', 'f67de29d-4b59-4cd1-bf90-9c81770588b3', 'b!ZdzJ08VJwJ4Rtu2tCY_xm2GBrSmLhQq_cRgMcIKCzG5l3MnTxUnAnhG27a0Jj_Gb', '0165DCC9D3C549C09E11B6EDAD00000107', 1734756737056, 1797828744200);
INSERT INTO moorings_release.moorings_vfs_nodes VALUES ('24952335-9cae-4ae5-85bd-c7bf87472b44', '4b6f1ff9-579e-478e-9663-7224f37b7cd8', 'c4839b68-320f-470b-89bc-e934ca72ad23', 'moved-here.txt', 'file', 15, 'a65a98afe995ae6292076f82837ee2349523d0015e421f31cd55e1e04742a0d4', '24c96e2da778bf22', 'live', NULL, 21, 'member', '7ca7b233-a039-4839-ad56-98ade6088f22', 'f67de29d-4b59-4cd1-bf90-9c81770588b3', 'b!ZdzJ08VJwJ4Rtu2tCY_xm2GBrSmLhQq_cRgMcIKCzG5l3MnTxUnAnhG27a0Jj_Gb', '0165DCC9D3C549C09E11B6EDAD00000104', 1734756737350, 1734756734000);
SELECT pg_catalog.setval('moorings_release.moorings_audit_log_sequence_seq', 29, true);
SELECT pg_catalog.setval('moorings_release.moorings_cluster_runners_machine_id_seq', 1, true);
SELECT pg_catalog.setval('moorings_release.moorings_connection_changes_sequence_seq', 6, true);
SELECT pg_catalog.setval('moorings_release.moorings_document_changes_number_seq', 7, true);
SELECT pg_catalog.setval('moorings_release.moorings_documents_number_seq', 6, true);
SELECT pg_catalog.setval('moorings_release.moorings_runs_sequence_seq', 1, true);
ALTER TABLE ONLY moorings_release.moorings_api_keys
    ADD CONSTRAINT moorings_api_keys_pkey PRIMARY KEY (id);
ALTER TABLE ONLY moorings_release.moorings_api_keys
    ADD CONSTRAINT moorings_api_keys_secret_hash_key UNIQUE (secret_hash);
ALTER TABLE ONLY moorings_release.moorings_audit_log
    ADD CONSTRAINT moorings_audit_log_pkey PRIMARY KEY (sequence);
ALTER TABLE ONLY moorings_release.moorings_blob_objects
    ADD CONSTRAINT moorings_blob_objects_pkey PRIMARY KEY (object_key);
ALTER TABLE ONLY moorings_release.moorings_blobs
    ADD CONSTRAINT moorings_blobs_pkey PRIMARY KEY (tenant, hash);
ALTER TABLE ONLY moorings_release.moorings_cluster_locks
    ADD CONSTRAINT moorings_cluster_locks_pkey PRIMARY KEY (shard_id);
ALTER TABLE ONLY moorings_release.moorings_cluster_runners
    ADD CONSTRAINT moorings_cluster_runners_address_key UNIQUE (address);
ALTER TABLE ONLY moorings_release.moorings_cluster_runners
    ADD CONSTRAINT moorings_cluster_runners_pkey PRIMARY KEY (machine_id);
ALTER TABLE ONLY moorings_release.moorings_connection_changes
    ADD CONSTRAINT moorings_connection_changes_pkey PRIMARY KEY (sequence);
ALTER TABLE ONLY moorings_release.moorings_connection_subscribers
    ADD CONSTRAINT moorings_connection_subscribers_pkey PRIMARY KEY (name);
ALTER TABLE ONLY moorings_release.moorings_connections
    ADD CONSTRAINT moorings_connections_pkey PRIMARY KEY (id);
ALTER TABLE ONLY moorings_release.moorings_connections
    ADD CONSTRAINT moorings_connections_provider_account_id_organization_id_key UNIQUE (provider_account_id, organization_id);
ALTER TABLE ONLY moorings_release.moorings_delta_tokens
    ADD CONSTRAINT moorings_delta_tokens_pkey PRIMARY KEY (pair_id, mount_id);
ALTER TABLE ONLY moorings_release.moorings_document_changes
    ADD CONSTRAINT moorings_document_changes_pkey PRIMARY KEY (number);
ALTER TABLE ONLY moorings_release.moorings_document_changes
    ADD CONSTRAINT moorings_document_changes_sequence_key UNIQUE (sequence);
ALTER TABLE ONLY moorings_release.moorings_document_words
    ADD CONSTRAINT moorings_document_words_pkey PRIMARY KEY (rowid);
ALTER TABLE ONLY moorings_release.moorings_documents
    ADD CONSTRAINT moorings_documents_connection_id_source_id_key UNIQUE (connection_id, source_id);
ALTER TABLE ONLY moorings_release.moorings_documents
    ADD CONSTRAINT moorings_documents_id_key UNIQUE (id);
ALTER TABLE ONLY moorings_release.moorings_documents
    ADD CONSTRAINT moorings_documents_organization_id_provider_account_id_sour_key UNIQUE (organization_id, provider_account_id, source_id);
ALTER TABLE ONLY moorings_release.moorings_documents
    ADD CONSTRAINT moorings_documents_pkey PRIMARY KEY (number);
ALTER TABLE ONLY moorings_release.moorings_drive_grants
    ADD CONSTRAINT moorings_drive_grants_pkey PRIMARY KEY (drive_id, member_id);
ALTER TABLE ONLY moorings_release.moorings_drives
    ADD CONSTRAINT moorings_drives_organization_id_owner_member_id_key UNIQUE (organization_id, owner_member_id);
ALTER TABLE ONLY moorings_release.moorings_drives
    ADD CONSTRAINT moorings_drives_pkey PRIMARY KEY (id);
ALTER TABLE ONLY moorings_release.moorings_iam_account_ids
    ADD CONSTRAINT moorings_iam_account_ids_id_key UNIQUE (id);
ALTER TABLE ONLY moorings_release.moorings_iam_account_ids
    ADD CONSTRAINT moorings_iam_account_ids_pkey PRIMARY KEY (user_id, provider_id, subject);
ALTER TABLE ONLY moorings_release.moorings_iam_account
    ADD CONSTRAINT moorings_iam_account_pkey PRIMARY KEY (id);
ALTER TABLE ONLY moorings_release.moorings_iam_account
    ADD CONSTRAINT moorings_iam_account_provider_id_subject_key UNIQUE (provider_id, subject);
ALTER TABLE ONLY moorings_release.moorings_leases
    ADD CONSTRAINT moorings_leases_pkey PRIMARY KEY (name);
ALTER TABLE ONLY moorings_release.moorings_link_attempts
    ADD CONSTRAINT moorings_link_attempts_pkey PRIMARY KEY (state_hash);
ALTER TABLE ONLY moorings_release.moorings_local_pairs
    ADD CONSTRAINT moorings_local_pairs_installation_canonical_id_key UNIQUE (installation, canonical_id);
ALTER TABLE ONLY moorings_release.moorings_local_pairs
    ADD CONSTRAINT moorings_local_pairs_pkey PRIMARY KEY (id);
ALTER TABLE ONLY moorings_release.moorings_mail_queue
    ADD CONSTRAINT moorings_mail_queue_pkey PRIMARY KEY (connection_id, source_id);
ALTER TABLE ONLY moorings_release.moorings_mail_quota
    ADD CONSTRAINT moorings_mail_quota_pkey PRIMARY KEY (provider_account_id);
ALTER TABLE ONLY moorings_release.moorings_mailboxes
    ADD CONSTRAINT moorings_mailboxes_pkey PRIMARY KEY (connection_id);
ALTER TABLE ONLY moorings_release.moorings_members
    ADD CONSTRAINT moorings_members_organization_id_user_id_key UNIQUE (organization_id, user_id);
ALTER TABLE ONLY moorings_release.moorings_members
    ADD CONSTRAINT moorings_members_pkey PRIMARY KEY (id);
ALTER TABLE ONLY moorings_release.moorings_migrations
    ADD CONSTRAINT moorings_migrations_pkey PRIMARY KEY (owner, version);
ALTER TABLE ONLY moorings_release.moorings_node_shares
    ADD CONSTRAINT moorings_node_shares_pkey PRIMARY KEY (id);
ALTER TABLE ONLY moorings_release.moorings_node_shares
    ADD CONSTRAINT moorings_node_shares_token_hash_key UNIQUE (token_hash);
ALTER TABLE ONLY moorings_release.moorings_organizations
    ADD CONSTRAINT moorings_organizations_personal_user_id_key UNIQUE (personal_user_id);
ALTER TABLE ONLY moorings_release.moorings_organizations
    ADD CONSTRAINT moorings_organizations_pkey PRIMARY KEY (id);
ALTER TABLE ONLY moorings_release.moorings_retired_pairs
    ADD CONSTRAINT moorings_retired_pairs_pkey PRIMARY KEY (id);
ALTER TABLE ONLY moorings_release.moorings_runs
    ADD CONSTRAINT moorings_runs_pkey PRIMARY KEY (sequence);
ALTER TABLE ONLY moorings_release.moorings_share_nodes
    ADD CONSTRAINT moorings_share_nodes_pkey PRIMARY KEY (share_id, node_id);
ALTER TABLE ONLY moorings_release.moorings_share_permissions
    ADD CONSTRAINT moorings_share_permissions_share_id_member_id_key UNIQUE (share_id, member_id);
ALTER TABLE ONLY moorings_release.moorings_storage_pairs
    ADD CONSTRAINT moorings_storage_pairs_drive_id_node_id_key UNIQUE (drive_id, node_id);
ALTER TABLE ONLY moorings_release.moorings_storage_pairs
    ADD CONSTRAINT moorings_storage_pairs_pkey PRIMARY KEY (id);
ALTER TABLE ONLY moorings_release.moorings_storage_policies
    ADD CONSTRAINT moorings_storage_policies_pkey PRIMARY KEY (organization_id);
ALTER TABLE ONLY moorings_release.moorings_sync_baseline
    ADD CONSTRAINT moorings_sync_baseline_pkey PRIMARY KEY (pair_id, remote_id);
ALTER TABLE ONLY moorings_release.moorings_sync_conflicts
    ADD CONSTRAINT moorings_sync_conflicts_pkey PRIMARY KEY (pair_id, local_id);
ALTER TABLE ONLY moorings_release.moorings_sync_dirty
    ADD CONSTRAINT moorings_sync_dirty_pkey PRIMARY KEY (pair_id, id);
ALTER TABLE ONLY moorings_release.moorings_sync_remote
    ADD CONSTRAINT moorings_sync_remote_pkey PRIMARY KEY (pair_id, id);
ALTER TABLE ONLY moorings_release.moorings_sync_replica
    ADD CONSTRAINT moorings_sync_replica_pkey PRIMARY KEY (pair_id, id);
ALTER TABLE ONLY moorings_release.moorings_sync_requests
    ADD CONSTRAINT moorings_sync_requests_pkey PRIMARY KEY (connection_id, kind);
ALTER TABLE ONLY moorings_release.moorings_sync_state
    ADD CONSTRAINT moorings_sync_state_pkey PRIMARY KEY (pair_id);
ALTER TABLE ONLY moorings_release.moorings_sync_uploads
    ADD CONSTRAINT moorings_sync_uploads_pkey PRIMARY KEY (pair_id, local_id);
ALTER TABLE ONLY moorings_release.moorings_users
    ADD CONSTRAINT moorings_users_email_key UNIQUE (email);
ALTER TABLE ONLY moorings_release.moorings_users
    ADD CONSTRAINT moorings_users_pkey PRIMARY KEY (id);
ALTER TABLE ONLY moorings_release.moorings_vfs_nodes
    ADD CONSTRAINT moorings_vfs_nodes_pkey PRIMARY KEY (drive_id, id);
CREATE INDEX moorings_api_keys_by_organization ON moorings_release.moorings_api_keys USING btree (organization_id);
CREATE INDEX moorings_audit_log_by_organization ON moorings_release.moorings_audit_log USING btree (organization_id, sequence);
CREATE INDEX moorings_blob_objects_unsettled ON moorings_release.moorings_blob_objects USING btree (tenant) WHERE (state <> 'live'::text);
CREATE INDEX moorings_blobs_by_object ON moorings_release.moorings_blobs USING btree (object_key);
CREATE INDEX moorings_blobs_unused ON moorings_release.moorings_blobs USING btree (tenant) WHERE (refs = 0);
CREATE INDEX moorings_connections_by_label ON moorings_release.moorings_connections USING btree (organization_id, display_label);
CREATE INDEX moorings_connections_by_subject ON moorings_release.moorings_connections USING btree (subject);
CREATE INDEX moorings_connections_by_user ON moorings_release.moorings_connections USING btree (user_id);
CREATE INDEX moorings_document_changes_by_organization ON moorings_release.moorings_document_changes USING btree (organization_id, sequence);
CREATE INDEX moorings_document_changes_new ON moorings_release.moorings_document_changes USING btree (number) WHERE (sequence IS NULL);
CREATE INDEX moorings_document_words_index ON moorings_release.moorings_document_words USING gin (words);
CREATE INDEX moorings_documents_by_date ON moorings_release.moorings_documents USING btree (connection_id, received_at, id);
CREATE INDEX moorings_documents_by_organization ON moorings_release.moorings_documents USING btree (organization_id, received_at, id);
CREATE UNIQUE INDEX moorings_drives_by_name ON moorings_release.moorings_drives USING btree (organization_id, name_key) WHERE (owner_member_id IS NULL);
CREATE INDEX moorings_iam_account_by_user ON moorings_release.moorings_iam_account USING btree (user_id, provider_id);
CREATE INDEX moorings_mail_queue_order ON moorings_release.moorings_mail_queue USING btree (connection_id, failures, rank);
CREATE INDEX moorings_members_by_user ON moorings_release.moorings_members USING btree (user_id);
CREATE INDEX moorings_node_shares_by_time ON moorings_release.moorings_node_shares USING btree (organization_id, created_at, id);
CREATE INDEX moorings_runs_by_age ON moorings_release.moorings_runs USING btree (finished_at);
CREATE INDEX moorings_runs_by_organization ON moorings_release.moorings_runs USING btree (organization_id, sequence);
CREATE INDEX moorings_storage_pairs_account ON moorings_release.moorings_storage_pairs USING btree (organization_id, provider_account_id);
CREATE INDEX moorings_sync_baseline_identity ON moorings_release.moorings_sync_baseline USING btree (pair_id, identity);
CREATE INDEX moorings_sync_baseline_local ON moorings_release.moorings_sync_baseline USING btree (pair_id, local_id);
CREATE INDEX moorings_sync_remote_notable ON moorings_release.moorings_sync_remote USING btree (pair_id, notable) WHERE (notable = 1);
CREATE INDEX moorings_sync_remote_place ON moorings_release.moorings_sync_remote USING btree (pair_id, parent, name_key);
CREATE INDEX moorings_sync_replica_identity ON moorings_release.moorings_sync_replica USING btree (pair_id, identity);
CREATE INDEX moorings_sync_replica_place ON moorings_release.moorings_sync_replica USING btree (pair_id, parent, name_key);
CREATE INDEX moorings_sync_replica_unreadable ON moorings_release.moorings_sync_replica USING btree (pair_id, standing) WHERE (standing = 'unreadable'::text);
CREATE INDEX moorings_vfs_nodes_by_change ON moorings_release.moorings_vfs_nodes USING btree (drive_id, changed) WHERE (changed > 0);
CREATE UNIQUE INDEX moorings_vfs_nodes_by_name ON moorings_release.moorings_vfs_nodes USING btree (drive_id, parent_id, name) WHERE (state = 'live'::text);
CREATE INDEX moorings_vfs_nodes_purging ON moorings_release.moorings_vfs_nodes USING btree (drive_id) WHERE (state = 'purging'::text);
CREATE INDEX moorings_vfs_nodes_trash ON moorings_release.moorings_vfs_nodes USING btree (drive_id, trashed_at, id) WHERE (state = 'trashed'::text);
CREATE INDEX moorings_vfs_nodes_trash_by_parent ON moorings_release.moorings_vfs_nodes USING btree (drive_id, parent_id, name) WHERE (state = 'trashed'::text);
CREATE TRIGGER moorings_audit_log_append_only BEFORE DELETE OR UPDATE ON moorings_release.moorings_audit_log FOR EACH ROW EXECUTE FUNCTION moorings_release.moorings_audit_log_refuse();
ALTER TABLE ONLY moorings_release.moorings_blobs
    ADD CONSTRAINT moorings_blobs_object_key_fkey FOREIGN KEY (object_key) REFERENCES moorings_release.moorings_blob_objects(object_key);
ALTER TABLE ONLY moorings_release.moorings_connection_changes
    ADD CONSTRAINT moorings_connection_changes_connection_id_fkey FOREIGN KEY (connection_id) REFERENCES moorings_release.moorings_connections(id);
ALTER TABLE ONLY moorings_release.moorings_drive_grants
    ADD CONSTRAINT moorings_drive_grants_drive_id_fkey FOREIGN KEY (drive_id) REFERENCES moorings_release.moorings_drives(id);
ALTER TABLE ONLY moorings_release.moorings_iam_account_ids
    ADD CONSTRAINT moorings_iam_account_ids_user_id_fkey FOREIGN KEY (user_id) REFERENCES moorings_release.moorings_users(id);
ALTER TABLE ONLY moorings_release.moorings_iam_account
    ADD CONSTRAINT moorings_iam_account_user_id_fkey FOREIGN KEY (user_id) REFERENCES moorings_release.moorings_users(id);
ALTER TABLE ONLY moorings_release.moorings_link_attempts
    ADD CONSTRAINT moorings_link_attempts_user_id_fkey FOREIGN KEY (user_id) REFERENCES moorings_release.moorings_users(id);
ALTER TABLE ONLY moorings_release.moorings_members
    ADD CONSTRAINT moorings_members_organization_id_fkey FOREIGN KEY (organization_id) REFERENCES moorings_release.moorings_organizations(id);
ALTER TABLE ONLY moorings_release.moorings_members
    ADD CONSTRAINT moorings_members_user_id_fkey FOREIGN KEY (user_id) REFERENCES moorings_release.moorings_users(id);
ALTER TABLE ONLY moorings_release.moorings_node_shares
    ADD CONSTRAINT moorings_node_shares_drive_id_fkey FOREIGN KEY (drive_id) REFERENCES moorings_release.moorings_drives(id);
ALTER TABLE ONLY moorings_release.moorings_organizations
    ADD CONSTRAINT moorings_organizations_personal_user_id_fkey FOREIGN KEY (personal_user_id) REFERENCES moorings_release.moorings_users(id);
ALTER TABLE ONLY moorings_release.moorings_share_nodes
    ADD CONSTRAINT moorings_share_nodes_share_id_fkey FOREIGN KEY (share_id) REFERENCES moorings_release.moorings_node_shares(id);
ALTER TABLE ONLY moorings_release.moorings_share_permissions
    ADD CONSTRAINT moorings_share_permissions_share_id_fkey FOREIGN KEY (share_id) REFERENCES moorings_release.moorings_node_shares(id);
ALTER TABLE ONLY moorings_release.moorings_vfs_nodes
    ADD CONSTRAINT moorings_vfs_nodes_drive_id_fkey FOREIGN KEY (drive_id) REFERENCES moorings_release.moorings_drives(id);
