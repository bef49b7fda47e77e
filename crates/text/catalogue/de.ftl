### German. Model-translated from en.ftl; no native speaker has checked it.
### To correct a message, edit it here, keep its id and its { $arguments }, and follow ../glossary/de.md.
### See CONTRIBUTING.md.
###
### Deutsch. Von einem Sprachmodell aus en.ftl übersetzt; niemand mit deutscher Muttersprache hat es geprüft.
### Um eine Meldung zu korrigieren, ändern Sie sie hier, behalten Sie ihre ID und ihre { $arguments } bei
### und halten Sie sich an ../glossary/de.md. Siehe CONTRIBUTING.md.

## Text from elsewhere, which is shown as it is

foreign-text = { $detail }

## Importing another tool's settings

import-servers-in-file = AdGuard Home bezieht seine Server aus dieser Datei; importieren Sie diese
import-some-adguard-clients = er bedient nur einige Clients von AdGuard Home
import-file-of-servers = das ist eine Datei mit Servern; importieren Sie diese
import-too-many-lists = die Datei hat mehr als { $count } Listen und Tabellen, was bei keinem DNS-Profil vorkommt
import-not-apple = das ist kein gültiges Apple-Profil: { $detail }
import-only-dns = nur DNS-Einstellungen werden importiert
import-on-demand = DoTray verwendet einen Server in jedem Netzwerk; Ausnahmen finden Sie unter „Netzwerke“
import-other-protocol = sein DNSProtocol ist weder TLS noch HTTPS
import-some-blocky-clients = er bedient nur die Clients von blocky in { $network }
import-ctrld-rules = die Regeln von ctrld weisen ihm nur einige Namen oder Clients zu; fügen Sie ihn bei Bedarf selbst hinzu
import-ctrld-unused = keine Regel von ctrld nennt ihn, daher wird er nicht verwendet
import-second-zone = unbound verwendet für einen Namen nur die letzte Forward-Zone
import-recursing = mit diesem `resolution_type` löst stubby Namen selbst auf und fragt keinen Server
import-no-doh = `doh_servers` ist aus, daher wird er nicht verwendet
import-proxy = solange Sie `dotray proxy` nicht einrichten, werden die Server direkt kontaktiert und sehen Ihre Adresse
import-not-encrypted = das ist ein DNS-Server ohne Verschlüsselung
import-public-lists = die öffentlichen Listen: `server_names` wählt keinen ihrer Server aus
import-in-public-list = er steht in einer öffentlichen Liste, die diese Datei nicht enthält; fügen Sie seinen Stamp ein
import-not-chosen = `server_names` wählt ihn nicht aus
import-only-servers = nur Server werden importiert
import-not-tls = er wird nicht über TLS verwendet
import-bound-to-link = %{ $link } von { $address }: ein Server lässt sich nicht an eine Schnittstelle binden
import-ca-file = setzen Sie `ca_file` selbst, falls die Server das brauchen
import-listen = DoTray behält sein eigenes `listen`
import-other-pin = einer seiner Pins ist kein SHA-256-Hash
import-no-such-setting = { $key } von { $address }: DoTray hat keine solche Einstellung
import-not-toml = das ist kein gültiges TOML, in Zeile { $line }: { $detail }
import-included = importieren Sie die eingebundenen Dateien einzeln
import-not-yaml = das ist kein gültiges YAML mit höchstens { $count } Ebenen: { $detail }
import-stamp-hashes = die Hashes in Stamps: sie gehören zu Zertifikaten, nicht zu Schlüsseln, und sind daher keine Pins; die Namen werden trotzdem geprüft
import-left-out = { $entry }: { $why }
import-left-out-line = Zeile { $line }: { $why }
import-profile = ein Import ändert nie das Profil
import-fallback = er ist nur ein Ausweichserver; fügen Sie ihn bei Bedarf selbst hinzu
import-one-domain = er bedient nur { $domain }; siehe `dotray route add`
import-format-apple = Apple-Profil
import-format-stamps = DNS-Stamps
import-format-list = Serverliste
import-too-large = die Datei ist größer als { $count } MiB
import-signature = die Signatur: DoTray prüft nicht, wer ein Profil signiert hat
import-damaged-signature = das ist ein signiertes Profil, aber beschädigt oder unvollständig
import-empty = die Datei ist leer
import-unknown-format = das ist weder eine stubby.yml noch eine Liste von Servern oder DNS-Stamps, ein Apple-Profil in XML oder eine Einstellungsdatei von unbound, systemd-resolved, NetworkManager, dnscrypt-proxy, AdGuard Home, dnsproxy, blocky oder ctrld
import-too-many = die Datei nennt mehr als { $count } Server
import-more-notes = und { $count } weitere

## DNS stamps

stamp-not-encrypted = der Stamp ist für einen DNS-Server ohne Verschlüsselung
stamp-dnscrypt = der Stamp ist für DNSCrypt, nicht für DNS über TLS, HTTPS oder QUIC
stamp-oblivious = der Stamp ist für Oblivious DNS, nicht für DNS über TLS, HTTPS oder QUIC
stamp-relay = der Stamp ist für ein Relay, und das ist kein DNS-Server
stamp-other = der Stamp ist nicht für DNS über TLS, HTTPS oder QUIC
stamp-damaged = der Stamp ist beschädigt

## Why a name, an address, a pin or a server cannot be used

entry-not-host-name = „{ $entry }“ ist kein Hostname: { $why }
entry-name-has-port = eine Adresse mit Port oder Schnittstelle gehört zu den Adressen
entry-name-not-international = das ist kein gültiger internationaler Name
entry-name-contains = der Name enthält „{ $character }“
entry-name-too-long = der Name ist zu lang
entry-name-bad-part = ein Teil davon ist leer oder beginnt oder endet mit einem Bindestrich
entry-name-ends-in-number = der Name endet auf eine Zahl
entry-not-address = „{ $entry }“ ist keine IP-Adresse wie 192.0.2.3 oder [2001:db8::3]:853
entry-bad-port = „{ $entry }“ hat einen ungültigen Port: er muss eine Zahl von 1 bis 65535 sein
entry-port-not-encrypted = { $address } verwendet Port 53, der unverschlüsselt ist; DNS über TLS läuft auf Port 853
entry-not-one-server = { $address } ist nicht die Adresse eines einzelnen Servers
entry-not-loopback = { $address } ist keine Loopback-Adresse; DoTray lauscht nur auf 127.0.0.0/8 und ::1
entry-port-for-tls = { $address } verwendet Port 853, der nur für verschlüsseltes DNS ist
entry-link-needs-ipv6 = „{ $entry }“ nennt eine Schnittstelle, was nur bei einer IPv6-Adresse geht
entry-no-link = in „{ $entry }“ fehlt nach dem % der Name oder die Nummer einer Schnittstelle
entry-pin-not-encoded = „{ $entry }“ ist kein Pin: das ist weder Base64 noch Hex
entry-pin-length =
    { $count ->
        [one] „{ $entry }“ ist kein Pin: der Wert hat { $count } Byte, ein SHA-256-Hash aber 32
       *[other] „{ $entry }“ ist kein Pin: der Wert hat { $count } Bytes, ein SHA-256-Hash aber 32
    }
entry-port-range = der Port muss eine Zahl von 1 bis 65535 sein
entry-name-not-one-server = das ist nicht die Adresse eines einzelnen Servers
entry-needs-name = der Server braucht einen Namen oder eine IP-Adresse
entry-dane-needs-name = DANE braucht den Namen des Servers
entry-dane-needs-host = DANE braucht einen Hostnamen, keine Adresse
entry-port-not-for-dns = dieser Port ist nicht für verschlüsseltes DNS
entry-chain-needs-dane = `dnssec_chain` liefert die Einträge für DANE und braucht daher auch `dane`
entry-chain-with-raw-key = `dnssec_chain` lässt sich nicht mit einem reinen Schlüssel verwenden
entry-chain-transports = `dnssec_chain` funktioniert nur über TLS und DTLS
entry-no-transports = `transports` ist leer; lassen Sie es weg, um TLS zu verwenden
entry-raw-key-needs-pin = ein reiner Schlüssel enthält keinen Namen und braucht daher einen Pin oder DANE
entry-raw-key-over-dtls = ein reiner Schlüssel lässt sich nicht über DTLS verwenden
entry-dnsreq-needs-proof = dnsreq braucht einen Namen oder einen Pin
entry-unusable = „{ $entry }“ ist nicht verwendbar: { $why }
entry-not-https = die Adresse muss mit https:// beginnen
entry-has-password = DoTray sendet weder Benutzernamen noch Passwort
entry-port-not-for-tls = dieser Port ist nicht für TLS
entry-placeholder = die Angabe enthält noch einen Platzhalter. Ersetzen Sie die Klammern samt Inhalt durch Ihren eigenen Wert
entry-for-one-domain = das ist ein Server für nur eine Domain; siehe `dotray route add --server`
entry-needs-account = { $server } braucht die ID von der Einrichtungsseite Ihres Kontos, die nur aus Buchstaben und Ziffern besteht
entry-not-encrypted = das ist ein DNS-Server ohne Verschlüsselung. Suchen Sie die Adresse des Anbieters, die mit tls://, https:// oder quic:// beginnt
entry-other-protocol = DoTray spricht DNS über TLS, HTTPS und QUIC, und dies ist nichts davon
entry-no-web-address = das ist keine Webadresse: { $detail }
entry-on-clear-port = er läuft auf Port 53, ist also ein DNS-Server ohne Verschlüsselung. Suchen Sie die Adresse des Anbieters, die mit tls://, https:// oder quic:// beginnt
entry-domain-is-address = „{ $entry }“ ist keine Domain, sondern eine Adresse
entry-did-you-mean = „{ $entry }“ ist kein Anbieter, den DoTray kennt; meinten Sie `{ $key }`?
entry-no-site = „{ $entry }“ nennt keine Website; geben Sie einen Namen wie example.org oder eine Webadresse an
entry-ruling-for-all = „.“ steht für alle Namen; geben Sie eine einzelne Domain wie example.org an
entry-several = { $error }; { $why }
entry-not-transport = „{ $entry }“ ist kein Transport: möglich sind { $transport }

## Changing the settings

edit-wrong-entry = diese Änderung passt nicht zu einem solchen Eintrag
edit-server-gone = dieser Server wurde soeben geändert oder entfernt, daher ist nichts geschehen
edit-route-exists = für { $domain } gibt es schon eine solche Ausnahme
edit-no-such-route = es gibt keine Ausnahme Nummer { $number }
edit-no-such-server = es gibt keinen Server Nummer { $number }
edit-server-exists = { $server } steht schon in der Liste
edit-saved-not-in-force = gespeichert, aber nicht wirksam: { $error }
edit-saved-not-for-boot = gespeichert, aber der Startdienst hat es nicht erhalten: { $why }
edit-too-many-routes = DoTray erlaubt höchstens { $count } Ausnahmen; entfernen Sie eine, oder fassen Sie mehrere unter einer übergeordneten Domain zusammen
edit-too-many-servers = DoTray erlaubt höchstens { $count } Server; entfernen Sie zuerst einen
edit-too-large = die Einstellungsdatei wäre größer als { $count } MiB; entfernen Sie zuerst etwas
edit-nothing-to-undo = es gibt keine Änderung zum Rückgängigmachen; DoTray merkt sich nur seine letzte
edit-changed-since = die Einstellungsdatei wurde seit der letzten Änderung durch DoTray bearbeitet, und das ginge beim Rückgängigmachen verloren
edit-route-gone = diese Ausnahme wurde soeben geändert oder entfernt, daher ist nichts geschehen

## The settings file

settings-route-needs-target = die Route braucht `to` oder `server`
settings-route-has-both = eine Route hat entweder `to`, das unverschlüsselt ist, oder `server`
settings-route-server-link = eine Route mit `server` lässt sich nicht an eine Schnittstelle binden
settings-route-server-for-all = ein Server für alle Namen gehört in die Serverliste
settings-route-fall-back = `fall_back` ist für eine Route mit `server`
settings-route-target-type = `to` muss "network" oder eine Liste von Adressen sein
settings-route-target-empty = `to` ist leer; schreiben Sie "network" oder eine Adresse
settings-probe-not-http = „{ $entry }“ muss mit http:// beginnen, weil Anmeldeseiten nur auf einfaches HTTP antworten
settings-probe-not-address = „{ $entry }“ ist keine Webadresse: { $detail }
settings-not-profile = „{ $entry }“ ist kein Profil: verwenden Sie "strict" oder "opportunistic"
settings-in-line = Zeile { $line }: { $why }
settings-newer-version = Version { $version } stammt von einem neueren DoTray; dieses liest Version { $number }
settings-no-such-version = es gibt keine Version { $version }; schreiben Sie `version = { $number }`
settings-chain-needs-openssl = `dnssec_chain` braucht OpenSSL, das diesem Build von DoTray fehlt; mit `dane` allein werden die Einträge abgefragt
settings-listen-empty = `listen` ist leer; geben Sie eine Adresse wie "127.0.0.1:5300" an
settings-route-to-tls = eine Route führt zum TLS-Port eines Servers, der nur für verschlüsseltes DNS ist
settings-cache-range = `cache_megabytes` muss zwischen 1 und 512 liegen
settings-signin-range = `signin_minutes` muss zwischen 1 und 60 liegen
settings-not-language = „{ $entry }“ ist kein Sprachcode wie "en" oder "pt-BR"; lassen Sie `language` weg, um die Sprache des Desktops zu verwenden

## What a provider filters

filter-none = Kein Filter
filter-malware = Blockiert Schadsoftware
filter-harmful = Blockiert schädliche Websites
filter-ads = Blockiert Werbung
filter-family = Familie: blockiert nicht jugendfreie Websites
filter-of-account = Filter Ihres Kontos

## What protection leaves out

uncovered-boot-and-crash = Zwei Lücken bleiben: DNS ist unverschlüsselt vom Systemstart bis zu Ihrer Anmeldung am Computer sowie nach einem Absturz von DoTray im Profil „Opportunistisch“.
uncovered-no-boot-service = Der Startdienst läuft nicht.
uncovered-own-servers = Programme und Container mit eigenem DNS-Server umgehen DoTray.
uncovered-own-encryption = Das eigene verschlüsselte DNS eines Programms, etwa eines Browsers, läuft nicht über DoTray.

## Why the state last changed

cause-settings = Die Einstellungen wurden geändert.
cause-network = Das Netzwerk hat gewechselt.
cause-woke = Der Computer ist aufgewacht, oder seine Uhr wurde gestellt.
cause-check-again = Sie haben eine erneute Prüfung angefordert.
cause-sign-in-began = Sie haben eine Anmeldung begonnen.
cause-sign-in-ended = Die Anmeldung wurde beendet.
cause-clear-fails = Auch DNS ohne Verschlüsselung erhält keine Antwort.
cause-resolver-fails = Der DNS-Server { $address }: { $why }.
cause-server-fails = { $server }: { $why }.
cause-started = DoTray wurde gestartet.
cause-proved = { $server } hat seine Identität nachgewiesen.
cause-looking = Ein anderer Server wird gesucht.
cause-none-proved = Kein Server hat einen Namen oder Pin nachgewiesen.
cause-moved-back = Abfragen gehen wieder an { $server } und nicht mehr an { $detail }.
cause-moved = Abfragen gehen jetzt statt an { $detail } an { $server }, ebenfalls aus Ihrer Liste.

## Why a sign-in cannot start

obstacle-no-resolver = dieses Netzwerk hat keinen DNS-Server für die Anmeldung; prüfen Sie, ob der Computer verbunden ist
obstacle-no-login-page = es ist keine Anmeldeseite bekannt, weil `probe_urls` leer ist; melden Sie sich mit dem ganzen System an

## The reason in a refused look-up's Extended DNS Error. On the wire it is always English

blocked-on-own-list = der Name steht auf Ihrer eigenen Blockierliste in DoTray
blocked-login = dieses Netzwerk verlangt eine Anmeldung
blocked-no-server = kein vom Profil erlaubter Server ist verwendbar
blocked-overloaded = zu viele Abfragen laufen gleichzeitig
blocked-not-ready = noch ist kein Server bereit
blocked-no-answer = der Server hat nicht geantwortet
blocked-route-gone = die Ausnahme für diesen Namen hat sich geändert
blocked-asked-under-strict = die Abfrage erfolgte im Profil „Strikt“, und kein Server ist verifiziert
blocked-refused = der Server hat diese Abfrage nicht angenommen
blocked-no-keys = der Server gibt keinen Schlüssel weiter, der zum Vertrauensanker passt
blocked-truncated = der Server liefert nur einen Teil der Antwort
blocked-clock = die Signaturen der Root-Zone sind zeitlich nicht gültig; prüfen Sie die Uhr

## Exceptions that DoTray offers to make

