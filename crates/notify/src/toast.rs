//! A banner as the XML of a Windows toast.

use super::banner::{Banner, OPEN};

/// Windows refuses a toast with more.
const MOST_BUTTONS: usize = 5;

fn escaped(text: &str) -> String {
    let escape = |each: char| match each {
        '&' | '<' | '>' | '"' | '\'' | '\n' => format!("&#{};", u32::from(each)),
        // XML has no way to write these.
        _ if each.is_control() || matches!(each, '\u{fffe}' | '\u{ffff}') => " ".into(),
        _ => each.to_string(),
    };
    text.chars().map(escape).collect()
}

pub fn xml(banner: &Banner) -> String {
    let button = |(id, label): &(String, String)| {
        format!(r#"<action content="{}" arguments="{}"/>"#, escaped(label), escaped(id))
    };
    let buttons: String =
        banner.actions.iter().filter(|(id, _)| id != OPEN).take(MOST_BUTTONS).map(button).collect();
    // A reminder stays up until it is answered, and needs a button for that.
    let stay = match (banner.is_critical, buttons.is_empty()) {
        (true, false) => r#" scenario="reminder""#,
        (true, true) => r#" duration="long""#,
        (false, _) => "",
    };
    format!(
        r#"<toast launch="{OPEN}"{stay}><visual><binding template="ToastGeneric"><text>{}</text><text>{}</text></binding></visual><actions>{buttons}</actions></toast>"#,
        escaped(&banner.title),
        escaped(&banner.text)
    )
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn text_from_the_network_stays_text_and_a_warning_stays_up() {
        let toast = xml(&Banner {
            title: "</text><image src='x'/>".into(),
            text: "a & \"b\"\u{1}".into(),
            actions: vec![(OPEN.into(), "Open DoTray".into()), ("reprobe".into(), "Check again".into())],
            is_critical: true,
            is_last_word: false,
        });
        assert!(toast.contains(
            "<text>&#60;/text&#62;&#60;image src=&#39;x&#39;/&#62;</text><text>a &#38; &#34;b&#34; </text>"
        ));
        assert!(toast.contains(r#"<actions><action content="Check again" arguments="reprobe"/></actions>"#));
        assert!(toast.contains("reminder") && !xml(&Banner::default()).contains("reminder"));
    }
}
