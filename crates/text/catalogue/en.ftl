### Everything that DoTray says. docs/development.md explains how to add a sentence, and which words to use.
###
### An argument has one kind wherever it stands:
###
### $count (number): how many
### $seconds (number): a duration
### $minutes (number): a duration
### $hours (number): a duration
### $days (number): a duration
### $milliseconds (number): a duration
### $line (number): a line of a file
### $port (number): a port
### $number (number): a place in a list, or a code
### $step (number): a step's place, from 1
### $link (text): a network link, such as wg0
### $transport (text): such as TLS or QUIC
### $date (text): a day
### $time (text): a time of day
### $pin (text): the hash of a key
### $version (text): a version
### $program (text): another program's name
### $key (text): a setting's name
### $file (text): a file of the system
### $user (text): a user's id
### $name (text): a word of a protocol, such as a record type or a key exchange
### $state (text): a keyword such as `authenticated`, which is the same in JSON
### $proof (text): keywords such as `name, pin`, which are the same in JSON
### $algorithm (text): a cryptographic algorithm, such as X25519
### $character (text): one character
### $server (server): a DNS server's or provider's name
### $address (server): an IP address
### $detail (server): a library's or the system's own words, which are not translated
### $entry (private): what the user typed, or an entry of their file
### $host (private): a host's name
### $domain (private): a domain
### $network (private): a network's name
### $path (private): a file of the user's
### $why (message): another message, which gives the reason
### $note (message): another message, which adds to this one
### $heading (message): a title
### $duration (message): a length of time
### $error (message): another message, which says what failed

## Text from elsewhere, which is shown as it is

foreign-text = { $detail }

## Importing another tool's settings

import-servers-in-file = AdGuard Home takes its servers from this file; import that
import-some-adguard-clients = it serves only some of AdGuard Home's clients
import-file-of-servers = it is a file of servers; import that
import-too-many-lists = it has more than { $count } lists and tables, which no DNS profile has
import-not-apple = it is not a valid Apple profile: { $detail }
import-only-dns = only DNS settings are imported
import-on-demand = DoTray uses a server on every network; see Networks for exceptions
import-other-protocol = its DNSProtocol is neither TLS nor HTTPS
import-some-blocky-clients = it serves only blocky's clients in { $network }
import-ctrld-rules = ctrld's rules give it only some names or clients; add it yourself if you want it
import-ctrld-unused = no rule of ctrld's names it, so it is not in use
import-second-zone = unbound uses only the last forward zone for one name
import-recursing = stubby resolves names itself with this `resolution_type`, and asks no server
import-no-doh = `doh_servers` is off, so it is not in use
import-proxy = unless you set `dotray proxy`, the servers are reached directly and see your address
import-not-encrypted = it is a DNS server without encryption
import-public-lists = the public lists: `server_names` chooses none of their servers
import-in-public-list = it is in a public list that this file does not hold; paste its stamp
import-not-chosen = `server_names` does not choose it
import-only-servers = only servers are imported
import-not-tls = it is not used over TLS
import-bound-to-link = %{ $link } of { $address }: a server cannot be bound to a link
import-ca-file = set `ca_file` yourself if the servers need it
import-listen = DoTray keeps its own `listen`
import-other-pin = one of its pins is not a SHA-256 hash
import-no-such-setting = { $key } of { $address }: DoTray has no such setting
import-not-toml = it is not valid TOML, in line { $line }: { $detail }
import-included = import the included files one by one
import-not-yaml = it is not valid YAML of at most { $count } levels: { $detail }
import-stamp-hashes = the hashes in stamps: they are of certificates, not of keys, so they are no pins; the names are still checked
import-left-out = { $entry }: { $why }
import-left-out-line = line { $line }: { $why }
import-profile = an import never changes the profile
import-fallback = it is only a fallback; add it yourself if you want it
import-one-domain = it serves only { $domain }; see `dotray route add`
import-format-apple = an Apple profile
import-format-stamps = DNS stamps
import-format-list = a list of servers
import-too-large = it is larger than { $count } MiB
import-signature = the signature: DoTray does not check who signed a profile
import-damaged-signature = it is a signed profile, but damaged or cut short
import-empty = it is empty
import-unknown-format = it is not a stubby.yml, a list of servers or DNS stamps, an Apple profile in XML, or the settings of unbound, systemd-resolved, NetworkManager, dnscrypt-proxy, AdGuard Home, dnsproxy, blocky or ctrld
import-too-many = it names more than { $count } servers
import-more-notes = and { $count } more

## DNS stamps

stamp-not-encrypted = the stamp is for a DNS server without encryption
stamp-dnscrypt = the stamp is for DNSCrypt, and not for DNS over TLS, HTTPS or QUIC
stamp-oblivious = the stamp is for Oblivious DNS, and not for DNS over TLS, HTTPS or QUIC
stamp-relay = the stamp is for a relay, which is no DNS server
stamp-other = the stamp is not for DNS over TLS, HTTPS or QUIC
stamp-damaged = the stamp is damaged

## Why a name, an address, a pin or a server cannot be used

entry-not-host-name = "{ $entry }" is not a host name: { $why }
entry-name-has-port = an address with a port or a link belongs with the addresses
entry-name-not-international = it is not a valid international name
entry-name-contains = it contains '{ $character }'
entry-name-too-long = it is too long
entry-name-bad-part = a part of it is empty, or starts or ends with a hyphen
entry-name-ends-in-number = it ends in a number
entry-not-address = "{ $entry }" is not an IP address such as 192.0.2.3 or [2001:db8::3]:853
entry-bad-port = "{ $entry }" has a bad port: it must be a number from 1 to 65535
entry-port-not-encrypted = { $address } uses port 53, which is not encrypted; DNS over TLS is on port 853
entry-not-one-server = { $address } is not the address of one server
entry-not-loopback = { $address } is not a loopback address; DoTray listens only on 127.0.0.0/8 and ::1
entry-port-for-tls = { $address } uses port 853, which is only for encrypted DNS
entry-link-needs-ipv6 = "{ $entry }" names a link, which only an IPv6 address can
entry-no-link = "{ $entry }" has no link's name or number after the %
entry-pin-not-encoded = "{ $entry }" is not a pin: it is neither base64 nor hex
entry-pin-length =
    { $count ->
        [one] "{ $entry }" is not a pin: it holds { $count } byte, and a SHA-256 hash has 32
       *[other] "{ $entry }" is not a pin: it holds { $count } bytes, and a SHA-256 hash has 32
    }
entry-port-range = the port must be a number from 1 to 65535
entry-name-not-one-server = that is not the address of one server
entry-needs-name = the server needs a name or an IP address
entry-dane-needs-name = DANE needs the server's name
entry-dane-needs-host = DANE needs a host name, not an address
entry-port-not-for-dns = that port is not for encrypted DNS
entry-chain-needs-dane = `dnssec_chain` brings the records for DANE, so it needs `dane` too
entry-chain-with-raw-key = `dnssec_chain` cannot be used with a raw key
entry-chain-transports = `dnssec_chain` works only over TLS and DTLS
entry-no-transports = `transports` is empty; leave it out to use TLS
entry-raw-key-needs-pin = a raw key has no name in it, so it needs a pin or DANE
entry-raw-key-over-dtls = a raw key cannot be used over DTLS
entry-dnsreq-needs-proof = dnsreq needs a name or a pin
entry-unusable = "{ $entry }" cannot be used: { $why }
entry-not-https = it must start with https://
entry-has-password = DoTray sends no user name or password
entry-port-not-for-tls = that port is not for TLS
entry-placeholder = it still has a placeholder. Put your own value in place of the brackets and what they hold
entry-for-one-domain = it is a server for one domain only; see `dotray route add --server`
entry-needs-account = { $server } needs the id from your account's setup page, which has only letters and digits
entry-not-encrypted = it is a DNS server without encryption. Look for the provider's address that starts with tls://, https:// or quic://
entry-other-protocol = DoTray speaks DNS over TLS, HTTPS and QUIC, and this is none of them
entry-no-web-address = it is no web address: { $detail }
entry-on-clear-port = it is on port 53, so it is a DNS server without encryption. Look for the provider's address that starts with tls://, https:// or quic://
entry-domain-is-address = "{ $entry }" is not a domain: it is an address
entry-did-you-mean = "{ $entry }" is no provider that DoTray knows; did you mean `{ $key }`?
entry-no-site = "{ $entry }" names no site; give a name such as example.org, or a web address
entry-ruling-for-all = "." stands for all names; give one domain, such as example.org
entry-several = { $error }; { $why }
entry-not-transport = "{ $entry }" is not a transport: use one of { $transport }

## Changing the settings

edit-wrong-entry = this edit is not for such an entry
edit-server-gone = that server has just been changed or removed, so nothing was done
edit-route-exists = there is such an exception for { $domain } already
edit-no-such-route = there is no exception number { $number }
edit-no-such-server = there is no server number { $number }
edit-server-exists = { $server } is in the list already
edit-saved-not-in-force = saved, but not in force: { $error }
edit-saved-not-for-boot = saved, but the boot service does not have it: { $why }
edit-too-many-routes = DoTray takes at most { $count } exceptions; remove one, or make one for a domain above several
edit-too-many-servers = DoTray takes at most { $count } servers; remove one first
edit-too-large = the settings file would be larger than { $count } MiB; remove something first
edit-nothing-to-undo = there is no change to take back; DoTray remembers only its last one
edit-changed-since = the settings file has been edited since DoTray last changed it, and going back would lose that
edit-route-gone = that exception has just been changed or removed, so nothing was done

## The settings file

settings-route-needs-target = the route needs `to` or `server`
settings-route-has-both = a route has either `to`, which is not encrypted, or `server`
settings-route-server-link = a route with a `server` cannot be bound to a link
settings-route-server-for-all = a server for all names belongs in the list of servers
settings-route-fall-back = `fall_back` is for a route with a `server`
settings-route-target-type = `to` must be "network" or a list of addresses
settings-route-target-empty = `to` is empty; write "network" or an address
settings-probe-not-http = "{ $entry }" must start with http://, because login pages answer only plain HTTP
settings-probe-not-address = "{ $entry }" is not a web address: { $detail }
settings-not-profile = "{ $entry }" is not a profile: use "strict" or "opportunistic"
settings-in-line = line { $line }: { $why }
settings-newer-version = version { $version } was written by a newer DoTray; this one reads version { $number }
settings-no-such-version = there is no version { $version }; write `version = { $number }`
settings-chain-needs-openssl = `dnssec_chain` needs OpenSSL, which this build of DoTray lacks; with `dane` alone the records are looked up
settings-listen-empty = `listen` is empty; give an address such as "127.0.0.1:5300"
settings-route-to-tls = a route leads to a server's TLS port, which is only for encrypted DNS
settings-cache-range = `cache_megabytes` must be from 1 to 512
settings-signin-range = `signin_minutes` must be from 1 to 60
settings-not-language = "{ $entry }" is not a language's code, such as "en" or "pt-BR"; leave `language` out to follow the desktop

## What a provider filters

filter-none = No filter
filter-malware = Blocks malware
filter-harmful = Blocks harmful sites
filter-ads = Blocks ads
filter-family = Family: blocks adult sites
filter-of-account = Your account's filters

## What protection leaves out

uncovered-boot-and-crash = Two gaps remain: DNS is not encrypted from boot until you log in, and after a crash of DoTray in Opportunistic.
uncovered-no-boot-service = The boot service is not running.
uncovered-own-servers = Programs and containers with a DNS server of their own go around DoTray.
uncovered-own-encryption = A program's own encrypted DNS, such as a browser's, does not go through DoTray.

## Why the state last changed

