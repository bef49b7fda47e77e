//! Windows's `Path`, which is the user's own list: all that is not ours stays exactly as it is.

fn is_same(entry: &str, folder: &str) -> bool {
    entry.trim().trim_matches('"').trim_end_matches('\\').eq_ignore_ascii_case(folder)
}

pub fn with(path: &str, folder: &str) -> String {
    match path {
        _ if path.split(';').any(|entry| is_same(entry, folder)) => path.into(),
        "" => folder.into(),
        _ if path.ends_with(';') => format!("{path}{folder};"),
        _ => format!("{path};{folder}"),
    }
}

pub fn without(path: &str, folder: &str) -> String {
    path.split(';').filter(|entry| !is_same(entry, folder)).collect::<Vec<_>>().join(";")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_folder_is_added_once_and_its_removal_leaves_the_rest_as_it_was() {
        let ours = r"C:\Program Files\DoTray";
        for path in ["", r"%SystemRoot%;;C:\Program Files\DoTray tools", r"C:\a;"] {
            let added = with(path, ours);
            assert!(added.split(';').any(|entry| entry == ours));
            assert_eq!((with(&added, ours), without(&added, ours)), (added.clone(), path.into()));
        }
        assert_eq!(without(r"C:\a;c:\program files\dotray\", ours), r"C:\a");
    }
}