offer-vpn-all = Das VPN { $link } fordert alle Namen an. Wenn Sie das erlauben, werden sie vom VPN beantwortet und nicht von Ihrem Anbieter.
offer-program-all = Ein Programm auf diesem Computer, etwa ein VPN, fordert, dass alle Namen an { $address } gehen. Wenn Sie das erlauben, werden sie von diesem Programm beantwortet und nicht von Ihrem Anbieter.
offer-vpn = Das VPN { $link } fordert die Namen unter { $domain } an. Wenn Sie das erlauben, werden sie vom VPN beantwortet und nicht von Ihrem Anbieter.
offer-host = { $host } wurde nicht gefunden, aber vielleicht kennt dieses Netzwerk den Namen. Wenn Sie es erlauben, gehen Namen unter { $domain } unverschlüsselt an dieses Netzwerk.
offer-domain = Ein Name unter { $domain } wurde nicht gefunden, aber vielleicht kennt ihn dieses Netzwerk. Wenn Sie es erlauben, gehen Namen unter { $domain } unverschlüsselt an dieses Netzwerk.

## Why a connection to a server failed

connect-no-answer = keine Antwort auf einen Verbindungsversuch
connect-accepted-and-silent = er hat die Verbindung angenommen und dann nicht geantwortet
connect-no-proof = er hat keinen Nachweis erbracht
connect-nothing-to-prove = „Strikt“ braucht einen Namen oder einen Pin, um diesen Server zu prüfen
connect-no-name-or-pin = er hat weder einen Namen noch einen Pin, der sich prüfen ließe
connect-not-networks-own = er hat nicht nachgewiesen, dass er zum DNS-Server dieses Netzwerks gehört
connect-resumed-proof-expired = der Nachweis für seine wiederaufgenommene Sitzung ist abgelaufen
connect-unreachable = keine Verbindung zu { $address } möglich: { $error }
connect-nothing-in-common = der TLS-Handshake ist fehlgeschlagen: der Server hat keine Chiffre, keine Kurve oder keinen Schlüssel mit DoTray gemeinsam, das weder CBC oder RSA-Schlüsselaustausch noch Ed448-, RSA-PSS-, DSA- oder Brainpool-Schlüssel unterstützt
connect-tls-failed = der TLS-Handshake ist fehlgeschlagen: { $error }
connect-closed = er hat die Verbindung geschlossen
connect-refused = Verbindung abgelehnt
connect-reset = Verbindung zurückgesetzt
connect-host-unreachable = Host nicht erreichbar
connect-network-unreachable = Netzwerk nicht erreichbar
connect-no-dtls = dieser Build von DoTray hat kein DTLS
connect-not-an-answer = seine Rückmeldung ist keine Antwort auf die Abfrage
connect-no-dns = er hat den Handshake abgeschlossen, aber keine DNS-Antwort gegeben: { $why }
connect-quic-failed = der QUIC-Handshake ist fehlgeschlagen: { $detail }
connect-empty-stream = der Stream enthält keine Antwort auf die Abfrage

## The proxy

proxy-bad-scheme = die Adresse eines Proxys beginnt mit socks5:// oder http://, etwa socks5://127.0.0.1:9050
proxy-bad-host = die Adresse des Proxys enthält weder einen gültigen Hostnamen noch eine gültige IP-Adresse
proxy-bad-port = der Port des Proxys muss eine Zahl von 1 bis 65535 sein
proxy-bad-login = Benutzer und Passwort des Proxys müssen je 1 bis 255 Zeichen haben
proxy-not-found = für den Proxy { $host } wurde keine Adresse gefunden
proxy-unreachable = keine Verbindung zum Proxy { $host } auf Port { $port } möglich: { $detail }
proxy-wrong-login = der Proxy verlangt Benutzer und Passwort und hat nicht die richtigen erhalten
proxy-forbids = der Proxy erlaubt keine Verbindung zu diesem Server auf Port { $port }
proxy-status = der Proxy hat die Verbindung mit HTTP-Status { $number } abgelehnt
proxy-other-protocol = der Proxy hat die Verbindung getrennt oder ist von anderer Art, als seine Adresse angibt
proxy-server-unreachable = der Proxy funktioniert, erreicht aber den Server nicht ({ $detail })
proxy-no-tunnel = der Proxy ist erreichbar, hat aber nicht rechtzeitig eine Verbindung zum Server bekommen
proxy-only-tcp = ein Proxy überträgt weder QUIC noch DTLS
proxy-no-tlsa = mit einem Proxy werden TLSA-Einträge nur über einen anderen Server eines laufenden DoTray abgefragt; setzen Sie `dnssec_chain`, falls der Server sie mitsendet
proxy-not-in-file = das laufende DoTray verwendet einen Proxy und { $path } nennt keinen, daher würde dieser Test ihn umgehen
proxy-none-on-desktop = der Desktop hat keinen Proxy, den DoTray verwenden kann
proxy-works = { $host } antwortet
proxy-left = Die Abfragen laufen nicht mehr über Ihren Proxy, daher verbirgt er nicht, wer fragt.
proxy-check-it = Der Fehler liegt beim Proxy. Prüfen Sie ihn, oder schalten Sie ihn in den Einstellungen aus.
proxy-try-another = Versuchen Sie einen anderen Server oder einen anderen Proxy.
proxy-offer = Der Desktop erreicht das Web über den Proxy { $host }, und DoTray kann das auch. Der Proxy sähe, welchen Anbieter Sie verwenden, aber keine Abfrage an einen verifizierten Anbieter.

## What is wrong with a server that can be reached

complaint-ignores = er lässt jede Abfrage unbeantwortet
complaint-turns-down = er weist jede Abfrage ab
complaint-no-recursion = er fragt keine Namen ab (keine Rekursion)
complaint-refuses = er verweigert jede Abfrage (REFUSED)
complaint-fails = bei ihm schlägt jede Abfrage fehl (SERVFAIL)
complaint-malformed = er meldet jede Abfrage als fehlerhaft (FORMERR)
complaint-errs = er beantwortet jede Abfrage mit einem Fehler
complaint-silent = er antwortet nicht

## Notifications that are no alert

notice-no-longer-protected = Dieser Computer ist nicht mehr geschützt
notice-proxy-off = Der Proxy ist aus
notice-proxy-off-means = Die Einstellungen nennen keinen mehr, daher sieht Ihr Anbieter Ihre Adresse.
notice-loosened-title = Opportunistisch in diesem Netzwerk
notice-loosened = Dies sieht aus wie „{ $network }“, wo Sie DNS das Ausweichen auf weniger private Wege erlaubt haben. Wenn Sie nicht dort sind, wählen Sie „Strikt“.
notice-while-away = DNS war während Ihrer Abwesenheit weniger privat
notice-program-route = Ein Programm auf diesem Computer erhält jetzt die Namen unter { $domain }.
notice-vpn-in-front = Das VPN { $link } sieht jetzt jede Abfrage zuerst. Es behält die für seine eigenen Namen und gibt den Rest an DoTray weiter.
notice-vpn-route = Das VPN { $link } erhält jetzt die Namen unter { $domain }.
notice-route-falls-back = { $server } funktioniert nicht, daher gehen Namen unter { $domain } an Ihren üblichen Anbieter.
notice-route-fails = { $server } funktioniert nicht, daher werden Namen unter { $domain } nicht gefunden.
notice-allow-local-names = Lokale Namen dieses Netzwerks erlauben?
notice-local-names = Lokale Namen
notice-paused = Pausiert: DNS ist nicht privat
notice-private-again = DNS ist wieder privat
notice-back-but-unprotected = Der Server ist wieder da, aber dieser Computer ist nicht geschützt
notice-moved = Ein anderer Anbieter erhält Ihre Abfragen

## The headline: what the icon says of the computer

outlook-offline = Offline
outlook-unprotected = Nicht geschützt
outlook-signing-in = Anmeldung läuft: DNS ist nicht privat
outlook-sign-in = Anmeldung nötig
outlook-connecting = Verbindungsaufbau
outlook-blocked = Blockiert
outlook-not-private = Nicht privat
outlook-unverified = Verschlüsselt, Server nicht verifiziert
outlook-partly-protected = Teilweise geschützt
outlook-protected = Geschützt

## Alerts: each has a title and a text

alert-unprotected-title = Dieser Computer ist nicht geschützt
alert-not-through-dotray = Die eigenen Abfragen dieses Computers laufen ohnehin nicht über DoTray.
alert-own-downgrade-title = Die Verbindung von DoTray ist weniger privat
alert-only-some-programs = Das betrifft nur Programme, die Sie auf DoTray eingestellt haben.
alert-own-no-server-title = DoTray hat keinen verwendbaren Server
alert-own-no-server = Das betrifft nur Programme, die Sie auf DoTray eingestellt haben. Kein Server funktioniert, daher schlagen Abfragen fehl.
alert-signing-in-system =
    { $minutes ->
        [one] Während Sie sich anmelden, ist DNS nicht privat, höchstens { $minutes } Minute lang. Dieses Netzwerk kann die Abfragen aller Programme mitlesen und verändern.
       *[other] Während Sie sich anmelden, ist DNS nicht privat, höchstens { $minutes } Minuten lang. Dieses Netzwerk kann die Abfragen aller Programme mitlesen und verändern.
    }
alert-signing-in-clear = DNS ist nicht privat. Dieses Netzwerk kann die Abfragen des Anmeldefensters und aller anderen Programme mitlesen und verändern.
alert-signing-in-window =
    { $minutes ->
        [one] Im Anmeldefenster ist DNS nicht privat, höchstens { $minutes } Minute lang. Dieses Netzwerk kann die Abfragen dieses Fensters mitlesen und verändern. Andere Programme sind nicht betroffen.
       *[other] Im Anmeldefenster ist DNS nicht privat, höchstens { $minutes } Minuten lang. Dieses Netzwerk kann die Abfragen dieses Fensters mitlesen und verändern. Andere Programme sind nicht betroffen.
    }
alert-not-private = Jeder in diesem Netzwerk kann Ihre Abfragen mitlesen und verändern: Die Abfragen sind unverschlüsselt, weil hier kein verschlüsselter Server funktioniert. Wählen Sie „Strikt“, um sie zu stoppen.
alert-no-encrypted-server = In diesem Netzwerk funktioniert kein verschlüsselter Server. „Strikt“ würde die Abfragen stattdessen stoppen.
alert-own-dns-here = Sie haben hier das eigene DNS dieses Netzwerks gewählt.
alert-choose-strict = Keiner Ihrer Server hat seine Identität nachgewiesen. „Strikt“ würde die Abfragen stattdessen stoppen.
alert-not-private-title = DNS ist nicht privat
alert-portal-title = Dieses Netzwerk verlangt eine Anmeldung
alert-portal = Melden Sie sich bei { $host } an, um dieses Netzwerk zu nutzen.
alert-clock = Die Uhr dieses Computers scheint falsch zu gehen, daher scheitern Zertifikate: { $why }. Stellen Sie die Zeit von Hand ein, oder melden Sie sich für einige Minuten mit dem ganzen System an, damit es einen Zeitserver erreichen kann.
alert-clock-title = Datum und Uhrzeit prüfen
alert-clock-dnssec = Die Uhr dieses Computers scheint falsch zu gehen: Nach ihr sind die Signaturen der DNSSEC-Root-Zone zeitlich nicht gültig, daher schlägt jede Abfrage fehl, auch die eines Zeitservers. Stellen Sie die Zeit von Hand ein, oder melden Sie sich für einige Minuten mit dem ganzen System an, damit es einen erreichen kann.
alert-downgrade-clear = Abfragen sind unverschlüsselt, weil keiner Ihrer Server funktioniert. DoTray versucht es weiter bei ihnen.
alert-downgrade-network = Der eigene DNS-Server dieses Netzwerks, { $server }, kann Ihre Abfragen mitlesen und verändern, weil keiner Ihrer Server funktioniert. Unterwegs sind sie weiterhin verschlüsselt. Wählen Sie „Strikt“, um das Mitlesen und Verändern zu verhindern.
alert-downgrade-unverified = { $server } hat seine Identität nicht nachgewiesen. Abfragen sind verschlüsselt, aber ein Betrüger könnte sie mitlesen und verändern. Wählen Sie „Strikt“, um das zu verhindern.
alert-downgrade-route = { $server } hat seine Identität nicht nachgewiesen, daher könnte ein Betrüger Namen unter { $domain } mitlesen und verändern. Wählen Sie „Strikt“, um das zu verhindern.
alert-downgrade-title = DNS ist weniger privat
alert-check-name-and-pins = Prüfen Sie seinen Namen und seine Pins; wenn sie stimmen, gibt sich möglicherweise jemand als dieser Server aus.
alert-auth-failed-title = Ein Server konnte seine Identität nicht nachweisen
alert-correct-settings = Korrigieren Sie die Einstellungsdatei.
alert-add-server = Fügen Sie einen Server hinzu.
alert-give-name-or-pin = „Strikt“ verwendet nur Server mit Namen oder Pin. Geben Sie für Ihren eines von beiden an.
alert-none-proved = Kein Server hat seine Identität nachgewiesen.
alert-seems-offline = Dieser Computer scheint offline zu sein.
alert-try-another = Der Server ist erreichbar, funktioniert aber nicht. Versuchen Sie einen anderen, oder fragen Sie seinen Betreiber.
alert-port-blocked = Das Netzwerk funktioniert und hat keine Anmeldeseite, also blockiert es den Port, oder der Server ist ausgefallen. Versuchen Sie einen anderen Server oder ein anderes Netzwerk.
alert-check-connection = Prüfen Sie die Verbindung, oder versuchen Sie einen anderen Server.
alert-local-network = In diesem Netzwerk antwortet nichts, daher kann DoTray nicht erkennen, ob es eine Anmeldung verlangt. Möglicherweise verwehrt macOS DoTray den Zugriff: Erlauben Sie DoTray in den Systemeinstellungen unter „Datenschutz & Sicherheit“, „Lokales Netzwerk“.
alert-no-server = Websites lassen sich nicht öffnen. Kein Server funktioniert, daher schlagen Abfragen fehl.
alert-no-server-title = DNS ist blockiert
alert-all-excepted = Eine Ausnahme leitet alle Namen unverschlüsselt an Ihrem Anbieter vorbei. Entfernen Sie diese Ausnahme, um das zu beenden.
alert-own-dns = Sie haben das eigene DNS dieses Netzwerks gewählt, daher kann es Ihre Abfragen mitlesen und verändern. Ändern Sie das unter „Netzwerke“ oder mit `dotray route remove .`
alert-broad-exception = Eine Ausnahme leitet Namen unter { $domain } unverschlüsselt an Ihrem Anbieter vorbei. Entfernen Sie diese Ausnahme, um das zu beenden.
alert-conflict-title = Manche Abfragen schlagen neben einem anderen Programm fehl
alert-not-covered-title = DNS ist zum Teil nicht geschützt
alert-titled = { $heading }. { $why }

## The sentence under the headline: who can read this computer's look-ups

summary-offline = Dieser Computer ist mit keinem Netzwerk verbunden.
summary-paused = Bis zum Ende der Pause kann das Netzwerk die Abfragen dieses Computers möglicherweise mitlesen und verändern.
summary-unprotected = Die Abfragen dieses Computers laufen nicht über DoTray, daher kann das Netzwerk sie möglicherweise mitlesen und verändern.
summary-needs-login = Sie müssen sich in diesem Netzwerk anmelden.
summary-login-window = Dieses Netzwerk kann die Abfragen des Anmeldefensters mitlesen und verändern.
summary-all-excepted = Eine Ausnahme leitet alle Namen unverschlüsselt an Ihrem Anbieter vorbei zu einem anderen DNS-Server.
summary-partly = Manche Abfragen umgehen DoTray möglicherweise und sind dann nicht geschützt.
summary-connecting = Abfragen warten, während sich DoTray mit Ihrem Anbieter verbindet.
summary-verified = Abfragen gehen verschlüsselt an { $server }. Der Server hat seine Identität nachgewiesen, und nur er kann sie lesen.
summary-verified-but = Abgesehen von Ihren Ausnahmen gehen Abfragen verschlüsselt an { $server }. Der Server hat seine Identität nachgewiesen.
summary-blocked-but = Abgesehen von Ihren Ausnahmen verlassen Abfragen diesen Computer nicht, daher lassen sich Websites nicht öffnen.
summary-unverified = Abfragen gehen verschlüsselt an { $server }, aber der Server hat seine Identität nicht nachgewiesen. Daher könnte ein Betrüger sie mitlesen oder verändern.
summary-clear = Abfragen sind unverschlüsselt: Jeder in diesem Netzwerk kann sie mitlesen oder verändern.
summary-blocked = Abfragen verlassen diesen Computer nicht, daher lassen sich Websites nicht öffnen.
summary-rest-connecting = Die übrigen warten, während sich DoTray mit Ihrem Anbieter verbindet.
summary-rest-verified = Die übrigen gehen verschlüsselt an { $server }. Der Server hat seine Identität nachgewiesen, und nur er kann sie lesen.
summary-rest-unverified = Die übrigen gehen verschlüsselt an { $server }, aber der Server hat seine Identität nicht nachgewiesen. Daher könnte ein Betrüger sie mitlesen oder verändern.
summary-rest-clear = Die übrigen sind unverschlüsselt: Jeder in diesem Netzwerk kann sie mitlesen oder verändern.
summary-rest-blocked = Die übrigen verlassen diesen Computer nicht, daher lassen sich Websites nicht öffnen.
summary-others-connecting = Andere Abfragen warten, während sich DoTray mit Ihrem Anbieter verbindet.
summary-others-verified = Andere Abfragen gehen verschlüsselt an { $server }. Der Server hat seine Identität nachgewiesen, und nur er kann sie lesen.
summary-others-unverified = Andere Abfragen gehen verschlüsselt an { $server }, aber der Server hat seine Identität nicht nachgewiesen. Daher könnte ein Betrüger sie mitlesen oder verändern.
summary-others-clear = Andere Abfragen sind unverschlüsselt: Jeder in diesem Netzwerk kann sie mitlesen oder verändern.
summary-others-blocked = Andere Abfragen verlassen diesen Computer nicht, daher lassen sich Websites nicht öffnen.
summary-exception = Eine Ausnahme leitet Namen unter { $domain } unverschlüsselt woandershin.
summary-exceptions =
    { $count ->
        [one] { $count } Ausnahme leitet ihre Namen unverschlüsselt woandershin.
       *[other] { $count } Ausnahmen leiten ihre Namen unverschlüsselt woandershin.
    }