cause-settings = The settings changed.
cause-network = The network changed.
cause-woke = The computer woke, or its clock was set.
cause-check-again = You asked to check again.
cause-sign-in-began = You started a sign-in.
cause-sign-in-ended = The sign-in was ended.
cause-clear-fails = DNS without encryption gets no answer either.
cause-resolver-fails = The DNS server { $address }: { $why }.
cause-server-fails = { $server }: { $why }.
cause-started = DoTray started.
cause-proved = { $server } proved who it is.
cause-looking = Looking for another server.
cause-none-proved = No server has a name or a pin that it proved.
cause-moved-back = Look-ups go to { $server } again, and no longer to { $detail }.
cause-moved = Look-ups now go to { $server }, which is also in your list, in place of { $detail }.

## Why a sign-in cannot start

obstacle-no-resolver = this network has no DNS server to sign in with; check that the computer is connected
obstacle-no-login-page = no login page is known, because `probe_urls` is empty; sign in with the whole system

## The reason in a refused look-up's Extended DNS Error. On the wire it is always English

blocked-on-own-list = it is on your own block list in DoTray
blocked-login = this network needs a login
blocked-no-server = no server that the profile allows is usable
blocked-overloaded = too many look-ups are in flight
blocked-not-ready = no server is ready yet
blocked-no-answer = the server gave no answer
blocked-route-gone = the exception for this name has changed
blocked-asked-under-strict = it was asked under Strict, and no server is verified
blocked-refused = the server did not take this look-up
blocked-no-keys = the server passes on no key that fits the trust anchor
blocked-truncated = the server gives only part of the answer
blocked-clock = the root's signatures are out of date; check the clock

## Exceptions that DoTray offers to make

offer-vpn-all = The VPN { $link } asks for all names. If you allow that, the VPN answers them, and your provider does not.
offer-program-all = A program on this computer, such as a VPN, asks for all names at { $address }. If you allow that, it answers them, and your provider does not.
offer-vpn = The VPN { $link } asks for names under { $domain }. If you allow that, the VPN answers them, and your provider does not.
offer-host = { $host } was not found, but this network may know it. If you allow it, names under { $domain } go to this network, not encrypted.
offer-domain = A name under { $domain } was not found, but this network may know it. If you allow it, names under { $domain } go to this network, not encrypted.

## Why a connection to a server failed

connect-no-answer = no answer to a connection attempt
connect-accepted-and-silent = it accepted the connection and then gave no answer
connect-no-proof = it gave no proof
connect-nothing-to-prove = Strict needs a name or a pin to check this server by
connect-no-name-or-pin = it has neither a name nor a pin to check
connect-not-networks-own = it did not prove that it belongs to this network's DNS server
connect-resumed-proof-expired = the proof behind its resumed session has expired
connect-unreachable = cannot connect to { $address }: { $error }
connect-nothing-in-common = the TLS handshake failed: it has no cipher, curve or key in common with DoTray, which does not support CBC or RSA key exchange, nor Ed448, RSA-PSS, DSA or brainpool keys
connect-tls-failed = the TLS handshake failed: { $error }
connect-closed = it closed the connection
connect-refused = connection refused
connect-reset = connection reset
connect-host-unreachable = host unreachable
connect-network-unreachable = network unreachable
connect-no-dtls = this build of DoTray has no DTLS
connect-not-an-answer = its reply is not an answer to the look-up
connect-no-dns = it finished the handshake but gave no DNS answer: { $why }
connect-quic-failed = the QUIC handshake failed: { $detail }
connect-empty-stream = the stream holds no reply to the look-up

## The proxy

proxy-bad-scheme = a proxy's address starts with socks5:// or http://, as in socks5://127.0.0.1:9050
proxy-bad-host = the proxy's address has no valid host name or IP address
proxy-bad-port = the proxy's port must be a number from 1 to 65535
proxy-bad-login = the proxy's user and password must each have from 1 to 255 characters
proxy-not-found = no address was found for the proxy { $host }
proxy-unreachable = cannot connect to the proxy { $host } on port { $port }: { $detail }
proxy-wrong-login = the proxy wants a user and a password, and did not get the right ones
proxy-forbids = the proxy does not allow a connection to this server on port { $port }
proxy-status = the proxy turned the connection down, with HTTP status { $number }
proxy-other-protocol = the proxy hung up, or is of another kind than its address says
proxy-server-unreachable = the proxy works, but cannot reach the server ({ $detail })
proxy-no-tunnel = the proxy can be reached, but got no connection to the server in time
proxy-only-tcp = a proxy carries neither QUIC nor DTLS
proxy-no-tlsa = with a proxy, TLSA records are looked up only through another server of a running DoTray; set `dnssec_chain` if the server sends them
proxy-not-in-file = the running DoTray uses a proxy and { $path } names none, so this test would go past it
proxy-none-on-desktop = the desktop has no proxy that DoTray can use
proxy-works = { $host } answers
proxy-left = They no longer go through your proxy, so it does not hide who is asking.
proxy-check-it = The fault is with the proxy. Check it, or turn it off in the settings.
proxy-try-another = Try another server, or another proxy.
proxy-offer = The desktop reaches the web through the proxy { $host }, and DoTray can too. It would see which provider you use, but no look-up to a verified one.

## What is wrong with a server that can be reached

complaint-ignores = it leaves every look-up unanswered
complaint-turns-down = it turns every look-up down
complaint-no-recursion = it does not look names up (no recursion)
complaint-refuses = it refuses every look-up (REFUSED)
complaint-fails = it fails every look-up (SERVFAIL)
complaint-malformed = it calls every look-up malformed (FORMERR)
complaint-errs = it answers every look-up with an error
complaint-silent = it gives no answer

## Notifications that are no alert

notice-no-longer-protected = This computer is no longer protected
notice-proxy-off = The proxy is off
notice-proxy-off-means = The settings no longer name one, so your provider sees your address.
notice-loosened-title = Opportunistic on this network
notice-loosened = This looks like "{ $network }", where you allowed DNS to fall back. If you are not there, choose Strict.
notice-while-away = DNS was less private while you were away
notice-program-route = A program on this computer now gets names under { $domain }.
notice-vpn-in-front = The VPN { $link } now sees each look-up first. It keeps those for its own names, and passes the rest to DoTray.
notice-vpn-route = The VPN { $link } now gets names under { $domain }.
notice-route-falls-back = { $server } does not work, so names under { $domain } go to your usual provider.
notice-route-fails = { $server } does not work, so names under { $domain } are not found.
notice-allow-local-names = Allow this network's local names?
notice-local-names = Local names
notice-paused = Paused: DNS is not private
notice-private-again = DNS is private again
notice-back-but-unprotected = The server is back, but this computer is not protected
notice-moved = Another provider gets your look-ups

## The headline: what the icon says of the computer

outlook-offline = Offline
outlook-unprotected = Not protected
outlook-signing-in = Signing in: DNS is not private
outlook-sign-in = Sign in needed
outlook-connecting = Connecting
outlook-blocked = Blocked
outlook-not-private = Not private
outlook-unverified = Encrypted, server not verified
outlook-partly-protected = Partly protected
outlook-protected = Protected

## Alerts: each has a title and a text

alert-unprotected-title = This computer is not protected
alert-not-through-dotray = In any case, this computer's own look-ups do not go through DoTray.
alert-own-downgrade-title = DoTray's connection is less private
alert-only-some-programs = This concerns only programs that you pointed at DoTray.
alert-own-no-server-title = DoTray has no usable server
alert-own-no-server = This concerns only programs that you pointed at DoTray. No server works, so look-ups fail.
alert-signing-in-system =
    { $minutes ->
        [one] DNS is not private while you sign in, for { $minutes } minute at most. This network can read and alter the look-ups of every program.
       *[other] DNS is not private while you sign in, for { $minutes } minutes at most. This network can read and alter the look-ups of every program.
    }
alert-signing-in-clear = DNS is not private. This network can read and alter the look-ups of the login window and of every other program.
alert-signing-in-window =
    { $minutes ->
        [one] DNS is not private in the login window, for { $minutes } minute at most. This network can read and alter what that window looks up. Other programs are not affected.
       *[other] DNS is not private in the login window, for { $minutes } minutes at most. This network can read and alter what that window looks up. Other programs are not affected.
    }
alert-not-private = Anyone on this network can read and alter your look-ups: they are not encrypted, because no encrypted server works here. Choose Strict to stop them.
alert-no-encrypted-server = No encrypted server works on this network. Strict would stop look-ups instead.
alert-own-dns-here = You chose this network's own DNS here.
alert-choose-strict = None of your servers has proved who it is. Strict would stop look-ups instead.
alert-not-private-title = DNS is not private
alert-portal-title = This network needs a login
alert-portal = Sign in at { $host } to use this network.
alert-clock = This computer's clock seems wrong, so certificates fail: { $why }. Set the time by hand, or sign in with the whole system for a few minutes so that it can reach a time server.
alert-clock-title = Check the date and time
alert-clock-dnssec = This computer's clock seems wrong: by it the DNSSEC root's signatures are out of date, so every look-up fails, that of a time server too. Set the time by hand, or sign in with the whole system for a few minutes so that it can reach one.
alert-downgrade-clear = Look-ups are not encrypted, because none of your servers works. DoTray keeps trying them.
alert-downgrade-network = This network's own DNS server, { $server }, can read and alter your look-ups, because none of your servers works. They are still encrypted on the way. Choose Strict to stop that.
alert-downgrade-unverified = { $server } has not proved who it is. Look-ups are encrypted, but an impostor could read and alter them. Choose Strict to stop that.
alert-downgrade-route = { $server } has not proved who it is, so an impostor could read and alter names under { $domain }. Choose Strict to stop that.
alert-downgrade-title = DNS is less private
alert-check-name-and-pins = Check its name and pins; if they are right, someone may be posing as it.
alert-auth-failed-title = A server failed to prove who it is
alert-correct-settings = Correct the settings file.
alert-add-server = Add a server.
alert-give-name-or-pin = Strict uses only servers that have a name or a pin. Give yours one.
alert-none-proved = No server has proved who it is.
alert-seems-offline = This computer seems to be offline.
alert-try-another = The server can be reached but does not work. Try another, or ask whoever runs it.
alert-port-blocked = The network works and has no login page, so it blocks the port or the server is down. Try another server or network.
alert-check-connection = Check the connection, or try another server.
alert-local-network = Nothing on this network replies, so DoTray cannot tell whether it needs a login. macOS may be keeping DoTray from it: allow DoTray in System Settings, under Privacy & Security, Local Network.
alert-no-server = Websites will not open. No server works, so look-ups fail.
alert-no-server-title = DNS is blocked
alert-all-excepted = An exception sends all names around your provider, not encrypted. Remove that exception to stop it.
alert-own-dns = You chose this network's own DNS, so it can read and alter your look-ups. Change that under Networks, or with `dotray route remove .`
alert-broad-exception = An exception sends names under { $domain } around your provider, not encrypted. Remove that exception to stop it.
alert-conflict-title = Some look-ups fail beside another program
alert-not-covered-title = Some DNS is not protected
alert-titled = { $heading }. { $why }

## The sentence under the headline: who can read this computer's look-ups

summary-offline = This computer has no connection to a network.
summary-paused = The network may read and alter this computer's look-ups until the pause ends.
summary-unprotected = This computer's look-ups do not go through DoTray, so the network may read and alter them.
summary-needs-login = This network needs you to sign in.
summary-login-window = This network can read and alter the login window's look-ups.
summary-all-excepted = An exception sends all names around your provider, to another DNS server, not encrypted.
summary-partly = Some look-ups may go around DoTray, unprotected.
summary-connecting = Look-ups wait while DoTray connects to your provider.
summary-verified = Look-ups are encrypted to { $server }, which proved who it is, and only it can read them.
summary-verified-but = Apart from your exceptions, look-ups are encrypted to { $server }, which proved who it is.
summary-blocked-but = Apart from your exceptions, look-ups do not leave this computer, so websites will not open.
summary-unverified = Look-ups are encrypted to { $server }, but it has not proved who it is, so an impostor could read or alter them.
summary-clear = Look-ups are not encrypted: anyone on this network can read or alter them.
summary-blocked = Look-ups do not leave this computer, so websites will not open.
summary-rest-connecting = The rest wait while DoTray connects to your provider.
summary-rest-verified = The rest are encrypted to { $server }, which proved who it is, and only it can read them.
summary-rest-unverified = The rest are encrypted to { $server }, but it has not proved who it is, so an impostor could read or alter them.
summary-rest-clear = The rest are not encrypted: anyone on this network can read or alter them.
summary-rest-blocked = The rest do not leave this computer, so websites will not open.
summary-others-connecting = Other look-ups wait while DoTray connects to your provider.
summary-others-verified = Other look-ups are encrypted to { $server }, which proved who it is, and only it can read them.
summary-others-unverified = Other look-ups are encrypted to { $server }, but it has not proved who it is, so an impostor could read or alter them.
summary-others-clear = Other look-ups are not encrypted: anyone on this network can read or alter them.
summary-others-blocked = Other look-ups do not leave this computer, so websites will not open.
summary-exception = An exception sends names under { $domain } elsewhere, not encrypted.
summary-exceptions =
    { $count ->
        [one] { $count } exception sends its names elsewhere, not encrypted.
       *[other] { $count } exceptions send their names elsewhere, not encrypted.
    }
