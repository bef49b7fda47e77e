### French. Model-translated from en.ftl; no native speaker has checked it.
### To correct a message, edit it here, keep its id and its { $arguments }, follow ../glossary/fr.md, and see CONTRIBUTING.md.
###
### Français. Traduit de en.ftl par un modèle ; aucune personne de langue maternelle française ne l’a vérifié.
### Pour corriger un message, modifiez-le ici, gardez son identifiant et ses { $arguments }, suivez ../glossary/fr.md et consultez CONTRIBUTING.md.

## Text from elsewhere, which is shown as it is

foreign-text = { $detail }

## Importing another tool's settings

import-servers-in-file = AdGuard Home prend ses serveurs dans ce fichier ; importez celui-ci
import-some-adguard-clients = il ne sert que certains clients d’AdGuard Home
import-file-of-servers = c’est un fichier de serveurs ; importez celui-ci
import-too-many-lists = il a plus de { $count } listes et tables, ce qui n’est le cas d’aucun profil DNS
import-not-apple = ce n’est pas un profil Apple valide : { $detail }
import-only-dns = seuls les réglages DNS sont importés
import-on-demand = DoTray utilise un serveur sur tous les réseaux ; voir Réseaux pour les exceptions
import-other-protocol = son DNSProtocol n’est ni TLS ni HTTPS
import-some-blocky-clients = il ne sert que les clients de blocky dans { $network }
import-ctrld-rules = les règles de ctrld ne lui confient que certains noms ou clients ; ajoutez-le vous-même si vous le voulez
import-ctrld-unused = aucune règle de ctrld ne le nomme, il n’est donc pas utilisé
import-second-zone = unbound n’utilise que la dernière zone de transfert pour un même nom
import-recursing = avec ce `resolution_type`, stubby résout les noms lui-même et n’interroge aucun serveur
import-no-doh = `doh_servers` est désactivé, il n’est donc pas utilisé
import-proxy = à moins de définir `dotray proxy`, les serveurs sont joints directement et voient votre adresse
import-not-encrypted = c’est un serveur DNS sans chiffrement
import-public-lists = les listes publiques : `server_names` ne choisit aucun de leurs serveurs
import-in-public-list = il est dans une liste publique que ce fichier ne contient pas ; collez son stamp
import-not-chosen = `server_names` ne le choisit pas
import-only-servers = seuls les serveurs sont importés
import-not-tls = il n’est pas utilisé sur TLS
import-bound-to-link = %{ $link } de { $address } : un serveur ne peut pas être lié à une interface
import-ca-file = définissez `ca_file` vous-même si les serveurs en ont besoin
import-listen = DoTray garde son propre `listen`
import-other-pin = l’une de ses empreintes n’est pas un hachage SHA-256
import-no-such-setting = { $key } de { $address } : DoTray n’a pas ce réglage
import-not-toml = ce n’est pas du TOML valide, à la ligne { $line } : { $detail }
import-included = importez les fichiers inclus un par un
import-not-yaml = ce n’est pas du YAML valide d’au plus { $count } niveaux : { $detail }
import-stamp-hashes = les hachages des stamps : ils portent sur des certificats et non sur des clés, ce ne sont donc pas des empreintes ; les noms restent vérifiés
import-left-out = { $entry } : { $why }
import-left-out-line = ligne { $line } : { $why }
import-profile = une importation ne change jamais le profil
import-fallback = ce n’est qu’un serveur de repli ; ajoutez-le vous-même si vous le voulez
import-one-domain = il ne sert que { $domain } ; voir `dotray route add`
import-format-apple = un profil Apple
import-format-stamps = des stamps DNS
import-format-list = une liste de serveurs
import-too-large = il dépasse { $count } Mio
import-signature = la signature : DoTray ne vérifie pas qui a signé un profil
import-damaged-signature = c’est un profil signé, mais endommagé ou tronqué
import-empty = il est vide
import-unknown-format = ce n’est ni un stubby.yml, ni une liste de serveurs ou de stamps DNS, ni un profil Apple en XML, ni les réglages d’unbound, systemd-resolved, NetworkManager, dnscrypt-proxy, AdGuard Home, dnsproxy, blocky ou ctrld
import-too-many = il nomme plus de { $count } serveurs
import-more-notes = et { $count } de plus

## DNS stamps

stamp-not-encrypted = le stamp désigne un serveur DNS sans chiffrement
stamp-dnscrypt = le stamp est pour DNSCrypt, et non pour le DNS sur TLS, HTTPS ou QUIC
stamp-oblivious = le stamp est pour Oblivious DNS, et non pour le DNS sur TLS, HTTPS ou QUIC
stamp-relay = le stamp désigne un relais, qui n’est pas un serveur DNS
stamp-other = le stamp n’est pas pour le DNS sur TLS, HTTPS ou QUIC
stamp-damaged = le stamp est endommagé

## Why a name, an address, a pin or a server cannot be used

entry-not-host-name = « { $entry } » n’est pas un nom d’hôte : { $why }
entry-name-has-port = une adresse avec un port ou une interface va avec les adresses
entry-name-not-international = ce n’est pas un nom international valide
entry-name-contains = il contient « { $character } »
entry-name-too-long = il est trop long
entry-name-bad-part = l’une de ses parties est vide, ou commence ou finit par un tiret
entry-name-ends-in-number = il se termine par un nombre
entry-not-address = « { $entry } » n’est pas une adresse IP telle que 192.0.2.3 ou [2001:db8::3]:853
entry-bad-port = « { $entry } » a un port incorrect : ce doit être un nombre de 1 à 65535
entry-port-not-encrypted = { $address } utilise le port 53, qui n’est pas chiffré ; le DNS sur TLS est sur le port 853
entry-not-one-server = { $address } n’est pas l’adresse d’un serveur unique
entry-not-loopback = { $address } n’est pas une adresse de bouclage ; DoTray n’écoute que sur 127.0.0.0/8 et ::1
entry-port-for-tls = { $address } utilise le port 853, réservé au DNS chiffré
entry-link-needs-ipv6 = « { $entry } » nomme une interface, ce que seule une adresse IPv6 peut faire
entry-no-link = « { $entry } » n’a ni nom ni numéro d’interface après le %
entry-pin-not-encoded = « { $entry } » n’est pas une empreinte : ce n’est ni du base64 ni de l’hexadécimal
entry-pin-length =
    { $count ->
        [one] « { $entry } » n’est pas une empreinte : cela fait { $count } octet, et un hachage SHA-256 en a 32
       *[other] « { $entry } » n’est pas une empreinte : cela fait { $count } octets, et un hachage SHA-256 en a 32
    }
entry-port-range = le port doit être un nombre de 1 à 65535
entry-name-not-one-server = ce n’est pas l’adresse d’un serveur unique
entry-needs-name = il faut au serveur un nom ou une adresse IP
entry-dane-needs-name = DANE a besoin du nom du serveur
entry-dane-needs-host = DANE a besoin d’un nom d’hôte, pas d’une adresse
entry-port-not-for-dns = ce port n’est pas destiné au DNS chiffré
entry-chain-needs-dane = `dnssec_chain` apporte les enregistrements pour DANE, il faut donc aussi `dane`
entry-chain-with-raw-key = `dnssec_chain` ne peut pas être utilisé avec une clé brute
entry-chain-transports = `dnssec_chain` ne fonctionne que sur TLS et DTLS
entry-no-transports = `transports` est vide ; omettez-le pour utiliser TLS
entry-raw-key-needs-pin = une clé brute ne contient pas de nom, il lui faut donc une empreinte ou DANE
entry-raw-key-over-dtls = une clé brute ne peut pas être utilisée sur DTLS
entry-dnsreq-needs-proof = dnsreq exige un nom ou une empreinte
entry-unusable = « { $entry } » est inutilisable : { $why }
entry-not-https = l’adresse doit commencer par https://
entry-has-password = DoTray n’envoie ni nom d’utilisateur ni mot de passe
entry-port-not-for-tls = ce port n’est pas destiné à TLS
entry-placeholder = il reste un champ à compléter. Remplacez les accolades ou les chevrons et leur contenu par votre propre valeur
entry-for-one-domain = c’est un serveur pour un seul domaine ; voir `dotray route add --server`
entry-needs-account = { $server } demande l’identifiant de la page de configuration de votre compte, fait uniquement de lettres et de chiffres
entry-not-encrypted = c’est un serveur DNS sans chiffrement. Cherchez l’adresse du fournisseur qui commence par tls://, https:// ou quic://
entry-other-protocol = DoTray parle DNS sur TLS, HTTPS et QUIC, et ce n’est aucun des trois
entry-no-web-address = ce n’est pas une adresse web : { $detail }
entry-on-clear-port = il est sur le port 53, c’est donc un serveur DNS sans chiffrement. Cherchez l’adresse du fournisseur qui commence par tls://, https:// ou quic://
entry-domain-is-address = « { $entry } » n’est pas un domaine : c’est une adresse
entry-did-you-mean = « { $entry } » n’est pas un fournisseur connu de DoTray ; vouliez-vous dire `{ $key }` ?
entry-no-site = « { $entry } » ne désigne aucun site ; donnez un nom tel que example.org, ou une adresse web
entry-ruling-for-all = « . » représente tous les noms ; donnez un seul domaine, tel que example.org
entry-several = { $error } ; { $why }
entry-not-transport = « { $entry } » n’est pas un transport : choisissez parmi { $transport }

## Changing the settings

edit-wrong-entry = cette modification ne s’applique pas à ce type d’entrée
edit-server-gone = ce serveur vient d’être modifié ou supprimé, rien n’a donc été fait
edit-route-exists = une telle exception existe déjà pour { $domain }
edit-no-such-route = il n’y a pas d’exception numéro { $number }
edit-no-such-server = il n’y a pas de serveur numéro { $number }
edit-server-exists = { $server } est déjà dans la liste
edit-saved-not-in-force = enregistré, mais pas en vigueur : { $error }
edit-saved-not-for-boot = enregistré, mais le service de démarrage ne l’a pas reçu : { $why }
edit-too-many-routes = DoTray accepte au plus { $count } exceptions ; supprimez-en une, ou créez-en une pour un domaine qui en englobe plusieurs
edit-too-many-servers = DoTray accepte au plus { $count } serveurs ; supprimez-en un d’abord
edit-too-large = le fichier de réglages dépasserait { $count } Mio ; supprimez d’abord quelque chose
edit-nothing-to-undo = il n’y a aucune modification à annuler ; DoTray ne retient que sa dernière
edit-changed-since = le fichier de réglages a été édité depuis la dernière modification par DoTray, et revenir en arrière ferait perdre ces changements
edit-route-gone = cette exception vient d’être modifiée ou supprimée, rien n’a donc été fait

## The settings file

settings-route-needs-target = il faut `to` ou `server` à la route
settings-route-has-both = une route a soit `to`, qui n’est pas chiffré, soit `server`
settings-route-server-link = une route avec un `server` ne peut pas être liée à une interface
settings-route-server-for-all = un serveur pour tous les noms va dans la liste des serveurs
settings-route-fall-back = `fall_back` est réservé à une route avec un `server`
settings-route-target-type = `to` doit être "network" ou une liste d’adresses
settings-route-target-empty = `to` est vide ; écrivez "network" ou une adresse
settings-probe-not-http = « { $entry } » doit commencer par http://, car les pages d’identification ne répondent qu’en HTTP simple
settings-probe-not-address = « { $entry } » n’est pas une adresse web : { $detail }
settings-not-profile = « { $entry } » n’est pas un profil : utilisez "strict" ou "opportunistic"
settings-in-line = ligne { $line } : { $why }
settings-newer-version = la version { $version } a été écrite par un DoTray plus récent ; celui-ci lit la version { $number }
settings-no-such-version = il n’y a pas de version { $version } ; écrivez `version = { $number }`
settings-chain-needs-openssl = `dnssec_chain` a besoin d’OpenSSL, absent de cette version de DoTray ; avec `dane` seul, les enregistrements sont obtenus par requête
settings-listen-empty = `listen` est vide ; donnez une adresse telle que "127.0.0.1:5300"
settings-route-to-tls = une route mène au port TLS d’un serveur, réservé au DNS chiffré
settings-cache-range = `cache_megabytes` doit être compris entre 1 et 512
settings-signin-range = `signin_minutes` doit être compris entre 1 et 60
settings-not-language = « { $entry } » n’est pas un code de langue, tel que "en" ou "pt-BR" ; omettez `language` pour suivre le bureau

## What a provider filters

filter-none = Aucun filtre
filter-malware = Bloque les logiciels malveillants
filter-harmful = Bloque les sites dangereux
filter-ads = Bloque les publicités
filter-family = Famille : bloque les sites pour adultes
filter-of-account = Les filtres de votre compte

## What protection leaves out

uncovered-boot-and-crash = Il reste deux lacunes : le DNS n’est pas chiffré entre le démarrage et l’ouverture de votre session, ni après un plantage de DoTray en Opportuniste.
uncovered-no-boot-service = Le service de démarrage n’est pas lancé.
uncovered-own-servers = Les programmes et conteneurs qui ont leur propre serveur DNS contournent DoTray.
uncovered-own-encryption = Le DNS chiffré propre à un programme, tel qu’un navigateur, ne passe pas par DoTray.

## Why the state last changed

cause-settings = Les réglages ont changé.
cause-network = Le réseau a changé.
cause-woke = L’ordinateur est sorti de veille, ou son horloge a été réglée.
cause-check-again = Vous avez demandé à revérifier.
cause-sign-in-began = Vous avez commencé une identification.
cause-sign-in-ended = L’identification a pris fin.
cause-clear-fails = Le DNS sans chiffrement n’obtient pas de réponse non plus.
cause-resolver-fails = Le serveur DNS { $address } : { $why }.
cause-server-fails = { $server } : { $why }.
cause-started = DoTray a démarré.
cause-proved = { $server } a prouvé son identité.
cause-looking = Recherche d’un autre serveur.
cause-none-proved = Aucun serveur n’a de nom ou d’empreinte dont il ait apporté la preuve.
cause-moved-back = Les requêtes vont de nouveau à { $server }, et non plus à { $detail }.
cause-moved = Les requêtes vont maintenant à { $server }, qui est aussi dans votre liste, au lieu de { $detail }.

## Why a sign-in cannot start

obstacle-no-resolver = ce réseau n’a pas de serveur DNS permettant de s’identifier ; vérifiez que l’ordinateur est connecté
obstacle-no-login-page = aucune page d’identification n’est connue, car `probe_urls` est vide ; identifiez-vous avec tout le système

## The reason in a refused look-up's Extended DNS Error. On the wire it is always English

blocked-on-own-list = ce nom est sur votre propre liste de blocage dans DoTray
blocked-login = ce réseau exige une identification
blocked-no-server = aucun serveur permis par le profil n’est utilisable
blocked-overloaded = trop de requêtes sont en cours
blocked-not-ready = aucun serveur n’est encore prêt
blocked-no-answer = le serveur n’a pas répondu
blocked-route-gone = l’exception pour ce nom a changé
blocked-asked-under-strict = la requête a été faite en Strict, et aucun serveur n’est vérifié
blocked-refused = le serveur n’a pas accepté cette requête
blocked-no-keys = le serveur ne transmet aucune clé correspondant à l’ancre de confiance
blocked-truncated = le serveur ne donne qu’une partie de la réponse
blocked-clock = les signatures de la racine sont périmées ; vérifiez l’horloge

