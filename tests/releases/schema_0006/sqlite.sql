BEGIN TRANSACTION;
CREATE TABLE agenda (
	"key" TEXT NOT NULL, 
	kind TEXT NOT NULL, 
	due DATE NOT NULL, 
	owner TEXT, 
	cents BIGINT NOT NULL, 
	open_until DATE NOT NULL, 
	lingers BOOLEAN NOT NULL, 
	PRIMARY KEY ("key", kind, due)
);
INSERT INTO "agenda" VALUES('c-2','service-fee','2027-06-01','U1',2700,'2027-06-01',0);
INSERT INTO "agenda" VALUES('c-2','service-fee','2028-06-01','U1',2700,'2028-06-01',0);
INSERT INTO "agenda" VALUES('c-2','valuation','2027-04-01','U1',0,'2027-04-01',0);
INSERT INTO "agenda" VALUES('c-2','valuation','2028-04-01','U1',0,'2028-04-01',0);
INSERT INTO "agenda" VALUES('c-2','valuation','2029-04-01','U1',0,'2029-04-01',0);
INSERT INTO "agenda" VALUES('s-2','valuation','2028-01-01','U2',0,'2028-01-01',0);
INSERT INTO "agenda" VALUES('s-2','valuation','2029-01-01','U2',0,'2029-01-01',0);
INSERT INTO "agenda" VALUES('f-3','term-end','2029-01-31','U2',50400,'2029-01-31',0);
INSERT INTO "agenda" VALUES('f-3','service-fee','2027-02-01','U2',2999,'2027-02-01',0);
INSERT INTO "agenda" VALUES('f-3','service-fee','2028-02-01','U2',2999,'2028-02-01',0);
INSERT INTO "agenda" VALUES('f-3','valuation','2027-04-01','U2',0,'2027-04-01',0);
INSERT INTO "agenda" VALUES('f-3','valuation','2028-04-01','U2',0,'2028-04-01',0);
INSERT INTO "agenda" VALUES('f-3','equipment-return','2029-02-14','U2',16500,'2029-02-14',1);
INSERT INTO "agenda" VALUES('c-3','service-fee','2027-06-01','U1',2700,'2027-06-01',0);
INSERT INTO "agenda" VALUES('c-3','service-fee','2028-06-01','U1',2700,'2028-06-01',0);
INSERT INTO "agenda" VALUES('c-3','service-fee','2029-06-01','U1',2700,'2029-06-01',0);
INSERT INTO "agenda" VALUES('c-3','valuation-lapse','2026-12-31','U1',4212,'2026-12-31',0);
INSERT INTO "agenda" VALUES('c-3','valuation','2027-04-01','U1',0,'2027-04-01',0);
INSERT INTO "agenda" VALUES('c-3','valuation','2028-04-01','U1',0,'2028-04-01',0);
INSERT INTO "agenda" VALUES('c-3','valuation','2029-04-01','U1',0,'2029-04-01',0);
INSERT INTO "agenda" VALUES('c-4','service-fee','2027-08-01','U2',2700,'2027-08-01',0);
INSERT INTO "agenda" VALUES('c-4','service-fee','2028-08-01','U2',2700,'2028-08-01',0);
INSERT INTO "agenda" VALUES('c-4','service-fee','2029-08-01','U2',2700,'2029-08-01',0);
INSERT INTO "agenda" VALUES('c-4','valuation-lapse','2026-12-31','U2',1260,'2026-12-31',0);
INSERT INTO "agenda" VALUES('c-4','valuation','2027-04-01','U2',0,'2027-04-01',0);
INSERT INTO "agenda" VALUES('c-4','valuation','2028-04-01','U2',0,'2028-04-01',0);
INSERT INTO "agenda" VALUES('c-4','valuation','2029-04-01','U2',0,'2029-04-01',0);
INSERT INTO "agenda" VALUES('f-4','equipment-return','2026-10-14','U2',16500,'2026-10-14',1);
INSERT INTO "agenda" VALUES('f-4','claim','2026-10-01','U2',67200,'2026-09-30',1);
INSERT INTO "agenda" VALUES('g-3','claim','2025-11-04','U1',340000,'2025-11-03',1);
INSERT INTO "agenda" VALUES('f-2','equipment-return','2027-01-14','U1',16500,'2027-01-14',1);
INSERT INTO "agenda" VALUES('c-6','service-fee','2027-08-01','U2',2700,'2027-08-01',0);
INSERT INTO "agenda" VALUES('c-6','service-fee','2028-08-01','U2',2700,'2028-08-01',0);
INSERT INTO "agenda" VALUES('c-6','service-fee','2029-08-01','U2',2700,'2029-08-01',0);
INSERT INTO "agenda" VALUES('c-6','valuation','2027-04-01','U2',0,'2027-04-01',0);
INSERT INTO "agenda" VALUES('c-6','valuation','2028-04-01','U2',0,'2028-04-01',0);
INSERT INTO "agenda" VALUES('c-6','valuation','2029-04-01','U2',0,'2029-04-01',0);
INSERT INTO "agenda" VALUES('g-2','claim','2026-06-30','U2',210000,'2026-06-29',1);
INSERT INTO "agenda" VALUES('c-1','notice','2027-09-30','U1',6500,'2027-09-30',0);
INSERT INTO "agenda" VALUES('c-1','term-info','2027-08-31','U1',0,'2027-08-31',0);
INSERT INTO "agenda" VALUES('c-1','term-end','2027-10-31','U1',78000,'2027-10-31',0);
INSERT INTO "agenda" VALUES('c-1','service-fee','2027-10-03','U1',2700,'2027-10-03',0);
INSERT INTO "agenda" VALUES('c-1','service-fee','2028-10-03','U1',2700,'2028-10-03',0);
INSERT INTO "agenda" VALUES('c-1','valuation','2027-04-01','U1',0,'2027-04-01',0);
INSERT INTO "agenda" VALUES('c-1','valuation','2028-04-01','U1',0,'2028-04-01',0);
INSERT INTO "agenda" VALUES('c-1','valuation','2029-04-01','U1',0,'2029-04-01',0);
INSERT INTO "agenda" VALUES('c-1','follow-up','2026-12-21','U1',0,'2026-12-21',1);
INSERT INTO "agenda" VALUES('c-5','service-fee','2027-08-01','U2',2700,'2027-08-01',0);
INSERT INTO "agenda" VALUES('c-5','service-fee','2028-08-01','U2',2700,'2028-08-01',0);
INSERT INTO "agenda" VALUES('c-5','service-fee','2029-08-01','U2',2700,'2029-08-01',0);
INSERT INTO "agenda" VALUES('c-5','valuation','2027-04-01','U2',0,'2027-04-01',0);
INSERT INTO "agenda" VALUES('c-5','valuation','2028-04-01','U2',0,'2028-04-01',0);
INSERT INTO "agenda" VALUES('c-5','valuation','2029-04-01','U2',0,'2029-04-01',0);
INSERT INTO "agenda" VALUES('c-5','follow-up','2026-12-21','U2',0,'2026-12-21',1);
INSERT INTO "agenda" VALUES('g-1','isp-signup','2027-01-20','U1',46667,'2027-01-20',0);
INSERT INTO "agenda" VALUES('g-1','isp-hold','2028-05-10','U1',93333,'2028-05-10',0);
INSERT INTO "agenda" VALUES('g-1','follow-up','2027-01-12','U1',0,'2027-01-12',1);
INSERT INTO "agenda" VALUES('b-1','notice','2026-12-31','U2',3990,'2026-12-31',0);
INSERT INTO "agenda" VALUES('b-1','term-end','2027-02-14','U2',47880,'2027-02-14',0);
INSERT INTO "agenda" VALUES('b-1','service-fee','2027-02-15','U2',2400,'2027-02-15',0);
INSERT INTO "agenda" VALUES('b-1','service-fee','2028-02-15','U2',2400,'2028-02-15',0);
INSERT INTO "agenda" VALUES('b-1','service-fee','2029-02-15','U2',2400,'2029-02-15',0);
INSERT INTO "agenda" VALUES('b-1','valuation','2027-07-01','U2',0,'2027-07-01',0);
INSERT INTO "agenda" VALUES('b-1','valuation','2028-07-01','U2',0,'2028-07-01',0);
INSERT INTO "agenda" VALUES('b-1','valuation','2029-07-01','U2',0,'2029-07-01',0);
INSERT INTO "agenda" VALUES('f-1','notice','2026-12-31','U2',4347,'2026-12-31',0);
INSERT INTO "agenda" VALUES('f-1','term-end','2027-01-27','U2',52164,'2027-01-27',0);
INSERT INTO "agenda" VALUES('f-1','service-fee','2027-01-28','U2',2999,'2027-01-28',0);
INSERT INTO "agenda" VALUES('f-1','service-fee','2028-01-28','U2',2999,'2028-01-28',0);
INSERT INTO "agenda" VALUES('f-1','service-fee','2029-01-28','U2',2999,'2029-01-28',0);
INSERT INTO "agenda" VALUES('f-1','valuation','2027-04-01','U2',0,'2027-04-01',0);
INSERT INTO "agenda" VALUES('f-1','valuation','2028-04-01','U2',0,'2028-04-01',0);
INSERT INTO "agenda" VALUES('f-1','valuation','2029-04-01','U2',0,'2029-04-01',0);
INSERT INTO "agenda" VALUES('s-1','notice','2026-12-31','U1',315000,'2026-12-31',0);
INSERT INTO "agenda" VALUES('s-1','term-end','2027-03-31','U1',0,'2027-03-31',0);
CREATE TABLE alembic_version (
	version_num VARCHAR(32) NOT NULL, 
	CONSTRAINT alembic_version_pkc PRIMARY KEY (version_num)
);
INSERT INTO "alembic_version" VALUES('0006');
CREATE TABLE calendars (
	audience TEXT NOT NULL, 
	contract TEXT NOT NULL, 
	events TEXT NOT NULL, 
	PRIMARY KEY (audience, contract)
);
INSERT INTO "calendars" VALUES('feed U1','450222bcc3475b01aa69d5b0150a75a0','[["4a7b33db432b954bd64144fc2b224466","term-end","2026-03-31",195296409,1553301134]]');
INSERT INTO "calendars" VALUES('feed U1','a6f7ef47ee8dc84af9056a3051ddc302','[["8d189079d6a551396c39236881409b79","valuation","2026-04-01",195296409,232315697],["83f85d07596724b81b4c9a3adf348b12","service-fee","2026-10-03",195296409,149502397],["12e1339d05ac78a1c32ef1d5edfdde6a","valuation-lapse","2026-12-31",195296409,205756071],["27342df91fb1ca1d4253a6bf1319546e","valuation","2027-04-01",195296409,4047625546],["181f091aa8287e6dd977cff5136ba421","service-fee","2027-10-03",195296409,149502397],["a6b9dd5f59bbb112abcc0cd34f57e488","valuation","2028-04-01",195296409,4047625546],["8561c8fb2a2d49d99e436673e1934b1c","service-fee","2028-10-03",195296409,149502397],["6ccf741a6e04b58a38b2da464596b155","valuation","2029-04-01",195296409,4047625546],["99334a775b15602f3e2a3a3442344743","service-fee","2029-10-03",195296409,149502397],["aff97fc8c808a8997f70d3143c6ff0f6","valuation","2030-04-01",195296409,4047625546],["9a89f05aab0dead8d836314c2a906fce","service-fee","2030-10-03",195296409,149502397],["54700bb127966be2869983bd163f3006","valuation","2031-04-01",195296409,4047625546]]');
INSERT INTO "calendars" VALUES('feed U1','6260cd1bca682c8e6d53f7bd48085059','[["8524a2476bcfa6a309964dd722017e51","valuation","2026-04-01",195296409,869968080],["c9775dd1be01ea219db8e71290947939","service-fee","2026-06-01",195296409,324814518],["0d66153e903dfa32601161394f687271","valuation-lapse","2026-12-31",195296409,2458691469],["9b657bd0aba7a2371c6101cbdfd66506","valuation","2027-04-01",195296409,3226756858],["fe3137e75b5b5d8dba10f7d64075eae8","service-fee","2027-06-01",195296409,324814518],["32bbaa370eecb421a4821d4843f75795","valuation","2028-04-01",195296409,3226756858],["a368e6b9263a0a3792284a0525680d05","service-fee","2028-06-01",195296409,324814518],["7ca21ce670eecb92af9f394e895425ac","valuation","2029-04-01",195296409,3226756858],["168389a1aff705eb3e7ae4bec27702e2","service-fee","2029-06-01",195296409,324814518],["8dda11572d0ae77e2dcec3deeca9d216","valuation","2030-04-01",195296409,3226756858],["5af45c80d54bbafcd358ade9d90cdb7a","service-fee","2030-06-01",195296409,324814518],["ed61e3d7400db8a002e7efcf0c90c565","valuation","2031-04-01",195296409,3226756858]]');
INSERT INTO "calendars" VALUES('feed U1','6bd5c4b852102b82f53a89e166343494','[["2818049ce9d80478325282afe9c43d6a","valuation","2026-04-01",195296409,1978677871],["618086f26db5002b4c070dacaabcde03","service-fee","2026-06-01",195296409,1932404466],["44d2168b4e1ed18cf9f7b93705edb607","valuation-lapse","2026-12-31",195296409,2714493344],["e993ea59b360828c03726e7cc0f7b6f6","valuation","2027-04-01",195296409,1523207679],["0e263244d439c69ee7b882b39998e862","service-fee","2027-06-01",195296409,1932404466],["4672e16d825eac5f6a145d34c0e88057","valuation","2028-04-01",195296409,1523207679],["50da2b1efdf7177923767ef230da7b27","service-fee","2028-06-01",195296409,1932404466],["1be28542b0e39dcbc2bd8216703ab476","valuation","2029-04-01",195296409,1523207679],["7662badabdc3bd2a165a184fbb90705b","service-fee","2029-06-01",195296409,1932404466],["1f43ca744bb8be233b512fbd61c556c2","valuation","2030-04-01",195296409,1523207679],["be47ee9b3bb7c8827ff32697b8d9be7e","service-fee","2030-06-01",195296409,1932404466],["2abb35d8bb9302b3c0deeb4e08872f6f","valuation","2031-04-01",195296409,1523207679]]');
INSERT INTO "calendars" VALUES('feed U1','c32cd24a907761a2a45d7f1846fe212e','[["03f3528805d7c99c0f2c7e873af2738e","valuation","2026-04-01",195296409,368550903],["847e0c6e21f989a6ea182f614d4e7348","service-fee","2026-08-01",195296409,1165465311],["8f52abaf9de768dd82c958ebe6b9cd87","valuation-lapse","2026-12-31",195296409,1683786986],["8c97a0bf0f97b084b80613bf59fb9867","valuation","2027-04-01",195296409,522222350],["3d60a6ba9da05686bffaced4c55a16c6","service-fee","2027-08-01",195296409,1165465311],["c6308fb9cb971c76dbe81e8454cd426a","valuation","2028-04-01",195296409,522222350],["b390729699bd3b3e173a2d9309edb7d2","service-fee","2028-08-01",195296409,1165465311],["f0c56cc723555cc891dcc43476f2d4bb","valuation","2029-04-01",195296409,522222350],["6b269dd815bb34ba9465dc3bbe63993a","service-fee","2029-08-01",195296409,1165465311],["9b8536f8c3bd877b8a8d4d7566d92d88","valuation","2030-04-01",195296409,522222350],["cfa8943c3b769230ab9d75cb80c68e87","service-fee","2030-08-01",195296409,1165465311],["04cb5ded05a4b434b6b8770439ac43ee","valuation","2031-04-01",195296409,522222350]]');
INSERT INTO "calendars" VALUES('feed U1','548f83b4a1813919ff7fe237bfdaf23d','[["f403f6f3451e94a7881d2b2615a91ab5","valuation","2026-04-01",195296409,1669123175],["54d344c880e8d9f50a1f92406f72ee41","service-fee","2026-08-01",195296409,1298233672],["c65caabb6333e74a0e7d90719021d7c4","valuation-lapse","2026-12-31",195296409,2837005383],["aff28c641648d7c105ffd7648d28bb88","valuation","2027-04-01",195296409,922492322],["2536b1f787bde3afb6853d3137d0dc67","service-fee","2027-08-01",195296409,1298233672],["3a216a68541b7f92bee06ec1a49b531b","valuation","2028-04-01",195296409,922492322],["288c886e07eade37f7955c9c8e6e65fe","service-fee","2028-08-01",195296409,1298233672],["01b69b8a1c48b46e700b88a839963833","valuation","2029-04-01",195296409,922492322],["c6691695af77dffb4df60b3ad7cb84b2","service-fee","2029-08-01",195296409,1298233672],["ff6e6d799f00848b6d63a706608c6a77","valuation","2030-04-01",195296409,922492322],["f8ec91802f660c3296cdf4d4e3c13fec","service-fee","2030-08-01",195296409,1298233672],["849910918424cbe375683de394f78956","valuation","2031-04-01",195296409,922492322]]');
INSERT INTO "calendars" VALUES('feed U1','c4e7dd29a0faf26c608b156b1b676ae3','[["e2679f3d7a425a8f747b70867016141f","valuation","2026-04-01",195296409,1165158729],["fc624ae586815a6c875f16f5ae5a9ed7","service-fee","2026-08-01",195296409,1380374165],["20048ffbc9a09f6266d08c9907d7a709","valuation-lapse","2026-12-31",195296409,1678736196],["0a8a42daee9a2c9fc979ba79bc5adcbe","valuation","2027-04-01",195296409,3982472876],["078324d231439e1e020933c899d07193","service-fee","2027-08-01",195296409,1380374165],["abd93c5b4466543e50925e6a849783c4","valuation","2028-04-01",195296409,3982472876],["8fa661d3abc692b034ba9bb17c2d1cc5","service-fee","2028-08-01",195296409,1380374165],["6358945d33471babd70864ca8367bf37","valuation","2029-04-01",195296409,3982472876],["c8b93a2b49aeba4a1eedf9d366f1aa07","service-fee","2029-08-01",195296409,1380374165],["06a0e2fef92f8be09367f0981d590204","valuation","2030-04-01",195296409,3982472876],["c40eb8ca0dc86afe6d65228f973687af","service-fee","2030-08-01",195296409,1380374165],["c08b5215bb365202cec52da877b954ce","valuation","2031-04-01",195296409,3982472876]]');
INSERT INTO "calendars" VALUES('feed U1','3defc6e632408e5aedde2b902592f836','[["093509d050bff0aeab64fdf646aea145","valuation","2026-04-01",195296409,1740125755],["6b671a932be696fd5458046689b73970","term-info","2026-11-30",195296409,1026030145],["4594d591bed0b52cbb62926b18afa8a2","notice","2026-12-31",195296409,252083710],["1059128717f4c5f184d76e1885deaa29","valuation-lapse","2026-12-31",195296409,4124226247],["80f96a50d6dbc0e7c5e23f7192beedd6","term-end","2027-01-27",195296409,1683891884],["b638fd57aaada68c294953e2e8111c8d","service-fee","2027-01-28",195296409,3646261311],["5b17f0120dd36fbf874acfcd8b8c2557","valuation","2027-04-01",195296409,1746823306],["221fbba9b60259a9accf58ed6e48b4bf","service-fee","2028-01-28",195296409,3646261311],["73be2ab7c8a22570ca4dcd8626b27a95","valuation","2028-04-01",195296409,1746823306],["b9185da8ba55e4bc6a73a0b1ed79f8d1","service-fee","2029-01-28",195296409,3646261311],["d196fe006eb1f72932ccc1b5be9e31e0","valuation","2029-04-01",195296409,1746823306],["e1a9b7126165b05968047a2c06a0f050","service-fee","2030-01-28",195296409,3646261311],["0f081a6f95c5edd0c5e9738888741e35","valuation","2030-04-01",195296409,1746823306],["fc12fd5ab400993ac6786e5f9c4c9b9f","service-fee","2031-01-28",195296409,3646261311],["c01f647469c9fb763e1b92809dc9b67c","valuation","2031-04-01",195296409,1746823306]]');
INSERT INTO "calendars" VALUES('feed U1','b0356098ece57c97096b9b30224823c6','[["a2492d5a79928a633fc6702e1c4273d2","valuation","2026-04-01",195296409,1798115640],["7e8fbfa0542b620d9545ecc5c10186a6","term-info","2026-07-31",195296409,2151876661],["4699ee322e243c357c83ab59cf197e5d","notice","2026-08-31",195296409,3670540713],["8d2b8da111827267667c63bed98b9909","term-end","2026-09-30",195296409,1175032389],["514b001ad7412665c0487c7364a4883b","service-fee","2026-10-01",195296409,1577588208],["82968bf8f09bb0c1e39e4e0a6d4a7e9f","valuation-lapse","2026-12-31",195296409,3898999545],["89cc3d06a431abc8accee17b045df5f7","valuation","2027-04-01",195296409,2318498136],["ca0ccd7a91ccb72061fdf2ac8b613d08","service-fee","2027-10-01",195296409,1577588208],["6100f189a4c8efc1879f916262a50947","valuation","2028-04-01",195296409,2318498136],["722f52276846ef74e6c3fe02b05bc12f","service-fee","2028-10-01",195296409,1577588208],["7bab7792959d3bbf725c67aa992a4e5a","valuation","2029-04-01",195296409,2318498136],["6f202b4dd30e3fed0f906b61c030ffe4","service-fee","2029-10-01",195296409,1577588208],["22685f6e7a684a4d85bf9fc20c86bd24","valuation","2030-04-01",195296409,2318498136],["52c7830b43d09d4bc63d529f47575dee","service-fee","2030-10-01",195296409,1577588208],["cb8c22dc263e8f841b319708418506ab","valuation","2031-04-01",195296409,2318498136]]');
INSERT INTO "calendars" VALUES('feed U1','10313c786abb85a7839a4be64398578c','[["ab7de6a5736cc36adc41e288c1b8b325","promo-end","2026-04-14",195296409,1167653008],["7725d570a4c06dea1e124c9eb95c194f","service-fee","2027-01-15",195296409,1694704467],["00b8a426a03ab1540594df9162d4ae47","valuation","2027-04-01",195296409,3857069996],["bf6ffbd80c560ee87d0aa17fa331c83e","notice","2027-12-31",195296409,4081735964],["ca3aa68e16b235a38db5ef59fb39c5f1","term-end","2028-01-14",195296409,287660281],["e2441929bceeb12014e40208088c8645","service-fee","2028-01-15",195296409,1694704467],["49664543268527bf9d9a591c6247f466","valuation","2028-04-01",195296409,3857069996],["0d078f6bb2d2a77aa64d72b84172b943","service-fee","2029-01-15",195296409,1694704467],["da889e350fc2d40eed5cf662c86bf72c","valuation","2029-04-01",195296409,3857069996],["9f21d4badd93d366ca38b05b8022d14a","service-fee","2030-01-15",195296409,1694704467],["65a019fab96e177b0bbb6400387e1163","valuation","2030-04-01",195296409,3857069996],["454be093f24455b0c01d2f623e77ac16","service-fee","2031-01-15",195296409,1694704467],["fbf63626eb01b41b4b9dc9060cb12c75","valuation","2031-04-01",195296409,3857069996]]');
INSERT INTO "calendars" VALUES('feed U1','3c980fcc0c9ed2fa8df70e592c84492b','[["54b7e90363e0d6834c86796d4c7c6c61","promo-end","2026-04-30",195296409,834248186],["391d2c88f6495e902c3c01513c9f5533","service-fee","2027-02-01",195296409,3938955019],["819374221d7f75cf6d0a81acb7823ff2","valuation","2027-04-01",195296409,2743170181],["f009b6e115e2e6d31d06a75b2499c05c","service-fee","2028-02-01",195296409,3938955019],["8f7d4df4dc924e739f6a15b7d45b92ef","valuation","2028-04-01",195296409,2743170181],["2f04283abd2a7cccc7f2ddc62f2df615","term-info","2028-11-30",195296409,1627364981],["1004794165c49db7c2d27d7ee01123bc","notice","2028-12-31",195296409,2112138721],["a0257f2bf95341824f4013bfe519a1de","term-end","2029-01-31",195296409,2313073800],["5d5a2020d0e53d343b8926ba84783b83","service-fee","2029-02-01",195296409,3938955019],["a4fd7b8c0ccf916c60371a51cb46377c","valuation","2029-04-01",195296409,2743170181],["4c32a5ecf2085cd9f7eeeefc8b75f67f","service-fee","2030-02-01",195296409,3938955019],["4dcc82fd707e7445c853ff718353c7af","valuation","2030-04-01",195296409,2743170181],["26b0df4ab8ee99f76d8927d9d05b8143","service-fee","2031-02-01",195296409,3938955019],["2bf31b8f7837efc88d046f032f5dadf4","valuation","2031-04-01",195296409,2743170181]]');
INSERT INTO "calendars" VALUES('feed U1','a489b30b66f9d6cb7b8e223981661335','[["396ea4ae12dd3f4b5be0b6a83ec087fb","isp-signup","2026-06-28",195296409,1801738937]]');
INSERT INTO "calendars" VALUES('feed U1','3e499e752620c6a90ed59a200a181324','[["311e9bd988274bd188c88c94b8bc60a1","term-info","2026-11-30",195296409,3294718876],["8a4754c4bd87652628e364aedd5565a0","notice","2026-12-31",195296409,513765952],["64ed466b071e40f8ac6d30b1dad0dc6b","term-end","2027-02-14",195296409,2934963973],["8f0e7dbd980d64deb298604cc175a6d6","service-fee","2027-02-15",195296409,1668509974],["92a410c6b1d313bc0de8263fb69e900f","valuation","2027-07-01",195296409,1485135431],["a71827607857d16230460927e99c691c","service-fee","2028-02-15",195296409,1668509974],["b8ab97f963e21d1cef4fbfc388e15180","valuation","2028-07-01",195296409,1485135431],["17fd30b50ad734c4a14310a97ebcb19e","service-fee","2029-02-15",195296409,1668509974],["7889d762f4dbb00e6ecce0772870c0e0","valuation","2029-07-01",195296409,1485135431],["73c8b511ee78f33bf55c3dced9f15314","service-fee","2030-02-15",195296409,1668509974],["071c552e363c116e7a809baa8cbcd65b","valuation","2030-07-01",195296409,1485135431],["5da509d1613f65b5c5bd081f2c1adfab","service-fee","2031-02-15",195296409,1668509974]]');
INSERT INTO "calendars" VALUES('feed U1','6a840baf5d8c3ff241688aeb14546e65','[["5495627b42175882c6b9f63cca3bedb2","notice","2026-12-31",195296409,1076778389],["38e234ee3500c7b10c839ba979eb42e4","term-end","2027-03-31",195296409,1452165295]]');
INSERT INTO "calendars" VALUES('feed U1','b9817549cc546b0ee549a42a97b94811','[["a83c50984f08f7ef1a9209e565128bb8","isp-signup","2027-01-20",195296409,2956452847]]');
CREATE TABLE claims_noticed (
	"key" TEXT NOT NULL, 
	due DATE NOT NULL, 
	day DATE NOT NULL, 
	summed_up BOOLEAN NOT NULL, 
	PRIMARY KEY ("key", due)
);
INSERT INTO "claims_noticed" VALUES('g-4','2026-01-28','2026-03-10',1);
INSERT INTO "claims_noticed" VALUES('g-3','2025-11-04','2026-03-10',1);
INSERT INTO "claims_noticed" VALUES('g-2','2026-06-30','2026-09-15',0);
INSERT INTO "claims_noticed" VALUES('f-4','2026-10-01','2026-12-15',0);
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
	fault TEXT, imported BOOLEAN DEFAULT 1 NOT NULL, 
	PRIMARY KEY ("key")
);
INSERT INTO "contracts" VALUES('g-1','{"ref":"G-1","customer":"Wohnanlage Mühlbach","family":"gresten","owner":"U1","consumer":false,"units":6,"accepted":"2025-09-02","requested":"2025-11-17","connected":"2026-01-20","wired":"2026-02-04","services":[{"unit":"Top 1","isp":"ISP A","start":"2026-05-11","live":"2026-05-20"},{"unit":"Top 2","isp":"ISP A","start":"2026-05-11","end":"2026-09-30"},{"unit":"Top 2","isp":"ISP B","start":"2026-09-10","live":"2026-10-01"}],"events":[{"event":"note","on":"2026-09-15","text":"Hausverwaltung ruft zurück"},{"event":"follow-up","on":"2026-09-15","text":"Hausverwaltung anrufen","due":"2027-01-12"}]}','G-1','g1 wohnanlagemuhlbach','gresten','U1',6,'2026-12-21','2027-01-05',NULL,0);
INSERT INTO "contracts" VALUES('g-2','{"ref":"G-2","customer":"=Hof \"Süd\", <Stiege> 2","family":"gresten","owner":"U2","consumer":false,"units":14,"connected":"2025-06-28","wired":"2025-08-01","events":[{"event":"invoiced","on":"2026-09-15","amount":"500.00","number":"2026-114"},{"event":"follow-up","on":"2026-09-15","text":"Rechnung nachfassen","due":"2026-10-01"}]}','G-2','g2 hofsudstiege2','gresten','U2',4,'2026-12-15','2026-12-22',NULL,0);
INSERT INTO "contracts" VALUES('g-3','{"ref":"G-3","customer":"Hof West","family":"gresten","owner":"U1","consumer":false,"units":8,"connected":"2025-05-03","missed":"wiring"}','G-3','g3 hofwest','gresten','U1',1,'2026-12-15','2026-12-29',NULL,0);
INSERT INTO "contracts" VALUES('g-4','{"ref":"G-4","customer":"Hof West","family":"gresten","owner":"U2","consumer":false,"units":4,"connected":"2025-01-27","wired":"2025-02-10","events":[{"event":"waived","on":"2026-12-15","amount":"1100.00"}]}','G-4','g4 hofwest','gresten','U2',2,'2026-12-15','2027-06-13',NULL,0);
INSERT INTO "contracts" VALUES('s-1','{"ref":"S-1","customer":"Schulzentrum Öd","family":"sorglos","owner":"U1","fee":"1050.00","months":36,"activated":"2024-03-12","billing":"quarterly","fee_entered":"2026-03-10"}','S-1','s1 schulzentrumod','sorglos','U1',3,'2026-12-21','2026-12-24',NULL,0);
INSERT INTO "contracts" VALUES('s-2','{"ref":"S-2","customer":"Schule am Bach","family":"sorglos","owner":"U2","fee":"1000.00","months":36,"activated":"2023-03-15","billing":"quarterly","notice_given":"2026-09-15","fee_entered":"2026-03-10"}','S-2','s2 schuleambach','sorglos','U2',2,'2026-09-15','2027-03-14',NULL,0);
INSERT INTO "contracts" VALUES('f-1','{"ref":"F-1","customer":"Anschluss Größing 4","family":"ftth","owner":"U2","consumer":true,"tariff":"gigakraft 250","fee":"43.47","fee_year":2026,"start":"2025-01-28","months":24,"events":[{"event":"adjustment","on":"2026-05-01","fee_before":"42.00","fee_year_before":2025,"year":2026}]}','F-1','f1 anschlussgrossing4','ftth','U2',3,'2026-12-21','2026-12-24',NULL,0);
INSERT INTO "contracts" VALUES('f-2','{"ref":"F-2","customer":"Anschluss Größing 6","family":"ftth","owner":"U1","consumer":true,"fee":"42.00","fee_year":2026,"start":"2024-10-01","months":24,"notice_given":"2026-11-30","billed":{"2026":"0.00"},"events":[{"event":"adjustment","on":"2026-04-01","fee_before":"42.00","fee_year_before":2025,"year":2026,"skipped":true}]}','F-2','f2 anschlussgrossing6','ftth','U1',3,'2026-12-15','2027-01-07',NULL,0);
INSERT INTO "contracts" VALUES('f-3','{"ref":"F-3","customer":"Anschluss Größing 8","family":"ftth","owner":"U2","consumer":true,"fee":"42.00","start":"2026-02-01","months":36,"notice_given":"2026-09-15","fee_entered":"2026-03-10"}','F-3','f3 anschlussgrossing8','ftth','U2',2,'2026-09-15','2027-01-25',NULL,0);
INSERT INTO "contracts" VALUES('f-4','{"ref":"F-4","customer":"Anschluss Größing 10","family":"ftth","owner":"U2","consumer":false,"fee":"42.00","start":"2026-01-15","months":24,"ended":"2026-09-30","fee_entered":"2026-03-10","events":[{"event":"early-end","on":"2026-09-30","cause":"none","known_on":"2026-09-15"}]}','F-4','f4 anschlussgrossing10','ftth','U2',2,'2026-12-15','2026-12-29',NULL,0);
INSERT INTO "contracts" VALUES('c-4','{"ref":"C-4","customer":"Anschluss Baden 23","family":"cable","owner":"U2","consumer":true,"fee":"30.00","start":"2022-08-01","months":0,"fee_entered":"2026-03-10"}','C-4','c4 anschlussbaden23','cable','U2',1,'2026-12-15','2027-01-29',NULL,0);
INSERT INTO "contracts" VALUES('c-5','{"ref":"C-5","customer":"Anschluss Baden 25","family":"cable","owner":"U2","consumer":true,"fee":"30.60","fee_year":2026,"start":"2024-08-01","months":0,"billed":{"2026":"2"},"events":[{"event":"adjustment","on":"2026-06-01","fee_before":"30.00","fee_year_before":2025,"year":2026,"capped":true},{"event":"follow-up","on":"2026-12-15","text":"Rückruf","due":"2026-12-21"}]}','C-5','c5 anschlussbaden25','cable','U2',3,'2026-12-21','2027-01-29',NULL,0);
INSERT INTO "contracts" VALUES('c-6','{"ref":"C-6","customer":"Anschluss Baden 27","family":"cable","owner":"U2","consumer":true,"fee":"35.00","start":"2024-08-01","months":0,"fee_on":"2027-02-01"}','C-6','c6 anschlussbaden27','cable','U2',2,'2026-12-15','2027-01-29',NULL,0);
INSERT INTO "contracts" VALUES('b-1','{"ref":"B-1","customer":"Anschluss Ybbs 1","family":"beispielnetz","owner":"U2","consumer":true,"tariff":"Netz 300","start":"2026-02-15","months":12,"fee_entered":"2026-03-10"}','B-1','b1 anschlussybbs1','beispielnetz','U2',2,'2026-12-21','2026-12-24',NULL,0);
INSERT INTO "contracts" VALUES('c-1','{"ref":"C-1","customer":"Anschluss Baden 17","family":"cable","owner":"U1","fee":"65.00","fee_year":2026,"start":"2026-11-01","months":12,"address":"Hauptplatz 17, 2500 Baden","events":[{"event":"adjustment","on":"2026-05-01","fee_before":"62.80","fee_on_before":"2026-03-10","year":2026},{"event":"renewal","on":"2026-11-01","months_before":0,"start_before":"2016-10-03"},{"event":"follow-up","on":"2026-12-15","text":"Rückruf","due":"2026-12-21"}]}','C-1','c1 anschlussbaden17','cable','U1',4,'2026-12-21','2027-01-29',NULL,0);
INSERT INTO "contracts" VALUES('c-2','{"ref":"C-2","customer":"Anschluss Baden 19","family":"cable","owner":"U1","tariff":"gigakraft 300 + TV L","fee":"60.00","fee_year":2026,"start":"2023-06-01","months":0,"address":"Hauptplatz 19, 2500 Baden","events":[{"event":"adjustment","on":"2026-05-01","fee_before":"50.00","fee_on_before":"2026-03-10","year":2026},{"event":"tariff","on":"2026-10-01","fee_before":"51.75","fee_year_before":2026}]}','C-2','c2 anschlussbaden19','cable','U1',3,'2026-09-15','2027-01-29',NULL,0);
INSERT INTO "contracts" VALUES('c-3','{"ref":"C-3","customer":"Anschluss Baden 21","family":"cable","owner":"U1","fee":"100.00","start":"2024-06-01","months":0,"fee_on":"2026-03-10","address":"Hauptplatz 21, 2500 Baden"}','C-3','c3 anschlussbaden21','cable','U1',1,'2026-12-15','2027-01-29',NULL,0);
INSERT INTO "contracts" VALUES('n-1','{"ref":"N-1","customer":"Hof Neu","family":"gresten","owner":"U2","units":5}','N-1','n1 hofneu','gresten','U2',1,'2026-12-15','2027-06-13',NULL,0);
CREATE TABLE feeds (
	person TEXT NOT NULL, 
	digest TEXT NOT NULL, 
	everyone BOOLEAN NOT NULL, 
	PRIMARY KEY (person), 
	UNIQUE (digest)
);
INSERT INTO "feeds" VALUES('U1','e5c14fc781f7e54ad005968f9c64713c1cacaca0c6df01005f141033b3a1b64d',1);
CREATE TABLE history (
	id INTEGER NOT NULL, 
	"key" TEXT NOT NULL, 
	at DOUBLE NOT NULL, 
	who TEXT NOT NULL, 
	action TEXT NOT NULL, 
	detail TEXT NOT NULL, deed TEXT, listed TEXT, 
	PRIMARY KEY (id)
);
INSERT INTO "history" VALUES(1,'g-1',1.77313320406106352802e+09,'cli:admin','facts','{"ref":"G-1","customer":"Wohnanlage Mühlbach","family":"gresten","owner":"U1","consumer":false,"units":6,"accepted":"2025-09-02","requested":"2025-11-17","connected":"2026-01-20","wired":"2026-02-04"}','41e08dacde81e393','*');
INSERT INTO "history" VALUES(2,'g-2',1.77313320406106352802e+09,'cli:admin','facts','{"ref":"G-2","customer":"=Hof \"Süd\", <Stiege> 2","family":"gresten","owner":"U2","consumer":false,"units":12,"connected":"2025-06-28","wired":"2025-08-01"}','41e08dacde81e393','*');
INSERT INTO "history" VALUES(3,'g-3',1.77313320406106352802e+09,'cli:admin','facts','{"ref":"G-3","customer":"Hof West","family":"gresten","owner":"U1","consumer":false,"units":8,"connected":"2025-05-03","missed":"wiring"}','41e08dacde81e393','*');
INSERT INTO "history" VALUES(4,'g-4',1.77313320406106352802e+09,'cli:admin','facts','{"ref":"G-4","customer":"Hof West","family":"gresten","owner":"U2","consumer":false,"units":4,"connected":"2025-01-27","wired":"2025-02-10"}','41e08dacde81e393','*');
INSERT INTO "history" VALUES(5,'s-1',1.77313320406106352802e+09,'cli:admin','facts','{"ref":"S-1","customer":"Schulzentrum Öd","family":"sorglos","owner":"U1","fee":"1050.00","months":36,"activated":"2024-03-12","billing":"quarterly","fee_entered":"2026-03-10"}','41e08dacde81e393','*');
INSERT INTO "history" VALUES(6,'s-2',1.77313320406106352802e+09,'cli:admin','facts','{"ref":"S-2","customer":"Schule am Bach","family":"sorglos","owner":"U2","fee":"1000.00","months":36,"activated":"2023-03-15","billing":"quarterly","fee_entered":"2026-03-10"}','41e08dacde81e393','*');
INSERT INTO "history" VALUES(7,'f-1',1.77313320406106352802e+09,'cli:admin','facts','{"ref":"F-1","customer":"Anschluss Größing 4","family":"ftth","owner":"u3@example.org","consumer":true,"tariff":"gigakraft 250","fee":"42.00","fee_year":2025,"start":"2025-01-28","months":24}','41e08dacde81e393','*');
INSERT INTO "history" VALUES(8,'f-2',1.77313320406106352802e+09,'cli:admin','facts','{"ref":"F-2","customer":"Anschluss Größing 6","family":"ftth","owner":"U1","consumer":true,"fee":"42.00","fee_year":2025,"start":"2024-10-01","months":24}','41e08dacde81e393','*');
INSERT INTO "history" VALUES(9,'f-3',1.77313320406106352802e+09,'cli:admin','facts','{"ref":"F-3","customer":"Anschluss Größing 8","family":"ftth","owner":"U2","consumer":true,"fee":"42.00","start":"2026-02-01","months":36,"fee_entered":"2026-03-10"}','41e08dacde81e393','*');
INSERT INTO "history" VALUES(10,'f-4',1.77313320406106352802e+09,'cli:admin','facts','{"ref":"F-4","customer":"Anschluss Größing 10","family":"ftth","owner":"U2","consumer":false,"fee":"42.00","start":"2026-01-15","months":24,"fee_entered":"2026-03-10"}','41e08dacde81e393','*');
INSERT INTO "history" VALUES(11,'c-4',1.77313320406106352802e+09,'cli:admin','facts','{"ref":"C-4","customer":"Anschluss Baden 23","family":"cable","owner":"U2","consumer":true,"fee":"30.00","start":"2022-08-01","months":0,"fee_entered":"2026-03-10"}','41e08dacde81e393','*');
INSERT INTO "history" VALUES(12,'c-5',1.77313320406106352802e+09,'cli:admin','facts','{"ref":"C-5","customer":"Anschluss Baden 25","family":"cable","owner":"U2","consumer":true,"fee":"30.00","fee_year":2025,"start":"2024-08-01","months":0}','41e08dacde81e393','*');
INSERT INTO "history" VALUES(13,'c-6',1.77313320406106352802e+09,'cli:admin','facts','{"ref":"C-6","customer":"Anschluss Baden 27","family":"cable","owner":"U2","consumer":true,"fee":"35.00","fee_year":2025,"start":"2024-08-01","months":0}','41e08dacde81e393','*');
INSERT INTO "history" VALUES(14,'b-1',1.77313320406106352802e+09,'cli:admin','facts','{"ref":"B-1","customer":"Anschluss Ybbs 1","family":"beispielnetz","owner":"U3","consumer":true,"tariff":"Netz 300","start":"2026-02-15","months":12,"fee_entered":"2026-03-10"}','41e08dacde81e393','*');
INSERT INTO "history" VALUES(15,'c-1',1.7731332080429630279e+09,'U1','facts','{"ref":"C-1","customer":"Anschluss Baden 17","family":"cable","owner":"U1","fee":"62.80","start":"2016-10-03","months":0,"fee_on":"2026-03-10","address":"Hauptplatz 17, 2500 Baden"}','ae22cc928ae8a0a2','*');
INSERT INTO "history" VALUES(16,'c-2',1.7731332080429630279e+09,'U1','facts','{"ref":"C-2","customer":"Anschluss Baden 19","family":"cable","owner":"U1","fee":"50.00","start":"2023-06-01","months":0,"fee_on":"2026-03-10","address":"Hauptplatz 19, 2500 Baden"}','ae22cc928ae8a0a2','*');
INSERT INTO "history" VALUES(17,'c-3',1.7731332080429630279e+09,'U1','facts','{"ref":"C-3","customer":"Anschluss Baden 21","family":"cable","owner":"U1","fee":"100.00","start":"2024-06-01","months":0,"fee_on":"2026-03-10","address":"Hauptplatz 21, 2500 Baden"}','ae22cc928ae8a0a2','*');
INSERT INTO "history" VALUES(18,'c-1',1.77321960107126283642e+09,'U1','facts','{"ref":"C-1","customer":"Anschluss Baden 17","family":"cable","owner":"U1","fee":"65.00","fee_year":2026,"start":"2016-10-03","months":0,"address":"Hauptplatz 17, 2500 Baden","events":[{"event":"adjustment","on":"2026-05-01","fee_before":"62.80","fee_on_before":"2026-03-10","year":2026}]}','672a28f4fd68a057',NULL);
INSERT INTO "history" VALUES(19,'c-2',1.77321960107126283642e+09,'U1','facts','{"ref":"C-2","customer":"Anschluss Baden 19","family":"cable","owner":"U1","fee":"51.75","fee_year":2026,"start":"2023-06-01","months":0,"address":"Hauptplatz 19, 2500 Baden","events":[{"event":"adjustment","on":"2026-05-01","fee_before":"50.00","fee_on_before":"2026-03-10","year":2026}]}','672a28f4fd68a057',NULL);
INSERT INTO "history" VALUES(20,'f-1',1.77321960107126283642e+09,'U1','facts','{"ref":"F-1","customer":"Anschluss Größing 4","family":"ftth","owner":"u3@example.org","consumer":true,"tariff":"gigakraft 250","fee":"43.47","fee_year":2026,"start":"2025-01-28","months":24,"events":[{"event":"adjustment","on":"2026-05-01","fee_before":"42.00","fee_year_before":2025,"year":2026}]}','672a28f4fd68a057',NULL);
INSERT INTO "history" VALUES(21,'c-1',1.77321960107216787345e+09,'U1','letter','index',NULL,NULL);
INSERT INTO "history" VALUES(22,'c-2',1.77321960107216787345e+09,'U1','letter','index',NULL,NULL);
INSERT INTO "history" VALUES(23,'f-1',1.77321960107216787345e+09,'U1','letter','index',NULL,NULL);
INSERT INTO "history" VALUES(24,'c-5',1.77321960121837663652e+09,'U2','facts','{"ref":"C-5","customer":"Anschluss Baden 25","family":"cable","owner":"U2","consumer":true,"fee":"30.60","fee_year":2026,"start":"2024-08-01","months":0,"billed":{"2026":"2"},"events":[{"event":"adjustment","on":"2026-06-01","fee_before":"30.00","fee_year_before":2025,"year":2026,"capped":true}]}','c7fbda28a7570172',NULL);
INSERT INTO "history" VALUES(25,'f-2',1.77321960148281264303e+09,'U2','facts','{"ref":"F-2","customer":"Anschluss Größing 6","family":"ftth","owner":"U1","consumer":true,"fee":"42.00","fee_year":2026,"start":"2024-10-01","months":24,"billed":{"2026":"0.00"},"events":[{"event":"adjustment","on":"2026-04-01","fee_before":"42.00","fee_year_before":2025,"year":2026,"skipped":true}]}','21c314fe168dd5db',NULL);
INSERT INTO "history" VALUES(26,'g-1',1.7894592013253324032e+09,'U1','facts','{"ref":"G-1","customer":"Wohnanlage Mühlbach","family":"gresten","owner":"U1","consumer":false,"units":6,"accepted":"2025-09-02","requested":"2025-11-17","connected":"2026-01-20","wired":"2026-02-04","services":[{"unit":"Top 1","isp":"ISP A","start":"2026-05-11","live":"2026-05-20"}]}','5724bd48a27ffdc6',NULL);
INSERT INTO "history" VALUES(27,'g-1',1.78945920158780789376e+09,'U1','facts','{"ref":"G-1","customer":"Wohnanlage Mühlbach","family":"gresten","owner":"U1","consumer":false,"units":6,"accepted":"2025-09-02","requested":"2025-11-17","connected":"2026-01-20","wired":"2026-02-04","services":[{"unit":"Top 1","isp":"ISP A","start":"2026-05-11","live":"2026-05-20"},{"unit":"Top 2","isp":"ISP A","start":"2026-05-11","end":"2026-09-30"}]}','e8c4624d98ab4bdc',NULL);
INSERT INTO "history" VALUES(28,'g-1',1.78945920292686986921e+09,'U1','facts','{"ref":"G-1","customer":"Wohnanlage Mühlbach","family":"gresten","owner":"U1","consumer":false,"units":6,"accepted":"2025-09-02","requested":"2025-11-17","connected":"2026-01-20","wired":"2026-02-04","services":[{"unit":"Top 1","isp":"ISP A","start":"2026-05-11","live":"2026-05-20"},{"unit":"Top 2","isp":"ISP A","start":"2026-05-11","end":"2026-09-30"},{"unit":"Top 2","isp":"ISP B","start":"2026-09-10","live":"2026-10-01"}]}','a14dbdc1ce565480',NULL);
INSERT INTO "history" VALUES(29,'c-2',1.78945920319724941253e+09,'U1','facts','{"ref":"C-2","customer":"Anschluss Baden 19","family":"cable","owner":"U1","tariff":"gigakraft 300 + TV L","fee":"60.00","fee_year":2026,"start":"2023-06-01","months":0,"address":"Hauptplatz 19, 2500 Baden","events":[{"event":"adjustment","on":"2026-05-01","fee_before":"50.00","fee_on_before":"2026-03-10","year":2026},{"event":"tariff","on":"2026-10-01","fee_before":"51.75","fee_year_before":2026}]}','de6cbe27f2bb210d',NULL);
INSERT INTO "history" VALUES(30,'c-1',1.78945920346211934095e+09,'U1','facts','{"ref":"C-1","customer":"Anschluss Baden 17","family":"cable","owner":"U1","fee":"65.00","fee_year":2026,"start":"2026-11-01","months":12,"address":"Hauptplatz 17, 2500 Baden","events":[{"event":"adjustment","on":"2026-05-01","fee_before":"62.80","fee_on_before":"2026-03-10","year":2026},{"event":"renewal","on":"2026-11-01","months_before":0,"start_before":"2016-10-03"}]}','60c49833d501c008',NULL);
INSERT INTO "history" VALUES(31,'g-1',1.78945920372948074337e+09,'U1','facts','{"ref":"G-1","customer":"Wohnanlage Mühlbach","family":"gresten","owner":"U1","consumer":false,"units":6,"accepted":"2025-09-02","requested":"2025-11-17","connected":"2026-01-20","wired":"2026-02-04","services":[{"unit":"Top 1","isp":"ISP A","start":"2026-05-11","live":"2026-05-20"},{"unit":"Top 2","isp":"ISP A","start":"2026-05-11","end":"2026-09-30"},{"unit":"Top 2","isp":"ISP B","start":"2026-09-10","live":"2026-10-01"}],"events":[{"event":"note","on":"2026-09-15","text":"Hausverwaltung ruft zurück"}]}','321e0909c02c9131',NULL);
INSERT INTO "history" VALUES(32,'g-1',1.78945920399993133541e+09,'U1','facts','{"ref":"G-1","customer":"Wohnanlage Mühlbach","family":"gresten","owner":"U1","consumer":false,"units":6,"accepted":"2025-09-02","requested":"2025-11-17","connected":"2026-01-20","wired":"2026-02-04","services":[{"unit":"Top 1","isp":"ISP A","start":"2026-05-11","live":"2026-05-20"},{"unit":"Top 2","isp":"ISP A","start":"2026-05-11","end":"2026-09-30"},{"unit":"Top 2","isp":"ISP B","start":"2026-09-10","live":"2026-10-01"}],"events":[{"event":"note","on":"2026-09-15","text":"Hausverwaltung ruft zurück"},{"event":"follow-up","on":"2026-09-15","text":"Hausverwaltung anrufen","due":"2027-01-12"}]}','e0d168fc9408a003',NULL);
INSERT INTO "history" VALUES(33,'s-1',1.78945920426404404641e+09,'U1','facts','{"ref":"S-1","customer":"Schulzentrum Öd","family":"sorglos","owner":"U1","fee":"1100.00","months":36,"activated":"2024-03-12","billing":"quarterly","fee_entered":"2026-09-15"}',NULL,NULL);
INSERT INTO "history" VALUES(34,'s-1',1.78945920453311944006e+09,'U1','undone','{"ref":"S-1","customer":"Schulzentrum Öd","family":"sorglos","owner":"U1","fee":"1050.00","months":36,"activated":"2024-03-12","billing":"quarterly","fee_entered":"2026-03-10"}',NULL,NULL);
INSERT INTO "history" VALUES(35,'s-2',1.78945920480336499213e+09,'U2','facts','{"ref":"S-2","customer":"Schule am Bach","family":"sorglos","owner":"U2","fee":"1000.00","months":36,"activated":"2023-03-15","billing":"quarterly","notice_given":"2026-09-15","fee_entered":"2026-03-10"}','7c6925f196b1c332',NULL);
INSERT INTO "history" VALUES(36,'f-4',1.78945920506999945646e+09,'U2','facts','{"ref":"F-4","customer":"Anschluss Größing 10","family":"ftth","owner":"U2","consumer":false,"fee":"42.00","start":"2026-01-15","months":24,"ended":"2026-09-30","fee_entered":"2026-03-10","events":[{"event":"early-end","on":"2026-09-30","cause":"none","known_on":"2026-09-15"}]}','a979ebfece79f079',NULL);
INSERT INTO "history" VALUES(37,'f-3',1.78945920536457419398e+09,'U2','facts','{"ref":"F-3","customer":"Anschluss Größing 8","family":"ftth","owner":"U2","consumer":true,"fee":"42.00","start":"2026-02-01","months":36,"notice_given":"2026-09-15","fee_entered":"2026-03-10"}','6b507052003c5201',NULL);
INSERT INTO "history" VALUES(38,'g-2',1.78945920606410622602e+09,'U2','facts','{"ref":"G-2","customer":"=Hof \"Süd\", <Stiege> 2","family":"gresten","owner":"U2","consumer":false,"units":12,"connected":"2025-06-28","wired":"2025-08-01","events":[{"event":"invoiced","on":"2026-09-15","amount":"500.00","number":"2026-114"}]}','02edeb2a9b52089f',NULL);
INSERT INTO "history" VALUES(39,'g-2',1789459206.36344,'U2','letter','claim',NULL,NULL);
INSERT INTO "history" VALUES(40,'g-2',1.78945920684640693665e+09,'U2','facts','{"ref":"G-2","customer":"=Hof \"Süd\", <Stiege> 2","family":"gresten","owner":"U2","consumer":false,"units":12,"connected":"2025-06-28","wired":"2025-08-01","events":[{"event":"invoiced","on":"2026-09-15","amount":"500.00","number":"2026-114"},{"event":"follow-up","on":"2026-09-15","text":"Rechnung nachfassen","due":"2026-10-01"}]}','2eafb7718a6ad884',NULL);
INSERT INTO "history" VALUES(41,'g-2',1.78945920710454225545e+09,'U2','marked','{"kind": "follow-up", "due": "2026-10-01", "done": true, "snoozed_until": null}',NULL,NULL);
INSERT INTO "history" VALUES(42,'g-4',1.79732520047651791574e+09,'U2','facts','{"ref":"G-4","customer":"Hof West","family":"gresten","owner":"U2","consumer":false,"units":4,"connected":"2025-01-27","wired":"2025-02-10","events":[{"event":"waived","on":"2026-12-15","amount":"1100.00"}]}','4ce452f89ba0d474',NULL);
INSERT INTO "history" VALUES(43,'f-2',1.79732520072404718396e+09,'U1','facts','{"ref":"F-2","customer":"Anschluss Größing 6","family":"ftth","owner":"U1","consumer":true,"fee":"42.00","fee_year":2026,"start":"2024-10-01","months":24,"notice_given":"2026-11-30","billed":{"2026":"0.00"},"events":[{"event":"adjustment","on":"2026-04-01","fee_before":"42.00","fee_year_before":2025,"year":2026,"skipped":true}]}','2ff59096df982b0a',NULL);
INSERT INTO "history" VALUES(44,'f-2',1.79732520167378592495e+09,'U1','letter','notice',NULL,NULL);
INSERT INTO "history" VALUES(45,'c-6',1.79732520214084291461e+09,'U2','facts','{"ref":"C-6","customer":"Anschluss Baden 27","family":"cable","owner":"U2","consumer":true,"fee":"35.00","start":"2024-08-01","months":0,"fee_on":"2027-02-01"}','491f5fa0b242c7bd',NULL);
INSERT INTO "history" VALUES(46,'c-1',1.79732520241941976543e+09,'U1','facts','{"ref":"C-1","customer":"Anschluss Baden 17","family":"cable","owner":"U1","fee":"65.00","fee_year":2026,"start":"2026-11-01","months":12,"address":"Hauptplatz 17, 2500 Baden","events":[{"event":"adjustment","on":"2026-05-01","fee_before":"62.80","fee_on_before":"2026-03-10","year":2026},{"event":"renewal","on":"2026-11-01","months_before":0,"start_before":"2016-10-03"},{"event":"follow-up","on":"2026-12-15","text":"Rückruf","due":"2026-12-21"}]}','50c42b02d02c98bc',NULL);
INSERT INTO "history" VALUES(47,'c-5',1.79732520269172716138e+09,'U2','facts','{"ref":"C-5","customer":"Anschluss Baden 25","family":"cable","owner":"U2","consumer":true,"fee":"30.60","fee_year":2026,"start":"2024-08-01","months":0,"billed":{"2026":"2"},"events":[{"event":"adjustment","on":"2026-06-01","fee_before":"30.00","fee_year_before":2025,"year":2026,"capped":true},{"event":"follow-up","on":"2026-12-15","text":"Rückruf","due":"2026-12-21"}]}','e7a3e02509df2f4c',NULL);
INSERT INTO "history" VALUES(48,'n-1',1.79732520296856570249e+09,'U2','facts','{"ref":"N-1","customer":"Hof Neu","family":"gresten","owner":"U2","units":5}','d0737482ab47d8b3',NULL);
INSERT INTO "history" VALUES(49,'g-2',1.79732520324374532702e+09,'U2','facts','{"ref":"G-2","customer":"=Hof \"Süd\", <Stiege> 2","family":"gresten","owner":"U2","consumer":false,"units":14,"connected":"2025-06-28","wired":"2025-08-01","events":[{"event":"invoiced","on":"2026-09-15","amount":"500.00","number":"2026-114"},{"event":"follow-up","on":"2026-09-15","text":"Rechnung nachfassen","due":"2026-10-01"}]}','b2239fda5532bbf0',NULL);
INSERT INTO "history" VALUES(50,'b-1',1.79732520350113725662e+09,'U1','facts','{"ref":"B-1","customer":"Anschluss Ybbs 1","family":"beispielnetz","owner":"U2","consumer":true,"tariff":"Netz 300","start":"2026-02-15","months":12,"fee_entered":"2026-03-10"}','ecb9adf2055996f6',NULL);
INSERT INTO "history" VALUES(51,'f-1',1.79732520350113725662e+09,'U1','facts','{"ref":"F-1","customer":"Anschluss Größing 4","family":"ftth","owner":"U2","consumer":true,"tariff":"gigakraft 250","fee":"43.47","fee_year":2026,"start":"2025-01-28","months":24,"events":[{"event":"adjustment","on":"2026-05-01","fee_before":"42.00","fee_year_before":2025,"year":2026}]}','ecb9adf2055996f6',NULL);
CREATE TABLE index_values (
	series TEXT NOT NULL, 
	period TEXT NOT NULL, 
	value TEXT NOT NULL, 
	provisional BOOLEAN NOT NULL, 
	PRIMARY KEY (series, period)
);
CREATE TABLE marks (
	"key" TEXT NOT NULL, 
	kind TEXT NOT NULL, 
	due DATE NOT NULL, 
	done BOOLEAN NOT NULL, 
	snoozed_until DATE, 
	PRIMARY KEY ("key", kind, due)
);
INSERT INTO "marks" VALUES('g-2','follow-up','2026-10-01',1,NULL);
CREATE TABLE names (
	word TEXT NOT NULL, 
	"key" TEXT NOT NULL, 
	PRIMARY KEY (word, "key")
)
 WITHOUT ROWID