summary-own-server = { $server } gets names under { $domain }.
summary-own-servers = Some domains have an encrypted server of their own.
summary-interrupted = Look-ups wait a moment for the network to come back.
summary-being-tested = DoTray is checking that this computer's look-ups go through it.

## Files

file-unreadable = cannot read { $file }: { $detail }
file-not-own-folder = { $path } is not a folder of this user
file-no-home = there is no home folder
file-folder-locked = another program keeps its folder locked
file-damaged = { $file } is damaged: { $detail }
file-unwritable = cannot write { $file }: { $error }
file-empty = { $file } is empty
file-ca-unreadable = cannot read `ca_file` { $path }: { $error }
file-ca-unusable = `ca_file` { $path }: { $error }
file-ca-empty = `ca_file` { $path } holds no certificate
file-own-unreadable = cannot read { $path }: { $error }
file-own-unusable = { $path }: { $error }
file-anchors-unreadable = cannot read `trust_anchor_file` { $path }: { $error }
file-anchors-unusable = `trust_anchor_file` { $path }: { $error }
file-anchors-bad-line = line { $line }: "{ $entry }" is not a DS record such as ". IN DS 20326 8 2 E06D…"
file-anchors-empty = it holds no complete DS record
file-no-config-folder = there is no home folder; give `--config FILE`
file-settings-unusable = { $path }, { $error }
file-own-unwritable = cannot write { $path }: { $error }
file-from-newer = { $path } was written by a newer DoTray
file-settings-missing = { $path } is missing or empty; restart DoTray to use the defaults
file-settings-half-written = { $path } names no server and may be half written, so your servers stay in use; name one, or restart DoTray to use the default

## Advice that differs from one system to the next

advice-linux-no-helper = the helper is not running; install it with the package or `make install`, or start it with `sudo dotray-helper serve`
advice-linux-restore = the helper is not running; use `sudo dotray-helper restore`
advice-macos-no-helper = DoTray's helper is not running; allow it in System Settings, under Login Items, and turn protection on in the app
advice-macos-restore = DoTray's helper does not answer; restart the Mac, which gives DNS back
advice-macos-gaps = DNS is not encrypted from boot until you log in, for a moment whenever a network setting is applied, and after a crash of DoTray in Opportunistic. Programs that ask a DNS server themselves go around DoTray, and so can containers, virtual machines, DNS profiles and iCloud Private Relay.
advice-windows-no-helper = the DoTray helper service is not running; run DoTray's installer again
advice-windows-restore = the DoTray helper service does not answer; restart Windows, which gives DNS back
advice-windows-gaps = DNS is not encrypted from boot until you log in, and after a crash of DoTray in Opportunistic. Programs that ask a DNS server themselves go around DoTray: nslookup does, and so can WSL, containers and virtual machines.

## The operating system and its programs

system-boot-settings-too-long = the settings are too long for the boot service
system-line-too-long = the message is too long
system-no-caller = only the helper has callers
system-not-user-id = "{ $entry }" is not a user's id
system-no-consent = cancelled: no administrator agreed
system-macos-prompt = DoTray wants to change this Mac's DNS settings. macOS may then ask whether DoTray may use the local network. Allow that, or DoTray cannot find a hotel's login page.
system-not-elevated = Windows did not run { $file } as an administrator: { $error }
system-running-already = DoTray is running already; see `dotray status`
system-service-not-started = the helper's service did not start: { $why }
system-installed-by-package = on Linux the package and systemd see to that
system-see-journal = see `journalctl -u dotray-helper`
system-helper-does-not-stop = the helper does not stop
system-see-macos-log = see { $file }, and allow DoTray under Login Items in System Settings
system-wrong-place = it must be at { $file }; run DoTray's installer
system-service-name = DoTray helper
system-service-description = Points this computer's DNS at DoTray while that protects it, and puts it back.
system-service-start-refused = the helper's service did not start: { $error }; { $why }
system-see-event-viewer = see the System log in Event Viewer
system-cannot-catch = only Linux can catch other programs' DNS
system-no-nftables = nftables is not installed
system-nft-not-run = nft cannot be run ({ $error })
system-nft-failed = nft failed ({ $detail })
system-table-not-deleted = the nftables table `inet { $key }` cannot be deleted: { $error }
system-unknown-form = { $program } gave { $key } in an unknown form
system-program-hangs = { $program } did not end in time
system-resolved-not-flushed = the cache of systemd-resolved was not emptied: { $detail }
system-macos-not-flushed = the cache of macOS was not emptied: { $detail }
system-windows-not-flushed = the cache of Windows was not emptied
system-configd-silent = configd does not answer
system-configd-no-keys = configd did not list its keys
system-configd-refused = configd refused to change { $key }
system-newer-helper = a newer dotray-helper changed DNS; use it to restore
system-unread = the system's settings cannot be read just now
system-no-devices = NetworkManager does not list its devices
system-resolvconf-failed = `resolvconf { $key }` failed: { $why }
system-resolved-not-running = systemd-resolved is not running
system-adapters-growing = the list of adapters keeps growing
system-start-as-service = start it as the service { $program }: { $detail }

## Why the helper did not do something

refused-needs-password = an administrator's password is needed, and none was given
refused-helper-silent = the helper has not answered yet; the request stands, and takes effect when it does
refused-timed-out = the helper did not answer in time, so protection stays off
refused-cancelled = cancelled: no password was entered
refused-denied = this user is not allowed to change the system's DNS
refused-system-undecided = the system cannot say whether this user may: { $error }
refused-polkit-undecided = polkit cannot say whether this user may: { $error }
refused-unknown-account = this user's account cannot be looked up just now
refused-unread-grants = the helper cannot read who may turn it on ({ $error }); run `dotray system on`
refused-busy = user { $user } is protecting this computer
refused-logged-out = this user has logged out
refused-displaced = another process of this user has taken the system's DNS or given it back
refused-not-on = protection is not on
refused-not-boot-service = only the boot service may ask that
refused-no-boot-service = the boot service is not installed
refused-boot-settings-lost = the settings for the boot service did not arrive
refused-no-port = cannot bind port 53 on loopback; another DNS server may hold it on every address: { $error }
refused-not-restored = cannot put DNS back: { $error }; the helper goes on trying
refused-on-again = it was switched on again
refused-off-again = it was switched off again
refused-off-outside = it was switched off from outside DoTray
refused-pause-range = a pause lasts from a second to 24 hours
refused-pause-under-way = a pause is beginning or ending just now; try again
refused-pause-called-off = the pause was ended before it began
refused-nothing-to-pause = protection is not on, so there is nothing to pause
refused-not-paused = protection is off, not paused; use `dotray system on`
refused-unknown-request = the helper does not know this request
refused-despite-prompt = { $why } ({ $note })
refused-unreachable = the helper cannot be reached ({ $error })

## Ways in which DNS goes around DoTray, or fails, while protection is on

gap-not-changed = The system's DNS could not be changed: { $error }.
gap-contested = Another program keeps rewriting /etc/resolv.conf, so DoTray leaves the file alone for a minute.
gap-file-names-other = /etc/resolv.conf sends look-ups to { $address }.
gap-file-names-none = /etc/resolv.conf does not name DoTray.
gap-resolved-falls-back = systemd-resolved would use its fallback servers; restart it.
gap-resolved-uses-other = systemd-resolved still sends look-ups to { $address }; restart it.
gap-resolved-silent = systemd-resolved does not say which servers it uses: { $error }.
gap-no-firewall-catching = Without them, programs with a DNS server of their own are not caught.
gap-no-firewall-resolved = Without them, systemd-resolved can still send some names to the network.
gap-no-firewall-boot = Without them, the first look-ups after boot may not be encrypted.
gap-no-firewall = DoTray cannot set its firewall rules: { $error }.
gap-guests-turned-away = A firewall keeps containers or virtual machines from reaching DoTray, so their look-ups fail. Let port { $port } in; with ufw, run `sudo ufw allow { $port }`. The network still cannot reach it.
gap-vpn-is-caught = The VPN { $link } asks another DNS server about names under { $domain }. DoTray catches that, so those names are not found.
gap-no-catch-port = Programs with a DNS server of their own are not caught: { $error }.
gap-not-recorded = The helper cannot keep its records, so a crash could let look-ups out: { $error }.
gap-group-policy = Group policy sends all names to a DNS server of its own, and DoTray does not override that. Ask your administrator.
gap-rule-to-network = Another program's rule sends { $domain } to the network's own DNS server.
gap-rule = Another program's rule sends { $domain } to { $address }.
gap-no-adapters = Windows did not list its network adapters, so a VPN's names may fail: { $error }.
gap-resolver-files = Files in /etc/resolver send some names elsewhere.
gap-link-without-ipv4 = The connection { $link } has no IPv4, and there macOS takes DoTray only at the address ::1, where another program has port 53. So its look-ups go to the network, not encrypted. Stop that program, then switch protection off and on.
gap-other-resolver = Another program sends the names under { $domain } to { $address }.
gap-needs-route = Another program asks for the names under { $domain }; they fail until you add an exception to { $address }.
gap-strict-not-yet = Look-ups follow Strict, but until the helper has it a crash could let them out.
gap-unconfirmed = Protection is on, but { $why }.
gap-not-given-back = Protection is off, but the system does not have its own DNS back: { $why }.
gap-off-outside = Protection was switched off from outside DoTray.
gap-no-boot = DNS will not be protected from boot: { $why }.
gap-not-seen = A test look-up did not reach DoTray, so this computer is not following its new DNS setting.
gap-blocked = A firewall, or a VPN's kill switch, keeps look-ups from reaching DoTray or their answers from coming back, so websites may not be found. Turn that off, or pause DoTray.

## The helper's own command line and log

helper-no-catch-port = cannot bind a port for caught look-ups: { $error }
helper-damaged = { $file } is damaged
helper-not-changed = cannot change { $file }: { $error }
helper-needs-administrator = it must run as an administrator: { $error }
helper-needs-root = it must run as root: { $error }
helper-not-made = cannot make { $file }: { $error }
helper-running = a helper is running; use `dotray system off`, or stop it
helper-not-restored = cannot put DNS back: { $error }
helper-usage =
    Usage: dotray-helper serve     run in the foreground, as root
           dotray-helper restore   put back whatever an earlier run left behind, and end protection from boot
               --keep-boot         leave protection from boot as it is
helper-service-usage =
    Usage: dotray-helper install     install the service and start it, or replace an older one
           dotray-helper uninstall   put the system's DNS back, and remove the service
           dotray-helper reset       put the system's DNS back, even if the service hangs
           dotray-helper allow USER  let this user, by id, turn protection on within a minute
           dotray-helper serve       what the service runs
           dotray-helper restore     put back whatever a service that has stopped left behind
    Each needs an administrator.

## The honest mistake that most often makes a server fail its proof