## Exceptions that DoTray offers to make

offer-vpn-all = Le VPN { $link } demande tous les noms. Si vous l’autorisez, c’est le VPN qui y répond, et non votre fournisseur.
offer-program-all = Un programme de cet ordinateur, tel qu’un VPN, demande tous les noms à l’adresse { $address }. Si vous l’autorisez, c’est lui qui y répond, et non votre fournisseur.
offer-vpn = Le VPN { $link } demande les noms sous { $domain }. Si vous l’autorisez, c’est le VPN qui y répond, et non votre fournisseur.
offer-host = { $host } est introuvable, mais ce réseau le connaît peut-être. Si vous l’autorisez, les noms sous { $domain } vont à ce réseau, sans chiffrement.
offer-domain = Un nom sous { $domain } est introuvable, mais ce réseau le connaît peut-être. Si vous l’autorisez, les noms sous { $domain } vont à ce réseau, sans chiffrement.

## Why a connection to a server failed

connect-no-answer = pas de réponse à une tentative de connexion
connect-accepted-and-silent = il a accepté la connexion, puis n’a pas répondu
connect-no-proof = il n’a fourni aucune preuve
connect-nothing-to-prove = Strict exige un nom ou une empreinte pour vérifier ce serveur
connect-no-name-or-pin = il n’a ni nom ni empreinte à vérifier
connect-not-networks-own = il n’a pas prouvé qu’il appartient au serveur DNS de ce réseau
connect-resumed-proof-expired = la preuve sur laquelle repose sa session reprise a expiré
connect-unreachable = impossible de se connecter à { $address } : { $error }
connect-nothing-in-common = la négociation TLS a échoué : il n’a aucun algorithme de chiffrement, courbe ou clé en commun avec DoTray, qui ne prend en charge ni CBC, ni l’échange de clés RSA, ni les clés Ed448, RSA-PSS, DSA ou brainpool
connect-tls-failed = la négociation TLS a échoué : { $error }
connect-closed = il a fermé la connexion
connect-refused = connexion refusée
connect-reset = connexion réinitialisée
connect-host-unreachable = hôte injoignable
connect-network-unreachable = réseau injoignable
connect-no-dtls = cette version de DoTray n’inclut pas DTLS
connect-not-an-answer = ce qu’il renvoie n’est pas une réponse à la requête
connect-no-dns = il a terminé la négociation mais n’a donné aucune réponse DNS : { $why }
connect-quic-failed = la négociation QUIC a échoué : { $detail }
connect-empty-stream = le flux ne contient aucune réponse à la requête

## The proxy

proxy-bad-scheme = l’adresse d’un proxy commence par socks5:// ou http://, comme dans socks5://127.0.0.1:9050
proxy-bad-host = l’adresse du proxy n’a pas de nom d’hôte ni d’adresse IP valide
proxy-bad-port = le port du proxy doit être un nombre de 1 à 65535
proxy-bad-login = l’utilisateur et le mot de passe du proxy doivent avoir chacun de 1 à 255 caractères
proxy-not-found = aucune adresse n’a été trouvée pour le proxy { $host }
proxy-unreachable = impossible de se connecter au proxy { $host } sur le port { $port } : { $detail }
proxy-wrong-login = le proxy exige un utilisateur et un mot de passe, et n’a pas reçu les bons
proxy-forbids = le proxy n’autorise pas de connexion à ce serveur sur le port { $port }
proxy-status = le proxy a refusé la connexion, avec le code HTTP { $number }
proxy-other-protocol = le proxy a coupé la connexion, ou n’est pas du type qu’indique son adresse
proxy-server-unreachable = le proxy fonctionne, mais ne peut pas joindre le serveur ({ $detail })
proxy-no-tunnel = le proxy est joignable, mais n’a pas pu se connecter au serveur à temps
proxy-only-tcp = un proxy ne transporte ni QUIC ni DTLS
proxy-no-tlsa = avec un proxy, les enregistrements TLSA ne sont demandés que via un autre serveur d’un DoTray en marche ; définissez `dnssec_chain` si le serveur les envoie
proxy-not-in-file = le DoTray en marche utilise un proxy et { $path } n’en nomme aucun, ce test le contournerait donc
proxy-none-on-desktop = le bureau n’a pas de proxy utilisable par DoTray
proxy-works = { $host } répond
proxy-left = Les requêtes ne passent plus par votre proxy, qui ne cache donc pas qui les envoie.
proxy-check-it = Le problème vient du proxy. Vérifiez-le, ou désactivez-le dans les réglages.
proxy-try-another = Essayez un autre serveur, ou un autre proxy.
proxy-offer = Le bureau accède au web par le proxy { $host }, et DoTray le peut aussi. Le proxy verrait quel fournisseur vous utilisez, mais aucune requête envoyée à un fournisseur vérifié.

## What is wrong with a server that can be reached

complaint-ignores = il laisse toutes les requêtes sans réponse
complaint-turns-down = il rejette toutes les requêtes
complaint-no-recursion = il ne résout pas les noms (pas de récursion)
complaint-refuses = il refuse toutes les requêtes (REFUSED)
complaint-fails = il échoue à toutes les requêtes (SERVFAIL)
complaint-malformed = il déclare toutes les requêtes mal formées (FORMERR)
complaint-errs = il répond à toutes les requêtes par une erreur
complaint-silent = il ne répond pas

## Notifications that are no alert

notice-no-longer-protected = Cet ordinateur n’est plus protégé
notice-proxy-off = Le proxy est désactivé
notice-proxy-off-means = Les réglages n’en indiquent plus, votre fournisseur voit donc votre adresse.
notice-loosened-title = Opportuniste sur ce réseau
notice-loosened = Ce réseau ressemble à « { $network } », où vous avez autorisé le repli du DNS. Si vous n’y êtes pas, choisissez Strict.
notice-while-away = Le DNS a été moins privé pendant votre absence
notice-program-route = Un programme de cet ordinateur reçoit désormais les noms sous { $domain }.
notice-vpn-in-front = Le VPN { $link } voit désormais chaque requête en premier. Il garde celles qui portent sur ses propres noms et passe le reste à DoTray.
notice-vpn-route = Le VPN { $link } reçoit désormais les noms sous { $domain }.
notice-route-falls-back = { $server } ne fonctionne pas, les noms sous { $domain } vont donc à votre fournisseur habituel.
notice-route-fails = { $server } ne fonctionne pas, les noms sous { $domain } sont donc introuvables.
notice-allow-local-names = Autoriser les noms locaux de ce réseau ?
notice-local-names = Noms locaux
notice-paused = En pause : le DNS n’est pas privé
notice-private-again = Le DNS est de nouveau privé
notice-back-but-unprotected = Le serveur est de retour, mais cet ordinateur n’est pas protégé
notice-moved = Un autre fournisseur reçoit vos requêtes

## The headline: what the icon says of the computer

outlook-offline = Hors ligne
outlook-unprotected = Non protégé
outlook-signing-in = Identification : le DNS n’est pas privé
outlook-sign-in = Identification requise
outlook-connecting = Connexion en cours
outlook-blocked = Bloqué
outlook-not-private = Non privé
outlook-unverified = Chiffré, serveur non vérifié
outlook-partly-protected = Partiellement protégé
outlook-protected = Protégé

## Alerts: each has a title and a text

alert-unprotected-title = Cet ordinateur n’est pas protégé
alert-not-through-dotray = De toute façon, les requêtes de cet ordinateur lui-même ne passent pas par DoTray.
alert-own-downgrade-title = La connexion de DoTray est moins privée
alert-only-some-programs = Cela ne concerne que les programmes que vous avez dirigés vers DoTray.
alert-own-no-server-title = DoTray n’a aucun serveur utilisable
alert-own-no-server = Cela ne concerne que les programmes que vous avez dirigés vers DoTray. Aucun serveur ne fonctionne, les requêtes échouent donc.
alert-signing-in-system =
    { $minutes ->
        [one] Le DNS n’est pas privé pendant votre identification, { $minutes } minute au plus. Ce réseau peut lire et modifier les requêtes de tous les programmes.
       *[other] Le DNS n’est pas privé pendant votre identification, { $minutes } minutes au plus. Ce réseau peut lire et modifier les requêtes de tous les programmes.
    }
alert-signing-in-clear = Le DNS n’est pas privé. Ce réseau peut lire et modifier les requêtes de la fenêtre d’identification et de tous les autres programmes.
alert-signing-in-window =
    { $minutes ->
        [one] Le DNS n’est pas privé dans la fenêtre d’identification, pendant { $minutes } minute au plus. Ce réseau peut lire et modifier les requêtes de cette fenêtre. Les autres programmes ne sont pas concernés.
       *[other] Le DNS n’est pas privé dans la fenêtre d’identification, pendant { $minutes } minutes au plus. Ce réseau peut lire et modifier les requêtes de cette fenêtre. Les autres programmes ne sont pas concernés.
    }
alert-not-private = N’importe qui sur ce réseau peut lire et modifier vos requêtes : elles ne sont pas chiffrées, car aucun serveur chiffré ne fonctionne ici. Choisissez Strict pour les arrêter.
alert-no-encrypted-server = Aucun serveur chiffré ne fonctionne sur ce réseau. Strict, lui, arrêterait les requêtes.
alert-own-dns-here = Vous avez choisi ici le DNS de ce réseau.
alert-choose-strict = Aucun de vos serveurs n’a prouvé son identité. Strict, lui, arrêterait les requêtes.
alert-not-private-title = Le DNS n’est pas privé
alert-portal-title = Ce réseau exige une identification
alert-portal = Identifiez-vous sur { $host } pour utiliser ce réseau.
alert-clock = L’horloge de cet ordinateur semble fausse, les certificats sont donc rejetés : { $why }. Réglez l’heure à la main, ou identifiez-vous avec tout le système pendant quelques minutes pour qu’il puisse joindre un serveur de temps.
alert-clock-title = Vérifiez la date et l’heure
alert-clock-dnssec = L’horloge de cet ordinateur semble fausse : d’après elle, les signatures de la racine DNSSEC sont périmées, donc toutes les requêtes échouent, même pour un serveur de temps. Réglez l’heure à la main, ou identifiez-vous avec tout le système pendant quelques minutes pour qu’il puisse en joindre un.
alert-downgrade-clear = Les requêtes ne sont pas chiffrées, car aucun de vos serveurs ne fonctionne. DoTray continue de les essayer.
alert-downgrade-network = Le serveur DNS de ce réseau, { $server }, peut lire et modifier vos requêtes, car aucun de vos serveurs ne fonctionne. Elles restent chiffrées en chemin. Choisissez Strict pour y mettre fin.
alert-downgrade-unverified = { $server } n’a pas prouvé son identité. Les requêtes sont chiffrées, mais un imposteur pourrait les lire et les modifier. Choisissez Strict pour y mettre fin.
alert-downgrade-route = { $server } n’a pas prouvé son identité, un imposteur pourrait donc lire et modifier les noms sous { $domain }. Choisissez Strict pour y mettre fin.
alert-downgrade-title = Le DNS est moins privé
alert-check-name-and-pins = Vérifiez son nom et ses empreintes ; s’ils sont corrects, quelqu’un se fait peut-être passer pour lui.
alert-auth-failed-title = Un serveur n’a pas pu prouver son identité
alert-correct-settings = Corrigez le fichier de réglages.
alert-add-server = Ajoutez un serveur.
alert-give-name-or-pin = Strict n’utilise que des serveurs qui ont un nom ou une empreinte. Donnez l’un ou l’autre au vôtre.
alert-none-proved = Aucun serveur n’a prouvé son identité.
alert-seems-offline = Cet ordinateur semble hors ligne.
alert-try-another = Le serveur est joignable mais ne fonctionne pas. Essayez-en un autre, ou contactez son exploitant.
alert-port-blocked = Le réseau fonctionne et n’a pas de page d’identification : soit il bloque le port, soit le serveur est en panne. Essayez un autre serveur ou un autre réseau.
alert-check-connection = Vérifiez la connexion, ou essayez un autre serveur.
alert-local-network = Rien ne répond sur ce réseau, DoTray ne peut donc pas savoir s’il exige une identification. macOS empêche peut-être DoTray d’y accéder : autorisez DoTray dans Réglages Système, sous Confidentialité et sécurité, Réseau local.
alert-no-server = Les sites web ne s’ouvriront pas. Aucun serveur ne fonctionne, les requêtes échouent donc.
alert-no-server-title = Le DNS est bloqué
alert-all-excepted = Une exception envoie tous les noms ailleurs qu’à votre fournisseur, sans chiffrement. Supprimez cette exception pour y mettre fin.
alert-own-dns = Vous avez choisi le DNS de ce réseau, qui peut donc lire et modifier vos requêtes. Changez cela sous Réseaux, ou avec `dotray route remove .`
alert-broad-exception = Une exception envoie les noms sous { $domain } ailleurs qu’à votre fournisseur, sans chiffrement. Supprimez cette exception pour y mettre fin.
alert-conflict-title = Certaines requêtes échouent en présence d’un autre programme
alert-not-covered-title = Une partie du DNS n’est pas protégée
alert-titled = { $heading }. { $why }

## The sentence under the headline: who can read this computer's look-ups

summary-offline = Cet ordinateur n’est connecté à aucun réseau.
summary-paused = Le réseau risque de lire et de modifier les requêtes de cet ordinateur jusqu’à la fin de la pause.
summary-unprotected = Les requêtes de cet ordinateur ne passent pas par DoTray, le réseau risque donc de les lire et de les modifier.
summary-needs-login = Ce réseau exige que vous vous identifiiez.
summary-login-window = Ce réseau peut lire et modifier les requêtes de la fenêtre d’identification.
summary-all-excepted = Une exception envoie tous les noms à un autre serveur DNS que votre fournisseur, sans chiffrement.
summary-partly = Certaines requêtes risquent de contourner DoTray, sans protection.
summary-connecting = Les requêtes attendent que DoTray se connecte à votre fournisseur.
summary-verified = Les requêtes sont chiffrées jusqu’à { $server }, qui a prouvé son identité, et lui seul peut les lire.
summary-verified-but = Hormis vos exceptions, les requêtes sont chiffrées jusqu’à { $server }, qui a prouvé son identité.
summary-blocked-but = Hormis vos exceptions, les requêtes ne quittent pas cet ordinateur, les sites web ne s’ouvriront donc pas.
summary-unverified = Les requêtes sont chiffrées jusqu’à { $server }, mais il n’a pas prouvé son identité : un imposteur pourrait les lire ou les modifier.
summary-clear = Les requêtes ne sont pas chiffrées : n’importe qui sur ce réseau peut les lire ou les modifier.
summary-blocked = Les requêtes ne quittent pas cet ordinateur, les sites web ne s’ouvriront donc pas.
summary-rest-connecting = Les autres attendent que DoTray se connecte à votre fournisseur.
summary-rest-verified = Les autres sont chiffrées jusqu’à { $server }, qui a prouvé son identité, et lui seul peut les lire.
summary-rest-unverified = Les autres sont chiffrées jusqu’à { $server }, mais il n’a pas prouvé son identité : un imposteur pourrait les lire ou les modifier.
summary-rest-clear = Les autres ne sont pas chiffrées : n’importe qui sur ce réseau peut les lire ou les modifier.
summary-rest-blocked = Les autres ne quittent pas cet ordinateur, les sites web ne s’ouvriront donc pas.
summary-others-connecting = Les autres requêtes attendent que DoTray se connecte à votre fournisseur.
summary-others-verified = Les autres requêtes sont chiffrées jusqu’à { $server }, qui a prouvé son identité, et lui seul peut les lire.
summary-others-unverified = Les autres requêtes sont chiffrées jusqu’à { $server }, mais il n’a pas prouvé son identité : un imposteur pourrait les lire ou les modifier.
summary-others-clear = Les autres requêtes ne sont pas chiffrées : n’importe qui sur ce réseau peut les lire ou les modifier.
summary-others-blocked = Les autres requêtes ne quittent pas cet ordinateur, les sites web ne s’ouvriront donc pas.
summary-exception = Une exception envoie ailleurs les noms sous { $domain }, sans chiffrement.
summary-exceptions =
    { $count ->
        [one] { $count } exception envoie ses noms ailleurs, sans chiffrement.
       *[other] { $count } exceptions envoient leurs noms ailleurs, sans chiffrement.
    }
