//! `dotray route`.

use dotray_policy::settings::{Edit, Entry, RouteDraft, ServerDraft};
use dotray_policy::text::printable;

use crate::arguments::RouteVerb;
use crate::forwarder::{Target, this_network};
use crate::print::{self, Outcome};

pub fn run(verb: RouteVerb, target: &Target, json: bool) -> Outcome {
    match verb {
        RouteVerb::List => {}
        RouteVerb::Add { suffix, to, this_network: is_local, link, server, fall_back } => {
            let server = server.as_deref().map(ServerDraft::read_pasted).transpose()?.map(Box::new);
            let route = RouteDraft {
                suffix,
                to,
                network: is_local.then(this_network).transpose()?,
                link,
                server,
                fall_back,
            };
            let names = route.check()?.suffix.names();
            if route.server.is_none() {
                print::aside(&format!(
                    "warning: {names} will not be encrypted, and will not go to your provider"
                ));
            }
            target.edit(Edit::AddRoute { route })?;
        }
        RouteVerb::Remove { route } => {
            let routes = target.file.load()?.routes;
            let meant = |&index: &usize| {
                route.parse() == Ok(index + 1) || route.parse().as_ref() == Ok(&routes[index].suffix)
            };
            let [index] = (0..routes.len()).filter(meant).collect::<Vec<_>>()[..] else {
                return Err(format!(
                    "\"{}\" is not exactly one of the routes; see `dotray route list`",
                    printable(&route, 80)
                )
                .into());
            };
            target.edit_entry(Entry::Route((&routes[index]).into()), Edit::RemoveRoute { index })?;
        }
    }
    print::either(
        json,
        &target.file.load()?.routes.iter().map(RouteDraft::from).collect::<Vec<_>>()[..],
        describe,
    )
}

fn describe(routes: &[RouteDraft]) -> String {
    let line = |(index, route): (usize, &RouteDraft)| {
        let to = match route.server.as_ref().and_then(|server| server.check().ok()) {
            Some(server) if route.fall_back => {
                format!("{}, encrypted, or else your usual provider", server.title())
            }
            Some(server) => format!("{}, encrypted", server.title()),
            None if route.to.is_empty() => "the network's DNS server".into(),
            None => route.to.join(", "),
        };
        let only: String = route
            .network
            .iter()
            .chain(&route.link)
            .map(|place| format!(", only on {}", printable(place, 60)))
            .collect();
        format!("{}. {} to {to}{only}", index + 1, route.suffix)
    };
    if routes.is_empty() {
        "There are no routes.".into()
    } else {
        routes.iter().enumerate().map(line).collect::<Vec<_>>().join("\n")
    }
}