mistake-unsupported = That is no sign of an impostor. Ask whoever runs it for another certificate, or set the pin of its own key in place of the name.
mistake-self-signed = Its certificate is self-signed. If the server is yours, set its pin in place of the name. If not, this may be an impostor.
mistake-no-intermediate = It sent only its own certificate, so most likely the intermediate certificate is missing. Ask whoever runs it to serve the full chain, or set `ca_file` if its authority is a private one.
mistake-not-renewed = Most likely it was not renewed in time. Tell whoever runs the server.
mistake-no-alternative-name = Most likely the certificate was made without a subjectAltName. Ask whoever runs the server for one that has the name there.

## Why a server's certificates do not prove who it is

chain-not-to-system = expected a chain to one of the system's roots, but it ends at { $detail }
chain-not-to-shipped = expected a chain to one of the system's roots or DoTray's own, but it ends at { $detail }
chain-not-to-file = expected a chain to one of the roots in { $path }, but it ends at { $detail }
chain-not-to-tlsa = expected a chain to one of the issuers in the TLSA records, but it ends at { $detail }
chain-authority-as-server = its certificate is an authority's own, which only a pin without a name can prove
chain-version-one = DoTray does not support a certificate of version 1, which only a pin without a name can prove
chain-critical-extension = DoTray does not support an extension that the chain marks as critical
chain-algorithm-or-curve = DoTray does not support one of the chain's signatures or keys: { $detail } (with ECDSA it knows only the curves P-256, P-384 and P-521)
chain-algorithm = DoTray does not support one of the chain's signatures or keys: { $detail }
chain-weak-rsa = DoTray does not support RSA keys of under 2048 bits
chain-false-signature = a signature in the chain is false
chain-not-for-servers = its certificate is not for servers: its extended key usage lacks serverAuth
chain-invalid = the chain is not valid ({ $detail })
chain-failed = the chain check failed: { $why }
chain-no-certificate = it showed no certificate
chain-malformed = its certificate is malformed
chain-expired = a certificate expired on { $date }, and this computer's clock says { $time }
chain-not-yet-valid = a certificate is not valid until { $date }, and this computer's clock says { $time }
chain-name-constrained = the name check failed: { $server } comes from an issuer with name constraints, which cannot vouch for it
chain-no-name = the name check failed: expected { $server }, but the certificate has no name in subjectAltName (its subject, { $detail }, does not count)
chain-other-name = the name check failed: expected { $server }, but the certificate is for { $detail }
chain-issuer-pinned = The pin that matches is an issuer's, so it admits every server that issuer signs for. Add the server's name.
chain-other-pin =
    { $count ->
        [one] the pin check failed: expected { $pin }, but the chain shows { $detail }
       *[other] the pin check failed: expected one of { $pin }, but the chain shows { $detail }
    }
chain-pin-of-certificate = { $why }; that pin is the hash of the whole certificate, but a pin is the hash of its key (see `dotray pin`)
chain-pin-off-path = { $why }; a pinned certificate was sent along, but no valid chain leads to it
chain-key-not-held = the chain check failed: it does not hold the key of the certificate that it shows

## Why TLSA records do not prove a server

dane-failed = the DANE check failed: { $why }
dane-expired = the TLSA records at { $server } have expired
dane-none-usable = the TLSA records at { $server } do not exist, or none is usable
dane-mismatch = the TLSA records at { $server } do not match what the server shows, whose key would be `3 1 1 { $pin }`
dane-no-chain = it sent no DNSSEC chain in its handshake
dane-chain-malformed = the DNSSEC chain in its handshake is malformed
dane-chain-ignored = Its handshake brought no valid TLSA records, so only its pin proves it.
dane-unknown = its TLSA records are not known
dane-unsigned = the TLSA records at { $server } are not signed
dane-bogus = the TLSA records at { $server } are bogus: { $why }
dane-no-keys = the TLSA records at { $server } cannot be checked, because the DNS server passes on no key that fits the trust anchor
dane-clock = the TLSA records at { $server } cannot be checked, because this computer's clock seems wrong
dane-not-fetched = the TLSA records at { $server } could not be fetched

## Certificates and keys in a file, or at a server

keys-damaged-certificate = a certificate in it is damaged
keys-damaged-key = a public key in it is damaged
keys-none = it holds no certificate or public key, as PEM or DER
keys-only-private = it holds no certificate or public key; if this is the private key, give the certificate
keys-no-connection = no TLS connection to { $address }: { $detail }
keys-damaged-pem = a PEM block in it is damaged or cut short
keys-raw-key = a raw public key

## Looking a server up

find-no-designation = it names no encrypted server of its own
find-too-slow = looking it up took too long
find-bogus-srv = the SRV records of { $server } are bogus: { $why }
find-srv-without-tls = the SRV records of { $server } offer no DNS over TLS
find-bogus-addresses = the addresses of { $server } are bogus: { $why }
find-no-address = no address was found for { $server }

## Why an answer fails DNSSEC validation

bogus-too-many-records = the answer has too many records to check
bogus-colliding-keys = too many of its keys have the same tag
bogus-malformed-dname = a DNAME record is malformed
bogus-too-many-aliases = the chain of aliases is too long
bogus-too-much-work = it takes too much work to check
bogus-uncheckable = its signatures cannot be checked
bogus-signature = a signature is missing, expired or false
bogus-denial = the proof of what does not exist is missing or false

## `dotray query`

query-malformed-answer = the answer is malformed: { $detail }
query-not-type = "{ $entry }" is not a record type
query-not-name = "{ $entry }" is not a name: { $error }
query-not-forwarded = { $name } look-ups cannot be passed on
query-blocked-or-bogus = blocked or bogus: { $detail }
query-a-route = a route
query-verified = encrypted, server verified
query-unverified = encrypted, server not verified
query-clear = not encrypted
query-local = answered on this computer
query-unanswered = no server answered
query-cached = from the cache
query-by-route = by an exception
query-via = via { $server }

## Why a site does not open: first what happened, and then what to do

why-resolves = { $host } is found, at { $address }.
why-not-dns = So DNS is not the cause. If it still does not open, the site may be down, or a part of it may come from another name.
why-filtered = { $host } is blocked by the filter of { $server }.
# $entry is the server's own text, which is not translated.
why-filtered-because = { $host } is blocked by the filter of { $server }, which says: "{ $entry }".
why-allow = If you allow it, it goes to the unfiltered server of { $server }, still encrypted.
why-malware-warning = { $server } blocks sites that it believes to spread malware or steal passwords. Allow { $domain } only if you are sure that this is a mistake.
why-allow-in-account = Allow it at { $detail }, in your { $server } account.
why-allow-on-server = DoTray knows no unfiltered server of { $server }, so allow it in that server's own settings.
why-no-filter-to-lift = { $server } has no server that would answer it.
why-allowed-in-vain = You have allowed it, but the unfiltered server of { $server } cannot be reached or blocks it too.
why-blocked-here = { $host } is blocked because you put { $domain } on your block list.
why-blocked-behind-alias = { $host } is an alias for a name under { $domain }, which you put on your block list.
why-unblock = Take { $domain } off the list to open it.
why-no-such-name = { $host } does not exist, says { $server }.
why-check-spelling = Check the spelling.
why-no-address = { $host } has no address to connect to, says { $server }.
why-try-www = Check the spelling, or try it with "www." in front.
why-local = { $host } is a local name, which only this network's router would know, and DoTray does not ask it.
why-add-route = An exception would send names under { $domain } to this network's DNS server, not encrypted.
why-multicast = { $host } is a local name, which the device itself must answer, and DNS plays no part.
why-check-device = Check that the device is on, and on the same network.
why-this-computer = { $host } is this computer itself.
why-never-asked = { $host } means nothing in public DNS, so DoTray asks no one about it.
why-bogus = The answer for { $host } has a bad signature (DNSSEC), so it is rejected as possibly forged.
why-tell-owner = Only the site's owner can mend that. Try again later.
why-broken-zone = The name servers of { $host } are broken or out of reach, so { $server } gets no answer from them.
why-try-later = The fault is most likely with the site. Try again later.
why-refused = { $server } refuses to look up { $host }.
why-ask-operator = Ask whoever runs { $server }, or choose another provider.
why-silent = { $server } gave no answer for { $host } in time.
why-check-route = This name goes there because of an exception, or because your provider does not work. Check that this server can be reached.
why-offline = This computer has no connection to a network, so no name is found.
why-connect = Connect to a network.
why-needs-login = This network needs a login, so DoTray cannot look up any name.
why-sign-in = Sign in to the network.
why-dotray-blocked = DoTray cannot use { $server } on this network, so no name is found.
why-find-provider = Use a provider that works here, or pause.
why-not-through-dotray = This computer's own look-ups do not go through DoTray now, so your browser may get another answer.

## What a server's look-ups go without, because it rejects an EDNS option

edns-none = It rejects EDNS, so look-ups go without.
edns-no-keepalive = It rejects EDNS keepalive, so look-ups go without.
edns-no-subnet = It rejects EDNS Client Subnet, so look-ups go without.
edns-no-padding = It rejects EDNS padding, so look-ups go without.
edns-no-keepalive-or-subnet = It rejects EDNS keepalive and Client Subnet, so look-ups go without.
edns-no-keepalive-or-padding = It rejects EDNS keepalive and padding, so look-ups go without.
edns-no-subnet-or-padding = It rejects EDNS Client Subnet and padding, so look-ups go without.
edns-no-options = It rejects EDNS keepalive, Client Subnet and padding, so look-ups go without.
edns-subnet-shows = It may tell other servers which network you are in.
edns-length-shows = The length of each name shows on the network.

## Testing a server: `dotray check`, and the window's test

check-does-not-work = { $server } does not work here: { $why }.
check-secured = { $version }, with the key exchange { $name }
check-answers = { $address } answers, for { $transport }
check-answers-by-name = { $address } answers, for { $transport }, found by the name's own address records
check-answers-by-srv = { $address } answers, for { $transport }, found by SRV records that validate
check-no-answer = no answer from { $address } in { $seconds } s
check-replies = it answers a test look-up; a round trip takes { $milliseconds } ms
check-with-note = { $why }. { $note }
check-raw-key = it shows a raw key, and no certificate
check-tlsa-decides = the TLSA records decide
check-no-name = no name is set
check-leads-to-tlsa = it leads to the issuer that the TLSA records allow
check-leads-to-system = it leads to one of the system's roots
check-leads-to-shipped = it leads to one of the system's roots or DoTray's own
check-leads-to-file = it leads to one of the roots in { $path }
check-name = it is for { $server }
check-tlsa-matches = a TLSA record that validates as secure matches
check-pin-matches = a pin matches
check-no-pins = no pins are set
check-nothing-to-prove = with no name and no pin it cannot prove who it is

## DNS over HTTPS

http-too-large = the body is larger than any DNS message
http-other-nonce = its reply has another nonce
http-bad-url = its `url` is not valid in HTTP
http-empty-query = the look-up is empty
http-query-too-long = the look-up does not fit in an address
http-redirect = the HTTP status is { $name }, and redirects are not followed
http-status = the HTTP status is { $name }
http-not-base64 = the body is not base64
http-media-type = the media type is "{ $detail }", not { $name }
http-not-reply = the body is not a reply to the look-up

## The forwarder: starting it, and asking it things