summary-own-server = { $server } reçoit les noms sous { $domain }.
summary-own-servers = Certains domaines ont leur propre serveur chiffré.
summary-interrupted = Les requêtes attendent un instant le retour du réseau.
summary-being-tested = DoTray vérifie que les requêtes de cet ordinateur passent par lui.

## Files

file-unreadable = impossible de lire { $file } : { $detail }
file-not-own-folder = { $path } n’est pas un dossier de cet utilisateur
file-no-home = il n’y a pas de dossier personnel
file-folder-locked = un autre programme garde son dossier verrouillé
file-damaged = { $file } est endommagé : { $detail }
file-unwritable = impossible d’écrire { $file } : { $error }
file-empty = { $file } est vide
file-ca-unreadable = impossible de lire `ca_file` { $path } : { $error }
file-ca-unusable = `ca_file` { $path } : { $error }
file-ca-empty = `ca_file` { $path } ne contient aucun certificat
file-own-unreadable = impossible de lire { $path } : { $error }
file-own-unusable = { $path } : { $error }
file-anchors-unreadable = impossible de lire `trust_anchor_file` { $path } : { $error }
file-anchors-unusable = `trust_anchor_file` { $path } : { $error }
file-anchors-bad-line = ligne { $line } : « { $entry } » n’est pas un enregistrement DS tel que « . IN DS 20326 8 2 E06D… »
file-anchors-empty = il ne contient aucun enregistrement DS complet
file-no-config-folder = il n’y a pas de dossier personnel ; indiquez `--config FILE`
file-settings-unusable = { $path }, { $error }
file-own-unwritable = impossible d’écrire { $path } : { $error }
file-from-newer = { $path } a été écrit par un DoTray plus récent
file-settings-missing = { $path } est absent ou vide ; relancez DoTray pour utiliser les réglages par défaut
file-settings-half-written = { $path } ne nomme aucun serveur et n’est peut-être écrit qu’à moitié, vos serveurs restent donc utilisés ; nommez-en un, ou relancez DoTray pour utiliser celui par défaut

## Advice that differs from one system to the next

advice-linux-no-helper = l’assistant n’est pas lancé ; installez-le avec le paquet ou `make install`, ou lancez-le avec `sudo dotray-helper serve`
advice-linux-restore = l’assistant n’est pas lancé ; utilisez `sudo dotray-helper restore`
advice-macos-no-helper = l’assistant de DoTray n’est pas lancé ; autorisez-le dans Réglages Système, sous Ouverture, et activez la protection dans l’application
advice-macos-restore = l’assistant de DoTray ne répond pas ; redémarrez le Mac, ce qui rétablit le DNS
advice-macos-gaps = Le DNS n’est pas chiffré entre le démarrage et l’ouverture de votre session, ni pendant un instant chaque fois qu’un réglage réseau est appliqué, ni après un plantage de DoTray en Opportuniste. Les programmes qui interrogent eux-mêmes un serveur DNS contournent DoTray, et les conteneurs, les machines virtuelles, les profils DNS et le Relais privé iCloud le peuvent aussi.
advice-windows-no-helper = le service Assistant DoTray n’est pas lancé ; relancez le programme d’installation de DoTray
advice-windows-restore = le service Assistant DoTray ne répond pas ; redémarrez Windows, ce qui rétablit le DNS
advice-windows-gaps = Le DNS n’est pas chiffré entre le démarrage et l’ouverture de votre session, ni après un plantage de DoTray en Opportuniste. Les programmes qui interrogent eux-mêmes un serveur DNS contournent DoTray : nslookup le fait, et WSL, les conteneurs et les machines virtuelles le peuvent aussi.

## The operating system and its programs

system-boot-settings-too-long = les réglages sont trop longs pour le service de démarrage
system-line-too-long = le message est trop long
system-no-caller = seul l’assistant a des appelants
system-not-user-id = « { $entry } » n’est pas un identifiant d’utilisateur
system-no-consent = annulé : aucun administrateur n’a donné son accord
system-macos-prompt = DoTray souhaite modifier les réglages DNS de ce Mac. macOS demandera peut-être ensuite si DoTray peut utiliser le réseau local. Autorisez-le, sinon DoTray ne pourra pas trouver la page d’identification d’un hôtel.
system-not-elevated = Windows n’a pas exécuté { $file } en tant qu’administrateur : { $error }
system-running-already = DoTray est déjà lancé ; voir `dotray status`
system-service-not-started = le service de l’assistant n’a pas démarré : { $why }
system-installed-by-package = sous Linux, le paquet et systemd s’en chargent
system-see-journal = voir `journalctl -u dotray-helper`
system-helper-does-not-stop = l’assistant ne s’arrête pas
system-see-macos-log = consultez { $file }, et autorisez DoTray sous Ouverture dans Réglages Système
system-wrong-place = il doit se trouver à l’emplacement { $file } ; lancez le programme d’installation de DoTray
system-service-name = Assistant DoTray
system-service-description = Dirige le DNS de cet ordinateur vers DoTray tant que celui-ci le protège, puis le rétablit.
system-service-start-refused = le service de l’assistant n’a pas démarré : { $error } ; { $why }
system-see-event-viewer = voir le journal Système dans l’Observateur d’événements
system-cannot-catch = seul Linux peut intercepter le DNS des autres programmes
system-no-nftables = nftables n’est pas installé
system-nft-not-run = impossible d’exécuter nft ({ $error })
system-nft-failed = nft a échoué ({ $detail })
system-table-not-deleted = impossible de supprimer la table nftables `inet { $key }` : { $error }
system-unknown-form = { $program } a fourni { $key } sous une forme inconnue
system-program-hangs = { $program } ne s’est pas terminé à temps
system-resolved-not-flushed = le cache de systemd-resolved n’a pas été vidé : { $detail }
system-macos-not-flushed = le cache de macOS n’a pas été vidé : { $detail }
system-windows-not-flushed = le cache de Windows n’a pas été vidé
system-configd-silent = configd ne répond pas
system-configd-no-keys = configd n’a pas listé ses clés
system-configd-refused = configd a refusé de modifier { $key }
system-newer-helper = un dotray-helper plus récent a modifié le DNS ; utilisez-le pour le rétablir
system-unread = les réglages du système sont illisibles pour le moment
system-no-devices = NetworkManager ne liste pas ses périphériques
system-resolvconf-failed = `resolvconf { $key }` a échoué : { $why }
system-resolved-not-running = systemd-resolved n’est pas lancé
system-adapters-growing = la liste des cartes réseau ne cesse de s’allonger
system-start-as-service = lancez-le en tant que service { $program } : { $detail }

## Why the helper did not do something

refused-needs-password = il faut le mot de passe d’un administrateur, et aucun n’a été donné
refused-helper-silent = l’assistant n’a pas encore répondu ; la demande reste valable et prendra effet dès qu’il répondra
refused-timed-out = l’assistant n’a pas répondu à temps, la protection reste donc désactivée
refused-cancelled = annulé : aucun mot de passe n’a été saisi
refused-denied = cet utilisateur n’a pas le droit de modifier le DNS du système
refused-system-undecided = le système ne peut pas dire si cet utilisateur en a le droit : { $error }
refused-polkit-undecided = polkit ne peut pas dire si cet utilisateur en a le droit : { $error }
refused-unknown-account = le compte de cet utilisateur ne peut pas être consulté pour le moment
refused-unread-grants = l’assistant ne peut pas lire qui a le droit de l’activer ({ $error }) ; lancez `dotray system on`
refused-busy = l’utilisateur { $user } protège cet ordinateur
refused-logged-out = cet utilisateur a fermé sa session
refused-displaced = un autre processus de cet utilisateur a pris le DNS du système ou l’a rendu
refused-not-on = la protection n’est pas activée
refused-not-boot-service = seul le service de démarrage peut demander cela
refused-no-boot-service = le service de démarrage n’est pas installé
refused-boot-settings-lost = les réglages du service de démarrage ne sont pas arrivés
refused-no-port = impossible d’ouvrir le port 53 sur l’adresse de bouclage ; un autre serveur DNS l’occupe peut-être sur toutes les adresses : { $error }
refused-not-restored = impossible de rétablir le DNS : { $error } ; l’assistant continue d’essayer
refused-on-again = la protection a été réactivée
refused-off-again = la protection a été de nouveau désactivée
refused-off-outside = la protection a été désactivée en dehors de DoTray
refused-pause-range = une pause dure d’une seconde à 24 heures
refused-pause-under-way = une pause est en train de commencer ou de finir ; réessayez
refused-pause-called-off = la pause a été annulée avant de commencer
refused-nothing-to-pause = la protection n’est pas activée, il n’y a donc rien à mettre en pause
refused-not-paused = la protection est désactivée, pas en pause ; utilisez `dotray system on`
refused-unknown-request = l’assistant ne connaît pas cette demande
refused-despite-prompt = { $why } ({ $note })
refused-unreachable = l’assistant est injoignable ({ $error })

## Ways in which DNS goes around DoTray, or fails, while protection is on

gap-not-changed = Le DNS du système n’a pas pu être modifié : { $error }.
gap-contested = Un autre programme ne cesse de réécrire /etc/resolv.conf, DoTray n’y touche donc plus pendant une minute.
gap-file-names-other = /etc/resolv.conf envoie les requêtes à { $address }.
gap-file-names-none = /etc/resolv.conf ne nomme pas DoTray.
gap-resolved-falls-back = systemd-resolved utiliserait ses serveurs de repli ; redémarrez-le.
gap-resolved-uses-other = systemd-resolved envoie encore des requêtes à { $address } ; redémarrez-le.
gap-resolved-silent = systemd-resolved n’indique pas quels serveurs il utilise : { $error }.
gap-no-firewall-catching = Sans ces règles, les programmes qui ont leur propre serveur DNS ne sont pas interceptés.
gap-no-firewall-resolved = Sans ces règles, systemd-resolved peut encore envoyer certains noms au réseau.
gap-no-firewall-boot = Sans ces règles, les premières requêtes après le démarrage risquent de ne pas être chiffrées.
gap-no-firewall = DoTray ne peut pas définir ses règles de pare-feu : { $error }.
gap-guests-turned-away = Un pare-feu empêche des conteneurs ou des machines virtuelles de joindre DoTray, leurs requêtes échouent donc. Ouvrez le port { $port } en entrée ; avec ufw, lancez `sudo ufw allow { $port }`. Le réseau ne pourra toujours pas l’atteindre.
gap-vpn-is-caught = Le VPN { $link } interroge un autre serveur DNS pour les noms sous { $domain }. DoTray l’intercepte, ces noms sont donc introuvables.
gap-no-catch-port = Les programmes qui ont leur propre serveur DNS ne sont pas interceptés : { $error }.
gap-not-recorded = L’assistant ne peut pas enregistrer son état, un plantage pourrait donc laisser sortir des requêtes : { $error }.
gap-group-policy = Une stratégie de groupe envoie tous les noms à son propre serveur DNS, et DoTray ne passe pas outre. Contactez votre administrateur.
gap-rule-to-network = La règle d’un autre programme envoie { $domain } au serveur DNS du réseau.
gap-rule = La règle d’un autre programme envoie { $domain } à { $address }.
gap-no-adapters = Windows n’a pas listé ses cartes réseau, les noms d’un VPN risquent donc d’échouer : { $error }.
gap-resolver-files = Des fichiers de /etc/resolver envoient certains noms ailleurs.
gap-link-without-ipv4 = La connexion { $link } n’a pas d’IPv4, et macOS n’y accepte DoTray qu’à l’adresse ::1, où un autre programme occupe le port 53. Les requêtes de cette connexion vont donc au réseau, sans chiffrement. Arrêtez ce programme, puis désactivez et réactivez la protection.
gap-other-resolver = Un autre programme envoie les noms sous { $domain } à { $address }.
gap-needs-route = Un autre programme demande les noms sous { $domain } ; ils échouent tant que vous n’ajoutez pas d’exception vers { $address }.
gap-strict-not-yet = Les requêtes suivent Strict, mais tant que l’assistant n’a pas reçu ce profil, un plantage pourrait les laisser sortir.
gap-unconfirmed = La protection est activée, mais { $why }.
gap-not-given-back = La protection est désactivée, mais le système n’a pas retrouvé son propre DNS : { $why }.
gap-off-outside = La protection a été désactivée en dehors de DoTray.
gap-no-boot = Le DNS ne sera pas protégé dès le démarrage : { $why }.
gap-not-seen = Une requête de test n’a pas atteint DoTray, cet ordinateur ne suit donc pas son nouveau réglage DNS.
gap-blocked = Un pare-feu, ou le kill switch d’un VPN, empêche les requêtes d’atteindre DoTray ou leurs réponses de revenir : des sites web risquent d’être introuvables. Désactivez-le, ou mettez DoTray en pause.

## The helper's own command line and log

helper-no-catch-port = impossible d’ouvrir un port pour les requêtes interceptées : { $error }
helper-damaged = { $file } est endommagé
helper-not-changed = impossible de modifier { $file } : { $error }
helper-needs-administrator = il doit être exécuté en tant qu’administrateur : { $error }
helper-needs-root = il doit être exécuté en tant que root : { $error }
helper-not-made = impossible de créer { $file } : { $error }
helper-running = un assistant est déjà lancé ; utilisez `dotray system off`, ou arrêtez-le
helper-not-restored = impossible de rétablir le DNS : { $error }
helper-usage =
    Usage : dotray-helper serve     s’exécuter au premier plan, en tant que root
            dotray-helper restore   rétablir ce qu’une exécution précédente a laissé, et mettre fin à la protection dès le démarrage
                --keep-boot         laisser telle quelle la protection dès le démarrage
helper-service-usage =
    Usage : dotray-helper install     installer et lancer le service, ou en remplacer un plus ancien
            dotray-helper uninstall   rétablir le DNS du système et supprimer le service
            dotray-helper reset       rétablir le DNS du système, même si le service est figé
            dotray-helper allow USER  permettre à cet utilisateur (son identifiant) d’activer la protection dans la minute
            dotray-helper serve       ce que le service exécute
            dotray-helper restore     rétablir ce qu’un service arrêté a laissé
    Chaque commande exige un administrateur.

## The honest mistake that most often makes a server fail its proof

