### Spanish. This file is model-translated from en.ftl, and no native speaker has checked it.
### To correct it, edit the message here, keep its id and its { $arguments }, follow ../glossary/es.md,
### and see CONTRIBUTING.md.
###
### Español. Este archivo lo ha traducido un modelo a partir de en.ftl y no lo ha revisado ningún hablante nativo.
### Para corregirlo, edite aquí el mensaje, conserve su identificador y sus { $arguments }, siga ../glossary/es.md
### y consulte CONTRIBUTING.md.

## Text from elsewhere, which is shown as it is

foreign-text = { $detail }

## Importing another tool's settings

import-servers-in-file = AdGuard Home toma sus servidores de este archivo; importe ese
import-some-adguard-clients = solo atiende a algunos clientes de AdGuard Home
import-file-of-servers = es un archivo de servidores; importe ese
import-too-many-lists = tiene más de { $count } listas y tablas, algo que no tiene ningún perfil DNS
import-not-apple = no es un perfil de Apple válido: { $detail }
import-only-dns = solo se importan los ajustes de DNS
import-on-demand = DoTray usa un servidor en todas las redes; para las excepciones, vea Redes
import-other-protocol = su DNSProtocol no es ni TLS ni HTTPS
import-some-blocky-clients = solo atiende a los clientes de blocky en { $network }
import-ctrld-rules = las reglas de ctrld solo le asignan algunos nombres o clientes; añádalo usted si lo quiere
import-ctrld-unused = ninguna regla de ctrld lo nombra, así que no está en uso
import-second-zone = unbound solo usa la última zona de reenvío de un mismo nombre
import-recursing = con este `resolution_type`, stubby resuelve los nombres por sí mismo y no consulta a ningún servidor
import-no-doh = `doh_servers` está desactivado, así que no está en uso
import-proxy = salvo que configure `dotray proxy`, la conexión con los servidores es directa y estos ven la dirección de usted
import-not-encrypted = es un servidor DNS sin cifrado
import-public-lists = las listas públicas: `server_names` no elige ninguno de sus servidores
import-in-public-list = está en una lista pública que este archivo no contiene; pegue su sello
import-not-chosen = `server_names` no lo elige
import-only-servers = solo se importan servidores
import-not-tls = no se usa sobre TLS
import-bound-to-link = %{ $link } de { $address }: un servidor no se puede vincular a una interfaz
import-ca-file = configure usted `ca_file` si los servidores lo necesitan
import-listen = DoTray conserva su propio `listen`
import-other-pin = una de sus huellas no es un hash SHA-256
import-no-such-setting = { $key } de { $address }: DoTray no tiene ese ajuste
import-not-toml = no es TOML válido, en la línea { $line }: { $detail }
import-included = importe uno por uno los archivos incluidos
import-not-yaml = no es YAML válido de { $count } niveles como máximo: { $detail }
import-stamp-hashes = los hashes de los sellos: son de certificados, no de claves, así que no sirven como huellas; los nombres se siguen comprobando
import-left-out = { $entry }: { $why }
import-left-out-line = línea { $line }: { $why }
import-profile = una importación nunca cambia el perfil
import-fallback = solo es un servidor alternativo; añádalo usted si lo quiere
import-one-domain = solo sirve para { $domain }; vea `dotray route add`
import-format-apple = un perfil de Apple
import-format-stamps = sellos DNS
import-format-list = una lista de servidores
import-too-large = ocupa más de { $count } MiB
import-signature = la firma: DoTray no comprueba quién firmó un perfil
import-damaged-signature = es un perfil firmado, pero está dañado o incompleto
import-empty = está vacío
import-unknown-format = no es un stubby.yml, ni una lista de servidores o de sellos DNS, ni un perfil de Apple en XML, ni los ajustes de unbound, systemd-resolved, NetworkManager, dnscrypt-proxy, AdGuard Home, dnsproxy, blocky o ctrld
import-too-many = nombra más de { $count } servidores
import-more-notes = y { $count } más

## DNS stamps

stamp-not-encrypted = el sello es de un servidor DNS sin cifrado
stamp-dnscrypt = el sello es de DNSCrypt, no de DNS sobre TLS, HTTPS o QUIC
stamp-oblivious = el sello es de Oblivious DNS, no de DNS sobre TLS, HTTPS o QUIC
stamp-relay = el sello es de un repetidor, que no es un servidor DNS
stamp-other = el sello no es de DNS sobre TLS, HTTPS ni QUIC
stamp-damaged = el sello está dañado

## Why a name, an address, a pin or a server cannot be used

entry-not-host-name = «{ $entry }» no es un nombre de host: { $why }
entry-name-has-port = una dirección con puerto o interfaz debe ir con las direcciones
entry-name-not-international = no es un nombre internacional válido
entry-name-contains = contiene «{ $character }»
entry-name-too-long = es demasiado largo
entry-name-bad-part = una de sus partes está vacía, o empieza o termina con un guion
entry-name-ends-in-number = termina en un número
entry-not-address = «{ $entry }» no es una dirección IP como 192.0.2.3 o [2001:db8::3]:853
entry-bad-port = «{ $entry }» tiene un puerto incorrecto: debe ser un número del 1 al 65535
entry-port-not-encrypted = { $address } usa el puerto 53, que no está cifrado; DNS sobre TLS usa el puerto 853
entry-not-one-server = { $address } no es la dirección de un único servidor
entry-not-loopback = { $address } no es una dirección de bucle local; DoTray solo escucha en 127.0.0.0/8 y ::1
entry-port-for-tls = { $address } usa el puerto 853, que es solo para DNS cifrado
entry-link-needs-ipv6 = «{ $entry }» indica una interfaz, y eso solo puede hacerlo una dirección IPv6
entry-no-link = «{ $entry }» no tiene el nombre ni el número de una interfaz después del %
entry-pin-not-encoded = «{ $entry }» no es una huella: no está en base64 ni en hexadecimal
entry-pin-length =
    { $count ->
        [one] «{ $entry }» no es una huella: contiene { $count } byte, y un hash SHA-256 tiene 32
       *[other] «{ $entry }» no es una huella: contiene { $count } bytes, y un hash SHA-256 tiene 32
    }
entry-port-range = el puerto debe ser un número del 1 al 65535
entry-name-not-one-server = esa no es la dirección de un único servidor
entry-needs-name = el servidor necesita un nombre o una dirección IP
entry-dane-needs-name = DANE necesita el nombre del servidor
entry-dane-needs-host = DANE necesita un nombre de host, no una dirección
entry-port-not-for-dns = ese puerto no es para DNS cifrado
entry-chain-needs-dane = `dnssec_chain` trae los registros para DANE, así que también necesita `dane`
entry-chain-with-raw-key = `dnssec_chain` no se puede usar con una clave sin certificado
entry-chain-transports = `dnssec_chain` solo funciona sobre TLS y DTLS
entry-no-transports = `transports` está vacío; omítalo para usar TLS
entry-raw-key-needs-pin = una clave sin certificado no lleva nombre, así que necesita una huella o DANE
entry-raw-key-over-dtls = una clave sin certificado no se puede usar sobre DTLS
entry-dnsreq-needs-proof = dnsreq necesita un nombre o una huella
entry-unusable = «{ $entry }» no se puede usar: { $why }
entry-not-https = debe empezar por https://
entry-has-password = DoTray no envía nombre de usuario ni contraseña
entry-port-not-for-tls = ese puerto no es para TLS
entry-placeholder = aún tiene un marcador de posición. Ponga su propio valor en lugar de las llaves o los paréntesis angulares y de lo que contienen
entry-for-one-domain = es un servidor para un solo dominio; vea `dotray route add --server`
entry-needs-account = { $server } necesita el ID que aparece en la página de configuración de su cuenta, que solo tiene letras y dígitos
entry-not-encrypted = es un servidor DNS sin cifrado. Busque la dirección del proveedor que empieza por tls://, https:// o quic://
entry-other-protocol = DoTray usa DNS sobre TLS, HTTPS y QUIC, y esto no es ninguno de ellos
entry-no-web-address = no es una dirección web: { $detail }
entry-on-clear-port = usa el puerto 53, así que es un servidor DNS sin cifrado. Busque la dirección del proveedor que empieza por tls://, https:// o quic://
entry-domain-is-address = «{ $entry }» no es un dominio: es una dirección
entry-did-you-mean = «{ $entry }» no es un proveedor que DoTray conozca; ¿quiso decir `{ $key }`?
entry-no-site = «{ $entry }» no indica ningún sitio; escriba un nombre como example.org o una dirección web
entry-ruling-for-all = «.» representa todos los nombres; indique un solo dominio, como example.org
entry-several = { $error }; { $why }
entry-not-transport = «{ $entry }» no es un transporte: use uno de estos: { $transport }

## Changing the settings

edit-wrong-entry = este cambio no es para ese tipo de entrada
edit-server-gone = ese servidor se acaba de cambiar o quitar, así que no se hizo nada
edit-route-exists = ya existe una excepción así para { $domain }
edit-no-such-route = no existe la excepción número { $number }
edit-no-such-server = no existe el servidor número { $number }
edit-server-exists = { $server } ya está en la lista
edit-saved-not-in-force = se guardó, pero no está en vigor: { $error }
edit-saved-not-for-boot = se guardó, pero el servicio de arranque no lo tiene: { $why }
edit-too-many-routes = DoTray admite { $count } excepciones como máximo; quite una, o cree una para un dominio que abarque varias
edit-too-many-servers = DoTray admite { $count } servidores como máximo; quite uno antes
edit-too-large = el archivo de ajustes ocuparía más de { $count } MiB; quite algo antes
edit-nothing-to-undo = no hay ningún cambio que deshacer; DoTray solo recuerda el último que hizo
edit-changed-since = el archivo de ajustes se ha editado desde el último cambio de DoTray, y eso se perdería al volver atrás
edit-route-gone = esa excepción se acaba de cambiar o quitar, así que no se hizo nada

## The settings file

settings-route-needs-target = la ruta necesita `to` o `server`
settings-route-has-both = una ruta tiene o bien `to`, que va sin cifrar, o bien `server`
settings-route-server-link = una ruta con `server` no se puede vincular a una interfaz
settings-route-server-for-all = un servidor para todos los nombres debe ir en la lista de servidores
settings-route-fall-back = `fall_back` es para una ruta con `server`
settings-route-target-type = `to` debe ser "network" o una lista de direcciones
settings-route-target-empty = `to` está vacío; escriba "network" o una dirección
settings-probe-not-http = «{ $entry }» debe empezar por http://, porque las páginas de acceso solo responden a HTTP sin cifrar
settings-probe-not-address = «{ $entry }» no es una dirección web: { $detail }
settings-not-profile = «{ $entry }» no es un perfil: use "strict" u "opportunistic"
settings-in-line = línea { $line }: { $why }
settings-newer-version = la versión { $version } la escribió un DoTray más reciente; este lee la versión { $number }
settings-no-such-version = no existe la versión { $version }; escriba `version = { $number }`
settings-chain-needs-openssl = `dnssec_chain` necesita OpenSSL, que esta compilación de DoTray no incluye; si solo se usa `dane`, los registros se consultan
settings-listen-empty = `listen` está vacío; indique una dirección como "127.0.0.1:5300"
settings-route-to-tls = una ruta lleva al puerto TLS de un servidor, que es solo para DNS cifrado
settings-cache-range = `cache_megabytes` debe estar entre 1 y 512
settings-signin-range = `signin_minutes` debe estar entre 1 y 60
settings-not-language = «{ $entry }» no es un código de idioma, como "en" o "pt-BR"; omita `language` para usar el del escritorio

## What a provider filters

filter-none = Sin filtro
filter-malware = Bloquea malware
filter-harmful = Bloquea sitios dañinos
filter-ads = Bloquea anuncios
filter-family = Familiar: bloquea sitios para adultos
filter-of-account = Los filtros de su cuenta

## What protection leaves out

uncovered-boot-and-crash = Quedan dos brechas: el DNS no está cifrado desde el arranque hasta que inicia sesión, ni tras un cierre inesperado de DoTray en el perfil Oportunista.
uncovered-no-boot-service = El servicio de arranque no se está ejecutando.
uncovered-own-servers = Los programas y contenedores con un servidor DNS propio eluden DoTray.
uncovered-own-encryption = El DNS cifrado propio de un programa, como el de un navegador, no pasa por DoTray.

## Why the state last changed

cause-settings = Cambiaron los ajustes.
cause-network = Cambió la red.
cause-woke = El equipo salió de la suspensión, o se ajustó su reloj.
cause-check-again = Usted pidió volver a comprobar.
cause-sign-in-began = Usted inició una identificación.
cause-sign-in-ended = Se puso fin a la identificación.
cause-clear-fails = El DNS sin cifrado tampoco obtiene respuesta.
cause-resolver-fails = El servidor DNS { $address }: { $why }.
cause-server-fails = { $server }: { $why }.
cause-started = DoTray se inició.
cause-proved = { $server } demostró su identidad.
cause-looking = Buscando otro servidor.
cause-none-proved = Ningún servidor tiene un nombre o una huella que haya demostrado.
cause-moved-back = Las consultas vuelven a ir a { $server }, y ya no a { $detail }.
cause-moved = Las consultas van ahora a { $server }, que también está en su lista, en lugar de a { $detail }.

## Why a sign-in cannot start

obstacle-no-resolver = esta red no tiene ningún servidor DNS con el que identificarse; compruebe que el equipo está conectado
obstacle-no-login-page = no se conoce ninguna página de acceso, porque `probe_urls` está vacío; identifíquese con todo el sistema

## The reason in a refused look-up's Extended DNS Error. On the wire it is always English

blocked-on-own-list = está en su propia lista de bloqueo de DoTray
blocked-login = esta red exige identificarse
blocked-no-server = no se puede usar ningún servidor de los que permite el perfil
blocked-overloaded = hay demasiadas consultas en curso
blocked-not-ready = aún no hay ningún servidor listo
blocked-no-answer = el servidor no respondió
blocked-route-gone = la excepción para este nombre ha cambiado
blocked-asked-under-strict = se consultó con el perfil Estricto, y no hay ningún servidor verificado
blocked-refused = el servidor no aceptó esta consulta
blocked-no-keys = el servidor no transmite ninguna clave que corresponda al ancla de confianza
blocked-truncated = el servidor solo da una parte de la respuesta
blocked-clock = las firmas de la raíz no están vigentes; compruebe el reloj

## Exceptions that DoTray offers to make

