//! Where the login page may go, in an engine that can ignore its proxy without a word.
//!
//! It starts at the proxy's own address. Only the proxy, asked as a proxy, redirects from there to the login.

use url::Url;

pub struct Gate {
    pub start: Url,
    login: Url,
    pub is_proxy_shown: bool,
}

impl Gate {
    pub fn new(proxy: &str, login: &str) -> Result<Self, url::ParseError> {
        Ok(Self { start: format!("http://{proxy}/").parse()?, login: login.parse()?, is_proxy_shown: false })
    }

    pub fn admits(&mut self, target: &str) -> bool {
        let Ok(target) = Url::parse(target) else { return false };
        if self.is_proxy_shown {
            return matches!(target.scheme(), "http" | "https" | "about" | "blob");
        }
        self.is_proxy_shown = target.origin() == self.login.origin();
        self.is_proxy_shown || target == self.start
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn nothing_loads_before_the_proxys_redirect_and_only_web_pages_after_it() {
        let mut gate = Gate::new("127.0.0.1:4000", "http://login.portal.test/start?a=b").unwrap();
        let before = ["http://127.0.0.1:4000/", "http://other.test/", "about:blank"];
        assert_eq!((before.map(|url| gate.admits(url)), gate.is_proxy_shown), ([true, false, false], false));
        let after =
            ["http://login.portal.test/start?a=b", "https://other.test/", "file:///C:/", "ms-settings:"];
        assert_eq!(
            (after.map(|url| gate.admits(url)), gate.is_proxy_shown),
            ([true, true, false, false], true)
        );
    }
}
