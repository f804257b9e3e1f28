//! A link as a QR code.

use qrcodegen::{QrCode, QrCodeEcc};
use yew::prelude::*;

/// The blank modules that readers need around a code.
const QUIET_ZONE: i32 = 4;

#[derive(Properties, PartialEq)]
pub struct Props {
    pub link: AttrValue,
}

#[component]
pub fn Qr(Props { link }: &Props) -> Html {
    let large = use_state(|| false);
    let Ok(code) = QrCode::encode_text(link, QrCodeEcc::Low) else {
        return html! { <p class="hint">{ format!("This link has {} characters, and a QR code holds 2953. Remove a pinned curve, or save a file.", link.len()) }</p> };
    };
    let modules = (0..code.size()).flat_map(|y| (0..code.size()).map(move |x| (x, y)));
    let path: String = modules
        .filter(|&(x, y)| code.get_module(x, y))
        .map(|(x, y)| format!("M{x} {y}h1v1h-1z"))
        .collect();
    let side = code.size() + 2 * QUIET_ZONE;
    html! {
        <button class="qr" aria-label="Enlarge the QR code" aria-pressed={large.to_string()} onclick={move |_| large.set(!*large)}>
            <svg viewBox={format!("-{QUIET_ZONE} -{QUIET_ZONE} {side} {side}")} aria-hidden="true"><path d={path} /></svg>
        </button>
    }
}