offer-vpn-all = La VPN { $link } pide todos los nombres. Si lo permite, los responderá la VPN, y no su proveedor.
offer-program-all = Un programa de este equipo, como una VPN, pide todos los nombres en { $address }. Si lo permite, los responderá ese programa, y no su proveedor.
offer-vpn = La VPN { $link } pide los nombres de { $domain }. Si lo permite, los responderá la VPN, y no su proveedor.
offer-host = No se encontró { $host }, pero quizá esta red lo conozca. Si lo permite, los nombres de { $domain } irán a esta red, sin cifrar.
offer-domain = No se encontró un nombre de { $domain }, pero quizá esta red lo conozca. Si lo permite, los nombres de { $domain } irán a esta red, sin cifrar.

## Why a connection to a server failed

connect-no-answer = el intento de conexión no obtuvo respuesta
connect-accepted-and-silent = aceptó la conexión y después no respondió
connect-no-proof = no dio ninguna prueba de identidad
connect-nothing-to-prove = el perfil Estricto necesita un nombre o una huella para comprobar este servidor
connect-no-name-or-pin = no tiene nombre ni huella que comprobar
connect-not-networks-own = no demostró que pertenece al servidor DNS de esta red
connect-resumed-proof-expired = ha caducado la prueba de identidad en la que se basa su sesión reanudada
connect-unreachable = no se puede conectar con { $address }: { $error }
connect-nothing-in-common = falló la negociación TLS: no tiene ningún cifrado, curva o clave en común con DoTray, que no admite CBC ni el intercambio de claves RSA, ni claves Ed448, RSA-PSS, DSA o brainpool
connect-tls-failed = falló la negociación TLS: { $error }
connect-closed = cerró la conexión
connect-refused = conexión rechazada
connect-reset = conexión reiniciada
connect-host-unreachable = host inaccesible
connect-network-unreachable = red inaccesible
connect-no-dtls = esta compilación de DoTray no incluye DTLS
connect-not-an-answer = lo que devuelve no es una respuesta a la consulta
connect-no-dns = completó la negociación, pero no dio ninguna respuesta DNS: { $why }
connect-quic-failed = falló la negociación QUIC: { $detail }
connect-empty-stream = el flujo no contiene ninguna respuesta a la consulta

## The proxy

proxy-bad-scheme = la dirección de un proxy empieza por socks5:// o http://, como en socks5://127.0.0.1:9050
proxy-bad-host = la dirección del proxy no tiene un nombre de host ni una dirección IP válidos
proxy-bad-port = el puerto del proxy debe ser un número del 1 al 65535
proxy-bad-login = el usuario y la contraseña del proxy deben tener entre 1 y 255 caracteres cada uno
proxy-not-found = no se encontró ninguna dirección para el proxy { $host }
proxy-unreachable = no se puede conectar con el proxy { $host } en el puerto { $port }: { $detail }
proxy-wrong-login = el proxy pide usuario y contraseña, y no recibió los correctos
proxy-forbids = el proxy no permite conectar con este servidor en el puerto { $port }
proxy-status = el proxy rechazó la conexión, con el estado HTTP { $number }
proxy-other-protocol = el proxy cortó la conexión, o es de un tipo distinto del que indica su dirección
proxy-server-unreachable = el proxy funciona, pero no llega al servidor ({ $detail })
proxy-no-tunnel = el proxy es accesible, pero no logró conectar con el servidor a tiempo
proxy-only-tcp = un proxy no transporta ni QUIC ni DTLS
proxy-no-tlsa = con un proxy, los registros TLSA solo se consultan a través de otro servidor de un DoTray en ejecución; active `dnssec_chain` si el servidor los envía
proxy-not-in-file = el DoTray en ejecución usa un proxy y { $path } no indica ninguno, así que esta prueba lo eludiría
proxy-none-on-desktop = el escritorio no tiene ningún proxy que DoTray pueda usar
proxy-works = { $host } responde
proxy-left = Las consultas ya no pasan por su proxy, así que este no oculta quién las hace.
proxy-check-it = El problema está en el proxy. Revíselo, o desactívelo en los ajustes.
proxy-try-another = Pruebe otro servidor u otro proxy.
proxy-offer = El escritorio llega a la web a través del proxy { $host }, y DoTray también puede hacerlo. El proxy vería qué proveedor usa usted, pero ninguna consulta a uno verificado.

## What is wrong with a server that can be reached

complaint-ignores = deja todas las consultas sin responder
complaint-turns-down = no acepta ninguna consulta
complaint-no-recursion = no resuelve nombres (sin recursión)
complaint-refuses = rechaza todas las consultas (REFUSED)
complaint-fails = falla en todas las consultas (SERVFAIL)
complaint-malformed = da todas las consultas por mal formadas (FORMERR)
complaint-errs = responde a todas las consultas con un error
complaint-silent = no responde

## Notifications that are no alert

notice-no-longer-protected = Este equipo ya no está protegido
notice-proxy-off = El proxy está desactivado
notice-proxy-off-means = Los ajustes ya no indican ninguno, así que su proveedor ve la dirección de usted.
notice-loosened-title = Oportunista en esta red
notice-loosened = Esta red parece ser «{ $network }», donde usted permitió que el DNS recurra a opciones menos privadas. Si no está allí, elija Estricto.
notice-while-away = El DNS fue menos privado durante su ausencia
notice-program-route = Un programa de este equipo recibe ahora los nombres de { $domain }.
notice-vpn-in-front = La VPN { $link } es ahora la primera en ver cada consulta. Se queda con las de sus propios nombres y pasa el resto a DoTray.
notice-vpn-route = La VPN { $link } recibe ahora los nombres de { $domain }.
notice-route-falls-back = { $server } no funciona, así que los nombres de { $domain } van a su proveedor habitual.
notice-route-fails = { $server } no funciona, así que los nombres de { $domain } no se encuentran.
notice-allow-local-names = ¿Permitir los nombres locales de esta red?
notice-local-names = Nombres locales
notice-paused = En pausa: el DNS no es privado
notice-private-again = El DNS vuelve a ser privado
notice-back-but-unprotected = El servidor ha vuelto, pero este equipo no está protegido
notice-moved = Otro proveedor recibe sus consultas

## The headline: what the icon says of the computer

outlook-offline = Sin conexión
outlook-unprotected = No protegido
outlook-signing-in = Identificándose: el DNS no es privado
outlook-sign-in = Debe identificarse
outlook-connecting = Conectando
outlook-blocked = Bloqueado
outlook-not-private = No privado
outlook-unverified = Cifrado, servidor no verificado
outlook-partly-protected = Parcialmente protegido
outlook-protected = Protegido

## Alerts: each has a title and a text

alert-unprotected-title = Este equipo no está protegido
alert-not-through-dotray = En cualquier caso, las consultas del propio equipo no pasan por DoTray.
alert-own-downgrade-title = La conexión de DoTray es menos privada
alert-only-some-programs = Esto solo afecta a los programas que usted haya dirigido a DoTray.
alert-own-no-server-title = DoTray no tiene ningún servidor utilizable
alert-own-no-server = Esto solo afecta a los programas que usted haya dirigido a DoTray. Ningún servidor funciona, así que las consultas fallan.
alert-signing-in-system =
    { $minutes ->
        [one] El DNS no es privado mientras se identifica, durante { $minutes } minuto como máximo. Esta red puede leer y alterar las consultas de todos los programas.
       *[other] El DNS no es privado mientras se identifica, durante { $minutes } minutos como máximo. Esta red puede leer y alterar las consultas de todos los programas.
    }
alert-signing-in-clear = El DNS no es privado. Esta red puede leer y alterar las consultas de la ventana de acceso y de todos los demás programas.
alert-signing-in-window =
    { $minutes ->
        [one] El DNS no es privado en la ventana de acceso, durante { $minutes } minuto como máximo. Esta red puede leer y alterar lo que consulte esa ventana. Los demás programas no se ven afectados.
       *[other] El DNS no es privado en la ventana de acceso, durante { $minutes } minutos como máximo. Esta red puede leer y alterar lo que consulte esa ventana. Los demás programas no se ven afectados.
    }
alert-not-private = Cualquiera en esta red puede leer y alterar sus consultas: no están cifradas, porque aquí no funciona ningún servidor cifrado. Elija Estricto para detenerlas.
alert-no-encrypted-server = Ningún servidor cifrado funciona en esta red. El perfil Estricto, en cambio, detendría las consultas.
alert-own-dns-here = Aquí usted eligió el DNS propio de esta red.
alert-choose-strict = Ninguno de sus servidores ha demostrado su identidad. El perfil Estricto, en cambio, detendría las consultas.
alert-not-private-title = El DNS no es privado
alert-portal-title = Esta red exige identificarse
alert-portal = Identifíquese en { $host } para usar esta red.
alert-clock = El reloj de este equipo parece estar mal, y por eso fallan los certificados: { $why }. Ajuste la hora a mano, o identifíquese con todo el sistema unos minutos para que el equipo pueda llegar a un servidor de hora.
alert-clock-title = Compruebe la fecha y la hora
alert-clock-dnssec = El reloj de este equipo parece estar mal: según él, las firmas de la raíz de DNSSEC no están vigentes, así que fallan todas las consultas, incluida la de un servidor de hora. Ajuste la hora a mano, o identifíquese con todo el sistema unos minutos para que el equipo pueda llegar a uno.
alert-downgrade-clear = Las consultas no están cifradas, porque ninguno de sus servidores funciona. DoTray sigue probándolos.
alert-downgrade-network = El servidor DNS propio de esta red, { $server }, puede leer y alterar sus consultas, porque ninguno de los servidores que usted eligió funciona. Siguen cifradas por el camino. Elija Estricto para que ese servidor deje de recibirlas.
alert-downgrade-unverified = { $server } no ha demostrado su identidad. Las consultas están cifradas, pero un impostor podría leerlas y alterarlas. Elija Estricto para impedirlo.
alert-downgrade-route = { $server } no ha demostrado su identidad, así que un impostor podría leer y alterar los nombres de { $domain }. Elija Estricto para impedirlo.
alert-downgrade-title = El DNS es menos privado
alert-check-name-and-pins = Compruebe el nombre y las huellas del servidor; si son correctos, alguien podría estar haciéndose pasar por él.
alert-auth-failed-title = Un servidor no logró demostrar su identidad
alert-correct-settings = Corrija el archivo de ajustes.
alert-add-server = Añada un servidor.
alert-give-name-or-pin = El perfil Estricto solo usa servidores que tengan un nombre o una huella. Asigne al suyo una de las dos cosas.
alert-none-proved = Ningún servidor ha demostrado su identidad.
alert-seems-offline = Parece que este equipo no tiene conexión.
alert-try-another = El servidor es accesible, pero no funciona. Pruebe otro, o pregunte a quien lo administra.
alert-port-blocked = La red funciona y no tiene página de acceso, así que o bloquea el puerto o el servidor está caído. Pruebe otro servidor u otra red.
alert-check-connection = Compruebe la conexión, o pruebe otro servidor.
alert-local-network = Nada responde en esta red, así que DoTray no puede saber si exige identificarse. Es posible que macOS impida a DoTray usarla: permita DoTray en Ajustes del Sistema, en Privacidad y seguridad, Red local.
alert-no-server = Los sitios web no se abrirán. Ningún servidor funciona, así que las consultas fallan.
alert-no-server-title = El DNS está bloqueado
alert-all-excepted = Una excepción envía todos los nombres sin cifrar y sin pasar por su proveedor. Quite esa excepción para impedirlo.
alert-own-dns = Usted eligió el DNS propio de esta red, así que esta puede leer y alterar sus consultas. Cámbielo en Redes, o con `dotray route remove .`
alert-broad-exception = Una excepción envía los nombres de { $domain } sin cifrar y sin pasar por su proveedor. Quite esa excepción para impedirlo.
alert-conflict-title = Algunas consultas fallan al coincidir con otro programa
alert-not-covered-title = Parte del DNS no está protegida
alert-titled = { $heading }. { $why }

## The sentence under the headline: who can read this computer's look-ups

summary-offline = Este equipo no está conectado a ninguna red.
summary-paused = La red podría leer y alterar las consultas de este equipo hasta que termine la pausa.
summary-unprotected = Las consultas de este equipo no pasan por DoTray, así que la red podría leerlas y alterarlas.
summary-needs-login = Esta red exige que se identifique.
summary-login-window = Esta red puede leer y alterar las consultas de la ventana de acceso.
summary-all-excepted = Una excepción envía todos los nombres a otro servidor DNS, sin cifrar y sin pasar por su proveedor.
summary-partly = Es posible que algunas consultas eludan DoTray y queden sin protección.
summary-connecting = Las consultas esperan mientras DoTray se conecta con su proveedor.
summary-verified = Las consultas van cifradas a { $server }, que demostró su identidad y es el único que puede leerlas.
summary-verified-but = Salvo sus excepciones, las consultas van cifradas a { $server }, que demostró su identidad.
summary-blocked-but = Salvo sus excepciones, las consultas no salen de este equipo, así que los sitios web no se abrirán.
summary-unverified = Las consultas van cifradas a { $server }, pero este no ha demostrado su identidad, así que un impostor podría leerlas o alterarlas.
summary-clear = Las consultas no están cifradas: cualquiera en esta red puede leerlas o alterarlas.
summary-blocked = Las consultas no salen de este equipo, así que los sitios web no se abrirán.
summary-rest-connecting = Las demás consultas esperan mientras DoTray se conecta con su proveedor.
summary-rest-verified = Las demás consultas van cifradas a { $server }, que demostró su identidad y es el único que puede leerlas.
summary-rest-unverified = Las demás consultas van cifradas a { $server }, pero este no ha demostrado su identidad, así que un impostor podría leerlas o alterarlas.
summary-rest-clear = Las demás consultas no están cifradas: cualquiera en esta red puede leerlas o alterarlas.
summary-rest-blocked = Las demás consultas no salen de este equipo, así que los sitios web no se abrirán.
summary-others-connecting = Las otras consultas esperan mientras DoTray se conecta con su proveedor.
summary-others-verified = Las otras consultas van cifradas a { $server }, que demostró su identidad y es el único que puede leerlas.
summary-others-unverified = Las otras consultas van cifradas a { $server }, pero este no ha demostrado su identidad, así que un impostor podría leerlas o alterarlas.
summary-others-clear = Las otras consultas no están cifradas: cualquiera en esta red puede leerlas o alterarlas.
summary-others-blocked = Las otras consultas no salen de este equipo, así que los sitios web no se abrirán.
summary-exception = Una excepción envía los nombres de { $domain } a otro lugar, sin cifrar.
summary-exceptions =
    { $count ->
        [one] { $count } excepción envía sus nombres a otro lugar, sin cifrar.
       *[other] { $count } excepciones envían sus nombres a otro lugar, sin cifrar.
    }
