SELECT pg_catalog.set_config('search_path', '', false);
CREATE TABLE public.agenda (
    key text NOT NULL COLLATE pg_catalog."C",
    kind text NOT NULL,
    due date NOT NULL,
    owner text,
    cents bigint NOT NULL,
    open_until date NOT NULL,
    lingers boolean NOT NULL
);
CREATE TABLE public.alembic_version (
    version_num character varying(32) NOT NULL
);
CREATE TABLE public.calendars (
    audience text NOT NULL,
    contract text NOT NULL,
    events text NOT NULL
);
CREATE TABLE public.claims_noticed (
    key text NOT NULL COLLATE pg_catalog."C",
    due date NOT NULL,
    day date NOT NULL,
    summed_up boolean NOT NULL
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
    fault text,
    imported boolean DEFAULT true NOT NULL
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
    detail text NOT NULL,
    deed text,
    listed text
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
CREATE TABLE public.names (
    word text NOT NULL COLLATE pg_catalog."C",
    key text NOT NULL COLLATE pg_catalog."C"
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
    post text,
    in_bulk boolean DEFAULT false NOT NULL
);
CREATE SEQUENCE public.outbox_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
ALTER SEQUENCE public.outbox_id_seq OWNED BY public.outbox.id;
CREATE TABLE public.outdated (
    post text NOT NULL,
    change text NOT NULL
);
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
    ts text,
    shown text,
    refusals integer DEFAULT 0 NOT NULL,
    failed_uploads integer DEFAULT 0 NOT NULL
);
CREATE TABLE public.previews (
    who text NOT NULL,
    asked text NOT NULL,
    shown text NOT NULL,
    at double precision NOT NULL
);
CREATE TABLE public.replicas (
    id text NOT NULL,
    rules text NOT NULL,
    started double precision NOT NULL,
    until double precision NOT NULL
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
INSERT INTO public.agenda VALUES ('c-2', 'service-fee', '2027-06-01', 'U1', 2700, '2027-06-01', false);
INSERT INTO public.agenda VALUES ('c-2', 'service-fee', '2028-06-01', 'U1', 2700, '2028-06-01', false);
INSERT INTO public.agenda VALUES ('c-2', 'valuation', '2027-04-01', 'U1', 0, '2027-04-01', false);
INSERT INTO public.agenda VALUES ('c-2', 'valuation', '2028-04-01', 'U1', 0, '2028-04-01', false);
INSERT INTO public.agenda VALUES ('c-2', 'valuation', '2029-04-01', 'U1', 0, '2029-04-01', false);
INSERT INTO public.agenda VALUES ('s-2', 'valuation', '2028-01-01', 'U2', 0, '2028-01-01', false);
INSERT INTO public.agenda VALUES ('s-2', 'valuation', '2029-01-01', 'U2', 0, '2029-01-01', false);
INSERT INTO public.agenda VALUES ('c-3', 'service-fee', '2027-06-01', 'U1', 2700, '2027-06-01', false);
INSERT INTO public.agenda VALUES ('c-3', 'service-fee', '2028-06-01', 'U1', 2700, '2028-06-01', false);
INSERT INTO public.agenda VALUES ('c-3', 'service-fee', '2029-06-01', 'U1', 2700, '2029-06-01', false);
INSERT INTO public.agenda VALUES ('c-3', 'valuation-lapse', '2026-12-31', 'U1', 4212, '2026-12-31', false);
INSERT INTO public.agenda VALUES ('c-3', 'valuation', '2027-04-01', 'U1', 0, '2027-04-01', false);
INSERT INTO public.agenda VALUES ('c-3', 'valuation', '2028-04-01', 'U1', 0, '2028-04-01', false);
INSERT INTO public.agenda VALUES ('c-3', 'valuation', '2029-04-01', 'U1', 0, '2029-04-01', false);
INSERT INTO public.agenda VALUES ('c-4', 'service-fee', '2027-08-01', 'U2', 2700, '2027-08-01', false);
INSERT INTO public.agenda VALUES ('c-4', 'service-fee', '2028-08-01', 'U2', 2700, '2028-08-01', false);
INSERT INTO public.agenda VALUES ('c-4', 'service-fee', '2029-08-01', 'U2', 2700, '2029-08-01', false);
INSERT INTO public.agenda VALUES ('c-4', 'valuation-lapse', '2026-12-31', 'U2', 1260, '2026-12-31', false);
INSERT INTO public.agenda VALUES ('c-4', 'valuation', '2027-04-01', 'U2', 0, '2027-04-01', false);
INSERT INTO public.agenda VALUES ('c-4', 'valuation', '2028-04-01', 'U2', 0, '2028-04-01', false);
INSERT INTO public.agenda VALUES ('c-4', 'valuation', '2029-04-01', 'U2', 0, '2029-04-01', false);
INSERT INTO public.agenda VALUES ('f-4', 'equipment-return', '2026-10-14', 'U2', 16500, '2026-10-14', true);
INSERT INTO public.agenda VALUES ('f-4', 'claim', '2026-10-01', 'U2', 67200, '2026-09-30', true);
INSERT INTO public.agenda VALUES ('g-3', 'claim', '2025-11-04', 'U1', 340000, '2025-11-03', true);
INSERT INTO public.agenda VALUES ('c-6', 'service-fee', '2027-08-01', 'U2', 2700, '2027-08-01', false);
INSERT INTO public.agenda VALUES ('c-6', 'service-fee', '2028-08-01', 'U2', 2700, '2028-08-01', false);
INSERT INTO public.agenda VALUES ('c-6', 'service-fee', '2029-08-01', 'U2', 2700, '2029-08-01', false);
INSERT INTO public.agenda VALUES ('c-6', 'valuation', '2027-04-01', 'U2', 0, '2027-04-01', false);
INSERT INTO public.agenda VALUES ('c-6', 'valuation', '2028-04-01', 'U2', 0, '2028-04-01', false);
INSERT INTO public.agenda VALUES ('c-6', 'valuation', '2029-04-01', 'U2', 0, '2029-04-01', false);
INSERT INTO public.agenda VALUES ('g-2', 'claim', '2026-06-30', 'U2', 210000, '2026-06-29', true);
INSERT INTO public.agenda VALUES ('f-3', 'term-end', '2029-01-31', 'U2', 50400, '2029-01-31', false);
INSERT INTO public.agenda VALUES ('f-3', 'service-fee', '2027-02-01', 'U2', 2999, '2027-02-01', false);
INSERT INTO public.agenda VALUES ('f-3', 'service-fee', '2028-02-01', 'U2', 2999, '2028-02-01', false);
INSERT INTO public.agenda VALUES ('f-3', 'valuation', '2027-04-01', 'U2', 0, '2027-04-01', false);
INSERT INTO public.agenda VALUES ('f-3', 'valuation', '2028-04-01', 'U2', 0, '2028-04-01', false);
INSERT INTO public.agenda VALUES ('f-3', 'equipment-return', '2029-02-14', 'U2', 16500, '2029-02-14', true);
INSERT INTO public.agenda VALUES ('f-2', 'equipment-return', '2027-01-14', 'U1', 16500, '2027-01-14', true);
INSERT INTO public.agenda VALUES ('g-1', 'isp-signup', '2027-01-20', 'U1', 46667, '2027-01-20', false);
INSERT INTO public.agenda VALUES ('g-1', 'isp-hold', '2028-05-10', 'U1', 93333, '2028-05-10', false);
INSERT INTO public.agenda VALUES ('g-1', 'follow-up', '2027-01-12', 'U1', 0, '2027-01-12', true);
INSERT INTO public.agenda VALUES ('c-5', 'service-fee', '2027-08-01', 'U2', 2700, '2027-08-01', false);
INSERT INTO public.agenda VALUES ('c-5', 'service-fee', '2028-08-01', 'U2', 2700, '2028-08-01', false);
INSERT INTO public.agenda VALUES ('c-5', 'service-fee', '2029-08-01', 'U2', 2700, '2029-08-01', false);
INSERT INTO public.agenda VALUES ('c-5', 'valuation', '2027-04-01', 'U2', 0, '2027-04-01', false);
INSERT INTO public.agenda VALUES ('c-5', 'valuation', '2028-04-01', 'U2', 0, '2028-04-01', false);
INSERT INTO public.agenda VALUES ('c-5', 'valuation', '2029-04-01', 'U2', 0, '2029-04-01', false);
INSERT INTO public.agenda VALUES ('c-5', 'follow-up', '2026-12-21', 'U2', 0, '2026-12-21', true);
INSERT INTO public.agenda VALUES ('c-1', 'notice', '2027-09-30', 'U1', 6500, '2027-09-30', false);
INSERT INTO public.agenda VALUES ('c-1', 'term-info', '2027-08-31', 'U1', 0, '2027-08-31', false);
INSERT INTO public.agenda VALUES ('c-1', 'term-end', '2027-10-31', 'U1', 78000, '2027-10-31', false);
INSERT INTO public.agenda VALUES ('c-1', 'service-fee', '2027-10-03', 'U1', 2700, '2027-10-03', false);
INSERT INTO public.agenda VALUES ('c-1', 'service-fee', '2028-10-03', 'U1', 2700, '2028-10-03', false);
INSERT INTO public.agenda VALUES ('c-1', 'valuation', '2027-04-01', 'U1', 0, '2027-04-01', false);
INSERT INTO public.agenda VALUES ('c-1', 'valuation', '2028-04-01', 'U1', 0, '2028-04-01', false);
INSERT INTO public.agenda VALUES ('c-1', 'valuation', '2029-04-01', 'U1', 0, '2029-04-01', false);
INSERT INTO public.agenda VALUES ('c-1', 'follow-up', '2026-12-21', 'U1', 0, '2026-12-21', true);
INSERT INTO public.agenda VALUES ('s-1', 'notice', '2026-12-31', 'U1', 315000, '2026-12-31', false);
INSERT INTO public.agenda VALUES ('s-1', 'term-end', '2027-03-31', 'U1', 0, '2027-03-31', false);
INSERT INTO public.agenda VALUES ('b-1', 'notice', '2026-12-31', 'U2', 3990, '2026-12-31', false);
INSERT INTO public.agenda VALUES ('b-1', 'term-end', '2027-02-14', 'U2', 47880, '2027-02-14', false);
INSERT INTO public.agenda VALUES ('b-1', 'service-fee', '2027-02-15', 'U2', 2400, '2027-02-15', false);
INSERT INTO public.agenda VALUES ('b-1', 'service-fee', '2028-02-15', 'U2', 2400, '2028-02-15', false);
INSERT INTO public.agenda VALUES ('b-1', 'service-fee', '2029-02-15', 'U2', 2400, '2029-02-15', false);
INSERT INTO public.agenda VALUES ('b-1', 'valuation', '2027-07-01', 'U2', 0, '2027-07-01', false);
INSERT INTO public.agenda VALUES ('b-1', 'valuation', '2028-07-01', 'U2', 0, '2028-07-01', false);
INSERT INTO public.agenda VALUES ('b-1', 'valuation', '2029-07-01', 'U2', 0, '2029-07-01', false);
INSERT INTO public.agenda VALUES ('f-1', 'notice', '2026-12-31', 'U2', 4347, '2026-12-31', false);
INSERT INTO public.agenda VALUES ('f-1', 'term-end', '2027-01-27', 'U2', 52164, '2027-01-27', false);
INSERT INTO public.agenda VALUES ('f-1', 'service-fee', '2027-01-28', 'U2', 2999, '2027-01-28', false);
INSERT INTO public.agenda VALUES ('f-1', 'service-fee', '2028-01-28', 'U2', 2999, '2028-01-28', false);
INSERT INTO public.agenda VALUES ('f-1', 'service-fee', '2029-01-28', 'U2', 2999, '2029-01-28', false);
INSERT INTO public.agenda VALUES ('f-1', 'valuation', '2027-04-01', 'U2', 0, '2027-04-01', false);
INSERT INTO public.agenda VALUES ('f-1', 'valuation', '2028-04-01', 'U2', 0, '2028-04-01', false);
INSERT INTO public.agenda VALUES ('f-1', 'valuation', '2029-04-01', 'U2', 0, '2029-04-01', false);
INSERT INTO public.alembic_version VALUES ('0006');
INSERT INTO public.calendars VALUES ('feed U1', '450222bcc3475b01aa69d5b0150a75a0', '[["4a7b33db432b954bd64144fc2b224466","term-end","2026-03-31",195296408,1553301134]]');
INSERT INTO public.calendars VALUES ('feed U1', 'a6f7ef47ee8dc84af9056a3051ddc302', '[["8d189079d6a551396c39236881409b79","valuation","2026-04-01",195296408,232315697],["83f85d07596724b81b4c9a3adf348b12","service-fee","2026-10-03",195296408,149502397],["12e1339d05ac78a1c32ef1d5edfdde6a","valuation-lapse","2026-12-31",195296408,205756071],["27342df91fb1ca1d4253a6bf1319546e","valuation","2027-04-01",195296408,4047625546],["181f091aa8287e6dd977cff5136ba421","service-fee","2027-10-03",195296408,149502397],["a6b9dd5f59bbb112abcc0cd34f57e488","valuation","2028-04-01",195296408,4047625546],["8561c8fb2a2d49d99e436673e1934b1c","service-fee","2028-10-03",195296408,149502397],["6ccf741a6e04b58a38b2da464596b155","valuation","2029-04-01",195296408,4047625546],["99334a775b15602f3e2a3a3442344743","service-fee","2029-10-03",195296408,149502397],["aff97fc8c808a8997f70d3143c6ff0f6","valuation","2030-04-01",195296408,4047625546],["9a89f05aab0dead8d836314c2a906fce","service-fee","2030-10-03",195296408,149502397],["54700bb127966be2869983bd163f3006","valuation","2031-04-01",195296408,4047625546]]');
INSERT INTO public.calendars VALUES ('feed U1', '6260cd1bca682c8e6d53f7bd48085059', '[["8524a2476bcfa6a309964dd722017e51","valuation","2026-04-01",195296408,869968080],["c9775dd1be01ea219db8e71290947939","service-fee","2026-06-01",195296408,324814518],["0d66153e903dfa32601161394f687271","valuation-lapse","2026-12-31",195296408,2458691469],["9b657bd0aba7a2371c6101cbdfd66506","valuation","2027-04-01",195296408,3226756858],["fe3137e75b5b5d8dba10f7d64075eae8","service-fee","2027-06-01",195296408,324814518],["32bbaa370eecb421a4821d4843f75795","valuation","2028-04-01",195296408,3226756858],["a368e6b9263a0a3792284a0525680d05","service-fee","2028-06-01",195296408,324814518],["7ca21ce670eecb92af9f394e895425ac","valuation","2029-04-01",195296408,3226756858],["168389a1aff705eb3e7ae4bec27702e2","service-fee","2029-06-01",195296408,324814518],["8dda11572d0ae77e2dcec3deeca9d216","valuation","2030-04-01",195296408,3226756858],["5af45c80d54bbafcd358ade9d90cdb7a","service-fee","2030-06-01",195296408,324814518],["ed61e3d7400db8a002e7efcf0c90c565","valuation","2031-04-01",195296408,3226756858]]');
INSERT INTO public.calendars VALUES ('feed U1', '6bd5c4b852102b82f53a89e166343494', '[["2818049ce9d80478325282afe9c43d6a","valuation","2026-04-01",195296408,1978677871],["618086f26db5002b4c070dacaabcde03","service-fee","2026-06-01",195296408,1932404466],["44d2168b4e1ed18cf9f7b93705edb607","valuation-lapse","2026-12-31",195296408,2714493344],["e993ea59b360828c03726e7cc0f7b6f6","valuation","2027-04-01",195296408,1523207679],["0e263244d439c69ee7b882b39998e862","service-fee","2027-06-01",195296408,1932404466],["4672e16d825eac5f6a145d34c0e88057","valuation","2028-04-01",195296408,1523207679],["50da2b1efdf7177923767ef230da7b27","service-fee","2028-06-01",195296408,1932404466],["1be28542b0e39dcbc2bd8216703ab476","valuation","2029-04-01",195296408,1523207679],["7662badabdc3bd2a165a184fbb90705b","service-fee","2029-06-01",195296408,1932404466],["1f43ca744bb8be233b512fbd61c556c2","valuation","2030-04-01",195296408,1523207679],["be47ee9b3bb7c8827ff32697b8d9be7e","service-fee","2030-06-01",195296408,1932404466],["2abb35d8bb9302b3c0deeb4e08872f6f","valuation","2031-04-01",195296408,1523207679]]');
INSERT INTO public.calendars VALUES ('feed U1', 'c32cd24a907761a2a45d7f1846fe212e', '[["03f3528805d7c99c0f2c7e873af2738e","valuation","2026-04-01",195296408,368550903],["847e0c6e21f989a6ea182f614d4e7348","service-fee","2026-08-01",195296408,1165465311],["8f52abaf9de768dd82c958ebe6b9cd87","valuation-lapse","2026-12-31",195296408,1683786986],["8c97a0bf0f97b084b80613bf59fb9867","valuation","2027-04-01",195296408,522222350],["3d60a6ba9da05686bffaced4c55a16c6","service-fee","2027-08-01",195296408,1165465311],["c6308fb9cb971c76dbe81e8454cd426a","valuation","2028-04-01",195296408,522222350],["b390729699bd3b3e173a2d9309edb7d2","service-fee","2028-08-01",195296408,1165465311],["f0c56cc723555cc891dcc43476f2d4bb","valuation","2029-04-01",195296408,522222350],["6b269dd815bb34ba9465dc3bbe63993a","service-fee","2029-08-01",195296408,1165465311],["9b8536f8c3bd877b8a8d4d7566d92d88","valuation","2030-04-01",195296408,522222350],["cfa8943c3b769230ab9d75cb80c68e87","service-fee","2030-08-01",195296408,1165465311],["04cb5ded05a4b434b6b8770439ac43ee","valuation","2031-04-01",195296408,522222350]]');
INSERT INTO public.calendars VALUES ('feed U1', '548f83b4a1813919ff7fe237bfdaf23d', '[["f403f6f3451e94a7881d2b2615a91ab5","valuation","2026-04-01",195296408,1669123175],["54d344c880e8d9f50a1f92406f72ee41","service-fee","2026-08-01",195296408,1298233672],["c65caabb6333e74a0e7d90719021d7c4","valuation-lapse","2026-12-31",195296408,2837005383],["aff28c641648d7c105ffd7648d28bb88","valuation","2027-04-01",195296408,922492322],["2536b1f787bde3afb6853d3137d0dc67","service-fee","2027-08-01",195296408,1298233672],["3a216a68541b7f92bee06ec1a49b531b","valuation","2028-04-01",195296408,922492322],["288c886e07eade37f7955c9c8e6e65fe","service-fee","2028-08-01",195296408,1298233672],["01b69b8a1c48b46e700b88a839963833","valuation","2029-04-01",195296408,922492322],["c6691695af77dffb4df60b3ad7cb84b2","service-fee","2029-08-01",195296408,1298233672],["ff6e6d799f00848b6d63a706608c6a77","valuation","2030-04-01",195296408,922492322],["f8ec91802f660c3296cdf4d4e3c13fec","service-fee","2030-08-01",195296408,1298233672],["849910918424cbe375683de394f78956","valuation","2031-04-01",195296408,922492322]]');
INSERT INTO public.calendars VALUES ('feed U1', 'c4e7dd29a0faf26c608b156b1b676ae3', '[["e2679f3d7a425a8f747b70867016141f","valuation","2026-04-01",195296408,1165158729],["fc624ae586815a6c875f16f5ae5a9ed7","service-fee","2026-08-01",195296408,1380374165],["20048ffbc9a09f6266d08c9907d7a709","valuation-lapse","2026-12-31",195296408,1678736196],["0a8a42daee9a2c9fc979ba79bc5adcbe","valuation","2027-04-01",195296408,3982472876],["078324d231439e1e020933c899d07193","service-fee","2027-08-01",195296408,1380374165],["abd93c5b4466543e50925e6a849783c4","valuation","2028-04-01",195296408,3982472876],["8fa661d3abc692b034ba9bb17c2d1cc5","service-fee","2028-08-01",195296408,1380374165],["6358945d33471babd70864ca8367bf37","valuation","2029-04-01",195296408,3982472876],["c8b93a2b49aeba4a1eedf9d366f1aa07","service-fee","2029-08-01",195296408,1380374165],["06a0e2fef92f8be09367f0981d590204","valuation","2030-04-01",195296408,3982472876],["c40eb8ca0dc86afe6d65228f973687af","service-fee","2030-08-01",195296408,1380374165],["c08b5215bb365202cec52da877b954ce","valuation","2031-04-01",195296408,3982472876]]');
INSERT INTO public.calendars VALUES ('feed U1', '3defc6e632408e5aedde2b902592f836', '[["093509d050bff0aeab64fdf646aea145","valuation","2026-04-01",195296408,1740125755],["6b671a932be696fd5458046689b73970","term-info","2026-11-30",195296408,1026030145],["4594d591bed0b52cbb62926b18afa8a2","notice","2026-12-31",195296408,252083710],["1059128717f4c5f184d76e1885deaa29","valuation-lapse","2026-12-31",195296408,4124226247],["80f96a50d6dbc0e7c5e23f7192beedd6","term-end","2027-01-27",195296408,1683891884],["b638fd57aaada68c294953e2e8111c8d","service-fee","2027-01-28",195296408,3646261311],["5b17f0120dd36fbf874acfcd8b8c2557","valuation","2027-04-01",195296408,1746823306],["221fbba9b60259a9accf58ed6e48b4bf","service-fee","2028-01-28",195296408,3646261311],["73be2ab7c8a22570ca4dcd8626b27a95","valuation","2028-04-01",195296408,1746823306],["b9185da8ba55e4bc6a73a0b1ed79f8d1","service-fee","2029-01-28",195296408,3646261311],["d196fe006eb1f72932ccc1b5be9e31e0","valuation","2029-04-01",195296408,1746823306],["e1a9b7126165b05968047a2c06a0f050","service-fee","2030-01-28",195296408,3646261311],["0f081a6f95c5edd0c5e9738888741e35","valuation","2030-04-01",195296408,1746823306],["fc12fd5ab400993ac6786e5f9c4c9b9f","service-fee","2031-01-28",195296408,3646261311],["c01f647469c9fb763e1b92809dc9b67c","valuation","2031-04-01",195296408,1746823306]]');
INSERT INTO public.calendars VALUES ('feed U1', 'b0356098ece57c97096b9b30224823c6', '[["a2492d5a79928a633fc6702e1c4273d2","valuation","2026-04-01",195296408,1798115640],["7e8fbfa0542b620d9545ecc5c10186a6","term-info","2026-07-31",195296408,2151876661],["4699ee322e243c357c83ab59cf197e5d","notice","2026-08-31",195296408,3670540713],["8d2b8da111827267667c63bed98b9909","term-end","2026-09-30",195296408,1175032389],["514b001ad7412665c0487c7364a4883b","service-fee","2026-10-01",195296408,1577588208],["82968bf8f09bb0c1e39e4e0a6d4a7e9f","valuation-lapse","2026-12-31",195296408,3898999545],["89cc3d06a431abc8accee17b045df5f7","valuation","2027-04-01",195296408,2318498136],["ca0ccd7a91ccb72061fdf2ac8b613d08","service-fee","2027-10-01",195296408,1577588208],["6100f189a4c8efc1879f916262a50947","valuation","2028-04-01",195296408,2318498136],["722f52276846ef74e6c3fe02b05bc12f","service-fee","2028-10-01",195296408,1577588208],["7bab7792959d3bbf725c67aa992a4e5a","valuation","2029-04-01",195296408,2318498136],["6f202b4dd30e3fed0f906b61c030ffe4","service-fee","2029-10-01",195296408,1577588208],["22685f6e7a684a4d85bf9fc20c86bd24","valuation","2030-04-01",195296408,2318498136],["52c7830b43d09d4bc63d529f47575dee","service-fee","2030-10-01",195296408,1577588208],["cb8c22dc263e8f841b319708418506ab","valuation","2031-04-01",195296408,2318498136]]');
INSERT INTO public.calendars VALUES ('feed U1', '10313c786abb85a7839a4be64398578c', '[["ab7de6a5736cc36adc41e288c1b8b325","promo-end","2026-04-14",195296408,1167653008],["7725d570a4c06dea1e124c9eb95c194f","service-fee","2027-01-15",195296408,1694704467],["00b8a426a03ab1540594df9162d4ae47","valuation","2027-04-01",195296408,3857069996],["bf6ffbd80c560ee87d0aa17fa331c83e","notice","2027-12-31",195296408,4081735964],["ca3aa68e16b235a38db5ef59fb39c5f1","term-end","2028-01-14",195296408,287660281],["e2441929bceeb12014e40208088c8645","service-fee","2028-01-15",195296408,1694704467],["49664543268527bf9d9a591c6247f466","valuation","2028-04-01",195296408,3857069996],["0d078f6bb2d2a77aa64d72b84172b943","service-fee","2029-01-15",195296408,1694704467],["da889e350fc2d40eed5cf662c86bf72c","valuation","2029-04-01",195296408,3857069996],["9f21d4badd93d366ca38b05b8022d14a","service-fee","2030-01-15",195296408,1694704467],["65a019fab96e177b0bbb6400387e1163","valuation","2030-04-01",195296408,3857069996],["454be093f24455b0c01d2f623e77ac16","service-fee","2031-01-15",195296408,1694704467],["fbf63626eb01b41b4b9dc9060cb12c75","valuation","2031-04-01",195296408,3857069996]]');
INSERT INTO public.calendars VALUES ('feed U1', '3c980fcc0c9ed2fa8df70e592c84492b', '[["54b7e90363e0d6834c86796d4c7c6c61","promo-end","2026-04-30",195296408,834248186],["391d2c88f6495e902c3c01513c9f5533","service-fee","2027-02-01",195296408,3938955019],["819374221d7f75cf6d0a81acb7823ff2","valuation","2027-04-01",195296408,2743170181],["f009b6e115e2e6d31d06a75b2499c05c","service-fee","2028-02-01",195296408,3938955019],["8f7d4df4dc924e739f6a15b7d45b92ef","valuation","2028-04-01",195296408,2743170181],["2f04283abd2a7cccc7f2ddc62f2df615","term-info","2028-11-30",195296408,1627364981],["1004794165c49db7c2d27d7ee01123bc","notice","2028-12-31",195296408,2112138721],["a0257f2bf95341824f4013bfe519a1de","term-end","2029-01-31",195296408,2313073800],["5d5a2020d0e53d343b8926ba84783b83","service-fee","2029-02-01",195296408,3938955019],["a4fd7b8c0ccf916c60371a51cb46377c","valuation","2029-04-01",195296408,2743170181],["4c32a5ecf2085cd9f7eeeefc8b75f67f","service-fee","2030-02-01",195296408,3938955019],["4dcc82fd707e7445c853ff718353c7af","valuation","2030-04-01",195296408,2743170181],["26b0df4ab8ee99f76d8927d9d05b8143","service-fee","2031-02-01",195296408,3938955019],["2bf31b8f7837efc88d046f032f5dadf4","valuation","2031-04-01",195296408,2743170181]]');
INSERT INTO public.calendars VALUES ('feed U1', 'a489b30b66f9d6cb7b8e223981661335', '[["396ea4ae12dd3f4b5be0b6a83ec087fb","isp-signup","2026-06-28",195296408,1801738937]]');
INSERT INTO public.calendars VALUES ('feed U1', '3e499e752620c6a90ed59a200a181324', '[["311e9bd988274bd188c88c94b8bc60a1","term-info","2026-11-30",195296408,3294718876],["8a4754c4bd87652628e364aedd5565a0","notice","2026-12-31",195296408,513765952],["64ed466b071e40f8ac6d30b1dad0dc6b","term-end","2027-02-14",195296408,2934963973],["8f0e7dbd980d64deb298604cc175a6d6","service-fee","2027-02-15",195296408,1668509974],["92a410c6b1d313bc0de8263fb69e900f","valuation","2027-07-01",195296408,1485135431],["a71827607857d16230460927e99c691c","service-fee","2028-02-15",195296408,1668509974],["b8ab97f963e21d1cef4fbfc388e15180","valuation","2028-07-01",195296408,1485135431],["17fd30b50ad734c4a14310a97ebcb19e","service-fee","2029-02-15",195296408,1668509974],["7889d762f4dbb00e6ecce0772870c0e0","valuation","2029-07-01",195296408,1485135431],["73c8b511ee78f33bf55c3dced9f15314","service-fee","2030-02-15",195296408,1668509974],["071c552e363c116e7a809baa8cbcd65b","valuation","2030-07-01",195296408,1485135431],["5da509d1613f65b5c5bd081f2c1adfab","service-fee","2031-02-15",195296408,1668509974]]');
INSERT INTO public.calendars VALUES ('feed U1', '6a840baf5d8c3ff241688aeb14546e65', '[["5495627b42175882c6b9f63cca3bedb2","notice","2026-12-31",195296408,1076778389],["38e234ee3500c7b10c839ba979eb42e4","term-end","2027-03-31",195296408,1452165295]]');
INSERT INTO public.calendars VALUES ('feed U1', 'b9817549cc546b0ee549a42a97b94811', '[["a83c50984f08f7ef1a9209e565128bb8","isp-signup","2027-01-20",195296408,2956452847]]');
INSERT INTO public.claims_noticed VALUES ('g-3', '2025-11-04', '2026-03-10', true);
INSERT INTO public.claims_noticed VALUES ('g-4', '2026-01-28', '2026-03-10', true);
INSERT INTO public.claims_noticed VALUES ('g-2', '2026-06-30', '2026-09-15', false);
INSERT INTO public.claims_noticed VALUES ('f-4', '2026-10-01', '2026-12-15', false);
INSERT INTO public.contracts VALUES ('s-2', '{"ref":"S-2","customer":"Schule am Bach","family":"sorglos","owner":"U2","fee":"1000.00","months":36,"activated":"2023-03-15","billing":"quarterly","notice_given":"2026-09-15","fee_entered":"2026-03-10"}', 'S-2', 's2 schuleambach', 'sorglos', 'U2', 2, '2026-09-15', '2027-03-14', NULL, false);
INSERT INTO public.contracts VALUES ('g-3', '{"ref":"G-3","customer":"Hof West","family":"gresten","owner":"U1","consumer":false,"units":8,"connected":"2025-05-03","missed":"wiring"}', 'G-3', 'g3 hofwest', 'gresten', 'U1', 1, '2026-12-15', '2026-12-29', NULL, false);
INSERT INTO public.contracts VALUES ('g-4', '{"ref":"G-4","customer":"Hof West","family":"gresten","owner":"U2","consumer":false,"units":4,"connected":"2025-01-27","wired":"2025-02-10","events":[{"event":"waived","on":"2026-12-15","amount":"1100.00"}]}', 'G-4', 'g4 hofwest', 'gresten', 'U2', 2, '2026-12-15', '2027-06-13', NULL, false);
INSERT INTO public.contracts VALUES ('n-1', '{"ref":"N-1","customer":"Hof Neu","family":"gresten","owner":"U2","units":5}', 'N-1', 'n1 hofneu', 'gresten', 'U2', 1, '2026-12-15', '2027-06-13', NULL, false);
INSERT INTO public.contracts VALUES ('g-2', '{"ref":"G-2","customer":"=Hof \"Süd\", <Stiege> 2","family":"gresten","owner":"U2","consumer":false,"units":14,"connected":"2025-06-28","wired":"2025-08-01","events":[{"event":"invoiced","on":"2026-09-15","amount":"500.00","number":"2026-114"},{"event":"follow-up","on":"2026-09-15","text":"Rechnung nachfassen","due":"2026-10-01"}]}', 'G-2', 'g2 hofsudstiege2', 'gresten', 'U2', 4, '2026-12-15', '2026-12-22', NULL, false);
INSERT INTO public.contracts VALUES ('g-1', '{"ref":"G-1","customer":"Wohnanlage Mühlbach","family":"gresten","owner":"U1","consumer":false,"units":6,"accepted":"2025-09-02","requested":"2025-11-17","connected":"2026-01-20","wired":"2026-02-04","services":[{"unit":"Top 1","isp":"ISP A","start":"2026-05-11","live":"2026-05-20"},{"unit":"Top 2","isp":"ISP A","start":"2026-05-11","end":"2026-09-30"},{"unit":"Top 2","isp":"ISP B","start":"2026-09-10","live":"2026-10-01"}],"events":[{"event":"note","on":"2026-09-15","text":"Hausverwaltung ruft zurück"},{"event":"follow-up","on":"2026-09-15","text":"Hausverwaltung anrufen","due":"2027-01-12"}]}', 'G-1', 'g1 wohnanlagemuhlbach', 'gresten', 'U1', 6, '2026-12-21', '2027-01-05', NULL, false);
INSERT INTO public.contracts VALUES ('s-1', '{"ref":"S-1","customer":"Schulzentrum Öd","family":"sorglos","owner":"U1","fee":"1050.00","months":36,"activated":"2024-03-12","billing":"quarterly","fee_entered":"2026-03-10"}', 'S-1', 's1 schulzentrumod', 'sorglos', 'U1', 3, '2026-12-21', '2026-12-24', NULL, false);
INSERT INTO public.contracts VALUES ('c-2', '{"ref":"C-2","customer":"Anschluss Baden 19","family":"cable","owner":"U1","tariff":"gigakraft 300 + TV L","fee":"60.00","fee_year":2026,"start":"2023-06-01","months":0,"address":"Hauptplatz 19, 2500 Baden","events":[{"event":"adjustment","on":"2026-05-01","fee_before":"50.00","fee_on_before":"2026-03-10","year":2026},{"event":"tariff","on":"2026-10-01","fee_before":"51.75","fee_year_before":2026}]}', 'C-2', 'c2 anschlussbaden19', 'cable', 'U1', 3, '2026-09-15', '2027-01-29', NULL, false);
INSERT INTO public.contracts VALUES ('f-3', '{"ref":"F-3","customer":"Anschluss Größing 8","family":"ftth","owner":"U2","consumer":true,"fee":"42.00","start":"2026-02-01","months":36,"notice_given":"2026-09-15","fee_entered":"2026-03-10"}', 'F-3', 'f3 anschlussgrossing8', 'ftth', 'U2', 2, '2026-09-15', '2027-01-25', NULL, false);
INSERT INTO public.contracts VALUES ('c-4', '{"ref":"C-4","customer":"Anschluss Baden 23","family":"cable","owner":"U2","consumer":true,"fee":"30.00","start":"2022-08-01","months":0,"fee_entered":"2026-03-10"}', 'C-4', 'c4 anschlussbaden23', 'cable', 'U2', 1, '2026-12-15', '2027-01-29', NULL, false);
INSERT INTO public.contracts VALUES ('c-3', '{"ref":"C-3","customer":"Anschluss Baden 21","family":"cable","owner":"U1","fee":"100.00","start":"2024-06-01","months":0,"fee_on":"2026-03-10","address":"Hauptplatz 21, 2500 Baden"}', 'C-3', 'c3 anschlussbaden21', 'cable', 'U1', 1, '2026-12-15', '2027-01-29', NULL, false);
INSERT INTO public.contracts VALUES ('c-6', '{"ref":"C-6","customer":"Anschluss Baden 27","family":"cable","owner":"U2","consumer":true,"fee":"35.00","start":"2024-08-01","months":0,"fee_on":"2027-02-01"}', 'C-6', 'c6 anschlussbaden27', 'cable', 'U2', 2, '2026-12-15', '2027-01-29', NULL, false);
INSERT INTO public.contracts VALUES ('c-5', '{"ref":"C-5","customer":"Anschluss Baden 25","family":"cable","owner":"U2","consumer":true,"fee":"30.60","fee_year":2026,"start":"2024-08-01","months":0,"billed":{"2026":"2"},"events":[{"event":"adjustment","on":"2026-06-01","fee_before":"30.00","fee_year_before":2025,"year":2026,"capped":true},{"event":"follow-up","on":"2026-12-15","text":"Rückruf","due":"2026-12-21"}]}', 'C-5', 'c5 anschlussbaden25', 'cable', 'U2', 3, '2026-12-21', '2027-01-29', NULL, false);
INSERT INTO public.contracts VALUES ('b-1', '{"ref":"B-1","customer":"Anschluss Ybbs 1","family":"beispielnetz","owner":"U2","consumer":true,"tariff":"Netz 300","start":"2026-02-15","months":12,"fee_entered":"2026-03-10"}', 'B-1', 'b1 anschlussybbs1', 'beispielnetz', 'U2', 2, '2026-12-21', '2026-12-24', NULL, false);
INSERT INTO public.contracts VALUES ('f-4', '{"ref":"F-4","customer":"Anschluss Größing 10","family":"ftth","owner":"U2","consumer":false,"fee":"42.00","start":"2026-01-15","months":24,"ended":"2026-09-30","fee_entered":"2026-03-10","events":[{"event":"early-end","on":"2026-09-30","cause":"none","known_on":"2026-09-15"}]}', 'F-4', 'f4 anschlussgrossing10', 'ftth', 'U2', 2, '2026-12-15', '2026-12-29', NULL, false);
INSERT INTO public.contracts VALUES ('f-2', '{"ref":"F-2","customer":"Anschluss Größing 6","family":"ftth","owner":"U1","consumer":true,"fee":"42.00","fee_year":2026,"start":"2024-10-01","months":24,"notice_given":"2026-11-30","billed":{"2026":"0.00"},"events":[{"event":"adjustment","on":"2026-04-01","fee_before":"42.00","fee_year_before":2025,"year":2026,"skipped":true}]}', 'F-2', 'f2 anschlussgrossing6', 'ftth', 'U1', 3, '2026-12-15', '2027-01-07', NULL, false);
INSERT INTO public.contracts VALUES ('c-1', '{"ref":"C-1","customer":"Anschluss Baden 17","family":"cable","owner":"U1","fee":"65.00","fee_year":2026,"start":"2026-11-01","months":12,"address":"Hauptplatz 17, 2500 Baden","events":[{"event":"adjustment","on":"2026-05-01","fee_before":"62.80","fee_on_before":"2026-03-10","year":2026},{"event":"renewal","on":"2026-11-01","months_before":0,"start_before":"2016-10-03"},{"event":"follow-up","on":"2026-12-15","text":"Rückruf","due":"2026-12-21"}]}', 'C-1', 'c1 anschlussbaden17', 'cable', 'U1', 4, '2026-12-21', '2027-01-29', NULL, false);
INSERT INTO public.contracts VALUES ('f-1', '{"ref":"F-1","customer":"Anschluss Größing 4","family":"ftth","owner":"U2","consumer":true,"tariff":"gigakraft 250","fee":"43.47","fee_year":2026,"start":"2025-01-28","months":24,"events":[{"event":"adjustment","on":"2026-05-01","fee_before":"42.00","fee_year_before":2025,"year":2026}]}', 'F-1', 'f1 anschlussgrossing4', 'ftth', 'U2', 3, '2026-12-21', '2026-12-24', NULL, false);
INSERT INTO public.feeds VALUES ('U1', '7639c59422f72b0c7bab2b3f704bda3b0a03205519109fead4f1210872db6829', true);
INSERT INTO public.history VALUES (1, 'g-1', 1773133202.9125783, 'cli:admin', 'facts', '{"ref":"G-1","customer":"Wohnanlage Mühlbach","family":"gresten","owner":"U1","consumer":false,"units":6,"accepted":"2025-09-02","requested":"2025-11-17","connected":"2026-01-20","wired":"2026-02-04"}', '570aa52ab75a01cf', '*');
INSERT INTO public.history VALUES (2, 'g-2', 1773133202.9125783, 'cli:admin', 'facts', '{"ref":"G-2","customer":"=Hof \"Süd\", <Stiege> 2","family":"gresten","owner":"U2","consumer":false,"units":12,"connected":"2025-06-28","wired":"2025-08-01"}', '570aa52ab75a01cf', '*');
INSERT INTO public.history VALUES (3, 'g-3', 1773133202.9125783, 'cli:admin', 'facts', '{"ref":"G-3","customer":"Hof West","family":"gresten","owner":"U1","consumer":false,"units":8,"connected":"2025-05-03","missed":"wiring"}', '570aa52ab75a01cf', '*');
INSERT INTO public.history VALUES (4, 'g-4', 1773133202.9125783, 'cli:admin', 'facts', '{"ref":"G-4","customer":"Hof West","family":"gresten","owner":"U2","consumer":false,"units":4,"connected":"2025-01-27","wired":"2025-02-10"}', '570aa52ab75a01cf', '*');
INSERT INTO public.history VALUES (5, 's-1', 1773133202.9125783, 'cli:admin', 'facts', '{"ref":"S-1","customer":"Schulzentrum Öd","family":"sorglos","owner":"U1","fee":"1050.00","months":36,"activated":"2024-03-12","billing":"quarterly","fee_entered":"2026-03-10"}', '570aa52ab75a01cf', '*');
INSERT INTO public.history VALUES (6, 's-2', 1773133202.9125783, 'cli:admin', 'facts', '{"ref":"S-2","customer":"Schule am Bach","family":"sorglos","owner":"U2","fee":"1000.00","months":36,"activated":"2023-03-15","billing":"quarterly","fee_entered":"2026-03-10"}', '570aa52ab75a01cf', '*');
INSERT INTO public.history VALUES (7, 'f-1', 1773133202.9125783, 'cli:admin', 'facts', '{"ref":"F-1","customer":"Anschluss Größing 4","family":"ftth","owner":"u3@example.org","consumer":true,"tariff":"gigakraft 250","fee":"42.00","fee_year":2025,"start":"2025-01-28","months":24}', '570aa52ab75a01cf', '*');
INSERT INTO public.history VALUES (8, 'f-2', 1773133202.9125783, 'cli:admin', 'facts', '{"ref":"F-2","customer":"Anschluss Größing 6","family":"ftth","owner":"U1","consumer":true,"fee":"42.00","fee_year":2025,"start":"2024-10-01","months":24}', '570aa52ab75a01cf', '*');
INSERT INTO public.history VALUES (9, 'f-3', 1773133202.9125783, 'cli:admin', 'facts', '{"ref":"F-3","customer":"Anschluss Größing 8","family":"ftth","owner":"U2","consumer":true,"fee":"42.00","start":"2026-02-01","months":36,"fee_entered":"2026-03-10"}', '570aa52ab75a01cf', '*');
INSERT INTO public.history VALUES (10, 'f-4', 1773133202.9125783, 'cli:admin', 'facts', '{"ref":"F-4","customer":"Anschluss Größing 10","family":"ftth","owner":"U2","consumer":false,"fee":"42.00","start":"2026-01-15","months":24,"fee_entered":"2026-03-10"}', '570aa52ab75a01cf', '*');
INSERT INTO public.history VALUES (11, 'c-4', 1773133202.9125783, 'cli:admin', 'facts', '{"ref":"C-4","customer":"Anschluss Baden 23","family":"cable","owner":"U2","consumer":true,"fee":"30.00","start":"2022-08-01","months":0,"fee_entered":"2026-03-10"}', '570aa52ab75a01cf', '*');
INSERT INTO public.history VALUES (12, 'c-5', 1773133202.9125783, 'cli:admin', 'facts', '{"ref":"C-5","customer":"Anschluss Baden 25","family":"cable","owner":"U2","consumer":true,"fee":"30.00","fee_year":2025,"start":"2024-08-01","months":0}', '570aa52ab75a01cf', '*');
INSERT INTO public.history VALUES (13, 'c-6', 1773133202.9125783, 'cli:admin', 'facts', '{"ref":"C-6","customer":"Anschluss Baden 27","family":"cable","owner":"U2","consumer":true,"fee":"35.00","fee_year":2025,"start":"2024-08-01","months":0}', '570aa52ab75a01cf', '*');
INSERT INTO public.history VALUES (14, 'b-1', 1773133202.9125783, 'cli:admin', 'facts', '{"ref":"B-1","customer":"Anschluss Ybbs 1","family":"beispielnetz","owner":"U3","consumer":true,"tariff":"Netz 300","start":"2026-02-15","months":12,"fee_entered":"2026-03-10"}', '570aa52ab75a01cf', '*');
INSERT INTO public.history VALUES (15, 'c-1', 1773133206.7541845, 'U1', 'facts', '{"ref":"C-1","customer":"Anschluss Baden 17","family":"cable","owner":"U1","fee":"62.80","start":"2016-10-03","months":0,"fee_on":"2026-03-10","address":"Hauptplatz 17, 2500 Baden"}', '92a138efd664134c', '*');
INSERT INTO public.history VALUES (16, 'c-2', 1773133206.7541845, 'U1', 'facts', '{"ref":"C-2","customer":"Anschluss Baden 19","family":"cable","owner":"U1","fee":"50.00","start":"2023-06-01","months":0,"fee_on":"2026-03-10","address":"Hauptplatz 19, 2500 Baden"}', '92a138efd664134c', '*');
INSERT INTO public.history VALUES (17, 'c-3', 1773133206.7541845, 'U1', 'facts', '{"ref":"C-3","customer":"Anschluss Baden 21","family":"cable","owner":"U1","fee":"100.00","start":"2024-06-01","months":0,"fee_on":"2026-03-10","address":"Hauptplatz 21, 2500 Baden"}', '92a138efd664134c', '*');
INSERT INTO public.history VALUES (18, 'c-1', 1773219600.8718038, 'U1', 'facts', '{"ref":"C-1","customer":"Anschluss Baden 17","family":"cable","owner":"U1","fee":"65.00","fee_year":2026,"start":"2016-10-03","months":0,"address":"Hauptplatz 17, 2500 Baden","events":[{"event":"adjustment","on":"2026-05-01","fee_before":"62.80","fee_on_before":"2026-03-10","year":2026}]}', '694b8596fb0cb075', NULL);
INSERT INTO public.history VALUES (19, 'c-2', 1773219600.8718038, 'U1', 'facts', '{"ref":"C-2","customer":"Anschluss Baden 19","family":"cable","owner":"U1","fee":"51.75","fee_year":2026,"start":"2023-06-01","months":0,"address":"Hauptplatz 19, 2500 Baden","events":[{"event":"adjustment","on":"2026-05-01","fee_before":"50.00","fee_on_before":"2026-03-10","year":2026}]}', '694b8596fb0cb075', NULL);
INSERT INTO public.history VALUES (20, 'f-1', 1773219600.8718038, 'U1', 'facts', '{"ref":"F-1","customer":"Anschluss Größing 4","family":"ftth","owner":"u3@example.org","consumer":true,"tariff":"gigakraft 250","fee":"43.47","fee_year":2026,"start":"2025-01-28","months":24,"events":[{"event":"adjustment","on":"2026-05-01","fee_before":"42.00","fee_year_before":2025,"year":2026}]}', '694b8596fb0cb075', NULL);
INSERT INTO public.history VALUES (21, 'c-1', 1773219600.8726063, 'U1', 'letter', 'index', NULL, NULL);
INSERT INTO public.history VALUES (22, 'c-2', 1773219600.8726063, 'U1', 'letter', 'index', NULL, NULL);
INSERT INTO public.history VALUES (23, 'f-1', 1773219600.8726063, 'U1', 'letter', 'index', NULL, NULL);
INSERT INTO public.history VALUES (24, 'c-5', 1773219601.2158325, 'U2', 'facts', '{"ref":"C-5","customer":"Anschluss Baden 25","family":"cable","owner":"U2","consumer":true,"fee":"30.60","fee_year":2026,"start":"2024-08-01","months":0,"billed":{"2026":"2"},"events":[{"event":"adjustment","on":"2026-06-01","fee_before":"30.00","fee_year_before":2025,"year":2026,"capped":true}]}', 'b3006b5edc4eb273', NULL);
INSERT INTO public.history VALUES (25, 'f-2', 1773219601.4791646, 'U2', 'facts', '{"ref":"F-2","customer":"Anschluss Größing 6","family":"ftth","owner":"U1","consumer":true,"fee":"42.00","fee_year":2026,"start":"2024-10-01","months":24,"billed":{"2026":"0.00"},"events":[{"event":"adjustment","on":"2026-04-01","fee_before":"42.00","fee_year_before":2025,"year":2026,"skipped":true}]}', 'dc7f6a03ee9cdd6e', NULL);
INSERT INTO public.history VALUES (26, 'g-1', 1789459201.3318794, 'U1', 'facts', '{"ref":"G-1","customer":"Wohnanlage Mühlbach","family":"gresten","owner":"U1","consumer":false,"units":6,"accepted":"2025-09-02","requested":"2025-11-17","connected":"2026-01-20","wired":"2026-02-04","services":[{"unit":"Top 1","isp":"ISP A","start":"2026-05-11","live":"2026-05-20"}]}', '648afeb8e1284674', NULL);
INSERT INTO public.history VALUES (27, 'g-1', 1789459201.6043591, 'U1', 'facts', '{"ref":"G-1","customer":"Wohnanlage Mühlbach","family":"gresten","owner":"U1","consumer":false,"units":6,"accepted":"2025-09-02","requested":"2025-11-17","connected":"2026-01-20","wired":"2026-02-04","services":[{"unit":"Top 1","isp":"ISP A","start":"2026-05-11","live":"2026-05-20"},{"unit":"Top 2","isp":"ISP A","start":"2026-05-11","end":"2026-09-30"}]}', '1c907796da9a080d', NULL);
INSERT INTO public.history VALUES (28, 'g-1', 1789459202.9460306, 'U1', 'facts', '{"ref":"G-1","customer":"Wohnanlage Mühlbach","family":"gresten","owner":"U1","consumer":false,"units":6,"accepted":"2025-09-02","requested":"2025-11-17","connected":"2026-01-20","wired":"2026-02-04","services":[{"unit":"Top 1","isp":"ISP A","start":"2026-05-11","live":"2026-05-20"},{"unit":"Top 2","isp":"ISP A","start":"2026-05-11","end":"2026-09-30"},{"unit":"Top 2","isp":"ISP B","start":"2026-09-10","live":"2026-10-01"}]}', 'f055e70165af8a7e', NULL);
INSERT INTO public.history VALUES (29, 'c-2', 1789459203.2147832, 'U1', 'facts', '{"ref":"C-2","customer":"Anschluss Baden 19","family":"cable","owner":"U1","tariff":"gigakraft 300 + TV L","fee":"60.00","fee_year":2026,"start":"2023-06-01","months":0,"address":"Hauptplatz 19, 2500 Baden","events":[{"event":"adjustment","on":"2026-05-01","fee_before":"50.00","fee_on_before":"2026-03-10","year":2026},{"event":"tariff","on":"2026-10-01","fee_before":"51.75","fee_year_before":2026}]}', '0e2aa2ac70bd600d', NULL);
INSERT INTO public.history VALUES (30, 'c-1', 1789459203.479782, 'U1', 'facts', '{"ref":"C-1","customer":"Anschluss Baden 17","family":"cable","owner":"U1","fee":"65.00","fee_year":2026,"start":"2026-11-01","months":12,"address":"Hauptplatz 17, 2500 Baden","events":[{"event":"adjustment","on":"2026-05-01","fee_before":"62.80","fee_on_before":"2026-03-10","year":2026},{"event":"renewal","on":"2026-11-01","months_before":0,"start_before":"2016-10-03"}]}', '4f5cffc3bced3047', NULL);
INSERT INTO public.history VALUES (31, 'g-1', 1789459203.7453933, 'U1', 'facts', '{"ref":"G-1","customer":"Wohnanlage Mühlbach","family":"gresten","owner":"U1","consumer":false,"units":6,"accepted":"2025-09-02","requested":"2025-11-17","connected":"2026-01-20","wired":"2026-02-04","services":[{"unit":"Top 1","isp":"ISP A","start":"2026-05-11","live":"2026-05-20"},{"unit":"Top 2","isp":"ISP A","start":"2026-05-11","end":"2026-09-30"},{"unit":"Top 2","isp":"ISP B","start":"2026-09-10","live":"2026-10-01"}],"events":[{"event":"note","on":"2026-09-15","text":"Hausverwaltung ruft zurück"}]}', '5f526fcc8f9e1bfd', NULL);
INSERT INTO public.history VALUES (32, 'g-1', 1789459204.014707, 'U1', 'facts', '{"ref":"G-1","customer":"Wohnanlage Mühlbach","family":"gresten","owner":"U1","consumer":false,"units":6,"accepted":"2025-09-02","requested":"2025-11-17","connected":"2026-01-20","wired":"2026-02-04","services":[{"unit":"Top 1","isp":"ISP A","start":"2026-05-11","live":"2026-05-20"},{"unit":"Top 2","isp":"ISP A","start":"2026-05-11","end":"2026-09-30"},{"unit":"Top 2","isp":"ISP B","start":"2026-09-10","live":"2026-10-01"}],"events":[{"event":"note","on":"2026-09-15","text":"Hausverwaltung ruft zurück"},{"event":"follow-up","on":"2026-09-15","text":"Hausverwaltung anrufen","due":"2027-01-12"}]}', '2eb91dc4a80d5a74', NULL);
INSERT INTO public.history VALUES (37, 'f-3', 1789459205.3852098, 'U2', 'facts', '{"ref":"F-3","customer":"Anschluss Größing 8","family":"ftth","owner":"U2","consumer":true,"fee":"42.00","start":"2026-02-01","months":36,"notice_given":"2026-09-15","fee_entered":"2026-03-10"}', '737e5c5f37f51231', NULL);
INSERT INTO public.history VALUES (40, 'g-2', 1789459206.8062227, 'U2', 'facts', '{"ref":"G-2","customer":"=Hof \"Süd\", <Stiege> 2","family":"gresten","owner":"U2","consumer":false,"units":12,"connected":"2025-06-28","wired":"2025-08-01","events":[{"event":"invoiced","on":"2026-09-15","amount":"500.00","number":"2026-114"},{"event":"follow-up","on":"2026-09-15","text":"Rechnung nachfassen","due":"2026-10-01"}]}', 'f9aff5441832ed47', NULL);
INSERT INTO public.history VALUES (41, 'g-2', 1789459207.070008, 'U2', 'marked', '{"kind": "follow-up", "due": "2026-10-01", "done": true, "snoozed_until": null}', NULL, NULL);
INSERT INTO public.history VALUES (43, 'f-2', 1797325200.6684797, 'U1', 'facts', '{"ref":"F-2","customer":"Anschluss Größing 6","family":"ftth","owner":"U1","consumer":true,"fee":"42.00","fee_year":2026,"start":"2024-10-01","months":24,"notice_given":"2026-11-30","billed":{"2026":"0.00"},"events":[{"event":"adjustment","on":"2026-04-01","fee_before":"42.00","fee_year_before":2025,"year":2026,"skipped":true}]}', 'c9a5c73bc54d6bd4', NULL);
INSERT INTO public.history VALUES (50, 'b-1', 1797325203.2080524, 'U1', 'facts', '{"ref":"B-1","customer":"Anschluss Ybbs 1","family":"beispielnetz","owner":"U2","consumer":true,"tariff":"Netz 300","start":"2026-02-15","months":12,"fee_entered":"2026-03-10"}', '5bb93fb231100e3d', NULL);
INSERT INTO public.history VALUES (51, 'f-1', 1797325203.2080524, 'U1', 'facts', '{"ref":"F-1","customer":"Anschluss Größing 4","family":"ftth","owner":"U2","consumer":true,"tariff":"gigakraft 250","fee":"43.47","fee_year":2026,"start":"2025-01-28","months":24,"events":[{"event":"adjustment","on":"2026-05-01","fee_before":"42.00","fee_year_before":2025,"year":2026}]}', '5bb93fb231100e3d', NULL);
INSERT INTO public.history VALUES (33, 's-1', 1789459204.2780516, 'U1', 'facts', '{"ref":"S-1","customer":"Schulzentrum Öd","family":"sorglos","owner":"U1","fee":"1100.00","months":36,"activated":"2024-03-12","billing":"quarterly","fee_entered":"2026-09-15"}', NULL, NULL);
INSERT INTO public.history VALUES (34, 's-1', 1789459204.5511324, 'U1', 'undone', '{"ref":"S-1","customer":"Schulzentrum Öd","family":"sorglos","owner":"U1","fee":"1050.00","months":36,"activated":"2024-03-12","billing":"quarterly","fee_entered":"2026-03-10"}', NULL, NULL);
INSERT INTO public.history VALUES (35, 's-2', 1789459204.8549907, 'U2', 'facts', '{"ref":"S-2","customer":"Schule am Bach","family":"sorglos","owner":"U2","fee":"1000.00","months":36,"activated":"2023-03-15","billing":"quarterly","notice_given":"2026-09-15","fee_entered":"2026-03-10"}', 'f995123106a5b94e', NULL);
INSERT INTO public.history VALUES (38, 'g-2', 1789459206.0665143, 'U2', 'facts', '{"ref":"G-2","customer":"=Hof \"Süd\", <Stiege> 2","family":"gresten","owner":"U2","consumer":false,"units":12,"connected":"2025-06-28","wired":"2025-08-01","events":[{"event":"invoiced","on":"2026-09-15","amount":"500.00","number":"2026-114"}]}', '05a42ff22fc7bc58', NULL);
INSERT INTO public.history VALUES (39, 'g-2', 1789459206.3419955, 'U2', 'letter', 'claim', NULL, NULL);
INSERT INTO public.history VALUES (44, 'f-2', 1797325201.5522213, 'U1', 'letter', 'notice', NULL, NULL);
INSERT INTO public.history VALUES (46, 'c-1', 1797325202.2486844, 'U1', 'facts', '{"ref":"C-1","customer":"Anschluss Baden 17","family":"cable","owner":"U1","fee":"65.00","fee_year":2026,"start":"2026-11-01","months":12,"address":"Hauptplatz 17, 2500 Baden","events":[{"event":"adjustment","on":"2026-05-01","fee_before":"62.80","fee_on_before":"2026-03-10","year":2026},{"event":"renewal","on":"2026-11-01","months_before":0,"start_before":"2016-10-03"},{"event":"follow-up","on":"2026-12-15","text":"Rückruf","due":"2026-12-21"}]}', '417c14e1ee0a1c41', NULL);
INSERT INTO public.history VALUES (47, 'c-5', 1797325202.484477, 'U2', 'facts', '{"ref":"C-5","customer":"Anschluss Baden 25","family":"cable","owner":"U2","consumer":true,"fee":"30.60","fee_year":2026,"start":"2024-08-01","months":0,"billed":{"2026":"2"},"events":[{"event":"adjustment","on":"2026-06-01","fee_before":"30.00","fee_year_before":2025,"year":2026,"capped":true},{"event":"follow-up","on":"2026-12-15","text":"Rückruf","due":"2026-12-21"}]}', '1a502a5f4ccb5f2f', NULL);
INSERT INTO public.history VALUES (49, 'g-2', 1797325202.9619126, 'U2', 'facts', '{"ref":"G-2","customer":"=Hof \"Süd\", <Stiege> 2","family":"gresten","owner":"U2","consumer":false,"units":14,"connected":"2025-06-28","wired":"2025-08-01","events":[{"event":"invoiced","on":"2026-09-15","amount":"500.00","number":"2026-114"},{"event":"follow-up","on":"2026-09-15","text":"Rechnung nachfassen","due":"2026-10-01"}]}', '746f138719b6a793', NULL);
INSERT INTO public.history VALUES (36, 'f-4', 1789459205.1229355, 'U2', 'facts', '{"ref":"F-4","customer":"Anschluss Größing 10","family":"ftth","owner":"U2","consumer":false,"fee":"42.00","start":"2026-01-15","months":24,"ended":"2026-09-30","fee_entered":"2026-03-10","events":[{"event":"early-end","on":"2026-09-30","cause":"none","known_on":"2026-09-15"}]}', '5614f3a004c636fa', NULL);
INSERT INTO public.history VALUES (42, 'g-4', 1797325200.4479902, 'U2', 'facts', '{"ref":"G-4","customer":"Hof West","family":"gresten","owner":"U2","consumer":false,"units":4,"connected":"2025-01-27","wired":"2025-02-10","events":[{"event":"waived","on":"2026-12-15","amount":"1100.00"}]}', 'd5c5866c42383224', NULL);
INSERT INTO public.history VALUES (45, 'c-6', 1797325202.00491, 'U2', 'facts', '{"ref":"C-6","customer":"Anschluss Baden 27","family":"cable","owner":"U2","consumer":true,"fee":"35.00","start":"2024-08-01","months":0,"fee_on":"2027-02-01"}', '10f7149fc6023dd3', NULL);
INSERT INTO public.history VALUES (48, 'n-1', 1797325202.7208343, 'U2', 'facts', '{"ref":"N-1","customer":"Hof Neu","family":"gresten","owner":"U2","units":5}', '58f1caa7a69c002e', NULL);
INSERT INTO public.marks VALUES ('g-2', 'follow-up', '2026-10-01', true, NULL);
INSERT INTO public.names VALUES ('#g3', 'g-3');
INSERT INTO public.names VALUES ('hof', 'g-3');
INSERT INTO public.names VALUES ('west', 'g-3');
INSERT INTO public.names VALUES ('#c4', 'c-4');
INSERT INTO public.names VALUES ('23', 'c-4');
INSERT INTO public.names VALUES ('baden', 'c-4');
INSERT INTO public.names VALUES ('anschluss', 'c-4');
INSERT INTO public.names VALUES ('#c3', 'c-3');
INSERT INTO public.names VALUES ('anschluss', 'c-3');
INSERT INTO public.names VALUES ('21', 'c-3');
INSERT INTO public.names VALUES ('baden', 'c-3');
INSERT INTO public.names VALUES ('19', 'c-2');
INSERT INTO public.names VALUES ('anschluss', 'c-2');
INSERT INTO public.names VALUES ('baden', 'c-2');
INSERT INTO public.names VALUES ('#c2', 'c-2');
INSERT INTO public.names VALUES ('#g1', 'g-1');
INSERT INTO public.names VALUES ('wohnanlage', 'g-1');
INSERT INTO public.names VALUES ('muhlbach', 'g-1');
INSERT INTO public.names VALUES ('schulzentrum', 's-1');
INSERT INTO public.names VALUES ('od', 's-1');
INSERT INTO public.names VALUES ('#s1', 's-1');
INSERT INTO public.names VALUES ('#s2', 's-2');
INSERT INTO public.names VALUES ('bach', 's-2');
INSERT INTO public.names VALUES ('am', 's-2');
INSERT INTO public.names VALUES ('schule', 's-2');
INSERT INTO public.names VALUES ('grossing', 'f-4');
INSERT INTO public.names VALUES ('10', 'f-4');
INSERT INTO public.names VALUES ('anschluss', 'f-4');
INSERT INTO public.names VALUES ('#f4', 'f-4');
INSERT INTO public.names VALUES ('#f3', 'f-3');
INSERT INTO public.names VALUES ('grossing', 'f-3');
INSERT INTO public.names VALUES ('anschluss', 'f-3');
INSERT INTO public.names VALUES ('8', 'f-3');
INSERT INTO public.names VALUES ('west', 'g-4');
INSERT INTO public.names VALUES ('#g4', 'g-4');
INSERT INTO public.names VALUES ('hof', 'g-4');
INSERT INTO public.names VALUES ('grossing', 'f-2');
INSERT INTO public.names VALUES ('#f2', 'f-2');
INSERT INTO public.names VALUES ('anschluss', 'f-2');
INSERT INTO public.names VALUES ('6', 'f-2');
INSERT INTO public.names VALUES ('#c6', 'c-6');
INSERT INTO public.names VALUES ('27', 'c-6');
INSERT INTO public.names VALUES ('anschluss', 'c-6');
INSERT INTO public.names VALUES ('baden', 'c-6');
INSERT INTO public.names VALUES ('17', 'c-1');
INSERT INTO public.names VALUES ('#c1', 'c-1');
INSERT INTO public.names VALUES ('anschluss', 'c-1');
INSERT INTO public.names VALUES ('baden', 'c-1');
INSERT INTO public.names VALUES ('25', 'c-5');
INSERT INTO public.names VALUES ('anschluss', 'c-5');
INSERT INTO public.names VALUES ('#c5', 'c-5');
INSERT INTO public.names VALUES ('baden', 'c-5');
INSERT INTO public.names VALUES ('neu', 'n-1');
INSERT INTO public.names VALUES ('#n1', 'n-1');
INSERT INTO public.names VALUES ('hof', 'n-1');
INSERT INTO public.names VALUES ('2', 'g-2');
INSERT INTO public.names VALUES ('sud', 'g-2');
INSERT INTO public.names VALUES ('hof', 'g-2');
INSERT INTO public.names VALUES ('stiege', 'g-2');
INSERT INTO public.names VALUES ('#g2', 'g-2');
INSERT INTO public.names VALUES ('ybbs', 'b-1');
INSERT INTO public.names VALUES ('anschluss', 'b-1');
INSERT INTO public.names VALUES ('1', 'b-1');
INSERT INTO public.names VALUES ('#b1', 'b-1');
INSERT INTO public.names VALUES ('grossing', 'f-1');
INSERT INTO public.names VALUES ('anschluss', 'f-1');
INSERT INTO public.names VALUES ('#f1', 'f-1');
INSERT INTO public.names VALUES ('4', 'f-1');
INSERT INTO public.outbox VALUES (1, 'g-2', 'isp-signup', '2026-06-28', 180, 'U2', 'reminder', false, NULL, '6e4abe4173a3847518cf440c', true);
INSERT INTO public.outbox VALUES (4, 's-2', 'term-end', '2026-03-31', 30, 'U2', 'reminder', false, NULL, '6e4abe4173a3847518cf440c', true);
INSERT INTO public.outbox VALUES (8, 'c-4', 'valuation', '2026-04-01', 30, 'U2', 'reminder', false, NULL, '6e4abe4173a3847518cf440c', true);
INSERT INTO public.outbox VALUES (9, 'c-5', 'valuation', '2026-04-01', 30, 'U2', 'reminder', false, NULL, '6e4abe4173a3847518cf440c', true);
INSERT INTO public.outbox VALUES (10, 'c-6', 'valuation', '2026-04-01', 30, 'U2', 'reminder', false, NULL, '6e4abe4173a3847518cf440c', true);
INSERT INTO public.outbox VALUES (6, 'f-2', 'notice', '2026-08-31', 180, 'U1', 'reminder', false, NULL, 'd748b9812a64cce1a42be42e', true);
INSERT INTO public.outbox VALUES (7, 'f-2', 'valuation', '2026-04-01', 30, 'U1', 'reminder', false, NULL, 'd748b9812a64cce1a42be42e', true);
INSERT INTO public.outbox VALUES (2, 'g-3', 'claim', '2025-11-04', 1000, '(team)', 'summary', false, NULL, 'e4a4161f07522de805c629a0', true);
INSERT INTO public.outbox VALUES (3, 'g-4', 'claim', '2026-01-28', 1000, '(team)', 'summary', false, NULL, 'e4a4161f07522de805c629a0', true);
INSERT INTO public.outbox VALUES (5, 'f-1', 'valuation', '2026-04-01', 30, 'u3@example.org', 'reminder', false, NULL, '0014975d013b0e0d223d9276', true);
INSERT INTO public.outbox VALUES (11, 'c-1', 'valuation', '2026-04-01', 30, 'U1', 'reminder', false, NULL, '62f1a67c2eada301dfe22315', true);
INSERT INTO public.outbox VALUES (12, 'c-2', 'valuation', '2026-04-01', 30, 'U1', 'reminder', false, NULL, '62f1a67c2eada301dfe22315', true);
INSERT INTO public.outbox VALUES (13, 'c-3', 'valuation', '2026-04-01', 30, 'U1', 'reminder', false, NULL, '62f1a67c2eada301dfe22315', true);
INSERT INTO public.outbox VALUES (29, 'g-2', 'isp-signup', '2026-06-28', -1, 'CFIBRE', 'reminder', false, NULL, '364e67c1da9e5a0abdc1a391', false);
INSERT INTO public.outbox VALUES (38, 'g-4', 'claim', '2026-01-28', -182, 'CFIBRE', 'reminder', false, NULL, '364e67c1da9e5a0abdc1a391', false);
INSERT INTO public.outbox VALUES (40, 'g-3', 'claim', '2025-11-04', -182, 'CFIBRE', 'reminder', false, NULL, '364e67c1da9e5a0abdc1a391', false);
INSERT INTO public.outbox VALUES (16, 'c-5', 'service-fee', '2026-08-01', 7, 'U2', 'reminder', false, NULL, '2fc7243ed53958d860287540', false);
INSERT INTO public.outbox VALUES (25, 'f-3', 'promo-end', '2026-04-30', 7, 'U2', 'reminder', false, NULL, '2fc7243ed53958d860287540', false);
INSERT INTO public.outbox VALUES (26, 'f-4', 'promo-end', '2026-04-14', 7, 'U2', 'reminder', false, NULL, '2fc7243ed53958d860287540', false);
INSERT INTO public.outbox VALUES (27, 's-2', 'term-end', '2026-03-31', 0, 'U2', 'reminder', false, NULL, '2fc7243ed53958d860287540', false);
INSERT INTO public.outbox VALUES (28, 'g-2', 'isp-signup', '2026-06-28', -1, 'U2', 'reminder', false, NULL, '2fc7243ed53958d860287540', false);
INSERT INTO public.outbox VALUES (30, 'g-2', 'claim', '2026-06-30', 0, 'U2', 'reminder', false, NULL, '2fc7243ed53958d860287540', false);
INSERT INTO public.outbox VALUES (33, 'c-6', 'service-fee', '2026-08-01', 7, 'U2', 'reminder', false, NULL, '2fc7243ed53958d860287540', false);
INSERT INTO public.outbox VALUES (34, 'c-6', 'valuation', '2026-04-01', 0, 'U2', 'reminder', false, NULL, '2fc7243ed53958d860287540', false);
INSERT INTO public.outbox VALUES (35, 'c-4', 'service-fee', '2026-08-01', 7, 'U2', 'reminder', false, NULL, '2fc7243ed53958d860287540', false);
INSERT INTO public.outbox VALUES (36, 'c-4', 'valuation', '2026-04-01', 0, 'U2', 'reminder', false, NULL, '2fc7243ed53958d860287540', false);
INSERT INTO public.outbox VALUES (37, 'g-4', 'claim', '2026-01-28', -182, 'U2', 'reminder', false, NULL, '2fc7243ed53958d860287540', false);
INSERT INTO public.outbox VALUES (21, 'f-2', 'notice', '2026-08-31', 0, '(team)', 'reminder', false, NULL, 'e3ede5e32152f6476953d47c', false);
INSERT INTO public.outbox VALUES (15, 'g-1', 'isp-signup', '2027-01-20', 180, 'U1', 'reminder', false, NULL, 'e7f598aa942486e7002d5889', false);
INSERT INTO public.outbox VALUES (19, 's-1', 'notice', '2026-12-31', 180, 'U1', 'reminder', false, NULL, 'e7f598aa942486e7002d5889', false);
INSERT INTO public.outbox VALUES (20, 'f-2', 'notice', '2026-08-31', 0, 'U1', 'reminder', false, NULL, 'e7f598aa942486e7002d5889', false);
INSERT INTO public.outbox VALUES (22, 'f-2', 'term-info', '2026-07-31', 0, 'U1', 'reminder', false, NULL, 'e7f598aa942486e7002d5889', false);
INSERT INTO public.outbox VALUES (23, 'f-2', 'term-end', '2026-09-30', 30, 'U1', 'reminder', false, NULL, 'e7f598aa942486e7002d5889', false);
INSERT INTO public.outbox VALUES (24, 'c-2', 'service-fee', '2026-06-01', 7, 'U1', 'reminder', false, NULL, 'e7f598aa942486e7002d5889', false);
INSERT INTO public.outbox VALUES (31, 'c-3', 'service-fee', '2026-06-01', 7, 'U1', 'reminder', false, NULL, 'e7f598aa942486e7002d5889', false);
INSERT INTO public.outbox VALUES (32, 'c-3', 'valuation', '2026-04-01', 0, 'U1', 'reminder', false, NULL, 'e7f598aa942486e7002d5889', false);
INSERT INTO public.outbox VALUES (39, 'g-3', 'claim', '2025-11-04', -182, 'U1', 'reminder', false, NULL, 'e7f598aa942486e7002d5889', false);
INSERT INTO public.outbox VALUES (17, 'b-1', 'notice', '2026-12-31', 180, 'U3', 'reminder', false, NULL, '60f639b4257fccca0aca1810', false);
INSERT INTO public.outbox VALUES (18, 'f-1', 'notice', '2026-12-31', 180, 'u3@example.org', 'reminder', false, NULL, '60f639b4257fccca0aca1810', false);
INSERT INTO public.outbox VALUES (41, '', 'digest', '2026-09-14', 0, '(team)', 'digest', false, NULL, '8f23d417a9f6ed922c8c8666', false);
INSERT INTO public.outbox VALUES (46, 'g-1', 'isp-successor', '2026-10-01', 30, 'U1', 'reminder', false, NULL, 'aa0e9f277162d0274ae67d09', false);
INSERT INTO public.outbox VALUES (44, 'g-1', 'isp-broken', '2026-09-15', 3, '(team)', 'news', false, '["Top 2"]', 'c704f5366ba84ae82ffa369b', false);
INSERT INTO public.outbox VALUES (43, 'g-1', 'isp-broken', '2026-09-15', 3, 'U1', 'news', false, '["Top 2"]', '35f8221eac839347ebcea421', false);
INSERT INTO public.outbox VALUES (52, 's-2', 'notice-recorded', '2026-09-15', 2, '(team)', 'news', false, '"2026-09-15"', 'ed217c02cc881bc22fb80b95', false);
INSERT INTO public.outbox VALUES (53, 'f-3', 'notice-recorded', '2026-09-15', 2, '(team)', 'news', false, '"2026-09-15"', '796219e578b4e3df1f79baa5', false);
INSERT INTO public.outbox VALUES (57, 'c-3', 'valuation-lapse', '2026-12-31', 14, 'U1', 'reminder', false, NULL, '4224114d7400e926638db340', false);
INSERT INTO public.outbox VALUES (60, 'g-1', 'isp-signup', '2027-01-20', 90, 'U1', 'reminder', false, NULL, '4224114d7400e926638db340', false);
INSERT INTO public.outbox VALUES (61, 's-1', 'notice', '2026-12-31', 30, 'U1', 'reminder', false, NULL, '4224114d7400e926638db340', false);
INSERT INTO public.outbox VALUES (70, 'c-1', 'service-fee', '2026-10-03', 7, 'U1', 'reminder', false, NULL, '4224114d7400e926638db340', false);
INSERT INTO public.outbox VALUES (71, 'f-2', 'term-end', '2026-09-30', 0, 'U1', 'reminder', false, NULL, '4224114d7400e926638db340', false);
INSERT INTO public.outbox VALUES (72, 'f-2', 'service-fee', '2026-10-01', 7, 'U1', 'reminder', false, NULL, '4224114d7400e926638db340', false);
INSERT INTO public.outbox VALUES (75, 'g-3', 'claim', '2025-11-04', -280, 'U1', 'reminder', false, NULL, '4224114d7400e926638db340', false);
INSERT INTO public.outbox VALUES (62, 'f-1', 'notice', '2026-12-31', 30, 'u3@example.org', 'reminder', false, NULL, '12786e1c8a23ae06cc4c2dde', false);
INSERT INTO public.outbox VALUES (63, 'f-1', 'term-info', '2026-11-30', 0, 'u3@example.org', 'reminder', false, NULL, '12786e1c8a23ae06cc4c2dde', false);
INSERT INTO public.outbox VALUES (64, 'b-1', 'notice', '2026-12-31', 30, 'U3', 'reminder', false, NULL, '12786e1c8a23ae06cc4c2dde', false);
INSERT INTO public.outbox VALUES (65, 'b-1', 'term-info', '2026-11-30', 0, 'U3', 'reminder', false, NULL, '12786e1c8a23ae06cc4c2dde', false);
INSERT INTO public.outbox VALUES (77, '', 'digest', '2026-12-14', 0, '(team)', 'digest', false, NULL, '5c40c8843a45ba9ae7184c99', false);
INSERT INTO public.outbox VALUES (69, 'g-2', 'claim', '2026-06-30', -84, 'CFIBRE', 'reminder', false, NULL, '0ecc11b47b3cec9493fd9d5a', false);
INSERT INTO public.outbox VALUES (74, 'g-4', 'claim', '2026-01-28', -280, 'CFIBRE', 'reminder', false, NULL, '0ecc11b47b3cec9493fd9d5a', false);
INSERT INTO public.outbox VALUES (76, 'g-3', 'claim', '2025-11-04', -280, 'CFIBRE', 'reminder', false, NULL, '0ecc11b47b3cec9493fd9d5a', false);
INSERT INTO public.outbox VALUES (58, 'c-4', 'valuation-lapse', '2026-12-31', 14, 'U2', 'reminder', false, NULL, '41088515865e1fa74f494d5a', false);
INSERT INTO public.outbox VALUES (59, 'c-6', 'valuation-lapse', '2026-12-31', 14, 'U2', 'reminder', false, NULL, '41088515865e1fa74f494d5a', false);
INSERT INTO public.outbox VALUES (66, 'f-4', 'equipment-return', '2026-10-14', 0, 'U2', 'reminder', false, NULL, '41088515865e1fa74f494d5a', false);
INSERT INTO public.outbox VALUES (67, 'f-4', 'claim', '2026-10-01', 0, 'U2', 'reminder', false, NULL, '41088515865e1fa74f494d5a', false);
INSERT INTO public.outbox VALUES (68, 'g-2', 'claim', '2026-06-30', -84, 'U2', 'reminder', false, NULL, '41088515865e1fa74f494d5a', false);
INSERT INTO public.outbox VALUES (73, 'g-4', 'claim', '2026-01-28', -280, 'U2', 'reminder', false, NULL, '41088515865e1fa74f494d5a', false);
INSERT INTO public.outbox VALUES (78, 'f-2', 'notice-recorded', '2026-12-15', 3, '(team)', 'news', false, '"2026-11-30"', '48673b1faf491b027897d392', false);
INSERT INTO public.outbox VALUES (83, 'b-1', 'notice', '2026-12-31', 30, 'U2', 'reminder', false, NULL, 'cc57ccddf032c8505e53da37', true);
INSERT INTO public.outbox VALUES (81, 'b-1', 'taken-over', '2026-12-15', 2, 'U2', 'briefing', false, '["U2", "U3", null, null]', 'e35f7602922ce3ff294ff349', false);
INSERT INTO public.outbox VALUES (84, 'f-1', 'notice', '2026-12-31', 30, 'U2', 'reminder', false, NULL, 'cc57ccddf032c8505e53da37', true);
INSERT INTO public.outbox VALUES (82, 'f-1', 'taken-over', '2026-12-15', 3, 'U2', 'briefing', false, '["U2", "u3@example.org", null, null]', 'e35f7602922ce3ff294ff349', false);
INSERT INTO public.outbox VALUES (85, 'g-1', 'isp-signup', '2027-01-20', 30, 'U1', 'reminder', false, NULL, 'a445fad65c5c5e3ae2021b5f', false);
INSERT INTO public.outbox VALUES (87, 'c-1', 'follow-up', '2026-12-21', 0, 'U1', 'reminder', false, NULL, 'a445fad65c5c5e3ae2021b5f', false);
INSERT INTO public.outbox VALUES (88, 's-1', 'notice', '2026-12-31', 14, 'U1', 'reminder', false, NULL, 'a445fad65c5c5e3ae2021b5f', false);
INSERT INTO public.outbox VALUES (86, 'c-5', 'follow-up', '2026-12-21', 0, 'U2', 'reminder', false, NULL, '690d2cdf3b357cf32ae5da9e', false);
INSERT INTO public.outbox VALUES (89, 'b-1', 'notice', '2026-12-31', 14, 'U2', 'reminder', false, NULL, '690d2cdf3b357cf32ae5da9e', false);
INSERT INTO public.outbox VALUES (90, 'f-1', 'notice', '2026-12-31', 14, 'U2', 'reminder', false, NULL, '690d2cdf3b357cf32ae5da9e', false);
INSERT INTO public.outbox VALUES (91, '', 'digest', '2026-12-21', 0, '(team)', 'digest', false, NULL, 'd688dc89cb8626b3894b1bb2', false);
INSERT INTO public.posts VALUES ('e4a4161f07522de805c629a0', '(team)', 'sent', 1773133203.1071537, 1773133203.1784954, NULL, 1, 0, 1773133203.173926, false, NULL, 'CTEAM', '1773133203.000007', 'bf4d54a25dfc2625d8b2', 0, 0);
INSERT INTO public.posts VALUES ('62f1a67c2eada301dfe22315', 'U1', 'sent', 1773133206.7972286, 1773133206.8141778, NULL, 1, 0, 1773133206.809233, false, NULL, 'DU1', '1773133207.000016', '4c988ef80405d24ed31b', 0, 0);
INSERT INTO public.posts VALUES ('0014975d013b0e0d223d9276', 'U3', 'sent', 1773133203.109151, 1773133203.1974394, NULL, 1, 0, 1773133203.1917307, false, NULL, 'DU3', '1773133203.000008', '1391876e63685b7da0e6', 0, 0);
INSERT INTO public.posts VALUES ('6e4abe4173a3847518cf440c', 'U2', 'sent', 1773133203.1012454, 1773133203.1353765, NULL, 1, 0, 1773133203.1220965, false, NULL, 'DU2', '1773133203.000005', 'd46360741f1df63aff13', 0, 0);
INSERT INTO public.posts VALUES ('d748b9812a64cce1a42be42e', 'U1', 'sent', 1773133203.105032, 1773133203.1597106, NULL, 1, 0, 1773133203.1548927, false, NULL, 'DU1', '1773133203.000006', '5c45615128176c370059', 0, 0);
INSERT INTO public.posts VALUES ('8f23d417a9f6ed922c8c8666', '(team)', 'sent', 1789459200.148327, 1789459201.2385087, NULL, 1, 0, 1789459200.3399253, false, NULL, 'CTEAM', '1789459201.000027', '1391876e63685b7da0e6', 0, 0);
INSERT INTO public.posts VALUES ('c704f5366ba84ae82ffa369b', '(team)', 'sent', 1789459201.6567535, 1789459202.2416344, NULL, 1, 0, 1789459201.703946, false, NULL, 'CTEAM', '1789459202.000029', '1391876e63685b7da0e6', 0, 0);
INSERT INTO public.posts VALUES ('35f8221eac839347ebcea421', 'U1', 'sent', 1789459201.6604567, 1789459202.6872747, NULL, 1, 0, 1789459202.2611434, false, NULL, 'DU1', '1789459202.000030', '1391876e63685b7da0e6', 0, 0);
INSERT INTO public.posts VALUES ('e7f598aa942486e7002d5889', 'U1', 'sent', 1789459200.1414275, 1789459200.2668042, NULL, 1, 0, 1789459200.2588878, false, NULL, 'DU1', '1789459200.000025', '6140e80caf770ba4c9e0', 0, 0);
INSERT INTO public.posts VALUES ('e3ede5e32152f6476953d47c', '(team)', 'sent', 1789459200.1375036, 1789459200.234548, NULL, 1, 0, 1789459200.2233787, false, NULL, 'CTEAM', '1789459200.000024', '1391876e63685b7da0e6', 0, 0);
INSERT INTO public.posts VALUES ('aa0e9f277162d0274ae67d09', 'U1', 'sent', 1789459201.6530347, 1789459201.6830208, NULL, 1, 0, 1789459201.676972, false, NULL, 'DU1', '1789459201.000028', '1391876e63685b7da0e6', 0, 0);
INSERT INTO public.posts VALUES ('ed217c02cc881bc22fb80b95', '(team)', 'sent', 1789459204.897343, 1789459204.9195523, NULL, 1, 0, 1789459204.9135196, false, NULL, 'CTEAM', '1789459204.000031', '1391876e63685b7da0e6', 0, 0);
INSERT INTO public.posts VALUES ('796219e578b4e3df1f79baa5', '(team)', 'sent', 1789459205.4206402, 1789459205.9227931, NULL, 1, 0, 1789459205.434457, false, NULL, 'CTEAM', '1789459205.000032', '1391876e63685b7da0e6', 0, 0);
INSERT INTO public.posts VALUES ('a445fad65c5c5e3ae2021b5f', 'U1', 'sent', 1797840000.8168511, 1797840000.853609, NULL, 1, 0, 1797840000.8388996, false, NULL, 'DU1', '1797840001.000046', '4e3c8b18eafc83ee995f', 0, 0);
INSERT INTO public.posts VALUES ('5c40c8843a45ba9ae7184c99', '(team)', 'sent', 1797325200.2380133, 1797325200.3369043, NULL, 1, 0, 1797325200.3301542, false, NULL, 'CTEAM', '1797325200.000037', '1391876e63685b7da0e6', 0, 0);
INSERT INTO public.posts VALUES ('690d2cdf3b357cf32ae5da9e', 'U2', 'waiting', 1797840000.8207242, 1797840001.8811357, NULL, 1, 0, 1797840000.8753567, false, 'ServerDisconnectedError', NULL, NULL, NULL, 0, 0);
INSERT INTO public.posts VALUES ('48673b1faf491b027897d392', '(team)', 'sent', 1797325200.6918352, 1797325201.3392236, NULL, 1, 0, 1797325200.7005706, false, NULL, 'CTEAM', '1797325201.000040', '1391876e63685b7da0e6', 0, 0);
INSERT INTO public.posts VALUES ('4224114d7400e926638db340', 'U1', 'sent', 1797325200.2315047, 1797325200.269607, NULL, 1, 0, 1797325200.26299, false, NULL, 'DU1', '1797325200.000035', 'e54398bab9616a0ee29f', 0, 0);
INSERT INTO public.posts VALUES ('d688dc89cb8626b3894b1bb2', '(team)', 'waiting', 1797840000.8229058, 1797840001.9350054, NULL, 0, 0, NULL, false, 'token_revoked', NULL, NULL, NULL, 0, 0);
INSERT INTO public.posts VALUES ('41088515865e1fa74f494d5a', 'U2', 'sent', 1797325200.2438722, 1797325200.3778193, NULL, 1, 0, 1797325200.3732312, false, NULL, 'DU2', '1797325200.000039', 'f623d32c74fbd30b476a', 0, 0);
INSERT INTO public.posts VALUES ('0ecc11b47b3cec9493fd9d5a', 'CFIBRE', 'sent', 1797325200.2408304, 1797325200.3580372, NULL, 1, 0, 1797325200.3519995, false, NULL, 'CFIBRE', '1797325200.000038', 'c1ce236208eedbfe4518', 0, 0);
INSERT INTO public.posts VALUES ('2fc7243ed53958d860287540', 'U2', 'sent', 1789459200.1336582, 1789459200.2035022, NULL, 1, 0, 1789459200.195894, false, NULL, 'DU2', '1789459200.000023', '43d1163e77a59d9bcd51', 0, 0);
INSERT INTO public.posts VALUES ('364e67c1da9e5a0abdc1a391', 'CFIBRE', 'sent', 1789459200.1299186, 1789459200.1720877, NULL, 1, 0, 1789459200.1643255, false, NULL, 'CFIBRE', '1789459200.000022', '3bc5d375f78296466103', 0, 0);
INSERT INTO public.posts VALUES ('12786e1c8a23ae06cc4c2dde', 'U3', 'sent', 1797325200.2347991, 1797325200.2927842, NULL, 1, 0, 1797325200.2873883, false, NULL, 'DU3', '1797325200.000036', 'f1a60a3b810e748cb66b', 0, 0);
INSERT INTO public.posts VALUES ('60f639b4257fccca0aca1810', 'U3', 'sent', 1789459200.145302, 1789459200.2932308, NULL, 1, 0, 1789459200.2871487, false, NULL, 'DU3', '1789459200.000026', '84b37a8e4ee549d6a5c6', 0, 0);
INSERT INTO public.posts VALUES ('cc57ccddf032c8505e53da37', 'U2', 'sent', 1797325203.2748656, 1797325203.292137, NULL, 1, 0, 1797325203.2884042, false, NULL, 'DU2', '1797325203.000043', '84b37a8e4ee549d6a5c6', 0, 0);
INSERT INTO public.posts VALUES ('e35f7602922ce3ff294ff349', 'U2', 'sent', 1797325203.2772634, 1797325204.2958152, NULL, 1, 0, 1797325203.304812, false, NULL, 'DU2', '1797325204.000044', '8f41a1ed3f991b2961fb', 0, 0);
INSERT INTO public.previews VALUES ('U1', '684727f6162c650acad5ba1ff73ad626efd9d7bb5e1ca9733f4d6c7d4dc537e4 04c8b3072576e1478b3d3ad08a6aa42f673a3503e5d680342e37c637adf832c2', 'e77f3d00d8133c461bbe', 1797325204.513106);
INSERT INTO public.replicas VALUES ('2cd6c6169cd58f9a', 'fc65f358280fcf24daa464f3ff01a5f56a3e00fb357885657511f88c5867cac3 fcf240c707d0754057725e3dd2f7d9b8fdf75afc79b5edbd011f11e41ba1548e', 1797840000.7548122, 1797840000.9999971);
INSERT INTO public.requests VALUES ('159a7f28ba75dc8e0bf9b11274be47600494a0e0bc9fc938e7031ea083f163c5', 1797325200.4429288);
INSERT INTO public.requests VALUES ('05e54a55f4d42ec2902b0e91ec7479daa979da89697c57548696f1d0c6496316', 1797325200.6641786);
INSERT INTO public.requests VALUES ('25b19e70ac56ce1096f2ac430d67e16388b9b83ef5b438ab4a9b2055867fd5c3', 1797325201.9955068);
INSERT INTO public.requests VALUES ('72f370840aa0a751f2766b08426aee8b2d89319a10172c36ed9e34ecf6eca2bd', 1797325202.2444358);
INSERT INTO public.requests VALUES ('47a8ecefdec83fd8a7f34e55c0aa032f9b73fca99cfe31e357abd8f3041e7bf9', 1797325202.4810088);
INSERT INTO public.requests VALUES ('390e8a7b8a07121043ce94ee6dd3050fa169ad6162965733e4e2c74b003af3ee', 1797325202.7174683);
INSERT INTO public.requests VALUES ('abe54643954044c0af3f438351754c47ba29eeea0bd59b2023dc40287f731a5c', 1797325202.9578152);
INSERT INTO public.requests VALUES ('1b121430e24885cf9f30ce88e4404d120f8ee7115b1626f1641d1a14e3fd4895', 1797325203.1992273);
INSERT INTO public.requests VALUES ('be5b54b7bd6b1a42c9e41260a9cf1e520d016f38211b608a0add3a75fe126293', 1797325207.1698728);
INSERT INTO public.state VALUES ('workspace', '["T1", null, "Fake"]');
INSERT INTO public.state VALUES ('rules', 'fc65f358280fcf24daa464f3ff01a5f56a3e00fb357885657511f88c5867cac3 fcf240c707d0754057725e3dd2f7d9b8fdf75afc79b5edbd011f11e41ba1548e');
INSERT INTO public.state VALUES ('source', 'b1a09e6c929fa7bf70f13733ff32887ad7fe4583f9e04d42a6d4d2ec11386247 fc65f358280fcf24daa464f3ff01a5f56a3e00fb357885657511f88c5867cac3');
INSERT INTO public.state VALUES ('team', '{"steps":{},"channels":{"gresten":"CFIBRE"},"absences":{}}');
INSERT INTO public.state VALUES ('addresses', '{}');
INSERT INTO public.state VALUES ('assignments', '{"columns":{"akt":"ref","wer":"customer","obolus":"fee"},"owners":{"innendienst":"U1"}}');
INSERT INTO public.state VALUES ('pass-days', '2026-03-10 2026-03-11 2026-09-15 2026-12-15 2026-12-21');
INSERT INTO public.state VALUES ('digest', '2026-12-21');
INSERT INTO public.state VALUES ('paused-until', '1797840600.9350054');
INSERT INTO public.state VALUES ('token-fault', 'token_revoked');
INSERT INTO public.state VALUES ('last-pass', '1797840000.95431');
SELECT pg_catalog.setval('public.history_id_seq', 51, true);
SELECT pg_catalog.setval('public.outbox_id_seq', 91, true);
ALTER TABLE ONLY public.agenda
    ADD CONSTRAINT agenda_pkey PRIMARY KEY (key, kind, due);
ALTER TABLE ONLY public.alembic_version
    ADD CONSTRAINT alembic_version_pkc PRIMARY KEY (version_num);
ALTER TABLE ONLY public.calendars
    ADD CONSTRAINT calendars_pkey PRIMARY KEY (audience, contract);
ALTER TABLE ONLY public.claims_noticed
    ADD CONSTRAINT claims_noticed_pkey PRIMARY KEY (key, due);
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
ALTER TABLE ONLY public.names
    ADD CONSTRAINT names_pkey PRIMARY KEY (word, key);
ALTER TABLE ONLY public.outbox
    ADD CONSTRAINT outbox_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.outdated
    ADD CONSTRAINT outdated_pkey PRIMARY KEY (post, change);
ALTER TABLE ONLY public.posts
    ADD CONSTRAINT posts_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.previews
    ADD CONSTRAINT previews_pkey PRIMARY KEY (who, asked);
ALTER TABLE ONLY public.replicas
    ADD CONSTRAINT replicas_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.requests
    ADD CONSTRAINT requests_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.state
    ADD CONSTRAINT state_pkey PRIMARY KEY (name);
ALTER TABLE ONLY public.outbox
    ADD CONSTRAINT uq_outbox_once UNIQUE (key, kind, due, step, recipient);
CREATE INDEX ix_agenda_due ON public.agenda USING btree (due);
CREATE INDEX ix_agenda_owner ON public.agenda USING btree (owner);
CREATE INDEX ix_contracts_fault ON public.contracts USING btree (fault) WHERE (fault IS NOT NULL);
CREATE INDEX ix_contracts_owner ON public.contracts USING btree (owner, family);
CREATE INDEX ix_contracts_ref ON public.contracts USING btree (ref, search);
CREATE INDEX ix_contracts_wake_on ON public.contracts USING btree (wake_on);
CREATE INDEX ix_history_key ON public.history USING btree (key);
CREATE INDEX ix_names_key ON public.names USING btree (key);
CREATE INDEX ix_outbox_post ON public.outbox USING btree (post);
CREATE INDEX ix_posts_state ON public.posts USING btree (state, at);
CREATE INDEX ix_posts_ts ON public.posts USING btree (ts);
CREATE INDEX ix_requests_at ON public.requests USING btree (at);
