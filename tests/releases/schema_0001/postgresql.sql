SELECT pg_catalog.set_config('search_path', '', false);
CREATE TABLE public.agenda (
    key text NOT NULL COLLATE pg_catalog."C",
    kind text NOT NULL,
    due date NOT NULL,
    owner text,
    cents bigint NOT NULL
);
CREATE TABLE public.alembic_version (
    version_num character varying(32) NOT NULL
);
CREATE TABLE public.contracts (
    key text NOT NULL COLLATE pg_catalog."C",
    facts text NOT NULL,
    ref text NOT NULL COLLATE pg_catalog."C",
    search text NOT NULL,
    family text NOT NULL,
    owner text,
    version integer NOT NULL,
    since date NOT NULL,
    wake_on date NOT NULL,
    fault text
);
CREATE TABLE public.feeds (
    person text NOT NULL,
    digest text NOT NULL,
    everyone boolean NOT NULL
);
CREATE TABLE public.history (
    id bigint NOT NULL,
    key text NOT NULL COLLATE pg_catalog."C",
    at double precision NOT NULL,
    who text NOT NULL,
    action text NOT NULL,
    detail text NOT NULL
);
CREATE SEQUENCE public.history_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
ALTER SEQUENCE public.history_id_seq OWNED BY public.history.id;
CREATE TABLE public.index_values (
    series text NOT NULL,
    period text NOT NULL,
    value text NOT NULL,
    provisional boolean NOT NULL
);
CREATE TABLE public.marks (
    key text NOT NULL COLLATE pg_catalog."C",
    kind text NOT NULL,
    due date NOT NULL,
    done boolean NOT NULL,
    snoozed_until date
);
CREATE TABLE public.outbox (
    id bigint NOT NULL,
    key text NOT NULL COLLATE pg_catalog."C",
    kind text NOT NULL,
    due date NOT NULL,
    step integer NOT NULL,
    recipient text NOT NULL,
    genre text NOT NULL,
    rerouted boolean NOT NULL,
    detail text,
    post text
);
CREATE SEQUENCE public.outbox_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
ALTER SEQUENCE public.outbox_id_seq OWNED BY public.outbox.id;
CREATE TABLE public.posts (
    id text NOT NULL,
    recipient text NOT NULL,
    state text NOT NULL,
    created_at double precision NOT NULL,
    at double precision NOT NULL,
    holder text,
    attempts integer NOT NULL,
    failed_looks integer NOT NULL,
    doubt_since double precision,
    attached boolean NOT NULL,
    error text,
    channel text,
    ts text
);
CREATE TABLE public.requests (
    id text NOT NULL,
    at double precision NOT NULL
);
CREATE TABLE public.state (
    name text NOT NULL,
    value text NOT NULL
);
ALTER TABLE ONLY public.history ALTER COLUMN id SET DEFAULT nextval('public.history_id_seq'::regclass);
ALTER TABLE ONLY public.outbox ALTER COLUMN id SET DEFAULT nextval('public.outbox_id_seq'::regclass);
INSERT INTO public.agenda VALUES ('b-1', 'notice', '2027-01-31', 'U3', 3990);
INSERT INTO public.agenda VALUES ('b-1', 'term-end', '2027-03-14', 'U3', 47880);
INSERT INTO public.agenda VALUES ('b-1', 'service-fee', '2027-03-15', 'U3', 2400);
INSERT INTO public.agenda VALUES ('b-1', 'valuation', '2027-07-01', 'U3', 0);
INSERT INTO public.agenda VALUES ('b-1', 'service-fee', '2028-03-15', 'U3', 2400);
INSERT INTO public.agenda VALUES ('c-2', 'valuation', '2027-04-01', 'U2', 0);
INSERT INTO public.agenda VALUES ('c-2', 'service-fee', '2027-06-01', 'U2', 2700);
INSERT INTO public.agenda VALUES ('c-2', 'valuation', '2028-04-01', 'U2', 0);
INSERT INTO public.agenda VALUES ('c-2', 'service-fee', '2028-06-01', 'U2', 2700);
INSERT INTO public.agenda VALUES ('f-2', 'equipment-return', '2027-01-14', 'U1', 16500);
INSERT INTO public.agenda VALUES ('c-1', 'valuation', '2027-04-01', 'U1', 0);
INSERT INTO public.agenda VALUES ('c-1', 'service-fee', '2027-10-03', 'U1', 2700);
INSERT INTO public.agenda VALUES ('c-1', 'valuation', '2028-04-01', 'U1', 0);
INSERT INTO public.agenda VALUES ('s-2', 'valuation', '2027-01-01', 'U2', 43680);
INSERT INTO public.agenda VALUES ('s-2', 'valuation', '2028-01-01', 'U2', 0);
INSERT INTO public.agenda VALUES ('g-3', 'site-ready', '2027-01-13', 'U4', 260000);
INSERT INTO public.agenda VALUES ('g-1', 'isp-signup', '2027-01-20', 'U1', 46667);
INSERT INTO public.agenda VALUES ('g-1', 'isp-hold', '2028-05-10', 'U1', 93333);
INSERT INTO public.agenda VALUES ('f-1', 'notice', '2026-12-31', 'u3@example.org', 4347);
INSERT INTO public.agenda VALUES ('f-1', 'term-end', '2027-01-27', 'u3@example.org', 52164);
INSERT INTO public.agenda VALUES ('f-1', 'service-fee', '2027-01-28', 'u3@example.org', 2999);
INSERT INTO public.agenda VALUES ('f-1', 'valuation', '2027-04-01', 'u3@example.org', 0);
INSERT INTO public.agenda VALUES ('f-1', 'service-fee', '2028-01-28', 'u3@example.org', 2999);
INSERT INTO public.agenda VALUES ('f-1', 'valuation', '2028-04-01', 'u3@example.org', 0);
INSERT INTO public.agenda VALUES ('c-3', 'valuation-lapse', '2026-12-31', NULL, 4212);
INSERT INTO public.agenda VALUES ('c-3', 'valuation', '2027-04-01', NULL, 0);
INSERT INTO public.agenda VALUES ('c-3', 'service-fee', '2027-06-01', NULL, 2700);
INSERT INTO public.agenda VALUES ('c-3', 'valuation', '2028-04-01', NULL, 0);
INSERT INTO public.agenda VALUES ('c-3', 'service-fee', '2028-06-01', NULL, 2700);
INSERT INTO public.agenda VALUES ('s-1', 'notice', '2026-12-31', 'U1', 315000);
INSERT INTO public.agenda VALUES ('s-1', 'notice', '2027-03-31', 'U1', 315000);
INSERT INTO public.agenda VALUES ('s-1', 'term-end', '2027-03-31', 'U1', 0);
INSERT INTO public.agenda VALUES ('s-1', 'notice', '2027-06-30', 'U1', 315000);
INSERT INTO public.agenda VALUES ('s-1', 'notice', '2027-09-30', 'U1', 315000);
INSERT INTO public.agenda VALUES ('s-1', 'notice', '2027-12-31', 'U1', 315000);
INSERT INTO public.agenda VALUES ('s-1', 'notice', '2028-03-31', 'U1', 315000);
INSERT INTO public.agenda VALUES ('g-2', 'wiring', '2026-12-28', 'U2', 420000);
INSERT INTO public.agenda VALUES ('g-2', 'isp-signup', '2027-06-28', 'U2', 230000);
INSERT INTO public.alembic_version VALUES ('0001');
INSERT INTO public.contracts VALUES ('g-4', '{"ref":"G-4","customer":"Hof West","family":"gresten","owner":"U1","consumer":false,"units":8,"connected":"2025-11-03","missed":"wiring"}', 'G-4', 'g4 hofwest', 'gresten', 'U1', 1, '2026-11-24', '2027-05-23', NULL);
INSERT INTO public.contracts VALUES ('b-1', '{"ref":"B-1","customer":"Anschluss Ybbs 1","family":"beispielnetz","owner":"U3","consumer":true,"tariff":"Netz 300","start":"2026-03-15","months":12}', 'B-1', 'b1 anschlussybbs1', 'beispielnetz', 'U3', 1, '2026-11-24', '2026-12-31', NULL);
INSERT INTO public.contracts VALUES ('c-2', '{"ref":"C-2","customer":"Anschluss Baden 19","family":"cable","owner":"U2","consumer":false,"fee":"50.00","fee_year":2026,"start":"2023-06-01","months":0,"billed":{"2026":"0.00"}}', 'C-2', 'c2 anschlussbaden19', 'cable', 'U2', 2, '2026-12-01', '2027-01-29', NULL);
INSERT INTO public.contracts VALUES ('g-5', '{"ref":"G-5","customer":"Hof Ost","family":"gresten","owner":"U2","consumer":false,"units":4,"connected":"2026-01-27","wired":"2026-02-10"}', 'G-5', 'g5 hofost', 'gresten', 'U2', 1, '2026-12-01', '2027-05-30', NULL);
INSERT INTO public.contracts VALUES ('f-2', '{"ref":"F-2","customer":"Anschluss Größing 6","family":"ftth","owner":"U1","consumer":true,"fee":"42.00","start":"2024-10-01","months":24,"notice_given":"2026-11-30"}', 'F-2', 'f2 anschlussgrossing6', 'ftth', 'U1', 2, '2026-12-01', '2027-01-07', NULL);
INSERT INTO public.contracts VALUES ('c-1', '{"ref":"C-1","customer":"Anschluss Baden 17","family":"cable","owner":"U1","consumer":true,"tariff":"gigakraft 250 + TV M","fee":"59.90","fee_year":2026,"start":"2016-10-03","months":0,"billed":{"2024":"7.5"}}', 'C-1', 'c1 anschlussbaden17', 'cable', 'U1', 3, '2026-12-01', '2027-01-29', NULL);
INSERT INTO public.contracts VALUES ('s-2', '{"ref":"S-2","customer":"Schule am Bach","family":"sorglos","owner":"U2","fee":"1000.00","months":36,"activated":"2022-03-15","ended":"2025-03-31","closed":"2028-12-31"}', 'S-2', 's2 schuleambach', 'sorglos', 'U2', 1, '2026-12-15', '2026-12-24', NULL);
INSERT INTO public.contracts VALUES ('g-3', '{"ref":"G-3","customer":"Hof Nord","family":"gresten","owner":"U4","consumer":true,"units":4,"accepted":"2026-09-01","requested":"2026-10-15"}', 'G-3', 'g3 hofnord', 'gresten', 'U4', 1, '2026-12-15', '2026-12-30', NULL);
INSERT INTO public.contracts VALUES ('c-4', '{"ref":"C-4","customer":"Anschluss Baden 23","family":"cable","owner":"U2","consumer":true,"fee":"30.00","start":"2025-08-01","months":0,"ended":"2026-11-30","returned":"2026-12-10"}', 'C-4', 'c4 anschlussbaden23', 'cable', 'U2', 3, '2026-12-15', '2027-06-13', NULL);
INSERT INTO public.contracts VALUES ('g-1', '{"ref":"G-1","customer":"Wohnanlage Mühlbach","family":"gresten","owner":"U1","consumer":false,"units":6,"accepted":"2025-09-02","requested":"2025-11-17","connected":"2026-01-20","wired":"2026-05-04","services":[{"unit":"Top 1","isp":"ISP A","start":"2026-05-11"},{"unit":"Top 2","isp":"ISP A","start":"2026-05-11","end":"2026-09-30"},{"unit":"Top 2","isp":"ISP B","start":"2026-10-01"},{"unit":"Top 3","isp":"ISP A","start":"2026-12-14","end":"2026-12-15"}]}', 'G-1', 'g1 wohnanlagemuhlbach', 'gresten', 'U1', 3, '2026-12-15', '2026-12-28', NULL);
INSERT INTO public.contracts VALUES ('f-1', '{"ref":"F-1","customer":"Anschluss Größing 4","family":"ftth","owner":"u3@example.org","consumer":true,"tariff":"gigakraft 250","start":"2025-01-28","months":24}', 'F-1', 'f1 anschlussgrossing4', 'ftth', 'u3@example.org', 1, '2026-12-21', '2026-12-28', NULL);
INSERT INTO public.contracts VALUES ('c-3', '{"ref":"C-3","customer":"Anschluss Baden 21","family":"cable","channel":"CCABLE","consumer":true,"fee":"100.00","fee_year":2025,"start":"2024-06-01","months":0}', 'C-3', 'c3 anschlussbaden21', 'cable', NULL, 1, '2026-12-21', '2027-01-29', NULL);
INSERT INTO public.contracts VALUES ('s-1', '{"ref":"S-1","customer":"Schulzentrum Öd","family":"sorglos","owner":"U1","fee":"1050.00","months":36,"activated":"2024-03-12","base_ends":"2025-01-31","billing":"quarterly","clause":"VPI2020 5%","watch":true}', 'S-1', 's1 schulzentrumod', 'sorglos', 'U1', 1, '2026-12-21', '2026-12-24', NULL);
INSERT INTO public.contracts VALUES ('g-2', '{"ref":"G-2","customer":"=Hof \"Süd\", <Stiege> 2","family":"gresten","owner":"U2","consumer":false,"units":12,"accepted":"2026-04-08","requested":"2026-05-04","connected":"2026-06-28"}', 'G-2', 'g2 hofsudstiege2', 'gresten', 'U2', 1, '2026-12-21', '2026-12-24', NULL);
INSERT INTO public.feeds VALUES ('U1', '77b9629635e2736cf0ff7c53be7b95cc360ea67ed4c3f6ca3edf6321f1c07396', true);
INSERT INTO public.history VALUES (1, 'g-1', 1795510802.2738178, 'cli:admin', 'facts', '{"ref":"G-1","customer":"Wohnanlage Mühlbach","family":"gresten","owner":"U1","consumer":false,"units":6,"accepted":"2025-09-02","requested":"2025-11-17","connected":"2026-01-20","wired":"2026-05-04","services":[{"unit":"Top 1","isp":"ISP A","start":"2026-05-11"},{"unit":"Top 2","isp":"ISP A","start":"2026-05-11","end":"2026-09-30"},{"unit":"Top 2","isp":"ISP B","start":"2026-10-01"}]}');
INSERT INTO public.history VALUES (2, 'g-2', 1795510802.2738178, 'cli:admin', 'facts', '{"ref":"G-2","customer":"=Hof \"Süd\", <Stiege> 2","family":"gresten","owner":"U2","consumer":false,"units":12,"accepted":"2026-04-08","requested":"2026-05-04","connected":"2026-06-28"}');
INSERT INTO public.history VALUES (3, 'g-3', 1795510802.2738178, 'cli:admin', 'facts', '{"ref":"G-3","customer":"Hof Nord","family":"gresten","owner":"U4","consumer":true,"units":4,"accepted":"2026-09-01","requested":"2026-10-15"}');
INSERT INTO public.history VALUES (4, 'g-4', 1795510802.2738178, 'cli:admin', 'facts', '{"ref":"G-4","customer":"Hof West","family":"gresten","owner":"U1","consumer":false,"units":8,"connected":"2025-11-03","missed":"wiring"}');
INSERT INTO public.history VALUES (5, 'g-5', 1795510802.2738178, 'cli:admin', 'facts', '{"ref":"G-5","customer":"Hof Ost","family":"gresten","owner":"U2","consumer":false,"units":4,"connected":"2026-01-27","wired":"2026-02-10"}');
INSERT INTO public.history VALUES (6, 's-1', 1795510802.276711, 'cli:admin', 'facts', '{"ref":"S-1","customer":"Schulzentrum Öd","family":"sorglos","owner":"U1","fee":"1050.00","months":36,"activated":"2024-03-12","base_ends":"2025-01-31","billing":"quarterly","clause":"VPI2020 5%","watch":true}');
INSERT INTO public.history VALUES (7, 's-2', 1795510802.276711, 'cli:admin', 'facts', '{"ref":"S-2","customer":"Schule am Bach","family":"sorglos","owner":"U2","fee":"1000.00","months":36,"activated":"2022-03-15","ended":"2025-03-31","closed":"2028-12-31"}');
INSERT INTO public.history VALUES (8, 'f-1', 1795510802.2783322, 'cli:admin', 'facts', '{"ref":"F-1","customer":"Anschluss Größing 4","family":"ftth","owner":"u3@example.org","consumer":true,"tariff":"gigakraft 250","start":"2025-01-28","months":24}');
INSERT INTO public.history VALUES (9, 'f-2', 1795510802.2783322, 'cli:admin', 'facts', '{"ref":"F-2","customer":"Anschluss Größing 6","family":"ftth","owner":"U1","consumer":true,"fee":"42.00","start":"2024-10-01","months":24}');
INSERT INTO public.history VALUES (10, 'c-1', 1795510802.2783322, 'cli:admin', 'facts', '{"ref":"C-1","customer":"Anschluss Baden 17","family":"cable","owner":"U1","consumer":true,"tariff":"gigakraft 250 + TV M","fee":"62.80","fee_year":2025,"start":"2016-10-03","months":0,"billed":{"2024":"7.5"}}');
INSERT INTO public.history VALUES (11, 'c-2', 1795510802.2783322, 'cli:admin', 'facts', '{"ref":"C-2","customer":"Anschluss Baden 19","family":"cable","owner":"U2","consumer":false,"fee":"50.00","fee_year":2025,"start":"2023-06-01","months":0}');
INSERT INTO public.history VALUES (12, 'c-3', 1795510802.2783322, 'cli:admin', 'facts', '{"ref":"C-3","customer":"Anschluss Baden 21","family":"cable","channel":"CCABLE","consumer":true,"fee":"100.00","fee_year":2025,"start":"2024-06-01","months":0}');
INSERT INTO public.history VALUES (13, 'c-4', 1795510802.2783322, 'cli:admin', 'facts', '{"ref":"C-4","customer":"Anschluss Baden 23","family":"cable","owner":"U2","consumer":true,"fee":"30.00","start":"2025-08-01","months":0}');
INSERT INTO public.history VALUES (15, 'b-1', 1795510802.2783322, 'cli:admin', 'facts', '{"ref":"B-1","customer":"Anschluss Ybbs 1","family":"beispielnetz","owner":"U3","consumer":true,"tariff":"Netz 300","start":"2026-03-15","months":12}');
INSERT INTO public.history VALUES (16, 'c-1', 1795514400.1922302, 'U1', 'facts', '{"ref":"C-1","customer":"Anschluss Baden 17","family":"cable","owner":"U1","consumer":true,"tariff":"gigakraft 250 + TV M","fee":"65.00","fee_year":2026,"start":"2016-10-03","months":0,"billed":{"2024":"7.5"}}');
INSERT INTO public.history VALUES (17, 'c-2', 1796115603.0744452, 'U2', 'facts', '{"ref":"C-2","customer":"Anschluss Baden 19","family":"cable","owner":"U2","consumer":false,"fee":"50.00","fee_year":2026,"start":"2023-06-01","months":0,"billed":{"2026":"0.00"}}');
INSERT INTO public.history VALUES (18, 'c-4', 1796115603.199872, 'U2', 'facts', '{"ref":"C-4","customer":"Anschluss Baden 23","family":"cable","owner":"U2","consumer":true,"fee":"30.00","start":"2025-08-01","months":0,"ended":"2026-11-30"}');
INSERT INTO public.history VALUES (19, 'g-5', 1796115603.3982928, 'U2', 'marked', '{"kind": "isp-signup", "due": "2027-01-27", "done": true, "snoozed_until": null}');
INSERT INTO public.history VALUES (20, 'g-2', 1796115603.5878367, 'U2', 'marked', '{"kind": "wiring", "due": "2026-12-28", "done": true, "snoozed_until": null}');
INSERT INTO public.history VALUES (21, 'f-2', 1796115603.778917, 'U1', 'facts', '{"ref":"F-2","customer":"Anschluss Größing 6","family":"ftth","owner":"U1","consumer":true,"fee":"42.00","start":"2024-10-01","months":24,"notice_given":"2026-11-30"}');
INSERT INTO public.history VALUES (22, 'c-1', 1796115604.0365245, 'U1', 'facts', '{"ref":"C-1","customer":"Anschluss Baden 17","family":"cable","owner":"U1","consumer":true,"tariff":"gigakraft 250 + TV M","fee":"59.90","fee_year":2026,"start":"2016-10-03","months":0,"billed":{"2024":"7.5"}}');
INSERT INTO public.history VALUES (23, 'c-4', 1797325205.627319, 'U2', 'facts', '{"ref":"C-4","customer":"Anschluss Baden 23","family":"cable","owner":"U2","consumer":true,"fee":"30.00","start":"2025-08-01","months":0,"ended":"2026-11-30","returned":"2026-12-10"}');
INSERT INTO public.history VALUES (24, 'g-2', 1797325205.82669, 'U2', 'marked', '{"kind": "wiring", "due": "2026-12-28", "done": false, "snoozed_until": null}');
INSERT INTO public.history VALUES (25, 'g-1', 1797325206.0196466, 'U1', 'facts', '{"ref":"G-1","customer":"Wohnanlage Mühlbach","family":"gresten","owner":"U1","consumer":false,"units":6,"accepted":"2025-09-02","requested":"2025-11-17","connected":"2026-01-20","wired":"2026-05-04","services":[{"unit":"Top 1","isp":"ISP A","start":"2026-05-11"},{"unit":"Top 2","isp":"ISP A","start":"2026-05-11","end":"2026-09-30"},{"unit":"Top 2","isp":"ISP B","start":"2026-10-01"},{"unit":"Top 3","isp":"ISP A","start":"2026-12-14"}]}');
INSERT INTO public.history VALUES (26, 'g-1', 1797325206.6132572, 'U1', 'facts', '{"ref":"G-1","customer":"Wohnanlage Mühlbach","family":"gresten","owner":"U1","consumer":false,"units":6,"accepted":"2025-09-02","requested":"2025-11-17","connected":"2026-01-20","wired":"2026-05-04","services":[{"unit":"Top 1","isp":"ISP A","start":"2026-05-11"},{"unit":"Top 2","isp":"ISP A","start":"2026-05-11","end":"2026-09-30"},{"unit":"Top 2","isp":"ISP B","start":"2026-10-01"},{"unit":"Top 3","isp":"ISP A","start":"2026-12-14","end":"2026-12-15"}]}');
INSERT INTO public.history VALUES (27, 'g-1', 1797325207.5860868, 'U1', 'marked', '{"kind": "isp-signup", "due": "2027-01-20", "done": false, "snoozed_until": "2026-12-28"}');
INSERT INTO public.index_values VALUES ('VPI2015', '2026-11', '144.8', true);
INSERT INTO public.marks VALUES ('g-5', 'isp-signup', '2027-01-27', true, NULL);
INSERT INTO public.marks VALUES ('g-2', 'wiring', '2026-12-28', false, NULL);
INSERT INTO public.marks VALUES ('g-1', 'isp-signup', '2027-01-20', false, '2026-12-28');
INSERT INTO public.outbox VALUES (10, 'c-3', 'valuation-lapse', '2026-12-31', 60, 'CCABLE', 'reminder', false, NULL, '7f41b2023da3600a30a513b3');
INSERT INTO public.outbox VALUES (1, 'g-1', 'isp-signup', '2027-01-20', 90, 'U1', 'reminder', false, NULL, '1f43a0f06b98486530330d48');
INSERT INTO public.outbox VALUES (4, 's-1', 'notice', '2026-12-31', 90, 'U1', 'reminder', false, NULL, '1f43a0f06b98486530330d48');
INSERT INTO public.outbox VALUES (5, 's-1', 'notice', '2027-03-31', 180, 'U1', 'reminder', false, NULL, '1f43a0f06b98486530330d48');
INSERT INTO public.outbox VALUES (8, 'c-1', 'valuation-lapse', '2026-12-31', 60, 'U1', 'reminder', false, NULL, '1f43a0f06b98486530330d48');
INSERT INTO public.outbox VALUES (2, 'g-2', 'wiring', '2026-12-28', 60, 'U2', 'reminder', false, NULL, '09af04a7bd63f3aaec5a07f6');
INSERT INTO public.outbox VALUES (3, 'g-5', 'isp-signup', '2027-01-27', 90, 'U2', 'reminder', false, NULL, '09af04a7bd63f3aaec5a07f6');
INSERT INTO public.outbox VALUES (6, 's-2', 'valuation', '2027-01-01', 60, 'U2', 'reminder', false, NULL, '09af04a7bd63f3aaec5a07f6');
INSERT INTO public.outbox VALUES (9, 'c-2', 'valuation-lapse', '2026-12-31', 60, 'U2', 'reminder', false, NULL, '09af04a7bd63f3aaec5a07f6');
INSERT INTO public.outbox VALUES (11, 'b-1', 'notice', '2027-01-31', 90, 'U3', 'reminder', false, NULL, 'fdb4f4b0ea1a24e0d813ba16');
INSERT INTO public.outbox VALUES (7, 'f-1', 'notice', '2026-12-31', 60, 'u3@example.org', 'reminder', false, NULL, '11f2d0e44739915e5db52337');
INSERT INTO public.outbox VALUES (26, '', 'digest', '2026-11-30', 0, '(team)', 'digest', false, NULL, 'ce080e53d0e0a1f32cb6407c');
INSERT INTO public.outbox VALUES (24, 's-1', 'notice', '2026-12-31', 30, 'U1', 'reminder', false, NULL, '2ecd65e7afd4dbaf23d3b2e3');
INSERT INTO public.outbox VALUES (23, 'g-2', 'wiring', '2026-12-28', 30, 'U2', 'reminder', false, NULL, '29eee3c1d484df91e9c93c5b');
INSERT INTO public.outbox VALUES (27, 'f-2', 'notice-recorded', '2026-12-01', 2, '(team)', 'news', false, '"2026-11-30"', 'c45a358a3c872f65c3cc0534');
INSERT INTO public.outbox VALUES (31, '', 'digest', '2026-12-14', 0, '(team)', 'digest', false, NULL, 'c9c7c2d144ee646bc7c83b2b');
INSERT INTO public.outbox VALUES (28, 's-2', 'valuation', '2027-01-01', 30, 'U2', 'reminder', false, NULL, 'd0563cfb4591df7edb8b5ee3');
INSERT INTO public.outbox VALUES (29, 'c-4', 'equipment-return', '2026-12-14', 0, 'U2', 'reminder', false, NULL, 'd0563cfb4591df7edb8b5ee3');
INSERT INTO public.outbox VALUES (30, 'g-3', 'site-ready', '2027-01-13', 30, 'U4', 'reminder', false, NULL, 'fc8ca50fbccfea1fb89ac754');
INSERT INTO public.outbox VALUES (32, 'g-3', 'site-ready', '2027-01-13', 30, 'CFIBRE', 'reminder', true, NULL, '224a945508cc1a9e20627be1');
INSERT INTO public.outbox VALUES (34, 'g-1', 'isp-met', '2026-12-15', 2, '(team)', 'news', false, 'null', '8a823849a87c724a9af799a0');
INSERT INTO public.outbox VALUES (36, 'g-1', 'isp-broken', '2026-12-15', 3, '(team)', 'news', false, '["Top 3"]', 'f0210faf41953be7a2afd2b8');
INSERT INTO public.outbox VALUES (35, 'g-1', 'isp-broken', '2026-12-15', 3, 'U1', 'news', false, '["Top 3"]', 'b3632263f9036916aff8ba0d');
INSERT INTO public.outbox VALUES (44, '', 'digest', '2026-12-21', 0, '(team)', 'digest', false, NULL, 'f584152d1a3fb664e65031fb');
INSERT INTO public.outbox VALUES (39, 'c-3', 'valuation-lapse', '2026-12-31', 14, 'CCABLE', 'reminder', false, NULL, '783396b22515cd240a7fae93');
INSERT INTO public.outbox VALUES (43, 'g-2', 'wiring', '2026-12-28', 7, 'CFIBRE', 'reminder', false, NULL, '8848fd98d3b66ce206359e1d');
INSERT INTO public.outbox VALUES (40, 's-1', 'notice', '2026-12-31', 14, 'U1', 'reminder', false, NULL, '191c0e908ae46d8f1de62886');
INSERT INTO public.outbox VALUES (42, 'g-2', 'wiring', '2026-12-28', 7, 'U2', 'reminder', false, NULL, '6fe1935cd594c4b6d9990ee4');
INSERT INTO public.outbox VALUES (38, 'f-1', 'notice', '2026-12-31', 14, 'u3@example.org', 'reminder', false, NULL, 'f33e3d3f2a4299a4a1d5427d');
INSERT INTO public.posts VALUES ('7f41b2023da3600a30a513b3', 'CCABLE', 'sent', 1795510802.1822803, 1795510802.2067766, NULL, 1, 0, 1795510802.2007687, false, NULL, 'CCABLE', '1795510803.000001');
INSERT INTO public.posts VALUES ('1f43a0f06b98486530330d48', 'U1', 'sent', 1795510802.1853695, 1795510802.2240787, NULL, 1, 0, 1795510802.2185805, false, NULL, 'DU1', '1795510803.000002');
INSERT INTO public.posts VALUES ('09af04a7bd63f3aaec5a07f6', 'U2', 'sent', 1795510802.1873553, 1795510802.2378643, NULL, 1, 0, 1795510802.23253, false, NULL, 'DU2', '1795510803.000003');
INSERT INTO public.posts VALUES ('fdb4f4b0ea1a24e0d813ba16', 'U3', 'sent', 1795510802.1888335, 1795510802.249733, NULL, 1, 0, 1795510802.2457733, false, NULL, 'DU3', '1795510803.000004');
INSERT INTO public.posts VALUES ('11f2d0e44739915e5db52337', 'u3@example.org', 'sent', 1795510802.1901956, 1795510803.2514293, NULL, 1, 0, 1795510802.2573795, false, NULL, 'DU3', '1795510804.000005');
INSERT INTO public.posts VALUES ('ce080e53d0e0a1f32cb6407c', '(team)', 'sent', 1796115602.9525118, 1796115602.9838398, NULL, 1, 0, 1796115602.977421, false, NULL, 'CTEAM', '1796115602.000006');
INSERT INTO public.posts VALUES ('2ecd65e7afd4dbaf23d3b2e3', 'U1', 'sent', 1796115602.954323, 1796115603.0025108, NULL, 1, 0, 1796115602.9991245, false, NULL, 'DU1', '1796115603.000007');
INSERT INTO public.posts VALUES ('29eee3c1d484df91e9c93c5b', 'U2', 'sent', 1796115602.9559355, 1796115603.0179558, NULL, 1, 0, 1796115603.014501, false, NULL, 'DU2', '1796115603.000008');
INSERT INTO public.posts VALUES ('c45a358a3c872f65c3cc0534', '(team)', 'sent', 1796115603.800987, 1796115603.9840045, NULL, 1, 0, 1796115603.8108761, false, NULL, 'CTEAM', '1796115603.000009');
INSERT INTO public.posts VALUES ('c9c7c2d144ee646bc7c83b2b', '(team)', 'sent', 1797325205.5181375, 1797325205.5415063, NULL, 1, 0, 1797325205.5370224, false, NULL, 'CTEAM', '1797325205.000010');
INSERT INTO public.posts VALUES ('d0563cfb4591df7edb8b5ee3', 'U2', 'sent', 1797325205.519938, 1797325205.5546553, NULL, 1, 0, 1797325205.5514598, false, NULL, 'DU2', '1797325205.000011');
INSERT INTO public.posts VALUES ('fc8ca50fbccfea1fb89ac754', 'U4', 'undeliverable', 1797325205.5217018, 1797325205.5693529, NULL, 1, 0, 1797325205.566351, false, 'user_disabled', NULL, NULL);
INSERT INTO public.posts VALUES ('224a945508cc1a9e20627be1', 'CFIBRE', 'sent', 1797325205.578186, 1797325205.5895472, NULL, 1, 0, 1797325205.5857975, false, NULL, 'CFIBRE', '1797325205.000012');
INSERT INTO public.posts VALUES ('8a823849a87c724a9af799a0', '(team)', 'sent', 1797325206.04124, 1797325206.5426035, NULL, 1, 0, 1797325206.0472813, false, NULL, 'CTEAM', '1797325206.000013');
INSERT INTO public.posts VALUES ('f0210faf41953be7a2afd2b8', '(team)', 'sent', 1797325206.6318965, 1797325207.5438812, NULL, 1, 0, 1797325206.639491, false, NULL, 'CTEAM', '1797325207.000014');
INSERT INTO public.posts VALUES ('b3632263f9036916aff8ba0d', 'U1', 'sent', 1797325206.6332648, 1797325207.55333, NULL, 1, 0, 1797325207.5508144, false, NULL, 'DU1', '1797325207.000015');
INSERT INTO public.posts VALUES ('191c0e908ae46d8f1de62886', 'U1', 'waiting', 1797840000.2085001, 1797840000.2085001, NULL, 0, 0, NULL, false, NULL, NULL, NULL);
INSERT INTO public.posts VALUES ('6fe1935cd594c4b6d9990ee4', 'U2', 'waiting', 1797840000.210093, 1797840000.210093, NULL, 0, 0, NULL, false, NULL, NULL, NULL);
INSERT INTO public.posts VALUES ('f33e3d3f2a4299a4a1d5427d', 'u3@example.org', 'waiting', 1797840000.211688, 1797840000.211688, NULL, 0, 0, NULL, false, NULL, NULL, NULL);
INSERT INTO public.posts VALUES ('f584152d1a3fb664e65031fb', '(team)', 'sent', 1797840000.2011647, 1797840000.2492273, NULL, 1, 0, 1797840000.237896, false, NULL, 'CTEAM', '1797840001.000016');
INSERT INTO public.posts VALUES ('783396b22515cd240a7fae93', 'CCABLE', 'waiting', 1797840000.204444, 1797840001.26597, NULL, 1, 0, 1797840000.2621489, false, 'ServerDisconnectedError', NULL, NULL);
INSERT INTO public.posts VALUES ('8848fd98d3b66ce206359e1d', 'CFIBRE', 'waiting', 1797840000.2067637, 1797840001.2801058, NULL, 0, 0, NULL, false, 'token_revoked', NULL, NULL);
INSERT INTO public.requests VALUES ('d04fcdb40f995192d3d63507bd6002c4559cc6ac4860a5b3bf39521c96aec8e0', 1795510800.379002);
INSERT INTO public.requests VALUES ('1c387e44afd44346820d093cceb853b9123bda5ddfb0514f599ceb01aaf64fad', 1795510800.5942342);
INSERT INTO public.requests VALUES ('e450df37670a6822c6e01bb9f7c6a3a6bd69730e05e2ae74354067edd2436e00', 1795510800.7876794);
INSERT INTO public.requests VALUES ('3a7f1207eb4544635b0d72963d7e6a257c6724569d587d3708db8c6c136c89c4', 1795510800.989678);
INSERT INTO public.requests VALUES ('28c31b835a0c04effa179a5e2fe4735ecfcd87ce68ace50f5ca27718f9d31bb6', 1795514400.1854618);
INSERT INTO public.requests VALUES ('341ebbd3fb87e69296bb9a49ed81aa164babf67beb2f1db06621745260a46784', 1795514400.3937402);
INSERT INTO public.requests VALUES ('6c4e3f8a85a332fd27ecbf7c924a2b26926793b3a7479bad3769d2ec8401b29e', 1795514400.5878146);
INSERT INTO public.requests VALUES ('c19ceba96b9b783c32aa1e7e64e935d7b59ca09fd220113225aa26eeea00a667', 1796115603.0689185);
INSERT INTO public.requests VALUES ('066016f8421c790ea09bb4017db2ef63b9336aa4100578423527c336fe619a9c', 1796115603.1968777);
INSERT INTO public.requests VALUES ('62119b55718983d1b2f7f29a4fd1fa39ec0f89b66f5c47320e894fc722e1f54e', 1796115603.3936534);
INSERT INTO public.requests VALUES ('3f80cd8d4f91dd7b5ef913235405d760eae866983c5d5cc2f063e5416d5c2bce', 1796115603.5848975);
INSERT INTO public.requests VALUES ('060bc71a6a70d5ab60d68b51c34817daec2321ed6b8c61836b1c12fc2e71dfdc', 1796115603.7758782);
INSERT INTO public.requests VALUES ('ea14728de40bc25e06b9442464746183eb82946f6c0a9dd4fedfa728710e0979', 1796115604.0327153);
INSERT INTO public.requests VALUES ('fe6e1b717d96e6f0586032b3826a1fba780c1c62652884d90aa0ad20370a9c51', 1797325205.6248662);
INSERT INTO public.requests VALUES ('f360e37b093a23459622a095d62845a4d19282a7fc139a2e24dfa0c4de92544e', 1797325205.8219216);
INSERT INTO public.requests VALUES ('83baaef015c5ebee2ea6333978ffebc54f782d22c81f137eddfc4655394afb69', 1797325206.0151982);
INSERT INTO public.requests VALUES ('6722aa3e7a959c405ffe46e75f9b736b891e9866f0551d6d14fc1204ea08c3f3', 1797325206.6102033);
INSERT INTO public.requests VALUES ('07c0b5d400d67dc4604f71739618b910b86b0b21aa7e594e6638c4a33a1917f8', 1797325207.5835438);
INSERT INTO public.state VALUES ('rules', '1a77f83c55dd2893b774821c1a61aae9d969de558acd8658b41e7119240697a5');
INSERT INTO public.state VALUES ('team', '{"steps":{"ftth":{"notice":[60,14,0]},"*":{"service-fee":[]}},"channels":{"gresten":"CFIBRE"},"absences":{"U1":[{"stand_in":"U3","first":"2026-12-24","last":"2027-01-06"}]}}');
INSERT INTO public.state VALUES ('index', '38227935ad7510db');
INSERT INTO public.state VALUES ('digest', '2026-12-21');
INSERT INTO public.state VALUES ('paused-until', '1797840600.2801058');
INSERT INTO public.state VALUES ('token-fault', 'token_revoked');
INSERT INTO public.state VALUES ('last-pass', '1797840000.2860124');
SELECT pg_catalog.setval('public.history_id_seq', 27, true);
SELECT pg_catalog.setval('public.outbox_id_seq', 44, true);
ALTER TABLE ONLY public.agenda
    ADD CONSTRAINT agenda_pkey PRIMARY KEY (key, kind, due);