summary-own-server = { $server } recibe los nombres de { $domain }.
summary-own-servers = Algunos dominios tienen su propio servidor cifrado.
summary-interrupted = Las consultas esperan un momento a que vuelva la red.
summary-being-tested = DoTray está comprobando que las consultas de este equipo pasan por él.

## Files

file-unreadable = no se puede leer { $file }: { $detail }
file-not-own-folder = { $path } no es una carpeta de este usuario
file-no-home = no hay carpeta personal
file-folder-locked = otro programa mantiene bloqueada su carpeta
file-damaged = { $file } está dañado: { $detail }
file-unwritable = no se puede escribir { $file }: { $error }
file-empty = { $file } está vacío
file-ca-unreadable = no se puede leer `ca_file` { $path }: { $error }
file-ca-unusable = `ca_file` { $path }: { $error }
file-ca-empty = `ca_file` { $path } no contiene ningún certificado
file-own-unreadable = no se puede leer { $path }: { $error }
file-own-unusable = { $path }: { $error }
file-anchors-unreadable = no se puede leer `trust_anchor_file` { $path }: { $error }
file-anchors-unusable = `trust_anchor_file` { $path }: { $error }
file-anchors-bad-line = línea { $line }: «{ $entry }» no es un registro DS como ". IN DS 20326 8 2 E06D…"
file-anchors-empty = no contiene ningún registro DS completo
file-no-config-folder = no hay carpeta personal; indique `--config FILE`
file-settings-unusable = { $path }, { $error }
file-own-unwritable = no se puede escribir { $path }: { $error }
file-from-newer = { $path } lo escribió un DoTray más reciente
file-settings-missing = { $path } no existe o está vacío; reinicie DoTray para usar los valores predeterminados
file-settings-half-written = { $path } no indica ningún servidor y podría estar a medio escribir, así que sus servidores siguen en uso; indique uno, o reinicie DoTray para usar el predeterminado

## Advice that differs from one system to the next

advice-linux-no-helper = el servicio auxiliar no se está ejecutando; instálelo con el paquete o con `make install`, o inícielo con `sudo dotray-helper serve`
advice-linux-restore = el servicio auxiliar no se está ejecutando; use `sudo dotray-helper restore`
advice-macos-no-helper = el servicio auxiliar de DoTray no se está ejecutando; permítalo en Ajustes del Sistema, en Ítems de inicio, y active la protección en la aplicación
advice-macos-restore = el servicio auxiliar de DoTray no responde; reinicie el Mac, y así se restaurará el DNS
advice-macos-gaps = El DNS no está cifrado desde el arranque hasta que inicia sesión, ni durante un momento cada vez que se aplica un ajuste de red, ni tras un cierre inesperado de DoTray en el perfil Oportunista. Los programas que consultan por su cuenta a un servidor DNS eluden DoTray, y también pueden hacerlo los contenedores, las máquinas virtuales, los perfiles DNS y el Relay privado de iCloud.
advice-windows-no-helper = el servicio auxiliar de DoTray no se está ejecutando; vuelva a ejecutar el instalador de DoTray
advice-windows-restore = el servicio auxiliar de DoTray no responde; reinicie Windows, y así se restaurará el DNS
advice-windows-gaps = El DNS no está cifrado desde el arranque hasta que inicia sesión, ni tras un cierre inesperado de DoTray en el perfil Oportunista. Los programas que consultan por su cuenta a un servidor DNS eluden DoTray: nslookup lo hace, y también pueden hacerlo WSL, los contenedores y las máquinas virtuales.

## The operating system and its programs

system-boot-settings-too-long = los ajustes son demasiado largos para el servicio de arranque
system-line-too-long = el mensaje es demasiado largo
system-no-caller = solo el servicio auxiliar recibe llamadas
system-not-user-id = «{ $entry }» no es el ID de un usuario
system-no-consent = cancelado: ningún administrador lo autorizó
system-macos-prompt = DoTray quiere cambiar los ajustes de DNS de este Mac. Es posible que después macOS pregunte si DoTray puede usar la red local. Permítalo; si no, DoTray no podrá encontrar la página de acceso de un hotel.
system-not-elevated = Windows no ejecutó { $file } como administrador: { $error }
system-running-already = DoTray ya se está ejecutando; vea `dotray status`
system-service-not-started = el servicio auxiliar no se inició: { $why }
system-installed-by-package = en Linux, de eso se encargan el paquete y systemd
system-see-journal = vea `journalctl -u dotray-helper`
system-helper-does-not-stop = el servicio auxiliar no se detiene
system-see-macos-log = vea { $file }, y permita DoTray en Ítems de inicio, en Ajustes del Sistema
system-wrong-place = debe estar en { $file }; ejecute el instalador de DoTray
system-service-name = Servicio auxiliar de DoTray
system-service-description = Dirige el DNS de este equipo a DoTray mientras este lo protege, y después lo restaura.
system-service-start-refused = el servicio auxiliar no se inició: { $error }; { $why }
system-see-event-viewer = vea el registro Sistema en el Visor de eventos
system-cannot-catch = solo Linux puede interceptar el DNS de otros programas
system-no-nftables = nftables no está instalado
system-nft-not-run = no se puede ejecutar nft ({ $error })
system-nft-failed = nft falló ({ $detail })
system-table-not-deleted = no se puede eliminar la tabla de nftables `inet { $key }`: { $error }
system-unknown-form = { $program } dio { $key } en un formato desconocido
system-program-hangs = { $program } no terminó a tiempo
system-resolved-not-flushed = no se vació la caché de systemd-resolved: { $detail }
system-macos-not-flushed = no se vació la caché de macOS: { $detail }
system-windows-not-flushed = no se vació la caché de Windows
system-configd-silent = configd no responde
system-configd-no-keys = configd no enumeró sus claves
system-configd-refused = configd se negó a cambiar { $key }
system-newer-helper = un dotray-helper más reciente cambió el DNS; use ese para restaurarlo
system-unread = ahora mismo no se pueden leer los ajustes del sistema
system-no-devices = NetworkManager no enumera sus dispositivos
system-resolvconf-failed = `resolvconf { $key }` falló: { $why }
system-resolved-not-running = systemd-resolved no se está ejecutando
system-adapters-growing = la lista de adaptadores no deja de crecer
system-start-as-service = inícielo como el servicio { $program }: { $detail }

## Why the helper did not do something

refused-needs-password = se necesita la contraseña de un administrador, y no se dio ninguna
refused-helper-silent = el servicio auxiliar aún no ha respondido; la solicitud sigue en pie y se aplicará cuando responda
refused-timed-out = el servicio auxiliar no respondió a tiempo, así que la protección sigue desactivada
refused-cancelled = cancelado: no se escribió ninguna contraseña
refused-denied = este usuario no tiene permiso para cambiar el DNS del sistema
refused-system-undecided = el sistema no puede decir si este usuario tiene permiso: { $error }
refused-polkit-undecided = polkit no puede decir si este usuario tiene permiso: { $error }
refused-unknown-account = ahora mismo no se puede consultar la cuenta de este usuario
refused-unread-grants = el servicio auxiliar no puede leer quién tiene permiso para activarlo ({ $error }); ejecute `dotray system on`
refused-busy = el usuario { $user } está protegiendo este equipo
refused-logged-out = este usuario ha cerrado la sesión
refused-displaced = otro proceso de este usuario ha tomado el control del DNS del sistema o lo ha devuelto
refused-not-on = la protección no está activada
refused-not-boot-service = solo el servicio de arranque puede pedir eso
refused-no-boot-service = el servicio de arranque no está instalado
refused-boot-settings-lost = no llegaron los ajustes para el servicio de arranque
refused-no-port = no se puede abrir el puerto 53 en el bucle local; es posible que otro servidor DNS lo ocupe en todas las direcciones: { $error }
refused-not-restored = no se puede restaurar el DNS: { $error }; el servicio auxiliar sigue intentándolo
refused-on-again = se volvió a activar
refused-off-again = se volvió a desactivar
refused-off-outside = se desactivó desde fuera de DoTray
refused-pause-range = una pausa dura entre un segundo y 24 horas
refused-pause-under-way = una pausa está empezando o terminando ahora mismo; vuelva a intentarlo
refused-pause-called-off = se puso fin a la pausa antes de que empezara
refused-nothing-to-pause = la protección no está activada, así que no hay nada que pausar
refused-not-paused = la protección está desactivada, no en pausa; use `dotray system on`
refused-unknown-request = el servicio auxiliar no conoce esta solicitud
refused-despite-prompt = { $why } ({ $note })
refused-unreachable = no se puede contactar con el servicio auxiliar ({ $error })

## Ways in which DNS goes around DoTray, or fails, while protection is on

gap-not-changed = No se pudo cambiar el DNS del sistema: { $error }.
gap-contested = Otro programa no deja de reescribir /etc/resolv.conf, así que DoTray no tocará el archivo durante un minuto.
gap-file-names-other = /etc/resolv.conf envía las consultas a { $address }.
gap-file-names-none = /etc/resolv.conf no nombra a DoTray.
gap-resolved-falls-back = systemd-resolved usaría sus servidores alternativos; reinícielo.
gap-resolved-uses-other = systemd-resolved sigue enviando consultas a { $address }; reinícielo.
gap-resolved-silent = systemd-resolved no dice qué servidores usa: { $error }.
gap-no-firewall-catching = Sin ellas, no se intercepta a los programas con un servidor DNS propio.
gap-no-firewall-resolved = Sin ellas, systemd-resolved aún puede enviar algunos nombres a la red.
gap-no-firewall-boot = Sin ellas, es posible que las primeras consultas tras el arranque no estén cifradas.
gap-no-firewall = DoTray no puede establecer sus reglas de cortafuegos: { $error }.
gap-guests-turned-away = Un cortafuegos impide que los contenedores o las máquinas virtuales lleguen a DoTray, así que sus consultas fallan. Permita la entrada por el puerto { $port }; con ufw, ejecute `sudo ufw allow { $port }`. La red seguirá sin poder llegar a él.
gap-vpn-is-caught = La VPN { $link } consulta a otro servidor DNS los nombres de { $domain }. DoTray lo intercepta, así que esos nombres no se encuentran.
gap-no-catch-port = No se intercepta a los programas con un servidor DNS propio: { $error }.
gap-not-recorded = El servicio auxiliar no puede guardar sus registros, así que un cierre inesperado podría dejar salir consultas: { $error }.
gap-group-policy = Una directiva de grupo envía todos los nombres a un servidor DNS propio, y DoTray no la anula. Pregunte a su administrador.
gap-rule-to-network = Una regla de otro programa envía { $domain } al servidor DNS propio de la red.
gap-rule = Una regla de otro programa envía { $domain } a { $address }.
gap-no-adapters = Windows no enumeró sus adaptadores de red, así que los nombres de una VPN podrían fallar: { $error }.
gap-resolver-files = Hay archivos en /etc/resolver que envían algunos nombres a otro lugar.
gap-link-without-ipv4 = La conexión { $link } no tiene IPv4, y en ella macOS solo acepta a DoTray en la dirección ::1, donde otro programa ocupa el puerto 53. Por eso las consultas de esa conexión van a la red, sin cifrar. Detenga ese programa y, después, desactive y active la protección.
gap-other-resolver = Otro programa envía los nombres de { $domain } a { $address }.
gap-needs-route = Otro programa pide los nombres de { $domain }; fallarán hasta que añada una excepción hacia { $address }.
gap-strict-not-yet = Las consultas siguen el perfil Estricto, pero hasta que lo tenga el servicio auxiliar, un cierre inesperado podría dejarlas salir.
gap-unconfirmed = La protección está activada, pero { $why }.
gap-not-given-back = La protección está desactivada, pero el sistema no ha recuperado su propio DNS: { $why }.
gap-off-outside = La protección se desactivó desde fuera de DoTray.
gap-no-boot = El DNS no estará protegido desde el arranque: { $why }.
gap-not-seen = Una consulta de prueba no llegó a DoTray, así que este equipo no está siguiendo su nuevo ajuste de DNS.
gap-blocked = Un cortafuegos, o el «kill switch» de una VPN, impide que las consultas lleguen a DoTray o que vuelvan sus respuestas, así que es posible que no se encuentren los sitios web. Desactívelo, o pause DoTray.

## The helper's own command line and log

helper-no-catch-port = no se puede abrir un puerto para las consultas interceptadas: { $error }
helper-damaged = { $file } está dañado
helper-not-changed = no se puede cambiar { $file }: { $error }
helper-needs-administrator = debe ejecutarse como administrador: { $error }
helper-needs-root = debe ejecutarse como root: { $error }
helper-not-made = no se puede crear { $file }: { $error }
helper-running = hay un servicio auxiliar en ejecución; use `dotray system off`, o deténgalo
helper-not-restored = no se puede restaurar el DNS: { $error }
helper-usage =
    Uso: dotray-helper serve     se ejecuta en primer plano, como root
         dotray-helper restore   restaura lo que dejara una ejecución anterior y pone fin a la protección desde el arranque
             --keep-boot         deja como está la protección desde el arranque
helper-service-usage =
    Uso: dotray-helper install     instala el servicio y lo inicia, o reemplaza uno anterior
         dotray-helper uninstall   restaura el DNS del sistema y quita el servicio
         dotray-helper reset       restaura el DNS del sistema, aunque el servicio no responda
         dotray-helper allow USER  permite a este usuario, por su ID, activar la protección en el plazo de un minuto
         dotray-helper serve       lo que ejecuta el servicio
         dotray-helper restore     restaura lo que dejara un servicio que se ha detenido
    Todos requieren un administrador.

## The honest mistake that most often makes a server fail its proof

mistake-unsupported = Eso no es señal de un impostor. Pida otro certificado a quien lo administra, o indique la huella de la clave del propio servidor en lugar del nombre.
mistake-self-signed = Su certificado está autofirmado. Si el servidor es de usted, indique la huella del servidor en lugar del nombre. Si no, podría ser un impostor.
mistake-no-intermediate = Solo envió su propio certificado, así que lo más probable es que falte el certificado intermedio. Pida a quien lo administra que envíe la cadena completa, o configure `ca_file` si su autoridad es privada.
mistake-not-renewed = Lo más probable es que no se renovara a tiempo. Avise a quien administra el servidor.
mistake-no-alternative-name = Lo más probable es que el certificado se creara sin subjectAltName. Pida a quien administra el servidor uno que lleve ahí el nombre.

