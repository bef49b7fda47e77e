// Generated from crates/policy by `make types`. Do not edit.

export type Status = { state: State, profile: Profile, portal: PortalState, 
/**
 * The login page: always `http` or `https`.
 */
portal_url: string | null, system: SystemState, 
/**
 * One entry for each configured server, in the same order.
 */
servers: Array<ServerStatus>, 
/**
 * The most serious first.
 */
alerts: Array<Alert>, 
/**
 * Who can read or alter DNS right now, in a sentence.
 */
summary: string, 
/**
 * The server or resolver that queries go to.
 */
via: string | null, 
/**
 * Where DoTray takes queries.
 */
listen: Array<string>, signin: SignInStatus | null, 
/**
 * When the network says that the login expires, in seconds since 1970.
 */
login_expires_at: number | null, 
/**
 * Why the settings file is not in force; the last good settings are.
 */
settings_error: string | null, 
/**
 * Whether the user wants the system's DNS to go through DoTray.
 */
protect: boolean, 
/**
 * While the helper is not there: how to install it.
 */
helper_missing: string | null, 
/**
 * The id of the network that this computer is on.
 */
network: string | null, exceptions: Array<Exception>, offers: Array<Offer>, };

export type State = "connecting" | "authenticated" | "encrypted" | "clear" | "blocked";

/**
 * The usage profiles of RFC 8310, section 5.
 */
export type Profile = "strict" | "opportunistic";

export type PortalState = "none" | "detected" | "signin";

/**
 * Whether the system's own look-ups go through DoTray.
 */
export type SystemState = "off" | "on" | "partial";

export type ServerStatus = { name: HostName | null, 
/**
 * The address in use, or the one that failed.
 */
address: string | null, transport: Transport, state: State, proof: Array<ProofKind>, 
/**
 * What was expected and what was shown.
 */
failure: string | null, failed_check: Check | null, warning: string | null, in_use: boolean, 
/**
 * Its table in the settings.
 */
settings: Server, };

export type Transport = "tls";

/**
 * How a server proved who it is.
 */
export type ProofKind = "name" | "pin";

/**
 * The steps of a connection, in order.
 */
export type Check = "settings" | "address" | "tls" | "chain" | "name" | "pins" | "reply";

export type Alert = { kind: AlertKind, 
/**
 * What happened, and what to do.
 */
message: string, title: string, actions: Array<AlertAction>, };

/**
 * From most to least serious.
 */
export type AlertKind = "not_private" | "portal" | "clock" | "downgrade" | "auth_failed" | "no_server" | "not_covered";

/**
 * A button beside an alert.
 */
export type AlertAction = "sign_in" | "sign_in_system" | "cancel_sign_in" | "reprobe";

export type SignInStatus = { scope: SignInScope, 
/**
 * In seconds since 1970.
 */
ends_at: number, };

/**
 * Whose look-ups are clear during a sign-in.
 */
export type SignInScope = "window" | "system";

export type Server = { 
/**
 * The name it must prove.
 */
name: HostName | null, addresses: Array<TlsAddress>, 
/**
 * If any are set, one of them must be on the validated chain.
 */
pins: Array<Pin>, };

/**
 * A host name in lower-case ASCII with no trailing dot.
 */
export type HostName = string;

/**
 * Where a server speaks TLS. Never port 53 (RFC 7858, section 3.1).
 */
export type TlsAddress = string;

/**
 * Read from any of the forms that other tools print; always written as padded base64.
 */
export type Pin = string;

export type Preset = { id: string, title: string, 
/**
 * What the provider filters.
 */
note: string, server: Server, };

export type Command = { "command": "edit" } & Edit | { "command": "reprobe" } | { "command": "sign_in", scope: SignInScope, } | { "command": "cancel_sign_in" } | { "command": "protect", on: boolean, };

/**
 * Servers are counted from 0, in their order of preference.
 */
export type Edit = { "edit": "set_profile", profile: Profile, } | { "edit": "add_server", server: ServerDraft, } | { "edit": "replace_server", index: number, server: ServerDraft, } | { "edit": "remove_server", index: number, } | { "edit": "move_server", index: number, to: number, } | { "edit": "add_route", route: RouteDraft, } | { "edit": "remove_route", index: number, };

/**
 * A server as typed into the window or the command line, not yet checked.
 */
export type ServerDraft = { name: string, addresses: Array<string>, pins: Array<string>, };

/**
 * Why a command was not carried out.
 */
export type Refusal = { message: string, 
/**
 * The same faults field by field, where they are in a form.
 */
fields: Array<FieldError>, };

export type FieldError = { field: Field, message: string, };

export type Field = "name" | "addresses" | "pins";

/**
 * A key found in a file or shown by a server, for the user to pin.
 */
export type FoundKey = { pin: Pin, 
/**
 * The certificate's subject; absent for a bare key.
 */
subject: string | null, 
/**
 * It signs for others, so without a name its pin admits all of them.
 */
issuer: boolean, };

/**
 * Names that go to other resolvers, in the clear.
 */
export type Exception = { suffix: Suffix, to: Array<string>, 
/**
 * The VPN link that it is bound to.
 */
link: string | null, 
/**
 * The network that it is bound to.
 */
network: string | null, 
/**
 * Its place among the routes in the settings; absent if a VPN supplied it.
 */
route: number | null, 
/**
 * Whether it holds here and now.
 */
active: boolean, };

/**
 * A route that DoTray will not add without the user's word.
 */
export type Offer = { message: string, route: RouteDraft, };

/**
 * A route as typed into the window or the command line, not yet checked.
 */
export type RouteDraft = { suffix: string, 
/**
 * Empty means the network's resolvers.
 */
to: Array<string>, network: string | null, link: string | null, };

/**
 * A domain and all that is under it.
 */
export type Suffix = string;
