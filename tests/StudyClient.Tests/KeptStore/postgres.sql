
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

SET default_tablespace = '';

SET default_table_access_method = heap;

CREATE TABLE public.cluster_identity (
    id text NOT NULL
);

CREATE TABLE public.grain_states (
    service text NOT NULL,
    state_name text NOT NULL,
    key_high bigint NOT NULL,
    key_low bigint NOT NULL,
    key_text text NOT NULL,
    payload bytea,
    version integer NOT NULL
);

CREATE TABLE public.membership_versions (
    cluster text NOT NULL,
    version integer DEFAULT 0 NOT NULL
);

CREATE TABLE public.orleansquery (
    querykey text NOT NULL,
    querytext text NOT NULL
);

CREATE TABLE public.reminders (
    service text NOT NULL,
    grain text NOT NULL,
    name text NOT NULL,
    hash integer NOT NULL,
    start timestamp with time zone NOT NULL,
    period_ms bigint NOT NULL,
    version integer NOT NULL
);

CREATE TABLE public.revisions (
    id bigint NOT NULL,
    study text NOT NULL COLLATE pg_catalog."C",
    number integer NOT NULL,
    fingerprint text NOT NULL,
    layout text NOT NULL,
    points bigint NOT NULL,
    done bigint DEFAULT 0 NOT NULL,
    failed bigint DEFAULT 0 NOT NULL,
    copied bigint DEFAULT 0 NOT NULL,
    created bigint NOT NULL,
    updated bigint NOT NULL
);

ALTER TABLE public.revisions ALTER COLUMN id ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME public.revisions_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);

CREATE TABLE public.rows_1 (
    point bigint NOT NULL,
    hash text NOT NULL,
    failed boolean NOT NULL,
    n0 double precision,
    n1 double precision,
    t1 text COLLATE pg_catalog."C",
    n2 double precision,
    n3 double precision,
    t3 text COLLATE pg_catalog."C",
    n4 double precision,
    t4 text COLLATE pg_catalog."C",
    n5 double precision,
    n6 double precision,
    n7 double precision,
    n8 double precision,
    n9 double precision,
    n10 double precision
);

CREATE TABLE public.rows_2 (
    point bigint NOT NULL,
    hash text NOT NULL,
    failed boolean NOT NULL,
    n0 double precision,
    n1 double precision,
    t1 text COLLATE pg_catalog."C",
    n2 double precision,
    n3 double precision,
    t3 text COLLATE pg_catalog."C",
    n4 double precision,
    t4 text COLLATE pg_catalog."C",
    n5 double precision,
    n6 double precision,
    n7 double precision,
    n8 double precision,
    n9 double precision,
    n10 double precision
);

CREATE TABLE public.rows_3 (
    point bigint NOT NULL,
    hash text NOT NULL,
    failed boolean NOT NULL,
    n0 double precision,
    n1 double precision,
    n2 double precision,
    n3 double precision,
    t3 text COLLATE pg_catalog."C",
    n4 double precision,
    t4 text COLLATE pg_catalog."C",
    n5 double precision,
    n6 double precision,
    n7 double precision,
    n8 double precision
);

CREATE TABLE public.schema_versions (
    version integer NOT NULL
);

CREATE TABLE public.silos (
    cluster text NOT NULL,
    address text NOT NULL,
    port integer NOT NULL,
    generation integer NOT NULL,
    name text NOT NULL,
    host text NOT NULL,
    status integer NOT NULL,
    gateway_port integer NOT NULL,
    suspicions text,
    started timestamp with time zone NOT NULL,
    alive timestamp with time zone NOT NULL
);

CREATE TABLE public.solved_hashes (
    study text NOT NULL COLLATE pg_catalog."C",
    hash text NOT NULL COLLATE pg_catalog."C",
    revision bigint NOT NULL,
    point bigint NOT NULL
);

CREATE TABLE public.sources (
    revision bigint NOT NULL,
    source text NOT NULL
);

