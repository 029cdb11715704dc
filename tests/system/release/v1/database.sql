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
CREATE SCHEMA pgboss;
CREATE TYPE pgboss.job_state AS ENUM (
    'created',
    'retry',
    'active',
    'completed',
    'cancelled',
    'failed'
);
CREATE TYPE public."AdjustmentKind" AS ENUM (
    'override',
    'excusal'
);
CREATE TYPE public."Counting" AS ENUM (
    'best',
    'latest'
);
CREATE TYPE public."DeliveryStatus" AS ENUM (
    'pending',
    'delivered',
    'failed'
);
CREATE TYPE public."PassbackStatus" AS ENUM (
    'pending',
    'sent',
    'failed'
);
CREATE TYPE public."Role" AS ENUM (
    'student',
    'assistant',
    'instructor'
);
CREATE TYPE public."RunKind" AS ENUM (
    'check',
    'trace'
);
CREATE TYPE public."Status" AS ENUM (
    'queued',
    'running',
    'graded',
    'errored'
);
CREATE TYPE public."TokenKind" AS ENUM (
    'personal',
    'key',
    'session',
    'link'
);
CREATE FUNCTION pgboss.create_queue(queue_name text, options jsonb) RETURNS void
    LANGUAGE plpgsql
    AS $_$
    DECLARE
      tablename varchar := CASE WHEN options->>'partition' = 'true'
                            THEN 'j' || encode(sha224(queue_name::bytea), 'hex')
                            ELSE 'job_common'
                            END;
      queue_created_on timestamptz;
    BEGIN

      WITH q as (
        INSERT INTO pgboss.queue (
          name,
          policy,
          retry_limit,
          retry_delay,
          retry_backoff,
          retry_delay_max,
          expire_seconds,
          retention_seconds,
          deletion_seconds,
          warning_queued,
          dead_letter,
          partition,
          table_name,
          heartbeat_seconds,
          notify,
          created_on,
          updated_on
        )
        VALUES (
          queue_name,
          options->>'policy',
          COALESCE((options->>'retryLimit')::int, 2),
          COALESCE((options->>'retryDelay')::int, 0),
          COALESCE((options->>'retryBackoff')::bool, false),
          (options->>'retryDelayMax')::int,
          COALESCE((options->>'expireInSeconds')::int, 900),
          COALESCE((options->>'retentionSeconds')::int, 1209600),
          COALESCE((options->>'deleteAfterSeconds')::int, 604800),
          COALESCE((options->>'warningQueueSize')::int, 0),
          options->>'deadLetter',
          COALESCE((options->>'partition')::bool, false),
          tablename,
          (options->>'heartbeatSeconds')::int,
          COALESCE((options->>'notify')::bool, false),
          pgboss.job_now(),
          pgboss.job_now()
        )
        ON CONFLICT DO NOTHING
        RETURNING created_on
      )
      SELECT created_on into queue_created_on from q;

      IF queue_created_on IS NULL OR options->>'partition' IS DISTINCT FROM 'true' THEN
        RETURN;
      END IF;

      EXECUTE format('CREATE TABLE pgboss.%I (LIKE pgboss.job INCLUDING DEFAULTS)', tablename);

      EXECUTE pgboss.job_table_format($cmd$ALTER TABLE pgboss.job ADD PRIMARY KEY (name, id)$cmd$, tablename);
      EXECUTE pgboss.job_table_format($cmd$ALTER TABLE pgboss.job ADD CONSTRAINT q_fkey FOREIGN KEY (name) REFERENCES pgboss.queue (name) ON DELETE RESTRICT DEFERRABLE INITIALLY DEFERRED$cmd$, tablename);
      EXECUTE pgboss.job_table_format($cmd$ALTER TABLE pgboss.job ADD CONSTRAINT dlq_fkey FOREIGN KEY (dead_letter) REFERENCES pgboss.queue (name) ON DELETE RESTRICT DEFERRABLE INITIALLY DEFERRED$cmd$, tablename);

      EXECUTE pgboss.job_table_format($cmd$CREATE INDEX job_i11 ON pgboss.job (name, priority DESC, created_on, start_after) WHERE state < 'active' AND NOT blocked$cmd$, tablename);
      EXECUTE pgboss.job_table_format($cmd$CREATE UNIQUE INDEX job_i4 ON pgboss.job (name, singleton_on, COALESCE(singleton_key, '')) WHERE state <> 'cancelled' AND singleton_on IS NOT NULL$cmd$, tablename);
      EXECUTE pgboss.job_table_format($cmd$CREATE INDEX job_i7 ON pgboss.job (name, group_id) WHERE state = 'active' AND group_id IS NOT NULL$cmd$, tablename);
      EXECUTE pgboss.job_table_format($cmd$CREATE INDEX job_i9 ON pgboss.job (name, id) WHERE blocking AND state = 'completed'$cmd$, tablename);
      EXECUTE pgboss.job_table_format($cmd$CREATE INDEX job_i12 ON pgboss.job (source_root_id) WHERE source_root_id IS NOT NULL$cmd$, tablename);
      EXECUTE pgboss.job_table_format($cmd$CREATE UNIQUE INDEX job_i13 ON pgboss.job (name, singleton_key) WHERE state = 'created' AND upsert_by_key$cmd$, tablename);
      EXECUTE pgboss.job_table_format($cmd$CREATE INDEX job_i14 ON pgboss.job (name, state, blocked, start_after) WHERE state IN ('created', 'retry', 'active', 'failed')$cmd$, tablename);
      EXECUTE pgboss.job_table_format($cmd$CREATE INDEX job_i15 ON pgboss.job (name, created_on)$cmd$, tablename);
      EXECUTE pgboss.job_table_format($cmd$CREATE INDEX job_i16 ON pgboss.job (name, completed_on) WHERE completed_on IS NOT NULL$cmd$, tablename);
      EXECUTE pgboss.job_table_format($cmd$CREATE INDEX job_i17 ON pgboss.job (name, singleton_key, created_on) WHERE state < 'active' AND singleton_key IS NOT NULL$cmd$, tablename);

      IF options->>'policy' = 'short' THEN
        EXECUTE pgboss.job_table_format($cmd$CREATE UNIQUE INDEX job_i1 ON pgboss.job (name, COALESCE(singleton_key, '')) WHERE state = 'created' AND policy = 'short'$cmd$, tablename);
      ELSIF options->>'policy' = 'singleton' THEN
        EXECUTE pgboss.job_table_format($cmd$CREATE UNIQUE INDEX job_i2 ON pgboss.job (name, COALESCE(singleton_key, '')) WHERE state = 'active' AND policy = 'singleton'$cmd$, tablename);
      ELSIF options->>'policy' = 'stately' THEN
        EXECUTE pgboss.job_table_format($cmd$CREATE UNIQUE INDEX job_i3 ON pgboss.job (name, state, COALESCE(singleton_key, '')) WHERE state <= 'active' AND policy = 'stately'$cmd$, tablename);
      ELSIF options->>'policy' = 'exclusive' THEN
        EXECUTE pgboss.job_table_format($cmd$CREATE UNIQUE INDEX job_i6 ON pgboss.job (name, COALESCE(singleton_key, '')) WHERE state <= 'active' AND policy = 'exclusive'$cmd$, tablename);
      ELSIF options->>'policy' = 'key_strict_fifo' THEN
        EXECUTE pgboss.job_table_format($cmd$CREATE UNIQUE INDEX job_i8 ON pgboss.job (name, singleton_key) WHERE state IN ('active', 'retry', 'failed') AND policy = 'key_strict_fifo'$cmd$, tablename);
        EXECUTE pgboss.job_table_format($cmd$CREATE INDEX job_i10 ON pgboss.job (name, singleton_key, state DESC, created_on, id) INCLUDE (start_after) WHERE state < 'active' AND NOT blocked AND policy = 'key_strict_fifo'$cmd$, tablename);
        EXECUTE pgboss.job_table_format($cmd$ALTER TABLE pgboss.job ADD CONSTRAINT job_key_strict_fifo_singleton_key_check CHECK (NOT (policy = 'key_strict_fifo' AND singleton_key IS NULL))$cmd$, tablename);
      END IF;

      EXECUTE format('ALTER TABLE pgboss.%I ADD CONSTRAINT cjc CHECK (name=%L)', tablename, queue_name);
      EXECUTE format('ALTER TABLE pgboss.job ATTACH PARTITION pgboss.%I FOR VALUES IN (%L)', tablename, queue_name);
    END;
    $_$;
CREATE FUNCTION pgboss.delete_queue(queue_name text) RETURNS void
    LANGUAGE plpgsql
    AS $$
    DECLARE
      v_table varchar;
      v_partition bool;
    BEGIN
      
      SELECT table_name, partition
      FROM pgboss.queue
      WHERE name = queue_name
      INTO v_table, v_partition;

      IF v_partition THEN
        EXECUTE format('DROP TABLE IF EXISTS pgboss.%I', v_table);
      ELSE
        EXECUTE format('DELETE FROM pgboss.%I WHERE name = %L', v_table, queue_name);
      END IF;
    
      DELETE FROM pgboss.queue WHERE name = queue_name;
    END;
    $$;
CREATE FUNCTION pgboss.job_now() RETURNS timestamp with time zone
    LANGUAGE sql STABLE
    AS $$
      SELECT pg_catalog.now();
    $$;
CREATE FUNCTION pgboss.job_table_format(command text, table_name text) RETURNS text
    LANGUAGE sql IMMUTABLE
    AS $_$
      SELECT format(
        regexp_replace(
          regexp_replace(command, '\.job\y', '.%1$I', 'g'),
          '\yjob_i(\d+)', '%1$s_i\1', 'g'
        ),
        table_name
      );
    $_$;
CREATE FUNCTION pgboss.job_table_run(command text, tbl_name text DEFAULT NULL::text, queue_name text DEFAULT NULL::text) RETURNS void
    LANGUAGE plpgsql
    AS $$
    DECLARE
      tbl RECORD;
    BEGIN
      IF queue_name IS NOT NULL THEN
        SELECT table_name INTO tbl_name FROM pgboss.queue WHERE name = queue_name;
      END IF;

      IF tbl_name IS NOT NULL THEN
        EXECUTE pgboss.job_table_format(command, tbl_name);
        RETURN;
      END IF;

      EXECUTE pgboss.job_table_format(command, 'job_common');

      FOR tbl IN SELECT table_name FROM pgboss.queue WHERE partition = true
      LOOP
        EXECUTE pgboss.job_table_format(command, tbl.table_name);
      END LOOP;
    END;
    $$;
CREATE FUNCTION pgboss.job_table_run_async(command_name text, version integer, command text, tbl_name text DEFAULT NULL::text, queue_name text DEFAULT NULL::text) RETURNS void
    LANGUAGE plpgsql
    AS $$
    BEGIN
      IF queue_name IS NOT NULL THEN
        SELECT table_name INTO tbl_name FROM pgboss.queue WHERE name = queue_name;
      END IF;

      IF tbl_name IS NOT NULL THEN
        INSERT INTO pgboss.bam (name, version, status, queue, table_name, command)
        VALUES (
          command_name,
          version,
          'pending',
          queue_name,
          tbl_name,
          pgboss.job_table_format(command, tbl_name)
        );
        RETURN;
      END IF;

      INSERT INTO pgboss.bam (name, version, status, queue, table_name, command)
      SELECT
        command_name,
        version,
        'pending',
        NULL,
        'job_common',
        pgboss.job_table_format(command, 'job_common')
      UNION ALL
      SELECT
        command_name,
        version,
        'pending',
        queue.name,
        queue.table_name,
        pgboss.job_table_format(command, queue.table_name)
      FROM pgboss.queue
      WHERE partition = true;
    END;
    $$;