summary-own-server = { $server } erhält die Namen unter { $domain }.
summary-own-servers = Manche Domains haben einen eigenen verschlüsselten Server.
summary-interrupted = Abfragen warten kurz, bis das Netzwerk wieder da ist.
summary-being-tested = DoTray prüft, ob die Abfragen dieses Computers bei ihm ankommen.

## Files

file-unreadable = { $file } kann nicht gelesen werden: { $detail }
file-not-own-folder = { $path } ist kein Ordner dieses Benutzers
file-no-home = es gibt keinen persönlichen Ordner
file-folder-locked = ein anderes Programm hält den zugehörigen Ordner gesperrt
file-damaged = { $file } ist beschädigt: { $detail }
file-unwritable = { $file } kann nicht geschrieben werden: { $error }
file-empty = { $file } ist leer
file-ca-unreadable = `ca_file` { $path } kann nicht gelesen werden: { $error }
file-ca-unusable = `ca_file` { $path }: { $error }
file-ca-empty = `ca_file` { $path } enthält kein Zertifikat
file-own-unreadable = { $path } kann nicht gelesen werden: { $error }
file-own-unusable = { $path }: { $error }
file-anchors-unreadable = `trust_anchor_file` { $path } kann nicht gelesen werden: { $error }
file-anchors-unusable = `trust_anchor_file` { $path }: { $error }
file-anchors-bad-line = Zeile { $line }: „{ $entry }“ ist kein DS-Eintrag wie „. IN DS 20326 8 2 E06D…“
file-anchors-empty = die Datei enthält keinen vollständigen DS-Eintrag
file-no-config-folder = es gibt keinen persönlichen Ordner; geben Sie `--config FILE` an
file-settings-unusable = { $path }, { $error }
file-own-unwritable = { $path } kann nicht geschrieben werden: { $error }
file-from-newer = { $path } stammt von einem neueren DoTray
file-settings-missing = { $path } fehlt oder ist leer; starten Sie DoTray neu, um die Standardwerte zu verwenden
file-settings-half-written = { $path } nennt keinen Server und ist vielleicht nur halb geschrieben, daher bleiben Ihre Server in Verwendung; tragen Sie einen ein, oder starten Sie DoTray neu, um den Standardserver zu verwenden

## Advice that differs from one system to the next

advice-linux-no-helper = der Hilfsdienst läuft nicht; installieren Sie ihn mit dem Paket oder `make install`, oder starten Sie ihn mit `sudo dotray-helper serve`
advice-linux-restore = der Hilfsdienst läuft nicht; verwenden Sie `sudo dotray-helper restore`
advice-macos-no-helper = der Hilfsdienst von DoTray läuft nicht; erlauben Sie ihn in den Systemeinstellungen unter „Anmeldeobjekte“, und schalten Sie den Schutz in der App ein
advice-macos-restore = der Hilfsdienst von DoTray antwortet nicht; starten Sie den Mac neu, das stellt sein DNS wieder her
advice-macos-gaps = DNS ist unverschlüsselt vom Systemstart bis zu Ihrer Anmeldung am Computer, kurz bei jedem Anwenden einer Netzwerkeinstellung sowie nach einem Absturz von DoTray im Profil „Opportunistisch“. Programme, die selbst einen DNS-Server fragen, umgehen DoTray; auch Container, virtuelle Maschinen, DNS-Profile und iCloud Privat-Relay können das.
advice-windows-no-helper = der DoTray-Hilfsdienst läuft nicht; führen Sie das Installationsprogramm von DoTray erneut aus
advice-windows-restore = der DoTray-Hilfsdienst antwortet nicht; starten Sie Windows neu, das stellt sein DNS wieder her
advice-windows-gaps = DNS ist unverschlüsselt vom Systemstart bis zu Ihrer Anmeldung am Computer sowie nach einem Absturz von DoTray im Profil „Opportunistisch“. Programme, die selbst einen DNS-Server fragen, umgehen DoTray: nslookup tut das, und auch WSL, Container und virtuelle Maschinen können es.

## The operating system and its programs

system-boot-settings-too-long = die Einstellungen sind zu lang für den Startdienst
system-line-too-long = die Nachricht ist zu lang
system-no-caller = nur der Hilfsdienst hat Aufrufer
system-not-user-id = „{ $entry }“ ist keine Benutzer-ID
system-no-consent = abgebrochen: kein Administrator hat zugestimmt
system-macos-prompt = DoTray möchte die DNS-Einstellungen dieses Mac ändern. Danach fragt macOS möglicherweise, ob DoTray das lokale Netzwerk verwenden darf. Erlauben Sie das, sonst kann DoTray die Anmeldeseite eines Hotels nicht finden.
system-not-elevated = Windows hat { $file } nicht als Administrator ausgeführt: { $error }
system-running-already = DoTray läuft bereits; siehe `dotray status`
system-service-not-started = der Hilfsdienst ist nicht gestartet: { $why }
system-installed-by-package = unter Linux kümmern sich das Paket und systemd darum
system-see-journal = siehe `journalctl -u dotray-helper`
system-helper-does-not-stop = der Hilfsdienst beendet sich nicht
system-see-macos-log = siehe { $file }, und erlauben Sie DoTray in den Systemeinstellungen unter „Anmeldeobjekte“
system-wrong-place = das Programm muss unter { $file } liegen; führen Sie das Installationsprogramm von DoTray aus
system-service-name = DoTray-Hilfsdienst
system-service-description = Stellt das DNS dieses Computers auf DoTray um, solange DoTray ihn schützt, und stellt es danach wieder her.
system-service-start-refused = der Hilfsdienst ist nicht gestartet: { $error }; { $why }
system-see-event-viewer = siehe das Protokoll „System“ in der Ereignisanzeige
system-cannot-catch = nur Linux kann das DNS anderer Programme abfangen
system-no-nftables = nftables ist nicht installiert
system-nft-not-run = nft lässt sich nicht ausführen ({ $error })
system-nft-failed = nft ist fehlgeschlagen ({ $detail })
system-table-not-deleted = die nftables-Tabelle `inet { $key }` lässt sich nicht löschen: { $error }
system-unknown-form = { $program } hat { $key } in unbekannter Form geliefert
system-program-hangs = { $program } ist nicht rechtzeitig fertig geworden
system-resolved-not-flushed = der Cache von systemd-resolved wurde nicht geleert: { $detail }
system-macos-not-flushed = der Cache von macOS wurde nicht geleert: { $detail }
system-windows-not-flushed = der Cache von Windows wurde nicht geleert
system-configd-silent = configd antwortet nicht
system-configd-no-keys = configd hat seine Schlüssel nicht aufgelistet
system-configd-refused = configd hat die Änderung von { $key } verweigert
system-newer-helper = ein neuerer dotray-helper hat das DNS geändert; verwenden Sie ihn zum Wiederherstellen
system-unread = die Einstellungen des Systems lassen sich gerade nicht lesen
system-no-devices = NetworkManager listet seine Geräte nicht auf
system-resolvconf-failed = `resolvconf { $key }` ist fehlgeschlagen: { $why }
system-resolved-not-running = systemd-resolved läuft nicht
system-adapters-growing = die Liste der Adapter wächst ständig
system-start-as-service = starten Sie das Programm als Dienst { $program }: { $detail }

## Why the helper did not do something

refused-needs-password = das Passwort eines Administrators ist nötig, und es wurde keines angegeben
refused-helper-silent = der Hilfsdienst hat noch nicht geantwortet; die Anfrage bleibt bestehen und wird wirksam, sobald er antwortet
refused-timed-out = der Hilfsdienst hat nicht rechtzeitig geantwortet, daher bleibt der Schutz aus
refused-cancelled = abgebrochen: es wurde kein Passwort eingegeben
refused-denied = dieser Benutzer darf das DNS des Systems nicht ändern
refused-system-undecided = das System kann nicht sagen, ob dieser Benutzer das darf: { $error }
refused-polkit-undecided = polkit kann nicht sagen, ob dieser Benutzer das darf: { $error }
refused-unknown-account = das Konto dieses Benutzers lässt sich gerade nicht ermitteln
refused-unread-grants = der Hilfsdienst kann nicht lesen, wer ihn einschalten darf ({ $error }); führen Sie `dotray system on` aus
refused-busy = Benutzer { $user } schützt gerade diesen Computer
refused-logged-out = dieser Benutzer hat sich vom Computer abgemeldet
refused-displaced = ein anderer Prozess dieses Benutzers hat das DNS des Systems übernommen oder zurückgegeben
refused-not-on = der Schutz ist nicht eingeschaltet
refused-not-boot-service = nur der Startdienst darf das anfordern
refused-no-boot-service = der Startdienst ist nicht installiert
refused-boot-settings-lost = die Einstellungen für den Startdienst sind nicht angekommen
refused-no-port = Port 53 auf Loopback lässt sich nicht öffnen; vielleicht belegt ihn ein anderer DNS-Server auf allen Adressen: { $error }
refused-not-restored = das DNS lässt sich nicht wiederherstellen: { $error }; der Hilfsdienst versucht es weiter
refused-on-again = der Schutz wurde wieder eingeschaltet
refused-off-again = der Schutz wurde wieder ausgeschaltet
refused-off-outside = der Schutz wurde außerhalb von DoTray ausgeschaltet
refused-pause-range = eine Pause dauert zwischen einer Sekunde und 24 Stunden
refused-pause-under-way = gerade beginnt oder endet eine Pause; versuchen Sie es erneut
refused-pause-called-off = die Pause wurde beendet, bevor sie begann
refused-nothing-to-pause = der Schutz ist nicht eingeschaltet, daher gibt es nichts zu pausieren
refused-not-paused = der Schutz ist aus, nicht pausiert; verwenden Sie `dotray system on`
refused-unknown-request = der Hilfsdienst kennt diese Anfrage nicht
refused-despite-prompt = { $why } ({ $note })
refused-unreachable = der Hilfsdienst ist nicht erreichbar ({ $error })

## Ways in which DNS goes around DoTray, or fails, while protection is on

gap-not-changed = Das DNS des Systems konnte nicht geändert werden: { $error }.
gap-contested = Ein anderes Programm überschreibt /etc/resolv.conf immer wieder, daher lässt DoTray die Datei eine Minute lang in Ruhe.
gap-file-names-other = /etc/resolv.conf leitet Abfragen an { $address }.
gap-file-names-none = /etc/resolv.conf nennt DoTray nicht.
gap-resolved-falls-back = systemd-resolved würde seine Ausweichserver verwenden; starten Sie es neu.
gap-resolved-uses-other = systemd-resolved sendet Abfragen weiterhin an { $address }; starten Sie es neu.
gap-resolved-silent = systemd-resolved gibt nicht an, welche Server es verwendet: { $error }.
gap-no-firewall-catching = Ohne sie werden Programme mit eigenem DNS-Server nicht abgefangen.
gap-no-firewall-resolved = Ohne sie kann systemd-resolved manche Namen weiterhin an das Netzwerk senden.
gap-no-firewall-boot = Ohne sie sind die ersten Abfragen nach dem Systemstart möglicherweise unverschlüsselt.
gap-no-firewall = DoTray kann seine Firewall-Regeln nicht setzen: { $error }.
gap-guests-turned-away = Eine Firewall hindert Container oder virtuelle Maschinen daran, DoTray zu erreichen, daher schlagen ihre Abfragen fehl. Geben Sie Port { $port } eingehend frei; bei ufw mit `sudo ufw allow { $port }`. Das Netzwerk kann ihn trotzdem nicht erreichen.
gap-vpn-is-caught = Das VPN { $link } fragt einen anderen DNS-Server nach Namen unter { $domain }. DoTray fängt das ab, daher werden diese Namen nicht gefunden.
gap-no-catch-port = Programme mit eigenem DNS-Server werden nicht abgefangen: { $error }.
gap-not-recorded = Der Hilfsdienst kann seine Aufzeichnungen nicht speichern, daher könnten bei einem Absturz Abfragen nach außen gelangen: { $error }.
gap-group-policy = Eine Gruppenrichtlinie leitet alle Namen an einen eigenen DNS-Server, und DoTray setzt sich nicht darüber hinweg. Fragen Sie Ihren Administrator.
gap-rule-to-network = Die Regel eines anderen Programms leitet { $domain } an den eigenen DNS-Server des Netzwerks.
gap-rule = Die Regel eines anderen Programms leitet { $domain } an { $address }.
gap-no-adapters = Windows hat seine Netzwerkadapter nicht aufgelistet, daher werden die Namen eines VPN möglicherweise nicht gefunden: { $error }.
gap-resolver-files = Dateien in /etc/resolver leiten manche Namen woandershin.
gap-link-without-ipv4 = Die Verbindung { $link } hat kein IPv4, und dort akzeptiert macOS DoTray nur unter der Adresse ::1, wo ein anderes Programm Port 53 belegt. Daher gehen ihre Abfragen unverschlüsselt an das Netzwerk. Beenden Sie jenes Programm, und schalten Sie dann den Schutz aus und wieder ein.
gap-other-resolver = Ein anderes Programm leitet die Namen unter { $domain } an { $address }.
gap-needs-route = Ein anderes Programm fordert die Namen unter { $domain } an; sie schlagen fehl, bis Sie eine Ausnahme zu { $address } hinzufügen.
gap-strict-not-yet = Für Abfragen gilt „Strikt“, aber bis der Hilfsdienst das übernommen hat, könnten sie bei einem Absturz nach außen gelangen.
gap-unconfirmed = Der Schutz ist eingeschaltet, aber: { $why }.
gap-not-given-back = Der Schutz ist aus, aber das System hat sein eigenes DNS nicht zurück: { $why }.
gap-off-outside = Der Schutz wurde außerhalb von DoTray ausgeschaltet.
gap-no-boot = DNS wird nicht ab Systemstart geschützt sein: { $why }.
gap-not-seen = Eine Testabfrage hat DoTray nicht erreicht, also hält sich dieser Computer nicht an seine neue DNS-Einstellung.
gap-blocked = Eine Firewall oder der Kill-Switch eines VPN verhindert, dass Abfragen DoTray erreichen oder ihre Antworten zurückkommen. Daher werden Websites möglicherweise nicht gefunden. Schalten Sie das aus, oder pausieren Sie DoTray.

## The helper's own command line and log

helper-no-catch-port = für abgefangene Abfragen lässt sich kein Port öffnen: { $error }
helper-damaged = { $file } ist beschädigt
helper-not-changed = { $file } kann nicht geändert werden: { $error }
helper-needs-administrator = das Programm muss als Administrator laufen: { $error }
helper-needs-root = das Programm muss als root laufen: { $error }
helper-not-made = { $file } kann nicht angelegt werden: { $error }
helper-running = es läuft ein Hilfsdienst; verwenden Sie `dotray system off`, oder beenden Sie ihn
helper-not-restored = das DNS lässt sich nicht wiederherstellen: { $error }
helper-usage =
    Aufruf: dotray-helper serve     im Vordergrund laufen, als root
            dotray-helper restore   zurücksetzen, was ein früherer Lauf hinterlassen hat, und den Schutz ab Systemstart beenden
                --keep-boot         den Schutz ab Systemstart unverändert lassen
helper-service-usage =
    Aufruf: dotray-helper install     den Dienst installieren und starten oder einen älteren ersetzen
            dotray-helper uninstall   das DNS des Systems wiederherstellen und den Dienst entfernen
            dotray-helper reset       das DNS des Systems wiederherstellen, auch wenn der Dienst hängt
            dotray-helper allow USER  diesem Benutzer (per ID) erlauben, den Schutz binnen einer Minute einzuschalten
            dotray-helper serve       was der Dienst ausführt
            dotray-helper restore     zurücksetzen, was ein beendeter Dienst hinterlassen hat
    Jeder Befehl braucht Administratorrechte.

## The honest mistake that most often makes a server fail its proof