mistake-unsupported = Ce n’est pas le signe d’un imposteur. Demandez un autre certificat à son exploitant, ou indiquez l’empreinte de la clé du serveur lui-même à la place du nom.
mistake-self-signed = Son certificat est autosigné. Si le serveur est le vôtre, indiquez son empreinte à la place du nom. Sinon, il s’agit peut-être d’un imposteur.
mistake-no-intermediate = Il n’a envoyé que son propre certificat, il manque donc très probablement le certificat intermédiaire. Demandez à son exploitant de fournir la chaîne complète, ou définissez `ca_file` si son autorité est privée.
mistake-not-renewed = Il n’a très probablement pas été renouvelé à temps. Prévenez l’exploitant du serveur.
mistake-no-alternative-name = Le certificat a très probablement été créé sans subjectAltName. Demandez à l’exploitant du serveur un certificat dont ce champ contient le nom.

## Why a server's certificates do not prove who it is

chain-not-to-system = une chaîne vers l’une des racines du système était attendue, mais elle aboutit à { $detail }
chain-not-to-shipped = une chaîne vers l’une des racines du système ou de DoTray était attendue, mais elle aboutit à { $detail }
chain-not-to-file = une chaîne vers l’une des racines de { $path } était attendue, mais elle aboutit à { $detail }
chain-not-to-tlsa = une chaîne vers l’un des émetteurs des enregistrements TLSA était attendue, mais elle aboutit à { $detail }
chain-authority-as-server = son certificat est celui d’une autorité, que seule une empreinte sans nom peut prouver
chain-version-one = DoTray ne prend pas en charge un certificat de version 1, que seule une empreinte sans nom peut prouver
chain-critical-extension = DoTray ne prend pas en charge une extension que la chaîne marque comme critique
chain-algorithm-or-curve = DoTray ne prend pas en charge l’une des signatures ou des clés de la chaîne : { $detail } (avec ECDSA, il ne connaît que les courbes P-256, P-384 et P-521)
chain-algorithm = DoTray ne prend pas en charge l’une des signatures ou des clés de la chaîne : { $detail }
chain-weak-rsa = DoTray ne prend pas en charge les clés RSA de moins de 2048 bits
chain-false-signature = une signature de la chaîne est fausse
chain-not-for-servers = son certificat n’est pas destiné aux serveurs : serverAuth manque dans son utilisation étendue de la clé
chain-invalid = la chaîne n’est pas valide ({ $detail })
chain-failed = la vérification de la chaîne a échoué : { $why }
chain-no-certificate = il n’a présenté aucun certificat
chain-malformed = son certificat est mal formé
chain-expired = un certificat a expiré le { $date }, et l’horloge de cet ordinateur indique { $time }
chain-not-yet-valid = un certificat n’est valide qu’à partir du { $date }, et l’horloge de cet ordinateur indique { $time }
chain-name-constrained = la vérification du nom a échoué : { $server } provient d’un émetteur soumis à des contraintes de nom, qui ne peut pas s’en porter garant
chain-no-name = la vérification du nom a échoué : { $server } était attendu, mais le certificat n’a aucun nom dans subjectAltName (son sujet, { $detail }, ne compte pas)
chain-other-name = la vérification du nom a échoué : { $server } était attendu, mais le certificat est pour { $detail }
chain-issuer-pinned = L’empreinte qui correspond est celle d’un émetteur, elle admet donc tous les serveurs pour lesquels il signe. Ajoutez le nom du serveur.
chain-other-pin =
    { $count ->
        [one] la vérification de l’empreinte a échoué : { $pin } était attendue, mais la chaîne présente { $detail }
       *[other] la vérification de l’empreinte a échoué : l’une parmi { $pin } était attendue, mais la chaîne présente { $detail }
    }
chain-pin-of-certificate = { $why } ; cette empreinte est le hachage du certificat entier, alors qu’il faut le hachage de sa clé (voir `dotray pin`)
chain-pin-off-path = { $why } ; un certificat épinglé a été joint, mais aucune chaîne valide n’y mène
chain-key-not-held = la vérification de la chaîne a échoué : il ne détient pas la clé du certificat qu’il présente

## Why TLSA records do not prove a server

dane-failed = la vérification DANE a échoué : { $why }
dane-expired = les enregistrements TLSA de { $server } ont expiré
dane-none-usable = les enregistrements TLSA de { $server } n’existent pas, ou aucun n’est utilisable
dane-mismatch = les enregistrements TLSA de { $server } ne correspondent pas à ce que présente le serveur, dont la clé serait `3 1 1 { $pin }`
dane-no-chain = il n’a envoyé aucune chaîne DNSSEC dans sa négociation
dane-chain-malformed = la chaîne DNSSEC de sa négociation est mal formée
dane-chain-ignored = Sa négociation n’a apporté aucun enregistrement TLSA valide, seule son empreinte prouve donc son identité.
dane-unknown = ses enregistrements TLSA ne sont pas connus
dane-unsigned = les enregistrements TLSA de { $server } ne sont pas signés
dane-bogus = les enregistrements TLSA de { $server } sont invalides : { $why }
dane-no-keys = les enregistrements TLSA de { $server } ne peuvent pas être vérifiés, car le serveur DNS ne transmet aucune clé correspondant à l’ancre de confiance
dane-clock = les enregistrements TLSA de { $server } ne peuvent pas être vérifiés, car l’horloge de cet ordinateur semble fausse
dane-not-fetched = les enregistrements TLSA de { $server } n’ont pas pu être obtenus

## Certificates and keys in a file, or at a server

keys-damaged-certificate = l’un de ses certificats est endommagé
keys-damaged-key = l’une de ses clés publiques est endommagée
keys-none = il ne contient ni certificat ni clé publique, en PEM ou en DER
keys-only-private = il ne contient ni certificat ni clé publique ; s’il s’agit de la clé privée, donnez le certificat
keys-no-connection = pas de connexion TLS à { $address } : { $detail }
keys-damaged-pem = l’un de ses blocs PEM est endommagé ou tronqué
keys-raw-key = une clé publique brute

## Looking a server up

find-no-designation = il ne désigne aucun serveur chiffré qui lui soit propre
find-too-slow = la résolution de son nom a pris trop de temps
find-bogus-srv = les enregistrements SRV de { $server } sont invalides : { $why }
find-srv-without-tls = les enregistrements SRV de { $server } ne proposent pas de DNS sur TLS
find-bogus-addresses = les adresses de { $server } sont invalides : { $why }
find-no-address = aucune adresse n’a été trouvée pour { $server }

## Why an answer fails DNSSEC validation

bogus-too-many-records = la réponse a trop d’enregistrements à vérifier
bogus-colliding-keys = trop de ses clés ont la même étiquette
bogus-malformed-dname = un enregistrement DNAME est mal formé
bogus-too-many-aliases = la chaîne d’alias est trop longue
bogus-too-much-work = sa vérification demande trop de travail
bogus-uncheckable = ses signatures ne peuvent pas être vérifiées
bogus-signature = une signature est absente, expirée ou fausse
bogus-denial = la preuve d’inexistence est absente ou fausse

## `dotray query`

query-malformed-answer = la réponse est mal formée : { $detail }
query-not-type = « { $entry } » n’est pas un type d’enregistrement
query-not-name = « { $entry } » n’est pas un nom : { $error }
query-not-forwarded = les requêtes { $name } ne peuvent pas être transmises
query-blocked-or-bogus = bloqué ou invalide : { $detail }
query-a-route = une route
query-verified = chiffré, serveur vérifié
query-unverified = chiffré, serveur non vérifié
query-clear = non chiffré
query-local = résolu sur cet ordinateur
query-unanswered = aucun serveur n’a répondu
query-cached = depuis le cache
query-by-route = par une exception
query-via = via { $server }

## Why a site does not open: first what happened, and then what to do

why-resolves = { $host } est trouvé, à l’adresse { $address }.
why-not-dns = Le DNS n’est donc pas en cause. S’il ne s’ouvre toujours pas, le site est peut-être en panne, ou une partie provient peut-être d’un autre nom.
why-filtered = { $host } est bloqué par le filtre de { $server }.
why-filtered-because = { $host } est bloqué par le filtre de { $server }, qui indique : « { $entry } ».
why-allow = Si vous l’autorisez, il va au serveur sans filtre de { $server }, toujours chiffré.
why-malware-warning = { $server } bloque les sites qui, selon lui, diffusent des logiciels malveillants ou volent des mots de passe. N’autorisez { $domain } que si vous avez la certitude qu’il s’agit d’une erreur.
why-allow-in-account = Autorisez-le sur { $detail }, dans votre compte { $server }.
why-allow-on-server = DoTray ne connaît pas de serveur sans filtre chez { $server } : autorisez-le dans les réglages de ce serveur.
why-no-filter-to-lift = { $server } n’a aucun serveur qui y répondrait.
why-allowed-in-vain = Vous l’avez autorisé, mais le serveur sans filtre de { $server } est injoignable ou le bloque aussi.
why-blocked-here = { $host } est bloqué parce que vous avez mis { $domain } sur votre liste de blocage.
why-blocked-behind-alias = { $host } est l’alias d’un nom sous { $domain }, que vous avez mis sur votre liste de blocage.
why-unblock = Retirez { $domain } de la liste pour l’ouvrir.
why-no-such-name = { $host } n’existe pas, selon { $server }.
why-check-spelling = Vérifiez l’orthographe.
why-no-address = { $host } n’a pas d’adresse à laquelle se connecter, selon { $server }.
why-try-www = Vérifiez l’orthographe, ou essayez avec « www. » devant.
why-local = { $host } est un nom local, que seul le routeur de ce réseau connaîtrait, et DoTray ne l’interroge pas.
why-add-route = Une exception enverrait les noms sous { $domain } au serveur DNS de ce réseau, sans chiffrement.
why-multicast = { $host } est un nom local, auquel l’appareil doit répondre lui-même, et le DNS n’y joue aucun rôle.
why-check-device = Vérifiez que l’appareil est allumé, et sur le même réseau.
why-this-computer = { $host } est cet ordinateur lui-même.
why-never-asked = { $host } ne signifie rien dans le DNS public, DoTray n’interroge donc personne à son sujet.
why-bogus = La réponse pour { $host } a une signature incorrecte (DNSSEC), elle est donc rejetée car peut-être falsifiée.
why-tell-owner = Seul le propriétaire du site peut y remédier. Réessayez plus tard.
why-broken-zone = Les serveurs de noms de { $host } sont en panne ou injoignables, { $server } n’en obtient donc aucune réponse.
why-try-later = Le problème vient très probablement du site. Réessayez plus tard.
why-refused = { $server } refuse de résoudre { $host }.
why-ask-operator = Contactez l’exploitant de { $server }, ou choisissez un autre fournisseur.
why-silent = { $server } n’a pas répondu à temps pour { $host }.
why-check-route = Ce nom y est envoyé à cause d’une exception, ou parce que votre fournisseur ne fonctionne pas. Vérifiez que ce serveur est joignable.
why-offline = Cet ordinateur n’est connecté à aucun réseau, aucun nom n’est donc trouvé.
why-connect = Connectez-vous à un réseau.
why-needs-login = Ce réseau exige une identification, DoTray ne peut donc résoudre aucun nom.
why-sign-in = Identifiez-vous sur le réseau.
why-dotray-blocked = DoTray ne peut pas utiliser { $server } sur ce réseau, aucun nom n’est donc trouvé.
why-find-provider = Utilisez un fournisseur qui fonctionne ici, ou mettez en pause.
why-not-through-dotray = Les requêtes de cet ordinateur lui-même ne passent pas par DoTray en ce moment, votre navigateur risque donc d’obtenir une autre réponse.

## What a server's look-ups go without, because it rejects an EDNS option

edns-none = Il rejette EDNS, les requêtes s’en passent donc.
edns-no-keepalive = Il rejette l’option EDNS keepalive, les requêtes s’en passent donc.
edns-no-subnet = Il rejette l’option EDNS Client Subnet, les requêtes s’en passent donc.
edns-no-padding = Il rejette l’option EDNS padding, les requêtes s’en passent donc.
edns-no-keepalive-or-subnet = Il rejette les options EDNS keepalive et Client Subnet, les requêtes s’en passent donc.
edns-no-keepalive-or-padding = Il rejette les options EDNS keepalive et padding, les requêtes s’en passent donc.
edns-no-subnet-or-padding = Il rejette les options EDNS Client Subnet et padding, les requêtes s’en passent donc.
edns-no-options = Il rejette les options EDNS keepalive, Client Subnet et padding, les requêtes s’en passent donc.
edns-subnet-shows = Il risque d’indiquer à d’autres serveurs dans quel réseau vous êtes.
edns-length-shows = La longueur de chaque nom est visible sur le réseau.

## Testing a server: `dotray check`, and the window's test

check-does-not-work = { $server } ne fonctionne pas ici : { $why }.
check-secured = { $version }, avec l’échange de clés { $name }
check-answers = { $address } répond, pour { $transport }
check-answers-by-name = { $address } répond, pour { $transport }, trouvé par les enregistrements d’adresse du nom lui-même
check-answers-by-srv = { $address } répond, pour { $transport }, trouvé par des enregistrements SRV validés
check-no-answer = pas de réponse de { $address } en { $seconds } s
check-replies = il répond à une requête de test ; un aller-retour prend { $milliseconds } ms
check-with-note = { $why }. { $note }
check-raw-key = il présente une clé brute, et aucun certificat
check-tlsa-decides = les enregistrements TLSA décident
check-no-name = aucun nom n’est défini
check-leads-to-tlsa = elle mène à l’émetteur qu’autorisent les enregistrements TLSA
check-leads-to-system = elle mène à l’une des racines du système
check-leads-to-shipped = elle mène à l’une des racines du système ou de DoTray
check-leads-to-file = elle mène à l’une des racines de { $path }
check-name = le certificat est pour { $server }
check-tlsa-matches = un enregistrement TLSA validé comme sûr correspond
check-pin-matches = une empreinte correspond
check-no-pins = aucune empreinte n’est définie
check-nothing-to-prove = sans nom ni empreinte, il ne peut pas prouver son identité

## DNS over HTTPS

http-too-large = le corps est plus grand que tout message DNS
http-other-nonce = sa réponse a un autre nonce
http-bad-url = son `url` n’est pas valide en HTTP
http-empty-query = la requête est vide
http-query-too-long = la requête ne tient pas dans une adresse
http-redirect = le code HTTP est { $name }, et les redirections ne sont pas suivies
http-status = le code HTTP est { $name }
http-not-base64 = le corps n’est pas en base64
http-media-type = le type de média est « { $detail } », et non { $name }
http-not-reply = le corps n’est pas une réponse à la requête

## The forwarder: starting it, and asking it things