SET default_tablespace = '';
SET default_table_access_method = heap;
CREATE TABLE pgboss.bam (
    id uuid DEFAULT gen_random_uuid() NOT NULL,
    name text NOT NULL,
    version integer NOT NULL,
    status text DEFAULT 'pending'::text NOT NULL,
    queue text,
    table_name text NOT NULL,
    command text NOT NULL,
    error text,
    created_on timestamp with time zone DEFAULT clock_timestamp() NOT NULL,
    started_on timestamp with time zone,
    completed_on timestamp with time zone
);
CREATE TABLE pgboss.instance (
    id uuid NOT NULL,
    name text,
    host text NOT NULL,
    pid integer NOT NULL,
    version text NOT NULL,
    node_version text NOT NULL,
    application_name text,
    heartbeat_seconds integer NOT NULL,
    supervise boolean NOT NULL,
    schedule boolean NOT NULL,
    migrate boolean NOT NULL,
    persist_queue_stats boolean NOT NULL,
    persist_warnings boolean NOT NULL,
    pool_max integer,
    pool_total integer,
    pool_idle integer,
    pool_waiting integer,
    workers jsonb DEFAULT '[]'::jsonb NOT NULL,
    metrics jsonb,
    config jsonb DEFAULT '{}'::jsonb NOT NULL,
    crash_restarts integer DEFAULT 0 NOT NULL,
    crash_restarts_since timestamp with time zone,
    started_on timestamp with time zone DEFAULT now() NOT NULL,
    heartbeat_on timestamp with time zone DEFAULT now() NOT NULL,
    stopped_on timestamp with time zone
);
CREATE TABLE pgboss.job (
    id uuid DEFAULT gen_random_uuid() NOT NULL,
    name text NOT NULL,
    priority integer DEFAULT 0 NOT NULL,
    data jsonb,
    state pgboss.job_state DEFAULT 'created'::pgboss.job_state NOT NULL,
    retry_limit integer DEFAULT 2 NOT NULL,
    retry_count integer DEFAULT 0 NOT NULL,
    retry_delay integer DEFAULT 0 NOT NULL,
    retry_backoff boolean DEFAULT false NOT NULL,
    retry_delay_max integer,
    expire_seconds integer DEFAULT 900 NOT NULL,
    deletion_seconds integer DEFAULT 604800 NOT NULL,
    singleton_key text,
    singleton_on timestamp without time zone,
    group_id text,
    group_tier text,
    start_after timestamp with time zone DEFAULT now() NOT NULL,
    created_on timestamp with time zone DEFAULT now() NOT NULL,
    started_on timestamp with time zone,
    completed_on timestamp with time zone,
    keep_until timestamp with time zone DEFAULT (now() + '336:00:00'::interval) NOT NULL,
    output jsonb,
    dead_letter text,
    policy text,
    heartbeat_on timestamp with time zone,
    heartbeat_seconds integer,
    blocked boolean DEFAULT false NOT NULL,
    blocking boolean DEFAULT false NOT NULL,
    pending_dependencies integer DEFAULT 0 NOT NULL,
    source_name text,
    source_id uuid,
    source_created_on timestamp with time zone,
    source_retry_count integer,
    source_output jsonb,
    source_root_id uuid,
    trace_context jsonb,
    upsert_by_key boolean
)
PARTITION BY LIST (name);
CREATE TABLE pgboss.job_common (
    id uuid DEFAULT gen_random_uuid() NOT NULL,
    name text NOT NULL,
    priority integer DEFAULT 0 NOT NULL,
    data jsonb,
    state pgboss.job_state DEFAULT 'created'::pgboss.job_state NOT NULL,
    retry_limit integer DEFAULT 2 NOT NULL,
    retry_count integer DEFAULT 0 NOT NULL,
    retry_delay integer DEFAULT 0 NOT NULL,
    retry_backoff boolean DEFAULT false NOT NULL,
    retry_delay_max integer,
    expire_seconds integer DEFAULT 900 NOT NULL,
    deletion_seconds integer DEFAULT 604800 NOT NULL,
    singleton_key text,
    singleton_on timestamp without time zone,
    group_id text,
    group_tier text,
    start_after timestamp with time zone DEFAULT now() NOT NULL,
    created_on timestamp with time zone DEFAULT now() NOT NULL,
    started_on timestamp with time zone,
    completed_on timestamp with time zone,
    keep_until timestamp with time zone DEFAULT (now() + '336:00:00'::interval) NOT NULL,
    output jsonb,
    dead_letter text,
    policy text,
    heartbeat_on timestamp with time zone,
    heartbeat_seconds integer,
    blocked boolean DEFAULT false NOT NULL,
    blocking boolean DEFAULT false NOT NULL,
    pending_dependencies integer DEFAULT 0 NOT NULL,
    source_name text,
    source_id uuid,
    source_created_on timestamp with time zone,
    source_retry_count integer,
    source_output jsonb,
    source_root_id uuid,
    trace_context jsonb,
    upsert_by_key boolean,
    CONSTRAINT job_key_strict_fifo_singleton_key_check CHECK ((NOT ((policy = 'key_strict_fifo'::text) AND (singleton_key IS NULL))))
);
CREATE TABLE pgboss.job_dependency (
    child_name text NOT NULL,
    child_id uuid NOT NULL,
    parent_name text NOT NULL,
    parent_id uuid NOT NULL
);
CREATE TABLE pgboss.queue (
    name text NOT NULL,
    policy text NOT NULL,
    retry_limit integer NOT NULL,
    retry_delay integer NOT NULL,
    retry_backoff boolean NOT NULL,
    retry_delay_max integer,
    expire_seconds integer NOT NULL,
    retention_seconds integer NOT NULL,
    deletion_seconds integer NOT NULL,
    dead_letter text,
    partition boolean NOT NULL,
    table_name text NOT NULL,
    deferred_count integer DEFAULT 0 NOT NULL,
    blocked_count integer DEFAULT 0 NOT NULL,
    queued_count integer DEFAULT 0 NOT NULL,
    ready_count integer DEFAULT 0 NOT NULL,
    warning_queued integer DEFAULT 0 NOT NULL,
    active_count integer DEFAULT 0 NOT NULL,
    failed_count integer DEFAULT 0 NOT NULL,
    total_count integer DEFAULT 0 NOT NULL,
    retained_count integer,
    retained_on timestamp with time zone,
    created_delta integer DEFAULT 0 NOT NULL,
    completed_delta integer DEFAULT 0 NOT NULL,
    failed_delta integer DEFAULT 0 NOT NULL,
    delta_on timestamp with time zone,
    delta_seconds integer,
    wait_bins integer[],
    run_bins integer[],
    ready_oldest_seconds integer,
    ready_history integer[] DEFAULT '{}'::integer[] NOT NULL,
    heartbeat_seconds integer,
    notify boolean DEFAULT false NOT NULL,
    paused_on timestamp with time zone,
    singletons_active text[],
    monitor_claim_on timestamp with time zone,
    monitor_on timestamp with time zone,
    maintain_on timestamp with time zone,
    created_on timestamp with time zone DEFAULT now() NOT NULL,
    updated_on timestamp with time zone DEFAULT now() NOT NULL,
    CONSTRAINT queue_check CHECK ((dead_letter IS DISTINCT FROM name))
);
CREATE TABLE pgboss.queue_stats (
    id uuid DEFAULT gen_random_uuid() NOT NULL,
    name text NOT NULL,
    deferred_count integer DEFAULT 0 NOT NULL,
    queued_count integer DEFAULT 0 NOT NULL,
    ready_count integer DEFAULT 0 NOT NULL,
    active_count integer DEFAULT 0 NOT NULL,
    failed_count integer DEFAULT 0 NOT NULL,
    total_count integer DEFAULT 0 NOT NULL,
    created_delta integer,
    completed_delta integer,
    failed_delta integer,
    delta_seconds integer,
    delta_on timestamp with time zone,
    wait_bins integer[],
    run_bins integer[],
    ready_oldest_seconds integer,
    captured_on timestamp with time zone DEFAULT now() NOT NULL
)
PARTITION BY RANGE (captured_on);
CREATE TABLE pgboss.queue_stats_20261224 (
    id uuid DEFAULT gen_random_uuid() NOT NULL,
    name text NOT NULL,
    deferred_count integer DEFAULT 0 NOT NULL,
    queued_count integer DEFAULT 0 NOT NULL,
    ready_count integer DEFAULT 0 NOT NULL,
    active_count integer DEFAULT 0 NOT NULL,
    failed_count integer DEFAULT 0 NOT NULL,
    total_count integer DEFAULT 0 NOT NULL,
    created_delta integer,
    completed_delta integer,
    failed_delta integer,
    delta_seconds integer,
    delta_on timestamp with time zone,
    wait_bins integer[],
    run_bins integer[],
    ready_oldest_seconds integer,
    captured_on timestamp with time zone DEFAULT now() NOT NULL
);
CREATE TABLE pgboss.queue_stats_20261225 (
    id uuid DEFAULT gen_random_uuid() NOT NULL,
    name text NOT NULL,
    deferred_count integer DEFAULT 0 NOT NULL,
    queued_count integer DEFAULT 0 NOT NULL,
    ready_count integer DEFAULT 0 NOT NULL,
    active_count integer DEFAULT 0 NOT NULL,
    failed_count integer DEFAULT 0 NOT NULL,
    total_count integer DEFAULT 0 NOT NULL,
    created_delta integer,
    completed_delta integer,
    failed_delta integer,
    delta_seconds integer,
    delta_on timestamp with time zone,
    wait_bins integer[],
    run_bins integer[],
    ready_oldest_seconds integer,
    captured_on timestamp with time zone DEFAULT now() NOT NULL
);
CREATE TABLE pgboss.schedule (
    name text NOT NULL,
    key text DEFAULT ''::text NOT NULL,
    kind text DEFAULT 'cron'::text NOT NULL,
    cron text NOT NULL,
    timezone text DEFAULT 'UTC'::text,
    data jsonb,
    options jsonb,
    created_on timestamp with time zone DEFAULT now() NOT NULL,
    updated_on timestamp with time zone DEFAULT now() NOT NULL,
    last_job_id uuid,
    sent_on timestamp with time zone,
    CONSTRAINT schedule_kind_check CHECK ((kind = ANY (ARRAY['cron'::text, 'rrule'::text])))
);
CREATE TABLE pgboss.subscription (
    event text NOT NULL,
    name text NOT NULL,
    created_on timestamp with time zone DEFAULT now() NOT NULL,
    updated_on timestamp with time zone DEFAULT now() NOT NULL
);
CREATE TABLE pgboss.version (
    version integer NOT NULL,
    cron_on timestamp with time zone,
    bam_on timestamp with time zone,
    flow_on timestamp with time zone,
    reindex_on timestamp with time zone,
    monitor_backoff_on timestamp with time zone
);
CREATE TABLE pgboss.warning (
    id uuid DEFAULT gen_random_uuid() NOT NULL,
    type text NOT NULL,
    message text NOT NULL,
    data jsonb,
    created_on timestamp with time zone DEFAULT now() NOT NULL
);
CREATE TABLE public."Adjustment" (
    "itemId" uuid NOT NULL,
    "userId" uuid NOT NULL,
    kind public."AdjustmentKind" NOT NULL,
    share double precision,
    reason text NOT NULL
);
CREATE TABLE public."Assignment" (
    id uuid NOT NULL,
    "courseId" uuid NOT NULL,
    title text NOT NULL,
    "opensAt" timestamp(3) with time zone,
    "dueAt" timestamp(3) with time zone,
    "closesAt" timestamp(3) with time zone,
    "latePercentPerDay" double precision DEFAULT 0 NOT NULL,
    "attemptLimit" integer,
    counting public."Counting" DEFAULT 'best'::public."Counting" NOT NULL,
    "createdAt" timestamp(3) with time zone DEFAULT CURRENT_TIMESTAMP NOT NULL
);
CREATE TABLE public."AuditEntry" (
    id uuid NOT NULL,
    "courseId" uuid NOT NULL,
    at timestamp(3) with time zone DEFAULT CURRENT_TIMESTAMP NOT NULL,
    "actorId" uuid,
    "apiKeyId" uuid,
    action text NOT NULL,
    "userId" uuid,
    "assignmentId" uuid,
    exercise text,
    before jsonb,
    after jsonb,
    reason text
);
CREATE TABLE public."BandClock" (
    band text NOT NULL,
    turn integer NOT NULL
);
CREATE TABLE public."Course" (
    id uuid NOT NULL,
    title text NOT NULL,
    "createdAt" timestamp(3) with time zone DEFAULT CURRENT_TIMESTAMP NOT NULL,
    "timeZone" text DEFAULT 'UTC'::text NOT NULL
);
CREATE TABLE public."Delivery" (
    id uuid NOT NULL,
    "webhookId" uuid NOT NULL,
    "userId" uuid NOT NULL,
    event text NOT NULL,
    body text NOT NULL,
    status public."DeliveryStatus" DEFAULT 'pending'::public."DeliveryStatus" NOT NULL,
    attempts jsonb DEFAULT '[]'::jsonb NOT NULL,
    "createdAt" timestamp(3) with time zone DEFAULT CURRENT_TIMESTAMP NOT NULL,
    "nextAttemptAt" timestamp(3) with time zone
);
CREATE TABLE public."Exercise" (
    slug text NOT NULL,
    "versionId" uuid NOT NULL,
    "authorId" uuid,
    "withdrawnAt" timestamp(3) with time zone
);
CREATE TABLE public."ExerciseVersion" (
    id uuid NOT NULL,
    slug text NOT NULL,
    hash text NOT NULL,
    files jsonb NOT NULL,
    "answerKey" text,
    "createdAt" timestamp(3) with time zone DEFAULT CURRENT_TIMESTAMP NOT NULL,
    "publishedAt" timestamp(3) with time zone
);
CREATE TABLE public."Extension" (
    "assignmentId" uuid NOT NULL,
    "userId" uuid NOT NULL,
    "dueAt" timestamp(3) with time zone,
    "closesAt" timestamp(3) with time zone,
    "extraAttempts" integer DEFAULT 0 NOT NULL,
    reason text
);
CREATE TABLE public."Grade" (
    "itemId" uuid NOT NULL,
    "userId" uuid NOT NULL,
    status text NOT NULL,
    points double precision,
    "earnedPoints" double precision,
    "submissionId" uuid,
    "daysLate" integer NOT NULL,
    reason text,
    attempts integer NOT NULL,
    "bestScore" double precision NOT NULL,
    "attemptsToPass" integer,
    "failedCases" text[],
    "lastSubmissionId" uuid,
    "lastAttemptAt" timestamp(3) with time zone
);
CREATE TABLE public."HintReveal" (
    "userId" uuid NOT NULL,
    slug text NOT NULL,
    number integer NOT NULL,
    "revealedAt" timestamp(3) with time zone DEFAULT CURRENT_TIMESTAMP NOT NULL
);
CREATE TABLE public."Item" (
    id uuid NOT NULL,
    "assignmentId" uuid NOT NULL,
    slug text NOT NULL,
    "versionId" uuid NOT NULL,
    points double precision NOT NULL,
    "position" integer NOT NULL
);
CREATE TABLE public."Line" (
    id uuid NOT NULL,
    band text NOT NULL,
    "courseId" uuid NOT NULL,
    "lastTurn" integer NOT NULL,
    stride integer NOT NULL
);
CREATE TABLE public."LmsCourse" (
    "courseId" uuid NOT NULL,
    "platformId" uuid NOT NULL,
    "deploymentId" text NOT NULL,
    "contextId" text NOT NULL,
    product text,
    "lineItemsUrl" text,
    "gradeScopes" text[],
    "membershipsUrl" text,
    "launchedAt" timestamp(3) with time zone NOT NULL,
    "rosterDueAt" timestamp(3) with time zone DEFAULT CURRENT_TIMESTAMP NOT NULL,
    "rosterSyncedAt" timestamp(3) with time zone,
    "rosterError" text
);
CREATE TABLE public."LmsIdentity" (
    "platformId" uuid NOT NULL,
    subject text NOT NULL,
    "userId" uuid NOT NULL,
    "launchedAt" timestamp(3) with time zone
);
CREATE TABLE public."LmsLink" (
    "assignmentId" uuid NOT NULL,
    "courseId" uuid NOT NULL,
    "resourceLinkId" text NOT NULL,
    content text NOT NULL,
    "lineItemUrl" text
);
CREATE TABLE public."LmsPlatform" (
    id uuid NOT NULL,
    name text NOT NULL,
    issuer text NOT NULL,
    "clientId" text NOT NULL,
    "authorizationUrl" text NOT NULL,
    "tokenUrl" text NOT NULL,
    "jwksUrl" text NOT NULL,
    "tokenAudience" text,
    "deploymentIds" text[],
    "anyDeployment" boolean DEFAULT false NOT NULL,
    "frameOrigins" text[],
    enabled boolean DEFAULT true NOT NULL,
    "pausedUntil" timestamp(3) with time zone,
    "createdAt" timestamp(3) with time zone DEFAULT CURRENT_TIMESTAMP NOT NULL
);
CREATE TABLE public."LmsSelection" (
    id uuid NOT NULL,
    "platformId" uuid NOT NULL,
    "courseId" uuid NOT NULL,
    plan jsonb NOT NULL,
    "createdAt" timestamp(3) with time zone DEFAULT CURRENT_TIMESTAMP NOT NULL
);
CREATE TABLE public."Membership" (
    "courseId" uuid NOT NULL,
    "userId" uuid NOT NULL,
    role public."Role" NOT NULL,
    "canvasId" text,
    "droppedAt" timestamp(3) with time zone,
    "loginId" text,
    "sectionId" uuid
);
CREATE TABLE public."MisconceptionTally" (
    "itemId" uuid NOT NULL,
    "userId" uuid NOT NULL,
    misconception text NOT NULL,
    week date NOT NULL,
    submissions integer NOT NULL,
    running integer[]
);
CREATE TABLE public."Passback" (
    "assignmentId" uuid NOT NULL,
    "userId" uuid NOT NULL,
    points double precision,
    "maxPoints" double precision NOT NULL,
    "submittedAt" timestamp(3) with time zone,
    status public."PassbackStatus" NOT NULL,
    "nextAttemptAt" timestamp(3) with time zone,
    attempts integer DEFAULT 0 NOT NULL,
    error text,
    "busyUntil" timestamp(3) with time zone,
    "stampedAt" timestamp(3) with time zone,
    "sentAt" timestamp(3) with time zone,
    "sentPoints" double precision,
    "sentSubmittedAt" timestamp(3) with time zone
);
CREATE TABLE public."Publication" (
    id uuid NOT NULL,
    "userId" uuid NOT NULL,
    "versionId" uuid NOT NULL,
    status public."Status" DEFAULT 'queued'::public."Status" NOT NULL,
    problems jsonb,
    "receivedAt" timestamp(3) with time zone DEFAULT CURRENT_TIMESTAMP NOT NULL
);
CREATE TABLE public."Regrade" (
    id uuid NOT NULL,
    "itemId" uuid NOT NULL,
    "versionId" uuid NOT NULL,
    "createdAt" timestamp(3) with time zone DEFAULT CURRENT_TIMESTAMP NOT NULL,
    "appliedAt" timestamp(3) with time zone
);
CREATE TABLE public."Rerun" (
    id uuid NOT NULL,
    "regradeId" uuid NOT NULL,
    "submissionId" uuid NOT NULL,
    variant integer NOT NULL,
    status public."Status" DEFAULT 'queued'::public."Status" NOT NULL
);
CREATE TABLE public."Result" (
    "submissionId" uuid NOT NULL,
    verdict text NOT NULL,
    score double precision NOT NULL,
    report jsonb NOT NULL,
    "gradedAt" timestamp(3) with time zone DEFAULT CURRENT_TIMESTAMP NOT NULL,
    misconception text,
    "failedCases" text[] DEFAULT ARRAY[]::text[],
    id uuid NOT NULL,
    "regradeId" uuid,
    "versionId" uuid NOT NULL
);
CREATE TABLE public."Run" (
    id uuid NOT NULL,
    "userId" uuid NOT NULL,
    source bytea NOT NULL,
    stdin bytea NOT NULL,
    status public."Status" DEFAULT 'queued'::public."Status" NOT NULL,
    report jsonb,
    "receivedAt" timestamp(3) with time zone DEFAULT CURRENT_TIMESTAMP NOT NULL,
    "caseName" text,
    kind public."RunKind" DEFAULT 'check'::public."RunKind" NOT NULL,
    "submissionId" uuid,
    header text
);
CREATE TABLE public."Section" (
    id uuid NOT NULL,
    "courseId" uuid NOT NULL,
    name text NOT NULL
);
CREATE TABLE public."SigningKey" (
    kid text NOT NULL,
    "privateJwk" jsonb NOT NULL,
    "createdAt" timestamp(3) with time zone DEFAULT CURRENT_TIMESTAMP NOT NULL,
    "signsFrom" timestamp(3) with time zone NOT NULL
);
CREATE TABLE public."Submission" (
    id uuid NOT NULL,
    "userId" uuid NOT NULL,
    "versionId" uuid NOT NULL,
    variant integer NOT NULL,
    source bytea NOT NULL,
    status public."Status" DEFAULT 'queued'::public."Status" NOT NULL,
    "idempotencyKey" text,
    "receivedAt" timestamp(3) with time zone DEFAULT CURRENT_TIMESTAMP NOT NULL,
    "courseId" uuid,
    "failedCases" text[] DEFAULT ARRAY[]::text[],
    "gradedAt" timestamp(3) with time zone,
    "isFree" boolean DEFAULT false NOT NULL,
    "itemId" uuid,
    misconception text,
    "resultId" uuid,
    score double precision,
    slug text NOT NULL,
    verdict text
);
CREATE TABLE public."Ticket" (
    hash text NOT NULL,
    data jsonb NOT NULL,
    "expiresAt" timestamp(3) with time zone NOT NULL
);
CREATE TABLE public."Token" (
    id uuid NOT NULL,
    "userId" uuid NOT NULL,
    hash text NOT NULL,
    label text,
    "createdAt" timestamp(3) with time zone DEFAULT CURRENT_TIMESTAMP NOT NULL,
    "expiresAt" timestamp(3) with time zone,
    "revokedAt" timestamp(3) with time zone,
    "courseId" uuid,
    kind public."TokenKind" DEFAULT 'personal'::public."TokenKind" NOT NULL,
    "readOnly" boolean DEFAULT false NOT NULL,
    "ancestorIds" uuid[] DEFAULT ARRAY[]::uuid[],
    "highestRole" public."Role",
    "sessionEndsAt" timestamp(3) with time zone
);
CREATE TABLE public."User" (
    id uuid NOT NULL,
    name text NOT NULL,
    email text,
    "externalId" text,
    "isAdmin" boolean DEFAULT false NOT NULL,
    "createdAt" timestamp(3) with time zone DEFAULT CURRENT_TIMESTAMP NOT NULL,
    "sortName" text
);
CREATE TABLE public."Webhook" (
    id uuid NOT NULL,
    "courseId" uuid NOT NULL,
    url text NOT NULL,
    secret text NOT NULL,
    events text[],
    enabled boolean DEFAULT true NOT NULL,
    "createdAt" timestamp(3) with time zone DEFAULT CURRENT_TIMESTAMP NOT NULL
);
CREATE TABLE public._prisma_migrations (
    id character varying(36) NOT NULL,
    checksum character varying(64) NOT NULL,
    finished_at timestamp with time zone,
    migration_name character varying(255) NOT NULL,
    logs text,
    rolled_back_at timestamp with time zone,
    started_at timestamp with time zone DEFAULT now() NOT NULL,
    applied_steps_count integer DEFAULT 0 NOT NULL
);
ALTER TABLE ONLY pgboss.job ATTACH PARTITION pgboss.job_common DEFAULT;
ALTER TABLE ONLY pgboss.queue_stats ATTACH PARTITION pgboss.queue_stats_20261224 FOR VALUES FROM ('2026-12-24 00:00:00+00') TO ('2026-12-25 00:00:00+00');
ALTER TABLE ONLY pgboss.queue_stats ATTACH PARTITION pgboss.queue_stats_20261225 FOR VALUES FROM ('2026-12-25 00:00:00+00') TO ('2026-12-26 00:00:00+00');
INSERT INTO pgboss.job_common VALUES
	('01a2a95d-7853-77b8-b045-1ede8c15fe60', 'grading', 999999999, '{"id": "01a2a95d-7853-77b8-b045-1ede8c15fe60", "kind": "publication"}', 'completed', 10, 0, 1, true, 60, 3600, 86400, '90ff184d-f573-5502-8b33-e5e0498d76fb', NULL, NULL, NULL, '2026-12-24 18:43:24.87548+00', '2026-12-24 18:43:24.87548+00', '2026-12-24 18:43:24.905483+00', '2026-12-24 18:43:25.746015+00', '2036-12-21 18:43:24.87548+00', NULL, 'grading-abandoned', 'standard', '2026-12-24 18:43:24.905483+00', 10, false, false, 0, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	('01a2a95d-7bc0-766f-8ba7-80456d70b5e5', 'grading', 999999998, '{"id": "01a2a95d-7bc0-766f-8ba7-80456d70b5e5", "kind": "publication"}', 'completed', 10, 0, 1, true, 60, 3600, 86400, '90ff184d-f573-5502-8b33-e5e0498d76fb', NULL, NULL, NULL, '2026-12-24 18:43:25.751813+00', '2026-12-24 18:43:25.751813+00', '2026-12-24 18:43:25.765915+00', '2026-12-24 18:43:26.280069+00', '2036-12-21 18:43:25.751813+00', NULL, 'grading-abandoned', 'standard', '2026-12-24 18:43:25.765915+00', 10, false, false, 0, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	('01a2a95d-7f56-772b-a42f-20bbc112b197', 'grading', 999999997, '{"id": "01a2a95d-7f56-772b-a42f-20bbc112b197", "kind": "submission"}', 'completed', 10, 0, 1, true, 60, 3600, 86400, 'c268be22-4ba8-5802-97ab-902e99fa2ca3', NULL, NULL, NULL, '2026-12-24 18:43:26.66455+00', '2026-12-24 18:43:26.66455+00', '2026-12-24 18:43:26.70077+00', '2026-12-24 18:43:27.324109+00', '2036-12-21 18:43:26.66455+00', NULL, 'grading-abandoned', 'standard', '2026-12-24 18:43:26.70077+00', 10, false, false, 0, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	('01a2a95d-8257-74ae-9381-7e3d34683d38', 'grading', 999999996, '{"id": "01a2a95d-8257-74ae-9381-7e3d34683d38", "kind": "submission"}', 'completed', 10, 0, 1, true, 60, 3600, 86400, 'c268be22-4ba8-5802-97ab-902e99fa2ca3', NULL, NULL, NULL, '2026-12-24 18:43:27.432601+00', '2026-12-24 18:43:27.432601+00', '2026-12-24 18:43:27.470605+00', '2026-12-24 18:43:27.770937+00', '2036-12-21 18:43:27.432601+00', NULL, 'grading-abandoned', 'standard', '2026-12-24 18:43:27.470605+00', 10, false, false, 0, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	('01a2a95d-83d0-776d-850a-e1f347959ad2', 'grading', 999999995, '{"id": "01a2a95d-83d0-776d-850a-e1f347959ad2", "kind": "submission"}', 'completed', 10, 0, 1, true, 60, 3600, 86400, 'f4fde731-dc6c-55e0-aaae-b6005513f9ce', NULL, NULL, NULL, '2026-12-24 18:43:27.79659+00', '2026-12-24 18:43:27.79659+00', '2026-12-24 18:43:27.849692+00', '2026-12-24 18:43:28.440117+00', '2036-12-21 18:43:27.79659+00', NULL, 'grading-abandoned', 'standard', '2026-12-24 18:43:27.849692+00', 10, false, false, 0, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	('01a2a95d-8643-720c-8c2b-f5622c3c0d91', 'grading', 999999994, '{"id": "01a2a95d-8643-720c-8c2b-f5622c3c0d91", "kind": "submission"}', 'completed', 10, 0, 1, true, 60, 3600, 86400, 'f4fde731-dc6c-55e0-aaae-b6005513f9ce', NULL, NULL, NULL, '2026-12-24 18:43:28.441796+00', '2026-12-24 18:43:28.441796+00', '2026-12-24 18:43:28.470614+00', '2026-12-24 18:43:28.650947+00', '2036-12-21 18:43:28.441796+00', NULL, 'grading-abandoned', 'standard', '2026-12-24 18:43:28.470614+00', 10, false, false, 0, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	('01a2a95d-8718-76a0-9a58-b06ca6f99df4', 'grading', 999999993, '{"id": "01a2a95d-8718-76a0-9a58-b06ca6f99df4", "kind": "submission"}', 'completed', 10, 0, 1, true, 60, 3600, 86400, '742baaf4-4ecd-5117-a059-e399be32f026', NULL, NULL, NULL, '2026-12-24 18:43:28.650406+00', '2026-12-24 18:43:28.650406+00', '2026-12-24 18:43:28.676602+00', '2026-12-24 18:43:29.168662+00', '2036-12-21 18:43:28.650406+00', NULL, 'grading-abandoned', 'standard', '2026-12-24 18:43:28.676602+00', 10, false, false, 0, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	('01a2a95d-8922-71ef-9c7e-6946fc0a8942', 'grading', 999999992, '{"id": "01a2a95d-8922-71ef-9c7e-6946fc0a8942", "kind": "submission"}', 'completed', 10, 0, 1, true, 60, 3600, 86400, 'c268be22-4ba8-5802-97ab-902e99fa2ca3', NULL, NULL, NULL, '2026-12-24 18:43:29.177274+00', '2026-12-24 18:43:29.177274+00', '2026-12-24 18:43:29.202996+00', '2026-12-24 18:43:29.409302+00', '2036-12-21 18:43:29.177274+00', NULL, 'grading-abandoned', 'standard', '2026-12-24 18:43:29.202996+00', 10, false, false, 0, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	('01a2a95d-8a19-77b9-9d59-e0e12b45e96b', 'grading', 999999991, '{"id": "01a2a95d-8a19-77b9-9d59-e0e12b45e96b", "kind": "publication"}', 'completed', 10, 0, 1, true, 60, 3600, 86400, '90ff184d-f573-5502-8b33-e5e0498d76fb', NULL, NULL, NULL, '2026-12-24 18:43:29.421894+00', '2026-12-24 18:43:29.421894+00', '2026-12-24 18:43:29.448779+00', '2026-12-24 18:43:30.036678+00', '2036-12-21 18:43:29.421894+00', NULL, 'grading-abandoned', 'standard', '2026-12-24 18:43:29.448779+00', 10, false, false, 0, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	('01a2a95d-8c8e-7268-8282-955dbef38cd9', 'grading', -1000000002, '{"id": "01a2a95d-8c8e-7268-8282-955dbef38cd9", "kind": "rerun"}', 'completed', 10, 0, 1, true, 60, 3600, 86400, '4c0ab09e-847b-5ac6-8eaf-87c523f3f266', NULL, NULL, NULL, '2026-12-24 18:43:30.040985+00', '2026-12-24 18:43:30.040985+00', '2026-12-24 18:43:30.069608+00', '2026-12-24 18:43:30.696836+00', '2036-12-21 18:43:30.040985+00', NULL, 'grading-abandoned', 'standard', '2026-12-24 18:43:30.069608+00', 10, false, false, 0, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	('01a2a95d-8c8e-7268-8282-992b5127d9fd', 'grading', -1000000003, '{"id": "01a2a95d-8c8e-7268-8282-992b5127d9fd", "kind": "rerun"}', 'completed', 10, 0, 1, true, 60, 3600, 86400, '4c0ab09e-847b-5ac6-8eaf-87c523f3f266', NULL, NULL, NULL, '2026-12-24 18:43:30.040985+00', '2026-12-24 18:43:30.040985+00', '2026-12-24 18:43:30.698454+00', '2026-12-24 18:43:30.975839+00', '2036-12-21 18:43:30.040985+00', NULL, 'grading-abandoned', 'standard', '2026-12-24 18:43:30.698454+00', 10, false, false, 0, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	('ae92c433-bbc9-471e-93d4-425ab99dab64', 'webhooks', 0, '{"at": "2026-12-24T18:43:31.147Z", "id": "01a2a95d-90cb-7638-82f4-d05037a4c003", "to": "01a2a95d-90ad-715a-b130-9198e60b4523"}', 'completed', 1000, 0, 1, true, 60, 1800, 3600, NULL, NULL, '01a2a95d-90ad-715a-b130-9198e60b4523', NULL, '2026-12-24 18:43:31.134156+00', '2026-12-24 18:43:31.134156+00', '2026-12-24 18:43:31.340144+00', '2026-12-24 18:43:31.418258+00', '2036-12-21 18:43:31.134156+00', NULL, NULL, 'standard', '2026-12-24 18:43:31.340144+00', 10, false, false, 0, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	('e4662179-5c6c-4d63-8552-08400e91480b', 'webhooks', 0, '{"at": "2026-12-24T18:43:31.217Z", "id": "01a2a95d-9111-73c6-af0a-7a65ac447415", "to": "01a2a95d-90ad-715a-b130-9198e60b4523"}', 'completed', 1000, 0, 1, true, 60, 1800, 3600, NULL, NULL, '01a2a95d-90ad-715a-b130-9198e60b4523', NULL, '2026-12-24 18:43:31.179548+00', '2026-12-24 18:43:31.179548+00', '2026-12-24 18:43:31.358048+00', '2026-12-24 18:43:31.432477+00', '2036-12-21 18:43:31.179548+00', NULL, NULL, 'standard', '2026-12-24 18:43:31.358048+00', 10, false, false, 0, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	('01a2a95d-91bd-701c-9b38-d1a6122bd99a', 'grading', 999999990, '{"id": "01a2a95d-91bd-701c-9b38-d1a6122bd99a", "kind": "run"}', 'completed', 10, 0, 1, true, 60, 3600, 86400, 'c268be22-4ba8-5802-97ab-902e99fa2ca3', NULL, NULL, NULL, '2026-12-24 18:43:31.373373+00', '2026-12-24 18:43:31.373373+00', '2026-12-24 18:43:31.425908+00', '2026-12-24 18:43:31.577325+00', '2036-12-21 18:43:31.373373+00', NULL, 'grading-abandoned', 'standard', '2026-12-24 18:43:31.425908+00', 10, false, false, 0, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	('01a2a95d-9285-7104-af49-119fda10de03', 'grading', -2, '{"id": "01a2a95d-9285-7104-af49-119fda10de03", "kind": "run"}', 'completed', 1, 0, 1, true, 60, 3600, 86400, '9d9eb65a-366f-533a-b7be-29acdbfa8314', NULL, NULL, NULL, '2026-12-24 18:43:31.585684+00', '2026-12-24 18:43:31.585684+00', '2026-12-24 18:43:31.593894+00', '2026-12-24 18:43:32.751298+00', '2036-12-21 18:43:31.585684+00', NULL, 'grading-abandoned', 'standard', '2026-12-24 18:43:31.593894+00', 10, false, false, 0, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	('01a2a95d-994a-7096-8156-6283e7c3c3c7', 'grading', 999999989, '{"id": "01a2a95d-994a-7096-8156-6283e7c3c3c7", "kind": "submission"}', 'completed', 10, 0, 1, true, 60, 3600, 86400, 'adc342a5-9d59-5291-8f1c-2d79ebc84ca6', NULL, NULL, NULL, '2026-12-24 18:43:33.319685+00', '2026-12-24 18:43:33.319685+00', '2026-12-24 18:43:33.326718+00', '2026-12-24 18:43:33.465607+00', '2036-12-21 18:43:33.319685+00', NULL, 'grading-abandoned', 'standard', '2026-12-24 18:43:33.326718+00', 10, false, false, 0, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	('cf7ad880-7433-40d6-9fcd-0d8dd2af114c', 'rosters', 0, '{"to": "01a2a95d-9741-7506-a832-8c5eea4ff74c", "courseId": "01a2a95d-9802-772e-8f08-a45005ad9117"}', 'completed', 1000, 0, 1, true, 60, 1800, 3600, NULL, NULL, '01a2a95d-9741-7506-a832-8c5eea4ff74c', NULL, '2026-12-24 18:43:33.240223+00', '2026-12-24 18:43:33.240223+00', '2026-12-24 18:43:33.423488+00', '2026-12-24 18:43:33.478711+00', '2036-12-21 18:43:33.240223+00', NULL, NULL, 'standard', '2026-12-24 18:43:33.423488+00', 10, false, false, 0, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	('55c31950-6cdc-4fa1-a277-e8097a67ca24', 'passback', 0, '{"at": "2026-12-24T18:43:33.445Z", "to": "01a2a95d-9741-7506-a832-8c5eea4ff74c", "userId": "01a2a95d-992e-709a-adc5-0114ee550633", "assignmentId": "01a2a95d-990b-70b9-9528-fac2896877c3"}', 'completed', 1000, 0, 1, true, 60, 1800, 3600, NULL, NULL, '01a2a95d-9741-7506-a832-8c5eea4ff74c', NULL, '2026-12-24 18:43:33.421298+00', '2026-12-24 18:43:33.421298+00', '2026-12-24 18:43:33.591121+00', '2026-12-24 18:43:33.674665+00', '2036-12-21 18:43:33.421298+00', NULL, NULL, 'standard', '2026-12-24 18:43:33.591121+00', 10, false, false, 0, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	('01a2a95d-9b49-77e9-8d35-ed4548f03f9a', 'grading', 999999988, '{"id": "01a2a95d-9b49-77e9-8d35-ed4548f03f9a", "kind": "submission"}', 'created', 10, 0, 1, true, 60, 3600, 86400, 'f4fde731-dc6c-55e0-aaae-b6005513f9ce', NULL, NULL, NULL, '2026-12-24 18:43:33.829404+00', '2026-12-24 18:43:33.829404+00', NULL, NULL, '2036-12-21 18:43:33.829404+00', NULL, 'grading-abandoned', 'standard', NULL, 10, false, false, 0, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	('01a2a95d-9b59-72ae-8b3b-fe2e965e74a2', 'grading', 999999988, '{"id": "01a2a95d-9b59-72ae-8b3b-fe2e965e74a2", "kind": "submission"}', 'created', 10, 0, 1, true, 60, 3600, 86400, 'adc342a5-9d59-5291-8f1c-2d79ebc84ca6', NULL, NULL, NULL, '2026-12-24 18:43:33.847012+00', '2026-12-24 18:43:33.847012+00', NULL, NULL, '2036-12-21 18:43:33.847012+00', NULL, 'grading-abandoned', 'standard', NULL, 10, false, false, 0, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	('01a2a95d-9b6c-70aa-ba27-c3333d1c1316', 'grading', 999999987, '{"id": "01a2a95d-9b6c-70aa-ba27-c3333d1c1316", "kind": "submission"}', 'created', 10, 0, 1, true, 60, 3600, 86400, '742baaf4-4ecd-5117-a059-e399be32f026', NULL, NULL, NULL, '2026-12-24 18:43:33.863223+00', '2026-12-24 18:43:33.863223+00', NULL, NULL, '2036-12-21 18:43:33.863223+00', NULL, 'grading-abandoned', 'standard', NULL, 10, false, false, 0, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	('01a2a95d-9b7f-743e-a271-1cae072a1627', 'grading', 999999986, '{"id": "01a2a95d-9b7f-743e-a271-1cae072a1627", "kind": "run"}', 'created', 10, 0, 1, true, 60, 3600, 86400, 'f4fde731-dc6c-55e0-aaae-b6005513f9ce', NULL, NULL, NULL, '2026-12-24 18:43:33.884965+00', '2026-12-24 18:43:33.884965+00', NULL, NULL, '2036-12-21 18:43:33.884965+00', NULL, 'grading-abandoned', 'standard', NULL, 10, false, false, 0, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	('01a2a95d-9b8e-72bd-9b08-755db6d74e75', 'grading', -3, '{"id": "01a2a95d-9b8e-72bd-9b08-755db6d74e75", "kind": "run"}', 'created', 1, 0, 1, true, 60, 3600, 86400, '5b23718d-8131-5967-9df2-92885a27530e', NULL, NULL, NULL, '2026-12-24 18:43:33.899975+00', '2026-12-24 18:43:33.899975+00', NULL, NULL, '2036-12-21 18:43:33.899975+00', NULL, 'grading-abandoned', 'standard', NULL, 10, false, false, 0, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	('01a2a95d-9ba8-72be-b302-f0810c9079ff', 'grading', 999999986, '{"id": "01a2a95d-9ba8-72be-b302-f0810c9079ff", "kind": "publication"}', 'created', 10, 0, 1, true, 60, 3600, 86400, '90ff184d-f573-5502-8b33-e5e0498d76fb', NULL, NULL, NULL, '2026-12-24 18:43:33.913569+00', '2026-12-24 18:43:33.913569+00', NULL, NULL, '2036-12-21 18:43:33.913569+00', NULL, 'grading-abandoned', 'standard', NULL, 10, false, false, 0, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	('01a2a95d-9bc0-747c-b025-fd31e66194b6', 'grading', -1000000004, '{"id": "01a2a95d-9bc0-747c-b025-fd31e66194b6", "kind": "rerun"}', 'created', 10, 0, 1, true, 60, 3600, 86400, '58b5123b-3325-5289-8c11-2471187023d8', NULL, NULL, NULL, '2026-12-24 18:43:33.94721+00', '2026-12-24 18:43:33.94721+00', NULL, NULL, '2036-12-21 18:43:33.94721+00', NULL, 'grading-abandoned', 'standard', NULL, 10, false, false, 0, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	('01a2a95d-9bc0-747c-b026-0078286ab38c', 'grading', -1000000005, '{"id": "01a2a95d-9bc0-747c-b026-0078286ab38c", "kind": "rerun"}', 'created', 10, 0, 1, true, 60, 3600, 86400, '58b5123b-3325-5289-8c11-2471187023d8', NULL, NULL, NULL, '2026-12-24 18:43:33.94721+00', '2026-12-24 18:43:33.94721+00', NULL, NULL, '2036-12-21 18:43:33.94721+00', NULL, 'grading-abandoned', 'standard', NULL, 10, false, false, 0, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL);
INSERT INTO pgboss.queue VALUES
	('grading-abandoned', 'standard', 1000, 1, true, 60, 900, 315360000, 604800, NULL, false, 'job_common', 0, 0, 0, 0, 0, 0, 0, 0, 0, '2026-12-24 18:43:23.728733+00', 0, 0, 0, NULL, NULL, NULL, NULL, NULL, '{0,0,0,0,0}', NULL, true, NULL, NULL, '2026-12-24 18:43:33.726361+00', '2026-12-24 18:43:33.728733+00', '2026-12-24 18:43:25.424288+00', '2026-12-24 18:43:23.406829+00', '2026-12-24 18:43:23.406829+00'),
	('grading', 'standard', 10, 1, true, 60, 3600, 315360000, 86400, 'grading-abandoned', false, 'job_common', 0, 0, 0, 0, 0, 0, 0, 14, 0, '2026-12-24 18:43:23.728733+00', 0, 0, 0, NULL, NULL, NULL, NULL, NULL, '{0,0,0,0,0}', 10, true, NULL, NULL, '2026-12-24 18:43:33.726361+00', '2026-12-24 18:43:33.728733+00', '2026-12-24 18:43:25.424288+00', '2026-12-24 18:43:23.416299+00', '2026-12-24 18:43:23.416299+00'),
	('webhooks', 'standard', 1000, 1, true, 60, 1800, 315360000, 3600, NULL, false, 'job_common', 0, 0, 0, 0, 0, 0, 0, 2, 0, '2026-12-24 18:43:23.728733+00', 0, 0, 0, NULL, NULL, NULL, NULL, NULL, '{0,0,0,0,0}', 10, false, NULL, NULL, '2026-12-24 18:43:33.726361+00', '2026-12-24 18:43:33.728733+00', '2026-12-24 18:43:25.424288+00', '2026-12-24 18:43:23.417761+00', '2026-12-24 18:43:23.417761+00'),
	('passback', 'standard', 1000, 1, true, 60, 1800, 315360000, 3600, NULL, false, 'job_common', 0, 0, 0, 0, 0, 0, 0, 1, 0, '2026-12-24 18:43:23.728733+00', 0, 0, 0, NULL, NULL, NULL, NULL, NULL, '{0,0,0,0,0}', 10, false, NULL, NULL, '2026-12-24 18:43:33.726361+00', '2026-12-24 18:43:33.728733+00', '2026-12-24 18:43:25.424288+00', '2026-12-24 18:43:23.41885+00', '2026-12-24 18:43:23.41885+00'),
	('rosters', 'standard', 1000, 1, true, 60, 1800, 315360000, 3600, NULL, false, 'job_common', 0, 0, 0, 0, 0, 0, 0, 1, 0, '2026-12-24 18:43:23.728733+00', 0, 0, 0, NULL, NULL, NULL, NULL, NULL, '{0,0,0,0,0}', 10, false, NULL, NULL, '2026-12-24 18:43:33.726361+00', '2026-12-24 18:43:33.728733+00', '2026-12-24 18:43:25.424288+00', '2026-12-24 18:43:23.420088+00', '2026-12-24 18:43:23.420088+00');
INSERT INTO pgboss.version VALUES
	(48, NULL, '2026-12-24 18:43:23.382442+00', '2026-12-24 18:43:33.378198+00', '2026-12-24 18:43:25.644314+00', NULL);
INSERT INTO public."Adjustment" VALUES
	('01a2a95d-7e5f-75fd-84b3-1fef4f4271e9', '01a2a95d-774f-71bd-99f1-3d3b2f6551aa', 'override', 0.75, 'Sample override'),
	('01a2a95d-7e62-756b-a3e5-2638e1bb5c88', '01a2a95d-774f-71bd-99f1-3d3b2f6551aa', 'excusal', NULL, 'Sample excusal');
INSERT INTO public."Assignment" VALUES
	('01a2a95d-7e55-74ce-bba6-3ac8b3b9d647', '01a2a95d-7795-7135-b400-d5c61b86f4df', 'Sample late lab', '2026-12-15 18:43:26.342+00', '2026-12-23 06:43:26.342+00', '2027-02-22 18:43:26.342+00', 10, 9, 'best', '2026-12-24 18:43:26.421+00'),
	('01a2a95d-7ed3-771c-b1ba-22c8b78f9b08', '01a2a95d-7795-7135-b400-d5c61b86f4df', 'Sample open lab', NULL, '2027-01-23 18:43:26.514+00', NULL, 0, NULL, 'latest', '2026-12-24 18:43:26.547+00'),
	('01a2a95d-990b-70b9-9528-fac2896877c3', '01a2a95d-9802-772e-8f08-a45005ad9117', 'Sample defaults', NULL, NULL, NULL, 0, NULL, 'best', '2026-12-24 18:43:33.259+00');
INSERT INTO public."AuditEntry" VALUES
	('01a2a95d-77cb-7390-8f4a-611f56306b55', '01a2a95d-7795-7135-b400-d5c61b86f4df', '2026-12-24 18:43:24.746+00', '00000000-0000-7000-8000-000000000001', NULL, 'course-changed', NULL, NULL, NULL, NULL, '{"title": "Sample course", "timeZone": "Asia/Tokyo"}', NULL),
	('01a2a95d-77da-74bf-885a-cc97fba18752', '01a2a95d-7795-7135-b400-d5c61b86f4df', '2026-12-24 18:43:24.762+00', '00000000-0000-7000-8000-000000000001', NULL, 'member-changed', '01a2a95d-760e-72bf-b29c-010365ea2866', NULL, NULL, NULL, '{"role": "instructor", "dropped": false, "sectionId": null}', NULL),
	('01a2a95d-77fe-72b2-954e-db82973b8607', '01a2a95d-7795-7135-b400-d5c61b86f4df', '2026-12-24 18:43:24.798+00', '01a2a95d-760e-72bf-b29c-010365ea2866', NULL, 'section-changed', NULL, NULL, NULL, NULL, '{"name": "Sample section"}', NULL),
	('01a2a95d-7807-74b6-8d5d-036c9173587b', '01a2a95d-7795-7135-b400-d5c61b86f4df', '2026-12-24 18:43:24.807+00', '00000000-0000-7000-8000-000000000001', NULL, 'member-changed', '01a2a95d-7658-71af-bc2c-5e414b6d07fe', NULL, NULL, NULL, '{"role": "assistant", "dropped": false, "sectionId": null}', NULL),
	('01a2a95d-7816-75cc-9a90-ab8224a1e132', '01a2a95d-7795-7135-b400-d5c61b86f4df', '2026-12-24 18:43:24.821+00', '00000000-0000-7000-8000-000000000001', NULL, 'member-changed', '01a2a95d-76b0-701c-b644-08391acc4d5f', NULL, NULL, NULL, '{"role": "student", "dropped": false, "sectionId": "01a2a95d-7800-71cc-ba62-edb72bdcf78c"}', NULL),
	('01a2a95d-781f-7452-9986-8680d27d0e9c', '01a2a95d-7795-7135-b400-d5c61b86f4df', '2026-12-24 18:43:24.831+00', '00000000-0000-7000-8000-000000000001', NULL, 'member-changed', '01a2a95d-76f1-734e-90e2-ee5f526a8e79', NULL, NULL, NULL, '{"role": "student", "dropped": false, "sectionId": null}', NULL),
	('01a2a95d-7828-77fd-9d3c-28a3d42aadae', '01a2a95d-7795-7135-b400-d5c61b86f4df', '2026-12-24 18:43:24.84+00', '00000000-0000-7000-8000-000000000001', NULL, 'member-changed', '01a2a95d-774f-71bd-99f1-3d3b2f6551aa', NULL, NULL, NULL, '{"role": "student", "dropped": false, "sectionId": null}', NULL),
	('01a2a95d-7832-76fe-a108-34816e6275d0', '01a2a95d-7795-7135-b400-d5c61b86f4df', '2026-12-24 18:43:24.85+00', '00000000-0000-7000-8000-000000000001', NULL, 'member-changed', '01a2a95d-7777-729c-a1d8-b45383276417', NULL, NULL, NULL, '{"role": "student", "dropped": false, "sectionId": null}', NULL),
	('01a2a95d-7e78-7767-b687-3832114a9874', '01a2a95d-7795-7135-b400-d5c61b86f4df', '2026-12-24 18:43:26.456+00', '01a2a95d-760e-72bf-b29c-010365ea2866', NULL, 'assignment-changed', NULL, '01a2a95d-7e55-74ce-bba6-3ac8b3b9d647', NULL, NULL, '{"dueAt": "2026-12-23T06:43:26.342Z", "title": "Sample late lab", "opensAt": "2026-12-15T18:43:26.342Z", "closesAt": "2027-02-22T18:43:26.342Z", "counting": "best", "exercises": [{"slug": "sample-scale", "points": 10, "version": "e1ae139b0b5227335d7d"}, {"slug": "sample-total", "points": 5, "version": "3a356b2c62c2b1b9dff7"}], "attemptLimit": 9, "latePercentPerDay": 10}', NULL),
	('01a2a95d-7edd-721e-96f0-324471b4f73f', '01a2a95d-7795-7135-b400-d5c61b86f4df', '2026-12-24 18:43:26.557+00', '01a2a95d-760e-72bf-b29c-010365ea2866', NULL, 'assignment-changed', NULL, '01a2a95d-7ed3-771c-b1ba-22c8b78f9b08', NULL, NULL, '{"dueAt": "2027-01-23T18:43:26.514Z", "title": "Sample open lab", "opensAt": null, "closesAt": null, "counting": "latest", "exercises": [{"slug": "sample-scale", "points": 20, "version": "e1ae139b0b5227335d7d"}, {"slug": "sample-defaults", "points": 2, "version": "f3d43eb2a644c2ff657e"}], "attemptLimit": null, "latePercentPerDay": 0}', NULL),
	('01a2a95d-7f04-7159-9f78-b60f7645e671', '01a2a95d-7795-7135-b400-d5c61b86f4df', '2026-12-24 18:43:26.596+00', '01a2a95d-760e-72bf-b29c-010365ea2866', NULL, 'extension-changed', '01a2a95d-76f1-734e-90e2-ee5f526a8e79', '01a2a95d-7e55-74ce-bba6-3ac8b3b9d647', NULL, NULL, '{"dueAt": "2027-01-13T18:43:26.567Z", "reason": "Sample extension", "closesAt": null, "extraAttempts": 2}', 'Sample extension'),
	('01a2a95d-81c3-76c2-bab6-949ea2745f8a', '01a2a95d-7795-7135-b400-d5c61b86f4df', '2026-12-24 18:43:27.298+00', NULL, NULL, 'grade-changed', '01a2a95d-76b0-701c-b644-08391acc4d5f', '01a2a95d-7e55-74ce-bba6-3ac8b3b9d647', 'sample-scale', '{"points": null, "status": "ungraded"}', '{"points": 2.67, "status": "graded"}', 'Submission 01a2a95d-7f56-772b-a42f-20bbc112b197 was graded.'),
	('01a2a95d-8386-756c-8e7f-a8a571f97bf3', '01a2a95d-7795-7135-b400-d5c61b86f4df', '2026-12-24 18:43:27.75+00', NULL, NULL, 'grade-changed', '01a2a95d-76b0-701c-b644-08391acc4d5f', '01a2a95d-7e55-74ce-bba6-3ac8b3b9d647', 'sample-scale', '{"points": 2.67, "status": "graded"}', '{"points": 8, "status": "graded"}', 'Submission 01a2a95d-8257-74ae-9381-7e3d34683d38 was graded.'),
	('01a2a95d-8617-706f-b98e-d0db6b530d54', '01a2a95d-7795-7135-b400-d5c61b86f4df', '2026-12-24 18:43:28.407+00', NULL, NULL, 'grade-changed', '01a2a95d-76f1-734e-90e2-ee5f526a8e79', '01a2a95d-7e55-74ce-bba6-3ac8b3b9d647', 'sample-total', '{"points": null, "status": "ungraded"}', '{"points": 1.67, "status": "graded"}', 'Submission 01a2a95d-83d0-776d-850a-e1f347959ad2 was graded.'),
	('01a2a95d-86f4-7376-af16-bb65e82ba6c6', '01a2a95d-7795-7135-b400-d5c61b86f4df', '2026-12-24 18:43:28.628+00', NULL, NULL, 'grade-changed', '01a2a95d-76f1-734e-90e2-ee5f526a8e79', '01a2a95d-7e55-74ce-bba6-3ac8b3b9d647', 'sample-scale', '{"points": null, "status": "ungraded"}', '{"points": 0, "status": "graded"}', 'Submission 01a2a95d-8643-720c-8c2b-f5622c3c0d91 was graded.'),
	('01a2a95d-890b-7193-b2e2-ad65558b943f', '01a2a95d-7795-7135-b400-d5c61b86f4df', '2026-12-24 18:43:29.162+00', NULL, NULL, 'grade-changed', '01a2a95d-774f-71bd-99f1-3d3b2f6551aa', '01a2a95d-7e55-74ce-bba6-3ac8b3b9d647', 'sample-scale', '{"points": null, "status": "ungraded"}', '{"points": 2.67, "status": "graded"}', 'Submission 01a2a95d-8718-76a0-9a58-b06ca6f99df4 was graded.'),
	('01a2a95d-89f5-7441-b9e3-ad94830912a1', '01a2a95d-7795-7135-b400-d5c61b86f4df', '2026-12-24 18:43:29.397+00', NULL, NULL, 'grade-changed', '01a2a95d-76b0-701c-b644-08391acc4d5f', '01a2a95d-7e55-74ce-bba6-3ac8b3b9d647', 'sample-total', '{"points": null, "status": "ungraded"}', '{"points": 4, "status": "graded"}', 'Submission 01a2a95d-8922-71ef-9c7e-6946fc0a8942 was graded.'),
	('01a2a95d-9078-71a9-9512-76a817a20810', '01a2a95d-7795-7135-b400-d5c61b86f4df', '2026-12-24 18:43:31.064+00', '01a2a95d-760e-72bf-b29c-010365ea2866', NULL, 'regrade-applied', NULL, '01a2a95d-7e55-74ce-bba6-3ac8b3b9d647', 'sample-total', '{"version": "3a356b2c62c2b1b9dff7"}', '{"version": "a6362f5b87f7c89eb2a5", "regradeId": "01a2a95d-8c78-74d3-8265-3f6e2622cbcf"}', NULL),
	('01a2a95d-9095-77da-9b80-1bfb5c1ac56e', '01a2a95d-7795-7135-b400-d5c61b86f4df', '2026-12-24 18:43:31.093+00', '01a2a95d-760e-72bf-b29c-010365ea2866', NULL, 'grade-changed', '01a2a95d-76f1-734e-90e2-ee5f526a8e79', '01a2a95d-7e55-74ce-bba6-3ac8b3b9d647', 'sample-total', '{"points": 1.67, "status": "graded"}', '{"points": 2.14, "status": "graded"}', 'Regrade 01a2a95d-8c78-74d3-8265-3f6e2622cbcf was applied.'),
	('01a2a95d-90b0-7237-acfb-6db56338526d', '01a2a95d-7795-7135-b400-d5c61b86f4df', '2026-12-24 18:43:31.12+00', '01a2a95d-760e-72bf-b29c-010365ea2866', NULL, 'webhook-changed', NULL, NULL, NULL, NULL, '{"id": "01a2a95d-90ad-715a-b130-9198e60b4523", "host": "receiver.invalid", "events": ["submission.graded", "grade.changed"], "enabled": true}', NULL),
	('01a2a95d-90c4-7418-ad1f-bbf2e27af7c2', '01a2a95d-7795-7135-b400-d5c61b86f4df', '2026-12-24 18:43:31.14+00', '01a2a95d-760e-72bf-b29c-010365ea2866', NULL, 'override-changed', '01a2a95d-774f-71bd-99f1-3d3b2f6551aa', '01a2a95d-7e55-74ce-bba6-3ac8b3b9d647', 'sample-scale', NULL, '{"points": 7.5, "reason": "Sample override"}', 'Sample override'),
	('01a2a95d-90c9-72f9-aa74-9f1d491499eb', '01a2a95d-7795-7135-b400-d5c61b86f4df', '2026-12-24 18:43:31.145+00', '01a2a95d-760e-72bf-b29c-010365ea2866', NULL, 'grade-changed', '01a2a95d-774f-71bd-99f1-3d3b2f6551aa', '01a2a95d-7e55-74ce-bba6-3ac8b3b9d647', 'sample-scale', '{"points": 2.67, "status": "graded"}', '{"points": 7.5, "status": "overridden"}', 'Sample override'),
	('01a2a95d-90f6-71dd-b9f9-4ed0fecb5e67', '01a2a95d-7795-7135-b400-d5c61b86f4df', '2026-12-24 18:43:31.19+00', '01a2a95d-760e-72bf-b29c-010365ea2866', NULL, 'excusal-changed', '01a2a95d-774f-71bd-99f1-3d3b2f6551aa', '01a2a95d-7e55-74ce-bba6-3ac8b3b9d647', 'sample-total', NULL, '{"reason": "Sample excusal"}', 'Sample excusal'),
	('01a2a95d-9106-7730-81cd-b6e7b02cb5e4', '01a2a95d-7795-7135-b400-d5c61b86f4df', '2026-12-24 18:43:31.206+00', '01a2a95d-760e-72bf-b29c-010365ea2866', NULL, 'grade-changed', '01a2a95d-774f-71bd-99f1-3d3b2f6551aa', '01a2a95d-7e55-74ce-bba6-3ac8b3b9d647', 'sample-total', '{"points": null, "status": "ungraded"}', '{"points": null, "status": "excused"}', 'Sample excusal'),
	('01a2a95d-912f-75f6-b32b-50b481e0f061', '01a2a95d-7795-7135-b400-d5c61b86f4df', '2026-12-24 18:43:31.247+00', '01a2a95d-760e-72bf-b29c-010365ea2866', NULL, 'member-changed', '01a2a95d-7777-729c-a1d8-b45383276417', NULL, NULL, '{"role": "student", "dropped": false, "sectionId": null}', '{"role": "student", "dropped": true, "sectionId": null}', NULL),
	('01a2a95d-9151-7257-87bd-64ced1b31de3', '01a2a95d-7795-7135-b400-d5c61b86f4df', '2026-12-24 18:43:31.281+00', '01a2a95d-760e-72bf-b29c-010365ea2866', NULL, 'api-key-changed', NULL, NULL, NULL, NULL, '{"id": "01a2a95d-914f-70cc-b196-6132362663ef", "label": "Sample key", "readOnly": true, "expiresAt": "2027-03-24T18:43:31.260Z"}', NULL),
	('01a2a95d-9831-7348-8555-62a0a83f6ef7', '01a2a95d-9802-772e-8f08-a45005ad9117', '2026-12-24 18:43:33.041+00', NULL, NULL, 'course-changed', NULL, NULL, NULL, NULL, '{"title": "Sample LMS course", "timeZone": "UTC"}', 'It was launched from an LMS.'),
	('01a2a95d-9851-7165-aceb-ccc379187a7f', '01a2a95d-9802-772e-8f08-a45005ad9117', '2026-12-24 18:43:33.073+00', NULL, NULL, 'member-changed', '01a2a95d-984d-76b0-a175-22defd6b91fc', NULL, NULL, NULL, '{"role": "instructor", "dropped": false, "sectionId": null}', 'They launched from the LMS.'),
	('01a2a95d-990e-7584-869d-6693240b41fd', '01a2a95d-9802-772e-8f08-a45005ad9117', '2026-12-24 18:43:33.262+00', NULL, NULL, 'assignment-changed', NULL, '01a2a95d-990b-70b9-9528-fac2896877c3', NULL, NULL, '{"dueAt": null, "title": "Sample defaults", "opensAt": null, "closesAt": null, "counting": "best", "exercises": [{"slug": "sample-defaults", "points": 10, "version": "f3d43eb2a644c2ff657e"}], "attemptLimit": null, "latePercentPerDay": 0}', NULL),
	('01a2a95d-9932-77f7-bc8c-8d8162dba740', '01a2a95d-9802-772e-8f08-a45005ad9117', '2026-12-24 18:43:33.298+00', NULL, NULL, 'member-changed', '01a2a95d-992e-709a-adc5-0114ee550633', NULL, NULL, NULL, '{"role": "student", "dropped": false, "sectionId": null}', 'They launched from the LMS.'),
	('01a2a95d-99c1-7284-8134-1aef034621f1', '01a2a95d-9802-772e-8f08-a45005ad9117', '2026-12-24 18:43:33.441+00', NULL, NULL, 'grade-changed', '01a2a95d-992e-709a-adc5-0114ee550633', '01a2a95d-990b-70b9-9528-fac2896877c3', 'sample-defaults', '{"points": null, "status": "ungraded"}', '{"points": 0, "status": "graded"}', 'Submission 01a2a95d-994a-7096-8156-6283e7c3c3c7 was graded.');
INSERT INTO public."BandClock" VALUES
	('background', 2),
	('traces', 1),
	('live', 11);
INSERT INTO public."Course" VALUES
	('01a2a95d-7795-7135-b400-d5c61b86f4df', 'Sample course', '2026-12-24 18:43:24.745+00', 'Asia/Tokyo'),
	('01a2a95d-9802-772e-8f08-a45005ad9117', 'Sample LMS course', '2026-12-24 18:43:33.023+00', 'UTC');
INSERT INTO public."Delivery" VALUES
	('01a2a95d-90cb-7638-82f4-d05037a4c003', '01a2a95d-90ad-715a-b130-9198e60b4523', '01a2a95d-774f-71bd-99f1-3d3b2f6551aa', 'grade.changed', '{"type":"grade.changed","timestamp":"2026-12-24T18:43:31.147Z","data":{"courseId":"01a2a95d-7795-7135-b400-d5c61b86f4df","userId":"01a2a95d-774f-71bd-99f1-3d3b2f6551aa","assignmentId":"01a2a95d-7e55-74ce-bba6-3ac8b3b9d647","exercise":"sample-scale","status":"overridden","points":7.5,"maxPoints":10,"previous":{"status":"graded","points":2.67},"externalId":"0003"}}', 'delivered', '[{"at": "2026-12-24T18:43:31.374Z", "ms": 31, "error": null, "statusCode": 200}]', '2026-12-24 18:43:31.147+00', NULL),
	('01a2a95d-9111-73c6-af0a-7a65ac447415', '01a2a95d-90ad-715a-b130-9198e60b4523', '01a2a95d-774f-71bd-99f1-3d3b2f6551aa', 'grade.changed', '{"type":"grade.changed","timestamp":"2026-12-24T18:43:31.217Z","data":{"courseId":"01a2a95d-7795-7135-b400-d5c61b86f4df","userId":"01a2a95d-774f-71bd-99f1-3d3b2f6551aa","assignmentId":"01a2a95d-7e55-74ce-bba6-3ac8b3b9d647","exercise":"sample-total","status":"excused","points":null,"maxPoints":5,"previous":{"status":"ungraded","points":null},"externalId":"0003"}}', 'delivered', '[{"at": "2026-12-24T18:43:31.389Z", "ms": 24, "error": null, "statusCode": 200}]', '2026-12-24 18:43:31.217+00', NULL);
INSERT INTO public."Exercise" VALUES
	('sample-scale', '01a2a95d-784f-709a-99bf-26fc1e0a1a53', '01a2a95d-760e-72bf-b29c-010365ea2866', NULL),
	('sample-defaults', '01a2a95d-7dcb-7773-ba87-245e3d50f88d', NULL, NULL),
	('sample-extremes', '01a2a95d-7de9-76f9-90d6-c0c6ddb7e4b5', NULL, NULL),
	('sample-total', '01a2a95d-8a17-72d8-bedf-9c469d01bb14', '01a2a95d-760e-72bf-b29c-010365ea2866', NULL);
INSERT INTO public."ExerciseVersion" VALUES
	('01a2a95d-7de9-76f9-90d6-c0c6ddb7e4b5', 'sample-extremes', '583fdecaba6c484b3de0', '{"exercise.yaml": "title: Sample extremes\nkind: program\ndifficulty: 5\ncompare: exact\ntolerance: 0\nexitStatus: zero\nvariants: 10\nlimits: { cpuSeconds: 10, memoryMiB: 384, outputKiB: 8192 }\ncases:\n  empty: { weight: 1000000 }\n", "cases/empty.in": "", "cases/empty.out": ""}', NULL, '2026-12-24 18:43:26.313+00', '2026-12-24 18:43:26.335+00'),
	('01a2a95d-784f-709a-99bf-26fc1e0a1a53', 'sample-scale', 'e1ae139b0b5227335d7d', '{"driver.c": "#include <stdlib.h>\n#include \"exercise.h\"\n#include \"pointerlab.h\"\n\nCASE(\"three values\", .weight = 2, .note = \"Multiply each value.\")\n{\n    int values[] = {pl_random(2, 99), pl_random(2, 99), pl_random(2, 99)};\n    double factor = pl_random_double(3, 9);\n    pl_input_ints(\"values\", values, 3);\n    pl_input_doubles(\"factor\", &factor, 1);\n    size_t before = pl_allocation_count();\n    double *result = scaled(values, 3, factor);\n    pl_observe_size(\"allocations\", pl_allocation_count() - before);\n    pl_observe_doubles(\"the result\", result, 3);\n    pl_observe_double(\"its first\", result[0]);\n    pl_observe_int(\"its last, rounded down\", (long long)result[2]);\n    pl_observe_ints(\"values\", values, 3);\n    free(result);\n}\n\nHIDDEN_CASE(\"no memory\")\n{\n    int value = pl_random(1, 9);\n    pl_input(\"%d, when malloc fails\", value);\n    pl_fail_allocation(1);\n    double *result = scaled(&value, 1, 2);\n    pl_observe_bool(\"malloc failed\", pl_restore_allocation());\n    pl_observe_string(\"the result\", result ? \"an \\\"array\\\"\" : NULL);\n    pl_observe(\"the value\", \"%03d\", value);\n    free(result);\n}\n", "starter.c": "double *scaled(const int *values, int count, double factor)\n{\n    return 0;\n}\n", "exercise.h": "double *scaled(const int *values, int count, double factor);\n", "solution.c": "#include <stdlib.h>\n\ndouble *scaled(const int *values, int count, double factor)\n{\n    double *result = malloc(count * sizeof *result);\n    for (int i = 0; result != NULL && i < count; i++) {\n        result[i] = values[i] * factor;\n    }\n    return result;\n}\n", "statement.md": "Return a new array of the values times `factor`, or NULL if there is no memory.\n", "exercise.yaml": "title: Sample scaling\nkind: function\nconcepts: [arrays, heap]\nprerequisites: [sample-total]\ndifficulty: 2\nhints:\n  - Ask for room first.\n  - Each element takes sizeof(double) bytes.\ncompare: numbers\ntolerance: 0.001\nleaks: fail\nvariants: 2\nlimits: { cpuSeconds: 3, memoryMiB: 128, outputKiB: 64 }\nbannedCalls: [calloc]\nrequiredCalls: [malloc]\n", "mistakes/bytes.c": "#include <stdlib.h>\n\ndouble *scaled(const int *values, int count, double factor)\n{\n    double *result = malloc(count); // MISTAKE: count-as-bytes\n    for (int i = 0; result != NULL && i < count; i++) {\n        result[i] = values[i] * factor;\n    }\n    return result;\n}\n"}', '{"entryPoints":["scaled"],"variants":[[{"name":"three values","hidden":false,"weight":2,"note":"Multiply each value.","input":"values = {91, 63, 37}\nfactor = {6.122070149093792}","driver":{"position":0,"seed":"e28484368f73d4e2"},"expected":[{"label":"allocations","value":"1"},{"label":"the result","value":"{557.1083835675352, 385.6904193929089, 226.51659551647032}"},{"label":"its first","value":"557.1083835675352"},{"label":"its last, rounded down","value":"226"},{"label":"values","value":"{91, 63, 37}"}]},{"name":"no memory","hidden":true,"weight":1,"input":"1, when malloc fails","driver":{"position":1,"seed":"096e448da21f8fbd"},"expected":[{"label":"malloc failed","value":"yes"},{"label":"the result","value":"NULL"},{"label":"the value","value":"001"}]}],[{"name":"three values","hidden":false,"weight":2,"note":"Multiply each value.","input":"values = {93, 64, 25}\nfactor = {7.843327301228642}","driver":{"position":0,"seed":"c4288162066e69fd"},"expected":[{"label":"allocations","value":"1"},{"label":"the result","value":"{729.4294390142637, 501.9729472786331, 196.08318253071607}"},{"label":"its first","value":"729.4294390142637"},{"label":"its last, rounded down","value":"196"},{"label":"values","value":"{93, 64, 25}"}]},{"name":"no memory","hidden":true,"weight":1,"input":"6, when malloc fails","driver":{"position":1,"seed":"8fe95d38232cb3ae"},"expected":[{"label":"malloc failed","value":"yes"},{"label":"the result","value":"NULL"},{"label":"the value","value":"006"}]}]]}', '2026-12-24 18:43:24.88+00', '2026-12-24 18:43:25.726+00'),
	('01a2a95d-7bbc-76a6-bf7d-fc6706540dc3', 'sample-total', '3a356b2c62c2b1b9dff7', '{"solution.c": "#include <stdio.h>\n\nint main(void)\n{\n    int total = 0;\n    for (int value; scanf(\"%d\", &value) == 1;) {\n        total += value;\n    }\n    printf(\"Total: %d\\n\", total);\n    return 3;\n}\n", "cases/one.in": "5\n", "cases/two.in": "20 22\n", "statement.md": "Print the total of the numbers that are read.\n", "cases/two.out": "Total:\n42\n", "exercise.yaml": "title: Sample total\nkind: program\nconcepts: [loops]\ndifficulty: 1\nhints: [Read until scanf fails.]\ncompare: tokens\nleaks: warn\nexitStatus: any\ncases:\n  two: { weight: 2, note: Add every number. }\n", "mistakes/last.c": "#include <stdio.h>\n\nint main(void)\n{\n    int total = 0;\n    for (int value; scanf(\"%d\", &value) == 1;) {\n        total = value; // FAILS: two\n    }\n    printf(\"Total: %d\\n\", total);\n    return 3;\n}\n"}', '{"entryPoints":["main"],"variants":[[{"name":"one","hidden":false,"weight":1,"input":"5\n","expected":[{"label":"output","value":"Total: 5\n"}]},{"name":"two","hidden":false,"weight":2,"note":"Add every number.","input":"20 22\n","expected":[{"label":"output","value":"Total:\n42\n"}]}]]}', '2026-12-24 18:43:25.756+00', '2026-12-24 18:43:26.265+00'),
	('01a2a95d-8a17-72d8-bedf-9c469d01bb14', 'sample-total', 'a6362f5b87f7c89eb2a5', '{"solution.c": "#include <stdio.h>\n\nint main(void)\n{\n    int total = 0;\n    for (int value; scanf(\"%d\", &value) == 1;) {\n        total += value;\n    }\n    printf(\"Total: %d\\n\", total);\n    return 3;\n}\n", "cases/one.in": "5\n", "cases/two.in": "20 22\n", "statement.md": "Print the total of the numbers that are read.\n", "cases/two.out": "Total:\n42\n", "exercise.yaml": "title: Sample total\nkind: program\nconcepts: [loops]\ndifficulty: 1\nhints: [Read until scanf fails.]\ncompare: tokens\nleaks: warn\nexitStatus: any\ncases:\n  two: { weight: 2, note: Add every number. }\n  hidden/two: { weight: 0.5 }\n", "mistakes/last.c": "#include <stdio.h>\n\nint main(void)\n{\n    int total = 0;\n    for (int value; scanf(\"%d\", &value) == 1;) {\n        total = value; // FAILS: two\n    }\n    printf(\"Total: %d\\n\", total);\n    return 3;\n}\n", "cases/hidden/two.in": "0 9\n"}', '{"entryPoints":["main"],"variants":[[{"name":"one","hidden":false,"weight":1,"input":"5\n","expected":[{"label":"output","value":"Total: 5\n"}]},{"name":"two","hidden":false,"weight":2,"note":"Add every number.","input":"20 22\n","expected":[{"label":"output","value":"Total:\n42\n"}]},{"name":"hidden/two","hidden":true,"weight":0.5,"input":"0 9\n","expected":[{"label":"output","value":"Total: 9\n"}]}]]}', '2026-12-24 18:43:29.431+00', '2026-12-24 18:43:30.018+00'),
	('01a2a95d-7dcb-7773-ba87-245e3d50f88d', 'sample-defaults', 'f3d43eb2a644c2ff657e', '{"cases/one.in": "4\n", "cases/one.out": "Total: 4\n", "exercise.yaml": "title: Sample defaults\nkind: program\n"}', '{"entryPoints":["main"],"variants":[[{"name":"one","hidden":false,"weight":1,"input":"4\n","expected":[{"label":"output","value":"Total: 4\n"}]}]]}', '2026-12-24 18:43:26.283+00', '2026-12-24 18:43:26.304+00'),
	('01a2a95d-9b9e-704c-9ebd-a01865678964', 'sample-queued', '6f3d7afb8550379bee2b', '{"solution.c": "#include <stdio.h>\n\nint main(void)\n{\n    int total = 0;\n    for (int value; scanf(\"%d\", &value) == 1;) {\n        total += value;\n    }\n    printf(\"Total: %d\\n\", total);\n    return 0;\n}\n", "cases/one.in": "4\n", "cases/one.out": "Total: 4\n", "exercise.yaml": "title: Sample defaults\nkind: program\n"}', NULL, '2026-12-24 18:43:33.918+00', NULL);
INSERT INTO public."Extension" VALUES
	('01a2a95d-7e55-74ce-bba6-3ac8b3b9d647', '01a2a95d-76f1-734e-90e2-ee5f526a8e79', '2027-01-13 18:43:26.567+00', NULL, 2, 'Sample extension');
INSERT INTO public."Grade" VALUES
	('01a2a95d-7e5f-75fd-84b3-1fef4f4271e9', '01a2a95d-76b0-701c-b644-08391acc4d5f', 'graded', 8, 8, '01a2a95d-8257-74ae-9381-7e3d34683d38', 2, NULL, 2, 1, 2, '{"three values"}', '01a2a95d-8257-74ae-9381-7e3d34683d38', '2026-12-24 18:43:27.389+00'),
	('01a2a95d-7e5f-75fd-84b3-1fef4f4271e9', '01a2a95d-76f1-734e-90e2-ee5f526a8e79', 'graded', 0, 0, '01a2a95d-8643-720c-8c2b-f5622c3c0d91', 0, NULL, 1, 0, NULL, '{}', '01a2a95d-8643-720c-8c2b-f5622c3c0d91', '2026-12-24 18:43:28.423+00'),
	('01a2a95d-7e62-756b-a3e5-2638e1bb5c88', '01a2a95d-76b0-701c-b644-08391acc4d5f', 'graded', 4, 4, '01a2a95d-8922-71ef-9c7e-6946fc0a8942', 2, NULL, 1, 1, 1, '{}', '01a2a95d-8922-71ef-9c7e-6946fc0a8942', '2026-12-24 18:43:29.173+00'),
	('01a2a95d-7e62-756b-a3e5-2638e1bb5c88', '01a2a95d-76f1-734e-90e2-ee5f526a8e79', 'graded', 2.14, 2.14, '01a2a95d-83d0-776d-850a-e1f347959ad2', 0, NULL, 1, 0.42857142857142855, NULL, '{two}', '01a2a95d-83d0-776d-850a-e1f347959ad2', '2026-12-24 18:43:27.784+00'),
	('01a2a95d-7e5f-75fd-84b3-1fef4f4271e9', '01a2a95d-774f-71bd-99f1-3d3b2f6551aa', 'overridden', 7.5, 2.67, '01a2a95d-8718-76a0-9a58-b06ca6f99df4', 2, 'Sample override', 1, 0.3333333333333333, NULL, '{"three values"}', '01a2a95d-8718-76a0-9a58-b06ca6f99df4', '2026-12-24 18:43:28.646+00'),
	('01a2a95d-7e62-756b-a3e5-2638e1bb5c88', '01a2a95d-774f-71bd-99f1-3d3b2f6551aa', 'excused', NULL, NULL, NULL, 0, 'Sample excusal', 0, 0, NULL, '{}', NULL, NULL),
	('01a2a95d-990c-738e-801a-1f4a969006c1', '01a2a95d-992e-709a-adc5-0114ee550633', 'graded', 0, 0, '01a2a95d-994a-7096-8156-6283e7c3c3c7', 0, NULL, 1, 0, NULL, '{one}', '01a2a95d-994a-7096-8156-6283e7c3c3c7', '2026-12-24 18:43:33.317+00');
INSERT INTO public."HintReveal" VALUES
	('01a2a95d-76b0-701c-b644-08391acc4d5f', 'sample-scale', 1, '2026-12-24 18:43:31.335+00');
INSERT INTO public."Item" VALUES
	('01a2a95d-7e5f-75fd-84b3-1fef4f4271e9', '01a2a95d-7e55-74ce-bba6-3ac8b3b9d647', 'sample-scale', '01a2a95d-784f-709a-99bf-26fc1e0a1a53', 10, 0),
	('01a2a95d-7ed7-7269-b7ce-491593300d05', '01a2a95d-7ed3-771c-b1ba-22c8b78f9b08', 'sample-scale', '01a2a95d-784f-709a-99bf-26fc1e0a1a53', 20, 0),
	('01a2a95d-7ed8-71d5-8be5-d0c6abd91b7d', '01a2a95d-7ed3-771c-b1ba-22c8b78f9b08', 'sample-defaults', '01a2a95d-7dcb-7773-ba87-245e3d50f88d', 2, 1),
	('01a2a95d-7e62-756b-a3e5-2638e1bb5c88', '01a2a95d-7e55-74ce-bba6-3ac8b3b9d647', 'sample-total', '01a2a95d-8a17-72d8-bedf-9c469d01bb14', 5, 1),
	('01a2a95d-990c-738e-801a-1f4a969006c1', '01a2a95d-990b-70b9-9528-fac2896877c3', 'sample-defaults', '01a2a95d-7dcb-7773-ba87-245e3d50f88d', 10, 0);
INSERT INTO public."Line" VALUES
	('4c0ab09e-847b-5ac6-8eaf-87c523f3f266', 'background', '01a2a95d-7795-7135-b400-d5c61b86f4df', 2, 1),
	('c268be22-4ba8-5802-97ab-902e99fa2ca3', 'live', '01a2a95d-7795-7135-b400-d5c61b86f4df', 10, 1),
	('9d9eb65a-366f-533a-b7be-29acdbfa8314', 'traces', '01a2a95d-7795-7135-b400-d5c61b86f4df', 1, 1),
	('adc342a5-9d59-5291-8f1c-2d79ebc84ca6', 'live', '01a2a95d-9802-772e-8f08-a45005ad9117', 12, 1),
	('742baaf4-4ecd-5117-a059-e399be32f026', 'live', '01a2a95d-7795-7135-b400-d5c61b86f4df', 13, 2),
	('f4fde731-dc6c-55e0-aaae-b6005513f9ce', 'live', '01a2a95d-7795-7135-b400-d5c61b86f4df', 14, 2),
	('5b23718d-8131-5967-9df2-92885a27530e', 'traces', '01a2a95d-7795-7135-b400-d5c61b86f4df', 2, 1),
	('90ff184d-f573-5502-8b33-e5e0498d76fb', 'live', '01a2a95d-7795-7135-b400-d5c61b86f4df', 14, 3),
	('58b5123b-3325-5289-8c11-2471187023d8', 'background', '01a2a95d-7795-7135-b400-d5c61b86f4df', 4, 1);
INSERT INTO public."LmsCourse" VALUES
	('01a2a95d-9802-772e-8f08-a45005ad9117', '01a2a95d-9741-7506-a832-8c5eea4ff74c', '2', '2', 'moodle', 'http://lms.invalid/mod/lti/services.php/2/lineitems?type_id=2', '{https://purl.imsglobal.org/spec/lti-ags/scope/score,https://purl.imsglobal.org/spec/lti-ags/scope/result.readonly,https://purl.imsglobal.org/spec/lti-ags/scope/lineitem.readonly,https://purl.imsglobal.org/spec/lti-ags/scope/lineitem}', 'http://lms.invalid/mod/lti/services.php/CourseSection/2/bindings/2/memberships', '2026-12-24 18:43:33.289+00', '2026-12-25 00:43:33.239+00', '2026-12-24 18:43:33.434+00', NULL);
INSERT INTO public."LmsIdentity" VALUES
	('01a2a95d-9741-7506-a832-8c5eea4ff74c', '2', '01a2a95d-984d-76b0-a175-22defd6b91fc', '2026-12-24 18:43:33.246+00'),
	('01a2a95d-9741-7506-a832-8c5eea4ff74c', '3', '01a2a95d-992e-709a-adc5-0114ee550633', '2026-12-24 18:43:33.291+00');
INSERT INTO public."LmsLink" VALUES
	('01a2a95d-990b-70b9-9528-fac2896877c3', '01a2a95d-9802-772e-8f08-a45005ad9117', '2', 'aa6601c0-bc50-4c98-bba3-9bb904cdec82', 'http://lms.invalid/mod/lti/services.php/2/lineitems/2/lineitem?type_id=2');
INSERT INTO public."LmsPlatform" VALUES
	('01a2a95d-9741-7506-a832-8c5eea4ff74c', 'lms.invalid', 'http://lms.invalid', '1c8a5016cb4b3287', 'http://lms.invalid/mod/lti/auth.php', 'http://lms.invalid/mod/lti/token.php', 'http://lms.invalid/mod/lti/certs.php', NULL, '{2}', false, NULL, true, NULL, '2026-12-24 18:43:32.801+00');
INSERT INTO public."LmsSelection" VALUES
	('aa6601c0-bc50-4c98-bba3-9bb904cdec82', '01a2a95d-9741-7506-a832-8c5eea4ff74c', '01a2a95d-9802-772e-8f08-a45005ad9117', '{"items": [{"slug": "sample-defaults", "points": 10, "versionId": "01a2a95d-7dcb-7773-ba87-245e3d50f88d"}], "title": "Sample defaults"}', '2026-12-24 18:43:33.105+00');
INSERT INTO public."Membership" VALUES
	('01a2a95d-7795-7135-b400-d5c61b86f4df', '01a2a95d-760e-72bf-b29c-010365ea2866', 'instructor', NULL, NULL, NULL, NULL),
	('01a2a95d-7795-7135-b400-d5c61b86f4df', '01a2a95d-7658-71af-bc2c-5e414b6d07fe', 'assistant', NULL, NULL, NULL, NULL),
	('01a2a95d-7795-7135-b400-d5c61b86f4df', '01a2a95d-76b0-701c-b644-08391acc4d5f', 'student', NULL, NULL, NULL, '01a2a95d-7800-71cc-ba62-edb72bdcf78c'),
	('01a2a95d-7795-7135-b400-d5c61b86f4df', '01a2a95d-76f1-734e-90e2-ee5f526a8e79', 'student', NULL, NULL, NULL, NULL),
	('01a2a95d-7795-7135-b400-d5c61b86f4df', '01a2a95d-774f-71bd-99f1-3d3b2f6551aa', 'student', NULL, NULL, NULL, NULL),
	('01a2a95d-7795-7135-b400-d5c61b86f4df', '01a2a95d-7777-729c-a1d8-b45383276417', 'student', NULL, '2026-12-24 18:43:31.247+00', NULL, NULL),
	('01a2a95d-9802-772e-8f08-a45005ad9117', '01a2a95d-984d-76b0-a175-22defd6b91fc', 'instructor', NULL, NULL, NULL, NULL),
	('01a2a95d-9802-772e-8f08-a45005ad9117', '01a2a95d-992e-709a-adc5-0114ee550633', 'student', NULL, NULL, NULL, NULL);
INSERT INTO public."MisconceptionTally" VALUES
	('01a2a95d-7e5f-75fd-84b3-1fef4f4271e9', '01a2a95d-76b0-701c-b644-08391acc4d5f', 'count-as-bytes', '2026-12-21', 1, '{0,0,0,0,1,1,1}'),
	('01a2a95d-7e5f-75fd-84b3-1fef4f4271e9', '01a2a95d-76f1-734e-90e2-ee5f526a8e79', 'misspelt-name', '2026-12-21', 1, '{0,0,0,0,1,1,1}');
INSERT INTO public."Passback" VALUES
	('01a2a95d-990b-70b9-9528-fac2896877c3', '01a2a95d-992e-709a-adc5-0114ee550633', 0, 10, '2026-12-24 18:43:33.317+00', 'sent', NULL, 1, NULL, NULL, '2026-12-24 18:43:33.639+00', '2026-12-24 18:43:33.664+00', 0, '2026-12-24 18:43:33.317+00');
INSERT INTO public."Publication" VALUES
	('01a2a95d-7853-77b8-b045-1ede8c15fe60', '01a2a95d-760e-72bf-b29c-010365ea2866', '01a2a95d-784f-709a-99bf-26fc1e0a1a53', 'graded', '[]', '2026-12-24 18:43:24.883+00'),
	('01a2a95d-7bc0-766f-8ba7-80456d70b5e5', '01a2a95d-760e-72bf-b29c-010365ea2866', '01a2a95d-7bbc-76a6-bf7d-fc6706540dc3', 'graded', '[]', '2026-12-24 18:43:25.76+00'),
	('01a2a95d-8a19-77b9-9d59-e0e12b45e96b', '01a2a95d-760e-72bf-b29c-010365ea2866', '01a2a95d-8a17-72d8-bedf-9c469d01bb14', 'graded', '[]', '2026-12-24 18:43:29.433+00'),
	('01a2a95d-9ba8-72be-b302-f0810c9079ff', '01a2a95d-760e-72bf-b29c-010365ea2866', '01a2a95d-9b9e-704c-9ebd-a01865678964', 'queued', NULL, '2026-12-24 18:43:33.928+00');
INSERT INTO public."Regrade" VALUES
	('01a2a95d-8c78-74d3-8265-3f6e2622cbcf', '01a2a95d-7e62-756b-a3e5-2638e1bb5c88', '01a2a95d-8a17-72d8-bedf-9c469d01bb14', '2026-12-24 18:43:30.053+00', '2026-12-24 18:43:31.056+00'),
	('01a2a95d-9bba-7046-91c4-04830260b03a', '01a2a95d-7e62-756b-a3e5-2638e1bb5c88', '01a2a95d-8a17-72d8-bedf-9c469d01bb14', '2026-12-24 18:43:33.948+00', NULL);
INSERT INTO public."Rerun" VALUES
	('01a2a95d-8c8e-7268-8282-955dbef38cd9', '01a2a95d-8c78-74d3-8265-3f6e2622cbcf', '01a2a95d-8922-71ef-9c7e-6946fc0a8942', 0, 'graded'),
	('01a2a95d-8c8e-7268-8282-992b5127d9fd', '01a2a95d-8c78-74d3-8265-3f6e2622cbcf', '01a2a95d-83d0-776d-850a-e1f347959ad2', 0, 'graded'),
	('01a2a95d-9bc0-747c-b025-fd31e66194b6', '01a2a95d-9bba-7046-91c4-04830260b03a', '01a2a95d-8922-71ef-9c7e-6946fc0a8942', 0, 'queued'),
	('01a2a95d-9bc0-747c-b026-0078286ab38c', '01a2a95d-9bba-7046-91c4-04830260b03a', '01a2a95d-83d0-776d-850a-e1f347959ad2', 0, 'queued');
INSERT INTO public."Result" VALUES
	('01a2a95d-7f56-772b-a42f-20bbc112b197', 'failed', 0.3333333333333333, '{"cases": [{"name": "three values", "note": "Multiply each value.", "input": "values = {91, 63, 37}\nfactor = {6.122070149093792}", "hidden": false, "stderr": "", "stdout": "", "weight": 2, "outcome": "memory-error"}, {"name": "no memory", "hidden": true, "outcome": "passed"}], "score": 0.3333333333333333, "verdict": "failed", "diagnoses": [{"kind": "out-of-bounds", "line": 5, "cases": ["three values"], "title": "malloc counts bytes, not elements", "evidence": [{"line": 7, "tool": "asan", "message": "heap-buffer-overflow: WRITE of size 8"}, {"line": 7, "tool": "valgrind", "message": "Invalid write of size 8"}], "severity": "error", "explanation": "`malloc(count)` asks for 3 bytes, which hold 0 of type `double`. Line 7 then goes past the end. How many bytes does one element take?", "misconception": "count-as-bytes"}], "toolchain": {"gcc": "12.2.0", "engine": "local", "valgrind": "3.19.0"}}', '2026-12-24 18:43:27.244+00', 'count-as-bytes', '{"three values"}', '01a2a95d-819b-7086-8a66-231f7b1eadef', NULL, '01a2a95d-784f-709a-99bf-26fc1e0a1a53'),
	('01a2a95d-8257-74ae-9381-7e3d34683d38', 'passed', 1, '{"cases": [{"name": "three values", "input": "values = {91, 63, 37}\nfactor = {6.122070149093792}", "hidden": false, "stderr": "", "stdout": "", "weight": 2, "outcome": "passed"}, {"name": "no memory", "hidden": true, "outcome": "passed"}], "score": 1, "verdict": "passed", "diagnoses": [], "toolchain": {"gcc": "12.2.0", "engine": "local", "valgrind": "3.19.0"}}', '2026-12-24 18:43:27.715+00', NULL, '{}', '01a2a95d-836c-7318-aa08-f5233e0cfc41', NULL, '01a2a95d-784f-709a-99bf-26fc1e0a1a53'),
	('01a2a95d-83d0-776d-850a-e1f347959ad2', 'failed', 0.3333333333333333, '{"cases": [{"name": "one", "input": "5\n", "hidden": false, "stderr": "", "stdout": "Total: 5\n", "weight": 1, "outcome": "passed", "exitCode": 3}, {"name": "two", "note": "Add every number.", "input": "20 22\n", "hidden": false, "stderr": "", "stdout": "Total: 22\n", "weight": 2, "outcome": "wrong-answer", "exitCode": 3, "mismatch": {"label": "output", "actual": "Total: 22\n", "expected": "Total:\n42\n", "firstDifference": {"line": 1, "actual": "22\\n", "column": 8, "context": "Total:·", "expected": "42\\n"}}}], "score": 0.3333333333333333, "verdict": "failed", "diagnoses": [], "toolchain": {"gcc": "12.2.0", "engine": "local", "valgrind": "3.19.0"}}', '2026-12-24 18:43:28.384+00', NULL, '{two}', '01a2a95d-8608-701c-9deb-5c7639b45ffe', NULL, '01a2a95d-7bbc-76a6-bf7d-fc6706540dc3'),
	('01a2a95d-8643-720c-8c2b-f5622c3c0d91', 'compile-error', 0, '{"cases": [{"name": "three values", "hidden": false, "weight": 2, "outcome": "skipped"}, {"name": "no memory", "hidden": true, "outcome": "skipped"}], "score": 0, "verdict": "compile-error", "diagnoses": [{"kind": "compile-error", "line": 10, "cases": [], "title": "A name seems to be misspelt", "evidence": [{"line": 10, "tool": "gcc", "message": "''reslt'' undeclared (first use in this function); did you mean ''result''?"}], "severity": "error", "explanation": "Nothing is called `reslt`, but there is a `result`. Did you mean that? Every letter counts, and so does its case. If not, `reslt` needs a declaration.", "misconception": "misspelt-name"}], "toolchain": {"gcc": "12.2.0", "engine": "local", "valgrind": "3.19.0"}}', '2026-12-24 18:43:28.584+00', 'misspelt-name', '{}', '01a2a95d-86d8-758e-9229-9c0976b47fc7', NULL, '01a2a95d-784f-709a-99bf-26fc1e0a1a53'),
	('01a2a95d-8718-76a0-9a58-b06ca6f99df4', 'failed', 0.3333333333333333, '{"cases": [{"name": "three values", "note": "Multiply each value.", "input": "values = {93, 64, 25}\nfactor = {7.843327301228642}", "hidden": false, "stderr": "", "stdout": "", "weight": 2, "outcome": "wrong-answer", "mismatch": {"label": "the result", "actual": "{100.84332730122864, 71.84332730122864, 32.84332730122864}", "expected": "{729.4294390142637, 501.9729472786331, 196.08318253071607}", "firstDifference": {"line": 1, "actual": "100.84332730122864,·71.84332730122864,·3…", "column": 2, "context": "{", "expected": "729.4294390142637,·501.9729472786331,·19…"}}}, {"name": "no memory", "hidden": true, "outcome": "passed"}], "score": 0.3333333333333333, "verdict": "failed", "diagnoses": [], "toolchain": {"gcc": "12.2.0", "engine": "local", "valgrind": "3.19.0"}}', '2026-12-24 18:43:29.131+00', NULL, '{"three values"}', '01a2a95d-88ef-7460-bf79-f246d54278c3', NULL, '01a2a95d-784f-709a-99bf-26fc1e0a1a53'),
	('01a2a95d-8922-71ef-9c7e-6946fc0a8942', 'passed', 1, '{"cases": [{"name": "one", "input": "5\n", "hidden": false, "stderr": "", "stdout": "Total: 5\n", "weight": 1, "outcome": "passed", "exitCode": 3}, {"name": "two", "input": "20 22\n", "hidden": false, "stderr": "", "stdout": "Total: 42\n", "weight": 2, "outcome": "passed", "exitCode": 3}], "score": 1, "verdict": "passed", "diagnoses": [], "toolchain": {"gcc": "12.2.0", "engine": "local", "valgrind": "3.19.0"}}', '2026-12-24 18:43:29.369+00', NULL, '{}', '01a2a95d-89e2-7095-97b9-6c99cf7e581e', NULL, '01a2a95d-7bbc-76a6-bf7d-fc6706540dc3'),
	('01a2a95d-8922-71ef-9c7e-6946fc0a8942', 'passed', 1, '{"cases": [{"name": "one", "input": "5\n", "hidden": false, "stderr": "", "stdout": "Total: 5\n", "weight": 1, "outcome": "passed", "exitCode": 3}, {"name": "two", "input": "20 22\n", "hidden": false, "stderr": "", "stdout": "Total: 42\n", "weight": 2, "outcome": "passed", "exitCode": 3}, {"name": "hidden/two", "hidden": true, "outcome": "passed"}], "score": 1, "verdict": "passed", "diagnoses": [], "toolchain": {"gcc": "12.2.0", "engine": "local", "valgrind": "3.19.0"}}', '2026-12-24 18:43:30.669+00', NULL, '{}', '01a2a95d-8ef0-766a-bc42-0d1e2a0fbfbe', '01a2a95d-8c78-74d3-8265-3f6e2622cbcf', '01a2a95d-8a17-72d8-bedf-9c469d01bb14'),
	('01a2a95d-83d0-776d-850a-e1f347959ad2', 'failed', 0.42857142857142855, '{"cases": [{"name": "one", "input": "5\n", "hidden": false, "stderr": "", "stdout": "Total: 5\n", "weight": 1, "outcome": "passed", "exitCode": 3}, {"name": "two", "note": "Add every number.", "input": "20 22\n", "hidden": false, "stderr": "", "stdout": "Total: 22\n", "weight": 2, "outcome": "wrong-answer", "exitCode": 3, "mismatch": {"label": "output", "actual": "Total: 22\n", "expected": "Total:\n42\n", "firstDifference": {"line": 1, "actual": "22\\n", "column": 8, "context": "Total:·", "expected": "42\\n"}}}, {"name": "hidden/two", "hidden": true, "outcome": "passed"}], "score": 0.42857142857142855, "verdict": "failed", "diagnoses": [], "toolchain": {"gcc": "12.2.0", "engine": "local", "valgrind": "3.19.0"}}', '2026-12-24 18:43:30.958+00', NULL, '{two}', '01a2a95d-9014-761b-9d36-dff5c196f8f1', '01a2a95d-8c78-74d3-8265-3f6e2622cbcf', '01a2a95d-8a17-72d8-bedf-9c469d01bb14'),
	('01a2a95d-994a-7096-8156-6283e7c3c3c7', 'failed', 0, '{"cases": [{"name": "one", "input": "4\n", "hidden": false, "stderr": "", "stdout": "", "weight": 1, "outcome": "wrong-answer", "exitCode": 0, "mismatch": {"label": "output", "actual": "", "expected": "Total: 4\n", "firstDifference": {"line": 1, "actual": "", "column": 1, "context": "", "expected": "Total:·4\\n"}}}], "score": 0, "verdict": "failed", "diagnoses": [], "toolchain": {"gcc": "12.2.0", "engine": "local", "valgrind": "3.19.0"}}', '2026-12-24 18:43:33.417+00', NULL, '{one}', '01a2a95d-99b1-739a-945a-138d6c27cb78', NULL, '01a2a95d-7dcb-7773-ba87-245e3d50f88d');
INSERT INTO public."Run" VALUES
	('01a2a95d-91bd-701c-9b38-d1a6122bd99a', '01a2a95d-76b0-701c-b644-08391acc4d5f', '\x23696e636c756465203c737464696f2e683e0a23696e636c756465203c7374646c69622e683e0a0a696e74206d61696e28766f6964290a7b0a20202020696e7420636f756e74203d20303b0a202020207363616e6628222564222c2026636f756e74293b0a20202020696e74202a76616c756573203d206d616c6c6f632832202a2073697a656f66202a76616c756573293b0a202020207072696e7466282225645c6e222c20636f756e74293b0a20202020666f722028696e742069203d20303b2069203c3d20323b20692b2b29207b0a202020202020202076616c7565735b695d203d20636f756e743b0a202020207d0a20202020667265652876616c756573293b0a2020202072657475726e20303b0a7d0a', '\x370a', 'graded', '{"cases": [{"name": "run", "input": "7\n", "hidden": false, "stderr": "", "stdout": "7\n", "weight": 1, "outcome": "memory-error"}], "score": 0, "verdict": "failed", "diagnoses": [{"kind": "out-of-bounds", "line": 10, "cases": ["run"], "title": "The last index is one less than the length", "evidence": [{"line": 11, "tool": "asan", "message": "heap-buffer-overflow: WRITE of size 4"}, {"line": 11, "tool": "valgrind", "message": "Invalid write of size 4"}], "severity": "error", "explanation": "`i <= 2` lets `i` reach `2`, and then `values[i]` on line 11 is one past the end. Indexes start at 0, so what is the last one?", "misconception": "off-by-one"}], "toolchain": {"gcc": "12.2.0", "engine": "local", "valgrind": "3.19.0"}}', '2026-12-24 18:43:31.389+00', NULL, 'check', NULL, NULL),
	('01a2a95d-9285-7104-af49-119fda10de03', '01a2a95d-76b0-701c-b644-08391acc4d5f', '\x23696e636c756465203c7374646c69622e683e0a0a646f75626c65202a7363616c656428636f6e737420696e74202a76616c7565732c20696e7420636f756e742c20646f75626c6520666163746f72290a7b0a20202020646f75626c65202a726573756c74203d206d616c6c6f6328636f756e74293b0a20202020666f722028696e742069203d20303b20726573756c7420213d204e554c4c2026262069203c20636f756e743b20692b2b29207b0a2020202020202020726573756c745b695d203d2076616c7565735b695d202a20666163746f723b0a202020207d0a2020202072657475726e20726573756c743b0a7d0a', '\x', 'graded', '{"steps": [{"line": 5, "event": "line", "blocks": [{"id": "b1", "name": "values", "size": 8, "state": "live", "region": "stack", "content": {"kind": "pointer", "size": 8, "type": "const int *", "offset": 0, "pointer": {"state": "valid", "width": 4, "target": {"block": "b4", "offset": 0}}}}, {"id": "b2", "name": "count", "size": 4, "state": "live", "region": "stack", "content": {"kind": "value", "size": 4, "text": "3", "type": "int", "offset": 0}}, {"id": "b3", "name": "factor", "size": 8, "state": "live", "region": "stack", "content": {"kind": "value", "size": 8, "text": "6.122070149093792", "type": "double", "offset": 0}}, {"id": "b4", "size": 12, "state": "live", "title": "the test''s values", "region": "stack", "content": {"kind": "array", "size": 12, "type": "const int [3]", "parts": [{"kind": "value", "size": 4, "text": "91", "type": "const int", "label": "0", "offset": 0}, {"kind": "value", "size": 4, "text": "63", "type": "const int", "label": "1", "offset": 4}, {"kind": "value", "size": 4, "text": "37", "type": "const int", "label": "2", "offset": 8}], "length": 3, "offset": 0}}], "frames": [{"line": null, "function": "the test", "variables": ["b4"]}, {"line": 5, "function": "scaled", "variables": ["b1", "b2", "b3"]}], "outputLength": 0}, {"line": 6, "event": "line", "blocks": [{"id": "b1", "name": "values", "size": 8, "state": "live", "region": "stack", "content": {"kind": "pointer", "size": 8, "type": "const int *", "offset": 0, "pointer": {"state": "valid", "width": 4, "target": {"block": "b4", "offset": 0}}}}, {"id": "b2", "name": "count", "size": 4, "state": "live", "region": "stack", "content": {"kind": "value", "size": 4, "text": "3", "type": "int", "offset": 0}}, {"id": "b3", "name": "factor", "size": 8, "state": "live", "region": "stack", "content": {"kind": "value", "size": 8, "text": "6.122070149093792", "type": "double", "offset": 0}}, {"id": "b5", "name": "result", "size": 8, "state": "live", "region": "stack", "content": {"kind": "pointer", "size": 8, "type": "double *", "offset": 0, "pointer": {"state": "valid", "width": 8, "target": {"block": "b6", "offset": 0}}}}, {"id": "b4", "size": 12, "state": "live", "title": "the test''s values", "region": "stack", "content": {"kind": "array", "size": 12, "type": "const int [3]", "parts": [{"kind": "value", "size": 4, "text": "91", "type": "const int", "label": "0", "offset": 0}, {"kind": "value", "size": 4, "text": "63", "type": "const int", "label": "1", "offset": 4}, {"kind": "value", "size": 4, "text": "37", "type": "const int", "label": "2", "offset": 8}], "length": 3, "offset": 0}}, {"id": "b6", "size": 3, "state": "live", "region": "heap", "content": {"kind": "array", "size": 0, "type": "double [0]", "parts": [], "length": 0, "offset": 0}, "allocatedLine": 5}], "frames": [{"line": null, "function": "the test", "variables": ["b4"]}, {"line": 6, "function": "scaled", "variables": ["b1", "b2", "b3", "b5"]}], "outputLength": 0}, {"line": 7, "event": "line", "blocks": [{"id": "b1", "name": "values", "size": 8, "state": "live", "region": "stack", "content": {"kind": "pointer", "size": 8, "type": "const int *", "offset": 0, "pointer": {"state": "valid", "width": 4, "target": {"block": "b4", "offset": 0}}}}, {"id": "b2", "name": "count", "size": 4, "state": "live", "region": "stack", "content": {"kind": "value", "size": 4, "text": "3", "type": "int", "offset": 0}}, {"id": "b3", "name": "factor", "size": 8, "state": "live", "region": "stack", "content": {"kind": "value", "size": 8, "text": "6.122070149093792", "type": "double", "offset": 0}}, {"id": "b5", "name": "result", "size": 8, "state": "live", "region": "stack", "content": {"kind": "pointer", "size": 8, "type": "double *", "offset": 0, "pointer": {"state": "valid", "width": 8, "target": {"block": "b6", "offset": 0}}}}, {"id": "b7", "name": "i", "size": 4, "state": "live", "region": "stack", "content": {"kind": "value", "size": 4, "text": "0", "type": "int", "offset": 0}}, {"id": "b4", "size": 12, "state": "live", "title": "the test''s values", "region": "stack", "content": {"kind": "array", "size": 12, "type": "const int [3]", "parts": [{"kind": "value", "size": 4, "text": "91", "type": "const int", "label": "0", "offset": 0}, {"kind": "value", "size": 4, "text": "63", "type": "const int", "label": "1", "offset": 4}, {"kind": "value", "size": 4, "text": "37", "type": "const int", "label": "2", "offset": 8}], "length": 3, "offset": 0}}, {"id": "b6", "size": 3, "state": "live", "region": "heap", "content": {"kind": "array", "size": 0, "type": "double [0]", "parts": [], "length": 0, "offset": 0}, "allocatedLine": 5}], "frames": [{"line": null, "function": "the test", "variables": ["b4"]}, {"line": 7, "function": "scaled", "variables": ["b1", "b2", "b3", "b5", "b7"]}], "outputLength": 0}, {"line": 7, "event": "fault", "fault": {"size": 8, "access": "write", "target": {"block": "b6", "offset": 0}, "message": "Line 7 writes 8 bytes of the 3-byte block from line 5, which has only 3.", "through": {"block": "b5", "offset": 0}}, "blocks": [{"id": "b1", "name": "values", "size": 8, "state": "live", "region": "stack", "content": {"kind": "pointer", "size": 8, "type": "const int *", "offset": 0, "pointer": {"state": "valid", "width": 4, "target": {"block": "b4", "offset": 0}}}}, {"id": "b2", "name": "count", "size": 4, "state": "live", "region": "stack", "content": {"kind": "value", "size": 4, "text": "3", "type": "int", "offset": 0}}, {"id": "b3", "name": "factor", "size": 8, "state": "live", "region": "stack", "content": {"kind": "value", "size": 8, "text": "6.122070149093792", "type": "double", "offset": 0}}, {"id": "b5", "name": "result", "size": 8, "state": "live", "region": "stack", "content": {"kind": "pointer", "size": 8, "type": "double *", "offset": 0, "pointer": {"state": "valid", "width": 8, "target": {"block": "b6", "offset": 0}}}}, {"id": "b7", "name": "i", "size": 4, "state": "live", "region": "stack", "content": {"kind": "value", "size": 4, "text": "0", "type": "int", "offset": 0}}, {"id": "b4", "size": 12, "state": "live", "title": "the test''s values", "region": "stack", "content": {"kind": "array", "size": 12, "type": "const int [3]", "parts": [{"kind": "value", "size": 4, "text": "91", "type": "const int", "label": "0", "offset": 0}, {"kind": "value", "size": 4, "text": "63", "type": "const int", "label": "1", "offset": 4}, {"kind": "value", "size": 4, "text": "37", "type": "const int", "label": "2", "offset": 8}], "length": 3, "offset": 0}}, {"id": "b6", "size": 3, "state": "live", "region": "heap", "content": {"kind": "array", "size": 0, "type": "double [0]", "parts": [], "length": 0, "offset": 0}, "allocatedLine": 5}], "frames": [{"line": null, "function": "the test", "variables": ["b4"]}, {"line": 7, "function": "scaled", "variables": ["b1", "b2", "b3", "b5", "b7"]}], "outputLength": 0}], "output": "", "keyStep": 3, "outcome": "fault", "diagnoses": [], "capsReached": []}', '2026-12-24 18:43:31.588+00', 'three values', 'trace', '01a2a95d-7f56-772b-a42f-20bbc112b197', NULL),
	('01a2a95d-9b7f-743e-a271-1cae072a1627', '01a2a95d-76f1-734e-90e2-ee5f526a8e79', '\x23696e636c756465203c737464696f2e683e0a23696e636c756465202265786572636973652e68220a696e74206d61696e28766f6964290a7b0a20202020696e742076616c7565203d20303b0a202020207363616e6628222564222c202676616c7565293b0a202020207072696e7466282225645c6e222c2076616c7565202a20464143544f52293b0a2020202072657475726e20303b0a7d0a', '\x32310a', 'queued', NULL, '2026-12-24 18:43:33.887+00', NULL, 'check', NULL, '#define FACTOR 2
'),
	('01a2a95d-9b8e-72bd-9b08-755db6d74e75', '01a2a95d-76f1-734e-90e2-ee5f526a8e79', '\x23696e636c756465203c737464696f2e683e0a23696e636c756465202265786572636973652e68220a696e74206d61696e28766f6964290a7b0a20202020696e742076616c7565203d20303b0a202020207363616e6628222564222c202676616c7565293b0a202020207072696e7466282225645c6e222c2076616c7565202a20464143544f52293b0a2020202072657475726e20303b0a7d0a', '\x32310a', 'queued', NULL, '2026-12-24 18:43:33.901+00', NULL, 'trace', NULL, '#define FACTOR 2
');
INSERT INTO public."Section" VALUES
	('01a2a95d-7800-71cc-ba62-edb72bdcf78c', '01a2a95d-7795-7135-b400-d5c61b86f4df', 'Sample section');
INSERT INTO public."SigningKey" VALUES
	('KEvzgGz-6pn8tos0GWMgZyRUNkhJIjBaL_f9sviqTHo', '{"d": "LTK8WMgwn8zIxp_Pkn6ZGwNqeyjMWF5XhyDTmU0PqG7xUTGWiBwN9kcp0eXyhbRF1q5yOfnSv0jAjCpIIsWFfjr-2axBKFGllJOLgYBLFm9Mv7rJTh4snfsQ4VypX7ZLXQvlWJtiKQIds8Kg3EqHvT_fXg59G3XIvIL7ZkmjJv6dhyrT7rOeW_ozHpvTBWqvq7ioaXakglUUohoWpylaOfkDh70GXZAEu104NzkR3Ing1zuRhMgIJq2wtcqL7gNZILCgUr7H8W3I-jGZHQ7GdiIvnqbUr0XCbDKCj_KlPw6p3FCjA7TDUSj_lSAbGRBkde-8yoZEE2jXs5RzwdCEWQ", "e": "AQAB", "n": "jptL4fWUEtMdZJtKyHxsjNO65A61nfdokt0yvFcMSZwbMJBXkyHDmfETffkKsxknrazhxFALc2tv_HxClyHQ1K3QhYnBglYPsSL1rcFvdDgqVdXAdAq08GY7DWW3uJAJzV-y8_MLQ2mmHYV9L5ifLno0r8vIZA_aEY8eOrb5438IIif1EN2oCPygOrtx-3rXcOLct6lxOYdPIajvaR5muj_8ijm_QDsXuLFgnsyjd39RH66fi539cqE9USPWap9L-5DWFDpmuuPBFZT1rCajthmyB-JdqCHkfgpqRU5BVpYFwUJe-7fjvjVPxQyrPVwxe9AeZdMUpPLO9WT2gE2law", "p": "xJMDQkZXxThWcLyh6fiY24qBNfYhnMExmKVgMkXTGhce3L6hV8j2z6xYE7PWUD4G2d2rpqhUNEzfDU2yP-VbbPdshr5MkRNBAoYDAZvwCEmh6Us_OHfO1HzLCvW-7DNpqwksRF5aJbHhTE3HPnOZC668tmK4-mTLhA3UpRo5aCk", "q": "ubey_ARpMZFi6R2MtxgnBN-UlMEisd59_W-TI6BAw2L-1-WRll9Frsy5Sho0eILcSLswIFpeINcngmD77bwWbCtLPKc26sIRspNPSTMZcmovoHMnEDxXdC35ajAP1qwhmij96bTgyH6C8t6MgRQV9l2qUvocSGKwHmOdajLcY3M", "dp": "ZjV6kE86-9TbPSsXlSwpbp2JqaEcwQDC5Pe4GOutY_d5mJWWFqrrife2pCfx2y8lKMrVoYYMolUF9Ujc0dRTwUi1KSpxbU1xk_pSPdfy6pw-j6sMaDQDWwC4Ii684tuoqcHPPo1AmjDvUFlwq8w3W5ezj7GtNKSMHVGDq4UDLGE", "dq": "HscXzXY5rLJIbxOrl0hUZxVafVCInGuf-5k7DENpmDfWvhbYitAdLzvUVTiEi5g8Q31qG2J-iPi_HndOKPbrzF9cZ5_alQs2fZ62HA5w4CpC3FdZGPK3F5Tq6bMvXMdIBlFWyx1jxzZYI0HIjTez8BFTwc6bU0-vmkmt88ScC4s", "qi": "ujElRFVMp6DgaYiFj4akG5HpdgM1PABR3l-lVmTneE7b4h4yE2nJv3-uEsKwCjXoMZu_3TnzWZHzQ85Atl8tLaBetW_D1w3Gx_FkGcH35vDIFZA03BMpM5iJSxvbQCBUjlnAu6WPgm5iXUb4z3W6-BFIzq57aPJ8rA9JlMkTheU", "kty": "RSA"}', '2026-12-24 18:43:33.194+00', '2026-12-24 18:43:33.121+00');
INSERT INTO public."Submission" VALUES
	('01a2a95d-7f56-772b-a42f-20bbc112b197', '01a2a95d-76b0-701c-b644-08391acc4d5f', '01a2a95d-784f-709a-99bf-26fc1e0a1a53', 0, '\x23696e636c756465203c7374646c69622e683e0a0a646f75626c65202a7363616c656428636f6e737420696e74202a76616c7565732c20696e7420636f756e742c20646f75626c6520666163746f72290a7b0a20202020646f75626c65202a726573756c74203d206d616c6c6f6328636f756e74293b0a20202020666f722028696e742069203d20303b20726573756c7420213d204e554c4c2026262069203c20636f756e743b20692b2b29207b0a2020202020202020726573756c745b695d203d2076616c7565735b695d202a20666163746f723b0a202020207d0a2020202072657475726e20726573756c743b0a7d0a', 'graded', NULL, '2026-12-24 18:43:26.651+00', '01a2a95d-7795-7135-b400-d5c61b86f4df', '{"three values"}', '2026-12-24 18:43:27.244+00', false, '01a2a95d-7e5f-75fd-84b3-1fef4f4271e9', 'count-as-bytes', '01a2a95d-819b-7086-8a66-231f7b1eadef', 0.3333333333333333, 'sample-scale', 'failed'),
	('01a2a95d-8257-74ae-9381-7e3d34683d38', '01a2a95d-76b0-701c-b644-08391acc4d5f', '01a2a95d-784f-709a-99bf-26fc1e0a1a53', 0, '\xfffe2f002a002000530061006d0070006c0065003a002000e900ac2020002a002f000d000a00230069006e0063006c0075006400650020003c007300740064006c00690062002e0068003e000d000a000d000a0064006f00750062006c00650020002a007300630061006c0065006400280063006f006e0073007400200069006e00740020002a00760061006c007500650073002c00200069006e007400200063006f0075006e0074002c00200064006f00750062006c006500200066006100630074006f00720029000d000a007b000d000a00200020002000200064006f00750062006c00650020002a0072006500730075006c00740020003d0020006d0061006c006c006f006300280063006f0075006e00740020002a002000730069007a0065006f00660020002a0072006500730075006c00740029003b000d000a00200020002000200066006f0072002000280069006e0074002000690020003d00200030003b00200072006500730075006c007400200021003d0020004e0055004c004c002000260026002000690020003c00200063006f0075006e0074003b00200069002b002b00290020007b000d000a002000200020002000200020002000200072006500730075006c0074005b0069005d0020003d002000760061006c007500650073005b0069005d0020002a00200066006100630074006f0072003b000d000a0020002000200020007d000d000a002000200020002000720065007400750072006e00200072006500730075006c0074003b000d000a007d000d000a00', 'graded', NULL, '2026-12-24 18:43:27.389+00', '01a2a95d-7795-7135-b400-d5c61b86f4df', '{}', '2026-12-24 18:43:27.715+00', false, '01a2a95d-7e5f-75fd-84b3-1fef4f4271e9', NULL, '01a2a95d-836c-7318-aa08-f5233e0cfc41', 1, 'sample-scale', 'passed'),
	('01a2a95d-8643-720c-8c2b-f5622c3c0d91', '01a2a95d-76f1-734e-90e2-ee5f526a8e79', '01a2a95d-784f-709a-99bf-26fc1e0a1a53', 1, '\x23696e636c756465203c7374646c69622e683e0a0a646f75626c65202a7363616c656428636f6e737420696e74202a76616c7565732c20696e7420636f756e742c20646f75626c6520666163746f72290a7b0a20202020646f75626c65202a726573756c74203d206d616c6c6f6328636f756e74202a2073697a656f66202a726573756c74293b0a20202020666f722028696e742069203d20303b20726573756c7420213d204e554c4c2026262069203c20636f756e743b20692b2b29207b0a2020202020202020726573756c745b695d203d2076616c7565735b695d202a20666163746f723b0a202020207d0a20202020696e7420756e757365643b0a2020202072657475726e207265736c743b0a7d0a', 'graded', NULL, '2026-12-24 18:43:28.423+00', '01a2a95d-7795-7135-b400-d5c61b86f4df', '{}', '2026-12-24 18:43:28.584+00', false, '01a2a95d-7e5f-75fd-84b3-1fef4f4271e9', 'misspelt-name', '01a2a95d-86d8-758e-9229-9c0976b47fc7', 0, 'sample-scale', 'compile-error'),
	('01a2a95d-8718-76a0-9a58-b06ca6f99df4', '01a2a95d-774f-71bd-99f1-3d3b2f6551aa', '01a2a95d-784f-709a-99bf-26fc1e0a1a53', 1, '\x23696e636c756465203c7374646c69622e683e0a0a646f75626c65202a7363616c656428636f6e737420696e74202a76616c7565732c20696e7420636f756e742c20646f75626c6520666163746f72290a7b0a20202020646f75626c65202a726573756c74203d206d616c6c6f6328636f756e74202a2073697a656f66202a726573756c74293b0a20202020666f722028696e742069203d20303b20726573756c7420213d204e554c4c2026262069203c20636f756e743b20692b2b29207b0a2020202020202020726573756c745b695d203d2076616c7565735b695d202b20666163746f723b0a202020207d0a2020202072657475726e20726573756c743b0a7d0a', 'graded', NULL, '2026-12-24 18:43:28.646+00', '01a2a95d-7795-7135-b400-d5c61b86f4df', '{"three values"}', '2026-12-24 18:43:29.131+00', false, '01a2a95d-7e5f-75fd-84b3-1fef4f4271e9', NULL, '01a2a95d-88ef-7460-bf79-f246d54278c3', 0.3333333333333333, 'sample-scale', 'failed'),
	('01a2a95d-83d0-776d-850a-e1f347959ad2', '01a2a95d-76f1-734e-90e2-ee5f526a8e79', '01a2a95d-8a17-72d8-bedf-9c469d01bb14', 0, '\x2f2a2053616d706c653a20e980202a2f0a23696e636c756465203c737464696f2e683e0a0a696e74206d61696e28766f6964290a7b0a20202020696e7420746f74616c203d20303b0a20202020666f722028696e742076616c75653b207363616e6628222564222c202676616c756529203d3d20313b29207b0a2020202020202020746f74616c203d2076616c75653b0a202020207d0a202020207072696e74662822546f74616c3a2025645c6e222c20746f74616c293b0a2020202072657475726e20333b0a7d0a', 'graded', NULL, '2026-12-24 18:43:27.784+00', '01a2a95d-7795-7135-b400-d5c61b86f4df', '{two}', '2026-12-24 18:43:30.958+00', false, '01a2a95d-7e62-756b-a3e5-2638e1bb5c88', NULL, '01a2a95d-9014-761b-9d36-dff5c196f8f1', 0.42857142857142855, 'sample-total', 'failed'),
	('01a2a95d-8922-71ef-9c7e-6946fc0a8942', '01a2a95d-76b0-701c-b644-08391acc4d5f', '01a2a95d-8a17-72d8-bedf-9c469d01bb14', 0, '\x23696e636c756465203c737464696f2e683e0a0a696e74206d61696e28766f6964290a7b0a20202020696e7420746f74616c203d20303b0a20202020666f722028696e742076616c75653b207363616e6628222564222c202676616c756529203d3d20313b29207b0a2020202020202020746f74616c202b3d2076616c75653b0a202020207d0a202020207072696e74662822546f74616c3a2025645c6e222c20746f74616c293b0a2020202072657475726e20333b0a7d0a', 'graded', 'sample-key', '2026-12-24 18:43:29.173+00', '01a2a95d-7795-7135-b400-d5c61b86f4df', '{}', '2026-12-24 18:43:30.669+00', false, '01a2a95d-7e62-756b-a3e5-2638e1bb5c88', NULL, '01a2a95d-8ef0-766a-bc42-0d1e2a0fbfbe', 1, 'sample-total', 'passed'),
	('01a2a95d-994a-7096-8156-6283e7c3c3c7', '01a2a95d-992e-709a-adc5-0114ee550633', '01a2a95d-7dcb-7773-ba87-245e3d50f88d', 0, '\x696e74206d61696e28766f6964290a7b0a2020202072657475726e20303b0a7d0a', 'graded', NULL, '2026-12-24 18:43:33.317+00', '01a2a95d-9802-772e-8f08-a45005ad9117', '{one}', '2026-12-24 18:43:33.417+00', false, '01a2a95d-990c-738e-801a-1f4a969006c1', NULL, '01a2a95d-99b1-739a-945a-138d6c27cb78', 0, 'sample-defaults', 'failed'),
	('01a2a95d-9b49-77e9-8d35-ed4548f03f9a', '01a2a95d-76f1-734e-90e2-ee5f526a8e79', '01a2a95d-784f-709a-99bf-26fc1e0a1a53', 1, '\xfffe2f002a002000530061006d0070006c0065003a002000e900ac2020002a002f000d000a00230069006e0063006c0075006400650020003c007300740064006c00690062002e0068003e000d000a000d000a0064006f00750062006c00650020002a007300630061006c0065006400280063006f006e0073007400200069006e00740020002a00760061006c007500650073002c00200069006e007400200063006f0075006e0074002c00200064006f00750062006c006500200066006100630074006f00720029000d000a007b000d000a00200020002000200064006f00750062006c00650020002a0072006500730075006c00740020003d0020006d0061006c006c006f006300280063006f0075006e00740020002a002000730069007a0065006f00660020002a0072006500730075006c00740029003b000d000a00200020002000200066006f0072002000280069006e0074002000690020003d00200030003b00200072006500730075006c007400200021003d0020004e0055004c004c002000260026002000690020003c00200063006f0075006e0074003b00200069002b002b00290020007b000d000a002000200020002000200020002000200072006500730075006c0074005b0069005d0020003d002000760061006c007500650073005b0069005d0020002a00200066006100630074006f0072003b000d000a0020002000200020007d000d000a002000200020002000720065007400750072006e00200072006500730075006c0074003b000d000a007d000d000a00', 'queued', NULL, '2026-12-24 18:43:33.822+00', '01a2a95d-7795-7135-b400-d5c61b86f4df', '{}', NULL, false, '01a2a95d-7e5f-75fd-84b3-1fef4f4271e9', NULL, NULL, NULL, 'sample-scale', NULL),
	('01a2a95d-9b59-72ae-8b3b-fe2e965e74a2', '01a2a95d-992e-709a-adc5-0114ee550633', '01a2a95d-7dcb-7773-ba87-245e3d50f88d', 0, '\x23696e636c756465203c737464696f2e683e0a0a696e74206d61696e28766f6964290a7b0a20202020696e7420746f74616c203d20303b0a20202020666f722028696e742076616c75653b207363616e6628222564222c202676616c756529203d3d20313b29207b0a2020202020202020746f74616c202b3d2076616c75653b0a202020207d0a202020207072696e74662822546f74616c3a2025645c6e222c20746f74616c293b0a2020202072657475726e20303b0a7d0a', 'queued', NULL, '2026-12-24 18:43:33.844+00', '01a2a95d-9802-772e-8f08-a45005ad9117', '{}', NULL, false, '01a2a95d-990c-738e-801a-1f4a969006c1', NULL, NULL, NULL, 'sample-defaults', NULL),
	('01a2a95d-9b6c-70aa-ba27-c3333d1c1316', '01a2a95d-774f-71bd-99f1-3d3b2f6551aa', '01a2a95d-7de9-76f9-90d6-c0c6ddb7e4b5', 0, '\x696e74206d61696e28766f6964290a7b0a2020202072657475726e20303b0a7d0a', 'queued', NULL, '2026-12-24 18:43:33.86+00', NULL, '{}', NULL, false, NULL, NULL, NULL, NULL, 'sample-extremes', NULL);
INSERT INTO public."Token" VALUES
	('01a2a95d-75ea-704c-b370-054319103407', '00000000-0000-7000-8000-000000000001', '417dc53b66182f98abd5a6ee04cb1e79f8475b8d70c872a735ae8d891d6b2f5d', 'Sample admin token', '2026-12-24 18:43:24.266+00', NULL, NULL, NULL, 'personal', false, '{}', NULL, NULL),
	('01a2a95d-7630-7353-9ed6-67f800d5a4db', '01a2a95d-760e-72bf-b29c-010365ea2866', 'e8c5f7118ef57d966fe25cdff686637a79a0055497056093d6a9e907750a7450', 'Sample token', '2026-12-24 18:43:24.336+00', NULL, NULL, NULL, 'personal', false, '{}', NULL, NULL),
	('01a2a95d-768c-71fe-baeb-05ce0b5424df', '01a2a95d-7658-71af-bc2c-5e414b6d07fe', '78b29e732855107fae5250d5e17b5485ab482c718248118fe944a9ab915333a5', 'Sample token', '2026-12-24 18:43:24.429+00', NULL, NULL, NULL, 'personal', false, '{}', NULL, NULL),
	('01a2a95d-76d5-7628-a2d7-9cd8f4775bb9', '01a2a95d-76b0-701c-b644-08391acc4d5f', '21ce88d4b93de6b43f75b070378848b03db0c2bad50370705a695bb84092f4ab', 'Sample token', '2026-12-24 18:43:24.501+00', NULL, NULL, NULL, 'personal', false, '{}', NULL, NULL),
	('01a2a95d-7744-71b9-b10e-75cd73a73ed8', '01a2a95d-76f1-734e-90e2-ee5f526a8e79', '65939d3ba77099c7f5af4d8e537487badb2e0d335b55015c73d05d1649b913fd', 'Sample token', '2026-12-24 18:43:24.612+00', NULL, NULL, NULL, 'personal', false, '{}', NULL, NULL),
	('01a2a95d-7768-7669-a8cc-98da64d76db9', '01a2a95d-774f-71bd-99f1-3d3b2f6551aa', '556e7ffe61677e6b445638a6583d4b8d82364735d14bea169905cc6e7a13236c', 'Sample token', '2026-12-24 18:43:24.648+00', NULL, NULL, NULL, 'personal', false, '{}', NULL, NULL),
	('01a2a95d-778a-71e8-add3-c0795d9461b4', '01a2a95d-7777-729c-a1d8-b45383276417', '9d9e3f338db329b224efe4bea9a4a08b74b3035db704968416b24a7d446283f3', 'Sample token', '2026-12-24 18:43:24.682+00', NULL, NULL, NULL, 'personal', false, '{}', NULL, NULL),
	('01a2a95d-914f-70cc-b196-6132362663ef', '01a2a95d-760e-72bf-b29c-010365ea2866', 'c6ed3fcd94dd3f0eeb278c03477d92ca1b53f501efb8f40c89bb4620168dfe91', 'Sample key', '2026-12-24 18:43:31.279+00', '2027-03-24 18:43:31.26+00', NULL, '01a2a95d-7795-7135-b400-d5c61b86f4df', 'key', true, '{01a2a95d-7630-7353-9ed6-67f800d5a4db}', NULL, NULL),
	('01a2a95d-9162-740a-9f31-397c3f285485', '01a2a95d-76f1-734e-90e2-ee5f526a8e79', 'e52c0a3a689c5e732ab3b0d9319480276c68282694f3e5db1885121b3bd9abb7', 'Sample revoked token', '2026-12-24 18:43:31.298+00', NULL, '2026-12-24 18:43:31.311+00', NULL, 'personal', false, '{}', NULL, NULL),
	('01a2a95d-9914-735a-99a3-384ea436e094', '01a2a95d-984d-76b0-a175-22defd6b91fc', '8aaca075f2b18bf83a54a18565001d5add6d92cbbcb84963de6ec29925ea1185', NULL, '2026-12-24 18:43:33.268+00', '2026-12-25 06:43:33.267+00', NULL, '01a2a95d-9802-772e-8f08-a45005ad9117', 'session', false, '{}', NULL, NULL),
	('01a2a95d-9940-726a-b4f0-4a7e6b7e545a', '01a2a95d-992e-709a-adc5-0114ee550633', '28370227d37c754c8a2db8f3c13270382257e371fede0e999238927bb58fa6c5', NULL, '2026-12-24 18:43:33.312+00', '2026-12-25 06:43:33.311+00', NULL, '01a2a95d-9802-772e-8f08-a45005ad9117', 'session', false, '{}', NULL, NULL);
INSERT INTO public."User" VALUES
	('00000000-0000-7000-8000-000000000001', 'Admin', NULL, NULL, true, '2026-12-24 18:43:23.639+00', NULL),
	('01a2a95d-760e-72bf-b29c-010365ea2866', 'Sample instructor', 'sample-instructor@example.org', 'i1', false, '2026-12-24 18:43:24.302+00', NULL),
	('01a2a95d-7658-71af-bc2c-5e414b6d07fe', 'Sample assistant', 'sample-assistant@example.org', 'a1', false, '2026-12-24 18:43:24.381+00', NULL),
	('01a2a95d-76b0-701c-b644-08391acc4d5f', 'Sample student 1', 'sample-student-1@example.org', '0001', false, '2026-12-24 18:43:24.464+00', NULL),
	('01a2a95d-76f1-734e-90e2-ee5f526a8e79', 'Sample student 2', 'sample-student-2@example.org', '0002', false, '2026-12-24 18:43:24.529+00', NULL),
	('01a2a95d-774f-71bd-99f1-3d3b2f6551aa', 'Sample student 3', 'sample-student-3@example.org', '0003', false, '2026-12-24 18:43:24.623+00', NULL),
	('01a2a95d-7777-729c-a1d8-b45383276417', 'Sample student 4', 'sample-student-4@example.org', '0004', false, '2026-12-24 18:43:24.663+00', NULL),
	('01a2a95d-984d-76b0-a175-22defd6b91fc', 'Sample teacher 2', 'sample2@example.org', NULL, false, '2026-12-24 18:43:33.069+00', 'teacher 2, Sample'),
	('01a2a95d-992e-709a-adc5-0114ee550633', 'Sample student 3', 'sample3@example.org', NULL, false, '2026-12-24 18:43:33.295+00', 'student 3, Sample');
INSERT INTO public."Webhook" VALUES
	('01a2a95d-90ad-715a-b130-9198e60b4523', '01a2a95d-7795-7135-b400-d5c61b86f4df', 'http://receiver.invalid/sample-hook', 'whsec_GjXyy7An8Mkz/3OrieZG2lS4URhHLDpMW3k1f4wvEj8=', '{submission.graded,grade.changed}', true, '2026-12-24 18:43:31.117+00');
INSERT INTO public._prisma_migrations VALUES
	('02c2010e-23a2-4489-8a0d-3ca153bd0cb5', '2ec6f01e1e7a0f4685ebfd1d7c3813c12b4f28f56e7973b73b7d289099c0f31c', '2026-12-24 18:43:23.033485+00', '20261221042218_initial', NULL, NULL, '2026-12-24 18:43:23.033485+00', 1),
	('0854af62-9616-41e6-a9f1-b8fbbb51b522', '355bab2c0e418e31c48397920fe0b3a48aeba43d45fa14a87dae9c32b7963656', '2026-12-24 18:43:23.076149+00', '20261221051143_hints_and_misconceptions', NULL, NULL, '2026-12-24 18:43:23.076149+00', 1),
	('43102112-d96a-46cb-956f-3b9eedd32df9', '2b485e62c8a08ae5d8c1310705512328e272eb54cedda1a7ae47baf68648b355', '2026-12-24 18:43:23.080906+00', '20261221052240_courses_and_publications', NULL, NULL, '2026-12-24 18:43:23.080906+00', 1),
	('0257e89a-a3d8-4f4e-ac80-200258cb2263', 'bef68e1ef39b179deb8af1274624a98055bad323942cda96714d7b2910c0d010', '2026-12-24 18:43:23.089317+00', '20261221071448_gradebook', NULL, NULL, '2026-12-24 18:43:23.089317+00', 1),
	('55317b50-4b4d-4c9c-adf5-65dfb31f161a', '4de65ea51bcd97387c90e5a367ff2cb6d1db2f12a4423aff4d6c897620603448', '2026-12-24 18:43:23.154359+00', '20261221080107_lti', NULL, NULL, '2026-12-24 18:43:23.154359+00', 1),
	('4e6e979c-d392-4949-9576-f5efe494ba50', 'aa33f8de1ce5f4cc1c70103f362511a5154cfc309b83a313d4ed4d99a62d4864', '2026-12-24 18:43:23.219271+00', '20261221083126_traces', NULL, NULL, '2026-12-24 18:43:23.219271+00', 1),
	('e8d22489-93a4-4aca-8050-615f25eed219', 'e29f037ea8ce3baca0c8bf7bc3664cee63df9369a21bfd55936427f20d388d1c', '2026-12-24 18:43:23.223958+00', '20261221095611_run_header', NULL, NULL, '2026-12-24 18:43:23.223958+00', 1),
	('ec7969d3-46da-4061-b8e0-4aedc5458260', '75a2d5cb8ad20f31e3d6e833ecd5c88ef0e1bffba690565af4607e4782591ed0', '2026-12-24 18:43:23.225024+00', '20261221110305_turns', NULL, NULL, '2026-12-24 18:43:23.225024+00', 1),
	('967b4bb7-b25c-4de0-911b-32ca855de575', 'e71b3fcc28942f18fcccb8046d80d7954739ff5564e0cdbaac1dc4a1a9f24533', '2026-12-24 18:43:23.243222+00', '20261221130831_token_descent_and_withdrawal', NULL, NULL, '2026-12-24 18:43:23.243222+00', 1);
ALTER TABLE ONLY pgboss.bam
    ADD CONSTRAINT bam_pkey PRIMARY KEY (id);
ALTER TABLE ONLY pgboss.instance
    ADD CONSTRAINT instance_pkey PRIMARY KEY (id);
ALTER TABLE ONLY pgboss.job
    ADD CONSTRAINT job_pkey PRIMARY KEY (name, id);
ALTER TABLE ONLY pgboss.job_common
    ADD CONSTRAINT job_common_pkey PRIMARY KEY (name, id);
ALTER TABLE ONLY pgboss.job_dependency
    ADD CONSTRAINT job_dependency_pkey PRIMARY KEY (child_name, child_id, parent_name, parent_id);
ALTER TABLE ONLY pgboss.queue
    ADD CONSTRAINT queue_pkey PRIMARY KEY (name);
ALTER TABLE ONLY pgboss.queue_stats
    ADD CONSTRAINT queue_stats_pkey PRIMARY KEY (id, captured_on);
ALTER TABLE ONLY pgboss.queue_stats_20261224
    ADD CONSTRAINT queue_stats_20261224_pkey PRIMARY KEY (id, captured_on);
ALTER TABLE ONLY pgboss.queue_stats_20261225
    ADD CONSTRAINT queue_stats_20261225_pkey PRIMARY KEY (id, captured_on);
ALTER TABLE ONLY pgboss.schedule
    ADD CONSTRAINT schedule_pkey PRIMARY KEY (name, key);
ALTER TABLE ONLY pgboss.subscription
    ADD CONSTRAINT subscription_pkey PRIMARY KEY (event, name);
ALTER TABLE ONLY pgboss.version
    ADD CONSTRAINT version_pkey PRIMARY KEY (version);
ALTER TABLE ONLY pgboss.warning
    ADD CONSTRAINT warning_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public."Adjustment"
    ADD CONSTRAINT "Adjustment_pkey" PRIMARY KEY ("itemId", "userId", kind);
ALTER TABLE ONLY public."Assignment"
    ADD CONSTRAINT "Assignment_pkey" PRIMARY KEY (id);
ALTER TABLE ONLY public."AuditEntry"
    ADD CONSTRAINT "AuditEntry_pkey" PRIMARY KEY (id);
ALTER TABLE ONLY public."BandClock"
    ADD CONSTRAINT "BandClock_pkey" PRIMARY KEY (band);
ALTER TABLE ONLY public."Course"
    ADD CONSTRAINT "Course_pkey" PRIMARY KEY (id);
ALTER TABLE ONLY public."Delivery"
    ADD CONSTRAINT "Delivery_pkey" PRIMARY KEY (id);
ALTER TABLE ONLY public."ExerciseVersion"
    ADD CONSTRAINT "ExerciseVersion_pkey" PRIMARY KEY (id);
ALTER TABLE ONLY public."Exercise"
    ADD CONSTRAINT "Exercise_pkey" PRIMARY KEY (slug);
ALTER TABLE ONLY public."Extension"
    ADD CONSTRAINT "Extension_pkey" PRIMARY KEY ("assignmentId", "userId");
ALTER TABLE ONLY public."Grade"
    ADD CONSTRAINT "Grade_pkey" PRIMARY KEY ("itemId", "userId");
ALTER TABLE ONLY public."HintReveal"
    ADD CONSTRAINT "HintReveal_pkey" PRIMARY KEY ("userId", slug, number);
ALTER TABLE ONLY public."Item"
    ADD CONSTRAINT "Item_pkey" PRIMARY KEY (id);
ALTER TABLE ONLY public."Line"
    ADD CONSTRAINT "Line_pkey" PRIMARY KEY (id);
ALTER TABLE ONLY public."LmsCourse"
    ADD CONSTRAINT "LmsCourse_pkey" PRIMARY KEY ("courseId");
ALTER TABLE ONLY public."LmsIdentity"
    ADD CONSTRAINT "LmsIdentity_pkey" PRIMARY KEY ("platformId", subject);
ALTER TABLE ONLY public."LmsLink"
    ADD CONSTRAINT "LmsLink_pkey" PRIMARY KEY ("assignmentId");
ALTER TABLE ONLY public."LmsPlatform"
    ADD CONSTRAINT "LmsPlatform_pkey" PRIMARY KEY (id);
ALTER TABLE ONLY public."LmsSelection"
    ADD CONSTRAINT "LmsSelection_pkey" PRIMARY KEY (id);
ALTER TABLE ONLY public."Membership"
    ADD CONSTRAINT "Membership_pkey" PRIMARY KEY ("courseId", "userId");
ALTER TABLE ONLY public."MisconceptionTally"
    ADD CONSTRAINT "MisconceptionTally_pkey" PRIMARY KEY ("itemId", "userId", misconception, week);
ALTER TABLE ONLY public."Passback"
    ADD CONSTRAINT "Passback_pkey" PRIMARY KEY ("assignmentId", "userId");
ALTER TABLE ONLY public."Publication"
    ADD CONSTRAINT "Publication_pkey" PRIMARY KEY (id);
ALTER TABLE ONLY public."Regrade"
    ADD CONSTRAINT "Regrade_pkey" PRIMARY KEY (id);
ALTER TABLE ONLY public."Rerun"
    ADD CONSTRAINT "Rerun_pkey" PRIMARY KEY (id);
ALTER TABLE ONLY public."Result"
    ADD CONSTRAINT "Result_pkey" PRIMARY KEY (id);
ALTER TABLE ONLY public."Run"
    ADD CONSTRAINT "Run_pkey" PRIMARY KEY (id);
ALTER TABLE ONLY public."Section"
    ADD CONSTRAINT "Section_pkey" PRIMARY KEY (id);
ALTER TABLE ONLY public."SigningKey"
    ADD CONSTRAINT "SigningKey_pkey" PRIMARY KEY (kid);
ALTER TABLE ONLY public."Submission"
    ADD CONSTRAINT "Submission_pkey" PRIMARY KEY (id);
ALTER TABLE ONLY public."Ticket"
    ADD CONSTRAINT "Ticket_pkey" PRIMARY KEY (hash);
ALTER TABLE ONLY public."Token"
    ADD CONSTRAINT "Token_pkey" PRIMARY KEY (id);
ALTER TABLE ONLY public."User"
    ADD CONSTRAINT "User_pkey" PRIMARY KEY (id);
ALTER TABLE ONLY public."Webhook"
    ADD CONSTRAINT "Webhook_pkey" PRIMARY KEY (id);
ALTER TABLE ONLY public._prisma_migrations
    ADD CONSTRAINT _prisma_migrations_pkey PRIMARY KEY (id);
CREATE UNIQUE INDEX job_common_i1 ON pgboss.job_common USING btree (name, COALESCE(singleton_key, ''::text)) WHERE ((state = 'created'::pgboss.job_state) AND (policy = 'short'::text));
CREATE INDEX job_common_i10 ON pgboss.job_common USING btree (name, singleton_key, state DESC, created_on, id) INCLUDE (start_after) WHERE ((state < 'active'::pgboss.job_state) AND (NOT blocked) AND (policy = 'key_strict_fifo'::text));
CREATE INDEX job_common_i11 ON pgboss.job_common USING btree (name, priority DESC, created_on, start_after) WHERE ((state < 'active'::pgboss.job_state) AND (NOT blocked));
CREATE INDEX job_common_i12 ON pgboss.job_common USING btree (source_root_id) WHERE (source_root_id IS NOT NULL);
CREATE UNIQUE INDEX job_common_i13 ON pgboss.job_common USING btree (name, singleton_key) WHERE ((state = 'created'::pgboss.job_state) AND upsert_by_key);
CREATE INDEX job_common_i14 ON pgboss.job_common USING btree (name, state, blocked, start_after) WHERE (state = ANY (ARRAY['created'::pgboss.job_state, 'retry'::pgboss.job_state, 'active'::pgboss.job_state, 'failed'::pgboss.job_state]));
CREATE INDEX job_common_i15 ON pgboss.job_common USING btree (name, created_on);
CREATE INDEX job_common_i16 ON pgboss.job_common USING btree (name, completed_on) WHERE (completed_on IS NOT NULL);
CREATE INDEX job_common_i17 ON pgboss.job_common USING btree (name, singleton_key, created_on) WHERE ((state < 'active'::pgboss.job_state) AND (singleton_key IS NOT NULL));
CREATE UNIQUE INDEX job_common_i2 ON pgboss.job_common USING btree (name, COALESCE(singleton_key, ''::text)) WHERE ((state = 'active'::pgboss.job_state) AND (policy = 'singleton'::text));
CREATE UNIQUE INDEX job_common_i3 ON pgboss.job_common USING btree (name, state, COALESCE(singleton_key, ''::text)) WHERE ((state <= 'active'::pgboss.job_state) AND (policy = 'stately'::text));
CREATE UNIQUE INDEX job_common_i4 ON pgboss.job_common USING btree (name, singleton_on, COALESCE(singleton_key, ''::text)) WHERE ((state <> 'cancelled'::pgboss.job_state) AND (singleton_on IS NOT NULL));
CREATE UNIQUE INDEX job_common_i6 ON pgboss.job_common USING btree (name, COALESCE(singleton_key, ''::text)) WHERE ((state <= 'active'::pgboss.job_state) AND (policy = 'exclusive'::text));
CREATE INDEX job_common_i7 ON pgboss.job_common USING btree (name, group_id) WHERE ((state = 'active'::pgboss.job_state) AND (group_id IS NOT NULL));
CREATE UNIQUE INDEX job_common_i8 ON pgboss.job_common USING btree (name, singleton_key) WHERE ((state = ANY (ARRAY['active'::pgboss.job_state, 'retry'::pgboss.job_state, 'failed'::pgboss.job_state])) AND (policy = 'key_strict_fifo'::text));
CREATE INDEX job_common_i9 ON pgboss.job_common USING btree (name, id) WHERE (blocking AND (state = 'completed'::pgboss.job_state));
CREATE INDEX job_dep_parent_idx ON pgboss.job_dependency USING btree (parent_name, parent_id);
CREATE INDEX queue_stats_i1 ON ONLY pgboss.queue_stats USING btree (name, captured_on DESC) INCLUDE (deferred_count, queued_count, ready_count, active_count, failed_count, total_count);
CREATE INDEX queue_stats_20261224_name_captured_on_deferred_count_queued_idx ON pgboss.queue_stats_20261224 USING btree (name, captured_on DESC) INCLUDE (deferred_count, queued_count, ready_count, active_count, failed_count, total_count);
CREATE INDEX queue_stats_20261225_name_captured_on_deferred_count_queued_idx ON pgboss.queue_stats_20261225 USING btree (name, captured_on DESC) INCLUDE (deferred_count, queued_count, ready_count, active_count, failed_count, total_count);
CREATE INDEX warning_i1 ON pgboss.warning USING btree (created_on DESC);
CREATE INDEX "Adjustment_userId_idx" ON public."Adjustment" USING btree ("userId");
CREATE INDEX "Assignment_courseId_idx" ON public."Assignment" USING btree ("courseId");
CREATE INDEX "AuditEntry_actorId_idx" ON public."AuditEntry" USING btree ("actorId");
CREATE INDEX "AuditEntry_courseId_id_idx" ON public."AuditEntry" USING btree ("courseId", id);
CREATE INDEX "AuditEntry_userId_id_idx" ON public."AuditEntry" USING btree ("userId", id);
CREATE INDEX "Delivery_createdAt_idx" ON public."Delivery" USING btree ("createdAt");
CREATE INDEX "Delivery_userId_idx" ON public."Delivery" USING btree ("userId");
CREATE INDEX "Delivery_webhookId_id_idx" ON public."Delivery" USING btree ("webhookId", id);
CREATE UNIQUE INDEX "ExerciseVersion_slug_hash_key" ON public."ExerciseVersion" USING btree (slug, hash);
CREATE UNIQUE INDEX "Exercise_versionId_key" ON public."Exercise" USING btree ("versionId");
CREATE INDEX "Extension_userId_idx" ON public."Extension" USING btree ("userId");
CREATE INDEX "Grade_userId_idx" ON public."Grade" USING btree ("userId");
CREATE UNIQUE INDEX "Item_assignmentId_slug_key" ON public."Item" USING btree ("assignmentId", slug);
CREATE INDEX "Item_slug_idx" ON public."Item" USING btree (slug);
CREATE INDEX "Line_band_courseId_lastTurn_idx" ON public."Line" USING btree (band, "courseId", "lastTurn");
CREATE UNIQUE INDEX "LmsCourse_platformId_deploymentId_contextId_key" ON public."LmsCourse" USING btree ("platformId", "deploymentId", "contextId");
CREATE UNIQUE INDEX "LmsIdentity_userId_key" ON public."LmsIdentity" USING btree ("userId");
CREATE INDEX "LmsLink_content_idx" ON public."LmsLink" USING btree (content);
CREATE UNIQUE INDEX "LmsLink_courseId_resourceLinkId_key" ON public."LmsLink" USING btree ("courseId", "resourceLinkId");
CREATE UNIQUE INDEX "LmsPlatform_issuer_clientId_key" ON public."LmsPlatform" USING btree (issuer, "clientId");
CREATE INDEX "Membership_userId_idx" ON public."Membership" USING btree ("userId");
CREATE INDEX "MisconceptionTally_misconception_itemId_idx" ON public."MisconceptionTally" USING btree (misconception, "itemId");
CREATE INDEX "MisconceptionTally_userId_idx" ON public."MisconceptionTally" USING btree ("userId");
CREATE INDEX "Passback_status_idx" ON public."Passback" USING btree (status);
CREATE INDEX "Passback_userId_idx" ON public."Passback" USING btree ("userId");
CREATE INDEX "Publication_userId_status_idx" ON public."Publication" USING btree ("userId", status);
CREATE INDEX "Regrade_itemId_idx" ON public."Regrade" USING btree ("itemId");
CREATE UNIQUE INDEX "Rerun_regradeId_submissionId_key" ON public."Rerun" USING btree ("regradeId", "submissionId");
CREATE INDEX "Rerun_submissionId_idx" ON public."Rerun" USING btree ("submissionId");
CREATE INDEX "Result_regradeId_idx" ON public."Result" USING btree ("regradeId");
CREATE INDEX "Result_submissionId_idx" ON public."Result" USING btree ("submissionId");
CREATE INDEX "Run_receivedAt_idx" ON public."Run" USING btree ("receivedAt");
CREATE INDEX "Run_submissionId_idx" ON public."Run" USING btree ("submissionId");
CREATE INDEX "Run_userId_status_idx" ON public."Run" USING btree ("userId", status);
CREATE UNIQUE INDEX "Section_courseId_name_key" ON public."Section" USING btree ("courseId", name);
CREATE INDEX "Submission_courseId_id_idx" ON public."Submission" USING btree ("courseId", id);
CREATE INDEX "Submission_courseId_misconception_id_idx" ON public."Submission" USING btree ("courseId", misconception, id);
CREATE INDEX "Submission_itemId_userId_idx" ON public."Submission" USING btree ("itemId", "userId");
CREATE INDEX "Submission_userId_id_idx" ON public."Submission" USING btree ("userId", id);
CREATE UNIQUE INDEX "Submission_userId_idempotencyKey_key" ON public."Submission" USING btree ("userId", "idempotencyKey");
CREATE INDEX "Submission_userId_status_idx" ON public."Submission" USING btree ("userId", status);
CREATE INDEX "Submission_versionId_idx" ON public."Submission" USING btree ("versionId");
CREATE INDEX "Ticket_expiresAt_idx" ON public."Ticket" USING btree ("expiresAt");
CREATE INDEX "Token_courseId_idx" ON public."Token" USING btree ("courseId");
CREATE UNIQUE INDEX "Token_hash_key" ON public."Token" USING btree (hash);
CREATE INDEX "Token_userId_idx" ON public."Token" USING btree ("userId");
CREATE UNIQUE INDEX "User_externalId_key" ON public."User" USING btree ("externalId");
CREATE INDEX "Webhook_courseId_idx" ON public."Webhook" USING btree ("courseId");
ALTER INDEX pgboss.job_pkey ATTACH PARTITION pgboss.job_common_pkey;
ALTER INDEX pgboss.queue_stats_i1 ATTACH PARTITION pgboss.queue_stats_20261224_name_captured_on_deferred_count_queued_idx;
ALTER INDEX pgboss.queue_stats_pkey ATTACH PARTITION pgboss.queue_stats_20261224_pkey;
ALTER INDEX pgboss.queue_stats_i1 ATTACH PARTITION pgboss.queue_stats_20261225_name_captured_on_deferred_count_queued_idx;
ALTER INDEX pgboss.queue_stats_pkey ATTACH PARTITION pgboss.queue_stats_20261225_pkey;
ALTER TABLE ONLY pgboss.job_common
    ADD CONSTRAINT dlq_fkey FOREIGN KEY (dead_letter) REFERENCES pgboss.queue(name) ON DELETE RESTRICT DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE ONLY pgboss.job_common
    ADD CONSTRAINT q_fkey FOREIGN KEY (name) REFERENCES pgboss.queue(name) ON DELETE RESTRICT DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE ONLY pgboss.queue
    ADD CONSTRAINT queue_dead_letter_fkey FOREIGN KEY (dead_letter) REFERENCES pgboss.queue(name);
ALTER TABLE ONLY pgboss.schedule
    ADD CONSTRAINT schedule_name_fkey FOREIGN KEY (name) REFERENCES pgboss.queue(name) ON DELETE CASCADE;
ALTER TABLE ONLY pgboss.subscription
    ADD CONSTRAINT subscription_name_fkey FOREIGN KEY (name) REFERENCES pgboss.queue(name) ON DELETE CASCADE;
ALTER TABLE ONLY public."Adjustment"
    ADD CONSTRAINT "Adjustment_itemId_fkey" FOREIGN KEY ("itemId") REFERENCES public."Item"(id) ON UPDATE CASCADE ON DELETE CASCADE;
ALTER TABLE ONLY public."Adjustment"
    ADD CONSTRAINT "Adjustment_userId_fkey" FOREIGN KEY ("userId") REFERENCES public."User"(id) ON UPDATE CASCADE ON DELETE CASCADE;
ALTER TABLE ONLY public."Assignment"
    ADD CONSTRAINT "Assignment_courseId_fkey" FOREIGN KEY ("courseId") REFERENCES public."Course"(id) ON UPDATE CASCADE ON DELETE CASCADE;
ALTER TABLE ONLY public."AuditEntry"
    ADD CONSTRAINT "AuditEntry_actorId_fkey" FOREIGN KEY ("actorId") REFERENCES public."User"(id) ON UPDATE CASCADE ON DELETE SET NULL;
ALTER TABLE ONLY public."AuditEntry"
    ADD CONSTRAINT "AuditEntry_courseId_fkey" FOREIGN KEY ("courseId") REFERENCES public."Course"(id) ON UPDATE CASCADE ON DELETE CASCADE;
ALTER TABLE ONLY public."AuditEntry"
    ADD CONSTRAINT "AuditEntry_userId_fkey" FOREIGN KEY ("userId") REFERENCES public."User"(id) ON UPDATE CASCADE ON DELETE CASCADE;
ALTER TABLE ONLY public."Delivery"
    ADD CONSTRAINT "Delivery_userId_fkey" FOREIGN KEY ("userId") REFERENCES public."User"(id) ON UPDATE CASCADE ON DELETE CASCADE;
ALTER TABLE ONLY public."Delivery"
    ADD CONSTRAINT "Delivery_webhookId_fkey" FOREIGN KEY ("webhookId") REFERENCES public."Webhook"(id) ON UPDATE CASCADE ON DELETE CASCADE;
ALTER TABLE ONLY public."Exercise"
    ADD CONSTRAINT "Exercise_authorId_fkey" FOREIGN KEY ("authorId") REFERENCES public."User"(id) ON UPDATE CASCADE ON DELETE RESTRICT;
ALTER TABLE ONLY public."Exercise"
    ADD CONSTRAINT "Exercise_versionId_fkey" FOREIGN KEY ("versionId") REFERENCES public."ExerciseVersion"(id) ON UPDATE CASCADE ON DELETE RESTRICT;
ALTER TABLE ONLY public."Extension"
    ADD CONSTRAINT "Extension_assignmentId_fkey" FOREIGN KEY ("assignmentId") REFERENCES public."Assignment"(id) ON UPDATE CASCADE ON DELETE CASCADE;
ALTER TABLE ONLY public."Extension"
    ADD CONSTRAINT "Extension_userId_fkey" FOREIGN KEY ("userId") REFERENCES public."User"(id) ON UPDATE CASCADE ON DELETE CASCADE;
ALTER TABLE ONLY public."Grade"
    ADD CONSTRAINT "Grade_itemId_fkey" FOREIGN KEY ("itemId") REFERENCES public."Item"(id) ON UPDATE CASCADE ON DELETE CASCADE;
ALTER TABLE ONLY public."Grade"
    ADD CONSTRAINT "Grade_userId_fkey" FOREIGN KEY ("userId") REFERENCES public."User"(id) ON UPDATE CASCADE ON DELETE CASCADE;
ALTER TABLE ONLY public."HintReveal"
    ADD CONSTRAINT "HintReveal_userId_fkey" FOREIGN KEY ("userId") REFERENCES public."User"(id) ON UPDATE CASCADE ON DELETE CASCADE;
ALTER TABLE ONLY public."Item"
    ADD CONSTRAINT "Item_assignmentId_fkey" FOREIGN KEY ("assignmentId") REFERENCES public."Assignment"(id) ON UPDATE CASCADE ON DELETE CASCADE;
ALTER TABLE ONLY public."Item"
    ADD CONSTRAINT "Item_slug_fkey" FOREIGN KEY (slug) REFERENCES public."Exercise"(slug) ON UPDATE CASCADE ON DELETE RESTRICT;
ALTER TABLE ONLY public."Item"
    ADD CONSTRAINT "Item_versionId_fkey" FOREIGN KEY ("versionId") REFERENCES public."ExerciseVersion"(id) ON UPDATE CASCADE ON DELETE RESTRICT;
ALTER TABLE ONLY public."LmsCourse"
    ADD CONSTRAINT "LmsCourse_courseId_fkey" FOREIGN KEY ("courseId") REFERENCES public."Course"(id) ON UPDATE CASCADE ON DELETE CASCADE;
ALTER TABLE ONLY public."LmsCourse"
    ADD CONSTRAINT "LmsCourse_platformId_fkey" FOREIGN KEY ("platformId") REFERENCES public."LmsPlatform"(id) ON UPDATE CASCADE ON DELETE RESTRICT;
ALTER TABLE ONLY public."LmsIdentity"
    ADD CONSTRAINT "LmsIdentity_platformId_fkey" FOREIGN KEY ("platformId") REFERENCES public."LmsPlatform"(id) ON UPDATE CASCADE ON DELETE CASCADE;
ALTER TABLE ONLY public."LmsIdentity"
    ADD CONSTRAINT "LmsIdentity_userId_fkey" FOREIGN KEY ("userId") REFERENCES public."User"(id) ON UPDATE CASCADE ON DELETE CASCADE;
ALTER TABLE ONLY public."LmsLink"
    ADD CONSTRAINT "LmsLink_assignmentId_fkey" FOREIGN KEY ("assignmentId") REFERENCES public."Assignment"(id) ON UPDATE CASCADE ON DELETE CASCADE;
ALTER TABLE ONLY public."LmsLink"
    ADD CONSTRAINT "LmsLink_courseId_fkey" FOREIGN KEY ("courseId") REFERENCES public."LmsCourse"("courseId") ON UPDATE CASCADE ON DELETE CASCADE;
ALTER TABLE ONLY public."LmsSelection"
    ADD CONSTRAINT "LmsSelection_platformId_fkey" FOREIGN KEY ("platformId") REFERENCES public."LmsPlatform"(id) ON UPDATE CASCADE ON DELETE CASCADE;
ALTER TABLE ONLY public."Membership"
    ADD CONSTRAINT "Membership_courseId_fkey" FOREIGN KEY ("courseId") REFERENCES public."Course"(id) ON UPDATE CASCADE ON DELETE CASCADE;
ALTER TABLE ONLY public."Membership"
    ADD CONSTRAINT "Membership_sectionId_fkey" FOREIGN KEY ("sectionId") REFERENCES public."Section"(id) ON UPDATE CASCADE ON DELETE SET NULL;
ALTER TABLE ONLY public."Membership"
    ADD CONSTRAINT "Membership_userId_fkey" FOREIGN KEY ("userId") REFERENCES public."User"(id) ON UPDATE CASCADE ON DELETE CASCADE;
ALTER TABLE ONLY public."MisconceptionTally"
    ADD CONSTRAINT "MisconceptionTally_itemId_fkey" FOREIGN KEY ("itemId") REFERENCES public."Item"(id) ON UPDATE CASCADE ON DELETE CASCADE;
ALTER TABLE ONLY public."MisconceptionTally"
    ADD CONSTRAINT "MisconceptionTally_userId_fkey" FOREIGN KEY ("userId") REFERENCES public."User"(id) ON UPDATE CASCADE ON DELETE CASCADE;
ALTER TABLE ONLY public."Passback"
    ADD CONSTRAINT "Passback_assignmentId_fkey" FOREIGN KEY ("assignmentId") REFERENCES public."LmsLink"("assignmentId") ON UPDATE CASCADE ON DELETE CASCADE;
ALTER TABLE ONLY public."Passback"
    ADD CONSTRAINT "Passback_userId_fkey" FOREIGN KEY ("userId") REFERENCES public."User"(id) ON UPDATE CASCADE ON DELETE CASCADE;
ALTER TABLE ONLY public."Publication"
    ADD CONSTRAINT "Publication_userId_fkey" FOREIGN KEY ("userId") REFERENCES public."User"(id) ON UPDATE CASCADE ON DELETE CASCADE;
ALTER TABLE ONLY public."Publication"
    ADD CONSTRAINT "Publication_versionId_fkey" FOREIGN KEY ("versionId") REFERENCES public."ExerciseVersion"(id) ON UPDATE CASCADE ON DELETE RESTRICT;
ALTER TABLE ONLY public."Regrade"
    ADD CONSTRAINT "Regrade_itemId_fkey" FOREIGN KEY ("itemId") REFERENCES public."Item"(id) ON UPDATE CASCADE ON DELETE CASCADE;
ALTER TABLE ONLY public."Regrade"
    ADD CONSTRAINT "Regrade_versionId_fkey" FOREIGN KEY ("versionId") REFERENCES public."ExerciseVersion"(id) ON UPDATE CASCADE ON DELETE RESTRICT;
ALTER TABLE ONLY public."Rerun"
    ADD CONSTRAINT "Rerun_regradeId_fkey" FOREIGN KEY ("regradeId") REFERENCES public."Regrade"(id) ON UPDATE CASCADE ON DELETE CASCADE;
ALTER TABLE ONLY public."Rerun"
    ADD CONSTRAINT "Rerun_submissionId_fkey" FOREIGN KEY ("submissionId") REFERENCES public."Submission"(id) ON UPDATE CASCADE ON DELETE CASCADE;
ALTER TABLE ONLY public."Result"
    ADD CONSTRAINT "Result_regradeId_fkey" FOREIGN KEY ("regradeId") REFERENCES public."Regrade"(id) ON UPDATE CASCADE ON DELETE SET NULL;
ALTER TABLE ONLY public."Result"
    ADD CONSTRAINT "Result_submissionId_fkey" FOREIGN KEY ("submissionId") REFERENCES public."Submission"(id) ON UPDATE CASCADE ON DELETE CASCADE;
ALTER TABLE ONLY public."Result"
    ADD CONSTRAINT "Result_versionId_fkey" FOREIGN KEY ("versionId") REFERENCES public."ExerciseVersion"(id) ON UPDATE CASCADE ON DELETE RESTRICT;
ALTER TABLE ONLY public."Run"
    ADD CONSTRAINT "Run_submissionId_fkey" FOREIGN KEY ("submissionId") REFERENCES public."Submission"(id) ON UPDATE CASCADE ON DELETE CASCADE;
ALTER TABLE ONLY public."Run"
    ADD CONSTRAINT "Run_userId_fkey" FOREIGN KEY ("userId") REFERENCES public."User"(id) ON UPDATE CASCADE ON DELETE CASCADE;
ALTER TABLE ONLY public."Section"
    ADD CONSTRAINT "Section_courseId_fkey" FOREIGN KEY ("courseId") REFERENCES public."Course"(id) ON UPDATE CASCADE ON DELETE CASCADE;
ALTER TABLE ONLY public."Submission"
    ADD CONSTRAINT "Submission_courseId_fkey" FOREIGN KEY ("courseId") REFERENCES public."Course"(id) ON UPDATE CASCADE ON DELETE SET NULL;
ALTER TABLE ONLY public."Submission"
    ADD CONSTRAINT "Submission_itemId_fkey" FOREIGN KEY ("itemId") REFERENCES public."Item"(id) ON UPDATE CASCADE ON DELETE RESTRICT;
ALTER TABLE ONLY public."Submission"
    ADD CONSTRAINT "Submission_userId_fkey" FOREIGN KEY ("userId") REFERENCES public."User"(id) ON UPDATE CASCADE ON DELETE CASCADE;
ALTER TABLE ONLY public."Submission"
    ADD CONSTRAINT "Submission_versionId_fkey" FOREIGN KEY ("versionId") REFERENCES public."ExerciseVersion"(id) ON UPDATE CASCADE ON DELETE RESTRICT;
ALTER TABLE ONLY public."Token"
    ADD CONSTRAINT "Token_courseId_fkey" FOREIGN KEY ("courseId") REFERENCES public."Course"(id) ON UPDATE CASCADE ON DELETE CASCADE;
ALTER TABLE ONLY public."Token"
    ADD CONSTRAINT "Token_userId_fkey" FOREIGN KEY ("userId") REFERENCES public."User"(id) ON UPDATE CASCADE ON DELETE CASCADE;
ALTER TABLE ONLY public."Webhook"
    ADD CONSTRAINT "Webhook_courseId_fkey" FOREIGN KEY ("courseId") REFERENCES public."Course"(id) ON UPDATE CASCADE ON DELETE CASCADE;