mistake-unsupported = Das ist kein Anzeichen für einen Betrüger. Bitten Sie den Betreiber um ein anderes Zertifikat, oder geben Sie statt des Namens den Pin des Serverschlüssels an.
mistake-self-signed = Sein Zertifikat ist selbstsigniert. Wenn es Ihr Server ist, geben Sie statt des Namens seinen Pin an. Wenn nicht, ist dies möglicherweise ein Betrüger.
mistake-no-intermediate = Er hat nur sein eigenes Zertifikat gesendet, also fehlt sehr wahrscheinlich das Zwischenzertifikat. Bitten Sie den Betreiber, die ganze Kette zu senden, oder setzen Sie `ca_file`, falls die Zertifizierungsstelle eine private ist.
mistake-not-renewed = Sehr wahrscheinlich wurde es nicht rechtzeitig erneuert. Informieren Sie den Betreiber des Servers.
mistake-no-alternative-name = Sehr wahrscheinlich wurde das Zertifikat ohne subjectAltName erstellt. Bitten Sie den Betreiber des Servers um eines, das den Namen dort enthält.

## Why a server's certificates do not prove who it is

chain-not-to-system = erwartet war eine Kette zu einem Stammzertifikat des Systems, aber sie endet bei { $detail }
chain-not-to-shipped = erwartet war eine Kette zu einem Stammzertifikat des Systems oder von DoTray, aber sie endet bei { $detail }
chain-not-to-file = erwartet war eine Kette zu einem Stammzertifikat in { $path }, aber sie endet bei { $detail }
chain-not-to-tlsa = erwartet war eine Kette zu einem Aussteller in den TLSA-Einträgen, aber sie endet bei { $detail }
chain-authority-as-server = sein Zertifikat ist das einer Zertifizierungsstelle, das sich nur mit einem Pin ohne Namen nachweisen lässt
chain-version-one = DoTray unterstützt kein Zertifikat der Version 1; es lässt sich nur mit einem Pin ohne Namen nachweisen
chain-critical-extension = DoTray unterstützt eine Erweiterung nicht, die in der Kette als kritisch markiert ist
chain-algorithm-or-curve = DoTray unterstützt eine Signatur oder einen Schlüssel der Kette nicht: { $detail } (bei ECDSA kennt es nur die Kurven P-256, P-384 und P-521)
chain-algorithm = DoTray unterstützt eine Signatur oder einen Schlüssel der Kette nicht: { $detail }
chain-weak-rsa = DoTray unterstützt keine RSA-Schlüssel unter 2048 Bit
chain-false-signature = eine Signatur in der Kette ist falsch
chain-not-for-servers = sein Zertifikat ist nicht für Server: in der erweiterten Schlüsselverwendung fehlt serverAuth
chain-invalid = die Kette ist ungültig ({ $detail })
chain-failed = die Prüfung der Kette ist fehlgeschlagen: { $why }
chain-no-certificate = er hat kein Zertifikat vorgezeigt
chain-malformed = sein Zertifikat ist fehlerhaft
chain-expired = ein Zertifikat ist am { $date } abgelaufen, und die Uhr dieses Computers zeigt { $time }
chain-not-yet-valid = ein Zertifikat ist erst ab { $date } gültig, und die Uhr dieses Computers zeigt { $time }
chain-name-constrained = die Namensprüfung ist fehlgeschlagen: { $server } stammt von einem Aussteller mit Namensbeschränkungen, der dafür nicht bürgen kann
chain-no-name = die Namensprüfung ist fehlgeschlagen: erwartet war { $server }, aber das Zertifikat hat keinen Namen in subjectAltName (sein Subject, { $detail }, zählt nicht)
chain-other-name = die Namensprüfung ist fehlgeschlagen: erwartet war { $server }, aber das Zertifikat gilt für { $detail }
chain-issuer-pinned = Der passende Pin gehört einem Aussteller und lässt daher jeden Server zu, für den dieser signiert. Fügen Sie den Namen des Servers hinzu.
chain-other-pin =
    { $count ->
        [one] die Pin-Prüfung ist fehlgeschlagen: erwartet war { $pin }, aber die Kette zeigt { $detail }
       *[other] die Pin-Prüfung ist fehlgeschlagen: erwartet war einer von { $pin }, aber die Kette zeigt { $detail }
    }
chain-pin-of-certificate = { $why }; dieser Pin ist der Hash des ganzen Zertifikats, ein Pin ist aber der Hash seines Schlüssels (siehe `dotray pin`)
chain-pin-off-path = { $why }; ein gepinntes Zertifikat wurde mitgesendet, aber keine gültige Kette führt dorthin
chain-key-not-held = die Prüfung der Kette ist fehlgeschlagen: der Server besitzt den Schlüssel des vorgezeigten Zertifikats nicht

## Why TLSA records do not prove a server

dane-failed = die DANE-Prüfung ist fehlgeschlagen: { $why }
dane-expired = die TLSA-Einträge unter { $server } sind abgelaufen
dane-none-usable = die TLSA-Einträge unter { $server } existieren nicht, oder keiner ist verwendbar
dane-mismatch = die TLSA-Einträge unter { $server } passen nicht zu dem, was der Server vorzeigt; dessen Schlüssel wäre `3 1 1 { $pin }`
dane-no-chain = er hat in seinem Handshake keine DNSSEC-Kette gesendet
dane-chain-malformed = die DNSSEC-Kette in seinem Handshake ist fehlerhaft
dane-chain-ignored = Sein Handshake enthielt keine gültigen TLSA-Einträge, daher dient nur sein Pin als Nachweis.
dane-unknown = seine TLSA-Einträge sind nicht bekannt
dane-unsigned = die TLSA-Einträge unter { $server } sind nicht signiert
dane-bogus = die TLSA-Einträge unter { $server } sind ungültig: { $why }
dane-no-keys = die TLSA-Einträge unter { $server } lassen sich nicht prüfen, weil der DNS-Server keinen Schlüssel weitergibt, der zum Vertrauensanker passt
dane-clock = die TLSA-Einträge unter { $server } lassen sich nicht prüfen, weil die Uhr dieses Computers falsch zu gehen scheint
dane-not-fetched = die TLSA-Einträge unter { $server } konnten nicht abgerufen werden

## Certificates and keys in a file, or at a server

keys-damaged-certificate = ein Zertifikat darin ist beschädigt
keys-damaged-key = ein öffentlicher Schlüssel darin ist beschädigt
keys-none = darin ist weder ein Zertifikat noch ein öffentlicher Schlüssel als PEM oder DER
keys-only-private = darin ist weder ein Zertifikat noch ein öffentlicher Schlüssel; falls dies der private Schlüssel ist, geben Sie das Zertifikat an
keys-no-connection = keine TLS-Verbindung zu { $address }: { $detail }
keys-damaged-pem = ein PEM-Block darin ist beschädigt oder unvollständig
keys-raw-key = ein reiner öffentlicher Schlüssel

## Looking a server up

find-no-designation = er nennt keinen eigenen verschlüsselten Server
find-too-slow = die Abfrage seines Namens hat zu lange gedauert
find-bogus-srv = die SRV-Einträge von { $server } sind ungültig: { $why }
find-srv-without-tls = die SRV-Einträge von { $server } bieten kein DNS über TLS an
find-bogus-addresses = die Adressen von { $server } sind ungültig: { $why }
find-no-address = für { $server } wurde keine Adresse gefunden

## Why an answer fails DNSSEC validation

bogus-too-many-records = die Antwort hat zu viele Einträge, um sie zu prüfen
bogus-colliding-keys = zu viele ihrer Schlüssel haben dieselbe Kennung
bogus-malformed-dname = ein DNAME-Eintrag ist fehlerhaft
bogus-too-many-aliases = die Kette der Aliasse ist zu lang
bogus-too-much-work = die Prüfung ist zu aufwendig
bogus-uncheckable = ihre Signaturen lassen sich nicht prüfen
bogus-signature = eine Signatur fehlt, ist abgelaufen oder falsch
bogus-denial = der Nachweis der Nichtexistenz fehlt oder ist falsch

## `dotray query`

query-malformed-answer = die Antwort ist fehlerhaft: { $detail }
query-not-type = „{ $entry }“ ist kein Eintragstyp
query-not-name = „{ $entry }“ ist kein Name: { $error }
query-not-forwarded = { $name }-Abfragen können nicht weitergeleitet werden
query-blocked-or-bogus = blockiert oder ungültig: { $detail }
query-a-route = eine Route
query-verified = verschlüsselt, Server verifiziert
query-unverified = verschlüsselt, Server nicht verifiziert
query-clear = unverschlüsselt
query-local = auf diesem Computer beantwortet
query-unanswered = kein Server hat geantwortet
query-cached = aus dem Cache
query-by-route = über eine Ausnahme
query-via = über { $server }

## Why a site does not open: first what happened, and then what to do

why-resolves = { $host } wird gefunden, unter { $address }.
why-not-dns = DNS ist also nicht die Ursache. Wenn sich die Website trotzdem nicht öffnet, ist sie vielleicht ausgefallen, oder ein Teil davon kommt von einem anderen Namen.
why-filtered = { $host } wird vom Filter von { $server } blockiert.
why-filtered-because = { $host } wird vom Filter von { $server } blockiert, mit der Begründung: „{ $entry }“.
why-allow = Wenn Sie den Namen erlauben, geht er an den ungefilterten Server von { $server }, weiterhin verschlüsselt.
why-malware-warning = { $server } blockiert Websites, die nach seiner Einschätzung Schadsoftware verbreiten oder Passwörter stehlen. Erlauben Sie { $domain } nur, wenn Sie sicher sind, dass dies ein Irrtum ist.
why-allow-in-account = Erlauben Sie den Namen unter { $detail }, in Ihrem Konto bei { $server }.
why-allow-on-server = DoTray kennt keinen ungefilterten Server von { $server }. Erlauben Sie den Namen daher in den Einstellungen dieses Servers.
why-no-filter-to-lift = { $server } hat keinen Server, der darauf antworten würde.
why-allowed-in-vain = Sie haben den Namen erlaubt, aber der ungefilterte Server von { $server } ist nicht erreichbar oder blockiert ihn ebenfalls.
why-blocked-here = { $host } ist blockiert, weil Sie { $domain } auf Ihre Blockierliste gesetzt haben.
why-blocked-behind-alias = { $host } ist ein Alias für einen Namen unter { $domain }, und diese Domain haben Sie auf Ihre Blockierliste gesetzt.
why-unblock = Nehmen Sie { $domain } von der Liste, um die Website zu öffnen.
why-no-such-name = { $host } existiert laut { $server } nicht.
why-check-spelling = Prüfen Sie die Schreibweise.
why-no-address = { $host } hat laut { $server } keine Adresse für eine Verbindung.
why-try-www = Prüfen Sie die Schreibweise, oder versuchen Sie es mit „www.“ davor.
why-local = { $host } ist ein lokaler Name, den nur der Router dieses Netzwerks kennen würde, und DoTray fragt ihn nicht.
why-add-route = Eine Ausnahme würde Namen unter { $domain } unverschlüsselt an den DNS-Server dieses Netzwerks leiten.
why-multicast = { $host } ist ein lokaler Name, auf den das Gerät selbst antworten muss; DNS ist nicht beteiligt.
why-check-device = Prüfen Sie, ob das Gerät eingeschaltet und im selben Netzwerk ist.
why-this-computer = { $host } ist dieser Computer selbst.
why-never-asked = { $host } hat im öffentlichen DNS keine Bedeutung, daher fragt DoTray niemanden danach.
why-bogus = Die Antwort für { $host } hat eine ungültige Signatur (DNSSEC) und wird daher als möglicherweise gefälscht abgewiesen.
why-tell-owner = Das kann nur der Inhaber der Website beheben. Versuchen Sie es später erneut.
why-broken-zone = Die Nameserver von { $host } sind defekt oder nicht erreichbar, daher erhält { $server } keine Antwort von ihnen.
why-try-later = Der Fehler liegt sehr wahrscheinlich bei der Website. Versuchen Sie es später erneut.
why-refused = { $server } weigert sich, { $host } abzufragen.
why-ask-operator = Fragen Sie den Betreiber von { $server }, oder wählen Sie einen anderen Anbieter.
why-silent = { $server } hat für { $host } nicht rechtzeitig geantwortet.
why-check-route = Dieser Name geht wegen einer Ausnahme dorthin oder weil Ihr Anbieter nicht funktioniert. Prüfen Sie, ob dieser Server erreichbar ist.
why-offline = Dieser Computer ist mit keinem Netzwerk verbunden, daher wird kein Name gefunden.
why-connect = Verbinden Sie sich mit einem Netzwerk.
why-needs-login = Dieses Netzwerk verlangt eine Anmeldung, daher kann DoTray keinen Namen abfragen.
why-sign-in = Melden Sie sich im Netzwerk an.
why-dotray-blocked = DoTray kann { $server } in diesem Netzwerk nicht verwenden, daher wird kein Name gefunden.
why-find-provider = Verwenden Sie einen Anbieter, der hier funktioniert, oder pausieren Sie.
why-not-through-dotray = Die eigenen Abfragen dieses Computers laufen gerade nicht über DoTray, daher erhält Ihr Browser möglicherweise eine andere Antwort.

## What a server's look-ups go without, because it rejects an EDNS option

edns-none = Er lehnt EDNS ab, daher laufen Abfragen ohne.
edns-no-keepalive = Er lehnt EDNS-Keepalive ab, daher laufen Abfragen ohne.
edns-no-subnet = Er lehnt EDNS Client Subnet ab, daher laufen Abfragen ohne.
edns-no-padding = Er lehnt EDNS-Padding ab, daher laufen Abfragen ohne.
edns-no-keepalive-or-subnet = Er lehnt EDNS-Keepalive und Client Subnet ab, daher laufen Abfragen ohne.
edns-no-keepalive-or-padding = Er lehnt EDNS-Keepalive und Padding ab, daher laufen Abfragen ohne.
edns-no-subnet-or-padding = Er lehnt EDNS Client Subnet und Padding ab, daher laufen Abfragen ohne.
edns-no-options = Er lehnt EDNS-Keepalive, Client Subnet und Padding ab, daher laufen Abfragen ohne.
edns-subnet-shows = Er verrät anderen Servern möglicherweise, in welchem Netzwerk Sie sind.
edns-length-shows = Die Länge jedes Namens ist im Netzwerk erkennbar.

## Testing a server: `dotray check`, and the window's test

check-does-not-work = { $server } funktioniert hier nicht: { $why }.
check-secured = { $version }, mit dem Schlüsselaustausch { $name }
check-answers = { $address } antwortet, für { $transport }
check-answers-by-name = { $address } antwortet, für { $transport }, gefunden über die Adresseinträge des Namens
check-answers-by-srv = { $address } antwortet, für { $transport }, gefunden über validierte SRV-Einträge
check-no-answer = keine Antwort von { $address } in { $seconds } s
check-replies = er beantwortet eine Testabfrage; Hin- und Rückweg dauern { $milliseconds } ms
check-with-note = { $why }. { $note }
check-raw-key = er zeigt einen reinen Schlüssel und kein Zertifikat
check-tlsa-decides = die TLSA-Einträge entscheiden
check-no-name = es ist kein Name angegeben
check-leads-to-tlsa = sie führt zu dem Aussteller, den die TLSA-Einträge erlauben
check-leads-to-system = sie führt zu einem Stammzertifikat des Systems
check-leads-to-shipped = sie führt zu einem Stammzertifikat des Systems oder von DoTray
check-leads-to-file = sie führt zu einem Stammzertifikat in { $path }
check-name = das Zertifikat gilt für { $server }
check-tlsa-matches = ein als sicher validierter TLSA-Eintrag passt
check-pin-matches = ein Pin passt
check-no-pins = es sind keine Pins angegeben
check-nothing-to-prove = ohne Namen und ohne Pin kann er seine Identität nicht nachweisen

## DNS over HTTPS

http-too-large = der Inhalt ist größer als jede DNS-Nachricht
http-other-nonce = seine Antwort hat eine andere Nonce
http-bad-url = seine `url` ist in HTTP nicht gültig
http-empty-query = die Abfrage ist leer
http-query-too-long = die Abfrage passt nicht in eine Adresse
http-redirect = der HTTP-Status ist { $name }, und Weiterleitungen wird nicht gefolgt
http-status = der HTTP-Status ist { $name }
http-not-base64 = der Inhalt ist kein Base64
http-media-type = der Medientyp ist „{ $detail }“, nicht { $name }
http-not-reply = der Inhalt ist keine Antwort auf die Abfrage

## The forwarder: starting it, and asking it things