forwarder-unknown-request = the running DoTray does not know this request: { $detail }
forwarder-no-signals = cannot listen for signals
forwarder-no-watch = cannot watch the network: { $error }
forwarder-no-control-socket = cannot open the control socket: { $error }
forwarder-port-of-program = port { $port } is in use by { $program } (process { $number }); stop that, or choose another port with `listen`
forwarder-port-of-user = port { $port } is in use by a program of user { $user }; stop that, or choose another port with `listen`
forwarder-port-of-other-user = port { $port } is in use by a program of another user (process { $number }); stop that, or choose another port with `listen`
forwarder-port-in-use = port { $port } is in use; stop that, or choose another port with `listen`
forwarder-port-reserved = port { $port } is reserved; choose another with `listen`
forwarder-port-of-root = only root may use port { $port }; choose one above 1023 with `listen`
forwarder-cannot-listen = cannot listen on { $address }: { $why }
forwarder-has-stopped = DoTray has stopped
forwarder-no-thread = cannot start a thread: { $error }
forwarder-stopped-at-start = DoTray stopped while starting
forwarder-no-window = DoTray is running without a window
forwarder-is-boot-service = this is the boot service; change the settings as the user who turned it on
forwarder-no-login-window = DoTray is running without a window; use `dotray signin`
forwarder-boot-settings-damaged = the settings that the helper keeps are damaged; run `dotray system on`
forwarder-crashed = DoTray crashed
forwarder-not-at-desktop = the account { $user } holds this computer's DNS, and only someone at a desktop of this computer may ask that
forwarder-holder-silent = the account { $user } holds this computer's DNS, and its DoTray does not answer
forwarder-needs-administrator = the account { $user } holds this computer's DNS, and this would expose every program; use "Sign in" in the app, or `sudo dotray signin`

## What happened before this login

away-given-back = DoTray's boot service did not run, so look-ups went to the network, not encrypted.
away-clear = For a time no encrypted server could be used, so look-ups were not encrypted.
away-unverified = For a time look-ups went to a server that had not proved who it is.
away-see-journal = `sudo journalctl -u 'dotray-*'` says when.

## The privacy check

leak-unknown-way = The test name came through DoTray, by a way that DoTray does not know of. Other look-ups may go around it.
leak-none = The test name came through DoTray.
leak-protection-off = The test name did not come through DoTray, so programs' look-ups do not either. Turn on "Protect this computer".
leak-despite-protection = The test name did not come through DoTray, although protection is on. Something else looks names up on this computer.
leak-own-server-seen = A program or container has sent look-ups to a DNS server of its own, not encrypted. To catch those, turn on "Catch DNS that goes around DoTray", or run `dotray system on --catch-all`.
leak-own-server-always = Programs that ask a DNS server themselves, such as nslookup.
leak-own-server = Programs with a DNS server of their own.
leak-containers = Containers: Docker gives them DNS servers other than DoTray.
leak-firefox = Firefox's own secure DNS, if you turned it on, goes to the provider chosen there.
leak-chrome = The "secure DNS" of Chrome and its relatives goes to the provider chosen there.
leak-exceptions = Names under an exception go to another DNS server, not encrypted.
leak-own-encryption = Programs with encrypted DNS of their own, and names under .local, which are sent to the whole local network.

## `dotray --help`, and the manual page

help-dotray = Encrypts this computer's DNS over TLS, HTTPS or QUIC, and says how private it really is
help-heading-usage = Usage
help-heading-commands = Commands
help-heading-arguments = Arguments
help-heading-options = Options
help-print-help = Print help
help-print-version = Print version
help-config = The settings file, in place of the one in your config folder
help-json = Print JSON
help-run = Run DoTray with no window, in the foreground; alerts go to standard error
help-status = Print the state, the servers and the alerts
help-status-watch = Print again on every change
help-query = Look a name up through DoTray, and say how the answer travelled
help-query-name = A name, or an address to find the name of
help-query-kind = A if left out, or PTR for an address
help-why = Say why a site does not open, and what to do about it
help-site = A name, or a web address
help-allow = Send a domain past your provider's filter, to its unfiltered server
help-block = Answer a domain here, as not existing
help-listed-name = A domain, with all that is under it, or a web address; prints the list if left out
help-listed-remove = Take it off the list
help-proxy = Reach every server through a proxy, or print which one is in use
help-proxy-address = socks5://HOST:PORT or http://HOST:PORT, with USER:PASSWORD@ before the host if it needs that; - reads it from standard input
help-undo = Take back the last change of settings
help-on = Short for `system on`
help-off = Short for `system off`
help-profile = Change the profile, or print it
help-server = List, choose, add, reorder or remove servers
help-pin = Print the pins of a certificate, a public key or a live server, the server's own first
help-signin = Send all DNS to this network, not encrypted, for a few minutes, to get through its login
help-signin-cancel = End the sign-in now
help-reprobe = Forget failures, try every server again and look for a login page
help-system = Point the system's DNS at DoTray, or put it back
help-log = Print recent events of DoTray and its helper; they hold no names that were looked up
help-boot-service = What dotray-boot.service runs
help-pause = Give the system its own DNS for a while, not encrypted; protection returns by itself
help-pause-time = Such as 90s, 5m or 1h, or `network` for until the network changes
help-resume = End a pause now
help-flush = Empty DoTray's cache of answers, and the system's
help-route = List, add or remove exceptions: domains that go to another server than your provider
help-check = Connect to a server and explain each step: address, TLS, chain, name, pins
help-check-server = One of your servers, a preset's id or ADDRESS#NAME; all of your servers if left out
help-import = Add the servers from another tool's settings, an Apple profile or a list
help-privacy = Look a fresh name up as other programs do, and say whether it came through DoTray
help-diagnostics = Print a report for a bug, with no names that were looked up
help-completions = Print the completions for a shell
help-man = Print the manual page
help-system-catch-all = With `on`: also answer programs, containers and virtual machines that have a DNS server of their own
help-system-no-catch-all = With `on`: leave those alone
help-system-from-boot = With `on`: also protect from boot, after logout, and after Quit or a crash
help-system-no-from-boot = With `on`: protect only while the app or `dotray run` runs
help-route-list = Print the exceptions in the settings
help-route-add = Send a domain, and all that is under it, elsewhere
help-route-add-to = DNS servers without encryption; the network's own if left out
help-route-add-this-network = Only on the network that this computer is on now
help-route-add-link = Only through this VPN link, and by default to its DNS servers
help-route-add-server = An encrypted server for these names, spelled as for `dotray server add`
help-route-add-fall-back = While that server does not work, send its names to your usual provider
help-route-remove = Remove an exception, by its domain or its number in the list
help-server-list = Print the servers in order of preference
help-server-add = Add a server at the end of the list, as a backup
help-server-use = Make a server the only one
help-server-use-this-network = Only on the network that this computer is on now; elsewhere the usual servers stay
help-server-use-fall-back = While that server does not work, use the usual ones
help-server-move = Give a server another place in the list
help-server-move-server = Its name, one of its addresses, or its number in the list
help-server-move-place = A number from 1, or `first` or `last`
help-server-remove = Remove a server
help-server-remove-server = Its name, one of its addresses, or its number in the list
help-server-remove-this-network = From the servers of the network that this computer is on now
help-server-presets = Print the providers that can be added by their id
help-new-server = A preset's id, nextdns:ID, controld:ID, a name, ADDRESS#NAME, a tls://, https:// or quic:// address, or a stamp
help-new-name = The name that it must prove, or the IP address that its certificate holds
help-new-addresses = An IP address, with a port unless that is 853; may be repeated
help-new-pins = A pin, or a certificate file to take the server's own pin from; may be repeated
help-new-dane = Prove the name by TLSA records, not by certificate authorities
help-new-dnssec-chain = With --dane: take the TLSA records from its handshake, and look none up
help-new-raw-key = The server shows a raw public key
help-new-transports = tls, https, quic, dnsreq or dtls, in order of preference; may be repeated
help-new-port = Its port for all but HTTPS, unless that is 853
help-new-url = Where it takes DNS over HTTPS
help-note-exit-status = Exit status: 0 for success, 1 for a failure, 2 for wrong use.
help-note-strict = Strict fails rather than use a server that is not verified.
help-note-opportunistic = Opportunistic warns, and then falls back as far as DNS that is not encrypted.
help-note-system-off = `dotray system off` also works when DoTray is not running.
help-note-system-from-boot = With `from_boot`, so does `dotray system on`, and the boot service then serves.
help-note-why-exit = Exits with 1 unless the name is found.
help-note-check-exit = Exits with 1 if a server fails.
help-note-import-profile = The profile is never changed.
help-note-privacy-exit = Exits with 1 if it did not.
help-examples =
    { $count ->
        [one] Example:
       *[other] Examples:
    }
help-exit-status = 0 for success, 1 for a failure, 2 for wrong use.
help-app = Encrypts this computer's DNS, and shows in the tray how private it really is
help-tray = Start with only the tray icon
help-watcher = What dotray-watcher.service runs

## The command line: what it answers, and why it refuses

cli-allowed = { $domain } now goes to the unfiltered server of { $server }, encrypted.
cli-allowed-for-later = { $server } has no filter, so allowing { $domain } matters only once you choose a provider that has.
cli-blocked = { $domain } is blocked, with all names under it.
cli-unblocked = Your block list no longer holds for { $domain }.
cli-unlisted = { $domain } is off the list.
cli-not-listed = { $domain } is not on that list
cli-how-to-use-another = To send it to another provider, run `dotray route add { $domain } --server PROVIDER`.
cli-how-to-get-unstuck = `dotray check cloudflare` tries another provider, `dotray server use --this-network cloudflare` uses it here, and `dotray pause` steps aside, not encrypted.
# The answer that goes on, in lower case. Its first letter is enough.
cli-yes = yes
cli-allow-anyway = Allow it? [y/N]
cli-use-anyway = Use it anyway? [y/N]
cli-nothing-changed = nothing was changed
cli-trying = Trying { $server }…
cli-replaced = It replaces { $server }. `dotray undo` takes that back.
cli-undone = Took back the last change of: { $key }
cli-undone-layout = Took back the last change, which had no effect.
cli-bad-time = write a time such as 90s, 5m or 1h, or `network`
cli-no-servers = there are no servers; add one with `dotray server add`
cli-no-sign-in = No sign-in is running now.
cli-sign-in-warning = DNS is not private during a sign-in: this network can read and alter the look-ups of every program.
cli-sign-in-began = Sign in with your browser. The sign-in ends by itself, or with `dotray signin --cancel`.
cli-flags-need-on = these flags go with `dotray system on`
cli-no-boot-service = only Linux has a boot service
cli-pause-warning = DNS is not private during a pause: this network can read and alter the look-ups of every program.
cli-paused = Protection returns in { $duration }, or with `dotray resume`.
cli-paused-on-this-network = Protection returns when the network changes, or with `dotray resume`.
cli-resumed = The system's DNS goes through DoTray.
cli-flushed = The caches are empty.
cli-flushed-system = DoTray is not running. The system's cache is empty.
cli-checking-again = Trying every server again; see `dotray status`.
cli-strict-not-yet = note: look-ups follow Strict now. It is shown once the helper has it, since until then a crash could let them out.
cli-unknown-network = this network has no gateway to know it by
cli-only-boot-service = DoTray is not running; start the app, or `dotray run`. The boot service protects this computer: see `sudo dotray status`
cli-not-running = DoTray is not running; start the app, or `dotray run`
cli-lost = cannot reach the running DoTray: { $error }
cli-unexpected-reply = the running DoTray's reply makes no sense; is it another version?
cli-import-too-many = { $path } names { $count } servers, which is a list to choose from. Import it in the window, or give one to `dotray server add`
cli-import-none = { $path } names no server that DoTray can use; lines that are commented out do not count
cli-import-format = Read as { $detail }.
cli-imported = imported: { $server }
cli-left-out = left out: { $detail }
cli-import-order = They come after the servers that you had; see `dotray server list`.
cli-log-empty = Nothing has been logged since this computer started.
cli-how-to-stop-catching = `dotray system on --no-catch-all` lets programs use their own DNS servers, not encrypted.
cli-how-to-pause = `dotray pause network` steps aside until the network changes. Look-ups are then not encrypted.
cli-how-to-sign-in = Run `dotray signin` to start a sign-in.
cli-route-all-warning = warning: no name will be encrypted, and none will go to your provider
cli-route-warning = warning: names under { $domain } will not be encrypted, and will not go to your provider
cli-no-such-route = "{ $entry }" is not exactly one of the exceptions; see `dotray route list`
cli-bad-place = the place must be `first`, `last` or a number from 1 to { $count }
cli-only-backup = note: { $server } is still first, so it gets your look-ups and { $detail } is only a backup.
cli-how-to-promote = `dotray server move { $number } first` puts it first, and `dotray server use { $number }` makes it the only one.
cli-issuer-warning = warning: this certificate can sign for others, and with no name its pin admits all of them
cli-no-proof-warning = warning: with no name and no pin this server cannot prove who it is, so Strict will not use it
cli-no-such-server = "{ $entry }" is none of the servers; see `dotray server list`
cli-several-servers = "{ $entry }" fits several servers; give its number from `dotray server list`
cli-pin-with-proxy = that would go past your proxy; `dotray check ADDRESS` shows a server's pins through it
cli-pins-warning = warning: these pins came over the network; compare them with the operator's by another way
cli-flags-linux-only = `--catch-all` and `--from-boot` exist only on Linux
cli-not-running-or-boot = DoTray is not running; start the app, or `dotray run`, or use `dotray system on --from-boot`
cli-other-settings = the running DoTray uses other settings; leave `--config` out
cli-on-but-unseen = Protection is switched on, but this computer's DNS has not been seen to go through DoTray.
cli-some-goes-around = Some goes around it: { $why }
cli-on = The system's DNS now goes through DoTray.
cli-how-to-close-gaps = `dotray system on --catch-all --from-boot` closes these gaps.
cli-boot-service-fails = the boot service does not run; see `systemctl status dotray-boot`
cli-off = The system uses its own DNS settings.
cli-listening = listening on { $address }
cli-settings-not-applied = settings not applied: { $error }
cli-see-status = See `dotray status`.
cli-others-settings = the settings in force are those of the account { $user }; run this as { $user }, without sudo, or name a file with `--config`
cli-own-settings-idle = note: these are your own settings. This computer uses those of the account { $user }.
cli-held-by-other = the account { $user } holds this computer's DNS, so only they or an administrator can do that; `dotray status` shows its state

