BEGIN TRANSACTION;
CREATE TABLE agenda (
	"key" TEXT NOT NULL, 
	kind TEXT NOT NULL, 
	due DATE NOT NULL, 
	owner TEXT, 
	cents BIGINT NOT NULL, 
	PRIMARY KEY ("key", kind, due)
);
INSERT INTO "agenda" VALUES('b-1','notice','2027-01-31','U3',3990);
INSERT INTO "agenda" VALUES('b-1','term-end','2027-03-14','U3',47880);
INSERT INTO "agenda" VALUES('b-1','service-fee','2027-03-15','U3',2400);
INSERT INTO "agenda" VALUES('b-1','valuation','2027-07-01','U3',0);
INSERT INTO "agenda" VALUES('b-1','service-fee','2028-03-15','U3',2400);
INSERT INTO "agenda" VALUES('c-2','valuation','2027-04-01','U2',0);
INSERT INTO "agenda" VALUES('c-2','service-fee','2027-06-01','U2',2700);
INSERT INTO "agenda" VALUES('c-2','valuation','2028-04-01','U2',0);
INSERT INTO "agenda" VALUES('c-2','service-fee','2028-06-01','U2',2700);
INSERT INTO "agenda" VALUES('f-2','equipment-return','2027-01-14','U1',16500);
INSERT INTO "agenda" VALUES('c-1','valuation','2027-04-01','U1',0);
INSERT INTO "agenda" VALUES('c-1','service-fee','2027-10-03','U1',2700);
INSERT INTO "agenda" VALUES('c-1','valuation','2028-04-01','U1',0);
INSERT INTO "agenda" VALUES('s-2','valuation','2027-01-01','U2',43680);
INSERT INTO "agenda" VALUES('s-2','valuation','2028-01-01','U2',0);
INSERT INTO "agenda" VALUES('g-3','site-ready','2027-01-13','U4',260000);
INSERT INTO "agenda" VALUES('g-1','isp-signup','2027-01-20','U1',46667);
INSERT INTO "agenda" VALUES('g-1','isp-hold','2028-05-10','U1',93333);
INSERT INTO "agenda" VALUES('s-1','notice','2026-12-31','U1',315000);
INSERT INTO "agenda" VALUES('s-1','notice','2027-03-31','U1',315000);
INSERT INTO "agenda" VALUES('s-1','term-end','2027-03-31','U1',0);
INSERT INTO "agenda" VALUES('s-1','notice','2027-06-30','U1',315000);
INSERT INTO "agenda" VALUES('s-1','notice','2027-09-30','U1',315000);
INSERT INTO "agenda" VALUES('s-1','notice','2027-12-31','U1',315000);
INSERT INTO "agenda" VALUES('s-1','notice','2028-03-31','U1',315000);
INSERT INTO "agenda" VALUES('f-1','notice','2026-12-31','u3@example.org',4347);
INSERT INTO "agenda" VALUES('f-1','term-end','2027-01-27','u3@example.org',52164);
INSERT INTO "agenda" VALUES('f-1','service-fee','2027-01-28','u3@example.org',2999);
INSERT INTO "agenda" VALUES('f-1','valuation','2027-04-01','u3@example.org',0);
INSERT INTO "agenda" VALUES('f-1','service-fee','2028-01-28','u3@example.org',2999);
INSERT INTO "agenda" VALUES('f-1','valuation','2028-04-01','u3@example.org',0);
INSERT INTO "agenda" VALUES('c-3','valuation-lapse','2026-12-31',NULL,4212);
INSERT INTO "agenda" VALUES('c-3','valuation','2027-04-01',NULL,0);
INSERT INTO "agenda" VALUES('c-3','service-fee','2027-06-01',NULL,2700);
INSERT INTO "agenda" VALUES('c-3','valuation','2028-04-01',NULL,0);
INSERT INTO "agenda" VALUES('c-3','service-fee','2028-06-01',NULL,2700);
INSERT INTO "agenda" VALUES('g-2','wiring','2026-12-28','U2',420000);
INSERT INTO "agenda" VALUES('g-2','isp-signup','2027-06-28','U2',230000);
CREATE TABLE alembic_version (
	version_num VARCHAR(32) NOT NULL, 
	CONSTRAINT alembic_version_pkc PRIMARY KEY (version_num)
);
INSERT INTO "alembic_version" VALUES('0001');
CREATE TABLE contracts (
	"key" TEXT NOT NULL, 
	facts TEXT NOT NULL, 
	ref TEXT NOT NULL, 
	search TEXT NOT NULL, 
	family TEXT NOT NULL, 
	owner TEXT, 
	version INTEGER NOT NULL, 
	since DATE NOT NULL, 
	wake_on DATE NOT NULL, 
	fault TEXT, 
	PRIMARY KEY ("key")
);
INSERT INTO "contracts" VALUES('g-1','{"ref":"G-1","customer":"Wohnanlage Mühlbach","family":"gresten","owner":"U1","consumer":false,"units":6,"accepted":"2025-09-02","requested":"2025-11-17","connected":"2026-01-20","wired":"2026-05-04","services":[{"unit":"Top 1","isp":"ISP A","start":"2026-05-11"},{"unit":"Top 2","isp":"ISP A","start":"2026-05-11","end":"2026-09-30"},{"unit":"Top 2","isp":"ISP B","start":"2026-10-01"},{"unit":"Top 3","isp":"ISP A","start":"2026-12-14","end":"2026-12-15"}]}','G-1','g1 wohnanlagemuhlbach','gresten','U1',3,'2026-12-15','2026-12-28',NULL);
INSERT INTO "contracts" VALUES('g-2','{"ref":"G-2","customer":"=Hof \"Süd\", <Stiege> 2","family":"gresten","owner":"U2","consumer":false,"units":12,"accepted":"2026-04-08","requested":"2026-05-04","connected":"2026-06-28"}','G-2','g2 hofsudstiege2','gresten','U2',1,'2026-12-21','2026-12-24',NULL);
INSERT INTO "contracts" VALUES('g-3','{"ref":"G-3","customer":"Hof Nord","family":"gresten","owner":"U4","consumer":true,"units":4,"accepted":"2026-09-01","requested":"2026-10-15"}','G-3','g3 hofnord','gresten','U4',1,'2026-12-15','2026-12-30',NULL);
INSERT INTO "contracts" VALUES('g-4','{"ref":"G-4","customer":"Hof West","family":"gresten","owner":"U1","consumer":false,"units":8,"connected":"2025-11-03","missed":"wiring"}','G-4','g4 hofwest','gresten','U1',1,'2026-11-24','2027-05-23',NULL);
INSERT INTO "contracts" VALUES('g-5','{"ref":"G-5","customer":"Hof Ost","family":"gresten","owner":"U2","consumer":false,"units":4,"connected":"2026-01-27","wired":"2026-02-10"}','G-5','g5 hofost','gresten','U2',1,'2026-12-01','2027-05-30',NULL);
INSERT INTO "contracts" VALUES('s-1','{"ref":"S-1","customer":"Schulzentrum Öd","family":"sorglos","owner":"U1","fee":"1050.00","months":36,"activated":"2024-03-12","base_ends":"2025-01-31","billing":"quarterly","clause":"VPI2020 5%","watch":true}','S-1','s1 schulzentrumod','sorglos','U1',1,'2026-12-21','2026-12-24',NULL);
INSERT INTO "contracts" VALUES('s-2','{"ref":"S-2","customer":"Schule am Bach","family":"sorglos","owner":"U2","fee":"1000.00","months":36,"activated":"2022-03-15","ended":"2025-03-31","closed":"2028-12-31"}','S-2','s2 schuleambach','sorglos','U2',1,'2026-12-15','2026-12-24',NULL);
INSERT INTO "contracts" VALUES('f-1','{"ref":"F-1","customer":"Anschluss Größing 4","family":"ftth","owner":"u3@example.org","consumer":true,"tariff":"gigakraft 250","start":"2025-01-28","months":24}','F-1','f1 anschlussgrossing4','ftth','u3@example.org',1,'2026-12-21','2026-12-28',NULL);
INSERT INTO "contracts" VALUES('f-2','{"ref":"F-2","customer":"Anschluss Größing 6","family":"ftth","owner":"U1","consumer":true,"fee":"42.00","start":"2024-10-01","months":24,"notice_given":"2026-11-30"}','F-2','f2 anschlussgrossing6','ftth','U1',2,'2026-12-01','2027-01-07',NULL);
INSERT INTO "contracts" VALUES('c-1','{"ref":"C-1","customer":"Anschluss Baden 17","family":"cable","owner":"U1","consumer":true,"tariff":"gigakraft 250 + TV M","fee":"59.90","fee_year":2026,"start":"2016-10-03","months":0,"billed":{"2024":"7.5"}}','C-1','c1 anschlussbaden17','cable','U1',3,'2026-12-01','2027-01-29',NULL);
INSERT INTO "contracts" VALUES('c-2','{"ref":"C-2","customer":"Anschluss Baden 19","family":"cable","owner":"U2","consumer":false,"fee":"50.00","fee_year":2026,"start":"2023-06-01","months":0,"billed":{"2026":"0.00"}}','C-2','c2 anschlussbaden19','cable','U2',2,'2026-12-01','2027-01-29',NULL);
INSERT INTO "contracts" VALUES('c-3','{"ref":"C-3","customer":"Anschluss Baden 21","family":"cable","channel":"CCABLE","consumer":true,"fee":"100.00","fee_year":2025,"start":"2024-06-01","months":0}','C-3','c3 anschlussbaden21','cable',NULL,1,'2026-12-21','2027-01-29',NULL);
INSERT INTO "contracts" VALUES('c-4','{"ref":"C-4","customer":"Anschluss Baden 23","family":"cable","owner":"U2","consumer":true,"fee":"30.00","start":"2025-08-01","months":0,"ended":"2026-11-30","returned":"2026-12-10"}','C-4','c4 anschlussbaden23','cable','U2',3,'2026-12-15','2027-06-13',NULL);
INSERT INTO "contracts" VALUES('b-1','{"ref":"B-1","customer":"Anschluss Ybbs 1","family":"beispielnetz","owner":"U3","consumer":true,"tariff":"Netz 300","start":"2026-03-15","months":12}','B-1','b1 anschlussybbs1','beispielnetz','U3',1,'2026-11-24','2026-12-31',NULL);
CREATE TABLE feeds (
	person TEXT NOT NULL, 
	digest TEXT NOT NULL, 
	everyone BOOLEAN NOT NULL, 
	PRIMARY KEY (person), 
	UNIQUE (digest)
);
INSERT INTO "feeds" VALUES('U1','d07268e827251b01ed1f99643fffdfa30e83bca9fe2ee31cf372ee4a7fcd0a61',1);
CREATE TABLE history (
	id INTEGER NOT NULL, 
	"key" TEXT NOT NULL, 
	at DOUBLE NOT NULL, 
	who TEXT NOT NULL, 
	action TEXT NOT NULL, 
	detail TEXT NOT NULL, 
	PRIMARY KEY (id)
);
INSERT INTO "history" VALUES(1,'g-1',1.7955108018809733391e+09,'cli:admin','facts','{"ref":"G-1","customer":"Wohnanlage Mühlbach","family":"gresten","owner":"U1","consumer":false,"units":6,"accepted":"2025-09-02","requested":"2025-11-17","connected":"2026-01-20","wired":"2026-05-04","services":[{"unit":"Top 1","isp":"ISP A","start":"2026-05-11"},{"unit":"Top 2","isp":"ISP A","start":"2026-05-11","end":"2026-09-30"},{"unit":"Top 2","isp":"ISP B","start":"2026-10-01"}]}');
INSERT INTO "history" VALUES(2,'g-2',1.7955108018809733391e+09,'cli:admin','facts','{"ref":"G-2","customer":"=Hof \"Süd\", <Stiege> 2","family":"gresten","owner":"U2","consumer":false,"units":12,"accepted":"2026-04-08","requested":"2026-05-04","connected":"2026-06-28"}');
INSERT INTO "history" VALUES(3,'g-3',1.7955108018809733391e+09,'cli:admin','facts','{"ref":"G-3","customer":"Hof Nord","family":"gresten","owner":"U4","consumer":true,"units":4,"accepted":"2026-09-01","requested":"2026-10-15"}');
INSERT INTO "history" VALUES(4,'g-4',1.7955108018809733391e+09,'cli:admin','facts','{"ref":"G-4","customer":"Hof West","family":"gresten","owner":"U1","consumer":false,"units":8,"connected":"2025-11-03","missed":"wiring"}');
INSERT INTO "history" VALUES(5,'g-5',1.7955108018809733391e+09,'cli:admin','facts','{"ref":"G-5","customer":"Hof Ost","family":"gresten","owner":"U2","consumer":false,"units":4,"connected":"2026-01-27","wired":"2026-02-10"}');
INSERT INTO "history" VALUES(6,'s-1',1.79551080188301634792e+09,'cli:admin','facts','{"ref":"S-1","customer":"Schulzentrum Öd","family":"sorglos","owner":"U1","fee":"1050.00","months":36,"activated":"2024-03-12","base_ends":"2025-01-31","billing":"quarterly","clause":"VPI2020 5%","watch":true}');
INSERT INTO "history" VALUES(7,'s-2',1.79551080188301634792e+09,'cli:admin','facts','{"ref":"S-2","customer":"Schule am Bach","family":"sorglos","owner":"U2","fee":"1000.00","months":36,"activated":"2022-03-15","ended":"2025-03-31","closed":"2028-12-31"}');
INSERT INTO "history" VALUES(8,'f-1',1.79551080188463425641e+09,'cli:admin','facts','{"ref":"F-1","customer":"Anschluss Größing 4","family":"ftth","owner":"u3@example.org","consumer":true,"tariff":"gigakraft 250","start":"2025-01-28","months":24}');
INSERT INTO "history" VALUES(9,'f-2',1.79551080188463425641e+09,'cli:admin','facts','{"ref":"F-2","customer":"Anschluss Größing 6","family":"ftth","owner":"U1","consumer":true,"fee":"42.00","start":"2024-10-01","months":24}');
INSERT INTO "history" VALUES(10,'c-1',1.79551080188463425641e+09,'cli:admin','facts','{"ref":"C-1","customer":"Anschluss Baden 17","family":"cable","owner":"U1","consumer":true,"tariff":"gigakraft 250 + TV M","fee":"62.80","fee_year":2025,"start":"2016-10-03","months":0,"billed":{"2024":"7.5"}}');
INSERT INTO "history" VALUES(11,'c-2',1.79551080188463425641e+09,'cli:admin','facts','{"ref":"C-2","customer":"Anschluss Baden 19","family":"cable","owner":"U2","consumer":false,"fee":"50.00","fee_year":2025,"start":"2023-06-01","months":0}');
INSERT INTO "history" VALUES(12,'c-3',1.79551080188463425641e+09,'cli:admin','facts','{"ref":"C-3","customer":"Anschluss Baden 21","family":"cable","channel":"CCABLE","consumer":true,"fee":"100.00","fee_year":2025,"start":"2024-06-01","months":0}');
INSERT INTO "history" VALUES(13,'c-4',1.79551080188463425641e+09,'cli:admin','facts','{"ref":"C-4","customer":"Anschluss Baden 23","family":"cable","owner":"U2","consumer":true,"fee":"30.00","start":"2025-08-01","months":0}');
INSERT INTO "history" VALUES(15,'b-1',1.79551080188463425641e+09,'cli:admin','facts','{"ref":"B-1","customer":"Anschluss Ybbs 1","family":"beispielnetz","owner":"U3","consumer":true,"tariff":"Netz 300","start":"2026-03-15","months":12}');
INSERT INTO "history" VALUES(16,'c-1',1.7955144002112853527e+09,'U1','facts','{"ref":"C-1","customer":"Anschluss Baden 17","family":"cable","owner":"U1","consumer":true,"tariff":"gigakraft 250 + TV M","fee":"65.00","fee_year":2026,"start":"2016-10-03","months":0,"billed":{"2024":"7.5"}}');
INSERT INTO "history" VALUES(17,'c-2',1.79611560321170687674e+09,'U2','facts','{"ref":"C-2","customer":"Anschluss Baden 19","family":"cable","owner":"U2","consumer":false,"fee":"50.00","fee_year":2026,"start":"2023-06-01","months":0,"billed":{"2026":"0.00"}}');
INSERT INTO "history" VALUES(18,'c-4',1.79611560328747487062e+09,'U2','facts','{"ref":"C-4","customer":"Anschluss Baden 23","family":"cable","owner":"U2","consumer":true,"fee":"30.00","start":"2025-08-01","months":0,"ended":"2026-11-30"}');
INSERT INTO "history" VALUES(19,'g-5',1.79611560348976516724e+09,'U2','marked','{"kind": "isp-signup", "due": "2027-01-27", "done": true, "snoozed_until": null}');
INSERT INTO "history" VALUES(20,'g-2',1.79611560368713879583e+09,'U2','marked','{"kind": "wiring", "due": "2026-12-28", "done": true, "snoozed_until": null}');
INSERT INTO "history" VALUES(21,'f-2',1.79611560388643312453e+09,'U1','facts','{"ref":"F-2","customer":"Anschluss Größing 6","family":"ftth","owner":"U1","consumer":true,"fee":"42.00","start":"2024-10-01","months":24,"notice_given":"2026-11-30"}');
INSERT INTO "history" VALUES(22,'c-1',1.796115604142553091e+09,'U1','facts','{"ref":"C-1","customer":"Anschluss Baden 17","family":"cable","owner":"U1","consumer":true,"tariff":"gigakraft 250 + TV M","fee":"59.90","fee_year":2026,"start":"2016-10-03","months":0,"billed":{"2024":"7.5"}}');
INSERT INTO "history" VALUES(23,'c-4',1.79732520569105339047e+09,'U2','facts','{"ref":"C-4","customer":"Anschluss Baden 23","family":"cable","owner":"U2","consumer":true,"fee":"30.00","start":"2025-08-01","months":0,"ended":"2026-11-30","returned":"2026-12-10"}');
INSERT INTO "history" VALUES(24,'g-2',1.79732520587227964396e+09,'U2','marked','{"kind": "wiring", "due": "2026-12-28", "done": false, "snoozed_until": null}');
INSERT INTO "history" VALUES(25,'g-1',1.79732520611512017246e+09,'U1','facts','{"ref":"G-1","customer":"Wohnanlage Mühlbach","family":"gresten","owner":"U1","consumer":false,"units":6,"accepted":"2025-09-02","requested":"2025-11-17","connected":"2026-01-20","wired":"2026-05-04","services":[{"unit":"Top 1","isp":"ISP A","start":"2026-05-11"},{"unit":"Top 2","isp":"ISP A","start":"2026-05-11","end":"2026-09-30"},{"unit":"Top 2","isp":"ISP B","start":"2026-10-01"},{"unit":"Top 3","isp":"ISP A","start":"2026-12-14"}]}');
INSERT INTO "history" VALUES(26,'g-1',1.79732520662967658036e+09,'U1','facts','{"ref":"G-1","customer":"Wohnanlage Mühlbach","family":"gresten","owner":"U1","consumer":false,"units":6,"accepted":"2025-09-02","requested":"2025-11-17","connected":"2026-01-20","wired":"2026-05-04","services":[{"unit":"Top 1","isp":"ISP A","start":"2026-05-11"},{"unit":"Top 2","isp":"ISP A","start":"2026-05-11","end":"2026-09-30"},{"unit":"Top 2","isp":"ISP B","start":"2026-10-01"},{"unit":"Top 3","isp":"ISP A","start":"2026-12-14","end":"2026-12-15"}]}');
INSERT INTO "history" VALUES(27,'g-1',1.79732520763555073733e+09,'U1','marked','{"kind": "isp-signup", "due": "2027-01-20", "done": false, "snoozed_until": "2026-12-28"}');
CREATE TABLE index_values (
	series TEXT NOT NULL, 
	period TEXT NOT NULL, 
	value TEXT NOT NULL, 
	provisional BOOLEAN NOT NULL, 
	PRIMARY KEY (series, period)
);
INSERT INTO "index_values" VALUES('VPI2015','2026-11','144.8',1);
CREATE TABLE marks (
	"key" TEXT NOT NULL, 
	kind TEXT NOT NULL, 
	due DATE NOT NULL, 
	done BOOLEAN NOT NULL, 
	snoozed_until DATE, 
	PRIMARY KEY ("key", kind, due)
);
INSERT INTO "marks" VALUES('g-5','isp-signup','2027-01-27',1,NULL);
INSERT INTO "marks" VALUES('g-2','wiring','2026-12-28',0,NULL);
INSERT INTO "marks" VALUES('g-1','isp-signup','2027-01-20',0,'2026-12-28');
CREATE TABLE outbox (
	id INTEGER NOT NULL, 
	"key" TEXT NOT NULL, 
	kind TEXT NOT NULL, 
	due DATE NOT NULL, 
	step INTEGER NOT NULL, 
	recipient TEXT NOT NULL, 
	genre TEXT NOT NULL, 
	rerouted BOOLEAN NOT NULL, 
	detail TEXT, 
	post TEXT, 
	PRIMARY KEY (id), 
	CONSTRAINT uq_outbox_once UNIQUE ("key", kind, due, step, recipient)
);
INSERT INTO "outbox" VALUES(1,'g-1','isp-signup','2027-01-20',90,'U1','reminder',0,NULL,'f55edd5b4a6d7f5f175eaac3');
INSERT INTO "outbox" VALUES(2,'g-2','wiring','2026-12-28',60,'U2','reminder',0,NULL,'262bcbb8d2c0ec8096b1aab4');
INSERT INTO "outbox" VALUES(3,'g-5','isp-signup','2027-01-27',90,'U2','reminder',0,NULL,'262bcbb8d2c0ec8096b1aab4');
INSERT INTO "outbox" VALUES(4,'s-1','notice','2026-12-31',90,'U1','reminder',0,NULL,'f55edd5b4a6d7f5f175eaac3');
INSERT INTO "outbox" VALUES(5,'s-1','notice','2027-03-31',180,'U1','reminder',0,NULL,'f55edd5b4a6d7f5f175eaac3');
INSERT INTO "outbox" VALUES(6,'s-2','valuation','2027-01-01',60,'U2','reminder',0,NULL,'262bcbb8d2c0ec8096b1aab4');
INSERT INTO "outbox" VALUES(7,'f-1','notice','2026-12-31',60,'u3@example.org','reminder',0,NULL,'019418859e08a9e2bb8593d3');
INSERT INTO "outbox" VALUES(8,'c-1','valuation-lapse','2026-12-31',60,'U1','reminder',0,NULL,'f55edd5b4a6d7f5f175eaac3');
INSERT INTO "outbox" VALUES(9,'c-2','valuation-lapse','2026-12-31',60,'U2','reminder',0,NULL,'262bcbb8d2c0ec8096b1aab4');
INSERT INTO "outbox" VALUES(10,'c-3','valuation-lapse','2026-12-31',60,'CCABLE','reminder',0,NULL,'7092db5ffed0d198e6a5417e');
INSERT INTO "outbox" VALUES(11,'b-1','notice','2027-01-31',90,'U3','reminder',0,NULL,'1bf34e597a418b4df004272d');
INSERT INTO "outbox" VALUES(12,'g-2','wiring','2026-12-28',30,'U2','reminder',0,NULL,'be67d1e75550481a7b79b0d2');
INSERT INTO "outbox" VALUES(13,'s-1','notice','2026-12-31',30,'U1','reminder',0,NULL,'0f5d1ab4721db572cb3d8c7d');
INSERT INTO "outbox" VALUES(14,'','digest','2026-11-30',0,'(team)','digest',0,NULL,'1692368cb27c4cf34ca12634');
INSERT INTO "outbox" VALUES(15,'f-2','notice-recorded','2026-12-01',2,'(team)','news',0,'"2026-11-30"','33f1bbf6032d94147a7207aa');
INSERT INTO "outbox" VALUES(16,'s-2','valuation','2027-01-01',30,'U2','reminder',0,NULL,'28d902e33e30013e29236e94');
INSERT INTO "outbox" VALUES(17,'c-4','equipment-return','2026-12-14',0,'U2','reminder',0,NULL,'28d902e33e30013e29236e94');
INSERT INTO "outbox" VALUES(18,'g-3','site-ready','2027-01-13',30,'U4','reminder',0,NULL,'d815394ecb31d503923996a6');
INSERT INTO "outbox" VALUES(19,'','digest','2026-12-14',0,'(team)','digest',0,NULL,'5add778a7d2015c11a4537b6');
INSERT INTO "outbox" VALUES(20,'g-3','site-ready','2027-01-13',30,'CFIBRE','reminder',1,NULL,'5b2048d5d7df2b5439f9a67f');
INSERT INTO "outbox" VALUES(21,'g-1','isp-met','2026-12-15',2,'(team)','news',0,'null','039add6cf8f01041dadafb8b');
INSERT INTO "outbox" VALUES(22,'g-1','isp-broken','2026-12-15',3,'U1','news',0,'["Top 3"]','ddb5abc0e9ca20ee3c82fa03');
INSERT INTO "outbox" VALUES(23,'g-1','isp-broken','2026-12-15',3,'(team)','news',0,'["Top 3"]','c19173dbfecc71c6b64e6c59');
INSERT INTO "outbox" VALUES(24,'s-1','notice','2026-12-31',14,'U1','reminder',0,NULL,'64c824d40dce5654fabb888d');
INSERT INTO "outbox" VALUES(25,'f-1','notice','2026-12-31',14,'u3@example.org','reminder',0,NULL,'f0bdbef7bb3a3117b10c6dae');
INSERT INTO "outbox" VALUES(26,'c-3','valuation-lapse','2026-12-31',14,'CCABLE','reminder',0,NULL,'d601418aae312819218d7a38');
INSERT INTO "outbox" VALUES(27,'g-2','wiring','2026-12-28',7,'U2','reminder',0,NULL,'4b09e9a325ca4ac2299bad34');
INSERT INTO "outbox" VALUES(28,'g-2','wiring','2026-12-28',7,'CFIBRE','reminder',0,NULL,'4ca84ac800ccdc4e90c33006');
INSERT INTO "outbox" VALUES(29,'','digest','2026-12-21',0,'(team)','digest',0,NULL,'7bbc164a66602877958f3e5b');
CREATE TABLE posts (
	id TEXT NOT NULL, 
	recipient TEXT NOT NULL, 
	state TEXT NOT NULL, 
	created_at DOUBLE NOT NULL, 
	at DOUBLE NOT NULL, 
	holder TEXT, 
	attempts INTEGER NOT NULL, 
	failed_looks INTEGER NOT NULL, 
	doubt_since DOUBLE, 
	attached BOOLEAN NOT NULL, 
	error TEXT, 
	channel TEXT, 
	ts TEXT, 
	PRIMARY KEY (id)
);
INSERT INTO "posts" VALUES('7092db5ffed0d198e6a5417e','CCABLE','sent',1.79551080187482118609e+09,1.79551080189980459206e+09,NULL,1,0,1.79551080189395809169e+09,0,NULL,'CCABLE','1795510802.000001');
INSERT INTO "posts" VALUES('f55edd5b4a6d7f5f175eaac3','U1','sent',1.79551080187782311436e+09,1.79551080191685342784e+09,NULL,1,0,1.79551080190914654735e+09,0,NULL,'DU1','1795510802.000002');
INSERT INTO "posts" VALUES('262bcbb8d2c0ec8096b1aab4','U2','sent',1.7955108018800108433e+09,1.79551080193179392816e+09,NULL,1,0,1.79551080192583227155e+09,0,NULL,'DU2','1795510802.000003');
INSERT INTO "posts" VALUES('1bf34e597a418b4df004272d','U3','sent',1.79551080188192200659e+09,1.79551080194477415087e+09,NULL,1,0,1.79551080193976306913e+09,0,NULL,'DU3','1795510802.000004');
INSERT INTO "posts" VALUES('019418859e08a9e2bb8593d3','u3@example.org','sent',1.79551080188386964799e+09,1.79551440016409063343e+09,NULL,1,0,1.79551080195254158969e+09,0,NULL,'DU3','1795514400.000005');
INSERT INTO "posts" VALUES('1692368cb27c4cf34ca12634','(team)','sent',1.79611560308725595478e+09,1.79611560311402606963e+09,NULL,1,0,1.7961156031085276604e+09,0,NULL,'CTEAM','1796115603.000006');
INSERT INTO "posts" VALUES('0f5d1ab4721db572cb3d8c7d','U1','sent',1.79611560308970761301e+09,1.79611560312821841233e+09,NULL,1,0,1.79611560312423825264e+09,0,NULL,'DU1','1796115603.000007');
INSERT INTO "posts" VALUES('be67d1e75550481a7b79b0d2','U2','sent',1.79611560309186911585e+09,1.79611560314503788948e+09,NULL,1,0,1.79611560314142870904e+09,0,NULL,'DU2','1796115603.000008');
INSERT INTO "posts" VALUES('33f1bbf6032d94147a7207aa','(team)','sent',1.79611560390978932375e+09,1.79611560411604523658e+09,NULL,1,0,1.7961156039167528153e+09,0,NULL,'CTEAM','1796115604.000009');
INSERT INTO "posts" VALUES('5add778a7d2015c11a4537b6','(team)','sent',1.79732520557844305036e+09,1.79732520559698104854e+09,NULL,1,0,1.79732520559252381331e+09,0,NULL,'CTEAM','1797325205.000010');
INSERT INTO "posts" VALUES('28d902e33e30013e29236e94','U2','sent',1.79732520558025646211e+09,1.79732520560697197915e+09,NULL,1,0,1.79732520560413479805e+09,0,NULL,'DU2','1797325205.000011');
INSERT INTO "posts" VALUES('d815394ecb31d503923996a6','U4','undeliverable',1.79732520558179831499e+09,1.79732520561463141439e+09,NULL,1,0,1.79732520561253428454e+09,0,'user_disabled',NULL,NULL);
INSERT INTO "posts" VALUES('5b2048d5d7df2b5439f9a67f','CFIBRE','sent',1.79732520562014985079e+09,1.79732520563264703749e+09,NULL,1,0,1.79732520562935709947e+09,0,NULL,'CFIBRE','1797325205.000012');
INSERT INTO "posts" VALUES('039add6cf8f01041dadafb8b','(team)','sent',1.79732520612924265863e+09,1.79732520659973645212e+09,NULL,1,0,1.79732520613364648819e+09,0,NULL,'CTEAM','1797325206.000013');
INSERT INTO "posts" VALUES('c19173dbfecc71c6b64e6c59','(team)','sent',1.79732520664700150484e+09,1.79732520760121369362e+09,NULL,1,0,1.79732520665275049207e+09,0,NULL,'CTEAM','1797325207.000014');
INSERT INTO "posts" VALUES('ddb5abc0e9ca20ee3c82fa03','U1','sent',1.79732520664840745919e+09,1.79732520760904788967e+09,NULL,1,0,1.79732520760697340967e+09,0,NULL,'DU1','1797325207.000015');
INSERT INTO "posts" VALUES('7bbc164a66602877958f3e5b','(team)','sent',1.79784000012988734243e+09,1.79784000016063618657e+09,NULL,1,0,1.79784000015081691734e+09,0,NULL,'CTEAM','1797840000.000016');
INSERT INTO "posts" VALUES('d601418aae312819218d7a38','CCABLE','waiting',1.797840000131882906e+09,1797840001.17145,NULL,1,0,1.79784000016839599607e+09,0,'ServerDisconnectedError',NULL,NULL);
INSERT INTO "posts" VALUES('4ca84ac800ccdc4e90c33006','CFIBRE','waiting',1.79784000013352060313e+09,1.79784000118362641339e+09,NULL,0,0,NULL,0,'token_revoked',NULL,NULL);
INSERT INTO "posts" VALUES('64c824d40dce5654fabb888d','U1','waiting',1.79784000013529419895e+09,1.79784000013529419895e+09,NULL,0,0,NULL,0,NULL,NULL,NULL);
INSERT INTO "posts" VALUES('4b09e9a325ca4ac2299bad34','U2','waiting',1.79784000013677573203e+09,1.79784000013677573203e+09,NULL,0,0,NULL,0,NULL,NULL,NULL);
INSERT INTO "posts" VALUES('f0bdbef7bb3a3117b10c6dae','u3@example.org','waiting',1.79784000013813614849e+09,1.79784000013813614849e+09,NULL,0,0,NULL,0,NULL,NULL,NULL);
CREATE TABLE requests (
	id TEXT NOT NULL, 
	at DOUBLE NOT NULL, 
	PRIMARY KEY (id)
);
INSERT INTO "requests" VALUES('b04e717d47355b9125a48900ccc0b7c3cd79f69915e14a062bf72882d1092b8a',1.79551080026447200778e+09);
INSERT INTO "requests" VALUES('c5aa22275523923f78b31cd0b0110c0d8f6dd9ccb66b952c9158aa62dc653557',1795510800.46246);
INSERT INTO "requests" VALUES('ef2f8be68c6f8402d337eb55b15373b30e4bfa8379e1c136615eefe98085b215',1.79551080070481538768e+09);
INSERT INTO "requests" VALUES('d3cc177710ac73f5a423d064bfd0a836ba1d3f777d1bfa81e9e8d26e92f4091f',1.79551080088953709601e+09);
INSERT INTO "requests" VALUES('b8710c6a8c79b28128bd52aa3f8787523a0931ffbf9576a14fea0fe731666451',1.79551440020580387111e+09);
INSERT INTO "requests" VALUES('bd8eed605ec6576eb92dfc2b5495e3704ac95eeb79bf904f6101aba1369ae2d3',1.79551440029340648651e+09);
INSERT INTO "requests" VALUES('34d647e2186247484cc7adcf38902292e15244308c8f4ec626c9870b54100798',1.79551440048013234143e+09);
INSERT INTO "requests" VALUES('570a7cf3577c2f9d91a643b0ba7ebf47c4165aadf5f3a125d291cac7d5f76c35',1.79611560320548129085e+09);
INSERT INTO "requests" VALUES('5461ef048f99d7c4deb08ae419bf33d28e97f641beac4fad1985192a45570636',1.79611560328505229949e+09);
INSERT INTO "requests" VALUES('1adeddea08019ef308eeea0fc48927cb43c5299321536bbb1e1c31efb4dfd5a7',1.7961156034859473706e+09);
INSERT INTO "requests" VALUES('47b81eba03cc8efc7e78f6b1490fcb021bae2ababab180eba2d640183e560fd2',1.79611560368435573572e+09);
INSERT INTO "requests" VALUES('49d113fcc3ec53adc2ffff95b71e7a252b95939eec1ca1d7a3db5a6a305a66d0',1.79611560388395071026e+09);
INSERT INTO "requests" VALUES('d98d60af476c6150a039186e551dce7eede9d5d73217af4e0ba1903718f10c7f',1.79611560414025568958e+09);
INSERT INTO "requests" VALUES('e8c481fed806777e8619f7fd7d2595fae2e7955bf420f76ed86bcf4c232a90f4',1.79732520568957161903e+09);
INSERT INTO "requests" VALUES('89fbf1f4bd15fccc3e82b1bcbae7cf392eb1556b41a0f98d76f6852ed6479b22',1.79732520587068533898e+09);
INSERT INTO "requests" VALUES('a8449518b9870362f5e667f7e79b8681cd1d0f67c57adcfa73e06c1a2e3d8571',1.79732520611234712604e+09);
INSERT INTO "requests" VALUES('a5e2e836136cae77c0aaf0ce6d29ace10e8c420df8829441eafd97f6089f8a74',1.79732520662739849088e+09);
INSERT INTO "requests" VALUES('b971a4f8512cfd69d7970d8d0e88f0347c70699b03511876c4792c409ee18e47',1.79732520763398623472e+09);
CREATE TABLE state (
	name TEXT NOT NULL, 
	value TEXT NOT NULL, 
	PRIMARY KEY (name)
);
INSERT INTO "state" VALUES('rules','1a77f83c55dd2893b774821c1a61aae9d969de558acd8658b41e7119240697a5');
INSERT INTO "state" VALUES('team','{"steps":{"ftth":{"notice":[60,14,0]},"*":{"service-fee":[]}},"channels":{"gresten":"CFIBRE"},"absences":{"U1":[{"stand_in":"U3","first":"2026-12-24","last":"2027-01-06"}]}}');
INSERT INTO "state" VALUES('last-pass','1797840000.1876197');
INSERT INTO "state" VALUES('digest','2026-12-21');
INSERT INTO "state" VALUES('index','88519774cdff4389');
INSERT INTO "state" VALUES('paused-until','1797840600.1836264');
INSERT INTO "state" VALUES('token-fault','token_revoked');
CREATE INDEX ix_contracts_wake_on ON contracts (wake_on);
CREATE INDEX ix_contracts_ref ON contracts (ref);
CREATE INDEX ix_contracts_owner ON contracts (owner, family);
CREATE INDEX ix_contracts_fault ON contracts (fault) WHERE fault IS NOT NULL;
CREATE INDEX ix_history_key ON history ("key");
CREATE INDEX ix_agenda_due ON agenda (due, "key");
CREATE INDEX ix_agenda_owner ON agenda (owner, due);
CREATE INDEX ix_outbox_post ON outbox (post);
CREATE INDEX ix_posts_state ON posts (state, at);
CREATE INDEX ix_requests_at ON requests (at);
COMMIT;
