//! A link as a QR code.

use std::net::IpAddr;

use qrcodegen::{QrCode, QrCodeEcc};
use yew::prelude::*;

use crate::state::compact_link;

/// The blank modules that readers need around a code.
const QUIET_ZONE: i32 = 4;

#[derive(Properties, PartialEq)]
pub struct Props {
    pub link: AttrValue,
}

#[component]
pub fn Qr(Props { link }: &Props) -> Html {
    let large = use_state(|| false);
    let code = use_memo(link.clone(), |link| code_of(link));
    let code = match &*code {
        Ok(code) => code,
        Err(hint) => return html! { <p class="hint">{ hint }</p> },
    };
    let modules = (0..code.size()).flat_map(|y| (0..code.size()).map(move |x| (x, y)));
    let path: String = modules
        .filter(|&(x, y)| code.get_module(x, y))
        .map(|(x, y)| format!("M{x} {y}h1v1h-1z"))
        .collect();
    let side = code.size() + 2 * QUIET_ZONE;
    html! {
        <div class="qr-with-note">
            <button
                class="qr"
                aria-label="Enlarge the QR code"
                aria-pressed={large.to_string()}
                onclick={move |_| large.set(!*large)}
            >
                <svg
                    viewBox={format!("-{QUIET_ZONE} -{QUIET_ZONE} {side} {side}")}
                    aria-hidden="true"
                >
                    <path d={path} />
                </svg>
            </button>
            if let Some(place) = local_place(link) {
                <p role="status">
                    <strong>{ "A phone cannot open this code" }</strong>
                    { format!(", because {place} is on this computer alone.") }
                    { " Publish the site, or run " }
                    <code>{ "scripts/serve --lan" }</code>
                    { " and share from the address that it prints." }
                </p>
            }
        </div>
    }
}

/// The code of the link's short form, or else a hint for the user.
fn code_of(link: &str) -> Result<QrCode, String> {
    let (site, hash) = link.split_at(link.find('#').unwrap_or(link.len()));
    let short = format!("{site}{}", compact_link(hash));
    // A screen has no stains, and from afar larger modules help more than redundancy. The level is
    // raised wherever the size allows.
    QrCode::encode_text(&short, QrCodeEcc::Low).map_err(|_| {
        format!(
            "At its shortest this link has {} characters, and a QR code holds 2953. Remove a \
             pinned curve, or save a file.",
            short.len()
        )
    })
}

/// Names the place that `link` points to, if no other device can reach it.
fn local_place(link: &str) -> Option<&str> {
    let (scheme, rest) = link.split_once("://")?;
    if scheme == "file" {
        return Some("the file");
    }
    let host_and_port = rest.split(['/', '?', '#']).next()?.rsplit('@').next()?;
    let host = match host_and_port.strip_prefix('[') {
        Some(bracketed) => bracketed.split(']').next()?,
        None => host_and_port.split(':').next()?.trim_end_matches('.'),
    };
    let is_local = match host.parse::<IpAddr>() {
        Ok(address) => address.to_canonical().is_loopback() || address.is_unspecified(),
        Err(_) => host == "localhost" || host.ends_with(".localhost"),
    };
    is_local.then_some(host)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::state::LabState;

    #[test]
    fn a_link_with_three_pins_makes_a_coarse_code() {
        for (start, key, values) in [
            ("lattice=Z snr=16", "lattice", ["A2", "D4", "E8"]),
            ("shaping=conv:5,7 snr=13 alpha=0.9", "shaping", ["conv:15,17", "conv:53,75", "cube"]),
            ("scheme=scalar code=lte block=6144 ebn0=2", "iterations", ["2", "4", "8"]),
            ("scheme=trellis snr=2", "scheme", ["scalar", "tcm", "ra"]),
        ] {
            let mut state = LabState::from_link(start).0;
            for (value, label) in values.into_iter().zip(["", "the second try", ""]) {
                state.view.label = label.to_owned();
                state.pin();
                state.edit(key, value).unwrap();
            }
            let link = format!("https://example.org/courses/dirtypaper/#/lab?{}", state.query());
            let version = code_of(&link).unwrap().version().value();
            assert!(state.pins.len() == 3 && version <= 9, "version {version} for {link}");
        }
    }

    #[test]
    fn only_loopback_and_file_links_are_local() {
        for (link, place) in [
            ("http://localhost:8080/#/lab?snr=3", Some("localhost")),
            ("https://lab.localhost./", Some("lab.localhost")),
            ("http://127.8.0.1/", Some("127.8.0.1")),
            ("http://0.0.0.0:8000/", Some("0.0.0.0")),
            ("http://[::1]:8080/", Some("::1")),
            ("http://[::ffff:7f00:1]/", Some("::ffff:7f00:1")),
            ("file:///home/me/dist/index.html", Some("the file")),
            ("http://192.168.1.20:8080/", None),
            ("https://localhost.example.org/", None),
            ("https://127.example.org/localhost#/lab?label=a@localhost", None),
        ] {
            assert_eq!(local_place(link), place, "{link}");
        }
    }
}