## Why a server's certificates do not prove who it is

chain-not-to-system = se esperaba una cadena hasta una de las raíces del sistema, pero termina en { $detail }
chain-not-to-shipped = se esperaba una cadena hasta una de las raíces del sistema o de las propias de DoTray, pero termina en { $detail }
chain-not-to-file = se esperaba una cadena hasta una de las raíces de { $path }, pero termina en { $detail }
chain-not-to-tlsa = se esperaba una cadena hasta uno de los emisores de los registros TLSA, pero termina en { $detail }
chain-authority-as-server = su certificado es el de una autoridad, y eso solo se puede verificar con una huella sin nombre
chain-version-one = DoTray no admite un certificado de versión 1, que solo se puede verificar con una huella sin nombre
chain-critical-extension = DoTray no admite una extensión que la cadena marca como crítica
chain-algorithm-or-curve = DoTray no admite una de las firmas o claves de la cadena: { $detail } (con ECDSA solo conoce las curvas P-256, P-384 y P-521)
chain-algorithm = DoTray no admite una de las firmas o claves de la cadena: { $detail }
chain-weak-rsa = DoTray no admite claves RSA de menos de 2048 bits
chain-false-signature = una firma de la cadena es falsa
chain-not-for-servers = su certificado no es para servidores: a su uso extendido de clave le falta serverAuth
chain-invalid = la cadena no es válida ({ $detail })
chain-failed = falló la comprobación de la cadena: { $why }
chain-no-certificate = no mostró ningún certificado
chain-malformed = su certificado está mal formado
chain-expired = un certificado caducó el { $date }, y el reloj de este equipo marca { $time }
chain-not-yet-valid = un certificado no es válido hasta el { $date }, y el reloj de este equipo marca { $time }
chain-name-constrained = falló la comprobación del nombre: { $server } procede de un emisor con restricciones de nombre, que no puede avalarlo
chain-no-name = falló la comprobación del nombre: se esperaba { $server }, pero el certificado no tiene ningún nombre en subjectAltName (su sujeto, { $detail }, no cuenta)
chain-other-name = falló la comprobación del nombre: se esperaba { $server }, pero el certificado es para { $detail }
chain-issuer-pinned = La huella que coincide es la de un emisor, así que admite a todos los servidores para los que firme ese emisor. Añada el nombre del servidor.
chain-other-pin =
    { $count ->
        [one] falló la comprobación de la huella: se esperaba { $pin }, pero la cadena muestra { $detail }
       *[other] falló la comprobación de la huella: se esperaba una de { $pin }, pero la cadena muestra { $detail }
    }
chain-pin-of-certificate = { $why }; esa huella es el hash de todo el certificado, pero debe ser el hash de su clave (vea `dotray pin`)
chain-pin-off-path = { $why }; se envió también un certificado con la huella fijada, pero ninguna cadena válida lleva hasta él
chain-key-not-held = falló la comprobación de la cadena: no posee la clave del certificado que muestra

## Why TLSA records do not prove a server

dane-failed = falló la comprobación DANE: { $why }
dane-expired = los registros TLSA de { $server } han caducado
dane-none-usable = los registros TLSA de { $server } no existen, o ninguno es utilizable
dane-mismatch = los registros TLSA de { $server } no coinciden con lo que muestra el servidor, cuya clave sería `3 1 1 { $pin }`
dane-no-chain = no envió ninguna cadena DNSSEC en la negociación
dane-chain-malformed = la cadena DNSSEC de su negociación está mal formada
dane-chain-ignored = Su negociación no trajo registros TLSA válidos, así que solo la huella demuestra su identidad.
dane-unknown = no se conocen sus registros TLSA
dane-unsigned = los registros TLSA de { $server } no están firmados
dane-bogus = los registros TLSA de { $server } no superan la validación: { $why }
dane-no-keys = los registros TLSA de { $server } no se pueden comprobar, porque el servidor DNS no transmite ninguna clave que corresponda al ancla de confianza
dane-clock = los registros TLSA de { $server } no se pueden comprobar, porque el reloj de este equipo parece estar mal
dane-not-fetched = no se pudieron obtener los registros TLSA de { $server }

## Certificates and keys in a file, or at a server

keys-damaged-certificate = contiene un certificado dañado
keys-damaged-key = contiene una clave pública dañada
keys-none = no contiene ningún certificado ni clave pública, en PEM o DER
keys-only-private = no contiene ningún certificado ni clave pública; si es la clave privada, indique el certificado
keys-no-connection = no hay conexión TLS con { $address }: { $detail }
keys-damaged-pem = contiene un bloque PEM dañado o incompleto
keys-raw-key = una clave pública sin certificado

## Looking a server up

find-no-designation = no indica ningún servidor cifrado propio
find-too-slow = la consulta para encontrarlo tardó demasiado
find-bogus-srv = los registros SRV de { $server } no superan la validación: { $why }
find-srv-without-tls = los registros SRV de { $server } no ofrecen DNS sobre TLS
find-bogus-addresses = las direcciones de { $server } no superan la validación: { $why }
find-no-address = no se encontró ninguna dirección para { $server }

## Why an answer fails DNSSEC validation

bogus-too-many-records = la respuesta tiene demasiados registros que comprobar
bogus-colliding-keys = demasiadas de sus claves tienen la misma etiqueta
bogus-malformed-dname = un registro DNAME está mal formado
bogus-too-many-aliases = la cadena de alias es demasiado larga
bogus-too-much-work = la comprobación exige demasiado trabajo
bogus-uncheckable = sus firmas no se pueden comprobar
bogus-signature = una firma falta, ha caducado o es falsa
bogus-denial = la prueba de inexistencia falta o es falsa

## `dotray query`

query-malformed-answer = la respuesta está mal formada: { $detail }
query-not-type = «{ $entry }» no es un tipo de registro
query-not-name = «{ $entry }» no es un nombre: { $error }
query-not-forwarded = las consultas { $name } no se pueden reenviar
query-blocked-or-bogus = bloqueada o no supera la validación: { $detail }
query-a-route = una ruta
query-verified = cifrada, servidor verificado
query-unverified = cifrada, servidor no verificado
query-clear = sin cifrar
query-local = respondida en este equipo
query-unanswered = ningún servidor respondió
query-cached = de la caché
query-by-route = por una excepción
query-via = a través de { $server }

## Why a site does not open: first what happened, and then what to do

why-resolves = { $host } se encuentra, en { $address }.
why-not-dns = Por tanto, la causa no es el DNS. Si sigue sin abrirse, es posible que el sitio esté caído o que una parte de él venga de otro nombre.
why-filtered = { $host } está bloqueado por el filtro de { $server }.
why-filtered-because = { $host } está bloqueado por el filtro de { $server }, que dice: «{ $entry }».
why-allow = Si lo permite, irá al servidor sin filtro de { $server }, también cifrado.
why-malware-warning = { $server } bloquea los sitios que, según ese proveedor, distribuyen malware o roban contraseñas. Permita { $domain } solo si tiene la certeza de que se trata de un error.
why-allow-in-account = Permítalo en { $detail }, en su cuenta de { $server }.
why-allow-on-server = DoTray no conoce ningún servidor sin filtro de { $server }, así que permítalo en los ajustes de ese servidor.
why-no-filter-to-lift = { $server } no tiene ningún servidor que lo responda.
why-allowed-in-vain = Usted lo ha permitido, pero el servidor sin filtro de { $server } no es accesible o también lo bloquea.
why-blocked-here = { $host } está bloqueado porque usted puso { $domain } en su lista de bloqueo.
why-blocked-behind-alias = { $host } es un alias de un nombre de { $domain }, que usted puso en su lista de bloqueo.
why-unblock = Quite { $domain } de la lista para abrirlo.
why-no-such-name = { $host } no existe, según { $server }.
why-check-spelling = Compruebe que está bien escrito.
why-no-address = { $host } no tiene ninguna dirección a la que conectarse, según { $server }.
why-try-www = Compruebe que está bien escrito, o pruebe con «www.» delante.
why-local = { $host } es un nombre local, que solo conocería el router de esta red, y DoTray no le consulta.
why-add-route = Una excepción enviaría los nombres de { $domain } al servidor DNS de esta red, sin cifrar.
why-multicast = { $host } es un nombre local, al que debe responder el propio dispositivo, y el DNS no interviene.
why-check-device = Compruebe que el dispositivo está encendido y en la misma red.
why-this-computer = { $host } es este mismo equipo.
why-never-asked = { $host } no significa nada en el DNS público, así que DoTray no se lo consulta a nadie.
why-bogus = La respuesta para { $host } tiene una firma incorrecta (DNSSEC), así que se rechaza por si está falsificada.
why-tell-owner = Solo el propietario del sitio puede arreglarlo. Vuelva a intentarlo más tarde.
why-broken-zone = Los servidores de nombres de { $host } están averiados o inaccesibles, así que { $server } no obtiene respuesta de ellos.
why-try-later = Lo más probable es que el problema esté en el sitio. Vuelva a intentarlo más tarde.
why-refused = { $server } se niega a consultar { $host }.
why-ask-operator = Pregunte a quien administra { $server }, o elija otro proveedor.
why-silent = { $server } no respondió a tiempo sobre { $host }.
why-check-route = Este nombre va allí por una excepción o porque su proveedor no funciona. Compruebe que ese servidor es accesible.
why-offline = Este equipo no está conectado a ninguna red, así que no se encuentra ningún nombre.
why-connect = Conéctese a una red.
why-needs-login = Esta red exige identificarse, así que DoTray no puede consultar ningún nombre.
why-sign-in = Identifíquese en la red.
why-dotray-blocked = DoTray no puede usar { $server } en esta red, así que no se encuentra ningún nombre.
why-find-provider = Use un proveedor que funcione aquí, o pause la protección.
why-not-through-dotray = Ahora las consultas del propio equipo no pasan por DoTray, así que su navegador podría obtener otra respuesta.

## What a server's look-ups go without, because it rejects an EDNS option

edns-none = Rechaza EDNS, así que las consultas van sin él.
edns-no-keepalive = Rechaza el keepalive de EDNS, así que las consultas van sin él.
edns-no-subnet = Rechaza EDNS Client Subnet, así que las consultas van sin él.
edns-no-padding = Rechaza el relleno de EDNS, así que las consultas van sin él.
edns-no-keepalive-or-subnet = Rechaza el keepalive y Client Subnet de EDNS, así que las consultas van sin ellos.
edns-no-keepalive-or-padding = Rechaza el keepalive y el relleno de EDNS, así que las consultas van sin ellos.
edns-no-subnet-or-padding = Rechaza Client Subnet y el relleno de EDNS, así que las consultas van sin ellos.
edns-no-options = Rechaza el keepalive, Client Subnet y el relleno de EDNS, así que las consultas van sin ellos.
edns-subnet-shows = Podría decir a otros servidores en qué red está usted.
edns-length-shows = La longitud de cada nombre queda a la vista en la red.

## Testing a server: `dotray check`, and the window's test

check-does-not-work = { $server } no funciona aquí: { $why }.
check-secured = { $version }, con el intercambio de claves { $name }
check-answers = { $address } responde, para { $transport }
check-answers-by-name = { $address } responde, para { $transport }; se encontró por los registros de dirección del propio nombre
check-answers-by-srv = { $address } responde, para { $transport }; se encontró por registros SRV validados
check-no-answer = sin respuesta de { $address } en { $seconds } s
check-replies = responde a una consulta de prueba; la ida y vuelta tarda { $milliseconds } ms
check-with-note = { $why }. { $note }
check-raw-key = muestra solo una clave, sin certificado
check-tlsa-decides = deciden los registros TLSA
check-no-name = no se ha indicado ningún nombre
check-leads-to-tlsa = lleva al emisor que permiten los registros TLSA
check-leads-to-system = lleva a una de las raíces del sistema
check-leads-to-shipped = lleva a una de las raíces del sistema o de las propias de DoTray
check-leads-to-file = lleva a una de las raíces de { $path }
check-name = es para { $server }
check-tlsa-matches = coincide un registro TLSA validado como seguro
check-pin-matches = coincide una huella
check-no-pins = no se ha fijado ninguna huella
check-nothing-to-prove = sin nombre ni huella no puede demostrar su identidad

## DNS over HTTPS

http-too-large = el cuerpo es más grande que cualquier mensaje DNS
http-other-nonce = su respuesta tiene otro nonce
http-bad-url = su `url` no es válida en HTTP
http-empty-query = la consulta está vacía
http-query-too-long = la consulta no cabe en una dirección
http-redirect = el estado HTTP es { $name }, y las redirecciones no se siguen
http-status = el estado HTTP es { $name }
http-not-base64 = el cuerpo no está en base64
http-media-type = el tipo de contenido es «{ $detail }», no { $name }
http-not-reply = el cuerpo no es una respuesta a la consulta

## The forwarder: starting it, and asking it things

forwarder-unknown-request = el DoTray en ejecución no conoce esta solicitud: { $detail }
forwarder-no-signals = no se pueden recibir señales
forwarder-no-watch = no se puede vigilar la red: { $error }
forwarder-no-control-socket = no se puede abrir el socket de control: { $error }
forwarder-port-of-program = { $program } (proceso { $number }) está usando el puerto { $port }; deténgalo, o elija otro puerto con `listen`
forwarder-port-of-user = un programa del usuario { $user } está usando el puerto { $port }; deténgalo, o elija otro puerto con `listen`
forwarder-port-of-other-user = un programa de otro usuario (proceso { $number }) está usando el puerto { $port }; deténgalo, o elija otro puerto con `listen`
forwarder-port-in-use = el puerto { $port } está en uso; detenga lo que lo usa, o elija otro puerto con `listen`
forwarder-port-reserved = el puerto { $port } está reservado; elija otro con `listen`
forwarder-port-of-root = solo root puede usar el puerto { $port }; elija uno mayor que 1023 con `listen`
forwarder-cannot-listen = no se puede escuchar en { $address }: { $why }
forwarder-has-stopped = DoTray se ha detenido
forwarder-no-thread = no se puede iniciar un hilo: { $error }
forwarder-stopped-at-start = DoTray se detuvo mientras se iniciaba
forwarder-no-window = DoTray se está ejecutando sin ventana
forwarder-is-boot-service = este es el servicio de arranque; cambie los ajustes con el usuario que lo activó
forwarder-no-login-window = DoTray se está ejecutando sin ventana; use `dotray signin`
forwarder-boot-settings-damaged = los ajustes que guarda el servicio auxiliar están dañados; ejecute `dotray system on`
forwarder-crashed = DoTray se cerró inesperadamente
forwarder-not-at-desktop = la cuenta { $user } controla el DNS de este equipo, y eso solo puede pedirlo alguien que esté en un escritorio de este equipo
forwarder-holder-silent = la cuenta { $user } controla el DNS de este equipo, y su DoTray no responde
forwarder-needs-administrator = la cuenta { $user } controla el DNS de este equipo, y esto dejaría expuestos todos los programas; use «Identificarse» en la aplicación, o `sudo dotray signin`