forwarder-unknown-request = das laufende DoTray kennt diese Anfrage nicht: { $detail }
forwarder-no-signals = Signale können nicht empfangen werden
forwarder-no-watch = das Netzwerk lässt sich nicht beobachten: { $error }
forwarder-no-control-socket = der Steuer-Socket lässt sich nicht öffnen: { $error }
forwarder-port-of-program = Port { $port } ist von { $program } belegt (Prozess { $number }); beenden Sie das Programm, oder wählen Sie mit `listen` einen anderen Port
forwarder-port-of-user = Port { $port } ist von einem Programm des Benutzers { $user } belegt; beenden Sie es, oder wählen Sie mit `listen` einen anderen Port
forwarder-port-of-other-user = Port { $port } ist von einem Programm eines anderen Benutzers belegt (Prozess { $number }); beenden Sie es, oder wählen Sie mit `listen` einen anderen Port
forwarder-port-in-use = Port { $port } ist belegt; beenden Sie das betreffende Programm, oder wählen Sie mit `listen` einen anderen Port
forwarder-port-reserved = Port { $port } ist reserviert; wählen Sie mit `listen` einen anderen
forwarder-port-of-root = nur root darf Port { $port } verwenden; wählen Sie mit `listen` einen über 1023
forwarder-cannot-listen = Lauschen auf { $address } ist nicht möglich: { $why }
forwarder-has-stopped = DoTray wurde beendet
forwarder-no-thread = ein Thread lässt sich nicht starten: { $error }
forwarder-stopped-at-start = DoTray wurde während des Starts beendet
forwarder-no-window = DoTray läuft ohne Fenster
forwarder-is-boot-service = dies ist der Startdienst; ändern Sie die Einstellungen als der Benutzer, der ihn eingeschaltet hat
forwarder-no-login-window = DoTray läuft ohne Fenster; verwenden Sie `dotray signin`
forwarder-boot-settings-damaged = die vom Hilfsdienst gespeicherten Einstellungen sind beschädigt; führen Sie `dotray system on` aus
forwarder-crashed = DoTray ist abgestürzt
forwarder-not-at-desktop = das Konto { $user } verwaltet das DNS dieses Computers, und nur jemand an einem Desktop dieses Computers darf das anfordern
forwarder-holder-silent = das Konto { $user } verwaltet das DNS dieses Computers, und sein DoTray antwortet nicht
forwarder-needs-administrator = das Konto { $user } verwaltet das DNS dieses Computers, und dies würde die Abfragen aller Programme offenlegen; verwenden Sie „Anmelden“ in der App oder `sudo dotray signin`

## What happened before this login

away-given-back = Der Startdienst von DoTray lief nicht, daher gingen Abfragen unverschlüsselt an das Netzwerk.
away-clear = Eine Zeit lang war kein verschlüsselter Server verwendbar, daher waren Abfragen unverschlüsselt.
away-unverified = Eine Zeit lang gingen Abfragen an einen Server, der seine Identität nicht nachgewiesen hatte.
away-see-journal = `sudo journalctl -u 'dotray-*'` zeigt, wann.

## The privacy check

leak-unknown-way = Der Testname kam über DoTray, aber auf einem Weg, den DoTray nicht kennt. Andere Abfragen umgehen DoTray möglicherweise.
leak-none = Der Testname kam über DoTray.
leak-protection-off = Der Testname kam nicht über DoTray, also laufen auch die Abfragen von Programmen nicht darüber. Schalten Sie „Diesen Computer schützen“ ein.
leak-despite-protection = Der Testname kam nicht über DoTray, obwohl der Schutz eingeschaltet ist. Etwas anderes fragt auf diesem Computer Namen ab.
leak-own-server-seen = Ein Programm oder Container hat Abfragen unverschlüsselt an einen eigenen DNS-Server gesendet. Um sie abzufangen, schalten Sie „DNS abfangen, das DoTray umgeht“ ein, oder führen Sie `dotray system on --catch-all` aus.
leak-own-server-always = Programme, die selbst einen DNS-Server fragen, etwa nslookup.
leak-own-server = Programme mit eigenem DNS-Server.
leak-containers = Container: Docker gibt ihnen andere DNS-Server als DoTray.
leak-firefox = Das eigene sichere DNS von Firefox geht, falls Sie es eingeschaltet haben, an den dort gewählten Anbieter.
leak-chrome = „Sicheres DNS“ in Chrome und verwandten Browsern geht an den dort gewählten Anbieter.
leak-exceptions = Namen, für die eine Ausnahme gilt, gehen unverschlüsselt an einen anderen DNS-Server.
leak-own-encryption = Programme mit eigenem verschlüsseltem DNS sowie Namen unter .local, die an das ganze lokale Netzwerk gesendet werden.

## `dotray --help`, and the manual page

help-dotray = Verschlüsselt das DNS dieses Computers über TLS, HTTPS oder QUIC und sagt, wie privat es wirklich ist
help-heading-usage = Aufruf
help-heading-commands = Befehle
help-heading-arguments = Argumente
help-heading-options = Optionen
help-print-help = Hilfe ausgeben
help-print-version = Version ausgeben
help-config = Die Einstellungsdatei, statt der in Ihrem Konfigurationsordner
help-json = JSON ausgeben
help-run = DoTray ohne Fenster im Vordergrund ausführen; Warnungen gehen an die Standardfehlerausgabe
help-status = Zustand, Server und Warnungen ausgeben
help-status-watch = Bei jeder Änderung erneut ausgeben
help-query = Einen Namen über DoTray abfragen und zeigen, welchen Weg die Antwort nahm
help-query-name = Ein Name, oder eine Adresse, deren Name gesucht wird
help-query-kind = Ohne Angabe A, bei einer Adresse PTR
help-why = Erklären, warum sich eine Website nicht öffnet und was dagegen hilft
help-site = Ein Name oder eine Webadresse
help-allow = Eine Domain am Filter Ihres Anbieters vorbei an seinen ungefilterten Server leiten
help-block = Eine Domain hier als nicht existent beantworten
help-listed-name = Eine Domain mit allem darunter, oder eine Webadresse; ohne Angabe wird die Liste ausgegeben
help-listed-remove = Von der Liste nehmen
help-proxy = Jeden Server über einen Proxy erreichen, oder den verwendeten Proxy ausgeben
help-proxy-address = socks5://HOST:PORT oder http://HOST:PORT, bei Bedarf mit USER:PASSWORD@ vor dem Host; - liest die Adresse von der Standardeingabe
help-undo = Die letzte Änderung der Einstellungen rückgängig machen
help-on = Kurz für `system on`
help-off = Kurz für `system off`
help-profile = Das Profil ändern oder ausgeben
help-server = Server auflisten, wählen, hinzufügen, umsortieren oder entfernen
help-pin = Die Pins eines Zertifikats, eines öffentlichen Schlüssels oder eines laufenden Servers ausgeben, den des Servers zuerst
help-signin = Alles DNS einige Minuten lang unverschlüsselt an dieses Netzwerk senden, um sich dort anzumelden
help-signin-cancel = Die Anmeldung jetzt beenden
help-reprobe = Fehlschläge vergessen, jeden Server erneut versuchen und nach einer Anmeldeseite suchen
help-system = Das DNS des Systems auf DoTray umstellen oder wiederherstellen
help-log = Die letzten Ereignisse von DoTray und seinem Hilfsdienst ausgeben; sie enthalten keine abgefragten Namen
help-boot-service = Was dotray-boot.service ausführt
help-pause = Dem System vorübergehend sein eigenes DNS geben, unverschlüsselt; der Schutz kehrt von selbst zurück
help-pause-time = Etwa 90s, 5m oder 1h, oder `network` für bis zum Netzwerkwechsel
help-resume = Eine Pause jetzt beenden
help-flush = Den Antwort-Cache von DoTray und den des Systems leeren
help-route = Ausnahmen auflisten, hinzufügen oder entfernen: Domains, die an einen anderen Server als Ihren Anbieter gehen
help-check = Mit einem Server verbinden und jeden Schritt erklären: Adresse, TLS, Kette, Name, Pins
help-check-server = Einer Ihrer Server, die ID einer Vorlage oder ADDRESS#NAME; ohne Angabe alle Ihre Server
help-import = Die Server aus den Einstellungen eines anderen Programms, einem Apple-Profil oder einer Liste hinzufügen
help-privacy = Einen neuen Namen wie andere Programme abfragen und zeigen, ob er über DoTray kam
help-diagnostics = Einen Bericht zum Melden eines Fehlers ausgeben, ohne abgefragte Namen
help-completions = Die Vervollständigungen für eine Shell ausgeben
help-man = Die Handbuchseite ausgeben
help-system-catch-all = Mit `on`: auch Programmen, Containern und virtuellen Maschinen antworten, die einen eigenen DNS-Server haben
help-system-no-catch-all = Mit `on`: diese in Ruhe lassen
help-system-from-boot = Mit `on`: auch ab Systemstart, nach dem Abmelden vom Computer und nach „Beenden“ oder einem Absturz schützen
help-system-no-from-boot = Mit `on`: nur schützen, solange die App oder `dotray run` läuft
help-route-list = Die Ausnahmen in den Einstellungen ausgeben
help-route-add = Eine Domain mit allem darunter woandershin leiten
help-route-add-to = DNS-Server ohne Verschlüsselung; ohne Angabe die des Netzwerks
help-route-add-this-network = Nur in dem Netzwerk, in dem dieser Computer gerade ist
help-route-add-link = Nur über diese VPN-Schnittstelle, standardmäßig an deren DNS-Server
help-route-add-server = Ein verschlüsselter Server für diese Namen, geschrieben wie bei `dotray server add`
help-route-add-fall-back = Solange dieser Server nicht funktioniert, seine Namen an Ihren üblichen Anbieter senden
help-route-remove = Eine Ausnahme entfernen, nach ihrer Domain oder ihrer Nummer in der Liste
help-server-list = Die Server nach Vorrang geordnet ausgeben
help-server-add = Einen Server als Ersatz am Ende der Liste hinzufügen
help-server-use = Einen Server zum einzigen machen
help-server-use-this-network = Nur in dem Netzwerk, in dem dieser Computer gerade ist; anderswo bleiben die üblichen Server
help-server-use-fall-back = Solange dieser Server nicht funktioniert, die üblichen verwenden
help-server-move = Einen Server an einen anderen Platz in der Liste setzen
help-server-move-server = Sein Name, eine seiner Adressen oder seine Nummer in der Liste
help-server-move-place = Eine Zahl ab 1, oder `first` oder `last`
help-server-remove = Einen Server entfernen
help-server-remove-server = Sein Name, eine seiner Adressen oder seine Nummer in der Liste
help-server-remove-this-network = Aus den Servern des Netzwerks, in dem dieser Computer gerade ist
help-server-presets = Die Anbieter ausgeben, die sich über ihre ID hinzufügen lassen
help-new-server = Die ID einer Vorlage, nextdns:ID, controld:ID, ein Name, ADDRESS#NAME, eine Adresse mit tls://, https:// oder quic:// oder ein Stamp
help-new-name = Der Name, den er nachweisen muss, oder die IP-Adresse in seinem Zertifikat
help-new-addresses = Eine IP-Adresse, mit Port, sofern dieser nicht 853 ist; mehrfach möglich
help-new-pins = Ein Pin, oder eine Zertifikatsdatei, aus der der Pin des Servers übernommen wird; mehrfach möglich
help-new-dane = Den Namen über TLSA-Einträge nachweisen, nicht über Zertifizierungsstellen
help-new-dnssec-chain = Mit --dane: die TLSA-Einträge aus seinem Handshake nehmen und keine abfragen
help-new-raw-key = Der Server zeigt einen reinen öffentlichen Schlüssel
help-new-transports = tls, https, quic, dnsreq oder dtls, nach Vorrang geordnet; mehrfach möglich
help-new-port = Sein Port für alles außer HTTPS, sofern dieser nicht 853 ist
help-new-url = Wo er DNS über HTTPS annimmt
help-note-exit-status = Exit-Status: 0 bei Erfolg, 1 bei einem Fehler, 2 bei falschem Aufruf.
help-note-strict = „Strikt“ schlägt lieber fehl, als einen nicht verifizierten Server zu verwenden.
help-note-opportunistic = „Opportunistisch“ warnt und weicht dann aus, notfalls bis auf unverschlüsseltes DNS.
help-note-system-off = `dotray system off` funktioniert auch, wenn DoTray nicht läuft.
help-note-system-from-boot = Mit `from_boot` gilt das auch für `dotray system on`; dann übernimmt der Startdienst.
help-note-why-exit = Endet mit 1, wenn der Name nicht gefunden wird.
help-note-check-exit = Endet mit 1, wenn ein Server fehlschlägt.
help-note-import-profile = Das Profil wird nie geändert.
help-note-privacy-exit = Endet mit 1, wenn nicht.
help-examples =
    { $count ->
        [one] Beispiel:
       *[other] Beispiele:
    }
help-exit-status = 0 bei Erfolg, 1 bei einem Fehler, 2 bei falschem Aufruf.
help-app = Verschlüsselt das DNS dieses Computers und zeigt im Infobereich, wie privat es wirklich ist
help-tray = Nur mit dem Symbol im Infobereich starten
help-watcher = Was dotray-watcher.service ausführt

## The command line: what it answers, and why it refuses

cli-allowed = { $domain } geht jetzt verschlüsselt an den ungefilterten Server von { $server }.
cli-allowed-for-later = { $server } hat keinen Filter. Dass Sie { $domain } erlauben, wirkt sich daher erst bei einem Anbieter mit Filter aus.
cli-blocked = { $domain } ist blockiert, mit allen Namen darunter.
cli-unblocked = Ihre Blockierliste gilt nicht mehr für { $domain }.
cli-unlisted = { $domain } steht nicht mehr auf der Liste.
cli-not-listed = { $domain } steht nicht auf dieser Liste
cli-how-to-use-another = Um den Namen an einen anderen Anbieter zu leiten, führen Sie `dotray route add { $domain } --server PROVIDER` aus.
cli-how-to-get-unstuck = `dotray check cloudflare` testet einen anderen Anbieter, `dotray server use --this-network cloudflare` verwendet ihn hier, und `dotray pause` setzt den Schutz aus (unverschlüsselt).
cli-yes = ja
cli-allow-anyway = Erlauben? [j/N]
cli-use-anyway = Trotzdem verwenden? [j/N]
cli-nothing-changed = es wurde nichts geändert
cli-trying = { $server } wird getestet…
cli-replaced = Er ersetzt { $server }. `dotray undo` macht das rückgängig.
cli-undone = Letzte Änderung rückgängig gemacht: { $key }
cli-undone-layout = Die letzte Änderung, die keine Wirkung hatte, wurde rückgängig gemacht.
cli-bad-time = geben Sie eine Dauer wie 90s, 5m oder 1h an, oder `network`
cli-no-servers = es gibt keine Server; fügen Sie mit `dotray server add` einen hinzu
cli-no-sign-in = Jetzt läuft keine Anmeldung.
cli-sign-in-warning = Während einer Anmeldung ist DNS nicht privat: Dieses Netzwerk kann die Abfragen aller Programme mitlesen und verändern.
cli-sign-in-began = Melden Sie sich mit Ihrem Browser an. Die Anmeldung endet von selbst oder mit `dotray signin --cancel`.
cli-flags-need-on = diese Optionen gehören zu `dotray system on`
cli-no-boot-service = nur unter Linux gibt es einen Startdienst
cli-pause-warning = Während einer Pause ist DNS nicht privat: Dieses Netzwerk kann die Abfragen aller Programme mitlesen und verändern.
cli-paused = Der Schutz kehrt in { $duration } zurück, oder mit `dotray resume`.
cli-paused-on-this-network = Der Schutz kehrt beim Netzwerkwechsel zurück, oder mit `dotray resume`.
cli-resumed = Das DNS des Systems läuft über DoTray.
cli-flushed = Die Caches sind leer.
cli-flushed-system = DoTray läuft nicht. Der Cache des Systems ist leer.
cli-checking-again = Jeder Server wird erneut versucht; siehe `dotray status`.
cli-strict-not-yet = Hinweis: Für Abfragen gilt jetzt „Strikt“. Angezeigt wird das erst, wenn der Hilfsdienst es übernommen hat, denn bis dahin könnten sie bei einem Absturz nach außen gelangen.
cli-unknown-network = dieses Netzwerk hat kein Gateway, an dem es sich erkennen ließe
cli-only-boot-service = DoTray läuft nicht; starten Sie die App oder `dotray run`. Der Startdienst schützt diesen Computer: siehe `sudo dotray status`
cli-not-running = DoTray läuft nicht; starten Sie die App oder `dotray run`
cli-lost = das laufende DoTray ist nicht erreichbar: { $error }
cli-unexpected-reply = die Antwort des laufenden DoTray ergibt keinen Sinn; ist es eine andere Version?
cli-import-too-many = { $path } nennt { $count } Server, ist also eine Liste zum Auswählen. Importieren Sie sie im Fenster, oder übergeben Sie einen Server an `dotray server add`
cli-import-none = { $path } nennt keinen Server, den DoTray verwenden kann; auskommentierte Zeilen zählen nicht
cli-import-format = Gelesen als { $detail }.
cli-imported = importiert: { $server }
cli-left-out = ausgelassen: { $detail }
cli-import-order = Die neuen Server stehen hinter Ihren bisherigen; siehe `dotray server list`.
cli-log-empty = Seit dem Start dieses Computers wurde nichts protokolliert.
cli-how-to-stop-catching = `dotray system on --no-catch-all` lässt Programme ihre eigenen DNS-Server verwenden, unverschlüsselt.
cli-how-to-pause = `dotray pause network` setzt den Schutz bis zum Netzwerkwechsel aus. Abfragen sind dann unverschlüsselt.
cli-how-to-sign-in = Führen Sie `dotray signin` aus, um eine Anmeldung zu beginnen.
cli-route-all-warning = Warnung: Kein Name wird verschlüsselt, und keiner geht an Ihren Anbieter
cli-route-warning = Warnung: Namen unter { $domain } werden unverschlüsselt gesendet und gehen nicht an Ihren Anbieter
cli-no-such-route = „{ $entry }“ bezeichnet nicht genau eine der Ausnahmen; siehe `dotray route list`
cli-bad-place = der Platz muss `first`, `last` oder eine Zahl von 1 bis { $count } sein
cli-only-backup = Hinweis: { $server } steht weiter an erster Stelle und erhält daher Ihre Abfragen; { $detail } ist nur Ersatz.
cli-how-to-promote = `dotray server move { $number } first` setzt ihn an die erste Stelle, und `dotray server use { $number }` macht ihn zum einzigen.
cli-issuer-warning = Warnung: Dieses Zertifikat kann für andere signieren, und ohne Namen lässt sein Pin sie alle zu
cli-no-proof-warning = Warnung: Ohne Namen und ohne Pin kann dieser Server seine Identität nicht nachweisen, daher wird „Strikt“ ihn nicht verwenden
cli-no-such-server = „{ $entry }“ ist keiner der Server; siehe `dotray server list`
cli-several-servers = „{ $entry }“ passt auf mehrere Server; geben Sie die Nummer aus `dotray server list` an
cli-pin-with-proxy = das würde Ihren Proxy umgehen; `dotray check ADDRESS` zeigt die Pins eines Servers über den Proxy
cli-pins-warning = Warnung: Diese Pins kamen über das Netzwerk; vergleichen Sie sie auf anderem Weg mit denen des Betreibers
cli-flags-linux-only = `--catch-all` und `--from-boot` gibt es nur unter Linux
cli-not-running-or-boot = DoTray läuft nicht; starten Sie die App oder `dotray run`, oder verwenden Sie `dotray system on --from-boot`
cli-other-settings = das laufende DoTray verwendet andere Einstellungen; lassen Sie `--config` weg
cli-on-but-unseen = Der Schutz ist eingeschaltet, aber es wurde nicht beobachtet, dass das DNS dieses Computers über DoTray läuft.
cli-some-goes-around = Ein Teil umgeht DoTray: { $why }
cli-on = Das DNS des Systems läuft jetzt über DoTray.
cli-how-to-close-gaps = `dotray system on --catch-all --from-boot` schließt diese Lücken.
cli-boot-service-fails = der Startdienst läuft nicht; siehe `systemctl status dotray-boot`
cli-off = Das System verwendet seine eigenen DNS-Einstellungen.
cli-listening = lauscht auf { $address }
cli-settings-not-applied = Einstellungen nicht übernommen: { $error }
cli-see-status = Siehe `dotray status`.
cli-others-settings = es gelten die Einstellungen des Kontos { $user }; führen Sie dies als { $user } ohne sudo aus, oder geben Sie mit `--config` eine Datei an
cli-own-settings-idle = Hinweis: Dies sind Ihre eigenen Einstellungen. Dieser Computer verwendet die des Kontos { $user }.
cli-held-by-other = das Konto { $user } verwaltet das DNS dieses Computers, daher kann das nur dieses Konto oder ein Administrator; `dotray status` zeigt den Zustand