## What the commands print

report-passed = ok
report-failed = FAILED
report-skipped = skipped
report-own-pin = pin { $pin } (pinned)
report-pin = pin { $pin }
report-ago = { $duration } ago
report-duration = { $minutes } min { $seconds } s
report-way-found = found here:
report-way-possible = possible:
report-ways-around = Ways around DoTray:
report-no-name = (no name)
report-at = at { $address }
report-over = over { $transport }
report-port = port { $port }
report-dnssec-chain = DNSSEC chain
report-no-proxy = There is no proxy.
report-raw-key = raw key
report-no-servers = There are no servers; add one with `dotray server add`.
report-issuer = { $detail } (an issuer: with no name, this pin admits everyone it signs for)
report-public-key = public key
report-seen-around = A program has sent look-ups around DoTray, not encrypted.
report-until-network-changes = until the network changes
report-designated = This network says that { $server } is its own encrypted DNS server. Add it only if you trust the network.
report-not-applied = not applied: { $error }
report-left = { $duration } left
report-proved-by = { $state } by { $proof }
report-in-use = in use
report-key-exchange = key exchange: { $name }
report-not-over = not over { $transport }: { $why }
report-names-to-server = names under { $domain } go to { $server }
report-all-clear = all names go to { $address }, not encrypted
report-all-clear-through = all names go to { $address } through { $link }, not encrypted
report-names-clear = names under { $domain } go to { $address }, not encrypted
report-names-clear-through = names under { $domain } go to { $address } through { $link }, not encrypted
report-route-or-provider = { $domain } to { $server }, encrypted, or else your usual provider
report-route-encrypted = { $domain } to { $server }, encrypted
report-route-to-network = { $domain } to the network's DNS server
report-route-to = { $domain } to { $address }
report-only-on = only on { $network }
report-empty-list = The list is empty.
report-no-routes = There are no exceptions.
report-usual-servers = This network uses your usual servers.
report-on-this-network = On this network:

## `dotray status`: the label of each row

row-settings = settings:
row-outlook = outlook:
row-state = state:
row-profile = profile:
row-portal = portal:
row-system = system:
row-listen = listen:
row-gaps = gaps:
row-offer = offer:
row-earlier = earlier:
row-paused = paused:
row-sign-in = sign-in:
row-login = login:
row-proxy = proxy:
row-here = here:
row-server = server:
row-alert = alert:
row-route = route:
row-holder = held by:

## The app: notifications of its own, and why it cannot do something

app-protected = This computer's DNS goes through DoTray
app-no-autostart = cannot change the start at login: { $error }
app-unusable-file = This file cannot be used: { $error }.
app-settings-not-applied = The settings were not applied: { $error }
app-no-login-window = The login window did not open: { $error }
app-window-not-by-app = the window is started by the app; run `dotray-app`
app-no-browser = No browser opened { $detail }: { $error }
app-starting = DoTray is starting
app-cannot-start = It cannot start
app-running-already = DoTray is running already; its window is now open.
app-no-display = there is no display; `dotray run` works without one
app-refused = DoTray could not do that
app-still-running-title = DoTray is still running
app-still-running = Start it again to open its window.
app-removed-title = It was moved or removed
app-removed = DoTray stops now, and this Mac's DNS will not be protected until you open it again.
app-move-to-applications = Move DoTray into the Applications folder, and open it there.
app-no-webview-title = The window cannot open
app-no-webview = DoTray's window needs Microsoft's WebView2 Runtime, which this computer lacks. The icon's menu and the `dotray` command work without it.
app-no-watchdog = on Linux, systemd restarts the app
app-keeps-crashing = DoTray keeps crashing
app-lost-display = DoTray cannot reach the display
app-stopped-with-boot = It has stopped. The boot service goes on protecting this computer, and you still get its warnings.
app-stopped = It has stopped. In Strict no websites open until you start it again, or run `dotray system off`. Otherwise this computer is not protected.
app-no-tray-extension = GNOME did not turn the extension on; try in its Extensions app

## The login window

login-title = Network login (not private)
login-title-finished = Network login (finished)
login-exposed = DNS is not private in this window. This network can read and alter what it looks up.
login-all-exposed = DNS is not private, in this window or in any other program. This network can read and alter what they look up.
login-private = The sign-in is over, and this window's look-ups are now private. Close it when you no longer need this page.
login-waiting = The sign-in is over. This window looks nothing up until DoTray has a private connection.
login-no-network-settings = the webview has no network settings
login-not-found = its name could not be found.
login-refused = it did not accept the connection.
login-timed-out = it did not answer in time. The network may block it until you have signed in.
login-not-allowed = this window may not reach this computer itself, or a DNS port.
login-broke-off = it broke off the connection.
login-not-secure = no secure connection could be made to it.
login-restricted-port = its port is not one for web pages.
login-no-page = it sent no page to show. The network may need no login, or it sent a download, which this window refuses.
login-other-failure = something went wrong on the way ({ $detail }).
login-no-sandbox = This window could not start its sandbox, so a hostile page is less well contained. Do only what the login needs.
login-no-screen = there is no screen
login-back = Back
login-reload = Reload
login-failed = Could not open { $host }: { $why }
login-failed-blank = Could not open a blank page: { $why }
login-bad-certificate = its certificate cannot be trusted, so someone may be posing as it. Ask the network's staff.
login-crashed = the page stopped working. Choose Reload.
login-blank-page = a blank page
login-not-encrypted = (not encrypted: enter no password that you use elsewhere)
login-none-on-macos = macOS has no login window; sign in with the whole system
login-unusable-title = The login window cannot be used
login-unusable = It could not be kept apart from your other programs. Sign in with the whole system instead.
login-not-by-app = the login window is started by the app

## The tray's menu

tray-open = Open DoTray
tray-not-running = Not running
tray-quit = Quit
tray-paused-until = Paused until { $time }
tray-resume = Resume protection
tray-pause = Pause (not private)
tray-quit-protected = Quit (protection stays on)
tray-no-provider = Provider: none
tray-provider = Provider: { $server }
tray-network-server = Provider: this network's own server, { $server }
tray-holder = With the settings of the account "{ $user }"
tray-quit-unprotected = Quit (protection ends)

## Buttons, in the window and the tray menu

button-got-it = Got it
button-sign-in = Sign in
button-sign-in-system = Sign in with the whole system
button-sign-in-system-warned = Sign in with the whole system (not private)
button-cancel-sign-in = End sign-in
button-stop-catching = Let programs use their own DNS servers (not private)
button-pause-here = Pause on this network (not private)
button-reprobe = Check again
button-close = Close
button-change = Change…
button-undo = Undo
button-dismiss = Dismiss
button-allow = Allow
button-flush = Empty the cache
button-cancel = Cancel

## Pausing protection, on the Status screen and in the tray menu

pause-ask = Pause…
pause-title = Pause protection?
pause-warning = During a pause, look-ups are not encrypted: this network can read and alter them. Protection returns by itself.
pause-for-five-minutes = For 5 minutes
pause-for-an-hour = For an hour
pause-until-network-changes = Until the network changes
pause-left = Paused. Resumes in { $duration }
pause-over = Resuming…
pause-paused-on-this-network = Paused until the network changes
pause-resume = Resume

## The main switch, on the Status screen and in the tray menu

protect-label = Protect this computer
protect-busy = Working… You may be asked for your password.

## The profiles, in the window and the tray menu

profile-heading = Profile
profile-networks-own = Only for this network
profile-gist-strict = Private, or no websites
profile-gist-opportunistic = Warns, then goes on
profile-loosen-title = Use Opportunistic?
profile-loosen-confirm = Use Opportunistic
profile-strict = Strict
profile-strict-note = Always private. On a network that blocks your provider, no websites open until you pause or change the provider.
profile-opportunistic = Opportunistic
profile-opportunistic-note = Websites keep working. Where privacy cannot be had, DoTray warns you first, and then goes on without encryption.

## Quitting, in the window and the tray menu

quit-button = Quit DoTray
quit-and-turn-off = Turn protection off and quit
quit-stays-on = This computer stays protected after you quit, and DoTray still warns you.
quit-ends = Protection ends when you quit: the network can read and alter your look-ups until you start DoTray again.

## The frame of the window, and what it shows until the forwarder has started

window-navigation = Screens
window-screen-status = Status
window-screen-servers = Provider
window-screen-networks = Networks
window-screen-activity = Activity
window-screen-settings = Settings
window-start-waiting = Starting…
window-start-failed = DoTray could not start
window-start-effect = Programs pointed at DoTray get no answers from it until it does.
window-start-try-again = Try again

## The Status screen and its details

card-timeline-connecting = Connecting
card-timeline-authenticated = Encrypted, server verified
card-timeline-encrypted = Encrypted, server not verified
card-timeline-clear = Not encrypted
card-timeline-blocked = Blocked
card-provider = Provider
# In place of the name of a provider.
card-no-provider = None
# A label after the name of the provider.
card-on-this-network = on this network
card-change-provider = Change
card-details = Details
card-server = Server
card-proof = Proof
card-transports = Connection (transport)
card-listen = Listening on
# A heading for the programs that are protected.
card-coverage = Covers
card-covers-off = Only programs pointed at this address. The rest of the system does not use DoTray.
card-covers-partial = Most programs. The warning says what goes around DoTray.
card-covers-on = Programs that use the system's DNS.
card-covers-catching = Every program and container, unless it encrypts its own DNS.
card-covers-by-hand = What the system's own DNS settings send to this address.
card-login = Network login
card-login-left = Expires in { $duration }
card-login-over = Expired
card-checking = Checking…
card-proven = Verified
card-proven-name = Verified by name
card-proven-name-pin = Verified by name and pin
card-proven-pin = Verified by pin
card-proven-pin-raw-key = Verified by pin and raw public key
card-proven-dane = Verified by DANE
card-proven-dane-name = Verified by DANE and name
card-proven-dane-name-pin = Verified by DANE, name and pin
card-proven-dane-pin = Verified by DANE and pin
card-proven-dane-raw-key = Verified by DANE and raw public key
card-proven-dane-pin-raw-key = Verified by DANE, pin and raw public key
# $why is one of the messages above.
card-found-by-srv = { $why }, found by signed SRV records
card-not-proven = Not verified
card-response = Mean response time
card-exceptions =
    { $count ->
        [one] { $count } exception
       *[other] { $count } exceptions
    }