## What happened before this login

away-given-back = El servicio de arranque de DoTray no se ejecutó, así que las consultas fueron a la red, sin cifrar.
away-clear = Durante un tiempo no se pudo usar ningún servidor cifrado, así que las consultas no se cifraron.
away-unverified = Durante un tiempo las consultas fueron a un servidor que no había demostrado su identidad.
away-see-journal = `sudo journalctl -u 'dotray-*'` indica cuándo.

## The privacy check

leak-unknown-way = El nombre de prueba pasó por DoTray, por una vía que DoTray desconoce. Es posible que otras consultas lo eludan.
leak-none = El nombre de prueba pasó por DoTray.
leak-protection-off = El nombre de prueba no pasó por DoTray, así que las consultas de los programas tampoco. Active «Proteger este equipo».
leak-despite-protection = El nombre de prueba no pasó por DoTray, aunque la protección está activada. Hay otra cosa que consulta los nombres en este equipo.
leak-own-server-seen = Un programa o contenedor ha enviado consultas a un servidor DNS propio, sin cifrar. Para interceptarlas, active «Interceptar el DNS que elude DoTray», o ejecute `dotray system on --catch-all`.
leak-own-server-always = Los programas que consultan por su cuenta a un servidor DNS, como nslookup.
leak-own-server = Los programas con un servidor DNS propio.
leak-containers = Los contenedores: Docker les da servidores DNS distintos de DoTray.
leak-firefox = El DNS seguro propio de Firefox, si usted lo activó, va al proveedor elegido allí.
leak-chrome = El «DNS seguro» de Chrome y los navegadores afines va al proveedor elegido allí.
leak-exceptions = Los nombres incluidos en una excepción van a otro servidor DNS, sin cifrar.
leak-own-encryption = Los programas con DNS cifrado propio, y los nombres de .local, que se envían a toda la red local.

## `dotray --help`, and the manual page

help-dotray = Cifra el DNS de este equipo sobre TLS, HTTPS o QUIC, y dice hasta qué punto es privado de verdad
help-heading-usage = Uso
help-heading-commands = Comandos
help-heading-arguments = Argumentos
help-heading-options = Opciones
help-print-help = Muestra la ayuda
help-print-version = Muestra la versión
help-config = El archivo de ajustes, en lugar del de su carpeta de configuración
help-json = Muestra JSON
help-run = Ejecuta DoTray sin ventana, en primer plano; las alertas van a la salida de error estándar
help-status = Muestra el estado, los servidores y las alertas
help-status-watch = Lo vuelve a mostrar con cada cambio
help-query = Consulta un nombre a través de DoTray y dice cómo viajó la respuesta
help-query-name = Un nombre, o una dirección cuyo nombre se busca
help-query-kind = Si se omite, A, o PTR para una dirección
help-why = Dice por qué no se abre un sitio y qué hacer al respecto
help-site = Un nombre o una dirección web
help-allow = Hace que un dominio evite el filtro de su proveedor y vaya a su servidor sin filtro
help-block = Responde aquí mismo que un dominio no existe
help-listed-name = Un dominio, con todo lo que abarca, o una dirección web; si se omite, muestra la lista
help-listed-remove = Lo quita de la lista
help-proxy = Conecta con todos los servidores a través de un proxy, o muestra cuál está en uso
help-proxy-address = socks5://HOST:PORT o http://HOST:PORT, con USER:PASSWORD@ antes del host si hace falta; con - se lee de la entrada estándar
help-undo = Deshace el último cambio de los ajustes
help-on = Forma abreviada de `system on`
help-off = Forma abreviada de `system off`
help-profile = Cambia el perfil, o lo muestra
help-server = Muestra, elige, añade, reordena o quita servidores
help-pin = Muestra las huellas de un certificado, de una clave pública o de un servidor en línea, empezando por la del propio servidor
help-signin = Envía todo el DNS a esta red, sin cifrar, durante unos minutos, para pasar su página de acceso
help-signin-cancel = Termina ahora la identificación
help-reprobe = Olvida los fallos, vuelve a probar todos los servidores y busca una página de acceso
help-system = Dirige el DNS del sistema a DoTray, o lo restaura
help-log = Muestra los eventos recientes de DoTray y de su servicio auxiliar; no contienen ningún nombre consultado
help-boot-service = Lo que ejecuta dotray-boot.service
help-pause = Devuelve al sistema su propio DNS por un tiempo, sin cifrar; la protección vuelve por sí sola
help-pause-time = Por ejemplo, 90s, 5m o 1h, o `network` para que dure hasta que cambie la red
help-resume = Termina ahora una pausa
help-flush = Vacía la caché de respuestas de DoTray y la del sistema
help-route = Muestra, añade o quita excepciones: dominios que van a un servidor distinto de su proveedor
help-check = Conecta con un servidor y explica cada paso: dirección, TLS, cadena, nombre, huellas
help-check-server = Uno de sus servidores, el ID de un proveedor predefinido o ADDRESS#NAME; si se omite, todos sus servidores
help-import = Añade los servidores de los ajustes de otra herramienta, de un perfil de Apple o de una lista
help-privacy = Consulta un nombre nuevo como lo hacen otros programas y dice si pasó por DoTray
help-diagnostics = Muestra un informe para notificar un error, sin ningún nombre consultado
help-completions = Muestra el autocompletado para un intérprete de comandos
help-man = Muestra la página del manual
help-system-catch-all = Con `on`: responde también a los programas, contenedores y máquinas virtuales que tienen un servidor DNS propio
help-system-no-catch-all = Con `on`: no interviene en ellos
help-system-from-boot = Con `on`: protege también desde el arranque, tras cerrar sesión y tras Salir o un cierre inesperado
help-system-no-from-boot = Con `on`: protege solo mientras se ejecuta la aplicación o `dotray run`
help-route-list = Muestra las excepciones de los ajustes
help-route-add = Envía a otro lugar un dominio y todo lo que abarca
help-route-add-to = Servidores DNS sin cifrado; si se omite, los de la propia red
help-route-add-this-network = Solo en la red en la que está ahora este equipo
help-route-add-link = Solo a través de esta interfaz de VPN y, de forma predeterminada, a sus servidores DNS
help-route-add-server = Un servidor cifrado para estos nombres, escrito como en `dotray server add`
help-route-add-fall-back = Mientras ese servidor no funcione, envía esos nombres a su proveedor habitual
help-route-remove = Quita una excepción, por su dominio o por su número en la lista
help-server-list = Muestra los servidores por orden de preferencia
help-server-add = Añade un servidor al final de la lista, como reserva
help-server-use = Deja un servidor como el único
help-server-use-this-network = Solo en la red en la que está ahora este equipo; en las demás siguen los servidores habituales
help-server-use-fall-back = Mientras ese servidor no funcione, usa los habituales
help-server-move = Cambia la posición de un servidor en la lista
help-server-move-server = Su nombre, una de sus direcciones o su número en la lista
help-server-move-place = Un número a partir de 1, o `first` o `last`
help-server-remove = Quita un servidor
help-server-remove-server = Su nombre, una de sus direcciones o su número en la lista
help-server-remove-this-network = De los servidores de la red en la que está ahora este equipo
help-server-presets = Muestra los proveedores que se pueden añadir por su ID
help-new-server = El ID de un proveedor predefinido, nextdns:ID, controld:ID, un nombre, ADDRESS#NAME, una dirección tls://, https:// o quic://, o un sello
help-new-name = El nombre que debe demostrar, o la dirección IP que figura en su certificado
help-new-addresses = Una dirección IP, con puerto salvo que sea el 853; se puede repetir
help-new-pins = Una huella, o un archivo de certificado del que tomar la huella del propio servidor; se puede repetir
help-new-dane = Demuestra el nombre con registros TLSA, no con autoridades de certificación
help-new-dnssec-chain = Con --dane: toma los registros TLSA de la negociación y no consulta ninguno
help-new-raw-key = El servidor muestra una clave pública sin certificado
help-new-transports = tls, https, quic, dnsreq o dtls, por orden de preferencia; se puede repetir
help-new-port = Su puerto para todo menos HTTPS, salvo que sea el 853
help-new-url = Dónde acepta DNS sobre HTTPS
help-note-exit-status = Estado de salida: 0 si todo va bien, 1 si hay un fallo, 2 si el uso es incorrecto.
help-note-strict = El perfil Estricto falla en vez de usar un servidor no verificado.
help-note-opportunistic = El perfil Oportunista avisa y después recurre a opciones menos privadas, hasta llegar al DNS sin cifrar.
help-note-system-off = `dotray system off` también funciona cuando DoTray no se está ejecutando.
help-note-system-from-boot = Con `from_boot`, también funciona así `dotray system on`, y entonces atiende el servicio de arranque.
help-note-why-exit = Sale con 1, salvo que se encuentre el nombre.
help-note-check-exit = Sale con 1 si falla un servidor.
help-note-import-profile = El perfil nunca se cambia.
help-note-privacy-exit = Sale con 1 si no pasó por DoTray.
help-examples =
    { $count ->
        [one] Ejemplo:
       *[other] Ejemplos:
    }
help-exit-status = 0 si todo va bien, 1 si hay un fallo, 2 si el uso es incorrecto.
help-app = Cifra el DNS de este equipo y muestra en la bandeja hasta qué punto es privado de verdad
help-tray = Inicia solo con el icono de la bandeja
help-watcher = Lo que ejecuta dotray-watcher.service

## The command line: what it answers, and why it refuses

cli-allowed = { $domain } va ahora al servidor sin filtro de { $server }, cifrado.
cli-allowed-for-later = { $server } no tiene filtro, así que permitir { $domain } solo tendrá efecto cuando elija un proveedor que lo tenga.
cli-blocked = { $domain } está bloqueado, con todos los nombres que abarca.
cli-unblocked = Su lista de bloqueo ya no se aplica a { $domain }.
cli-unlisted = { $domain } ya no está en la lista.
cli-not-listed = { $domain } no está en esa lista
cli-how-to-use-another = Para enviarlo a otro proveedor, ejecute `dotray route add { $domain } --server PROVIDER`.
cli-how-to-get-unstuck = `dotray check cloudflare` prueba otro proveedor, `dotray server use --this-network cloudflare` lo usa aquí y `dotray pause` aparta a DoTray y deja el DNS sin cifrar.
cli-yes = sí si
cli-allow-anyway = ¿Permitirlo? [s/N]
cli-use-anyway = ¿Usarlo de todos modos? [s/N]
cli-nothing-changed = no se cambió nada
cli-trying = Probando { $server }…
cli-replaced = Reemplaza a { $server }. `dotray undo` lo deshace.
cli-undone = Se deshizo el último cambio de: { $key }
cli-undone-layout = Se deshizo el último cambio, que no tenía ningún efecto.
cli-bad-time = escriba una duración como 90s, 5m o 1h, o `network`
cli-no-servers = no hay servidores; añada uno con `dotray server add`
cli-no-sign-in = Ahora no hay ninguna identificación en curso.
cli-sign-in-warning = El DNS no es privado durante una identificación: esta red puede leer y alterar las consultas de todos los programas.
cli-sign-in-began = Identifíquese con su navegador. La identificación termina por sí sola, o con `dotray signin --cancel`.
cli-flags-need-on = estas opciones se usan con `dotray system on`
cli-no-boot-service = solo Linux tiene servicio de arranque
cli-pause-warning = El DNS no es privado durante una pausa: esta red puede leer y alterar las consultas de todos los programas.
cli-paused = La protección vuelve en { $duration }, o con `dotray resume`.
cli-paused-on-this-network = La protección vuelve cuando cambie la red, o con `dotray resume`.
cli-resumed = El DNS del sistema pasa por DoTray.
cli-flushed = Las cachés están vacías.
cli-flushed-system = DoTray no se está ejecutando. La caché del sistema está vacía.
cli-checking-again = Probando de nuevo todos los servidores; vea `dotray status`.
cli-strict-not-yet = nota: las consultas ya siguen el perfil Estricto. Se mostrará cuando lo tenga el servicio auxiliar, porque hasta entonces un cierre inesperado podría dejarlas salir.
cli-unknown-network = esta red no tiene una puerta de enlace por la que reconocerla
cli-only-boot-service = DoTray no se está ejecutando; inicie la aplicación, o `dotray run`. El servicio de arranque protege este equipo: vea `sudo dotray status`
cli-not-running = DoTray no se está ejecutando; inicie la aplicación, o `dotray run`
cli-lost = no se puede contactar con el DoTray en ejecución: { $error }
cli-unexpected-reply = la respuesta del DoTray en ejecución no tiene sentido; ¿es de otra versión?
cli-import-too-many = { $path } nombra { $count } servidores, así que es una lista de la que elegir. Impórtela en la ventana, o indique uno a `dotray server add`
cli-import-none = { $path } no nombra ningún servidor que DoTray pueda usar; las líneas comentadas no cuentan
cli-import-format = Leído como { $detail }.
cli-imported = importado: { $server }
cli-left-out = omitido: { $detail }
cli-import-order = Van después de los servidores que ya tenía; vea `dotray server list`.
cli-log-empty = No se ha registrado nada desde que arrancó este equipo.
cli-how-to-stop-catching = `dotray system on --no-catch-all` deja que los programas usen sus propios servidores DNS, sin cifrar.
cli-how-to-pause = `dotray pause network` aparta a DoTray hasta que cambie la red. Mientras tanto, las consultas no están cifradas.
cli-how-to-sign-in = Ejecute `dotray signin` para iniciar una identificación.
cli-route-all-warning = advertencia: ningún nombre irá cifrado, y ninguno irá a su proveedor
cli-route-warning = advertencia: los nombres de { $domain } no irán cifrados ni irán a su proveedor
cli-no-such-route = «{ $entry }» no corresponde exactamente a una de las excepciones; vea `dotray route list`
cli-bad-place = la posición debe ser `first`, `last` o un número del 1 al { $count }
cli-only-backup = nota: { $server } sigue siendo el primero, así que recibe sus consultas y { $detail } es solo de reserva.
cli-how-to-promote = `dotray server move { $number } first` lo pone en primer lugar, y `dotray server use { $number }` lo deja como el único.
cli-issuer-warning = advertencia: este certificado puede firmar para otros y, sin un nombre, su huella los admite a todos
cli-no-proof-warning = advertencia: sin nombre ni huella este servidor no puede demostrar su identidad, así que el perfil Estricto no lo usará
cli-no-such-server = «{ $entry }» no es ninguno de los servidores; vea `dotray server list`
cli-several-servers = «{ $entry }» corresponde a varios servidores; indique su número según `dotray server list`
cli-pin-with-proxy = eso eludiría su proxy; `dotray check ADDRESS` muestra las huellas de un servidor a través de él
cli-pins-warning = advertencia: estas huellas llegaron por la red; compárelas con las del operador por otra vía
cli-flags-linux-only = `--catch-all` y `--from-boot` solo existen en Linux
cli-not-running-or-boot = DoTray no se está ejecutando; inicie la aplicación, o `dotray run`, o use `dotray system on --from-boot`
cli-other-settings = el DoTray en ejecución usa otros ajustes; omita `--config`
cli-on-but-unseen = La protección está activada, pero no se ha visto que el DNS de este equipo pase por DoTray.
cli-some-goes-around = Una parte lo elude: { $why }
cli-on = El DNS del sistema pasa ahora por DoTray.
cli-how-to-close-gaps = `dotray system on --catch-all --from-boot` cierra estas brechas.
cli-boot-service-fails = el servicio de arranque no se ejecuta; vea `systemctl status dotray-boot`
cli-off = El sistema usa sus propios ajustes de DNS.
cli-listening = escuchando en { $address }
cli-settings-not-applied = ajustes no aplicados: { $error }
cli-see-status = Vea `dotray status`.
cli-others-settings = los ajustes en vigor son los de la cuenta { $user }; ejecute esto como { $user }, sin sudo, o indique un archivo con `--config`
cli-own-settings-idle = nota: estos son sus propios ajustes. Este equipo usa los de la cuenta { $user }.
cli-held-by-other = la cuenta { $user } controla el DNS de este equipo, así que solo ella o un administrador pueden hacer eso; `dotray status` muestra su estado