ALTER TABLE ONLY public.alembic_version
    ADD CONSTRAINT alembic_version_pkc PRIMARY KEY (version_num);
ALTER TABLE ONLY public.contracts
    ADD CONSTRAINT contracts_pkey PRIMARY KEY (key);
ALTER TABLE ONLY public.feeds
    ADD CONSTRAINT feeds_digest_key UNIQUE (digest);
ALTER TABLE ONLY public.feeds
    ADD CONSTRAINT feeds_pkey PRIMARY KEY (person);
ALTER TABLE ONLY public.history
    ADD CONSTRAINT history_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.index_values
    ADD CONSTRAINT index_values_pkey PRIMARY KEY (series, period);
ALTER TABLE ONLY public.marks
    ADD CONSTRAINT marks_pkey PRIMARY KEY (key, kind, due);
ALTER TABLE ONLY public.outbox
    ADD CONSTRAINT outbox_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.posts
    ADD CONSTRAINT posts_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.requests
    ADD CONSTRAINT requests_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.state
    ADD CONSTRAINT state_pkey PRIMARY KEY (name);
ALTER TABLE ONLY public.outbox
    ADD CONSTRAINT uq_outbox_once UNIQUE (key, kind, due, step, recipient);
CREATE INDEX ix_agenda_due ON public.agenda USING btree (due, key);
CREATE INDEX ix_agenda_owner ON public.agenda USING btree (owner, due);
CREATE INDEX ix_contracts_fault ON public.contracts USING btree (fault) WHERE (fault IS NOT NULL);
CREATE INDEX ix_contracts_owner ON public.contracts USING btree (owner, family);
CREATE INDEX ix_contracts_ref ON public.contracts USING btree (ref);
CREATE INDEX ix_contracts_wake_on ON public.contracts USING btree (wake_on);
CREATE INDEX ix_history_key ON public.history USING btree (key);
CREATE INDEX ix_outbox_post ON public.outbox USING btree (post);
CREATE INDEX ix_posts_state ON public.posts USING btree (state, at);
CREATE INDEX ix_requests_at ON public.requests USING btree (at);