## What the commands print

report-passed = ok
report-failed = FEHLER
report-skipped = entfällt
report-own-pin = Pin { $pin } (gepinnt)
report-pin = Pin { $pin }
report-ago = vor { $duration }
report-duration = { $minutes } min { $seconds } s
report-way-found = hier gefunden:
report-way-possible = möglich:
report-ways-around = Wege an DoTray vorbei:
report-no-name = (kein Name)
report-at = unter { $address }
report-over = über { $transport }
report-port = Port { $port }
report-dnssec-chain = DNSSEC-Kette
report-no-proxy = Es gibt keinen Proxy.
report-raw-key = reiner Schlüssel
report-no-servers = Es gibt keine Server; fügen Sie mit `dotray server add` einen hinzu.
report-issuer = { $detail } (ein Aussteller: ohne Namen lässt dieser Pin jeden zu, für den er signiert)
report-public-key = öffentlicher Schlüssel
report-seen-around = Ein Programm hat Abfragen unverschlüsselt an DoTray vorbei gesendet.
report-until-network-changes = bis zum Netzwerkwechsel
report-designated = Dieses Netzwerk gibt an, { $server } sei sein eigener verschlüsselter DNS-Server. Fügen Sie ihn nur hinzu, wenn Sie dem Netzwerk vertrauen.
report-not-applied = nicht übernommen: { $error }
report-left = noch { $duration }
report-proved-by = { $state } durch { $proof }
report-in-use = in Verwendung
report-key-exchange = Schlüsselaustausch: { $name }
report-not-over = nicht über { $transport }: { $why }
report-names-to-server = Namen unter { $domain } gehen an { $server }
report-all-clear = alle Namen gehen unverschlüsselt an { $address }
report-all-clear-through = alle Namen gehen unverschlüsselt über { $link } an { $address }
report-names-clear = Namen unter { $domain } gehen unverschlüsselt an { $address }
report-names-clear-through = Namen unter { $domain } gehen unverschlüsselt über { $link } an { $address }
report-route-or-provider = { $domain } an { $server }, verschlüsselt, sonst an Ihren üblichen Anbieter
report-route-encrypted = { $domain } an { $server }, verschlüsselt
report-route-to-network = { $domain } an den DNS-Server des Netzwerks
report-route-to = { $domain } an { $address }
report-only-on = nur in { $network }
report-empty-list = Die Liste ist leer.
report-no-routes = Es gibt keine Ausnahmen.
report-usual-servers = In diesem Netzwerk gelten Ihre üblichen Server.
report-on-this-network = In diesem Netzwerk:

## `dotray status`: the label of each row

row-settings = Einstellungen:
row-outlook = Lage:
row-state = Zustand:
row-profile = Profil:
row-portal = Anmeldeseite:
row-system = System:
row-listen = Lauscht:
row-gaps = Lücken:
row-offer = Vorschlag:
row-earlier = Zuvor:
row-paused = Pausiert:
row-sign-in = Anmeldung:
row-login = Angemeldet:
row-proxy = Proxy:
row-here = Hier:
row-server = Server:
row-alert = Warnung:
row-route = Route:
row-holder = Verwalter:

## The app: notifications of its own, and why it cannot do something

app-protected = Das DNS dieses Computers läuft über DoTray
app-no-autostart = der Start bei der Anmeldung am Computer lässt sich nicht ändern: { $error }
app-unusable-file = Diese Datei ist nicht verwendbar: { $error }.
app-settings-not-applied = Die Einstellungen wurden nicht übernommen: { $error }
app-no-login-window = Das Anmeldefenster hat sich nicht geöffnet: { $error }
app-window-not-by-app = das Fenster wird von der App gestartet; führen Sie `dotray-app` aus
app-no-browser = Kein Browser hat { $detail } geöffnet: { $error }
app-starting = DoTray startet
app-cannot-start = Start nicht möglich
app-running-already = DoTray läuft bereits; sein Fenster ist jetzt geöffnet.
app-no-display = es gibt keine grafische Anzeige; `dotray run` funktioniert auch ohne
app-refused = DoTray konnte das nicht ausführen
app-still-running-title = DoTray läuft weiter
app-still-running = Starten Sie es erneut, um sein Fenster zu öffnen.
app-removed-title = Die App wurde verschoben oder entfernt
app-removed = DoTray wird jetzt beendet, und das DNS dieses Mac ist nicht geschützt, bis Sie DoTray wieder öffnen.
app-move-to-applications = Verschieben Sie DoTray in den Ordner „Programme“, und öffnen Sie es dort.
app-no-webview-title = Das Fenster lässt sich nicht öffnen
app-no-webview = Das Fenster von DoTray braucht die WebView2 Runtime von Microsoft, die auf diesem Computer fehlt. Das Menü des Symbols und der Befehl `dotray` funktionieren auch ohne sie.
app-no-watchdog = unter Linux startet systemd die App neu
app-keeps-crashing = DoTray stürzt immer wieder ab
app-lost-display = DoTray erreicht die grafische Anzeige nicht
app-stopped-with-boot = Es wurde beendet. Der Startdienst schützt diesen Computer weiter, und Sie erhalten weiterhin seine Warnungen.
app-stopped = Es wurde beendet. Im Profil „Strikt“ lassen sich keine Websites öffnen, bis Sie es wieder starten oder `dotray system off` ausführen. In jedem anderen Fall ist dieser Computer nicht geschützt.
app-no-tray-extension = GNOME hat die Erweiterung nicht eingeschaltet; versuchen Sie es in der App „Erweiterungen“

## The login window

login-title = Netzwerk-Anmeldung (nicht privat)
login-title-finished = Netzwerk-Anmeldung (beendet)
login-exposed = In diesem Fenster ist DNS nicht privat. Dieses Netzwerk kann die Abfragen des Fensters mitlesen und verändern.
login-all-exposed = DNS ist nicht privat, weder in diesem Fenster noch in irgendeinem anderen Programm. Dieses Netzwerk kann deren Abfragen mitlesen und verändern.
login-private = Die Anmeldung ist beendet, und die Abfragen dieses Fensters sind jetzt privat. Schließen Sie es, wenn Sie diese Seite nicht mehr brauchen.
login-waiting = Die Anmeldung ist beendet. Dieses Fenster fragt nichts ab, bis DoTray eine private Verbindung hat.
login-no-network-settings = die Webansicht hat keine Netzwerkeinstellungen
login-not-found = der Name wurde nicht gefunden.
login-refused = die Seite hat die Verbindung nicht angenommen.
login-timed-out = die Seite hat nicht rechtzeitig geantwortet. Möglicherweise blockiert das Netzwerk sie, bis Sie sich angemeldet haben.
login-not-allowed = dieses Fenster darf weder diesen Computer selbst noch einen DNS-Port erreichen.
login-broke-off = die Seite hat die Verbindung abgebrochen.
login-not-secure = es ließ sich keine sichere Verbindung dorthin herstellen.
login-restricted-port = der Port ist nicht für Webseiten vorgesehen.
login-no-page = es kam keine anzeigbare Seite. Möglicherweise verlangt das Netzwerk keine Anmeldung, oder es kam ein Download, den dieses Fenster ablehnt.
login-other-failure = unterwegs ist etwas schiefgegangen ({ $detail }).
login-no-sandbox = Dieses Fenster konnte seine Sandbox nicht starten, daher ist eine bösartige Seite schlechter abgeschottet. Tun Sie nur, was für die Anmeldung nötig ist.
login-no-screen = es gibt keinen Bildschirm
login-back = Zurück
login-reload = Neu laden
login-failed = { $host } ließ sich nicht öffnen: { $why }
login-failed-blank = Eine leere Seite ließ sich nicht öffnen: { $why }
login-bad-certificate = das Zertifikat ist nicht vertrauenswürdig, daher gibt sich möglicherweise jemand als diese Seite aus. Fragen Sie das Personal, das für das Netzwerk zuständig ist.
login-crashed = die Seite funktioniert nicht mehr. Wählen Sie „Neu laden“.
login-blank-page = eine leere Seite
login-not-encrypted = (unverschlüsselt: Geben Sie kein Passwort ein, das Sie auch anderswo verwenden)
login-none-on-macos = unter macOS gibt es kein Anmeldefenster; melden Sie sich mit dem ganzen System an
login-unusable-title = Das Anmeldefenster ist nicht verwendbar
login-unusable = Es ließ sich nicht von Ihren anderen Programmen trennen. Melden Sie sich stattdessen mit dem ganzen System an.
login-not-by-app = das Anmeldefenster wird von der App gestartet

## The tray's menu

tray-open = DoTray öffnen
tray-not-running = Läuft nicht
tray-quit = Beenden
tray-paused-until = Pausiert bis { $time }
tray-resume = Schutz fortsetzen
tray-pause = Pausieren (nicht privat)
tray-quit-protected = Beenden (Schutz bleibt an)
tray-no-provider = Anbieter: keiner
tray-provider = Anbieter: { $server }
tray-network-server = Anbieter: eigener Server dieses Netzwerks, { $server }
tray-holder = Mit den Einstellungen des Kontos „{ $user }“
tray-quit-unprotected = Beenden (Schutz endet)

## Buttons, in the window and the tray menu

button-got-it = Verstanden
button-sign-in = Anmelden
button-sign-in-system = Mit dem ganzen System anmelden
button-sign-in-system-warned = Mit dem ganzen System anmelden (nicht privat)
button-cancel-sign-in = Anmeldung beenden
button-stop-catching = Programmen eigene DNS-Server erlauben (nicht privat)
button-pause-here = In diesem Netzwerk pausieren (nicht privat)
button-reprobe = Erneut prüfen
button-close = Schließen
button-change = Ändern…
button-undo = Rückgängig
button-dismiss = Ausblenden
button-allow = Erlauben
button-flush = Cache leeren
button-cancel = Abbrechen

## Pausing protection, on the Status screen and in the tray menu

pause-ask = Pausieren…
pause-title = Schutz pausieren?
pause-warning = Während einer Pause sind Abfragen unverschlüsselt: Dieses Netzwerk kann sie mitlesen und verändern. Der Schutz kehrt von selbst zurück.
pause-for-five-minutes = Für 5 Minuten
pause-for-an-hour = Für eine Stunde
pause-until-network-changes = Bis zum Netzwerkwechsel
pause-left = Pausiert. Fortsetzung in { $duration }
pause-over = Wird fortgesetzt…
pause-paused-on-this-network = Pausiert bis zum Netzwerkwechsel
pause-resume = Fortsetzen

## The main switch, on the Status screen and in the tray menu

protect-label = Diesen Computer schützen
protect-busy = Einen Moment… Möglicherweise werden Sie nach Ihrem Passwort gefragt.

## The profiles, in the window and the tray menu

profile-heading = Profil
profile-networks-own = Nur für dieses Netzwerk
profile-gist-strict = Privat oder keine Websites
profile-gist-opportunistic = Warnt und macht weiter
profile-loosen-title = „Opportunistisch“ verwenden?
profile-loosen-confirm = „Opportunistisch“ verwenden
profile-strict = Strikt
profile-strict-note = Immer privat. In einem Netzwerk, das Ihren Anbieter blockiert, lassen sich keine Websites öffnen, bis Sie pausieren oder den Anbieter wechseln.
profile-opportunistic = Opportunistisch
profile-opportunistic-note = Websites funktionieren weiter. Wo Privatsphäre nicht möglich ist, warnt DoTray Sie zuerst und macht dann ohne Verschlüsselung weiter.

## Quitting, in the window and the tray menu

quit-button = DoTray beenden
quit-and-turn-off = Schutz ausschalten und beenden
quit-stays-on = Dieser Computer bleibt nach dem Beenden geschützt, und DoTray warnt Sie weiterhin.
quit-ends = Mit dem Beenden endet der Schutz: Das Netzwerk kann Ihre Abfragen mitlesen und verändern, bis Sie DoTray wieder starten.

## The frame of the window, and what it shows until the forwarder has started

window-navigation = Ansichten
window-screen-status = Status
window-screen-servers = Anbieter
window-screen-networks = Netzwerke
window-screen-activity = Aktivität
window-screen-settings = Einstellungen
window-start-waiting = Wird gestartet…
window-start-failed = DoTray konnte nicht starten
window-start-effect = Programme, die auf DoTray eingestellt sind, erhalten von ihm keine Antworten, bis es startet.
window-start-try-again = Erneut versuchen

## The Status screen and its details

card-timeline-connecting = Verbindungsaufbau
card-timeline-authenticated = Verschlüsselt, Server verifiziert
card-timeline-encrypted = Verschlüsselt, Server nicht verifiziert
card-timeline-clear = Unverschlüsselt
card-timeline-blocked = Blockiert
card-provider = Anbieter
card-no-provider = Keiner
card-on-this-network = in diesem Netzwerk
card-change-provider = Ändern
card-details = Details
card-server = Server
card-proof = Nachweis
card-transports = Verbindung (Transport)
card-listen = Lauscht auf
card-coverage = Gilt für
card-covers-off = Nur Programme, die auf diese Adresse eingestellt sind. Das übrige System verwendet DoTray nicht.
card-covers-partial = Die meisten Programme. Die Warnung nennt, was an DoTray vorbeiläuft.
card-covers-on = Programme, die das DNS des Systems verwenden.
card-covers-catching = Alle Programme und Container, sofern sie ihr DNS nicht selbst verschlüsseln.
card-covers-by-hand = Das, was die eigenen DNS-Einstellungen des Systems an diese Adresse leiten.
card-login = Netzwerk-Anmeldung
card-login-left = Läuft in { $duration } ab
card-login-over = Abgelaufen
card-checking = Wird geprüft…
card-proven = Verifiziert
card-proven-name = Verifiziert durch Namen
card-proven-name-pin = Verifiziert durch Namen und Pin
card-proven-pin = Verifiziert durch Pin
card-proven-pin-raw-key = Verifiziert durch Pin und reinen öffentlichen Schlüssel
card-proven-dane = Verifiziert durch DANE
card-proven-dane-name = Verifiziert durch DANE und Namen
card-proven-dane-name-pin = Verifiziert durch DANE, Namen und Pin
card-proven-dane-pin = Verifiziert durch DANE und Pin
card-proven-dane-raw-key = Verifiziert durch DANE und reinen öffentlichen Schlüssel
card-proven-dane-pin-raw-key = Verifiziert durch DANE, Pin und reinen öffentlichen Schlüssel
card-found-by-srv = { $why }, gefunden über signierte SRV-Einträge
card-not-proven = Nicht verifiziert
card-response = Mittlere Antwortzeit
card-exceptions =
    { $count ->
        [one] { $count } Ausnahme
       *[other] { $count } Ausnahmen
    }