## What the commands print

report-passed = bien
report-failed = FALLÓ
report-skipped = omitido
report-own-pin = huella { $pin } (fijada)
report-pin = huella { $pin }
report-ago = hace { $duration }
report-duration = { $minutes } min { $seconds } s
report-way-found = se da aquí:
report-way-possible = posible:
report-ways-around = Vías que eluden DoTray:
report-no-name = (sin nombre)
report-at = en { $address }
report-over = sobre { $transport }
report-port = puerto { $port }
report-dnssec-chain = cadena DNSSEC
report-no-proxy = No hay proxy.
report-raw-key = clave sin certificado
report-no-servers = No hay servidores; añada uno con `dotray server add`.
report-issuer = { $detail } (un emisor: sin un nombre, esta huella admite a todos aquellos para los que firme)
report-public-key = clave pública
report-seen-around = Un programa ha enviado consultas eludiendo DoTray, sin cifrar.
report-until-network-changes = hasta que cambie la red
report-designated = Esta red dice que { $server } es su propio servidor DNS cifrado. Añádalo solo si confía en la red.
report-not-applied = sin aplicar: { $error }
report-left = quedan { $duration }
report-proved-by = { $state } por { $proof }
report-in-use = en uso
report-key-exchange = intercambio de claves: { $name }
report-not-over = no sobre { $transport }: { $why }
report-names-to-server = los nombres de { $domain } van a { $server }
report-all-clear = todos los nombres van a { $address }, sin cifrar
report-all-clear-through = todos los nombres van a { $address } a través de { $link }, sin cifrar
report-names-clear = los nombres de { $domain } van a { $address }, sin cifrar
report-names-clear-through = los nombres de { $domain } van a { $address } a través de { $link }, sin cifrar
report-route-or-provider = { $domain } a { $server }, cifrado, o si no a su proveedor habitual
report-route-encrypted = { $domain } a { $server }, cifrado
report-route-to-network = { $domain } al servidor DNS de la red
report-route-to = { $domain } a { $address }
report-only-on = solo en { $network }
report-empty-list = La lista está vacía.
report-no-routes = No hay excepciones.
report-usual-servers = Esta red usa los servidores habituales.
report-on-this-network = En esta red:

## `dotray status`: the label of each row

row-settings = ajustes:
row-outlook = situación:
row-state = estado:
row-profile = perfil:
row-portal = página:
row-system = sistema:
row-listen = escucha:
row-gaps = brechas:
row-offer = propuesta:
row-earlier = antes:
row-paused = en pausa:
row-sign-in = identificación:
row-login = acceso:
row-proxy = proxy:
row-here = aquí:
row-server = servidor:
row-alert = alerta:
row-route = ruta:
row-holder = lo controla:

## The app: notifications of its own, and why it cannot do something

app-protected = El DNS de este equipo pasa por DoTray
app-no-autostart = no se puede cambiar el inicio automático al iniciar sesión: { $error }
app-unusable-file = Este archivo no se puede usar: { $error }.
app-settings-not-applied = No se aplicaron los ajustes: { $error }
app-no-login-window = No se abrió la ventana de acceso: { $error }
app-window-not-by-app = la ventana la abre la aplicación; ejecute `dotray-app`
app-no-browser = Ningún navegador abrió { $detail }: { $error }
app-starting = DoTray se está iniciando
app-cannot-start = No se puede iniciar
app-running-already = DoTray ya se está ejecutando; su ventana está ahora abierta.
app-no-display = no hay pantalla; `dotray run` funciona sin ella
app-refused = DoTray no pudo hacerlo
app-still-running-title = DoTray sigue en ejecución
app-still-running = Inícielo de nuevo para abrir su ventana.
app-removed-title = Se movió o se eliminó
app-removed = DoTray se detiene ahora, y el DNS de este Mac no estará protegido hasta que vuelva a abrirlo.
app-move-to-applications = Mueva DoTray a la carpeta Aplicaciones y ábralo desde allí.
app-no-webview-title = La ventana no se puede abrir
app-no-webview = La ventana de DoTray necesita WebView2 Runtime de Microsoft, que este equipo no tiene. El menú del icono y el comando `dotray` funcionan sin él.
app-no-watchdog = en Linux, systemd reinicia la aplicación
app-keeps-crashing = DoTray se cierra inesperadamente una y otra vez
app-lost-display = DoTray no puede acceder a la pantalla
app-stopped-with-boot = Se ha detenido. El servicio de arranque sigue protegiendo este equipo, y usted sigue recibiendo sus advertencias.
app-stopped = Se ha detenido. En el perfil Estricto no se abrirá ningún sitio web hasta que lo inicie de nuevo o ejecute `dotray system off`. Con otro perfil, este equipo no está protegido.
app-no-tray-extension = GNOME no activó la extensión; inténtelo en su aplicación Extensiones

## The login window

login-title = Acceso a la red (no privado)
login-title-finished = Acceso a la red (terminado)
login-exposed = El DNS no es privado en esta ventana. Esta red puede leer y alterar lo que la ventana consulte.
login-all-exposed = El DNS no es privado, ni en esta ventana ni en ningún otro programa. Esta red puede leer y alterar lo que consulten.
login-private = La identificación ha terminado, y las consultas de esta ventana ya son privadas. Ciérrela cuando no necesite más esta página.
login-waiting = La identificación ha terminado. Esta ventana no consultará nada hasta que DoTray tenga una conexión privada.
login-no-network-settings = la vista web no tiene ajustes de red
login-not-found = no se encontró su nombre.
login-refused = no aceptó la conexión.
login-timed-out = no respondió a tiempo. Es posible que la red lo bloquee hasta que usted se identifique.
login-not-allowed = esta ventana no tiene permiso para conectar con el propio equipo ni con un puerto DNS.
login-broke-off = cortó la conexión.
login-not-secure = no se pudo establecer una conexión segura.
login-restricted-port = su puerto no es para páginas web.
login-no-page = no envió ninguna página que mostrar. Es posible que la red no exija identificarse, o que enviara una descarga, algo que esta ventana rechaza.
login-other-failure = algo salió mal por el camino ({ $detail }).
login-no-sandbox = Esta ventana no pudo iniciar su entorno aislado, así que una página hostil queda menos contenida. Haga solo lo necesario para identificarse.
login-no-screen = no hay pantalla
login-back = Atrás
login-reload = Recargar
login-failed = No se pudo abrir { $host }: { $why }
login-failed-blank = No se pudo abrir una página en blanco: { $why }
login-bad-certificate = su certificado no es de confianza, así que alguien podría estar haciéndose pasar por ese sitio. Pregunte al personal de la red.
login-crashed = la página dejó de funcionar. Elija Recargar.
login-blank-page = una página en blanco
login-not-encrypted = (sin cifrar: no escriba ninguna contraseña que use en otro sitio)
login-none-on-macos = en macOS no hay ventana de acceso; identifíquese con todo el sistema
login-unusable-title = La ventana de acceso no se puede usar
login-unusable = No se pudo aislar de sus otros programas. En su lugar, identifíquese con todo el sistema.
login-not-by-app = la ventana de acceso la abre la aplicación

## The tray's menu

tray-open = Abrir DoTray
tray-not-running = No está en ejecución
tray-quit = Salir
tray-paused-until = En pausa hasta: { $time }
tray-resume = Reanudar la protección
tray-pause = Pausar (no privado)
tray-quit-protected = Salir (la protección sigue)
tray-no-provider = Proveedor: ninguno
tray-provider = Proveedor: { $server }
tray-network-server = Proveedor: el servidor propio de esta red, { $server }
tray-holder = Con los ajustes de la cuenta «{ $user }»
tray-quit-unprotected = Salir (la protección termina)

## Buttons, in the window and the tray menu

button-got-it = Entendido
button-sign-in = Identificarse
button-sign-in-system = Identificarse con todo el sistema
button-sign-in-system-warned = Identificarse con todo el sistema (no privado)
button-cancel-sign-in = Terminar identificación
button-stop-catching = Dejar a los programas usar su propio DNS (no privado)
button-pause-here = Pausar en esta red (no privado)
button-reprobe = Volver a comprobar
button-close = Cerrar
button-change = Cambiar…
button-undo = Deshacer
button-dismiss = Descartar
button-allow = Permitir
button-flush = Vaciar la caché
button-cancel = Cancelar

## Pausing protection, on the Status screen and in the tray menu

pause-ask = Pausar…
pause-title = ¿Pausar la protección?
pause-warning = Durante una pausa, las consultas no están cifradas: esta red puede leerlas y alterarlas. La protección vuelve por sí sola.
pause-for-five-minutes = 5 minutos
pause-for-an-hour = Una hora
pause-until-network-changes = Hasta que cambie la red
pause-left = En pausa. Se reanuda en { $duration }
pause-over = Reanudando…
pause-paused-on-this-network = En pausa hasta que cambie la red
pause-resume = Reanudar

## The main switch, on the Status screen and in the tray menu

protect-label = Proteger este equipo
protect-busy = En curso… Es posible que se le pida su contraseña.

## The profiles, in the window and the tray menu

profile-heading = Perfil
profile-networks-own = Solo para esta red
profile-gist-strict = Privado, o sin sitios web
profile-gist-opportunistic = Avisa y continúa
profile-loosen-title = ¿Usar Oportunista?
profile-loosen-confirm = Usar Oportunista
profile-strict = Estricto
profile-strict-note = Siempre privado. En una red que bloquee a su proveedor, no se abre ningún sitio web hasta que usted pause la protección o cambie de proveedor.
profile-opportunistic = Oportunista
profile-opportunistic-note = Los sitios web siguen funcionando. Donde no es posible la privacidad, DoTray le avisa primero y después continúa sin cifrado.

## Quitting, in the window and the tray menu

quit-button = Salir de DoTray
quit-and-turn-off = Desactivar la protección y salir
quit-stays-on = Este equipo sigue protegido después de salir, y DoTray le sigue avisando.
quit-ends = La protección termina al salir: la red puede leer y alterar sus consultas hasta que vuelva a iniciar DoTray.

## The frame of the window, and what it shows until the forwarder has started

window-navigation = Pantallas
window-screen-status = Estado
window-screen-servers = Proveedor
window-screen-networks = Redes
window-screen-activity = Actividad
window-screen-settings = Ajustes
window-start-waiting = Iniciando…
window-start-failed = DoTray no se pudo iniciar
window-start-effect = Los programas dirigidos a DoTray no recibirán respuestas de él hasta que se inicie.
window-start-try-again = Reintentar

## The Status screen and its details

card-timeline-connecting = Conectando
card-timeline-authenticated = Cifrado, servidor verificado
card-timeline-encrypted = Cifrado, servidor no verificado
card-timeline-clear = Sin cifrar
card-timeline-blocked = Bloqueado
card-provider = Proveedor
card-no-provider = Ninguno
card-on-this-network = en esta red
card-change-provider = Cambiar
card-details = Detalles
card-server = Servidor
card-proof = Identidad
card-transports = Conexión (transporte)
card-listen = Escucha en
card-coverage = Cubre
card-covers-off = Solo los programas dirigidos a esta dirección. El resto del sistema no usa DoTray.
card-covers-partial = La mayoría de los programas. La advertencia indica qué elude DoTray.
card-covers-on = Los programas que usan el DNS del sistema.
card-covers-catching = Todos los programas y contenedores, salvo los que cifran su propio DNS.
card-covers-by-hand = Lo que los ajustes de DNS del propio sistema envían a esta dirección.
card-login = Acceso a la red
card-login-left = Caduca en { $duration }
card-login-over = Caducado
card-checking = Comprobando…
card-proven = Verificado
card-proven-name = Verificado por nombre
card-proven-name-pin = Verificado por nombre y huella
card-proven-pin = Verificado por huella
card-proven-pin-raw-key = Verificado por huella y clave pública sin certificado
card-proven-dane = Verificado por DANE
card-proven-dane-name = Verificado por DANE y nombre
card-proven-dane-name-pin = Verificado por DANE, nombre y huella
card-proven-dane-pin = Verificado por DANE y huella
card-proven-dane-raw-key = Verificado por DANE y clave pública sin certificado
card-proven-dane-pin-raw-key = Verificado por DANE, huella y clave pública sin certificado
card-found-by-srv = { $why }, encontrado por registros SRV firmados
card-not-proven = No verificado
card-response = Tiempo medio de respuesta
card-exceptions =
    { $count ->
        [one] { $count } excepción
       *[other] { $count } excepciones
    }