INSERT INTO public.cluster_identity VALUES ('4b540362-c1f0-47ba-b848-8f374a4007f5');

INSERT INTO public.grain_states VALUES ('platesweep', 'study', 0, 1, '', '\x7b2269735f72756e6e696e67223a66616c73652c22637572736f72223a342c226661756c74223a6e756c6c2c226d6f73745f73696c6f73223a302c226c6f7374223a5b5d7d', 2);
INSERT INTO public.grain_states VALUES ('platesweep', 'study', 0, 2, '', '\x7b2269735f72756e6e696e67223a66616c73652c22637572736f72223a362c226661756c74223a6e756c6c2c226d6f73745f73696c6f73223a302c226c6f7374223a5b5d7d', 2);
INSERT INTO public.grain_states VALUES ('platesweep', 'study', 0, 3, '', '\x7b2269735f72756e6e696e67223a747275652c22637572736f72223a302c226661756c74223a6e756c6c2c226d6f73745f73696c6f73223a312c226c6f7374223a5b7b227374617274223a302c22636f756e74223a317d5d7d', 1);

INSERT INTO public.orleansquery VALUES ('ReadFromStorageKey', 'SELECT payload AS PayloadBinary, version AS Version FROM grain_states WHERE (service, state_name, key_high, key_low, key_text) = (@ServiceId, @GrainTypeString, @GrainIdN0, @GrainIdN1, COALESCE(@GrainIdExtensionString, ''''))');
INSERT INTO public.orleansquery VALUES ('WriteToStorageKey', 'INSERT INTO grain_states (service, state_name, key_high, key_low, key_text, payload, version) VALUES (@ServiceId, @GrainTypeString, @GrainIdN0, @GrainIdN1, COALESCE(@GrainIdExtensionString, ''''), @PayloadBinary, 1)
ON CONFLICT (service, state_name, key_high, key_low, key_text) DO UPDATE SET payload = excluded.payload, version = grain_states.version + 1
WHERE grain_states.version = @GrainStateVersion
RETURNING version AS NewGrainStateVersion');
INSERT INTO public.orleansquery VALUES ('ClearStorageKey', 'UPDATE grain_states SET payload = NULL, version = version + 1
WHERE (service, state_name, key_high, key_low, key_text) = (@ServiceId, @GrainTypeString, @GrainIdN0, @GrainIdN1, COALESCE(@GrainIdExtensionString, '''')) AND version = @GrainStateVersion
RETURNING version AS NewGrainStateVersion');
INSERT INTO public.orleansquery VALUES ('ReadReminderRowsKey', 'SELECT grain AS GrainId, name AS ReminderName, start AS StartTime, period_ms AS Period, version AS Version
FROM reminders WHERE service = @ServiceId AND grain = @GrainId');
INSERT INTO public.orleansquery VALUES ('ReadReminderRowKey', 'SELECT grain AS GrainId, name AS ReminderName, start AS StartTime, period_ms AS Period, version AS Version
FROM reminders WHERE service = @ServiceId AND grain = @GrainId AND name = @ReminderName');
INSERT INTO public.orleansquery VALUES ('ReadRangeRows1Key', 'SELECT grain AS GrainId, name AS ReminderName, start AS StartTime, period_ms AS Period, version AS Version
FROM reminders WHERE service = @ServiceId AND hash > @BeginHash AND hash <= @EndHash');
INSERT INTO public.orleansquery VALUES ('ReadRangeRows2Key', 'SELECT grain AS GrainId, name AS ReminderName, start AS StartTime, period_ms AS Period, version AS Version
FROM reminders WHERE service = @ServiceId AND (hash > @BeginHash OR hash <= @EndHash)');
INSERT INTO public.orleansquery VALUES ('UpsertReminderRowKey', 'INSERT INTO reminders (service, grain, name, hash, start, period_ms, version)
VALUES (@ServiceId, @GrainId, @ReminderName, @GrainHash, @StartTime, @Period, 1)
ON CONFLICT (service, grain, name) DO UPDATE
SET hash = excluded.hash, start = excluded.start, period_ms = excluded.period_ms, version = reminders.version + 1
RETURNING version AS Version');
INSERT INTO public.orleansquery VALUES ('DeleteReminderRowKey', 'WITH changed AS (DELETE FROM reminders WHERE service = @ServiceId AND grain = @GrainId AND name = @ReminderName AND version = @Version RETURNING 1) SELECT EXISTS (TABLE changed)');
INSERT INTO public.orleansquery VALUES ('DeleteReminderRowsKey', 'DELETE FROM reminders WHERE service = @ServiceId');
INSERT INTO public.orleansquery VALUES ('InsertMembershipVersionKey', 'WITH begun AS (INSERT INTO membership_versions (cluster) VALUES (@DeploymentId) ON CONFLICT DO NOTHING RETURNING 1)
SELECT EXISTS (TABLE begun)');
INSERT INTO public.orleansquery VALUES ('InsertMembershipKey', 'WITH turn AS (UPDATE membership_versions SET version = version + 1 WHERE cluster = @DeploymentId AND version = @Version AND NOT EXISTS (SELECT FROM silos WHERE cluster = @DeploymentId AND address = @Address AND port = @Port AND generation = @Generation) RETURNING cluster),
joined AS (
    INSERT INTO silos (cluster, address, port, generation, name, host, status, gateway_port, started, alive)
    SELECT cluster, @Address, @Port, @Generation, @SiloName, @HostName, @Status, @ProxyPort, @StartTime, @IAmAliveTime
    FROM turn RETURNING 1)
SELECT EXISTS (TABLE joined)');
INSERT INTO public.orleansquery VALUES ('UpdateMembershipKey', 'WITH turn AS (UPDATE membership_versions SET version = version + 1 WHERE cluster = @DeploymentId AND version = @Version AND EXISTS (SELECT FROM silos WHERE cluster = @DeploymentId AND address = @Address AND port = @Port AND generation = @Generation) RETURNING 1),
changed AS (
    UPDATE silos SET status = @Status, suspicions = @SuspectTimes, alive = GREATEST(alive, @IAmAliveTime)
    WHERE cluster = @DeploymentId AND address = @Address AND port = @Port AND generation = @Generation AND EXISTS (TABLE turn) RETURNING 1)
SELECT EXISTS (TABLE changed)');
INSERT INTO public.orleansquery VALUES ('UpdateIAmAlivetimeKey', 'UPDATE silos SET alive = GREATEST(alive, @IAmAliveTime) WHERE cluster = @DeploymentId AND address = @Address AND port = @Port AND generation = @Generation');
INSERT INTO public.orleansquery VALUES ('MembershipReadRowKey', 'SELECT address AS Address, port AS Port, generation AS Generation, name AS SiloName, host AS HostName,
    status AS Status, gateway_port AS ProxyPort, suspicions AS SuspectTimes, started AS StartTime,
    alive AS IAmAliveTime, version AS Version
FROM membership_versions LEFT JOIN (SELECT * FROM silos WHERE cluster = @DeploymentId AND address = @Address AND port = @Port AND generation = @Generation) AS chosen USING (cluster)
WHERE cluster = @DeploymentId');
INSERT INTO public.orleansquery VALUES ('MembershipReadAllKey', 'SELECT address AS Address, port AS Port, generation AS Generation, name AS SiloName, host AS HostName,
    status AS Status, gateway_port AS ProxyPort, suspicions AS SuspectTimes, started AS StartTime,
    alive AS IAmAliveTime, version AS Version
FROM membership_versions LEFT JOIN (SELECT * FROM silos WHERE cluster = @DeploymentId) AS chosen USING (cluster)
WHERE cluster = @DeploymentId');
INSERT INTO public.orleansquery VALUES ('GatewaysQueryKey', 'SELECT address AS Address, gateway_port AS ProxyPort, generation AS Generation FROM silos
WHERE cluster = @DeploymentId AND status = @Status AND gateway_port > 0');
INSERT INTO public.orleansquery VALUES ('CleanupDefunctSiloEntriesKey', 'DELETE FROM silos WHERE cluster = @DeploymentId AND status = 6 AND alive < @IAmAliveTime');
INSERT INTO public.orleansquery VALUES ('DeleteMembershipTableEntriesKey', 'DELETE FROM membership_versions WHERE cluster = @DeploymentId');

INSERT INTO public.revisions OVERRIDING SYSTEM VALUE VALUES (1, 'panel', 1, 'b18e7cd231579907eb64dea8fca2c120', '{"columns":[{"name":"point","kind":"Integer","role":"Identity"},{"name":"stack","kind":"Text","role":"Parameter"},{"name":"r","kind":"Number","role":"Parameter"},{"name":"status","kind":"Text","role":"Status"},{"name":"message","kind":"Text","role":"Status"},{"name":"unknowns","kind":"Integer","role":"Status"},{"name":"seconds","kind":"Number","role":"Status"},{"name":"mass","kind":"Number","role":"Result"},{"name":"steering_radius","kind":"Number","role":"Result"},{"name":"buckling_1","kind":"Number","role":"Result"},{"name":"per_mass","kind":"Number","role":"Output"}],"objective":{"column":"buckling_1","maximize":true}}', 4, 4, 2, 0, 1797873623169, 1797873625813);
INSERT INTO public.revisions OVERRIDING SYSTEM VALUE VALUES (2, 'panel', 2, '43e0818b2d3828a640fa84f4d448ee12', '{"columns":[{"name":"point","kind":"Integer","role":"Identity"},{"name":"stack","kind":"Text","role":"Parameter"},{"name":"r","kind":"Number","role":"Parameter"},{"name":"status","kind":"Text","role":"Status"},{"name":"message","kind":"Text","role":"Status"},{"name":"unknowns","kind":"Integer","role":"Status"},{"name":"seconds","kind":"Number","role":"Status"},{"name":"mass","kind":"Number","role":"Result"},{"name":"steering_radius","kind":"Number","role":"Result"},{"name":"buckling_1","kind":"Number","role":"Result"},{"name":"per_mass","kind":"Number","role":"Output"}],"objective":{"column":"buckling_1","maximize":true}}', 6, 6, 2, 2, 1797873627178, 1797873629510);
INSERT INTO public.revisions OVERRIDING SYSTEM VALUE VALUES (3, 'strip', 1, 'f5939be71f7f537addb5b9e428e04b88', '{"columns":[{"name":"point","kind":"Integer","role":"Identity"},{"name":"width","kind":"Number","role":"Parameter"},{"name":"t","kind":"Number","role":"Parameter"},{"name":"status","kind":"Text","role":"Status"},{"name":"message","kind":"Text","role":"Status"},{"name":"unknowns","kind":"Integer","role":"Status"},{"name":"seconds","kind":"Number","role":"Status"},{"name":"max_deflection","kind":"Number","role":"Result"},{"name":"strain_energy","kind":"Number","role":"Result"}],"objective":{"column":"max_deflection","maximize":false}}', 80, 6, 0, 0, 1797873630259, 1797873632015);

INSERT INTO public.rows_1 VALUES (0, '874bfe1e0612b1299662bfb2828cb60a', false, 0, NULL, '[±45]s', 20, NULL, 'ok', NULL, NULL, 348, 0.7741135, 6.198938070170254e-05, NULL, 5.098465772792102, 82247.40616987763);
INSERT INTO public.rows_1 VALUES (1, 'a84fd65afaf6de55fc65e52df9808869', true, 1, NULL, '[±45]s', 500, NULL, 'failed', NULL, 'panel.yaml:10:11: geometry.cutouts.hole: The cutout ''hole'' at (0, 0) leaves nothing of the plate. Make it smaller.', NULL, 0.006043, NULL, NULL, NULL, NULL);
INSERT INTO public.rows_1 VALUES (2, '34b088436f9d6eb5f2f7de9579757d2b', false, 2, NULL, '[90±<0|75>]s', 20, NULL, 'ok', NULL, NULL, 348, 0.760331, 6.198938070170254e-05, 76.39437268410977, 8.033358981949826, 129592.50263536171);
INSERT INTO public.rows_1 VALUES (3, '67fb140ae56417b4d85ab364ea84453a', true, 3, NULL, '[90±<0|75>]s', 500, NULL, 'failed', NULL, 'panel.yaml:10:11: geometry.cutouts.hole: The cutout ''hole'' at (0, 0) leaves nothing of the plate. Make it smaller.', NULL, 0.0026679, NULL, NULL, NULL, NULL);

INSERT INTO public.rows_2 VALUES (0, '874bfe1e0612b1299662bfb2828cb60a', false, 0, NULL, '[±45]s', 20, NULL, 'ok', NULL, NULL, 348, 0.7741135, 6.198938070170254e-05, NULL, 5.098465772792102, 82247.40616987763);
INSERT INTO public.rows_2 VALUES (1, '3439dd3182956f6ef9fbe2d882479233', false, 1, NULL, '[±45]s', 32.5, NULL, 'ok', NULL, NULL, 348, 0.5979396, 5.869070841543326e-05, NULL, 4.69712091050581, 80031.76375480006);
INSERT INTO public.rows_2 VALUES (2, 'a84fd65afaf6de55fc65e52df9808869', true, 2, NULL, '[±45]s', 500, NULL, 'failed', NULL, 'panel.yaml:10:11: geometry.cutouts.hole: The cutout ''hole'' at (0, 0) leaves nothing of the plate. Make it smaller.', NULL, 0.0047231, NULL, NULL, NULL, NULL);
INSERT INTO public.rows_2 VALUES (3, '34b088436f9d6eb5f2f7de9579757d2b', false, 3, NULL, '[90±<0|75>]s', 20, NULL, 'ok', NULL, NULL, 348, 0.760331, 6.198938070170254e-05, 76.39437268410977, 8.033358981949826, 129592.50263536171);
INSERT INTO public.rows_2 VALUES (4, 'a59eb884d580be0b38e92f179d73c356', false, 4, NULL, '[90±<0|75>]s', 32.5, NULL, 'ok', NULL, NULL, 348, 0.5958352, 5.869070841543326e-05, 76.39437268410977, 8.224079459761537, 140125.74872241516);
INSERT INTO public.rows_2 VALUES (5, '67fb140ae56417b4d85ab364ea84453a', true, 5, NULL, '[90±<0|75>]s', 500, NULL, 'failed', NULL, 'panel.yaml:10:11: geometry.cutouts.hole: The cutout ''hole'' at (0, 0) leaves nothing of the plate. Make it smaller.', NULL, 0.004764, NULL, NULL, NULL, NULL);

INSERT INTO public.rows_3 VALUES (0, '4ad902cd5c5f54ec767d754fe937cf24', false, 0, 200, 1, NULL, 'ok', NULL, NULL, 3029, 0.4433446, 32.69392203642288, 129.89381753656676);
INSERT INTO public.rows_3 VALUES (1, 'eb6b2e60e774e78c3eee981be4885ede', false, 1, 200, 1.0256410256410255, NULL, 'ok', NULL, NULL, 3029, 0.005845, 30.303007512377338, 120.39489843113488);
INSERT INTO public.rows_3 VALUES (2, '8d92cd96b9047e553c08991f2a49f699', false, 2, 200, 1.0512820512820513, NULL, 'ok', NULL, NULL, 3029, 0.0033657, 28.13967285762013, 111.80012789654366);
INSERT INTO public.rows_3 VALUES (3, '1eb4565133d23c54dd7b7e1164e0d25d', false, 3, 200, 1.0769230769230769, NULL, 'ok', NULL, NULL, 3029, 0.0060899, 26.17747043220925, 104.0044330515514);
INSERT INTO public.rows_3 VALUES (4, 'e9f693d677e9228c772d4711066bc20e', false, 4, 200, 1.1025641025641026, NULL, 'ok', NULL, NULL, 3029, 0.0070246, 24.39355842929034, 96.9170664236669);
INSERT INTO public.rows_3 VALUES (5, 'c92895b20910575a82670fff131ab6e2', false, 5, 200, 1.1282051282051282, NULL, 'ok', NULL, NULL, 3029, 0.0069981, 22.768138144846812, 90.45937032376398);

INSERT INTO public.schema_versions VALUES (1);
INSERT INTO public.schema_versions VALUES (2);

INSERT INTO public.solved_hashes VALUES ('panel', '34b088436f9d6eb5f2f7de9579757d2b', 1, 2);
INSERT INTO public.solved_hashes VALUES ('panel', '874bfe1e0612b1299662bfb2828cb60a', 1, 0);
INSERT INTO public.solved_hashes VALUES ('panel', '3439dd3182956f6ef9fbe2d882479233', 2, 1);
INSERT INTO public.solved_hashes VALUES ('panel', 'a59eb884d580be0b38e92f179d73c356', 2, 4);
INSERT INTO public.solved_hashes VALUES ('strip', '4ad902cd5c5f54ec767d754fe937cf24', 3, 0);
INSERT INTO public.solved_hashes VALUES ('strip', 'eb6b2e60e774e78c3eee981be4885ede', 3, 1);
INSERT INTO public.solved_hashes VALUES ('strip', '1eb4565133d23c54dd7b7e1164e0d25d', 3, 3);
INSERT INTO public.solved_hashes VALUES ('strip', '8d92cd96b9047e553c08991f2a49f699', 3, 2);
INSERT INTO public.solved_hashes VALUES ('strip', 'c92895b20910575a82670fff131ab6e2', 3, 5);
INSERT INTO public.solved_hashes VALUES ('strip', 'e9f693d677e9228c772d4711066bc20e', 3, 4);

INSERT INTO public.sources VALUES (1, '{"file_name":"panel.yaml","text":"parameters:\n  stack: [\u0022[\u00B145]s\u0022, \u0022[90\u00B1\u003C0|75\u003E]s\u0022]\n  r: [20, 500]\nmaterials:\n  cfrp: {E1: 181000, E2: 10273, nu12: 0.28, G12: 7170.5, density: 1.6e-9}\nlaminate: {material: cfrp, ply_thickness: 0.25, layup: $stack}\ngeometry:\n  outline: {rectangle: {width: 200, height: 200}}\n  cutouts:\n    hole: {circle: {radius: r}}\nsupports: [{edges: outline, type: simply_supported}]\nloads: [{edges: outline, resultants: {Nxx: -1}}]\nmesh: {size: 100}\nmethod: {order: 3}\nanalyses: {buckling: {modes: 1}}\noutputs: {per_mass: buckling_1 / mass}\n","overrides":[],"files":{}}');
INSERT INTO public.sources VALUES (2, '{"file_name":"panel.yaml","text":"parameters:\n  stack: [\u0022[\u00B145]s\u0022, \u0022[90\u00B1\u003C0|75\u003E]s\u0022]\n  r: [20, 500]\nmaterials:\n  cfrp: {E1: 181000, E2: 10273, nu12: 0.28, G12: 7170.5, density: 1.6e-9}\nlaminate: {material: cfrp, ply_thickness: 0.25, layup: $stack}\ngeometry:\n  outline: {rectangle: {width: 200, height: 200}}\n  cutouts:\n    hole: {circle: {radius: r}}\nsupports: [{edges: outline, type: simply_supported}]\nloads: [{edges: outline, resultants: {Nxx: -1}}]\nmesh: {size: 100}\nmethod: {order: 3}\nanalyses: {buckling: {modes: 1}}\noutputs: {per_mass: buckling_1 / mass}\n","overrides":[{"key":"r","value":"[20, 32.5, 500]"}],"files":{}}');
INSERT INTO public.sources VALUES (3, '{"file_name":"strip.yaml","text":"parameters:\n  t: {from: 1, to: 2, count: 40}\nsampling: {table: widths.csv}\nmaterials: {aluminium: {E: 70000, nu: 0.3}}\nlaminate: {material: aluminium, ply_thickness: t, layup: \u0022[0]\u0022}\ngeometry: {outline: {rectangle: {width: width, height: 100}}}\nsupports: [{edges: left, type: clamped}]\nloads: [{pressure: 0.001}]\nmesh: {size: 25}\nmethod: {order: 4}\nanalyses: {static: {}}\n","overrides":[],"files":{"widths.csv":"d2lkdGgKMjAwCjMwMAo="}}');

SELECT pg_catalog.setval('public.revisions_id_seq', 3, true);

ALTER TABLE ONLY public.grain_states
    ADD CONSTRAINT grain_states_pkey PRIMARY KEY (service, state_name, key_high, key_low, key_text);

ALTER TABLE ONLY public.membership_versions
    ADD CONSTRAINT membership_versions_pkey PRIMARY KEY (cluster);

ALTER TABLE ONLY public.orleansquery
    ADD CONSTRAINT orleansquery_pkey PRIMARY KEY (querykey);

ALTER TABLE ONLY public.reminders
    ADD CONSTRAINT reminders_pkey PRIMARY KEY (service, grain, name);

ALTER TABLE ONLY public.revisions
    ADD CONSTRAINT revisions_pkey PRIMARY KEY (id);

ALTER TABLE ONLY public.revisions
    ADD CONSTRAINT revisions_study_number_key UNIQUE (study, number);

ALTER TABLE ONLY public.rows_1
    ADD CONSTRAINT rows_1_pkey PRIMARY KEY (point);

ALTER TABLE ONLY public.rows_2
    ADD CONSTRAINT rows_2_pkey PRIMARY KEY (point);

ALTER TABLE ONLY public.rows_3
    ADD CONSTRAINT rows_3_pkey PRIMARY KEY (point);

ALTER TABLE ONLY public.schema_versions
    ADD CONSTRAINT schema_versions_pkey PRIMARY KEY (version);

ALTER TABLE ONLY public.silos
    ADD CONSTRAINT silos_pkey PRIMARY KEY (cluster, address, port, generation);

ALTER TABLE ONLY public.solved_hashes
    ADD CONSTRAINT solved_hashes_pkey PRIMARY KEY (study, hash);

ALTER TABLE ONLY public.sources
    ADD CONSTRAINT sources_pkey PRIMARY KEY (revision);

CREATE INDEX rows_1_failed ON public.rows_1 USING btree (point) WHERE failed;

CREATE INDEX rows_2_failed ON public.rows_2 USING btree (point) WHERE failed;

CREATE INDEX rows_3_failed ON public.rows_3 USING btree (point) WHERE failed;

ALTER TABLE ONLY public.silos
    ADD CONSTRAINT silos_cluster_fkey FOREIGN KEY (cluster) REFERENCES public.membership_versions(cluster) ON DELETE CASCADE;

ALTER TABLE ONLY public.solved_hashes
    ADD CONSTRAINT solved_hashes_revision_fkey FOREIGN KEY (revision) REFERENCES public.revisions(id);

ALTER TABLE ONLY public.sources
    ADD CONSTRAINT sources_revision_fkey FOREIGN KEY (revision) REFERENCES public.revisions(id);