forwarder-unknown-request = le DoTray en marche ne connaît pas cette demande : { $detail }
forwarder-no-signals = impossible d’écouter les signaux
forwarder-no-watch = impossible de surveiller le réseau : { $error }
forwarder-no-control-socket = impossible d’ouvrir le socket de contrôle : { $error }
forwarder-port-of-program = le port { $port } est utilisé par { $program } (processus { $number }) ; arrêtez-le, ou choisissez un autre port avec `listen`
forwarder-port-of-user = le port { $port } est utilisé par un programme de l’utilisateur { $user } ; arrêtez-le, ou choisissez un autre port avec `listen`
forwarder-port-of-other-user = le port { $port } est utilisé par un programme d’un autre utilisateur (processus { $number }) ; arrêtez-le, ou choisissez un autre port avec `listen`
forwarder-port-in-use = le port { $port } est déjà utilisé ; libérez-le, ou choisissez un autre port avec `listen`
forwarder-port-reserved = le port { $port } est réservé ; choisissez-en un autre avec `listen`
forwarder-port-of-root = seul root peut utiliser le port { $port } ; choisissez-en un au-dessus de 1023 avec `listen`
forwarder-cannot-listen = impossible d’écouter sur { $address } : { $why }
forwarder-has-stopped = DoTray s’est arrêté
forwarder-no-thread = impossible de lancer un fil d’exécution : { $error }
forwarder-stopped-at-start = DoTray s’est arrêté pendant son lancement
forwarder-no-window = DoTray fonctionne sans fenêtre
forwarder-is-boot-service = ceci est le service de démarrage ; modifiez les réglages sous le compte qui l’a activé
forwarder-no-login-window = DoTray fonctionne sans fenêtre ; utilisez `dotray signin`
forwarder-boot-settings-damaged = les réglages que conserve l’assistant sont endommagés ; lancez `dotray system on`
forwarder-crashed = DoTray a planté
forwarder-not-at-desktop = le compte { $user } détient le DNS de cet ordinateur, et seule une personne présente sur un bureau de cet ordinateur peut demander cela
forwarder-holder-silent = le compte { $user } détient le DNS de cet ordinateur, et son DoTray ne répond pas
forwarder-needs-administrator = le compte { $user } détient le DNS de cet ordinateur, et cela exposerait tous les programmes ; utilisez « S’identifier » dans l’application, ou `sudo dotray signin`

## What happened before this login

away-given-back = Le service de démarrage de DoTray n’a pas fonctionné, les requêtes sont donc allées au réseau, sans chiffrement.
away-clear = Pendant un temps, aucun serveur chiffré n’était utilisable, les requêtes n’ont donc pas été chiffrées.
away-unverified = Pendant un temps, les requêtes sont allées à un serveur qui n’avait pas prouvé son identité.
away-see-journal = `sudo journalctl -u 'dotray-*'` indique quand.

## The privacy check

leak-unknown-way = Le nom de test est passé par DoTray, par un chemin que DoTray ne connaît pas. D’autres requêtes risquent de le contourner.
leak-none = Le nom de test est passé par DoTray.
leak-protection-off = Le nom de test n’est pas passé par DoTray, les requêtes des programmes n’y passent donc pas non plus. Activez « Protéger cet ordinateur ».
leak-despite-protection = Le nom de test n’est pas passé par DoTray, bien que la protection soit activée. Autre chose résout les noms sur cet ordinateur.
leak-own-server-seen = Un programme ou un conteneur a envoyé des requêtes à son propre serveur DNS, sans chiffrement. Pour les intercepter, activez « Intercepter le DNS qui contourne DoTray », ou lancez `dotray system on --catch-all`.
leak-own-server-always = Les programmes qui interrogent eux-mêmes un serveur DNS, tels que nslookup.
leak-own-server = Les programmes qui ont leur propre serveur DNS.
leak-containers = Les conteneurs : Docker leur donne d’autres serveurs DNS que DoTray.
leak-firefox = Le DNS sécurisé de Firefox, si vous l’avez activé, va au fournisseur qui y est choisi.
leak-chrome = Le « DNS sécurisé » de Chrome et des navigateurs apparentés va au fournisseur qui y est choisi.
leak-exceptions = Les noms couverts par une exception vont à un autre serveur DNS, sans chiffrement.
leak-own-encryption = Les programmes qui ont leur propre DNS chiffré, et les noms sous .local, qui sont envoyés à tout le réseau local.

## `dotray --help`, and the manual page

help-dotray = Chiffre le DNS de cet ordinateur sur TLS, HTTPS ou QUIC, et dit à quel point il est vraiment privé
help-heading-usage = Usage
help-heading-commands = Commandes
help-heading-arguments = Arguments
help-heading-options = Options
help-print-help = Afficher l’aide
help-print-version = Afficher la version
help-config = Le fichier de réglages, à la place de celui de votre dossier de configuration
help-json = Afficher du JSON
help-run = Exécuter DoTray sans fenêtre, au premier plan ; les alertes vont sur la sortie d’erreur
help-status = Afficher l’état, les serveurs et les alertes
help-status-watch = Réafficher à chaque changement
help-query = Résoudre un nom via DoTray, et dire comment la réponse a voyagé
help-query-name = Un nom, ou une adresse dont on cherche le nom
help-query-kind = A par défaut, ou PTR pour une adresse
help-why = Dire pourquoi un site ne s’ouvre pas, et que faire
help-site = Un nom, ou une adresse web
help-allow = Soustraire un domaine au filtre de votre fournisseur, en l’envoyant à son serveur sans filtre
help-block = Répondre ici même qu’un domaine n’existe pas
help-listed-name = Un domaine, avec tout ce qu’il contient, ou une adresse web ; si omis, affiche la liste
help-listed-remove = Le retirer de la liste
help-proxy = Joindre tous les serveurs par un proxy, ou afficher celui qui est utilisé
help-proxy-address = socks5://HOST:PORT ou http://HOST:PORT, avec USER:PASSWORD@ avant l’hôte si nécessaire ; - lit l’adresse sur l’entrée standard
help-undo = Annuler la dernière modification des réglages
help-on = Raccourci de `system on`
help-off = Raccourci de `system off`
help-profile = Changer de profil, ou l’afficher
help-server = Lister, choisir, ajouter, réordonner ou supprimer des serveurs
help-pin = Afficher les empreintes d’un certificat, d’une clé publique ou d’un serveur en ligne, celle du serveur en premier
help-signin = Envoyer tout le DNS à ce réseau, sans chiffrement, pendant quelques minutes, pour s’y identifier
help-signin-cancel = Terminer l’identification maintenant
help-reprobe = Oublier les échecs, réessayer tous les serveurs et chercher une page d’identification
help-system = Diriger le DNS du système vers DoTray, ou le rétablir
help-log = Afficher les événements récents de DoTray et de son assistant ; ils ne contiennent aucun nom demandé
help-boot-service = Ce qu’exécute dotray-boot.service
help-pause = Rendre un moment au système son propre DNS, sans chiffrement ; la protection reprend d’elle-même
help-pause-time = Par exemple 90s, 5m ou 1h, ou `network` pour attendre un changement de réseau
help-resume = Terminer la pause maintenant
help-flush = Vider le cache de réponses de DoTray, et celui du système
help-route = Lister, ajouter ou supprimer des exceptions : des domaines qui vont à un autre serveur que votre fournisseur
help-check = Se connecter à un serveur et expliquer chaque étape : adresse, TLS, chaîne, nom, empreintes
help-check-server = L’un de vos serveurs, l’identifiant d’un fournisseur prédéfini ou ADDRESS#NAME ; si omis, tous vos serveurs
help-import = Ajouter les serveurs des réglages d’un autre outil, d’un profil Apple ou d’une liste
help-privacy = Résoudre un nom inédit comme le font les autres programmes, et dire s’il est passé par DoTray
help-diagnostics = Afficher un rapport de bogue, sans aucun nom demandé
help-completions = Afficher les complétions pour un shell
help-man = Afficher la page de manuel
help-system-catch-all = Avec `on` : répondre aussi aux programmes, conteneurs et machines virtuelles qui ont leur propre serveur DNS
help-system-no-catch-all = Avec `on` : ne pas y toucher
help-system-from-boot = Avec `on` : protéger aussi dès le démarrage, après la fermeture de session, et après Quitter ou un plantage
help-system-no-from-boot = Avec `on` : ne protéger que tant que l’application ou `dotray run` fonctionne
help-route-list = Afficher les exceptions des réglages
help-route-add = Envoyer ailleurs un domaine, et tout ce qu’il contient
help-route-add-to = Des serveurs DNS sans chiffrement ; si omis, ceux du réseau
help-route-add-this-network = Seulement sur le réseau actuel de cet ordinateur
help-route-add-link = Seulement par cette interface VPN, et par défaut vers ses serveurs DNS
help-route-add-server = Un serveur chiffré pour ces noms, écrit comme pour `dotray server add`
help-route-add-fall-back = Tant que ce serveur ne fonctionne pas, envoyer ses noms à votre fournisseur habituel
help-route-remove = Supprimer une exception, par son domaine ou son numéro dans la liste
help-server-list = Afficher les serveurs par ordre de préférence
help-server-add = Ajouter un serveur en fin de liste, en secours
help-server-use = Faire d’un serveur le seul utilisé
help-server-use-this-network = Seulement sur le réseau actuel de cet ordinateur ; ailleurs, les serveurs habituels restent
help-server-use-fall-back = Tant que ce serveur ne fonctionne pas, utiliser les serveurs habituels
help-server-move = Déplacer un serveur dans la liste
help-server-move-server = Son nom, l’une de ses adresses, ou son numéro dans la liste
help-server-move-place = Un nombre à partir de 1, ou `first` ou `last`
help-server-remove = Supprimer un serveur
help-server-remove-server = Son nom, l’une de ses adresses, ou son numéro dans la liste
help-server-remove-this-network = Parmi les serveurs du réseau actuel de cet ordinateur
help-server-presets = Afficher les fournisseurs qu’on peut ajouter par leur identifiant
help-new-server = L’identifiant d’un fournisseur prédéfini, nextdns:ID, controld:ID, un nom, ADDRESS#NAME, une adresse tls://, https:// ou quic://, ou un stamp
help-new-name = Le nom qu’il doit prouver, ou l’adresse IP que contient son certificat
help-new-addresses = Une adresse IP, avec un port si ce n’est pas 853 ; peut être répété
help-new-pins = Une empreinte, ou un fichier de certificat d’où tirer celle du serveur ; peut être répété
help-new-dane = Prouver le nom par des enregistrements TLSA, et non par des autorités de certification
help-new-dnssec-chain = Avec --dane : tirer les enregistrements TLSA de sa négociation, sans aucune requête
help-new-raw-key = Le serveur présente une clé publique brute
help-new-transports = tls, https, quic, dnsreq ou dtls, par ordre de préférence ; peut être répété
help-new-port = Son port pour tout sauf HTTPS, si ce n’est pas 853
help-new-url = L’adresse où il accepte le DNS sur HTTPS
help-note-exit-status = Code de sortie : 0 en cas de succès, 1 en cas d’échec, 2 en cas d’usage incorrect.
help-note-strict = Strict échoue plutôt que d’utiliser un serveur non vérifié.
help-note-opportunistic = Opportuniste avertit, puis se replie, au besoin jusqu’au DNS non chiffré.
help-note-system-off = `dotray system off` fonctionne aussi quand DoTray n’est pas lancé.
help-note-system-from-boot = Avec `from_boot`, `dotray system on` aussi, et c’est alors le service de démarrage qui répond.
help-note-why-exit = Sort avec le code 1, sauf si le nom est trouvé.
help-note-check-exit = Sort avec le code 1 si un serveur échoue.
help-note-import-profile = Le profil n’est jamais modifié.
help-note-privacy-exit = Sort avec le code 1 s’il n’y est pas passé.
help-examples =
    { $count ->
        [one] Exemple :
       *[other] Exemples :
    }
help-exit-status = 0 en cas de succès, 1 en cas d’échec, 2 en cas d’usage incorrect.
help-app = Chiffre le DNS de cet ordinateur, et montre dans la zone de notification à quel point il est vraiment privé
help-tray = Démarrer avec seulement l’icône de la zone de notification
help-watcher = Ce qu’exécute dotray-watcher.service

## The command line: what it answers, and why it refuses

cli-allowed = { $domain } va maintenant au serveur sans filtre de { $server }, avec chiffrement.
cli-allowed-for-later = { $server } n’a pas de filtre : autoriser { $domain } ne comptera que si vous choisissez un fournisseur qui en a un.
cli-blocked = { $domain } est bloqué, avec tous les noms qu’il contient.
cli-unblocked = Votre liste de blocage ne s’applique plus à { $domain }.
cli-unlisted = { $domain } est retiré de la liste.
cli-not-listed = { $domain } n’est pas sur cette liste
cli-how-to-use-another = Pour l’envoyer à un autre fournisseur, lancez `dotray route add { $domain } --server PROVIDER`.
cli-how-to-get-unstuck = `dotray check cloudflare` essaie un autre fournisseur, `dotray server use --this-network cloudflare` l’utilise ici, et `dotray pause` met DoTray en retrait, sans chiffrement.
cli-yes = oui
cli-allow-anyway = L’autoriser ? [o/N]
cli-use-anyway = L’utiliser quand même ? [o/N]
cli-nothing-changed = rien n’a été modifié
cli-trying = Essai de { $server }…
cli-replaced = Il remplace { $server }. `dotray undo` annule ce changement.
cli-undone = Dernière modification annulée, pour : { $key }
cli-undone-layout = La dernière modification, qui était sans effet, a été annulée.
cli-bad-time = écrivez une durée telle que 90s, 5m ou 1h, ou `network`
cli-no-servers = il n’y a aucun serveur ; ajoutez-en un avec `dotray server add`
cli-no-sign-in = Aucune identification n’est en cours.
cli-sign-in-warning = Le DNS n’est pas privé pendant une identification : ce réseau peut lire et modifier les requêtes de tous les programmes.
cli-sign-in-began = Identifiez-vous avec votre navigateur. L’identification se termine d’elle-même, ou avec `dotray signin --cancel`.
cli-flags-need-on = ces options vont avec `dotray system on`
cli-no-boot-service = seul Linux a un service de démarrage
cli-pause-warning = Le DNS n’est pas privé pendant une pause : ce réseau peut lire et modifier les requêtes de tous les programmes.
cli-paused = La protection reprend dans { $duration }, ou avec `dotray resume`.
cli-paused-on-this-network = La protection reprend au changement de réseau, ou avec `dotray resume`.
cli-resumed = Le DNS du système passe par DoTray.
cli-flushed = Les caches sont vides.
cli-flushed-system = DoTray n’est pas lancé. Le cache du système est vide.
cli-checking-again = Nouvel essai de tous les serveurs ; voir `dotray status`.
cli-strict-not-yet = note : les requêtes suivent maintenant Strict. Ce profil ne s’affichera qu’une fois reçu par l’assistant, car d’ici là un plantage pourrait les laisser sortir.
cli-unknown-network = ce réseau n’a pas de passerelle permettant de le reconnaître
cli-only-boot-service = DoTray n’est pas lancé ; lancez l’application, ou `dotray run`. Le service de démarrage protège cet ordinateur : voir `sudo dotray status`
cli-not-running = DoTray n’est pas lancé ; lancez l’application, ou `dotray run`
cli-lost = impossible de joindre le DoTray en marche : { $error }
cli-unexpected-reply = la réponse du DoTray en marche est incompréhensible ; est-ce une autre version ?
cli-import-too-many = { $path } nomme { $count } serveurs : c’est une liste dans laquelle choisir. Importez-la dans la fenêtre, ou donnez-en un à `dotray server add`
cli-import-none = { $path } ne nomme aucun serveur utilisable par DoTray ; les lignes en commentaire ne comptent pas
cli-import-format = Lu comme { $detail }.
cli-imported = importé : { $server }
cli-left-out = écarté : { $detail }
cli-import-order = Ils viennent après les serveurs que vous aviez ; voir `dotray server list`.
cli-log-empty = Rien n’a été consigné depuis le démarrage de cet ordinateur.
cli-how-to-stop-catching = `dotray system on --no-catch-all` laisse les programmes utiliser leurs propres serveurs DNS, sans chiffrement.
cli-how-to-pause = `dotray pause network` met DoTray en retrait jusqu’au changement de réseau. Les requêtes ne sont alors pas chiffrées.
cli-how-to-sign-in = Lancez `dotray signin` pour commencer une identification.
cli-route-all-warning = attention : aucun nom ne sera chiffré, et aucun n’ira à votre fournisseur
cli-route-warning = attention : les noms sous { $domain } ne seront pas chiffrés, et n’iront pas à votre fournisseur
cli-no-such-route = « { $entry } » ne désigne pas exactement une des exceptions ; voir `dotray route list`
cli-bad-place = la position doit être `first`, `last` ou un nombre de 1 à { $count }
cli-only-backup = note : { $server } reste en tête, il reçoit donc vos requêtes et { $detail } n’est qu’un secours.
cli-how-to-promote = `dotray server move { $number } first` le met en tête, et `dotray server use { $number }` en fait le seul serveur.
cli-issuer-warning = attention : ce certificat peut signer pour d’autres, et sans nom, son empreinte les admet tous
cli-no-proof-warning = attention : sans nom ni empreinte, ce serveur ne peut pas prouver son identité, Strict ne l’utilisera donc pas
cli-no-such-server = « { $entry } » n’est aucun des serveurs ; voir `dotray server list`
cli-several-servers = « { $entry } » correspond à plusieurs serveurs ; donnez son numéro dans `dotray server list`
cli-pin-with-proxy = cela contournerait votre proxy ; `dotray check ADDRESS` affiche les empreintes d’un serveur en passant par lui
cli-pins-warning = attention : ces empreintes sont venues par le réseau ; comparez-les à celles de l’exploitant par un autre moyen
cli-flags-linux-only = `--catch-all` et `--from-boot` n’existent que sous Linux
cli-not-running-or-boot = DoTray n’est pas lancé ; lancez l’application, ou `dotray run`, ou utilisez `dotray system on --from-boot`
cli-other-settings = le DoTray en marche utilise d’autres réglages ; omettez `--config`
cli-on-but-unseen = La protection est activée, mais il n’a pas été constaté que le DNS de cet ordinateur passe par DoTray.
cli-some-goes-around = Une partie le contourne : { $why }
cli-on = Le DNS du système passe maintenant par DoTray.
cli-how-to-close-gaps = `dotray system on --catch-all --from-boot` comble ces lacunes.
cli-boot-service-fails = le service de démarrage ne fonctionne pas ; voir `systemctl status dotray-boot`
cli-off = Le système utilise ses propres réglages DNS.
cli-listening = à l’écoute sur { $address }
cli-settings-not-applied = réglages non appliqués : { $error }
cli-see-status = Voir `dotray status`.
cli-others-settings = les réglages en vigueur sont ceux du compte { $user } ; lancez ceci en tant que { $user }, sans sudo, ou indiquez un fichier avec `--config`
cli-own-settings-idle = note : ce sont vos propres réglages. Cet ordinateur utilise ceux du compte { $user }.
cli-held-by-other = le compte { $user } détient le DNS de cet ordinateur, seul ce compte ou un administrateur peut donc faire cela ; `dotray status` affiche son état

