//! `dotray route`.

use dotray_policy::settings::{Edit, RouteDraft, RouteRule};
use dotray_policy::text::printable;

use crate::arguments::RouteVerb;
use crate::forwarder::{Target, current_status};
use crate::print::{self, Outcome};

pub fn run(verb: RouteVerb, target: &Target, json: bool) -> Outcome {
    match verb {
        RouteVerb::List => {}
        RouteVerb::Add { suffix, to, this_network, link } => {
            let here = || -> Outcome<String> {
                Ok(current_status()?.network.ok_or("this network has no gateway to know it by")?)
            };
            let route = RouteDraft { suffix, to, network: this_network.then(here).transpose()?, link };
            print::aside(&format!(
                "warning: {} will travel in the clear, and not to your server",
                route.check()?.suffix.names()
            ));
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
            target.edit(Edit::RemoveRoute { index })?;
        }
    }
    let draft = |rule: RouteRule| RouteDraft {
        suffix: rule.suffix.to_string(),
        to: rule.to.iter().map(ToString::to_string).collect(),
        network: rule.network,
        link: rule.link,
    };
    print::either(json, &target.file.load()?.routes.into_iter().map(draft).collect::<Vec<_>>()[..], describe)
}

fn describe(routes: &[RouteDraft]) -> String {
    let line = |(index, route): (usize, &RouteDraft)| {
        let to = if route.to.is_empty() { "the network's resolver".into() } else { route.to.join(", ") };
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