card-plot-answered = beantwortet
card-plot-cached = aus dem Cache
card-plot-filtered = gefiltert
card-plot-failed = fehlgeschlagen
card-plot-start = Vor 10 min
card-plot-end = Jetzt
card-plot-empty = Es kamen keine Abfragen über DoTray.
card-plot-heading = Die letzten zehn Minuten
card-timeline-heading = Verbindung von DoTray
card-timeline-empty = Noch keine Änderungen.
card-timeline-all = Alle { $count } anzeigen
card-timeline-fewer = Weniger anzeigen
card-network-server = Der des Netzwerks, { $server }
card-firefox-settings = Firefox sendet seine Abfragen an DoTray vorbei an einen eigenen Anbieter. Um das zu beenden, öffnen Sie die Einstellungen von Firefox, suchen Sie nach „DNS über HTTPS“ und wählen Sie „Aus“.
card-firefox-policy = Firefox sendet seine Abfragen an DoTray vorbei an einen eigenen Anbieter. Das gibt die Richtlinie eines Administrators vor, und nur er kann sie ändern.
card-chromium-settings = Chrome oder ein ähnlicher Browser sendet seine Abfragen an DoTray vorbei an einen eigenen Anbieter. Um das zu beenden, öffnen Sie die Einstellungen des Browsers, suchen Sie nach „Sicheres DNS“ und schalten Sie es aus.
card-chromium-policy = Chrome oder ein ähnlicher Browser sendet seine Abfragen an DoTray vorbei an einen eigenen Anbieter. Das gibt die Richtlinie eines Administrators vor, und nur er kann sie ändern.
card-holder = Dieser Computer verwendet die DoTray-Einstellungen des Kontos „{ $user }“. Nur dieses Konto oder ein Administrator kann das ändern.
card-own-settings = Eigene einrichten…

## The picture of the path of a look-up, on the Status screen

picture-spoken-heading = Der Weg einer Abfrage.
picture-spoken-computer = Dieser Computer: { $why }.
picture-spoken-leg = Abfragen: { $why }.
picture-spoken-network = Das Netzwerk: { $why }.
picture-spoken-server = { $server }: { $why }.
picture-computer = Dieser Computer
picture-network = Netzwerk
picture-proxy = Ihr Proxy
picture-proxy-hides = Verbirgt Ihre Adresse
picture-proxy-fails = Funktioniert nicht
picture-proxy-idle = Erhält keine Abfragen
picture-spoken-proxy = Ihr Proxy: { $why }.
picture-server = Server
picture-no-server = Kein Server
picture-covers-all = Nutzt DoTray
picture-covers-some = Nutzt DoTray teilweise
picture-covers-around = Nutzt DoTray nicht
picture-covers-offline = Nicht verbunden
picture-leg-offline = Offline
picture-leg-around = Nicht geschützt
picture-leg-excepted = Ausnahme
picture-leg-waiting = Verbindet
picture-leg-proven = Verschlüsselt
picture-leg-unproven = Verschlüsselt
picture-leg-clear = Unverschlüsselt
picture-leg-blocked = Blockiert
picture-sees-offline = Keines
picture-sees-around = Könnte mitlesen und verändern
picture-sees-excepted = Nur ein VPN würde sie verbergen
picture-sees-waiting = Noch nichts gesendet
picture-sees-proven = Kann weder mitlesen noch verändern
picture-sees-unproven = Könnte sich als der Server ausgeben
picture-sees-clear = Kann mitlesen und verändern
picture-sees-blocked = Abfragen zurückgehalten
picture-sees-some = Könnte manche mitlesen und verändern
picture-systems-own = Anderer DNS-Server
picture-networks-own = DNS-Server des Netzwerks
picture-verdict-offline = Nicht erreichbar
picture-verdict-around = Nicht verifiziert
picture-verdict-excepted = Nicht verifiziert
picture-verdict-waiting = Wird geprüft
picture-verdict-proven = Identität nachgewiesen
picture-verdict-unproven = Nicht verifiziert
picture-verdict-clear = Nicht verifiziert
picture-verdict-blocked = Nicht verwendbar

## Banners and offers, at the foot of the window

banner-find-working = Funktionierenden Anbieter suchen
banner-use-proxy = Proxy des Desktops verwenden
banner-looking = Anbieter werden getestet…
banner-works-here = { $server } funktioniert hier
banner-use-here = In diesem Netzwerk verwenden
banner-none-works = Keiner davon funktioniert in diesem Netzwerk. Sie können pausieren oder unter „Netzwerke“ das eigene DNS dieses Netzwerks wählen. Keines von beiden ist privat.
banner-choose-strict = Zu „Strikt“ wechseln
banner-review-exceptions = „Netzwerke“ öffnen
banner-changed = Die Einstellungen wurden geändert.
banner-review-servers = Anderen Anbieter versuchen
banner-cover-offer = DoTray kann diesen Computer jetzt ab Systemstart schützen und DNS abfangen, das DoTray umgeht.
banner-cover-accept = Beides einschalten
banner-cover-decline = Nein, danke
banner-cover-seen = Ein Programm oder Container hat Abfragen unverschlüsselt an einen eigenen DNS-Server gesendet.
banner-cover-catch-it = Solche Abfragen abfangen
banner-more = Mehr
banner-less = Weniger
banner-other-title = { $why }.
banner-portal-url = Anmeldeseite:
banner-sign-in-left = Die Anmeldung endet in { $duration }
banner-sign-in-over = Die Anmeldung wird beendet.
banner-system-warning = Dieses Netzwerk kann die Abfragen aller Programme mitlesen und verändern, bis die Anmeldung endet.
banner-system-confirm = Ohne Privatsphäre anmelden
banner-settings-title = Die Einstellungsdatei enthält einen Fehler
banner-settings-effect = Die letzten gültigen Einstellungen bleiben wirksam, bis die Datei korrigiert ist.
banner-no-tray-title = Dieser Desktop zeigt kein Symbol im Infobereich
banner-no-tray-message = DoTray läuft weiter, wenn Sie dieses Fenster schließen. Für ein Symbol unter GNOME installieren Sie die Erweiterung „AppIndicator and KStatusNotifierItem Support“, schalten sie in „Erweiterungen“ ein und melden sich erneut am Computer an.
banner-designated-message = Dieses Netzwerk gibt an, { $server } sei sein eigener verschlüsselter DNS-Server. Das weist nur nach, dass er zum Netzwerk gehört, und dieses sähe alle Abfragen, die an ihn gehen.
banner-designated-trust = Vertrauen und hinzufügen
banner-no-tray-off = DoTray läuft weiter, wenn Sie dieses Fenster schließen. Die GNOME-Erweiterung für Symbole im Infobereich ist installiert, aber ausgeschaltet.
banner-no-tray-turn-on = Symbol anzeigen

## The Provider screen

providers-family = Familienfilter
providers-filter = Filter
providers-policy = Datenschutzerklärung
providers-read = Was ein Anbieter protokolliert, ist seine eigene Angabe, laut seinen Seiten am { $date }. DoTray kann das nicht prüfen.
providers-keeps-no-addresses = Gibt an, nichts zu speichern, was Abfragen mit Ihrer Adresse verknüpft.
providers-keeps-names-for-a-day = Gibt an, Namen einen Tag lang zu speichern, aber nichts darüber, wer gefragt hat.
providers-keeps-shortened-for-a-day = Gibt an, Abfragen mit einem Teil Ihrer Adresse 25 Stunden lang zu protokollieren.
providers-keeps-all-for-two-days = Gibt an, Abfragen und Ihre Adresse bis zu 48 Stunden lang zu protokollieren.
providers-keeps-as-you-choose = Gibt an, Abfragen nur zu protokollieren, wenn Ihr Konto so eingestellt ist.
providers-keeps-unknown = Was er protokolliert, steht auf seinen eigenen Seiten.
providers-trying = Der Server wird zuerst getestet…
providers-use-anyway = Trotzdem verwenden
providers-use-account = Verwenden…
providers-account-hint = Die Buchstaben und Ziffern auf der Einrichtungsseite Ihres Kontos. Sie können auch die ganze Adresse von dort einfügen.
providers-backup-title = Ersatz hinzufügen
providers-backup-note = Er erhält Ihre Abfragen, solange die Server vor ihm nicht funktionieren, und DoTray teilt Ihnen das dann mit.
providers-list-remove-note = Der nächste Server in der Liste tritt an seine Stelle.
providers-list-remove-last = Das ist Ihr einziger Server. Im Profil „Strikt“ lassen sich keine Websites öffnen, bis Sie einen anderen wählen.
providers-import-button = Importieren…
providers-import-choose = Datei wählen…
providers-heading = Wem vertrauen Sie Ihre Abfragen an?
providers-race = Schnellsten finden
providers-race-note = Kontaktiert jeden Anbieter einmal. Die Anbieter erhalten keine Ihrer Abfragen.
providers-racing = Wird gemessen…
providers-fastest = Schnellster
providers-silent = Keine Antwort
providers-account-of = Ihre ID bei { $server }
providers-use = Verwenden
providers-chosen = Gewählt
providers-overruled = In diesem Netzwerk hat { $server } Vorrang. Das können Sie unter „Netzwerke“ ändern.
providers-list-heading = Ihre Server, der Reihe nach
providers-list-add = Eigenen hinzufügen…
providers-list-add-backup = Ersatz hinzufügen…
providers-list-backup = Ersatz
providers-list-empty = Noch kein Server. Wählen Sie unten einen Anbieter, oder fügen Sie einen eigenen Server hinzu.
providers-list-in-use = In Verwendung
providers-state-connecting = Noch nicht verbunden
providers-state-authenticated = Verschlüsselt, Server verifiziert
providers-state-encrypted = Verschlüsselt, Server nicht verifiziert
providers-state-clear = Unverschlüsselt
providers-state-blocked = Nicht verwendbar
providers-list-edit = { $server } bearbeiten
providers-list-up = { $server } nach oben verschieben
providers-list-down = { $server } nach unten verschieben
providers-list-remove = { $server } entfernen
providers-list-remove-question = { $server } entfernen?
providers-key-exchange = Schlüsselaustausch: { $algorithm }
providers-key-exchange-post-quantum = Schlüsselaustausch: { $algorithm }, Post-Quanten-Verfahren
providers-list-remove-confirm = Entfernen
providers-list-backup-hint = Es ist nur ein Pin angegeben. Fügen Sie einen Ersatz-Pin hinzu, damit der Server die Prüfung auch nach einem Schlüsselwechsel besteht.
providers-transport-in-use = in Verwendung
providers-transport-unused = nicht in Verwendung
providers-transport-idle = gerade nicht nötig
providers-transport-failed = nicht in Verwendung: { $why }
providers-key-changed-title = Dieser Server zeigt einen Schlüssel, den Sie nicht gepinnt haben
providers-key-changed-warning = Vielleicht hat sein Betreiber den Schlüssel gewechselt, vielleicht gibt sich aber auch jemand als der Server aus. Ändern Sie den Pin erst, wenn der Betreiber den neuen auf anderem Weg bestätigt hat.
providers-key-changed-pinned = Gepinnt (alt)
providers-key-changed-shown = Jetzt gezeigt (neu)
providers-key-changed-edit = Bearbeiten
providers-import-heading = Server importieren
providers-import-label = Übernehmen Sie Server aus einem Apple-DNS-Profil, einer Liste oder den Einstellungen von AdGuard Home, blocky, ctrld, dnscrypt-proxy, dnsproxy, NetworkManager, stubby, systemd-resolved oder unbound.
providers-import-too-large = Diese Datei ist größer als 1 MiB und damit zu groß für eine Einstellungsdatei.
providers-import-found =
    { $count ->
        [0] Keine Server in { $path } ({ $program })
        [one] { $count } Server in { $path } ({ $program })
       *[other] { $count } Server in { $path } ({ $program })
    }
providers-import-left-out = Nicht übernommen
providers-import-profile = Ein Import ändert nie Ihr Profil.
providers-import-confirm =
    { $count ->
        [1] Diesen Server hinzufügen
       *[other] { $count } Server hinzufügen
    }
providers-import-done = Importiert.
providers-import-done-as-backups = Als Ersatz importiert. { $server } erhält weiterhin Ihre Abfragen, bis Sie einen anderen Server darüber setzen.

## Where a provider is

country-ca = Kanada
country-ch = Schweiz
country-cy = Zypern
country-cz = Tschechien
country-us = USA

## The form for a server, on the Provider screen

form-transport-hint-tls = DNS über TLS, auf Port 853.
form-transport-hint-https = DNS über HTTPS, auf Port 443, den nur wenige Netzwerke blockieren.
form-transport-hint-quic = DNS über QUIC, auf UDP-Port 853. Ein verlorenes Paket hält nur eine Abfrage auf.
form-transport-hint-dnsreq = DNS, in Webanfragen verpackt. Es ist kein öffentlicher Server bekannt, der das unterstützt.
form-transport-hint-dtls = DNS über DTLS, auf UDP-Port 853.
form-transport-experimental = Experimentell
form-transport-order = Bevorzugte Reihenfolge: { $transport }.
form-transport-fallback = Ist nichts angehakt, verwendet DoTray { $transport }.
form-transport-first = { $transport } zuerst versuchen
form-add-heading = Eigenen Server hinzufügen
form-use = Verwenden
form-as-backup = Als Ersatz hinzufügen
form-name = Name
form-name-hint = Der Name, den sein Zertifikat nachweisen muss, etwa dns.example.net.
form-addresses = Adressen (optional)
form-addresses-hint = Leer lassen, um sie über den Namen zu finden. Eine IP-Adresse pro Zeile; der Port für TLS ist 853, wenn Sie keinen angeben.
form-pins = Schlüssel-Fingerabdrücke (Pins)
form-pins-hint = Ein SHA-256-Schlüssel-Pin pro Zeile. „Strikt“ braucht einen Namen oder einen Pin; ist beides angegeben, muss beides stimmen.
form-group = Für Fachleute: Verbindungsart und weitere Nachweise
form-port = Port (optional)
form-port-hint = Für TLS und QUIC, sofern er nicht 853 ist.
form-url = Webadresse für HTTPS (optional)
form-url-hint = Etwa https://dns.example.net/dns-query.
form-dane = Namen per DANE nachweisen
form-dane-hint = Signierte TLSA-Einträge weisen ihn nach, anstelle von Zertifizierungsstellen.
form-chain = Diese Einträge aus dem Handshake nehmen
form-chain-hint = Dann braucht der Nachweis keine Abfrage. Der Server muss seine DNSSEC-Kette senden, über TLS oder DTLS.
form-raw-key = Reiner öffentlicher Schlüssel
form-raw-key-hint = Der Server zeigt einen Schlüssel ohne Zertifikat. Er braucht einen Pin oder DANE.
form-gone = Dieser Server wurde an anderer Stelle geändert oder entfernt. Beim Speichern werden Ihre Eingaben als neuer Server hinzugefügt.
form-save = Speichern
form-save-as-new = Als neuen Server speichern
form-certificate-label = Pin aus Zertifikatsdatei übernehmen…
form-certificate-too-large = Diese Datei ist größer als 1 MiB und damit zu groß für ein Zertifikat.
form-certificate-no-keys = Diese Datei enthält weder ein Zertifikat noch einen öffentlichen Schlüssel.
form-certificate-found = Schlüssel in { $path }. Die angehakten sind gepinnt.
form-certificate-bare-key = Öffentlicher Schlüssel
form-certificate-leaf = Serverschlüssel
form-certificate-issuer = Aussteller
form-certificate-issuer-warning = Ohne Namen lässt der Pin eines Ausstellers jeden zu, für den dieser signiert. Geben Sie auch den Namen des Servers ein.
form-paste-label = Server einfügen
form-paste-hint = So, wie sein Anbieter ihn angibt, etwa tls://dns.example.net, https://dns.example.net/dns-query oder 192.0.2.3#dns.example.net.
form-paste-use = Ausfüllen

## The test of a server, on the Provider screen