## What the commands print

report-passed = ok
report-failed = ÉCHEC
report-skipped = ignoré
report-own-pin = empreinte { $pin } (épinglée)
report-pin = empreinte { $pin }
report-ago = il y a { $duration }
report-duration = { $minutes } min { $seconds } s
report-way-found = constaté ici :
report-way-possible = possible :
report-ways-around = Contournements de DoTray :
report-no-name = (sans nom)
report-at = à { $address }
report-over = sur { $transport }
report-port = port { $port }
report-dnssec-chain = chaîne DNSSEC
report-no-proxy = Il n’y a pas de proxy.
report-raw-key = clé brute
report-no-servers = Il n’y a aucun serveur ; ajoutez-en un avec `dotray server add`.
report-issuer = { $detail } (un émetteur : sans nom, cette empreinte admet tous ceux pour qui il signe)
report-public-key = clé publique
report-seen-around = Un programme a envoyé des requêtes en contournant DoTray, sans chiffrement.
report-until-network-changes = jusqu’au changement de réseau
report-designated = Ce réseau affirme que { $server } est son propre serveur DNS chiffré. Ne l’ajoutez que si vous faites confiance au réseau.
report-not-applied = non appliqués : { $error }
report-left = encore { $duration }
report-proved-by = { $state } par { $proof }
report-in-use = utilisé
report-key-exchange = échange de clés : { $name }
report-not-over = pas sur { $transport } : { $why }
report-names-to-server = les noms sous { $domain } vont à { $server }
report-all-clear = tous les noms vont à { $address }, sans chiffrement
report-all-clear-through = tous les noms vont à { $address } par { $link }, sans chiffrement
report-names-clear = les noms sous { $domain } vont à { $address }, sans chiffrement
report-names-clear-through = les noms sous { $domain } vont à { $address } par { $link }, sans chiffrement
report-route-or-provider = { $domain } vers { $server }, chiffré, ou à défaut votre fournisseur habituel
report-route-encrypted = { $domain } vers { $server }, chiffré
report-route-to-network = { $domain } vers le serveur DNS du réseau
report-route-to = { $domain } vers { $address }
report-only-on = seulement sur { $network }
report-empty-list = La liste est vide.
report-no-routes = Il n’y a aucune exception.
report-usual-servers = Ce réseau utilise vos serveurs habituels.
report-on-this-network = Sur ce réseau :

## `dotray status`: the label of each row

row-settings = réglages :
row-outlook = bilan :
row-state = état :
row-profile = profil :
row-portal = portail :
row-system = système :
row-listen = écoute :
row-gaps = lacunes :
row-offer = offre :
row-earlier = avant :
row-paused = pause :
row-sign-in = identif. :
row-login = accès :
row-proxy = proxy :
row-here = ici :
row-server = serveur :
row-alert = alerte :
row-route = route :
row-holder = détenteur :

## The app: notifications of its own, and why it cannot do something

app-protected = Le DNS de cet ordinateur passe par DoTray
app-no-autostart = impossible de modifier le lancement à l’ouverture de session : { $error }
app-unusable-file = Ce fichier est inutilisable : { $error }.
app-settings-not-applied = Les réglages n’ont pas été appliqués : { $error }
app-no-login-window = La fenêtre d’identification ne s’est pas ouverte : { $error }
app-window-not-by-app = la fenêtre est ouverte par l’application ; lancez `dotray-app`
app-no-browser = Aucun navigateur n’a ouvert { $detail } : { $error }
app-starting = DoTray démarre
app-cannot-start = Il ne peut pas démarrer
app-running-already = DoTray est déjà lancé ; sa fenêtre est maintenant ouverte.
app-no-display = il n’y a pas d’affichage ; `dotray run` fonctionne sans
app-refused = DoTray n’a pas pu le faire
app-still-running-title = DoTray fonctionne toujours
app-still-running = Relancez-le pour ouvrir sa fenêtre.
app-removed-title = Il a été déplacé ou supprimé
app-removed = DoTray s’arrête, et le DNS de ce Mac ne sera pas protégé tant que vous ne l’aurez pas rouvert.
app-move-to-applications = Déplacez DoTray dans le dossier Applications, et ouvrez-le à partir de là.
app-no-webview-title = La fenêtre ne peut pas s’ouvrir
app-no-webview = La fenêtre de DoTray a besoin de WebView2 Runtime de Microsoft, absent de cet ordinateur. Le menu de l’icône et la commande `dotray` fonctionnent sans lui.
app-no-watchdog = sous Linux, systemd relance l’application
app-keeps-crashing = DoTray ne cesse de planter
app-lost-display = DoTray n’a pas accès à l’affichage
app-stopped-with-boot = Il s’est arrêté. Le service de démarrage continue de protéger cet ordinateur, et vous recevez toujours ses avertissements.
app-stopped = Il s’est arrêté. En Strict, aucun site web ne s’ouvre tant que vous n’avez pas relancé DoTray ou exécuté `dotray system off`. Hors de Strict, cet ordinateur n’est pas protégé.
app-no-tray-extension = GNOME n’a pas activé l’extension ; essayez dans son application Extensions

## The login window

login-title = Identification réseau (non privée)
login-title-finished = Identification réseau (terminée)
login-exposed = Le DNS n’est pas privé dans cette fenêtre. Ce réseau peut lire et modifier les requêtes de cette fenêtre.
login-all-exposed = Le DNS n’est privé ni dans cette fenêtre ni dans aucun autre programme. Ce réseau peut lire et modifier leurs requêtes.
login-private = L’identification est terminée, et les requêtes de cette fenêtre sont maintenant privées. Fermez-la quand vous n’aurez plus besoin de cette page.
login-waiting = L’identification est terminée. Cette fenêtre ne fait aucune requête tant que DoTray n’a pas de connexion privée.
login-no-network-settings = la vue web n’a pas de réglages réseau
login-not-found = son nom est introuvable.
login-refused = le site n’a pas accepté la connexion.
login-timed-out = le site n’a pas répondu à temps. Le réseau le bloque peut-être jusqu’à votre identification.
login-not-allowed = cette fenêtre n’a le droit de joindre ni cet ordinateur lui-même, ni un port DNS.
login-broke-off = le site a interrompu la connexion.
login-not-secure = aucune connexion sécurisée n’a pu être établie.
login-restricted-port = son port n’est pas destiné aux pages web.
login-no-page = le site n’a envoyé aucune page à afficher. Le réseau n’exige peut-être pas d’identification, ou le site a envoyé un téléchargement, que cette fenêtre refuse.
login-other-failure = un problème est survenu en chemin ({ $detail }).
login-no-sandbox = Cette fenêtre n’a pas pu lancer son bac à sable, une page hostile y est donc moins bien isolée. Ne faites que ce qu’exige l’identification.
login-no-screen = il n’y a pas d’écran
login-back = Retour
login-reload = Recharger
login-failed = Impossible d’ouvrir { $host } : { $why }
login-failed-blank = Impossible d’ouvrir une page vide : { $why }
login-bad-certificate = son certificat n’est pas digne de confiance, quelqu’un se fait donc peut-être passer pour ce site. Adressez-vous au personnel responsable du réseau.
login-crashed = la page a cessé de fonctionner. Choisissez Recharger.
login-blank-page = une page vide
login-not-encrypted = (non chiffré : ne saisissez aucun mot de passe que vous utilisez ailleurs)
login-none-on-macos = il n’y a pas de fenêtre d’identification sous macOS ; identifiez-vous avec tout le système
login-unusable-title = La fenêtre d’identification est inutilisable
login-unusable = Elle n’a pas pu être isolée de vos autres programmes. Identifiez-vous plutôt avec tout le système.
login-not-by-app = la fenêtre d’identification est ouverte par l’application

## The tray's menu

tray-open = Ouvrir DoTray
tray-not-running = Arrêté
tray-quit = Quitter
tray-paused-until = En pause jusqu’à { $time }
tray-resume = Reprendre la protection
tray-pause = Pause (non privé)
tray-quit-protected = Quitter (la protection continue)
tray-no-provider = Fournisseur : aucun
tray-provider = Fournisseur : { $server }
tray-network-server = Fournisseur : le serveur de ce réseau, { $server }
tray-holder = Avec les réglages du compte « { $user } »
tray-quit-unprotected = Quitter (la protection s’arrête)

## Buttons, in the window and the tray menu

button-got-it = Compris
button-sign-in = S’identifier
button-sign-in-system = S’identifier avec tout le système
button-sign-in-system-warned = S’identifier avec tout le système (non privé)
button-cancel-sign-in = Terminer l’identification
button-stop-catching = Laisser aux programmes leurs serveurs DNS (non privé)
button-pause-here = Pause sur ce réseau (non privé)
button-reprobe = Revérifier
button-close = Fermer
button-change = Modifier…
button-undo = Revenir en arrière
button-dismiss = Ignorer
button-allow = Autoriser
button-flush = Vider le cache
button-cancel = Annuler

## Pausing protection, on the Status screen and in the tray menu

pause-ask = Pause…
pause-title = Mettre la protection en pause ?
pause-warning = Pendant une pause, les requêtes ne sont pas chiffrées : ce réseau peut les lire et les modifier. La protection reprend d’elle-même.
pause-for-five-minutes = Pendant 5 minutes
pause-for-an-hour = Pendant une heure
pause-until-network-changes = Jusqu’au changement de réseau
pause-left = En pause. Reprise dans { $duration }
pause-over = Reprise…
pause-paused-on-this-network = En pause jusqu’au changement de réseau
pause-resume = Reprendre

## The main switch, on the Status screen and in the tray menu

protect-label = Protéger cet ordinateur
protect-busy = En cours… Votre mot de passe peut vous être demandé.

## The profiles, in the window and the tray menu

profile-heading = Profil
profile-networks-own = Seulement pour ce réseau
profile-gist-strict = Privé, ou aucun site
profile-gist-opportunistic = Avertit, puis continue
profile-loosen-title = Utiliser Opportuniste ?
profile-loosen-confirm = Utiliser Opportuniste
profile-strict = Strict
profile-strict-note = Toujours privé. Sur un réseau qui bloque votre fournisseur, aucun site web ne s’ouvre, sauf si vous mettez la protection en pause ou changez de fournisseur.
profile-opportunistic = Opportuniste
profile-opportunistic-note = Les sites web restent accessibles. Quand la confidentialité est impossible, DoTray vous avertit d’abord, puis continue sans chiffrement.

## Quitting, in the window and the tray menu

quit-button = Quitter DoTray
quit-and-turn-off = Désactiver la protection et quitter
quit-stays-on = Cet ordinateur reste protégé une fois DoTray quitté, et DoTray continue de vous avertir.
quit-ends = La protection s’arrête quand vous quittez : le réseau peut lire et modifier vos requêtes jusqu’à ce que vous relanciez DoTray.

## The frame of the window, and what it shows until the forwarder has started

window-navigation = Écrans
window-screen-status = État
window-screen-servers = Fournisseur
window-screen-networks = Réseaux
window-screen-activity = Activité
window-screen-settings = Réglages
window-start-waiting = Lancement…
window-start-failed = DoTray n’a pas pu démarrer
window-start-effect = Tant qu’il n’a pas démarré, les programmes dirigés vers DoTray n’en reçoivent aucune réponse.
window-start-try-again = Réessayer

## The Status screen and its details

card-timeline-connecting = Connexion en cours
card-timeline-authenticated = Chiffré, serveur vérifié
card-timeline-encrypted = Chiffré, serveur non vérifié
card-timeline-clear = Non chiffré
card-timeline-blocked = Bloqué
card-provider = Fournisseur
card-no-provider = Aucun
card-on-this-network = sur ce réseau
card-change-provider = Changer
card-details = Détails
card-server = Serveur
card-proof = Preuve
card-transports = Connexion (transport)
card-listen = Écoute sur
card-coverage = Couvre
card-covers-off = Seulement les programmes dirigés vers cette adresse. Le reste du système n’utilise pas DoTray.
card-covers-partial = La plupart des programmes. L’avertissement indique ce qui contourne DoTray.
card-covers-on = Les programmes qui utilisent le DNS du système.
card-covers-catching = Tout programme ou conteneur, sauf s’il chiffre lui-même son DNS.
card-covers-by-hand = Ce que les réglages DNS du système envoient à cette adresse.
card-login = Identification réseau
card-login-left = Expire dans { $duration }
card-login-over = Expirée
card-checking = Vérification…
card-proven = Vérifié
card-proven-name = Vérifié par nom
card-proven-name-pin = Vérifié par nom et empreinte
card-proven-pin = Vérifié par empreinte
card-proven-pin-raw-key = Vérifié par empreinte et clé publique brute
card-proven-dane = Vérifié par DANE
card-proven-dane-name = Vérifié par DANE et nom
card-proven-dane-name-pin = Vérifié par DANE, nom et empreinte
card-proven-dane-pin = Vérifié par DANE et empreinte
card-proven-dane-raw-key = Vérifié par DANE et clé publique brute
card-proven-dane-pin-raw-key = Vérifié par DANE, empreinte et clé publique brute
card-found-by-srv = { $why }, trouvé par des enregistrements SRV signés
card-not-proven = Non vérifié
card-response = Temps de réponse moyen
card-exceptions =
    { $count ->
        [one] { $count } exception
       *[other] { $count } exceptions
    }
