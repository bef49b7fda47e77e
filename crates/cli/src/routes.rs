//! `dotray route`.

use dotray_policy::settings::{Edit, Entry, RouteDraft, ServerDraft};
use dotray_policy::text::printable;
use dotray_text::{say, tr};

use crate::arguments::RouteVerb;
use crate::forwarder::{Target, this_network};
use crate::print::{self, Outcome};

pub fn run(verb: RouteVerb, target: &Target, json: bool) -> Outcome {
    match verb {
        RouteVerb::List => {}
        RouteVerb::Add { suffix, to, this_network: is_local, link, server, fall_back } => {
            let server = server.as_deref().map(ServerDraft::read_line).transpose()?.map(Box::new);
            let route = RouteDraft {
                suffix,
                to,
                network: is_local.then(this_network).transpose()?,
                link,
                server,
                fall_back,
            };
            let domain = route.rule()?.suffix;
            match route.server {
                Some(_) => {}
                None if domain.is_root() => print::aside(&tr!(Cli::RouteAllWarning)),
                None => print::aside(&tr!(Cli::RouteWarning { domain })),
            }
            target.edit(Edit::AddRoute { route })?;
        }
        RouteVerb::Remove { route } => {
            let routes = target.file.settings()?.routes;
            let meant = |&index: &usize| {
                route.parse() == Ok(index + 1) || route.parse().as_ref() == Ok(&routes[index].suffix)
            };
            let [index] = (0..routes.len()).filter(meant).collect::<Vec<_>>()[..] else {
                return Err(say!(Cli::NoSuchRoute { entry: printable(&route, 80) }));
            };
            target.edit_entry(Entry::Route((&routes[index]).into()), Edit::RemoveRoute { index })?;
        }
    }
    print::either(
        json,
        &target.file.settings()?.routes.iter().map(RouteDraft::from).collect::<Vec<_>>()[..],
        describe,
    )
}

fn describe(routes: &[RouteDraft]) -> String {
    let line = |(index, route): (usize, &RouteDraft)| {
        let domain = &route.suffix;
        let mut facts = vec![match route
            .server
            .as_ref()
            .and_then(|server| server.check().ok())
            .map(|server| server.title())
        {
            Some(server) if route.fall_back => tr!(Report::RouteOrProvider { domain, server }),
            Some(server) => tr!(Report::RouteEncrypted { domain, server }),
            None if route.to.is_empty() => tr!(Report::RouteToNetwork { domain }),
            None => tr!(Report::RouteTo { domain, address: route.to.join(", ") }),
        }];
        let places = route.network.iter().chain(&route.link);
        facts.extend(places.map(|place| tr!(Report::OnlyOn { network: printable(place, 60) })));
        format!("{}. {}", index + 1, print::list(&facts))
    };
    if routes.is_empty() {
        tr!(Report::NoRoutes)
    } else {
        routes.iter().enumerate().map(line).collect::<Vec<_>>().join("\n")
    }
}