card-plot-answered = con respuesta
card-plot-cached = de la caché
card-plot-filtered = con filtrado
card-plot-failed = con error
card-plot-start = Hace 10 min
card-plot-end = Ahora
card-plot-empty = No ha pasado ninguna consulta por DoTray.
card-plot-heading = Los últimos diez minutos
card-timeline-heading = La conexión de DoTray
card-timeline-empty = Aún no hay cambios.
card-timeline-all = Mostrar los { $count }
card-timeline-fewer = Mostrar menos
card-network-server = El de la red, { $server }
card-firefox-settings = Firefox envía sus consultas a un proveedor propio, eludiendo DoTray. Para impedirlo, abra los ajustes de Firefox, busque «DNS sobre HTTPS» y elija «Desactivado».
card-firefox-policy = Firefox envía sus consultas a un proveedor propio, eludiendo DoTray. Lo establece la directiva de un administrador, y solo él puede cambiarla.
card-chromium-settings = Chrome, o un navegador similar, envía sus consultas a un proveedor propio, eludiendo DoTray. Para impedirlo, abra la Configuración del navegador, busque «DNS seguro» y desactívelo.
card-chromium-policy = Chrome, o un navegador similar, envía sus consultas a un proveedor propio, eludiendo DoTray. Lo establece la directiva de un administrador, y solo él puede cambiarla.
card-holder = Este equipo usa los ajustes de DoTray de la cuenta «{ $user }». Solo esa cuenta o un administrador pueden cambiarlo.
card-own-settings = Configurar los míos…

## The picture of the path of a look-up, on the Status screen

picture-spoken-heading = El recorrido de una consulta.
picture-spoken-computer = Este equipo: { $why }.
picture-spoken-leg = Consultas: { $why }.
picture-spoken-network = La red: { $why }.
picture-spoken-server = { $server }: { $why }.
picture-computer = Este equipo
picture-network = Red
picture-proxy = Su proxy
picture-proxy-hides = Oculta su dirección
picture-proxy-fails = No funciona
picture-proxy-idle = No recibe consultas
picture-spoken-proxy = Su proxy: { $why }.
picture-server = Servidor
picture-no-server = Sin servidor
picture-covers-all = Usa DoTray
picture-covers-some = Usa DoTray en parte
picture-covers-around = No usa DoTray
picture-covers-offline = No conectado
picture-leg-offline = Sin conexión
picture-leg-around = No protegido
picture-leg-excepted = Excepción
picture-leg-waiting = Conectando
picture-leg-proven = Cifrado
picture-leg-unproven = Cifrado
picture-leg-clear = Sin cifrar
picture-leg-blocked = Bloqueado
picture-sees-offline = Ninguna
picture-sees-around = Podría leer y alterar
picture-sees-excepted = Solo una VPN las ocultaría
picture-sees-waiting = Aún no se envió nada
picture-sees-proven = No puede leer ni alterar
picture-sees-unproven = Podría hacerse pasar por el servidor
picture-sees-clear = Puede leer y alterar
picture-sees-blocked = Consultas retenidas
picture-sees-some = Podría leer y alterar algunas
picture-systems-own = Otro servidor DNS
picture-networks-own = El servidor DNS de la red
picture-verdict-offline = Inaccesible
picture-verdict-around = No verificado
picture-verdict-excepted = No verificado
picture-verdict-waiting = En comprobación
picture-verdict-proven = Demostró su identidad
picture-verdict-unproven = No verificado
picture-verdict-clear = No verificado
picture-verdict-blocked = No se puede usar

## Banners and offers, at the foot of the window

banner-find-working = Buscar un proveedor que funcione aquí
banner-use-proxy = Usar el proxy del escritorio
banner-looking = Probando los proveedores…
banner-works-here = { $server } funciona aquí
banner-use-here = Usarlo en esta red
banner-none-works = Ninguno funciona en esta red. Puede pausar, o usar el DNS propio de esta red, en Redes. Ninguna de las dos opciones es privada.
banner-choose-strict = Cambiar a Estricto
banner-review-exceptions = Abrir Redes
banner-changed = Se cambiaron los ajustes.
banner-review-servers = Probar otro proveedor
banner-cover-offer = Ahora DoTray puede proteger este equipo desde el arranque e interceptar el DNS que lo elude.
banner-cover-accept = Activar ambos
banner-cover-decline = No, gracias
banner-cover-seen = Un programa o contenedor ha enviado consultas a un servidor DNS propio, sin cifrar.
banner-cover-catch-it = Interceptar esas consultas
banner-more = Más
banner-less = Menos
banner-other-title = { $why }.
banner-portal-url = Página de acceso:
banner-sign-in-left = La identificación termina en { $duration }
banner-sign-in-over = La identificación está terminando.
banner-system-warning = Esta red puede leer y alterar las consultas de todos los programas hasta que termine la identificación.
banner-system-confirm = Identificarse sin privacidad
banner-settings-title = El archivo de ajustes tiene un error
banner-settings-effect = Los últimos ajustes correctos siguen en vigor hasta que se corrija el archivo.
banner-no-tray-title = Este escritorio no muestra iconos de bandeja
banner-no-tray-message = DoTray sigue en ejecución al cerrar esta ventana. Para tener un icono en GNOME, instale la extensión «AppIndicator and KStatusNotifierItem Support», actívela en Extensiones y vuelva a iniciar sesión.
banner-designated-message = Esta red dice que { $server } es su propio servidor DNS cifrado. Eso solo demuestra que pertenece a la red, que vería todas las consultas que se le envíen.
banner-designated-trust = Confiar y añadirlo
banner-no-tray-off = DoTray sigue en ejecución al cerrar esta ventana. La extensión de GNOME para los iconos de bandeja está instalada, pero desactivada.
banner-no-tray-turn-on = Mostrar el icono

## The Provider screen

providers-family = Filtro familiar
providers-filter = Filtro
providers-policy = Política de privacidad
providers-read = Lo que registra un proveedor es lo que él mismo afirma, según sus páginas a fecha de { $date }. DoTray no puede comprobarlo.
providers-keeps-no-addresses = Dice que no guarda nada que relacione las consultas con su dirección.
providers-keeps-names-for-a-day = Dice que guarda los nombres un día, y nada sobre quién los consultó.
providers-keeps-shortened-for-a-day = Dice que registra las consultas durante 25 horas, con una parte de su dirección.
providers-keeps-all-for-two-days = Dice que registra las consultas y su dirección durante un máximo de 48 horas.
providers-keeps-as-you-choose = Dice que solo registra las consultas si su cuenta está configurada para ello.
providers-keeps-unknown = Para saber qué registra, vea las páginas del proveedor.
providers-trying = Probando antes el servidor…
providers-use-anyway = Usarlo de todos modos
providers-use-account = Usar…
providers-account-hint = Las letras y los dígitos de la página de configuración de su cuenta. También puede pegar la dirección completa que aparece allí.
providers-backup-title = Añadir uno de reserva
providers-backup-note = Recibe sus consultas mientras no funcionen los servidores anteriores, y DoTray le avisa cuando ocurre.
providers-list-remove-note = El siguiente servidor de la lista ocupa su lugar.
providers-list-remove-last = Es su único servidor. En el perfil Estricto, no se abrirá ningún sitio web hasta que elija otro.
providers-import-button = Importar…
providers-import-choose = Elegir un archivo…
providers-heading = ¿A quién confía sus consultas?
providers-race = Buscar el más rápido
providers-race-note = Contacta una vez con cada proveedor. No reciben ninguna consulta de usted.
providers-racing = Midiendo…
providers-fastest = El más rápido
providers-silent = Sin respuesta
providers-account-of = Su ID de { $server }
providers-use = Usar
providers-chosen = Elegido
providers-overruled = En esta red, { $server } va primero. Puede cambiarlo en Redes.
providers-list-heading = Sus servidores, en orden
providers-list-add = Añadir uno propio…
providers-list-add-backup = Añadir uno de reserva…
providers-list-backup = De reserva
providers-list-empty = Aún no hay ningún servidor. Elija un proveedor abajo, o añada uno propio.
providers-list-in-use = En uso
providers-state-connecting = Aún no conectado
providers-state-authenticated = Cifrado, servidor verificado
providers-state-encrypted = Cifrado, servidor no verificado
providers-state-clear = Sin cifrar
providers-state-blocked = No se puede usar
providers-list-edit = Editar { $server }
providers-list-up = Subir { $server }
providers-list-down = Bajar { $server }
providers-list-remove = Quitar { $server }
providers-list-remove-question = ¿Quitar { $server }?
providers-key-exchange = Intercambio de claves: { $algorithm }
providers-key-exchange-post-quantum = Intercambio de claves: { $algorithm }, poscuántico
providers-list-remove-confirm = Quitar
providers-list-backup-hint = Solo hay una huella fijada. Añada una de reserva, para que el servidor siga superando la comprobación cuando cambie de clave.
providers-transport-in-use = en uso
providers-transport-unused = no se usa
providers-transport-idle = ahora no hace falta
providers-transport-failed = no se usa: { $why }
providers-key-changed-title = Este servidor muestra una clave que usted no fijó
providers-key-changed-warning = Es posible que su operador haya cambiado la clave, o que alguien se esté haciendo pasar por el servidor. Cambie la huella solo después de que el operador haya confirmado la nueva por otra vía.
providers-key-changed-pinned = Fijada (antigua)
providers-key-changed-shown = Mostrada ahora (nueva)
providers-key-changed-edit = Editar
providers-import-heading = Importar servidores
providers-import-label = Traiga servidores de un perfil DNS de Apple, de una lista o de los ajustes de AdGuard Home, blocky, ctrld, dnscrypt-proxy, dnsproxy, NetworkManager, stubby, systemd-resolved o unbound.
providers-import-too-large = Este archivo ocupa más de 1 MiB, demasiado para un archivo de ajustes.
providers-import-found =
    { $count ->
        [0] Ningún servidor en { $path } ({ $program })
        [one] { $count } servidor en { $path } ({ $program })
       *[other] { $count } servidores en { $path } ({ $program })
    }
providers-import-left-out = No se importa
providers-import-profile = Una importación nunca cambia su perfil.
providers-import-confirm =
    { $count ->
        [1] Añadir este servidor
       *[other] Añadir { $count } servidores
    }
providers-import-done = Importación terminada.
providers-import-done-as-backups = Se importaron como reserva. { $server } sigue recibiendo sus consultas hasta que ponga otro por encima.

## Where a provider is

country-ca = Canadá
country-ch = Suiza
country-cy = Chipre
country-cz = Chequia
country-us = Estados Unidos

## The form for a server, on the Provider screen

form-transport-hint-tls = DNS sobre TLS, en el puerto 853.
form-transport-hint-https = DNS sobre HTTPS, en el puerto 443, que pocas redes cierran.
form-transport-hint-quic = DNS sobre QUIC, en el puerto UDP 853. Un paquete perdido solo retrasa una consulta.
form-transport-hint-dnsreq = DNS dentro de solicitudes web. No se conoce ningún servidor público que lo admita.
form-transport-hint-dtls = DNS sobre DTLS, en el puerto UDP 853.
form-transport-experimental = Experimental
form-transport-order = Orden de preferencia: { $transport }.
form-transport-fallback = Si no marca ninguno, DoTray usa { $transport }.
form-transport-first = Probar { $transport } primero
form-add-heading = Añadir un servidor propio
form-use = Usarlo
form-as-backup = Añadir como reserva
form-name = Nombre
form-name-hint = El nombre que debe demostrar su certificado, como dns.example.net.
form-addresses = Direcciones (opcional)
form-addresses-hint = Déjelo vacío para obtenerlas a partir del nombre. Una dirección IP por línea; el puerto para TLS es el 853, salvo que añada otro.
form-pins = Huellas de clave (pins)
form-pins-hint = Una huella de clave SHA-256 por línea. El perfil Estricto necesita un nombre o una huella; si hay ambos, deben cumplirse los dos.
form-group = Para expertos: cómo conectar y otras pruebas de identidad
form-port = Puerto (opcional)
form-port-hint = Para TLS y QUIC, salvo que sea el 853.
form-url = Dirección web para HTTPS (opcional)
form-url-hint = Por ejemplo, https://dns.example.net/dns-query.
form-dane = Demostrar el nombre con DANE
form-dane-hint = Lo demuestran registros TLSA firmados, en lugar de autoridades de certificación.
form-chain = Tomar esos registros de la negociación
form-chain-hint = Así no hace falta ninguna consulta para demostrarlo. El servidor debe enviar su cadena DNSSEC, sobre TLS o DTLS.
form-raw-key = Clave pública sin certificado
form-raw-key-hint = El servidor muestra solo una clave, sin certificado. Necesita una huella o DANE.
form-gone = Este servidor se cambió o se quitó desde otro lugar. Al guardar, lo que escribió se añade como un servidor nuevo.
form-save = Guardar
form-save-as-new = Guardar como servidor nuevo
form-certificate-label = Tomar la huella de un archivo de certificado…
form-certificate-too-large = Este archivo ocupa más de 1 MiB, demasiado para un certificado.
form-certificate-no-keys = Este archivo no contiene ningún certificado ni clave pública.
form-certificate-found = Claves de { $path }. Las marcadas quedan fijadas.
form-certificate-bare-key = Clave pública
form-certificate-leaf = Clave del servidor
form-certificate-issuer = Emisor
form-certificate-issuer-warning = Si no se indica un nombre, la huella de un emisor admite a todos aquellos para los que firme ese emisor. Escriba también el nombre del servidor.
form-paste-label = Pegar un servidor
form-paste-hint = Tal como lo da su proveedor, por ejemplo tls://dns.example.net, https://dns.example.net/dns-query o 192.0.2.3#dns.example.net.
form-paste-use = Rellenar

## The test of a server, on the Provider screen