# These four each follow a number of look-ups.
card-plot-answered = answered
card-plot-cached = from the cache
card-plot-filtered = filtered
card-plot-failed = failed
card-plot-start = 10 min ago
card-plot-end = Now
card-plot-empty = No look-ups have come through DoTray.
card-plot-heading = The last ten minutes
card-timeline-heading = DoTray's connection
card-timeline-empty = No changes yet.
card-timeline-all = Show all { $count }
card-timeline-fewer = Show fewer
card-network-server = The network's, { $server }
card-firefox-settings = Firefox sends its look-ups to a provider of its own, around DoTray. To stop that, open its Settings, search for "DNS over HTTPS", and choose "Off".
card-firefox-policy = Firefox sends its look-ups to a provider of its own, around DoTray. An administrator's policy says so, and only they can change it.
card-chromium-settings = Chrome, or a browser like it, sends its look-ups to a provider of its own, around DoTray. To stop that, open its Settings, search for "secure DNS", and turn that off.
card-chromium-policy = Chrome, or a browser like it, sends its look-ups to a provider of its own, around DoTray. An administrator's policy says so, and only they can change it.
card-holder = This computer uses the DoTray settings of the account "{ $user }". Only that account or an administrator can change that.
card-own-settings = Set up my own…

## The picture of the path of a look-up, on the Status screen

# A screen reader says these five in a row, in place of the picture.
picture-spoken-heading = The path of a look-up.
picture-spoken-computer = This computer: { $why }.
picture-spoken-leg = Look-ups: { $why }.
picture-spoken-network = The network: { $why }.
picture-spoken-server = { $server }: { $why }.
picture-computer = This computer
picture-network = Network
picture-proxy = Your proxy
picture-proxy-hides = Hides your address
picture-proxy-fails = Does not work
picture-proxy-idle = Gets no look-ups
picture-spoken-proxy = Your proxy: { $why }.
picture-server = Server
picture-no-server = No server
picture-covers-all = Uses DoTray
picture-covers-some = Partly uses DoTray
picture-covers-around = Does not use DoTray
picture-covers-offline = Not connected
# The picture-leg messages stand on a short line between two icons.
picture-leg-offline = Offline
picture-leg-around = Not protected
picture-leg-excepted = Exception
picture-leg-waiting = Connecting
picture-leg-proven = Encrypted
picture-leg-unproven = Encrypted
picture-leg-clear = Not encrypted
picture-leg-blocked = Blocked
# The picture-sees messages say what the network can do with look-ups. This one says that there is no network.
picture-sees-offline = None
picture-sees-around = May read and alter
picture-sees-excepted = Only a VPN would hide them
picture-sees-waiting = Nothing sent yet
picture-sees-proven = Cannot read or alter
picture-sees-unproven = Could pose as the server
picture-sees-clear = Can read and alter
picture-sees-blocked = Look-ups are held back
picture-sees-some = May read and alter some
picture-systems-own = Another DNS server
picture-networks-own = The network's DNS server
picture-verdict-offline = Out of reach
picture-verdict-around = Not verified
picture-verdict-excepted = Not verified
picture-verdict-waiting = Being checked
picture-verdict-proven = Proved who it is
picture-verdict-unproven = Not verified
picture-verdict-clear = Not verified
picture-verdict-blocked = Cannot be used

## Banners and offers, at the foot of the window

banner-find-working = Find a provider that works here
banner-use-proxy = Use the desktop's proxy
banner-looking = Trying the providers…
banner-works-here = { $server } works here
banner-use-here = Use it on this network
banner-none-works = None of them works on this network. You can pause, or use this network's own DNS under Networks. Neither is private.
banner-choose-strict = Switch to Strict
banner-review-exceptions = Open Networks
banner-changed = The settings were changed.
banner-review-servers = Try another provider
banner-cover-offer = DoTray can now protect this computer from boot, and catch DNS that goes around it.
banner-cover-accept = Turn both on
banner-cover-decline = No thanks
banner-cover-seen = A program or container has sent look-ups to a DNS server of its own, not encrypted.
banner-cover-catch-it = Catch such look-ups
banner-more = More
banner-less = Less
# The title of a further alert, which its message follows on the same line.
banner-other-title = { $why }.
banner-portal-url = Login page:
banner-sign-in-left = The sign-in ends in { $duration }
banner-sign-in-over = The sign-in is ending.
banner-system-warning = Every program's look-ups can be read and altered by this network, until the sign-in ends.
banner-system-confirm = Sign in without privacy
banner-settings-title = The settings file has an error
banner-settings-effect = The last good settings stay in force until the file is corrected.
banner-no-tray-title = This desktop shows no tray icon
banner-no-tray-message = DoTray keeps running when you close this window. For an icon on GNOME, install the extension "AppIndicator and KStatusNotifierItem Support", turn it on in Extensions, and log in again.
banner-designated-message = This network says that { $server } is its own encrypted DNS server. That proves only that it belongs to the network, which would see all look-ups sent to it.
banner-designated-trust = Trust and add it
banner-no-tray-off = DoTray keeps running when you close this window. GNOME's extension for tray icons is installed, but off.
banner-no-tray-turn-on = Show the icon

## The Provider screen

providers-family = Family filter
providers-filter = Filter
providers-policy = Privacy policy
providers-read = What a provider logs is its own word, from its pages on { $date }. DoTray cannot check it.
providers-keeps-no-addresses = Says that it keeps nothing that ties look-ups to your address.
providers-keeps-names-for-a-day = Says that it keeps names for a day, and nothing about who asked.
providers-keeps-shortened-for-a-day = Says that it logs look-ups for 25 hours, with a part of your address.
providers-keeps-all-for-two-days = Says that it logs look-ups and your address for up to 48 hours.
providers-keeps-as-you-choose = Says that it logs look-ups only if your account is set to.
providers-keeps-unknown = For what it logs, see its own pages.
providers-trying = Trying the server first…
providers-use-anyway = Use it anyway
providers-use-account = Use…
providers-account-hint = The letters and digits on your account's setup page. You can also paste the whole address from there.
providers-backup-title = Add a backup
providers-backup-note = It gets your look-ups while the servers before it do not work, and DoTray tells you then.
providers-list-remove-note = The next server in the list takes its place.
providers-list-remove-last = It is your only server. In Strict, no websites open until you choose another.
providers-import-button = Import…
providers-import-choose = Choose a file…
providers-heading = Whom do you trust with your look-ups?
providers-race = Find the fastest
providers-race-note = Contacts each provider once. They get none of your look-ups.
providers-racing = Timing…
providers-fastest = Fastest
providers-silent = No answer
providers-account-of = Your { $server } id
providers-use = Use
providers-chosen = Chosen
providers-overruled = On this network { $server } comes first. You can change that under Networks.
providers-list-heading = Your servers, in order
providers-list-add = Add your own…
providers-list-add-backup = Add a backup…
providers-list-backup = Backup
providers-list-empty = No server yet. Choose a provider below, or add your own.
providers-list-in-use = In use
providers-state-connecting = Not connected yet
providers-state-authenticated = Encrypted, server verified
providers-state-encrypted = Encrypted, server not verified
providers-state-clear = Not encrypted
providers-state-blocked = Cannot be used
providers-list-edit = Edit { $server }
providers-list-up = Move { $server } up
providers-list-down = Move { $server } down
providers-list-remove = Remove { $server }
providers-list-remove-question = Remove { $server }?
providers-key-exchange = Key exchange: { $algorithm }
providers-key-exchange-post-quantum = Key exchange: { $algorithm }, post-quantum
providers-list-remove-confirm = Remove
providers-list-backup-hint = Only one pin is set. Add a backup pin, so that the server still passes after it changes its key.
# The providers-transport messages are labels after the name of a transport, such as TLS.
providers-transport-in-use = in use
providers-transport-unused = not in use
providers-transport-idle = not needed now
providers-transport-failed = not in use: { $why }
providers-key-changed-title = This server shows a key that you did not pin
providers-key-changed-warning = Its operator may have changed the key, or someone may be posing as the server. Change the pin only after the operator has confirmed the new one by another way.
providers-key-changed-pinned = Pinned (old)
providers-key-changed-shown = Shown now (new)
providers-key-changed-edit = Edit
providers-import-heading = Import servers
providers-import-label = Bring servers from an Apple DNS profile, a list, or the settings of AdGuard Home, blocky, ctrld, dnscrypt-proxy, dnsproxy, NetworkManager, stubby, systemd-resolved or unbound.
providers-import-too-large = This file is larger than 1 MiB, which is too large for a settings file.
providers-import-found =
    { $count ->
        [0] No servers in { $path } ({ $program })
        [one] { $count } server in { $path } ({ $program })
       *[other] { $count } servers in { $path } ({ $program })
    }
providers-import-left-out = Not carried over
providers-import-profile = An import never changes your profile.
providers-import-confirm =
    { $count ->
        [1] Add this server
       *[other] Add { $count } servers
    }
providers-import-done = Imported.
providers-import-done-as-backups = Imported as backups. { $server } still gets your look-ups, until you move another above it.

## Where a provider is

country-ca = Canada
country-ch = Switzerland
country-cy = Cyprus
country-cz = Czechia
country-us = United States

## The form for a server, on the Provider screen

form-transport-hint-tls = DNS over TLS, on port 853.
form-transport-hint-https = DNS over HTTPS, on port 443, which few networks shut.
form-transport-hint-quic = DNS over QUIC, on UDP port 853. A lost packet holds up only one look-up.
form-transport-hint-dnsreq = DNS wrapped in web requests. No public server is known to speak it.
form-transport-hint-dtls = DNS over DTLS, on UDP port 853.
form-transport-experimental = Experimental
# $transport is a list, the preferred one first.
form-transport-order = Order of preference: { $transport }.
form-transport-fallback = With none ticked, DoTray uses { $transport }.
form-transport-first = Try { $transport } first
form-add-heading = Add a server of your own
form-use = Use it
form-as-backup = Add as a backup
form-name = Name
form-name-hint = The name its certificate must prove, such as dns.example.net.
form-addresses = Addresses (optional)
form-addresses-hint = Leave empty to find them from the name. One IP address per line; the port for TLS is 853 unless you add one.
# A pin is the hash of a public key, not a PIN code.
form-pins = Key fingerprints (pins)
form-pins-hint = One SHA-256 key pin per line. Strict needs a name or a pin; with both, both must hold.
form-group = For experts: how to connect, and other proofs
form-port = Port (optional)
form-port-hint = For TLS and QUIC, unless it is 853.
form-url = Web address for HTTPS (optional)
form-url-hint = Such as https://dns.example.net/dns-query.
form-dane = Prove the name by DANE
form-dane-hint = Signed TLSA records prove it, in place of certificate authorities.
form-chain = Take those records from the handshake
form-chain-hint = Then proving it needs no look-up. The server must send its DNSSEC chain, over TLS or DTLS.
form-raw-key = Raw public key
form-raw-key-hint = The server shows a key with no certificate. It needs a pin or DANE.
form-gone = This server was changed or removed elsewhere. Saving adds what you typed as a new server.
form-save = Save
form-save-as-new = Save as a new server
form-certificate-label = Take the pin from a certificate file…
form-certificate-too-large = This file is larger than 1 MiB, which is too large for a certificate.
form-certificate-no-keys = This file holds no certificate or public key.
form-certificate-found = Keys in { $path }. The ticked ones are pinned.
form-certificate-bare-key = Public key
form-certificate-leaf = Server's key
form-certificate-issuer = Issuer
form-certificate-issuer-warning = With no name set, an issuer's pin admits everyone that issuer signs for. Enter the server's name too.
form-paste-label = Paste a server
form-paste-hint = As its provider gives it, such as tls://dns.example.net, https://dns.example.net/dns-query or 192.0.2.3#dns.example.net.
form-paste-use = Fill in

## The test of a server, on the Provider screen

