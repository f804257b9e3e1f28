//! Any file is refused, or gives curves that survive their links.
#![no_main]

use dirtypaper::Settings;
use dirtypaper::results::{Curve, read_curves};
use dirtypaper::text::decode;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Ok(text) = decode(bytes) else { return };
    for curve in read_curves(&text)
        .unwrap_or_default()
        .into_iter()
        .chain(Curve::from_settings(&Settings::parse(&text)))
    {
        let again = Curve::from_settings(&Settings::parse(&curve.settings().to_string())).unwrap();
        assert_eq!((again.label, again.points), (curve.label, curve.points));
    }
});