;
INSERT INTO "names" VALUES('#b1','b-1');
INSERT INTO "names" VALUES('1','b-1');
INSERT INTO "names" VALUES('anschluss','b-1');
INSERT INTO "names" VALUES('ybbs','b-1');
INSERT INTO "names" VALUES('#c1','c-1');
INSERT INTO "names" VALUES('17','c-1');
INSERT INTO "names" VALUES('anschluss','c-1');
INSERT INTO "names" VALUES('baden','c-1');
INSERT INTO "names" VALUES('#c2','c-2');
INSERT INTO "names" VALUES('19','c-2');
INSERT INTO "names" VALUES('anschluss','c-2');
INSERT INTO "names" VALUES('baden','c-2');
INSERT INTO "names" VALUES('#c3','c-3');
INSERT INTO "names" VALUES('21','c-3');
INSERT INTO "names" VALUES('anschluss','c-3');
INSERT INTO "names" VALUES('baden','c-3');
INSERT INTO "names" VALUES('#c4','c-4');
INSERT INTO "names" VALUES('23','c-4');
INSERT INTO "names" VALUES('anschluss','c-4');
INSERT INTO "names" VALUES('baden','c-4');
INSERT INTO "names" VALUES('#c5','c-5');
INSERT INTO "names" VALUES('25','c-5');
INSERT INTO "names" VALUES('anschluss','c-5');
INSERT INTO "names" VALUES('baden','c-5');
INSERT INTO "names" VALUES('#c6','c-6');
INSERT INTO "names" VALUES('27','c-6');
INSERT INTO "names" VALUES('anschluss','c-6');
INSERT INTO "names" VALUES('baden','c-6');
INSERT INTO "names" VALUES('#f1','f-1');
INSERT INTO "names" VALUES('4','f-1');
INSERT INTO "names" VALUES('anschluss','f-1');
INSERT INTO "names" VALUES('grossing','f-1');
INSERT INTO "names" VALUES('#f2','f-2');
INSERT INTO "names" VALUES('6','f-2');
INSERT INTO "names" VALUES('anschluss','f-2');
INSERT INTO "names" VALUES('grossing','f-2');
INSERT INTO "names" VALUES('#f3','f-3');
INSERT INTO "names" VALUES('8','f-3');
INSERT INTO "names" VALUES('anschluss','f-3');
INSERT INTO "names" VALUES('grossing','f-3');
INSERT INTO "names" VALUES('#f4','f-4');
INSERT INTO "names" VALUES('10','f-4');
INSERT INTO "names" VALUES('anschluss','f-4');
INSERT INTO "names" VALUES('grossing','f-4');
INSERT INTO "names" VALUES('#g1','g-1');
INSERT INTO "names" VALUES('muhlbach','g-1');
INSERT INTO "names" VALUES('wohnanlage','g-1');
INSERT INTO "names" VALUES('#g2','g-2');
INSERT INTO "names" VALUES('2','g-2');
INSERT INTO "names" VALUES('hof','g-2');
INSERT INTO "names" VALUES('stiege','g-2');
INSERT INTO "names" VALUES('sud','g-2');
INSERT INTO "names" VALUES('#g3','g-3');
INSERT INTO "names" VALUES('hof','g-3');
INSERT INTO "names" VALUES('west','g-3');
INSERT INTO "names" VALUES('#g4','g-4');
INSERT INTO "names" VALUES('hof','g-4');
INSERT INTO "names" VALUES('west','g-4');
INSERT INTO "names" VALUES('#n1','n-1');
INSERT INTO "names" VALUES('hof','n-1');
INSERT INTO "names" VALUES('neu','n-1');
INSERT INTO "names" VALUES('#s1','s-1');
INSERT INTO "names" VALUES('od','s-1');
INSERT INTO "names" VALUES('schulzentrum','s-1');
INSERT INTO "names" VALUES('#s2','s-2');
INSERT INTO "names" VALUES('am','s-2');
INSERT INTO "names" VALUES('bach','s-2');
INSERT INTO "names" VALUES('schule','s-2');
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
	post TEXT, in_bulk BOOLEAN DEFAULT 0 NOT NULL, 
	PRIMARY KEY (id), 
	CONSTRAINT uq_outbox_once UNIQUE ("key", kind, due, step, recipient)
);
INSERT INTO "outbox" VALUES(1,'c-6','valuation','2026-04-01',30,'U2','reminder',0,NULL,'f1456791fff8ae6002baf9a0',1);
INSERT INTO "outbox" VALUES(2,'c-5','valuation','2026-04-01',30,'U2','reminder',0,NULL,'f1456791fff8ae6002baf9a0',1);
INSERT INTO "outbox" VALUES(3,'c-4','valuation','2026-04-01',30,'U2','reminder',0,NULL,'f1456791fff8ae6002baf9a0',1);
INSERT INTO "outbox" VALUES(4,'f-2','notice','2026-08-31',180,'U1','reminder',0,NULL,'11f08fe15a76a0582b10c4de',1);
INSERT INTO "outbox" VALUES(5,'f-2','valuation','2026-04-01',30,'U1','reminder',0,NULL,'11f08fe15a76a0582b10c4de',1);
INSERT INTO "outbox" VALUES(6,'f-1','valuation','2026-04-01',30,'u3@example.org','reminder',0,NULL,'76930289bcb7b5a4c2facce3',1);
INSERT INTO "outbox" VALUES(7,'s-2','term-end','2026-03-31',30,'U2','reminder',0,NULL,'f1456791fff8ae6002baf9a0',1);
INSERT INTO "outbox" VALUES(8,'g-4','claim','2026-01-28',1000,'(team)','summary',0,NULL,'b2f6288a24b9a39dfffcfa21',1);
INSERT INTO "outbox" VALUES(9,'g-3','claim','2025-11-04',1000,'(team)','summary',0,NULL,'b2f6288a24b9a39dfffcfa21',1);
INSERT INTO "outbox" VALUES(10,'g-2','isp-signup','2026-06-28',180,'U2','reminder',0,NULL,'f1456791fff8ae6002baf9a0',1);
INSERT INTO "outbox" VALUES(11,'c-3','valuation','2026-04-01',30,'U1','reminder',0,NULL,'fb1159800413819b5f17ee8e',1);
INSERT INTO "outbox" VALUES(12,'c-2','valuation','2026-04-01',30,'U1','reminder',0,NULL,'fb1159800413819b5f17ee8e',1);
INSERT INTO "outbox" VALUES(13,'c-1','valuation','2026-04-01',30,'U1','reminder',0,NULL,'fb1159800413819b5f17ee8e',1);
INSERT INTO "outbox" VALUES(14,'c-5','service-fee','2026-08-01',7,'U2','reminder',0,NULL,'bcee1286556b5abbde5263e4',0);
INSERT INTO "outbox" VALUES(15,'g-1','isp-signup','2027-01-20',180,'U1','reminder',0,NULL,'c948dd65e02bee97e8042d85',0);
INSERT INTO "outbox" VALUES(16,'b-1','notice','2026-12-31',180,'U3','reminder',0,NULL,'67f2072e978aac7636e1e845',0);
INSERT INTO "outbox" VALUES(17,'f-1','notice','2026-12-31',180,'u3@example.org','reminder',0,NULL,'67f2072e978aac7636e1e845',0);
INSERT INTO "outbox" VALUES(18,'s-1','notice','2026-12-31',180,'U1','reminder',0,NULL,'c948dd65e02bee97e8042d85',0);
INSERT INTO "outbox" VALUES(19,'f-2','notice','2026-08-31',0,'U1','reminder',0,NULL,'c948dd65e02bee97e8042d85',0);
INSERT INTO "outbox" VALUES(20,'f-2','notice','2026-08-31',0,'(team)','reminder',0,NULL,'07476f52b971f149238eee3a',0);
INSERT INTO "outbox" VALUES(21,'f-2','term-info','2026-07-31',0,'U1','reminder',0,NULL,'c948dd65e02bee97e8042d85',0);
INSERT INTO "outbox" VALUES(22,'f-2','term-end','2026-09-30',30,'U1','reminder',0,NULL,'c948dd65e02bee97e8042d85',0);
INSERT INTO "outbox" VALUES(23,'c-2','service-fee','2026-06-01',7,'U1','reminder',0,NULL,'c948dd65e02bee97e8042d85',0);
INSERT INTO "outbox" VALUES(24,'f-3','promo-end','2026-04-30',7,'U2','reminder',0,NULL,'bcee1286556b5abbde5263e4',0);
INSERT INTO "outbox" VALUES(25,'f-4','promo-end','2026-04-14',7,'U2','reminder',0,NULL,'bcee1286556b5abbde5263e4',0);
INSERT INTO "outbox" VALUES(26,'s-2','term-end','2026-03-31',0,'U2','reminder',0,NULL,'bcee1286556b5abbde5263e4',0);
INSERT INTO "outbox" VALUES(27,'g-2','isp-signup','2026-06-28',-1,'U2','reminder',0,NULL,'bcee1286556b5abbde5263e4',0);
INSERT INTO "outbox" VALUES(28,'g-2','isp-signup','2026-06-28',-1,'CFIBRE','reminder',0,NULL,'db5487e23e30ec02b5b38f46',0);
INSERT INTO "outbox" VALUES(29,'g-2','claim','2026-06-30',0,'U2','reminder',0,NULL,'bcee1286556b5abbde5263e4',0);
INSERT INTO "outbox" VALUES(30,'c-3','service-fee','2026-06-01',7,'U1','reminder',0,NULL,'c948dd65e02bee97e8042d85',0);
INSERT INTO "outbox" VALUES(31,'c-3','valuation','2026-04-01',0,'U1','reminder',0,NULL,'c948dd65e02bee97e8042d85',0);
INSERT INTO "outbox" VALUES(32,'c-6','service-fee','2026-08-01',7,'U2','reminder',0,NULL,'bcee1286556b5abbde5263e4',0);
INSERT INTO "outbox" VALUES(33,'c-6','valuation','2026-04-01',0,'U2','reminder',0,NULL,'bcee1286556b5abbde5263e4',0);
INSERT INTO "outbox" VALUES(34,'c-4','service-fee','2026-08-01',7,'U2','reminder',0,NULL,'bcee1286556b5abbde5263e4',0);
INSERT INTO "outbox" VALUES(35,'c-4','valuation','2026-04-01',0,'U2','reminder',0,NULL,'bcee1286556b5abbde5263e4',0);
INSERT INTO "outbox" VALUES(36,'g-4','claim','2026-01-28',-182,'U2','reminder',0,NULL,'bcee1286556b5abbde5263e4',0);
INSERT INTO "outbox" VALUES(37,'g-4','claim','2026-01-28',-182,'CFIBRE','reminder',0,NULL,'db5487e23e30ec02b5b38f46',0);
INSERT INTO "outbox" VALUES(38,'g-3','claim','2025-11-04',-182,'U1','reminder',0,NULL,'c948dd65e02bee97e8042d85',0);
INSERT INTO "outbox" VALUES(39,'g-3','claim','2025-11-04',-182,'CFIBRE','reminder',0,NULL,'db5487e23e30ec02b5b38f46',0);
INSERT INTO "outbox" VALUES(40,'','digest','2026-09-14',0,'(team)','digest',0,NULL,'3c45f5f002fcb9c077e75a45',0);
INSERT INTO "outbox" VALUES(41,'g-1','isp-broken','2026-09-15',3,'U1','news',0,'["Top 2"]','fdd9ed7c7c456883350fa44f',0);
INSERT INTO "outbox" VALUES(42,'g-1','isp-broken','2026-09-15',3,'(team)','news',0,'["Top 2"]','1af45fece7847cd4c49cd3f7',0);
INSERT INTO "outbox" VALUES(43,'g-1','isp-successor','2026-10-01',30,'U1','reminder',0,NULL,'a77a5f99bfe2ae41f12bc0ee',0);
INSERT INTO "outbox" VALUES(44,'s-2','notice-recorded','2026-09-15',2,'(team)','news',0,'"2026-09-15"','9a1a4f6f2605c40435c475a3',0);
INSERT INTO "outbox" VALUES(45,'f-3','notice-recorded','2026-09-15',2,'(team)','news',0,'"2026-09-15"','d848efa3eb7335d39e76690f',0);
INSERT INTO "outbox" VALUES(46,'c-3','valuation-lapse','2026-12-31',14,'U1','reminder',0,NULL,'efbc4c4aa152e452ed0b52f5',0);
INSERT INTO "outbox" VALUES(47,'c-6','valuation-lapse','2026-12-31',14,'U2','reminder',0,NULL,'4cbfea508c9632be2677bb37',0);
INSERT INTO "outbox" VALUES(48,'c-4','valuation-lapse','2026-12-31',14,'U2','reminder',0,NULL,'4cbfea508c9632be2677bb37',0);
INSERT INTO "outbox" VALUES(49,'g-1','isp-signup','2027-01-20',90,'U1','reminder',0,NULL,'efbc4c4aa152e452ed0b52f5',0);
INSERT INTO "outbox" VALUES(50,'b-1','notice','2026-12-31',30,'U3','reminder',0,NULL,'d960470fafa3748a3e9ae95b',0);
INSERT INTO "outbox" VALUES(51,'b-1','term-info','2026-11-30',0,'U3','reminder',0,NULL,'d960470fafa3748a3e9ae95b',0);
INSERT INTO "outbox" VALUES(52,'f-1','notice','2026-12-31',30,'u3@example.org','reminder',0,NULL,'d960470fafa3748a3e9ae95b',0);
INSERT INTO "outbox" VALUES(53,'f-1','term-info','2026-11-30',0,'u3@example.org','reminder',0,NULL,'d960470fafa3748a3e9ae95b',0);
INSERT INTO "outbox" VALUES(54,'s-1','notice','2026-12-31',30,'U1','reminder',0,NULL,'efbc4c4aa152e452ed0b52f5',0);
INSERT INTO "outbox" VALUES(55,'f-4','equipment-return','2026-10-14',0,'U2','reminder',0,NULL,'4cbfea508c9632be2677bb37',0);
INSERT INTO "outbox" VALUES(56,'f-4','claim','2026-10-01',0,'U2','reminder',0,NULL,'4cbfea508c9632be2677bb37',0);
INSERT INTO "outbox" VALUES(57,'g-2','claim','2026-06-30',-84,'U2','reminder',0,NULL,'4cbfea508c9632be2677bb37',0);
INSERT INTO "outbox" VALUES(58,'g-2','claim','2026-06-30',-84,'CFIBRE','reminder',0,NULL,'4c8a5d788b44fcd930d2316d',0);
INSERT INTO "outbox" VALUES(59,'c-1','service-fee','2026-10-03',7,'U1','reminder',0,NULL,'efbc4c4aa152e452ed0b52f5',0);
INSERT INTO "outbox" VALUES(60,'f-2','term-end','2026-09-30',0,'U1','reminder',0,NULL,'efbc4c4aa152e452ed0b52f5',0);
INSERT INTO "outbox" VALUES(61,'f-2','service-fee','2026-10-01',7,'U1','reminder',0,NULL,'efbc4c4aa152e452ed0b52f5',0);
INSERT INTO "outbox" VALUES(62,'g-4','claim','2026-01-28',-280,'U2','reminder',0,NULL,'4cbfea508c9632be2677bb37',0);
INSERT INTO "outbox" VALUES(63,'g-4','claim','2026-01-28',-280,'CFIBRE','reminder',0,NULL,'4c8a5d788b44fcd930d2316d',0);
INSERT INTO "outbox" VALUES(64,'g-3','claim','2025-11-04',-280,'U1','reminder',0,NULL,'efbc4c4aa152e452ed0b52f5',0);
INSERT INTO "outbox" VALUES(65,'g-3','claim','2025-11-04',-280,'CFIBRE','reminder',0,NULL,'4c8a5d788b44fcd930d2316d',0);
INSERT INTO "outbox" VALUES(66,'','digest','2026-12-14',0,'(team)','digest',0,NULL,'81ff15434e0ad11f3482b8b8',0);
INSERT INTO "outbox" VALUES(67,'f-2','notice-recorded','2026-12-15',3,'(team)','news',0,'"2026-11-30"','629dcc94a9b6df25459c66d0',0);
INSERT INTO "outbox" VALUES(68,'b-1','taken-over','2026-12-15',2,'U2','briefing',0,'["U2", "U3", null, null]','7b586013859604412e47aa2b',0);
INSERT INTO "outbox" VALUES(69,'f-1','taken-over','2026-12-15',3,'U2','briefing',0,'["U2", "u3@example.org", null, null]','7b586013859604412e47aa2b',0);
INSERT INTO "outbox" VALUES(70,'b-1','notice','2026-12-31',30,'U2','reminder',0,NULL,'7079ed0af36b7bb9f9914764',1);
INSERT INTO "outbox" VALUES(71,'f-1','notice','2026-12-31',30,'U2','reminder',0,NULL,'7079ed0af36b7bb9f9914764',1);
INSERT INTO "outbox" VALUES(72,'c-1','follow-up','2026-12-21',0,'U1','reminder',0,NULL,'0814a59e5ff73779c6ac6fcf',0);
INSERT INTO "outbox" VALUES(73,'c-5','follow-up','2026-12-21',0,'U2','reminder',0,NULL,'5e0c7c4537fb8ff880b041f3',0);
INSERT INTO "outbox" VALUES(74,'g-1','isp-signup','2027-01-20',30,'U1','reminder',0,NULL,'0814a59e5ff73779c6ac6fcf',0);
INSERT INTO "outbox" VALUES(75,'b-1','notice','2026-12-31',14,'U2','reminder',0,NULL,'5e0c7c4537fb8ff880b041f3',0);
INSERT INTO "outbox" VALUES(76,'f-1','notice','2026-12-31',14,'U2','reminder',0,NULL,'5e0c7c4537fb8ff880b041f3',0);
INSERT INTO "outbox" VALUES(77,'s-1','notice','2026-12-31',14,'U1','reminder',0,NULL,'0814a59e5ff73779c6ac6fcf',0);
INSERT INTO "outbox" VALUES(78,'','digest','2026-12-21',0,'(team)','digest',0,NULL,'dc31ac92e66ed6edd4d7da7f',0);
CREATE TABLE outdated (
	post TEXT NOT NULL, 
	change TEXT NOT NULL, 
	PRIMARY KEY (post, change)
);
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
	ts TEXT, shown TEXT, refusals INTEGER DEFAULT '0' NOT NULL, failed_uploads INTEGER DEFAULT '0' NOT NULL, 
	PRIMARY KEY (id)
);
INSERT INTO "posts" VALUES('f1456791fff8ae6002baf9a0','U2','sent',1.77313320440764141082e+09,1.77313320446706128123e+09,NULL,1,0,1.77313320444179844861e+09,0,NULL,'DU2','1773133205.000005','d46360741f1df63aff13',0,0);
INSERT INTO "posts" VALUES('11f08fe15a76a0582b10c4de','U1','sent',1.77313320441289973264e+09,1.77313320449987435337e+09,NULL,1,0,1.77313320449304318428e+09,0,NULL,'DU1','1773133205.000006','5c45615128176c370059',0,0);
INSERT INTO "posts" VALUES('b2f6288a24b9a39dfffcfa21','(team)','sent',1.77313320441648387907e+09,1.7731332045278744697e+09,NULL,1,0,1.77313320451904654498e+09,0,NULL,'CTEAM','1773133205.000007','bf4d54a25dfc2625d8b2',0,0);
INSERT INTO "posts" VALUES('76930289bcb7b5a4c2facce3','U3','sent',1.77313320442090034483e+09,1773133204.55397,NULL,1,0,1.77313320454560661315e+09,0,NULL,'DU3','1773133205.000008','1391876e63685b7da0e6',0,0);
INSERT INTO "posts" VALUES('fb1159800413819b5f17ee8e','U1','sent',1.77313320808319735532e+09,1.77313320810223102566e+09,NULL,1,0,1.77313320809607315067e+09,0,NULL,'DU1','1773133209.000016','4c988ef80405d24ed31b',0,0);
INSERT INTO "posts" VALUES('db5487e23e30ec02b5b38f46','CFIBRE','sent',1.78945920013597154613e+09,1.78945920018386507035e+09,NULL,1,0,1.78945920017556381223e+09,0,NULL,'CFIBRE','1789459200.000022','3bc5d375f78296466103',0,0);
INSERT INTO "posts" VALUES('bcee1286556b5abbde5263e4','U2','sent',1.78945920014022755617e+09,1.78945920021586513514e+09,NULL,1,0,1.78945920020652127265e+09,0,NULL,'DU2','1789459200.000023','43d1163e77a59d9bcd51',0,0);
INSERT INTO "posts" VALUES('07476f52b971f149238eee3a','(team)','sent',1.78945920014379882814e+09,1.78945920024704813958e+09,NULL,1,0,1.7894592002402539253e+09,0,NULL,'CTEAM','1789459200.000024','1391876e63685b7da0e6',0,0);
INSERT INTO "posts" VALUES('c948dd65e02bee97e8042d85','U1','sent',1.7894592001474945545e+09,1.78945920028129124641e+09,NULL,1,0,1.7894592002705667019e+09,0,NULL,'DU1','1789459200.000025','6140e80caf770ba4c9e0',0,0);
INSERT INTO "posts" VALUES('67f2072e978aac7636e1e845','U3','sent',1.78945920015195584292e+09,1.78945920030525135995e+09,NULL,1,0,1.78945920029951310156e+09,0,NULL,'DU3','1789459200.000026','84b37a8e4ee549d6a5c6',0,0);
INSERT INTO "posts" VALUES('3c45f5f002fcb9c077e75a45','(team)','sent',1.78945920015595340722e+09,1.78945920125126266483e+09,NULL,1,0,1.78945920034537053104e+09,0,NULL,'CTEAM','1789459201.000027','1391876e63685b7da0e6',0,0);
INSERT INTO "posts" VALUES('a77a5f99bfe2ae41f12bc0ee','U1','sent',1.78945920162887811663e+09,1.78945920165671610831e+09,NULL,1,0,1.7894592016505067348e+09,0,NULL,'DU1','1789459201.000028','1391876e63685b7da0e6',0,0);
INSERT INTO "posts" VALUES('1af45fece7847cd4c49cd3f7','(team)','sent',1.78945920163278651237e+09,1.78945920225504779815e+09,NULL,1,0,1.78945920167399048807e+09,0,NULL,'CTEAM','1789459202.000029','1391876e63685b7da0e6',0,0);
INSERT INTO "posts" VALUES('fdd9ed7c7c456883350fa44f','U1','sent',1.78945920163638567922e+09,1.78945920265967559816e+09,NULL,1,0,1.7894592022850077152e+09,0,NULL,'DU1','1789459202.000030','1391876e63685b7da0e6',0,0);
INSERT INTO "posts" VALUES('9a1a4f6f2605c40435c475a3','(team)','sent',1.78945920484121513368e+09,1.78945920486188697813e+09,NULL,1,0,1.78945920485480213166e+09,0,NULL,'CTEAM','1789459204.000031','1391876e63685b7da0e6',0,0);
INSERT INTO "posts" VALUES('d848efa3eb7335d39e76690f','(team)','sent',1.78945920540450739864e+09,1.78945920586426186565e+09,NULL,1,0,1.7894592054228782654e+09,0,NULL,'CTEAM','1789459205.000032','1391876e63685b7da0e6',0,0);
INSERT INTO "posts" VALUES('efbc4c4aa152e452ed0b52f5','U1','sent',1797325200.18965,1.79732520023461794854e+09,NULL,1,0,1.79732520022558450701e+09,0,NULL,'DU1','1797325200.000035','e54398bab9616a0ee29f',0,0);
INSERT INTO "posts" VALUES('d960470fafa3748a3e9ae95b','U3','sent',1.79732520019306898115e+09,1.79732520025356268885e+09,NULL,1,0,1.79732520024783134463e+09,0,NULL,'DU3','1797325200.000036','f1a60a3b810e748cb66b',0,0);
INSERT INTO "posts" VALUES('81ff15434e0ad11f3482b8b8','(team)','sent',1.79732520019767117499e+09,1.79732520029007840161e+09,NULL,1,0,1.79732520028280544277e+09,0,NULL,'CTEAM','1797325200.000037','1391876e63685b7da0e6',0,0);
INSERT INTO "posts" VALUES('4c8a5d788b44fcd930d2316d','CFIBRE','sent',1.79732520020107698439e+09,1.7973252003116078377e+09,NULL,1,0,1.79732520030531120296e+09,0,NULL,'CFIBRE','1797325200.000038','c1ce236208eedbfe4518',0,0);
INSERT INTO "posts" VALUES('4cbfea508c9632be2677bb37','U2','sent',1.79732520020454525954e+09,1.79732520033669352526e+09,NULL,1,0,1.79732520032923030845e+09,0,NULL,'DU2','1797325200.000039','f623d32c74fbd30b476a',0,0);
INSERT INTO "posts" VALUES('629dcc94a9b6df25459c66d0','(team)','sent',1.797325200768846035e+09,1.79732520129308128353e+09,NULL,1,0,1.79732520078592824933e+09,0,NULL,'CTEAM','1797325201.000040','1391876e63685b7da0e6',0,0);
INSERT INTO "posts" VALUES('7079ed0af36b7bb9f9914764','U2','sent',1.79732520354079461097e+09,1.79732520356266522402e+09,NULL,1,0,1.7973252035567240715e+09,0,NULL,'DU2','1797325203.000043','84b37a8e4ee549d6a5c6',0,0);
INSERT INTO "posts" VALUES('7b586013859604412e47aa2b','U2','sent',1.79732520354416060452e+09,1.79732520456635022163e+09,NULL,1,0,1797325203.57816,0,NULL,'DU2','1797325204.000044','8f41a1ed3f991b2961fb',0,0);
INSERT INTO "posts" VALUES('0814a59e5ff73779c6ac6fcf','U1','sent',1.79784000118966197966e+09,1.79784000124380707744e+09,NULL,1,0,1.79784000121592211726e+09,0,NULL,'DU1','1797840002.000046','4e3c8b18eafc83ee995f',0,0);
INSERT INTO "posts" VALUES('5e0c7c4537fb8ff880b041f3','U2','waiting',1.797840001194758892e+09,1.79784000227717208862e+09,NULL,1,0,1.79784000126872229577e+09,0,'ServerDisconnectedError',NULL,NULL,NULL,0,0);
INSERT INTO "posts" VALUES('dc31ac92e66ed6edd4d7da7f','(team)','waiting',1.79784000119775152202e+09,1.79784000233720827103e+09,NULL,0,0,NULL,0,'token_revoked',NULL,NULL,NULL,0,0);
CREATE TABLE previews (
	who TEXT NOT NULL, 
	asked TEXT NOT NULL, 
	shown TEXT NOT NULL, 
	at DOUBLE NOT NULL, 
	PRIMARY KEY (who, asked)
);
INSERT INTO "previews" VALUES('U1','684727f6162c650acad5ba1ff73ad626efd9d7bb5e1ca9733f4d6c7d4dc537e4 04c8b3072576e1478b3d3ad08a6aa42f673a3503e5d680342e37c637adf832c2','e77f3d00d8133c461bbe',1.79732520483453249936e+09);
CREATE TABLE replicas (
	id TEXT NOT NULL, 
	rules TEXT NOT NULL, 
	started DOUBLE NOT NULL, 
	until DOUBLE NOT NULL, 
	PRIMARY KEY (id)
);
INSERT INTO "replicas" VALUES('e0400875e89b4595','fc65f358280fcf24daa464f3ff01a5f56a3e00fb357885657511f88c5867cac3 fcf240c707d0754057725e3dd2f7d9b8fdf75afc79b5edbd011f11e41ba1548e',1.79784000110834527022e+09,1.79784000140717220303e+09);
CREATE TABLE requests (
	id TEXT NOT NULL, 
	at DOUBLE NOT NULL, 
	PRIMARY KEY (id)
);
INSERT INTO "requests" VALUES('f6e7c85b399cd775bf518d4a8b4cd060a3a7482e742606f8fb5205ec77180adc',1.7973252004646887779e+09);
INSERT INTO "requests" VALUES('a596d92f96be0789504c7bf0671087d4348be36e1f7549f6e5f7e82d7b36df80',1.79732520071613717082e+09);
INSERT INTO "requests" VALUES('f626c61cea0291d9e86ecf7171057613f433fdb55c2648eeb584edde85634215',1.79732520213418221471e+09);
INSERT INTO "requests" VALUES('1dbc9646e22ef653b36a0ae18eff833bb14d354d6e4dbe4c5202c33eda4cd513',1.79732520241265964506e+09);
INSERT INTO "requests" VALUES('540334c04e8709c882ce00dacd3be3c8989684c60bd5c8d4a35fde04ac39da4a',1.79732520268486261369e+09);
INSERT INTO "requests" VALUES('cd00cca93e3a641b65eae912857053645f6f2d58fae2c74988b97881ac4192b2',1.79732520296468281746e+09);
INSERT INTO "requests" VALUES('b02e43f74c9e9d9c506dcc5553cc79f480359b8510bf85ed2bcb2c76fb21bac3',1.79732520323692488662e+09);
INSERT INTO "requests" VALUES('4da3e55d990024381e6e29a904984e5f3f5174995c1c593e2f23cf1408a904f8',1.7973252034936077595e+09);
INSERT INTO "requests" VALUES('bb6fc4ae03f155dee14de6d20307837b7baed466f516c967c89f4caedcfdce66',1.79732520759394431113e+09);
CREATE TABLE state (
	name TEXT NOT NULL, 
	value TEXT NOT NULL, 
	PRIMARY KEY (name)
);
INSERT INTO "state" VALUES('workspace','["T1", null, "Fake"]');
INSERT INTO "state" VALUES('pass-days','2026-03-10 2026-03-11 2026-09-15 2026-12-15 2026-12-21');
INSERT INTO "state" VALUES('team','{"steps":{},"channels":{"gresten":"CFIBRE"},"absences":{}}');
INSERT INTO "state" VALUES('rules','fc65f358280fcf24daa464f3ff01a5f56a3e00fb357885657511f88c5867cac3 fcf240c707d0754057725e3dd2f7d9b8fdf75afc79b5edbd011f11e41ba1548e');
INSERT INTO "state" VALUES('source','b1a09e6c929fa7bf70f13733ff32887ad7fe4583f9e04d42a6d4d2ec11386247 fc65f358280fcf24daa464f3ff01a5f56a3e00fb357885657511f88c5867cac3');
INSERT INTO "state" VALUES('last-pass','1797840001.352682');
INSERT INTO "state" VALUES('digest','2026-12-21');
INSERT INTO "state" VALUES('addresses','{}');
INSERT INTO "state" VALUES('assignments','{"columns":{"akt":"ref","wer":"customer","obolus":"fee"},"owners":{"innendienst":"U1"}}');
INSERT INTO "state" VALUES('paused-until','1797840601.3372083');
INSERT INTO "state" VALUES('token-fault','token_revoked');
CREATE INDEX ix_contracts_wake_on ON contracts (wake_on);
CREATE INDEX ix_contracts_owner ON contracts (owner, family);
CREATE INDEX ix_contracts_fault ON contracts (fault) WHERE fault IS NOT NULL;
CREATE INDEX ix_history_key ON history ("key");
CREATE INDEX ix_outbox_post ON outbox (post);
CREATE INDEX ix_posts_state ON posts (state, at);
CREATE INDEX ix_requests_at ON requests (at);
CREATE INDEX ix_names_key ON names ("key");
CREATE INDEX ix_contracts_ref ON contracts (ref, search);
CREATE INDEX ix_posts_ts ON posts (ts);
CREATE INDEX ix_agenda_due ON agenda (due);
CREATE INDEX ix_agenda_owner ON agenda (owner);
COMMIT;