card-plot-answered = avec réponse
card-plot-cached = depuis le cache
card-plot-filtered = avec filtrage
card-plot-failed = en échec
card-plot-start = Il y a 10 min
card-plot-end = Maintenant
card-plot-empty = Aucune requête n’est passée par DoTray.
card-plot-heading = Les dix dernières minutes
card-timeline-heading = Connexion de DoTray
card-timeline-empty = Aucun changement pour l’instant.
card-timeline-all = Tout afficher ({ $count })
card-timeline-fewer = Afficher moins
card-network-server = Celui du réseau, { $server }
card-firefox-settings = Firefox envoie ses requêtes à son propre fournisseur, en contournant DoTray. Pour y mettre fin, ouvrez ses Paramètres, cherchez « DNS via HTTPS » et choisissez « Désactivé ».
card-firefox-policy = Firefox envoie ses requêtes à son propre fournisseur, en contournant DoTray. La stratégie d’un administrateur l’impose, et lui seul peut la changer.
card-chromium-settings = Chrome, ou un navigateur apparenté, envoie ses requêtes à son propre fournisseur, en contournant DoTray. Pour y mettre fin, ouvrez ses Paramètres, cherchez « DNS sécurisé » et désactivez cette option.
card-chromium-policy = Chrome, ou un navigateur apparenté, envoie ses requêtes à son propre fournisseur, en contournant DoTray. La stratégie d’un administrateur l’impose, et lui seul peut la changer.
card-holder = Cet ordinateur utilise les réglages DoTray du compte « { $user } ». Seul ce compte ou un administrateur peut changer cela.
card-own-settings = Définir les miens…

## The picture of the path of a look-up, on the Status screen

picture-spoken-heading = Le trajet d’une requête.
picture-spoken-computer = Cet ordinateur : { $why }.
picture-spoken-leg = Requêtes : { $why }.
picture-spoken-network = Le réseau : { $why }.
picture-spoken-server = { $server } : { $why }.
picture-computer = Cet ordinateur
picture-network = Réseau
picture-proxy = Votre proxy
picture-proxy-hides = Cache votre adresse
picture-proxy-fails = Ne fonctionne pas
picture-proxy-idle = Ne reçoit aucune requête
picture-spoken-proxy = Votre proxy : { $why }.
picture-server = Serveur
picture-no-server = Aucun serveur
picture-covers-all = Utilise DoTray
picture-covers-some = Utilise DoTray en partie
picture-covers-around = N’utilise pas DoTray
picture-covers-offline = Non connecté
picture-leg-offline = Hors ligne
picture-leg-around = Non protégé
picture-leg-excepted = Exception
picture-leg-waiting = Connexion
picture-leg-proven = Chiffré
picture-leg-unproven = Chiffré
picture-leg-clear = Non chiffré
picture-leg-blocked = Bloqué
picture-sees-offline = Aucun
picture-sees-around = Risque de lire et modifier
picture-sees-excepted = Seul un VPN les cacherait
picture-sees-waiting = Encore rien d’envoyé
picture-sees-proven = Ne peut ni lire ni modifier
picture-sees-unproven = Pourrait se faire passer pour le serveur
picture-sees-clear = Peut lire et modifier
picture-sees-blocked = Requêtes retenues
picture-sees-some = Risque d’en lire et modifier certaines
picture-systems-own = Un autre serveur DNS
picture-networks-own = Serveur DNS du réseau
picture-verdict-offline = Injoignable
picture-verdict-around = Non vérifié
picture-verdict-excepted = Non vérifié
picture-verdict-waiting = Vérification en cours
picture-verdict-proven = A prouvé son identité
picture-verdict-unproven = Non vérifié
picture-verdict-clear = Non vérifié
picture-verdict-blocked = Inutilisable

## Banners and offers, at the foot of the window

banner-find-working = Trouver un fournisseur qui fonctionne ici
banner-use-proxy = Utiliser le proxy du bureau
banner-looking = Essai des fournisseurs…
banner-works-here = { $server } fonctionne ici
banner-use-here = L’utiliser sur ce réseau
banner-none-works = Aucun ne fonctionne sur ce réseau. Vous pouvez mettre en pause, ou utiliser le DNS de ce réseau sous Réseaux. Ni l’un ni l’autre n’est privé.
banner-choose-strict = Passer en Strict
banner-review-exceptions = Ouvrir Réseaux
banner-changed = Les réglages ont été modifiés.
banner-review-servers = Essayer un autre fournisseur
banner-cover-offer = DoTray peut désormais protéger cet ordinateur dès le démarrage, et intercepter le DNS qui le contourne.
banner-cover-accept = Activer les deux
banner-cover-decline = Non merci
banner-cover-seen = Un programme ou un conteneur a envoyé des requêtes à son propre serveur DNS, sans chiffrement.
banner-cover-catch-it = Intercepter ces requêtes
banner-more = Plus
banner-less = Moins
banner-other-title = { $why }.
banner-portal-url = Page d’identification :
banner-sign-in-left = L’identification se termine dans { $duration }
banner-sign-in-over = L’identification se termine.
banner-system-warning = Ce réseau peut lire et modifier les requêtes de tous les programmes, jusqu’à la fin de l’identification.
banner-system-confirm = S’identifier sans confidentialité
banner-settings-title = Le fichier de réglages contient une erreur
banner-settings-effect = Les derniers réglages valides restent en vigueur jusqu’à la correction du fichier.
banner-no-tray-title = Ce bureau n’affiche pas d’icône de notification
banner-no-tray-message = DoTray continue de fonctionner quand vous fermez cette fenêtre. Pour avoir une icône sous GNOME, installez l’extension « AppIndicator and KStatusNotifierItem Support », activez-la dans Extensions, puis rouvrez votre session.
banner-designated-message = Ce réseau affirme que { $server } est son propre serveur DNS chiffré. Cela prouve seulement qu’il appartient au réseau, qui verrait toutes les requêtes envoyées à ce serveur.
banner-designated-trust = Faire confiance et l’ajouter
banner-no-tray-off = DoTray continue de fonctionner quand vous fermez cette fenêtre. L’extension de GNOME pour les icônes de notification est installée, mais désactivée.
banner-no-tray-turn-on = Afficher l’icône

## The Provider screen

providers-family = Filtre familial
providers-filter = Filtre
providers-policy = Politique de confidentialité
providers-read = Ce qu’un fournisseur enregistre repose sur sa seule parole, d’après ses pages au { $date }. DoTray ne peut pas le vérifier.
providers-keeps-no-addresses = Dit ne rien conserver qui relie les requêtes à votre adresse.
providers-keeps-names-for-a-day = Dit conserver les noms un jour, et rien sur qui les a demandés.
providers-keeps-shortened-for-a-day = Dit enregistrer les requêtes pendant 25 heures, avec une partie de votre adresse.
providers-keeps-all-for-two-days = Dit enregistrer les requêtes et votre adresse pendant 48 heures au plus.
providers-keeps-as-you-choose = Dit n’enregistrer les requêtes que si votre compte est réglé ainsi.
providers-keeps-unknown = Pour savoir ce qu’il enregistre, consultez ses propres pages.
providers-trying = Essai préalable du serveur…
providers-use-anyway = L’utiliser quand même
providers-use-account = Utiliser…
providers-account-hint = Les lettres et les chiffres sur la page de configuration de votre compte. Vous pouvez aussi coller l’adresse entière qui s’y trouve.
providers-backup-title = Ajouter un secours
providers-backup-note = Il reçoit vos requêtes tant que les serveurs qui le précèdent ne fonctionnent pas, et DoTray vous en informe alors.
providers-list-remove-note = Le serveur suivant de la liste prend sa place.
providers-list-remove-last = C’est votre seul serveur. En Strict, aucun site web ne s’ouvre tant que vous n’en choisissez pas un autre.
providers-import-button = Importer…
providers-import-choose = Choisir un fichier…
providers-heading = À qui confiez-vous vos requêtes ?
providers-race = Trouver le plus rapide
providers-race-note = Contacte chaque fournisseur une fois. Ils ne reçoivent aucune de vos requêtes.
providers-racing = Mesure…
providers-fastest = Le plus rapide
providers-silent = Pas de réponse
providers-account-of = Votre identifiant { $server }
providers-use = Utiliser
providers-chosen = Choisi
providers-overruled = Sur ce réseau, { $server } passe en premier. Vous pouvez changer cela sous Réseaux.
providers-list-heading = Vos serveurs, dans l’ordre
providers-list-add = Ajouter le vôtre…
providers-list-add-backup = Ajouter un secours…
providers-list-backup = Secours
providers-list-empty = Pas encore de serveur. Choisissez un fournisseur ci-dessous, ou ajoutez le vôtre.
providers-list-in-use = Utilisé
providers-state-connecting = Pas encore connecté
providers-state-authenticated = Chiffré, serveur vérifié
providers-state-encrypted = Chiffré, serveur non vérifié
providers-state-clear = Non chiffré
providers-state-blocked = Inutilisable
providers-list-edit = Modifier { $server }
providers-list-up = Monter { $server }
providers-list-down = Descendre { $server }
providers-list-remove = Supprimer { $server }
providers-list-remove-question = Supprimer { $server } ?
providers-key-exchange = Échange de clés : { $algorithm }
providers-key-exchange-post-quantum = Échange de clés : { $algorithm }, post-quantique
providers-list-remove-confirm = Supprimer
providers-list-backup-hint = Une seule empreinte est définie. Ajoutez une empreinte de secours, pour que le serveur reste accepté après un changement de clé.
providers-transport-in-use = utilisé
providers-transport-unused = non utilisé
providers-transport-idle = inutile pour l’instant
providers-transport-failed = non utilisé : { $why }
providers-key-changed-title = Ce serveur présente une clé que vous n’avez pas épinglée
providers-key-changed-warning = Son exploitant a peut-être changé la clé, ou quelqu’un se fait peut-être passer pour le serveur. Ne changez l’empreinte qu’une fois la nouvelle confirmée par l’exploitant, par un autre moyen.
providers-key-changed-pinned = Épinglée (ancienne)
providers-key-changed-shown = Présentée (nouvelle)
providers-key-changed-edit = Modifier
providers-import-heading = Importer des serveurs
providers-import-label = Reprenez les serveurs d’un profil DNS Apple, d’une liste, ou des réglages d’AdGuard Home, blocky, ctrld, dnscrypt-proxy, dnsproxy, NetworkManager, stubby, systemd-resolved ou unbound.
providers-import-too-large = Ce fichier dépasse 1 Mio, ce qui est trop pour un fichier de réglages.
providers-import-found =
    { $count ->
        [0] Aucun serveur dans { $path } ({ $program })
        [one] { $count } serveur dans { $path } ({ $program })
       *[other] { $count } serveurs dans { $path } ({ $program })
    }
providers-import-left-out = Non repris
providers-import-profile = Une importation ne change jamais votre profil.
providers-import-confirm =
    { $count ->
        [1] Ajouter ce serveur
        [one] Ajouter { $count } serveur
       *[other] Ajouter { $count } serveurs
    }
providers-import-done = Importation terminée.
providers-import-done-as-backups = Importés en secours. { $server } reçoit toujours vos requêtes, jusqu’à ce que vous en placiez un autre au-dessus.

## Where a provider is

country-ca = Canada
country-ch = Suisse
country-cy = Chypre
country-cz = Tchéquie
country-us = États-Unis

## The form for a server, on the Provider screen

form-transport-hint-tls = DNS sur TLS, sur le port 853.
form-transport-hint-https = DNS sur HTTPS, sur le port 443, que peu de réseaux ferment.
form-transport-hint-quic = DNS sur QUIC, sur le port UDP 853. Un paquet perdu ne retarde qu’une requête.
form-transport-hint-dnsreq = DNS encapsulé dans des requêtes web. Aucun serveur public connu ne le prend en charge.
form-transport-hint-dtls = DNS sur DTLS, sur le port UDP 853.
form-transport-experimental = Expérimental
form-transport-order = Ordre de préférence : { $transport }.
form-transport-fallback = Si rien n’est coché, DoTray utilise { $transport }.
form-transport-first = Essayer { $transport } d’abord
form-add-heading = Ajouter votre propre serveur
form-use = L’utiliser
form-as-backup = Ajouter en secours
form-name = Nom
form-name-hint = Le nom que son certificat doit prouver, tel que dns.example.net.
form-addresses = Adresses (facultatif)
form-addresses-hint = Laissez vide pour les trouver à partir du nom. Une adresse IP par ligne ; le port pour TLS est 853, sauf si vous en ajoutez un.
form-pins = Empreintes de clé (pins)
form-pins-hint = Une empreinte de clé SHA-256 par ligne. Strict exige un nom ou une empreinte ; s’il y a les deux, les deux doivent correspondre.
form-group = Pour les experts : mode de connexion et autres preuves
form-port = Port (facultatif)
form-port-hint = Pour TLS et QUIC, si ce n’est pas 853.
form-url = Adresse web pour HTTPS (facultatif)
form-url-hint = Par exemple https://dns.example.net/dns-query.
form-dane = Prouver le nom par DANE
form-dane-hint = Des enregistrements TLSA signés le prouvent, à la place des autorités de certification.
form-chain = Tirer ces enregistrements de la négociation
form-chain-hint = La preuve ne demande alors aucune requête. Le serveur doit envoyer sa chaîne DNSSEC, sur TLS ou DTLS.
form-raw-key = Clé publique brute
form-raw-key-hint = Le serveur présente une clé sans certificat. Il faut une empreinte ou DANE.
form-gone = Ce serveur a été modifié ou supprimé ailleurs. Enregistrer ajoute votre saisie comme nouveau serveur.
form-save = Enregistrer
form-save-as-new = Enregistrer comme nouveau serveur
form-certificate-label = Tirer l’empreinte d’un fichier de certificat…
form-certificate-too-large = Ce fichier dépasse 1 Mio, ce qui est trop pour un certificat.
form-certificate-no-keys = Ce fichier ne contient ni certificat ni clé publique.
form-certificate-found = Clés de { $path }. Celles qui sont cochées sont épinglées.
form-certificate-bare-key = Clé publique
form-certificate-leaf = Clé du serveur
form-certificate-issuer = Émetteur
form-certificate-issuer-warning = Sans nom défini, l’empreinte d’un émetteur admet tous ceux pour qui il signe. Saisissez aussi le nom du serveur.
form-paste-label = Coller un serveur
form-paste-hint = Tel que son fournisseur l’indique, par exemple tls://dns.example.net, https://dns.example.net/dns-query ou 192.0.2.3#dns.example.net.
form-paste-use = Remplir

## The test of a server, on the Provider screen