tester-run = Testen
tester-run-on = { $server } testen
tester-running = Wird getestet…
tester-passed = Test bestanden
tester-failed = Test fehlgeschlagen
tester-check-settings = Einstellungen
tester-check-proxy = Proxy
tester-check-address = Adresse
tester-check-tls = TLS
tester-check-chain = Kette
tester-check-name = Name
tester-check-dane = DANE
tester-check-pins = Pins
tester-check-reply = Antwort
tester-outcome-passed = Bestanden
tester-outcome-failed = Fehlgeschlagen
tester-outcome-skipped = Entfällt
tester-certificates-at = Von { $address } vorgezeigte Zertifikate
tester-certificates = Vom Server vorgezeigte Zertifikate
tester-issuer = Aussteller
tester-names = Namen
tester-expires = Läuft ab
tester-expired = Abgelaufen
tester-pin = Pin
tester-pinned = Gepinnt
tester-not-pinned = Nicht gepinnt
tester-take = Diesen Pin hinzufügen
tester-taken = Pin hinzugefügt
tester-live-warning = Ein direkt vom Server abgerufener Pin weist für sich allein nichts nach: Ein Betrüger würde seinen eigenen zeigen. Vergleichen Sie ihn vor dem Speichern mit dem Pin, den der Betreiber veröffentlicht.

## The Networks screen

networks-default-heading = Überall, wo Sie nichts gewählt haben
networks-heading = Andere Netzwerke
networks-empty = DoTray kann dieses Netzwerk nicht von anderen unterscheiden, daher hat das Netzwerk keine eigenen Einstellungen.
networks-this = Dieses Netzwerk
networks-rename = Dieses Netzwerk benennen
networks-choice = So funktioniert DNS hier
networks-usual = Wie in anderen Netzwerken
networks-usual-strict = Strikt: privat oder keine Websites.
networks-usual-opportunistic = Opportunistisch: warnt und macht dann ohne Privatsphäre weiter.
networks-own-dns = Hier das eigene DNS dieses Netzwerks verwenden
networks-own-dns-note = Nicht privat. Das Netzwerk beantwortet jede Abfrage, Ihr Anbieter keine.
networks-own-dns-gist = DNS des Netzwerks, nicht privat
networks-own-dns-warning = Abfragen sind hier dann unverschlüsselt, daher kann dieses Netzwerk sie mitlesen und verändern, und kein Filter Ihres Anbieters greift. Die Identität eines Netzwerks ist leicht zu fälschen: Eines, das sich als dieses ausgibt, erhält die Abfragen ebenfalls.
networks-own-dns-confirm = Ohne Privatsphäre verwenden
networks-servers-title = Anderer Anbieter in diesem Netzwerk
networks-unnamed = Unbenanntes Netzwerk
networks-current = Verbunden
networks-name = Name
networks-forget = Dieses Netzwerk samt Ausnahmen vergessen
networks-own-servers = Anbieter hier: { $server }
networks-usual-servers = Anbieter hier: Ihr üblicher
networks-add-server = Ein Server für dieses Netzwerk
networks-save-servers = Hier verwenden
networks-use-usual = Hier üblichen Anbieter verwenden
networks-loosen-warning = Die Identität eines Netzwerks ist leicht zu fälschen. Auch jedes Netzwerk, das sich als dieses ausgibt, erhält „Opportunistisch“ und kann dann erzwingen, dass Ihre Abfragen unverschlüsselt laufen. DoTray meldet es jedes Mal, wenn Sie in ein Netzwerk kommen, das wie dieses aussieht.
networks-loosen-confirm = Hier „Opportunistisch“ verwenden

## Exceptions, on the Networks screen

exceptions-heading = Ausnahmen
exceptions-add = Ausnahme hinzufügen…
exceptions-empty = Keine. Eine Ausnahme leitet die Namen unter einer Domain an einen anderen DNS-Server als Ihren Anbieter.
exceptions-all-names = Alle Namen
exceptions-clear = Unverschlüsselt
exceptions-encrypted = Verschlüsselt
exceptions-inactive = Gerade nicht wirksam
exceptions-to-addresses = An { $address }
exceptions-to-network = An den DNS-Server des Netzwerks
exceptions-to-server = An { $server }
exceptions-to-server-or-usual = An { $server } · sonst an Ihren üblichen Anbieter
exceptions-from-vpn = von einem VPN vorgegeben
exceptions-from-vpn-on = vom VPN auf { $link } vorgegeben
exceptions-from-program = von einem Programm auf diesem Computer vorgegeben
exceptions-with-program = nur mit dem Programm, das sie angefordert hat
exceptions-on-link = nur mit dem VPN auf { $link }
exceptions-here = nur in diesem Netzwerk
exceptions-only-on = nur in { $network }
exceptions-elsewhere = nur in einem anderen Netzwerk
exceptions-remove = Ausnahme für { $domain } entfernen
exceptions-remove-all-names = Ausnahme für alle Namen entfernen
exceptions-form-heading = Ausnahme hinzufügen
exceptions-form-suffix = Domain
exceptions-form-suffix-hint = Etwa corp.example. Jeder Name darunter gehört dazu.
exceptions-form-to = DNS-Server (optional)
exceptions-form-to-hint = IP-Adressen, durch Kommas getrennt. Leer lassen, um den DNS-Server des Netzwerks zu verwenden.
exceptions-form-encrypted = An einen verschlüsselten Server senden
exceptions-form-server = Verschlüsselter Server
exceptions-form-fall-back = Solange er nicht funktioniert, meinen üblichen Anbieter verwenden
exceptions-form-here = Nur in diesem Netzwerk
exceptions-form-warning = Diese Namen sind unverschlüsselt, daher kann das Netzwerk sie mitlesen und die Antworten verändern.
exceptions-form-network-gone = Dieser Computer ist nicht mehr in einem Netzwerk, das DoTray erkennen kann. Verbinden Sie sich neu, und speichern Sie dann noch einmal.

## The Activity screen

activity-why = Warum öffnet sich eine Website nicht?
activity-why-hint = Name oder Webadresse
activity-why-ask = Herausfinden
activity-ask-why = Warum?
activity-block = Blockieren
activity-unblock = Freigeben
activity-allow-title = { $domain } erlauben?
activity-allow-anyway = Trotzdem erlauben
activity-add-route = Dieses Netzwerk fragen, unverschlüsselt
activity-see-status = Zu „Status“
activity-open-account = Mein Konto öffnen
activity-other-provider = Anderen Anbieter fragen…
activity-other-title = Anderen Anbieter fragen
activity-other-note = Der gewählte Anbieter erhält verschlüsselt alle Abfragen unter { $domain } und keine anderen. Diese Ausnahme können Sie unter „Netzwerke“ entfernen.
activity-other-pick = Anbieter wählen
activity-troubles = Kürzlich gefiltert oder fehlgeschlagen
activity-no-troubles = Nichts in der letzten Stunde, soweit der Cache es zeigt.
activity-lists = Von Ihnen erlaubt und blockiert
activity-lists-note = Für einige wenige Domains Ihrer Wahl.
activity-allowed = Erlaubt
activity-unlist = { $domain } von der Liste nehmen
activity-add-block = Domain blockieren…
activity-block-title = Domain blockieren
activity-block-note = Etwa tracker.example. Diese Domain und alle Namen darunter werden dann in keinem Programm gefunden.
activity-search = Suchen
activity-no-match = Keine Abfrage passt.
activity-keep = Auch nach einem Neustart
activity-no-address = keine Adresse
activity-verdict-resolves = Gefunden
activity-verdict-filtered = Gefiltert
activity-verdict-blocked-here = Von Ihnen blockiert
activity-verdict-not-found = Existiert nicht
activity-verdict-local = Lokaler Name
activity-verdict-bogus = Ungültige Signatur
activity-verdict-failed = Fehlgeschlagen
activity-record = Alle Abfragen auflisten
activity-note = Nur im Arbeitsspeicher gehalten und nie auf den Datenträger geschrieben.
activity-clear = Leeren
activity-waiting = Abfragen erscheinen hier, sobald Programme sie stellen.
activity-table = Letzte Abfragen, die neueste zuerst
activity-way-route = Über eine Ausnahme
activity-way-cache = Aus dem Cache
activity-way-local = Auf diesem Computer beantwortet
activity-way-failed = Keine Antwort
activity-level-authenticated = Verschlüsselt, verifiziert
activity-level-encrypted = Verschlüsselt, nicht verifiziert
activity-level-clear = Unverschlüsselt

## The privacy check and diagnostics, on the Settings screen

privacy-heading = Laufen Abfragen über DoTray?
privacy-note = Fragt einen neuen Namen so ab wie andere Programme und beobachtet, ob er hier ankommt.
privacy-check = Privatsphäre prüfen
privacy-through = Die Abfrage kam über DoTray
privacy-around = Die Abfrage kam nicht über DoTray
privacy-ways = Wege an DoTray vorbei
privacy-found = Hier gefunden
privacy-possible = Möglich
privacy-diagnostics-heading = Diagnose
privacy-diagnostics-note = Ein Bericht zum Mitsenden, wenn Sie um Hilfe bitten. Er enthält keinen der Namen, die Sie abgefragt haben.
privacy-diagnostics-copy = Diagnose kopieren
privacy-diagnostics-copied = In die Zwischenablage kopiert.

## The Settings screen

preferences-catch-all-label = DNS abfangen, das DoTray umgeht
preferences-catch-all-note = Schützt auch Programme, Container und virtuelle Maschinen, die einen eigenen DNS-Server mitbringen.
preferences-from-boot-label = Ab Systemstart schützen
preferences-from-boot-note = Auch bevor Sie sich am Computer anmelden und nachdem Sie sich abmelden oder DoTray beenden.
preferences-dnssec-label = Signierte Antworten prüfen (DNSSEC)
preferences-dnssec-note = Weist gefälschte Antworten für signierte Domains ab. Die meisten Domains sind aber unsigniert, es verbirgt nichts, und manche Abfragen werden langsamer oder schlagen fehl.
preferences-flush-note = Vergisst gemerkte Antworten. Das hilft, wenn eine Website gerade umgezogen ist.
preferences-flushed = Der Cache ist leer.
preferences-proxy = Proxy
preferences-proxy-none = Keiner. Mit einem Proxy, etwa Tor, erfährt Ihr Anbieter Ihre Adresse nicht.
preferences-proxy-address = Adresse
preferences-proxy-hint = Etwa socks5://127.0.0.1:9050 für Tor oder http://proxy.example:3128. Jede Verbindung zu einem Anbieter läuft dann darüber oder gar nicht.
preferences-proxy-user = Benutzer (optional)
preferences-proxy-password = Passwort
preferences-proxy-login-hint = Ein gespeichertes Passwort wird nie angezeigt. Wenn Sie hier speichern, wird es ersetzt.
preferences-proxy-off = Keinen Proxy verwenden
preferences-language = Sprache
preferences-language-of-desktop = Wie der Desktop
preferences-undo-note = Macht die letzte Änderung der Einstellungen rückgängig.
preferences-undone = Die letzte Änderung wurde rückgängig gemacht.
preferences-help = Hilfe
preferences-version = DoTray { $version }
preferences-autostart-label = Bei Anmeldung am Computer starten
preferences-autostart-note = DoTray zeigt sein Symbol und seine Warnungen nur, solange es läuft.

## Help, on the Settings screen

guide-site-title = Eine Website öffnet sich nicht
guide-site = Fügen Sie ihre Adresse unter „Aktivität“ ein. DoTray sagt, wer sie aufgehalten hat, und bietet Abhilfe an.
guide-login-title = Ein Hotel oder ein Zug verlangt eine Anmeldung
guide-login = Wählen Sie „Anmelden“, wenn DoTray fragt. Nur die Abfragen des Anmeldefensters gehen an dieses Netzwerk, und nur, bis Sie angemeldet sind.
guide-blocked-title = DoTray meldet „Blockiert“
guide-blocked = Dieses Netzwerk lässt DoTray nicht zu Ihrem Anbieter durch. Lassen Sie DoTray einen suchen, der hier funktioniert, oder pausieren Sie.
guide-local-title = Mein Drucker oder Router wird nicht gefunden
guide-local = Geben Sie seinen Namen unter „Aktivität“ ein, und nehmen Sie die Ausnahme an, die DoTray vorschlägt.
guide-off-title = Ich möchte mein übliches DNS zurück
guide-off = Stellen Sie den Schalter unter „Status“ aus. Ohne dieses Fenster führen Sie `dotray off` aus.
guide-keys-title = Tastenkürzel
guide-keys = Strg+F durchsucht „Aktivität“, Strg+W schließt das Fenster und Strg+Q beendet DoTray. Beim Schließen des Fensters bleibt der Schutz eingeschaltet.
guide-in-english = Es folgt die vollständige Anleitung, auf Englisch.

## The steps of the first run

setup-progress = Willkommen bei DoTray · Schritt { $step } von { $count }
setup-provider-title = DNS-Anbieter wählen
setup-provider-lead = Ihr Computer fragt die Adresse jeder Website ab, die er besucht. DoTray verschlüsselt diese Abfragen, sodass nur der von Ihnen gewählte Anbieter sie lesen kann. Den Anbieter und seinen Filter können Sie später ändern.
setup-profile-title = Wenn ein Netzwerk im Weg ist
setup-profile-lead = Manche Netzwerke blockieren Ihren Anbieter oder geben sich als dieser aus. Wählen Sie, was DoTray dann tut.
setup-protect-title = Schutz einschalten
setup-protect-lead = Sie können beides jederzeit ändern.
setup-or-family = { $why }, wahlweise Familienfilter
setup-own-title = Mein eigener Server
setup-own-note = Über seinen Namen oder Pin
setup-own-server = Name oder Adresse
setup-own-example = dns.example.net
setup-own-pin = Pin (optional)
setup-needs-proof = Mit einer Adresse allein kann der Server seine Identität nicht nachweisen. Fügen Sie seinen Pin hinzu, oder schreiben Sie seinen Namen hinter ein #.
setup-protect-note = Leitet die Abfragen aller Programme über DoTray. Möglicherweise werden Sie nach Ihrem Passwort gefragt.
setup-covers = Der Schutz gilt ab Systemstart und fängt Programme mit eigenem DNS-Server ab. Für beides gibt es einen Schalter unter „Einstellungen“. Das eigene verschlüsselte DNS eines Programms läuft nicht über DoTray.
setup-refused = Sie können den Haken entfernen und fortfahren.
setup-back = Zurück
setup-next = Weiter
setup-finish = Fertig

## Amounts, wherever the window shows one

unit-milliseconds = { $milliseconds } ms
unit-days =
    { $days ->
        [one] { $days } Tag
       *[other] { $days } Tagen
    }
unit-hours-minutes = { $hours } h { $minutes } min

## DoTray's connection to the provider, on the Status screen and in the tray menu

connection-connecting = Verbindung: noch nicht hergestellt
connection-verified = Verbindung: verschlüsselt, Server verifiziert
connection-unverified = Verbindung: verschlüsselt, Server nicht verifiziert
connection-clear = Verbindung: unverschlüsselt
connection-blocked = Verbindung: keine
connection-unused-connecting = Dieser Computer verwendet Ihren Anbieter nicht
connection-unused-ready = Ihr Anbieter ist bereit, aber dieser Computer verwendet ihn nicht
connection-unused-unverified = Ihr Anbieter ist nicht verifiziert, und dieser Computer verwendet ihn nicht
connection-unused-failing = Ihr Anbieter funktioniert nicht, und dieser Computer verwendet ihn nicht

## What someone is told who is not the holder, or whose app is not running

glance-vpn = Ein VPN erhält jetzt einen Teil der Abfragen dieses Computers.
glance-verified = Abfragen gehen verschlüsselt an einen Server, der seine Identität nachgewiesen hat, und nur er kann sie lesen.
glance-unverified = Abfragen sind verschlüsselt, gehen aber an einen Server, der seine Identität nicht nachgewiesen hat, oder an den eigenen Server dieses Netzwerks. Er könnte sie mitlesen und verändern.
glance-exceptions = Manche Namen gehen an andere Server.
glance-not-private = Jeder in diesem Netzwerk kann Ihre Abfragen mitlesen und verändern: Die Abfragen sind unverschlüsselt, weil hier kein verschlüsselter Server funktioniert.
glance-portal = Melden Sie sich an, um dieses Netzwerk zu nutzen.
glance-clock = Die Uhr dieses Computers scheint falsch zu gehen, daher kann kein Server seine Identität nachweisen. Stellen Sie die Zeit von Hand ein.
glance-downgrade = Manche oder alle Abfragen gehen an einen Server, der seine Identität nicht nachgewiesen hat, oder an den eigenen Server dieses Netzwerks. Er könnte sie mitlesen und verändern.
glance-auth-failed = Möglicherweise gibt sich jemand als dieser Server aus.
glance-unserved = Websites lassen sich nicht öffnen: DoTray wurde beendet und hält DNS blockiert. Starten Sie es erneut in dem Konto, das es eingeschaltet hat, oder führen Sie `sudo dotray system off` aus.
glance-click = Klicken Sie hier, um DoTray zu öffnen.
