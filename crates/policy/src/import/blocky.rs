//! blocky's config.yml, with `upstreams.groups` or the older `upstream`.

use dotray_text::{Message, say};

use super::{Found, yaml};

pub(super) fn read(text: &str, found: &mut Found) -> Result<(), Message> {
    let file = yaml::parse(text)?;
    for groups in file.list(&["upstreams", "groups"]).iter().chain(file.list(&["upstream"])) {
        for (group, entries) in groups.entries() {
            for entry in entries.items().iter().map(yaml::Value::text) {
                if matches!(group.as_str(), "default" | "externalresolvers") {
                    found.add_upstream(&entry);
                } else {
                    found.leave_out(&entry, say!(Import::SomeBlockyClients { network: group }));
                }
            }
        }
    }
    for (domain, entries) in file.list(&["conditional", "mapping"]).iter().flat_map(yaml::Value::entries) {
        found.skip_domain(&entries.text(), &domain);
    }
    Ok(())
}