# A button.
tester-run = Test
tester-run-on = Test { $server }
tester-running = Testing…
tester-passed = The test passed
tester-failed = The test failed
tester-check-settings = Settings
tester-check-proxy = Proxy
tester-check-address = Address
tester-check-tls = TLS
# The chain of certificates.
tester-check-chain = Chain
tester-check-name = Name
tester-check-dane = DANE
tester-check-pins = Pins
tester-check-reply = Reply
tester-outcome-passed = Passed
tester-outcome-failed = Failed
tester-outcome-skipped = Skipped
tester-certificates-at = Certificates shown by { $address }
tester-certificates = Certificates shown by the server
tester-issuer = Issued by
tester-names = Names
tester-expires = Expires
tester-expired = Expired
tester-pin = Pin
tester-pinned = Pinned
tester-not-pinned = Not pinned
tester-take = Add this pin
tester-taken = Pin added
tester-live-warning = A pin from a live server proves nothing by itself: an impostor would show its own. Compare it with the pin that the operator publishes, before you save.

## The Networks screen

networks-default-heading = Wherever you have not chosen
networks-heading = Other networks
networks-empty = DoTray cannot tell this network from others, so it has no settings of its own.
networks-this = This network
networks-rename = Name this network
networks-choice = How DNS works here
networks-usual = As on other networks
networks-usual-strict = Strict: private, or no websites.
networks-usual-opportunistic = Opportunistic: warns, then goes on without privacy.
networks-own-dns = Use this network's own DNS here
networks-own-dns-note = Not private. The network answers every look-up, and your provider none.
networks-own-dns-gist = Its own DNS, not private
networks-own-dns-warning = Look-ups here will not be encrypted, so this network can read and alter them, and no filter of your provider applies. A network's identity is easy to fake: one that poses as this network gets them too.
networks-own-dns-confirm = Use it without privacy
networks-servers-title = Another provider on this network
networks-unnamed = Unnamed network
networks-current = Connected
networks-name = Name
networks-forget = Forget this network, with its exceptions
networks-own-servers = Provider here: { $server }
networks-usual-servers = Provider here: your usual one
networks-add-server = A server for this network
networks-save-servers = Use it here
networks-use-usual = Use my usual provider here
networks-loosen-warning = A network's identity is easy to fake. Any network that poses as this one gets Opportunistic too, and can then make your look-ups go without encryption. DoTray will announce each arrival.
networks-loosen-confirm = Use Opportunistic here

## Exceptions, on the Networks screen

exceptions-heading = Exceptions
exceptions-add = Add an exception…
exceptions-empty = None. An exception sends the names under one domain to another DNS server than your provider.
exceptions-all-names = All names
exceptions-clear = Not encrypted
exceptions-encrypted = Encrypted
exceptions-inactive = Not in force now
exceptions-to-addresses = To { $address }
exceptions-to-network = To the network's DNS server
exceptions-to-server = To { $server }
exceptions-to-server-or-usual = To { $server } · or else your usual provider
# This and the next four are labels in a list, each after a " · ".
exceptions-from-vpn = supplied by a VPN
exceptions-from-vpn-on = supplied by the VPN on { $link }
exceptions-from-program = supplied by a program on this computer
exceptions-with-program = only with the program that asked for it
exceptions-on-link = only with the VPN on { $link }
exceptions-here = only on this network
exceptions-only-on = only on { $network }
exceptions-elsewhere = only on another network
exceptions-remove = Remove the exception for { $domain }
exceptions-remove-all-names = Remove the exception for all names
exceptions-form-heading = Add an exception
exceptions-form-suffix = Domain
exceptions-form-suffix-hint = Such as corp.example. Every name under it is included.
exceptions-form-to = DNS servers (optional)
exceptions-form-to-hint = IP addresses, separated by commas. Leave it empty to use the network's DNS server.
exceptions-form-encrypted = Send them to an encrypted server
exceptions-form-server = Encrypted server
exceptions-form-fall-back = While it does not work, use my usual provider
exceptions-form-here = Only on this network
exceptions-form-warning = These names are not encrypted, so the network can read them and alter the answers.
exceptions-form-network-gone = This computer is no longer on a network that DoTray can identify. Reconnect, then save again.

## The Activity screen

activity-why = Why does a site not open?
activity-why-hint = A name or a web address
activity-why-ask = Find out
activity-ask-why = Why?
activity-block = Block
activity-unblock = Unblock
activity-allow-title = Allow { $domain }?
activity-allow-anyway = Allow anyway
activity-add-route = Ask this network, not encrypted
activity-see-status = Go to Status
activity-open-account = Open my account
activity-other-provider = Ask another provider…
activity-other-title = Ask another provider
activity-other-note = The provider that you pick gets all look-ups under { $domain }, encrypted, and no others. You can remove that exception under Networks.
activity-other-pick = Pick a provider
activity-troubles = Lately filtered or failed
activity-no-troubles = Nothing in the last hour, as far as the cache shows.
activity-lists = Allowed and blocked by you
activity-lists-note = For a few domains of your own.
activity-allowed = Allowed
activity-unlist = Take { $domain } off the list
activity-add-block = Block a domain…
activity-block-title = Block a domain
activity-block-note = Such as tracker.example. It and every name under it are then not found, in every program.
activity-search = Search
activity-no-match = No look-up matches.
activity-keep = Also after a restart
activity-no-address = no address
activity-verdict-resolves = Found
activity-verdict-filtered = Filtered
activity-verdict-blocked-here = Blocked by you
activity-verdict-not-found = Does not exist
activity-verdict-local = Local name
activity-verdict-bogus = Bad signature
activity-verdict-failed = Failed
activity-record = List all look-ups
activity-note = Kept in memory only, and never written to disk.
# A button that empties the list.
activity-clear = Clear
activity-waiting = Look-ups appear here as programs make them.
activity-table = Recent look-ups, the newest first
activity-way-route = By an exception
activity-way-cache = From the cache
activity-way-local = Answered on this computer
activity-way-failed = No answer
activity-level-authenticated = Encrypted, verified
activity-level-encrypted = Encrypted, not verified
activity-level-clear = Not encrypted

## The privacy check and diagnostics, on the Settings screen

privacy-heading = Do look-ups go through DoTray?
privacy-note = Looks up a fresh name the way other programs do, and watches whether it arrives here.
privacy-check = Check my privacy
privacy-through = The look-up came through DoTray
privacy-around = The look-up did not come through DoTray
privacy-ways = Ways around DoTray
privacy-found = Found here
privacy-possible = Possible
privacy-diagnostics-heading = Diagnostics
privacy-diagnostics-note = A report to send with a request for help. It holds none of the names that you looked up.
privacy-diagnostics-copy = Copy diagnostics
privacy-diagnostics-copied = Copied to the clipboard.

## The Settings screen

preferences-catch-all-label = Catch DNS that goes around DoTray
preferences-catch-all-note = Also protects programs, containers and virtual machines that bring a DNS server of their own.
preferences-from-boot-label = Protect from boot
preferences-from-boot-note = Also before you log in, and after you log out or quit.
preferences-dnssec-label = Check signed answers (DNSSEC)
preferences-dnssec-note = Rejects forged answers for signed domains, but most domains are unsigned, it hides nothing, and some look-ups get slower or fail.
preferences-flush-note = Forgets remembered answers. It helps when a website has just moved.
preferences-flushed = The cache is empty.
preferences-proxy = Proxy
preferences-proxy-none = None. With one, such as Tor, your provider does not learn your address.
preferences-proxy-address = Address
preferences-proxy-hint = Such as socks5://127.0.0.1:9050 for Tor, or http://proxy.example:3128. Every connection to a provider then goes through it, or nowhere.
preferences-proxy-user = User (optional)
preferences-proxy-password = Password
preferences-proxy-login-hint = A saved password is never shown. Saving here replaces it.
preferences-proxy-off = Use no proxy
preferences-language = Language
preferences-language-of-desktop = Same as the desktop
preferences-undo-note = Takes back the last change of settings.
preferences-undone = The last change was taken back.
preferences-help = Help
preferences-version = DoTray { $version }
preferences-autostart-label = Start at login
preferences-autostart-note = DoTray shows its icon and its warnings only while it runs.

## Help, on the Settings screen

guide-site-title = A site does not open
guide-site = Paste its address under Activity. DoTray says who stopped it, and offers the remedy.
guide-login-title = A hotel or a train wants a login
guide-login = Choose "Sign in" when DoTray asks. Only the login window's look-ups go to that network, and only until you are through.
guide-blocked-title = DoTray says "Blocked"
guide-blocked = This network keeps DoTray from your provider. Let it find one that works here, or pause.
guide-local-title = My printer or router is not found
guide-local = Enter its name under Activity, and accept the exception that DoTray offers.
guide-off-title = I want my usual DNS back
guide-off = Turn the switch on Status off. Without this window, run `dotray off`.
guide-keys-title = Keys
guide-keys = Ctrl+F searches Activity, Ctrl+W closes the window and Ctrl+Q quits. Closing the window leaves protection on.
guide-in-english = The full guide follows, in English.

## The steps of the first run

setup-progress = Welcome to DoTray · Step { $step } of { $count }
setup-provider-title = Choose a DNS provider
setup-provider-lead = Your computer looks up every website that it visits. DoTray encrypts those look-ups, so that only the provider you choose can read them. You can change it, and its filter, later.
setup-profile-title = When a network gets in the way
setup-profile-lead = Some networks block your provider, or pose as it. Choose what DoTray does then.
setup-protect-title = Turn on protection
setup-protect-lead = You can change both at any time.
# $why says what the provider usually filters.
setup-or-family = { $why }, or a family filter
setup-own-title = My own server
setup-own-note = By its name or its pin
setup-own-server = Name or address
setup-own-example = dns.example.net
setup-own-pin = Pin (optional)
setup-needs-proof = With only an address, the server cannot prove who it is. Add its pin, or write its name after a #.
setup-protect-note = Sends every program's look-ups through DoTray. You may be asked for your password.
setup-covers = Protection holds from boot, and catches programs with a DNS server of their own. Both have a switch in Settings. A program's own encrypted DNS does not go through DoTray.
setup-refused = You can untick it and go on.
setup-back = Back
setup-next = Continue
setup-finish = Finish

## Amounts, wherever the window shows one

unit-milliseconds = { $milliseconds } ms
# These two complete "Resumes in", "Expires in" and "The sign-in ends in".
unit-days =
    { $days ->
        [one] { $days } day
       *[other] { $days } days
    }
unit-hours-minutes = { $hours } h { $minutes } min

## DoTray's connection to the provider, on the Status screen and in the tray menu

connection-connecting = Connection: not made yet
connection-verified = Connection: encrypted, server verified
connection-unverified = Connection: encrypted, server not verified
connection-clear = Connection: not encrypted
connection-blocked = Connection: none
connection-unused-connecting = This computer does not use your provider
connection-unused-ready = Your provider is ready, but this computer does not use it
connection-unused-unverified = Your provider is not verified, and this computer does not use it
connection-unused-failing = Your provider does not work, and this computer does not use it

## What someone is told who is not the holder, or whose app is not running

glance-vpn = A VPN now gets some of this computer's look-ups.
glance-verified = Look-ups are encrypted to a server that proved who it is, and only it can read them.
glance-unverified = Look-ups are encrypted, but to a server that has not proved who it is, or to this network's own. It could read and alter them.
glance-exceptions = Some names go to other servers.
glance-not-private = Anyone on this network can read and alter your look-ups: they are not encrypted, because no encrypted server works here.
glance-portal = Sign in to use this network.
glance-clock = This computer's clock seems wrong, so no server can prove who it is. Set the time by hand.
glance-downgrade = Some or all look-ups go to a server that has not proved who it is, or to this network's own. It could read and alter them.
glance-auth-failed = Someone may be posing as it.
glance-unserved = Websites will not open: DoTray has stopped, and keeps DNS closed. Start it again in the account that turned it on, or run `sudo dotray system off`.
glance-click = Click here to open DoTray.