tester-run = Probar
tester-run-on = Probar { $server }
tester-running = Probando…
tester-passed = Prueba superada
tester-failed = La prueba falló
tester-check-settings = Ajustes
tester-check-proxy = Proxy
tester-check-address = Dirección
tester-check-tls = TLS
tester-check-chain = Cadena
tester-check-name = Nombre
tester-check-dane = DANE
tester-check-pins = Huellas
tester-check-reply = Respuesta
tester-outcome-passed = Superado
tester-outcome-failed = Falló
tester-outcome-skipped = Omitido
tester-certificates-at = Certificados que muestra { $address }
tester-certificates = Certificados que muestra el servidor
tester-issuer = Emitido por
tester-names = Nombres
tester-expires = Caduca
tester-expired = Caducado
tester-pin = Huella
tester-pinned = Fijada
tester-not-pinned = No fijada
tester-take = Añadir esta huella
tester-taken = Huella añadida
tester-live-warning = Una huella tomada de un servidor en línea no demuestra nada por sí sola: un impostor mostraría la suya. Antes de guardar, compárela con la huella que publica el operador.

## The Networks screen

networks-default-heading = Donde no haya elegido nada
networks-heading = Otras redes
networks-empty = DoTray no puede distinguir esta red de otras, así que la red no tiene ajustes propios.
networks-this = Esta red
networks-rename = Poner nombre a esta red
networks-choice = Cómo funciona el DNS aquí
networks-usual = Como en otras redes
networks-usual-strict = Estricto: privado, o sin sitios web.
networks-usual-opportunistic = Oportunista: avisa y continúa sin privacidad.
networks-own-dns = Usar aquí el DNS propio de esta red
networks-own-dns-note = No privado. La red responde a todas las consultas, y su proveedor a ninguna.
networks-own-dns-gist = DNS de la red, no privado
networks-own-dns-warning = Aquí las consultas no estarán cifradas, así que esta red puede leerlas y alterarlas, y no se aplica ningún filtro de su proveedor. La identidad de una red es fácil de falsificar: otra que se haga pasar por esta también las recibirá.
networks-own-dns-confirm = Usarlo sin privacidad
networks-servers-title = Otro proveedor en esta red
networks-unnamed = Red sin nombre
networks-current = Conectada
networks-name = Nombre
networks-forget = Olvidar esta red y sus excepciones
networks-own-servers = Proveedor aquí: { $server }
networks-usual-servers = Proveedor aquí: el habitual
networks-add-server = Un servidor para esta red
networks-save-servers = Usarlo aquí
networks-use-usual = Usar aquí mi proveedor habitual
networks-loosen-warning = La identidad de una red es fácil de falsificar. Cualquier red que se haga pasar por esta también tendrá el perfil Oportunista, y entonces podrá hacer que sus consultas vayan sin cifrar. DoTray avisará de cada llegada a esta red.
networks-loosen-confirm = Usar Oportunista aquí

## Exceptions, on the Networks screen

exceptions-heading = Excepciones
exceptions-add = Añadir una excepción…
exceptions-empty = Ninguna. Una excepción envía los nombres de un dominio a un servidor DNS distinto de su proveedor.
exceptions-all-names = Todos los nombres
exceptions-clear = Sin cifrar
exceptions-encrypted = Cifrado
exceptions-inactive = Ahora no se aplica
exceptions-to-addresses = A { $address }
exceptions-to-network = Al servidor DNS de la red
exceptions-to-server = A { $server }
exceptions-to-server-or-usual = A { $server } · o si no, a su proveedor habitual
exceptions-from-vpn = aportada por una VPN
exceptions-from-vpn-on = aportada por la VPN en { $link }
exceptions-from-program = aportada por un programa de este equipo
exceptions-with-program = solo con el programa que la pidió
exceptions-on-link = solo con la VPN en { $link }
exceptions-here = solo en esta red
exceptions-only-on = solo en { $network }
exceptions-elsewhere = solo en otra red
exceptions-remove = Quitar la excepción para { $domain }
exceptions-remove-all-names = Quitar la excepción para todos los nombres
exceptions-form-heading = Añadir una excepción
exceptions-form-suffix = Dominio
exceptions-form-suffix-hint = Por ejemplo, corp.example. Se incluyen todos los nombres que abarca.
exceptions-form-to = Servidores DNS (opcional)
exceptions-form-to-hint = Direcciones IP, separadas por comas. Déjelo vacío para usar el servidor DNS de la red.
exceptions-form-encrypted = Enviarlos a un servidor cifrado
exceptions-form-server = Servidor cifrado
exceptions-form-fall-back = Mientras no funcione, usar mi proveedor habitual
exceptions-form-here = Solo en esta red
exceptions-form-warning = Estos nombres no van cifrados, así que la red puede leerlos y alterar las respuestas.
exceptions-form-network-gone = Este equipo ya no está en una red que DoTray pueda reconocer. Vuelva a conectarse y guarde de nuevo.

## The Activity screen

activity-why = ¿Por qué no se abre un sitio?
activity-why-hint = Un nombre o una dirección web
activity-why-ask = Averiguar
activity-ask-why = ¿Por qué?
activity-block = Bloquear
activity-unblock = Desbloquear
activity-allow-title = ¿Permitir { $domain }?
activity-allow-anyway = Permitir de todos modos
activity-add-route = Consultar a esta red, sin cifrar
activity-see-status = Ir a Estado
activity-open-account = Abrir mi cuenta
activity-other-provider = Consultar a otro proveedor…
activity-other-title = Consultar a otro proveedor
activity-other-note = El proveedor que elija recibirá, cifradas, todas las consultas de nombres de { $domain }, y ninguna otra. Puede quitar esa excepción en Redes.
activity-other-pick = Elija un proveedor
activity-troubles = Filtradas o fallidas recientemente
activity-no-troubles = Nada en la última hora, por lo que muestra la caché.
activity-lists = Permitidos y bloqueados por usted
activity-lists-note = Para unos pocos dominios que usted elija.
activity-allowed = Permitido
activity-unlist = Quitar { $domain } de la lista
activity-add-block = Bloquear un dominio…
activity-block-title = Bloquear un dominio
activity-block-note = Por ejemplo, tracker.example. Ningún programa lo encontrará, ni tampoco los nombres que abarca.
activity-search = Buscar
activity-no-match = Ninguna consulta coincide.
activity-keep = También tras reiniciar
activity-no-address = sin dirección
activity-verdict-resolves = Encontrado
activity-verdict-filtered = Filtrado
activity-verdict-blocked-here = Bloqueado por usted
activity-verdict-not-found = No existe
activity-verdict-local = Nombre local
activity-verdict-bogus = Firma incorrecta
activity-verdict-failed = Falló
activity-record = Mostrar todas las consultas
activity-note = Solo se guardan en memoria; nunca se escriben en el disco.
activity-clear = Vaciar
activity-waiting = Las consultas aparecen aquí a medida que los programas las hacen.
activity-table = Consultas recientes, de la más nueva a la más antigua
activity-way-route = Por una excepción
activity-way-cache = De la caché
activity-way-local = Respondida en este equipo
activity-way-failed = Sin respuesta
activity-level-authenticated = Cifrado, verificado
activity-level-encrypted = Cifrado, no verificado
activity-level-clear = Sin cifrar

## The privacy check and diagnostics, on the Settings screen

privacy-heading = ¿Pasan las consultas por DoTray?
privacy-note = Consulta un nombre nuevo como lo hacen otros programas y observa si llega aquí.
privacy-check = Comprobar mi privacidad
privacy-through = La consulta pasó por DoTray
privacy-around = La consulta no pasó por DoTray
privacy-ways = Vías que eluden DoTray
privacy-found = Se da aquí
privacy-possible = Posible
privacy-diagnostics-heading = Diagnóstico
privacy-diagnostics-note = Un informe para enviar al pedir ayuda. No contiene ninguno de los nombres que usted consultó.
privacy-diagnostics-copy = Copiar diagnóstico
privacy-diagnostics-copied = Copiado al portapapeles.

## The Settings screen

preferences-catch-all-label = Interceptar el DNS que elude DoTray
preferences-catch-all-note = Protege también los programas, contenedores y máquinas virtuales que traen un servidor DNS propio.
preferences-from-boot-label = Proteger desde el arranque
preferences-from-boot-note = También antes de iniciar sesión, y después de cerrarla o de salir.
preferences-dnssec-label = Comprobar respuestas firmadas (DNSSEC)
preferences-dnssec-note = Rechaza las respuestas falsificadas de los dominios firmados, pero la mayoría de los dominios no están firmados, no oculta nada y algunas consultas se vuelven más lentas o fallan.
preferences-flush-note = Olvida las respuestas guardadas. Es útil cuando un sitio web acaba de trasladarse.
preferences-flushed = La caché está vacía.
preferences-proxy = Proxy
preferences-proxy-none = Ninguno. Con uno, como Tor, el proveedor no conoce su dirección.
preferences-proxy-address = Dirección
preferences-proxy-hint = Por ejemplo, socks5://127.0.0.1:9050 para Tor, o http://proxy.example:3128. Toda conexión con un proveedor pasará por él, o no se hará.
preferences-proxy-user = Usuario (opcional)
preferences-proxy-password = Contraseña
preferences-proxy-login-hint = Una contraseña guardada nunca se muestra. Al guardar aquí, se reemplaza.
preferences-proxy-off = No usar proxy
preferences-language = Idioma
preferences-language-of-desktop = El del escritorio
preferences-undo-note = Deshace el último cambio de los ajustes.
preferences-undone = Se deshizo el último cambio.
preferences-help = Ayuda
preferences-version = DoTray { $version }
preferences-autostart-label = Abrir al iniciar sesión
preferences-autostart-note = DoTray solo muestra su icono y sus advertencias mientras se ejecuta.

## Help, on the Settings screen

guide-site-title = Un sitio no se abre
guide-site = Pegue su dirección en Actividad. DoTray dice quién lo detuvo y ofrece la solución.
guide-login-title = Un hotel o un tren pide identificarse
guide-login = Elija «Identificarse» cuando DoTray se lo pida. Solo van a esa red las consultas de la ventana de acceso, y solo hasta que usted termine.
guide-blocked-title = DoTray dice «Bloqueado»
guide-blocked = Esta red impide que DoTray llegue a su proveedor. Deje que DoTray busque uno que funcione aquí, o pause la protección.
guide-local-title = No se encuentra mi impresora o mi router
guide-local = Escriba su nombre en Actividad y acepte la excepción que ofrece DoTray.
guide-off-title = Quiero recuperar mi DNS de siempre
guide-off = Desactive el interruptor de Estado. Sin esta ventana, ejecute `dotray off`.
guide-keys-title = Teclas
guide-keys = Ctrl+F busca en Actividad, Ctrl+W cierra la ventana y Ctrl+Q sale. Cerrar la ventana no desactiva la protección.
guide-in-english = A continuación, la guía completa, en inglés.

## The steps of the first run

setup-progress = Le damos la bienvenida a DoTray · Paso { $step } de { $count }
setup-provider-title = Elija un proveedor de DNS
setup-provider-lead = Su equipo consulta el nombre de cada sitio web que visita. DoTray cifra esas consultas para que solo pueda leerlas el proveedor que usted elija. Puede cambiar el proveedor y su filtro más adelante.
setup-profile-title = Cuando una red se interpone
setup-profile-lead = Algunas redes bloquean a su proveedor o se hacen pasar por él. Elija qué hace DoTray en ese caso.
setup-protect-title = Active la protección
setup-protect-lead = Puede cambiar ambas opciones en cualquier momento.
setup-or-family = { $why }, o un filtro familiar
setup-own-title = Mi propio servidor
setup-own-note = Por su nombre o su huella
setup-own-server = Nombre o dirección
setup-own-example = dns.example.net
setup-own-pin = Huella (opcional)
setup-needs-proof = Solo con una dirección, el servidor no puede demostrar su identidad. Añada su huella, o escriba su nombre después de un #.
setup-protect-note = Hace pasar por DoTray las consultas de todos los programas. Es posible que se le pida su contraseña.
setup-covers = La protección rige desde el arranque e intercepta a los programas con un servidor DNS propio. Ambas cosas tienen un interruptor en Ajustes. El DNS cifrado propio de un programa no pasa por DoTray.
setup-refused = Puede desmarcarlo y continuar.
setup-back = Atrás
setup-next = Continuar
setup-finish = Finalizar

## Amounts, wherever the window shows one

unit-milliseconds = { $milliseconds } ms
unit-days =
    { $days ->
        [one] { $days } día
       *[other] { $days } días
    }
unit-hours-minutes = { $hours } h { $minutes } min

## DoTray's connection to the provider, on the Status screen and in the tray menu

connection-connecting = Conexión: aún no establecida
connection-verified = Conexión: cifrada, servidor verificado
connection-unverified = Conexión: cifrada, servidor no verificado
connection-clear = Conexión: sin cifrar
connection-blocked = Conexión: ninguna
connection-unused-connecting = Este equipo no usa su proveedor
connection-unused-ready = Su proveedor está listo, pero este equipo no lo usa
connection-unused-unverified = Su proveedor no está verificado, y este equipo no lo usa
connection-unused-failing = Su proveedor no funciona, y este equipo no lo usa

## What someone is told who is not the holder, or whose app is not running

glance-vpn = Una VPN recibe ahora algunas consultas de este equipo.
glance-verified = Las consultas van cifradas a un servidor que demostró su identidad y es el único que puede leerlas.
glance-unverified = Las consultas van cifradas, pero a un servidor que no ha demostrado su identidad, o al de esta red. Ese servidor podría leerlas y alterarlas.
glance-exceptions = Algunos nombres van a otros servidores.
glance-not-private = Cualquiera en esta red puede leer y alterar sus consultas: no están cifradas, porque aquí no funciona ningún servidor cifrado.
glance-portal = Identifíquese para usar esta red.
glance-clock = El reloj de este equipo parece estar mal, así que ningún servidor puede demostrar su identidad. Ajuste la hora a mano.
glance-downgrade = Algunas consultas, o todas, van a un servidor que no ha demostrado su identidad, o al de esta red. Ese servidor podría leerlas y alterarlas.
glance-auth-failed = Alguien podría estar haciéndose pasar por él.
glance-unserved = Los sitios web no se abrirán: DoTray se ha detenido y mantiene el DNS cerrado. Inícielo de nuevo en la cuenta que lo activó, o ejecute `sudo dotray system off`.
glance-click = Haga clic aquí para abrir DoTray.