tester-run = Tester
tester-run-on = Tester { $server }
tester-running = Test en cours…
tester-passed = Le test a réussi
tester-failed = Le test a échoué
tester-check-settings = Réglages
tester-check-proxy = Proxy
tester-check-address = Adresse
tester-check-tls = TLS
tester-check-chain = Chaîne
tester-check-name = Nom
tester-check-dane = DANE
tester-check-pins = Empreintes
tester-check-reply = Réponse
tester-outcome-passed = Réussi
tester-outcome-failed = Échec
tester-outcome-skipped = Ignoré
tester-certificates-at = Certificats présentés par { $address }
tester-certificates = Certificats présentés par le serveur
tester-issuer = Émis par
tester-names = Noms
tester-expires = Expiration
tester-expired = Expiré
tester-pin = Empreinte
tester-pinned = Épinglée
tester-not-pinned = Non épinglée
tester-take = Ajouter cette empreinte
tester-taken = Empreinte ajoutée
tester-live-warning = Une empreinte obtenue d’un serveur en ligne ne prouve rien à elle seule : un imposteur présenterait la sienne. Avant d’enregistrer, comparez-la à celle que publie l’exploitant.

## The Networks screen

networks-default-heading = Partout où vous n’avez pas choisi
networks-heading = Autres réseaux
networks-empty = DoTray ne peut pas distinguer ce réseau des autres, celui-ci n’a donc pas de réglages propres.
networks-this = Ce réseau
networks-rename = Nommer ce réseau
networks-choice = Fonctionnement du DNS ici
networks-usual = Comme sur les autres réseaux
networks-usual-strict = Strict : privé, ou aucun site.
networks-usual-opportunistic = Opportuniste : avertit, puis continue sans confidentialité.
networks-own-dns = Utiliser ici le DNS de ce réseau
networks-own-dns-note = Non privé. Le réseau répond à toutes les requêtes, et votre fournisseur à aucune.
networks-own-dns-gist = Son propre DNS, non privé
networks-own-dns-warning = Ici, les requêtes ne seront pas chiffrées : ce réseau peut les lire et les modifier, et aucun filtre de votre fournisseur ne s’applique. L’identité d’un réseau est facile à usurper : un réseau qui se fait passer pour celui-ci les reçoit aussi.
networks-own-dns-confirm = L’utiliser sans confidentialité
networks-servers-title = Un autre fournisseur sur ce réseau
networks-unnamed = Réseau sans nom
networks-current = Connecté
networks-name = Nom
networks-forget = Oublier ce réseau et ses exceptions
networks-own-servers = Fournisseur ici : { $server }
networks-usual-servers = Fournisseur ici : l’habituel
networks-add-server = Un serveur pour ce réseau
networks-save-servers = L’utiliser ici
networks-use-usual = Utiliser ici mon fournisseur habituel
networks-loosen-warning = L’identité d’un réseau est facile à usurper. Tout réseau qui se fait passer pour celui-ci obtient aussi Opportuniste, et peut alors faire circuler vos requêtes sans chiffrement. DoTray signalera chaque arrivée sur ce réseau.
networks-loosen-confirm = Utiliser Opportuniste ici

## Exceptions, on the Networks screen

exceptions-heading = Exceptions
exceptions-add = Ajouter une exception…
exceptions-empty = Aucune. Une exception envoie les noms sous un domaine à un autre serveur DNS que votre fournisseur.
exceptions-all-names = Tous les noms
exceptions-clear = Non chiffré
exceptions-encrypted = Chiffré
exceptions-inactive = Inactive pour l’instant
exceptions-to-addresses = Vers { $address }
exceptions-to-network = Vers le serveur DNS du réseau
exceptions-to-server = Vers { $server }
exceptions-to-server-or-usual = Vers { $server } · ou à défaut votre fournisseur habituel
exceptions-from-vpn = fournie par un VPN
exceptions-from-vpn-on = fournie par le VPN sur { $link }
exceptions-from-program = fournie par un programme de cet ordinateur
exceptions-with-program = seulement avec le programme qui l’a demandée
exceptions-on-link = seulement avec le VPN sur { $link }
exceptions-here = seulement sur ce réseau
exceptions-only-on = seulement sur { $network }
exceptions-elsewhere = seulement sur un autre réseau
exceptions-remove = Supprimer l’exception pour { $domain }
exceptions-remove-all-names = Supprimer l’exception pour tous les noms
exceptions-form-heading = Ajouter une exception
exceptions-form-suffix = Domaine
exceptions-form-suffix-hint = Par exemple corp.example. Tous les noms sous ce domaine sont inclus.
exceptions-form-to = Serveurs DNS (facultatif)
exceptions-form-to-hint = Des adresses IP, séparées par des virgules. Laissez vide pour utiliser le serveur DNS du réseau.
exceptions-form-encrypted = Les envoyer à un serveur chiffré
exceptions-form-server = Serveur chiffré
exceptions-form-fall-back = Tant qu’il ne fonctionne pas, utiliser mon fournisseur habituel
exceptions-form-here = Seulement sur ce réseau
exceptions-form-warning = Ces noms ne sont pas chiffrés, le réseau peut donc les lire et modifier les réponses.
exceptions-form-network-gone = Cet ordinateur n’est plus sur un réseau que DoTray peut reconnaître. Reconnectez-vous, puis enregistrez de nouveau.

## The Activity screen

activity-why = Pourquoi un site ne s’ouvre-t-il pas ?
activity-why-hint = Un nom ou une adresse web
activity-why-ask = Analyser
activity-ask-why = Pourquoi ?
activity-block = Bloquer
activity-unblock = Débloquer
activity-allow-title = Autoriser { $domain } ?
activity-allow-anyway = Autoriser quand même
activity-add-route = Interroger ce réseau, sans chiffrement
activity-see-status = Aller à État
activity-open-account = Ouvrir mon compte
activity-other-provider = Interroger un autre fournisseur…
activity-other-title = Interroger un autre fournisseur
activity-other-note = Le fournisseur que vous choisissez reçoit toutes les requêtes sous { $domain }, chiffrées, et aucune autre. Vous pouvez supprimer cette exception sous Réseaux.
activity-other-pick = Choisir un fournisseur
activity-troubles = Filtrages et échecs récents
activity-no-troubles = Rien depuis une heure, d’après le cache.
activity-lists = Autorisés et bloqués par vous
activity-lists-note = Pour quelques domaines de votre choix.
activity-allowed = Autorisé
activity-unlist = Retirer { $domain } de la liste
activity-add-block = Bloquer un domaine…
activity-block-title = Bloquer un domaine
activity-block-note = Par exemple tracker.example. Ce domaine et tous les noms qu’il contient deviennent introuvables, dans tous les programmes.
activity-search = Rechercher
activity-no-match = Aucune requête ne correspond.
activity-keep = Même après un redémarrage
activity-no-address = aucune adresse
activity-verdict-resolves = Trouvé
activity-verdict-filtered = Filtré
activity-verdict-blocked-here = Bloqué par vous
activity-verdict-not-found = N’existe pas
activity-verdict-local = Nom local
activity-verdict-bogus = Signature incorrecte
activity-verdict-failed = Échec
activity-record = Lister toutes les requêtes
activity-note = Gardées en mémoire seulement, jamais écrites sur le disque.
activity-clear = Effacer
activity-waiting = Les requêtes s’affichent ici à mesure que les programmes les font.
activity-table = Requêtes récentes, la dernière en premier
activity-way-route = Par une exception
activity-way-cache = Depuis le cache
activity-way-local = Résolu sur cet ordinateur
activity-way-failed = Pas de réponse
activity-level-authenticated = Chiffré, vérifié
activity-level-encrypted = Chiffré, non vérifié
activity-level-clear = Non chiffré

## The privacy check and diagnostics, on the Settings screen

privacy-heading = Les requêtes passent-elles par DoTray ?
privacy-note = Résout un nom inédit comme le font les autres programmes, et regarde s’il arrive ici.
privacy-check = Vérifier ma confidentialité
privacy-through = La requête est passée par DoTray
privacy-around = La requête n’est pas passée par DoTray
privacy-ways = Contournements de DoTray
privacy-found = Constaté ici
privacy-possible = Possible
privacy-diagnostics-heading = Diagnostic
privacy-diagnostics-note = Un rapport à joindre à une demande d’aide. Il ne contient aucun des noms que vous avez demandés.
privacy-diagnostics-copy = Copier le diagnostic
privacy-diagnostics-copied = Copié dans le presse-papiers.

## The Settings screen

preferences-catch-all-label = Intercepter le DNS qui contourne DoTray
preferences-catch-all-note = Protège aussi les programmes, conteneurs et machines virtuelles qui ont leur propre serveur DNS.
preferences-from-boot-label = Protéger dès le démarrage
preferences-from-boot-note = Même avant l’ouverture de votre session, et après l’avoir fermée ou avoir quitté DoTray.
preferences-dnssec-label = Vérifier les réponses signées (DNSSEC)
preferences-dnssec-note = Rejette les réponses falsifiées pour les domaines signés, mais la plupart des domaines ne sont pas signés, cela ne cache rien, et certaines requêtes ralentissent ou échouent.
preferences-flush-note = Oublie les réponses mémorisées. Utile quand un site web vient de déménager.
preferences-flushed = Le cache est vide.
preferences-proxy = Proxy
preferences-proxy-none = Aucun. Avec un proxy, tel que Tor, votre fournisseur n’apprend pas votre adresse.
preferences-proxy-address = Adresse
preferences-proxy-hint = Par exemple socks5://127.0.0.1:9050 pour Tor, ou http://proxy.example:3128. Toute connexion à un fournisseur passe alors par lui, ou n’a pas lieu.
preferences-proxy-user = Utilisateur (facultatif)
preferences-proxy-password = Mot de passe
preferences-proxy-login-hint = Un mot de passe enregistré n’est jamais affiché. Enregistrer ici le remplace.
preferences-proxy-off = Ne pas utiliser de proxy
preferences-language = Langue
preferences-language-of-desktop = Celle du bureau
preferences-undo-note = Annule la dernière modification des réglages.
preferences-undone = La dernière modification a été annulée.
preferences-help = Aide
preferences-version = DoTray { $version }
preferences-autostart-label = Lancer à l’ouverture de session
preferences-autostart-note = DoTray n’affiche son icône et ses avertissements que lorsqu’il est lancé.

## Help, on the Settings screen

guide-site-title = Un site ne s’ouvre pas
guide-site = Collez son adresse sous Activité. DoTray indique qui l’a bloqué, et propose la solution.
guide-login-title = Un hôtel ou un train demande une identification
guide-login = Choisissez « S’identifier » quand DoTray le propose. Seules les requêtes de la fenêtre d’identification vont à ce réseau, et seulement le temps de vous identifier.
guide-blocked-title = DoTray affiche « Bloqué »
guide-blocked = Ce réseau empêche DoTray de joindre votre fournisseur. Laissez DoTray en trouver un qui fonctionne ici, ou mettez en pause.
guide-local-title = Mon imprimante ou mon routeur est introuvable
guide-local = Saisissez son nom sous Activité, et acceptez l’exception que DoTray propose.
guide-off-title = Je veux retrouver mon DNS habituel
guide-off = Désactivez l’interrupteur de l’écran État. Sans cette fenêtre, lancez `dotray off`.
guide-keys-title = Raccourcis clavier
guide-keys = Ctrl+F cherche dans Activité, Ctrl+W ferme la fenêtre et Ctrl+Q quitte. Fermer la fenêtre laisse la protection activée.
guide-in-english = Le guide complet suit, en anglais.

## The steps of the first run

setup-progress = Bienvenue dans DoTray · Étape { $step } sur { $count }
setup-provider-title = Choisissez un fournisseur DNS
setup-provider-lead = Votre ordinateur fait une requête pour chaque site web qu’il visite. DoTray chiffre ces requêtes, pour que seul le fournisseur de votre choix puisse les lire. Vous pourrez en changer plus tard, ainsi que de filtre.
setup-profile-title = Quand un réseau fait obstacle
setup-profile-lead = Certains réseaux bloquent votre fournisseur, ou se font passer pour lui. Choisissez ce que fait alors DoTray.
setup-protect-title = Activez la protection
setup-protect-lead = Vous pouvez modifier ces deux choix à tout moment.
setup-or-family = { $why }, ou un filtre familial
setup-own-title = Mon propre serveur
setup-own-note = Par son nom ou son empreinte
setup-own-server = Nom ou adresse
setup-own-example = dns.example.net
setup-own-pin = Empreinte (facultatif)
setup-needs-proof = Avec une adresse seule, le serveur ne peut pas prouver son identité. Ajoutez son empreinte, ou écrivez son nom après un #.
setup-protect-note = Fait passer les requêtes de tous les programmes par DoTray. Votre mot de passe peut vous être demandé.
setup-covers = La protection agit dès le démarrage, et intercepte les programmes qui ont leur propre serveur DNS. Les deux ont un interrupteur dans Réglages. Le DNS chiffré propre à un programme ne passe pas par DoTray.
setup-refused = Vous pouvez décocher la case et continuer.
setup-back = Retour
setup-next = Continuer
setup-finish = Terminer

## Amounts, wherever the window shows one

unit-milliseconds = { $milliseconds } ms
unit-days =
    { $days ->
        [one] { $days } jour
       *[other] { $days } jours
    }
unit-hours-minutes = { $hours } h { $minutes } min

## DoTray's connection to the provider, on the Status screen and in the tray menu

connection-connecting = Connexion : pas encore établie
connection-verified = Connexion : chiffrée, serveur vérifié
connection-unverified = Connexion : chiffrée, serveur non vérifié
connection-clear = Connexion : non chiffrée
connection-blocked = Connexion : aucune
connection-unused-connecting = Cet ordinateur n’utilise pas votre fournisseur
connection-unused-ready = Votre fournisseur est prêt, mais cet ordinateur ne l’utilise pas
connection-unused-unverified = Votre fournisseur n’est pas vérifié, et cet ordinateur ne l’utilise pas
connection-unused-failing = Votre fournisseur ne fonctionne pas, et cet ordinateur ne l’utilise pas

## What someone is told who is not the holder, or whose app is not running

glance-vpn = Un VPN reçoit désormais une partie des requêtes de cet ordinateur.
glance-verified = Les requêtes sont chiffrées jusqu’à un serveur qui a prouvé son identité, et lui seul peut les lire.
glance-unverified = Les requêtes sont chiffrées, mais jusqu’à un serveur qui n’a pas prouvé son identité, ou jusqu’à celui de ce réseau. Il pourrait les lire et les modifier.
glance-exceptions = Certains noms vont à d’autres serveurs.
glance-not-private = N’importe qui sur ce réseau peut lire et modifier vos requêtes : elles ne sont pas chiffrées, car aucun serveur chiffré ne fonctionne ici.
glance-portal = Identifiez-vous pour utiliser ce réseau.
glance-clock = L’horloge de cet ordinateur semble fausse, aucun serveur ne peut donc prouver son identité. Réglez l’heure à la main.
glance-downgrade = Tout ou partie des requêtes va à un serveur qui n’a pas prouvé son identité, ou à celui de ce réseau. Il pourrait les lire et les modifier.
glance-auth-failed = Quelqu’un se fait peut-être passer pour lui.
glance-unserved = Les sites web ne s’ouvriront pas : DoTray s’est arrêté, et garde le DNS fermé. Relancez-le dans le compte qui l’a activé, ou lancez `sudo dotray system off`.
glance-click = Cliquez ici pour ouvrir DoTray.
